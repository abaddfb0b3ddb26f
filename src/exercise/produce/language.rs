//! The language of an answer: the verdict, what it earns, and what the student is told.

use super::Produce;
use super::diagnosis::Patient;
use super::slips::Exercised;
use crate::base::limits::Limit;
use crate::base::message::messages;
use crate::exercise::credit;
use crate::exercise::evidence::{self, Evidence};
use crate::exercise::mark::Finding;
use crate::exercise::options::EpsilonPolicy;
use crate::grammar::Grammar;
use crate::grammar::lengths::{Lengths, NEVER};
use crate::language::comparison::{CompareOptions, Comparison, Method, Verdict};
use crate::language::{self, renaming};
use crate::object::Object;
use crate::object::form::Form;
use crate::object::slips::Slip;

/// Agreement up to a shorter length than this is too little to give full marks on.
const LEAST_CHECKED: usize = 12;

messages! {
    pub enum LanguageMessage {
        CopiedOperand,
    }
}

pub struct LanguageMark {
    pub comparison: Comparison,
    /// None if a person has to decide.
    pub credit: Option<f64>,
    pub findings: Vec<Finding>,
    pub slip: Option<Slip>,
    pub blamed: Option<usize>,
    pub fingerprint: Option<u64>,
}

impl Produce {
    pub(super) fn exercised(&self) -> Exercised<'_> {
        Exercised {
            converted: self
                .origin
                .result
                .as_grammar()
                .filter(|_| self.outset.is_some())
                .map(|it| (it, self.form)),
            starred: self.operands.first().filter(|_| self.operands.len() == 1),
        }
    }

    pub(super) fn mark_language(&self, object: &Object) -> Result<LanguageMark, Limit> {
        let answer = object.grammar()?;
        let without_epsilon = match self.options.epsilon(self.form) {
            EpsilonPolicy::Either => !answer.generates_epsilon(),
            policy => policy == EpsilonPolicy::Drop,
        };
        let options =
            CompareOptions { second_without_epsilon: without_epsilon, ..CompareOptions::default() };
        let comparison = self.compare(&answer, options)?;
        let findings = evidence::findings(&comparison, object, &answer, &self.target);
        let mut mark = LanguageMark {
            comparison,
            credit: Some(1.0),
            findings,
            slip: None,
            blamed: None,
            fingerprint: None,
        };
        match (mark.comparison.verdict, mark.comparison.length) {
            (Verdict::Different, _)
                if self.operands.iter().any(|it| renaming::same_up_to_renaming(&answer, it)) =>
            {
                mark.findings.insert(0, Finding::new(LanguageMessage::CopiedOperand));
                mark.credit = Some(0.0);
            }
            (Verdict::Different, _) => {
                let patient = Patient {
                    object,
                    grammar: &answer,
                    target: &self.target,
                    options,
                    found: &mark.comparison,
                };
                let (diagnosis, own) = (patient.diagnose(self.form), patient.fingerprint(&answer));
                mark.slip = own
                    .and_then(|own| patient.slip(self.exercised(), own, diagnosis.repair.as_ref()));
                let intact = diagnosis.repair.as_ref().map_or(0.0, |it| it.intact_share(&answer));
                mark.credit = Some(credit::for_language(
                    &answer,
                    &self.target,
                    without_epsilon && !answer.generates_epsilon(),
                    intact,
                ));
                (mark.blamed, mark.fingerprint) =
                    (diagnosis.blamed, own.map(|it| it ^ u64::from(answer.generates_epsilon())));
                mark.findings.extend(diagnosis.findings);
            }
            (Verdict::Agree, Some(length)) if self.is_too_little(length, &answer) => {
                (mark.findings, mark.credit) =
                    (vec![Finding::new(Evidence::CheckedTooLittle { length })], None);
            }
            _ => {}
        }
        Ok(mark)
    }

    fn compare(&self, answer: &Grammar, options: CompareOptions) -> Result<Comparison, Limit> {
        let is_exact = self.form.is_regular() || self.form.is_parenthesis();
        let model = (!is_exact)
            .then(|| {
                self.model_for(options.second_without_epsilon).as_ref().ok()?.result.grammar().ok()
            })
            .flatten();
        if model.is_some_and(|model| renaming::same_up_to_renaming(answer, &model)) {
            let is_built = self.outset.is_some() || self.form != Form::Cfg;
            return Ok(Comparison::equal(if is_built {
                Method::Construction
            } else {
                Method::Renaming
            }));
        }
        language::compare(answer, &self.target, options)
    }

    /// Whether agreement up to this length leaves the languages all but unexamined.
    fn is_too_little(&self, length: usize, answer: &Grammar) -> bool {
        let shortest = [answer, &self.target].map(|it| Lengths::new(it).shortest_word());
        length < LEAST_CHECKED || shortest.iter().any(|&it| it != NEVER && length < it)
    }
}
