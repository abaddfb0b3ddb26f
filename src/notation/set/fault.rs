//! Why a text is no set.

use crate::base::message::messages;

messages! {
    pub enum SetFault {
        /// `text` is none at the end.
        NotSetNotation { text: Option<String> },
        UnknownSetCommand { command: String },
        UnboundVariable { name: String },
        UnusedVariable { name: String },
        UnfixedVariable { name: String },
        VariableBoundTwice { name: String },
        VariableAndLetter { name: String },
        LetterOutsideAlphabet { letter: String },
        NotOneWord,
        TwoReadings { first: String, second: String },
        UnusedParameter { name: String },
    }
}
