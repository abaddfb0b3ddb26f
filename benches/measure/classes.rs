//! Whole jobs on made-up classes, with their files written.

use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use gramgrade::{Checker, GenerateOptions, GradeOptions, Status};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use tempfile::TempDir;

use crate::{Outcome, inputs, median_time, report, timed};

struct Course {
    folder: TempDir,
    pairs: Vec<[String; 2]>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Answers {
    /// Everyone sends the same, with a slip in every other answer.
    Same,
    /// Half of the answers have one slip or two.
    Usual,
    /// So too, but each has a line of its own, so that none is marked from the cache.
    AllDifferent,
}

impl Course {
    /// A `write` exercise for each of the first so many of every `step`th pair.
    fn new(count: usize, step: usize) -> Outcome<Self> {
        let pairs: Vec<[String; 2]> =
            inputs::pairs(inputs::COURSE).into_iter().step_by(step).take(count).collect();
        let exercise = |(at, pair): (usize, &[String; 2])| serde_json::json!({"id": format!("q{at}"), "kind": "write", "prompt": "A language.", "reference": pair[0]});
        let course: Self = Self { folder: tempfile::tempdir()?, pairs };
        fs::write(course.path("set.yaml"), serde_json::json!({"exercises": course.pairs.iter().enumerate().map(exercise).collect::<Vec<_>>()}).to_string())?;
        Ok(course)
    }

    fn with_class(students: usize, answers: Answers) -> Outcome<Self> {
        Self::with_answers(Self::new(10, 3)?, students, answers)
    }

    fn with_answers(course: Self, students: usize, answers: Answers) -> Outcome<Self> {
        for student in 0..students {
            let mut rng: ChaCha8Rng = ChaCha8Rng::seed_from_u64(if answers == Answers::Same {
                0
            } else {
                student as u64
            });
            fs::create_dir_all(course.path(&format!("class/s{student}")))?;
            for (at, pair) in course.pairs.iter().enumerate() {
                let slips: usize = if answers == Answers::Same {
                    at % 2
                } else {
                    [0, 0, 1, 2][rng.random_range(0..4)]
                };
                let right: String = pair[rng.random_range(0..2)].clone();
                let answer: String =
                    (0..slips).fold(right, |text, _| inputs::with_slip(&text, &mut rng));
                let top: String = if answers == Answers::AllDifferent {
                    format!("// s{student}\n")
                } else {
                    String::new()
                };
                fs::write(course.path(&format!("class/s{student}/q{at}.txt")), top + &answer)?;
            }
        }
        Ok(course)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The median of three runs, each into a new folder.
    fn grade(&self, jobs: usize) -> Outcome<Duration> {
        let mut options: GradeOptions = GradeOptions::default();
        options.jobs = Some(jobs);
        let mut times: Vec<Duration> = Vec::new();
        for run in 0..3 {
            let (time, summary) = timed(|| {
                gramgrade::grade(
                    &self.path("set.yaml"),
                    &self.path("class"),
                    &self.path(&format!("out{jobs}{run}")),
                    &options,
                )
            });
            times.push(summary.map(|_| time)?);
        }
        times.sort();
        Ok(times[1])
    }
}

pub fn diagnosis() -> Outcome {
    let (mut rng, mut times) = (ChaCha8Rng::seed_from_u64(1), [Vec::new(), Vec::new()]);
    let course: Course = Course::new(usize::MAX, 1)?;
    for pair in &course.pairs {
        fs::write(
            course.path("one.yaml"),
            serde_json::json!({"exercises": [{"id": "q", "kind": "write", "reference": pair[0]}]})
                .to_string(),
        )?;
        let checker: Checker = Checker::new(&course.path("one.yaml"))?;
        for slips in [1, 2].repeat(20) {
            let answer: String =
                (0..slips).fold(pair[1].clone(), |text, _| inputs::with_slip(&text, &mut rng));
            let (time, checked) = timed(|| checker.check("", "q", &answer));
            if checked?.status == Status::Incorrect {
                times[slips - 1].push(time);
            }
        }
    }
    let [one, two] = times;
    report("marking and diagnosing an answer with one slip", one);
    report("with two slips", two);
    Ok(())
}

pub fn check() -> Outcome {
    let course: Course = Course::with_class(1, Answers::Same)?;
    let run = || {
        Command::new(env!("CARGO_BIN_EXE_gramgrade"))
            .arg("check")
            .args([course.path("set.yaml"), course.path("class/s0")])
            .output()
    };
    if run()?.status.code() != Some(1) {
        return Err("`check` did not find the slips".into());
    }
    println!("  the command, on ten answers of which five have a slip: {:.2?}", median_time(run));
    Ok(())
}

pub fn reports() -> Outcome {
    let course: Course = Course::with_class(2_000, Answers::Same)?;
    let time: Duration = course.grade(1)? / 2_000;
    let size = |name: &str| fs::metadata(course.path(name)).map(|metadata| metadata.len() / 1024);
    println!("  reading ten files, and rendering and writing a report: {time:.2?}");
    println!(
        "  a report: {} KB; the class page of 2,000 students: {} KB",
        size("out10/reports/s0.html")?,
        size("out10/index.html")?
    );
    Ok(())
}

pub fn grade() -> Outcome {
    for (name, answers) in
        [("1,000 students", Answers::Usual), ("no two answers alike", Answers::AllDifferent)]
    {
        let course: Course = Course::with_class(1_000, answers)?;
        let (one, two) = (course.grade(1)?, course.grade(2)?);
        println!(
            "  {name}: {two:.2?} on two threads, {one:.2?} on one ({:.2} times)",
            one.as_secs_f64() / two.as_secs_f64()
        );
    }
    Ok(())
}

pub fn grade_large() -> Outcome {
    println!(
        "  10,000 students: {:.2?} on two threads",
        Course::with_class(10_000, Answers::Usual)?.grade(2)?
    );
    Ok(())
}

pub fn generate(students: usize) -> Outcome {
    let folder: TempDir = tempfile::tempdir()?;
    let set: PathBuf = folder.path().join("set.yaml");
    fs::write(&set, include_str!("../../exercises/random-practice.yaml"))?;
    let mut options: GenerateOptions = GenerateOptions::default();
    (options.students, options.jobs) = (Some(students), Some(2));
    let (time, generated) =
        timed(|| gramgrade::generate(&set, &folder.path().join("out"), &options));
    let different: Vec<usize> = generated?.spreads.iter().map(|spread| spread.different).collect();
    println!(
        "  {students} students: {time:.2?} on two threads; different problems per exercise: {different:?}"
    );
    Ok(())
}

/// One class, against the same languages as grammars and as sets.
pub fn grade_sets() -> Outcome {
    let course: Course = Course::with_answers(Course::new(10, 2)?, 1_000, Answers::Usual)?;
    let by_grammars: Duration = course.grade(2)?;
    let exercise = |(at, set): (usize, &String)| serde_json::json!({"id": format!("q{at}"), "kind": "write", "reference": set});
    let exercises: Vec<_> = inputs::sets().iter().step_by(2).enumerate().map(exercise).collect();
    fs::write(course.path("set.yaml"), serde_json::json!({"exercises": exercises}).to_string())?;
    (0..3).try_for_each(|run| fs::remove_dir_all(course.path(&format!("out2{run}"))))?;
    let by_sets: Duration = course.grade(2)?;
    println!(
        "  1,000 students: {by_sets:.2?} against sets, {by_grammars:.2?} against grammars ({:.2} times)",
        by_sets.as_secs_f64() / by_grammars.as_secs_f64()
    );
    Ok(())
}
