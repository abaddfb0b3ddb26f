//! The public library. Whatever is public here must keep working in every later release.

mod checking;
pub(crate) mod generating;
pub(crate) mod grading;
mod objects;

pub use checking::{Checked, Checker};
pub use generating::{GenerateOptions, Generated, generate};
pub use grading::{GradeOptions, Summary, grade};
pub use objects::{Object, compare};

use crate::files::source::Complaint;
use crate::report::wording::Wording;
use crate::report::{Failure, diagnostic};

/// Bad input or a limit. It displays the cause, and the place if there is one.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    fn new(failure: impl Into<Failure>) -> Self {
        Self(failure.into().describe())
    }
}

pub(crate) fn described<'c>(
    warnings: impl IntoIterator<Item = &'c Complaint>,
    wording: &Wording,
) -> Result<Vec<String>, Failure> {
    Ok(warnings
        .into_iter()
        .map(|it| diagnostic::describe(it, wording))
        .collect::<Result<_, _>>()?)
}

/// By default, a thread per core.
fn threads(jobs: Option<usize>) -> Result<rayon::ThreadPool, Failure> {
    Ok(rayon::ThreadPoolBuilder::new().num_threads(jobs.unwrap_or(0)).build()?)
}
