//! The grammar of a CPLEX LP file.

use super::sections::{self, Section};
use super::{DIALECT, remarks};
use crate::formats::Reading;
use crate::formats::algebraic::{self, Kind, Scanner};
use crate::formats::draft::{Aim, Bounds, Draft, Row, Sum, unsupported};
use crate::formats::names::tidy;
use crate::model::{Domain, Parsed};

pub fn read(text: &str) -> Reading {
    Draft::read(|draft| {
        draft.title = text.lines().find_map(|line| line.strip_prefix(remarks::TITLE)).map(tidy);
        let mut scanner = Scanner::new(text, &DIALECT);
        objectives(&mut scanner, draft)?;
        body(&mut scanner, draft)?;
        let further = remarks::further_objectives(text);
        let mut scanner = Scanner::new(&further, &DIALECT);
        while !scanner.is_done() {
            objectives(&mut scanner, draft)?;
        }
        warn_of_doubtful_bounds(draft);
        remarks::restore_constants(text, draft);
        Ok(())
    })
}

/// An indented word that is already a variable stays one, even if it is `bin` or `gen`.
fn is_header(scanner: Scanner, draft: &Draft) -> bool {
    sections::header(scanner).is_some()
        && (scanner.token.place.column == 1 || draft.find(scanner.token.text).is_none())
}

fn is_label(scanner: Scanner) -> bool {
    matches!(scanner.token.kind, Kind::Name | Kind::Number(_)) && scanner.after().token.is(":")
}

fn ends_sum(scanner: Scanner, draft: &Draft) -> bool {
    is_header(scanner, draft) || is_label(scanner)
}

fn label(scanner: &mut Scanner) -> Option<String> {
    let name = is_label(*scanner).then(|| scanner.advance().text.to_owned());
    scanner.take(&[":"]);
    name
}

fn objectives(scanner: &mut Scanner, draft: &mut Draft) -> Parsed<()> {
    let Some(direction) = algebraic::direction(scanner.token.text) else {
        return scanner.unexpected("Maximize or Minimize", "The objective comes first.");
    };
    let mut place = scanner.advance().place;
    let has_attributes = sections::take_multi_objectives(scanner);
    if has_attributes {
        draft.warn_of_unused_ranking(place);
    }
    loop {
        let name = if is_header(*scanner, draft) { None } else { label(scanner) };
        let mut aim = Aim::new(name, place, direction, Sum::default());
        while has_attributes
            && scanner.token.is_any(&["priority", "weight", "abstol", "reltol"])
            && scanner.after().token.is("=")
        {
            let is_weight = scanner.advance().is("weight");
            scanner.advance();
            let value = algebraic::value(scanner)?;
            aim.weigh(if is_weight { value } else { 1.0 });
        }
        aim.sum = algebraic::sum(scanner, draft, ends_sum)?;
        draft.add_aim(aim)?;
        if is_header(*scanner, draft) || !is_label(*scanner) {
            return Ok(());
        }
        place = scanner.token.place;
    }
}

fn body(scanner: &mut Scanner, draft: &mut Draft) -> Parsed<()> {
    while !scanner.is_done() {
        let place = scanner.token.place;
        let Some((section, after)) = sections::header(*scanner) else {
            return scanner.unexpected("+, - or `Subject To`", "Join terms with + or -.");
        };
        *scanner = after;
        if section == Section::End {
            if !scanner.is_done() {
                let hint = "Move End to the last line, or remove this.";
                draft.warn(scanner.token.place, "The text after End is not read.", hint);
            }
            return Ok(());
        }
        // Some writers open every section, so one is refused only when it has content.
        while !scanner.is_done() && !is_header(*scanner, draft) {
            match section {
                Section::Constraints => constraint(scanner, draft)?,
                Section::Bounds => bound(scanner, draft)?,
                Section::Domain(domain) => {
                    let column = algebraic::variable(scanner, draft)?;
                    draft.restrict(column, domain);
                }
                Section::SemiContinuous => return unsupported(place, "Semi-continuous variables"),
                Section::SpecialOrderedSets => return unsupported(place, SPECIAL_ORDERED_SETS),
                Section::Unsupported(feature) => return unsupported(place, feature),
                Section::End => break,
            }
        }
    }
    let hint = "Check that the whole file was copied, and add End as its last line.";
    draft.warn(scanner.token.place, "The file has no End, so it may be cut off.", hint);
    Ok(())
}

