//! LaTeX, raised and lowered characters and look-alikes, as the plain characters that they mean.

use unicode_normalization::UnicodeNormalization;

use super::fault::SetFault;
use crate::notation::remark::{Remark, Span};
use crate::notation::spelling;

/// Commands, parted by spaces, and what they stand for.
const COMMANDS: &[(&str, &str)] = &[
    ("{ lbrace", "{"),
    ("} rbrace", "}"),
    ("mid vert lvert rvert |", "|"),
    ("colon", ":"),
    ("in", "∈"),
    ("sqsubseteq", "⊑"),
    ("notin", "∉"),
    ("not neg lnot", "¬"),
    ("le leq leqslant leqq", "≤"),
    ("ge geq geqslant geqq", "≥"),
    ("lt", "<"),
    ("gt", ">"),
    ("ne neq", "≠"),
    ("equiv", "≡"),
    ("nmid", "∤"),
    ("land wedge &", "∧"),
    ("lor vee", "∨"),
    ("implies Rightarrow rightarrow to Longrightarrow", "⇒"),
    ("iff Leftrightarrow leftrightarrow", "⇔"),
    ("forall", "∀"),
    ("exists", "∃"),
    ("nexists", "¬∃"),
    ("cup", "∪"),
    ("cap", "∩"),
    ("setminus backslash smallsetminus", "∖"),
    ("Sigma", "Σ"),
    ("epsilon varepsilon eps", "ε"),
    ("lambda", "λ"),
    ("Lambda", "Λ"),
    ("emptyset varnothing", "∅"),
    ("ast star", "*"),
    ("cdot circ times", "·"),
    ("mod bmod %", " mod "),
    ("min", " min"),
    ("max", " max"),
    ("gcd", " gcd"),
    ("lfloor", "⌊"),
    ("rfloor", "⌋"),
    ("lceil", "⌈"),
    ("rceil", "⌉"),
    ("# sharp", "#"),
    ("$", "'$'"),
    ("N", "ℕ"),
    ("ell", "ℓ"),
    ("alpha", "α"),
    ("beta", "β"),
    ("sigma", "σ"),
    ("omega", "ω"),
    ("prime", "'"),
    (", ; : ! \\ ( ) [ ] quad qquad enspace thinspace displaystyle", " "),
    ("left right middle big Big bigg Bigg bigl bigr bigm Bigl Bigr Bigm rm tt bf it sf cal", ""),
];

/// Commands with an argument in braces, and what goes before and after it.
const WRAPPERS: &[(&str, [&str; 2])] = &[
    ("text textrm textit textnormal textup mbox hbox", [" ", " "]),
    (
        "texttt textsf textbf mathtt mathsf mathbf mathit mathrm mathcal mathbb operatorname",
        ["", ""],
    ),
    ("overline bar", [" complement(", ")"]),
    ("pmod", [" (mod ", ")"]),
    ("frac tfrac dfrac", ["((", ")/"]),
    ("set Set", ["{", "}"]),
    ("abs", ["|", "|"]),
];

pub type Characters = Vec<(char, Span)>;

struct Expander<'t> {
    text: &'t str,
    at: usize,
    /// Whether bare braces only group, as the set's own are written `\{`.
    is_latex: bool,
    /// For each open bare brace, what its closing one stands for.
    closers: Vec<&'static str>,
    plain: Characters,
}

pub fn of(text: &str) -> Result<Characters, Remark> {
    let is_latex = ["\\{", "\\lbrace", "\\set", "\\Set"].iter().any(|sign| text.contains(sign));
    let is_latex = is_latex && !is_difference(text);
    let has_dollars = is_latex || text.find('$').is_some_and(|at| !text[..at].contains('{'));
    let mut expander = Expander { text, at: 0, is_latex, closers: Vec::new(), plain: Vec::new() };
    while let Some(character) = text[expander.at..].chars().next() {
        let (start, rest) = (expander.at, &text[expander.at..]);
        expander.at += character.len_utf8();
        match character {
            '/' if rest.starts_with("//") => {
                expander.at = start + rest.find('\n').unwrap_or(rest.len())
            }
            '\'' if quoted_sign(rest).is_some() => {
                let quoted = quoted_sign(rest).unwrap_or_default();
                expander.at = start + quoted.len();
                expander.push(quoted, start);
            }
            '$' if has_dollars => expander.push(" ", start),
            '~' | '&' if is_latex => expander.push(" ", start),
            '`' => expander.push(" ", start),
            '\\' => expander.command(start)?,
            '{' => expander.open(start),
            '}' => {
                let closer = expander.closers.pop().unwrap_or("}");
                expander.push(closer, start);
                // The second argument of a fraction.
                if closer == ")/" {
                    expander.argument(["(", "))"], start);
                }
            }
            _ if script(character).is_some() => expander.scripts(start, character),
            _ => expander.push(&String::from_iter(spelling::plain(character)), start),
        }
    }
    Ok(expander.plain)
}

