//! Writes automata and their configurations so that they read back unchanged.

use super::states;
use crate::automata::run::Configuration;
use crate::automata::{Acceptance, Automaton, Move};
use crate::notation::listing::{Listing, Phrase};
use crate::notation::{Hints, lexer, spelling};

pub fn state(name: &str) -> String {
    let is_plain = name.chars().all(|it| it.is_ascii_alphanumeric() || "_'{},[]".contains(it));
    let reads_back = || {
        name.chars().all(|it| it.is_ascii_alphanumeric())
            || matches!(&lexer::lines(name, &Hints::default())[..], [line] if states::name(line).is_ok_and(|it| it == name))
    };
    if !name.is_empty() && name != "none" && is_plain && reads_back() {
        name.to_owned()
    } else {
        spelling::quoted(name)
    }
}

fn letter(name: &str) -> String {
    let is_bare = spelling::is_safe_bare(name)
        && name.chars().all(|it| it.is_alphanumeric() || "()+*".contains(it));
    if is_bare { name.to_owned() } else { spelling::quoted(name) }
}

fn sequence(symbols: impl Iterator<Item = String>) -> String {
    let written: Vec<String> = symbols.collect();
    if written.is_empty() { "ε".to_owned() } else { written.join(" ") }
}

/// By id. A longer name is one symbol to the reader only if it is popped somewhere.
fn stack_symbols(automaton: &Automaton) -> Vec<String> {
    let mut is_popped = vec![false; automaton.stack_symbols.len()];
    automaton.moves().iter().flat_map(|it| &it.pop).for_each(|&it| is_popped[it] = true);
    let written = automaton.stack_symbols.iter().zip(is_popped).map(|(name, is_popped)| {
        let rest = name
            .strip_prefix(|it: char| it.is_ascii_uppercase())
            .map(|it| it.trim_end_matches('\''));
        let is_name = name.len() == 1 || is_popped;
        if rest.is_some_and(|it| is_name && it.chars().all(|it| it.is_ascii_digit())) {
            name.to_owned()
        } else {
            letter(name)
        }
    });
    written.collect()
}

/// A line for each move.
pub fn moves(automaton: &Automaton) -> Vec<String> {
    let (states, symbols): (Vec<_>, _) =
        (automaton.states.iter().map(state).collect(), stack_symbols(automaton));
    let stack = |ids: &[usize]| match automaton.stack {
        Some(_) => format!(", {}", sequence(ids.iter().map(|&it| symbols[it].clone()))),
        None => String::new(),
    };
    let line = |it: &Move| {
        let read = sequence(it.read.iter().map(|&it| letter(&automaton.letters[it])));
        format!(
            "{}, {read}{} -> {}{}",
            states[it.from],
            stack(&it.pop),
            states[it.to],
            stack(&it.push)
        )
    };
    automaton.moves().iter().map(line).collect()
}

pub fn listing(automaton: &Automaton) -> Listing {
    let mut listing = Listing::default();
    let list = |ids: &mut dyn Iterator<Item = usize>| {
        ids.map(|it| state(&automaton.states[it])).collect::<Vec<_>>().join(", ")
    };
    let mut is_known = vec![false; automaton.states.len()];
    for it in automaton.moves() {
        is_known[it.from] = true;
        // As a target only, `{p,q}` would be read as two states.
        is_known[it.to] |= !automaton.states[it.to].starts_with('{');
    }
    automaton.starts.iter().for_each(|&it| is_known[it] |= !automaton.states[it].starts_with('{'));
    if is_known.contains(&false) {
        listing.push_plain(format!("states: {{{}}}", list(&mut (0..automaton.states.len()))));
    }
    listing.push_plain(format!("start: {}", list(&mut automaton.starts.iter().copied())));
    if let Some(stack) = automaton.stack {
        let symbols = stack_symbols(automaton);
        listing.push_plain(format!(
            "stack: {}",
            sequence(stack.bottom.map(|it| symbols[it].clone()).into_iter())
        ));
        listing.push_plain(format!("accept: {}", stack.accept));
    }
    if !automaton.finals.is_empty() {
        listing.push_plain(format!("final: {}", list(&mut automaton.finals.iter().copied())));
    } else if automaton.acceptance() != Acceptance::EmptyStack {
        listing.push_plain("final: -");
    }
    let lines = (0..)
        .zip(moves(automaton))
        .map(|(position, text)| vec![Phrase { text, part: Some(position) }]);
    listing.lines.extend(lines);
    listing
}

pub fn configuration(now: &Configuration, has_stack: bool) -> String {
    let written = |symbols: &[String]| {
        let is_bare =
            |it: &String| it.chars().all(|it| it.is_ascii_alphanumeric() || "()+*".contains(it));
        let spelled =
            symbols.iter().map(|it| if is_bare(it) { it.clone() } else { spelling::quoted(it) });
        let is_compact = symbols.iter().all(|it| it.len() == 1 && is_bare(it));
        if is_compact && !symbols.is_empty() { symbols.concat() } else { sequence(spelled) }
    };
    let stack = if has_stack { format!(", {}", written(&now.stack)) } else { String::new() };
    format!("({}, {}{stack})", state(&now.state), written(&now.input))
}

/// A configuration per line. The middle of a run longer than `most` is left out.
pub fn run(run: &[Configuration], has_stack: bool, most: usize) -> String {
    let mut lines: Vec<String> =
        run.iter().take(most + 1).map(|it| configuration(it, has_stack)).collect();
    lines.iter_mut().skip(1).for_each(|line| line.insert_str(0, "|- "));
    lines.extend(
        run.last()
            .filter(|_| run.len() > most + 1)
            .map(|it| format!("|-* {}", configuration(it, has_stack))),
    );
    lines.join("\n")
}
