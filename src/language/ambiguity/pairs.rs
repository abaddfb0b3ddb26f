//! A grammar split into pairs and choices, in a way that keeps its trees apart.

use crate::base::graph;
use crate::base::limits::Limit;
use crate::base::word::position_in;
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
            Symbol::Nonterminal(nonterminal) => nonterminal.index(),
            Symbol::Terminal(terminal) => {
                grammar.table_size() + position_in(&alphabet, grammar.name(terminal))
            }
        };
        let mut needs = vec![Vec::new(); nodes.len()];
        for (position, rule) in grammar.rules().iter().enumerate() {
            if lengths.through(rule) == NEVER {
                continue;
            }
            let mut symbols = rule
                .right
                .iter()
                .rev()
                .map(|&symbol| (node_of(symbol), lengths.shortest(symbol) == 0));
            let (mut tail, mut tail_vanishes) = symbols.next().unwrap_or((epsilon, true));
            for (head, head_vanishes) in symbols {
                nodes.push(Node::Pair(head, tail));
                // A part spans the whole word only if the other part derives ε.
                let mut needed = Vec::new();
                if tail_vanishes {
                    needed.push(head);
                }
                if head_vanishes {
                    needed.push(tail);
                }
                needs.push(needed);
                (tail, tail_vanishes) = (nodes.len() - 1, tail_vanishes && head_vanishes);
            }
            needs[rule.left.index()].push(tail);
            if let Node::Choice(options) = &mut nodes[rule.left.index()] {
                options.push((position, tail));
            }
        }
        let starts = grammar.starts().iter().map(|start| start.index());
        nodes.push(Node::Choice(starts.clone().enumerate().collect()));
        needs.push(starts.collect());
        let mut groups = vec![Vec::new(); nodes.len()];
        for (node, group) in graph::components(&needs).into_iter().enumerate() {
            groups[group].push(node);
        }
        // A node that needs itself is listed twice, which marks its group as a cycle.
        for group in &mut groups {
            if let Some(&first) = group.first()
                && needs[first].contains(&first)
            {
                group.push(first);
            }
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
