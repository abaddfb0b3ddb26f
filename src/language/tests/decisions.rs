//! The methods that come after the lemmas: counting, intersection with a regular language, and
//! derivatives.

use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use crate::grammar::Grammar;
use crate::language::comparison::{CompareOptions, Comparison, Effort, Method, Verdict};
use crate::language::earley::Parser;
use crate::language::{compare, counting, derivatives, half_regular};
use crate::testing::{self, brute, grammar, random_grammars};

/// Two nested or adjacent loops, each of which writes into two of the blocks.
fn random_runs(rng: &mut ChaCha8Rng) -> Grammar {
    let blocks =
        [["a", "b", "c"], ["b", "a", "b"], ["c", "c", "a"], ["ab", "a", "ba"], ["ab", "ab", "b"]];
    let [a, b, c] = *blocks.choose(rng).unwrap();
    let is_nested = rng.random_bool(0.5);
    let mut loops = |name: &str, before: &str, after: &str| {
        let sides = (0..rng.random_range(1..4)).map(|_| {
            before.repeat(rng.random_range(0..3)) + name + &after.repeat(rng.random_range(0..4))
        });
        sides.collect::<Vec<_>>().join(" | ")
    };
    grammar(&if is_nested {
        format!("S -> {} | T\nT -> {} | ε", loops("S", a, c), loops("T", b, c))
    } else {
        format!("S -> XY\nX -> {} | ε\nY -> {} | {b}", loops("X", a, b), loops("Y", b, c))
    })
}

#[test]
fn decisions_by_counting_hold_against_enumeration() {
    hold_against_enumeration(counting::decide);
}

#[test]
fn decisions_by_intersection_hold_against_enumeration() {
    hold_against_enumeration(|grammars, options| half_regular::decide(grammars, grammars, options));
}

fn hold_against_enumeration(decide: fn([&Grammar; 2], CompareOptions) -> Option<Comparison>) {
    let (mut rng, cases) = (testing::rng(6), testing::cases(150));
    let (mut equal, mut different) = (0, 0);
    for other in random_grammars(6, cases) {
        let source = if rng.random_bool(0.5) { random_runs(&mut rng) } else { other };
        let edited = testing::with_edit(&source, &mut rng);
        let grammars = if rng.random_bool(0.5) { [&source, &edited] } else { [&edited, &source] };
        let options = CompareOptions {
            includes: rng.random_bool(0.3),
            effort: Effort::Little,
            ..Default::default()
        };
        let Some(found) = decide(grammars, options) else { continue };
        if found.verdict == Verdict::Equal {
            let plain = CompareOptions { only_enumerate: true, max_length: Some(16), ..options };
            let verdict = compare(grammars[0], grammars[1], plain).unwrap().verdict;
            assert_eq!(verdict, Verdict::Agree, "{grammars:?}");
            equal += 1;
            continue;
        }
        assert!(found.length.is_some(), "{grammars:?}");
        for (side, word) in [found.only_in_first, found.only_in_second].iter().enumerate() {
            let Some(word) = word else { continue };
            let has = grammars.map(|grammar| Parser::new(grammar).accepts(word).unwrap());
            assert_eq!(has, [side == 0, side == 1], "{word} in {grammars:?}");
        }
        different += 1;
    }
    println!("of {cases} pairs, {equal} equal and {different} different");
    assert!(equal > cases / 10 && different > cases / 20);
}

fn compared(first: &str, second: &str) -> Comparison {
    let [first, second] = [first, second].map(|text| grammar(&text.replace("; ", "\n")));
    compare(&first, &second, CompareOptions::default()).unwrap()
}

#[test]
fn grammars_that_count_in_different_ways_are_proved_equal() {
    let runs = "; A -> aA | ε; B -> bB | ε; C -> cC | ε; W -> aW | bW | cW | ε";
    let unequal = "; X -> aXb | aA | bB; Y -> bYc | bB | cC; Z -> aZc | aAB | BcC";
    let disordered = "WbaW | WcaW | WcbW";
    for (first, second) in [
        ("S -> XY; X -> aXb | ε; Y -> bYc | bY | b", "S -> XY; X -> aXb | Xb | b; Y -> bYc | ε"),
        ("S -> XY; X -> cXa | ε; Y -> aYc | aY | a", "S -> XY; X -> cXa | Xa | a; Y -> aYc | ε"),
        (
            &format!("S -> XC | Z | {disordered}{runs}{unequal}"),
            &format!("S -> AY | Z | {disordered}{runs}{unequal}"),
        ),
    ] {
        let found = compared(first, second);
        assert_eq!((found.verdict, found.method), (Verdict::Equal, Method::Counting), "{first}");
    }
}

