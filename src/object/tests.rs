use strum::VariantArray;

use super::Object;
use super::check::{check, has_form};
use super::convert::convert;
use super::form::Form;
use crate::grammar::combine::{Operation, Recipe, combine};
use crate::grammar::normal::Conventions;
use crate::grammar::recursion::Recursions;
use crate::language::ambiguity::{Ambiguity, examine_within};
use crate::language::comparison::{CompareOptions, Method, Verdict};
use crate::language::earley::Parser;
use crate::language::{compare, runs};
use crate::notation::object::labelled_text;
use crate::testing::property::{for_all, grammars, pushdown_automata};
use crate::testing::{
    self, brute, grammar, object, random_automata, random_grammars, random_parenthesis_grammar,
    rng, with_slip,
};

fn converted(given: &Object, form: Form) -> Object {
    convert(given, form, Conventions::default())
        .unwrap_or_else(|it| panic!("{it:?}: {}", labelled_text(given)))
        .result
}

fn words(object: &Object, longest: usize) -> brute::Words {
    match object.as_automaton() {
        Some(finite) if finite.stack.is_none() => brute::accepted(finite, longest),
        _ => brute::words(&object.to_grammar().unwrap(), longest),
    }
}

fn flaws(text: &str, form: Form) -> Vec<String> {
    let breaches = check(&object(text), form, false).unwrap().breaches;
    breaches
        .iter()
        .map(|it| {
            format!("{}{}", it.part.map_or(String::new(), |it| format!("{it} ")), it.flaw.kind())
        })
        .collect()
}

#[test]
fn a_regular_language_survives_every_form_and_its_printing() {
    let unfoldable = random_grammars(11, 400)
        .into_iter()
        .filter(|it| Recursions::new(it).unwrap().self_embedding().is_none());
    let givens = unfoldable
        .map(Object::from)
        .chain(random_automata(12, 150, false).into_iter().map(Object::from));
    for given in givens {
        let language = words(&given, 4);
        for &form in Form::VARIANTS
            .iter()
            .filter(|it| it.is_regular() || matches!(it, Form::Ll1 | Form::Dpda))
        {
            let printed = labelled_text(&converted(&given, form));
            let result = object(&printed);
            assert!(has_form(&result, form), "{form}: {printed}");
            assert_eq!(words(&result, 4), language, "{form}: {}{printed}", labelled_text(&given));
            let comparison = compare(
                &result.to_grammar().unwrap(),
                &given.to_grammar().unwrap(),
                CompareOptions::default(),
            )
            .unwrap();
            assert_eq!(
                (comparison.verdict, comparison.method),
                (Verdict::Equal, Method::FiniteAutomata),
                "{printed}"
            );
        }
    }
}

#[test]
fn triples_and_runs_agree_with_a_plain_search() {
    for_all(500, pushdown_automata(), |automaton| {
        let (language, printed) =
            (brute::accepted(&automaton, 4), labelled_text(&automaton.clone().into()));
        assert_eq!(
            words(&object(&labelled_text(&converted(&object(&printed), Form::Cfg))), 4),
            language,
            "{printed}"
        );
        for text in language.iter().take(4) {
            let run = runs::accepting_run(&automaton, &brute::word(text)).unwrap().unwrap();
            assert!(run.windows(2).all(|it| {
                automaton
                    .moves()
                    .iter()
                    .any(|step| automaton.after(&it[0], step).as_ref() == Some(&it[1]))
            }));
        }
    });
}

#[test]
fn a_grammar_survives_the_way_through_a_pushdown_automaton() {
    for_all(200, grammars(), |given| {
        let given = Object::from(given);
        for source in [given.clone(), converted(&given, Form::Gnf)] {
            let printed = labelled_text(&converted(&source, Form::Pda));
            assert_eq!(words(&object(&printed), 4), words(&given, 4), "{printed}");
        }
    });
}

