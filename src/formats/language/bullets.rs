//! The dashes and stars of a pasted list, which look like minus and times signs.

use super::cursor::removal;
use super::keywords::{direction, opener};
use super::lexer::{TOKENS_A_LINE, tokens};
use super::spelling::text_lines;
use super::token::{Kind, Token};
use crate::model::{Change, Diagnostic, Remedy, limits};

/// The tokens at the start of a line that tell what its mark is.
const TELLING: usize = 6;

#[derive(Default)]
pub struct Bullets {
    /// Of the marks that are bullets, in ascending order.
    pub offsets: Vec<usize>,
    pub said: Vec<Diagnostic>,
}

/// A line with a mark and a space at its start.
struct Item<'a> {
    /// The mark, and the next few tokens.
    head: Vec<Token<'a>>,
    has_relation: bool,
}

impl Item<'_> {
    /// Whether the line has no meaning with its mark as a sign.
    fn cannot_be_signed(&self) -> bool {
        let rest = &self.head[1..];
        let is_named = |at: usize| rest[..at].iter().all(|token| token.kind.is_name());
        let is_label_or_list = rest.iter().enumerate().any(|(at, token)| {
            at > 0 && matches!(token.kind, Kind::Colon | Kind::Comma) && is_named(at)
        });
        matches!(rest[0].text, "$" | "\\(" | "*")
            || (rest[0].kind == Kind::Word && opener(rest[0].text).is_some() && !self.has_relation)
            || is_label_or_list
    }

    /// `- x >= 0` would hold x at 0, which nobody writes so.
    fn is_sign_condition(&self) -> bool {
        matches!(&self.head[1..], [name, relation, zero, rest @ ..] if name.kind.is_name()
            && relation.kind == Kind::AtLeast
            && zero.text.trim_end_matches('.') == "0"
            && rest.iter().all(|token| !token.kind.is_arithmetic() && token.kind != Kind::Number))
    }
}

pub fn find(text: &str) -> Bullets {
    let mut found = Bullets::default();
    let is_marked = |line: &str| {
        let mut letters = line.trim_start().chars();
        letters.next().is_some_and(|c| "-–—*".contains(c))
            && letters.next().is_some_and(char::is_whitespace)
    };
    if !text_lines(text).any(is_marked) {
        return found;
    }
    let mut list: Vec<Item> = Vec::new();
    // Whether a constraint with no mark stands next to the list, which then is none.
    let mut has_neighbour = false;
    let mut all = tokens(text).filter(|token| token.kind != Kind::Comment).peekable();
    while all.peek().is_some() {
        let line: Vec<Token> = all
            .by_ref()
            .take_while(|token| token.kind != Kind::Newline)
            .take(TOKENS_A_LINE)
            .collect();
        let has_relation =
            line.iter().any(|token| token.kind.is_relation() || token.kind == Kind::Command);
        match &line[..] {
            [] => {}
            [mark, next, ..]
                if (mark.kind == Kind::Minus || mark.text == "*") && !mark.touches(next) =>
            {
                list.push(Item { head: line.into_iter().take(TELLING).collect(), has_relation });
            }
            [first, ..] => {
                let is_row = has_relation && opener(first.text).is_none();
                let is_objective = line.iter().any(|token| direction(token.text).is_some());
                let is_sign =
                    line.last().is_some_and(|last| last.text.trim_end_matches('.') == "0");
                let is_neighbour = is_row && !is_objective && !is_sign;
                found.judge(&std::mem::take(&mut list), has_neighbour || is_neighbour);
                has_neighbour = is_neighbour;
            }
        }
    }
    found.judge(&list, has_neighbour);
    found
}

impl Bullets {
    fn judge(&mut self, list: &[Item], has_neighbour: bool) {
        let Some(first) = list.first().map(|item| item.head[0]) else { return };
        let is_whole_list =
            list.len() > 1 && !has_neighbour && list.iter().all(|item| item.has_relation);
        let is_certain = list.iter().any(Item::cannot_be_signed)
            || (is_whole_list && (first.text == "*" || list.iter().any(Item::is_sign_condition)));
        if is_certain {
            self.offsets.extend(list.iter().map(|item| item.head[0].offset));
            if first.kind == Kind::Minus {
                let warning = Diagnostic::warning(
                    "The dashes that open these lines are read as bullets, and not as minus signs.",
                    "For a minus sign, leave no space after it.",
                );
                self.said.push(warning.at(first.place).with_remedy(leave_out(list)));
            }
        } else if is_whole_list {
            let warning = Diagnostic::warning(
                "Each of these lines opens with a dash, which is read as a minus sign.",
                "If they are the bullets of a list, leave them out. If not, leave no space after them.",
            );
            self.said.push(warning.at(first.place).with_remedy(leave_out(list)));
        }
    }
}

fn leave_out(list: &[Item]) -> Remedy {
    // Each change goes through the whole text.
    let items = list.iter().take(limits::DIAGNOSTICS).rev();
    let changes = items.map(|item| removal(item.head[0].place, item.head[1].place));
    Remedy::new("Leave the dashes out", Change::Several(changes.collect()))
}
