//! The objects that an exercise is about, as the set file gives them.

use std::path::Path;

use crate::files::entry::Entry;
use crate::files::source::{Complaint, Source};
use crate::files::yaml::Node;
use crate::notation::Hints;
use crate::notation::object::{self, Reading};
use crate::notation::remark::Remark;
use crate::object::Object;

pub struct SourceReader<'a> {
    /// The folder of the set file.
    pub folder: &'a Path,
    pub hints: Hints,
    /// A given grammar may lack a rule on purpose, and students see it as it is.
    pub is_shown: bool,
    pub warnings: &'a mut Vec<Complaint>,
}

impl SourceReader<'_> {
    pub fn read(&mut self, entry: &Entry) -> Result<Object, Complaint> {
        if !matches!(entry.node, Node::Map(_)) {
            let reading =
                object::read(entry.text()?, &self.hints).map_err(|it| entry.relocate(it))?;
            return Ok(self.accept(reading, |note| entry.relocate(note)));
        }
        let fields = entry.fields()?;
        fields.allow_only(&["file"])?;
        let name = fields.require("file")?;
        let source = Source::load(&self.folder.join(name.text()?))
            .map_err(|it| name.complaint(it.remark.message))?;
        let reading = object::read(&source.text, &self.hints).map_err(|it| source.complaint(it))?;
        Ok(self.accept(reading, |note| source.complaint(note)))
    }

    fn accept(&mut self, reading: Reading, locate: impl Fn(Remark) -> Complaint) -> Object {
        let is_meant = |note: &Remark| self.is_shown && note.message.kind() == "undefined";
        self.warnings.extend(reading.notes.into_iter().filter(|note| !is_meant(note)).map(locate));
        reading.object
    }
}
