//! A printed object whose rules or moves can be picked out, so that reports can mark them in place.

use std::fmt;

#[derive(Clone, Debug)]
pub struct Phrase {
    pub text: String,
    /// The position in the object of the rule or move that this text stands for.
    pub part: Option<usize>,
}

impl Phrase {
    pub fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), part: None }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Listing {
    pub lines: Vec<Vec<Phrase>>,
}

impl Listing {
    pub fn plain(text: &str) -> Self {
        Self { lines: text.lines().map(|line| vec![Phrase::plain(line)]).collect() }
    }

    pub fn push_plain(&mut self, line: impl Into<String>) {
        self.lines.push(vec![Phrase::plain(line)]);
    }
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for line in &self.lines {
            line.iter().try_for_each(|phrase| f.write_str(&phrase.text))?;
            f.write_str("\n")?;
        }
        Ok(())
    }
}
