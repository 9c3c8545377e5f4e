//! `weighted-sum`: the objectives added up, each with a weight and its direction's sign.
//!
//! ```text
//! max Σ wₖ·sₖ·fₖ(x)
//! ```
//!
//! A sum of ratios can have many local optima. It is a constant less the weighted shortfalls from
//! each objective's best, which is a regret, and so the exact search proves its optimum.

use crate::frame::{
    About, Figure, Findings, Goals, Halt, Key, Kind, Local, Plan, Pricing, Run, keys, spans,
};
use crate::lp::{Affine, Optimum, Program};
use crate::model::Diagnostic;
use crate::reduce::End;
use crate::report::Solution;
use crate::search::regret::{Hinge, Regret, Term};
use crate::tolerance::SAME;

const WEIGHTS: Key = Key::new(
    "weights",
    "Weights",
    Kind::List,
    "One for each objective, in their order. Each is 1 unless you set them.",
);
const SCALE: Key = Key::new(
    "scale",
    "Measure objectives",
    Kind::Choice(&[("none", "in their own units"), ("range", "as a share of the front range")]),
    "What each objective is divided by, so that different units can be added.",
);

pub const ABOUT: About = About {
    name: "weighted-sum",
    label: "Weighted sum",
    advice: "Maximises a weighted sum of the objectives. It is simple, but no weights reach a dent in the front.",
    score_name: "Weighted sum",
    figure: Figure::Case,
    goals: Goals::Ignored,
    keys: &[keys::CASE, WEIGHTS, SCALE],
};

struct WeightedSum {
    /// What each gain is multiplied by.
    factors: Vec<f64>,
    /// The linear objectives' part of the sum.
    linear: Affine,
    /// The objectives that count and are not linear.
    ratios: Vec<usize>,
}

pub fn plan(run: &Run) -> Result<Box<dyn Plan>, Halt> {
    let count = run.gains.len();
    let mut factors = WEIGHTS.list(run.model).unwrap_or_else(|| vec![1.0; count]);
    if factors.len() != count || factors.iter().any(|weight| *weight < 0.0) {
        let error = Diagnostic::error(
            format!(
                "This method needs one weight for each of the {count} objectives, each 0 or more."
            ),
            "A minimised objective is subtracted already, so its weight is positive too.",
        );
        return Err(Halt::invalid(error.at(run.model.settings.place_of("weights"))));
    }
    if SCALE.word(run.model) == "range" {
        let payoff = run.payoff()?;
        for (k, factor) in factors.iter_mut().enumerate() {
            let width = spans::front(run, &payoff, k).width();
            if width > SAME * run.gains[k].unit(&payoff[k].x) {
                *factor /= width;
            }
        }
    }
    let mut sum = WeightedSum { factors, linear: Affine::default(), ratios: Vec::new() };
    for (k, gain) in run.gains.iter().enumerate().filter(|(k, _)| sum.factors[*k] > 0.0) {
        match gain.as_linear() {
            Some(form) => sum.linear = sum.linear.plus(sum.factors[k], &form),
            None => sum.ratios.push(k),
        }
    }
    Ok(Box::new(sum))
}

impl Plan for WeightedSum {
    fn search(&self, run: &Run, findings: &mut Findings) -> Result<(), Halt> {
        findings.search.multipliers =
            (0..self.factors.len()).map(|k| run.sign(k) * self.factors[k]).collect();
        let linear = End::linear(self.linear.clone());
        if self.ratios.is_empty() {
            let x = match run.solver.journal.record("The weighted sum", || run.optimum(&linear))? {
                Optimum::Reached(x) => x,
                Optimum::Infeasible => return Err(Halt::EmptyRegion),
                _ => return Err(self.no_best(run)),
            };
            findings.set_best(&run.break_tie(run.region.with([linear.hold(&x)]), x));
            return Ok(());
        }
        let mut parts: Vec<(&str, &End, f64)> =
            self.ratios.iter().map(|k| (run.name(*k), &run.gains[*k], self.factors[*k])).collect();
        parts.extend((!self.linear.is_fixed()).then_some(("the linear objectives", &linear, 1.0)));
        let mut ceiling = if self.linear.is_fixed() { self.linear.constant } else { 0.0 };
        let mut terms = Vec::new();
        for (name, end, factor) in parts {
            let best = run.supremum(end)?;
            if best.is_infinite() {
                return Err(self.no_best(run));
            }
            ceiling += factor * best;
            terms.push(Term::new(name, 1.0, vec![Hinge::under(end, best, factor)]));
        }
        let regret = Regret::new(1.0, terms);
        findings.ceiling = Some(ceiling);
        let x = regret.minimize(run, &run.region, run.any_point()?, findings)?;
        findings.set_best(&run.break_tie(regret.hold(&run.region, &x), x));
        Ok(())
    }

    fn appraise(&self, run: &Run, solution: &mut Solution) {
        let terms = run.values(&solution.x).into_iter().zip(&self.factors);
        solution.score = Some(terms.map(|(gain, factor)| gain * factor).sum::<f64>() + 0.0);
    }

    fn pricing(&self, run: &Run, region: &Program, _: usize, x: &[f64]) -> Pricing {
        let mut tangent = self.linear.clone();
        for k in &self.ratios {
            tangent = tangent.plus(self.factors[*k], &run.gains[*k].tangent(x));
        }
        let local = Local::score(region.clone(), End::linear(tangent), 1.0);
        Pricing::Local(Box::new(Local { is_exact: self.ratios.is_empty(), ..local }))
    }
}

impl WeightedSum {
    /// Blames the first objective that has no best.
    fn no_best(&self, run: &Run) -> Halt {
        let mut counted = (0..self.factors.len()).filter(|k| self.factors[*k] > 0.0);
        let unlimited =
            counted.clone().find(|k| run.supremum(&run.gains[*k]).is_ok_and(f64::is_infinite));
        let blamed = unlimited
            .and_then(|k| run.best(k).err())
            .or_else(|| counted.find_map(|k| run.best(k).err()));
        blamed.unwrap_or_else(|| Halt::unbounded(run.no_efficient_point()))
    }
}
