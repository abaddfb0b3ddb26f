//! Finds what the second reading replaces. Nothing here touches a symbol of the exercise.

use rustc_hash::FxHashSet;

use crate::notation::lexer::{Lexeme, Token, runs, span_of, text_of, trim};
use crate::notation::remark::Span;
use crate::notation::{Hints, framing, spelling, vocabulary};
use crate::object::Type;

/// A right side of words means ε if it is one of these or of `spelling::EPSILON_WORDS`.
const NOTHING: &[&str] = &[
    "null",
    "nil",
    "none",
    "nothing",
    "blank",
    "空",
    "空列",
    "空語",
    "空文字",
    "空文字列",
    "空記号列",
];
/// These may stand around it.
const AROUND_NOTHING: &[&str] = &["the", "an", "string", "word", "symbol", "character", "sequence"];
/// What ε looks like, what books write for it, and what is left of it after a wrong encoding.
const EPSILON_SIGNS: &str = "єэзξ∊∧⋀£□▢␣⊔\u{fffd}";
const OR: &[&str] = &["or", "OR", "または"];
const BARS: &[&str] = &["+", "I", "l", "ǀ", "!", "\\", "∨", "∪", ";"];
/// Words that start so go on with the answer, and are no remark.
const CONTINUING: &[&str] = &[
    "or",
    "and",
    "also",
    "plus",
    "then",
    "followed",
    "union",
    "maybe",
    "but",
    "except",
    "minus",
    "without",
    "または",
    "および",
    "ただし",
];
/// So do words that end so.
const ADDING: &[&str] = &["too", "also", "well"];
const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/// A remark is looked through for this many tokens.
const LONGEST: usize = 200;
const LONGEST_EPSILON: usize = 40;

pub struct Edit {
    pub place: Span,
    pub plain: String,
}

/// How many tokens are replaced, and by what.
type Found = Option<(usize, String)>;

pub struct Editor<'a> {
    lines: &'a [Vec<Token>],
    hints: &'a Hints,
    /// The nonterminals of the exercise, and the names left of the answer's arrows.
    names: FxHashSet<String>,
    has_word_terminals: bool,
}

impl<'a> Editor<'a> {
    /// None without an alphabet, as nothing can be ruled out then.
    pub fn new(lines: &'a [Vec<Token>], hints: &'a Hints) -> Option<Self> {
        let lefts =
            lines.iter().flat_map(|line| line.split_inclusive(Token::is_arrow)).filter_map(|it| {
                let (_, before) = it.split_last().filter(|it| it.0.is_arrow())?;
                trim(before).rsplit(|it| !it.is_namelike()).next().map(text_of)
            });
        let has_word_terminals = hints.alphabet.as_ref()?.iter().any(|it| it.chars().count() > 1);
        let names = lefts.chain(hints.nonterminals.iter().cloned()).collect();
        Some(Self { lines, hints, names, has_word_terminals })
    }

    pub fn edits(&self) -> Vec<Edit> {
        let mut edits: Vec<Edit> = Vec::new();
        let first_rule = self.lines.iter().position(|it| it.iter().any(Token::is_arrow));
        for (number, line) in self.lines.iter().enumerate() {
            let (mut at, mut starts_side) = (0, false);
            while at < line.len() {
                let label = (at == 0 && Some(number) == first_rule).then(|| self.label(line));
                // A remark in place of a whole right side would leave ε behind.
                let words = if starts_side { Self::epsilon } else { Self::remark };
                let finders = [
                    Self::markup,
                    Self::quoting,
                    Self::union,
                    Self::bar,
                    words,
                    Self::dot,
                    Self::power,
                ];
                let found =
                    label.flatten().or_else(|| finders.iter().find_map(|it| it(self, line, at)));
                let length = found.as_ref().map_or(1, |it| it.0);
                starts_side = match &found {
                    Some((_, plain)) => plain == "|" || starts_side && plain.is_empty(),
                    None if line[at].is_space() => starts_side,
                    None => line[at].is_arrow() || line[at].is('|'),
                };
                let edit = span_of(&line[at..at + length])
                    .zip(found)
                    .map(|(place, it)| Edit { place, plain: it.1 });
                // The tokens of one subscript or command share a place.
                let done = edits.last().map_or(0, |it| it.place.range().end);
                edits.extend(edit.filter(|it| it.place.range().start >= done));
                at += length;
            }
        }
        edits
    }

    fn expects(&self, wanted: Type) -> bool {
        self.hints.expected == Some(wanted)
    }

    fn is_foreign(&self, token: &Token, signs: &str) -> bool {
        token.is_any(signs) && self.hints.rules_out_token(token)
    }

    /// Whether a run of letters is a word that people speak, and no slip such as `ac` for `ab`.
    fn is_spoken(&self, run: &[Token]) -> bool {
        let text = text_of(run);
        let is_telling = |it: &char| {
            it.is_ascii_lowercase() && self.hints.rules_out(*it) && !"abcdxyz".contains(*it)
        };
        let is_cased = !text.chars().skip(1).any(char::is_uppercase);
        !self.names.contains(&text)
            && (is_cased && text.chars().filter(is_telling).count() >= 2
                || text.chars().any(|it| it > '\u{2fff}' && self.hints.rules_out(it)))
    }

