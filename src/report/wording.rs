//! Renders templates, and words the messages in what they are given.
//!
//! A template or a sentence is looked for in the course's own `templates/`, then in the set's
//! language, then among the defaults.

use std::collections::BTreeSet;

use include_dir::{Dir, File};
use serde::Serialize;
use tera::value::Key;
use tera::{Context, Kwargs, Map, State, Tera, Value};

use super::{Failure, rich};
use crate::base::message::Message;
use crate::base::word_lists::{DEFAULT_LANGUAGE, TEMPLATES};
use crate::exercise::set::Set;
use crate::files::course::Files;
use crate::files::entry::EntryProblem;
use crate::files::source::Source;

/// A sentence marks formal text with these, and each output format shows it in its own way.
pub const CODE_MARKS: [char; 2] = ['\u{2}', '\u{3}'];
/// The most items of a list that a sentence names.
const MAX_NAMED: usize = 20;

/// Beside the set file.
const OWN_FOLDER: &str = "templates";

pub struct Wording {
    tera: Tera,
    /// The course's own templates, by their names in its folder.
    pub own: Vec<(String, String)>,
}

/// The files directly in an embedded folder.
pub fn embedded(folder: &str) -> impl Iterator<Item = &'static File<'static>> {
    if folder.is_empty() { Some(&TEMPLATES) } else { TEMPLATES.get_dir(folder) }
        .into_iter()
        .flat_map(Dir::files)
}

pub fn name_of(file: &File) -> String {
    file.path().to_string_lossy().replace('\\', "/")
}

/// The program's folders of sentences.
fn embedded_languages() -> impl Iterator<Item = &'static str> {
    let has_sentences =
        |folder: &&Dir| folder.files().any(|file| file.path().ends_with("pages.txt"));
    TEMPLATES.dirs().filter(has_sentences).filter_map(|folder| folder.path().to_str())
}

/// Those of the program and those of the course, sorted.
fn languages(files: &dyn Files, in_folder: &[String]) -> BTreeSet<String> {
    let own = in_folder.iter().filter(|name| !own_sentences(files, name).is_empty()).cloned();
    embedded_languages().map(str::to_owned).chain(own).collect()
}

/// The course's files of sentences in a language, by their names in its templates.
fn own_sentences(files: &dyn Files, language: &str) -> Vec<String> {
    let names = files.list(&format!("{OWN_FOLDER}/{language}")).into_iter();
    names
        .filter(|name| name.ends_with(".txt") && !name.starts_with('.'))
        .map(|name| format!("{language}/{name}"))
        .collect()
}

impl Wording {
    pub fn english() -> tera::TeraResult<Self> {
        Self::new(DEFAULT_LANGUAGE, Vec::new())
    }

    pub fn for_set(set: &Set) -> Result<Self, Failure> {
        let (files, language) = (&*set.files, &set.language);
        let in_folder = files.list(OWN_FOLDER);
        let known = languages(files, &in_folder);
        if !known.contains(language) {
            let known: Vec<&str> = known.iter().map(String::as_str).collect();
            return Err(set
                .diagnostic_at("language", EntryProblem::unknown_value(language, &known))
                .into());
        }
        let mut names: Vec<String> =
            embedded("").map(name_of).filter(|name| in_folder.contains(name)).collect();
        names.extend(own_sentences(files, language));
        names.sort();
        let mut own = Vec::new();
        for name in names {
            let text = Source::of_file(files, &format!("{OWN_FOLDER}/{name}"))?.text;
            own.push((name, text));
        }
        Ok(Self::new(language, own)?)
    }

