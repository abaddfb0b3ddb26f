//! The text notation of finite and pushdown automata.

pub mod edges;
mod fields;
pub mod header;
mod layout;
pub mod print;
pub mod states;
pub mod table;
#[cfg(test)]
mod tests;

pub use layout::{is_automaton, triples};

use edges::{Edge, StackMove};
use fields::FieldReader;
use layout::Layout;

use super::Hints;
use super::framing::set_content;
use super::lexer::{Token, span_of};
use super::reading::{Reading, Readings};
use super::registration::Notation;
use super::remark::{Fault, Note, Remark, first_notes};
use crate::automata::{Acceptance, Automaton, Move, Stack};
use crate::object::Type;

pub const NOTATION: Notation = Notation {
    types: &[Type::AUTOMATON, Type::PDA],
    claims: |text, _| is_automaton(text.lines),
    read: |text, hints| Ok((read(text.lines, hints)?, Vec::new())),
    label: "",
    listing: |object| object.as_automaton().map(print::listing),
    parts: |object| object.as_automaton().map(print::moves),
    example: |form| match form.type_of() {
        Type::PDA => "start: r\nstack: Z\nfinal: s\nr, x, Z -> s, XZ",
        _ => "start: r\nfinal: r, s\nr, x -> s",
    },
};

const USUAL_STARTS: [&str; 4] = ["q0", "Q0", "s0", "S0"];
const USUAL_BOTTOMS: [&str; 7] = ["Z", "Z0", "z", "z0", "⊥", "$", "#"];

/// Where no line gives the bottom of the stack, the other readings have the other usual ones.
pub fn read_all(lines: &[Vec<Token>], hints: &Hints) -> Result<Readings, Remark> {
    let layout = layout::scan(lines)?;
    let likeliest = read_layout(lines, &layout, hints, None)?;
    let is_other = |bottom: &&str| match likeliest.object.as_automaton() {
        Some(Automaton { stack: Some(stack), stack_symbols, .. }) => {
            layout.bottom.is_none()
                && stack_symbols.find(bottom).is_some_and(|other| Some(other) != stack.bottom)
        }
        _ => false,
    };
    let bottoms = USUAL_BOTTOMS.into_iter().filter(is_other);
    let others = bottoms
        .map(|bottom| read_layout(lines, &layout, hints, Some(bottom)))
        .collect::<Result<_, _>>()?;
    Ok((likeliest, others))
}

pub fn read(lines: &[Vec<Token>], hints: &Hints) -> Result<Reading, Remark> {
    read_layout(lines, &layout::scan(lines)?, hints, None)
}

fn read_layout(
    lines: &[Vec<Token>],
    layout: &Layout,
    hints: &Hints,
    assumed_bottom: Option<&'static str>,
) -> Result<Reading, Remark> {
    let at_top = |fault: Fault| Remark {
        place: lines.first().and_then(|line| span_of(line)),
        ..Remark::general(fault)
    };
    if layout.edges.is_empty() && layout.starts.is_empty() {
        return Err(at_top(Fault::NoMoves));
    }
    let mut builder =
        Builder { automaton: Automaton::default(), notes: Vec::new(), assumed_bottom };
    for state in layout.edges.iter().map(|edge| edge.from) {
        builder.state(state)?;
    }
    for &list in &layout.states {
        builder.state_list(list)?;
    }
    let stack_moves: Vec<_> = layout.edges.iter().map(Edge::with_stack).collect();
    let has_stack = layout.bottom.is_some()
        || layout.accept.is_some_and(|accept| accept != Acceptance::FinalState)
        || (hints.expected != Some(Type::AUTOMATON) || layout.edges.iter().any(Edge::writes_stack))
            && 2 * stack_moves.iter().flatten().count() > stack_moves.len();
    if has_stack {
        let bad = |edge: &Edge| Remark::at(edge.span, Fault::BadMove { with_stack: true });
        let moves = stack_moves.into_iter().zip(&layout.edges).map(|(stack_move, edge)| {
            stack_move
                .filter(|stack_move| !stack_move.has_more_than_symbols())
                .ok_or_else(|| bad(edge))
        });
        builder.stack_moves(layout, &moves.collect::<Result<Vec<_>, _>>()?, hints)?;
    } else {
        builder.finite_moves(&layout.edges, hints)?;
    }
    builder.ends(layout)?;
    let Builder { mut automaton, mut notes, .. } = builder;
    if let Some(stack) = &mut automaton.stack {
        stack.accept =
            acceptance(layout.accept.or(hints.accept), !automaton.finals.is_empty(), &mut notes);
    }
    if layout.finals.is_empty() && automaton.acceptance() != Acceptance::EmptyStack {
        return Err(at_top(Fault::NoFinalLine));
    }
    Ok(Reading { object: automaton.into(), notes: first_notes(notes) })
}

/// Without final states and without a stated mode, only acceptance by empty stack can be meant.
pub(super) fn acceptance(
    stated: Option<Acceptance>,
    has_finals: bool,
    notes: &mut Vec<Remark>,
) -> Acceptance {
    if stated.is_none() && !has_finals {
        notes.push(Remark::general(Note::EmptyStackAssumed).assuming());
        return Acceptance::EmptyStack;
    }
    stated.unwrap_or_default()
}

struct Builder {
    automaton: Automaton,
    notes: Vec<Remark>,
    assumed_bottom: Option<&'static str>,
}

