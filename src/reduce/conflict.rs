//! Why a region is empty, and why an objective has no best value.

use super::region::{region, restricted};
use super::{CrispRow, End};
use crate::lp::{Affine, Program, Solver, Trouble};
use crate::model::Model;
use crate::sorting;
use crate::tolerance::{RAY_PART, ROUNDING};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Culprit {
    Constraint(usize),
    /// A variable's own range: at least 0, and at most 1 if it is binary.
    Bounds(usize),
    Whole(usize),
}

/// A set of requirements that cannot hold together, given that all of them cannot. The flag says
/// that none can be left out; time or numerical trouble may prevent showing that.
pub fn conflict(solver: &Solver, model: &Model, rows: &[CrispRow]) -> (Vec<Culprit>, bool) {
    let own = region(model, []).columns;
    let mut kept: Vec<Culprit> = Vec::new();
    // Those tried first are the first to go: wholeness makes every later test slow.
    kept.extend((0..own.len()).filter(|j| own[*j].whole).map(Culprit::Whole));
    kept.extend((0..model.constraints.len()).map(Culprit::Constraint));
    kept.extend((0..own.len()).filter(|j| own[*j].low.is_finite()).map(Culprit::Bounds));

    let program = |culprits: &[Culprit]| {
        let mut columns = own.clone();
        for column in &mut columns {
            column.low = f64::NEG_INFINITY;
            column.high = f64::INFINITY;
            column.whole = false;
        }
        let mut chosen = vec![false; model.constraints.len()];
        for culprit in culprits {
            match *culprit {
                Culprit::Constraint(i) => chosen[i] = true,
                Culprit::Bounds(j) => {
                    columns[j].low = own[j].low;
                    columns[j].high = own[j].high;
                }
                Culprit::Whole(j) => columns[j].whole = true,
            }
        }
        restricted(columns, rows.iter().filter(|row| chosen[row.source]))
    };

    // A deletion filter that drops blocks, and halves the block when one turns out to be needed.
    let mut needed = 0;
    let mut block = kept.len().div_ceil(2);
    let mut is_minimal = true;
    while needed < kept.len() {
        let end = kept.len().min(needed + block);
        let trial = [&kept[..needed], &kept[end..]].concat();
        match solver.any_point(&program(&trial)) {
            Ok(None) => {
                kept = trial;
                block += block.div_ceil(2);
            }
            Err(Trouble::OutOfTime(None)) => {
                needed = kept.len();
                is_minimal = false;
            }
            _ if end - needed > 1 => block = (end - needed) / 2,
            result => {
                needed += 1;
                is_minimal &= result.is_ok();
            }
        }
    }
    sorting::sort_by(&mut kept, Culprit::cmp);
    (kept, is_minimal)
}

/// The variables that move along a ray on which `criterion` tends to `limit`, each with its direction.
pub fn runaways(
    solver: &Solver,
    region: &Program,
    criterion: &End,
    limit: f64,
) -> Vec<(usize, f64)> {
    let ratio = criterion.at_level(limit);
    let (rise, run) = (ratio.numerator.without_constant(), ratio.denominator.without_constant());
    let mut rays = region.rays();
    if limit.is_finite() {
        rays.require(rise.plus(-limit + ROUNDING * limit.abs(), &run));
        rays.require(run.shifted(-1.0));
    } else {
        rays.require(run.times(-1.0));
        rays.require(rise.shifted(-1.0));
    }
    // The shortest ray names the fewest variables.
    let signed = rays.columns.iter().enumerate().filter(|(_, c)| c.low == 0.0 || c.high == 0.0);
    let shortness =
        Affine::new(signed.map(|(j, c)| (j, if c.low == 0.0 { -1.0 } else { 1.0 })), 0.0);
    let ray = solver
        .maximize(&rays, &shortness)
        .ok()
        .and_then(|outcome| outcome.point())
        .unwrap_or_default();
    let longest = ray.iter().fold(0.0, |longest: f64, step| longest.max(step.abs()));
    ray.into_iter().enumerate().filter(|(_, step)| step.abs() > RAY_PART * longest).collect()
}
