//! Solves a run of related programs, each from the basis of the most alike one before it.
//!
//! The cells of a grid, the nodes of a search and the steps of an iteration differ in a few rows,
//! bounds or costs. Only those are changed in a kept tableau. Nothing is taken on the tableau's word:
//! an outcome counts only with multipliers that prove it on the program's own numbers.

use super::dual::Mended;
use super::{Ending, Seat, Tableau, units};
use crate::lp::{Affine, Clock, Outcome, Program, Row, Trouble, certificate};
use crate::tolerance::{COST_JITTER, FLAT, NOISE, SOLE_RATE};

/// The inverse has up to the square of this many cells.
const MOST_BINDING_ROWS: usize = 1500;
const MOST_KEPT: usize = 4;
/// After this many failures in a row, the model's programs are left to the simplex crate.
const MOST_FAILURES: usize = 3;
const PIVOTS_PER_LOOK_AT_CLOCK: usize = 64;

pub struct Certified {
    pub outcome: Outcome,
    /// Whether every move away from the optimum has a cost, so that no other point ties with it.
    pub is_sole: bool,
}

#[derive(Default)]
pub struct Series {
    /// The one used last comes last.
    kept: Vec<Kept>,
    failures: usize,
    pub pivots: usize,
}

struct Kept {
    tableau: Tableau,
    /// Each row as the tableau has it, and its variable. A row that is gone is `0 ≥ 0`.
    rows: Vec<(Row, usize)>,
    objective: (Affine, usize),
    /// How many rows the first program broke at the origin, where a new tableau starts.
    broken_at_origin: usize,
}

enum Attempt {
    Proved(Certified),
    /// Unbounded or empty, but by a hair. The tableau is sound, but this is for the guards to judge.
    Unclear,
    /// A new tableau may do better.
    Failed,
}

impl Attempt {
    fn without_optimum(outcome: Outcome) -> Self {
        Self::Proved(Certified { outcome, is_sole: false })
    }
}

impl Series {
    /// `None` if the tableau cannot serve.
    pub fn maximize(
        &mut self,
        clock: &Clock,
        program: &Program,
        objective: &Affine,
    ) -> Result<Option<Certified>, Trouble> {
        if self.failures >= MOST_FAILURES {
            return Ok(None);
        }
        clock.check()?;
        let mut alike = self.take_most_alike(program);
        loop {
            let is_warm = alike.is_some();
            let Some(mut kept) = alike.take().or_else(|| Kept::new(program, objective)) else {
                return Ok(None);
            };
            let attempt = kept.solve(clock, program, objective, is_warm);
            self.pivots += std::mem::take(&mut kept.tableau.pivots);
            match attempt {
                Ok(Attempt::Proved(certified)) => return Ok(self.keep(kept, Some(certified))),
                Ok(Attempt::Unclear) => return Ok(self.keep(kept, None)),
                Err(trouble @ Trouble::OutOfTime(_)) => return Err(trouble),
                Ok(Attempt::Failed) | Err(Trouble::Numerical(_)) if is_warm => {}
                Ok(Attempt::Failed) | Err(Trouble::Numerical(_)) => {
                    self.failures += 1;
                    return Ok(None);
                }
            }
        }
    }

    fn keep(&mut self, kept: Kept, result: Option<Certified>) -> Option<Certified> {
        if self.kept.len() == MOST_KEPT {
            self.kept.remove(0);
        }
        self.kept.push(kept);
        self.failures = 0;
        result
    }

    /// Of the tableaus that have at least half of the program's rows, the one with the most.
    fn take_most_alike(&mut self, program: &Program) -> Option<Kept> {
        let mut best = None;
        let mut most = program.rows.len().div_ceil(2);
        for (index, kept) in self.kept.iter().enumerate() {
            if kept.tableau.width() == program.columns.len() {
                let pairs = kept.rows.iter().zip(&program.rows);
                let shared = pairs.filter(|((own, _), row)| own == *row).count();
                if shared >= most {
                    best = Some(index);
                    most = shared;
                }
            }
        }
        best.map(|index| self.kept.remove(index))
    }
}

