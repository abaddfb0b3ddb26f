//! Checks any object against any form.

use super::form::Form;
use super::{Object, Type};
use crate::automata::{Automaton, violation};
use crate::base::limits::Limit;
use crate::base::message::{Message, messages};
use crate::grammar::normal::NormalForm;
use crate::grammar::violation::{Violation, violations};
use crate::grammar::{Grammar, ll1, parenthesis, regular};
use crate::language::ambiguity::{self, Ambiguity};

messages! {
    pub enum Misfit {
        WrongType { found: Type, form: Form },
        Ambiguous { word: String },
    }
}

/// One reason why an object does not have a form.
pub struct Breach {
    /// The position of the rule or move at fault, unless it is the object as a whole.
    pub part: Option<usize>,
    pub flaw: Message,
}

#[derive(Default)]
pub struct Check {
    pub breaches: Vec<Breach>,
    /// For the form `unambiguous`.
    pub ambiguity: Option<Ambiguity>,
}

pub fn check(object: &Object, form: Form, isolate_start: bool) -> Result<Check, Limit> {
    let whole = |misfit: Misfit| Breach { part: None, flaw: misfit.into() };
    let mut check = Check::default();
    match object {
        _ if object.type_of() != form.type_of() => {
            check.breaches.push(whole(Misfit::WrongType { found: object.type_of(), form }));
        }
        Object::Grammar(grammar) => {
            let mut found = grammar_violations(grammar, form, isolate_start)?;
            found.sort_by_key(|it| it.rule);
            check.breaches.extend(
                found.into_iter().map(|it| Breach { part: Some(it.rule), flaw: it.flaw.into() }),
            );
            check.ambiguity =
                (form == Form::Unambiguous).then(|| ambiguity::examine(grammar)).transpose()?;
            if let Some(Ambiguity::Found { word, .. }) = &check.ambiguity {
                check.breaches.push(whole(Misfit::Ambiguous { word: word.to_string() }));
            }
        }
        Object::Automaton(automaton) => {
            let found = automaton_violations(automaton, form)?.into_iter();
            check.breaches.extend(found.map(|(part, defect)| Breach { part, flaw: defect.into() }));
        }
        Object::Regex(_) => {}
    }
    Ok(check)
}

/// An object that cannot be checked within the limits does not count as having the form.
pub fn has_form(object: &Object, form: Form) -> bool {
    check(object, form, false).is_ok_and(|it| it.breaches.is_empty())
}

fn grammar_violations(
    grammar: &Grammar,
    form: Form,
    isolate_start: bool,
) -> Result<Vec<Violation>, Limit> {
    let normal = match form {
        Form::StrictRegular => NormalForm::NoEpsilon,
        Form::Reduced => NormalForm::NoUseless,
        _ => form.normal().unwrap_or(NormalForm::Cfg),
    };
    let mut found = match form {
        Form::Ll1 => ll1::conflicts(grammar)?,
        Form::Regular | Form::StrictRegular => regular::irregular(grammar),
        Form::RightLinear | Form::LeftLinear => {
            regular::nonlinear(grammar, form == Form::RightLinear)
        }
        _ if form.is_parenthesis() => parenthesis::unparenthesised(grammar),
        _ => Vec::new(),
    };
    if matches!(form, Form::BackwardDeterministic | Form::Reduced) {
        found.extend(parenthesis::shared_sides(grammar));
    }
    // Distinguishability is defined only for backward-deterministic grammars.
    if form == Form::Reduced && found.is_empty() {
        found = parenthesis::twins(grammar)?;
    }
    found.extend(violations(grammar, normal, isolate_start));
    Ok(found)
}

fn automaton_violations(
    automaton: &Automaton,
    form: Form,
) -> Result<Vec<violation::Violation>, Limit> {
    let mut found =
        if automaton.stack.is_none() { violation::long_moves(automaton) } else { Vec::new() };
    if matches!(form, Form::Dfa | Form::MinimalDfa | Form::Dpda) {
        found.extend(violation::choices(automaton)?);
    }
    if form == Form::MinimalDfa && found.is_empty() {
        found = violation::spare_states(automaton)?;
    }
    Ok(found)
}