#[test]
fn union_concatenation_and_star_make_their_languages() {
    let regular =
        random_automata(15, 200, false).into_iter().map(|it| converted(&it.into(), Form::Regular));
    let with_empty_rules = random_automata(16, 200, false).into_iter().map(Object::from);
    let grammars: Vec<_> = regular
        .chain(with_empty_rules)
        .map(|it| it.to_grammar().unwrap().as_ref().clone())
        .chain(random_grammars(17, 100))
        .collect();
    for three in grammars.windows(3) {
        let [a, b, c] = [0, 1, 2].map(|it| brute::words(&three[it], 4));
        let star = (0..4).fold(brute::Words::from([String::new()]), |all, _| {
            &all | &brute::product(&all, &a, 4)
        });
        for (operation, operands, language) in [
            (Operation::Union, three, &(&a | &b) | &c),
            (Operation::Concat, three, brute::product(&brute::product(&a, &b, 4), &c, 4)),
            (Operation::Star, &three[..1], star),
        ] {
            let result =
                combine(operation, operands, Recipe::all(operation, operands)[0]).unwrap().grammar;
            assert_eq!(brute::words(&result, 4), language, "{operation:?} {operands:?}");
            let is_regular =
                |it: &crate::grammar::Grammar| has_form(&it.clone().into(), Form::Regular);
            assert!(!operands.iter().all(is_regular) || is_regular(&result));
        }
    }
}

#[test]
fn parenthesis_grammars_are_decided_as_by_the_product_construction() {
    let (mut rng, mut equal) = (rng(18), 0);
    for _ in 0..400 {
        let first = random_parenthesis_grammar(&mut rng);
        let second = with_slip(&first, &mut rng);
        let comparison = compare(&first, &second, CompareOptions::default()).unwrap();
        let is_same = brute::same_trees([&first, &second]);
        assert_eq!(comparison.verdict, if is_same { Verdict::Equal } else { Verdict::Different });
        equal += usize::from(comparison.renaming.is_some());
        if let Some(word) = comparison.only_in_first {
            assert!(
                Parser::new(&first).accepts(&word).unwrap()
                    && !Parser::new(&second).accepts(&word).unwrap()
            );
            let shorter = word.len().min(13) - 1;
            assert_eq!(brute::words(&first, shorter), brute::words(&second, shorter));
        }
        let inclusion = compare(
            &second,
            &first,
            CompareOptions { includes: true, ..CompareOptions::default() },
        );
        assert_eq!(inclusion.unwrap().verdict, Verdict::Equal);
        for form in [Form::BackwardDeterministic, Form::Reduced] {
            let result = testing::object(&labelled_text(&converted(&first.clone().into(), form)));
            assert!(
                has_form(&result, form)
                    && brute::same_trees([&first, result.as_grammar().unwrap()])
            );
        }
    }
    assert!((50..350).contains(&equal));
}

#[test]
fn a_witness_too_long_to_spell_is_still_measured() {
    let doubling = |leaf: &str| {
        grammar(
            &((0..40).map(|it| format!("<{it}> -> (<{0}> <{0}>)\n", it + 1)).collect::<String>()
                + &format!("<40> -> ({leaf})")),
        )
    };
    let comparison = compare(&doubling("a"), &doubling("b"), CompareOptions::default()).unwrap();
    assert_eq!(
        (comparison.verdict, comparison.length, comparison.only_in_first),
        (Verdict::Different, Some((5 << 40) - 2), None)
    );
}

#[test]
fn equal_tree_shapes_prove_equal_languages() {
    let [first, second] =
        ["S -> aAb | aBb | c\nA -> xS\nB -> yS", "S -> aCb | c\nC -> xS | yS"].map(grammar);
    assert_eq!(
        compare(&first, &second, CompareOptions::default()).unwrap().method,
        Method::Structure
    );
}

#[test]
fn ambiguity_is_found_exactly_where_counting_trees_finds_it() {
    let mut found = 0;
    for given in random_grammars(19, 1000) {
        let shortest = brute::ambiguous(&given, 4).into_iter().min_by_key(String::len);
        match examine_within(&given, 5).unwrap() {
            Ambiguity::Found { word, trees } if word.len() <= 4 => {
                assert_eq!(Some(brute::text(&word)), shortest);
                assert_ne!(trees[0], trees[1]);
                assert!(trees.iter().all(|it| given.names(it.forms(&given).last().unwrap()) == word.terminals()));
                assert!(
                    trees.iter().all(|it| given.names(it.rightmost_forms(&given).pop().unwrap())
                        == word.terminals())
                );
                found += 1;
            }
            _ => assert_eq!(shortest, None, "{given:?}"),
        }
    }
    assert!(found > 50);
}

