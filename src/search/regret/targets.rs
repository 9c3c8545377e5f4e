//! Goals whose targets are intervals, with the regret that they add up to.

use super::{Regret, Term};
use crate::frame::{Findings, Halt, Run};
use crate::model::{Diagnostic, Interval};
use crate::reduce::End;
use crate::report::{Achievement, Solution};
use crate::tolerance::REPORTED_ZERO;

struct Aim {
    target: Interval,
    ends: [End; 2],
    range: Option<Interval>,
}

pub struct Targets {
    pub regret: Regret,
    aims: Vec<Aim>,
}

impl Targets {
    pub fn new(gamma: f64) -> Self {
        Self { regret: Regret::new(gamma, Vec::new()), aims: Vec::new() }
    }

    /// Objective `k`'s target and weight. With no goal the target runs from its worst to its best.
    pub fn of_objective(run: &Run, k: usize, default_weight: f64) -> Result<(Interval, f64), Halt> {
        match &run.model.objectives[k].goal {
            Some(goal) => Ok((goal.target.interval(), goal.weight.unwrap_or(default_weight))),
            None => run
                .best(k)
                .and_then(|_| run.range(k))
                .map(|range| (range.interval(), default_weight)),
        }
    }

    pub fn add(&mut self, term: Term, target: Interval, ends: [&End; 2], range: Option<Interval>) {
        self.regret.terms.push(term);
        self.aims.push(Aim { target, ends: ends.map(End::clone), range });
    }

    /// Breaks the tie among the points as good as `x`, and says when the targets decided nothing.
    pub fn settle(&self, run: &Run, x: Vec<f64>, findings: &mut Findings) {
        let x = run.break_tie(self.regret.hold(&run.region, &x), x);
        findings.set_best(&x);
        if self.regret.at(&x) <= REPORTED_ZERO * self.regret.tolerance(&x) {
            let has_goals = run.model.objectives.iter().any(|objective| objective.goal.is_some());
            findings.diagnostics.push(Diagnostic::note(
                "The regret is 0, so the targets leave a choice. Among the points that tie, this one favours the earlier objectives.",
                if has_goals { "Tighten the targets to let them decide." } else { "The default targets run from worst to best, which every point meets. Set tighter ones." },
            ));
        }
    }

    pub fn appraise(&self, solution: &mut Solution) {
        let x = &solution.x;
        let achievement = |(term, aim): (&Term, &Aim)| {
            let achieved = Interval::new(aim.ends[0].value(x), aim.ends[1].value(x));
            let judged = Achievement::new(&term.name, aim.target, achieved, None);
            Achievement {
                range: aim.range,
                regret: Some(term.at(x)),
                weight: Some(term.weight),
                ..judged
            }
        };
        solution.goals = self.regret.terms.iter().zip(&self.aims).map(achievement).collect();
        solution.score = Some(self.regret.at(x));
    }
}
