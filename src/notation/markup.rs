//! XML and HTML as a flat list of nodes in document order, so that no walk over them recurses.

use quick_xml::escape::{resolve_predefined_entity, unescape};
use quick_xml::events::{BytesStart, Event};

use super::remark::{Remark, Span};
use crate::base::limits::Limit;
use crate::base::message::messages;

/// HTML elements that are never closed.
const VOID: &[&str] = &["br", "hr", "img", "meta", "link", "input", "col", "wbr"];
const MOST_ATTRIBUTES: usize = 12;

messages! {
    pub enum MarkupFault {
        BadXml { cause: String },
    }
}

struct Item {
    /// Without its prefix; empty for a text.
    name: String,
    attributes: Vec<(String, String)>,
    text: String,
    /// The position just past its descendants.
    end: usize,
    span: Span,
}

pub struct Markup(Vec<Item>);

#[derive(Clone, Copy)]
pub struct Node<'m> {
    items: &'m [Item],
    pub position: usize,
}

impl Markup {
    /// HTML may leave elements open, and close ones that it never opened.
    pub fn parse(text: &str, is_html: bool) -> Result<Self, Remark> {
        let mut reader = quick_xml::Reader::from_str(text);
        let config = reader.config_mut();
        (config.allow_dangling_amp, config.allow_unmatched_ends, config.check_end_names) =
            (is_html, is_html, !is_html);
        let (mut markup, mut open) = (Self(vec![Item::text(String::new(), 0)]), vec![0]);
        let mut size = 0;
        loop {
            let start = reader.buffer_position() as usize;
            let broken =
                |cause: String| Remark::at(Span::new(start, start), MarkupFault::BadXml { cause });
            let event = reader.read_event().map_err(|it| broken(it.to_string()))?;
            let (position, span) =
                (markup.0.len(), Span::new(start, reader.buffer_position() as usize));
            match &event {
                Event::Start(tag) | Event::Empty(tag) => {
                    let item = Item::element(tag, position, span, is_html);
                    let is_void = matches!(event, Event::Empty(_))
                        || is_html && VOID.contains(&item.name.as_str());
                    open.extend((!is_void).then_some(position));
                    markup.0.push(item);
                }
                Event::End(tag) => {
                    let closed = open.iter().rposition(|&it| {
                        markup.0[it].name.eq_ignore_ascii_case(tag.local_name().as_ref())
                    });
                    open.drain(closed.unwrap_or(open.len()).max(1)..)
                        .for_each(|it| markup.0[it].end = position);
                }
                Event::Text(text) => markup.0.push(Item::text(text.to_string(), position)),
                Event::CData(text) => markup.0.push(Item::text(text.to_string(), position)),
                Event::GeneralRef(name) => {
                    let character = name.resolve_char_ref().ok().flatten().map(String::from);
                    let known =
                        character.or_else(|| resolve_predefined_entity(name).map(str::to_owned));
                    markup.0.push(Item::text(
                        known.unwrap_or_else(|| format!("&{};", &**name)),
                        position,
                    ));
                }
                Event::Eof if open.len() > 1 && !is_html => {
                    return Err(broken("the file ends too early".to_owned()));
                }
                Event::Eof => {
                    open.into_iter().for_each(|it| markup.0[it].end = position);
                    return Ok(markup);
                }
                _ => {}
            }
            Limit::Nesting.check(open.len())?;
            size += markup.0.get(position).map_or(0, |it| 1 + it.attributes.len());
            Limit::Symbols.check(size / 4)?;
        }
    }

    pub fn root(&self) -> Node<'_> {
        Node { items: &self.0, position: 0 }
    }
}

impl Item {
    fn text(text: String, position: usize) -> Self {
        Self {
            name: String::new(),
            attributes: Vec::new(),
            text,
            end: position + 1,
            span: Span::default(),
        }
    }

    fn element(tag: &BytesStart, position: usize, span: Span, is_html: bool) -> Self {
        let attributes =
            tag.html_attributes().take(MOST_ATTRIBUTES).map_while(Result::ok).map(|it| {
                (
                    it.key.local_name().as_ref().to_owned(),
                    unescape(&it.value).map_or_else(|_| it.value.to_string(), String::from),
                )
            });
        let name = if is_html {
            tag.local_name().as_ref().to_lowercase()
        } else {
            tag.local_name().as_ref().to_owned()
        };
        Self { name, attributes: attributes.collect(), span, ..Self::text(String::new(), position) }
    }
}

impl<'m> Node<'m> {
    pub fn name(self) -> &'m str {
        &self.items[self.position].name
    }

    pub fn span(self) -> Span {
        self.items[self.position].span
    }

    /// The position just past its descendants.
    pub fn end(self) -> usize {
        self.items[self.position].end
    }

    pub fn attribute(self, key: &str) -> Option<&'m str> {
        self.items[self.position].attributes.iter().find(|it| it.0 == key).map(|it| it.1.as_str())
    }

    pub fn descendants(self) -> impl Iterator<Item = Self> {
        (self.position + 1..self.end()).map(move |position| Self { position, ..self })
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let at = move |position| (position < self.end()).then_some(Self { position, ..self });
        std::iter::successors(at(self.position + 1), move |it| at(it.end()))
            .filter(|it| !it.name().is_empty())
    }

    pub fn child(self, name: &str) -> Option<Self> {
        self.children().find(|it| it.name() == name)
    }

    /// All the text in it.
    pub fn text(self) -> String {
        self.items[self.position..self.end()].iter().map(|it| it.text.as_str()).collect()
    }
}
