//! MPS, free and fixed. Every `N` row is an objective, as in PolySCIP's `.mop`.

mod bounds;
mod cards;
mod comments;
mod matrix;

use super::Reading;
use super::draft::{Draft, unsupported};
use super::fields::{self, Field};
use crate::model::{Direction, Parsed, fail};
use cards::{Card, Layout, Section, cards};
use matrix::Matrix;

pub fn is_mps(text: &str) -> bool {
    let is_rows =
        |card: Card| matches!(card, Card::Header(Section::Rows, _, rest) if rest.is_empty());
    matches!(cards(text, Layout::Free).next(), Some(Card::Header(..)))
        && cards(text, Layout::Free).take(16).any(is_rows)
}

/// Only names with blanks need the fixed layout, and they never pass as free.
pub fn read(text: &str) -> Reading {
    let attempt = |layout| Draft::read(|draft| fill(text, layout, draft));
    let free = attempt(Layout::Free);
    if free.is_whole() {
        return free;
    }
    let fixed = attempt(Layout::Fixed);
    let line_reached = |reading: &Reading| reading.diagnostics[0].place.map(|place| place.line);
    if fixed.is_whole() || line_reached(&fixed) > line_reached(&free) { fixed } else { free }
}

fn fill(text: &str, layout: Layout, draft: &mut Draft) -> Parsed<()> {
    let mut matrix = Matrix::default();
    let mut section = Section::Name;
    let mut direction = None;
    let mut objective = None;
    for card in cards(text, layout) {
        let mut fields = match card {
            Card::Header(Section::Unsupported(feature), place, _) => {
                return unsupported(place, feature);
            }
            // Quadratic terms are sometimes appended as a second file, so the search goes on.
            _ if section == Section::End => continue,
            Card::Header(Section::Name, _, words) => {
                let words: Vec<&str> = words.iter().map(|word| word.text).collect();
                draft.title = Some(words.join(" "));
                continue;
            }
            Card::Header(next, _, rest) => {
                section = next;
                if rest.is_empty() || !matches!(next, Section::Sense | Section::ObjectiveName) {
                    continue;
                }
                rest
            }
            Card::Data(fields) => fields,
        };
        matrix.drop_comment(&mut fields, draft);
        match section {
            Section::Sense => direction = Some(stated_direction(&fields[0])?),
            Section::ObjectiveName => objective = Some(fields[0]),
            Section::Rows => matrix.row(&fields, draft)?,
            Section::Columns => matrix.entries(&fields, draft)?,
            Section::RightSides | Section::Ranges => matrix.sides(section, &fields, draft)?,
            Section::Bounds => bounds::read(&fields, &mut matrix.sets, draft)?,
            _ => return fields[0].unexpected("a section", "The data starts with a line `ROWS`."),
        }
    }
    if section != Section::End {
        let hint = "Check that the whole file was copied; its last line is ENDATA.";
        return fail(fields::end_of(text), "The file ends without ENDATA.", hint);
    }
    let is_by_lp_solve = comments::is_by_lp_solve(text);
    // To lp_solve an integer column with no bound is any whole number.
    bounds::settle_defaults(if is_by_lp_solve { &[] } else { &matrix.marked }, draft);
    let stated = direction.unwrap_or_else(|| comments::direction(text, draft));
    matrix.finish(stated, objective, draft)?;
    if is_by_lp_solve {
        comments::restore_lp_solve_objective(text, direction.is_some(), draft);
    }
    Ok(())
}

fn stated_direction(field: &Field) -> Parsed<Direction> {
    super::algebraic::direction(field.text)
        .map_or_else(|| field.unexpected("MAX or MIN", "OBJSENSE takes one of the two."), Ok)
}
