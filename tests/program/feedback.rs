//! What students and instructors are told, and the instructor's own decisions.

#![expect(clippy::unwrap_used)]

use crate::common::{Scratch, assert_has, mark, set_of, statuses};

const ANBN: &str = "kind: write, prompt: Nested., reference: 'S -> aSb | ε'";
const ENDS_IN_B: &str = "kind: write, form: dfa, reference: {regex: '(a|b)*b'}";
const COUNTER: &str = "start: p\nstack: Z\naccept: empty-stack\np, a, Z -> p, AZ\np, a, A -> p, AA\np, b, A -> q, ε\nq, b, A -> q, ε\nq, ε, Z -> q, ε";

#[test]
fn known_slips_are_named() {
    let convert =
        |form: &str, given: &str| format!("kind: convert, form: {form}, given: '{given}'");
    let pda = "kind: write, form: pda, reference: 'S -> aSb | ab'".to_owned();
    for (fields, answer, slip) in [
        (convert("no-useless", "S -> AB | a; A -> b"), "S -> a\nA -> b", "wrong order"),
        (
            convert("no-epsilon", "S -> aBb; B -> AA; A -> c | ε"),
            "S -> aBb\nB -> AA | A\nA -> c",
            "A nullable symbol was missed",
        ),
        (
            convert("no-epsilon", "S -> AbA; A -> a | ε"),
            "S -> AbA | Ab | b\nA -> a",
            "A variant of a rule is missing",
        ),
        (
            convert("no-unit", "S -> A | a; A -> B | b; B -> c"),
            "S -> a | b",
            "A chain of unit rules was missed",
        ),
        (ANBN.to_owned(), "S -> aSb | ab", "The empty word was lost"),
        (pda.replace("pda", "cfg"), "S -> aSb | ε", "The empty word has slipped in"),
        (
            "kind: combine, operation: star, form: regular, given: ['S -> aS | b']".to_owned(),
            "S -> aS | b | bS | ε",
            "needs a new start symbol",
        ),
        (ANBN.to_owned(), "S -> aSb", "A base case is missing"),
        (ANBN.to_owned(), "start: T\nT -> Sb\nS -> aT | ε", "starts from the wrong place"),
        (
            pda.clone(),
            &COUNTER.replace("accept: empty-stack", "final: q"),
            "another way of accepting",
        ),
        (pda, &COUNTER.replace("p, AZ", "p, ZA"), "wrong way round"),
        (
            ENDS_IN_B.to_owned(),
            "start: p\nfinal: p\np, a -> p\np, b -> q\nq, a -> p\nq, b -> q",
            "swapped",
        ),
    ] {
        assert_has(&mark(&fields, answer).2, &[slip]);
    }
}

#[test]
fn each_level_of_feedback_gives_away_one_thing_more() {
    let told = [
        "Your answer has the word `aa`",
        "One small change to `S -> a S a`",
        "Change `S -> a S a` to `S -> a S b`",
    ];
    for (count, level) in ["verdict", "witness", "hint", "solution"].into_iter().enumerate() {
        let (_, _, feedback) = mark(&format!("{ANBN}, feedback: {level}"), "S -> aSa | ε");
        assert_eq!(
            told.map(|phrase| feedback.contains(phrase)),
            [0, 1, 2].map(|at| at < count),
            "{feedback}"
        );
        assert_eq!(feedback.contains("Model answer"), level == "solution");
    }
}

#[test]
fn an_automaton_gets_the_path_of_the_word_and_the_move_to_look_at() {
    let (_, _, feedback) =
        mark(ENDS_IN_B, "start: p\nfinal: q\np, a -> p\np, b -> q\nq, a -> p\nq, b -> p");
    assert_has(&feedback, &["p -b-> q -b-> p", "One small change to `q, b -> p`"]);
    assert_has(&mark(ANBN, "S -> aSb | aS | ε | ba | bba | bbba").2, &["Look at `S -> a S`"]);
}

