//! Sends a wrong answer to review if it is more likely misread than wrong.

use super::mark::{Mark, Status};
use super::problem::Task;
use crate::base::OrderedSet;
use crate::base::message::messages;
use crate::language::comparison::Verdict;
use crate::notation::remark::{Note, Remark};
use crate::notation::spelling::EMPTY_SET;

/// Signs of notation. Those that courses use as terminals, such as `#` and `+`, are left out.
const PUNCTUATION: &str = ".,;:%?\\/\"'`=<>()[]{}";
/// So many letters from the middle of the alphabet come from words.
const LETTERS_OF_WORDS: usize = 2;
const MOST_NAMED: usize = 12;

messages! {
    pub enum Doubt {
        PerhapsMisread { symbols: Vec<String> },
        PerhapsInRemark,
    }
}

pub fn reviewed_if_misread(mut mark: Mark, task: &dyn Task) -> Mark {
    if let Some(doubt) = (mark.status == Status::Incorrect).then(|| doubt(&mark, task)).flatten() {
        mark.send_to_review(Remark::general(doubt));
    }
    mark
}

fn doubt(mark: &Mark, task: &dyn Task) -> Option<Doubt> {
    let mut symbols = unread(mark, task)?;
    let characters = || symbols.iter().filter_map(|it| it.parse::<char>().ok());
    let is_sign = |it: char| {
        !it.is_ascii() && it != EMPTY_SET
            || PUNCTUATION.contains(it)
            // Steps and cells are numbered, and rules are not.
            || it.is_ascii_digit() && mark.object.is_none()
    };
    if characters().any(is_sign)
        || characters().filter(|it| ('e'..='w').contains(it)).count() >= LETTERS_OF_WORDS
        || mark.object.is_none() && symbols.iter().any(|it| it.chars().count() > 1)
    {
        symbols.truncate(MOST_NAMED);
        return Some(Doubt::PerhapsMisread { symbols });
    }
    let has_items = |it: &Remark| it.message == Note::PassedOverSymbols.into();
    mark.notes.iter().any(has_items).then_some(Doubt::PerhapsInRemark)
}

/// What the exercise has no meaning for. None if the answer would be wrong without it too.
fn unread(mark: &Mark, task: &dyn Task) -> Option<Vec<String>> {
    let Some(target) = task.target() else {
        let distinct: OrderedSet<_> = mark.notes.iter().filter_map(Remark::unread).collect();
        return Some(distinct.into_iter().map(str::to_owned).collect());
    };
    mark.comparison.as_ref().filter(|it| it.verdict == Verdict::Different)?;
    let (known, mut symbols) = (task.hints().alphabet.as_ref()?, mark.object.as_ref()?.alphabet());
    let has_letter = |letter: &String| symbols.iter().any(|it| it.contains(letter));
    target.trimmed().alphabet().iter().all(has_letter).then_some(())?;
    symbols.retain(|it| !known.contains(it));
    Some(symbols)
}