#[test]
fn a_difference_in_counts_is_found_however_late_it_comes() {
    // Each rule is in use early, and the first word that is missed has a multiple of both periods.
    let every = "S -> aSa | b";
    let all_but = |period: usize| {
        let sides: Vec<_> =
            (1..period).map(|count| format!("{0}b{0}", "a".repeat(count))).collect();
        format!("{0}N{0} | {1}", "a".repeat(period), sides.join(" | "))
    };
    let of_both = |first_period: usize, second_period: usize| {
        let [x_sides, y_sides] = [(first_period, "X"), (second_period, "Y")]
            .map(|(period, name)| all_but(period).replace('N', name));
        format!("S -> X | Y | b; X -> {x_sides}; Y -> {y_sides}")
    };
    let found = compared(&of_both(7, 9), every);
    assert_eq!((found.method, found.length), (Method::Enumeration, Some(127)));
    assert_eq!(found.only_in_second, Some(brute::word(&format!("{0}b{0}", "a".repeat(63)))));
    let found = compared(&of_both(13, 17), every);
    assert_eq!((found.method, found.length), (Method::LongWord, Some(443)));
    let doubling: String =
        (1..=12).map(|level| format!("; <{level}> -> <{0}> <{0}>", level - 1)).collect();
    let found = compared(&format!("X -> S | <12>; <0> -> a; {every}{doubling}"), every);
    assert_eq!((found.verdict, found.only_in_first), (Verdict::Different, None));
}

#[test]
fn a_regular_language_is_told_from_any_grammar_that_has_a_word_outside_it() {
    let lengths = |of: usize, name: &str| {
        let sides: Vec<_> = (1..of).map(|count| "a".repeat(count)).collect();
        format!("{name} -> {}{name} | {}", "a".repeat(of), sides.join(" | "))
    };
    let no_multiple = format!(
        "S -> X | Y | ε | WbW; W -> aW | bW | ε; {}; {}",
        lengths(5, "X"),
        lengths(11, "Y")
    );
    let found = compared("S -> aSa | aSb | bSa | bSb | a | b | ε", &no_multiple);
    assert_eq!(found.only_in_first, Some(brute::word(&"a".repeat(55))));
}

#[test]
fn words_out_of_order_are_compared_apart_from_those_that_are_counted() {
    let found = compared(
        "S -> aSb | Wa | bW; W -> Wa | Wb | ε",
        "S -> aAE | EBb | WbWaW; E -> aEb | ε; A -> aA | ε; B -> Bb | ε; W -> aW | bW | ε",
    );
    assert_eq!(found.verdict, Verdict::Equal);
}

/// Linear rules with regular parts around their cores.
fn random_linear(rng: &mut ChaCha8Rng) -> Grammar {
    let parts = ["", "", "", "a", "b", "a", "b", "ab", "A", "W", "T"];
    let mut text = String::new();
    for left in ["S", "X"] {
        for cores in [&["S", "X"][..], &["S", "X"], &["S", "X", ""], &["", "c"]] {
            let [before, after] = [(); 2].map(|()| parts.choose(rng).unwrap());
            let side = format!("{before}{}{after}", cores.choose(rng).unwrap());
            text += &format!("{left} -> {}\n", if side.is_empty() { "ε" } else { &side });
        }
    }
    grammar(&(text + "A -> Aa | ε\nW -> aW | bW | ε\nT -> a | b"))
}

#[test]
fn decisions_by_derivatives_hold_against_enumeration() {
    let (mut rng, cases, mut proved) = (testing::rng(7), testing::cases(200), 0);
    for _ in 0..cases {
        let source = random_linear(&mut rng);
        let edited = testing::with_edit(&source, &mut rng);
        let grammars = if rng.random_bool(0.5) { [&source, &edited] } else { [&edited, &source] };
        let includes = rng.random_bool(0.5);
        let options = CompareOptions { includes, effort: Effort::Little, ..Default::default() };
        if derivatives::prove(grammars, options).is_some() {
            let plain = CompareOptions { only_enumerate: true, max_length: Some(14), ..options };
            let verdict = compare(grammars[0], grammars[1], plain).unwrap().verdict;
            assert_eq!(verdict, Verdict::Agree, "{grammars:?}");
            proved += 1;
        }
    }
    println!("of {cases} pairs, {proved} equal");
    assert!(proved > cases / 10);
}

#[test]
fn linear_grammars_that_keep_another_pace_are_proved_equal() {
    let regular = "; A -> aA | ε; B -> bB | ε; W -> aW | bW | ε; T -> a | b; V -> Va | Vb | Vc | ε";
    // x c y, with as many ab in x as ba in y.
    let factors = [
        "S -> BMB; M -> aAbBMbBaA | AcA",
        "S -> bS | Sb | aPa | aQ | Qa | c; P -> aP | Pa | bSb | c; Q -> aQ | Qa | c",
        "S -> BXB; X -> AabBXBbaA | AcA",
        "S -> bS | Sb | X; X -> aX | Xa | abSba | c",
    ];
    // All words but w c w.
    let no_copy = [
        "S -> W | VcVcV | L | XbW | YaW; L -> TLT | TWc | cTW; X -> TXT | aWc; Y -> TYT | bWc",
        "S -> W | WcWcV | TWE | ETW | D; E -> TET | c; D -> Da | Db | Xb | Ya; \
         X -> aXa | aXb | bXa | bXb | aZ; Y -> aYa | aYb | bYa | bYb | bZ; Z -> TZ | c",
        "S -> W | WcVcW | L | R | XbW | YaW; L -> TLT | TL | Tc; R -> TRT | RT | cT; \
         X -> TXT | aWc; Y -> TYT | bWc",
    ];
    for texts in [&factors[..], &no_copy] {
        for (at, first) in texts.iter().enumerate() {
            for second in &texts[..at] {
                let found = compared(&format!("{first}{regular}"), &format!("{second}{regular}"));
                assert_eq!(found.verdict, Verdict::Equal, "{first} against {second}: {found:?}");
            }
        }
    }
}
