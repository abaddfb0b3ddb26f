//! Lists of words, and a yes or a no with its word.

use super::{AnswerReader, Placed};
use crate::base::limits::Limit;
use crate::base::word::Word;
use crate::notation::framing::{self, without_ending};
use crate::notation::lexer::{Token, runs, span_of, text_of, trim};
use crate::notation::remark::Remark;
use crate::notation::sentence::NEGATIONS;

/// A heading with one of these, or with a negation, is that of the words outside the language.
const OUTSIDE: &[&str] = &[
    "out",
    "outside",
    "nonmembers",
    "nonmember",
    "rejected",
    "reject",
    "rejects",
    "invalid",
    "no",
    "never",
    "cannot",
    "excluded",
    "negative",
];
const INSIDE: &[&str] = &[
    "in",
    "inside",
    "positive",
    "derivable",
    "members",
    "member",
    "accepted",
    "accept",
    "accepts",
    "generated",
    "valid",
    "yes",
    "属する",
    "含まれる",
];
/// A spelling comes before those that it starts with.
const NO: &[&str] = &[
    "not equal",
    "not equivalent",
    "not included",
    "no",
    "false",
    "different",
    "いいえ",
    "等しくない",
    "含まれない",
];
const YES: &[&str] =
    &["yes", "true", "equal", "equivalent", "included", "はい", "等しい", "含まれる"];

/// The words listed as in the language, and those listed as outside it.
pub type WordLists = [Vec<Placed<Word>>; 2];

pub enum Decision {
    Yes,
    No(Option<Placed<Word>>),
}

