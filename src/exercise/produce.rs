//! The task behind every kind whose answer is an object: this language, in this form.

use super::evidence::{self, Evidence};
use super::mark::{Finding, Mark, Status};
use super::options::{EpsilonPolicy, Options};
use super::{Task, credit};
use crate::base::OrderedMap;
use crate::base::limits::Limit;
use crate::base::message::{Message, messages};
use crate::grammar::Grammar;
use crate::grammar::lengths::{Lengths, NEVER};
use crate::grammar::normal::Conventions;
use crate::language::comparison::{CompareOptions, Comparison, Method, Verdict};
use crate::language::{self, renaming};
use crate::notation::Hints;
use crate::notation::object::{self, Reading};
use crate::notation::remark::Remark;
use crate::object::Object;
use crate::object::check::{Breach, breaches};
use crate::object::convert::convert;
use crate::object::form::Form;

/// Agreement up to a shorter length than this is too little to give full marks on.
const LEAST_CHECKED: usize = 12;
/// The most rules at fault that are explained one by one. All are marked in the listing.
const MOST_EXPLAINED: usize = 100;

messages! {
    pub enum ProduceMessage {
        Ask { task: Message, epsilon: Option<EpsilonPolicy>, isolate_start: bool },
        HasForm { form: Form },
        BreaksForm { form: Form, count: usize },
        BadPart { part: String, flaws: Vec<Message> },
        MoreBadParts { count: usize },
    }
}

pub struct Produce {
    question: Message,
    form: Form,
    epsilon: EpsilonPolicy,
    isolate_start: bool,
    hints: Hints,
    target: Grammar,
    /// The program's own answers with ε and without. An answer like one of them is proved right.
    models: [Option<Grammar>; 2],
    /// Where the language is given: the share of its rules that fit the form, and the others.
    outset: Option<(f64, Vec<String>)>,
}

/// The flaws of an object, by the position of the rule that has them.
type Flaws = OrderedMap<Option<usize>, Vec<Message>>;

impl Produce {
    pub fn new(
        task: Message,
        target: &Object,
        form: Form,
        options: &Options,
        hints: Hints,
    ) -> Result<Self, Message> {
        let (epsilon, isolate_start) = (options.epsilon(form), options.isolates_start(form));
        let models = [false, true].map(|drop_epsilon| {
            let model = convert(target, form, Conventions { drop_epsilon, isolate_start }).ok()?;
            Some(model.result.grammar().ok()?.into_owned())
        });
        let target = target.grammar()?.into_owned();
        // Said whether or not the language has ε, which may be the student's to find out.
        let stated = form.bars_epsilon_rules().then_some(epsilon);
        let question = ProduceMessage::Ask { task, epsilon: stated, isolate_start }.into();
        Ok(Self { question, form, epsilon, isolate_start, hints, target, models, outset: None })
    }

    /// Gives credit only for progress beyond the object that the student was handed.
    pub fn starting_from(self, given: &Object) -> Result<Self, Limit> {
        let flaws = self.flaws(given)?;
        let faulty = flaws.keys().flatten().map(|&part| object::part(given, part)).collect();
        Ok(Self { outset: Some((fitting_share(given, &flaws), faulty)), ..self })
    }

    fn flaws(&self, object: &Object) -> Result<Flaws, Limit> {
        let mut flaws = Flaws::default();
        for Breach { part, flaw } in breaches(object, self.form, self.isolate_start)? {
            flaws.entry(part).or_default().push(flaw);
        }
        Ok(flaws)
    }

    fn compare(&self, answer: &Grammar, without_epsilon: bool) -> Result<Comparison, Limit> {
        let model = self.models[usize::from(without_epsilon)].as_ref();
        if model.is_some_and(|model| renaming::same_up_to_renaming(answer, model)) {
            return Ok(Comparison::equal(Method::Construction));
        }
        let options =
            CompareOptions { second_without_epsilon: without_epsilon, ..CompareOptions::default() };
        language::compare(answer, &self.target, options)
    }

