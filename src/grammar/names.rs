//! Names for the nonterminals that a construction introduces.

use super::{Grammar, Nonterminal};

impl Grammar {
    /// A new nonterminal called `wish`, or, if that is taken or would not read back, `stem` with
    /// a number.
    pub fn fresh_nonterminal(&mut self, wish: &str, stem: &str) -> Nonterminal {
        if is_readable(wish) && self.is_free(wish) {
            return self.intern_nonterminal(wish);
        }
        self.numbered_nonterminal(stem)
    }

    /// A new nonterminal called `stem` with a number.
    pub fn numbered_nonterminal(&mut self, stem: &str) -> Nonterminal {
        // Doubling and bisecting finds the end of a run of taken numbers without walking it.
        let is_free = |number: usize| self.is_free(&format!("{stem}{number}"));
        let (mut taken, mut free) = (0, 1);
        while !is_free(free) {
            (taken, free) = (free, free * 2);
        }
        while free - taken > 1 {
            let middle = taken.midpoint(free);
            *(if is_free(middle) { &mut free } else { &mut taken }) = middle;
        }
        self.intern_nonterminal(&format!("{stem}{free}"))
    }

    fn is_free(&self, name: &str) -> bool {
        self.find_nonterminal(name).is_none() && self.find_terminal(name).is_none()
    }
}

/// Whether the name has a shape that the reader takes unchanged: `E'`, `X_a`, `[A/B]`, `{A,B}`.
fn is_readable(name: &str) -> bool {
    let is_plain = |name: &str| {
        let (stem, subscript) = name.split_once('_').unwrap_or((name, "a"));
        let starts_with_letter = |part: &str| part.starts_with(|c: char| c.is_ascii_alphabetic());
        [stem, subscript].iter().all(|part| {
            starts_with_letter(part)
                && part.trim_end_matches('\'').chars().all(|c| c.is_ascii_alphanumeric())
        }) && !(name.contains('_') && stem.contains('\''))
    };
    let inside = |open, close| name.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
    let bracketed = inside('[', ']').or(inside('{', '}')).or(inside('<', '>'));
    name.len() <= 40 && bracketed.map_or(is_plain(name), |it| it.split(['/', ',']).all(is_plain))
}
