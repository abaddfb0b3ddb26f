//! A regular language as an expression in set notation.

use super::letters::spelled;
use crate::automata::algebra::Algebra;
use crate::automata::regex::{Node, Regex};
use crate::automata::unfold::unfold;
use crate::automata::{elimination, finite};
use crate::base::limits::{Budget, Limit};
use crate::base::word::position_in;
use crate::grammar::Grammar;
use crate::grammar::recursion::Recursions;
use crate::set_builder::syntax::{Formula, Term};
use crate::set_builder::{SetBuilder, Texts};

/// The size of an expression bounds the depth of the walk over it, and that of its text.
const MAX_SIZE: usize = 300;
const MAX_STATES: usize = 24;
const STEPS: usize = 100_000;

/// By eliminating the states of the minimal DFA, of the language or of its reversal.
pub fn of(grammar: &Grammar, longest: usize) -> Option<SetBuilder> {
    let recursions = Recursions::new(grammar).ok().filter(|it| it.self_embedding().is_none())?;
    let mut budget = Budget::new(Limit::Construction);
    budget.tighten(STEPS);
    let mut algebra = Algebra::new(recursions.grammar.alphabet(), budget);
    let automaton = unfold(&recursions, &mut algebra.budget).ok()?;
    let language = algebra.of_automaton(&automaton).ok()?;
    let both = [Some((language, false)), algebra.reversal(language).ok().map(|it| (it, true))];
    let small = both.into_iter().flatten().filter(|it| algebra.table(it.0).size() <= MAX_STATES);
    let expressions = small.filter_map(|(language, is_reversed)| {
        let automaton = finite::trimmed(&algebra.automaton(language).ok()?, false).ok()?;
        Some((elimination::eliminate(&automaton).ok()?.0, is_reversed))
    });
    let (regex, is_reversed) = expressions.min_by_key(|(regex, _)| regex.size(regex.root))?;
    let writer = Writer { regex: &regex, alphabet: &algebra.alphabet, is_reversed };
    let (term, plain) = (regex.size(regex.root) <= MAX_SIZE.min(2 * longest))
        .then(|| writer.written(regex.root, false))??;
    let plain = if term.is_word() { format!("{{{plain}}}") } else { plain };
    let texts = Texts { typeset: plain.replace('*', "^{*}"), plain };
    let size = texts.plain.len();
    Some(SetBuilder::new(
        Formula { alphabet: algebra.alphabet, term, is_word: Vec::new(), size },
        texts,
    ))
}

struct Writer<'w> {
    regex: &'w Regex,
    alphabet: &'w [String],
    is_reversed: bool,
}

impl Writer<'_> {
    /// A union is a list in braces, as in `{a, bb}*`.
    fn written(&self, position: usize, is_operand: bool) -> Option<(Term, String)> {
        let each = |parts: Vec<usize>| {
            parts
                .into_iter()
                .map(|part| self.written(part, false))
                .collect::<Option<(Vec<_>, Vec<_>)>>()
        };
        Some(match self.regex.node(position) {
            Node::Nothing => (Term::Union(Vec::new()), "∅".to_owned()),
            Node::Epsilon => (Term::EPSILON, "ε".to_owned()),
            Node::Letter(letter) => {
                let name = &self.regex.letters[letter];
                (Term::Letter(position_in(self.alphabet, name)), spelled(name)?)
            }
            Node::Union(..) => {
                let (terms, texts) =
                    each(self.regex.flattened(position, |it| matches!(it, Node::Union(..))))?;
                (Term::Union(terms), format!("{{{}}}", texts.join(", ")))
            }
            Node::Concat(..) => {
                let mut parts = self.regex.flattened(position, |it| matches!(it, Node::Concat(..)));
                if self.is_reversed {
                    parts.reverse();
                }
                let (terms, texts) = each(parts)?;
                // A quote straight after a letter would be its prime.
                let text =
                    texts.join(if texts.iter().any(|it| it.contains('\'')) { " " } else { "" });
                (Term::Concatenation(terms), if is_operand { format!("({text})") } else { text })
            }
            Node::Star(inner) => {
                let (term, text) = self.written(inner, true)?;
                (Term::Star(Box::new(term)), text + "*")
            }
            Node::Plus(_) | Node::Optional(_) => return None,
        })
    }
}
