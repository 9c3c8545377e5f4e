//! A ratio carried in a tableau, and how it changes along each move.

use super::Tableau;
use crate::tolerance::{BEND_DUST, FLAT};

/// The variables of a numerator, and of its denominators where it is at least 0 and below 0.
#[derive(Clone, Copy)]
pub struct Quotient {
    pub numerator: usize,
    pub above: usize,
    pub below: usize,
    pub is_piecewise: bool,
}

/// A ratio's parts at the current point, and their rates along each nonbasic variable.
pub struct Parts {
    pub numerator: f64,
    pub denominator: f64,
    pub numerator_rates: Vec<f64>,
    pub denominator_rates: Vec<f64>,
    /// The sizes of those rates.
    sizes: [f64; 2],
    /// Whether the other denominator takes over when the numerator comes to 0.
    can_turn: bool,
}

impl Quotient {
    fn denominator(self, value: f64) -> usize {
        if value < 0.0 { self.below } else { self.above }
    }

    pub fn value(self, tableau: &Tableau) -> f64 {
        let numerator = tableau.value(self.numerator);
        numerator / tableau.value(self.denominator(numerator))
    }

    /// `N − value·D`. At the ratio's own value, it rises along just the moves that raise the ratio.
    pub fn level(self, value: f64) -> Vec<(usize, f64)> {
        vec![(self.numerator, 1.0), (self.denominator(value), -value)]
    }

    /// Where the numerator is 0, the denominator is that of the side of `travel`.
    pub fn parts(self, tableau: &Tableau, travel: f64) -> Parts {
        let mut numerator_rates = vec![0.0; tableau.width()];
        let mut denominator_rates = numerator_rates.clone();
        let numerator = tableau.value(self.numerator);
        let numerator_size = tableau.rates(&[(self.numerator, 1.0)], &mut numerator_rates);
        let is_zero = numerator.abs() <= FLAT * numerator_size;
        let own = self.denominator(if is_zero { travel } else { numerator });
        let denominator_size = tableau.rates(&[(own, 1.0)], &mut denominator_rates);
        Parts {
            numerator,
            denominator: tableau.value(own),
            numerator_rates,
            denominator_rates,
            sizes: [numerator_size, denominator_size],
            can_turn: self.is_piecewise && !is_zero,
        }
    }
}

impl Parts {
    fn size(&self) -> f64 {
        let size = self.denominator * self.sizes[0] + self.numerator.abs() * self.sizes[1];
        if size > 0.0 { size } else { 1.0 }
    }

    /// `D·dN − N·dD` along `j`, as a share of its size. It has the sign of the ratio's change.
    pub fn rate(&self, j: usize) -> f64 {
        (self.denominator * self.numerator_rates[j] - self.numerator * self.denominator_rates[j])
            / self.size()
    }

    /// How the rate of `j` changes with each step of `along`.
    pub fn bend(&self, j: usize, along: usize) -> f64 {
        let (n, d) = (&self.numerator_rates, &self.denominator_rates);
        let (one, other) = (n[j] * d[along], n[along] * d[j]);
        let rounding = FLAT * (one.abs() + other.abs()) + BEND_DUST * self.sizes[0] * self.sizes[1];
        if (one - other).abs() <= rounding { 0.0 } else { (one - other) / self.size() }
    }

    /// The step after which the numerator is 0 and the other denominator takes over.
    pub fn step_to_turn(&self, along: usize, sign: f64) -> f64 {
        let step = -self.numerator / (sign * self.numerator_rates[along]);
        if self.can_turn && step > 0.0 { step } else { f64::INFINITY }
    }
}
