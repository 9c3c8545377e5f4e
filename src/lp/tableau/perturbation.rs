//! Breaks the ties that make a simplex stall, by small moves that differ from each other.

use super::{Seat, Tableau};
use crate::tolerance::BOUND_JITTER;

/// A number from 1 to 2 for each index. Multiples of the golden ratio spread evenly and never repeat.
pub fn jitter(index: usize) -> f64 {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    1.0 + (index as f64 * GOLDEN).fract()
}

/// The true bounds of the variables whose bounds were moved outward, in the order of moving.
#[derive(Default)]
pub struct Loosened(Vec<(usize, f64, f64)>);

impl Loosened {
    /// Gives room to each basic variable that is on a bound.
    pub fn loosen(&mut self, tableau: &mut Tableau) {
        for variable in &tableau.basic {
            let own = &mut tableau.variables[*variable];
            let room = BOUND_JITTER * own.value.abs().max(1.0);
            let (is_low, is_high) =
                ((own.value - own.low).abs() < room, (own.high - own.value).abs() < room);
            if is_low || is_high {
                self.0.push((*variable, own.low, own.high));
                let room = room * jitter(self.0.len());
                own.low -= if is_low { room } else { 0.0 };
                own.high += if is_high { room } else { 0.0 };
            }
        }
    }

    /// Puts the bounds back, and says whether any had been moved.
    pub fn restore(self, tableau: &mut Tableau) -> bool {
        if self.0.is_empty() {
            return false;
        }
        for (variable, low, high) in self.0.into_iter().rev() {
            let own = &mut tableau.variables[variable];
            own.low = low;
            own.high = high;
            if let Seat::Column(_) = own.seat {
                own.value = own.value.max(low).min(high);
            }
        }
        tableau.refine_values();
        true
    }
}
