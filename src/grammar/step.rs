//! The record that a construction keeps of its work.

use super::{Grammar, Nonterminal, Rule};
use crate::base::message::messages;

messages! {
    /// What a step does.
    pub enum Action {
        DropNonGenerating,
        DropUnreachable,
        SplitNullableRules,
        DropEpsilonRules,
        RestoreEpsilon,
        NewStart,
        DropUnitRules,
        NameTerminals,
        ChainLongRules,
        SubstituteEarlier,
        TurnLeftRecursion,
        LeftCorners,
        SubstituteLeading,
    }
}

/// What the step worked out before it changed any rule.
#[derive(Clone, Debug, Default)]
pub enum Evidence {
    #[default]
    None,
    /// A symbol set, by the rounds that found it.
    Rounds(Vec<Vec<Nonterminal>>),
    Pairs(Vec<(Nonterminal, Nonterminal)>),
}

/// Rules that gave way to others. Either side may be empty.
#[derive(Clone, Debug)]
pub struct Rewrite {
    pub old: Vec<Rule>,
    pub new: Vec<Rule>,
}

impl Rewrite {
    pub fn of(old: &Rule, new: Vec<Rule>) -> Self {
        Self { old: vec![old.clone()], new }
    }

    pub fn adding(new: Vec<Rule>) -> Self {
        Self { old: Vec::new(), new }
    }
}

#[derive(Clone, Debug)]
pub struct Step {
    pub action: Action,
    pub evidence: Evidence,
    pub rewrites: Vec<Rewrite>,
    /// The grammar after the step. Its tables name every symbol above.
    pub result: Grammar,
}

/// A grammar, and the steps that led to it.
#[derive(Clone, Debug)]
pub struct Construction {
    pub grammar: Grammar,
    pub steps: Vec<Step>,
}

impl Construction {
    pub fn begin(grammar: &Grammar) -> Self {
        Self { grammar: grammar.clone(), steps: Vec::new() }
    }

    /// Moves on to `result`. A step that neither found nor changed anything is not kept.
    pub fn advance(
        &mut self,
        action: Action,
        evidence: Evidence,
        rewrites: Vec<Rewrite>,
        result: Grammar,
    ) {
        if !rewrites.is_empty() || !matches!(evidence, Evidence::None) {
            self.steps.push(Step { action, evidence, rewrites, result: result.clone() });
        }
        self.grammar = result;
    }
}
