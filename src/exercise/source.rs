//! The objects that an exercise is about, as the set file gives them.

use std::path::Path;

use crate::files::entry::Entry;
use crate::files::source::{Complaint, Source};
use crate::files::yaml::Node;
use crate::notation::{Hints, object};
use crate::object::Object;

pub struct SourceReader<'a> {
    /// The folder of the set file.
    pub folder: &'a Path,
    pub hints: Hints,
    pub warnings: &'a mut Vec<Complaint>,
}

impl SourceReader<'_> {
    pub fn read(&mut self, entry: &Entry) -> Result<Object, Complaint> {
        if !matches!(entry.node, Node::Map(_)) {
            let reading =
                object::read(entry.text()?, &self.hints).map_err(|it| entry.relocate(it))?;
            self.warnings.extend(reading.notes.into_iter().map(|note| entry.relocate(note)));
            return Ok(reading.object);
        }
        let fields = entry.fields()?;
        fields.allow_only(&["file"])?;
        let name = fields.require("file")?;
        let source = Source::load(&self.folder.join(name.text()?))
            .map_err(|it| name.complaint(it.remark.message))?;
        let reading = object::read(&source.text, &self.hints).map_err(|it| source.complaint(it))?;
        self.warnings.extend(reading.notes.into_iter().map(|note| source.complaint(note)));
        Ok(reading.object)
    }
}
