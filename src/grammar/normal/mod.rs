//! Simplification and normal forms, a file per pass. Each pass says what holds after it.

mod chomsky;
pub mod epsilon;
mod greibach;
mod left_corner;
mod left_recursion;
pub mod start;
mod unit;
pub mod useless;

pub use left_recursion::LeftCorners;

use super::Grammar;
use super::step::Construction;
use crate::base::limits::Limit;

/// The choices on which courses differ.
#[derive(Clone, Copy, Debug, Default)]
pub struct Conventions {
    /// Where a form has no ε-rules, make L − {ε} rather than add S → ε.
    pub drop_epsilon: bool,
    /// No start symbol may occur on a right side.
    pub isolate_start: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NormalForm {
    Cfg,
    NoUseless,
    NoEpsilon,
    NoUnit,
    Simplified,
    Cnf,
    Gnf,
    NoLeftRecursion,
}

impl NormalForm {
    /// Whether S → ε is the only ε-rule that the form permits.
    pub fn bars_epsilon_rules(self) -> bool {
        matches!(self, Self::NoEpsilon | Self::Simplified | Self::Cnf | Self::Gnf)
    }
}

pub fn convert(
    grammar: &Grammar,
    form: NormalForm,
    conventions: Conventions,
) -> Result<Construction, Limit> {
    let mut work = Construction::begin(grammar);
    let mut lost_epsilon = form.bars_epsilon_rules() && !conventions.drop_epsilon;
    match form {
        NormalForm::Cfg => {}
        NormalForm::NoUseless => useless::remove(&mut work),
        NormalForm::NoEpsilon => epsilon::remove(&mut work)?,
        NormalForm::NoUnit => unit::remove(&mut work)?,
        NormalForm::Simplified => simplify(&mut work)?,
        NormalForm::Cnf => {
            simplify(&mut work)?;
            chomsky::name_terminals(&mut work)?;
            chomsky::chain_long_rules(&mut work)?;
        }
        NormalForm::Gnf => {
            simplify(&mut work)?;
            greibach::convert(&mut work)?;
        }
        NormalForm::NoLeftRecursion => lost_epsilon = left_recursion::convert(&mut work)?,
    }
    let restore_epsilon = lost_epsilon && grammar.generates_epsilon();
    if restore_epsilon || conventions.isolate_start {
        start::isolate(&mut work)?;
    }
    if restore_epsilon {
        start::restore_epsilon(&mut work)?;
    }
    Ok(work)
}

/// Afterwards the language is L − {ε}, with no ε-rule, unit rule or useless symbol.
/// Any other order lets one pass undo the work of another.
fn simplify(work: &mut Construction) -> Result<(), Limit> {
    epsilon::remove(work)?;
    unit::remove(work)?;
    useless::remove(work);
    Ok(())
}
