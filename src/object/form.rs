//! The forms that an exercise can ask for.

use serde::Serialize;

use crate::grammar::normal::NormalForm;

/// A shape that a grammar can have. It parses from, and displays as, its name in a set file.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Serialize,
    strum::Display,
    strum::EnumString,
    strum::VariantArray,
    strum::VariantNames,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Form {
    /// Any context-free grammar.
    Cfg,
    /// Every symbol takes part in deriving some word.
    NoUseless,
    /// No rule A → ε, except for a start symbol.
    NoEpsilon,
    /// No rule A → B.
    NoUnit,
    /// No useless symbol, ε-rule or unit rule.
    Simplified,
    /// Chomsky normal form.
    Cnf,
    /// Greibach normal form.
    Gnf,
    /// No nonterminal derives something that starts with itself.
    NoLeftRecursion,
}

impl Form {
    pub(crate) fn normal(self) -> Option<NormalForm> {
        Some(match self {
            Self::Cfg => NormalForm::Cfg,
            Self::NoUseless => NormalForm::NoUseless,
            Self::NoEpsilon => NormalForm::NoEpsilon,
            Self::NoUnit => NormalForm::NoUnit,
            Self::Simplified => NormalForm::Simplified,
            Self::Cnf => NormalForm::Cnf,
            Self::Gnf => NormalForm::Gnf,
            Self::NoLeftRecursion => NormalForm::NoLeftRecursion,
        })
    }

    /// Whether courses differ on what becomes of ε in this form.
    pub(crate) fn bars_epsilon_rules(self) -> bool {
        self.normal().is_some_and(NormalForm::bars_epsilon_rules)
    }
}
