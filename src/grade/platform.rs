//! The names that Canvas and Moodle give to what they hand over.

use crate::files::roster::Platform;

/// What the name of a file or folder at the top of a download says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub platform: Platform,
    pub id: String,
    pub name: String,
    pub is_late: bool,
    /// The name by which the platform gives a feedback file to this student.
    pub feedback: String,
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit())
}

/// The label, and what is left of the name as the student's own.
pub fn label(name: &str, is_folder: bool) -> Option<(Label, &str)> {
    moodle(name, is_folder).or_else(|| canvas(name))
}

/// `{Full Name}_{participant}_assignsubmission_{plugin}`, and then `_` and a file's name in a flat download.
fn moodle(text: &str, is_folder: bool) -> Option<(Label, &str)> {
    let (person, plugin) = text.split_once("_assignsubmission_")?;
    let (name, id) = person.rsplit_once('_').filter(|it| is_number(it.1))?;
    let rest = plugin.split_once('_').map_or("", |it| it.1);
    let feedback = format!(
        "{person}_assignsubmission_file{}/feedback.html",
        if plugin.contains('_') || !is_folder { "_" } else { "" }
    );
    Some((
        Label {
            platform: Platform::Moodle,
            id: id.to_owned(),
            name: name.to_owned(),
            is_late: false,
            feedback,
        },
        rest,
    ))
}

/// `{name}_[LATE_]{user}_{attachment}_{file}`, or `{name}_[LATE_]{user}_text.html` for typed text.
fn canvas(text: &str) -> Option<(Label, &str)> {
    let (end, id, rest) = text.match_indices('_').find_map(|(at, _)| {
        let (id, rest) = text[at + 1..].split_once('_').filter(|it| is_number(it.0))?;
        let attached = rest.split_once('_').filter(|it| is_number(it.0)).map(|it| it.1);
        Some((at, id, attached.or(["text.html", "link.html"].contains(&rest).then_some(rest))?))
    })?;
    let on_time = ["_LATE", "_late"].iter().find_map(|it| text[..end].strip_suffix(it));
    let name = on_time.unwrap_or(&text[..end]).to_owned();
    let feedback = format!("{}feedback.html", &text[..text.len() - rest.len()]);
    Some((
        Label {
            platform: Platform::Canvas,
            id: id.to_owned(),
            name,
            is_late: on_time.is_some(),
            feedback,
        },
        rest,
    ))
}
