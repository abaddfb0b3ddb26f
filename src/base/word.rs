//! Words over named terminals.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A sequence of terminals. In JSON it is an array of strings, and `[]` is ε.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, Serialize)]
pub struct Word(Vec<String>);

impl Word {
    /// The terminals, in order.
    pub fn terminals(&self) -> &[String] {
        &self.0
    }

    /// The number of terminals.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether this is ε.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// The terminals of all the alphabets, sorted, each once.
pub fn joint_alphabet(alphabets: impl IntoIterator<Item = Vec<String>>) -> Vec<String> {
    let mut names: Vec<String> = alphabets.into_iter().flatten().collect();
    names.sort();
    names.dedup();
    names
}

/// Of a letter in a sorted alphabet that has it.
pub fn position_in(alphabet: &[String], letter: &str) -> usize {
    alphabet.partition_point(|known| known.as_str() < letter)
}

impl<S: Into<String>> FromIterator<S> for Word {
    fn from_iter<I: IntoIterator<Item = S>>(terminals: I) -> Self {
        Self(terminals.into_iter().map(Into::into).collect())
    }
}

/// `aab`, `id + id` where a terminal is longer than one character, or `ε`.
impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return f.write_str("ε");
        }
        let spelled = |terminal: &String| match terminal.as_str() {
            "ε" | " " => format!("'{terminal}'"),
            _ => terminal.clone(),
        };
        let compact = self.0.iter().all(|terminal| terminal.chars().count() == 1);
        let terminals: Vec<String> = self.0.iter().map(spelled).collect();
        f.write_str(&terminals.join(if compact { "" } else { " " }))
    }
}
