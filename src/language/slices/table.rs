//! The slices of every symbol of one grammar, filled from the shorter ones.
//!
//! Rules are split into pairs with shared tails. Symbols that include each other through unit
//! rules and nullable neighbours are merged, so a length needs no fixed point. A symbol that always
//! has c terminals around it is filled only to c below the length asked for.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::store::{Letter, Slice, Store};
use crate::base::graph;
use crate::base::limits::Limit;
use crate::base::word::position_in;
use crate::grammar::lengths::{Lengths, NEVER};
use crate::grammar::{Grammar, Symbol};

/// Room for so many slices is made at once.
const USUAL_LENGTHS: usize = 16;

/// A terminal, a nonterminal or the tail of a right side.
#[derive(Clone)]
struct Node {
    letter: Option<Letter>,
    pairs: Vec<(usize, usize)>,
    /// Nodes whose every word is also one of this node.
    includes: Vec<usize>,
    /// The length of its shortest word.
    shortest: usize,
    /// The fewest terminals around it in a word of the language.
    context: usize,
    /// By length, without the empty slices at the end.
    slices: Vec<Slice>,
}

impl Node {
    fn new(shortest: usize, context: usize) -> Self {
        let (pairs, includes, slices) = Default::default();
        Self { letter: None, pairs, includes, shortest, context, slices }
    }

    fn slice(&self, length: usize) -> Slice {
        self.slices.get(length).copied().unwrap_or(Slice::EMPTY)
    }
}

pub struct Table {
    nodes: Vec<Node>,
    /// Each node comes after those whose slices it needs in the same round.
    order: Vec<usize>,
    starts: Vec<usize>,
    filled: usize,
}

impl Table {
    pub fn new(grammar: &Grammar, alphabet: &[String]) -> Self {
        let mut split = split_rules(grammar, alphabet);
        let includes: Vec<_> =
            split.iter_mut().map(|node| std::mem::take(&mut node.includes)).collect();
        let class = graph::components(&includes);
        let mut nodes =
            vec![Node::new(NEVER, NEVER); class.iter().max().map_or(0, |last| last + 1)];
        for ((mut old, mut included), &new) in split.into_iter().zip(includes).zip(&class) {
            old.pairs.iter_mut().for_each(|pair| *pair = (class[pair.0], class[pair.1]));
            included.iter_mut().for_each(|other| *other = class[*other]);
            included.retain(|&other| other != new);
            let node = &mut nodes[new];
            join(&mut node.pairs, old.pairs);
            join(&mut node.includes, included);
            node.letter = node.letter.or(old.letter);
            node.shortest = node.shortest.min(old.shortest);
            node.context = node.context.min(old.context);
        }
        for node in nodes.iter_mut().filter(|node| node.shortest == 0) {
            node.slices.push(Slice::EPSILON);
        }
        let mut order: Vec<_> =
            (0..nodes.len()).filter(|&node| nodes[node].context != NEVER).collect();
        // A part with more context is at a shorter length in each round, and is filled first. The
        // sort is stable, so among equals a node still follows those that it includes.
        order.sort_by_key(|&node| Reverse(nodes[node].context));
        let starts = grammar.starts().iter().map(|start| class[start.index()]).collect();
        Self { nodes, order, starts, filled: 0 }
    }

    pub fn slice(&mut self, length: usize, store: &mut Store) -> Result<Slice, Limit> {
        Limit::Length.check(length)?;
        while self.filled < length {
            for &node in &self.order {
                let own_length = (self.filled + 1).saturating_sub(self.nodes[node].context);
                if own_length < self.nodes[node].shortest.max(1) {
                    continue;
                }
                let slice = self.compute(&self.nodes[node], own_length, store)?;
                if slice != Slice::EMPTY {
                    let slices = &mut self.nodes[node].slices;
                    slices.reserve(USUAL_LENGTHS.saturating_sub(slices.len()));
                    slices.resize(own_length, Slice::EMPTY);
                    slices.push(slice);
                }
            }
            self.filled += 1;
        }
        let mut slices = self.starts.iter().map(|&start| self.nodes[start].slice(length));
        slices.try_fold(Slice::EMPTY, |all, slice| store.union(all, slice))
    }

