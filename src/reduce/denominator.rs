//! The sign of a denominator on a region, and what keeps one that touches 0 away from it.

use crate::lp::{Affine, Outcome, Program, Solver, Trouble, lattice};
use crate::tolerance::{FLOOR_SHARE, ZERO_DENOMINATOR};

pub enum Sign {
    /// Times `sign`, the denominator is never negative, and somewhere positive.
    Keeps {
        sign: f64,
        touches_zero: bool,
    },
    /// At this feasible point it can be 0, or has the other sign than elsewhere.
    Changes(Vec<f64>),
    AlwaysZero,
    EmptyRegion,
}

/// `low` and `high` are the ends of the denominator's interval.
pub fn sign_on(
    solver: &Solver,
    region: &Program,
    low: &Affine,
    high: &Affine,
) -> Result<Sign, Trouble> {
    let mut witnesses = Vec::new();
    let mut is_always_zero = false;
    for (form, sign) in [(low.clone(), 1.0), (high.times(-1.0), -1.0)] {
        if region.floor(&form) > ZERO_DENOMINATOR * form.constant.abs() {
            return Ok(Sign::Keeps { sign, touches_zero: false });
        }
        let x = match solver.maximize(region, &form.times(-1.0))? {
            Outcome::Infeasible => return Ok(Sign::EmptyRegion),
            Outcome::Unbounded => continue,
            Outcome::Optimal(x) => x,
        };
        let least = form.at(&x);
        let rounding = ZERO_DENOMINATOR * form.size_at(&x);
        if least > rounding {
            return Ok(Sign::Keeps { sign, touches_zero: false });
        }
        if least >= -rounding {
            if solver.ceiling(region, &form)?.is_some_and(|most| most > rounding) {
                return Ok(Sign::Keeps { sign, touches_zero: true });
            }
            is_always_zero = true;
        }
        witnesses.push(x);
    }
    if is_always_zero {
        return Ok(Sign::AlwaysZero);
    }
    let not_positive = region.with([low.times(-1.0)]);
    let witness = match solver.any_point(&not_positive.with([high.clone()]))? {
        // Whole points can step over the zero.
        None => solver.any_point(&not_positive)?,
        zero => zero,
    };
    let witness = witness.or(witnesses.into_iter().next());
    let unclear = || Trouble::Numerical("a denominator's sign is unclear".into());
    witness.map(Sign::Changes).ok_or_else(unclear)
}

/// Leaves out of `region` the points where `denominator` is 0. On whole points that is exact.
pub fn leave_out_zeros(region: &mut Program, denominator: Affine) {
    if region.floors.iter().any(|floor| floor.denominator == denominator) {
        return;
    }
    match least_positive(region, &denominator) {
        Some(least) => region.require(denominator.shifted(-least)),
        None => {
            let height = FLOOR_SHARE * smallest_length(&region.closed(), &denominator);
            region.add_floor(denominator, height);
        }
    }
}

/// A bound on the positive values that a form of whole variables takes.
fn least_positive(region: &Program, form: &Affine) -> Option<f64> {
    let terms = form.terms();
    if !terms.iter().all(|(j, _)| region.columns[*j].whole) {
        return None;
    }
    let only_adds = terms.iter().all(|(j, a)| *a > 0.0 && region.columns[*j].low >= 0.0);
    if only_adds && form.constant == 0.0 {
        return terms.iter().map(|term| term.1).reduce(f64::min);
    }
    lattice::common_step(terms.iter().map(|term| term.1).chain([form.constant]))
}

/// The least change in `form` that takes one of its variables from 0 to a row or a bound.
fn smallest_length(region: &Program, form: &Affine) -> f64 {
    let mut lengths = vec![form.constant];
    for (j, a) in form.terms() {
        let column = &region.columns[*j];
        lengths.extend([a * column.low, a * column.high]);
        if column.whole {
            lengths.push(*a);
        }
    }
    for row in &region.rows {
        for (j, a) in row.form.terms() {
            lengths.push(form.coefficient(*j) * row.form.constant / a);
        }
    }
    let lengths = lengths.into_iter().map(f64::abs).filter(|length| length.is_normal());
    let least_coefficient = || form.terms().iter().map(|term| term.1.abs()).fold(1.0, f64::min);
    lengths.reduce(f64::min).unwrap_or_else(least_coefficient)
}
