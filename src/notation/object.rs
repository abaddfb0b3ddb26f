//! Reads and writes an object of any type.

use super::listing::Listing;
use super::remark::Remark;
use super::{Hints, grammar, lexer};
use crate::base::limits::Limit;
use crate::object::Object;

/// One way of reading a text.
#[derive(Clone, Debug)]
pub struct Reading {
    pub object: Object,
    pub notes: Vec<Remark>,
}

/// The likeliest reading, and the others that the text allows.
pub fn read_all(text: &str, hints: &Hints) -> Result<(Reading, Vec<Reading>), Remark> {
    // Decoding can triple the size of a file.
    Limit::FileBytes.check(text.len() / 3)?;
    let (first, others) = grammar::read(&lexer::lines(text, hints), hints)?;
    let reading = |it: grammar::GrammarReading| Reading {
        object: Object::Grammar(it.grammar),
        notes: it.notes,
    };
    Ok((reading(first), others.into_iter().map(reading).collect()))
}

pub fn read(text: &str, hints: &Hints) -> Result<Reading, Remark> {
    Ok(read_all(text, hints)?.0)
}

pub fn listing(object: &Object) -> Listing {
    match object {
        Object::Grammar(it) => grammar::print::listing(it),
    }
}

/// One rule of the object, written out.
pub fn part(object: &Object, position: usize) -> String {
    match object {
        Object::Grammar(it) => grammar::print::rule(it, &it.rules()[position]),
    }
}
