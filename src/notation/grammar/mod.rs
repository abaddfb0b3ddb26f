//! The text notation of grammars.

mod builder;
pub mod dialects;
mod ebnf;
mod layout;
pub mod print;
mod start;
#[cfg(test)]
mod tests;
mod wordlike;

pub use ebnf::Ebnf;
pub use layout::is_frame;

use builder::{Builder, GrammarReading};
use layout::Layout;

use super::lexer::{self, Token};
use super::reading::{Reading, Readings};
use super::registration::Notation;
use super::remark::{Note, Remark};
use super::vocabulary::{Piece, Role, Vocabulary};
use super::word::{Epsilon, epsilon};
use super::{Hints, spelling};
use crate::base::OrderedSet;
use crate::base::limits::{Budget, Limit};
use crate::grammar::{Grammar, Rule};
use crate::object::Type;

pub const NOTATION: Notation = Notation {
    types: &[Type::GRAMMAR],
    // Whatever no notation claims is read as a grammar.
    claims: |_, _| false,
    read: |text, hints| read(text.lines, hints),
    label: "",
    listing: |object| object.as_grammar().map(print::listing),
    parts: |object| {
        let grammar = object.as_grammar()?;
        Some(grammar.rules().iter().map(|rule| print::rule(grammar, rule)).collect())
    },
    example: |form| {
        if form.is_parenthesis() {
            "start: X, Y\nX -> (xY) | (y)\nY -> (XX)"
        } else {
            "X -> xY | ε\nY -> yX | y"
        }
    },
};

/// With more names of two meanings than this, they are read all one way or all the other.
const MAX_CHOICES: usize = 3;

/// For a grammar on its own: as EBNF if it plainly is, and else with every sign for a terminal.
pub fn read(lines: &[Vec<Token>], hints: &Hints) -> Result<Readings, Remark> {
    let Some(place) = ebnf::first_operator(lines, hints) else {
        return read_as(lines, hints, None);
    };
    if let Some(dialect) = ebnf::evident_dialect(lines, hints)
        && let Ok(readings) = read_as(lines, hints, Some(dialect))
    {
        return Ok(readings);
    }
    let mut readings = read_as(lines, hints, None)?;
    readings.0.notes.push(Remark::at(place, Note::MayBeEbnf));
    Ok(readings)
}

/// The left side and the tokens of each rule.
pub fn rules(lines: &[Vec<Token>], hints: &Hints) -> Result<Vec<(String, Vec<Token>)>, Remark> {
    let Layout { lefts, sides, .. } = layout::scan(lines, hints, false)?;
    Ok(sides.iter().map(|side| (lefts[side.left].clone(), side.tokens.to_vec())).collect())
}

/// A left side such as `AB` or `aB` that is several symbols, and is not used as one name.
pub fn unrestricted_left(grammar: &Grammar, hints: &Hints) -> Result<Option<String>, Limit> {
    let names = grammar.names(grammar.nonterminals());
    let mut vocabulary = Vocabulary::new(hints, names.iter().map(String::as_str));
    let used: OrderedSet<_> = grammar.rules().iter().flat_map(Rule::nonterminals).collect();
    let mut budget = Budget::new(Limit::Reading);
    for left in grammar.nonterminals() {
        let name = grammar.name(left);
        let is_run_of_letters = name.len() > 1 && name.chars().all(char::is_alphabetic);
        let is_named = used.contains(&left)
            || grammar.starts().contains(&left)
            || hints.nonterminals.iter().any(|given| given == name);
        if is_run_of_letters && !is_named {
            vocabulary.disfavour(name);
            if splits_into_known(name, &vocabulary, &mut budget)? {
                return Ok(Some(name.to_owned()));
            }
        }
    }
    Ok(None)
}

pub fn read_as(
    lines: &[Vec<Token>],
    hints: &Hints,
    ebnf: Option<Ebnf>,
) -> Result<Readings, Remark> {
    let layout = layout::scan(lines, hints, ebnf.is_some())?;
    let declared = layout.starts.iter().flatten().map(|start| start.0.as_str());
    let known = layout.lefts.iter().map(String::as_str).chain(declared);
    let mut vocabulary = Vocabulary::new(hints, known);
    let mut budget = Budget::new(Limit::Reading);
    for name in &hints.nonterminals {
        // A longer name of the given could swallow two of the answer's own symbols.
        if vocabulary.role(name).is_none() && !splits_into_known(name, &vocabulary, &mut budget)? {
            vocabulary.add(name, name, Role::Nonterminal);
        }
    }
    let words = wordlike::find(&layout.sides, &vocabulary, hints, &mut budget)?;
    for word in &words {
        let role =
            if word.starts_with(char::is_uppercase) { Role::Nonterminal } else { Role::Terminal };
        vocabulary.add(word, word, role);
    }
    let mut reader =
        Reader { layout: &layout, hints, ebnf, vocabulary, budget, doubtful: Vec::new() };
    let longest = reader.reading(&[], true)?;
    reader.doubtful = reader.doubtful_names(&longest.grammar)?;
    let mut readings =
        if reader.doubtful.is_empty() { vec![longest] } else { reader.readings()? };
    let restarted = readings.iter().flat_map(|reading| start::others(reading, &layout, hints));
    readings.extend(restarted.collect::<Vec<_>>());
    let mut readings: Vec<_> = readings
        .into_iter()
        .map(|reading| Reading { object: reading.grammar.into(), notes: reading.notes })
        .collect();
    Ok((readings.remove(0), readings))
}

