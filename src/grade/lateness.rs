//! What being late costs one student, from what the platform or the roster says.

use super::class::Submission;
use super::overrides::Extension;
use crate::base::message::{Message, messages};
use crate::exercise::late::{self, LatePolicy, Period};

messages! {
    /// Why the instructor should check a penalty.
    pub enum LateDoubt {
        UnreadTime { text: String },
        LateByUnknown,
        ExtensionUnchecked,
        NoDeadline,
    }
}

/// The percentage that is lost, and any doubt about it. A doubt goes in the student's favour.
pub fn penalty(
    policy: &LatePolicy,
    submission: &Submission,
    extension: Option<Extension>,
) -> (f64, Option<Message>) {
    let due = match extension {
        Some(Extension::Excused) => return (0.0, None),
        Some(Extension::Until(time)) => Some(time),
        None => policy.due,
    };
    let is_flagged = submission.label.as_ref().is_some_and(|it| it.is_late);
    let written = submission.person.submitted.as_ref().filter(|_| !submission.files.is_empty());
    let (percent, doubt) = match (written.map(|it| late::time(it).ok_or(it)), due) {
        (Some(Ok(time)), Some(due)) => {
            (policy.penalty(time.duration_since(due).as_mins().try_into().unwrap_or(0)), None)
        }
        _ if is_flagged && extension.is_some() => (0.0, Some(LateDoubt::ExtensionUnchecked)),
        _ if is_flagged => (
            policy.least_penalty(),
            (policy.per != Period::Once).then_some(LateDoubt::LateByUnknown),
        ),
        (Some(Err(text)), _) => (0.0, Some(LateDoubt::UnreadTime { text: text.clone() })),
        (Some(Ok(_)), None) => (0.0, Some(LateDoubt::NoDeadline)),
        (None, _) => (0.0, None),
    };
    (percent, doubt.map(Message::from))
}
