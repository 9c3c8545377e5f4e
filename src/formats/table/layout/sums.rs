//! Setting a sheet's totals apart from its variables, by their headings and their arithmetic.

use super::frame::{Frame, Limit};
use super::grid::{Kind, Line};
use crate::formats::names::excerpt;
use crate::formats::table::labels::{self, Role};
use crate::formats::table::numbers::rough_value;
use crate::formats::table::totals::{self, Fit};
use crate::model::{Diagnostic, Sense};
use crate::tolerance::SHOWN_TOTAL;

enum Verdict {
    Variable,
    Totals,
    /// Only the numbers suggest it.
    LikelyTotals,
}

/// Takes the columns of totals out of the frame's, and gives the one that holds the left sides.
pub fn set_apart(frame: &mut Frame, said: &mut Vec<Diagnostic>) -> Option<usize> {
    let mut left_sides = None;
    for _ in 0..totals::MOST_COLUMNS {
        let [first, .., last] = frame.columns[..] else { break };
        recognise_amounts(frame, last);
        let is_open = left_sides.is_none() || is_headed(frame, last);
        let column = match if is_open { verdict(frame, last) } else { Verdict::Variable } {
            Verdict::Totals => last,
            Verdict::LikelyTotals => {
                let cell = frame
                    .heading(last)
                    .or_else(|| frame.constraints.iter().find_map(|limit| limit.line.at(last)));
                said.extend(cell.map(|item| totals::passed_over(item.cell)));
                last
            }
            Verdict::Variable
                if left_sides.is_none()
                    && is_headed(frame, first)
                    && !matches!(verdict(frame, first), Verdict::Variable) =>
            {
                first
            }
            Verdict::Variable => break,
        };
        frame.columns.retain(|other| *other != column);
        if !headings(frame, column).any(labels::is_slack)
            && frame.constraints.iter().any(|limit| limit.line.has_number(column))
        {
            left_sides = Some(column);
        }
    }
    for heading in frame.columns.iter().filter_map(|at| frame.heading(*at)) {
        if labels::is_totals(&heading.cell.text) {
            let message =
                format!("The column {} is read as a variable.", excerpt(&heading.cell.text));
            said.push(
                Diagnostic::warning(message, "If it holds totals, head it `LHS`.")
                    .at(heading.cell.place),
            );
        }
    }
    left_sides
}

/// The line's coefficients times the amounts, leaving out one column.
pub fn total(frame: &Frame, line: &Line, amounts: &Line, but: Option<usize>) -> f64 {
    let counted = line
        .numbers()
        .map(|item| item.position)
        .filter(|at| frame.is_variable(*at) && Some(*at) != but);
    counted.map(|at| line.value(at).unwrap_or(0.0) * amounts.value(at).unwrap_or(0.0)).sum()
}

pub fn is_near(first: f64, second: f64) -> bool {
    (first - second).abs() <= SHOWN_TOTAL * first.abs().max(second.abs())
}

/// The lines that a column of totals would have a total for.
fn summed<'a>(frame: &Frame<'a>, column: usize) -> Vec<&'a Line<'a>> {
    let figures =
        frame.data.iter().filter(|data| data.role.could_be_objective()).map(|data| data.line);
    let lines = frame.constraints.iter().map(|limit| limit.line).chain(figures);
    lines.filter(|line| line.has_number(column) && frame.filled(line) > 1).collect()
}

pub fn adds_up(frame: &Frame, column: usize, amounts: &Line) -> bool {
    let agrees = |line: &&Line| {
        line.value(column)
            .is_some_and(|shown| is_near(shown, total(frame, line, amounts, Some(column))))
    };
    let lines = summed(frame, column);
    !lines.is_empty() && lines.iter().all(agrees)
}

/// Whatever its label, a line that gives the totals holds the amounts.
fn recognise_amounts(frame: &mut Frame, column: usize) {
    let mut unknown = frame
        .data
        .iter()
        .enumerate()
        .filter(|(_, data)| data.role == Role::Unknown)
        .take(totals::MOST_COLUMNS);
    let has_totals = frame
        .constraints
        .iter()
        .any(|limit| limit.line.value(column).is_some_and(|total| total != 0.0));
    if has_totals && let Some((at, _)) = unknown.find(|(_, data)| adds_up(frame, column, data.line))
    {
        frame.data[at].role = Role::Amounts;
    }
}

