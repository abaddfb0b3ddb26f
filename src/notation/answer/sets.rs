//! Sets of symbols, of pairs and of classes.

use super::{AnswerReader, Placed};
use crate::base::limits::Limit;
use crate::notation::framing::without_list_marker;
use crate::notation::lexer::{Token, runs, span_of, text_of};
use crate::notation::remark::Remark;
use crate::notation::sentence::NEGATIONS;
use crate::notation::vocabulary::Role;

const NOTHING: &[&str] =
    &["none", "nothing", "empty", "empty set", "no", "なし", "無し", "空", "空集合", "-", "φ", "ϕ"];

/// One line of symbols.
pub struct SetLine {
    /// The nonterminal before `:` or `=`, as in `unit(E) = {F, I}`.
    pub owner: Option<String>,
    /// The symbols between each two brackets, or else of the whole line.
    pub groups: Vec<Vec<Placed<String>>>,
}

impl AnswerReader<'_> {
    pub fn sets(mut self) -> Result<(Vec<SetLine>, Vec<Remark>), Remark> {
        let mut lines = Vec::new();
        for line in self.lines() {
            let (label, content) = self.split_label(without_list_marker(&line));
            let mut names = runs(label).map(text_of);
            let owner = names.find(|it| self.vocabulary.role(it) == Some(Role::Nonterminal));
            let groups = self.groups(content, !label.is_empty())?;
            // `C is not` lists a symbol that is not meant, and `A: yes` means one that is not listed.
            let has_symbols = groups.as_ref().is_some_and(|it| !it.is_empty());
            let word = self.spoken_one_of(&line, NEGATIONS).filter(|_| has_symbols);
            let word = word.or(self.spoken_one_of(content, &["yes"]).filter(|_| owner.is_some()));
            self.note_unheeded(word);
            match groups {
                Some(groups) => lines.push(SetLine { owner, groups }),
                None => self.pass_over_in_list(&line),
            }
        }
        if lines.is_empty() { Err(self.no_answer()) } else { Ok((lines, self.notes())) }
    }

    /// None for prose. A few words among the symbols, such as `and`, are left out.
    pub(super) fn groups(
        &mut self,
        tokens: &[Token],
        is_labelled: bool,
    ) -> Result<Option<Vec<Vec<Placed<String>>>>, Limit> {
        let text = text_of(&tokens[..tokens.len().min(12)]).to_lowercase();
        if NOTHING.contains(&text.trim_end_matches(['.', '。']))
            && self.vocabulary.role(&text).is_none()
        {
            return Ok(Some(Vec::new()));
        }
        let is_ascii = |it: &Token| it.character().is_some_and(|it| it.is_ascii());
        let runs = tokens
            .chunk_by(|a, b| a.is_namelike() && b.is_namelike() && is_ascii(a) == is_ascii(b));
        let (spoken, formal): (Vec<_>, Vec<_>) =
            runs.partition(|run| run[0].is_namelike() && self.is_spoken(run));
        let formal = formal.concat();
        let is_set = formal.iter().any(|it| it.is_any("{∅"));
        let is_list = is_labelled || formal.iter().any(|it| it.is_any(",("));
        let mut groups = vec![Vec::new()];
        let mut has_nonterminal = false;
        for piece in self.vocabulary.split(&formal, true, &mut self.budget)? {
            has_nonterminal |= piece.role == Role::Nonterminal && !piece.is_unknown;
            if piece.name.len() == 1 && "(){};".contains(&piece.name) {
                groups.push(Vec::new());
            } else if let Some(group) = groups.last_mut().filter(|_| {
                piece.name != ","
                    && (!piece.is_unknown || piece.name.contains(char::is_alphanumeric))
            }) {
                group.push(Placed { value: piece.name, place: piece.span });
            }
        }
        groups.retain(|it| !it.is_empty());
        let is_prose =
            !spoken.is_empty() && !is_set && (!has_nonterminal || spoken.len() > 2 && !is_list);
        Ok((!is_prose && (span_of(tokens).is_some() || is_labelled)).then_some(groups))
    }
}
