//! Dinkelbach's iteration: maximise `N − λ·D`, set λ to `N/D` there, and repeat until λ stands still.

use super::{Optimum, Outcome, Program, Ratio, Solver, Trouble};
use crate::tolerance::{EQUAL, LAMBDA_NUDGES, LEAST_LAMBDA, ROUNDING};

const MOST_STEPS: usize = 200;

pub fn maximize(
    solver: &Solver,
    region: &Program,
    ratio: Ratio,
    mut lambda: f64,
    known: Option<&[f64]>,
) -> Result<Optimum, Trouble> {
    let mut best = known.map(<[f64]>::to_vec);
    let mut ray_limit: Option<f64> = None;
    let mut nudge = LAMBDA_NUDGES.start;
    for _ in 0..MOST_STEPS {
        let objective = ratio.level(lambda);
        let outcome = solver.maximize(region, &objective).map_err(|trouble| match trouble {
            Trouble::OutOfTime(x) => Trouble::OutOfTime(
                x.into_iter()
                    .chain(best.clone())
                    .max_by(|a, b| ratio.at(a).total_cmp(&ratio.at(b))),
            ),
            other => other,
        })?;
        match (outcome, ray_limit) {
            (Outcome::Infeasible, _) => return Ok(Optimum::Infeasible),
            (Outcome::Unbounded, None) => match best_ray(solver, region, ratio)? {
                Some(limit) => {
                    lambda = limit.max(lambda);
                    ray_limit = Some(limit);
                }
                None => return Ok(Optimum::Infinite),
            },
            // Rounding left λ a hair below the ray's limit.
            (Outcome::Unbounded, Some(_)) if nudge < LAMBDA_NUDGES.end => {
                lambda += nudge * lambda.abs().max(LEAST_LAMBDA);
                nudge *= 10.0;
            }
            (Outcome::Unbounded, Some(_)) => break,
            (Outcome::Optimal(x), _) => {
                let (value, unit) = (ratio.at(&x), ratio.unit(&x));
                solver.journal.note_iterate([lambda, objective.at(&x), value]);
                let gained = best.as_ref().is_none_or(|best| value > ratio.at(best) + EQUAL * unit);
                let x = best.take().filter(|_| !gained).unwrap_or(x);
                if let Some(limit) =
                    ray_limit.filter(|limit| ratio.at(&x) < limit - ROUNDING * unit)
                {
                    return Ok(Optimum::Approached(limit));
                }
                if !gained || (value - lambda).abs() <= EQUAL * unit {
                    return Ok(Optimum::Reached(x));
                }
                lambda = value;
                best = Some(x);
            }
        }
    }
    Err(Trouble::Numerical("Dinkelbach's iteration did not settle".into()))
}

/// The best limit of the ratio along a ray of the region; `None` if it is infinite.
fn best_ray(solver: &Solver, region: &Program, ratio: Ratio) -> Result<Option<f64>, Trouble> {
    let (rise, run) = (ratio.numerator.without_constant(), ratio.denominator.without_constant());
    let size = run.terms().iter().map(|term| term.1.abs()).fold(0.0, f64::max);
    let mut rays = region.rays();
    rays.require_zero(run.clone().shifted(-size));
    Ok(solver.maximize(&rays, &rise)?.point().map(|ray| rise.at(&ray) / run.at(&ray)))
}
