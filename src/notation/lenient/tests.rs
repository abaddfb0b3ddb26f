use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Plainer;
use crate::notation::remark::{Note, Remark, Span};
use crate::notation::{Hints, word};
use crate::object::Type;
use crate::testing;

fn hints(alphabet: &str, expected: Type) -> Hints {
    Hints { alphabet: Some(word::alphabet(alphabet)), expected: Some(expected), ..Hints::default() }
}

fn plainer(text: &str, hints: &Hints) -> Option<String> {
    Some(Plainer::new(text, hints)?.text().replace(' ', ""))
}

#[test]
fn signs_and_words_outside_the_alphabet_get_their_everyday_meaning() {
    for text in [
        "S -> aaSb | (empty string)",
        "S -> aaSb | null",
        "S -> aaSb | є",
        "S -> aaSb | /\\",
        "S -> aaSb | 空列",
        "S -> aaSb or ε",
        "S -> aaSb, ε",
        "S -> aaSb I ε",
        "S -> aaSb (grows) | ε  [base case]",
        "S -> aaSb | ε -- base",
        "S -> aaSb | ε /* base */",
        "S -> aaSb | ε this ends it",
        "S -> a·a.S·b | ε",
        "S -> a²Sb | ε",
        "S -> \"aa\"Sb (1) | 'ε'",
        "S -> aaSb | (ε)",
        "$S -> a^{2}Sb^1 | ε$",
        "My answer: `S` -> aa**S**b | ε",
    ] {
        assert_eq!(plainer(text, &hints("ab", Type::Grammar)).unwrap(), "S->aaSb|ε", "{text}");
    }
    for text in
        ["/(aa)*b/", "^(aa)*b$", "a²*b", "'(aa)*b'", "(aa)\\*b", "(aa)*b since the count is even"]
    {
        assert_eq!(plainer(text, &hints("ab", Type::Regex)).unwrap(), "(aa)*b", "{text}");
    }
}

#[test]
fn slips_and_symbols_of_the_exercise_stay() {
    for (alphabet, text) in [
        ("ab", "S -> aSb | c | ∅ | the empty set"),
        ("ab", "S -> aSb (ac) | a Rest | a <rest> | eps"),
        ("ab", "S -> a I b\nI -> none (more)\nnone -> a\nmore -> b"),
        ("ab", "S -> aSb, T -> b"),
        ("a + . , ^ 2", "S -> S + a.a, a^2"),
        ("if then ( ) x", "S -> if x (loop) then S loop goes"),
    ] {
        assert_eq!(plainer(text, &hints(alphabet, Type::Grammar)), None, "{text}");
    }
}

#[test]
fn a_place_in_the_plain_text_leads_back_to_the_original() {
    let original = "S -> a³ (three) X | null";
    let plainer = Plainer::new(original, &hints("ab", Type::Grammar)).unwrap();
    for (plain, written) in [("X", "X"), ("aa", "a³"), ("ε", "null"), ("S", "S")] {
        let at = plainer.text().find(plain).unwrap();
        let mut remark = Remark::at(Span::new(at, at + plain.len()), Note::PassedOver);
        plainer.restore(&mut remark);
        assert_eq!(&original[remark.place.unwrap().range()], written);
    }
}

#[test]
fn every_place_leads_back_whatever_the_text() {
    let pieces: Vec<_> =
        "S~ ~ ~ ~->~|~a~b~(~)~[~]~/~*~^~{~}~2~²~$~`~,~.~:~_~\n~'~\\to~\\mid~\u{200b}~null~or~空~є~%".split('~').collect();
    let (mut rng, mut changed) = (testing::rng(1), 0);
    for _ in 0..testing::cases(5_000) {
        let text: String =
            (0..rng.random_range(1..16)).map(|_| *pieces.choose(&mut rng).unwrap()).collect();
        let hints = hints("ab", *[Type::Grammar, Type::Regex].choose(&mut rng).unwrap());
        let Some(plainer) = Plainer::new(&text, &hints) else { continue };
        for (at, it) in plainer.text().char_indices() {
            let mut remark = Remark::at(Span::new(at, at + it.len_utf8()), Note::PassedOver);
            plainer.restore(&mut remark);
            assert!(text.get(remark.place.unwrap().range()).is_some(), "{text}");
        }
        changed += plainer.notes().len();
    }
    assert!(changed > 500);
}
