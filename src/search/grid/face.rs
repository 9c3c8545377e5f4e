//! Rows of the table that lie on one face of the region need no simplex.
//!
//! An optimum at level ε maximises `N + θ·(u − ε·v)` for some θ ≥ 0, and so does the whole face
//! that it lies inside. If two optima lie inside one face, every blend of their two functions is
//! greatest on it too, and those blends pass through every level between. So there the point of
//! the face that meets the level is optimal.

use crate::lp::{Program, Ratio};
use crate::tolerance::{LEAST_SIZE, TIGHT};

/// How far `x` is inside each bound and row; 0 where it is on one.
pub fn slacks(region: &Program, x: &[f64]) -> Vec<f64> {
    let cleared = |slack: f64, size: f64| if slack > TIGHT * size { slack } else { 0.0 };
    let mut longest = 0.0;
    for value in x {
        longest = if value.abs() > longest { value.abs() } else { longest };
    }
    let mut slacks = Vec::with_capacity(2 * x.len() + region.rows.len());
    for (j, column) in region.columns.iter().enumerate() {
        slacks.push(cleared(x[j] - column.low, LEAST_SIZE * longest));
        slacks.push(cleared(column.high - x[j], LEAST_SIZE * longest));
    }
    for row in &region.rows {
        slacks.push(cleared(row.form.at(x), row.form.size_at(x)));
    }
    slacks
}

/// For two points inside one face, by their slacks: how many further steps of the same length
/// stay on it. `None` if their faces differ.
pub fn room_ahead(before: &[f64], now: &[f64]) -> Option<f64> {
    let mut room = f64::INFINITY;
    for (before, now) in before.iter().zip(now) {
        if (*before == 0.0) != (*now == 0.0) {
            return None;
        }
        if now < before {
            room = room.min(now / (before - now));
        }
    }
    Some(room)
}

/// The point `share` of the way from `a` to `b`.
pub fn along(a: &[f64], b: &[f64], share: f64) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a + (b - a) * share).collect()
}

/// The share of the way from `a` to `b` at which `ratio` is `level`.
pub fn crossing(ratio: Ratio, level: f64, a: &[f64], b: &[f64]) -> f64 {
    let excess = |x: &[f64]| ratio.numerator.at(x) - level * ratio.denominator.at(x);
    let at_a = excess(a);
    at_a / (at_a - excess(b))
}
