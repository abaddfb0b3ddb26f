//! The task behind every kind whose answer is an object: this language, in this form.

mod form;
mod method;

use std::sync::OnceLock;

use form::{FormCheck, Outset};
use method::Method;

use super::credit::{self, Earned};
use super::evidence::{self, Evidence};
use super::mark::{Finding, Mark, Status};
use super::options::{EpsilonPolicy, Options};
use super::problem::{Solution, Task};
use crate::automata::Acceptance;
use crate::base::limits::Limit;
use crate::base::message::{Message, messages};
use crate::grammar::Grammar;
use crate::grammar::lengths::{Lengths, NEVER};
use crate::grammar::normal::Conventions;
use crate::language::comparison::{self, CompareOptions, Comparison, Verdict};
use crate::language::{self, renaming};
use crate::notation::Hints;
use crate::notation::object::{self, Reading};
use crate::notation::remark::Remark;
use crate::object::Object;
use crate::object::convert::{go_on, is_mismatch};
use crate::object::form::Form;
use crate::object::work::Work;

/// Agreement up to a shorter length than this is too little to give full marks on.
const LEAST_CHECKED: usize = 12;
/// A larger answer is not kept for later exercises to build on.
const LARGEST_KEPT: usize = 2_000;

messages! {
    pub enum ProduceMessage {
        Ask { task: Message, epsilon: Option<EpsilonPolicy>, isolate_start: bool, accept: Option<Acceptance>, is_taught: bool },
        CopiedOperand,
        FormForgiven,
    }
}

pub struct Produce {
    task: Message,
    form: Form,
    options: Options,
    hints: Hints,
    /// The work that gives the language, in any form.
    origin: Work,
    target: Grammar,
    /// The program's own answers with ε and without. An answer like one of them is proved right.
    models: [OnceLock<Result<Object, Message>>; 2],
    outset: Option<Outset>,
    method: Option<Method>,
    /// Grammars that earn nothing when they are copied back.
    operands: Vec<Grammar>,
    /// Whether the taught construction may break the form, because what it starts from does.
    forgives_form: bool,
}

impl Produce {
    /// Fails if the form cannot describe the language as it is given.
    pub fn new(
        task: impl Into<Message>,
        origin: Work,
        form: Form,
        options: &Options,
        hints: Hints,
    ) -> Result<Self, Message> {
        let this = Self {
            task: task.into(),
            form,
            options: options.clone(),
            hints: Hints { expected: Some(form.type_of()), ..hints },
            target: origin.result.grammar()?.into_owned(),
            origin,
            models: Default::default(),
            outset: None,
            method: None,
            operands: Vec::new(),
            forgives_form: false,
        };
        match this.model_for(this.drops_epsilon()) {
            Err(failure) if is_mismatch(failure) => Err(failure.clone()),
            _ => Ok(this),
        }
    }

    /// Gives credit only for progress beyond the object that the student was handed.
    pub fn starting_from(self, given: &Object) -> Result<Self, Limit> {
        let outset = (given.type_of() == self.form.type_of())
            .then(|| self.check_form(given))
            .transpose()?
            .map(|it| it.outset());
        Ok(Self { outset, ..self })
    }

    pub fn combining(self, operands: Vec<Grammar>, forgives_form: bool) -> Self {
        Self { operands, forgives_form, ..self }
    }

    /// Wants one of these results.
    pub fn wanting(self, results: Vec<Object>) -> Result<Self, Message> {
        let method = Method::new(results, &self.work(self.drops_epsilon())?.stages);
        Ok(Self { method: Some(method), ..self })
    }

    fn drops_epsilon(&self) -> bool {
        self.options.epsilon(self.form) == EpsilonPolicy::Drop
    }

    fn work(&self, drop_epsilon: bool) -> Result<Work, Message> {
        let mut work = self.origin.clone();
        go_on(
            &mut work,
            self.form,
            Conventions { drop_epsilon, isolate_start: self.options.isolates_start(self.form) },
        )?;
        Ok(work)
    }

    fn model_for(&self, drop_epsilon: bool) -> &Result<Object, Message> {
        self.models[usize::from(drop_epsilon)].get_or_init(|| Ok(self.work(drop_epsilon)?.result))
    }