    fn spoken_words(&self, tokens: &[Token]) -> usize {
        runs(tokens).filter(|it| self.is_spoken(it)).count()
    }

    fn ends_in_spoken_word(&self, tokens: &[Token]) -> bool {
        trim(tokens).rsplit(|it| !it.is_namelike()).next().is_some_and(|it| self.is_spoken(it))
    }

    /// `Answer:` before the first rule.
    fn label(&self, line: &[Token]) -> Found {
        let arrow = line.iter().position(Token::is_arrow)?;
        let colon = line[..arrow].iter().rposition(|it| it.is(':'))?;
        let left: Vec<_> =
            line[colon + 1..arrow].iter().filter(|it| !it.is_any("`*")).cloned().collect();
        vocabulary::sole_name(trim(&left))?;
        (self.expects(Type::Grammar) && self.spoken_words(&line[..colon]) > 0)
            .then(|| (colon + 1, String::new()))
    }

    /// Markdown's backticks and bold, and `$…$`, `/…/` or `^…$` around a line.
    fn markup(&self, line: &[Token], at: usize) -> Found {
        let is_bold = !self.expects(Type::Regex)
            && line.get(at..at + 2).is_some_and(|it| it.iter().all(|it| self.is_foreign(it, "*")));
        let is_wrapped = |(open, close): &(&str, &str)| matches!(line, [first, _, .., last] if self.is_foreign(first, open) && self.is_foreign(last, close));
        let wraps =
            (at == 0 || at + 1 == line.len()) && [("$^", "$"), ("/", "/")].iter().any(is_wrapped);
        (is_bold || wraps || self.is_foreign(&line[at], "`"))
            .then(|| (1 + usize::from(is_bold), String::new()))
    }

    /// Quotes around what is no terminal, and Markdown's backslash before an operator.
    fn quoting(&self, line: &[Token], at: usize) -> Found {
        if let Lexeme::Quoted(inside) = &line[at].lexeme {
            let is_several = inside.chars().count() > 1 && !self.has_word_terminals;
            return ((is_several || &**inside == "ε") && !self.hints.in_alphabet(inside))
                .then(|| (1, inside.to_string()));
        }
        (self.is_foreign(&line[at], "\\") && self.is_foreign(line.get(at + 1)?, "*|+"))
            .then(|| (1, String::new()))
    }

    /// A whole right side that says "empty" in words, or is a sign for it.
    fn epsilon(&self, line: &[Token], at: usize) -> Found {
        (self.expects(Type::Grammar) && !line[at].is_space()).then_some(())?;
        let ends = |&end: &usize| {
            line.get(end).is_none_or(|it| it.is('|'))
                || self.remark(line, end).is_some()
                || self.bar(line, end).is_some()
        };
        let side = trim(&line[at..(at + 1..at + LONGEST_EPSILON).find(ends)?]);
        let text = text_of(side).to_lowercase();
        let is_sign = match side {
            [only] => self.is_foreign(only, EPSILON_SIGNS),
            [open, inside, _] if self.is_foreign(open, "(") => inside.is('ε'),
            _ => {
                side.len() == 2 && self.is_foreign(&side[0], "/") && self.is_foreign(&side[1], "\\")
            }
        };
        let is_around =
            |it: &[Token]| AROUND_NOTHING.contains(&text_of(it).to_lowercase().as_str());
        let is_nothing = |word: &[Token]| {
            let text = text_of(word).to_lowercase();
            NOTHING.iter().chain(spelling::EPSILON_WORDS).any(|it| text == *it)
                && self.is_spoken(word)
        };
        let is_said = matches!(runs(side).filter(|it| !is_around(it)).collect::<Vec<_>>()[..], [word] if is_nothing(word))
            && !spelling::EPSILON_WORDS.contains(&text.as_str());
        (!self.names.contains(&text_of(side)) && (is_sign || is_said))
            .then(|| (side.len(), "ε".to_owned()))
    }

    /// Other signs for the union of expressions.
    fn union(&self, line: &[Token], at: usize) -> Found {
        self.expects(Type::Regex).then_some(())?;
        let is_or = line.get(at..at + 4).is_some_and(|it| text_of(it) == " or ")
            && self.is_spoken(&line[at + 1..at + 3]);
        (is_or || self.is_foreign(&line[at], "/∨"))
            .then(|| (if is_or { 4 } else { 1 }, "|".to_owned()))
    }

