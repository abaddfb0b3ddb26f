//! Set notation as a tree. Spellings such as `contains` are gone: `w contains ab` is w ∈ Σ\*abΣ\*.
//! The parser bounds the depth, so walks may recurse.

use std::sync::Arc;

/// A position in the sorted alphabet.
pub type Letter = usize;
/// Words and numbers are numbered together, below `MAX_VARIABLES`.
pub type Variable = usize;
/// A bit for each variable.
pub type Variables = u64;
pub const MAX_VARIABLES: usize = Variables::BITS as usize;
/// The word that each letter is replaced by.
pub type Morphism = Arc<[Vec<Letter>]>;

/// A language, once its variables have values. A word is the language of that word alone.
#[derive(Clone, Debug)]
pub enum Term {
    Letter(Letter),
    Alphabet,
    Variable(Variable),
    Concatenation(Vec<Term>),
    Union(Vec<Term>),
    Intersection(Vec<Term>),
    Complement(Box<Term>),
    Reverse(Box<Term>),
    Star(Box<Term>),
    Plus(Box<Term>),
    Power(Box<Term>, Box<Number>),
    /// Of a word: from 1, or from the end if negative. There may be none.
    LetterAt(Box<Term>, Box<Number>),
    /// Of a word.
    Image(Morphism, Box<Term>),
    Builder(Box<Builder>),
}

/// The words of the pattern, for all values of the variables that meet the condition.
#[derive(Clone, Debug)]
pub struct Builder {
    pub variables: Variables,
    pub pattern: Term,
    pub condition: Condition,
}

/// A fraction, or nothing at all, as after a division by 0. Its terms are words.
#[derive(Clone, Debug)]
pub enum Number {
    Constant(i64),
    Variable(Variable),
    Length(Term),
    /// Occurrences may overlap.
    Count {
        factor: Term,
        word: Term,
    },
    /// The word as a numeral.
    Value {
        base: u32,
        word: Term,
    },
    Unary(Unary, Box<Number>),
    Binary(Binary, Box<[Number; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Absolute,
    Factorial,
    Floor,
    Ceiling,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
    Minimum,
    Maximum,
    CommonDivisor,
}

/// One about a number or a letter that does not exist is false.
#[derive(Clone, Debug)]
pub enum Condition {
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Not(Box<Condition>),
    Compare(Box<[Number; 2]>, Comparator),
    Prime(Box<Number>),
    Square(Box<Number>),
    /// The first is a word.
    In(Box<[Term; 2]>),
    Exists(Variables, Box<Condition>),
    SomePart(Box<SomePart>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparator {
    Less,
    AtMost,
    Equal,
}

/// The body holds with some such part of the word as the variable.
#[derive(Clone, Debug)]
pub struct SomePart {
    pub part: Part,
    pub variable: Variable,
    pub word: Term,
    pub body: Condition,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Prefix,
    Suffix,
    Factor,
}

impl Part {
    /// The words that have one of the language as such a part.
    pub fn within(self, language: Term) -> Term {
        let any = || Term::Star(Box::new(Term::Alphabet));
        Term::Concatenation(match self {
            Self::Prefix => vec![language, any()],
            Self::Suffix => vec![any(), language],
            Self::Factor => vec![any(), language, any()],
        })
    }
}

impl Term {
    pub const EPSILON: Self = Self::Concatenation(Vec::new());

    /// Whether it stands for at most one word.
    pub fn is_word(&self) -> bool {
        match self {
            Self::Letter(_) | Self::Variable(_) | Self::LetterAt(..) | Self::Image(..) => true,
            Self::Concatenation(parts) => parts.iter().all(Self::is_word),
            Self::Reverse(inner) | Self::Power(inner, _) => inner.is_word(),
            _ => false,
        }
    }

    /// The variables that it does not bind itself.
    pub fn free(&self) -> Variables {
        match self {
            Self::Letter(_) | Self::Alphabet => 0,
            Self::Variable(variable) => 1 << variable,
            Self::Concatenation(parts) | Self::Union(parts) | Self::Intersection(parts) => {
                parts.iter().fold(0, |all, part| all | part.free())
            }
            Self::Complement(inner) | Self::Reverse(inner) | Self::Image(_, inner) => inner.free(),
            Self::Star(inner) | Self::Plus(inner) => inner.free(),
            Self::Power(inner, number) | Self::LetterAt(inner, number) => {
                inner.free() | number.free()
            }
            Self::Builder(set) => (set.pattern.free() | set.condition.free()) & !set.variables,
        }
    }
}

impl Number {
    pub fn binary(operator: Binary, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new([left, right]))
    }

    pub fn free(&self) -> Variables {
        match self {
            Self::Constant(_) => 0,
            Self::Variable(variable) => 1 << variable,
            Self::Length(word) | Self::Value { word, .. } => word.free(),
            Self::Count { factor, word } => factor.free() | word.free(),
            Self::Unary(_, inner) => inner.free(),
            Self::Binary(_, operands) => operands[0].free() | operands[1].free(),
        }
    }
}

impl Condition {
    pub fn compare(left: Number, comparator: Comparator, right: Number) -> Self {
        Self::Compare(Box::new([left, right]), comparator)
    }

    pub fn remainder(number: Number, modulus: Number, remainder: i64) -> Self {
        let left = Number::binary(Binary::Modulo, number, modulus);
        Self::compare(left, Comparator::Equal, Number::Constant(remainder))
    }

    pub fn member(word: Term, language: Term) -> Self {
        Self::In(Box::new([word, language]))
    }

    pub fn negated(self) -> Self {
        Self::Not(Box::new(self))
    }

    pub fn free(&self) -> Variables {
        match self {
            Self::All(parts) | Self::Any(parts) => parts.iter().fold(0, |all, it| all | it.free()),
            Self::Not(inner) => inner.free(),
            Self::Compare(sides, _) => sides[0].free() | sides[1].free(),
            Self::Prime(number) | Self::Square(number) => number.free(),
            Self::In(sides) => sides[0].free() | sides[1].free(),
            Self::Exists(variables, body) => body.free() & !variables,
            Self::SomePart(some) => some.word.free() | some.body.free() & !(1 << some.variable),
        }
    }

    /// The conditions that are joined by "and" at its top.
    pub fn conjuncts(&self) -> Vec<&Self> {
        match self {
            Self::All(parts) => parts.iter().flat_map(Self::conjuncts).collect(),
            other => vec![other],
        }
    }
}

/// A whole set, with what its letters and variables are.
#[derive(Debug)]
pub struct Formula {
    /// Sorted.
    pub alphabet: Vec<String>,
    pub term: Term,
    /// For each variable, whether it is a word.
    pub is_word: Vec<bool>,
    /// About how many nodes the term has. Looking for its free variables walks them all.
    pub size: usize,
}
