//! The dual simplex method, which mends an optimum after a bound or a row has changed.

use super::Tableau;
use super::cells::substitute;
use crate::lp::Trouble;
use crate::tolerance::{DUAL_HARRIS, SURE_PIVOT, TABLEAU_PIVOT};

const STEPS_PER_VARIABLE: usize = 4;

pub enum Mended {
    Feasible,
    /// No move takes this variable toward its bounds, which lie in the direction of this sign.
    Blocked(usize, f64),
    /// The caller has no more use for it.
    Dropped,
    Stalled,
}

impl Tableau {
    /// From a basis where no move gains by `costs`, reaches a point within every bound where
    /// that still holds. It asks before each pivot whether the work `is_wanted`.
    pub(super) fn mend(
        &mut self,
        mut costs: Vec<f64>,
        is_wanted: &dyn Fn(&Self) -> bool,
    ) -> Result<Mended, Trouble> {
        let mut weights = vec![1.0; self.variables.len()];
        for _ in 0..STEPS_PER_VARIABLE * self.variables.len() {
            self.renew_if_worn()?;
            if !is_wanted(self) {
                return Ok(Mended::Dropped);
            }
            let Some((leaving, shortfall)) = self.leaving(&weights) else {
                return Ok(Mended::Feasible);
            };
            self.price(leaving);
            let Some(column) = self.cheapest(shortfall, &costs) else {
                return Ok(Mended::Blocked(leaving, shortfall.signum()));
            };
            let cell = self.row.cells[column];
            if cell.abs() < SURE_PIVOT {
                break;
            }
            self.advance(&[(column, 1.0)], shortfall / cell);
            let own = &mut self.variables[leaving];
            own.value = if shortfall > 0.0 { own.low } else { own.high };
            self.update_row_weights(&mut weights, leaving, column);
            substitute(&mut costs, &self.row.cells, column);
            self.pivot(leaving, column);
        }
        Ok(Mended::Stalled)
    }

    /// The variable that is furthest outside its bounds for its row's length, and how far.
    fn leaving(&self, weights: &[f64]) -> Option<(usize, f64)> {
        let variables = self.variables.as_slice();
        let mut best = None;
        let mut highest = 0.0;
        for variable in &self.basic {
            let shortfall = variables[*variable].shortfall();
            if shortfall * shortfall > highest * weights[*variable] {
                best = Some((*variable, shortfall));
                highest = shortfall * shortfall / weights[*variable];
            }
        }
        best
    }

    /// Devex's estimates of the rows' squared lengths, after a pivot on the priced row and the traced edge.
    fn update_row_weights(&self, weights: &mut [f64], leaving: usize, column: usize) {
        let changes = self.edge.changes.as_slice();
        let factor = weights[leaving] / (changes[leaving] * changes[leaving]);
        for variable in &self.basic {
            let carried = changes[*variable] * changes[*variable] * factor;
            if carried > weights[*variable] {
                weights[*variable] = carried;
            }
        }
        weights[self.nonbasic[column]] = if factor > 1.0 { factor } else { 1.0 };
    }

    /// The column that moves the priced row in the direction of `sign` at the least cost.
    fn cheapest(&self, sign: f64, costs: &[f64]) -> Option<usize> {
        let cells = self.row.cells.as_slice();
        let mut reach = f64::INFINITY;
        let mut best = None;
        let (mut best_size, mut best_loss) = (0.0, f64::INFINITY);
        let mut column = 0;
        while column < cells.len() && column < costs.len() {
            let size = cells[column].abs();
            let direction = cells[column] * sign;
            let loss = if direction > 0.0 { -costs[column] } else { costs[column] };
            if size > TABLEAU_PIVOT && loss <= reach * size && self.can_move(column, direction) {
                let loss = if loss > 0.0 { loss } else { 0.0 };
                let loose = (loss + DUAL_HARRIS) / size;
                if loose < reach {
                    reach = loose;
                }
                if size > best_size || best_loss > reach {
                    best = Some(column);
                    best_size = size;
                    best_loss = loss / size;
                }
            }
            column += 1;
        }
        best
    }
}
