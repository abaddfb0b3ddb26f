//! The kinds of exercise. A kind is a file here, a line in `KINDS`, and its sentences in
//! `templates/`.

mod ambiguity;
mod combine;
mod convert;
mod cyk;
mod decide;
mod derive;
mod run;
mod symbols;
mod words;
mod write;

use std::ops::RangeInclusive;

use super::brief::Brief;
use super::options::Options;
use super::problem::{Material, Task};
use crate::base::message::Message;
use crate::files::entry::{Entry, Fields};
use crate::files::source::Complaint;
use crate::object::form::Form;

pub(super) const KINDS: &[Kind] = &[
    write::KIND,
    convert::KIND,
    combine::KIND,
    symbols::KIND,
    words::KIND,
    derive::KIND,
    run::KIND,
    cyk::KIND,
    ambiguity::KIND,
    decide::KIND,
];

type Posed = Result<Box<dyn Task>, Message>;
type Settings = Result<Box<dyn Pose>, Complaint>;

/// An exercise's settings, which make a problem of any fitting material.
pub trait Pose: Send + Sync {
    /// Adds to `doubts` what the instructor may not have meant.
    fn pose(&self, material: &Material, doubts: &mut Vec<Message>) -> Posed;

    /// What a drawn object must be like to make a good problem.
    fn brief(&self) -> Brief {
        Brief::default()
    }

    /// How many objects it takes.
    fn sources(&self) -> RangeInclusive<usize> {
        1..=1
    }

    /// The form of the answer, if that is an object.
    fn form(&self) -> Option<Form> {
        None
    }
}

pub(super) struct Kind {
    pub name: &'static str,
    /// `given` if students see the objects, and `reference` if not.
    pub source_key: &'static str,
    /// Its other keys.
    pub keys: &'static [&'static str],
    pub read: fn(&Fields, Options) -> Settings,
}

pub(super) fn named(entry: &Entry) -> Result<&'static Kind, Complaint> {
    let name = entry.text()?;
    let unknown = || entry.unknown_value(&KINDS.iter().map(|kind| kind.name).collect::<Vec<_>>());
    KINDS.iter().find(|kind| kind.name == name).ok_or_else(unknown)
}