#[test]
fn each_form_names_the_rules_and_moves_at_fault() {
    let none: [&str; 0] = [];
    assert_eq!(flaws("S -> 01 | 1A | A\nA -> ε", Form::Regular), ["0 not_regular", "2 unit_rule"]);
    assert_eq!(flaws("S -> ε | aS | bB\nB -> ε", Form::StrictRegular), ["3 epsilon_rule"]);
    assert_eq!(flaws("S -> abS | Sa | ab", Form::LeftLinear), ["0 not_linear"]);
    assert_eq!(
        flaws("S -> (a) | () | ((a)) | a", Form::Parenthesis),
        ["1 empty_parentheses", "2 inner_parenthesis", "3 not_parenthesised"]
    );
    assert_eq!(
        flaws("S -> (a) | (A)\nA -> (a)", Form::BackwardDeterministic),
        ["0 shared_right_side", "2 shared_right_side"]
    );
    assert_eq!(flaws("S -> (A) | (B)\nA -> (a)\nB -> (b)", Form::Reduced), ["3 indistinguishable"]);
    assert_eq!(flaws("S -> (A) | (B) | (AA)\nA -> (a)\nB -> (b)", Form::Reduced), none);
    assert_eq!(flaws("E -> TR\nR -> +TR | ε\nT -> a | (E)", Form::Ll1), none);
    assert_eq!(flaws("S -> iSR | a\nR -> eS | ε", Form::Ll1), ["3 conflict"]);
    assert_eq!(flaws("E -> E+a | a", Form::Ll1), ["1 conflict"]);
    assert_eq!(flaws("E -> E+a | a", Form::Unambiguous), none);
    assert_eq!(flaws("E -> E+E | a", Form::Unambiguous), ["ambiguous"]);
    assert_eq!(
        flaws("final: q\np, a -> p, q\np, ε -> q\nq, ab -> q", Form::Dfa),
        ["3 long_move", "0 two_moves", "1 two_moves", "2 empty_move"]
    );
    assert_eq!(
        flaws("final: p, q\np, a -> q\nq, a -> p\nr, a -> p", Form::MinimalDfa),
        ["1 same_future", "2 unreachable_state"]
    );
    assert_eq!(flaws("final: p\np, a -> p\np, b -> t\nt, a|b -> t", Form::MinimalDfa), none);
    assert_eq!(
        flaws("final: q\np, a, Z -> p, AZ\np, a, A -> p, AA\np, ε, Z -> q, Z", Form::Dpda),
        ["0 two_moves", "2 two_moves"]
    );
    assert_eq!(flaws("S -> a", Form::Nfa), ["wrong_type"]);
}

#[test]
fn a_grammar_that_is_ll1_once_factored_has_a_deterministic_automaton() {
    use crate::language::slices::list_words;
    let typical =
        ["S -> aSb | ε", "S -> aSb | ab", "S -> AB\nA -> aAb | ε\nB -> cBd | ε", "S -> aSbS | ε"];
    let (typical, mut built) = (typical.map(crate::testing::grammar), 0);
    for (at, grammar) in
        typical.iter().chain(&crate::testing::random_grammars(9, 2_000)).enumerate()
    {
        match super::convert::convert(&grammar.clone().into(), Form::Dpda, Default::default()) {
            Ok(work)
                if work.stages.iter().any(|stage| stage.action().kind() == "predict_rules") =>
            {
                assert!(super::check::has_form(&work.result, Form::Dpda), "{grammar:?}");
                assert_eq!(
                    work.result.language().unwrap().words(8),
                    list_words(grammar, 8),
                    "{grammar:?}"
                );
                built += 1;
            }
            other => assert!(at >= typical.len() || other.is_ok(), "{grammar:?}"),
        }
    }
    assert!(built > 5, "{built}");
}