    fn mark_reading(&self, reading: Reading) -> Result<Mark, Limit> {
        let answer = reading.object.grammar()?;
        let without_epsilon = match self.epsilon {
            EpsilonPolicy::Either => !answer.generates_epsilon(),
            policy => policy == EpsilonPolicy::Drop,
        };
        let comparison = self.compare(&answer, without_epsilon)?;
        let flaws = self.flaws(&reading.object)?;
        let mut about_language = evidence::findings(&comparison, &answer, &self.target);
        let mut about_form = self.form_findings(&reading.object, &flaws);
        let mut status = if flaws.is_empty() { Status::Correct } else { Status::Incorrect };
        let mut closeness = 1.0;
        if comparison.verdict == Verdict::Different {
            status = Status::Incorrect;
            let skip_epsilon = without_epsilon && !answer.generates_epsilon();
            closeness = credit::closeness(&answer, &self.target, skip_epsilon);
        } else if let Some(length) = comparison.length.filter(|&it| self.is_too_little(it, &answer))
        {
            (status, closeness) = (Status::Review, 0.0);
            about_language = vec![Finding::new(Evidence::CheckedTooLittle { length })];
        } else if !flaws.is_empty() {
            std::mem::swap(&mut about_language, &mut about_form);
        }
        let has_form_part = self.form != Form::Cfg || self.isolate_start;
        let form = has_form_part.then(|| self.form_credit(&reading.object, &flaws));
        let parts = credit::parts(closeness, form, self.outset.is_some());
        let mut faulty: Vec<usize> = flaws.keys().flatten().copied().collect();
        faulty.sort_unstable();
        Ok(Mark {
            comparison: Some(comparison),
            read_as: object::listing(&reading.object),
            notes: reading.notes,
            faulty,
            ..Mark::new(status, parts, [about_language, about_form].concat())
        })
    }

    /// Whether agreement up to this length leaves the languages all but unexamined.
    fn is_too_little(&self, length: usize, answer: &Grammar) -> bool {
        let shortest = [answer, &self.target].map(|it| Lengths::new(it).shortest_word());
        length < LEAST_CHECKED || shortest.iter().any(|&it| it != NEVER && length < it)
    }

    fn form_credit(&self, answer: &Object, flaws: &Flaws) -> f64 {
        if flaws.is_empty() {
            return 1.0;
        }
        let share = fitting_share(answer, flaws);
        let progress = match &self.outset {
            Some((before, faulty)) if *before < 1.0 => {
                let still_faulty: rustc_hash::FxHashSet<_> =
                    flaws.keys().flatten().map(|&it| object::part(answer, it)).collect();
                let is_copy =
                    !faulty.is_empty() && faulty.iter().all(|rule| still_faulty.contains(rule));
                if is_copy { 0.0 } else { (share - before) / (1.0 - before) }
            }
            _ => share,
        };
        progress.clamp(0.0, credit::MOST_WHEN_WRONG)
    }

    fn form_findings(&self, answer: &Object, flaws: &Flaws) -> Vec<Finding> {
        let form = self.form;
        if flaws.is_empty() {
            return Vec::from_iter(
                (form != Form::Cfg).then(|| Finding::new(ProduceMessage::HasForm { form })),
            );
        }
        let count = flaws.keys().flatten().count();
        let mut findings = vec![Finding::new(ProduceMessage::BreaksForm { form, count })];
        for (part, flaws) in flaws.iter().take(MOST_EXPLAINED) {
            match *part {
                Some(part) => {
                    let part = object::part(answer, part);
                    findings
                        .push(Finding::new(ProduceMessage::BadPart { part, flaws: flaws.clone() }));
                }
                None => findings.extend(flaws.iter().cloned().map(Finding::new)),
            }
        }
        if let count @ 1.. = flaws.len().saturating_sub(MOST_EXPLAINED) {
            findings.push(Finding::new(ProduceMessage::MoreBadParts { count }));
        }
        findings
    }
}

/// The share of the rules that fit the form. Useless rules that fit do not count.
fn fitting_share(object: &Object, flaws: &Flaws) -> f64 {
    let Object::Grammar(grammar) = object;
    let lengths = Lengths::new(grammar);
    let fits =
        |(position, rule)| !flaws.contains_key(&Some(position)) && lengths.through(rule) != NEVER;
    let fitting = grammar.rules().iter().enumerate().filter(|&it| fits(it)).count();
    fitting as f64 / (fitting + flaws.len()).max(1) as f64
}

impl Task for Produce {
    fn question(&self) -> Message {
        self.question.clone()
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
}
