//! Depth-first branch and bound on a program of whole variables, for a run of related searches.
//!
//! What it learns of each variable's cost of rounding (its pseudocost) serves all later searches.

use super::dual::Mended;
use super::{Ending, Tableau, stuck, units};
use crate::lp::{Affine, Clock, Program, Row, Trouble};
use crate::tolerance::{ALIKE, LEAST_LOSS, TABLEAU_WHOLE};

/// Each open node holds a tableau, so a large one is left to the simplex crate.
const MOST_CELLS: usize = 150_000;
const MOST_OPEN_CELLS: usize = 20_000_000;
/// On an open region a dive may have no end.
const DEEPEST: usize = 20_000;
const NODES_PER_LOOK_AT_CLOCK: usize = 128;

/// What one search asks for.
pub struct Goal<'a> {
    /// Further rows, each at least 0.
    pub rows: &'a [Affine],
    /// The exact test of a whole point, of which the rows are a relaxation.
    pub admits: &'a dyn Fn(&[f64]) -> bool,
    pub objective: &'a Affine,
    /// No lower value of the objective is of use.
    pub least: f64,
    /// A better point is better by at least this.
    pub step: f64,
}

#[derive(Clone, Copy)]
struct Pseudocost {
    loss: f64,
    count: f64,
}

pub struct Brancher {
    root: Tableau,
    /// For each variable, downward and upward.
    pseudocosts: Vec<[Pseudocost; 2]>,
}

struct Node {
    tableau: Tableau,
    depth: usize,
    /// The variable that was rounded to make this node, the direction, and by how much.
    rounded: Option<(usize, usize, f64)>,
    bound: f64,
}

impl Brancher {
    /// `forms` are those that the searches' rows and objectives are made of.
    pub fn new(program: &Program, forms: &[&Affine]) -> Option<Self> {
        if program.columns.len() * program.rows.len() > MOST_CELLS {
            return None;
        }
        units::of(program, forms)?;
        let (root, _) = Tableau::new(program, &[])?;
        let unknown = [Pseudocost { loss: 0.0, count: 0.0 }; 2];
        let pseudocosts = vec![unknown; root.width()];
        Some(Self { root, pseudocosts })
    }

    /// The best admitted point. `found` hears of each point that is the best so far.
    pub fn best(
        &mut self,
        clock: &Clock,
        goal: &Goal,
        found: &mut dyn FnMut(&[f64]),
    ) -> Result<Option<Vec<f64>>, Trouble> {
        clock.check()?;
        let mut tableau = self.root.clone();
        for form in goal.rows {
            tableau.require(&Row { form: form.clone(), equal: false });
        }
        let objective = tableau.carry(goal.objective);
        let maximize =
            |tableau: &mut Tableau| match tableau.maximize(clock, &|_| vec![(objective, 1.0)])? {
                Ending::Unbounded => Err(stuck()),
                ending => Ok(ending == Ending::Optimal),
            };
        if !maximize(&mut tableau)? {
            return Ok(None);
        }
        let unit = tableau.unit(objective);
        let rounding = ALIKE * (unit + tableau.value(objective).abs());
        let mut least = goal.least;
        let mut best = None;
        let mut open = vec![Node { tableau, depth: 0, rounded: None, bound: f64::INFINITY }];
        let mut count = 0;
        while let Some(Node { mut tableau, depth, rounded, bound }) = open.pop() {
            count += 1;
            if count % NODES_PER_LOOK_AT_CLOCK == 0 {
                clock.check()?;
            }
            if depth > DEEPEST || open.len() * tableau.size() > MOST_OPEN_CELLS {
                return Err(stuck());
            }
            let cutoff = least - rounding;
            if bound < cutoff {
                continue;
            }
            let costs = tableau.carried[0].1.clone();
            let is_open = match tableau.mend(costs, &|at| at.value(objective) >= cutoff)? {
                Mended::Feasible => true,
                Mended::Blocked(..) | Mended::Dropped => false,
                Mended::Stalled => maximize(&mut tableau)? && tableau.value(objective) >= cutoff,
            };
            let value = tableau.value(objective);
            if let Some((j, direction, distance)) = rounded {
                let reached = if is_open || cutoff.is_infinite() { value } else { cutoff };
                let pseudocost = &mut self.pseudocosts[j][direction];
                pseudocost.loss += (bound - reached).max(0.0) / unit / distance;
                pseudocost.count += 1.0;
            }
            if !is_open {
                continue;
            }
            tableau.narrow_by_rates((value - cutoff) / unit);
            if let Some((j, first)) = self.to_round(&tableau) {
                let at = tableau.variables[j].value;
                let child = |mut tableau: Tableau, direction: usize| {
                    let own = &mut tableau.variables[j];
                    let to = if direction == 0 { at.floor() } else { at.ceil() };
                    *if direction == 0 { &mut own.high } else { &mut own.low } = to;
                    let rounded = Some((j, direction, (to - at).abs()));
                    Node { tableau, depth: depth + 1, rounded, bound: value }
                };
                open.push(child(tableau.clone(), 1 - first));
                open.push(child(tableau, first));
                continue;
            }
            let x: Vec<f64> = tableau.point().iter().map(|value| value.round() + 0.0).collect();
            let own = goal.objective.at(&x);
            let is_admitted = (goal.admits)(&x);
            if is_admitted && own >= least {
                least = own + goal.step;
                found(&x);
                best = Some(x.clone());
            }
            if !is_admitted || value - rounding > own.max(least) {
                for tableau in tableau.around(&x) {
                    open.push(Node { tableau, depth: depth + 1, rounded: None, bound: value });
                }
            }
        }
        Ok(best)
    }

