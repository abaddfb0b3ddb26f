//! The few words and sentences that say something about an answer, and so are no mere prose.

use super::automaton::states;
use super::framing::without_ending;
use super::lexer::{Token, text_of};

pub const NEGATIONS: &[&str] = &["not", "non", "isn't", "aren't", "except", "ない", "以外"];
/// A line with no other words, such as `or ab` or `p to q on a`, belongs to the answer.
const LINKS: &[&str] = &["or", "and", "also", "plus", "from", "goes", "to", "on", "via"];
/// These change nothing in a declaration.
const FILLERS: &[&str] =
    &["the", "an", "only", "new", "also", "too", "and", "where", "here", "both"];
/// A longer line explains, and declares nothing.
const LONGEST: usize = 120;

/// For words of up to seven letters, in any case.
pub fn is_one_of(word: &[Token], words: &[&str]) -> bool {
    word.len() < 8 && words.contains(&text_of(word).to_lowercase().as_str())
}

pub fn is_link(word: &[Token]) -> bool {
    is_one_of(word, LINKS)
}

/// Whether a list with this word means other items than it names.
pub fn inverts(word: &[Token]) -> bool {
    is_one_of(word, NEGATIONS) || is_one_of(word, &["all", "but"])
}

/// The names in `The final states are p and q` or `T is the start symbol`, for one of these keys.
pub fn declared<'t>(line: &'t [Token], keys: &[&str]) -> Option<Vec<&'t [Token]>> {
    (line.len() <= LONGEST).then_some(())?;
    let words: Vec<_> = states::list(without_ending(line, "."))
        .into_iter()
        .filter(|it| !is_one_of(it, FILLERS))
        .collect();
    let verb = words.iter().position(|it| is_one_of(it, &["is", "are"]))?;
    let is_key = |words: &[&[Token]]| {
        let text = words.iter().map(|it| text_of(it).to_lowercase()).collect::<Vec<_>>().join(" ");
        keys.contains(&text.strip_prefix("a ").unwrap_or(&text))
    };
    let (subject, rest) = (&words[..verb], &words[verb + 1..]);
    let names = if is_key(subject) { rest } else { is_key(rest).then_some(subject)? };
    (!names.is_empty()).then(|| names.to_vec())
}
