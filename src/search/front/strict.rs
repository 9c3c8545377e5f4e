//! The best whole point among those that are strictly better than given levels.
//!
//! With rational data, `N/D > N₀/D₀` is `N − (N₀/D₀)·D ≥ s/D₀`, where s is the product of the steps
//! that N and D move in. Where they have no such step, each whole point is tested by itself.

use crate::frame::Run;
use crate::lp::{Affine, Brancher, Goal, Outcome, Program, Trouble, lattice};
use crate::reduce::End;
use crate::tolerance::{EQUAL, GAIN, STEP_SHARE, TIGHT};

/// What an objective must reach.
#[derive(Clone, Copy)]
pub enum Level<'a> {
    Any,
    AsGoodAs(&'a [f64]),
    BetterThan(&'a [f64]),
    Above(f64),
}

pub struct Strict<'a> {
    run: &'a Run<'a>,
    region: Program,
    brancher: Option<Brancher>,
    /// For each objective and each of its two quotients, s; 0 if there is none.
    steps: Vec<[f64; 2]>,
    /// Whole points that earlier searches met, with their values. They serve as starts.
    met: Vec<(Vec<f64>, Vec<f64>)>,
    /// False once a search has had to ask for more than the least gain.
    pub is_exact: bool,
}

impl<'a> Strict<'a> {
    pub fn new(run: &'a Run<'a>) -> Self {
        let region = lattice::tightened(&run.region).unwrap_or_else(|| run.region.clone());
        let forms: Vec<&Affine> = run.gains.iter().flat_map(End::forms).collect();
        let brancher = Brancher::new(&region, &forms);
        let steps = |gain: &End| {
            [&gain.above, &gain.below].map(|own| step(&gain.numerator, own).unwrap_or(0.0))
        };
        let steps = run.gains.iter().map(steps).collect();
        Self { run, region, brancher, steps, met: Vec::new(), is_exact: true }
    }

    pub fn last_met(&self) -> Option<Vec<f64>> {
        self.met.last().map(|(_, x)| x.clone())
    }

    /// The least by which `hold(x)` is positive at a point that is better in objective `k`.
    fn margin(&self, k: usize, x: &[f64]) -> f64 {
        let gain = &self.run.gains[k];
        let step = self.steps[k][usize::from(gain.value(x) < 0.0)];
        STEP_SHARE * step / gain.at_point(x).denominator.at(x)
    }

    /// Values of objective `k` that are nearer than this to that of `x` are the same.
    pub fn rounding(&self, k: usize, x: &[f64]) -> f64 {
        let gain = &self.run.gains[k];
        let denominator = gain.at_point(x).denominator.at(x);
        let rounding = EQUAL * gain.numerator.size_at(x) / denominator;
        match self.margin(k, x) / denominator {
            step if step > 0.0 && gain.above.is_fixed() => rounding.min(step / 2.0),
            _ => rounding,
        }
    }

    /// The row of a level, and the value that an admitted point passes.
    fn demand(&self, k: usize, level: Level) -> Option<(Affine, f64)> {
        let gain = &self.run.gains[k];
        Some(match level {
            Level::Any => return None,
            Level::AsGoodAs(x) => {
                (gain.hold(x), gain.value(x) - self.rounding(k, x).max(f64::MIN_POSITIVE))
            }
            Level::BetterThan(x) => {
                (gain.hold(x).shifted(-self.margin(k, x)), gain.value(x) + self.rounding(k, x))
            }
            Level::Above(value) => (gain.level(value), value - GAIN * value.abs().max(1.0)),
        })
    }

    /// The point that is best in objective `k`, of those that reach every level.
    pub fn best(&mut self, k: usize, levels: &[Level]) -> Result<Option<Vec<f64>>, Trouble> {
        let gain = &self.run.gains[k];
        let least: Vec<f64> = (0..levels.len())
            .map(|i| self.demand(i, levels[i]).map_or(f64::NEG_INFINITY, |demand| demand.1))
            .collect();
        let admitted = self
            .met
            .iter()
            .filter(|(values, _)| values.iter().zip(&least).all(|(own, least)| own > least));
        let mut best = admitted.max_by(|a, b| a.0[k].total_cmp(&b.0[k])).map(|(_, x)| x.clone());
        let mut others = levels.to_vec();
        others[k] = Level::Any;
        // Dinkelbach's iteration, which ends at once for a linear objective.
        loop {
            let own = best.as_deref().map_or(levels[k], Level::BetterThan);
            let (objective, bar) = match self.demand(k, own) {
                Some((form, value)) => (form, Some(value)),
                None => (gain.numerator.clone(), None),
            };
            let is_linear = gain.as_linear().is_some();
            let step =
                if is_linear { STEP_SHARE * self.steps[k][0] / gain.above.constant } else { 0.0 };
            let least = match own {
                Level::Any => f64::NEG_INFINITY,
                // With no step, a tie would pass for a gain.
                Level::BetterThan(x) if self.margin(k, x) == 0.0 => EQUAL * objective.size_at(x),
                Level::AsGoodAs(x) => -EQUAL * objective.size_at(x),
                _ => 0.0,
            };
            let found = self.maximize(&objective, least, step, &others)?;
            match found.filter(|x| bar.is_none_or(|bar| gain.value(x) > bar)) {
                Some(x) if is_linear => return Ok(Some(x)),
                Some(x) => best = Some(x),
                None => return Ok(best),
            }
        }
    }

