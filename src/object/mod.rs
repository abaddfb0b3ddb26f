//! Anything that describes a language, with the forms it can have and be converted to.

pub mod check;
pub mod convert;
pub mod form;

use std::borrow::Cow;

use crate::base::limits::Limit;
use crate::grammar::Grammar;

#[derive(Clone, Debug)]
pub enum Object {
    Grammar(Grammar),
}

impl Object {
    /// A grammar for the language. Every question about languages is answered on grammars.
    pub fn grammar(&self) -> Result<Cow<'_, Grammar>, Limit> {
        match self {
            Self::Grammar(grammar) => Ok(Cow::Borrowed(grammar)),
        }
    }

    /// The names of the terminals in use, sorted.
    pub fn alphabet(&self) -> Vec<String> {
        match self {
            Self::Grammar(grammar) => grammar.alphabet(),
        }
    }
}
