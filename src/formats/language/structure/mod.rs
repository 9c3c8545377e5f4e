//! Finds the statements that have sets, data, sums or families, and reads them into a [`Source`].
//! All the others are left to the grammar of flat models.

mod chunks;
mod clauses;
mod declarations;
mod grammar;
mod pieces;
mod rules;
mod tables;

pub use grammar::Names;

use super::cursor::{Cursor, Parsed};
use super::lexer::tokens;
use super::spelling::text_lines;
use super::token::{Kind, Token};
use crate::model::Diagnostic;
use crate::source::{Body, Expr, Source, Statement};
use chunks::{Chunk, chunks};
use grammar::Grammar;
use pieces::span_of;
use std::ops::Range;

#[derive(Default)]
pub struct Carved {
    pub source: Source,
    /// The bytes of each statement, with the marks that part it from others on its line.
    pub cuts: Vec<Range<usize>>,
    pub names: Names,
    pub said: Vec<Diagnostic>,
}

/// Whether the text declares a set, a parameter or a family of variables.
pub fn has_structure(text: &str) -> bool {
    let opens = |line: &str| {
        let word =
            line.split_whitespace().next().unwrap_or_default().trim_start_matches('\u{feff}');
        declarations::WORDS.iter().any(|known| known.eq_ignore_ascii_case(word))
    };
    text_lines(text).any(opens) && chunks(text).any(|chunk| chunk.is_telling())
}

pub fn carve(text: &str) -> Carved {
    if !has_structure(text) {
        return Carved::default();
    }
    let mut names = Names::new();
    for chunk in chunks(text).filter(Chunk::is_declaration) {
        for (name, is_indexed) in declarations::names(&chunk, text) {
            names.entry(name.text).or_insert(is_indexed);
        }
    }
    let mut grammar = Grammar::new(text, &names);
    let mut carved = Carved::default();
    for chunk in chunks(text) {
        if chunk.is_declaration() {
            let body = declarations::read(&chunk, &mut grammar).map(Body::Declaration);
            let unread = || {
                let names = declarations::names(&chunk, text).into_iter();
                Body::Unread { declared: names.map(|name| name.0).collect(), row: None }
            };
            let mut span = span_of(&chunk.tokens);
            span.end = chunk.end();
            carved.add(Statement { span, body: grammar.settled(body, unread) }, span.range());
            continue;
        }
        for (piece, cut) in rules::pieces(&chunk.tokens, &names) {
            let body = rules::read(&piece, &mut grammar);
            let body = grammar
                .settled(body, || Body::Unread { declared: Vec::new(), row: rules::named(&piece) });
            carved.add(Statement { span: span_of(&piece), body }, cut);
        }
    }
    carved.said = grammar.said;
    carved.names = names;
    carved
}

impl Carved {
    fn add(&mut self, statement: Statement, cut: Range<usize>) {
        let start = cut.start.max(self.cuts.last().map_or(0, |last| last.end));
        self.cuts.push(start..cut.end);
        self.source.statements.push(statement);
    }
}

/// The tokens with one [`Kind::Formula`] in the place of each statement that was carved out.
pub fn without<'a>(
    tokens: impl Iterator<Item = Token<'a>>,
    cuts: Vec<Range<usize>>,
) -> impl Iterator<Item = Token<'a>> {
    let mut next = 0;
    let mut hidden_until = 0;
    tokens.filter_map(move |token| {
        if token.offset < hidden_until {
            return None;
        }
        let Some(cut) = cuts.get(next).filter(|cut| cut.start <= token.offset) else {
            return Some(token);
        };
        hidden_until = cut.end;
        next += 1;
        Some(token.read_as(Kind::Formula, "¶"))
    })
}

/// Reads an expression that stands alone, as in a cell of the form.
pub fn lone_expression(text: &str, names: &Names) -> Parsed<Expr> {
    let tokens: Vec<Token> = tokens(text).collect();
    Grammar::new(text, names).whole(Cursor::new(&tokens))
}