fn splits_into_known(
    name: &str,
    vocabulary: &Vocabulary,
    budget: &mut Budget,
) -> Result<bool, Limit> {
    let pieces = vocabulary.split(&lexer::verbatim(name, |_| false), false, budget)?;
    Ok(pieces.len() > 1 && pieces.iter().all(|piece| vocabulary.role(&piece.name).is_some()))
}

struct Reader<'a> {
    layout: &'a Layout<'a>,
    hints: &'a Hints,
    ebnf: Option<Ebnf>,
    vocabulary: Vocabulary,
    budget: Budget,
    /// Names such as `S0` that could also be several symbols.
    doubtful: Vec<String>,
}

impl Reader<'_> {
    fn doubtful_names(&mut self, longest: &Grammar) -> Result<Vec<String>, Limit> {
        let mut apart = self.vocabulary.clone();
        for terminal in
            longest.alphabet().iter().filter(|terminal| self.vocabulary.role(terminal).is_none())
        {
            apart.add(terminal, terminal, Role::Terminal);
        }
        let names = || self.layout.lefts.iter().filter(|name| name.chars().nth(1).is_some());
        names().for_each(|name| apart.disfavour(name));
        let mut doubtful = Vec::new();
        for name in names() {
            if splits_into_known(name, &apart, &mut self.budget)? {
                doubtful.push(name.clone());
            }
        }
        Ok(doubtful)
    }

    fn readings(&mut self) -> Result<Vec<GrammarReading>, Remark> {
        let doubtful = self.doubtful.clone();
        // A start symbol such as `S0` is made to stay off right sides, so there it is `S` and `0`.
        let first = self
            .layout
            .starts
            .as_ref()
            .map_or(self.layout.lefts.first(), |starts| starts.first().map(|(name, _)| name));
        let start: Vec<&String> = doubtful.iter().filter(|&name| Some(name) == first).collect();
        let mut readings = vec![self.reading(&start, true)?];
        let subsets: Vec<Vec<&String>> = if doubtful.len() <= MAX_CHOICES {
            let subset = |bits: usize| {
                (0..)
                    .zip(&doubtful)
                    .filter(|(bit, _)| bits >> bit & 1 == 1)
                    .map(|(_, name)| name)
                    .collect()
            };
            (0..1 << doubtful.len()).map(subset).collect()
        } else {
            vec![Vec::new(), doubtful.iter().collect()]
        };
        for (subset, trust_lone_names) in
            subsets.iter().flat_map(|subset| [(subset, true), (subset, false)])
        {
            // Only the first reading has to fit the limits.
            let Ok(reading) = self.reading(subset, trust_lone_names) else { break };
            let written = print::grammar(&reading.grammar);
            if readings.iter().all(|known| print::grammar(&known.grammar) != written) {
                readings.push(reading);
            }
        }
        Ok(readings)
    }

    /// Reads the names in `apart` as several symbols, except between spaces.
    fn reading(
        &mut self,
        apart: &[&String],
        trust_lone_names: bool,
    ) -> Result<GrammarReading, Remark> {
        let mut changed = (!apart.is_empty()).then(|| self.vocabulary.clone());
        if let Some(vocabulary) = &mut changed {
            for name in apart {
                vocabulary.disfavour(name);
            }
        }
        let vocabulary = changed.as_ref().unwrap_or(&self.vocabulary);
        let doubtful: OrderedSet<&str> = self.doubtful.iter().map(String::as_str).collect();
        let mut builder = Builder::new(self.layout);
        for side in &self.layout.sides {
            if matches!(side.tokens, [only] if only.is(spelling::EMPTY_SET))
                && vocabulary.role("∅").is_none()
            {
                continue;
            }
            if let Some(dialect) = self.ebnf {
                dialect.add_rules(side, vocabulary, self.hints, &mut builder, &mut self.budget)?;
                continue;
            }
            let mut pieces = Vec::new();
            match epsilon(side.tokens, vocabulary, self.hints) {
                Some(Epsilon::Plain) => {}
                Some(Epsilon::StandIn) => {
                    let text = lexer::text_of(side.tokens);
                    builder.note(&text, side.span, |text| Note::ReadAsEpsilon { text });
                }
                None => {
                    let trust_spaces = trust_lone_names || side.tokens.iter().any(Token::is_space);
                    pieces = vocabulary.split(side.tokens, trust_spaces, &mut self.budget)?;
                }
            }
            if !apart.is_empty() {
                let whole = self.vocabulary.split(side.tokens, true, &mut self.budget)?;
                let is_split = |long: &&Piece| {
                    let end = long.span.range().end;
                    doubtful.contains(&*long.name)
                        && pieces
                            .binary_search_by_key(&end, |piece| piece.span.range().end)
                            .is_ok_and(|at| pieces[at].name != long.name)
                };
                for piece in whole.iter().filter(is_split) {
                    builder.note(&piece.name, piece.span, |name| Note::ReadApart { name });
                }
            }
            for piece in
                pieces.iter().filter(|piece| piece.is_glued && doubtful.contains(&*piece.name))
            {
                builder.note(&piece.name, piece.span, |name| Note::ReadAsOneName { name });
            }
            builder.rule(side, &pieces, self.hints)?;
        }
        Ok(builder.finish())
    }
}
