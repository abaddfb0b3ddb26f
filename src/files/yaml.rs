//! YAML as a tree of texts, in which any entry can be traced back to its place in the file.
//!
//! A first pass learns the shape. A second asks for every scalar as text, so that `0011` and `no`
//! stay as typed. A place is found by a third pass that fails on purpose at the entry.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::base::message::messages;
use crate::notation::remark::{Remark, Span};

messages! {
    pub enum YamlProblem {
        BadYaml { cause: String },
    }
}

#[derive(Clone, Debug)]
pub enum Node {
    Nothing,
    Text(String),
    List(Vec<Node>),
    Map(Vec<(String, Node)>),
}

/// One step from a node down to a child, by its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    Value(usize),
    Key(usize),
}

pub fn parse(text: &str) -> Result<Node, Remark> {
    let read = |walk: Walk| walk.deserialize(serde_yaml::Deserializer::from_str(text));
    let tree =
        read(Walk::default()).and_then(|shape| read(Walk { shape: Some(&shape), stop: None }));
    tree.map_err(|error| {
        let cause = error.to_string().split(" at line ").next().unwrap_or_default().to_owned();
        Remark { place: place(text, &error), ..Remark::general(YamlProblem::BadYaml { cause }) }
    })
}

/// The place of the entry that the path leads to.
pub fn locate(text: &str, root: &Node, path: &[Turn]) -> Option<Span> {
    let walk = Walk { shape: Some(root), stop: Some(path) };
    place(text, &walk.deserialize(serde_yaml::Deserializer::from_str(text)).err()?)
}

/// The word at the error.
fn place(text: &str, error: &serde_yaml::Error) -> Option<Span> {
    let start = error.location()?.index();
    let word = text.get(start..)?.split([' ', '\n', ':', ',', '}', ']']).next()?;
    Some(Span::new(start, start + word.len()))
}

#[derive(Clone, Copy, Default)]
struct Walk<'a> {
    shape: Option<&'a Node>,
    stop: Option<&'a [Turn]>,
}

impl<'a> Walk<'a> {
    fn child(self, turn: Turn) -> Walk<'a> {
        static KEY: Node = Node::Text(String::new());
        let shape = match (self.shape, turn) {
            (_, Turn::Key(_)) => Some(&KEY),
            (Some(Node::List(items)), Turn::Value(at)) => items.get(at),
            (Some(Node::Map(entries)), Turn::Value(at)) => entries.get(at).map(|it| &it.1),
            _ => None,
        };
        Walk { shape, stop: self.stop.and_then(|path| path.strip_prefix(&[turn])) }
    }
}

impl<'de> DeserializeSeed<'de> for Walk<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        match (self.shape, self.stop) {
            (_, Some([])) => deserializer.deserialize_any(Refuse),
            (Some(Node::Text(_)), _) => deserializer.deserialize_str(self),
            _ => deserializer.deserialize_any(self),
        }
    }
}

/// On the first pass, a number or a truth value is only noted as a text.
macro_rules! visit_as_text {
    ($($method:ident: $type:ty),*) => {$(
        fn $method<E: de::Error>(self, _: $type) -> Result<Node, E> {
            Ok(Node::Text(String::new()))
        }
    )*};
}

impl<'de> Visitor<'de> for Walk<'_> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a text, a list or a map (put quotes around a text that starts with `!`)")
    }

    visit_as_text!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_i128: i128, visit_u128: u128, visit_f64: f64);

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Node, E> {
        Ok(Node::Text(text.to_owned()))
    }

    fn visit_unit<E: de::Error>(self) -> Result<Node, E> {
        Ok(Node::Nothing)
    }

    fn visit_none<E: de::Error>(self) -> Result<Node, E> {
        Ok(Node::Nothing)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = access.next_element_seed(self.child(Turn::Value(items.len())))? {
            items.push(item);
        }
        Ok(Node::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let mut entries = Vec::new();
        // A key is always asked for as a text.
        while let Some(Node::Text(key)) =
            access.next_key_seed(self.child(Turn::Key(entries.len())))?
        {
            entries.push((key, access.next_value_seed(self.child(Turn::Value(entries.len())))?));
        }
        Ok(Node::Map(entries))
    }
}

/// Accepts nothing, so that the parser reports where it is.
struct Refuse;

impl Visitor<'_> for Refuse {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("nothing")
    }
}
