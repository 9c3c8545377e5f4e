//! How a name is spelt: bare, in quotes, in an equation editor's letters or in LaTeX.

use super::keywords::opener;
use std::borrow::Cow;

/// No subscript or accent is longer, and looking further for its `}` would take quadratic time.
const LONGEST_GROUP: usize = 48;

#[rustfmt::skip]
const LETTERS: [(&str, &str); 40] = [
    ("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("delta", "δ"), ("epsilon", "ε"), ("varepsilon", "ε"),
    ("zeta", "ζ"), ("eta", "η"), ("theta", "θ"), ("vartheta", "θ"), ("iota", "ι"), ("kappa", "κ"),
    ("lambda", "λ"), ("mu", "μ"), ("nu", "ν"), ("xi", "ξ"), ("pi", "π"), ("rho", "ρ"), ("sigma", "σ"),
    ("tau", "τ"), ("upsilon", "υ"), ("phi", "φ"), ("varphi", "φ"), ("chi", "χ"), ("psi", "ψ"),
    ("omega", "ω"), ("Gamma", "Γ"), ("Delta", "Δ"), ("Theta", "Θ"), ("Lambda", "Λ"), ("Pi", "Π"),
    ("Phi", "Φ"), ("Psi", "Ψ"), ("Omega", "Ω"), ("ell", "ℓ"), ("Z", "Z"), ("R", "R"), ("N", "N"),
    ("ZZ", "Z"), ("RR", "R"),
];

#[rustfmt::skip]
const ACCENTS: [(&str, &str); 6] = [
    ("tilde", "\u{303}"), ("widetilde", "\u{303}"), ("hat", "\u{302}"), ("widehat", "\u{302}"),
    ("bar", "\u{304}"), ("overline", "\u{304}"),
];

/// The commands that only choose a typeface.
#[rustfmt::skip]
pub const FONTS: [&str; 19] = [
    "text", "textrm", "textbf", "textit", "textsf", "texttt", "textup", "textnormal", "emph", "mbox",
    "hbox", "mathrm", "mathbf", "mathit", "mathsf", "mathbb", "Bbb", "boldsymbol", "operatorname",
];

pub fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{feff}' | '\u{200b}' | '\u{ad}' | '\u{2060}'..='\u{2062}' | '\u{200e}' | '\u{200f}'
    )
}

pub fn is_newline(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

fn continues_name(c: char) -> bool {
    // Accents and the vowel killers and joiners of Indic and Thai scripts are not alphabetic.
    let mark = matches!(c, '\u{300}'..='\u{36f}' | '\u{900}'..='\u{e7f}' | '\u{200c}' | '\u{200d}');
    starts_name(c) || mark || is_invisible(c) || matches!(c, '0'..='9' | '.' | '₀'..='₉')
}

pub fn run_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    // Most text is ASCII, and a build for size takes ten times as long to decode a letter as to read a byte.
    let bytes = text.as_bytes();
    let mut length = 0;
    while length < bytes.len() && bytes[length].is_ascii() {
        if !belongs(bytes[length].into()) {
            return length;
        }
        length += 1;
    }
    text[length..].find(|c| !belongs(c)).map_or(text.len(), |more| length + more)
}

/// The text's lines, without their ends.
pub fn text_lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let (line, after) = rest?.split_at(run_length(rest?, |c| !is_newline(c)));
        rest = after.strip_prefix(is_newline);
        Some(line)
    })
}

/// The letters after the backslash that `text` starts with.
pub fn command_name(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('\\')?;
    Some(&rest[..run_length(rest, |c| c.is_ascii_alphabetic())])
}

