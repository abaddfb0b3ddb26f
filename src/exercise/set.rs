//! Reads the set file.

use std::path::Path;
use std::sync::Arc;

use super::Exercise;
use super::kinds::{self, KINDS};
use super::mark::Score;
use super::options::{self, Options};
use super::problem::Unposable;
use super::source::{Origin, SourceReader};
use crate::base::OrderedSet;
use crate::base::message::{Message, messages};
use crate::files::entry::{Document, Entry};
use crate::files::source::{Complaint, Source};
use crate::files::yaml::Node;
use crate::object::Object;

const SET_KEYS: &[&str] = &["title", "seed", "language", "exercises"];
const EXERCISE_KEYS: &[&str] = &["id", "kind", "points", "prompt"];
const MOST_POINTS: f64 = 100_000.0;

messages! {
    pub enum SetProblem {
        NoExercises,
        BadId { id: String },
        RepeatedId { id: String },
        SourceCount { least: usize, most: usize, found: usize },
        OnlyEnglish,
    }
}

#[derive(Clone, Copy, PartialEq, Eq, strum::EnumString, strum::VariantNames)]
#[strum(serialize_all = "lowercase")]
enum Language {
    En,
    Ja,
}

pub struct Set {
    pub title: String,
    pub exercises: Vec<Exercise>,
    /// What may be the instructor's slips.
    pub warnings: Vec<Complaint>,
}

impl Set {
    pub fn load(path: &Path) -> Result<Self, Complaint> {
        let document = Document::parse(Source::load(path)?)?;
        let fields = document.root().fields()?;
        fields.allow_only(&[SET_KEYS, options::KEYS].concat())?;
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let title = fields.text("title")?.unwrap_or(&stem).to_owned();
        let mut set = Self { title, exercises: Vec::new(), warnings: Vec::new() };
        fields.get("seed").map(|seed| seed.whole_number(0, u64::MAX)).transpose()?;
        if fields.choice("language")? == Some(Language::Ja) {
            set.warnings.push(fields.require("language")?.complaint(SetProblem::OnlyEnglish));
        }
        let defaults = Options::default().overridden(&fields)?;
        let entries = fields.require("exercises")?;
        for entry in entries.list()? {
            set.add(&entry, &defaults, path.parent().unwrap_or(Path::new("")))?;
        }
        if set.exercises.is_empty() {
            return Err(entries.complaint(SetProblem::NoExercises));
        }
        Ok(set)
    }

    pub fn points(&self) -> Score {
        self.exercises.iter().map(|exercise| exercise.points).sum()
    }

    fn add(&mut self, entry: &Entry, defaults: &Options, folder: &Path) -> Result<(), Complaint> {
        let fields = entry.fields()?;
        // A misspelt `kind` is better reported as an unknown key than as a missing one.
        let named = fields.get("kind").map(|it| kinds::named(&it)).transpose()?;
        let candidates = named.map_or(KINDS, std::slice::from_ref);
        let own_keys =
            candidates.iter().flat_map(|kind| kind.keys.iter().chain([&kind.source_key]));
        let known: OrderedSet<&str> =
            EXERCISE_KEYS.iter().chain(own_keys).chain(options::KEYS).copied().collect();
        fields.allow_only(&Vec::from_iter(known))?;
        let kind = kinds::named(&fields.require("kind")?)?;
        let id = self.new_id(&fields.require("id")?)?;
        let points = fields.get("points").map(|it| it.number(0.0, MOST_POINTS)).transpose()?;
        let options = defaults.overridden(&fields)?;
        let pose = (kind.read)(&fields, options.clone())?;
        let source = fields.require(kind.source_key)?;
        let is_shown = kind.source_key == "given";
        let mut reader = SourceReader {
            folder,
            hints: options.hints(),
            is_shown,
            earlier: &self.exercises,
            warnings: &mut self.warnings,
        };
        let entries = if matches!(source.node, Node::List(_)) {
            source.list()?
        } else {
            vec![source.clone()]
        };
        if !pose.sources().contains(&entries.len()) {
            let (least, most) = pose.sources().into_inner();
            return Err(source.complaint(SetProblem::SourceCount {
                least,
                most,
                found: entries.len(),
            }));
        }
        let origins = entries.iter().map(|it| reader.read(it)).collect::<Result<Vec<_>, _>>()?;
        let word = kind.keys.contains(&"word").then(|| fields.require("word")).transpose()?;
        let object = |origin: &Origin| match origin {
            Origin::Fixed(object) => Ok(Object::clone(object)),
            Origin::Answer { position, .. } => self.exercises[*position]
                .problem
                .task
                .model()
                .cloned()
                .ok_or_else(|| source.complaint(Unposable::NoModel)),
        };
        let objects = origins.iter().map(object).collect::<Result<_, _>>()?;
        let word_text = word.as_ref().map(Entry::text).transpose()?;
        let blame = |message: Message| {
            word.as_ref()
                .filter(|_| message.kind() == "word_outside")
                .unwrap_or(&source)
                .complaint(message)
        };
        let mut doubts = Vec::new();
        let problem = super::pose(&*pose, objects, word_text, false, &mut doubts).map_err(blame)?;
        self.warnings.extend(doubts.into_iter().map(blame));
        self.exercises.push(Exercise {
            id,
            points: Score::new(points.unwrap_or(10.0)),
            prompt: fields.text("prompt")?.map(|prompt| prompt.trim().to_owned()),
            origins,
            is_shown,
            word: word_text.map(str::to_owned),
            pose,
            problem: Arc::new(problem),
        });
        Ok(())
    }

    /// An id names files and headings, where case does not count.
    fn new_id(&self, entry: &Entry) -> Result<String, Complaint> {
        let id = entry.text()?.to_owned();
        let is_plain = id.chars().all(|it| it.is_alphanumeric() || "-_.".contains(it));
        if !is_plain || !id.starts_with(char::is_alphanumeric) || id.ends_with('.') || id.len() > 64
        {
            return Err(entry.complaint(SetProblem::BadId { id }));
        }
        if self.exercises.iter().any(|it| it.id.to_lowercase() == id.to_lowercase()) {
            return Err(entry.complaint(SetProblem::RepeatedId { id }));
        }
        Ok(id)
    }
}
