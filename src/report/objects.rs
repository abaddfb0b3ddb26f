//! What the commands on single objects print: the contexts of their templates, and their JSON.

use serde::Serialize;
use strum::VariantArray;

use crate::base::limits::Limit;
use crate::base::message::Message;
use crate::grammar::step::{Evidence, Step};
use crate::grammar::{Grammar, Nonterminal, Rule, Symbol};
use crate::notation::grammar::print;
use crate::notation::object;
use crate::object::Object;
use crate::object::check::breaches;
use crate::object::form::Form;

/// The most rewritten rules that one step lists.
const MOST_REWRITES: usize = 200;

/// The JSON of `inspect`.
#[derive(Serialize)]
pub struct Inspection {
    #[serde(rename = "type")]
    type_name: &'static str,
    text: String,
    terminals: Vec<String>,
    forms: Vec<Form>,
    empty: bool,
    #[serde(flatten)]
    grammar: GrammarDetails,
}

#[derive(Serialize)]
struct GrammarDetails {
    start: Vec<String>,
    nonterminals: Vec<String>,
    rules: Vec<RuleDetails>,
    generating: Vec<String>,
    reachable: Vec<String>,
    useless: Vec<String>,
    nullable: Vec<String>,
    /// None if there are too many to list.
    unit_pairs: Option<Vec<Vec<String>>>,
}

#[derive(Serialize)]
struct RuleDetails {
    left: String,
    right: Vec<SymbolDetails>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum SymbolDetails {
    Terminal(String),
    Nonterminal(String),
}

impl Inspection {
    pub fn new(object: &Object) -> Result<Self, Limit> {
        let has = |form: &Form| breaches(object, *form, false).is_ok_and(|found| found.is_empty());
        let Object::Grammar(grammar) = object;
        Ok(Self {
            type_name: "grammar",
            text: object::listing(object).to_string(),
            terminals: object.alphabet(),
            forms: Form::VARIANTS.iter().copied().filter(has).collect(),
            empty: object.grammar()?.emptiness().is_some(),
            grammar: GrammarDetails::new(grammar),
        })
    }
}

impl GrammarDetails {
    fn new(grammar: &Grammar) -> Self {
        let symbol = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(it) => SymbolDetails::Terminal(grammar.name(it).to_owned()),
            Symbol::Nonterminal(it) => SymbolDetails::Nonterminal(grammar.name(it).to_owned()),
        };
        let rule = |rule: &Rule| RuleDetails {
            left: grammar.name(rule.left).to_owned(),
            right: rule.right.iter().map(symbol).collect(),
        };
        let pairs =
            grammar.unit_pairs().ok().filter(|pairs| Limit::Symbols.check(pairs.len()).is_ok());
        Self {
            start: grammar.names(grammar.starts().to_vec()),
            nonterminals: grammar.names(grammar.nonterminals()),
            rules: grammar.rules().iter().map(rule).collect(),
            generating: grammar.names(grammar.generating().listed(grammar)),
            reachable: grammar.names(grammar.reachable().listed(grammar)),
            useless: grammar.names(grammar.useless()),
            nullable: grammar.names(grammar.nullable().listed(grammar)),
            unit_pairs: pairs
                .map(|pairs| pairs.iter().map(|&(a, b)| grammar.names([a, b])).collect()),
        }
    }
}

/// One step of a worked example.
#[derive(Serialize)]
pub struct StepView {
    action: Message,
    /// The members that each round adds to a set.
    rounds: Option<Vec<Vec<String>>>,
    pairs: Option<Vec<Vec<String>>>,
    rewrites: Vec<RewriteView>,
    more_rewrites: usize,
    /// None if the step changed nothing.
    result: Option<String>,
}

#[derive(Serialize)]
struct RewriteView {
    old: String,
    new: String,
}

impl StepView {
    pub fn new(step: &Step) -> Self {
        let grammar = &step.result;
        let names = |set: &[Nonterminal]| grammar.names(set.to_vec());
        let (rounds, pairs) = match &step.evidence {
            Evidence::None => (None, None),
            Evidence::Rounds(rounds) => (Some(rounds.iter().map(|it| names(it)).collect()), None),
            Evidence::Pairs(pairs) => (
                None,
                Some(pairs.iter().take(MOST_REWRITES).map(|&(a, b)| names(&[a, b])).collect()),
            ),
        };
        let rewrites = step.rewrites.iter().take(MOST_REWRITES);
        Self {
            action: step.action.clone().into(),
            rounds,
            pairs,
            rewrites: rewrites
                .map(|it| RewriteView {
                    old: in_one_line(grammar, &it.old),
                    new: in_one_line(grammar, &it.new),
                })
                .collect(),
            more_rewrites: step.rewrites.len().saturating_sub(MOST_REWRITES),
            result: (!step.rewrites.is_empty())
                .then(|| print::grammar(grammar).trim_end().to_owned()),
        }
    }
}

fn in_one_line(grammar: &Grammar, rules: &[Rule]) -> String {
    let group = |rules: &[Rule]| {
        let sides: Vec<_> = rules.iter().map(|rule| print::symbols(grammar, &rule.right)).collect();
        format!("{} -> {}", grammar.name(rules[0].left), sides.join(" | "))
    };
    rules.chunk_by(|a, b| a.left == b.left).map(group).collect::<Vec<_>>().join(";  ")
}
