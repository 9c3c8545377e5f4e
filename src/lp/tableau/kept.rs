//! A tableau that is changed from one program into the next, and solved from where it stood.

use super::dual::Mended;
use super::evidence::{Certified, Evidence};
use super::perturbation::jitter;
use super::{Ending, Seat, Tableau, units};
use crate::lp::{Affine, Clock, Program, Row, Trouble};
use crate::tolerance::{COST_JITTER, FLAT};

/// The inverse is dense. Programs that are larger both ways are mostly so sparse that the crate is quicker.
const MOST_BINDING_ROWS: usize = 1000;
const PIVOTS_PER_LOOK_AT_CLOCK: usize = 64;

pub struct Kept {
    tableau: Tableau,
    /// Each row as the tableau has it, and its variable. A row that is gone is `0 ≥ 0`.
    rows: Vec<(Row, usize)>,
    objective: (Affine, usize),
    /// The first program's equations and the rows that the origin breaks. A new tableau starts by meeting them.
    first_tasks: usize,
}

pub enum Attempt {
    Proved(Certified),
    /// Unbounded or empty, but by a hair. The tableau is sound, but this is for the guards to judge.
    Unclear,
    /// A new tableau may do better.
    Failed,
}

impl Kept {
    pub fn new(program: &Program, objective: &Affine) -> Option<Self> {
        if program.columns.len().min(program.rows.len()) > MOST_BINDING_ROWS {
            return None;
        }
        let mut tableau = Tableau::in_units(program, &units::of(program, &[])?);
        let rows = program.rows.iter().cloned().zip(tableau.width()..).collect();
        let objective = (objective.clone(), tableau.carry(objective));
        let equations = program.rows.iter().filter(|row| row.equal).count();
        let first_tasks = equations.max(tableau.shortfalls().len());
        Some(Self { tableau, rows, objective, first_tasks })
    }

    /// `None` if the program has other columns.
    pub fn rows_shared_with(&self, program: &Program) -> Option<usize> {
        let pairs = self.rows.iter().zip(&program.rows);
        let shared = || pairs.filter(|((own, _), row)| own == *row).count();
        (self.tableau.width() == program.columns.len()).then(shared)
    }

    /// The pivots since the last call.
    pub fn take_pivots(&mut self) -> usize {
        std::mem::take(&mut self.tableau.pivots)
    }

    pub fn solve(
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
                && let Some(empty) = self.evidence(program).of_emptiness(&[(variable, sign)])
            {
                return Ok(Attempt::Proved(empty));
            }
            clock.check()?;
        }
        let ending = self.tableau.maximize(clock, &|_| vec![(goal, 1.0)])?;
        self.tableau.refine_basic_columns();
        self.tableau.refine_carried(0);
        let evidence = self.evidence(program);
        let (certified, otherwise) = match ending {
            Ending::Optimal => (evidence.of_optimum(objective), Attempt::Failed),
            Ending::Unbounded => (evidence.of_ray(objective), Attempt::Unclear),
            Ending::Infeasible => {
                (evidence.of_emptiness(&self.tableau.shortfalls()), Attempt::Unclear)
            }
        };
        Ok(certified.map_or(otherwise, Attempt::Proved))
    }

    fn evidence<'a>(&'a self, program: &'a Program) -> Evidence<'a> {
        Evidence { tableau: &self.tableau, rows: &self.rows, program }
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
        if tableau.inverse.forms.len() < LEAST_WAY + 4 * self.first_tasks {
            return false;
        }
        let gains = |j: &usize| rates[*j].abs() > FLAT && tableau.can_move(*j, rates[*j]);
        4 * (0..rates.len()).filter(gains).count() > rates.len()
    }

    /// The objective's rates, changed so that no move gains and few tie, as the dual method needs.
    /// The primal method then makes up for the change.
    fn costs(&self) -> Vec<f64> {
        let mut costs = self.tableau.carried[0].1.clone();
        for (column, cost) in costs.iter_mut().enumerate() {
            let size = cost.abs() + COST_JITTER * jitter(column);
            *cost = match (self.tableau.can_move(column, 1.0), self.tableau.can_move(column, -1.0))
            {
                (true, false) => -size,
                (false, true) => size,
                _ => 0.0,
            };
        }
        costs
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
