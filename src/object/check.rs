//! Checks any object against any form.

use super::Object;
use super::form::Form;
use crate::base::limits::Limit;
use crate::base::message::Message;
use crate::grammar::normal::NormalForm;
use crate::grammar::violation::violations;

/// One reason why an object does not have a form.
pub struct Breach {
    /// The position of the rule at fault, unless it is the object as a whole.
    pub part: Option<usize>,
    pub flaw: Message,
}

pub fn breaches(object: &Object, form: Form, isolate_start: bool) -> Result<Vec<Breach>, Limit> {
    let Object::Grammar(grammar) = object;
    let found = violations(grammar, form.normal().unwrap_or(NormalForm::Cfg), isolate_start);
    Ok(found.into_iter().map(|it| Breach { part: Some(it.rule), flaw: it.flaw.into() }).collect())
}
