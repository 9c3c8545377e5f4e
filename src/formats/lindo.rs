//! Classic LINDO: `MAX …`, `SUBJECT TO`, rows, `END`, then statements about single variables.

use super::Reading;
use super::algebraic::{self, Dialect, Fit, Kind, Scanner, Token, sees_subject_to, word_length};
use super::draft::{Aim, Bounds, Draft, Row, unsupported};
use crate::model::{Domain, Parsed, Sense};
use std::collections::{HashMap, HashSet};

static DIALECT: Dialect =
    Dialect { comments: &[("!", "\n")], name_length: |text| word_length(text, ".#$%&@'~[]{}?/") };
const STATEMENTS: [&str; 9] =
    ["free", "gin", "int", "inte", "integer", "slb", "sub", "qcp", "title"];

pub fn fit(text: &str) -> Fit {
    let mut start = Scanner::new(text, &DIALECT);
    let mut is_marked = start.token.follows_comment;
    title(&mut start);
    let ends_objective = |here: &Scanner| {
        here.token.is_relation() || here.token.is_any(&[":", ";"]) || sees_subject_to(*here)
    };
    if algebraic::direction(start.token.text).is_none()
        || !start.onwards().find(ends_objective).is_some_and(sees_subject_to)
    {
        return Fit::No;
    }
    let mut has_end = false;
    let mut depth = 0_usize;
    for Scanner { token, .. } in start.onwards() {
        let closes_label = token.is(")") && depth == 0;
        depth = (depth + usize::from(token.is("("))).saturating_sub(usize::from(token.is(")")));
        let is_own_statement = token.is_any(&["free", "integer", "title"]);
        is_marked |= token.follows_comment
            || closes_label
            || (has_end && token.is_any(&STATEMENTS) && !is_own_statement);
        has_end |= token.is("end");
    }
    let is_upper_case = !start.token.text.contains(char::is_lowercase);
    let has_comments = start.onwards().any(|here| here.token.follows_comment);
    let has_slashes =
        start.onwards().any(|here| here.token.is_name() && here.token.text.contains('/'));
    match (is_upper_case, has_end) {
        _ if !has_comments && is_from_a_book(start, has_end) => Fit::No,
        _ if is_marked => Fit::Marked,
        // Where `A/B` can be read as a ratio, it stays one.
        (true, true) if has_slashes => Fit::Possible,
        _ if has_slashes => Fit::No,
        (true, true) => Fit::Likely,
        (false, false) => Fit::No,
        _ => Fit::Possible,
    }
}

/// Whether the rows have what LINDO would misread or refuse, but people write: a division, a full
/// stop, a list or braces.
fn is_from_a_book(start: Scanner, has_end: bool) -> bool {
    let rows = || start.onwards().take_while(|here| !here.token.is("end")).map(|here| here.token);
    let names: HashSet<String> =
        rows().filter(Token::is_name).map(|name| name.text.to_lowercase()).collect();
    let is_operand = |part: &str| {
        part.is_empty() || part.parse::<f64>().is_ok() || names.contains(&part.to_lowercase())
    };
    rows().any(|token| {
        let divides = token.text.split_once('/').is_some_and(|(_, below)| is_operand(below));
        divides || algebraic::is_printed_name(&token) || (!has_end && token.is_any(&[",", "{"]))
    })
}

fn is_keyword(scanner: Scanner, _: &Draft) -> bool {
    sees_subject_to(scanner) || scanner.token.is("end")
}

fn title(scanner: &mut Scanner) -> Option<String> {
    scanner.token.is("title").then(|| scanner.take_text(&['\n', '!']))
}

pub fn read(text: &str) -> Reading {
    Draft::read(|draft| {
        let scanner = &mut Scanner::new(text, &DIALECT);
        draft.ignores_case = true;
        draft.title = title(scanner);
        let Some(direction) = algebraic::direction(scanner.token.text) else {
            return scanner.unexpected("MAX or MIN", "The objective comes first.");
        };
        let place = scanner.advance().place;
        let name = label(scanner);
        let sum = algebraic::sum(scanner, draft, is_keyword)?;
        draft.add_aim(Aim::new(name, place, direction, sum))?;
        if !algebraic::take_subject_to(scanner) {
            return scanner.unexpected("+, - or SUBJECT TO", "Join terms with + or -.");
        }
        while !scanner.is_done() && !scanner.take(&["end"]) {
            match title(scanner) {
                Some(title) => draft.title = Some(title),
                None => constraint(scanner, draft)?,
            }
        }
        let mut counted = HashMap::new();
        while !scanner.is_done() {
            match title(scanner) {
                Some(title) => draft.title = Some(title),
                None => statement(scanner, draft, &mut counted)?,
            }
        }
        Ok(())
    })
}

/// Takes `NAME)`. A number in its place only counts the rows.
fn label(scanner: &mut Scanner) -> Option<String> {
    if !scanner.after().token.is(")") {
        return None;
    }
    let name = scanner.advance();
    scanner.advance();
    name.is_name().then(|| name.text.into())
}

fn constraint(scanner: &mut Scanner, draft: &mut Draft) -> Parsed<()> {
    let place = scanner.token.place;
    let name = label(scanner);
    let sum = algebraic::sum(scanner, draft, is_keyword)?;
    if sum.terms.is_empty() {
        return scanner
            .unexpected("a variable", "Variables go on the left, a number on the right.");
    }
    let bounds = Bounds::of(algebraic::relation(scanner)?, algebraic::value(scanner)?);
    draft.add_row(Row::new(name, place, sum, bounds)).map(drop)
}

/// `counted` holds how far each keyword has reached by a count, so that no variable is gone over twice.
fn statement(
    scanner: &mut Scanner,
    draft: &mut Draft,
    counted: &mut HashMap<String, usize>,
) -> Parsed<()> {
    // Scripts end with commands to LINDO itself.
    if scanner.take(&["go"]) || scanner.take(&["leave"]) {
        return Ok(());
    }
    if !scanner.token.is_any(&STATEMENTS) {
        return scanner
            .unexpected("FREE, GIN, INT, SLB, SUB or TITLE", "Constraints go before END.");
    }
    let keyword = scanner.advance();
    if keyword.is("qcp") {
        return unsupported(keyword.place, "Quadratic programs (QCP)");
    }
    let is_bound = keyword.is_any(&["slb", "sub"]);
    let columns = match (scanner.token.kind, draft.find(scanner.token.text)) {
        (_, Some(column)) => column..column + 1,
        // `GIN 3` stands for the first three variables.
        (Kind::Number(count), _)
            if !is_bound && count.fract() == 0.0 && count <= draft.columns.len() as f64 =>
        {
            let reached = counted.entry(keyword.text.to_lowercase()).or_default();
            std::mem::replace(reached, (*reached).max(count as usize))..count as usize
        }
        _ => return scanner.unexpected("a variable of the model", "Check the spelling."),
    };
    scanner.advance();
    for column in columns {
        match keyword.text.to_lowercase().as_str() {
            "free" => draft.bound(column, Bounds::FREE, keyword.place),
            "gin" => draft.restrict(column, Domain::Integer),
            "slb" | "sub" => {
                let sense = if keyword.is("slb") { Sense::AtLeast } else { Sense::AtMost };
                draft.bound(column, Bounds::of(sense, algebraic::value(scanner)?), keyword.place);
            }
            _ => draft.restrict(column, Domain::Binary),
        }
    }
    Ok(())
}