/// In `Σ*\{ε}` the backslash is a minus, which shows in that no `\}` follows.
fn is_difference(text: &str) -> bool {
    text.contains("\\{") && !text.contains("\\}")
        || text.contains("\\setminus") && !text.contains("\\}")
}

/// A sign in quotes at the start, which is a letter whatever else it would be.
fn quoted_sign(text: &str) -> Option<&str> {
    let sign =
        text[1..].chars().next().filter(|it| it.is_ascii_punctuation() && !"',".contains(*it))?;
    text.get(..2 + sign.len_utf8()).filter(|quoted| quoted.ends_with('\''))
}

/// `^` for a raised character, and `_` for a lowered one.
fn script(character: char) -> Option<char> {
    match character {
        '¹' | '²' | '³' | '⁰'..='ⁿ' | 'ᴬ'..='ᵡ' | 'ᶜ'..='ᶿ' | 'ʰ'..='ʸ' | 'ˡ'..='ˣ' => {
            Some('^')
        }
        '₀'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ' => Some('_'),
        _ => None,
    }
}

impl Expander<'_> {
    fn push(&mut self, plain: &str, start: usize) {
        self.plain.extend(plain.chars().map(|character| (character, Span::new(start, self.at))));
    }

    fn follows_script_sign(&self) -> bool {
        let last = self.plain.iter().rev().take(8).find(|(character, _)| *character != ' ');
        last.is_some_and(|(character, _)| "^_".contains(*character))
    }

    fn open(&mut self, start: usize) {
        let [opener, closer] = match self.is_latex {
            _ if self.follows_script_sign() => ["(", ")"],
            true => ["", ""],
            false => ["{", "}"],
        };
        self.closers.push(closer);
        self.push(opener, start);
    }

    fn scripts(&mut self, start: usize, first: char) {
        let rest = &self.text[start..];
        let run = &rest[..rest.find(|it| script(it) != script(first)).unwrap_or(rest.len())];
        let plain: String = run.nfkc().filter_map(spelling::plain).collect();
        self.at = start + run.len();
        self.push(&format!("{}({plain})", script(first).unwrap_or('^')), start);
    }

    /// Without braces, an argument is one character or a number.
    fn argument(&mut self, [before, after]: [&'static str; 2], start: usize) {
        let rest = self.text[self.at..].trim_start();
        self.at = self.text.len() - rest.len();
        let is_whole_script = before.trim().is_empty() && self.follows_script_sign();
        let [before, after] = if is_whole_script { ["(", ")"] } else { [before, after] };
        if rest.starts_with('{') {
            self.at += 1;
            self.closers.push(after);
            return self.push(before, start);
        }
        let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
        let first = rest.chars().next().filter(|it| it.is_alphanumeric()).map_or(0, char::len_utf8);
        self.at += digits.max(first);
        self.push(&format!("{before}{}{after}", &rest[..digits.max(first)]), start);
    }

    fn command(&mut self, start: usize) -> Result<(), Remark> {
        let rest = &self.text[self.at..];
        let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        if letters == 0 && !self.is_latex && !rest.starts_with(['#', '$', '(', ')', ',']) {
            self.push("∖", start);
            return Ok(());
        }
        let name = &rest[..letters.max(rest.chars().next().map_or(0, char::len_utf8))];
        self.at += name.len();
        let is_among = |names: &str| names.split(' ').any(|known| known == name);
        if let Some((_, plain)) = COMMANDS.iter().find(|(names, _)| is_among(names)) {
            self.push(plain, start);
        } else if let Some((_, around)) = WRAPPERS.iter().find(|(names, _)| is_among(names)) {
            self.argument(*around, start);
        } else if is_among("begin end") {
            self.at += self.text[self.at..].find('}').map_or(0, |end| end + 1);
        } else if name.trim().is_empty() {
            self.push(" ", start);
        } else {
            let fault = SetFault::UnknownSetCommand { command: format!("\\{name}") };
            return Err(Remark::at(Span::new(start, self.at), fault));
        }
        Ok(())
    }
}
