//! The smallest pieces of a text.

use super::spelling::{plain_name, quoted_length, unquoted};
use crate::model::Place;
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    Word,
    Quoted,
    /// The word `title` and the rest of its line.
    Title,
    Comment,
    /// A backslash of LaTeX and what it names.
    Command,
    Plus,
    Minus,
    PlusMinus,
    Times,
    Slash,
    Percent,
    AtMost,
    AtLeast,
    Equal,
    /// `∈`
    In,
    Arrow,
    OpenRound,
    CloseRound,
    OpenSquare,
    CloseSquare,
    OpenCurly,
    CloseCurly,
    Comma,
    Semicolon,
    Colon,
    /// `..`, `...` or `…`
    Dots,
    Newline,
    /// Stands for a statement that has sets, data or sums, and is read apart.
    Formula,
    Unknown,
}

impl Kind {
    pub fn is_relation(self) -> bool {
        matches!(self, Self::AtMost | Self::AtLeast | Self::Equal)
    }

    pub fn is_sign(self) -> bool {
        matches!(self, Self::Plus | Self::Minus)
    }

    pub fn is_arithmetic(self) -> bool {
        self.is_sign() || matches!(self, Self::Times | Self::Slash)
    }

    pub fn is_operator(self) -> bool {
        self.is_relation() || self.is_arithmetic()
    }

    pub fn is_name(self) -> bool {
        matches!(self, Self::Word | Self::Quoted)
    }

    pub fn opens(self) -> bool {
        matches!(self, Self::OpenRound | Self::OpenSquare | Self::OpenCurly)
    }

    pub fn closes(self) -> bool {
        matches!(self, Self::CloseRound | Self::CloseSquare | Self::CloseCurly)
    }

    /// How many brackets are open after this token, if `depth` were before it.
    pub fn depth_after(self, depth: usize) -> usize {
        (depth + usize::from(self.opens())).saturating_sub(usize::from(self.closes()))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// In bytes from the start of the text.
    pub offset: usize,
    pub place: Place,
    /// Just past the token.
    pub end: Place,
}

impl<'a> Token<'a> {
    pub fn is_word(&self, word: &str) -> bool {
        self.kind == Kind::Word && self.text.eq_ignore_ascii_case(word)
    }

    pub fn is_in(&self) -> bool {
        self.kind == Kind::In || self.is_word("in")
    }

    /// A quick test that spares names such as `x` and `x12` the search through lists of words.
    pub fn is_plain_word(&self) -> bool {
        self.kind == Kind::Word
            && matches!(self.text.as_bytes(), [_, .., last] if !last.is_ascii_digit())
    }

    pub fn is_any_word(&self, words: &[&str]) -> bool {
        self.kind == Kind::Word && words.iter().any(|word| self.is_word(word))
    }

    /// Whether no space parts this token from the next.
    pub fn touches(&self, next: &Token) -> bool {
        self.end == next.place
    }

    /// The name that a word or a quoted token spells.
    pub fn name(&self) -> Cow<'a, str> {
        match self.kind {
            Kind::Quoted => unquoted(self.text).into(),
            _ => plain_name(self.text),
        }
    }

    pub fn title(&self) -> String {
        let text = self.text["title".len()..].trim_start().trim_start_matches(':').trim();
        match quoted_length(text) {
            Some(length) if length == text.len() => unquoted(text),
            _ => text.into(),
        }
    }

    /// Another token in this one's place.
    pub(super) fn read_as(self, kind: Kind, text: &'a str) -> Self {
        Self { kind, text, ..self }
    }

    /// The first `length` bytes, and the rest.
    pub(super) fn split_at(self, length: usize) -> (Self, Self) {
        let (head, tail) = self.text.split_at(length);
        let middle = Place::new(self.place.line, self.place.column + head.chars().count());
        let second = Self { text: tail, offset: self.offset + length, place: middle, ..self };
        (Self { text: head, end: middle, ..self }, second)
    }
}

/// The tokens as they were written, but for the width of the spaces.
pub fn spelt(tokens: &[Token]) -> String {
    let mut text = String::new();
    for (at, token) in tokens.iter().enumerate() {
        if at > 0 && !tokens[at - 1].touches(token) {
            text.push(' ');
        }
        text.push_str(token.text);
    }
    text
}

pub fn is_comma_between_digits(tokens: &[Token], at: usize) -> bool {
    matches!(tokens.get(at.wrapping_sub(1)..at + 2), Some([before, comma, after])
        if before.kind == Kind::Number && comma.kind == Kind::Comma && after.kind == Kind::Number
            && before.touches(comma) && comma.touches(after))
}
