//! What surrounds the content of a text: list markers, headers such as `start:`, and prose.

use rustc_hash::FxHashSet;

use super::lexer::{Token, runs, span_of, text_of, trim};
use super::remark::Span;
use super::{sentence, vocabulary};

pub const START_KEYS: &[&str] = &[
    "start",
    "starts",
    "start symbol",
    "start symbols",
    "start variable",
    "start state",
    "initial",
    "initial state",
    "開始記号",
    "初期状態",
];

/// The line without `1.`, `(2)`, `-` or a bullet at its start.
pub fn without_list_marker(line: &[Token]) -> &[Token] {
    let opened = usize::from(line.first().is_some_and(|it| it.is('(')));
    let digits = line[opened..].iter().take_while(|it| it.is_any("0123456789")).count();
    let (marker, rest) = line.split_at((opened + digits + 1).min(line.len()));
    let is_number = digits > 0 && marker.last().is_some_and(|it| it.is_any(".):"));
    let is_dash =
        matches!(marker, [it] if it.is_any("-*+>")) && rest.first().is_some_and(Token::is_space);
    let is_bullet = matches!(marker, [it] if it.is_any("•・·◦▪"));
    if (is_number || is_dash || is_bullet) && !rest.is_empty() { trim(rest) } else { line }
}

/// The value of a line `key: value` or `key = value`, if its key is one of these.
pub fn header<'t>(line: &'t [Token], keys: &[&str]) -> Option<&'t [Token]> {
    let at = line.iter().take(32).position(|it| it.is_any(":="))?;
    let key = text_of(trim(&line[..at])).to_lowercase().replace(['-', '_'], " ");
    keys.contains(&key.as_str()).then(|| trim(&line[at + 1..]))
}

/// What is inside, if the tokens begin and end with these signs.
pub fn enclosed(tokens: &[Token], open: char, close: char) -> Option<&[Token]> {
    match tokens {
        [first, inside @ .., last] if first.is(open) && last.is(close) => Some(trim(inside)),
        _ => None,
    }
}

/// The tokens without the sign that ends their sentence, if it is one of these.
pub fn without_ending<'t>(tokens: &'t [Token], signs: &str) -> &'t [Token] {
    match trim(tokens) {
        [rest @ .., last] if last.is_any(signs) => trim(rest),
        tokens => tokens,
    }
}

/// A line of dashes or the like.
pub fn is_ruler(line: &[Token]) -> bool {
    line.iter().all(|it| it.is_any("-=_~;:+|─┼") || it.is_space())
}

/// The items of `A, B`, `A B` or `{A, B}`. A bracketed item may hold commas and spaces.
pub fn items(tokens: &[Token]) -> Vec<&[Token]> {
    let mut rest = set_content(tokens).unwrap_or(tokens);
    let mut items = Vec::new();
    while !rest.is_empty() {
        let bare = rest.iter().take_while(|it| !it.is_space() && !it.is_any(",;")).count();
        let length = vocabulary::bracketed(rest).unwrap_or(bare);
        items.extend((length > 0).then_some(&rest[..length]));
        rest = &rest[length.max(1)..];
    }
    items
}

/// What is between the braces, if the first is closed by the last.
pub fn set_content(tokens: &[Token]) -> Option<&[Token]> {
    let (inside, mut depth) = (enclosed(tokens, '{', '}')?, 0);
    let closed = tokens.iter().position(|token| {
        depth += i32::from(token.is('{')) - i32::from(token.is('}'));
        depth == 0
    });
    (closed == Some(tokens.len() - 1)).then_some(inside)
}

/// The items as names, if each is one.
pub fn names(tokens: &[Token]) -> Option<Vec<(String, Span)>> {
    items(tokens).into_iter().map(|it| Some((vocabulary::sole_name(it)?, span_of(it)?))).collect()
}

/// Whether a line is words, and not a stray part of the answer: it uses letters of its own.
pub fn is_prose(line: &[Token], answer_letters: &FxHashSet<char>) -> bool {
    let words = line.split(Token::is_space).filter(|it| !sentence::is_link(it));
    let characters = words.flatten().filter_map(Token::character);
    let is_foreign =
        |it: &char| it.is_alphabetic() && !it.is_uppercase() && !answer_letters.contains(it);
    let foreign: FxHashSet<char> = characters.filter(is_foreign).collect();
    foreign.len() >= 3 || foreign.len() == 2 && !line.iter().any(|it| it.is('|'))
}

/// Whether a line starts like a rule with something else for its arrow: `S = aS`, `S1 > b`.
pub fn lacks_arrow(line: &[Token]) -> bool {
    let length = vocabulary::bracketed(line)
        .unwrap_or(line.iter().take_while(|it| it.is_namelike()).count());
    let (name, rest) = (&line[..length], trim(&line[length..]));
    let letters =
        name.iter().filter(|it| !it.is_suffix() && it.character().is_some_and(char::is_alphabetic));
    let is_symbol = name.first().is_some_and(|it| it.is_any("<[")) || letters.count() == 1;
    let has_side = rest.iter().any(|it| it.is_namelike() || it.is_any("(["));
    let is_worded =
        runs(rest).any(|run| run.len() > 8) || rest.iter().filter(|it| it.is_space()).count() > 12;
    is_symbol && has_side && !is_worded && rest.first().is_some_and(|it| it.is_any("=:>-<?←"))
}
