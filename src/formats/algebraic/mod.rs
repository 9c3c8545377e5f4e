//! What CPLEX LP, lp_solve LP, LINDO and LINGO have in common: tokens, terms and rows.

mod scanner;

pub use scanner::{Dialect, Kind, Scanner, Token, word_length};

use super::draft::{Bounds, Draft, Sum, unsupported};
use super::names::excerpt;
use crate::model::{Direction, Parsed, Sense, fail};

/// How strongly a text looks like a format, before it is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    No,
    /// It has the format's outline, as our own text may have too.
    Possible,
    /// It is also laid out as that format's files usually are.
    Likely,
    /// It has something that our language lacks: the format's comments, sections or subscripts.
    Marked,
}

pub fn direction(word: &str) -> Option<Direction> {
    let is_any = |words: [&str; 4]| words.iter().any(|known| known.eq_ignore_ascii_case(word));
    if is_any(["max", "maximize", "maximise", "maximum"]) {
        return Some(Direction::Maximize);
    }
    is_any(["min", "minimize", "minimise", "minimum"]).then_some(Direction::Minimize)
}

pub fn take_subject_to(scanner: &mut Scanner) -> bool {
    const FORMS: [&[&str]; 6] =
        [&["subject", "to"], &["such", "that"], &["s.t."], &["st"], &["st."], &["s.t"]];
    FORMS.iter().any(|form| scanner.take(form))
}

pub fn sees_subject_to(mut scanner: Scanner) -> bool {
    take_subject_to(&mut scanner)
}

/// Whether a token that is one name to another solver is arithmetic or a list to a person:
/// `y/2`, `x,y`, `x(1` or `tri(1,2,3)`.
pub fn is_doubtful_name(token: &Token) -> bool {
    if !token.is_name() {
        return false;
    }
    let mut depth = 0_isize;
    let has_loose_sign = token.text.chars().any(|c| {
        depth += isize::from("([{".contains(c)) - isize::from(")]}".contains(c));
        depth <= 0 && "/,;\"".contains(c)
    });
    let is_fuzzy = token.text.split_once('(').is_some_and(|(head, _)| is_fuzzy_word(head));
    has_loose_sign
        || depth != 0
        || is_fuzzy
        || token.text.starts_with('#')
        || is_printed_name(token)
}

/// A name with a sentence's full stop or a subscript in LaTeX.
pub fn is_printed_name(token: &Token) -> bool {
    let ends_sentence = token.text.ends_with('.') && !token.is_any(&["s.t.", "st."]);
    token.is_name() && (ends_sentence || token.text.contains("_{"))
}

pub fn is_fuzzy_word(word: &str) -> bool {
    ["tri", "trap", "lr"].iter().any(|form| form.eq_ignore_ascii_case(word))
}

/// `x(1)` or `x[1,2]`, which our language has only in quotes.
pub fn is_subscripted(token: &Token) -> bool {
    token.is_name() && token.text.ends_with([')', ']']) && !is_doubtful_name(token)
}

fn is_infinity(token: &Token) -> bool {
    token.is_any(&["inf", "infinity"])
}

/// Takes any run of `+` and `-`, and gives their product.
pub fn signs(scanner: &mut Scanner) -> Option<f64> {
    let mut product = None;
    while let Kind::Sign(sign) = scanner.token.kind {
        product = Some(sign * product.unwrap_or(1.0));
        scanner.advance();
    }
    product
}

/// A signed number, which may be infinite.
pub fn value(scanner: &mut Scanner) -> Parsed<f64> {
    let sign = signs(scanner).unwrap_or(1.0);
    let size = match scanner.token.kind {
        Kind::Number(size) => size,
        _ if is_infinity(&scanner.token) => f64::INFINITY,
        _ => {
            return scanner
                .unexpected("a number", "Variables go on the left, a number on the right.");
        }
    };
    scanner.advance();
    Ok(sign * size + 0.0)
}

/// Takes the name of a variable.
pub fn variable(scanner: &mut Scanner, draft: &mut Draft) -> Parsed<usize> {
    let Token { text, place, .. } = scanner.token;
    if !scanner.token.is_name() || scanner.token.is("nan") || is_infinity(&scanner.token) {
        return scanner.unexpected("a variable", "A term is a finite number, a variable, or both.");
    }
    let divides = |(_, after): (&str, &str)| after.parse::<f64>().is_ok();
    let looks_like_more = text.rsplit_once('/').is_some_and(divides) || text.ends_with([';', ',']);
    if looks_like_more && draft.find(text).is_none() {
        let message = format!("In this format, all of `{}` is one name.", excerpt(text));
        draft.warn(place, message, "If that is not meant, write a coefficient and a plain name.");
    }
    scanner.advance();
    draft.column(text, place)
}

/// Whether the name here is a keyword, and so not the variable of the number before it.
pub type IsKeyword = fn(Scanner, &Draft) -> bool;

/// Adds `3 x`, `3 * x`, `x` or `3` to the sum.
pub fn term(
    scanner: &mut Scanner,
    sign: f64,
    sum: &mut Sum,
    draft: &mut Draft,
    is_keyword: IsKeyword,
) -> Parsed<()> {
    let mut factor = sign;
    if let Kind::Number(number) = scanner.token.kind {
        let place = scanner.advance().place;
        factor *= number;
        let has_variable = scanner.token.is_name() && !is_keyword(*scanner, draft);
        if !has_variable && !scanner.token.is("[") && !scanner.take(&["*"]) {
            sum.constant += factor;
            return Ok(());
        } else if number.is_infinite() {
            return fail(place, "This coefficient is infinite.", "Keep coefficients below 1e20.");
        }
    }
    if scanner.token.is("[") {
        return unsupported(scanner.token.place, "Quadratic terms");
    }
    sum.terms.push((variable(scanner, draft)?, factor));
    if scanner.token.is("^") || (scanner.token.is("*") && scanner.after().token.is_name()) {
        return unsupported(scanner.token.place, "Quadratic terms");
    }
    Ok(())
}

/// Terms joined by signs. There may be none.
pub fn sum(scanner: &mut Scanner, draft: &mut Draft, is_keyword: IsKeyword) -> Parsed<Sum> {
    let mut sum = Sum::default();
    let is_empty = scanner.is_done() || scanner.token.is_relation() || is_keyword(*scanner, draft);
    let mut next = signs(scanner).or((!is_empty).then_some(1.0));
    while let Some(sign) = next {
        term(scanner, sign, &mut sum, draft, is_keyword)?;
        next = signs(scanner);
    }
    Ok(sum)
}

pub fn relation(scanner: &mut Scanner) -> Parsed<Sense> {
    let hint = "Join terms with + or -, and end a constraint with a relation and a number.";
    scanner.take_relation().map_or_else(|| scanner.unexpected("<=, >= or =", hint), Ok)
}

/// The two ends of `a <= … <= b`, which must be one of each kind.
pub fn chain(first: Bounds, second: Bounds, at: &Token) -> Parsed<Bounds> {
    if first.low.and(second.low).or(first.high.and(second.high)).is_some() {
        return fail(at.place, "This row has the same end twice.", "Write `low <= … <= high`.");
    }
    Ok(first.or(second))
}
