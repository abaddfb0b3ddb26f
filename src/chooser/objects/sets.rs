//! Finds a set in an answer. It has to stand on one line, unless it is the whole answer.

use crate::chooser::candidate::{Candidate, Found, MAX_CANDIDATES};
use crate::chooser::doubt::{Doubt, WriteUpNote, doubt_at};
use crate::chooser::role::Role;
use crate::notation::remark::{Remark, Span};
use crate::notation::{Hints, set};
use crate::object::Object;

/// None if no line has a set.
pub fn find(text: &str, hints: &Hints) -> Option<Found<Object>> {
    let (mut candidates, mut explanation, mut start) = (Vec::new(), Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        let place = Span::new(start, start + line.trim_end().len());
        start += line.len();
        let has_room = candidates.len() <= MAX_CANDIDATES;
        match line.contains('{').then(|| has_room.then(|| on_line(line, place, hints))?) {
            Some(candidate) => candidates.push(candidate.ok_or(place)),
            None => explanation.extend((!line.trim().is_empty()).then_some((line.trim(), place))),
        }
    }
    let unread = candidates.iter().find_map(|it| it.as_ref().err().copied());
    let candidates: Vec<_> = candidates.into_iter().flatten().collect();
    let mut found = (!candidates.is_empty()).then(|| Found::new(candidates))?;
    found.doubts.always.extend(unread.map(|place| doubt_at(Some(place), Doubt::WordsRestrict)));
    // A line such as `where n > 0` goes on from the set.
    if let Some(&(_, place)) = explanation.iter().find(|(line, _)| {
        !line.starts_with(char::is_uppercase) || line.contains(['<', '>', '≤', '≥', '≠'])
    }) {
        found.doubts.always.push(doubt_at(Some(place), Doubt::WordsRestrict));
    } else if !explanation.is_empty() {
        found
            .notes
            .push(Remark::general(WriteUpNote::ExplanationPassedOver { lines: explanation.len() }));
    }
    Some(found)
}

/// Words beside the set may change its meaning, as `not` would. A label of one word does not.
fn on_line(line: &str, place: Span, hints: &Hints) -> Option<Candidate<Object>> {
    let read = |text: &str| {
        Some(Candidate::of(set::read(text, hints, &[]).ok()?.into(), Vec::new(), Role::Plain))
    };
    let labelled =
        line.split_once(':').filter(|(label, _)| label.trim().chars().all(char::is_alphabetic));
    if let Some(whole) = read(labelled.map_or(line, |(_, rest)| rest)) {
        return Some(whole);
    }
    let (first, last) = (line.find('{')?, line.rfind('}')?);
    let mut candidate = read(line.get(line[..first].trim_end_matches('\\').len()..=last)?)?;
    candidate.doubts.always.push(doubt_at(Some(place), Doubt::WordsRestrict));
    Some(candidate)
}
