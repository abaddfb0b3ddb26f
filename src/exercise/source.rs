//! The objects that an exercise is about, as the set file gives them.

use std::path::Path;

use super::Exercise;
use crate::base::message::messages;
use crate::files::entry::Entry;
use crate::files::source::{Complaint, Source};
use crate::files::yaml::Node;
use crate::notation::Hints;
use crate::notation::object::{self, Reading};
use crate::notation::remark::Remark;
use crate::object::{Object, Type};

const KEYS: &[&str] = &["regex", "file", "answer"];

messages! {
    pub enum SourceProblem {
        NotOneSource { known: Vec<String> },
        NoEarlierExercise { id: String, earlier: Vec<String> },
        AnswerIsNoObject { id: String },
    }
}

/// Where an object comes from.
#[derive(Clone, Debug)]
pub enum Origin {
    Fixed(Box<Object>),
    /// The answer to the exercise at that position.
    Answer {
        position: usize,
        id: String,
    },
}

pub(super) struct SourceReader<'a> {
    /// The folder of the set file.
    pub folder: &'a Path,
    pub hints: Hints,
    /// A given grammar may lack a rule on purpose, and students see it as it is.
    pub is_shown: bool,
    pub earlier: &'a [Exercise],
    pub warnings: &'a mut Vec<Complaint>,
}

impl SourceReader<'_> {
    pub fn read(&mut self, entry: &Entry) -> Result<Origin, Complaint> {
        if !matches!(entry.node, Node::Map(_)) {
            return self.text(entry, self.hints.clone());
        }
        let fields = entry.fields()?;
        fields.allow_only(KEYS)?;
        let given: Vec<_> = KEYS.iter().filter_map(|&key| Some((key, fields.get(key)?))).collect();
        match &given[..] {
            [("regex", text)] => {
                self.text(text, Hints { expected: Some(Type::Regex), ..self.hints.clone() })
            }
            [("file", name)] => self.file(name),
            [("answer", id)] => self.answer(id),
            _ => Err(entry.complaint(SourceProblem::NotOneSource {
                known: KEYS.iter().map(|&it| it.to_owned()).collect(),
            })),
        }
    }

    fn text(&mut self, entry: &Entry, hints: Hints) -> Result<Origin, Complaint> {
        let reading = object::read(entry.text()?, &hints).map_err(|it| entry.relocate(it))?;
        Ok(self.accept(reading, |note| entry.relocate(note)))
    }

    fn file(&mut self, name: &Entry) -> Result<Origin, Complaint> {
        let source = Source::load(&self.folder.join(name.text()?))
            .map_err(|it| name.complaint(it.remark.message))?;
        let reading = object::read(&source.text, &self.hints.for_file(&source.name))
            .map_err(|it| source.complaint(it))?;
        Ok(self.accept(reading, |note| source.complaint(note)))
    }

    fn answer(&self, entry: &Entry) -> Result<Origin, Complaint> {
        let id = entry.text()?.to_owned();
        let Some(position) = self.earlier.iter().position(|it| it.id == id) else {
            let earlier = self.earlier.iter().map(|it| it.id.clone()).collect();
            return Err(entry.complaint(SourceProblem::NoEarlierExercise { id, earlier }));
        };
        if self.earlier[position].pose.form().is_none() {
            return Err(entry.complaint(SourceProblem::AnswerIsNoObject { id }));
        }
        Ok(Origin::Answer { position, id })
    }

    fn accept(&mut self, reading: Reading, locate: impl Fn(Remark) -> Complaint) -> Origin {
        let is_meant = |note: &Remark| self.is_shown && note.message.kind() == "undefined";
        self.warnings.extend(reading.notes.into_iter().filter(|note| !is_meant(note)).map(locate));
        Origin::Fixed(Box::new(reading.object))
    }
}
