//! A grammar as a linear one over regular languages, and the derivatives of its forms.
//!
//! A *core* is a nonterminal that is self-embedding, or leads to one that is. Every other symbol
//! stands for a regular language. No rule may have two cores.

use crate::automata::algebra::{Algebra, Regular};
use crate::automata::unfold::unfold;
use crate::base::graph;
use crate::base::limits::Limit;
use crate::base::word::position_in;
use crate::grammar::recursion::Recursions;
use crate::grammar::{Grammar, Nonterminal, Rule, Symbol};

const MAX_CORES: usize = 64;

/// An end of a word. It is also a position in `Form::around`.
pub type Side = usize;
pub const LEFT: Side = 0;
pub const RIGHT: Side = 1;

/// A core between two regular languages. Without a core, the second is {ε}.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Form {
    pub core: Option<usize>,
    pub around: [Regular; 2],
}

impl Form {
    fn regular(language: Regular) -> Self {
        Self { core: None, around: [language, Regular::EPSILON] }
    }

    fn inside(self, [before, after]: [Regular; 2], algebra: &mut Algebra) -> Result<Self, Limit> {
        let [head, tail] = self.around;
        Ok(match self.core {
            None => Self::regular(algebra.concatenation(&[before, head, after])?),
            core => {
                let head = algebra.concatenation(&[before, head])?;
                Self { core, around: [head, algebra.concatenation(&[tail, after])?] }
            }
        })
    }

    /// The derivative of the regular language at that side, or of the whole if there is no core.
    fn stripped(mut self, side: Side, letter: usize, algebra: &mut Algebra) -> Result<Self, Limit> {
        let outer = &mut self.around[if self.core.is_some() { side } else { LEFT }];
        *outer = match side {
            LEFT => algebra.after(*outer, letter)?,
            _ => algebra.before(*outer, letter)?,
        };
        Ok(self)
    }

    /// How much waits around the core, in states.
    pub fn lag(self, algebra: &Algebra) -> usize {
        self.core.map_or(0, |_| self.around.iter().map(|&it| algebra.table(it).size()).sum())
    }
}

pub struct Linear {
    pub starts: Vec<Form>,
    /// By core, its right sides.
    rules: Vec<Vec<Form>>,
    is_nullable: Vec<bool>,
    /// By side and core, the right sides that can be reached while nothing is written at that side.
    /// Each comes with what is written at the other side on the way.
    corners: [Vec<Vec<Form>>; 2],
}

impl Linear {
    /// None if the grammar is not of this shape, or past a limit.
    pub fn new(grammar: &Grammar, algebra: &mut Algebra) -> Option<Self> {
        let mut reader = Reader::new(Recursions::new(grammar).ok()?)?;
        let grammar = reader.recursions.grammar.clone();
        let mut rules = vec![Vec::new(); reader.cores.len()];
        for rule in grammar.rules() {
            if let Some(core) = reader.core(rule.left.into()) {
                rules[core].push(reader.form(&rule.right, algebra).ok()?);
            }
        }
        let starts = grammar.starts().iter().map(|&start| reader.form(&[start.into()], algebra));
        let starts = starts.collect::<Result<_, _>>().ok()?;
        let nullable = grammar.nullable();
        let is_nullable = reader.cores.iter().map(|&core| nullable.contains(core)).collect();
        let corners = [corners(&rules, LEFT, algebra).ok()?, corners(&rules, RIGHT, algebra).ok()?];
        Some(Self { starts, rules, is_nullable, corners })
    }

    /// The largest lag of a right side.
    pub fn lag(&self, algebra: &Algebra) -> usize {
        self.rules.iter().flatten().map(|form| form.lag(algebra)).max().unwrap_or(0)
    }

    pub fn has_epsilon(&self, form: Form, algebra: &Algebra) -> bool {
        form.around.iter().all(|&language| algebra.has_epsilon(language))
            && form.core.is_none_or(|core| self.is_nullable[core])
    }

    /// Forms for all that is left of the form's words once the letter is taken off at that side.
    pub fn derivative(
        &self,
        form: Form,
        (side, letter): (Side, usize),
        algebra: &mut Algebra,
    ) -> Result<Vec<Form>, Limit> {
        let mut rests = vec![form.stripped(side, letter, algebra)?];
        if let Some(core) = form.core.filter(|_| algebra.has_epsilon(form.around[side])) {
            let mut around = form.around;
            around[side] = Regular::EPSILON;
            for &corner in &self.corners[side][core] {
                // Without a core, the letter may also come from what is around it.
                rests.push(match corner.core {
                    Some(_) => corner.stripped(side, letter, algebra)?.inside(around, algebra)?,
                    None => corner.inside(around, algebra)?.stripped(side, letter, algebra)?,
                });
            }
        }
        rests.retain(|rest| !rest.around.contains(&Regular::EMPTY));
        Ok(rests)
    }
}