const SPECIAL_ORDERED_SETS: &str = "Special ordered sets (SOS)";

/// Takes the `3 <=` of `3 <= x`, if the row starts so.
fn leading_end(scanner: &mut Scanner) -> Option<Bounds> {
    let mut ahead = *scanner;
    let value = algebraic::value(&mut ahead).ok()?;
    let sense = ahead.take_relation()?;
    // In `0 <= 3` the first number is the whole left side.
    let mut beyond = ahead;
    if algebraic::value(&mut beyond).is_ok() && beyond.token.is_past_line() {
        return None;
    }
    *scanner = ahead;
    Some(Bounds::of(sense.mirrored(), value))
}

/// Takes the relation and number that end a row, which only a leading end makes optional.
fn ends(scanner: &mut Scanner, leading: Option<Bounds>) -> Parsed<Bounds> {
    let at = scanner.token;
    match leading {
        Some(bounds) if !at.is_relation() => Ok(bounds),
        _ => {
            let trailing = Bounds::of(algebraic::relation(scanner)?, algebraic::value(scanner)?);
            algebraic::chain(leading.unwrap_or_default(), trailing, &at)
        }
    }
}

fn constraint(scanner: &mut Scanner, draft: &mut Draft) -> Parsed<()> {
    let place = scanner.token.place;
    let name = label(scanner);
    if ["s1", "s2"].iter().any(|kind| scanner.sees(&[kind, ":", ":"])) {
        return unsupported(place, SPECIAL_ORDERED_SETS);
    }
    let leading = leading_end(scanner);
    let sum = algebraic::sum(scanner, draft, ends_sum)?;
    let bounds = ends(scanner, leading)?;
    if scanner.token.kind == Kind::Symbol('→') || scanner.sees(&["<", "->"]) {
        return unsupported(scanner.token.place, "Indicator constraints");
    }
    if !scanner.token.is_past_line() && !is_label(*scanner) && !scanner.token.is("end") {
        let hint = "A constraint ends with one number, and the next starts on a new line.";
        return scanner.unexpected("the end of the line", hint);
    }
    scanner.token.starts_line = true;
    draft.add_row(Row::new(name, place, sum, bounds)).map(drop)
}

fn bound(scanner: &mut Scanner, draft: &mut Draft) -> Parsed<()> {
    let place = scanner.token.place;
    let leading = leading_end(scanner);
    if !scanner.token.is_name() {
        return scanner.unexpected("a variable", "A bound is `low <= x <= high`, or `x free`.");
    }
    let column = algebraic::variable(scanner, draft)?;
    let is_free = leading.is_none() && scanner.take(&["free"]);
    let bounds = if is_free { Bounds::FREE } else { ends(scanner, leading)? };
    draft.bound(column, bounds, place);
    Ok(())
}

fn warn_of_doubtful_bounds(draft: &mut Draft) {
    for index in 0..draft.columns.len() {
        let column = &draft.columns[index];
        let (name, Bounds { low, high }) = (&column.name, column.bounds);
        let (message, hint) = match high {
            Some(high) if high < 0.0 && low.is_none() => (
                format!("{name} has a negative upper bound, but its lower bound is still 0."),
                format!("If it may be negative, write `-inf <= {name} <= {high}`."),
            ),
            Some(high) if high > 1.0 && high.is_finite() && column.domain == Domain::Binary => (
                format!("{name} is binary, so its upper bound of {high} has no effect."),
                "For a larger whole number, list it under Generals.".into(),
            ),
            _ => continue,
        };
        draft.warn(column.place, message, hint);
    }
}
