//! Tie-breaking and the efficiency test. Every criterion is maximised.

use super::End;
use crate::lp::{Affine, Optimum, Outcome, Program, Solver, Trouble};
use crate::tolerance::{CLEAN, CLEAN_GAIN, FEASIBLE, GAIN, LOSS_PER_GAIN, SAME};

pub enum Efficiency {
    Efficient,
    DominatedBy(Vec<f64>),
}

/// Maximises the criteria in turn from `x`, each holding the earlier ones. One that has no
/// maximum is skipped; the flag says that none was, so the point is efficient in `region`.
pub fn improve<'a>(
    solver: &Solver,
    mut region: Program,
    mut x: Vec<f64>,
    criteria: impl IntoIterator<Item = &'a End>,
) -> (Vec<f64>, bool) {
    let mut is_complete = true;
    let mut last: Option<&End> = None;
    for criterion in criteria {
        if last.replace(criterion) == Some(criterion) {
            continue;
        }
        match criterion.maximize(solver, &region, Some(&x)) {
            Ok(Optimum::Reached(y)) => {
                // Where nothing beats x, it comes back without the region's helper columns.
                let violation = if y == x { 0.0 } else { region.violation(&y) };
                let least_gain =
                    if violation > CLEAN { GAIN } else { CLEAN_GAIN } * criterion.unit(&x);
                if violation > FEASIBLE {
                    is_complete = false;
                } else if criterion.value(&y) > criterion.value(&x) + least_gain {
                    let length = x.len();
                    x = y;
                    x.truncate(length);
                }
                region.require(criterion.hold(&x));
            }
            _ => is_complete = false,
        }
    }
    (x, is_complete)
}

/// `x` is efficient exactly when `max Σ gₖ` subject to `gₖ = levelₖ(fₖ(x)) ≥ 0` is 0.
pub fn test_efficiency(
    solver: &Solver,
    region: &Program,
    criteria: &[End],
    x: &[f64],
) -> Result<Efficiency, Trouble> {
    // Near x, each gₖ is the criterion's relative gain.
    let relative_gain =
        |c: &End| c.hold(x).times(1.0 / (c.at_point(x).denominator.at(x) * c.unit(x)));
    let gains: Vec<Affine> = criteria.iter().map(relative_gain).collect();
    let total = gains.iter().fold(Affine::default(), |sum, gain| sum.plus(1.0, gain));
    let no_worse = region.with(gains.iter().cloned());
    let mut outcome = solver.maximize(&no_worse, &total)?;
    if outcome == Outcome::Unbounded {
        outcome = solver.maximize(&no_worse.with([total.times(-1.0).shifted(1e3)]), &total)?;
    }
    // An empty program means that not even x is as good as x, to within rounding.
    let Outcome::Optimal(y) = outcome else { return Ok(Efficiency::Efficient) };
    let changes = |y: &[f64]| {
        let changes = criteria.iter().map(|c| (c.value(y) - c.value(x)) / c.unit(x));
        changes
            .fold((0.0_f64, 0.0_f64), |(gain, loss), change| (gain.max(change), loss.max(-change)))
    };
    let dominates = |y: &[f64]| {
        let (gain, loss) = changes(y);
        gain > GAIN && loss <= SAME && loss < LOSS_PER_GAIN * gain && region.holds(y, FEASIBLE)
    };
    if !dominates(&y) {
        return Ok(Efficiency::Efficient);
    }
    let (better, _) =
        improve(solver, region.with(criteria.iter().map(|c| c.hold(&y))), y.clone(), criteria);
    Ok(Efficiency::DominatedBy(if dominates(&better) { better } else { y }))
}
