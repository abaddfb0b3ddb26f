//! The command line: arguments in, text and an exit status out.

mod arguments;
mod marking;
mod objects;
mod preparing;

use std::io::{self, Write};
use std::process::ExitCode;

use arguments::Command;
use clap::Parser;
use indicatif::{ProgressBar, ProgressStyle};

use crate::report::Failure;
use crate::report::marks::Progress;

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
        Command::Init { dir } => preparing::init(&dir),
        Command::Validate { set } => preparing::validate(&set),
        Command::Generate(arguments) => preparing::generate(arguments),
        Command::Export(arguments) => preparing::export(&arguments),
        Command::Completions { shell } => Ok(completions(shell)),
        Command::Autograde { service, set, root } => marking::autograde(service, &set, &root),
        Command::Grade(arguments) => marking::grade(arguments),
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

fn completions(shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(
        shell,
        &mut <arguments::Arguments as clap::CommandFactory>::command(),
        "gramgrade",
        &mut script,
    );
    Outcome::done(String::from_utf8_lossy(&script))
}

impl Progress for ProgressBar {
    fn begin(&self, students: usize) {
        self.set_length(students as u64);
    }

    fn advance(&self) {
        self.inc(1);
    }
}

/// The bar shows only in a terminal.
fn with_progress<T>(job: impl FnOnce(&dyn Progress) -> T) -> T {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} students");
    let bar =
        ProgressBar::new(0).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let result = job(&bar);
    bar.finish_and_clear();
    result
}

fn warn(warnings: &[String]) {
    warnings.iter().for_each(|it| tell("warning", it));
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
