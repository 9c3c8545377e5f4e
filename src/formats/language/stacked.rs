//! Ratios that are typed over three lines, and other ruled lines. Read as minus signs, a rule would
//! add a denominator to its numerator, or turn the sign of the next line.
//!
//! ```text
//!           2x + y
//! max z = ---------
//!          x + 3y
//! ```

use super::keywords::{direction, opener};
use super::survey::Survey;
use super::token::{Kind, Token};
use std::ops::Range;

/// The fewest strokes of a rule that is alone on its line, and of one that is not.
const ALONE: usize = 3;
const AMONG_OTHERS: usize = 4;

/// What becomes of a line that has a rule.
pub enum Ruled<'a> {
    /// It and the lines above and below are this one.
    Ratio(Vec<Token<'a>>),
    /// It alone becomes this. A rule that could not be read is left as a token that no statement takes.
    Line(Vec<Token<'a>>),
}

fn strokes(token: &Token) -> usize {
    let is_stroke = token.kind == Kind::Minus || token.text.chars().all(|c| "_─━―‾".contains(c));
    if is_stroke { token.text.chars().count() } else { 0 }
}

fn first_rule(line: &[Token]) -> Option<Range<usize>> {
    // Most lines have nothing that could be a part of one.
    let is_plain = |token: &Token| {
        matches!(token.text.as_bytes(), [first, ..] if first.is_ascii() && !matches!(first, b'-' | b'_' | b'='))
            && token.kind != Kind::Minus
    };
    if line.iter().all(is_plain) {
        return None;
    }
    let is_all = |is_mark: &dyn Fn(&Token) -> bool| line.iter().all(is_mark);
    let is_ruled =
        is_all(&|token| strokes(token) > 0) || is_all(&|token| token.text.starts_with('='));
    if is_ruled && line.iter().map(|token| token.text.chars().count()).sum::<usize>() >= ALONE {
        return Some(0..line.len());
    }
    let mut start = 0;
    for run in line.chunk_by(|a, b| strokes(a) > 0 && strokes(b) > 0 && a.touches(b)) {
        if run.iter().map(strokes).sum::<usize>() >= AMONG_OTHERS && run[0].kind != Kind::Word {
            return Some(start..start + run.len());
        }
        start += run.len();
    }
    None
}

/// `None` if `line` has no rule.
pub fn read<'a>(
    above: &[Token<'a>],
    line: &[Token<'a>],
    below: &[Token<'a>],
    survey: &Survey,
) -> Option<Ruled<'a>> {
    let rule = first_rule(line)?;
    let (before, after) = (&line[..rule.start], &line[rule.end..]);
    // After a finished statement, a rule leads to its number.
    let is_open = |last: &Token| {
        last.kind.is_operator() || last.kind == Kind::Colon || direction(last.text).is_some()
    };
    if !before.last().is_none_or(is_open) {
        return None;
    }
    let ends_head = |token: &Token| {
        matches!(token.kind, Kind::Equal | Kind::Colon) || direction(token.text).is_some()
    };
    let (head, numerator) =
        above.split_at(above.iter().rposition(ends_head).map_or(0, |at| at + 1));
    let stop = below.len()
        - usize::from(
            below.last().is_some_and(|last| matches!(last.kind, Kind::Comma | Kind::Semicolon)),
        );
    let is_alone = rule.len() == line.len();
    let is_ratio = is_expression(numerator, survey)
        && is_expression(&below[..stop], survey)
        && if is_alone { !head.is_empty() } else { before.is_empty() || head.is_empty() }
        && !head.iter().any(|token| matches!(token.kind, Kind::AtMost | Kind::AtLeast))
        && first_rule(after).is_none();
    let mark = |kind: Kind, text: &'a str| line[rule.start].read_as(kind, text);
    if !is_ratio {
        let unread = mark(Kind::Unknown, "----");
        return Some(Ruled::Line(if is_alone {
            Vec::new()
        } else {
            [before, &[unread], after].concat()
        }));
    }
    let (open, close) = (mark(Kind::OpenRound, "("), mark(Kind::CloseRound, ")"));
    let over = [close, mark(Kind::Slash, "/"), open];
    Some(Ruled::Ratio(
        [head, before, &[open], numerator, &over, &below[..stop], &[close], after].concat(),
    ))
}

/// Whether the tokens could be one part of a ratio, and are no heading.
fn is_expression(tokens: &[Token], survey: &Survey) -> bool {
    let is_foreign = |token: &Token| {
        token.kind.is_relation()
            || matches!(token.kind, Kind::Colon | Kind::Title | Kind::Formula)
            || (token.kind == Kind::Word && opener(token.text).is_some())
    };
    let is_term = |token: &Token| {
        token.kind == Kind::Number || (token.kind.is_name() && survey.is_variable(token))
    };
    !tokens.iter().any(is_foreign) && tokens.iter().any(is_term)
}
