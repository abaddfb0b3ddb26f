//! One posed problem: an exercise with its objects chosen.

use super::mark::{Finding, Mark, Status};
use crate::base::message::{Message, messages};
use crate::base::word::Word;
use crate::grammar::Grammar;
use crate::notation::remark::Remark;
use crate::object::work::Stage;
use crate::object::{Object, Type};

messages! {
    /// Why no problem can be made of the material.
    pub enum Unposable {
        NeedsType { needed: Type, found: Type },
        WordOutside { word: String },
        NoWord,
        NoModel,
    }
}

/// What a problem is made from.
#[derive(Clone, Debug)]
pub struct Material {
    /// As many as the kind takes, and at least one.
    pub objects: Vec<Object>,
    pub word: Option<Word>,
    /// Whether some object is a student's own earlier answer.
    pub is_followed: bool,
}

impl Material {
    /// The first object, for a kind that needs a grammar.
    pub fn grammar(&self) -> Result<&Grammar, Message> {
        let first = &self.objects[0];
        first.as_grammar().ok_or_else(|| {
            Unposable::NeedsType { needed: Type::Grammar, found: first.type_of() }.into()
        })
    }

    pub fn word(&self) -> Result<&Word, Message> {
        self.word.as_ref().ok_or_else(|| Unposable::NoWord.into())
    }
}

/// A model answer, and how to come by it.
#[derive(Default)]
pub struct Solution {
    /// In the notation that students use. It earns full marks.
    pub answer: String,
    pub stages: Vec<Stage>,
    pub explanations: Vec<Finding>,
}

impl Solution {
    pub fn plain(answer: String) -> Self {
        Self { answer, ..Self::default() }
    }
}

/// How a kind asks and marks. Whatever can be worked out before any answer is seen, it holds ready.
pub trait Task: Send + Sync {
    fn question(&self) -> Message;

    /// Fails if the answer cannot be read or a limit is reached.
    fn mark(&self, answer: &str) -> Result<Mark, Remark>;

    fn solution(&self) -> Result<Solution, Message>;

    /// The model answer, if it is an object.
    fn model(&self) -> Option<&Object> {
        None
    }
}

pub struct Problem {
    pub material: Material,
    pub task: Box<dyn Task>,
}

impl Problem {
    pub fn mark(&self, answer: &str) -> Mark {
        self.task.mark(answer).unwrap_or_else(|remark| {
            let status = if remark.limit.is_some() { Status::Review } else { Status::Unreadable };
            Mark::unmarked(status, remark)
        })
    }
}
