//! What was drawn for one student and one exercise, and the problem that it makes. The lock stores
//! `Draw`, so no name in it may change.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Exercise;
use super::problem::{Material, Problem, Unposable};

use super::origin::Origin;
use super::samples;
use super::statement::Statement;
use crate::base::message::Message;
use crate::base::word::Word;
use crate::notation::word;
use crate::object::Object;
use crate::object::form::Form;

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Draw {
    /// One for each source.
    pub picks: Vec<Pick>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub word: Option<Word>,
    pub effort: usize,
}

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Pick {
    /// The position in a `one_of`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub choice: Option<usize>,
    /// That alternative's prompt, by which it is found again if the alternatives are reordered.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub prompt: Option<String>,
    /// The text of a random object.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub object: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub statement: Option<Statement>,
}

impl Pick {
    fn choice_in(&self, origin: &Origin) -> Option<usize> {
        let Origin::OneOf(alternatives) = origin else { return None };
        let has_prompt =
            |at: &usize| alternatives.get(*at).is_some_and(|(_, own)| *own == self.prompt);
        self.choice.into_iter().chain(0..alternatives.len()).find(has_prompt).or(self.choice)
    }
}

/// One student's problems, in the order of the exercises.
pub type Paper = Vec<Arc<Problem>>;

impl Exercise {
    /// `earlier` is the student's paper up to this exercise.
    pub fn problem(
        &self,
        draw: Option<&Draw>,
        earlier: &[Arc<Problem>],
    ) -> Result<Arc<Problem>, Message> {
        if let Some(common) = &self.common {
            return Ok(Arc::clone(common));
        }
        self.pose_draw(draw, earlier, &mut Vec::new()).map(Arc::new)
    }

    pub(super) fn pose_draw(
        &self,
        draw: Option<&Draw>,
        earlier: &[Arc<Problem>],
        doubts: &mut Vec<Message>,
    ) -> Result<Problem, Message> {
        let (mut objects, mut prompt, mut statement) = (Vec::new(), None, None);
        let mut is_varied = false;
        for (at, origin) in self.origins.iter().enumerate() {
            let pick = draw.and_then(|it| it.picks.get(at));
            let (origin, own_prompt) = origin
                .chosen(pick.and_then(|it| it.choice_in(origin)))
                .ok_or(Unposable::BadDraw)?;
            is_varied |= matches!(origin, Origin::Varied(_));
            prompt = prompt.or(own_prompt.map(str::to_owned));
            statement = statement.or(pick.and_then(|it| it.statement.clone()));
            objects.push(match pick.and_then(|it| it.object.as_ref()) {
                Some(text) => origin.locked(text).ok_or(Unposable::BadDraw)?,
                None => origin.object(earlier)?,
            });
        }
        let problem = self.pose_about(objects, draw.and_then(|it| it.word.clone()), doubts)?;
        Ok(self.stated(Problem { prompt, statement, ..problem }, is_varied))
    }

    /// With its hidden set as its statement, if no prompt describes that or none could.
    pub(super) fn stated(&self, problem: Problem, is_varied: bool) -> Problem {
        let has_prompt = self.prompt.is_some() || problem.prompt.is_some();
        let is_needed = !self.is_shown && !self.asks_for_set() && (is_varied || !has_prompt);
        let of_set = || samples::statement(problem.material.objects.first().filter(|_| is_needed)?);
        Problem { statement: problem.statement.clone().or_else(of_set), ..problem }
    }

    /// Then the set itself would give the answer away.
    pub(super) fn asks_for_set(&self) -> bool {
        self.pose.form() == Some(Form::Set)
    }

    /// A word that the set file gives goes before a drawn one. Adds to `doubts` what the instructor
    /// may not have meant.
    pub fn pose_about(
        &self,
        objects: Vec<Object>,
        drawn: Option<Word>,
        doubts: &mut Vec<Message>,
    ) -> Result<Problem, Message> {
        let typed = self
            .word
            .as_ref()
            .map(|typed| word::read(typed, objects.iter().flat_map(|it| it.alphabet()).collect()));
        let word = typed.transpose().map_err(|it| it.message)?.or(drawn);
        let material = Material { objects, word, is_followed: false };
        Ok(Problem::new(self.pose.pose(&material, doubts)?, material))
    }
}
