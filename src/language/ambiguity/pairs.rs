//! A grammar split into pairs and choices, in a way that keeps its trees apart.

use crate::base::graph;
use crate::base::limits::Limit;
use crate::grammar::lengths::{Lengths, NEVER};
use crate::grammar::{Grammar, Symbol};

#[derive(Clone)]
pub enum Node {
    Epsilon,
    Letter(u32),
    Pair(usize, usize),
    /// The position of a rule, or at the root of a start symbol, and the node for it.
    Choice(Vec<(usize, usize)>),
}

pub struct Pairs {
    /// Nonterminals keep their ids.
    pub nodes: Vec<Node>,
    pub root: usize,
    pub alphabet: Vec<String>,
    /// Nodes that need each other's words of the same length, after all else that they need.
    groups: Vec<Vec<usize>>,
}

impl Pairs {
    pub fn new(grammar: &Grammar) -> Self {
        let (lengths, alphabet) = (Lengths::new(grammar), grammar.alphabet());
        let mut nodes = vec![Node::Choice(Vec::new()); grammar.table_size()];
        nodes.extend((0..alphabet.len() as u32).map(Node::Letter));
        let epsilon = nodes.len();
        nodes.push(Node::Epsilon);
        let node_of = |symbol: Symbol| match symbol {
            Symbol::Nonterminal(it) => it.index(),
            Symbol::Terminal(it) => {
                grammar.table_size() + alphabet.partition_point(|known| **known < *grammar.name(it))
            }
        };
        let mut needs = vec![Vec::new(); nodes.len()];
        for (position, rule) in
            grammar.rules().iter().enumerate().filter(|it| lengths.through(it.1) != NEVER)
        {
            let mut symbols =
                rule.right.iter().rev().map(|&it| (node_of(it), lengths.shortest(it) == 0));
            let (mut tail, mut tail_vanishes) = symbols.next().unwrap_or((epsilon, true));
            for (head, head_vanishes) in symbols {
                nodes.push(Node::Pair(head, tail));
                needs.push(
                    tail_vanishes
                        .then_some(head)
                        .into_iter()
                        .chain(head_vanishes.then_some(tail))
                        .collect(),
                );
                (tail, tail_vanishes) = (nodes.len() - 1, tail_vanishes && head_vanishes);
            }
            needs[rule.left.index()].push(tail);
            if let Node::Choice(options) = &mut nodes[rule.left.index()] {
                options.push((position, tail));
            }
        }
        let starts = grammar.starts().iter().map(|it| it.index());
        nodes.push(Node::Choice(starts.clone().enumerate().collect()));
        needs.push(starts.collect());
        let mut groups = vec![Vec::new(); nodes.len()];
        graph::components(&needs)
            .into_iter()
            .enumerate()
            .for_each(|(node, group)| groups[group].push(node));
        // A node that needs itself is listed twice, which marks its group as a cycle.
        for group in &mut groups {
            group.extend(group.first().copied().filter(|&it| needs[it].contains(&it)));
        }
        Self { root: nodes.len() - 1, nodes, alphabet, groups }
    }

    /// Updates every node, and those on a cycle until none of them changes.
    pub fn settle(
        &self,
        mut update: impl FnMut(usize) -> Result<bool, Limit>,
    ) -> Result<(), Limit> {
        for group in &self.groups {
            let mut pass =
                || group.iter().try_fold(false, |changed, &node| Ok(update(node)? || changed));
            while pass()? && group.len() > 1 {}
        }
        Ok(())
    }
}
