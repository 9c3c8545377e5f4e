//! `goal`: classical goal programming, weighted, Chebyshev, blended and lexicographic.
//!
//! ```text
//! for each priority in turn, holding the earlier ones:   min γ·Σ w·d + (1 − γ)·max w·d
//! ```

use crate::frame::{
    About, Figure, Findings, Goals, Halt, Key, Kind, Plan, Pricing, Run, keys, spans,
};
use crate::lp::Program;
use crate::model::{Diagnostic, Goal};
use crate::report::{Achievement, Solution};
use crate::search::regret::{Hinge, Regret, Term};
use crate::sorting;
use crate::tolerance::ROUNDING;

const GAMMA: Key = keys::gamma(1.0);
const SCALE: Key = Key::new(
    "scale",
    "Measure deviations",
    Kind::Choice(&[
        ("none", "in their own units"),
        ("target", "as a share of the target"),
        ("range", "as a share of the front range"),
    ]),
    "What each deviation is divided by, so that goals in different units can be added.",
);

pub const ABOUT: About = About {
    name: "goal",
    label: "Goal programming",
    advice: "Minimises the misses from your targets, by weight and by priority. Use it when you know what you want.",
    score_name: "Weighted deviation",
    figure: Figure::Case,
    goals: Goals::Ranked,
    keys: &[keys::CASE, GAMMA, SCALE],
};

/// One regret for each priority, most urgent first.
struct Levels(Vec<(u32, Regret)>);

/// The goals with their objectives' indices, by priority.
fn ranked<'a>(run: &Run<'a>) -> Vec<(u32, usize, &'a Goal)> {
    let goals = run
        .model
        .objectives
        .iter()
        .enumerate()
        .filter_map(|(k, objective)| Some((k, objective.goal.as_ref()?)));
    let mut goals: Vec<_> = goals.map(|(k, goal)| (goal.priority.unwrap_or(1), k, goal)).collect();
    sorting::sort_by_key(&mut goals, |(priority, ..)| *priority);
    goals
}

pub fn plan(run: &Run) -> Result<Box<dyn Plan>, Halt> {
    let goals = ranked(run);
    if goals.is_empty() {
        let error = Diagnostic::error(
            "Goal programming needs at least one goal.",
            "Give an objective a target, as in `goal profit >= 36`.",
        );
        return Err(Halt::invalid(error.at(run.model.settings.origin.place)));
    }
    let scale = SCALE.word(run.model);
    let payoff = if scale == "range" { run.payoff()? } else { Vec::new() };
    let term = |(_, k, goal): &(u32, usize, &Goal)| {
        let (value, target) = (run.gains[*k].signed(run.sign(*k)), goal.target.interval());
        let divisors = match scale {
            "target" => [target.low.abs(), target.high.abs()],
            "range" => {
                [Some(spans::front(run, &payoff, *k).width())
                    .filter(|w| *w > ROUNDING * value.unit(&payoff[*k].x))
                    .unwrap_or(0.0); 2]
            }
            _ => [1.0; 2],
        };
        let scales = divisors
            .map(|divisor| goal.weight.unwrap_or(1.0) / if divisor == 0.0 { 1.0 } else { divisor });
        Term::new(run.name(*k), 1.0, Hinge::outside(&value, &value, target, scales))
    };
    let level = |goals: &[(u32, usize, &Goal)]| {
        (goals[0].0, Regret::new(GAMMA.number(run.model), goals.iter().map(term).collect()))
    };
    Ok(Box::new(Levels(goals.chunk_by(|a, b| a.0 == b.0).map(level).collect())))
}

impl Plan for Levels {
    fn search(&self, run: &Run, findings: &mut Findings) -> Result<(), Halt> {
        let mut region = run.region.clone();
        let mut x = run.any_point()?;
        let mut first_search = None;
        for (index, (priority, regret)) in self.0.iter().enumerate() {
            if self.0.len() > 1 {
                run.solver.journal.set_prefix(format!("Priority {priority}. "));
            }
            let found = regret.minimize(run, &region, x, findings);
            // The bound belongs to `score`, which is the first level's.
            findings.search = first_search.get_or_insert_with(|| findings.search.clone()).clone();
            x = found?;
            if index + 1 < self.0.len() && !regret.holds_exactly(&x) {
                findings.diagnostics.push(Diagnostic::warning(
                    format!("Priority {priority} adds up ratios, so later levels were solved with none of its ratios allowed to get worse."),
                    "If it has other optima, one of them could suit the later levels better. With gamma=0 the hold is exact.",
                ));
            }
            region = regret.hold(&region, &x);
        }
        findings.set_best(&run.break_tie(region, x));
        Ok(())
    }

    fn pricing(&self, _: &Run, region: &Program, _: usize, x: &[f64]) -> Pricing {
        self.0[0].1.pricing(region, x, 1.0)
    }

    fn appraise(&self, run: &Run, solution: &mut Solution) {
        solution.levels = self.0.iter().map(|(_, regret)| regret.at(&solution.x)).collect();
        solution.score = solution.levels.first().copied();
        let achievement = |(priority, k, goal): (u32, usize, &Goal)| {
            let figure = solution.objectives[k];
            let judged = Achievement::new(
                run.name(k),
                goal.target.interval(),
                figure.interval(),
                Some(figure.value),
            );
            Achievement { priority: Some(priority), weight: goal.weight.or(Some(1.0)), ..judged }
        };
        solution.goals = ranked(run).into_iter().map(achievement).collect();
    }
}
