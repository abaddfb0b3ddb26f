//! The command line: arguments in, text and an exit status out.

mod arguments;
mod marking;
mod objects;

use std::io::{self, Write};
use std::process::ExitCode;

use arguments::Command;
use clap::Parser;

use crate::report::Failure;

/// What a command prints, and whether its answer is yes.
struct Outcome {
    text: String,
    is_yes: bool,
}

impl Outcome {
    fn done(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_yes: true }
    }
}

/// Runs the command that the process was started with.
pub fn run() -> ExitCode {
    let outcome = match arguments::Arguments::parse().command {
        Command::Grade(arguments) => marking::grade(&arguments),
        Command::Check(arguments) => marking::check(&arguments),
        Command::Compare(arguments) => objects::compare(&arguments),
        Command::Convert(arguments) => objects::convert(&arguments),
        Command::Inspect(arguments) => objects::inspect(&arguments),
        Command::Words(arguments) => objects::words(&arguments),
        Command::Parse(arguments) => objects::parse(&arguments),
    };
    match outcome.and_then(print) {
        Ok(is_yes) => ExitCode::from(u8::from(!is_yes)),
        Err(failure) => {
            tell("error", &failure.describe());
            ExitCode::from(2)
        }
    }
}

fn print(outcome: Outcome) -> Result<bool, Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(outcome.text.as_bytes()).and_then(|()| out.flush()) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(outcome.is_yes),
    }
}

/// If standard error is closed, there is nobody left to tell.
fn tell(level: &str, text: &str) {
    writeln!(io::stderr(), "{level}: {text}").ok();
}
