//! `write`: an object of some form for a language that the prompt describes.

use super::{Kind, Pose};
use crate::base::message::messages;
use crate::exercise::options::Options;
use crate::exercise::produce::Produce;
use crate::files::entry::Fields;
use crate::files::source::Complaint;
use crate::object::form::Form;

pub(super) const KIND: Kind =
    Kind { name: "write", source_key: "reference", keys: &["form"], read };

messages! {
    pub enum WriteMessage {
        AskWrite { form: Form },
    }
}

fn read(fields: &Fields, options: Options) -> Result<Pose, Complaint> {
    let form = fields.choice("form")?.unwrap_or(Form::Cfg);
    Ok(Box::new(move |sources, _| {
        if let Some(emptiness) = sources[0].grammar()?.emptiness() {
            return Err(emptiness.into());
        }
        let hints = options.answer_hints(sources);
        Ok(Box::new(Produce::new(
            WriteMessage::AskWrite { form }.into(),
            &sources[0],
            form,
            &options,
            hints,
        )?))
    }))
}
