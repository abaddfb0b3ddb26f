//! Writes a set as its author did, with one spelling for each sign.

use super::signs::{Kind, Sign, closing};

/// These have a space on each side.
const SPACED: &[&str] = &[
    "<",
    ">",
    "<=",
    ">=",
    "=",
    "!=",
    "≡",
    "≢",
    "in",
    "∉",
    "and",
    "or",
    "implies",
    "iff",
    "union",
    "intersect",
];
const TYPESET: [(&str, &str); 10] = [
    ("<=", "≤"),
    (">=", "≥"),
    ("!=", "≠"),
    ("=", "="),
    ("in", "∈"),
    ("union", "∪"),
    ("intersect", "∩"),
    ("-", "−"),
    ("ε", "ε"),
    ("Σ", "Σ"),
];

/// It reads back as the same set.
pub fn plain(signs: &[Sign]) -> String {
    written(signs, &|sign| match sign.kind {
        Kind::Quoted => quoted(&sign.text),
        _ => sign.text.clone(),
    })
}

pub fn quoted(letter: &str) -> String {
    if letter.contains('\'') { format!("\"{letter}\"") } else { format!("'{letter}'") }
}

/// In the Markdown of a prompt, with `^{…}` and `_{…}`.
pub fn typeset(signs: &[Sign]) -> String {
    let (mut shown, mut at) = (Vec::new(), 0);
    while let Some(sign) = signs.get(at) {
        let script = Some(&signs[at + 1..]).filter(|_| sign.is_any(&["^", "_"]));
        let length = script.map_or(0, script_length);
        let inside = match &signs[at + 1..=at + length] {
            [open, inside @ .., _] if open.is("(") => inside,
            inside => inside,
        };
        let is_star =
            sign.is("*") && !sign.is_spaced && !signs.get(at + 1).is_some_and(is_number_start);
        let text = match length {
            0 if is_star => "^{*}".to_owned(),
            0 => spelled(sign).replace('*', "\\*"),
            // Markdown cannot raise twice, so what is raised within is left as it is typed.
            _ => format!("{}{{{}}}", sign.text, written(inside, &spelled).replace(['{', '}'], "")),
        };
        let is_spaced = sign.is_spaced && length == 0;
        shown.push(Sign { text, is_spaced, ..sign.clone() });
        at += 1 + length;
    }
    written(&shown, &|sign| sign.text.clone())
}

fn is_number_start(next: &Sign) -> bool {
    !next.is_spaced
        && (next.is_any(&["#", "|"]) || next.name().is_some_and(|it| "ijkmn".contains(it)))
}

/// How many signs are raised or lowered.
fn script_length(rest: &[Sign]) -> usize {
    let digits =
        rest.iter().enumerate().take_while(|(at, it)| it.is_digit() && (*at == 0 || !it.is_spaced));
    match rest {
        [open, ..] if open.is("(") => closing(rest).map_or(0, |end| end + 1),
        [bar, inside @ ..] if bar.is("|") => {
            inside.iter().position(|it| it.is("|")).map_or(0, |end| end + 2)
        }
        [_, factorial, ..] if factorial.is("!") => 2,
        [first, ..] if !first.is("#") => digits.count().max(1),
        _ => 0,
    }
}

fn spelled(sign: &Sign) -> String {
    let typeset = TYPESET.iter().find(|(operator, _)| sign.is(operator));
    match sign.kind {
        Kind::Quoted => format!("`{}`", sign.text.replace('`', "'")),
        _ => typeset.map_or(sign.text.clone(), |(_, typeset)| (*typeset).to_owned()),
    }
}

fn written(signs: &[Sign], spell: &dyn Fn(&Sign) -> String) -> String {
    let mut text = String::new();
    for (at, sign) in signs.iter().enumerate() {
        let is_apart = at.checked_sub(1).is_some_and(|before| {
            let before = &signs[before];
            let is_padded = sign.is_any(SPACED) || before.is_any(SPACED) || before.is(",");
            // Straight after a letter, a quote would be its prime.
            let is_padded = is_padded || sign.kind == Kind::Quoted && before.is_alphabetic();
            sign.is_spaced && !sign.is(",") || is_padded
        });
        text.extend(is_apart.then_some(' '));
        text += &spell(sign);
    }
    text
}