    fn compute(&self, node: &Node, length: usize, store: &mut Store) -> Result<Slice, Limit> {
        let mut all = match node.letter {
            Some(letter) if length == 1 => store.letter(letter)?,
            _ => Slice::EMPTY,
        };
        store.budget.spend(1 + node.includes.len() / 4)?;
        for &included in &node.includes {
            all = store.union(all, self.nodes[included].slice(length))?;
        }
        for &(head, tail) in &node.pairs {
            let (head, tail) = (&self.nodes[head], &self.nodes[tail]);
            // Both parts are non-empty: `includes` covers the cuts at either end.
            let shortest_head = (length + 1).saturating_sub(tail.slices.len());
            let first = shortest_head.max(head.shortest).max(1);
            let cuts = first..length.min(head.slices.len());
            store.budget.spend(1 + cuts.len() / 4)?;
            for cut in cuts {
                let joined = store.concatenate(head.slice(cut), tail.slice(length - cut))?;
                all = store.union(all, joined)?;
            }
        }
        Ok(all)
    }
}

/// Most classes have one member, whose list is kept and not copied.
fn join<T>(known: &mut Vec<T>, more: Vec<T>) {
    if known.is_empty() { *known = more } else { known.extend(more) }
}

/// Nonterminals keep their ids, the letters follow, and then the tails.
fn split_rules(grammar: &Grammar, alphabet: &[String]) -> Vec<Node> {
    let lengths = Lengths::new(grammar);
    let symbols: usize = grammar.rules().iter().map(|rule| rule.right.len()).sum();
    let mut nodes = Vec::with_capacity(grammar.table_size() + alphabet.len() + symbols);
    nodes.resize(grammar.table_size(), Node::new(NEVER, NEVER));
    let letters = 0..alphabet.len() as Letter;
    nodes.extend(letters.map(|letter| Node { letter: Some(letter), ..Node::new(1, 0) }));
    let node_of = |symbol: Symbol| match symbol {
        Symbol::Nonterminal(nonterminal) => nonterminal.index(),
        Symbol::Terminal(terminal) => {
            grammar.table_size() + position_in(alphabet, grammar.name(terminal))
        }
    };
    let mut tails: FxHashMap<(usize, usize), usize> = FxHashMap::default();
    for rule in grammar.rules() {
        let through = lengths.through(rule);
        if through > Limit::Length.maximum() {
            continue;
        }
        let left = &mut nodes[rule.left.index()];
        (left.shortest, left.context) = (lengths.shortest(rule.left), lengths.context(rule.left));
        let Some((&last, others)) = rule.right.split_last() else { continue };
        let (mut tail, mut shortest) = (node_of(last), lengths.shortest(last));
        if others.is_empty() {
            left.includes.push(tail);
        }
        for (position, &symbol) in others.iter().enumerate().rev() {
            let pair = (node_of(symbol), tail);
            let includes = [(shortest, pair.0), (lengths.shortest(symbol), pair.1)];
            shortest += lengths.shortest(symbol);
            let fresh = nodes.len();
            tail =
                if position == 0 { rule.left.index() } else { *tails.entry(pair).or_insert(fresh) };
            if tail == fresh {
                nodes.push(Node::new(shortest, NEVER));
            }
            let owner = &mut nodes[tail];
            owner.context = owner.context.min(through - shortest);
            if position == 0 || tail == fresh {
                owner.pairs.push(pair);
                let beside_nullable = includes.iter().filter(|(other, _)| *other == 0);
                owner.includes.extend(beside_nullable.map(|&(_, included)| included));
            }
        }
    }
    nodes
}
