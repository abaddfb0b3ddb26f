//! The set file as a whole.

use std::path::{Path, PathBuf};

use jiff::civil::DateTime;

use super::Exercise;
use super::draw::{Draw, Paper};
use super::late::{self, LatePolicy};
use super::mark::Score;
use super::options::{self, Options};
use super::policy::{self, Policy};
use crate::base::message::{Message, messages};
use crate::files::entry::Document;
use crate::files::source::{Complaint, Source};

pub(super) const KEYS: &[&str] =
    &["title", "seed", "language", "per_student", "due", "late", "exercises"];

messages! {
    pub enum SetProblem {
        NoExercises,
    }
}

/// The language of handouts, solutions and feedback.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    strum::Display,
    strum::EnumString,
    strum::VariantNames,
)]
#[strum(serialize_all = "lowercase")]
pub enum Language {
    #[default]
    En,
    Ja,
}

pub struct Set {
    pub path: PathBuf,
    pub title: String,
    pub seed: u64,
    pub language: Language,
    pub due: Option<DateTime>,
    pub late: Option<LatePolicy>,
    pub exercises: Vec<Exercise>,
    /// What is most likely a mistake of the instructor's, though the set can be used.
    pub slips: Vec<Complaint>,
    /// How doubtful spellings were read.
    pub notes: Vec<Complaint>,
    /// The files that sources name, as they are typed.
    pub files: Vec<String>,
    document: Option<Document>,
}

/// The set's values for the keys that an exercise may override.
pub(super) struct Defaults {
    pub options: Options,
    pub policy: Policy,
    pub per_student: bool,
}

impl Set {
    pub fn load(path: &Path) -> Result<Self, Complaint> {
        let document = Document::parse(Source::load(path)?)?;
        let fields = document.root().fields()?;
        fields.allow_only(&[KEYS, options::KEYS, policy::KEYS].concat())?;
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let due = fields.get("due").map(|it| late::read_time(&it)).transpose()?;
        let mut set = Self {
            path: path.to_owned(),
            title: fields.text("title")?.unwrap_or(&stem).to_owned(),
            seed: fields.get("seed").map_or(Ok(0), |it| it.whole_number(0, u64::MAX))?,
            language: fields.choice("language")?.unwrap_or_default(),
            due,
            late: LatePolicy::read(&fields, due)?,
            exercises: Vec::new(),
            slips: Vec::new(),
            notes: Vec::new(),
            files: Vec::new(),
            document: None,
        };
        let defaults = Defaults {
            options: Options::default().overridden(&fields)?,
            policy: Policy::default().overridden(&fields)?,
            per_student: fields.flag("per_student")?.unwrap_or(true),
        };
        let entries = fields.require("exercises")?;
        for entry in entries.list()? {
            set.add(&entry, &defaults)?;
        }
        if set.exercises.is_empty() {
            return Err(entries.complaint(SetProblem::NoExercises));
        }
        Ok(Self { document: Some(document), ..set })
    }

    pub fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    pub fn points(&self) -> Score {
        self.exercises.iter().map(|exercise| exercise.points).sum()
    }

    pub fn ids(&self) -> Vec<&str> {
        self.exercises.iter().map(|it| it.id.as_str()).collect()
    }

    pub fn is_random(&self) -> bool {
        self.exercises.iter().any(Exercise::is_drawn)
    }

    pub fn warnings(&self) -> impl Iterator<Item = &Complaint> {
        self.slips.iter().chain(&self.notes)
    }

    /// The first `count` problems of the student whose draws these are.
    pub fn paper<'d>(
        &self,
        count: usize,
        draw: impl Fn(&Exercise) -> Option<&'d Draw>,
    ) -> Result<Paper, Complaint> {
        let mut paper = Paper::new();
        for (position, exercise) in self.exercises.iter().enumerate().take(count) {
            paper.push(
                exercise
                    .problem(draw(exercise), &paper)
                    .map_err(|it| self.complaint(position, it))?,
            );
        }
        Ok(paper)
    }

    /// A complaint that points at the exercise.
    pub fn complaint(&self, position: usize, message: impl Into<Message>) -> Complaint {
        let entry = || {
            let exercises = self.document.as_ref()?.root().fields().ok()?.get("exercises")?;
            exercises.list().ok()?.get(position)?.fields().ok()?.get("id")
        };
        match entry() {
            Some(entry) => entry.complaint(message),
            None => Complaint::about(&self.path, message),
        }
    }
}
