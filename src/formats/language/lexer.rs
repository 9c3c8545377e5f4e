//! Text to tokens. The typography of PDFs and word processors is folded here.

use super::spelling::{
    command_name, is_invisible, is_newline, name_length, quoted_length, run_length,
};
use super::token::{Kind, Token};
use crate::model::{Place, limits};

/// Room for a ratio with a fuzzy number on every variable. A line is held whole, so this bounds the memory.
pub const TOKENS_A_LINE: usize = 32 * limits::VARIABLES;

fn number_length(text: &str) -> usize {
    let digits = |text: &str| run_length(text, |c| c.is_ascii_digit());
    let mut mantissa = digits(text);
    while text[mantissa..].starts_with('.') && !text[mantissa..].starts_with("..") {
        mantissa += 1 + digits(&text[mantissa + 1..]);
    }
    let exponent = text[mantissa..]
        .strip_prefix(['e', 'E'])
        .map(|rest| rest.strip_prefix(['+', '-', '−']).unwrap_or(rest))
        .filter(|rest| digits(rest) > 0);
    exponent.map_or(mantissa, |rest| text.len() - rest.len() + digits(rest))
}

/// The length of a `title` statement at the start of `text`, less any comment.
fn title_length(text: &str) -> Option<usize> {
    let rest =
        text.get(..5).filter(|word| word.eq_ignore_ascii_case("title")).map(|_| &text[5..])?;
    let line = &rest[..run_length(rest, |c| !is_newline(c))];
    if !line.is_empty() && !line.starts_with(|c: char| c.is_whitespace() || c == ':') {
        return None;
    }
    let words = line.trim_start();
    let quoted = quoted_length(words).unwrap_or(0);
    let length = quoted + run_length(&words[quoted..], |c| c != '#');
    let opens_tag =
        words.strip_prefix('<').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    let is_row = !opens_tag
        && words.starts_with([':', '+', '-', '*', '<', '>', '=', '≤', '≥'])
        && words[..length].contains(['<', '>', '=', '≤', '≥']);
    (!is_row).then_some(5 + line.len() - words.len() + length)
}

fn symbol(c: char) -> Kind {
    match c {
        // The private codes are what a PDF's Symbol font is copied as.
        '+' | '＋' | '⊕' | '\u{f02b}' => Kind::Plus,
        '-' | '−' | '–' | '—' | '‐' | '‑' | '‒' | '－' | '\u{f02d}' => Kind::Minus,
        '*' | '×' | '·' | '⋅' | '∙' | '∗' | '⊗' => Kind::Times,
        '/' | '÷' | '⁄' | '∕' => Kind::Slash,
        '<' | '≤' | '⩽' | '≦' | '⪯' | '≼' | '\u{f0a3}' => Kind::AtMost,
        '>' | '≥' | '⩾' | '≧' | '⪰' | '≽' | '\u{f0b3}' => Kind::AtLeast,
        '=' | '＝' | '\u{f03d}' => Kind::Equal,
        '(' => Kind::OpenRound,
        ')' => Kind::CloseRound,
        '[' => Kind::OpenSquare,
        ']' => Kind::CloseSquare,
        '{' => Kind::OpenCurly,
        '}' => Kind::CloseCurly,
        '±' => Kind::PlusMinus,
        '%' => Kind::Percent,
        '∈' | '∊' => Kind::In,
        '→' | '⟶' => Kind::Arrow,
        '…' | '⋯' => Kind::Dots,
        '½' | '⅓' | '⅔' | '¼' | '¾' => Kind::Number,
        ',' | '，' => Kind::Comma,
        ';' => Kind::Semicolon,
        ':' => Kind::Colon,
        c if is_newline(c) => Kind::Newline,
        _ => Kind::Unknown,
    }
}

