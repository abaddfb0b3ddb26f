//! Reads the answers that are no objects: sets, words, derivations, runs, tables and verdicts.

mod cells;
mod chains;
mod sets;
mod words;

pub use chains::Forms;
use rustc_hash::FxHashSet;
pub use sets::SetLine;
pub use words::Decision;

use super::lexer::{self, Token, runs, span_of, text_of, trim};
use super::remark::{Fault, Note, Remark, Span, first_notes};
use super::vocabulary::{Piece, Role, Vocabulary};
use super::word::{Epsilon, epsilon};
use super::{Hints, framing, sentence, spelling};
use crate::base::limits::{Budget, Limit};

/// Something that was read, and where it stands.
#[derive(Clone, Debug)]
pub struct Placed<T> {
    pub value: T,
    pub place: Span,
}

pub struct AnswerReader<'a> {
    text: &'a str,
    hints: &'a Hints,
    /// A right answer to some such question, for errors to show.
    example: &'a str,
    vocabulary: Vocabulary,
    /// The letters of all known names. A word with others is prose.
    letters: FxHashSet<char>,
    /// The symbols outside the alphabet that have a note.
    strangers: FxHashSet<String>,
    budget: Budget,
    notes: Vec<Remark>,
}

impl<'a> AnswerReader<'a> {
    pub fn new(text: &'a str, hints: &'a Hints, example: &'a str) -> Result<Self, Limit> {
        lexer::check_size(text)?;
        let names = hints.alphabet.iter().flatten().chain(&hints.nonterminals);
        let letters = names
            .flat_map(|it| it.chars())
            .chain(spelling::EPSILON_SIGNS.iter().copied())
            .collect();
        let vocabulary = Vocabulary::new(hints, hints.nonterminals.iter().map(String::as_str));
        Ok(Self {
            text,
            hints,
            example,
            vocabulary,
            letters,
            strangers: FxHashSet::default(),
            budget: Budget::new(Limit::Reading),
            notes: Vec::new(),
        })
    }

    pub fn notes(self) -> Vec<Remark> {
        first_notes(self.notes)
    }

    fn lines(&self) -> Vec<Vec<Token>> {
        lexer::lines(self.text, self.hints)
    }

    fn no_answer(&self) -> Remark {
        let place = self.lines().first().and_then(|it| span_of(it));
        Remark { place, ..Remark::general(Fault::NoAnswer { example: self.example.to_owned() }) }
    }

    fn bad_line(&self, tokens: &[Token]) -> Remark {
        Remark {
            place: span_of(tokens),
            ..Remark::general(Fault::BadLine { example: self.example.to_owned() })
        }
    }

    fn pass_over(&mut self, tokens: &[Token]) {
        self.notes.extend(span_of(tokens).map(|place| Remark::at(place, Note::PassedOver)));
    }

    fn note_unheeded(&mut self, word: Option<&[Token]>) {
        let note = |it| Some(Remark::at(span_of(it)?, Note::Unheeded { symbol: text_of(it) }));
        self.notes.extend(word.and_then(note));
    }

    /// In a list, prose with symbols of the exercise may hold items. A lone `a` is more often an article.
    fn pass_over_in_list(&mut self, tokens: &[Token]) {
        let is_formal =
            |run: String| run != "a" && run.chars().all(|it| self.letters.contains(&it));
        let has_symbols = runs(tokens).map(text_of).any(is_formal);
        let note = if has_symbols { Note::PassedOverSymbols } else { Note::PassedOver };
        self.notes.extend(span_of(tokens).map(|place| Remark::at(place, note)));
    }

    /// Whether a run of letters is a word of some language that people speak.
    fn is_spoken(&self, run: &[Token]) -> bool {
        let is_foreign =
            |it: char| it.is_alphabetic() && !it.is_uppercase() && !self.letters.contains(&it);
        let text = text_of(&run[..run.len().min(40)]);
        let is_long = text.chars().filter(|it| it.is_alphabetic() && !it.is_uppercase()).count()
            > 1
            || !text.is_ascii();
        let is_epsilon = spelling::EPSILON_WORDS.contains(&text.to_lowercase().as_str());
        is_long
            && !is_epsilon
            && text.chars().any(is_foreign)
            && (!text.is_ascii() || text.chars().skip(1).all(|it| !it.is_uppercase()))
    }

    /// The first run of letters that is one of these words, or in Japanese holds one.
    fn spoken_one_of<'t>(&self, tokens: &'t [Token], words: &[&str]) -> Option<&'t [Token]> {
        runs(tokens).find(|run| {
            let text = text_of(&run[..run.len().min(40)]).to_lowercase();
            words.iter().any(|it| text == *it || !it.is_ascii() && text.contains(it))
                && text.chars().any(|it| !self.letters.contains(&it))
                && self.vocabulary.role(&text_of(run)).is_none()
        })
    }

    fn is_prose(&self, line: &[Token]) -> bool {
        let spoken = runs(line).filter(|run| self.is_spoken(run) && !sentence::is_link(run));
        framing::is_prose(&spoken.flatten().cloned().collect::<Vec<_>>(), &self.letters)
    }

    /// What stands before `:` or `=`, and the rest. Where that sign is a terminal, only words before it are a label.
    fn split_label<'t>(&self, line: &'t [Token]) -> (&'t [Token], &'t [Token]) {
        let at = line
            .iter()
            .take(60)
            .take_while(|it| !it.is_arrow() && !it.is_any("{,"))
            .position(|it| it.is_any(":="));
        let is_label = |&at: &usize| {
            !self.hints.in_alphabet(&text_of(&line[at..=at])) || self.is_prose(&line[..at])
        };
        at.filter(is_label)
            .map_or((&line[..0], line), |at| (trim(&line[..at]), trim(&line[at + 1..])))
    }

    /// The names of the symbols in a row, or none for ε. Those outside the alphabet get a note.
    fn symbols(&mut self, tokens: &[Token]) -> Result<Vec<String>, Limit> {
        let pieces = self.pieces(tokens)?;
        for piece in pieces.iter().filter(|it| it.is_unknown && it.role == Role::Terminal) {
            if self.strangers.insert(piece.name.clone()) {
                let note = Note::OutsideAlphabet { symbol: piece.name.clone() };
                self.notes.push(Remark::at(piece.span, note));
            }
        }
        Ok(pieces.into_iter().map(|it| it.name).collect())
    }

    fn pieces(&mut self, tokens: &[Token]) -> Result<Vec<Piece>, Limit> {
        // Quotes around a whole word do not make it one terminal.
        if let [Token { lexeme: lexer::Lexeme::Quoted(inside), span }] = tokens
            && self.vocabulary.role(inside).is_none()
        {
            let inside = lexer::verbatim(inside, |_| false);
            let pieces = self.vocabulary.split(&inside, true, &mut self.budget)?;
            return Ok(pieces.into_iter().map(|it| Piece { span: *span, ..it }).collect());
        }
        if let Some(spelled) = epsilon(tokens, &self.vocabulary, self.hints) {
            let note = |place| Remark::at(place, Note::ReadAsEpsilon { text: text_of(tokens) });
            self.notes.extend(span_of(tokens).filter(|_| spelled == Epsilon::StandIn).map(note));
            return Ok(Vec::new());
        }
        self.vocabulary.split(tokens, true, &mut self.budget)
    }
}
