//! The grammars and answers that are measured, all of the project's own making.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

pub const COURSE: &str = include_str!("../pairs.txt");
pub const REGULAR: &str = include_str!("../regular-pairs.txt");
pub const PARENTHESIS: &str = "S -> (a) | (aS) == S -> (a) | (aA); A -> (a) | (aS)
S -> (AC) | (BC) | (C); A -> (a) | (bB); B -> (b) | (bA); C -> (c) == S -> (DC) | (C); D -> (a) | (b) | (bD); C -> (c)
S -> (a) | (A); A -> (a) == start: X, Y; X -> (a); Y -> (X)
S -> (SS) | (a) | (b) == S -> (SS) | (AA) | (a) | (b); A -> (a) | (SA)
E -> (E+E) | (E*E) | (x) == start: E, T; E -> (E+E) | (E+T) | (T+E) | (T+T) | (x); T -> (E*E) | (E*T) | (T*E) | (T*T)";

/// The texts of each pair. A line holds two, with `==` between them and `;` for their line ends.
pub fn pairs(text: &str) -> Vec<[String; 2]> {
    let lines = text
        .lines()
        .filter(|line| !line.starts_with("//"))
        .filter_map(|line| line.split_once(" == "));
    lines.map(|(first, second)| [first, second].map(|text| text.replace("; ", "\n"))).collect()
}

/// The grammar with one symbol of a right side changed, dropped or doubled, or one right side dropped.
pub fn with_slip(grammar: &str, rng: &mut ChaCha8Rng) -> String {
    let mut lines: Vec<(&str, Vec<String>)> = grammar
        .lines()
        .filter_map(|line| line.split_once(" -> "))
        .map(|(left, right)| (left, right.split(" | ").map(str::to_owned).collect()))
        .collect();
    let symbols: Vec<char> = lines
        .iter()
        .flat_map(|(_, sides)| sides.concat().chars().collect::<Vec<_>>())
        .filter(|&symbol| symbol != 'ε')
        .chain(['a'])
        .collect();
    let line: usize = rng.random_range(0..lines.len());
    let sides: &mut Vec<String> = &mut lines[line].1;
    let at: usize = rng.random_range(0..sides.len());
    let mut side: Vec<char> = sides[at].chars().collect();
    let place: usize = rng.random_range(0..side.len());
    match rng.random_range(0..4) {
        0 if sides.len() > 1 => side.clear(),
        1 if side.len() > 1 => _ = side.remove(place),
        2 if side != ['ε'] => side.insert(place, side[place]),
        _ => side[place] = symbols[rng.random_range(0..symbols.len())],
    }
    sides[at] = side.into_iter().collect();
    sides.retain(|side| !side.is_empty());
    lines.iter().map(|(left, sides)| format!("{left} -> {}\n", sides.join(" | "))).collect()
}

/// It reduces to `size` nonterminals. With `copies`, each is there so many times.
pub fn parenthesis_grammar(size: usize, copies: usize) -> String {
    let name = |number: usize| format!("<n{}>", number % (size * copies));
    let rules = (0..size * copies).map(|number| {
        format!(
            "{} -> (a {}) | (b {} c){}\n",
            name(number),
            name(number + 1),
            name(number + 7),
            if number % size == 0 { " | (a)" } else { "" }
        )
    });
    rules.collect()
}

/// A programming language with ten rules, and a few more, for each feature.
pub fn programming_language(features: usize) -> String {
    let mut text: String = "<program> -> <statement> | <statement> <program>\n<block> -> '{' '}' | '{' <program> '}'\n\
        <statement> -> <block> | <e0> ';'\n<e12> -> 'name' | 'number' | '(' <e0> ')'\n".to_owned();
    for level in 0..12 {
        text += &format!("<e{level}> -> <e{}>\n", level + 1);
    }
    for feature in 0..features {
        let (level, next) = (feature % 12, feature % 12 + 1);
        text += &format!(
            "<statement> -> 'do{feature}' <head{feature}> <block> <tail{feature}>\n<head{feature}> -> '(' <list{feature}> ')' | 'name'\n\
             <list{feature}> -> <item{feature}> | <list{feature}> ',' <item{feature}>\n<item{feature}> -> <e0> | 'name' 'as{feature}' <e0>\n\
             <tail{feature}> -> ε | 'else{feature}' <statement>\n<e{level}> -> <e{level}> 'op{feature}' <e{next}>\n"
        );
    }
    text
}

/// The languages of the first pairs of `COURSE`, in set notation.
pub fn sets() -> Vec<String> {
    let lines = include_str!("../sets.txt").lines().filter(|line| !line.starts_with("//"));
    lines.map(|line| format!("set: {line}")).collect()
}
