//! `split-goal`: Lachhwani, "A Revised Fuzzy Goal Programming Approach on Multi Objective Linear
//! Fractional Programming Problem". Numerator and denominator are goals of their own.
//!
//! ```text
//! min χ = Σ w·d⁻   subject to   μ + d⁻ − d⁺ = 1   (models 1 and 2),   μ + d⁻ ≥ 1   (model 3)
//! ```

use crate::frame::{
    About, Figure, Findings, Goals, Halt, Key, Kind, Local, Plan, Pricing, Run, keys, spans,
};
use crate::lp::{Affine, Label, Program};
use crate::model::{Diagnostic, Interval};
use crate::reduce::End;
use crate::report::{Achievement, Solution};
use crate::tolerance::ROUNDING;

const MODEL: Key = Key::new(
    "model",
    "Model",
    Kind::Choice(&[
        ("1", "1: weights of 1/width"),
        ("2", "2: equal weights"),
        ("3", "3: equal weights, inequalities"),
    ]),
    "The paper's three formulations. Models 2 and 3 give the same answer.",
);

pub const ABOUT: About = About {
    name: "split-goal",
    label: "Numerator and denominator goals (Lachhwani)",
    advice: "Treats each numerator and denominator as a goal of its own, in one LP. Its answer can be dominated.",
    score_name: "Shortfall (χ)",
    figure: Figure::Case,
    goals: Goals::Ignored,
    keys: &[keys::CASE, MODEL],
};

struct Part {
    name: String,
    form: Affine,
    span: Interval,
    /// +1 where more is better.
    sign: f64,
    weight: f64,
}

impl Part {
    /// The aspiration and the limit.
    fn ends(&self) -> [f64; 2] {
        if self.sign > 0.0 {
            [self.span.high, self.span.low]
        } else {
            [self.span.low, self.span.high]
        }
    }

    /// `width·(μ − 1)`
    fn surplus(&self) -> Affine {
        self.form.clone().shifted(-self.ends()[0]).times(self.sign)
    }
}

struct SplitGoal {
    parts: Vec<Part>,
    warnings: Vec<Diagnostic>,
}

pub fn plan(run: &Run) -> Result<Box<dyn Plan>, Halt> {
    let mut parts = Vec::new();
    let mut warnings = Vec::new();
    for k in 0..run.gains.len() {
        let (name, sign, is_ratio) = (run.name(k), run.sign(k), run.model.objectives[k].is_ratio());
        let (gain, denominator) = spans::quotient_at_best(run, k)?;
        let is_split = !denominator.is_fixed();
        for (what, form, sign) in
            [("numerator", gain.times(sign), sign), ("denominator", denominator, -sign)]
        {
            let (low, high) =
                run.solver.span(&run.region.closed(), &form)?.ok_or(Halt::EmptyRegion)?;
            let span = Interval::new(low, high);
            if span.width().is_infinite() {
                let message = format!(
                    "The {what} of {name} has no limit, and this method needs both its extremes."
                );
                let error = Diagnostic::error(
                    message,
                    "Bound the variables, or use “Max–min compromise” (`solve max-min`).",
                );
                return Err(Halt::unbounded(run.about_objective(k, error)));
            }
            if is_split && low < 0.0 {
                let message = format!(
                    "The numerator of {name} can be negative, and there the denominator's goal points the wrong way."
                );
                warnings.push(run.about_objective(
                    k,
                    Diagnostic::warning(
                        message,
                        "Compare with “Max–min compromise”, which works on the ratio itself.",
                    ),
                ));
            }
            if span.width() > ROUNDING * low.abs().max(high.abs()) {
                let weight = if MODEL.word(run.model) == "1" { 1.0 / span.width() } else { 1.0 };
                let name = if is_ratio { format!("{name} {what}") } else { name.into() };
                parts.push(Part { name, form, span, sign, weight });
            }
        }
    }
    Ok(Box::new(SplitGoal { parts, warnings }))
}

impl Plan for SplitGoal {
    fn search(&self, run: &Run, findings: &mut Findings) -> Result<(), Halt> {
        findings.diagnostics.extend_from_slice(&self.warnings);
        let (program, objective) = self.program(run, &run.region);
        let outcome = run
            .solver
            .journal
            .record("The goal program", || run.solver.maximize(&program, &objective))?;
        let x =
            outcome.point().ok_or_else(|| Halt::numerical("the goal program has no optimum"))?;
        let optima = program.with([objective.clone().shifted(-objective.at(&x))]);
        findings.set_best(&run.break_tie(optima, x));
        Ok(())
    }

    fn pricing(&self, run: &Run, region: &Program, _: usize, _: &[f64]) -> Pricing {
        let (program, objective) = self.program(run, region);
        Pricing::Local(Box::new(Local::score(program, End::linear(objective), -1.0)))
    }

    fn appraise(&self, _: &Run, solution: &mut Solution) {
        let achievement = |part: &Part| {
            let value = part.form.at(&solution.x);
            let judged = Achievement::fuzzy(
                &part.name,
                part.sign,
                part.ends(),
                Interval::new(value, value),
                value,
            );
            Achievement { range: Some(part.span), weight: Some(part.weight), ..judged }
        };
        solution.goals = self.parts.iter().map(achievement).collect();
        let shortfall =
            |part: &Part| (0.0 - part.surplus().at(&solution.x)).max(0.0) / part.span.width();
        solution.score =
            Some(self.parts.iter().fold(0.0, |sum, part| sum + part.weight * shortfall(part)));
    }
}

impl SplitGoal {
    /// The goal program, and −χ.
    fn program(&self, run: &Run, region: &Program) -> (Program, Affine) {
        let mut program = region.clone();
        let mut objective = Affine::default();
        for (i, part) in self.parts.iter().enumerate() {
            let width = part.span.width();
            let under = program.add_column(Label::Helper("d⁻", Some(i)), 0.0, f64::INFINITY);
            let row = part.surplus().plus_column(width, under);
            if MODEL.word(run.model) == "3" {
                program.require(row);
            } else {
                let over = program.add_column(Label::Helper("d⁺", Some(i)), 0.0, f64::INFINITY);
                program.require_zero(row.plus_column(-width, over));
            }
            objective = objective.plus_column(-part.weight, under);
        }
        (program, objective)
    }
}