fn look_up(table: &[(&str, &'static str)], name: &str) -> Option<&'static str> {
    table.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
}

/// The length of the `{…}` that `text` starts with.
fn group_length(text: &str) -> Option<usize> {
    if !text.starts_with('{') {
        return None;
    }
    let mut depth = 0;
    for (at, c) in text.char_indices().take(LONGEST_GROUP).take_while(|(_, c)| !is_newline(*c)) {
        depth += i32::from(c == '{') - i32::from(c == '}');
        if depth == 0 {
            return Some(at + 1);
        }
    }
    None
}

/// The length of a name's part before its subscript: `x`, `\lambda`, `\bar{x}`, `{x}` or `\mathrm{x}`.
fn base_length(text: &str) -> Option<usize> {
    if text.starts_with(starts_name) {
        return Some(run_length(text, continues_name));
    }
    let command = command_name(text);
    let start = command.map_or(0, |name| name.len() + 1);
    if command.is_some_and(|name| look_up(&LETTERS, name).is_some()) {
        return Some(start);
    }
    let end = start + group_length(&text[start..])?;
    let inside = text[start + 1..end - 1].trim();
    let is_base = match command {
        Some(name) if look_up(&ACCENTS, name).is_some() => true,
        Some(name) if !FONTS.contains(&name) => false,
        _ => text[end..].starts_with('_'),
    };
    (is_base && opener(inside).is_none() && base_length(inside) == Some(inside.len()))
        .then_some(end)
}

/// The length of the bare name that `text` starts with.
pub fn name_length(text: &str) -> Option<usize> {
    let mut length = base_length(text)?;
    while text[length..].starts_with("\\_") {
        length += 2 + run_length(&text[length + 2..], continues_name);
    }
    // A web page's subscript is often copied with a space before it.
    if text[length..].starts_with(" _{") && opener(&text[..length]).is_none() {
        length += 1;
    }
    if text[length..].starts_with('_') {
        length += 1 + run_length(&text[length + 1..], char::is_alphanumeric);
    }
    let Some(base) = text[..length].strip_suffix('_').filter(|base| !base.is_empty()) else {
        return Some(length);
    };
    let font = command_name(&text[length..]).filter(|name| FONTS.contains(name));
    let start = length + font.map_or(0, |name| name.len() + 1);
    match group_length(&text[start..]) {
        // The subscript of `max_{x}` is no part of the word.
        Some(_) if opener(base).is_some() => Some(base.len()),
        Some(group) => Some(start + group),
        None => Some(length),
    }
}

/// A bare name in ordinary letters: `x₁` is `x1`, `\lambda_{1}` is `λ_1` and `x_{1,2}` is `x_1_2`.
pub fn plain_name(text: &str) -> Cow<'_, str> {
    if run_length(text, |c| c.is_ascii() && c != '\\' && c != '{') == text.len() {
        return text.into();
    }
    let mut name = String::new();
    let mut accent = "";
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let command = command_name(rest).unwrap_or("");
        rest = &rest[c.len_utf8() + command.len()..];
        match c {
            '\\' if FONTS.contains(&command) => {}
            '\\' => match look_up(&ACCENTS, command) {
                Some(mark) => accent = mark,
                None => name.push_str(look_up(&LETTERS, command).unwrap_or(command)),
            },
            '}' => name.push_str(std::mem::take(&mut accent)),
            ',' => name.push('_'),
            _ if c == '{' || c.is_whitespace() || is_invisible(c) => {}
            _ => name.push(plain(c)),
        }
    }
    name.into()
}

/// Subscript digits and the italic letters of equation editors, as ordinary ones.
fn plain(c: char) -> char {
    let from = |first: char, base: char| char::from_u32(base as u32 + (c as u32 - first as u32));
    match c {
        '₀'..='₉' => from('₀', '0'),
        '𝐴'..='𝑍' => from('𝐴', 'A'),
        '𝑎'..='𝑧' => from('𝑎', 'a'),
        'ℎ' => Some('h'),
        _ => None,
    }
    .unwrap_or(c)
}

/// The length of the quoted name that `text` starts with, if it closes on its line.
pub fn quoted_length(text: &str) -> Option<usize> {
    let mut chars = text.char_indices().peekable();
    let straight = match chars.next()?.1 {
        '"' => true,
        '“' | '„' => false,
        _ => return None,
    };
    while let Some((at, c)) = chars.next() {
        let closes = c == '"' || (!straight && matches!(c, '”' | '“' | '„'));
        if is_newline(c) {
            break;
        } else if closes && chars.next_if(|(_, next)| *next == '"').is_none() {
            return Some(at + c.len_utf8());
        }
    }
    None
}

pub fn unquoted(text: &str) -> String {
    let mut inner = text.chars();
    inner.next();
    inner.next_back();
    inner.as_str().replace("\"\"", "\"")
}
