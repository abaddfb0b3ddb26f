//! Questions about the languages of grammars: their words, membership, and equality.

mod bounded;
pub mod comparison;
pub mod derivation;
pub mod earley;
pub mod overlap;
pub mod renaming;
pub mod slices;
#[cfg(test)]
mod tests;

use comparison::{CompareOptions, Comparison, Method};

use crate::base::limits::Limit;
use crate::grammar::Grammar;

/// Tries the proofs, cheapest first, and then looks for a difference.
pub fn compare(
    first: &Grammar,
    second: &Grammar,
    options: CompareOptions,
) -> Result<Comparison, Limit> {
    Limit::Length.check(options.max_length.unwrap_or(0))?;
    let is_whole = !(options.second_without_epsilon && second.generates_epsilon());
    if is_whole && renaming::same_up_to_renaming(first, second) {
        return Ok(Comparison::equal(Method::Renaming));
    }
    bounded::search([first, second], options)
}