    fn check_form<'o>(&self, object: &'o Object) -> Result<FormCheck<'o>, Limit> {
        FormCheck::new(object, self.form, self.options.isolates_start(self.form))
    }

    fn compare(&self, answer: &Grammar, without_epsilon: bool) -> Result<Comparison, Limit> {
        let is_exact = self.form.is_regular() || self.form.is_parenthesis();
        let model = (!is_exact)
            .then(|| self.model_for(without_epsilon).as_ref().ok()?.grammar().ok())
            .flatten();
        if model.is_some_and(|model| renaming::same_up_to_renaming(answer, &model)) {
            let is_built = self.outset.is_some() || self.form != Form::Cfg;
            return Ok(Comparison::equal(if is_built {
                comparison::Method::Construction
            } else {
                comparison::Method::Renaming
            }));
        }
        let options =
            CompareOptions { second_without_epsilon: without_epsilon, ..CompareOptions::default() };
        language::compare(answer, &self.target, options)
    }

    /// The comparison, the credit for the language unless a person has to decide, and the findings.
    fn mark_language(
        &self,
        object: &Object,
    ) -> Result<(Comparison, Option<f64>, Vec<Finding>), Limit> {
        let answer = object.grammar()?;
        let without_epsilon = match self.options.epsilon(self.form) {
            EpsilonPolicy::Either => !answer.generates_epsilon(),
            policy => policy == EpsilonPolicy::Drop,
        };
        let comparison = self.compare(&answer, without_epsilon)?;
        let mut findings = evidence::findings(&comparison, object, &answer, &self.target);
        let credit = match (comparison.verdict, comparison.length) {
            (Verdict::Different, _)
                if self.operands.iter().any(|it| renaming::same_up_to_renaming(&answer, it)) =>
            {
                findings.insert(0, Finding::new(ProduceMessage::CopiedOperand));
                Some(0.0)
            }
            (Verdict::Different, _) => Some(credit::closeness(
                &answer,
                &self.target,
                without_epsilon && !answer.generates_epsilon(),
            )),
            (Verdict::Agree, Some(length)) if self.is_too_little(length, &answer) => {
                findings = vec![Finding::new(Evidence::CheckedTooLittle { length })];
                None
            }
            _ => Some(1.0),
        };
        Ok((comparison, credit, findings))
    }

    /// Whether agreement up to this length leaves the languages all but unexamined.
    fn is_too_little(&self, length: usize, answer: &Grammar) -> bool {
        let shortest = [answer, &self.target].map(|it| Lengths::new(it).shortest_word());
        length < LEAST_CHECKED || shortest.iter().any(|&it| it != NEVER && length < it)
    }

    fn mark_reading(&self, Reading { object, notes }: Reading) -> Result<Mark, Limit> {
        let (comparison, language, about_language) = self.mark_language(&object)?;
        let form = self.check_form(&object)?;
        let has_type = object.type_of() == self.form.type_of();
        let method = self.method.as_ref().map(|it| it.credit(&object)).transpose()?;
        let is_forgiven = self.forgives_form && method == Some(1.0) && !form.holds();
        let has_form_part = !self.form.is_only_a_type() || self.options.isolates_start(self.form);
        let earned = Earned {
            language: language.filter(|_| has_type).unwrap_or(0.0),
            form: has_form_part
                .then(|| if is_forgiven { 1.0 } else { form.credit(self.outset.as_ref()) }),
            method,
        };
        let about_form = if is_forgiven {
            vec![Finding::new(ProduceMessage::FormForgiven)]
        } else {
            form.findings()
        };
        let about_method = self
            .method
            .iter()
            .filter(|_| has_type)
            .map(|it| it.finding(method == Some(1.0)))
            .collect();
        let mut findings = [
            (!has_type, language != Some(1.0), about_language),
            (false, !form.holds() && !is_forgiven, about_form),
            (!has_type, method.is_some_and(|it| it < 1.0), about_method),
        ];
        findings
            .sort_by_key(|&(is_beside_the_point, is_fault, _)| (is_beside_the_point, !is_fault));
        let mut mark = Mark::of_parts(
            credit::parts(&earned, self.outset.is_some()),
            findings.into_iter().flat_map(|it| it.2).collect(),
        );
        if language.is_none() && has_type {
            mark.status = Status::Review;
        }
        let (read_as, faulty) = (object::listing(&object), form.faulty());
        Ok(Mark {
            comparison: Some(comparison),
            read_as,
            notes,
            faulty,
            object: Some(object).filter(|it| it.size() <= LARGEST_KEPT),
            ..mark
        })
    }
}

impl Task for Produce {
    fn question(&self) -> Message {
        let Self { form, ref options, .. } = *self;
        ProduceMessage::Ask {
            task: self.task.clone(),
            // Said whether or not the language has ε, which may be the student's to find out.
            epsilon: form.bars_epsilon_rules().then(|| options.epsilon(form)),
            isolate_start: options.isolates_start(form),
            accept: options.accept(form),
            is_taught: self.method.is_some(),
        }
        .into()
    }

    fn mark(&self, answer: &str) -> Result<Mark, Remark> {
        let (likeliest, others) = object::read_all(answer, &self.hints)?;
        let mut best = self.mark_reading(likeliest)?;
        for reading in others {
            if best.status == Status::Correct {
                break;
            }
            match self.mark_reading(reading) {
                Ok(mark) if mark.earned() > best.earned() => best = mark,
                _ => {}
            }
        }
        Ok(best)
    }

    fn solution(&self) -> Result<Solution, Message> {
        let Work { result, stages } = self.work(self.drops_epsilon())?;
        Ok(Solution { stages, ..Solution::plain(object::text(&result)) })
    }

    fn model(&self) -> Option<&Object> {
        self.model_for(self.drops_epsilon()).as_ref().ok()
    }
}
