//! `interval-goal`: Kumar and Pal, "Dinkelbach Approach for Solving Interval-valued Multiobjective
//! Fractional Programming Problems using Goal Programming".
//!
//! ```text
//! min γ·Σ w·r + (1 − γ)·max r,   r = max(0, tL − high) + max(0, low − tU)
//! ```

use crate::frame::{About, Figure, Findings, Goals, Halt, Key, Kind, Plan, Pricing, Run, keys};
use crate::lp::Program;
use crate::model::Diagnostic;
use crate::reduce::End;
use crate::report::{Iterate, Solution};
use crate::search::regret::{Hinge, Regret, Targets, Term};
use crate::tolerance::{EQUAL, SETTLED};

const GAMMA: Key = keys::gamma(0.5);
const ALGORITHM: Key = Key::new(
    "algorithm",
    "Algorithm",
    Kind::Choice(&[
        ("exact", "exact, with proof"),
        ("dinkelbach", "damped Dinkelbach (local)"),
        ("published", "as published (unsound)"),
        ("ga", "genetic algorithm"),
    ]),
    "How the least regret is sought.",
);

pub const ABOUT: About = About {
    name: "interval-goal",
    label: "Target intervals (Kumar & Pal)",
    advice: "Brings each objective's interval as near as it can to a target interval. Use it when targets are ranges.",
    score_name: "Regret",
    figure: Figure::BothEnds,
    goals: Goals::Intervals,
    keys: &[
        GAMMA,
        ALGORITHM,
        keys::POPULATION,
        keys::GENERATIONS,
        keys::CROSSOVER,
        keys::MUTATION,
        keys::BITS,
        keys::SEED,
    ],
};

struct IntervalGoal(Targets);

pub fn plan(run: &Run) -> Result<Box<dyn Plan>, Halt> {
    let mut targets = Targets::new(GAMMA.number(run.model));
    for (k, [low, high]) in run.ends.iter().enumerate() {
        let (target, weight) = Targets::of_objective(run, k, 1.0 / run.ends.len() as f64)?;
        let term = Term::new(run.name(k), weight, Hinge::outside(high, low, target, [1.0; 2]));
        targets.add(term, target, [low, high], None);
    }
    Ok(Box::new(IntervalGoal(targets)))
}

impl Plan for IntervalGoal {
    fn search(&self, run: &Run, findings: &mut Findings) -> Result<(), Halt> {
        let regret = &self.0.regret;
        let x = match ALGORITHM.word(run.model) {
            "published" => return as_published(run, regret, findings),
            "dinkelbach" => damped(run, regret, findings)?,
            "ga" => regret.evolve(run, findings)?,
            _ => regret.minimize(run, &run.region, run.any_point()?, findings)?,
        };
        self.0.settle(run, x, findings);
        Ok(())
    }

    fn pricing(&self, run: &Run, region: &Program, _: usize, x: &[f64]) -> Pricing {
        match ALGORITHM.word(run.model) {
            "ga" => Pricing::GENETIC,
            "published" => Pricing::Impossible(
                "The published iteration ends at no optimum, so its point has no prices.",
            ),
            _ => self.0.regret.pricing(region, x, 1.0),
        }
    }

    fn appraise(&self, _: &Run, solution: &mut Solution) {
        self.0.appraise(solution);
    }
}

fn note_step(run: &Run, regret: &Regret, x: &[f64], findings: &mut Findings) {
    findings.set_best(x);
    let history = &mut findings.search.history;
    history.push(Iterate { x: x[..run.region.columns.len()].to_vec(), score: regret.at(x) });
    let fraction = history.len() as f64 / MOST_STEPS as f64;
    findings.progress(fraction);
}

const MOST_STEPS: usize = 100;

fn damped(run: &Run, regret: &Regret, findings: &mut Findings) -> Result<Vec<f64>, Halt> {
    let start = run.any_point()?;
    note_step(run, regret, &start, findings);
    let x = regret.descend(&run.solver, &run.region, start.clone(), MOST_STEPS, &mut |x| {
        note_step(run, regret, x, findings)
    })?;
    if let Err(Halt::Unbounded(_)) = regret.reached(run, &run.region, &start, x.clone()) {
        // The descent has run away. Only the proof can say whether the least regret does too.
        let prove = || regret.minimize(run, &run.region, start, &mut Findings::new(None));
        run.solver.journal.omit(prove)?;
    }
    if regret.at(&x) > EQUAL {
        let warning = Diagnostic::warning(
            "This is a local method: a smaller regret may exist elsewhere.",
            "algorithm=exact proves the least.",
        );
        findings.diagnostics.push(warning.at(run.model.settings.place_of("algorithm")));
    }
    Ok(x)
}

/// Rows (14) and (16) as printed: `N − λ·D` is compared with a target that is in ratio units.
fn as_published(run: &Run, regret: &Regret, findings: &mut Findings) -> Result<(), Halt> {
    let warning = Diagnostic::warning(
        "The published iteration is unsound: it compares N − λD, which tends to 0, with a target in ratio units.",
        "Its true regret is shown. algorithm=exact finds the least.",
    );
    findings.diagnostics.push(warning.at(run.model.settings.place_of("algorithm")));
    let mut last: Option<Vec<f64>> = None;
    for _ in 0..MOST_STEPS {
        let row = |end: &End| {
            End::linear(last.as_ref().map_or_else(|| end.numerator.clone(), |x| end.hold(x)))
        };
        let mut x = regret
            .with_ends(row)
            .solve_linear(&run.solver, &run.region)?
            .ok_or(Halt::EmptyRegion)?;
        x.truncate(run.region.columns.len());
        note_step(run, regret, &x, findings);
        let has_settled =
            last.is_some_and(|last| last.iter().zip(&x).all(|(a, b)| (a - b).abs() < SETTLED));
        if has_settled {
            return Ok(());
        }
        last = Some(x);
    }
    let warning = Diagnostic::warning(
        format!("The iteration had not settled after {MOST_STEPS} steps."),
        "The last iterate is shown.",
    );
    findings.diagnostics.push(warning);
    Ok(())
}
