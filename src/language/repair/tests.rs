use super::draft::Draft;
use super::{Confirmations, Expression, Goal, MAX_EDITS, Moves, Rules};
use crate::grammar::Grammar;
use crate::language::compare;
use crate::language::comparison::{CompareOptions, Effort, Verdict};
use crate::language::slices::list_words;
use crate::object::Object;
use crate::object::form::Form;
use crate::testing::slips::{right_answers, with_slips};
use crate::testing::{cases, rng};

/// The number of edits, and the grammar of the result.
fn repair(answer: &Object, goal: Goal, form: Form) -> Option<(usize, Grammar)> {
    fn of<D: Draft>(draft: D, goal: Goal, alphabet: &[String]) -> Option<(usize, Grammar)> {
        let repair = goal.repair(draft, alphabet.to_vec(), &|_| true)?;
        Some((repair.edits.len(), repair.result.grammar().unwrap()))
    }
    let alphabet = &Grammar::joint_alphabet([&answer.to_grammar().unwrap(), goal.target]);
    match (answer.as_grammar(), answer.as_automaton()) {
        (Some(grammar), _) => of(Rules::new(grammar, alphabet), goal, alphabet),
        (_, Some(moves)) => {
            of(Moves::new(moves, alphabet, form == Form::MinimalDfa)?, goal, alphabet)
        }
        _ => of(Expression::new(answer.as_regex()?, alphabet)?, goal, alphabet),
    }
}

#[test]
fn most_slips_are_repaired_and_every_repair_is_right() {
    let (mut rng, options) =
        (rng(1), CompareOptions { effort: Effort::Little, ..CompareOptions::default() });
    let mut is_enough = true;
    for form in [Form::Cfg, Form::MinimalDfa, Form::Pda, Form::Regex] {
        let pairs = right_answers(form);
        for (slips, least_percent) in [(1, 95), (2, 60), (3, 40)] {
            let (mut wrong, mut repaired, mut longer) = (0, 0, 0);
            for [right, reference] in pairs.iter().cycle() {
                let (answer, target) =
                    (with_slips(right, slips, &mut rng), &reference.to_grammar().unwrap());
                let found = &compare(&answer.to_grammar().unwrap(), target, options).unwrap();
                if found.verdict != Verdict::Different {
                    continue;
                }
                if let Some((edits, result)) = repair(
                    &answer,
                    Goal {
                        target,
                        options,
                        found,
                        confirmations: &Confirmations::default(),
                        max_edits: MAX_EDITS,
                    },
                    form,
                ) {
                    assert_eq!(list_words(&result, 7), list_words(target, 7), "{answer:?}");
                    repaired += usize::from(edits <= slips);
                    longer += usize::from(edits > slips);
                }
                wrong += 1;
                if wrong == cases(60) {
                    break;
                }
            }
            println!(
                "{form}, {slips} slips: {repaired} of {wrong} repaired, {longer} more by a longer way"
            );
            is_enough &= 100 * repaired >= least_percent * wrong;
        }
    }
    assert!(is_enough);
}
