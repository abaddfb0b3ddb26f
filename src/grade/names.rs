//! What the name of a file or a heading says about its content.

use std::ffi::OsStr;

use crate::base::keywords::Keyword;
use crate::notation::decode;
use crate::notation::spelling;

/// A name in another encoding, as old zip programs leave them, is still a name of its own.
pub fn decoded(name: &OsStr) -> String {
    decode::name(name.as_encoded_bytes())
}

/// What systems and editors leave behind.
pub fn is_clutter(name: &str) -> bool {
    let name = name.to_lowercase();
    let is_autosave = name.starts_with('#') && name.ends_with('#');
    is_autosave
        || ["__macosx", "thumbs.db", "desktop.ini"].contains(&name.as_str())
        || [".", "~$"].iter().any(|start| name.starts_with(start))
        || ["~", ".bak", ".swp", ":zone.identifier"].iter().any(|end| name.ends_with(end))
}

pub fn is_plain_text(name: &str) -> bool {
    [".txt", ".md", ".re", ".set", ".jff", ".jflap"]
        .iter()
        .any(|extension| name.to_lowercase().ends_with(extension))
}

pub fn is_readme(name: &str) -> bool {
    name.to_lowercase().split('.').next() == Some("readme")
}

/// Lower case, without full-width letters and invisible characters.
pub fn folded(name: &str) -> String {
    folding(name).collect()
}

fn folding(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter_map(spelling::plain).flat_map(char::to_lowercase)
}

/// The exercise that a file is named after: `q1.txt`, `Q1.txt.txt`, `q1 (1).md`, `q1 - Copy.txt`.
pub fn exercise_of_file(path: &str, ids: &[&str]) -> Option<usize> {
    let named = |part: &str| {
        let name = folded(part);
        std::iter::successors(Some(name.trim()), |name| shortened(name))
            .take(8)
            .find_map(|name| exercise_of_label(name, ids))
    };
    let (folder, file) = path.rsplit_once('/').unwrap_or(("", path));
    // `q1/grammar.txt` answers q1, but a folder `1` may be the week.
    let by_folder = || {
        folder
            .rsplit('/')
            .next()
            .filter(|parent| parent.starts_with(char::is_alphabetic))
            .and_then(named)
    };
    named(file).or_else(by_folder)
}

/// The name without one extension, or one mark of a copy.
fn shortened(name: &str) -> Option<&str> {
    let is_extension = |ending: &str| {
        ending.starts_with(|c: char| c.is_ascii_alphabetic())
            && (2..=5).contains(&ending.len())
            && ending.chars().all(|c| c.is_ascii_alphabetic())
    };
    let without_extension =
        name.rsplit_once('.').filter(|(_, ending)| is_extension(ending)).map(|(stem, _)| stem);
    let numbered = name.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
    let without_number = numbered
        .filter(|(_, number)| number.chars().all(|c| c.is_ascii_digit()))
        .map(|(stem, _)| stem);
    let before_word = |word: &&str| {
        let stem = name.strip_suffix(word)?;
        let is_apart = stem.ends_with(' ') || !word.is_ascii();
        is_apart.then(|| stem.strip_suffix("- ").unwrap_or(stem))
    };
    let without_word = Keyword::Copy.spellings().iter().find_map(before_word);
    // Canvas adds `-1` to the name of a file that is handed in again, and a UUID from the eighth on.
    let without_count = name
        .rsplit_once('-')
        .filter(|(_, count)| count.parse::<u8>().is_ok())
        .map(|(stem, _)| stem);
    let shorter = without_extension.or(without_uuid(name)).or(without_number).or(without_word);
    shorter.or(without_count).map(str::trim_end)
}

fn without_uuid(name: &str) -> Option<&str> {
    [12, 4, 4, 4, 8].into_iter().try_fold(name, |name, length| {
        let (rest, group) = name.rsplit_once('-')?;
        (group.len() == length && group.bytes().all(|byte| byte.is_ascii_hexdigit()))
            .then_some(rest)
    })
}

/// The exercise that a folded label names: by its id, or as `question 2` names the only `q2`.
pub fn exercise_of_label(label: &str, ids: &[&str]) -> Option<usize> {
    if let Some(exact) = ids.iter().position(|id| folding(id).eq(label.chars())) {
        return Some(exact);
    }
    let wanted = number(label)?;
    let mut matching = (0..ids.len()).filter(|&at| number(&folded(ids[at])) == Some(wanted));
    matching.next().filter(|_| matching.next().is_none())
}

/// The `2a` of `2a`, `q02a` or `exercise 2a`.
fn number(label: &str) -> Option<&str> {
    let rest = Keyword::Exercise
        .spellings()
        .iter()
        .find_map(|word| label.strip_prefix(word))
        .unwrap_or(label);
    let rest = rest.trim_start_matches([' ', '_', '-', '.']);
    rest.starts_with(|c: char| c.is_ascii_digit()).then(|| rest.trim_start_matches('0'))
}