    /// The fractional variable whose rounding is expected to cost most both ways, and the cheaper way.
    fn to_round(&self, tableau: &Tableau) -> Option<(usize, usize)> {
        let mut best = None;
        let mut highest = -1.0;
        for j in tableau.basic.iter().copied().filter(|j| *j < tableau.width()) {
            let value = tableau.variables[j].value;
            let down = value - value.floor();
            if !(TABLEAU_WHOLE..1.0 - TABLEAU_WHOLE).contains(&down) {
                continue;
            }
            let loss = |direction: usize, distance: f64| {
                let Pseudocost { loss, count } = self.pseudocosts[j][direction];
                // A variable that was never tried seems costly, so that it is tried early.
                LEAST_LOSS + distance * if count > 0.0 { loss / count } else { 1.0 }
            };
            let losses = [loss(0, down), loss(1, 1.0 - down)];
            if losses[0] * losses[1] > highest {
                highest = losses[0] * losses[1];
                best = Some((j, usize::from(losses[1] <= losses[0])));
            }
        }
        best
    }
}

impl Tableau {
    /// Bounds each nonbasic column by how far it can move before it has cost the objective `room`.
    fn narrow_by_rates(&mut self, room: f64) {
        for column in 0..self.width() {
            let j = self.nonbasic[column];
            let own = self.variables[j];
            if own.low == own.high || j >= self.width() {
                continue;
            }
            let rate = self.carried[0].1[column];
            if rate.abs() * (own.high - own.low) > room {
                let steps = (room / rate.abs()).floor();
                if rate < 0.0 && own.value == own.low {
                    self.variables[j].high = own.low + steps;
                } else if rate > 0.0 && own.value == own.high {
                    self.variables[j].low = own.high - steps;
                }
            }
        }
    }

    /// Splits a node whose optimum is the whole point `x`, but which may hold others: below, at
    /// and above the value of one variable that is still open.
    fn around(&self, x: &[f64]) -> Vec<Self> {
        let is_open = |j: &usize| self.variables[*j].low < self.variables[*j].high;
        let Some(j) = (0..self.width()).find(is_open) else { return Vec::new() };
        let own = self.variables[j];
        let mut parts = Vec::new();
        for (low, high) in [(x[j], x[j]), (own.low, x[j] - 1.0), (x[j] + 1.0, own.high)] {
            if low <= high {
                let mut part = self.clone();
                part.set_bounds(j, low, high);
                parts.push(part);
            }
        }
        parts
    }
}
