//! The primal simplex method, with Harris's ratio test.

use super::perturbation::Loosened;
use super::pricing::Pricing;
use super::{Seat, Tableau, Variable, stuck};
use crate::lp::{Clock, Trouble};
use crate::tolerance::{TABLEAU_FEASIBLE, TABLEAU_OPTIMAL, TABLEAU_PIVOT};

/// The share of the feasibility tolerance that the ratio test may use to find a larger pivot.
const HARRIS: f64 = 0.1;
/// After this many steps of no length, the bounds that cause them are moved apart.
const STALL: usize = 50;
/// A few steps for each variable are usual.
const STEPS_PER_VARIABLE: usize = 10;
/// An optimum within loosened bounds is gone on from, within the true ones, up to this many times.
const MOST_ROUNDS: usize = 4;
const STEPS_PER_LOOK_AT_CLOCK: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Optimal,
    Infeasible,
    Unbounded,
}

/// What ends a move: a variable that comes to one of its bounds.
#[derive(Clone, Copy)]
pub struct Block {
    pub step: f64,
    variable: usize,
    bound: f64,
}

/// What is maximised, as `Σ factor·variable`. It may depend on the vertex, as a ratio's does.
pub type Objective<'a> = dyn Fn(&Tableau) -> Vec<(usize, f64)> + 'a;

impl Variable {
    #[inline(always)]
    fn slack(&self) -> f64 {
        let size = self.value.abs();
        if size > 1.0 { TABLEAU_FEASIBLE * size } else { TABLEAU_FEASIBLE }
    }

    /// How far it must move to come within its bounds.
    #[inline(always)]
    pub(super) fn shortfall(&self) -> f64 {
        if self.low <= self.value && self.value <= self.high {
            0.0
        } else if self.value < self.low - self.slack() {
            self.low - self.value
        } else if self.value > self.high + self.slack() {
            self.high - self.value
        } else {
            0.0
        }
    }

    /// The bound that stops it as it changes at `rate`. One that is outside its bounds stops
    /// where it enters them, and may leave them further.
    #[inline(always)]
    fn bound_ahead(&self, rate: f64) -> Option<f64> {
        let shortfall = self.shortfall();
        let is_upper = if shortfall == 0.0 { rate > 0.0 } else { shortfall < 0.0 };
        let bound = if is_upper { self.high } else { self.low };
        let is_stopped = rate.abs() > TABLEAU_PIVOT && shortfall * rate >= 0.0 && bound.is_finite();
        if is_stopped { Some(bound) } else { None }
    }
}

impl Tableau {
    pub fn maximize(&mut self, clock: &Clock, objective: &Objective) -> Result<Ending, Trouble> {
        for _ in 0..MOST_ROUNDS {
            let mut loosened = Loosened::default();
            let ending = self.climb(clock, objective, &mut loosened);
            if !loosened.restore(self) || ending.is_err() {
                return ending;
            }
        }
        Err(stuck())
    }

    fn climb(
        &mut self,
        clock: &Clock,
        objective: &Objective,
        loosened: &mut Loosened,
    ) -> Result<Ending, Trouble> {
        let mut rates = vec![0.0; self.width()];
        let mut pricing = Pricing::new(self);
        let mut stalled = 0;
        for count in 1..STEPS_PER_VARIABLE * (self.variables.len() + STALL) {
            if count % STEPS_PER_LOOK_AT_CLOCK == 0 {
                clock.check()?;
            }
            self.renew_if_worn()?;
            let shortfalls = self.shortfalls();
            let is_feasible = shortfalls.is_empty();
            let least = if is_feasible {
                TABLEAU_OPTIMAL * self.rates(&objective(self), &mut rates)
            } else {
                rates = self.cells_of(&shortfalls);
                TABLEAU_PIVOT
            };
            if stalled > STALL {
                loosened.loosen(self);
                stalled = 0;
            }
            let Some(column) = pricing.entering(self, &rates, least) else {
                return Ok(if is_feasible { Ending::Optimal } else { Ending::Infeasible });
            };
            let direction = [(column, rates[column].signum())];
            let Some(block) = self.room(&direction) else {
                return if is_feasible { Ok(Ending::Unbounded) } else { Err(stuck()) };
            };
            stalled = if block.step > TABLEAU_FEASIBLE { 0 } else { stalled + 1 };
            if self.is_basic(block.variable) {
                self.price(block.variable);
                pricing.update(self, column);
            }
            self.move_to(&direction, block);
        }
        Err(stuck())
    }

