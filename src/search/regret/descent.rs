//! A local search: replace each ratio by its tangent, solve the LP, and move only as far toward
//! that answer as lowers the true regret.

use super::Regret;
use crate::lp::{Program, Solver, Trouble};
use crate::reduce::End;
use crate::tolerance::{DESCENT_GAIN, EQUAL};

impl Regret {
    /// Calls `on_step` with each point that it moves to.
    pub fn descend(
        &self,
        solver: &Solver,
        region: &Program,
        mut x: Vec<f64>,
        most_steps: usize,
        on_step: &mut dyn FnMut(&[f64]),
    ) -> Result<Vec<f64>, Trouble> {
        for _ in 0..most_steps {
            let tangents = self.choice_at(&x).with_ends(|end| End::linear(end.tangent(&x)));
            let Some(mut y) = tangents.solve_linear(solver, region)? else { break };
            y.truncate(x.len());
            // Between two whole points lie fractional ones.
            let next = if region.has_integers() { y } else { self.best_between(&x, &y) };
            let gain = self.at(&x) - self.at(&next);
            if gain > 0.0 {
                x = next;
                on_step(&x);
            }
            if gain <= DESCENT_GAIN * self.tolerance(&x) {
                break;
            }
        }
        Ok(x)
    }

    /// A scan of the segment, repeated ever more finely around its best step.
    fn best_between(&self, x: &[f64], y: &[f64]) -> Vec<f64> {
        let at = |step: f64| -> Vec<f64> {
            x.iter().zip(y).map(|(a, b)| a * (1.0 - step) + b * step).collect()
        };
        let (mut best, mut least, mut reach) = (1.0, self.at(y), 1.0);
        while reach > EQUAL {
            let centre = best;
            for step in (-4..=4)
                .map(|i| centre + reach * f64::from(i) / 4.0)
                .filter(|step| (0.0..=1.0).contains(step))
            {
                let regret = self.at(&at(step));
                if regret < least {
                    best = step;
                    least = regret;
                }
            }
            reach /= 4.0;
        }
        at(best)
    }
}
