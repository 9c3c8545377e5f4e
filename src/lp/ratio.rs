//! One ratio of affine functions.

use super::Affine;

/// The denominator is positive on the region.
#[derive(Clone, Copy, Debug)]
pub struct Ratio<'a> {
    pub numerator: &'a Affine,
    pub denominator: &'a Affine,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Optimum {
    Reached(Vec<f64>),
    /// The limit along a ray, which no point attains.
    Approached(f64),
    Infinite,
    Infeasible,
}

impl Ratio<'_> {
    pub fn at(&self, x: &[f64]) -> f64 {
        self.numerator.at(x) / self.denominator.at(x)
    }

    /// `N − level·D`, which is at least 0 exactly where the ratio is at least `level`.
    pub fn level(&self, level: f64) -> Affine {
        self.numerator.plus(-level, self.denominator)
    }

    /// What a change in the value at `x` is measured against: the value, but at least 1 for
    /// data of ordinary size.
    pub fn unit(&self, x: &[f64]) -> f64 {
        let denominator = self.denominator.at(x);
        let value = (self.numerator.at(x) / denominator).abs();
        if value >= 1.0 && denominator > 0.0 {
            return value;
        }
        let ordinary = (self.numerator.size_at(x) / denominator).min(1.0);
        if ordinary > 0.0 { value.max(ordinary) } else { 1.0 }
    }
}