#[test]
fn weights_and_the_policy_on_proofs_are_the_instructor_s() {
    let fields = "kind: write, form: no-unit, reference: 'S -> aS | b'";
    let scores = ["", ", weights: {language: 9}", ", weights: {language: 0, form: 1}"]
        .map(|weights| mark(&format!("{fields}{weights}"), "S -> aS | A\nA -> b").1);
    assert_eq!(scores, [7.0, 9.5, 4.0]);
    // The rule with 40 letters is one that no short word needs, and that the prover does not open.
    let brackets = "kind: write, reference: 'S -> aSbS | ε'";
    let unproved = format!("S -> aSbS | ε | {}{}", "a".repeat(20), "b".repeat(20));
    assert_has(&mark(brackets, &unproved).2, &["Correct", "not a proof"]);
    assert_eq!(mark(&format!("{brackets}, unproved: review"), &unproved).0, "to be reviewed");
    assert_eq!(mark(&format!("{ANBN}, unproved: review"), "S -> aSb | ε | aabb").0, "correct");
}

#[test]
fn compare_shows_the_lemmas_of_a_proof() {
    let scratch = Scratch::with(&[("a.txt", "S -> aSbS | ε"), ("b.txt", "S -> SS | aSb | ε")]);
    assert_has(
        &scratch.out(&["compare", "a.txt", "b.txt", "--proof"]),
        &["by induction", "S₂ S₂ ⊆ S₁"],
    );
    assert_has(
        &scratch.out(&["compare", "a.txt", "b.txt", "--proof", "--json"]),
        &["\"method\":\"lemmas\"", "[\"S₂\",\"S₁\"]"],
    );
}

fn class() -> Scratch {
    Scratch::with(&[
        ("set.yaml", &set_of(&[ANBN])),
        ("class/a/q0.txt", "S -> aSb | ab"),
        ("class/b/q0.txt", "S -> aTb\nT -> S | ε"),
        ("class/c/q0.pdf", "%PDF-1.4"),
    ])
}

#[test]
fn an_override_counts_until_it_is_edited_and_is_flagged_once_its_answer_changes() {
    let scratch = class();
    scratch.grade();
    scratch.write("own.yaml", "a:\n  q0: {score: 3, comment: See <me>.}\nc:\n  q0: 10");
    let is_flagged = || {
        let students = scratch.grade_with("class", &["--overrides", "own.yaml"]);
        assert!(students[0]["score"].as_f64() < Some(5.0) && statuses(&students[2]) == ["correct"]);
        scratch.read("out/index.html").contains("Changed since your override")
    };
    assert!(!is_flagged());
    assert_has(
        &scratch.read("out/reports/a.html"),
        &["See &lt;me&gt;.", "Your instructor set this score"],
    );
    scratch.write("class/a/q0.txt", "S -> aSb | ε");
    assert!(is_flagged() && is_flagged());
    scratch.write("own.yaml", scratch.read("own.yaml").replace("score: 3", "score: 4"));
    assert!(!is_flagged());
    scratch.write(
        "own.yaml",
        scratch.read("own.yaml").replace("score: 4", "score: 4, answer: 00000000"),
    );
    assert!(is_flagged());
}

#[test]
fn a_bad_override_or_template_is_an_error_with_its_line_and_nothing_is_written() {
    for (file, content, parts) in [
        ("own.yaml", "a: {q0: 1}\nd: {q0: 1}", ["own.yaml:2:1", "no student `d`"]),
        ("own.yaml", "a:\n  q9: {score: 1}", ["own.yaml:2:3", "Unknown key `q9`"]),
        ("own.yaml", "a:\n  q0: {score: 11}", ["own.yaml:2:15", "from 0 to 10"]),
        ("templates/report.html", "<p>\n{% if %}", ["templates/report.html:2", "template failed"]),
        ("templates/index.html", "<p>\n{{ nothing.here }}", ["templates/index.html:2", "nothing"]),
    ] {
        let scratch = class();
        scratch.write("own.yaml", "");
        scratch.write(file, content);
        assert_has(
            &scratch.error(&[
                "grade",
                "set.yaml",
                "class",
                "--out",
                "out",
                "--overrides",
                "own.yaml",
            ]),
            &parts,
        );
        assert!(!scratch.path("out").exists());
    }
}

