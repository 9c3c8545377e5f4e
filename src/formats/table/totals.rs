//! Whether a column's numbers are those of totals: each row's coefficients times one set of amounts.

use super::sheet::Cell;
use crate::formats::names::excerpt;
use crate::model::Diagnostic;
use crate::tolerance::{DEPENDENT, SHOWN_TOTAL};

/// A sheet has a column of totals, and perhaps a few that follow from it.
pub const MOST_COLUMNS: usize = 4;
/// Solver takes 200 variables and 100 constraints, and the test's cost grows with the cube.
const MOST_TESTED: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub enum Fit {
    No,
    /// There are too few rows to tell, or too many to try.
    Possible,
    Shown,
}

/// Whether the column after the first `columns` is a combination of those. `number` takes a row
/// and a column.
pub fn fit(rows: usize, columns: usize, number: impl Fn(usize, usize) -> f64) -> Fit {
    if columns > MOST_TESTED {
        return Fit::Possible;
    }
    let rows = rows.min(MOST_TESTED);
    // Rows come in all units, so each is scaled by its largest number.
    let size =
        |row| (0..=columns).map(|at| number(row, at).abs()).fold(f64::MIN_POSITIVE, f64::max);
    let sizes: Vec<f64> = (0..rows).map(size).collect();
    let column = |at| (0..rows).map(|row| number(row, at) / sizes[row]).collect::<Vec<f64>>();
    let mut basis: Vec<Vec<f64>> = Vec::new();
    for at in 0..columns {
        let whole = column(at);
        let rest = without(&basis, &whole);
        let rest_length = length(&rest);
        if rest_length > DEPENDENT * length(&whole) {
            basis.push(rest.iter().map(|value| value / rest_length).collect());
        }
    }
    let totals = column(columns);
    if length(&without(&basis, &totals)) > SHOWN_TOTAL * length(&totals) {
        Fit::No
    } else if basis.len() < rows {
        Fit::Shown
    } else {
        Fit::Possible
    }
}

/// The part of `vector` at right angles to an orthonormal basis.
fn without(basis: &[Vec<f64>], vector: &[f64]) -> Vec<f64> {
    let mut rest = vector.to_vec();
    for unit in basis {
        let share: f64 = unit.iter().zip(&rest).map(|(a, b)| a * b).sum();
        for (value, along) in rest.iter_mut().zip(unit) {
            *value -= share * along;
        }
    }
    rest
}

fn length(vector: &[f64]) -> f64 {
    vector.iter().map(|value| value * value).sum::<f64>().sqrt()
}

pub fn passed_over(heading: &Cell) -> Diagnostic {
    let message =
        format!("The column {} is taken for totals, and is not read.", excerpt(&heading.text));
    Diagnostic::warning(message, "If it is a variable, put a ' before its heading.")
        .at(heading.place)
}
