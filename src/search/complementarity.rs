//! The leader's best among the follower's best replies, by branching on complementary slackness.
//!
//! Each of the follower's rows is tight, or else has no multiplier. A node has settled that for some
//! rows. Its multipliers fit an interval of λ, and "the follower's figure lies in that interval" is
//! two linear rows. So the leader's program at a node is an ordinary one, and bounds all below it.

use super::follower::Follower;
use crate::frame::{Findings, Run};
use crate::lp::{Affine, Optimum, Program, Row, Trouble};
use crate::model::Interval;
use crate::reduce::End;
use crate::tolerance::{GAIN, PRUNING_SHARE, SAME, TIGHT};

/// The follower's true reply is tried at one node in this many.
const NODES_PER_REPLY: usize = 16;
/// Where the leader's program has no optimum, a point this many times further out than the data guides the branching.
const FAR: f64 = 1e3;

#[derive(Clone, Copy, PartialEq)]
enum Choice {
    Open,
    Tight,
    NoMultiplier,
}

#[derive(Clone)]
struct Node {
    choices: Vec<Choice>,
    /// The side of 0 that λ is on.
    side: f64,
    /// `None` where it must be worked out anew.
    lambdas: Option<Interval>,
    bound: f64,
}

/// What the search comes to. Figures are the leader's gains.
pub struct Verdict {
    pub best: Option<Vec<f64>>,
    /// A better figure that replies approach but never reach; infinite if there is no limit.
    pub approached: Option<f64>,
}

pub struct Search<'a> {
    run: &'a Run<'a>,
    leader: usize,
    gain: &'a End,
    follower: &'a Follower<'a>,
    best: Option<Vec<f64>>,
    approached: f64,
    open: Vec<Node>,
}

impl<'a> Search<'a> {
    pub fn new(run: &'a Run<'a>, leader: usize, follower: &'a Follower<'a>) -> Self {
        let choice = |row: &Row| if row.equal { Choice::Tight } else { Choice::Open };
        let choices: Vec<Choice> = follower.rows.iter().map(choice).collect();
        let has_two_sides = follower.has_ratio() && follower.gain.is_piecewise();
        let sides: &[f64] = if has_two_sides { &[-1.0, 1.0] } else { &[1.0] };
        let root = |side: &f64| Node {
            choices: choices.clone(),
            side: *side,
            lambdas: None,
            bound: f64::INFINITY,
        };
        let open = sides.iter().map(root).collect();
        Self {
            run,
            leader,
            gain: &run.gains[leader],
            follower,
            best: None,
            approached: f64::NEG_INFINITY,
            open,
        }
    }

    /// Keeps the best point, the bound and the count of nodes current in the findings.
    pub fn run(mut self, findings: &mut Findings) -> Result<Verdict, Trouble> {
        let mut count = 0;
        let mut first_bound = f64::INFINITY;
        while let Some(node) = self.most_promising() {
            if !self.could_gain(node.bound) {
                break;
            }
            if first_bound.is_infinite() {
                first_bound = node.bound;
            }
            self.publish(findings, node.bound, count);
            let closed = (first_bound - node.bound) / (first_bound - self.reached());
            findings.progress(if closed > 0.0 { closed } else { 0.0 });
            self.expand(node, count % NODES_PER_REPLY == 0)?;
            count += 1;
        }
        self.publish(findings, self.reached(), count);
        let is_beaten = self
            .best
            .as_ref()
            .is_some_and(|x| self.approached <= self.gain.value(x) + SAME * self.gain.unit(x));
        let approached =
            Some(self.approached).filter(|limit| *limit > f64::NEG_INFINITY && !is_beaten);
        Ok(Verdict { best: self.best, approached })
    }

    fn publish(&self, findings: &mut Findings, bound: f64, count: usize) {
        if let Some(x) = &self.best {
            findings.set_best(x);
        }
        findings.search.bound = bound.is_finite().then(|| self.run.sign(self.leader) * bound + 0.0);
        findings.search.nodes = Some(count);
    }

    fn most_promising(&mut self) -> Option<Node> {
        let index = (0..self.open.len())
            .max_by(|a, b| self.open[*a].bound.total_cmp(&self.open[*b].bound))?;
        Some(self.open.remove(index))
    }

    fn reached(&self) -> f64 {
        self.best.as_ref().map_or(f64::NEG_INFINITY, |x| self.gain.value(x))
    }

    fn could_gain(&self, bound: f64) -> bool {
        let margin = self.best.as_ref().map_or(0.0, |x| PRUNING_SHARE * SAME * self.gain.unit(x));
        // A point may yet reach the very figure that others only approach.
        bound > self.reached() + margin
            && bound >= self.approached
            && self.approached < f64::INFINITY
    }

    fn offer(&mut self, x: Vec<f64>) {
        if self.gain.value(&x) > self.reached() && self.run.allows(&x) {
            self.best = Some(x);
        }
    }

