//! Finds up to three edits that give a grammar, an automaton or an expression the target's language.
//!
//! The search keeps *samples*: words that showed some attempt to be wrong. An edit is of interest if
//! it mends one chosen sample and spoils no other, which turns down nearly all edits at once. One that
//! is right on every sample is held against all short words, and then fully compared. If no single
//! edit will do, the few that mend the most samples are edited again.
//!
//! Take S → aSa | ab, with the target S → aSb | ε. The samples are the extra word aaba and the missing
//! words ε and aabb. Changing aSa to aSb mends the first and the last. Of the edits to that, adding
//! S → ε mends the other, and the comparison confirms the two.
//!
//! A grammar that is written almost like the target needs less search: the edits between the two are
//! a repair, and only a shorter one is looked for.
//!
//! A round tries O(size × symbols) edits, most at the cost of one parse of a short word. All rounds
//! draw on one budget. So a repair may be missed, and a later round may find a longer one.
//!
//! The loop is counterexample-guided synthesis, as in Solar-Lezama, Tancau, Bodík, Seshia and
//! Saraswat, "Combinatorial sketching for finite programs" (2006), with a beam search around it.

mod chart;
mod difference;
mod draft;
mod expression;
mod goal;
mod moves;
mod rules;
mod search;
#[cfg(test)]
mod tests;

pub use draft::Edit;
pub use expression::Expression;
pub use goal::{Confirmations, Goal};
pub use moves::Moves;
pub use rules::Rules;
pub use search::MAX_EDITS;