    /// An efficient point that is as good as `x` in every objective.
    pub fn settle(&mut self, mut x: Vec<f64>, ranges: &[f64]) -> Result<Vec<f64>, Trouble> {
        loop {
            let mut sum = Affine::default();
            let mut least = f64::INFINITY;
            for (k, gain) in self.run.gains.iter().enumerate() {
                let weight = 1.0 / (gain.at_point(&x).denominator.at(&x) * ranges[k]);
                sum = sum.plus(weight, &gain.hold(&x));
                least = least.min(weight * self.margin(k, &x));
            }
            let levels = vec![Level::AsGoodAs(&x); ranges.len()];
            let least = least.max(EQUAL * sum.size_at(&x));
            let found = self.maximize(&sum, least, 0.0, &levels)?;
            let gains = |y: &Vec<f64>| {
                let mut gains = self.run.gains.iter().enumerate();
                gains.any(|(k, gain)| gain.value(y) > gain.value(&x) + self.rounding(k, &x))
            };
            match found.filter(gains) {
                Some(y) => x = y,
                None => return Ok(x),
            }
        }
    }

    /// The point that reaches the levels and has the largest `objective`, if that is `least` or more.
    fn maximize(
        &mut self,
        objective: &Affine,
        least: f64,
        step: f64,
        levels: &[Level],
    ) -> Result<Option<Vec<f64>>, Trouble> {
        let run = self.run;
        let demands: Vec<(usize, (Affine, f64))> =
            (0..levels.len()).filter_map(|k| Some((k, self.demand(k, levels[k])?))).collect();
        let rows: Vec<Affine> = demands.iter().map(|(_, (row, _))| row.clone()).collect();
        let admits = |x: &[f64]| {
            demands.iter().all(|(k, (_, least))| run.gains[*k].value(x) > *least)
                && run.region.holds(x, TIGHT)
        };
        if let Some(brancher) = &mut self.brancher {
            let goal = Goal { rows: &rows, admits: &admits, objective, least, step };
            let mut note = |x: &[f64]| self.met.push((run.values(x), x.to_vec()));
            match brancher.best(&run.solver.clock, &goal, &mut note) {
                Err(Trouble::Numerical(_)) => self.brancher = None,
                result => return result,
            }
        }
        let mut program = self.region.with(rows);
        for _ in 0..2 {
            let x = match run.solver.maximize(&program, objective)? {
                Outcome::Infeasible => return Ok(None),
                Outcome::Unbounded => {
                    return Err(Trouble::Numerical("a box has no best point".into()));
                }
                Outcome::Optimal(x) if objective.at(&x) < least => return Ok(None),
                Outcome::Optimal(x) => x,
            };
            if admits(&x) {
                return Ok(Some(x));
            }
            self.is_exact = false;
            for (k, (row, _)) in &demands {
                if let Level::BetterThan(_) = levels[*k] {
                    program.require(row.clone().shifted(-GAIN * row.size_at(&x)));
                }
            }
        }
        Err(Trouble::Numerical("a strict gain could not be told from rounding".into()))
    }
}

/// The product of the steps that a numerator and its denominator move in.
fn step(numerator: &Affine, denominator: &Affine) -> Option<f64> {
    let coefficients = |form: &Affine| form.terms().iter().map(|term| term.1).collect::<Vec<f64>>();
    if denominator.is_fixed() {
        return Some(lattice::common_step(coefficients(numerator))? * denominator.constant);
    }
    let own =
        |form: &Affine| lattice::common_step(coefficients(form).into_iter().chain([form.constant]));
    Some(own(numerator)? * own(denominator)?)
}
