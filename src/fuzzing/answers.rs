//! The targets for what students type.

use std::sync::LazyLock;

use super::files::load_set;
use super::{check_place, show_place, source};
use crate::base::limits::{Budget, Limit};
use crate::exercise::set::Set;
use crate::grade::answers::collect;
use crate::grammar::Grammar;
use crate::language::earley::Parser;
use crate::language::membership::Recognizer;
use crate::language::slices::first_words;
use crate::notation::diagram;
use crate::notation::{Hints, set};
use crate::set_builder::Compiled;

static SET: LazyLock<Set> =
    LazyLock::new(|| load_set(include_bytes!("set.yaml")).expect("the set is valid"));

/// Marks the input against each exercise whose id is `sort`, or that and a number.
pub fn mark(sort: &str, input: &[u8]) {
    let Some(source) = source(input) else { return };
    let exercises = SET.exercises.iter();
    let mut exercises = exercises
        .filter(|exercise| exercise.id.trim_end_matches(char::is_numeric) == sort)
        .peekable();
    assert!(exercises.peek().is_some(), "the set has no exercise for {sort}");
    for exercise in exercises {
        let mark = exercise.common.as_ref().expect("nothing is drawn").mark(&source.text);
        assert!((0.0..=1.000_001).contains(&mark.earned()), "earned {}", mark.earned());
        for remark in mark.findings.iter().map(|finding| &finding.remark).chain(&mark.notes) {
            show_place(&source, remark);
        }
    }
}

pub fn sheet(input: &[u8]) {
    let Some(source) = source(input) else { return };
    for (name, ids) in [
        ("answers.txt", &["q1", "q2a", "q2b", "parsing"][..]),
        ("q1.txt", &["q1", "q2"]),
        ("answers.txt", &["q1"]),
    ] {
        let texts = vec![(name.to_owned(), Ok(source.text.clone().into()))];
        assert_eq!(collect(texts, ids, |_| false).answers.len(), ids.len());
    }
}

pub fn diagram(input: &[u8]) {
    let Some(source) = source(input) else { return };
    for claim in diagram::claims(&source.text) {
        assert!(source.text.get(claim.span.range()).is_some(), "{claim:?}");
        match claim.diagram {
            Ok(diagram) => {
                for transition in &diagram.transitions {
                    assert!(source.text.get(transition.span.range()).is_some(), "{transition:?}");
                }
            }
            Err(remark) => check_place(&source, &remark),
        }
    }
}

/// A set reads back as it is printed, and its grammar has the short words that it has itself.
pub fn set_notation(input: &[u8]) {
    let Some(source) = source(input) else { return };
    let set = match set::read(&source.text, &Hints::default(), &[]) {
        Ok(set) => set,
        Err(remark) => return check_place(&source, &remark),
    };
    let again = set::read(&set.texts.plain, &Hints::default(), &[]);
    assert!(again.as_ref().err().is_none_or(|it| it.limit.is_some()), "{again:?}");
    let (Compiled::Regular(_, grammar) | Compiled::ContextFree(grammar)) = set.compiled() else {
        return;
    };
    let (mut parser, mut budget) = (Parser::new(grammar), Budget::new(Limit::Repair));
    let all = Grammar::of_all_words(&set.formula.alphabet)
        .and_then(|all| first_words(&all, &set.formula.alphabet, true, 40, 8));
    for word in all.unwrap_or_default() {
        if let (Ok(plain), Ok(compiled)) = (set.accepts(&word, &mut budget), parser.accepts(&word))
        {
            assert_eq!(plain, compiled, "{word}");
        }
    }
}
