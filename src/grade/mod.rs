//! Finds each student's answers, and marks them in parallel.

pub mod answers;
pub mod folders;
mod names;
mod sheet;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, OnceLock};

use answers::{Answer, Handed, Stray};
use folders::Submission;
use rayon::prelude::*;

use crate::base::OrderedSet;
use crate::base::message::messages;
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
    let mut jobs: OrderedSet<Job> = OrderedSet::default();
    let assigned: Vec<Vec<Option<usize>>> =
        handed.iter().map(|it| assign(set, it, &mut jobs)).collect();
    progress.begin(jobs.len());
    let marks = mark_jobs(set, &jobs, progress);
    let students = submissions.into_iter().zip(&handed).zip(assigned).map(
        |((submission, handed), assigned)| {
            let answers = handed.answers.iter().zip(&set.exercises).zip(assigned).map(
                |((answer, exercise), job)| {
                    let mark = settle(job.and_then(|job| marks[job].get()), answer, &handed.strays);
                    Marked { answer: answer.clone(), score: mark.score(exercise.points), mark }
                },
            );
            Student { id: submission.id, answers: answers.collect(), strays: handed.strays.clone() }
        },
    );
    students.collect()
}

/// All that a mark depends on.
#[derive(PartialEq, Eq, Hash)]
struct Job<'a> {
    exercise: usize,
    text: &'a str,
    /// The jobs of the answers that this one builds on.
    followed: Vec<Option<usize>>,
    /// How long a chain of such answers leads to it.
    depth: usize,
}

/// The job for each of one student's answers.
fn assign<'a>(set: &Set, handed: &'a Handed, jobs: &mut OrderedSet<Job<'a>>) -> Vec<Option<usize>> {
    let mut assigned: Vec<Option<usize>> = Vec::new();
    for (exercise, answer) in handed.answers.iter().enumerate() {
        let followed: Vec<_> = set.exercises[exercise].followed().map(|it| assigned[it]).collect();
        let depth = followed.iter().flatten().map(|&it| jobs[it].depth + 1).max().unwrap_or(0);
        assigned.push(
            answer.text().map(|text| jobs.insert_full(Job { exercise, text, followed, depth }).0),
        );
    }
    assigned
}

fn mark_jobs(
    set: &Set,
    jobs: &OrderedSet<Job>,
    progress: &dyn Progress,
) -> Vec<OnceLock<Arc<Mark>>> {
    let marks = vec![OnceLock::<Arc<Mark>>::new(); jobs.len()];
    for depth in 0..=jobs.iter().map(|it| it.depth).max().unwrap_or(0) {
        marks
            .par_iter()
            .enumerate()
            .with_max_len(1)
            .filter(|it| jobs[it.0].depth == depth)
            .for_each(|(at, mark)| {
                let (job, exercise) = (&jobs[at], &set.exercises[jobs[at].exercise]);
                let earlier: Vec<_> =
                    job.followed.iter().map(|&it| Some(&**marks[it?].get()?)).collect();
                mark.get_or_init(|| {
                    Arc::new(safely(|| exercise.mark(&exercise.problem, job.text, &earlier)))
                });
                progress.advance();
            });
    }
    marks
}

/// A fault of the program in one answer must not cost the class its marks.
fn safely(mark: impl FnOnce() -> Mark) -> Mark {
    catch_unwind(AssertUnwindSafe(mark)).unwrap_or_else(|_| {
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
