//! Lines, joined where a formula goes on, each declaration with its table.

use super::pieces::{keyword, starts_binder, starts_for};
use crate::formats::language::claims::is_filler;
use crate::formats::language::keywords::Keyword;
use crate::formats::language::lexer::{TOKENS_A_LINE, tokens};
use crate::formats::language::token::{Kind, Token};

pub struct Line<'a> {
    pub tokens: Vec<Token<'a>>,
    pub comment: Option<Token<'a>>,
}

#[derive(Default)]
pub struct Chunk<'a> {
    pub tokens: Vec<Token<'a>>,
    /// The lines under it that start with a bar.
    pub table: Vec<Line<'a>>,
    depth: usize,
    has_relation: bool,
    has_clause: bool,
    is_objective: bool,
    declares: bool,
}

/// The lines that have more than a comment.
fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let mut tokens = tokens(text).peekable();
    let all = std::iter::from_fn(move || {
        tokens.peek()?;
        let mut line = Vec::new();
        // The parser refuses a longer line.
        for token in tokens.by_ref().take_while(|token| token.kind != Kind::Newline) {
            if line.len() <= TOKENS_A_LINE {
                push_parted(token, &mut line);
            }
        }
        let comment = line.pop_if(|last| last.kind == Kind::Comment);
        Some(Line { tokens: line, comment })
    });
    all.filter(|line| !line.tokens.is_empty())
}

/// A name may have dots, but the two of `first..last` make a range.
fn push_parted<'a>(token: Token<'a>, line: &mut Vec<Token<'a>>) {
    let Some(at) = token.text.find("..").filter(|_| token.kind == Kind::Word) else {
        return line.push(token);
    };
    let (first, rest) = token.split_at(at);
    let (dots, last) = rest.split_at(rest.text.len() - rest.text.trim_start_matches('.').len());
    line.extend([first, Token { kind: Kind::Dots, ..dots }]);
    if !last.text.is_empty() {
        let is_number = last.text.starts_with(|c: char| c.is_ascii_digit());
        line.push(Token { kind: if is_number { Kind::Number } else { Kind::Word }, ..last });
    }
}

pub fn chunks(text: &str) -> impl Iterator<Item = Chunk<'_>> {
    let mut lines = lines(text).peekable();
    std::iter::from_fn(move || {
        let first = lines.next()?.tokens;
        let is_objective = matches!(keyword(&first), Some(Keyword::Objective(_)));
        let mut chunk =
            Chunk { is_objective, declares: opens_declaration(&first), ..Chunk::default() };
        chunk.extend(first);
        while let Some(line) = lines.next_if(|line| chunk.goes_on_with(&line.tokens)) {
            chunk.extend(line.tokens);
        }
        while let Some(line) = lines.next_if(|line| chunk.declares && line.tokens[0].text == "|") {
            chunk.table.push(line);
        }
        Some(chunk)
    })
}

/// None of these beginnings has a meaning in a flat model, so no word is reserved.
fn opens_declaration(line: &[Token]) -> bool {
    let [word, name, rest @ ..] = line else { return false };
    let next = rest.first().map(|next| next.kind);
    let is_prose = || name.is_in() || is_filler(name) && name.text.len() > 1;
    if !name.kind.is_name() {
        false
    } else if word.is_word("set") {
        next == Some(Kind::Equal)
    } else if word.is_word("param") {
        next == Some(Kind::Equal)
            || (next == Some(Kind::OpenSquare) && (name.touches(&rest[0]) || !is_prose()))
            || (starts_binder(&line[1..]) && line.iter().any(|token| token.kind == Kind::Equal))
    } else if word.is_word("data") {
        matches!(rest, [] | [Token { kind: Kind::Equal | Kind::Colon, .. }])
    } else if word.is_word("var") {
        // With a semicolon it is MathProg, where a variable may be negative.
        let is_foreign =
            line.iter().any(|token| matches!(token.kind, Kind::Semicolon | Kind::Colon));
        let is_indexed = next == Some(Kind::OpenSquare) && name.touches(&rest[0]);
        let is_kind = rest.is_empty() && name.is_any_word(&["free", "integer", "binary"]);
        !is_foreign && (is_indexed || !(is_prose() || is_kind))
    } else {
        false
    }
}

