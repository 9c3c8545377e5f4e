//! The exact point that a floating-point one stands for.

use super::check::{Form, Problem, at};
use super::dictionary::{self, Condition, Kind};
use super::typed::{simplest_near, to_double};
use crate::frame::Run;
use crate::model::Sense;
use crate::tolerance::{EQUAL, PROOF_REACH, TIGHT};
use dashu_ratio::RBig;

pub struct Point {
    pub x: Vec<RBig>,
    /// Whether the data settle it. If not, it is one of the fractions near the given point.
    pub is_settled: bool,
}

pub fn guess(x: &[f64]) -> Vec<RBig> {
    let simplest = |value: &f64| match value.fract() {
        0.0 => simplest_near(*value, 0.0),
        _ => simplest_near(*value, EQUAL * value.abs()),
    };
    x.iter().map(simplest).collect()
}

/// A feasible point near `x` on the rows that `x` is on, and where it can be, on the zeros of `levels`.
pub fn exact(
    run: &Run,
    problem: &Problem,
    x: &[f64],
    start: Vec<RBig>,
    levels: &[Form],
) -> Option<Point> {
    let length = x.iter().fold(0.0, |length, value| value.abs().max(length));
    let columns = &run.region.columns;
    let is_unused = |j: usize| !problem.is_free[j] && x[j] <= TIGHT * length.min(1.0);
    let moving: Vec<usize> =
        (0..x.len()).filter(|j| !columns[*j].whole && !is_unused(*j)).collect();
    let mut point = start;
    for j in (0..x.len()).filter(|j| is_unused(*j)) {
        point[j] = RBig::ZERO;
    }
    let condition = |form: &Form, is_negated: bool, kind: Kind| -> Condition {
        let terms = moving.iter().map(|j| form[*j].clone()).chain([at(form, &point)]);
        (terms.map(|a| if is_negated { -a } else { a }).collect(), kind)
    };
    let mut conditions = Vec::new();
    for (row, solved) in problem.rows.iter().zip(&run.rows) {
        let form = solved.row().form;
        if row.sense == Sense::Equal {
            conditions.push(condition(&row.excess, false, Kind::Zero));
        } else if form.at(x) <= TIGHT * form.size_at(x) {
            conditions.push(condition(&row.excess, row.sense == Sense::AtLeast, Kind::Tight));
        }
    }
    conditions.extend(levels.iter().map(|level| condition(level, false, Kind::Wanted)));
    let moves = dictionary::solve(&run.solver.clock, &vec![Kind::Free; moving.len()], &conditions)?;
    for (j, step) in moving.into_iter().zip(moves.values) {
        point[j] += step;
    }
    let is_near = point
        .iter()
        .zip(x)
        .all(|(exact, own)| (to_double(exact) - own).abs() <= PROOF_REACH * length);
    (is_near && problem.is_feasible(&point))
        .then_some(Point { x: point, is_settled: moves.is_unique })
}
