//! Something to tell a person, as evidence without prose.

use serde::Serialize;
use serde_json::Value;

/// One variant of an enum declared with [`messages`]. Its name in snake case is the component in
/// `templates/` that words it, and its fields are that component's evidence.
///
/// Erasing the type lets each module keep its own enum while reports treat them all alike.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Message(Value);

impl Message {
    pub fn new(variant: &impl Serialize) -> Self {
        // Serialising fails only on maps with non-string keys, which no evidence has.
        Self(serde_json::to_value(variant).unwrap_or_default())
    }

    pub fn kind(&self) -> &str {
        self.0["kind"].as_str().unwrap_or_default()
    }

    pub fn evidence(&self) -> &Value {
        &self.0
    }
}

/// Declares an enum whose variants convert into [`Message`]s. Keep each variant on one line: a test
/// reads them, to hold the templates against.
macro_rules! messages {
    ($(#[$attribute:meta])* $visibility:vis enum $name:ident { $($variants:tt)* }) => {
        $(#[$attribute])*
        #[derive(Clone, Debug, serde::Serialize)]
        #[serde(tag = "kind", rename_all = "snake_case")]
        $visibility enum $name { $($variants)* }

        impl From<$name> for $crate::base::message::Message {
            fn from(variant: $name) -> Self {
                Self::new(&variant)
            }
        }
    };
}
pub(crate) use messages;
