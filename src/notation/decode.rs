//! Bytes to text, whatever encoding and line ends they were saved with.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{EUC_JP, Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE};

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::remark::{Fault, Remark};
use crate::base::limits::Limit;

/// The text with `\n` as its only line end.
pub fn decode(bytes: &[u8]) -> Result<String, Remark> {
    Limit::FileBytes.check(bytes.len())?;
    let (text, _, _) = guess_encoding(bytes).decode(bytes);
    let is_binary = |c: char| c.is_ascii_control() && !c.is_whitespace() && c != '\u{1a}';
    if text.contains(is_binary) || text.starts_with("%PDF-") || text.starts_with("{\\rtf") {
        return Err(Remark::general(Fault::NotText));
    }
    // Some systems store `ä` as `a` and an accent.
    Ok(plain_line_ends(&if is_nfc(&text) { text } else { text.nfc().collect() }))
}

pub fn plain_line_ends(text: &str) -> String {
    let line_ends = ['\r', '\u{b}', '\u{c}', '\u{1a}', '\u{85}', '\u{2028}', '\u{2029}'];
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace(line_ends, "\n")
}

/// A byte order mark, if there is one, overrides this guess in `Encoding::decode`.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let zeros = |offset: usize| bytes.iter().skip(offset).step_by(2).filter(|&&it| it == 0).count();
    if 8 * zeros(0).max(zeros(1)) > bytes.len() {
        return if zeros(0) > zeros(1) { UTF_16BE } else { UTF_16LE };
    }
    // One damaged byte does not make all the arrows of a file another encoding's.
    let (mut wide, mut damaged) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        wide += chunk.valid().chars().filter(|it| !it.is_ascii()).count();
        damaged += usize::from(!chunk.invalid().is_empty());
    }
    if wide >= 2 * damaged {
        return UTF_8;
    }
    // A few arrows are too little for statistics, but no other encoding yields them by chance.
    let shows_notation = |encoding: &&'static Encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
        text.is_some_and(|text| text.contains(['→', '⇒', 'ε', 'λ', 'δ', '｜']))
    };
    [EUC_JP, SHIFT_JIS].into_iter().find(shows_notation).unwrap_or_else(|| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        detector.guess(None, Utf8Detection::Deny)
    })
}
