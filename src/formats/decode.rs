//! Bytes to text, for every text format: the encoding, and line ends.

use crate::model::{Diagnostic, Place};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

const SAVE_AGAIN: &str = "Save the file again as UTF-8 text.";

/// How files that people try to open begin, and what to do instead.
const SIGNATURES: [(&[u8], &str, &str); 6] = [
    (b"\x1f\x8b", "a gzip archive", "Unpack it, and open the file inside."),
    (b"%PDF-", "a PDF", "Copy the model out of it, and paste it as text."),
    (b"{\\rtf", "formatted text (RTF)", "Save it as plain text, or paste the model."),
    (b"\x89PNG", "a picture", "Type or paste the model."),
    (b"\xff\xd8\xff", "a picture", "Type or paste the model."),
    (b"\xff\xfe\0\0", "in the UTF-32 encoding", SAVE_AGAIN),
];

/// The text, whose lines end in `\n`, and a warning if its encoding is a guess.
pub fn decode(bytes: &[u8]) -> Result<(String, Option<Diagnostic>), Diagnostic> {
    if let Some((_, what, hint)) = SIGNATURES.iter().find(|known| bytes.starts_with(known.0)) {
        return Err(Diagnostic::error(
            format!("This file is {what}, which cannot be read."),
            *hint,
        ));
    }
    let marked = Encoding::for_bom(bytes).or_else(|| Some((unmarked_utf16(bytes)?, 0)));
    let (encoding, body) = match marked {
        Some((encoding, mark)) => (encoding, &bytes[mark..]),
        None if is_meant_as_utf8(bytes) => (UTF_8, bytes),
        None => (guess_code_page(bytes), bytes),
    };
    let (text, is_damaged) = encoding.decode_without_bom_handling(body);
    // DOS ended a file with Ctrl-Z, and some programs pad one with zeros.
    let text = super::with_plain_line_ends(text.trim_end_matches(['\u{1a}', '\0']));
    // Joining files leaves marks in the middle, where they would make one name look like two.
    let text = text.replace(['\u{feff}', '\u{200b}'], "");
    if text.contains('\0') {
        let hint =
            "Open a model as text, a table (CSV, xlsx, xls or ods), or an LP, MPS or VLP file.";
        return Err(Diagnostic::error("This file is not text or a workbook.", hint));
    }
    let name = encoding.name();
    if is_damaged {
        let error = Diagnostic::error(format!("This is not valid {name} text."), SAVE_AGAIN);
        return Err(error.at(place_of(&text, |c| c == char::REPLACEMENT_CHARACTER)));
    }
    let warning = (marked.is_none() && encoding != UTF_8).then(|| {
        let message = format!("The file does not state its encoding; {name} was guessed.");
        let hint = "If names or signs look wrong, save the file again as UTF-8.";
        Diagnostic::warning(message, hint).at(place_of(&text, |c| !c.is_ascii()))
    });
    Ok((text, warning))
}

/// Digits, signs and line ends leave a zero in every other byte, whatever the script of the names.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes.as_chunks::<2>();
    let count = |zero: usize| units.iter().filter(|u| u[zero] == 0 && u[1 - zero] != 0).count();
    let (big, little) = (count(0), count(1));
    (big.max(little) * 5 > units.len()).then_some(if big > little { UTF_16BE } else { UTF_16LE })
}

/// A stray byte in UTF-8 is to be pointed out; guessing a code page would garble every name.
fn is_meant_as_utf8(bytes: &[u8]) -> bool {
    let mut sound = 0;
    let mut broken = 0;
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        broken += chunk.invalid().len();
    }
    sound >= 3 * broken
}

fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    // Lines of plain ASCII say nothing, and a sample of the others is enough.
    const SAMPLE: usize = 64 * 1024;
    let telling = bytes.split_inclusive(|byte| *byte == b'\n').filter(|line| !line.is_ascii());
    let sample: Vec<u8> = telling.flatten().copied().take(SAMPLE).collect();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, sample.len() < SAMPLE);
    detector.guess(None, Utf8Detection::Deny)
}

fn place_of(text: &str, wanted: impl Fn(char) -> bool) -> Option<Place> {
    let mut lines = text.lines().zip(1..);
    lines.find_map(|(line, number)| Some(Place::new(number, line.chars().position(&wanted)? + 1)))
}