impl Kept {
    fn new(program: &Program, objective: &Affine) -> Option<Self> {
        if program.columns.len().min(program.rows.len()) > MOST_BINDING_ROWS {
            return None;
        }
        let mut tableau = Tableau::in_units(program, &units::of(program, &[])?);
        let rows = program.rows.iter().cloned().zip(tableau.width()..).collect();
        let objective = (objective.clone(), tableau.carry(objective));
        let broken_at_origin = tableau.shortfalls().len();
        Some(Self { tableau, rows, objective, broken_at_origin })
    }

    fn solve(
        &mut self,
        clock: &Clock,
        program: &Program,
        objective: &Affine,
        is_warm: bool,
    ) -> Result<Attempt, Trouble> {
        let goal = self.objective.1;
        if is_warm {
            self.change_to(program, objective);
            if self.is_further_than_origin() {
                return Ok(Attempt::Failed);
            }
            let has_time = |at: &Tableau| {
                !(at.pivots + 1).is_multiple_of(PIVOTS_PER_LOOK_AT_CLOCK) || clock.check().is_ok()
            };
            if let Mended::Blocked(variable, sign) = self.tableau.mend(self.costs(), &has_time)?
                && let Some(empty) = self.proved_empty(program, &[(variable, sign)])
            {
                return Ok(empty);
            }
            clock.check()?;
        }
        Ok(match self.tableau.maximize(clock, &|_| vec![(goal, 1.0)])? {
            Ending::Optimal => self.proved_optimal(program, objective).unwrap_or(Attempt::Failed),
            Ending::Unbounded => {
                self.proved_unbounded(program, objective).unwrap_or(Attempt::Unclear)
            }
            Ending::Infeasible => {
                self.proved_empty(program, &self.tableau.shortfalls()).unwrap_or(Attempt::Unclear)
            }
        })
    }

    fn change_to(&mut self, program: &Program, objective: &Affine) {
        let tableau = &mut self.tableau;
        let gone = Row { form: Affine::default(), equal: false };
        for i in 0..self.rows.len().max(program.rows.len()) {
            let row = program.rows.get(i).unwrap_or(&gone);
            match self.rows.get_mut(i) {
                Some((own, _)) if own == row => {}
                Some((own, variable)) => {
                    tableau.redefine(*variable, &row.form);
                    tableau.rebound(*variable, 0.0, if row.equal { 0.0 } else { f64::INFINITY });
                    *own = row.clone();
                }
                None => self.rows.push((row.clone(), tableau.require(row))),
            }
        }
        for (j, column) in program.columns.iter().enumerate() {
            tableau.rebound(j, column.low, column.high);
        }
        if self.objective.0 != *objective {
            tableau.redefine(self.objective.1, objective);
            self.objective.0 = objective.clone();
        }
        tableau.refine_values();
    }

    /// Whether the objective has turned about, as from a best to a worst, and the origin is nearly feasible.
    fn is_further_than_origin(&self) -> bool {
        /// A new tableau costs about as much as this many pivots.
        const LEAST_WAY: usize = 16;
        let (tableau, rates) = (&self.tableau, &self.tableau.carried[0].1);
        if tableau.inverse.forms.len() < LEAST_WAY + 4 * self.broken_at_origin {
            return false;
        }
        let gains = |j: &usize| rates[*j].abs() > FLAT && tableau.can_move(*j, rates[*j]);
        4 * (0..rates.len()).filter(gains).count() > rates.len()
    }

    /// The objective's rates, changed so that no move gains and few tie, as the dual method needs.
    /// The primal method then makes up for the change.
    fn costs(&self) -> Vec<f64> {
        /// Its multiples, less their whole parts, are spread evenly and never repeat.
        const GOLDEN: f64 = 0.618_033_988_749_895;
        let mut costs = self.tableau.carried[0].1.clone();
        for (column, cost) in costs.iter_mut().enumerate() {
            let size = cost.abs() + COST_JITTER * (1.0 + (column as f64 * GOLDEN).fract());
            *cost = match (self.tableau.can_move(column, 1.0), self.tableau.can_move(column, -1.0))
            {
                (true, false) => -size,
                (false, true) => size,
                _ => 0.0,
            };
        }
        costs
    }