impl<'a> Chunk<'a> {
    pub fn is_declaration(&self) -> bool {
        self.declares && !(self.tokens[0].is_word("data") && self.table.is_empty())
    }

    /// Whether it is enough to make the text one with structure. A plain `var x` is not.
    pub fn is_telling(&self) -> bool {
        let is_indexed =
            |pair: &[Token]| pair[0].kind == Kind::OpenSquare && pair[1].kind.is_name();
        let is_range = || {
            self.tokens.iter().any(|token| token.kind == Kind::Dots)
                && self.tokens.get(2).is_some_and(|open| open.kind == Kind::OpenSquare)
        };
        self.is_declaration()
            && (!self.tokens[0].is_word("var")
                || self.tokens.windows(2).any(is_indexed)
                || is_range())
    }

    /// In bytes. The comment beside a table's last row is a part of the table.
    pub fn end(&self) -> usize {
        let row = self.table.last().and_then(|line| line.comment.as_ref().or(line.tokens.last()));
        row.or(self.tokens.last()).map_or(0, |last| last.offset + last.text.len())
    }

    fn extend(&mut self, line: Vec<Token<'a>>) {
        for (at, token) in line.iter().enumerate() {
            if self.depth == 0 {
                self.has_clause |= starts_for(&line[at..])
                    || (token.is_word("for") && at + 1 == line.len() && self.has_relation);
                self.has_relation |= token.kind.is_relation();
            }
            self.depth = token.kind.depth_after(self.depth);
        }
        self.tokens.extend(line);
    }

    fn goes_on_with(&self, line: &[Token]) -> bool {
        let (first, last) = (&line[0], &self.tokens[self.tokens.len() - 1]);
        let has = |wanted: fn(Kind) -> bool| line.iter().any(|token| wanted(token.kind));
        let is_list = self.declares && matches!(last.kind, Kind::Comma | Kind::Equal);
        let is_name = (is_list && line.get(1).is_some_and(|next| next.kind == Kind::Comma))
            || line.get(1).is_some_and(|next| next.kind == Kind::OpenSquare && first.touches(next));
        if first.kind == Kind::Title
            || first.text == "|"
            || self.tokens.len() > TOKENS_A_LINE
            || (keyword(line).is_some() && !is_name)
            || has(|kind| kind == Kind::Colon)
            || (opens_declaration(line) && !line[1].is_word("for"))
            || (self.tokens[0].is_word("data") && self.declares)
        {
            return false;
        }
        // The plus of `x ∈ Z+` is the set's.
        let ends_set = matches!(self.tokens[..], [.., member, _, plus] if member.kind == Kind::In && plus.kind == Kind::Plus);
        let is_open = (last.kind.is_operator() && !ends_set) || last.kind == Kind::Colon;
        let joins = |token: &Token| token.is_any_word(&["for", "in", "if", "and", "or", "not"]);
        if self.depth > 0 || is_open || is_list || starts_for(line) {
            true
        } else if self.has_clause {
            joins(last)
                || first.is_word("if")
                || first.is_any_word(&["and", "or"])
                || (last.kind == Kind::Comma && starts_binder(line))
        } else if self.is_objective || self.declares {
            let goes_on = first.kind.is_operator() || (self.declares && first.is_word("from"));
            self.tokens.len() == 1 || (goes_on && !has(Kind::is_relation))
        } else {
            first.kind.is_operator()
                && !self.has_relation
                && self.tokens.len() > 1
                && keyword(&self.tokens[..2]).is_none_or(|keyword| keyword == Keyword::Goal)
        }
    }
}
