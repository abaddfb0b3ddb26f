//! Right answers in notations that nobody taught, and wrong ones that must not pass as such.

mod common;

use common::{assert_has, mark};

const ANBN: &str = "kind: write, prompt: x, reference: 'S -> aSb | ε'";
const NULLABLE: &str = "kind: symbols, find: nullable, given: 'S -> AB; A -> ε; B -> b'";
const DECIDE: &str = "kind: decide, question: equal, given: [{regex: 'a*b*'}, {regex: '(a+b)*'}]";
const REGEX: &str = "kind: write, form: regex, prompt: x, reference: {regex: '(0+1)*01'}";

fn assert_status(fields: &str, answer: &str, expected: &str) {
    let (status, _, feedback) = mark(fields, answer);
    assert!(status.contains(expected), "{answer}\n{feedback}");
}

#[test]
fn right_answers_of_every_kind_survive_remarks_and_markup() {
    let derive = "kind: derive, word: aabb, given: 'S -> aSb | ε'";
    let words = "kind: words, members: 2, non_members: 1, given: 'S -> aSb | ε'";
    let even = "kind: write, form: dfa, prompt: x, reference: {regex: '(b+ab*a)*'}";
    for (fields, answer) in [
        (ANBN, "Answer: S -> aSb or (empty) % the base case"),
        (REGEX, "$(0+1)^{*}01$"),
        (
            "kind: write, form: dfa, prompt: x, reference: {regex: '(0+10*1)*'}",
            "start: 0\nfinal: 0\n0 0 0\n0 1 1\n1 0 1\n1 1 0",
        ),
        (derive, "S => aSb (rule 1)\n=> a²Sb² (rule 1)\n=> a²b² (rule 2)"),
        (words, "ab, a^2b^2 ∈ L\na ∉ L"),
        (
            "kind: cyk, word: aab, given: 'S -> AS | b; A -> a'",
            "X11={A} X22={A}, X33={S}\nX12=∅ X23={S}\nX13={S}",
        ),
        (ANBN, "L = {a^n b^n | n ≥ 0}\nS ー＞ aSb | ε"),
        (even, "The start state is p.\nend: p\nq p a\nq q b\np q a\np p b"),
        (ANBN, "S -> aSb | ab or null"),
        (NULLABLE, "A (not hard)"),
        ("kind: symbols, find: useless, given: 'S -> a; A -> a'", "Not reachable: A"),
        (even, "q p a\nq q b\np q a\np p b\np is the start state.\nThe only final state is p"),
        (even, "start: p\nfinal: p\np a q\np b r\nq a p\nq b q\nr a q\nr b r\nr is final too"),
        (even, "start: p\nfinal: p and r\np a q\np b r\nq a p\nq b q\nr a q\nr b r\nIt is final."),
        (ANBN, "S -> aSb | ab\nT -> S | ε\nwhere T is the start symbol"),
        (ANBN, "S -> null (base case) or aSb"),
        (
            even,
            "The start state is {p,q}\nThe final states are {p,q}\nr, a -> {p,q}\nr, b -> r\n{p,q}, a -> r\n{p,q}, b -> {p,q}",
        ),
        (words, "negative: a\npositive: ab, aabb"),
        (derive, "1. S\n2. aSb\n3. aaSbb\n4. aabb"),
        (derive, "S ⊢ aSb ⊢ aaSbb ⊢ aabb"),
        (words, "Strings in the language: ab and aabb\nStrings not in the language: a"),
        (words, "a (not in L)\nab (in L)\naabb (in L)"),
        (words, "out\na\nin\nab\naabb"),
        (DECIDE, "No. The string ba is in (a+b)* but not in a*b*."),
        (DECIDE, "No, ba. Both have aabb."),
        (DECIDE, "no (ba)"),
        (DECIDE, "No. ba ∈ L2, ba ∉ L1"),
    ] {
        let (status, _, feedback) = mark(fields, answer);
        assert_eq!(status, "correct", "{answer}\n{feedback}");
    }
}