impl Builder {
    fn state(&mut self, tokens: &[Token]) -> Result<usize, Remark> {
        Ok(self.automaton.states.intern(&states::name(tokens)?))
    }

    /// `{p, q}` is one state if the automaton has one of that name, and else two.
    fn state_list(&mut self, tokens: &[Token]) -> Result<Vec<usize>, Remark> {
        let name = states::name(tokens).ok();
        if let Some(state) = name.as_ref().and_then(|name| self.automaton.states.find(name)) {
            return Ok(vec![state]);
        }
        let items = states::list(set_content(tokens).unwrap_or(tokens));
        let is_none = states::is_none(tokens);
        items.into_iter().filter(|_| !is_none).map(|item| self.state(item)).collect()
    }

    fn ends(&mut self, layout: &Layout) -> Result<(), Remark> {
        for &list in &layout.starts {
            let starts = self.state_list(list)?;
            self.automaton.starts.extend(starts);
        }
        if self.automaton.starts.is_empty() {
            let first = layout.edges.first().ok_or(Remark::general(Fault::BadStart))?;
            let state = self.state(first.from)?;
            self.automaton.starts.insert(state);
            let state = self.automaton.states[state].to_owned();
            let is_assumption = !USUAL_STARTS.contains(&state.as_str());
            self.notes.push(Remark {
                is_assumption,
                ..Remark::at(first.span, Note::StartAssumed { state })
            });
        }
        let known = self.automaton.states.len();
        for &list in &layout.finals {
            for state in self.state_list(list)? {
                if self.automaton.finals.insert(state) && state >= known {
                    let note =
                        Note::StateWithoutMoves { state: self.automaton.states[state].to_owned() };
                    self.notes.push(Remark { place: span_of(list), ..Remark::general(note) });
                }
            }
        }
        Ok(())
    }

    fn letters(&mut self, word: &[String]) -> Vec<usize> {
        word.iter().map(|letter| self.automaton.letters.intern(letter)).collect()
    }

    fn stack_symbols(&mut self, names: Vec<String>) -> Vec<usize> {
        names.iter().map(|name| self.automaton.stack_symbols.intern(name)).collect()
    }

    fn finite_moves(&mut self, edges: &[Edge], hints: &Hints) -> Result<(), Remark> {
        let mut fields = FieldReader::new(hints, std::iter::empty());
        for edge in edges {
            let (from, targets) = (self.state(edge.from)?, self.state_list(edge.targets)?);
            for word in fields.alternatives(edge.label)? {
                for &to in &targets {
                    let read = self.letters(&word);
                    self.automaton.add_move(Move::reading(from, read, to))?;
                }
            }
        }
        self.notes.append(&mut fields.notes);
        Ok(())
    }

    fn stack_moves(
        &mut self,
        layout: &Layout,
        moves: &[StackMove],
        hints: &Hints,
    ) -> Result<(), Remark> {
        let mut fields = FieldReader::new(
            hints,
            moves.iter().map(|stack_move| stack_move.pop).chain(layout.bottom),
        );
        let words = moves
            .iter()
            .map(|stack_move| fields.alternatives(stack_move.read))
            .collect::<Result<Vec<_>, _>>()?;
        for ((stack_move, edge), words) in moves.iter().zip(&layout.edges).zip(words) {
            let (from, pop) =
                (self.state(edge.from)?, self.stack_symbols(fields.stack(stack_move.pop)?));
            for &(target, push) in &stack_move.results {
                let (to, push) = (self.state(target)?, self.stack_symbols(fields.stack(push)?));
                for word in &words {
                    let read = self.letters(word);
                    self.automaton.add_move(Move {
                        from,
                        read,
                        pop: pop.clone(),
                        to,
                        push: push.clone(),
                    })?;
                }
            }
        }
        let bottom = match layout.bottom {
            Some(tokens) => match self.stack_symbols(fields.stack(tokens)?)[..] {
                [] => None,
                [only] => Some(only),
                _ => {
                    return Err(Remark {
                        place: span_of(tokens),
                        ..Remark::general(Fault::BadBottom)
                    });
                }
            },
            None => self.likely_bottom(),
        };
        self.automaton.stack = Some(Stack { bottom, accept: Acceptance::default() });
        self.notes.append(&mut fields.notes);
        Ok(())
    }

    /// Nothing if the first move pushes without popping, and else what that move pops.
    fn likely_bottom(&mut self) -> Option<usize> {
        let automaton = &self.automaton;
        let is_pushed_alone = |symbol: usize| {
            automaton.moves().iter().any(|transition| {
                transition.pop.is_empty() && transition.push.last() == Some(&symbol)
            })
        };
        let usual = USUAL_BOTTOMS.iter().filter_map(|name| automaton.stack_symbols.find(name));
        let first_popped =
            automaton.moves().first().and_then(|transition| transition.pop.last().copied());
        let assumed = self.assumed_bottom.and_then(|name| automaton.stack_symbols.find(name));
        let bottom = assumed
            .or(first_popped)
            .or_else(|| usual.into_iter().find(|&symbol| !is_pushed_alone(symbol)));
        let symbol = bottom.map(|symbol| automaton.stack_symbols[symbol].to_owned());
        let is_assumption = symbol.as_deref().is_none_or(|name| !USUAL_BOTTOMS.contains(&name));
        self.notes
            .push(Remark { is_assumption, ..Remark::general(Note::BottomAssumed { symbol }) });
        bottom
    }
}
