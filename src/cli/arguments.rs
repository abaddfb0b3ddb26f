//! The commands and their flags. The doc comments here are the text of `--help`.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use strum::VariantNames;

use crate::automata::Acceptance;
use crate::notation::regex::Plus;
use crate::object::form::Form;
use crate::report::autograder::Service;

/// Makes and grades exercises on formal grammars and automata, with feedback that teaches.
#[derive(Parser)]
#[command(version, after_help = "Exit status: 0 done or yes, 1 no, 2 bad input or a limit.")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Start a course: a set, a roster and templates
    #[command(after_help = "Example: gramgrade init course")]
    Init {
        /// The folder to put them in
        dir: PathBuf,
    },
    /// Find slips in a set before students do
    #[command(after_help = "Example: gramgrade validate week7.yaml")]
    Validate {
        /// The exercise set
        set: PathBuf,
    },
    /// Draw the problems, and write handouts and solutions
    #[command(
        after_help = "Example: gramgrade generate week7.yaml --roster roster.csv --out week7"
    )]
    Generate(Generate),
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
    /// Make an autograder bundle for a platform
    #[command(after_help = "Example: gramgrade export gradescope week7.yaml --out week7.zip")]
    Export(Export),
    /// Print completions for a shell
    #[command(
        after_help = "Example: gramgrade completions bash > ~/.local/share/bash-completion/completions/gramgrade"
    )]
    Completions { shell: clap_complete::Shell },
    /// What the scripts of a bundle run
    #[command(hide = true)]
    Autograde { service: Service, set: PathBuf, root: PathBuf },
}

#[derive(Args)]
pub struct Generate {
    /// The exercise set
    pub set: PathBuf,
    /// Where the handouts and solutions go
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,
    /// The class: a CSV with a column `id`, or a platform's export [default: the students in the lock]
    #[arg(long, value_name = "CSV")]
    pub roster: Option<PathBuf>,
    /// Draw for so many students, called s001, s002, …
    #[arg(long, value_name = "N", conflicts_with = "roster", value_parser = clap::value_parser!(u32).range(1..=100_000))]
    pub students: Option<u32>,
    /// In place of the set's own seed
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Draw again what is in the lock: everything, or the exercises of `--regenerate=q1,q2`
    #[arg(long, value_name = "IDS", num_args = 0.., require_equals = true, value_delimiter = ',')]
    pub regenerate: Option<Vec<String>>,
    #[command(flatten)]
    pub threads: Threads,
}

#[derive(Args)]
pub struct Threads {
    /// The number of threads [default: one per core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub jobs: Option<u16>,
}

#[derive(Args)]
pub struct Export {
    /// The platform
    pub service: Service,
    /// The exercise set
    pub set: PathBuf,
    /// The zip for Gradescope, or the question's folder for PrairieLearn
    #[arg(long, value_name = "PATH")]
    pub out: PathBuf,
    /// A roster with the students' email addresses, if the lock lacks them
    #[arg(long, value_name = "CSV")]
    pub roster: Option<PathBuf>,
    /// A build of gramgrade for x86-64 Linux [default: this program, if it is one]
    #[arg(long, value_name = "FILE")]
    pub program: Option<PathBuf>,
}

#[derive(Args)]
pub struct Grade {
    /// The exercise set
    pub set: PathBuf,
    /// A folder or zip with a folder for each student, or a Canvas or Moodle download
    pub submissions: PathBuf,
    /// Where the reports and grades go
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,
    /// The class: a CSV with a column `id`, a Canvas gradebook or a Moodle worksheet
    #[arg(long, value_name = "CSV")]
    pub roster: Option<PathBuf>,
    /// Your own scores, comments and extensions
    #[arg(long, value_name = "FILE")]
    pub overrides: Option<PathBuf>,
    /// Mark only this student, and keep the results of the others
    #[arg(long, value_name = "ID")]
    pub student: Option<String>,
    #[command(flatten)]
    pub threads: Threads,
}

#[derive(Args)]
pub struct Check {
    /// The exercise set
    pub set: PathBuf,
    /// Files named after exercises, answer sheets, or a folder of them
    #[arg(required = true, value_name = "ANSWER")]
    pub answers: Vec<PathBuf>,
    /// Whose answers these are; needed where each student has problems of their own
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
    /// Show the lemmas of a proof
    #[arg(long)]
    pub proof: bool,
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
    #[arg(long, value_name = "FORM", value_parser = choice::<Form>(), required_unless_present = "jflap")]
    pub to: Option<Form>,
    /// Print the result as a file for JFLAP 7
    #[arg(long, conflicts_with = "steps")]
    pub jflap: bool,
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
