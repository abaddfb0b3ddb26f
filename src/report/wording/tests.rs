use std::path::Path;

use super::Wording;

/// The variants and their fields in every `messages!` of the source, which rustfmt leaves as typed.
fn declared_messages() -> Vec<(String, Vec<String>)> {
    let mut declared = Vec::new();
    for entry in walkdir::WalkDir::new(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")) {
        let source = std::fs::read_to_string(entry.unwrap().path()).unwrap_or_default();
        for block in source.split("\nmessages! {\n").skip(1) {
            let variants = block.split("\n}").next().unwrap().lines().map(str::trim);
            for line in variants.filter(|line| line.starts_with(char::is_uppercase)) {
                let name: String = line.chars().take_while(char::is_ascii_alphanumeric).collect();
                let snake = name.chars().flat_map(|it| {
                    it.is_uppercase().then_some('_').into_iter().chain(it.to_lowercase())
                });
                let mut fields: Vec<_> =
                    line.split(": ").map(|it| it.rsplit(' ').next().unwrap().to_owned()).collect();
                fields.pop();
                fields.sort();
                declared.push((snake.skip(1).collect(), fields));
            }
        }
    }
    declared
}

#[test]
fn every_message_has_a_component_that_takes_its_fields() {
    let (wording, mut declared) = (Wording::english().unwrap(), declared_messages());
    assert!(declared.len() > 50);
    for (kind, fields) in &declared {
        let component = wording
            .tera
            .get_component_definition(kind)
            .unwrap_or_else(|| panic!("{kind} has no wording"));
        let mut arguments: Vec<_> =
            component.args().iter().map(|it| it.name().to_owned()).collect();
        arguments.sort();
        assert_eq!(&arguments, fields, "{kind}");
    }
    declared.sort();
    assert_eq!(declared.windows(2).find(|pair| pair[0].0 == pair[1].0), None);
}

/// The heads of the components in a language's folder, apart from those about setting up a course.
fn components(language: &str) -> Vec<&'static str> {
    let files = super::embedded(language).filter(|it| !it.path().ends_with("setup.txt"));
    let heads = files.flat_map(|it| it.contents_utf8().unwrap().split("{% component ").skip(1));
    let mut heads: Vec<_> = heads.map(|it| it.split(')').next().unwrap()).collect();
    heads.sort_unstable();
    heads
}

#[test]
fn every_sentence_is_translated() {
    let (english, japanese) = (components("en"), components("ja"));
    assert!(english.len() > 200);
    let untranslated: Vec<_> = english.iter().filter(|it| !japanese.contains(it)).collect();
    assert!(untranslated.is_empty() && english == japanese, "{untranslated:?}");
    Wording::new(crate::exercise::set::Language::Ja, Vec::new()).unwrap();
}