    /// From an optimum of `first`, maximises `second` among the other optima.
    pub fn break_tie(
        &mut self,
        clock: &Clock,
        first: &[(usize, f64)],
        second: &Objective,
    ) -> Result<Ending, Trouble> {
        let mut rates = vec![0.0; self.width()];
        let least = TABLEAU_OPTIMAL * self.rates(first, &mut rates);
        let mut held = Vec::new();
        for (variable, rate) in self.nonbasic.iter().zip(rates) {
            let own = &mut self.variables[*variable];
            if rate.abs() > least {
                held.push((*variable, own.low, own.high));
                own.low = own.value;
                own.high = own.value;
            }
        }
        let ending = self.maximize(clock, second);
        for (variable, low, high) in held {
            self.variables[variable].low = low;
            self.variables[variable].high = high;
        }
        ending
    }

    /// The basic variables that are outside their bounds, each with the sign of the way back.
    pub(super) fn shortfalls(&self) -> Vec<(usize, f64)> {
        let variables = self.variables.as_slice();
        let mut shortfalls = Vec::new();
        for variable in &self.basic {
            let shortfall = variables[*variable].shortfall();
            if shortfall != 0.0 {
                shortfalls.push((*variable, shortfall.signum()));
            }
        }
        shortfalls
    }

    fn is_basic(&self, variable: usize) -> bool {
        matches!(self.variables[variable].seat, Seat::Row(_))
    }

    /// How far the nonbasic variables can move together, each at its rate in `direction`.
    pub fn room(&mut self, direction: &[(usize, f64)]) -> Option<Block> {
        self.trace(direction);
        let (variables, changes) = (self.variables.as_slice(), self.edge.changes.as_slice());
        let moved: Vec<usize> = direction.iter().map(|own| self.nonbasic[own.0]).collect();
        let mut blocks = Vec::new();
        let mut reach = f64::INFINITY;
        for group in [&moved, &self.basic] {
            for variable in group {
                let (own, rate) = (&variables[*variable], changes[*variable]);
                let Some(bound) = own.bound_ahead(rate) else { continue };
                let step = (bound - own.value) / rate;
                if step <= reach {
                    blocks.push(Block { step, variable: *variable, bound });
                    let loose = step + HARRIS * own.slack() / rate.abs();
                    reach = if loose < reach { loose } else { reach };
                }
            }
        }
        let mut best: Option<Block> = None;
        for block in blocks {
            let size = changes[block.variable].abs();
            if block.step <= reach.max(0.0)
                && best.is_none_or(|best| size >= changes[best.variable].abs())
            {
                best = Some(Block { step: block.step.max(0.0), ..block });
            }
        }
        best
    }

    /// Moves as far as `block`, and gives the column of `direction` whose variable now is at a bound.
    pub fn move_to(&mut self, direction: &[(usize, f64)], block: Block) -> usize {
        self.advance(direction, block.step);
        self.variables[block.variable].value = block.bound;
        if let Seat::Column(column) = self.variables[block.variable].seat {
            return column as usize;
        }
        self.price(block.variable);
        let mut largest = direction[0].0;
        for (column, _) in direction {
            if self.row.cells[*column].abs() >= self.row.cells[largest].abs() {
                largest = *column;
            }
        }
        self.pivot(block.variable, largest);
        largest
    }
}
