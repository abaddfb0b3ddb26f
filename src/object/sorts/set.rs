//! Sets as objects.

use std::sync::Arc;

use crate::automata::Automaton;
use crate::base::limits::Limit;
use crate::language::Language;
use crate::object::{Description, Type};
use crate::set_builder::{Compiled, SetBuilder};

impl Description for SetBuilder {
    fn type_of(&self) -> Type {
        Type::SET
    }

    fn alphabet(&self) -> Vec<String> {
        self.formula.alphabet.clone()
    }

    fn size(&self) -> usize {
        self.texts.plain.chars().filter(|sign| *sign != ' ').count()
    }

    fn language(self: Arc<Self>) -> Result<Language, Limit> {
        Ok(match self.compiled() {
            Compiled::Regular(_, grammar) | Compiled::ContextFree(grammar) => {
                Language::Generated(Arc::clone(grammar))
            }
            Compiled::Runs(_) | Compiled::Unknown(_) => Language::Recognized(self),
        })
    }

    fn automaton(&self) -> Result<Option<Automaton>, Limit> {
        match self.compiled() {
            Compiled::Regular(automaton, _) => Ok(Some(Automaton::clone(automaton))),
            Compiled::Unknown(Some(limit)) => Err(*limit),
            _ => Ok(None),
        }
    }
}
