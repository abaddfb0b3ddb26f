//! What the instructor is told, and the writing of the whole output folder.

use std::path::Path;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use rayon::prelude::*;
use serde::Serialize;

use super::student::Report;
use super::wording::Wording;
use super::{Failure, results};
use crate::base::message::Message;
use crate::exercise::mark::{Score, Status};
use crate::exercise::set::Set;
use crate::files::output::Output;
use crate::grade::Student;
use crate::grade::answers::Stray;

const ESCAPED_IN_LINKS: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b'/');
/// File systems allow 255 bytes.
const LONGEST_FILE_STEM: usize = 200;

#[derive(Serialize)]
struct Index<'a> {
    title: &'a str,
    max_score: Score,
    exercises: Vec<Column<'a>>,
    students: Vec<Row<'a>>,
    attention: Vec<Attention<'a>>,
    strays: &'a [Stray],
}

#[derive(Serialize)]
struct Column<'a> {
    id: &'a str,
    max_score: Score,
    mean: Score,
    correct: usize,
}

#[derive(Serialize)]
struct Row<'a> {
    id: &'a str,
    link: String,
    score: Score,
    cells: Vec<Cell>,
}

#[derive(Serialize)]
struct Cell {
    status: Status,
    score: Score,
}

/// An answer or a file that the instructor should look at. A file has no status.
#[derive(Serialize)]
struct Attention<'a> {
    student: &'a str,
    link: String,
    subject: &'a str,
    status: Option<Status>,
    reason: Option<&'a Message>,
}

pub fn write(
    set: &Set,
    students: &[Student],
    strays: &[Stray],
    folder: &Path,
    wording: &Wording,
) -> Result<(), Failure> {
    let output = Output::begin(folder)?;
    students.par_iter().try_for_each(|student| -> Result<(), Failure> {
        let page = wording.render("report.html", &Report::new(set, student))?;
        Ok(output.stage(&report_name(&student.id), page.as_bytes())?)
    })?;
    output.stage(
        "index.html",
        wording.render("index.html", &index(set, students, strays))?.as_bytes(),
    )?;
    output.stage("grades.csv", &results::csv(set, students)?)?;
    output.stage("results.json", &results::json(set, students)?)?;
    Ok(output.commit(|name| name.starts_with("reports/"))?)
}

fn report_name(id: &str) -> String {
    if id.len() <= LONGEST_FILE_STEM && !id.contains(['/', '\\']) {
        return format!("reports/{id}.html");
    }
    let stem: String = id.chars().filter(|it| it.is_alphanumeric()).take(40).collect();
    format!("reports/{stem}-{:016x}.html", xxhash_rust::xxh3::xxh3_64(id.as_bytes()))
}

fn link(student: &Student) -> String {
    utf8_percent_encode(&report_name(&student.id), ESCAPED_IN_LINKS).to_string()
}

fn index<'a>(set: &'a Set, students: &'a [Student], strays: &'a [Stray]) -> Index<'a> {
    let columns = set.exercises.iter().enumerate().map(|(at, exercise)| {
        let answers = || students.iter().map(|student| &student.answers[at]);
        let total: Score = answers().map(|answer| answer.score).sum();
        Column {
            id: &exercise.id,
            max_score: exercise.points,
            mean: Score::new(total.points() / students.len().max(1) as f64),
            correct: answers().filter(|answer| answer.mark.status == Status::Correct).count(),
        }
    });
    let rows = students.iter().map(|student| {
        let cells =
            student.answers.iter().map(|it| Cell { status: it.mark.status, score: it.score });
        Row { id: &student.id, link: link(student), score: student.score(), cells: cells.collect() }
    });
    let mut attention: Vec<_> =
        students.iter().flat_map(|student| attention(set, student)).collect();
    attention.sort_by_key(|item| item.status == Some(Status::Unreadable));
    Index {
        title: &set.title,
        max_score: set.points(),
        exercises: columns.collect(),
        students: rows.collect(),
        attention,
        strays,
    }
}

fn attention<'a>(set: &'a Set, student: &'a Student) -> impl Iterator<Item = Attention<'a>> {
    let item = move |subject, status, reason| Attention {
        student: &student.id,
        link: link(student),
        subject,
        status,
        reason,
    };
    let marks = student.answers.iter().map(|answer| &answer.mark).zip(&set.exercises);
    let open = marks.filter(|(mark, _)| matches!(mark.status, Status::Review | Status::Unreadable));
    let answers = open.map(move |(mark, exercise)| {
        item(&exercise.id, Some(mark.status), mark.findings.first().map(|it| &it.remark.message))
    });
    answers
        .chain(student.strays.iter().map(move |stray| item(&stray.name, None, Some(&stray.reason))))
}
