//! The kinds of exercise. A kind is a file here, a line in `KINDS`, and its sentences in
//! `templates/`.

pub mod convert;
pub mod write;

use super::Task;
use super::options::Options;
use crate::base::message::Message;
use crate::files::entry::{Entry, Fields};
use crate::files::source::Complaint;
use crate::object::Object;

pub(super) const KINDS: &[Kind] = &[write::KIND, convert::KIND];

/// Poses the problem about the objects, and adds what the instructor may not have meant.
pub(super) type Pose =
    Box<dyn Fn(&[Object], &mut Vec<Message>) -> Result<Box<dyn Task>, Message> + Send + Sync>;

pub(super) struct Kind {
    pub name: &'static str,
    /// `given` if students see the objects, and `reference` if not.
    pub source_key: &'static str,
    /// The other keys that `read` looks at.
    pub keys: &'static [&'static str],
    pub read: fn(&Fields, Options) -> Result<Pose, Complaint>,
}

pub(super) fn named(entry: &Entry) -> Result<&'static Kind, Complaint> {
    let name = entry.text()?;
    let unknown = || entry.unknown_value(&KINDS.iter().map(|kind| kind.name).collect::<Vec<_>>());
    KINDS.iter().find(|kind| kind.name == name).ok_or_else(unknown)
}
