//! Holds the JSON Schema for editors against the keys and values that the program takes.

use serde_json::Value;
use strum::VariantNames;

use super::{kinds, late, options, policy, read, set, source, wish};

fn schema() -> Value {
    serde_json::from_str(include_str!("../../templates/starter/set.schema.json")).unwrap()
}

fn assert_same(found: impl IntoIterator<Item = String>, wanted: &[&[&str]]) {
    let wanted = wanted.concat().into_iter().map(str::to_owned);
    assert_eq!(std::collections::BTreeSet::from_iter(found), wanted.collect());
}

#[test]
fn the_schema_has_the_keys_of_the_program() {
    let schema = schema();
    let keys = |pointer: &str| {
        schema
            .pointer(&format!("{pointer}/properties"))
            .unwrap()
            .as_object()
            .unwrap()
            .keys()
            .cloned()
    };
    let of_kinds: Vec<&str> =
        kinds::KINDS.iter().flat_map(|it| it.keys.iter().copied().chain([it.source_key])).collect();
    assert_same(keys(""), &[set::KEYS, options::KEYS, policy::KEYS]);
    assert_same(keys("/properties/late"), &[late::KEYS]);
    assert_same(
        keys("/definitions/exercise"),
        &[read::KEYS, options::KEYS, policy::KEYS, &of_kinds],
    );
    assert_same(keys("/definitions/source"), &[source::KEYS, wish::KEYS, &["prompt"]]);
    assert_same(keys("/definitions/weights"), &[super::credit::PartName::VARIANTS]);
}

#[test]
fn the_schema_has_the_values_of_the_program() {
    let schema = schema();
    let kinds: Vec<&str> = kinds::KINDS.iter().map(|it| it.name).collect();
    for (pointer, wanted) in [
        ("exercise/properties/kind", &kinds[..]),
        ("exercise/properties/form", crate::object::form::Form::VARIANTS),
        ("source/properties/random", wish::Species::VARIANTS),
        ("feature", crate::object::feature::Feature::VARIANTS),
        ("family", wish::Family::VARIANTS),
        ("feedback", super::mark::Detail::VARIANTS),
    ] {
        let values =
            schema.pointer(&format!("/definitions/{pointer}/enum")).unwrap().as_array().unwrap();
        assert_same(values.iter().map(|it| it.as_str().unwrap().to_owned()), &[wanted]);
    }
}
