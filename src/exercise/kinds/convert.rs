//! `convert`: the language of the given object, in another form.

use super::{Kind, Pose};
use crate::base::message::{Message, messages};
use crate::exercise::options::Options;
use crate::exercise::produce::Produce;
use crate::files::entry::Fields;
use crate::files::source::Complaint;
use crate::object::check::breaches;
use crate::object::form::Form;

pub(super) const KIND: Kind = Kind { name: "convert", source_key: "given", keys: &["form"], read };

messages! {
    pub enum ConvertMessage {
        AskConvert { form: Form },
        AlreadyInForm { form: Form },
    }
}

fn read(fields: &Fields, options: Options) -> Result<Pose, Complaint> {
    let form: Form = fields.require("form")?.choice()?;
    Ok(Box::new(move |sources, doubts| {
        let given = &sources[0];
        doubts.extend(given.grammar()?.emptiness().map(Message::from));
        if breaches(given, form, options.isolates_start(form))?.is_empty() {
            doubts.push(ConvertMessage::AlreadyInForm { form }.into());
        }
        let hints = options.answer_hints(sources).about(given);
        let task =
            Produce::new(ConvertMessage::AskConvert { form }.into(), given, form, &options, hints)?;
        Ok(Box::new(task.starting_from(given)?))
    }))
}