#[test]
fn one_student_is_marked_again_and_the_others_are_kept() {
    let scratch = class();
    let before = scratch.grade();
    ["a", "b"]
        .iter()
        .for_each(|student| scratch.write(&format!("class/{student}/q0.txt"), "S -> aSb | ε"));
    let after = scratch.grade_with("class", &["--student", "a"]);
    assert!(
        after[0]["score"] == 10
            && after[1..] == before[1..]
            && scratch.path("out/reports/b.html").exists()
    );
    scratch.write("set.yaml", set_of(&[format!("{ANBN}, points: 5")]));
    assert_has(
        &scratch.error(&["grade", "set.yaml", "class", "--out", "out", "--student", "a"]),
        &["Mark the whole class"],
    );
}

#[test]
fn a_course_overrides_any_page_or_sentence() {
    let scratch = class();
    scratch.write("templates/report.html", "{% extends \"default/report.html\" %}{% block notice %}Office hours for {{ student }}{% endblock %}");
    scratch
        .write("templates/en/own.txt", "{% component feedback_label() %}Remarks{% endcomponent %}");
    scratch.grade();
    assert_has(
        &scratch.read("out/reports/a.html"),
        &["Office hours for a", "<h3>Remarks</h3>", "The empty word was lost"],
    );
}

/// From the heading on, and without the script.
fn content(page: &str) -> String {
    let lines = page.split("<main>").nth(1).unwrap().split("<script>").next().unwrap().lines();
    lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}

#[test]
fn the_pages_are_as_they_were_in_both_languages() {
    for language in ["en", "ja"] {
        let scratch = class();
        scratch.write("set.yaml", format!("language: {language}\n{}", set_of(&[ANBN, ENDS_IN_B])));
        scratch.write("class/a/q1.txt", "start: <p>\nfinal: <p>\n<p>, a -> <p>");
        scratch.write("class/d/q0.txt", "S -> aS | ε");
        scratch.grade();
        scratch.generate(1);
        let pages = ["out/reports/a.html", "out/reports/d.html", "out/index.html"]
            .map(|page| content(&scratch.read(page)));
        insta::assert_snapshot!(
            format!("pages_{language}"),
            pages.join("\n\n") + &scratch.read("week/students/s001/answers.txt")
        );
    }
}

/// A template fails only when it is rendered, so each kind is marked right and wrong in Japanese.
#[test]
fn japanese_pages_have_no_english_sentence() {
    for name in [
        "finite-automata",
        "normal-forms",
        "parenthesis-grammars",
        "parsing",
        "pushdown-automata",
        "regular-grammars",
        "random-practice",
    ] {
        let set =
            std::fs::read_to_string(crate::common::project(&format!("exercises/{name}.yaml")))
                .unwrap();
        let lines: Vec<&str> = set.lines().filter(|line| !line.contains("prompt:")).collect();
        let scratch = Scratch::with(&[(
            "set.yaml",
            &format!("language: ja\nfeedback: solution\n{}", lines.join("\n")),
        )]);
        scratch.generate(3);
        for (student, from, to) in [("s002", "b", "a"), ("s003", "A", "S")] {
            let path = format!("week/solutions/{student}/answers.txt");
            scratch.write(&path, scratch.read(&path).replace(from, to).replace(" 1 ", " 0 "));
        }
        scratch.grade_with("week/solutions", &[]);
        for page in [
            "out/reports/s001.html",
            "out/reports/s002.html",
            "out/reports/s003.html",
            "week/solutions/s001/solutions.html",
        ] {
            let text = content(&scratch.read(page)).split_once("</h1>").unwrap().1.to_owned();
            assert!([" the ", " is ", " of "].iter().all(|word| !text.contains(word)), "{text}");
        }
    }
}
