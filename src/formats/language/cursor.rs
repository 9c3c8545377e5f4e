//! A position in one statement's tokens.

use super::token::{Kind, Token};
use crate::model::{Change, Diagnostic, Place, Remedy, limits};

pub use crate::model::{Parsed, fail};

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    rest: &'a [Token<'a>],
    /// Just past the last token.
    end: Place,
    depth: usize,
}

/// An error with its remedy.
pub fn fail_with<T>(
    place: Place,
    message: impl Into<String>,
    hint: impl Into<String>,
    remedy: Option<Remedy>,
) -> Parsed<T> {
    let error = Diagnostic::error(message, hint).at(place);
    Err(Box::new(Diagnostic { remedy: remedy.map(Box::new), ..error }))
}

/// The remedy of writing `text` in the place of what runs from `from` to `to`.
pub fn rewrite(from: Place, to: Place, text: impl Into<String>) -> Remedy {
    let text = text.into();
    Remedy::new(format!("Write {text}"), Change::Replace { from, to, text })
}

pub fn removal(from: Place, to: Place) -> Change {
    Change::Replace { from, to, text: String::new() }
}

impl<'a> Cursor<'a> {
    pub fn new(tokens: &'a [Token<'a>]) -> Self {
        let end = tokens.last().map_or(Place::new(1, 1), |last| last.end);
        Self { rest: tokens, end, depth: 0 }
    }

    /// A cursor over a part of this one's tokens, at the same depth.
    pub fn over(&self, tokens: &'a [Token<'a>]) -> Self {
        let end = if tokens.is_empty() { self.place() } else { Self::new(tokens).end };
        Self { rest: tokens, end, depth: self.depth }
    }

    pub fn rest(&self) -> &'a [Token<'a>] {
        self.rest
    }

    pub fn peek(&self) -> Option<&'a Token<'a>> {
        self.rest.first()
    }

    pub fn kind(&self) -> Option<Kind> {
        self.peek().map(|token| token.kind)
    }

    pub fn place(&self) -> Place {
        self.peek().map_or(self.end, |token| token.place)
    }

    /// The tokens between this cursor and a later one.
    pub fn up_to(&self, later: &Self) -> &'a [Token<'a>] {
        &self.rest[..self.rest.len() - later.rest.len()]
    }

    /// Just past the last token between this cursor and a later one.
    pub fn end_before(&self, later: &Self) -> Place {
        self.up_to(later).last().map_or(self.place(), |last| last.end)
    }

    pub fn skip(&mut self, count: usize) {
        self.rest = self.rest.get(count..).unwrap_or_default();
    }

    pub fn take_if(&mut self, wanted: impl Fn(&Token) -> bool) -> Option<&'a Token<'a>> {
        let token = self.peek().filter(|token| wanted(token))?;
        self.skip(1);
        Some(token)
    }

    pub fn take(&mut self, kind: Kind) -> bool {
        self.take_if(|token| token.kind == kind).is_some()
    }

    pub fn take_word(&mut self, word: &str) -> bool {
        self.take_if(|token| token.is_word(word)).is_some()
    }

    pub fn name(&mut self, hint: &str) -> Parsed<(String, Place)> {
        match self.take_if(|token| token.kind.is_name() && !token.name().is_empty()) {
            Some(token) => Ok((token.name().into_owned(), token.place)),
            None => self.unexpected("a name", hint),
        }
    }

    /// Steps over the bracket that opens here, and gives a cursor over its inside.
    pub fn bracket(&mut self) -> Parsed<Self> {
        let open = self.rest[0];
        let (closer, close) = match open.kind {
            Kind::OpenRound => (Kind::CloseRound, ")"),
            Kind::OpenSquare => (Kind::CloseSquare, "]"),
            _ => (Kind::CloseCurly, "}"),
        };
        let mut depth = 0;
        for (index, token) in self.rest.iter().enumerate() {
            depth = token.kind.depth_after(depth);
            if self.depth + depth > limits::BRACKET_DEPTH {
                let message = format!("Brackets go more than {} deep.", limits::BRACKET_DEPTH);
                return fail(token.place, message, "Multiply some of them out.");
            }
            if depth > 0 {
                continue;
            }
            if token.kind != closer {
                let message = format!("`{}` is closed by `{}`.", open.text, token.text);
                let hint = "Intervals use [ ] and everything else ( ).";
                let remedy =
                    (open.kind != Kind::OpenRound).then(|| rewrite(token.place, token.end, close));
                return fail_with(token.place, message, hint, remedy);
            }
            let inside =
                Self { rest: &self.rest[1..index], end: token.place, depth: self.depth + 1 };
            self.skip(index + 1);
            return Ok(inside);
        }
        let close = if open.text == "{" { "}" } else { close };
        fail(
            open.place,
            format!("This `{}` is never closed.", open.text),
            format!("Add `{close}`."),
        )
    }

    pub fn unexpected<T>(&self, wanted: &str, hint: &str) -> Parsed<T> {
        let Some(token) = self.peek() else {
            return fail(self.end, format!("Expected {wanted} here."), hint);
        };
        let hint = match token.text {
            "\"" | "“" | "„" => "Close the quoted name on the same line.",
            "^" | "²" | "³" => "Powers are not linear. Each term is a number times one variable.",
            "%" => "A percent sign follows its number, as in 5%. A comment begins with #.",
            "±" | "+/-" | "\\pm" => "Write ± between two plain numbers, as in (3 ± 0.5) x.",
            "$" | "€" | "£" | "¥" | "₹" => "Leave out units and currency signs.",
            "∞" | "\\infty" => "Leave out a bound that is infinite.",
            "≠" | "\\ne" | "\\neq" => "A linear program has only <=, >= and =.",
            "∑" | "\\sum" | "..." | "…" | "\\dots" | "\\ldots" | "\\cdots" => {
                "Write every term out."
            }
            "\\frac" => {
                "Write a mixed number as one fraction or as a decimal, and a product with `*`."
            }
            "\\tilde" | "\\widetilde" => "Write a fuzzy number out, as in (2, 4, 5).",
            ")" | "]" | "}" => "This bracket was never opened.",
            _ if token.kind == Kind::Command => {
                "This LaTeX is not read. Write it in plain signs, or leave it out."
            }
            _ => hint,
        };
        let shown: String = token.text.chars().take(40).collect();
        fail(token.place, format!("Expected {wanted}, found `{shown}`."), hint)
    }

    pub fn expect_end(&self) -> Parsed<()> {
        let hint = match self.kind() {
            None => return Ok(()),
            Some(Kind::Number) => {
                "Put a coefficient before its variable, and no spaces inside a number."
            }
            Some(Kind::Comma) => "Put each statement on a line of its own, and an interval in [ ].",
            Some(_) => "Remove it, or put the missing operator before it.",
        };
        self.unexpected("nothing more", hint)
    }
}