#[test]
fn the_report_says_how_such_an_answer_was_read_and_points_into_the_original() {
    let (status, _, feedback) = mark(ANBN, "S -> aSb (grows) | null | X");
    assert_eq!(status, "correct");
    assert_has(
        &feedback,
        &["`(grows)` was taken as a remark", "`null` was read as `ε`", "q.txt:1:27"],
    );
}

#[test]
fn a_wrong_answer_with_unknown_signs_goes_to_review_and_a_slip_does_not() {
    for (answer, expected) in [
        ("S -> aSb | terminate", "review"),
        ("S -> aSb?", "review"),
        ("S -> aSb | ab (base case)", "incorrect"),
        ("S -> aSb | c", "incorrect"),
        ("S -> aSb | #ab", "incorrect"),
        ("S -> aSb | ∅", "incorrect"),
        ("S -> S,S | x", "incorrect"),
    ] {
        assert_status(ANBN, answer, expected);
    }
}

#[test]
fn other_kinds_go_to_review_too_if_they_say_more_than_is_understood() {
    let derive = "kind: derive, word: ab, given: 'S -> aSb | ε'";
    let both = "kind: symbols, find: nullable, given: 'S -> Bb; A -> ε; B -> AA'";
    let words = "kind: words, members: 1, non_members: 1, given: 'S -> aSb | ε'";
    let pda = "kind: write, form: pda, reference: 'S -> aS | ε'";
    for (fields, answer, expected) in [
        (NULLABLE, "Nullable: A\nNot nullable: S, B", "review"),
        (NULLABLE, "Nullable: A, B", "incorrect"),
        (both, "A is nullable\nB is nullable since its rule has only those", "review"),
        (both, "A\nI tried every rule in turn", "incorrect"),
        (words, "good: ab\nbad: a", "review"),
        (derive, "S => a[S]b => ab", "review"),
        (derive, "S => aSc => ab", "incorrect"),
        (pda, "final: p\nstack: Z\np, a, Z -> p, push A", "unreadable"),
    ] {
        assert_status(fields, answer, expected);
    }
}

#[test]
fn words_that_change_an_answer_are_not_dropped_to_make_it_right() {
    let all = "kind: write, form: dfa, prompt: x, reference: {regex: 'a*'}";
    for (fields, answer, expected) in [
        (ANBN, "S -> aSb or (not sure)", "review"),
        (ANBN, "S -> aSb | ε (or ba)", "review"),
        (ANBN, "S -> aSb | ε or else ba", "review"),
        (ANBN, "S -> aSb | …", "review"),
        (ANBN, "S -> aSb | α", "review"),
        (ANBN, "S -> aSb | not empty", "review"),
        (ANBN, "S -> aSb | ε\nor SS", "unreadable"),
        (ANBN, "S -> aSb | ε\nS goes to SS", "unreadable"),
        (all, "start: p\nfinal: not p\np, a -> p", "unreadable"),
        (all, "start: p\nfinal: p\np, a -> p\np to q on a", "unreadable"),
        (REGEX, "(0+1)*01\nor 10", "unreadable"),
        (REGEX, "(0+1)*01 followed by anything", "review"),
        (REGEX, "(0+1)*01 (or 10)", "review"),
        (NULLABLE, "Not nullable: A", "review"),
        (NULLABLE, "all except A", "review"),
        (NULLABLE, "A (S too)", "incorrect"),
        (DECIDE, "No doubt they are equal: ba is in both", "unreadable"),
    ] {
        assert_status(fields, answer, expected);
    }
}

#[test]
fn a_flood_of_lines_is_refused_by_its_limit() {
    let (status, _, feedback) = mark(ANBN, &"S -> a\n".repeat(100_001));
    assert_eq!(status, "to be reviewed");
    assert_has(&feedback, &["100000 lines"]);
}
