//! Exercise sets: what each exercise asks, and how an answer to it is marked.

mod chain;
mod credit;
mod derivation;
pub mod evidence;
pub mod follow;
pub mod kinds;
pub mod mark;
mod options;
pub mod problem;
mod produce;
pub mod set;
pub mod source;

use std::sync::Arc;

use kinds::Pose;
use mark::Score;
use problem::{Material, Problem};
use source::Origin;

use crate::base::message::Message;
use crate::notation::word;
use crate::object::Object;

pub struct Exercise {
    pub id: String,
    pub points: Score,
    pub prompt: Option<String>,
    pub origins: Vec<Origin>,
    /// Whether students see the objects. A reference is hidden.
    pub is_shown: bool,
    /// As it is typed in the set, for the kinds that are about one word.
    word: Option<String>,
    pose: Box<dyn Pose>,
    /// The problem that every student has.
    pub problem: Arc<Problem>,
}

/// Poses the problem about these objects, and adds what the instructor may not have meant.
fn pose(
    pose: &dyn Pose,
    objects: Vec<Object>,
    word: Option<&str>,
    is_followed: bool,
    doubts: &mut Vec<Message>,
) -> Result<Problem, Message> {
    let terminals = objects.iter().flat_map(Object::alphabet).collect();
    let word = word.map(|it| word::read(it, terminals)).transpose().map_err(|it| it.message)?;
    let material = Material { objects, word, is_followed };
    Ok(Problem { task: pose.pose(&material, doubts)?, material })
}