    /// `or`, and what else stands between the alternatives of a rule that has no `|`.
    fn bar(&self, line: &[Token], at: usize) -> Found {
        (self.expects(Type::Grammar) && at > 0).then_some(())?;
        let is_comma = self.is_foreign(&line[at], ",");
        (is_comma || line[at - 1].is_space()).then_some(())?;
        let sign =
            if is_comma { &line[at..=at] } else { line[at..].split(Token::is_space).next()? };
        let text = text_of(&sign[..sign.len().min(4)]);
        let is_or = OR.contains(&text.as_str());
        let is_bar = (is_or || BARS.contains(&text.as_str()))
            && !self.names.contains(&text)
            && text.chars().any(|it| self.hints.rules_out(it));
        let (before, after) = (&line[..at], &line[at + sign.len()..]);
        ((is_comma || is_bar)
            && trim(before).split_last().is_some_and(|it| it.1.iter().any(Token::is_arrow))
            && !after.is_empty()
            && !after.iter().any(Token::is_arrow)
            && (is_or || !line.iter().any(|it| it.is('|'))))
        .then(|| (sign.len(), "|".to_owned()))
    }

    /// Words in brackets or between `/*` and `*/`, or at the end of a rule, a step or an expression.
    fn remark(&self, line: &[Token], at: usize) -> Found {
        let before = trim(&line[..at]).last().filter(|_| line[at - 1].is_space())?;
        (!before.is_any(",:=")).then_some(())?;
        let rest = &line[at..line.len().min(at + LONGEST)];
        let closed_by = |sign: char| Some(rest.iter().skip(1).position(|it| it.is(sign))? + 2);
        let is_signed =
            self.is_foreign(&rest[0], "%;-←") || text_of(&rest[..rest.len().min(2)]) == "<-";
        let (length, least) = match rest {
            [first, ..] if first.is('(') => (closed_by(')')?, 1),
            [first, ..] if first.is('[') => (closed_by(']')?, 1),
            [first, second, ..] if first.is('/') && second.is('*') => (closed_by('/')?, 1),
            _ if !self.expects(Type::Regex) && !line[..at].iter().any(Token::is_arrow) => {
                return None;
            }
            _ if is_signed => (line.len() - at, 1),
            _ if self.has_word_terminals || self.ends_in_spoken_word(&line[..at]) => return None,
            _ => (
                line.len() - at,
                self.spoken_words(rest.split(Token::is_space).next()?).checked_sub(1)? + 2,
            ),
        };
        let remark = &rest[..length.min(rest.len())];
        let has_more = line[at..at + length].iter().any(|it| it.is_arrow() || it.is('|'));
        let is_part_of_rule =
            self.has_word_terminals && !is_signed && !self.is_foreign(&rest[0], "([/");
        let is_number = framing::enclosed(remark, '(', ')').is_some_and(|it| {
            self.is_foreign(&remark[0], "(")
                && !it.is_empty()
                && it.iter().all(|it| self.is_foreign(it, "0123456789"))
        });
        let is_said = self.spoken_words(remark) >= least && !goes_on(remark);
        (!has_more && !is_part_of_rule && (is_number || is_said)).then(|| (length, String::new()))
    }

    /// A dot between two symbols.
    fn dot(&self, line: &[Token], at: usize) -> Found {
        self.is_foreign(&line[at], "·⋅∘.").then_some(())?;
        let (before, after) = (trim(&line[..at]), trim(&line[at + 1..]));
        (before.last()?.is_namelike()
            && after.first()?.is_namelike()
            && before.iter().any(Token::is_arrow))
        .then(|| (1, " ".to_owned()))
    }

    /// `a²`, `a^2` or `a^{12}`, for a letter of the alphabet.
    fn power(&self, line: &[Token], at: usize) -> Found {
        let letter = text_of(&line[at..=at]);
        self.hints.in_alphabet(&letter).then_some(())?;
        let rest = &line[at + 1..];
        let (length, digits) = if self.is_foreign(rest.first()?, "^") && !self.expects(Type::Regex)
        {
            let braced = vocabulary::bracketed(&rest[1..]).filter(|_| rest[1].is('{'));
            let exponent = rest.get(1..1 + braced.unwrap_or(1))?;
            (1 + exponent.len(), text_of(framing::enclosed(exponent, '{', '}').unwrap_or(exponent)))
        } else {
            let raised = rest.iter().take(2).take_while(|it| self.is_foreign(it, RAISED_DIGITS));
            let plain = |it: &Token| RAISED_DIGITS.chars().position(|digit| it.is(digit));
            let digits: String = raised.filter_map(plain).map(|it| it.to_string()).collect();
            (digits.len(), digits)
        };
        let word =
            letter.repeat(digits.parse::<u8>().ok().filter(|it| (1..100).contains(it))?.into());
        Some((1 + length, if self.expects(Type::Regex) { format!("({word})") } else { word }))
    }
}

/// Whether words such as `or ba` or `B too` add to the answer or take from it.
fn goes_on(words: &[Token]) -> bool {
    let mut texts = runs(words).map(|it| text_of(it).to_lowercase());
    let starts = |text: &String| {
        CONTINUING.iter().any(|it| text == it || !it.is_ascii() && text.starts_with(it))
    };
    texts.next().as_ref().is_some_and(starts)
        || texts.next_back().is_some_and(|it| ADDING.contains(&it.as_str()))
}
