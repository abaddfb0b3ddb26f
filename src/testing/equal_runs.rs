//! A sort of object without a grammar, added as `docs/architecture.md` says: this file, and a line
//! in `NOTATIONS`. `equal runs: abc` describes { aⁿbⁿcⁿ }.

use std::sync::Arc;

use crate::base::limits::{Budget, Limit};
use crate::base::word::Word;
use crate::language::Language;
use crate::language::membership::Recognizer;
use crate::notation::framing::header;
use crate::notation::lexer::{Token, text_of};
use crate::notation::listing::Listing;
use crate::notation::object::Reading;
use crate::notation::registration::Notation;
use crate::object::{Description, Type};

const TYPE: Type = Type("equal-runs");

pub const NOTATION: Notation = Notation {
    types: &[TYPE],
    claims: |text, _| EqualRuns::read(text.lines).is_some(),
    read: |text, _| {
        let object = EqualRuns::read(text.lines).unwrap().into();
        Ok((Reading { object, notes: Vec::new() }, Vec::new()))
    },
    label: "",
    listing: |object| {
        Some(Listing::plain(&format!("equal runs: {}", object.get::<EqualRuns>()?.0.concat())))
    },
    parts: |_| None,
    example: |_| "equal runs: xy",
};

#[derive(Debug)]
struct EqualRuns(Vec<String>);

impl EqualRuns {
    fn read(lines: &[Vec<Token>]) -> Option<Self> {
        let letters = text_of(header(lines.first()?, &["equal runs"])?);
        Some(Self(letters.chars().map(String::from).collect()))
    }
}

impl Description for EqualRuns {
    fn type_of(&self) -> Type {
        TYPE
    }

    fn alphabet(&self) -> Vec<String> {
        Recognizer::alphabet(self)
    }

    fn size(&self) -> usize {
        self.0.len()
    }

    fn language(self: Arc<Self>) -> Result<Language, Limit> {
        Ok(Language::Recognized(self))
    }
}

impl Recognizer for EqualRuns {
    fn alphabet(&self) -> Vec<String> {
        Vec::from_iter(std::collections::BTreeSet::from_iter(self.0.clone()))
    }

    fn accepts(&self, word: &Word, budget: &mut Budget) -> Result<bool, Limit> {
        budget.spend(word.len())?;
        let run = word.len() / self.0.len();
        Ok(self.0.iter().flat_map(|letter| std::iter::repeat_n(letter, run)).eq(word.terminals()))
    }
}

mod tests {
    use crate::{ExerciseSet, Feedback, Form, Object, Status};

    fn mark(fields: &str, answer: &str) -> Feedback {
        let set = ExerciseSet::from_text(&format!("exercises: [{{id: q, {fields}}}]")).unwrap();
        set.paper("").unwrap().mark("q", answer).unwrap()
    }

    #[test]
    fn it_is_the_reference_of_a_grammar() {
        let write = "kind: write, reference: 'equal runs: ab', accepts: aabb, rejects: ba";
        assert_eq!(mark(write, "S -> aSb | ε").status, Status::Correct);
        let wrong = mark(write, "S -> aSb | abab | ε");
        assert!(wrong.status == Status::Incorrect && wrong.score > 0.0);
        assert_eq!(wrong.comparison.unwrap().only_in_first.unwrap().to_string(), "abab");
    }

    #[test]
    fn an_answer_that_could_only_be_checked_on_short_words_goes_to_review() {
        let answer = "S -> ε | abc | aabbcc | aaabbbccc";
        assert_eq!(
            mark("kind: write, reference: 'equal runs: abc'", answer).status,
            Status::Review
        );
    }

    #[test]
    fn its_words_are_asked_for() {
        let words = "kind: words, given: 'equal runs: abc', members: 2, non_members: 1";
        assert_eq!(mark(words, "in: abc, aabbcc\nout: ab").status, Status::Correct);
        let wrong = mark(words, "in: abc, aabbc\nout: ab");
        assert_eq!(wrong.findings[0].text, "`aabbc` is not in the language.");
    }

    #[test]
    fn it_is_compared_with_a_grammar() {
        let decide = "kind: decide, given: ['equal runs: abc', 'S -> abcS | ε']";
        assert_eq!(mark(decide, "no: aabbcc").status, Status::Correct);
        assert_eq!(mark(decide, "yes").status, Status::Incorrect);
    }

    #[test]
    fn it_reads_back_and_is_refused_where_a_grammar_is_needed() {
        let object = Object::read("equal runs: abc").unwrap();
        assert_eq!(object.to_string(), "equal runs: abc\n");
        assert!(object.convert(Form::Cnf).unwrap_err().to_string().contains("none is known"));
    }
}
