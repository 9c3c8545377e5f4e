//! The words and signs on a sheet that are no labels: kinds of variables, and what is not read.

use super::frame::Frame;
use super::grid::{Grid, Item, Kind, Line};
use crate::formats::table::labels;
use crate::formats::table::numbers::rough_value;
use crate::model::{Diagnostic, Sense, Variable};

/// Nothing that could belong to the model is passed over in silence.
pub fn read(frame: &Frame, line: &Line, variables: &mut [Variable], said: &mut Vec<Diagnostic>) {
    let is_header = frame.header.is_some_and(|header| header.number == line.number);
    for item in &line.items {
        let variable = frame.columns.binary_search(&item.position).ok();
        let text = item.cell.text.as_str();
        match (&item.kind, variable, labels::domain(text)) {
            (Kind::Words, Some(at), Some(domain)) if !is_header && !text.contains(' ') => {
                variables[at].domain = domain
            }
            (Kind::Words, _, domain)
                if !is_header
                    && frame.filled(line) == 0
                    && (domain.is_some() || states_condition(text)) =>
            {
                let message =
                    format!("Cell {} is taken for a note, and is not read.", item.cell.address());
                let hint = "Write a constraint as a line of coefficients, and `integer` or `binary` under a variable.";
                said.push(Diagnostic::warning(message, hint).at(item.cell.place));
            }
            _ => {}
        }
    }
}

/// The error for a relation that is out of line with the others, as a transportation table has them.
pub fn stray_relation(grid: &Grid) -> Option<Diagnostic> {
    let is_stray = |item: &Item, line| {
        item.is_relation() && item.position != grid.relations && !is_harmless(item, line)
    };
    let item =
        grid.lines.iter().find_map(|line| line.items.iter().find(|item| is_stray(item, line)))?;
    let hint = "Give each constraint a line of its own, with its relation in line with the others. A model of another shape opens from a workbook in which it is set up in Solver.";
    Some(item.cell.error("holds a relation away from the others.", hint))
}

/// `>= 0`, or the sign in `Profit | = | 21`.
fn is_harmless(item: &Item, line: &Line) -> bool {
    match &item.kind {
        Kind::Relation(Sense::AtLeast, Some(side)) => {
            rough_value(side) == Some(0.0) && line.numbers().count() == 0
        }
        Kind::Relation(Sense::Equal, None) => {
            line.words().any(|item| labels::is_result(&item.cell.text))
                && line.numbers().count() <= 1
        }
        _ => false,
    }
}

fn states_condition(text: &str) -> bool {
    let bare = text.replace(' ', "");
    text.contains(['<', '>', '≤', '≥'])
        && text.contains(char::is_numeric)
        && !bare.ends_with(">=0")
        && !bare.ends_with("≥0")
}
