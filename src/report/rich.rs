//! A prompt in each output format, and text made safe for LaTeX.

use quick_xml::escape::escape;
use serde::Serialize;

use crate::notation::prose::{self, Block, Style};

/// Signs that pdfLaTeX knows only in formulas.
const FORMULA_SIGNS: &[(char, &str)] = &[
    ('ε', "\\varepsilon"),
    ('ϵ', "\\epsilon"),
    ('λ', "\\lambda"),
    ('δ', "\\delta"),
    ('α', "\\alpha"),
    ('β', "\\beta"),
    ('γ', "\\gamma"),
    ('σ', "\\sigma"),
    ('φ', "\\varphi"),
    ('Σ', "\\Sigma"),
    ('Γ', "\\Gamma"),
    ('Λ', "\\Lambda"),
    ('Δ', "\\Delta"),
    ('→', "\\to"),
    ('⇒', "\\Rightarrow"),
    ('⇔', "\\Leftrightarrow"),
    ('⊢', "\\vdash"),
    ('∈', "\\in"),
    ('∉', "\\notin"),
    ('∪', "\\cup"),
    ('∩', "\\cap"),
    ('⊆', "\\subseteq"),
    ('⊑', "\\sqsubseteq"),
    ('⊂', "\\subset"),
    ('∅', "\\emptyset"),
    ('≤', "\\le"),
    ('≥', "\\ge"),
    ('≠', "\\ne"),
    ('≡', "\\equiv"),
    ('≢', "\\not\\equiv"),
    ('∤', "\\not|"),
    ('∖', "\\setminus"),
    ('⌊', "\\lfloor"),
    ('⌋', "\\rfloor"),
    ('⌈', "\\lceil"),
    ('⌉', "\\rceil"),
    ('ℓ', "\\ell"),
    ('ω', "\\omega"),
    ('ℤ', "\\mathrm{Z}"),
    ('∧', "\\wedge"),
    ('∨', "\\vee"),
    ('∀', "\\forall"),
    ('∃', "\\exists"),
    ('−', "-"),
    ('∣', "\\mid"),
    ('′', "'"),
    ('ℕ', "\\mathrm{N}"),
    ('⟨', "\\langle"),
    ('⟩', "\\rangle"),
    ('∘', "\\circ"),
    ('ᴿ', "^R"),
    ('ⁿ', "^n"),
    ('ⁱ', "^i"),
    ('ʲ', "^j"),
    ('ᵏ', "^k"),
    ('ᵐ', "^m"),
    ('⁺', "^+"),
];

#[derive(Serialize)]
pub struct Rich {
    pub html: String,
    tex: String,
    pub text: String,
}

/// How one format writes each part of a prompt.
struct Format {
    escape: fn(&str) -> String,
    /// In the order of `Style`.
    styles: [[&'static str; 2]; 6],
    /// What opens a block, parts its lines, and closes it.
    paragraph: [&'static str; 3],
    list: [&'static str; 3],
    code: [&'static str; 3],
}

const HTML: Format = Format {
    escape: |text| escape(text).into_owned(),
    styles: [
        ["", ""],
        ["<strong>", "</strong>"],
        ["<em>", "</em>"],
        ["<code>", "</code>"],
        ["<sup>", "</sup>"],
        ["<sub>", "</sub>"],
    ],
    paragraph: ["<p>", "<br>", "</p>"],
    list: ["<ul><li>", "</li><li>", "</li></ul>"],
    code: ["<pre>", "\n", "</pre>"],
};

const TEX: Format = Format {
    escape: tex,
    styles: [
        ["", ""],
        ["\\textbf{", "}"],
        ["\\emph{", "}"],
        ["\\texttt{", "}"],
        ["\\textsuperscript{", "}"],
        ["\\textsubscript{", "}"],
    ],
    paragraph: ["", "\\newline\n", "\\par\n"],
    list: ["\\begin{itemize}\n\\item{} ", "\n\\item{} ", "\n\\end{itemize}\n"],
    code: ["\\begin{object}\n\\mbox{}", "\\par\n\\mbox{}", "\\par\n\\end{object}\n"],
};

impl Rich {
    pub fn new(markdown: &str) -> Self {
        let blocks = prose::blocks(markdown);
        Self { html: HTML.write(&blocks), tex: TEX.write(&blocks), text: markdown.to_owned() }
    }
}

impl Format {
    fn write(&self, blocks: &[Block]) -> String {
        let span =
            |(style, text): (Style, &str)| self.styles[style as usize].join(&(self.escape)(text));
        let block = |block: &Block| {
            let ([open, between, close], lines) = match block {
                Block::Paragraph(lines) => (self.paragraph, lines),
                Block::List(items) => (self.list, items),
                Block::Code(lines) => (self.code, lines),
            };
            let line = |text: &&str| {
                if matches!(block, Block::Code(_)) {
                    (self.escape)(text)
                } else {
                    prose::spans(text).into_iter().map(span).collect()
                }
            };
            format!("{open}{}{close}", lines.iter().map(line).collect::<Vec<_>>().join(between))
        };
        blocks.iter().map(block).collect()
    }
}

/// A character for which pdfLaTeX has no glyph is shown by its number, so that the file compiles.
pub fn tex(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    for character in text.chars() {
        let script = |digits: &str, mark: char| {
            Some(format!("{mark}{}", digits.chars().position(|digit| digit == character)?))
        };
        match character {
            '\\' => result.push_str("\\textbackslash{}"),
            '^' | '~' => result.extend(['\\', character, '{', '}']),
            '{' | '}' | '$' | '&' | '#' | '_' | '%' => result.extend(['\\', character]),
            // These would join their neighbours, or be taken for an optional argument.
            '-' | '<' | '>' | '`' | '[' => result.extend(['{', character, '}']),
            '\n' => result.push(' '),
            '\0'..='\u{7f}' | '\u{a1}'..='\u{ff}' | '–' | '—' | '‘' | '’' | '“' | '”' | '…' => {
                result.push(character)
            }
            '\u{100}'..='\u{17e}' if !"ĦħĸĿŀŉŦŧ".contains(character) => {
                result.push(character)
            }
            '\u{3000}'..='\u{30ff}' | '\u{4e00}'..='\u{9fff}' | '\u{ff01}'..='\u{ff5e}' => {
                result.push(character)
            }
            _ if character.is_whitespace() => result.push(' '),
            _ => {
                let sign = FORMULA_SIGNS
                    .iter()
                    .find(|&&(sign, _)| sign == character)
                    .map(|&(_, command)| command.to_owned());
                let formula = sign
                    .or_else(|| script("₀₁₂₃₄₅₆₇₈₉", '_'))
                    .or_else(|| script("⁰¹²³⁴⁵⁶⁷⁸⁹", '^'));
                result.push_str(&formula.map_or_else(
                    || format!("{{[}}U+{:04X}]", u32::from(character)),
                    |formula| format!("\\ensuremath{{{{{formula}}}}}"),
                ));
            }
        }
    }
    result
}