fn headings<'a>(frame: &Frame<'a>, column: usize) -> impl Iterator<Item = &'a str> {
    let items = frame.grid.lines.iter().filter_map(move |line| line.at(column));
    items.filter(|item| item.is_words()).map(|item| item.cell.text.as_str())
}

fn is_headed(frame: &Frame, column: usize) -> bool {
    let is_named = frame.heading(column).is_some_and(|item| {
        !labels::is_totals(&item.cell.text) && !labels::is_slack(&item.cell.text)
    });
    !is_named
        && headings(frame, column).any(|text| labels::is_totals(text) || labels::is_slack(text))
}

fn verdict(frame: &Frame, column: usize) -> Verdict {
    let heading = frame.heading(column).map(|item| item.cell.text.as_str());
    if heading.is_some_and(|text| text.starts_with('\'')) {
        return Verdict::Variable;
    }
    let amounts = frame.amounts().map(|data| data.line).filter(|line| frame.filled(line) > 0);
    let has_amount = amounts.is_some_and(|line| line.has_number(column));
    let lacks_amount =
        amounts.is_some_and(|line| !has_amount && frame.filled(line) + 1 == frame.columns.len());
    let lines = summed(frame, column);
    let others: Vec<usize> = frame.columns.iter().copied().filter(|at| *at != column).collect();
    let number =
        |row: usize, at: usize| lines[row].value(*others.get(at).unwrap_or(&column)).unwrap_or(0.0);
    let fit = totals::fit(lines.len(), others.len(), number);
    let is_formula =
        |line: &&Line| line.at(column).is_some_and(|item| item.cell.text.starts_with('='));
    let is_zero = |line: &&Line| {
        line.at(column).is_some_and(|item| matches!(item.kind, Kind::Number(Some(0.0))))
    };
    let is_costed =
        frame.data.iter().any(|data| data.role != Role::Amounts && data.line.has_number(column));

    if is_headed(frame, column) {
        let could_be_variable = heading.is_some_and(labels::could_be_variable);
        return match (could_be_variable && !lacks_amount, fit) {
            (false, _) => Verdict::Totals,
            (true, Fit::No) if !has_amount && heading.is_some_and(labels::is_sum) => {
                Verdict::LikelyTotals
            }
            (true, Fit::No) => Verdict::Variable,
            (true, Fit::Possible) if has_amount => Verdict::Variable,
            (true, Fit::Possible) if is_costed => Verdict::LikelyTotals,
            (true, _) => Verdict::Totals,
        };
    }
    if !lines.is_empty() && (lines.iter().all(is_formula) || lines.iter().all(is_zero))
        || amounts.is_some_and(|line| !has_amount && adds_up(frame, column, line))
    {
        return Verdict::Totals;
    }
    let lacks_heading = heading.is_none() && others.iter().all(|at| frame.heading(*at).is_some());
    let is_shown = fit == Fit::Shown || (fit == Fit::Possible && !is_costed);
    if lacks_heading && (fit != Fit::No || lacks_amount || !is_costed) {
        Verdict::Totals
    } else if amounts.is_some_and(|line| adds_up(frame, column, line))
        || (lacks_amount && (fit != Fit::No || !is_costed))
        || (!has_amount && is_shown && is_solved(&frame.constraints, column))
    {
        Verdict::LikelyTotals
    } else {
        Verdict::Variable
    }
}

/// Whether the column keeps every constraint and meets one, as the totals of a solution do.
fn is_solved(constraints: &[Limit], column: usize) -> bool {
    let mut is_met = false;
    for limit in constraints {
        let (Some(left), Some(right)) =
            (limit.line.value(column), limit.right.and_then(rough_value))
        else {
            return false;
        };
        let is_kept = match limit.sense {
            Sense::AtMost => left <= right,
            Sense::AtLeast => left >= right,
            Sense::Equal => false,
        };
        if !is_kept && !is_near(left, right) {
            return false;
        }
        is_met |= right != 0.0 && is_near(left, right);
    }
    is_met
}
