//! Reads a text a statement at a time, so that a caller can pause in a long one.

use super::builder::Builder;
use super::bullets::{self, Bullets};
use super::expansion::Expansion;
use super::lexer::{TOKENS_A_LINE, tokens};
use super::lines::lines;
use super::splitter::{Statement, statements};
use super::structure::{self, Carved, Names};
use super::survey::Survey;
use super::token::Kind;
use super::{finish, statement};
use crate::formats::{Reading, too_large};
use crate::model::{Diagnostic, limits};
use std::cell::OnceCell;
use std::rc::Rc;

/// Reads a model, going on after each error. [`Model::check`](crate::model::Model::check) judges its meaning.
pub fn parse(text: &str) -> Reading {
    Parser::new(text).finish()
}

pub struct Parser<'a> {
    statements: Box<dyn Iterator<Item = Statement<'a>> + 'a>,
    builder: Builder<'a>,
    expansion: Expansion,
    /// Why the text as a whole is refused, if it is.
    refusal: Rc<OnceCell<Diagnostic>>,
}

impl<'a> Parser<'a> {
    pub fn new(mut text: &'a str) -> Self {
        let refusal = Rc::new(OnceCell::new());
        if text.len() > limits::TEXT_BYTES {
            refusal.get_or_init(too_large);
            text = "";
        }
        let mut on_line = 0;
        let overflow = refusal.clone();
        let bounded = tokens(text).take_while(move |token| {
            on_line = if token.kind == Kind::Newline { 0 } else { on_line + 1 };
            if on_line > TOKENS_A_LINE {
                let hint = "Put each statement on a line of its own.";
                overflow.get_or_init(|| {
                    Diagnostic::error("This line is too long.", hint).at(token.place)
                });
            }
            on_line <= TOKENS_A_LINE
        });
        let Carved { source, cuts, names, mut said } = structure::carve(text);
        let bullets = if cuts.is_empty() { bullets::find(text) } else { Bullets::default() };
        said.extend(bullets.said);
        let bounded =
            bounded.filter(move |token| bullets.offsets.binary_search(&token.offset).is_err());
        let survey = Rc::new(Survey::of(text));
        let lines = lines(structure::without(bounded.fuse(), cuts), survey.clone());
        let statements = Box::new(statements(lines, survey.clone()));
        let mut builder = Builder { declared: names, diagnostics: said, ..Builder::new(survey) };
        let expansion = Expansion::new(source, &mut builder);
        Self { statements, builder, expansion, refusal }
    }

    /// Reads one more statement; false when there is no more to read.
    pub fn advance(&mut self) -> bool {
        let next = if self.builder.is_past_limits() { None } else { self.statements.next() };
        next.map(|piece| statement::read(piece, &mut self.builder, &mut self.expansion)).is_some()
    }

    /// Reads the rest.
    pub fn finish(self) -> Reading {
        self.finish_whole().0
    }

    /// Reads the rest, and gives what was written beside what it comes to.
    pub(super) fn finish_whole(mut self) -> (Reading, Expansion, Names) {
        while self.advance() {}
        if let Some(error) = self.refusal.get() {
            return (Reading::refused(error.clone()), Expansion::default(), Names::new());
        }
        self.expansion.finish(&mut self.builder);
        let names = std::mem::take(&mut self.builder.declared);
        (finish::reading(self.builder), self.expansion, names)
    }
}
