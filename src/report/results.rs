//! The files that other programs read: `results.json` and `grades.csv`. Their fields are a promise,
//! so they have types of their own.

use serde::Serialize;

use crate::exercise::mark::{Score, Status};
use crate::exercise::set::Set;
use crate::grade::Student;
use crate::language::comparison::Comparison;

const FORMAT: u32 = 1;

#[derive(Serialize)]
struct Results<'a> {
    format: u32,
    students: Vec<StudentResult<'a>>,
}

#[derive(Serialize)]
struct StudentResult<'a> {
    id: &'a str,
    score: Score,
    max_score: Score,
    answers: Vec<AnswerResult<'a>>,
    unmatched: Vec<&'a str>,
}

#[derive(Serialize)]
struct AnswerResult<'a> {
    exercise: &'a str,
    status: Status,
    score: Score,
    max_score: Score,
    comparison: Option<&'a Comparison>,
}

pub fn json(set: &Set, students: &[Student]) -> std::io::Result<Vec<u8>> {
    let students = students.iter().map(|student| {
        let answers =
            student.answers.iter().zip(&set.exercises).map(|(answer, exercise)| AnswerResult {
                exercise: &exercise.id,
                status: answer.mark.status,
                score: answer.score,
                max_score: exercise.points,
                comparison: answer.mark.comparison.as_ref(),
            });
        StudentResult {
            id: &student.id,
            score: student.score(),
            max_score: set.points(),
            answers: answers.collect(),
            unmatched: student.strays.iter().map(|stray| stray.name.as_str()).collect(),
        }
    });
    let mut json =
        serde_json::to_vec_pretty(&Results { format: FORMAT, students: students.collect() })?;
    json.push(b'\n');
    Ok(json)
}

pub fn csv(set: &Set, students: &[Student]) -> std::io::Result<Vec<u8>> {
    // Without the byte order mark, Excel garbles every name that is not ASCII.
    let mut writer = csv::Writer::from_writer(Vec::from("\u{feff}"));
    let ids = set.exercises.iter().map(|exercise| exercise.id.as_str());
    writer.write_record(["id"].into_iter().chain(ids).chain(["total", "max", "to_review"]))?;
    for student in students {
        let scores = student
            .answers
            .iter()
            .map(|answer| answer.score)
            .chain([student.score(), set.points()]);
        let open = student
            .answers
            .iter()
            .zip(&set.exercises)
            .filter(|it| it.0.mark.status == Status::Review);
        let open = open.map(|it| it.1.id.as_str()).collect::<Vec<_>>().join(" ");
        writer.write_record(
            [as_text(&student.id)].into_iter().chain(scores.map(|it| it.to_string())).chain([open]),
        )?;
    }
    writer.into_inner().map_err(csv::IntoInnerError::into_error)
}

/// Keeps a spreadsheet from running the cell as a formula.
fn as_text(cell: &str) -> String {
    if cell.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{cell}")
    } else {
        cell.to_owned()
    }
}
