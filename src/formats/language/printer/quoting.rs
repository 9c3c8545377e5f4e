//! Names, members and settings' values, in quotes where they would not read back without.

use crate::formats::language::keywords::{is_keyword, is_not_finite};
use crate::formats::language::lexer::tokens;
use crate::formats::language::token::Kind;
use crate::model::{Value, exact_text};
use crate::source::Member;

pub fn quoted(text: &str) -> String {
    let one_line =
        text.replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'), " ");
    format!("\"{}\"", one_line.replace('"', "\"\""))
}

/// A name that ends in a dot is no word, since the dot could be a full stop.
fn is_word(text: &str) -> bool {
    !text.ends_with('.')
        && tokens(text)
            .next()
            .is_some_and(|t| t.kind == Kind::Word && t.text == text && t.name() == text)
}

/// A name, in quotes where it needs them.
pub fn name_text(name: &str) -> String {
    if is_word(name) && !is_keyword(name) && !is_not_finite(name) {
        name.into()
    } else {
        quoted(name)
    }
}

/// What follows `key=`.
pub fn value_text(value: &Value) -> String {
    match value {
        Value::Number(number) => exact_text(*number),
        Value::Word(word) if word.split('-').all(is_word) => word.clone(),
        Value::Word(word) => quoted(word),
        Value::List(items) => {
            let items: Vec<String> = items.iter().map(|item| exact_text(*item)).collect();
            format!("({})", items.join(", "))
        }
    }
}

/// A member as it is written in a set or an index.
pub fn member_text(member: &str) -> String {
    let is_clause_word =
        ["for", "if", "and", "or", "not"].iter().any(|word| word.eq_ignore_ascii_case(member));
    match Member::of(member) {
        Member::Whole(_) => member.into(),
        _ if is_clause_word || member.contains("..") => quoted(member),
        _ => name_text(member),
    }
}