impl AnswerReader<'_> {
    /// Words before any heading count as in the language.
    pub fn word_lists(mut self) -> Result<(WordLists, Vec<Remark>), Remark> {
        let (mut lists, mut side, mut is_answered) = (WordLists::default(), 0, false);
        let semicolon_separates = self.hints.rules_out(';');
        for line in self.lines() {
            for part in line.split(|it| semicolon_separates && it.is(';')).map(trim) {
                let part = if self.hints.rules_out('-')
                    && self.hints.rules_out('*')
                    && self.hints.rules_out(')')
                {
                    framing::without_list_marker(part)
                } else {
                    part
                };
                let headed = self.headed(part);
                side = headed.map_or(side, |it| it.0);
                let (label, content) =
                    headed.map_or_else(|| self.split_label(part), |it| (&part[..0], it.1));
                let unknown = runs(label).find(|it| self.is_spoken(it));
                self.note_unheeded(unknown.filter(|_| is_answered));
                if headed.is_none()
                    && self.is_prose(content)
                    && !text_of(content).eq_ignore_ascii_case("none")
                {
                    self.pass_over_in_list(part);
                    continue;
                }
                is_answered = true;
                lists[side].extend(self.words(content)?);
                Limit::Rules.check(lists[side].len())?;
            }
        }
        if is_answered { Ok((lists, self.notes())) } else { Err(self.no_answer()) }
    }

    /// The side that a line names, and its words: `not in L: a`, `a (not in L)`, or `out` alone.
    fn headed<'t>(&self, line: &'t [Token]) -> Option<(usize, &'t [Token])> {
        let side = |heading: &[Token]| {
            let says = |words| self.spoken_one_of(heading, words).is_some();
            if says(NEGATIONS) || says(OUTSIDE) || heading.iter().any(|it| it.is('∉')) {
                Some(1)
            } else {
                (says(INSIDE) || heading.iter().any(|it| it.is('∈'))).then_some(0)
            }
        };
        let labelled = || {
            let at = line.iter().take(60).position(|it| it.is_any(":="))?;
            Some((side(&line[..at])?, trim(&line[at + 1..])))
        };
        let annotated = || {
            let at = line.iter().position(|it| it.is('(')).filter(|_| self.hints.rules_out('('))?;
            let note = framing::enclosed(&line[at..], '(', ')')
                .filter(|it| !it.iter().any(|it| it.is('(')))?;
            Some((
                side(note).filter(|_| note.iter().filter(|it| it.is_space()).count() < 4)?,
                trim(&line[..at]),
            ))
        };
        let is_heading = || {
            line.split(Token::is_space)
                .all(|it| self.is_spoken(it) || matches!(it, [it] if it.is('L')))
        };
        let alone = || Some((side(line).filter(|_| is_heading())?, &line[..0]));
        labelled().or_else(annotated).or_else(|| self.before_membership_sign(line)).or_else(alone)
    }

    /// The side and the words of `ab, aabb ∈ L` or `a ∉ L`.
    fn before_membership_sign<'t>(&self, line: &'t [Token]) -> Option<(usize, &'t [Token])> {
        let at = line.iter().rposition(|it| it.is_any("∈∉"))?;
        let (words, language) = (trim(&line[..at]), trim(&line[at + 1..]));
        let is_only = !words.iter().any(|it| it.is('∉')) && !text_of(words).contains("∈ L");
        (is_only && language.first()?.is('L')).then_some((usize::from(line[at].is('∉')), words))
    }

    fn words(&mut self, tokens: &[Token]) -> Result<Vec<Placed<Word>>, Limit> {
        let tokens = without_ending(tokens, if self.hints.rules_out('.') { ".。" } else { "" });
        let tokens =
            framing::set_content(tokens).filter(|_| self.hints.rules_out('{')).unwrap_or(tokens);
        if tokens.len() < 5
            && ["∅", "none", "なし"].contains(&text_of(tokens).to_lowercase().as_str())
        {
            return Ok(Vec::new());
        }
        let by_commas = self.hints.rules_out(',') && tokens.iter().any(|it| it.is(','));
        let chunks: Vec<String> = tokens.split(Token::is_space).take(200).map(text_of).collect();
        // `a a b` is one word, as no list would name `a` twice.
        let is_spelled_out = chunks.iter().all(|it| self.hints.in_alphabet(it))
            && (1..chunks.len()).any(|at| chunks[..at].contains(&chunks[at]));
        let by_spaces = !by_commas
            && !is_spelled_out
            && self.hints.alphabet.iter().flatten().all(|it| it.chars().count() == 1);
        let items = tokens.split(|it| by_commas && it.is(',') || by_spaces && it.is_space());
        let items: Vec<_> = items
            .flat_map(|it| self.without_and(it))
            .map(trim)
            .filter(|it| !it.is_empty())
            .collect();
        items.into_iter().map(|it| self.word(it)).collect()
    }

    /// What is before and after an `and`.
    fn without_and<'t>(&self, item: &'t [Token]) -> [&'t [Token]; 2] {
        let and = self.spoken_one_of(item, &["and"]).and_then(span_of);
        let at = item
            .iter()
            .position(|it| Some(it.span.range().start) == and.map(|it| it.range().start));
        at.map_or([item, &[]], |at| [&item[..at], item.get(at + "and".len()..).unwrap_or_default()])
    }

    fn word(&mut self, tokens: &[Token]) -> Result<Placed<Word>, Limit> {
        Ok(Placed {
            value: self.symbols(tokens)?.into_iter().collect(),
            place: span_of(tokens).unwrap_or_default(),
        })
    }

    pub fn decision(mut self) -> Result<(Decision, Vec<Remark>), Remark> {
        let mut decision = None;
        for line in self.lines() {
            let verdict = |line| {
                verdict(line, NO).map(|it| (false, it)).or(verdict(line, YES).map(|it| (true, it)))
            };
            let said = verdict(&line).or_else(|| verdict(self.split_label(&line).1));
            match (&decision, said) {
                (None, Some((true, _))) => decision = Some(Decision::Yes),
                (None, Some((false, rest))) => decision = Some(Decision::No(self.witness(rest)?)),
                (Some(Decision::Yes), Some((false, _)))
                | (Some(Decision::No(_)), Some((true, _))) => return Err(self.bad_line(&line)),
                (Some(Decision::No(None)), None) => {
                    decision = Some(Decision::No(self.witness(&line)?))
                }
                _ => self.pass_over(&line),
            }
        }
        Ok((decision.ok_or_else(|| self.no_answer())?, self.notes()))
    }

    /// The stretch of the tokens that is no prose and comes first, or else the longest.
    fn witness(&mut self, tokens: &[Token]) -> Result<Option<Placed<Word>>, Limit> {
        let is_punctuation =
            |it: &Token| it.is_any(":,;.。=-()[]{}∈∉") && self.hints.rules_out_token(it);
        let tokens = tokens.split_first().filter(|it| it.0.is(':')).map_or(tokens, |it| it.1);
        let runs: Vec<&[Token]> =
            tokens.chunk_by(|a, b| a.is_namelike() && b.is_namelike()).collect();
        let stretches = runs
            .split(|run| is_punctuation(&run[0]) || run[0].is_namelike() && self.is_spoken(run))
            .map(<[_]>::concat);
        let is_word = |it: &[Token]| {
            !it.is_empty() && !matches!(it, [only] if only.is('w') && self.hints.rules_out('w'))
        };
        // The name of a language or an expression may be longer than the word.
        let is_foreign = |it: &Token| {
            it.character()
                .is_some_and(|it| it.is_ascii() && !it.is_lowercase() && self.hints.rules_out(it))
        };
        let leading = runs.iter().find(|it| it[0].is_namelike()).filter(|it| !self.is_spoken(it));
        let found =
            stretches.map(|it| trim(&it).to_vec()).filter(|it| is_word(it)).rev().max_by_key(
                |it| {
                    // A lone `a` may start a sentence.
                    let leads =
                        leading.is_some_and(|run| run[0].span == it[0].span) && text_of(it) != "a";
                    (!it.iter().any(is_foreign), leads, it.len())
                },
            );
        found.map(|it| self.word(&it)).transpose()
    }
}

/// What follows, if the line starts with one of the spellings.
fn verdict<'t>(line: &'t [Token], spellings: &[&str]) -> Option<&'t [Token]> {
    spellings.iter().find_map(|spelling| {
        let (start, rest) = line.split_at_checked(spelling.chars().count())?;
        let ends = !spelling.is_ascii() || !rest.first().is_some_and(Token::is_namelike);
        // `no idea` is no verdict.
        let is_phrase = *spelling == "no"
            && ["idea", "clue", "time", "answer", "doubt", "difference"]
                .iter()
                .any(|it| text_of(trim(rest)).starts_with(it));
        (ends && !is_phrase && text_of(start).to_lowercase() == *spelling).then_some(rest)
    })
}
