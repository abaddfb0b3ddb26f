//! Tokens to the signs of an expression. All but the meaning of `+` is settled here.

use crate::base::limits::{Budget, Limit};
use crate::notation::lexer::{Lexeme, Token, span_of, text_of};
use crate::notation::remark::{Fault, Note, Remark, Span};
use crate::notation::vocabulary::Vocabulary;
use crate::notation::word::{Epsilon, epsilon};
use crate::notation::{Hints, spelling};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sign {
    /// Any one of these letters. None at all is ∅.
    Letters(Vec<String>),
    Epsilon,
    Open(char),
    Close(char),
    Union,
    Plus,
    /// At least so many times, and at most so many.
    Repeat(usize, Option<usize>),
}

pub struct Scanner<'a> {
    hints: &'a Hints,
    vocabulary: Vocabulary,
    budget: Budget,
    /// Whether digits are the letters here, so that `{0,1}` is a set and no count.
    digits_are_letters: bool,
    open_braces: usize,
    pub signs: Vec<(Sign, Span)>,
    pub notes: Vec<Remark>,
}

const SPECIAL: &str = "()[]{}|∪+*?^⁺·∘⋅.,\\∅εΣ";

pub fn scan<'a>(tokens: &[Token], hints: &'a Hints) -> Result<Scanner<'a>, Remark> {
    let has_letters = tokens.iter().filter_map(Token::character).any(|it| it.is_ascii_alphabetic());
    let (signs, notes) = Default::default();
    let (vocabulary, budget) = (Vocabulary::new(hints, []), Budget::new(Limit::Reading));
    let mut scanner = Scanner {
        hints,
        vocabulary,
        budget,
        digits_are_letters: !has_letters,
        open_braces: 0,
        signs,
        notes,
    };
    let mut rest = tokens;
    while !rest.is_empty() {
        rest = &rest[scanner.step(rest)?..];
        Limit::Symbols.check(scanner.signs.len())?;
    }
    Ok(scanner)
}

