//! A second reading of an answer, in which signs and words that the alphabet rules out are taken
//! for what people use them for: remarks, markup, and other names for ε and `|`.

mod edits;
#[cfg(test)]
mod tests;

use edits::{Edit, Editor};

use super::remark::{Note, Remark, Span};
use super::{Hints, jflap, lexer};

/// A longer text was not typed by hand.
const MOST_BYTES: usize = 20_000;
/// A note quotes this many characters.
const LONGEST_QUOTE: usize = 40;

pub struct Plainer<'t> {
    original: &'t str,
    /// In order, and apart.
    edits: Vec<Edit>,
}

impl<'t> Plainer<'t> {
    /// None if nothing would change.
    pub fn new(original: &'t str, hints: &Hints) -> Option<Self> {
        (original.len() <= MOST_BYTES && !jflap::is_one(original)).then_some(())?;
        let edits = Editor::new(&lexer::lines(original, hints), hints)?.edits();
        (!edits.is_empty()).then_some(Self { original, edits })
    }

    pub fn text(&self) -> String {
        let (mut text, mut kept) = (String::new(), 0);
        for edit in &self.edits {
            text.extend(self.original.get(kept..edit.place.range().start));
            text.push_str(&edit.plain);
            kept = edit.place.range().end;
        }
        text.extend(self.original.get(kept..));
        text
    }

    /// One for each spelling that was changed.
    pub fn notes(&self) -> Vec<Remark> {
        let mut notes: Vec<Remark> = Vec::new();
        for Edit { place, plain } in &self.edits {
            let written = self.original.get(place.range()).unwrap_or_default().trim();
            let text = written.chars().take(LONGEST_QUOTE).collect();
            let note = match plain.trim() {
                "" => Remark::at(*place, Note::TakenAsRemark { text }),
                plain => Remark::at(*place, Note::ReadAs { text, plain: plain.to_owned() }),
            };
            if notes.iter().all(|it| it.message != note.message) {
                notes.push(note);
            }
        }
        notes
    }

    /// Moves a remark about the plain text to its place in the original.
    pub fn restore(&self, remark: &mut Remark) {
        if let Some(place) = &mut remark.place {
            let range = place.range();
            let start = self.original_offset(range.start, false);
            *place = Span::new(start, self.original_offset(range.end, true).max(start));
        }
    }

    /// An offset inside a replacement goes to the start or the end of what it replaced.
    fn original_offset(&self, mut offset: usize, is_end: bool) -> usize {
        for edit in &self.edits {
            let old = edit.place.range();
            if offset < old.start + usize::from(is_end) {
                break;
            } else if offset < old.start + edit.plain.len() {
                return if is_end { old.end } else { old.start };
            }
            offset = offset - edit.plain.len() + old.len();
        }
        offset
    }
}
