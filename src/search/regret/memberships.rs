//! Fuzzy goals: each objective's limit and aspiration, as signed gains.

use crate::frame::{Halt, Run};
use crate::lp::{Affine, Program};
use crate::model::{Diagnostic, Interval, list};
use crate::report::{Achievement, Solution, figure};
use crate::tolerance::{NOISE, ROUNDING};

/// From the limit to the aspiration. An objective whose span has no width is held at its value.
pub struct Memberships(Vec<Interval>);

impl Memberships {
    /// The aspiration and the limit that the model states for objective `k`.
    pub fn stated(run: &Run, k: usize) -> (Option<f64>, Option<f64>) {
        let (goal, sign) = (run.model.objectives[k].goal.as_ref(), run.sign(k));
        let aspiration = |target: Interval| if sign > 0.0 { target.low } else { -target.high };
        (
            goal.map(|goal| aspiration(goal.target.interval())),
            goal.and_then(|goal| goal.limit).map(|limit| sign * limit),
        )
    }

    /// `good` and `bad` give the ends that the model does not state.
    pub fn new(
        run: &Run,
        good: impl Fn(usize) -> Result<f64, Halt>,
        bad: impl Fn(usize) -> Result<f64, Halt>,
    ) -> Result<Self, Halt> {
        let span = |k: usize| {
            let (aspiration, limit) = Self::stated(run, k);
            let (good, bad) =
                (aspiration.map_or_else(|| good(k), Ok)?, limit.map_or_else(|| bad(k), Ok)?);
            let has_width = good - bad > NOISE.max(ROUNDING * good.abs().max(bad.abs()));
            Ok(if has_width {
                Interval::new(bad, good)
            } else {
                Interval::new(good.min(bad), good.min(bad))
            })
        };
        (0..run.gains.len()).map(span).collect::<Result<_, _>>().map(Self)
    }

    /// The objectives whose membership has a slope.
    pub fn graded(&self) -> impl Iterator<Item = (usize, Interval)> {
        self.0.iter().copied().enumerate().filter(|(_, span)| span.width() > 0.0)
    }

    fn bound(&self, must_reach: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.0.len()).filter(|k| self.0[*k].width() == 0.0 || must_reach(*k)).collect()
    }

    /// The rows that [`Self::within_limits`] adds.
    pub fn limits(&self, run: &Run, must_reach: impl Fn(usize) -> bool) -> Vec<Affine> {
        self.bound(must_reach).into_iter().map(|k| run.gains[k].level(self.0[k].low)).collect()
    }

    /// The region where the held objectives and those that `must_reach` names reach their limits,
    /// and a point of it.
    pub fn within_limits(
        &self,
        run: &Run,
        must_reach: impl Fn(usize) -> bool,
    ) -> Result<(Program, Vec<f64>), Halt> {
        let mut bound = self.bound(must_reach);
        let within = |bound: &[usize]| {
            run.region.with(bound.iter().map(|k| run.gains[*k].level(self.0[*k].low)))
        };
        if let Some(x) = run.point_of(&within(&bound))? {
            return Ok((within(&bound), x));
        }
        run.any_point()?;
        for i in (0..bound.len()).rev() {
            if run.solver.any_point(&within(&[&bound[..i], &bound[i + 1..]].concat()))?.is_none() {
                bound.remove(i);
            }
        }
        let limit = |k: &usize| {
            format!(
                "{} {} {}",
                run.name(*k),
                if run.sign(*k) > 0.0 { "≥" } else { "≤" },
                figure(run.sign(*k) * self.0[*k].low)
            )
        };
        let limits: Vec<String> = bound.iter().map(limit).collect();
        let error = Diagnostic::error(
            format!("No feasible point reaches {}.", list(&limits, "and")),
            "Give the goals looser limits.",
        );
        Err(Halt::infeasible(
            bound.iter().rev().fold(error, |error, k| run.about_objective(*k, error)),
        ))
    }

    pub fn achievements(&self, run: &Run, solution: &Solution) -> Vec<Achievement> {
        let achievement = |(k, span): (usize, &Interval)| {
            let (sign, figure) = (run.sign(k), solution.objectives[k]);
            Achievement::fuzzy(
                run.name(k),
                sign,
                [sign * span.high, sign * span.low],
                figure.interval(),
                figure.value,
            )
        };
        self.0.iter().enumerate().map(achievement).collect()
    }
}