    fn new(language: &str, own: Vec<(String, String)>) -> tera::TeraResult<Self> {
        let mut tera = Tera::new();
        tera.set_fallback_prefixes(["templates/", "translated/", "default/"])?;
        tera.register_filter("code", |text: &str, _: Kwargs, _: &State| code(text));
        tera.register_filter("codes", |items: &[Value], _: Kwargs, _: &State| codes(items));
        tera.register_filter("ticked", |text: &str, _: Kwargs, _: &State| ticked(text));
        tera.register_filter("tex", |text: &str, _: Kwargs, _: &State| rich::tex(text));
        tera.global_context().insert("language", language);
        let under = |prefix: &'static str| {
            move |file: &'static File| {
                (format!("{prefix}/{}", name_of(file)), file.contents_utf8().unwrap_or_default())
            }
        };
        let translated = embedded(language)
            .filter(|_| language != DEFAULT_LANGUAGE)
            .map(under("translated"))
            .collect::<Vec<_>>();
        let defaults = embedded("").chain(embedded(DEFAULT_LANGUAGE)).map(under("default"));
        tera.add_raw_templates(
            defaults.chain(translated).chain(
                own.iter().map(|(name, text)| (format!("templates/{}", name), text.as_str())),
            ),
        )?;
        Ok(Self { tera, own })
    }

    /// The message as plain text.
    pub fn say(&self, message: &Message) -> tera::TeraResult<String> {
        let value = self.worded(message)?;
        Ok(value.as_str().unwrap_or_default().replace(CODE_MARKS, "`"))
    }

    pub fn render(&self, template: &str, view: &impl Serialize) -> tera::TeraResult<String> {
        self.fill(template, &self.context(view)?)
    }

    /// In the context, each message of the view is a finished sentence.
    pub fn context(&self, view: &impl Serialize) -> tera::TeraResult<Context> {
        Ok(context_of(self.worded(view)?.into_map().unwrap_or_default()))
    }

    fn worded(&self, view: &impl Serialize) -> tera::TeraResult<Value> {
        let value = Value::try_from_serializable(view)?;
        Ok(self.with_sentences(&value)?.unwrap_or(value))
    }

    pub fn fill(&self, template: &str, context: &Context) -> tera::TeraResult<String> {
        let [open, close] = match template.rsplit('.').next() {
            Some("html") => ["<code>", "</code>"],
            Some("tex") => ["\\texttt{", "}"],
            _ => ["`", "`"],
        };
        Ok(self
            .tera
            .render(template, context)?
            .replace(CODE_MARKS[0], open)
            .replace(CODE_MARKS[1], close))
    }

    /// None if nothing changes, as for most values. It also blanks out control characters, so that
    /// no name can pose as a mark or steer a terminal.
    fn with_sentences(&self, value: &Value) -> tera::TeraResult<Option<Value>> {
        if let Some(text) = value.as_str() {
            let is_unsafe = |sign: char| sign.is_control() && !"\n\t".contains(sign);
            let may_be_unsafe =
                |byte: u8| byte < 0x20 && byte != b'\n' || byte == 0x7f || byte == 0xc2;
            let is_changed = text.bytes().any(may_be_unsafe) && text.contains(is_unsafe);
            return Ok(is_changed.then(|| text.replace(is_unsafe, "\u{fffd}").into()));
        }
        if let Some(items) = value.as_array() {
            let mut changed: Option<Vec<Value>> = None;
            for (at, item) in items.iter().enumerate() {
                if let Some(new) = self.with_sentences(item)? {
                    changed.get_or_insert_with(|| items.to_vec())[at] = new;
                }
            }
            return Ok(changed.map(Value::from));
        }
        let Some(fields) = value.as_map() else { return Ok(None) };
        let mut changed: Option<Map> = None;
        for (key, field) in fields {
            if let Some(new) = self.with_sentences(field)? {
                changed.get_or_insert_with(|| fields.clone()).insert(key.clone(), new);
            }
        }
        let Some(kind) = fields.get(&Key::Str("kind")).and_then(Value::as_str) else {
            return Ok(changed.map(Value::from));
        };
        let mut evidence = context_of(changed.unwrap_or_else(|| fields.clone()));
        evidence.remove("kind");
        Ok(Some(unwrapped(&self.tera.render_component(kind, &evidence, None, false)?).into()))
    }
}

fn context_of(fields: Map) -> Context {
    let mut context = Context::new();
    for (key, value) in fields {
        context.insert_value(key.as_str().unwrap_or_default().to_owned(), value);
    }
    context
}

/// A long sentence may be wrapped in its template. Japanese has no spaces where lines meet.
fn unwrapped(sentence: &str) -> String {
    let is_wide = |character: char| character >= '\u{3000}';
    sentence.lines().map(str::trim).filter(|line| !line.is_empty()).fold(
        String::new(),
        |text, line| {
            let gap = if text.is_empty() || text.ends_with(is_wide) || line.starts_with(is_wide) {
                ""
            } else {
                " "
            };
            text + gap + line
        },
    )
}

fn code(text: &str) -> String {
    format!("{}{text}{}", CODE_MARKS[0], CODE_MARKS[1])
}

fn codes(items: &[Value]) -> String {
    let named = items.iter().take(MAX_NAMED).map(|item| code(item.as_str().unwrap_or_default()));
    let more = (items.len() > MAX_NAMED).then(|| "…".to_owned());
    named.chain(more).collect::<Vec<_>>().join(", ")
}

/// Turns the backticks of a sentence that was stored as plain text back into marks.
fn ticked(text: &str) -> String {
    text.split('`')
        .enumerate()
        .map(|(at, part)| if at % 2 == 1 { code(part) } else { part.to_owned() })
        .collect()
}

#[cfg(test)]
mod tests;
