//! What a text defines beside its language: `Σ = {a, b}`, `h(a) = bb`, and the names of languages.

use super::fault::SetFault;
use super::parser::{Parsed, Parser};
use super::signs::{Kind, Sign, closing};
use crate::base::OrderedMap;
use crate::notation::remark::{Remark, Span};
use crate::set_builder::syntax::{Letter, Morphism};

const JOINERS: &[&str] = &[",", ";", "where", "over", "and"];

#[derive(Default)]
pub struct Definitions {
    pub alphabet: Option<Vec<String>>,
    /// Each is the signs of `h(a) = bb`.
    images: Vec<Vec<Sign>>,
}

impl Definitions {
    /// Removes them from the signs, each with the comma that joins it to the rest.
    pub fn take_from(signs: &mut Vec<Sign>) -> Parsed<Self> {
        let (mut definitions, mut at, mut depth) = (Self::default(), 0, 0);
        while at < signs.len() {
            let length = match &signs[at..] {
                [sigma, equals, ..] if sigma.is("Σ") && equals.is("=") => {
                    2 + definitions.read_alphabet(signs, at + 2)?
                }
                [over, brace, ..] if over.is("over") && brace.is("{") => {
                    1 + definitions.read_alphabet(signs, at + 1)?
                }
                [name, open, letter, close, equals, image @ ..]
                    if depth == 0
                        && name.is_alphabetic()
                        && name.text.starts_with(char::is_lowercase)
                        && open.is("(")
                        && is_letter(letter)
                        && close.is(")")
                        && equals.is("=") =>
                {
                    let length =
                        5 + image.iter().take_while(|it| is_letter(it) || it.is("ε")).count();
                    definitions.images.push(signs[at..at + length].to_vec());
                    length
                }
                _ => {
                    depth += i32::from(signs[at].is("{")) - i32::from(signs[at].is("}"));
                    at += 1;
                    continue;
                }
            };
            signs.drain(at..at + length);
            let is_joiner = |at: &usize| {
                signs.get(*at).is_some_and(|sign| sign.is_any(JOINERS) || sign.is("."))
            };
            if let Some(joiner) = at.checked_sub(1).filter(is_joiner).or(Some(at).filter(is_joiner))
            {
                signs.remove(joiner);
                at = joiner;
            }
        }
        Ok(definitions)
    }

    /// The letters in the braces at that position. Gives the number of signs.
    fn read_alphabet(&mut self, signs: &[Sign], at: usize) -> Parsed<usize> {
        let fault = |sign: &Sign| {
            Remark::at(sign.span, SetFault::NotSetNotation { text: Some(sign.text.clone()) })
        };
        let rest = &signs[at..];
        let end =
            closing(rest).filter(|&end| end > 1 && rest[0].is("{") && self.alphabet.is_none());
        let end = end.ok_or_else(|| fault(&signs[at - 1]))?;
        let letter = |item: &[Sign]| match item {
            [only] if !only.text.is_empty() && !only.is("ε") => Ok(only.text.clone()),
            _ => Err(fault(item.last().unwrap_or(&rest[0]))),
        };
        self.alphabet =
            Some(rest[1..end].split(|sign| sign.is(",")).map(letter).collect::<Parsed<_>>()?);
        Ok(end + 1)
    }

    /// A letter without an image stays as it is.
    pub fn morphisms(&self, parser: &mut Parser) -> Parsed<OrderedMap<&str, Morphism>> {
        let mut morphisms: OrderedMap<&str, Vec<Vec<Letter>>> = OrderedMap::default();
        for signs in &self.images {
            let letters = signs[5..].iter().filter(|sign| !sign.is("ε"));
            let image =
                letters.map(|sign| parser.letter(&sign.text, sign)).collect::<Parsed<_>>()?;
            let letter = parser.letter(&signs[2].text, &signs[2])?;
            let same = || (0..parser.alphabet.len()).map(|letter| vec![letter]).collect();
            if let Some(known) =
                morphisms.entry(&signs[0].text).or_insert_with(same).get_mut(letter)
            {
                *known = image;
            }
        }
        Ok(morphisms.into_iter().map(|(name, images)| (name, images.into())).collect())
    }

    /// Their signs, to follow those of the language.
    pub fn written(&self, alphabet: Option<&[String]>) -> Vec<Sign> {
        let operator = |operator| Sign::operator(operator, Span::default());
        let letter = |text: &String| {
            let is_bare =
                text.parse::<char>().is_ok_and(|it| it.is_ascii_alphanumeric() || it == '#');
            let kind = if is_bare { Kind::Name } else { Kind::Quoted };
            vec![Sign { kind, text: text.clone(), ..operator("") }]
        };
        let sigma = alphabet.map(|letters| {
            let letters = letters.iter().map(letter).collect::<Vec<_>>().join(&operator(","));
            [&["Σ", "=", "{"].map(operator)[..], &letters, &[operator("}")]].concat()
        });
        self.images
            .iter()
            .chain(&sigma)
            .flat_map(|signs| [&[operator(",")], &signs[..]].concat())
            .collect()
    }
}

fn is_letter(sign: &Sign) -> bool {
    matches!(sign.kind, Kind::Name | Kind::Quoted)
}

impl<'p> Parser<'p> {
    /// Takes `L =` or `L(G) =`, and gives the name.
    pub fn defined_name(&mut self) -> Option<&'p Sign> {
        let rest = self.rest();
        let name = rest.first().filter(|name| name.is_alphabetic())?;
        let length = match &rest[1..] {
            [under, _, ..] if under.is("_") => 3,
            after if self.sees_at(1, &["("]) => 2 + closing(after)?,
            after => 1 + after.iter().take_while(|sign| sign.is_digit() && !sign.is_spaced).count(),
        };
        self.sees_at(length, &["="]).then(|| self.at += length + 1).map(|()| name)
    }

    /// A language that is named and never used is most likely meant as one of two answers.
    pub fn check_languages(&self) -> Parsed<()> {
        let Some((&name, _)) = self.languages.iter().find(|(_, named)| !named.is_used) else {
            return Ok(());
        };
        let place = self.signs.iter().find(|sign| sign.name() == Some(name)).map(|sign| sign.span);
        Err(Remark { place, ..Remark::general(SetFault::UnusedVariable { name: name.to_owned() }) })
    }
}
