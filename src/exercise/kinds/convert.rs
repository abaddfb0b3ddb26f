//! `convert`: the language of the given object, in another form.

use crate::base::message::{Message, messages};
use crate::exercise::brief::Brief;
use crate::exercise::kind::{FORM, GIVEN, Kind, Pose, Posed, Settings};
use crate::exercise::options::Options;
use crate::exercise::problem::Material;
use crate::exercise::produce::{self, Produce};
use crate::files::entry::Fields;

use crate::object::check::check;
use crate::object::form::Form;
use crate::object::taught;
use crate::object::work::Work;

pub(super) const KIND: Kind =
    Kind { name: "convert", source: GIVEN, keys: &[FORM], parts: produce::PARTS, read };

messages! {
    pub enum ConvertMessage {
        AskConvert { form: Form },
        AlreadyInForm { form: Form },
    }
}

struct Convert {
    form: Form,
    options: Options,
    solution: Option<String>,
}

fn read(fields: &Fields, options: Options) -> Settings {
    let solution = fields.text("solution")?.map(str::to_owned);
    Ok(Box::new(Convert { form: fields.require("form")?.choice()?, options, solution }))
}

impl Pose for Convert {
    fn brief(&self) -> Brief {
        Brief::toward(self.form)
    }

    fn pose(&self, material: &Material, doubts: &mut Vec<Message>) -> Posed {
        let (given, Self { form, options, solution }) = (&material.objects[0], self);
        let form = *form;
        doubts.extend(given.emptiness()?);
        if check(given, form, options.isolates_start(form))?.breaches.is_empty() {
            doubts.push(ConvertMessage::AlreadyInForm { form }.into());
        }
        let hints = options.answer_hints(&material.objects).about(given);
        let mut task = Produce::new(
            ConvertMessage::AskConvert { form },
            Work::begin(given),
            form,
            options,
            hints,
        )?
        .starting_from(given)?
        .solved_by(solution.as_deref(), doubts)?;
        if options.wants_taught(taught::is_taught(given, form))? {
            task = task.wanting(taught::conversions(given, form))?;
        }
        Ok(Box::new(task))
    }

    fn form(&self) -> Option<Form> {
        Some(self.form)
    }
}
