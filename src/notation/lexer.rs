//! Text to lines of tokens. Look-alike characters, LaTeX, subscripts, quotes and comments end here,
//! so that every reader sees one spelling. Linear in the size of the text.

use super::remark::Span;
use super::{Hints, latex, spelling};
use crate::base::limits::Limit;

/// A quote that is not closed within this many characters is an ordinary character.
const LONGEST_QUOTE: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Char(char),
    /// A prime or a character of a subscript: part of the name before it.
    Suffix(char),
    Quoted(Box<str>),
    Space,
    Arrow,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub lexeme: Lexeme,
    pub span: Span,
}

impl Token {
    pub fn character(&self) -> Option<char> {
        match self.lexeme {
            Lexeme::Char(character) | Lexeme::Suffix(character) => Some(character),
            _ => None,
        }
    }

    pub fn is(&self, character: char) -> bool {
        self.lexeme == Lexeme::Char(character)
    }

    pub fn is_any(&self, characters: &str) -> bool {
        matches!(self.lexeme, Lexeme::Char(character) if characters.contains(character))
    }

    pub fn is_space(&self) -> bool {
        self.lexeme == Lexeme::Space
    }

    pub fn is_arrow(&self) -> bool {
        self.lexeme == Lexeme::Arrow
    }

    pub fn is_suffix(&self) -> bool {
        matches!(self.lexeme, Lexeme::Suffix(_))
    }

    /// Whether it can be part of a bare name.
    pub fn is_namelike(&self) -> bool {
        self.is_suffix() || self.character().is_some_and(char::is_alphanumeric)
    }
}

pub fn trim(tokens: &[Token]) -> &[Token] {
    let tokens = &tokens[tokens.iter().take_while(|it| it.is_space()).count()..];
    &tokens[..tokens.len() - tokens.iter().rev().take_while(|it| it.is_space()).count()]
}

/// The stretches of letters and digits.
pub fn runs(tokens: &[Token]) -> impl DoubleEndedIterator<Item = &[Token]> {
    tokens.split(|it| !it.is_namelike()).filter(|it| !it.is_empty())
}

pub fn span_of(tokens: &[Token]) -> Option<Span> {
    Some(tokens.first()?.span.to(tokens.last()?.span))
}

/// The tokens in their plain spelling.
pub fn text_of(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        match &token.lexeme {
            Lexeme::Char(character) | Lexeme::Suffix(character) => text.push(*character),
            Lexeme::Quoted(quoted) => text.push_str(&spelling::quoted(quoted)),
            Lexeme::Space => text.push(' '),
            Lexeme::Arrow => text.push('→'),
        }
    }
    text
}

pub fn check_bytes(text: &str) -> Result<(), Limit> {
    // Decoding can triple the size of a file.
    Limit::FileBytes.check(text.len() / 3)
}

/// Refuses a text that would take too long to read.
pub fn check_size(text: &str) -> Result<(), Limit> {
    check_bytes(text)?;
    let lines = text.lines().map(str::trim_start);
    Limit::Lines.check(lines.filter(|it| !it.is_empty() && !it.starts_with("//")).count())
}

/// The lines that hold more than spaces, comments and code fences, without spaces at their ends.
pub fn lines(text: &str, hints: &Hints) -> Vec<Vec<Token>> {
    let lines = Lexer::new(text, hints, false).run();
    // In `'a'S'b'` the second quote is no prime, for no name with a prime has a rule.
    let has_quotes = lines.iter().flatten().any(|it| matches!(it.lexeme, Lexeme::Quoted(_)));
    let has_prime = |tokens: &[Token]| tokens.iter().any(|it| it.lexeme == Lexeme::Suffix('\''));
    let mut lefts = lines.iter().filter_map(|line| line.split(Token::is_arrow).next());
    if has_quotes && !lefts.any(has_prime) && lines.iter().any(|line| has_prime(line)) {
        drop(lines);
        return Lexer::new(text, hints, true).run();
    }
    lines
}

/// One line in which only spaces and quotes are special, and only if they are not `literal`.
pub fn verbatim(text: &str, is_literal: impl Fn(char) -> bool) -> Vec<Token> {
    let hints = Hints::default();
    let mut lexer = Lexer::new(text, &hints, true);
    while let Some((character, end)) = lexer.ahead().next() {
        match lexer.quote(character, end, false).filter(|_| !is_literal(character)) {
            Some((quoted, end)) => lexer.push(Lexeme::Quoted(quoted.into()), end),
            None if character.is_whitespace() && !is_literal(character) => {
                lexer.push(Lexeme::Space, end)
            }
            None => lexer.push(Lexeme::Char(character), end),
        }
    }
    trim(&lexer.line).to_vec()
}

struct Lexer<'a> {
    text: &'a str,
    hints: &'a Hints,
    is_latex: bool,
    prefers_quotes: bool,
    has_subscripts: bool,
    at: usize,
    line: Vec<Token>,
    lines: Vec<Vec<Token>>,
}