    fn expand(&mut self, mut node: Node, tries_reply: bool) -> Result<(), Trouble> {
        let solver = &self.run.solver;
        let multipliers = self.multipliers(&node);
        let lambda = node.choices.len();
        if node.lambdas.is_none() {
            let span = if self.follower.has_ratio() {
                solver.span(&multipliers, &Affine::column(lambda))?
            } else {
                solver.any_point(&multipliers)?.map(|_| (f64::NEG_INFINITY, f64::INFINITY))
            };
            node.lambdas = span.map(|(low, high)| Interval::new(low, high.max(low)));
        }
        let Some(lambdas) = node.lambdas else { return Ok(()) };
        let program = self.leaders_program(&node, lambdas);
        let title = "The leader's program, before the follower's replies are asked to be its best";
        let (x, is_optimum) = match solver
            .journal
            .record(title, || self.gain.maximize(solver, &program, None))?
        {
            Optimum::Infeasible => return Ok(()),
            Optimum::Reached(x) => {
                node.bound = self.gain.value(&x);
                (x, true)
            }
            unreached => {
                node.bound =
                    if let Optimum::Approached(limit) = unreached { limit } else { f64::INFINITY };
                let Some(x) = self.far_point(&program)? else { return Ok(()) };
                (x, false)
            }
        };
        if !self.could_gain(node.bound) {
            return Ok(());
        }
        if tries_reply && let Some(reply) = solver.journal.omit(|| self.follower.reply(&x))? {
            self.offer(reply);
        }
        let is_open = |i: &usize| node.choices[*i] == Choice::Open;
        let (weights, products) = self.complementarity(multipliers, lambdas, &x)?;
        let broken = (0..lambda).filter(is_open).filter(|i| products[*i] > 0.0);
        let mut row = broken.max_by(|a, b| products[*a].total_cmp(&products[*b]));
        if row.is_none() && is_optimum && self.is_best_reply(&x)? {
            self.offer(x);
            return Ok(());
        }
        // With a linear follower, rows that are tight throughout the node settle all of it.
        let leaned_on = (0..lambda).filter(is_open).find(|i| weights[*i] > 0.0);
        let needs_every_row = is_optimum || self.follower.has_ratio();
        row = row.or(leaned_on).or((0..lambda).find(is_open).filter(|_| needs_every_row));
        match row {
            Some(row) => self.branch(node, row),
            None if is_optimum => {
                return Err(Trouble::Numerical(
                    "a reply could not be shown to be the follower's best".into(),
                ));
            }
            None => self.approached = self.approached.max(node.bound),
        }
        Ok(())
    }

    fn branch(&mut self, mut node: Node, row: usize) {
        let mut slack = node.clone();
        slack.choices[row] = Choice::NoMultiplier;
        slack.lambdas = None;
        node.choices[row] = Choice::Tight;
        self.open.extend([slack, node]);
    }

    fn multipliers(&self, node: &Node) -> Program {
        let mut program = self.follower.multipliers(node.side);
        for (column, choice) in program.columns.iter_mut().zip(&node.choices) {
            if *choice == Choice::NoMultiplier {
                column.high = 0.0;
            }
        }
        program
    }

    fn leaders_program(&self, node: &Node, lambdas: Interval) -> Program {
        let mut program = self.run.region.clone();
        for (row, choice) in self.follower.rows.iter().zip(&node.choices) {
            if *choice == Choice::Tight && !row.equal {
                program.require(row.form.times(-1.0));
            }
        }
        let ratio = self.follower.gain.at_level(node.side);
        for (level, sign) in [(lambdas.low, 1.0), (lambdas.high, -1.0)] {
            if level.is_finite() {
                program.require(ratio.level(level).times(sign));
            }
        }
        program
    }

    /// At the λ of `x`, the multipliers that lean least on slack rows, and each times its row's slack.
    fn complementarity(
        &self,
        mut program: Program,
        lambdas: Interval,
        x: &[f64],
    ) -> Result<(Vec<f64>, Vec<f64>), Trouble> {
        let slack = |row: &Row| {
            let slack = row.form.at(x);
            if row.equal || slack <= TIGHT * row.form.size_at(x) { 0.0 } else { slack }
        };
        let slacks: Vec<f64> = self.follower.rows.iter().map(slack).collect();
        if self.follower.has_ratio() {
            let lambda = self.follower.gain.value(x).clamp(lambdas.low, lambdas.high);
            program.columns[slacks.len()].confine(lambda, lambda);
        }
        let gap = Affine::new(slacks.iter().map(|slack| -slack).enumerate(), 0.0);
        let solver = &self.run.solver;
        let title = "The follower's multipliers, with the least weight on rows that are not tight";
        let found = solver.journal.record(title, || solver.maximize(&program, &gap))?.point();
        // Rounding can put λ a hair outside its interval. Any slack row is then as good a guess as another.
        let weights = found.unwrap_or_else(|| vec![1.0; slacks.len()]);
        let size = TIGHT * self.follower.gain.numerator.size_at(x);
        let product = |(slack, weight): (&f64, &f64)| {
            if slack * weight > size { slack * weight } else { 0.0 }
        };
        let products = slacks.iter().zip(&weights).map(product).collect();
        Ok((weights, products))
    }

    /// The check that owes nothing to the multipliers: the follower's own problem is solved.
    fn is_best_reply(&self, x: &[f64]) -> Result<bool, Trouble> {
        let gain = self.follower.gain;
        Ok(match self.run.solver.journal.omit(|| self.follower.best(x))? {
            Optimum::Reached(best) => gain.value(&best) <= gain.value(x) + GAIN * gain.unit(x),
            _ => false,
        })
    }

    fn far_point(&self, program: &Program) -> Result<Option<Vec<f64>>, Trouble> {
        let solver = &self.run.solver;
        let Some(start) = solver.any_point(program)? else { return Ok(None) };
        let constants = program.rows.iter().map(|row| &row.form.constant);
        let reach = (FAR
            * start.iter().chain(constants).fold(1.0, |size, value| value.abs().max(size)))
        .ceil();
        let mut boxed = program.clone();
        for column in &mut boxed.columns {
            column.confine(-reach, reach);
        }
        Ok(Some(match self.gain.maximize(solver, &boxed, None)? {
            Optimum::Reached(x) => x,
            _ => start,
        }))
    }
}
