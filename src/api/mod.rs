//! The public library. Whatever is public here must keep working in every later release.

pub(crate) mod grading;
mod objects;

pub use grading::{GradeOptions, Summary, grade};
pub use objects::{Object, compare};

use crate::report::Failure;

/// Bad input or a limit. It displays the cause, and the place if there is one.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    fn new(failure: impl Into<Failure>) -> Self {
        Self(failure.into().describe())
    }
}
