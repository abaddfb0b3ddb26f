//! The commands and their flags. The doc comments here are the text of `--help`.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use strum::VariantNames;

use crate::automata::Acceptance;
use crate::notation::regex::Plus;
use crate::object::form::Form;

/// Grades exercises on formal grammars and automata, with feedback that teaches.
#[derive(Parser)]
#[command(version, after_help = "Exit status: 0 done or yes, 1 no, 2 bad input or a limit.")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Mark a class, and write a report for each student
    #[command(after_help = "Example: gramgrade grade week7.yaml submissions --out marks")]
    Grade(Grade),
    /// Mark one student's files, with feedback in the terminal
    #[command(after_help = "Example: gramgrade check week7.yaml q1.txt q2.txt")]
    Check(Check),
    /// Say whether two languages are equal
    #[command(after_help = "Example: gramgrade compare answer.txt reference.txt")]
    Compare(Compare),
    /// Print the same language in another form
    #[command(after_help = "Example: gramgrade convert grammar.txt --to cnf --steps")]
    Convert(Convert),
    /// Show how a file was read, its forms and its symbol sets
    #[command(after_help = "Example: gramgrade inspect grammar.txt")]
    Inspect(Inspect),
    /// List a language up to a length, shortest first
    #[command(after_help = "Example: gramgrade words grammar.txt --max-length 6")]
    Words(Words),
    /// Derive or run a word, or show where it goes wrong
    #[command(after_help = "Example: gramgrade parse grammar.txt aabb")]
    Parse(Parse),
}

#[derive(Args)]
pub struct Grade {
    /// The exercise set
    pub set: PathBuf,
    /// A folder with a folder for each student
    pub submissions: PathBuf,
    /// Where the reports and grades go
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,
    /// The number of threads [default: one per core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub jobs: Option<u16>,
}

#[derive(Args)]
pub struct Check {
    /// The exercise set
    pub set: PathBuf,
    /// Files named after exercises, answer sheets, or a folder of them
    #[arg(required = true, value_name = "ANSWER")]
    pub answers: Vec<PathBuf>,
    /// Whose answers these are
    #[arg(long, value_name = "ID")]
    pub student: Option<String>,
}

#[derive(Args)]
pub struct Notation {
    /// The terminals: `ab`, or `id,+,*` for longer ones
    #[arg(long, value_name = "TERMINALS", allow_hyphen_values = true)]
    pub alphabet: Option<String>,
    /// How a pushdown automaton accepts, if its file does not say [default: final-state]
    #[arg(long, value_name = "MODE", value_parser = choice::<Acceptance>())]
    pub accept: Option<Acceptance>,
    /// What `+` means in a regular expression
    #[arg(long, value_name = "MEANING", value_parser = choice::<Plus>(), default_value = "auto")]
    pub plus: Plus,
}

#[derive(Args)]
pub struct Compare {
    /// The first file
    pub a: PathBuf,
    /// The second file
    pub b: PathBuf,
    /// How far to enumerate words; proofs still run
    #[arg(long, value_name = "N")]
    pub max_length: Option<usize>,
    /// Ask whether every word of A is in B
    #[arg(long)]
    pub includes: bool,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub notation: Notation,
}

#[derive(Args)]
pub struct Convert {
    /// The file to convert
    pub file: PathBuf,
    /// The form of the result
    #[arg(long, value_name = "FORM", value_parser = choice::<Form>())]
    pub to: Form,
    /// Show the work, step by step
    #[arg(long)]
    pub steps: bool,
    /// Leave ε out of the language where the form has no ε-rules
    #[arg(long)]
    pub drop_epsilon: bool,
    #[command(flatten)]
    pub notation: Notation,
}

#[derive(Args)]
pub struct Inspect {
    /// The file to inspect
    pub file: PathBuf,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub notation: Notation,
}

#[derive(Args)]
pub struct Words {
    /// The file whose language to list
    pub file: PathBuf,
    /// The length of the longest words
    #[arg(long, value_name = "N")]
    pub max_length: usize,
    /// Print the number of words of each length, not the words
    #[arg(long)]
    pub count: bool,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub notation: Notation,
}

#[derive(Args)]
pub struct Parse {
    /// The file that describes the language
    pub file: PathBuf,
    /// The word; `ε` or '' for the empty one
    #[arg(allow_hyphen_values = true)]
    pub word: String,
    #[command(flatten)]
    pub notation: Notation,
}

fn choice<T>() -> impl TypedValueParser<Value = T>
where
    T: VariantNames + std::str::FromStr<Err = strum::ParseError> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(T::VARIANTS).try_map(|name| name.parse())
}