    fn proved_optimal(&mut self, program: &Program, objective: &Affine) -> Option<Attempt> {
        self.tableau.refine_basic_columns();
        self.tableau.refine_carried(0);
        let (tableau, cells) = (&self.tableau, &self.tableau.carried[0].1);
        let x = self.point(program);
        let multipliers = self.multipliers(cells, tableau.unit(self.objective.1));
        if !certificate::proves_optimal(program, objective, &x, &multipliers) {
            return None;
        }
        let mut is_sole = true;
        for (column, rate) in cells.iter().enumerate() {
            let can_move = tableau.can_move(column, 1.0) || tableau.can_move(column, -1.0);
            is_sole &= !can_move || rate.abs() > SOLE_RATE;
        }
        Some(Attempt::Proved(Certified { outcome: Outcome::Optimal(x), is_sole }))
    }

    /// `sum` is of basic variables outside their bounds, and no move raises it.
    fn proved_empty(&self, program: &Program, sum: &[(usize, f64)]) -> Option<Attempt> {
        let mut multipliers = self.multipliers(&self.tableau.refined_cells_of(sum), 1.0);
        for (i, (_, variable)) in self.rows.iter().enumerate() {
            if let Some((_, sign)) = sum.iter().find(|term| term.0 == *variable) {
                multipliers.push((i, sign / self.tableau.unit(*variable)));
            }
        }
        let is_proved = certificate::proves_empty(program, &self.tableau.point(), &multipliers);
        is_proved.then_some(Attempt::without_optimum(Outcome::Infeasible))
    }

    /// The edge that the tableau traced last has no end.
    fn proved_unbounded(&self, program: &Program, objective: &Affine) -> Option<Attempt> {
        let changes = &self.tableau.edge.changes[..self.tableau.width()];
        let step = |(j, change): (usize, &f64)| {
            if change.abs() < NOISE { 0.0 } else { change * self.tableau.unit(j) }
        };
        let ray: Vec<f64> = changes.iter().enumerate().map(step).collect();
        let is_proved =
            certificate::proves_unbounded(program, objective, &self.point(program), &ray);
        is_proved.then_some(Attempt::without_optimum(Outcome::Unbounded))
    }

    /// The vertex, with what rounding left of a 0 removed.
    fn point(&self, program: &Program) -> Vec<f64> {
        let mut x = self.tableau.point();
        for j in &self.tableau.inverse.columns {
            if self.tableau.variables[*j].value.abs() < NOISE {
                x[*j] = 0.0;
            }
        }
        program.tidy(&mut x);
        x
    }

    /// What each binding row is worth to the sum that has these `cells` and this `unit`.
    fn multipliers(&self, cells: &[f64], unit: f64) -> Vec<(usize, f64)> {
        let mut multipliers = Vec::with_capacity(self.tableau.inverse.forms.len());
        for (i, (row, variable)) in self.rows.iter().enumerate() {
            if let Seat::Column(column) = self.tableau.variables[*variable].seat {
                let worth = -cells[column as usize];
                if worth > NOISE || (row.equal && worth < -NOISE) {
                    multipliers.push((i, worth * unit / self.tableau.unit(*variable)));
                }
            }
        }
        multipliers
    }
}

impl Tableau {
    /// Sets a variable's bounds. A nonbasic one goes with the bound that it is on, so that no value
    /// of an earlier program is left behind. The basic values are then out of date.
    fn rebound(&mut self, variable: usize, low: f64, high: f64) {
        let definition = &self.matrix.definitions[variable];
        let own = &mut self.variables[variable];
        let (was_on_low, was_on_high) = (own.value == own.low, own.value == own.high);
        own.low = (low - definition.offset) / definition.unit;
        own.high = (if high > low { high } else { low } - definition.offset) / definition.unit;
        if let Seat::Column(_) = own.seat {
            own.value = if was_on_low && own.low.is_finite() {
                own.low
            } else if was_on_high && own.high.is_finite() {
                own.high
            } else {
                0.0_f64.max(own.low).min(own.high)
            };
        }
    }
}