impl<'a> Lexer<'a> {
    fn new(text: &'a str, hints: &'a Hints, prefers_quotes: bool) -> Self {
        let (is_latex, has_subscripts) = (latex::is_used(text), !hints.in_alphabet("_"));
        let (line, lines) = Default::default();
        Self { text, hints, is_latex, prefers_quotes, has_subscripts, at: 0, line, lines }
    }

    fn run(mut self) -> Vec<Vec<Token>> {
        while self.at < self.text.len() {
            self.step();
        }
        self.end_line();
        self.lines
    }

    /// The plain characters ahead, each with the offset just past it.
    fn ahead(&self) -> impl Iterator<Item = (char, usize)> + use<'a> {
        let at = self.at;
        let characters = self.text[at..].char_indices();
        characters.filter_map(move |(offset, it)| {
            Some((spelling::plain(it)?, at + offset + it.len_utf8()))
        })
    }

    /// The offset just past the spelling, if it comes next.
    fn sees(&self, spelling: &str) -> Option<usize> {
        let mut ahead = self.ahead();
        spelling
            .chars()
            .try_fold(0, |_, wanted| ahead.next().filter(|it| it.0 == wanted).map(|it| it.1))
    }

    fn step(&mut self) {
        let Some((character, end)) = self.ahead().next() else {
            self.at = self.text.len();
            return;
        };
        let after_name = self.line.last().is_some_and(Token::is_namelike);
        if character == '\n' {
            self.at = end;
            self.end_line();
        } else if !character.is_ascii_alphanumeric() && self.starts_comment(character) {
            self.at = self.text[self.at..].find('\n').map_or(self.text.len(), |it| self.at + it);
        } else if let Some(end) = self.arrow(character) {
            self.push(Lexeme::Arrow, end);
        } else if let Some((quoted, end)) = self.quote(character, end, after_name) {
            self.push(Lexeme::Quoted(quoted.into()), end);
        } else if let (Some(digit), true) = (spelling::lowered_digit(character), after_name) {
            self.push(Lexeme::Suffix(digit), end);
        } else {
            match character {
                '_' if after_name && self.has_subscripts => self.subscript(end),
                '\\' if self.is_latex => self.command(end),
                '$' | '&' | '{' | '}' if self.is_latex => self.at = end,
                '^' if self.is_latex
                    && self.text[end..].trim_start_matches('{').starts_with("\\prime") =>
                {
                    self.at = end;
                }
                '″' if after_name => (0..2).for_each(|_| self.push(Lexeme::Suffix('\''), end)),
                _ => self.push_character(character, end),
            }
        }
    }

    fn push(&mut self, lexeme: Lexeme, end: usize) {
        let is_spare = lexeme == Lexeme::Space && self.line.last().is_none_or(Token::is_space);
        if !is_spare {
            self.line.push(Token { lexeme, span: Span::new(self.at, end) });
        }
        self.at = end;
    }

    fn push_character(&mut self, character: char, end: usize) {
        let lexeme = match character {
            ' ' => Lexeme::Space,
            '→' | '⇒' => Lexeme::Arrow,
            '\'' if self.line.last().is_some_and(Token::is_namelike) => Lexeme::Suffix('\''),
            _ => Lexeme::Char(character),
        };
        self.push(lexeme, end);
    }

    fn end_line(&mut self) {
        self.line.pop_if(|token| token.is_space());
        if !self.line.is_empty() {
            self.lines.push(std::mem::take(&mut self.line));
        }
    }

    fn arrow(&self, first: char) -> Option<usize> {
        let arrows = spelling::ARROWS.iter().filter(|arrow| arrow.starts_with(first));
        arrows.filter(|arrow| !self.is_terminal_here(arrow)).find_map(|arrow| self.sees(arrow))
    }

    /// An arrow that the alphabet holds is a terminal once the line has had its own arrow.
    fn is_terminal_here(&self, arrow: &str) -> bool {
        self.sees(arrow).is_some()
            && self.hints.in_alphabet(arrow)
            && self.line.iter().any(Token::is_arrow)
    }

    fn starts_comment(&self, first: char) -> bool {
        let after_space = self.line.last().is_some_and(Token::is_space);
        match first {
            '`' => self.line.is_empty() && self.sees("```").is_some(),
            '~' => self.line.is_empty() && self.sees("~~~").is_some(),
            '%' => self.is_latex,
            '/' if self.sees("//").is_some() => {
                let is_apart = after_space || self.sees("// ").is_some();
                self.line.is_empty() || self.hints.rules_out('/') || is_apart
            }
            '#' if self.line.is_empty() => self.hints.rules_out('#') || self.is_heading_or_remark(),
            '#' if after_space && !self.hints.in_alphabet("#") && !self.ends_field() => {
                let before = &self.line[self.line.len() - 2];
                let follows_symbol = !before.is_arrow() && !before.is_any("|,(");
                let is_ruled_out =
                    follows_symbol && self.hints.rules_out('#') && self.sees("# ").is_some();
                self.words_follow() || is_ruled_out && !self.ends_side_after(2)
            }
            _ => false,
        }
    }

    /// A line may begin with the terminal `#` only where words are listed.
    fn is_heading_or_remark(&self) -> bool {
        !self.hints.in_alphabet("#") || self.sees("# ").is_some() && self.words_follow()
    }

    /// Whether the next few characters hold something that only prose would.
    fn words_follow(&self) -> bool {
        let near: String =
            self.ahead().map(|it| it.0).take_while(|it| !"\n|".contains(*it)).take(40).collect();
        let is_word = |run: &str| run.chars().filter(|it| !"abcxyz".contains(*it)).count() >= 2;
        near.contains(|it: char| it > '\u{2fff}')
            || near.split(|it: char| !it.is_lowercase()).any(is_word)
    }

    /// Whether the character ahead is a whole field of a move, such as a stack's bottom mark.
    fn ends_field(&self) -> bool {
        let mut rest = self.ahead().skip(1).map(|it| it.0).skip_while(|&it| it == ' ');
        matches!((rest.next(), rest.next()), (Some(',' | ')' | '→'), _) | (Some('-'), Some('>')))
    }

    fn ends_side_after(&self, skipped: usize) -> bool {
        self.ahead().skip(skipped).find(|it| it.0 != ' ').is_none_or(|it| "\n|".contains(it.0))
    }

    /// The text between quotes as it was typed, and the offset past the closing quote.
    fn quote(&self, opening: char, from: usize, after_name: bool) -> Option<(String, usize)> {
        let may_open = match opening {
            '\'' if after_name => {
                self.prefers_quotes && !self.text[from..].starts_with([' ', '\'', ',', '}'])
            }
            '\'' | '"' => true,
            _ => false,
        };
        if !may_open {
            return None;
        }
        let mut characters = self.text[from..].char_indices().take(LONGEST_QUOTE).peekable();
        let mut quoted = String::new();
        let closes = |character: char| spelling::plain(character) == Some(opening);
        while let Some((offset, character)) = characters.next().filter(|it| it.1 != '\n') {
            if closes(character) {
                return Some((quoted, from + offset + character.len_utf8()));
            }
            let escaped =
                characters.next_if(|it| character == '\\' && (it.1 == '\\' || closes(it.1)));
            quoted.push(escaped.map_or(character, |it| it.1));
        }
        None
    }

    /// `S_0` and `S_{0}` are `S0`. Other subscripts keep their underscore: `A_{pq}` is `A_pq`.
    fn subscript(&mut self, after_underscore: usize) {
        let ahead: Vec<_> = self.ahead().skip(1).take(40).take_while(|it| it.0 != '\n').collect();
        let closing = ahead.iter().position(|it| it.0 == '}');
        let (inside, end) = match (ahead.first(), closing) {
            (Some(('{', _)), Some(closing)) => (&ahead[1..closing], ahead[closing].1),
            (Some(&(first, end)), _) if !" |,;{}\\".contains(first) => (&ahead[..1], end),
            _ => return self.push(Lexeme::Char('_'), after_underscore),
        };
        let characters = inside.iter().map(|it| it.0).filter(|it| !" ,|{\\_".contains(*it));
        // A sign may be a subscript alone, as in `X_+`. Among others it would make a name that cannot be written.
        if characters.clone().count() > 1
            && characters.clone().any(|it| !it.is_alphanumeric() && it != '\'')
        {
            return self.push(Lexeme::Char('_'), after_underscore);
        }
        let underscore = characters.clone().any(|it| !it.is_ascii_digit()).then_some('_');
        let span = Span::new(self.at, end);
        let suffix = underscore.into_iter().chain(characters);
        self.line.extend(suffix.map(|it| Token { lexeme: Lexeme::Suffix(it), span }));
        self.at = end;
    }

    fn command(&mut self, after_backslash: usize) {
        let rest = &self.text[after_backslash..];
        let name = latex::command(rest);
        let end = after_backslash + name.len();
        match (latex::meaning(name), rest.chars().next()) {
            (Some(_), _) if matches!(name, "begin" | "end") => {
                let line = self.text[end..].char_indices().take(40).take_while(|it| it.1 != '\n');
                self.at = end + line.filter(|it| it.1 == '}').last().map_or(0, |it| it.0 + 1);
            }
            (Some(meaning), _) => {
                meaning.chars().for_each(|character| self.push_character(character, end));
                self.at = end;
            }
            (None, Some('\\')) => {
                self.at = after_backslash + 1;
                self.end_line();
            }
            (None, Some(' ' | ',' | ';' | ':' | '!' | '[' | ']' | '(' | ')')) => {
                self.push(Lexeme::Space, after_backslash + 1);
            }
            (None, Some(sign @ ('{' | '}' | '#' | '$' | '&' | '%' | '_' | '|'))) => {
                self.push(Lexeme::Char(sign), after_backslash + 1);
            }
            _ => self.push(Lexeme::Char('\\'), after_backslash),
        }
    }
}
