//! What a student is told: the context of `report.html` and `check.txt`.

use serde::Serialize;

use super::diagnostic::excerpt;
use crate::base::message::Message;
use crate::exercise::Exercise;
use crate::exercise::mark::{Finding, Mark, Score, Status};
use crate::exercise::problem::Problem;
use crate::exercise::set::Set;
use crate::exercise::source::Origin;
use crate::files::source::Source;
use crate::grade::answers::Stray;
use crate::grade::{Marked, Student};
use crate::notation::object;

/// A report shows this much of an answer. The marking has read all of it.
const MOST_LINES: usize = 300;
const MOST_CHARACTERS: usize = 30_000;

#[derive(Serialize)]
pub struct Report<'a> {
    title: &'a str,
    student: &'a str,
    score: Score,
    max_score: Score,
    answers: Vec<AnswerView<'a>>,
    strays: &'a [Stray],
}

#[derive(Serialize)]
struct AnswerView<'a> {
    id: &'a str,
    question: Message,
    prompt: Option<&'a str>,
    given: Vec<GivenView<'a>>,
    status: Status,
    score: Score,
    max_score: Score,
    parts: Vec<PartView<'a>>,
    findings: Vec<FindingView>,
    notes: Vec<FindingView>,
    read_as: Vec<Vec<PhraseView<'a>>>,
    is_cut: bool,
    sent: Vec<SentView<'a>>,
}

/// An object that the student was shown, or the exercise whose answer takes its place.
#[derive(Serialize)]
pub struct GivenView<'a> {
    text: Option<String>,
    answer_to: Option<&'a str>,
}

impl<'a> GivenView<'a> {
    pub fn all(exercise: &'a Exercise, problem: &Problem) -> Vec<Self> {
        let view = |(origin, object): (&'a Origin, _)| match origin {
            Origin::Answer { id, .. } => Self { text: None, answer_to: Some(id) },
            _ => Self { text: Some(object::text(object)), answer_to: None },
        };
        exercise
            .origins
            .iter()
            .zip(&problem.material.objects)
            .filter(|_| exercise.is_shown)
            .map(view)
            .collect()
    }
}

#[derive(Serialize)]
struct PartView<'a> {
    name: &'a Message,
    score: Score,
    max_score: Score,
}

#[derive(Serialize)]
pub struct FindingView {
    text: Message,
    exhibit: Option<String>,
}

#[derive(Serialize)]
struct PhraseView<'a> {
    text: &'a str,
    is_faulty: bool,
}

#[derive(Serialize)]
struct SentView<'a> {
    file: &'a str,
    text: &'a str,
    is_cut: bool,
}

impl<'a> Report<'a> {
    pub fn new(set: &'a Set, student: &'a Student) -> Self {
        Self {
            title: &set.title,
            student: &student.id,
            score: student.score(),
            max_score: set.points(),
            answers: set
                .exercises
                .iter()
                .zip(&student.answers)
                .map(|(it, answer)| AnswerView::new(it, answer))
                .collect(),
            strays: &student.strays,
        }
    }
}

impl<'a> AnswerView<'a> {
    fn new(exercise: &'a Exercise, marked: &'a Marked) -> Self {
        let (mark, source) = (&*marked.mark, marked.answer.texts.first());
        let parts = mark.parts.iter().zip(mark.part_scores(exercise.points));
        let (read_as, is_cut) = read_as(mark);
        Self {
            id: &exercise.id,
            question: exercise.problem.task.question(),
            prompt: exercise.prompt.as_deref(),
            given: GivenView::all(exercise, &exercise.problem),
            status: mark.status,
            score: marked.score,
            max_score: exercise.points,
            parts: parts
                .map(|(part, (score, max_score))| PartView { name: &part.name, score, max_score })
                .collect(),
            findings: mark.findings.iter().map(|it| FindingView::new(it.clone(), source)).collect(),
            notes: mark
                .notes
                .iter()
                .map(|it| FindingView::new(it.clone().into(), source))
                .collect(),
            read_as,
            is_cut,
            sent: marked.answer.texts.iter().map(SentView::new).collect(),
        }
    }
}

impl FindingView {
    pub fn new(finding: Finding, source: Option<&Source>) -> Self {
        let caret = || excerpt(source?, finding.remark.place?);
        Self { exhibit: finding.exhibit.clone().or_else(caret), text: finding.remark.message }
    }
}

impl<'a> SentView<'a> {
    fn new(source: &'a Source) -> Self {
        let whole = source.text.trim_matches('\n');
        let lines: usize = whole.split_inclusive('\n').take(MOST_LINES).map(str::len).sum();
        let end = whole.char_indices().nth(MOST_CHARACTERS).map_or(lines, |it| it.0.min(lines));
        Self { file: &source.name, text: &whole[..end], is_cut: end < whole.len() }
    }
}

/// The first lines of the listing, and whether there are more.
fn read_as(mark: &Mark) -> (Vec<Vec<PhraseView<'_>>>, bool) {
    let mut size = 0;
    let lines = mark.read_as.lines.iter().take(MOST_LINES).take_while(|line| {
        size += line.iter().map(|phrase| phrase.text.len()).sum::<usize>();
        size <= MOST_CHARACTERS
    });
    let is_faulty = |part: usize| mark.faulty.binary_search(&part).is_ok();
    let lines: Vec<Vec<_>> = lines
        .map(|line| {
            line.iter()
                .map(|it| PhraseView { text: &it.text, is_faulty: it.part.is_some_and(is_faulty) })
                .collect()
        })
        .collect();
    let is_cut = lines.len() < mark.read_as.lines.len();
    (lines, is_cut)
}
