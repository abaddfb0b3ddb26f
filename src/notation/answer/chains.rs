//! Derivations and runs: chains of sentential forms and of configurations.

use super::{AnswerReader, Placed};
use crate::automata::Automaton;
use crate::automata::run::Configuration;
use crate::base::limits::Limit;
use crate::notation::Hints;
use crate::notation::automaton::states;
use crate::notation::framing::{enclosed, without_ending, without_list_marker};
use crate::notation::lexer::{Lexeme, Token, span_of, text_of, trim};
use crate::notation::remark::Remark;
use crate::notation::vocabulary::Vocabulary;

/// Sentential forms, each as the names of its symbols.
pub type Forms = Vec<Placed<Vec<String>>>;

impl AnswerReader<'_> {
    /// A new derivation begins with each line that begins with a start symbol alone.
    pub fn derivations(mut self) -> Result<(Vec<Forms>, Vec<Remark>), Remark> {
        let mut derivations: Vec<Forms> = Vec::new();
        let (mut goes_on, mut count) = (false, 0);
        let lines = self.lines();
        let has_double = lines.iter().flatten().any(|it| self.is_double_arrow(it));
        for line in lines {
            let line = if has_double { self.without_rules(&line) } else { line };
            let has_arrow = line.iter().any(Token::is_arrow);
            let is_numbered = line.iter().take(2).any(|it| {
                it.character().is_some_and(|it| it.is_ascii_digit() && self.hints.rules_out(it))
            });
            let unmarked =
                if has_arrow || is_numbered { without_list_marker(&line) } else { &line };
            let (label, content) = self.split_label(unmarked);
            let content = if self.is_prose(label) { content } else { unmarked };
            if !has_arrow && (content.is_empty() || self.is_prose(content)) {
                self.pass_over(&line);
                continue;
            }
            let ending: String = ".,;。".chars().filter(|&it| self.hints.rules_out(it)).collect();
            let joiners: String = "=⊢".chars().filter(|&it| self.hints.rules_out(it)).collect();
            let parts =
                without_ending(content, &ending).split(|it| it.is_arrow() || it.is_any(&joiners));
            for (position, part) in parts.enumerate() {
                let part = if position > 0 { self.without_arrow_marks(part) } else { trim(part) };
                let Some(place) = span_of(part) else { continue };
                let value = self.symbols(part)?;
                count += 1 + value.len();
                Limit::Symbols.check(count)?;
                let begins = position == 0
                    && !goes_on
                    && matches!(&value[..], [only] if self.hints.starts.contains(only));
                match derivations.last_mut().filter(|_| !begins) {
                    Some(forms) => forms.push(Placed { value, place }),
                    None => derivations.push(vec![Placed { value, place }]),
                }
            }
            goes_on = content.last().is_some_and(Token::is_arrow);
        }
        if derivations.is_empty() { Err(self.no_answer()) } else { Ok((derivations, self.notes())) }
    }

    fn is_double_arrow(&self, token: &Token) -> bool {
        token.is_arrow()
            && self
                .text
                .get(token.span.range())
                .is_some_and(|it| it.contains(['=', '＝', '⇒', '⟹', 'R', 'L']))
    }

    /// The line without the rules that are noted beside its steps, as in `=> aSb (S -> aSb)`.
    fn without_rules(&self, line: &[Token]) -> Vec<Token> {
        let mut kept: Vec<Token> = Vec::new();
        let mut is_in_rule = false;
        for token in line {
            if token.is_arrow() {
                is_in_rule = !self.is_double_arrow(token);
            }
            if !is_in_rule {
                kept.push(token.clone());
            } else if token.is_arrow() {
                let step = kept.iter().rposition(Token::is_arrow).map_or(0, |it| it + 1);
                let before = &kept[step..];
                let by = (1..before.len()).find(|&at| {
                    before[at - 1].is_space()
                        && before[at..]
                            .split(Token::is_space)
                            .next()
                            .is_some_and(|it| self.is_spoken(it))
                });
                let left = trim(before)
                    .iter()
                    .rposition(|it| it.is_space() || it.is_any("(["))
                    .map(|it| it + before.iter().take_while(|it| it.is_space()).count());
                kept.truncate(step + by.or(left).unwrap_or(0));
            }
        }
        trim(&kept).to_vec()
    }

    /// Without the `*`, `_lm` or `^1` that decorates the arrow before it.
    fn without_arrow_marks<'t>(&self, part: &'t [Token]) -> &'t [Token] {
        let mark = part.split(Token::is_space).next().unwrap_or_default();
        let is_unknown = |it: &Token| self.hints.rules_out_token(it);
        let is_mark = mark.len() < part.len()
            && mark.first().is_some_and(is_unknown)
            && (mark[0].is_any("_^") || ["lm", "rm"].contains(&text_of(mark).as_str()));
        let stars = part.iter().take_while(|it| it.is_any("^*") && is_unknown(it)).count();
        trim(&part[if is_mark { mark.len() } else { stars }..])
    }

    pub fn run(
        mut self,
        automaton: &Automaton,
    ) -> Result<(Vec<Placed<Configuration>>, Vec<Remark>), Remark> {
        let stack_symbols = Vocabulary::new(&Hints::default(), automaton.stack_symbols.iter());
        let (mut run, mut count) = (Vec::new(), 0);
        for line in self.lines() {
            let (label, content) = self.split_label(&line);
            let content = if self.is_prose(label) { content } else { without_list_marker(&line) };
            let state = states::split_first(content).and_then(|it| states::name(it.0).ok());
            let is_formal = content.iter().any(|it| it.is_any("([<⊢|"))
                && content.iter().any(|it| it.is(','))
                || state.is_some_and(|it| automaton.states.find(&it).is_some());
            if content.is_empty() || !is_formal && self.is_prose(content) {
                self.pass_over(&line);
                continue;
            }
            for part in with_turnstiles_as_arrows(content).split(Token::is_arrow) {
                let part = trim(&part[part.iter().take_while(|it| it.is_any("*^")).count()..]);
                let Some(place) = span_of(part) else { continue };
                let value = self
                    .configuration(without_ending(part, ".,;。"), automaton, &stack_symbols)?
                    .ok_or_else(|| self.bad_line(part))?;
                count += 1 + value.input.len() + value.stack.len();
                Limit::Symbols.check(count)?;
                run.push(Placed { value, place });
            }
        }
        if run.is_empty() { Err(self.no_answer()) } else { Ok((run, self.notes())) }
    }

    fn configuration(
        &mut self,
        tokens: &[Token],
        automaton: &Automaton,
        stack_symbols: &Vocabulary,
    ) -> Result<Option<Configuration>, Remark> {
        let inside = [('(', ')'), ('[', ']'), ('<', '>')]
            .iter()
            .find_map(|&(open, close)| enclosed(tokens, open, close));
        let Some((state, mut input)) = states::split_first(inside.unwrap_or(tokens)) else {
            return Ok(None);
        };
        let mut stack = Vec::new();
        if automaton.stack.is_some() {
            let Some(comma) = input.iter().rposition(|it| it.is(',')) else { return Ok(None) };
            let written = trim(&input[comma + 1..]);
            let is_symbol = stack_symbols.role(&text_of(written)).is_some();
            if is_symbol || !self.pieces(written)?.is_empty() {
                stack.extend(
                    stack_symbols
                        .split(written, true, &mut self.budget)?
                        .into_iter()
                        .map(|it| it.name),
                );
            }
            input = trim(&input[..comma]);
        } else if self.hints.rules_out(',') && input.iter().any(|it| it.is(',')) {
            return Ok(None);
        }
        Ok(Some(Configuration { state: states::name(state)?, input: self.symbols(input)?, stack }))
    }
}

/// `⊢`, `|-` and `|--` become arrows.
fn with_turnstiles_as_arrows(line: &[Token]) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    for token in line {
        match tokens.last_mut() {
            Some(last) if token.is('-') && (last.is('|') || last.is_arrow()) => {
                last.lexeme = Lexeme::Arrow
            }
            Some(last) if token.is_arrow() && last.is('|') => last.lexeme = Lexeme::Arrow,
            _ if token.is('⊢') => tokens.push(Token { lexeme: Lexeme::Arrow, span: token.span }),
            _ => tokens.push(token.clone()),
        }
    }
    tokens
}
