//! `max-min`: Zimmermann's fuzzy programming, as in section 5 of Nayak and Ojha.
//!
//! ```text
//! max λ   subject to   (fₖ(x) − badₖ)/(goodₖ − badₖ) ≥ λ,   0 ≤ λ ≤ 1
//! ```

use crate::frame::{About, Figure, Findings, Goals, Halt, Plan, Point, Pricing, Run, keys, spans};
use crate::lp::Program;
use crate::model::Interval;
use crate::report::Solution;
use crate::search::regret::{Hinge, Memberships, Regret, Term};

pub const ABOUT: About = About {
    name: "max-min",
    label: "Max–min compromise (Zimmermann)",
    advice: "Makes the least satisfied objective as satisfied as it can be. Use it for one fair compromise.",
    score_name: "Satisfaction (λ)",
    figure: Figure::Case,
    goals: Goals::Fuzzy { weighted: false },
    keys: &[keys::CASE, keys::RANGE],
};

struct MaxMin {
    memberships: Memberships,
    payoff: Vec<Point>,
}

pub fn plan(run: &Run) -> Result<Box<dyn Plan>, Halt> {
    let count = run.gains.len();
    let open: Vec<usize> =
        (0..count).filter(|k| Memberships::stated(run, *k).1.is_none()).collect();
    let needs_payoff = !open.is_empty() && keys::RANGE.word(run.model) == "front";
    let payoff = if needs_payoff { run.payoff()? } else { Vec::new() };
    let mut defaults = vec![Interval::new(0.0, 0.0); count];
    if !open.is_empty() {
        for (k, span) in open.iter().zip(spans::chosen(run, &payoff, &open)?) {
            defaults[*k] = span;
        }
    }
    let memberships = Memberships::new(run, |k| Ok(defaults[k].high), |k| Ok(defaults[k].low))?;
    Ok(Box::new(MaxMin { memberships, payoff }))
}

impl Plan for MaxMin {
    fn search(&self, run: &Run, findings: &mut Findings) -> Result<(), Halt> {
        findings.payoff = self.payoff.clone();
        let (region, start) = self.memberships.within_limits(run, |_| true)?;
        let regret = self.regret(run);
        findings.ceiling = Some(1.0);
        let x = regret.minimize(run, &region, start, findings)?;
        findings.set_best(&run.break_tie(regret.hold(&region, &x), x));
        findings.search.nodes = None;
        Ok(())
    }

    fn pricing(&self, run: &Run, region: &Program, _: usize, x: &[f64]) -> Pricing {
        let limits = self.memberships.limits(run, |_| true);
        self.regret(run).pricing(&region.with(limits), x, -1.0)
    }

    fn appraise(&self, run: &Run, solution: &mut Solution) {
        solution.goals = self.memberships.achievements(run, solution);
        solution.score = solution.goals.iter().filter_map(|goal| goal.membership).reduce(f64::min);
    }
}

impl MaxMin {
    /// 1 − λ
    fn regret(&self, run: &Run) -> Regret {
        let shortfall = |(k, span): (usize, Interval)| {
            let hinge = Hinge::under(&run.gains[k], span.high, 1.0 / span.width());
            Term::new(run.name(k), 1.0, vec![hinge])
        };
        Regret::new(0.0, self.memberships.graded().map(shortfall).collect())
    }
}
