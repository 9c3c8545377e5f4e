//! `bilevel`: Chakraborti and Biswas, "Mixed 0–1 Goal Programming Approach to Interval-Valued
//! Bilevel Programming Problems via Bio-Inspired Computational Algorithm".
//!
//! The goals are both objectives and each variable of the leader. With dL = low − tL and dU = high − tU:
//!
//! ```text
//! min γ·Σ w·r + (1 − γ)·max r,   r = min(dL⁻ + dU⁺, dL⁺ + dU⁻)
//! ```
//!
//! This is a compromise and no Stackelberg solution, so the follower's best reply is reported too.

use crate::frame::{About, Figure, Findings, Goals, Halt, Key, Kind, Plan, Pricing, Run, keys};
use crate::lp::{Affine, Optimum, Program};
use crate::model::{Diagnostic, Interval};
use crate::reduce::{End, improve};
use crate::report::{Reply, Solution, figure, point_text};
use crate::search::regret::{Hinge, Targets, Term};
use crate::tolerance::SAME;

const GAMMA: Key = keys::gamma(0.5);
const ALGORITHM: Key = Key::new(
    "algorithm",
    "Algorithm",
    Kind::Choice(&[("exact", "exact, with proof"), ("ga", "genetic algorithm")]),
    "How the least regret is sought.",
);

pub const ABOUT: About = About {
    name: "bilevel",
    label: "Leader and follower (Chakraborti & Biswas)",
    advice: "Finds a compromise between a leader and a follower who each control some of the variables.",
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

struct Bilevel {
    leader: usize,
    led: Vec<usize>,
    targets: Targets,
}

pub fn plan(run: &Run) -> Result<Box<dyn Plan>, Halt> {
    let model = run.model;
    let leader = run.leader()?;
    let led: Vec<usize> = (0..model.variables.len()).filter(|j| model.variables[*j].led).collect();
    let default_weight = 1.0 / (2 + led.len()) as f64;
    let mut targets = Targets::new(GAMMA.number(model));
    for (k, [low, high]) in run.ends.iter().enumerate() {
        let (target, weight) = Targets::of_objective(run, k, default_weight)?;
        targets.add(term(run.name(k), weight, low, high, target), target, [low, high], None);
    }
    let bests = if led.iter().any(|j| model.variables[*j].goal.is_none()) {
        run.payoff()?
    } else {
        Vec::new()
    };
    for j in led.iter().copied() {
        let (variable, form) = (&model.variables[j], Affine::column(j));
        let goal = variable.goal.as_ref();
        let target = goal.map_or_else(
            || Interval::hull(bests.iter().map(|best| best.x[j])),
            |goal| goal.target.interval(),
        );
        let weight = goal.and_then(|goal| goal.weight).unwrap_or(default_weight);
        let range = run
            .solver
            .span(&run.region.closed(), &form)?
            .map(|(low, high)| Interval::new(low, high));
        let end = End::linear(form);
        targets.add(term(&variable.name, weight, &end, &end, target), target, [&end, &end], range);
    }
    Ok(Box::new(Bilevel { leader, led, targets }))
}

/// z = 1 asks for the interval to lie inside the target, z = 0 for it to cover the target.
fn term(name: &str, weight: f64, low: &End, high: &End, target: Interval) -> Term {
    let inside = Term::new(name, weight, Hinge::outside(low, high, target, [1.0; 2]));
    if low == high || target.width().is_infinite() {
        return inside;
    }
    inside.or_else(vec![Hinge::over(low, target.low, 1.0), Hinge::under(high, target.high, 1.0)])
}

impl Plan for Bilevel {
    fn search(&self, run: &Run, findings: &mut Findings) -> Result<(), Halt> {
        let regret = &self.targets.regret;
        let x = match ALGORITHM.word(run.model) {
            "ga" => regret.evolve(run, findings)?,
            _ => regret.minimize(run, &run.region, run.any_point()?, findings)?,
        };
        self.targets.settle(run, x, findings);
        let name = run.name(1 - self.leader);
        let names: Vec<&str> = run.model.variables.iter().map(|v| v.name.as_str()).collect();
        let (message, hint) = match self.best_reply(run, &findings.points[0].x) {
            Some(reply) if reply.gain == 0.0 => return Ok(()),
            Some(reply) => (
                format!(
                    "This is a compromise: left alone, the follower could improve {name} by {} at its optimistic end.",
                    figure(reply.gain)
                ),
                format!("Its best reply is {}.", point_text(&names, &reply.x)),
            ),
            None => (
                format!("No best reply was found for {name}."),
                "Bound the follower's variables.".into(),
            ),
        };
        findings.diagnostics.push(Diagnostic::note(message, hint));
        Ok(())
    }

    fn pricing(&self, run: &Run, region: &Program, _: usize, x: &[f64]) -> Pricing {
        match ALGORITHM.word(run.model) {
            "ga" => Pricing::GENETIC,
            _ => self.targets.regret.pricing(region, x, 1.0),
        }
    }

    fn appraise(&self, run: &Run, solution: &mut Solution) {
        self.targets.appraise(solution);
        for (goal, term) in solution.goals.iter_mut().zip(&self.targets.regret.terms) {
            goal.z = Some(u8::from(term.takes_first_side(&solution.x)));
        }
        solution.reply = self.best_reply(run, &solution.x);
    }
}

impl Bilevel {
    /// The follower's best by its optimistic end, with ties settled in the leader's favour.
    fn best_reply(&self, run: &Run, x: &[f64]) -> Option<Reply> {
        let follower = 1 - self.leader;
        let gain = &run.gains[follower];
        let mut region = run.region.clone();
        for &j in &self.led {
            region.columns[j].low = x[j];
            region.columns[j].high = x[j];
        }
        let Ok(Optimum::Reached(y)) = gain.maximize(&run.solver, &region, None) else {
            return None;
        };
        let (y, _) =
            improve(&run.solver, region.with([gain.hold(&y)]), y, [&run.gains[self.leader]]);
        let gained = Some(gain.value(&y) - gain.value(x)).filter(|by| *by > SAME * gain.unit(x));
        let reply =
            Reply { follower, objectives: run.figures(&y), gain: gained.unwrap_or(0.0), x: y };
        run.allows(&reply.x).then_some(reply)
    }
}
