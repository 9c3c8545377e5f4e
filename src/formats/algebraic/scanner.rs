//! Tokens for the algebraic formats of other solvers, which differ in their comments and names.

use crate::formats::names::{excerpt, tidy};
use crate::model::{Parsed, Place, Sense, fail};

pub struct Dialect {
    /// What opens and closes each kind of comment.
    pub comments: &'static [(&'static str, &'static str)],
    /// The length of the name that the text starts with, or 0.
    pub name_length: fn(&str) -> usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Number(f64),
    Name,
    Sign(f64),
    Relation(Sense),
    Symbol(char),
    UnclosedComment,
    End,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub place: Place,
    pub starts_line: bool,
    pub follows_comment: bool,
}

impl Token<'_> {
    pub fn is(&self, word: &str) -> bool {
        self.text.eq_ignore_ascii_case(word)
    }

    pub fn is_any(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.is(word))
    }

    pub fn is_name(&self) -> bool {
        self.kind == Kind::Name
    }

    pub fn is_relation(&self) -> bool {
        matches!(self.kind, Kind::Relation(_))
    }

    /// Whether the line before this token is over.
    pub fn is_past_line(&self) -> bool {
        self.starts_line || self.kind == Kind::End
    }
}

/// A position in the text. To look ahead, copy it.
#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    pub token: Token<'a>,
    dialect: &'static Dialect,
    /// The text from the start of `token`.
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, dialect: &'static Dialect) -> Self {
        let place = Place::new(1, 1);
        let token =
            Token { kind: Kind::End, text: "", place, starts_line: true, follows_comment: false };
        let mut scanner = Self { token, dialect, rest: text };
        scanner.advance();
        scanner.token.starts_line = true;
        scanner
    }

    /// Moves on, and gives the token that it leaves.
    pub fn advance(&mut self) -> Token<'a> {
        let left = self.token;
        let mut rest = self.rest[left.text.len()..].trim_start();
        let mut follows_comment = false;
        let mut unclosed = None;
        while let Some((open, close)) = self.dialect.comments.iter().find(|c| rest.starts_with(c.0))
        {
            follows_comment = true;
            rest = match rest[open.len()..].split_once(close) {
                Some((_, after)) => after.trim_start(),
                None if *close == "\n" => "",
                None => {
                    unclosed = Some((Kind::UnclosedComment, rest.len()));
                    break;
                }
            };
        }
        let passed = &self.rest[..self.rest.len() - rest.len()];
        let place = passed.chars().fold(left.place, |Place { line, column }, c| match c {
            '\n' => Place::new(line + 1, 1),
            _ => Place::new(line, column + 1),
        });
        let (kind, length) = unclosed.unwrap_or_else(|| scan(rest, self.dialect));
        let starts_line = place.line > left.place.line;
        self.token = Token { kind, text: &rest[..length], place, starts_line, follows_comment };
        self.rest = rest;
        left
    }

    pub fn after(mut self) -> Self {
        self.advance();
        self
    }

    pub fn is_done(&self) -> bool {
        self.token.kind == Kind::End
    }

    /// This position and each later one, the end of the text included.
    pub fn onwards(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |here| (!here.is_done()).then(|| here.after()))
    }

    /// Takes these tokens if they all come next.
    pub fn take(&mut self, words: &[&str]) -> bool {
        let mut ahead = *self;
        let matches = words.iter().all(|word| ahead.token.is(word) && ahead.advance().is(word));
        if matches {
            *self = ahead;
        }
        matches
    }

    pub fn sees(mut self, words: &[&str]) -> bool {
        self.take(words)
    }

    pub fn take_relation(&mut self) -> Option<Sense> {
        let Kind::Relation(sense) = self.token.kind else { return None };
        self.advance();
        Some(sense)
    }

    /// Takes this token and the free text after it, up to one of `ends`, and gives that text.
    pub fn take_text(&mut self, ends: &[char]) -> String {
        let start = self.token.text.len();
        let end = self.rest[start..].find(ends).map_or(self.rest.len(), |at| start + at);
        self.token.text = &self.rest[..end];
        tidy(&self.advance().text[start..])
    }

    pub fn expect(&mut self, symbol: &str, hint: &str) -> Parsed<()> {
        if self.take(&[symbol]) { Ok(()) } else { self.unexpected(&format!("`{symbol}`"), hint) }
    }

    pub fn unexpected<T>(&self, wanted: &str, hint: &str) -> Parsed<T> {
        let Token { kind, text, place, .. } = self.token;
        match kind {
            Kind::UnclosedComment => {
                let close = self.dialect.comments[0].1;
                fail(place, "This comment is never closed.", format!("End it with `{close}`."))
            }
            Kind::End => fail(place, format!("Expected {wanted}, but the file ends."), hint),
            _ => fail(place, format!("Expected {wanted}, but found `{}`.", excerpt(text)), hint),
        }
    }
}

fn scan(text: &str, dialect: &Dialect) -> (Kind, usize) {
    match text.as_bytes() {
        [] => (Kind::End, 0),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            let length = number_length(text);
            (text[..length].parse().map_or(Kind::Symbol('.'), Kind::Number), length)
        }
        [b'<', b'=', ..] | [b'=', b'<', ..] => (Kind::Relation(Sense::AtMost), 2),
        [b'>', b'=', ..] | [b'=', b'>', ..] => (Kind::Relation(Sense::AtLeast), 2),
        [b'=', b'=', ..] => (Kind::Relation(Sense::Equal), 2),
        [b'<', ..] => (Kind::Relation(Sense::AtMost), 1),
        [b'>', ..] => (Kind::Relation(Sense::AtLeast), 1),
        [b'=', ..] => (Kind::Relation(Sense::Equal), 1),
        [b'-', b'>', ..] => (Kind::Symbol('→'), 2),
        [b'+', ..] => (Kind::Sign(1.0), 1),
        [b'-', ..] => (Kind::Sign(-1.0), 1),
        _ => match ((dialect.name_length)(text), text.chars().next().unwrap_or_default()) {
            (0, symbol) => (Kind::Symbol(symbol), symbol.len_utf8()),
            (length, _) => (Kind::Name, length),
        },
    }
}

fn number_length(text: &str) -> usize {
    let after_mantissa = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let after_exponent = after_mantissa
        .strip_prefix(['e', 'E'])
        .map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest))
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        .map(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()));
    text.len() - after_exponent.unwrap_or(after_mantissa).len()
}

/// The length of a name that starts with a letter or `_`, and goes on with those, digits and `signs`.
pub fn word_length(text: &str, signs: &str) -> usize {
    if !text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        return 0;
    }
    let ends = |&(at, c): &(usize, char)| {
        let opens_comment = c == '/' && text[at + 1..].starts_with(['/', '*']);
        opens_comment || !(c.is_alphanumeric() || c == '_' || signs.contains(c))
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}
