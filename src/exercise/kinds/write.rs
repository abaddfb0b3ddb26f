//! `write`: an object of some form for a language that the prompt describes.

use crate::exercise::kind::{FORM, Kind, Pose, Posed, REFERENCE, Settings};

use crate::base::message::{Message, messages};
use crate::exercise::options::Options;
use crate::exercise::problem::Material;
use crate::exercise::produce::{self, Produce};
use crate::files::entry::Fields;
use crate::grammar::normal::Conventions;
use crate::object::check::has_form;
use crate::object::convert::{convert, small_automaton};
use crate::object::form::Form;
use crate::object::work::Work;
use crate::object::{Object, Type};

pub(super) const KIND: Kind =
    Kind { name: "write", source: REFERENCE, keys: &[FORM], parts: produce::PARTS, read };

messages! {
    pub enum WriteMessage {
        AskWrite { form: Form },
    }
}

struct Write {
    form: Form,
    options: Options,
    solution: Option<String>,
}

fn read(fields: &Fields, options: Options) -> Settings {
    let solution = fields.text("solution")?.map(str::to_owned);
    Ok(Box::new(Write { form: fields.choice("form")?.unwrap_or(Form::Cfg), options, solution }))
}

impl Pose for Write {
    fn pose(&self, material: &Material, doubts: &mut Vec<Message>) -> Posed {
        let (reference, form) = (&material.objects[0], self.form);
        if let Some(emptiness) = reference.emptiness()? {
            return Err(emptiness);
        }
        self.options.wants_taught(false)?;
        let hints = self.options.answer_hints(&material.objects);
        let origin =
            Work::begin(&smaller_automaton(reference, form).unwrap_or_else(|| reference.clone()));
        let question = WriteMessage::AskWrite { form };
        let task = Produce::new(question, origin, form, &self.options, hints)?;
        Ok(Box::new(task.solved_by(self.solution.as_deref(), doubts)?))
    }

    fn form(&self) -> Option<Form> {
        Some(self.form)
    }
}

/// The minimal automaton, where that makes a shorter model answer than the reference does.
fn smaller_automaton(reference: &Object, form: Form) -> Option<Object> {
    let is_dfa = matches!(form, Form::Dfa | Form::MinimalDfa);
    if !form.is_regular() || is_dfa || reference.type_of() == Type::SET || has_form(reference, form)
    {
        return None;
    }
    let converted =
        |object: &Object, form| Some(convert(object, form, Conventions::default()).ok()?.result);
    let minimal = Object::from(small_automaton(reference).ok()?);
    (converted(&minimal, form)?.size() < converted(reference, form)?.size()).then_some(minimal)
}
