//! Reads the point, the multipliers or the ray off a tableau that has ended, for the certificate.
//! Nothing is taken on the tableau's word.

use super::{Seat, Tableau};
use crate::lp::{Affine, Outcome, Program, Row, certificate};
use crate::tolerance::{NOISE, SOLE_RATE};

pub struct Certified {
    pub outcome: Outcome,
    /// Whether every move away from the optimum has a cost, so that no other point ties with it.
    pub is_sole: bool,
}

pub struct Evidence<'a> {
    /// It carries one form, which is the objective.
    pub tableau: &'a Tableau,
    /// The program's rows, each with its variable.
    pub rows: &'a [(Row, usize)],
    pub program: &'a Program,
}

impl Evidence<'_> {
    pub fn of_optimum(&self, objective: &Affine) -> Option<Certified> {
        let (tableau, (goal, cells)) = (self.tableau, &self.tableau.carried[0]);
        let x = self.point();
        let multipliers = self.multipliers(cells, tableau.unit(*goal));
        if !certificate::proves_optimal(self.program, objective, &x, &multipliers) {
            return None;
        }
        let mut is_sole = true;
        for (column, rate) in cells.iter().enumerate() {
            let can_move = tableau.can_move(column, 1.0) || tableau.can_move(column, -1.0);
            is_sole &= !can_move || rate.abs() > SOLE_RATE;
        }
        Some(Certified { outcome: Outcome::Optimal(x), is_sole })
    }

    /// `sum` is of basic variables outside their bounds, and no move raises it.
    pub fn of_emptiness(&self, sum: &[(usize, f64)]) -> Option<Certified> {
        let mut multipliers = self.multipliers(&self.tableau.refined_cells_of(sum), 1.0);
        for (i, (_, variable)) in self.rows.iter().enumerate() {
            if let Some((_, sign)) = sum.iter().find(|term| term.0 == *variable) {
                multipliers.push((i, sign / self.tableau.unit(*variable)));
            }
        }
        let is_proved =
            certificate::proves_empty(self.program, &self.tableau.point(), &multipliers);
        is_proved.then_some(Certified { outcome: Outcome::Infeasible, is_sole: false })
    }

    /// The edge that the tableau traced last has no end.
    pub fn of_ray(&self, objective: &Affine) -> Option<Certified> {
        let mut ray = self.tableau.refined_edge();
        let longest = ray.iter().fold(0.0, |longest, step| step.abs().max(longest));
        for (j, step) in ray.iter_mut().enumerate() {
            *step *= if step.abs() < NOISE * longest { 0.0 } else { self.tableau.unit(j) };
        }
        let is_proved = certificate::proves_unbounded(self.program, objective, &self.point(), &ray);
        is_proved.then_some(Certified { outcome: Outcome::Unbounded, is_sole: false })
    }

    /// The vertex, with what rounding left of a 0 removed.
    fn point(&self) -> Vec<f64> {
        let mut x = self.tableau.point();
        for j in &self.tableau.inverse.columns {
            if self.tableau.variables[*j].value.abs() < NOISE {
                x[*j] = 0.0;
            }
        }
        self.program.tidy(&mut x);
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
