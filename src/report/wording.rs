//! Renders templates, and words the messages in what they are given.

use serde::Serialize;
use serde_json::Value;
use tera::{Context, Kwargs, State, Tera};

use crate::base::message::Message;

/// A sentence marks formal text with these, and each output format shows it in its own way.
const CODE_MARKS: [char; 2] = ['\u{2}', '\u{3}'];
/// The most items of a list that a sentence names.
const MOST_NAMED: usize = 20;

macro_rules! embedded {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../templates/", $name)))),*]
    };
}

const TEMPLATES: &[(&str, &str)] = embedded![
    "page.html",
    "report.html",
    "index.html",
    "style.css",
    "check.txt",
    "compare.txt",
    "inspect.txt",
    "parse.txt",
    "steps.txt",
    "summary.txt",
    "en/files.txt",
    "en/forms.txt",
    "en/kinds.txt",
    "en/marking.txt",
    "en/reading.txt",
    "en/steps.txt",
];

pub struct Wording {
    tera: Tera,
}

impl Wording {
    pub fn new() -> tera::TeraResult<Self> {
        let mut tera = Tera::new();
        tera.register_filter("code", |text: &str, _: Kwargs, _: &State| code(text));
        tera.register_filter("codes", |items: &[tera::Value], _: Kwargs, _: &State| codes(items));
        tera.add_raw_templates(TEMPLATES.iter().copied())?;
        Ok(Self { tera })
    }

    /// The message as plain text.
    pub fn say(&self, message: &Message) -> tera::TeraResult<String> {
        let mut value = message.evidence().clone();
        self.word_messages(&mut value)?;
        Ok(value.as_str().unwrap_or_default().replace(CODE_MARKS, "`"))
    }

    /// In the template, each message of the view is a finished sentence.
    pub fn render(&self, template: &str, view: &impl Serialize) -> tera::TeraResult<String> {
        let mut view = serde_json::to_value(view).map_err(tera::Error::message)?;
        self.word_messages(&mut view)?;
        let text = self.tera.render(template, &Context::from_serialize(&view)?)?;
        let [open, close] =
            if template.ends_with(".html") { ["<code>", "</code>"] } else { ["`", "`"] };
        Ok(text.replace(CODE_MARKS[0], open).replace(CODE_MARKS[1], close))
    }

    /// Also blanks out control characters, so that no name can pose as a mark or steer a terminal.
    fn word_messages(&self, value: &mut Value) -> tera::TeraResult<()> {
        let is_unsafe = |it: char| it.is_control() && !"\n\t".contains(it);
        match value {
            Value::String(text) if text.contains(is_unsafe) => {
                *text = text.replace(is_unsafe, "\u{fffd}")
            }
            Value::Array(items) => {
                items.iter_mut().try_for_each(|item| self.word_messages(item))?
            }
            Value::Object(fields) => {
                fields.values_mut().try_for_each(|field| self.word_messages(field))?;
                if let Some(Value::String(kind)) = fields.remove("kind") {
                    let sentence = self.tera.render_component(
                        &kind,
                        &Context::from_serialize(fields)?,
                        None,
                        false,
                    )?;
                    // A long sentence may be wrapped in its template.
                    let lines = sentence.lines().map(str::trim).filter(|line| !line.is_empty());
                    *value = lines.collect::<Vec<_>>().join(" ").into();
                }
            }
            _ => {}
        }
        Ok(())
    }
}

fn code(text: &str) -> String {
    format!("{}{text}{}", CODE_MARKS[0], CODE_MARKS[1])
}

fn codes(items: &[tera::Value]) -> String {
    let named = items.iter().take(MOST_NAMED).map(|item| code(item.as_str().unwrap_or_default()));
    let more = (items.len() > MOST_NAMED).then(|| "…".to_owned());
    named.chain(more).collect::<Vec<_>>().join(", ")
}

#[cfg(test)]
mod tests;