impl Scanner<'_> {
    fn follows_operand(&self) -> bool {
        self.signs
            .last()
            .is_some_and(|it| !matches!(it.0, Sign::Open(_) | Sign::Union | Sign::Plus))
    }

    /// A letter that some books use as a sign is one, unless the alphabet has it.
    fn is_borrowed(&self, token: &Token) -> bool {
        token.is_any("φϕΦλΛ") && !self.vocabulary.starts_name(token.character().unwrap_or_default())
            || token.is('U') && self.hints.rules_out('U')
    }

    /// Takes one sign or a run of letters, and gives the number of its tokens.
    fn step(&mut self, tokens: &[Token]) -> Result<usize, Remark> {
        let any_letter =
            self.hints.alphabet.clone().filter(|_| tokens[0].is_any(".Σ")).map(Sign::Letters);
        let next = tokens.get(1);
        let (sign, length) = match tokens[0]
            .character()
            .filter(|_| tokens[0].is_any(SPECIAL) || self.is_borrowed(&tokens[0]))
        {
            _ if tokens[0].is_space() => return Ok(1),
            Some('·' | '∘' | '⋅') => return Ok(1),
            Some('.')
                if !self.hints.in_alphabet(".")
                    && self.follows_operand()
                    && !next.is_some_and(|it| it.is_any("*+?{")) =>
            {
                return Ok(1);
            }
            Some('.' | 'Σ')
                if !self.hints.in_alphabet(&text_of(&tokens[..1])) && any_letter.is_some() =>
            {
                (any_letter.unwrap_or(Sign::Epsilon), 1)
            }
            Some('\\') if next.is_some() => (Sign::Letters(vec![text_of(&tokens[1..2])]), 2),
            Some('ε' | 'λ' | 'Λ') => (Sign::Epsilon, 1),
            Some('∅' | 'φ' | 'ϕ' | 'Φ') => (Sign::Letters(Vec::new()), 1),
            Some('|' | '∪' | 'U') => (Sign::Union, 1),
            Some(',') if self.open_braces > 0 || self.hints.rules_out(',') => (Sign::Union, 1),
            Some('+') => (Sign::Plus, 1),
            Some('*') => (Sign::Repeat(0, None), 1),
            Some('⁺') => (Sign::Repeat(1, None), 1),
            Some('?') => (Sign::Repeat(0, Some(1)), 1),
            Some('^') => self.exponent(tokens)?,
            Some('[') => self.class(tokens)?,
            Some('{') if next.is_some_and(|it| it.is('}')) => (Sign::Letters(Vec::new()), 2),
            Some('{') => self.count(tokens).unwrap_or((Sign::Open('{'), 1)),
            Some('(') => (Sign::Open('('), 1),
            Some(sign @ (')' | '}' | ']')) => (Sign::Close(sign), 1),
            _ => return self.letters(tokens),
        };
        self.open_braces = (self.open_braces + usize::from(sign == Sign::Open('{')))
            .saturating_sub(usize::from(sign == Sign::Close('}')));
        self.signs.push((sign, span_of(&tokens[..length]).unwrap_or_default()));
        Ok(length)
    }

    fn letters(&mut self, tokens: &[Token]) -> Result<usize, Remark> {
        let is_plain = |it: &&Token| !it.is_space() && !it.is_any(SPECIAL) && !self.is_borrowed(it);
        let run = &tokens[..1 + tokens[1..].iter().take_while(is_plain).count()];
        let span = span_of(run).unwrap_or_default();
        let is_blank =
            matches!(&run[0].lexeme, Lexeme::Quoted(it) if it.is_empty() && run.len() == 1);
        if let Some(spelled) =
            epsilon(run, &self.vocabulary, self.hints).or(is_blank.then_some(Epsilon::Plain))
        {
            self.notes.extend(
                (spelled == Epsilon::StandIn)
                    .then(|| Remark::at(span, Note::ReadAsEpsilon { text: text_of(run) })),
            );
            self.signs.push((Sign::Epsilon, span));
            return Ok(run.len());
        }
        for piece in self.vocabulary.split(run, true, &mut self.budget)? {
            if self.hints.alphabet.is_some() && !self.hints.in_alphabet(&piece.name) {
                self.notes.push(Remark::at(
                    piece.span,
                    Note::OutsideAlphabet { symbol: piece.name.clone() },
                ));
            }
            self.signs.push((Sign::Letters(vec![piece.name]), piece.span));
        }
        Ok(run.len())
    }

    /// `^*`, `^+`, `^3`, each also in braces.
    fn exponent(&self, tokens: &[Token]) -> Result<(Sign, usize), Remark> {
        let is_braced = tokens.get(1).is_some_and(|it| it.is('{'));
        let inside =
            if is_braced { tokens[2..].iter().take(8).position(|it| it.is('}')) } else { Some(1) };
        let from = 1 + usize::from(is_braced);
        let text = inside
            .and_then(|length| tokens.get(from..from + length))
            .map(text_of)
            .unwrap_or_default();
        let sign = match text.as_str() {
            "*" => Sign::Repeat(0, None),
            "+" => Sign::Repeat(1, None),
            _ => text
                .parse()
                .map(|times| Sign::Repeat(times, Some(times)))
                .map_err(|_| Remark::at(tokens[0].span, Fault::BadCount))?,
        };
        Ok((sign, from + inside.unwrap_or(0) + usize::from(is_braced)))
    }

    /// `{2}`, `{2,}` or `{2,3}` after an operand, unless those digits are letters.
    fn count(&self, tokens: &[Token]) -> Option<(Sign, usize)> {
        let end =
            tokens.iter().take(24).position(|it| it.is('}')).filter(|_| self.follows_operand())?;
        let text = text_of(&tokens[1..end]).replace(' ', "");
        let is_letter = |digit: char| match self.hints.alphabet {
            Some(_) => !self.hints.rules_out(digit),
            None => self.digits_are_letters && digit < '2',
        };
        if text.chars().filter(char::is_ascii_digit).all(is_letter) && !text.ends_with(',') {
            return None;
        }
        let (least, most) = text.split_once(',').unwrap_or((&text, &text));
        let least = if least.is_empty() { 0 } else { least.parse().ok()? };
        let most = if most.is_empty() { None } else { Some(most.parse().ok()?) };
        Some((Sign::Repeat(least, most), end + 1))
    }

    /// `[ab]`, `[0-9]` or `[^a]`. With an operator inside, the brackets only group.
    fn class(&self, tokens: &[Token]) -> Result<(Sign, usize), Remark> {
        let end = tokens.iter().take(200).position(|it| it.is(']'));
        let Some(end) = end.filter(|&end| !tokens[1..end].iter().any(|it| it.is_any("([|∪+*")))
        else {
            return Ok((Sign::Open('['), 1));
        };
        let is_negated = tokens[1].is('^') && self.hints.alphabet.is_some();
        let inside: Vec<char> =
            tokens[1 + usize::from(is_negated)..end].iter().filter_map(Token::character).collect();
        let mut letters: Vec<String> = spelling::class(&inside, self.hints.in_alphabet(","))?
            .iter()
            .map(char::to_string)
            .collect();
        if is_negated {
            letters = self
                .hints
                .alphabet
                .iter()
                .flatten()
                .filter(|it| !letters.contains(it))
                .cloned()
                .collect();
        }
        Ok((Sign::Letters(letters), end + 1))
    }
}