/// Kleene's construction, on the graph of the rules that need write nothing at the side.
fn corners(
    rules: &[Vec<Form>],
    side: Side,
    algebra: &mut Algebra,
) -> Result<Vec<Vec<Form>>, Limit> {
    let cores = 0..rules.len();
    // What is written at the other side on the way from one core to another.
    let mut way = vec![vec![Regular::EMPTY; rules.len()]; rules.len()];
    for from in cores.clone() {
        way[from][from] = Regular::EPSILON;
        for form in &rules[from] {
            if let Some(to) = form.core.filter(|_| algebra.has_epsilon(form.around[side])) {
                way[from][to] = algebra.union(way[from][to], form.around[1 - side])?;
            }
        }
    }
    for via in cores.clone() {
        let round = algebra.star(way[via][via])?;
        for (from, to) in cores.clone().flat_map(|from| cores.clone().map(move |to| (from, to))) {
            let mut steps = [way[from][via], round, way[via][to]];
            // To the right of a core, what was written first stands last.
            if side == LEFT {
                steps.reverse();
            }
            let longer = algebra.concatenation(&steps)?;
            way[from][to] = algebra.union(way[from][to], longer)?;
        }
    }
    let mut corners = vec![Vec::new(); rules.len()];
    for (from, ways) in way.iter().enumerate() {
        for (&written, sides) in ways.iter().zip(rules).filter(|it| *it.0 != Regular::EMPTY) {
            let mut around = [written; 2];
            around[side] = Regular::EPSILON;
            for form in sides {
                corners[from].push(form.inside(around, algebra)?);
            }
        }
    }
    Ok(corners)
}

struct Reader {
    recursions: Recursions,
    cores: Vec<Nonterminal>,
    /// By nonterminal, once it is known.
    languages: Vec<Option<Regular>>,
}

impl Reader {
    fn new(recursions: Recursions) -> Option<Self> {
        let grammar = &recursions.grammar;
        let mut users = vec![Vec::new(); grammar.table_size()];
        for rule in grammar.rules() {
            rule.nonterminals().for_each(|inner| users[inner.index()].push(rule.left.index()));
        }
        let is_embedding =
            |&at: &usize| recursions.of[at].grows_before && recursions.of[at].grows_after;
        let is_core = graph::reached(&users, (0..users.len()).filter(is_embedding));
        let cores: Vec<_> =
            (0..users.len()).filter(|&at| is_core[at]).map(Nonterminal::at).collect();
        let is_linear =
            |rule: &Rule| rule.nonterminals().filter(|it| is_core[it.index()]).count() < 2;
        (cores.len() <= MAX_CORES && grammar.rules().iter().all(is_linear)).then(|| Self {
            languages: vec![None; users.len()],
            recursions,
            cores,
        })
    }

    fn core(&self, symbol: Symbol) -> Option<usize> {
        self.cores.binary_search(&symbol.nonterminal()?).ok()
    }

    fn form(&mut self, symbols: &[Symbol], algebra: &mut Algebra) -> Result<Form, Limit> {
        let mut form = Form::regular(Regular::EPSILON);
        for &symbol in symbols {
            if let Some(core) = self.core(symbol) {
                form.core = Some(core);
                continue;
            }
            let language = self.language(symbol, algebra)?;
            let last = &mut form.around[usize::from(form.core.is_some())];
            *last = algebra.concatenation(&[*last, language])?;
        }
        Ok(form)
    }

    fn language(&mut self, symbol: Symbol, algebra: &mut Algebra) -> Result<Regular, Limit> {
        let Some(start) = symbol.nonterminal() else {
            let name = self.recursions.grammar.name(symbol);
            return algebra.word(&[position_in(&algebra.alphabet, name)]);
        };
        if let Some(known) = self.languages[start.index()] {
            return Ok(known);
        }
        algebra.budget.spend(4 * self.recursions.grammar.rules().len())?;
        self.recursions.grammar.set_starts([start]);
        let automaton = unfold(&self.recursions, &mut algebra.budget)?;
        Ok(*self.languages[start.index()].insert(algebra.of_automaton(&automaton)?))
    }
}