/// The kind and length of the token that `text`, whose first character is `first`, starts with.
fn scan(text: &str, first: char, starts_line: bool) -> (Kind, usize) {
    if starts_line && let Some(length) = title_length(text) {
        return (Kind::Title, length);
    }
    if let Some(length) = quoted_length(text) {
        return (Kind::Quoted, length);
    }
    match text.as_bytes() {
        [b'#', ..] => (Kind::Comment, run_length(text, |c| !is_newline(c))),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Kind::Number, number_length(text)),
        [b'<', b'=', ..] | [b'=', b'<', ..] => (Kind::AtMost, 2),
        [b'>', b'=', ..] | [b'=', b'>', ..] => (Kind::AtLeast, 2),
        [b'<', b' ', b'=', ..] => (Kind::AtMost, 3),
        [b'>', b' ', b'=', ..] => (Kind::AtLeast, 3),
        [b'=', b'=', ..] => (Kind::Equal, 2),
        [b'\r', b'\n', ..] => (Kind::Newline, 2),
        [b'-', b'>', ..] => (Kind::Arrow, 2),
        [b'+', b'/', b'-', ..] => (Kind::PlusMinus, 3),
        [b'{', b',', b'}', ..] => (Kind::Comma, 3),
        [b'.', b'.', ..] => (Kind::Dots, run_length(text, |c| c == '.')),
        _ if !first.is_alphabetic() && !matches!(first, '_' | '\\' | '{') => {
            (symbol(first), first.len_utf8())
        }
        _ => match (name_length(text), command_name(text)) {
            (Some(length), _) => (Kind::Word, length),
            (None, Some("")) => {
                let sign = text[1..].starts_with(|c: char| c.is_ascii_punctuation());
                (Kind::Command, 1 + usize::from(sign))
            }
            (None, Some(name)) => (Kind::Command, 1 + name.len()),
            (None, None) => (symbol(first), first.len_utf8()),
        },
    }
}

/// What most tokens of a long text are: a plus, a short decimal or a plain name, each before a space.
/// [`scan`] gives the same, but tries every other spelling first.
fn scan_plain(bytes: &[u8]) -> Option<(Kind, usize)> {
    let (mut length, mut points) = (1, 0);
    let kind = match bytes.first()? {
        b'+' => Kind::Plus,
        b'0'..=b'9' => Kind::Number,
        b'a'..=b'z' | b'A'..=b'Z' => Kind::Word,
        _ => return None,
    };
    loop {
        match (kind, &bytes[length..]) {
            // A subscript may follow its name after a space.
            (_, [b' ', b'_', ..]) => return None,
            (_, [b' ', ..]) => return Some((kind, length)),
            (Kind::Number | Kind::Word, [b'0'..=b'9', ..]) => {}
            (Kind::Word, [b'a'..=b'z' | b'A'..=b'Z', ..]) => {}
            (Kind::Number, [b'.', ..]) if points == 0 => points += 1,
            _ => return None,
        }
        length += 1;
    }
}

/// Every token of the text, comments and line ends included. It never fails.
pub fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut offset = 0;
    let mut place = Place::new(1, 1);
    let mut starts_line = true;
    std::iter::from_fn(move || {
        let spaces = usize::from(text.as_bytes().get(offset) == Some(&b' '));
        if !starts_line
            && let Some((kind, length)) = scan_plain(&text.as_bytes()[offset + spaces..])
        {
            let start = offset + spaces;
            let from = Place::new(place.line, place.column + spaces);
            offset = start + length;
            place = Place::new(from.line, from.column + length);
            return Some(Token {
                kind,
                text: &text[start..offset],
                offset: start,
                place: from,
                end: place,
            });
        }
        let is_blank = |c: char| (c.is_whitespace() && !is_newline(c)) || is_invisible(c);
        let blanks = &text[offset..][..run_length(&text[offset..], is_blank)];
        offset += blanks.len();
        place.column += blanks.chars().count();
        let rest = &text[offset..];
        let (kind, length) = scan(rest, rest.chars().next()?, starts_line);
        let text = &rest[..length];
        let end = Place::new(place.line, place.column + text.chars().count());
        let token = Token { kind, text, offset, place, end };
        offset += length;
        starts_line = kind == Kind::Newline;
        place = if starts_line { Place::new(place.line + 1, 1) } else { end };
        Some(token)
    })
}
