//! Exercise sets: what each exercise asks, and how an answer to it is marked.

mod credit;
pub mod evidence;
mod kinds;
pub mod mark;
mod options;
mod produce;
pub mod set;
mod source;

use mark::{Mark, Score, Status};

use crate::base::message::Message;
use crate::notation::remark::Remark;
use crate::object::Object;

/// One posed problem. Whatever can be worked out before any answer is seen, it holds ready.
trait Task: Send + Sync {
    fn question(&self) -> Message;

    /// Fails if the answer cannot be read or a limit is reached.
    fn mark(&self, answer: &str) -> Result<Mark, Remark>;
}

pub struct Exercise {
    pub id: String,
    pub points: Score,
    pub prompt: Option<String>,
    /// The objects that the student is shown. A hidden reference is not among them.
    pub given: Vec<Object>,
    task: Box<dyn Task>,
}

impl Exercise {
    pub fn question(&self) -> Message {
        self.task.question()
    }

    pub fn mark(&self, answer: &str) -> Mark {
        self.task.mark(answer).unwrap_or_else(|remark| {
            let status = if remark.limit.is_some() { Status::Review } else { Status::Unreadable };
            Mark::unmarked(status, remark)
        })
    }
}
