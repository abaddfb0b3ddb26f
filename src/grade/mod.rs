//! Finds each student's answers, and marks them in parallel.

pub mod answers;
pub mod folders;
mod names;
mod sheet;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use answers::{Answer, Handed, Stray};
use folders::Submission;
use rayon::prelude::*;

use crate::base::OrderedSet;
use crate::base::message::messages;
use crate::exercise::Exercise;
use crate::exercise::mark::{Finding, Mark, Score, Status};
use crate::exercise::set::Set;
use crate::notation::remark::Remark;

messages! {
    pub enum GradeMessage {
        NothingHanded,
        MaybeElsewhere,
        InternalError,
    }
}

/// Told how many answers there are to mark, and then of each one that is done.
pub trait Progress: Sync {
    fn begin(&self, _answers: usize) {}
    fn advance(&self) {}
}

impl Progress for () {}

pub struct Marked {
    pub answer: Answer,
    pub mark: Arc<Mark>,
    pub score: Score,
}

pub struct Student {
    pub id: String,
    /// In the order of the set's exercises.
    pub answers: Vec<Marked>,
    pub strays: Vec<Stray>,
}

impl Student {
    pub fn score(&self) -> Score {
        self.answers.iter().map(|answer| answer.score).sum()
    }
}

/// Equal answers to an exercise are marked once.
pub fn mark_class(
    set: &Set,
    submissions: Vec<Submission>,
    progress: &dyn Progress,
) -> Vec<Student> {
    let ids: Vec<&str> = set.exercises.iter().map(|exercise| exercise.id.as_str()).collect();
    let handed: Vec<Handed> =
        submissions.par_iter().map(|it| answers::collect(&it.files, &ids)).collect();
    let texts = handed.iter().flat_map(|it| it.answers.iter().enumerate());
    let jobs: OrderedSet<(usize, &str)> =
        texts.filter_map(|(exercise, it)| Some((exercise, it.text()?))).collect();
    progress.begin(jobs.len());
    let mark_job = |job: usize| {
        let (exercise, text) = jobs[job];
        let mark = mark_safely(&set.exercises[exercise], text);
        progress.advance();
        Arc::new(mark)
    };
    let marks: Vec<Arc<Mark>> =
        (0..jobs.len()).into_par_iter().with_max_len(1).map(mark_job).collect();
    let students = submissions.into_iter().zip(&handed).map(|(submission, handed)| {
        let answers = handed.answers.iter().zip(&set.exercises).enumerate().map(
            |(position, (answer, exercise))| {
                let job = answer.text().and_then(|text| jobs.get_index_of(&(position, text)));
                let mark = settle(job.map(|job| &marks[job]), answer, &handed.strays);
                Marked { answer: answer.clone(), score: mark.score(exercise.points), mark }
            },
        );
        Student { id: submission.id, answers: answers.collect(), strays: handed.strays.clone() }
    });
    students.collect()
}

/// A fault of the program in one answer must not cost the class its marks.
fn mark_safely(exercise: &Exercise, answer: &str) -> Mark {
    catch_unwind(AssertUnwindSafe(|| exercise.mark(answer))).unwrap_or_else(|_| {
        Mark::unmarked(Status::Review, Remark::general(GradeMessage::InternalError))
    })
}

/// The mark of the text, unless there is reason to think that the text is not the whole answer.
fn settle(mark: Option<&Arc<Mark>>, answer: &Answer, strays: &[Stray]) -> Arc<Mark> {
    let unmarked = |status, message| Arc::new(Mark::unmarked(status, Remark::general(message)));
    match (mark, answer.doubt.clone()) {
        (Some(mark), Some(doubt)) if mark.status != Status::Correct => {
            let findings = [vec![Finding::new(doubt)], mark.findings.clone()].concat();
            Arc::new(Mark { status: Status::Review, findings, ..Mark::clone(mark) })
        }
        (Some(mark), _) => Arc::clone(mark),
        (None, Some(doubt)) => unmarked(Status::Review, doubt),
        (None, None) if strays.is_empty() => {
            unmarked(Status::Missing, GradeMessage::NothingHanded.into())
        }
        (None, None) => unmarked(Status::Review, GradeMessage::MaybeElsewhere.into()),
    }
}
