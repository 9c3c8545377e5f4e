//! What a method does, and what it has found so far.

use super::{Halt, Point, Pricing, Run};
use crate::lp::Program;
use crate::model::{Diagnostic, Interval};
use crate::report::{Search, Solution};
use crate::sorting;
use crate::tolerance::{NOISE, ROUNDING, SAME};
use std::time::Duration;
use web_time::Instant;

/// The least time between two words of progress.
const PAUSE: Duration = Duration::from_millis(200);

/// A method with its targets and weights worked out for one problem.
pub trait Plan {
    /// Keeps `findings` current as it goes, so that a stopped search still has an answer.
    fn search(&self, run: &Run, findings: &mut Findings) -> Result<(), Halt>;

    /// Adds what is only worth having beside a finished search.
    fn conclude(&self, _run: &Run, _findings: &mut Findings) {}

    /// Whether a dominated answer is a shortcoming.
    fn seeks_efficiency(&self) -> bool {
        true
    }

    /// What solution number `row`, which is `x`, is the optimum of on `region`.
    fn pricing(&self, run: &Run, region: &Program, _row: usize, x: &[f64]) -> Pricing {
        Pricing::on_front(run, region, 0, x)
    }

    /// Adds the method's own figures for `solution.x`.
    fn appraise(&self, _run: &Run, _solution: &mut Solution) {}

    /// Puts the solutions in their final order, and picks the preferred one.
    fn arrange(&self, run: &Run, solutions: &mut Vec<Solution>) -> Option<usize> {
        balanced(run, solutions)
    }
}

pub type Publish<'a> = dyn Fn(f64, &Findings) + 'a;

pub struct Findings<'a> {
    pub points: Vec<Point>,
    pub payoff: Vec<Point>,
    pub search: Search,
    /// Where the score is this less a regret, the search's bound on the regret is turned to match.
    pub ceiling: Option<f64>,
    pub diagnostics: Vec<Diagnostic>,
    publish: Option<&'a Publish<'a>>,
    /// When progress is next told.
    due: Instant,
}

impl<'a> Findings<'a> {
    pub fn new(publish: Option<&'a Publish<'a>>) -> Self {
        let (points, payoff, diagnostics) = Default::default();
        Self {
            points,
            payoff,
            search: Search::default(),
            ceiling: None,
            diagnostics,
            publish,
            due: Instant::now() + PAUSE,
        }
    }

    /// Makes `x` the one solution so far.
    pub fn set_best(&mut self, x: &[f64]) {
        self.points = vec![Point::new(x.to_vec(), false)];
    }

    /// Says how far the search is, from 0 to 1. Cheap enough to call at every step.
    pub fn progress(&mut self, fraction: f64) {
        let Some(publish) = self.publish else { return };
        let start = Instant::now();
        if start >= self.due {
            publish(fraction, self);
            // A large front takes long to describe, and most of the time must go to the search.
            self.due = Instant::now() + PAUSE.max(4 * start.elapsed());
        }
    }
}

/// The first solution with the largest smallest achievement, each objective scaled over the solutions.
pub fn balanced(run: &Run, solutions: &[Solution]) -> Option<usize> {
    let mut least = vec![1.0_f64; solutions.len()];
    for (k, cut) in run.cuts.iter().enumerate() {
        let values = || solutions.iter().map(|solution| cut.sign() * solution.objectives[k].value);
        let span = Interval::hull(values());
        if span.width() > SAME * span.low.abs().max(span.high.abs()) {
            for (least, value) in least.iter_mut().zip(values()) {
                *least = least.min((value - span.low) / span.width());
            }
        }
    }
    let best = Interval::hull(least.iter().copied()).high;
    least.iter().position(|achievement| *achievement >= best - ROUNDING)
}

/// Sorts from the best of objective `first`, then by the others in their order. With `merges`, of
/// rows that have the same values only one is kept.
pub fn sort_rows(run: &Run, first: usize, merges: bool, solutions: &mut Vec<Solution>) {
    let same = if merges { SAME } else { NOISE };
    // Ranks stand in for values, since "nearly the same" is no order to sort by.
    let mut ranks: Vec<Vec<usize>> = vec![Vec::new(); solutions.len()];
    for k in [first].into_iter().chain((0..run.gains.len()).filter(|k| *k != first)) {
        let gain = |i: usize| run.sign(k) * solutions[i].objectives[k].value + 0.0;
        let mut order: Vec<usize> = (0..solutions.len()).collect();
        sorting::sort_by(&mut order, |a, b| gain(*b).total_cmp(&gain(*a)));
        let mut rank = 0;
        for (position, i) in order.iter().enumerate() {
            if gain(order[rank]) - gain(*i) > same * run.gains[k].unit(&solutions[*i].x) {
                rank = position;
            }
            ranks[*i].push(rank);
        }
    }
    let mut ranked: Vec<(Vec<usize>, Solution)> =
        ranks.into_iter().zip(solutions.drain(..)).collect();
    sorting::sort_by(&mut ranked, |a, b| a.0.cmp(&b.0));
    ranked.dedup_by(|a, b| merges && a.0 == b.0);
    solutions.extend(ranked.into_iter().map(|(_, solution)| solution));
}
