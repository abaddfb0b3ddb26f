//! Converts any object to any form that an algorithm can produce.

use super::Object;
use super::form::Form;
use crate::base::message::Message;
use crate::grammar::normal::{self, Conventions, NormalForm};
use crate::grammar::step::Step;

pub struct Conversion {
    pub result: Object,
    pub steps: Vec<Step>,
}

pub fn convert(
    object: &Object,
    form: Form,
    conventions: Conventions,
) -> Result<Conversion, Message> {
    let form = form.normal().unwrap_or(NormalForm::Cfg);
    let construction = normal::convert(&*object.grammar()?, form, conventions)?;
    Ok(Conversion { result: Object::Grammar(construction.grammar), steps: construction.steps })
}
