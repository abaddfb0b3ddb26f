//! The commands `grade` and `check`.

use indicatif::{ProgressBar, ProgressStyle};

use super::arguments::{Check, Grade};
use super::{Outcome, tell};
use crate::api::GradeOptions;
use crate::api::grading::grade_with_progress;
use crate::exercise::mark::Status;
use crate::exercise::set::Set;
use crate::files::source::{Complaint, cannot_read};
use crate::grade::folders::{self, File, Submission};
use crate::grade::{Progress, mark_class};
use crate::report::Failure;
use crate::report::student::Report;
use crate::report::wording::Wording;

impl Progress for ProgressBar {
    fn begin(&self, answers: usize) {
        self.set_length(answers as u64);
    }

    fn advance(&self) {
        self.inc(1);
    }
}

pub fn grade(arguments: &Grade) -> Result<Outcome, Failure> {
    let Grade { set, submissions, out, jobs } = arguments;
    let style = ProgressStyle::with_template("Marking {wide_bar} {pos}/{len} different answers");
    let bar =
        ProgressBar::new(0).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let options = GradeOptions { jobs: jobs.map(usize::from) };
    let summary = grade_with_progress(set, submissions, out, &options, &bar);
    bar.finish_and_clear();
    let summary = summary?;
    summary.warnings.iter().for_each(|warning| tell("warning", warning));
    let view = serde_json::json!({
        "students": summary.students,
        "correct": summary.correct,
        "incorrect": summary.incorrect,
        "unreadable": summary.unreadable,
        "missing": summary.missing,
        "review": summary.review,
        "unmatched": summary.unmatched,
        "index": out.join("index.html").display().to_string(),
    });
    Ok(Outcome::done(Wording::new()?.render("summary.txt", &view)?))
}

/// The answer is yes if something was answered, and all of that is correct.
pub fn check(arguments: &Check) -> Result<Outcome, Failure> {
    let (wording, set) = (Wording::new()?, Set::load(&arguments.set)?);
    let mut files = Vec::new();
    for path in &arguments.answers {
        let found = path.metadata().map_err(|error| Complaint::about(path, cannot_read(&error)))?;
        files.extend(if found.is_dir() { folders::files_in(path) } else { vec![File::at(path)] });
    }
    let submission = Submission { id: arguments.student.clone().unwrap_or_default(), files };
    let mut outcome = Outcome { text: String::new(), is_yes: false };
    for student in mark_class(&set, vec![submission], &()) {
        let mut answered = student
            .answers
            .iter()
            .map(|it| it.mark.status)
            .filter(|&it| it != Status::Missing)
            .peekable();
        outcome.is_yes =
            answered.peek().is_some() && answered.all(|status| status == Status::Correct);
        outcome.text = wording.render("check.txt", &Report::new(&set, &student))?;
    }
    Ok(outcome)
}
