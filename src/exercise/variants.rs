//! The variants that `vary` makes of a set: one for each choice of the parameters' values.

use crate::base::message::{Message, messages};
use crate::files::entry::Entry;
use crate::files::source::Diagnostic;
use crate::notation::remark::Remark;
use crate::notation::{Hints, set};
use crate::object::Object;

const MAX_VARIANTS: usize = 1_000;

messages! {
    pub enum VariantProblem {
        BadVariants { most: usize },
        InVariant { values: String, problem: Message },
    }
}

#[derive(Clone, Debug)]
pub struct Variant {
    /// As in `K = 2, C = 1`.
    values: String,
    pub set: Object,
}

impl Variant {
    pub fn blame(&self, problem: Message) -> Message {
        VariantProblem::InVariant { values: self.values.clone(), problem }.into()
    }
}

pub fn read(text: &Entry, vary: &Entry, hints: &Hints) -> Result<Vec<Variant>, Diagnostic> {
    let fields = vary.fields()?;
    let parameters: Vec<(&str, Vec<Entry>)> =
        fields.entries().map(|(name, it)| (name, it.one_or_more())).collect();
    let count =
        parameters.iter().fold(1_usize, |count, (_, values)| count.saturating_mul(values.len()));
    if parameters.is_empty() || !(1..=MAX_VARIANTS).contains(&count) {
        return Err(vary.diagnostic(VariantProblem::BadVariants { most: MAX_VARIANTS }));
    }
    let variant = |mut number: usize| {
        let mut chosen = Vec::new();
        for (name, values) in &parameters {
            chosen.push((*name, values[number % values.len()].text()?));
            number /= values.len();
        }
        let values = Vec::from_iter(chosen.iter().map(|(name, value)| format!("{name} = {value}")))
            .join(", ");
        let set = set::read(text.text()?, hints, &chosen).map_err(|remark| {
            let message =
                VariantProblem::InVariant { values: values.clone(), problem: remark.message }
                    .into();
            text.relocate(Remark { message, ..remark })
        })?;
        Ok(Variant { values, set: set.into() })
    };
    (0..count).map(variant).collect()
}
