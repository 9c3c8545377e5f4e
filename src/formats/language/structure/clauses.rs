//! The grammar of `for i in SET, j in 1..n if CONDITION`.

use super::grammar::Grammar;
use super::pieces::{
    for_length, outside, span_of, split, starts_binder, starts_for, take_name, take_until,
};
use crate::formats::language::cursor::{Cursor, Parsed, fail};
use crate::formats::language::token::{Kind, Token};
use crate::source::{Binder, Comparison, Condition, Members, Span};

const FORM: &str = "Write `for i in SET`, with more after commas, and then any `if`.";
/// Each is a level of recursion when it is worked out.
const MOST_BOUND: usize = 32;

impl Grammar<'_> {
    /// What stands before the clause, and the clause, whose names stay bound.
    pub fn with_clause<'t>(&mut self, mut cursor: Cursor<'t>) -> Parsed<(Cursor<'t>, Vec<Binder>)> {
        let mut head = take_until(&mut cursor, starts_for);
        let mut binders = Vec::new();
        if let [before @ .., comma] = head.rest()
            && comma.kind == Kind::Comma
        {
            head = head.over(before);
        }
        while cursor.peek().is_some() {
            cursor.skip(for_length(cursor.rest()).unwrap_or(1));
            let is_end = |rest: &[Token]| {
                let is_joint = rest[0].kind == Kind::Comma || rest[0].is_word("and");
                rest[0].kind == Kind::Comma
                    || starts_for(rest)
                    || (is_joint && starts_for(&rest[1..]))
            };
            let piece = take_until(&mut cursor, is_end);
            if cursor.peek().is_some() && starts_for(&cursor.rest()[1..]) {
                cursor.skip(1);
            }
            binders.push(self.binder(piece)?);
        }
        Ok((head, binders))
    }

    pub fn binder(&mut self, mut cursor: Cursor) -> Parsed<Binder> {
        let name = take_name(&mut cursor, FORM)?;
        if cursor.take_if(|token| token.is_in()).is_none() {
            return cursor.unexpected("`in`", FORM);
        } else if self.bound.len() == MOST_BOUND {
            return fail(name.span.place, "There are too many indices here.", "Use fewer.");
        }
        let mut set = take_until(&mut cursor, |rest| rest[0].is_word("if"));
        let end = span_of(set.rest()).end;
        let first = take_until(&mut set, |rest| rest[0].kind == Kind::Dots);
        let members = if set.take(Kind::Dots) {
            Members::Range(Box::new(self.whole(first)?), Box::new(self.whole(set)?))
        } else {
            let mut first = first;
            let set = take_name(&mut first, FORM)?;
            if first.peek().is_some() {
                return first.unexpected("a comma or `if`", FORM);
            }
            Members::Set(set)
        };
        self.bound.push(name.text.clone());
        let span = Span { start: end, ..span_of(cursor.rest()) };
        let filter =
            if cursor.take_word("if") { Some((self.condition(cursor)?, span)) } else { None };
        Ok(Binder { name, members, filter })
    }

    fn condition(&mut self, cursor: Cursor) -> Parsed<Condition> {
        let mut choices = Vec::new();
        for choice in split(cursor, |rest| rest[0].is_word("or")) {
            let parts = split(choice, |rest| rest[0].is_word("and"));
            let parts = parts.into_iter().map(|part| self.negation(part)).collect::<Parsed<_>>()?;
            choices.push(joined(parts, Condition::All));
        }
        Ok(joined(choices, Condition::Any))
    }

    fn negation(&mut self, mut cursor: Cursor) -> Parsed<Condition> {
        let mut is_negated = false;
        while cursor.take_word("not") {
            is_negated = !is_negated;
        }
        let is_bracketed =
            cursor.kind() == Some(Kind::OpenRound) && outside(cursor.rest()).count() == 1;
        let condition = if is_bracketed {
            self.condition(cursor.bracket()?)?
        } else {
            self.comparisons(cursor)?
        };
        Ok(if is_negated { Condition::Not(Box::new(condition)) } else { condition })
    }

    /// `a < b`, `a < b < c`, `i in SET` or `i not in SET`.
    fn comparisons(&mut self, mut cursor: Cursor) -> Parsed<Condition> {
        const SIGNS: &str = "Compare two things with =, !=, <, <=, > or >=.";
        let is_end = |rest: &[Token]| {
            comparison(rest).is_some()
                || rest[0].is_in()
                || (rest[0].is_word("not") && starts_binder(rest))
        };
        let mut left = self.index(take_until(&mut cursor, is_end))?;
        let is_negated = cursor.take_word("not");
        if cursor.take_if(|token| token.is_in()).is_some() {
            let condition = Condition::In(left, take_name(&mut cursor, "Name a set.")?);
            cursor.expect_end()?;
            return Ok(if is_negated { Condition::Not(Box::new(condition)) } else { condition });
        }
        let mut parts = Vec::new();
        while let Some((comparison, length)) = comparison(cursor.rest()) {
            cursor.skip(length);
            let right = self.index(take_until(&mut cursor, is_end))?;
            // A middle part is kept twice, so one with conditions of its own would double at each level.
            if parts.len() == 2 || (!parts.is_empty() && left.span.range().len() > 64) {
                return fail(
                    right.span.place,
                    "This chain is too long.",
                    "Join its parts with `and`.",
                );
            }
            if cursor.peek().is_none() {
                parts.push(Condition::Compare(left, comparison, right));
                return Ok(joined(parts, Condition::All));
            }
            parts.push(Condition::Compare(left, comparison, right.clone()));
            left = right;
        }
        cursor.unexpected("a comparison", SIGNS)
    }
}

fn joined(mut parts: Vec<Condition>, join: fn(Vec<Condition>) -> Condition) -> Condition {
    if parts.len() == 1 { parts.remove(0) } else { join(parts) }
}

/// The comparison that starts here, and its number of tokens.
fn comparison(tokens: &[Token]) -> Option<(Comparison, usize)> {
    let first = tokens.first()?;
    Some(match (first.text, tokens.get(1).map(|next| next.text), first.kind) {
        ("!", Some("="), _) | ("<", Some(">"), _) => (Comparison::Unequal, 2),
        ("≠", ..) => (Comparison::Unequal, 1),
        ("<", ..) => (Comparison::Less, 1),
        (">", ..) => (Comparison::Greater, 1),
        (.., Kind::AtMost) => (Comparison::AtMost, 1),
        (.., Kind::AtLeast) => (Comparison::AtLeast, 1),
        (.., Kind::Equal) => (Comparison::Equal, 1),
        _ => return None,
    })
}
