//! Tells a least regret that a point reaches from one that is only approached along a ray.

use super::{Hinge, Regret};
use crate::frame::{Halt, Run};
use crate::lp::{Affine, Program, Solver, Trouble};
use crate::model::Diagnostic;
use crate::report::figure;
use crate::sorting;
use crate::tolerance::{NO_REGRET, RUNAWAY_SLACKS};

/// A denominator this many times its size at the start of the search is suspect.
const FAR: f64 = 1e3;
/// From here on, rounding can hide that the ratio still improves.
const BEYOND_DIGITS: f64 = 1e6;

impl Regret {
    /// `x` is the least point that a search from `start` found. Gives it, or a nearer one as good.
    pub fn reached(
        &self,
        run: &Run,
        region: &Program,
        start: &[f64],
        mut x: Vec<f64>,
    ) -> Result<Vec<f64>, Halt> {
        let choice = self.choice_at(&x);
        // Several denominators may grow together; the blame goes to a goal that is missed.
        let mut hinges: Vec<_> = choice.hinges().collect();
        sorting::sort_by_key(&mut hinges, |(_, hinge)| hinge.at(&x) == 0.0);
        for (term, hinge) in hinges {
            let denominator = hinge.end.at_point(&x).denominator;
            let growth = denominator.at(&x) / denominator.at(start);
            let nearest = |slack: f64| {
                // Far out a ratio may tend to 0, so its size at the start sets the scale too.
                let allowed = |h: &Hinge| slack * h.scale * h.end.unit(&x).max(h.end.unit(start));
                let within = choice.no_worse(region, &x, allowed);
                let outcome = run.solver.maximize(&within, &denominator.times(-1.0));
                outcome.map(|outcome| outcome.point().map(|y| y[..x.len()].to_vec()))
            };
            // A goal that is met may rightly be far away, so it gets more room.
            let room = if hinge.at(&x) > 0.0 { 1.0 } else { FAR };
            if growth > BEYOND_DIGITS * room
                && let (Some(loose), Some(tight)) =
                    (nearest(RUNAWAY_SLACKS[0])?, nearest(RUNAWAY_SLACKS[1])?)
            {
                // Along a ray the miss falls as 1/D, so a hundredth of the slack takes 100 times the D.
                let keeps_growing = denominator.at(&tight) > 30.0 * denominator.at(&loose);
                if keeps_growing && is_open(&run.solver, region, denominator) {
                    return Err(self.never_reached(&term.name, &x));
                }
            }
            if growth > FAR && choice.falls_further_out(&run.solver, region, &x, hinge)? {
                return Err(self.never_reached(&term.name, &x));
            }
            // The search may have drifted along a ray on which the regret stands still.
            if growth > FAR
                && let Some(y) = nearest(0.0)?
            {
                let is_as_good = self.at(&y) <= self.at(&x) + NO_REGRET * self.tolerance(&x);
                x = if is_as_good { y } else { x };
            }
        }
        Ok(x)
    }

    /// The points at which no hinge is higher than at `x` by more than its `slack`.
    fn no_worse(&self, region: &Program, x: &[f64], slack: impl Fn(&Hinge) -> f64) -> Program {
        region.with(self.hinges().map(|(_, hinge)| hinge.at_most(hinge.at(x) + slack(hinge))))
    }

    fn falls_further_out(
        &self,
        solver: &Solver,
        region: &Program,
        x: &[f64],
        hinge: &Hinge,
    ) -> Result<bool, Trouble> {
        let denominator = hinge.end.at_point(x).denominator;
        let mut further = self.no_worse(region, x, |_| 0.0);
        further.require(denominator.clone().shifted(-10.0 * denominator.at(x)));
        Ok(hinge.at(x) > 0.0
            && is_open(solver, &further, denominator)
            && solver.any_point(&further.relaxed())?.is_some_and(|y| hinge.at(&y) < hinge.at(x)))
    }

    fn never_reached(&self, name: &str, x: &[f64]) -> Halt {
        let message = format!(
            "The miss on {name} keeps shrinking as the variables grow, so the least is approached but never reached."
        );
        let limit = figure((self.at(x) * 1e6).round() / 1e6);
        let hint =
            format!("The limit is about {limit}. Add a constraint that bounds the variables.");
        Halt::unbounded(Diagnostic::error(message, hint).about(name))
    }
}

fn is_open(solver: &Solver, region: &Program, form: &Affine) -> bool {
    solver.ceiling(&region.relaxed(), form).is_ok_and(|most| most == Some(f64::INFINITY))
}
