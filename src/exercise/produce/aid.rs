//! The instructor's own solution as a help in judging answers. An answer that is proved equal to it is
//! as right as it is.

use crate::base::limits::Limit;
use crate::base::word::Word;
use crate::language::Language;
use crate::language::comparison::{CompareOptions, Comparison, Verdict};
use crate::object::Object;

pub struct Aid {
    pub object: Object,
    pub language: Language,
    /// With the target: `Equal` or `Agree`.
    standing: Comparison,
}

impl Aid {
    /// None if the solution is wrong.
    pub fn new(
        object: Object,
        target: &Language,
        options: CompareOptions,
    ) -> Result<Option<Self>, Limit> {
        let language = object.language()?;
        let standing = language.compare(target, options)?;
        Ok((standing.verdict != Verdict::Different).then_some(Self { object, language, standing }))
    }

    /// What the solution shows of the answer beside the target. The flag says whether the answer is
    /// like the solution beyond reasonable doubt.
    pub fn compare(
        &self,
        answer: &Language,
        target: &Language,
        options: CompareOptions,
    ) -> Result<(Comparison, bool), Limit> {
        let beside = answer.compare(&self.language, options)?;
        let is = |word: &Option<Word>, is_wanted| {
            word.as_ref().is_none_or(|word| target.accepts(word) == Ok(is_wanted))
        };
        let is_confirmed = beside.length.is_some()
            && is(&beside.only_in_first, false)
            && is(&beside.only_in_second, true);
        Ok(match (beside.verdict, self.standing.verdict) {
            (Verdict::Equal, Verdict::Equal) => (beside, true),
            (Verdict::Equal, _) => (self.standing.clone(), true),
            (Verdict::Different, _) if is_confirmed => (beside, false),
            _ => (answer.compare(target, options)?, beside.is_convincing()),
        })
    }
}
