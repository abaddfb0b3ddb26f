//! Marking a whole class.

use std::path::Path;

use super::Error;
use crate::exercise::mark::Status;
use crate::exercise::set::Set;
use crate::grade::{Progress, folders, mark_class};
use crate::report::wording::Wording;
use crate::report::{Failure, class, diagnostic};

/// How to run [`grade`]. Start from `Default` and set the fields you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GradeOptions {
    /// The number of threads; by default, one per core. It never changes a result.
    pub jobs: Option<usize>,
}

/// What [`grade`] did. The marks themselves are in the files that it wrote.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Summary {
    /// The number of students.
    pub students: usize,
    /// Answers with full marks.
    pub correct: usize,
    /// Wrong answers.
    pub incorrect: usize,
    /// Answers in no notation that the program reads.
    pub unreadable: usize,
    /// Exercises that were not answered.
    pub missing: usize,
    /// Answers that a person has to look at.
    pub review: usize,
    /// Files, and parts of sheets, that belong to no exercise or no student.
    pub unmatched: usize,
    /// Possible slips in the set file.
    pub warnings: Vec<String>,
}

/// Marks the students' folders in `submissions` against the set file, and writes the reports,
/// `index.html`, `grades.csv` and `results.json` to `out`. A broken set writes nothing.
pub fn grade(
    set: &Path,
    submissions: &Path,
    out: &Path,
    options: &GradeOptions,
) -> Result<Summary, Error> {
    grade_with_progress(set, submissions, out, options, &()).map_err(Error::new)
}

pub fn grade_with_progress(
    set: &Path,
    submissions: &Path,
    out: &Path,
    options: &GradeOptions,
    progress: &dyn Progress,
) -> Result<Summary, Failure> {
    let (wording, set) = (Wording::new()?, Set::load(set)?);
    let warnings = set
        .warnings
        .iter()
        .map(|it| diagnostic::describe(it, &wording))
        .collect::<Result<_, _>>()?;
    let (submissions, strays) = folders::find(submissions, out)?;
    let threads = rayon::ThreadPoolBuilder::new().num_threads(options.jobs.unwrap_or(0)).build()?;
    let students = threads.install(|| mark_class(&set, submissions, progress));
    threads.install(|| class::write(&set, &students, &strays, out, &wording))?;
    let count = |status| {
        students.iter().flat_map(|it| &it.answers).filter(|it| it.mark.status == status).count()
    };
    Ok(Summary {
        students: students.len(),
        correct: count(Status::Correct),
        incorrect: count(Status::Incorrect),
        unreadable: count(Status::Unreadable),
        missing: count(Status::Missing),
        review: count(Status::Review),
        unmatched: strays.len() + students.iter().map(|it| it.strays.len()).sum::<usize>(),
        warnings,
    })
}
