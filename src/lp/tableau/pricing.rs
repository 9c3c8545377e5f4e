//! The choice of the entering column, by Forrest and Goldfarb's projected steepest edge.
//!
//! An edge's length is measured in the variables that were nonbasic at the start, so all begin at 1.

use super::{Seat, Tableau};
use crate::tolerance::LEAST_EDGE;

pub struct Pricing {
    is_reference: Vec<bool>,
    /// Each column's squared length.
    weights: Vec<f64>,
}

impl Pricing {
    pub fn new(tableau: &Tableau) -> Self {
        let is_nonbasic = |own: &super::Variable| matches!(own.seat, Seat::Column(_));
        let is_reference = tableau.variables.iter().map(is_nonbasic).collect();
        Self { is_reference, weights: vec![1.0; tableau.width()] }
    }

    /// The column that gains most for its length, and more than `least`.
    pub fn entering(&self, tableau: &Tableau, rates: &[f64], least: f64) -> Option<usize> {
        let weights = self.weights.as_slice();
        let mut best = None;
        let mut highest = -1.0;
        let mut column = 0;
        while column < rates.len() && column < weights.len() {
            let rate = rates[column];
            let merit = rate * rate / weights[column];
            if merit > highest && rate.abs() > least && tableau.can_move(column, rate) {
                best = Some(column);
                highest = merit;
            }
            column += 1;
        }
        best
    }

    /// To be called before a pivot on the tableau's priced row and traced edge.
    pub fn update(&mut self, tableau: &Tableau, column: usize) {
        let changes = tableau.edge.changes.as_slice();
        let sign = changes[tableau.nonbasic[column]];
        let mut edge = Vec::new();
        let mut length = f64::from(u8::from(self.is_reference[tableau.nonbasic[column]]));
        for variable in &tableau.basic {
            if self.is_reference[*variable] && changes[*variable] != 0.0 {
                edge.push((*variable, sign * changes[*variable]));
                length += changes[*variable] * changes[*variable];
            }
        }
        let products = tableau.cells_of(&edge);
        let (weights, row, products) =
            (self.weights.as_mut_slice(), tableau.row.cells.as_slice(), products.as_slice());
        let inverse = 1.0 / row[column];
        let mut j = 0;
        while j < weights.len() && j < row.len() && j < products.len() {
            let share = row[j] * inverse;
            let weight = weights[j] + share * (share * length - 2.0 * products[j]);
            weights[j] = if weight > LEAST_EDGE { weight } else { LEAST_EDGE };
            j += 1;
        }
        weights[column] = LEAST_EDGE.max(length * inverse * inverse);
    }
}
