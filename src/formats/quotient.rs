//! Arithmetic on plain numbers and variables, as far as it gives a sum or one ratio of two sums.

use super::draft::{Bounds, Row, Sum};
use crate::model::{Place, Sense};
use crate::tolerance::EQUAL;

#[derive(Clone, Debug, Default)]
pub struct Quotient {
    pub numerator: Sum,
    /// Always has a variable.
    pub denominator: Option<Sum>,
}

/// A result that is neither a sum nor one ratio.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Nonlinear {
    Product,
    SumOfRatios,
    RatioOfRatios,
}

impl Nonlinear {
    pub fn name(self) -> &'static str {
        match self {
            Self::Product => "Products of variables (quadratic terms)",
            Self::SumOfRatios => "Sums of a ratio and other terms with variables",
            Self::RatioOfRatios => "Ratios within ratios",
        }
    }
}

impl Quotient {
    pub fn number(value: f64) -> Self {
        Self { numerator: Sum::number(value), denominator: None }
    }

    pub fn variable(column: usize) -> Self {
        Self { numerator: Sum { terms: vec![(column, 1.0)], constant: 0.0 }, denominator: None }
    }

    pub fn as_number(&self) -> Option<f64> {
        (self.numerator.terms.is_empty() && self.denominator.is_none())
            .then_some(self.numerator.constant)
    }

    pub fn term_count(&self) -> usize {
        self.numerator.terms.len() + self.denominator.as_ref().map_or(0, |sum| sum.terms.len())
    }

    /// With like terms merged.
    pub fn merged(self) -> Self {
        Self { numerator: self.numerator.merged(), denominator: self.denominator.map(Sum::merged) }
    }

    pub fn scaled(self, factor: f64) -> Self {
        let mut numerator = Sum::default();
        numerator.add(factor, self.numerator);
        Self { numerator, ..self }
    }

    /// `self + factor * other`.
    pub fn plus(mut self, factor: f64, other: Self) -> Result<Self, Nonlinear> {
        let is_number = self.as_number().is_some();
        match (&self.denominator, other.as_number(), other.denominator) {
            (None, _, None) => self.numerator.add(factor, other.numerator),
            (Some(below), Some(number), _) if number != 0.0 => {
                self.numerator.add(factor * number, below.clone());
            }
            (Some(_), Some(_), _) => {}
            (None, _, denominator @ Some(_)) if is_number => {
                return Self { numerator: other.numerator, denominator }
                    .scaled(factor)
                    .plus(1.0, self);
            }
            (Some(mine), _, Some(theirs)) if are_same(mine, &theirs) => {
                self.numerator.add(factor, other.numerator);
            }
            _ => return Err(Nonlinear::SumOfRatios),
        }
        Ok(self)
    }

    pub fn times(self, other: Self) -> Result<Self, Nonlinear> {
        match (self.as_number(), other.as_number()) {
            (_, Some(factor)) => Ok(self.scaled(factor)),
            (Some(factor), None) => Ok(other.scaled(factor)),
            (None, None) => Err(Nonlinear::Product),
        }
    }

    /// The row that sets this against `right`. A ratio and its target stay apart.
    pub fn compared(
        self,
        sense: Sense,
        right: Self,
        name: Option<String>,
        place: Place,
    ) -> Result<Row, Nonlinear> {
        let (left, bounds) = match (self.as_number(), right.as_number()) {
            (_, Some(target)) => (self, Bounds::of(sense, target)),
            (Some(target), _) if right.denominator.is_some() => {
                (right, Bounds::of(sense.mirrored(), target))
            }
            _ => (self.plus(-1.0, right)?, Bounds::of(sense, 0.0)),
        };
        Ok(Row { denominator: left.denominator, ..Row::new(name, place, left.numerator, bounds) })
    }

    /// A divisor of 0 gives numbers that are not finite.
    pub fn over(mut self, other: Self) -> Result<Self, Nonlinear> {
        if let Some(divisor) = other.as_number() {
            self.numerator.constant /= divisor;
            for term in &mut self.numerator.terms {
                term.1 /= divisor;
            }
            return Ok(self);
        }
        if self.denominator.is_some() || other.denominator.is_some() {
            return Err(Nonlinear::RatioOfRatios);
        }
        Ok(Self { numerator: self.numerator, denominator: Some(other.numerator) })
    }
}

fn are_same(first: &Sum, second: &Sum) -> bool {
    let (first, second) = (first.clone().merged(), second.clone().merged());
    let is_near = |a: f64, b: f64| (a - b).abs() <= EQUAL * a.abs();
    first.terms.len() == second.terms.len()
        && is_near(first.constant, second.constant)
        && first.terms.iter().zip(&second.terms).all(|(a, b)| a.0 == b.0 && is_near(a.1, b.1))
}
