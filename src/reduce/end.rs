//! One end of an objective's interval: a ratio whose denominator depends on its numerator's sign.
//!
//! Its level sets are half-spaces, so `value` and `level` serve every method.

use crate::lp::{Affine, Optimum, Program, Quotient, Ratio, Solver, Transformed, Trouble};
use crate::tolerance::{LEAST_CLEARANCE, SAME};

#[derive(Clone, Debug, PartialEq)]
pub struct End {
    pub numerator: Affine,
    /// The denominator where the numerator is at least 0.
    pub above: Affine,
    /// The denominator where it is negative.
    pub below: Affine,
}

impl End {
    pub fn quotient(numerator: Affine, denominator: Affine) -> Self {
        Self { numerator, above: denominator.clone(), below: denominator }
    }

    pub fn linear(form: Affine) -> Self {
        Self::quotient(form, Affine::fixed(1.0))
    }

    pub fn is_piecewise(&self) -> bool {
        self.above != self.below
    }

    /// Whether it has one value along each ray from the origin.
    pub fn is_scale_free(&self) -> bool {
        self.forms().iter().all(|form| form.constant == 0.0)
    }

    pub fn forms(&self) -> [&Affine; 3] {
        [&self.numerator, &self.above, &self.below]
    }

    /// The end in a tableau that carries its [`Self::forms`] as these variables.
    pub fn carried_as(&self, variables: &[usize]) -> Quotient {
        let is_piecewise = self.is_piecewise();
        Quotient { numerator: variables[0], above: variables[1], below: variables[2], is_piecewise }
    }

    /// The end as an affine function, if it is one.
    pub fn as_linear(&self) -> Option<Affine> {
        (self.above.is_fixed() && !self.is_piecewise())
            .then(|| self.numerator.times(1.0 / self.above.constant))
    }

    pub fn negated(&self) -> Self {
        Self {
            numerator: self.numerator.times(-1.0),
            above: self.below.clone(),
            below: self.above.clone(),
        }
    }

    /// The end itself for a positive sign, and its negation for a negative one.
    pub fn signed(&self, sign: f64) -> Self {
        if sign < 0.0 { self.negated() } else { self.clone() }
    }

    /// The quotient that holds where the value is `level`.
    pub fn at_level(&self, level: f64) -> Ratio<'_> {
        Ratio {
            numerator: &self.numerator,
            denominator: if level >= 0.0 { &self.above } else { &self.below },
        }
    }

    pub fn at_point(&self, x: &[f64]) -> Ratio<'_> {
        self.at_level(if self.is_piecewise() { self.numerator.at(x) } else { 0.0 })
    }

    pub fn value(&self, x: &[f64]) -> f64 {
        let numerator = self.numerator.at(x);
        numerator / self.at_level(numerator).denominator.at(x) + 0.0
    }

    /// See [`Ratio::unit`].
    pub fn unit(&self, x: &[f64]) -> f64 {
        self.at_point(x).unit(x)
    }

    /// A form that is at least 0 exactly where the value is at least `level`.
    pub fn level(&self, level: f64) -> Affine {
        self.at_level(level).level(level)
    }

    /// The points that are at least as good as `x`.
    pub fn hold(&self, x: &[f64]) -> Affine {
        self.level(self.value(x))
    }

    /// `λ + (N − λ·D)/D(x)` with λ the value at `x`: equal to the end to first order there.
    pub fn tangent(&self, x: &[f64]) -> Affine {
        self.hold(x).times(1.0 / self.at_point(x).denominator.at(x)).shifted(self.value(x))
    }

    pub fn maximize(
        &self,
        solver: &Solver,
        region: &Program,
        known: Option<&[f64]>,
    ) -> Result<Optimum, Trouble> {
        let optimum = self.maximize_above_floors(solver, region, known)?;
        let x = match &optimum {
            _ if region.floors.is_empty() => return Ok(optimum),
            Optimum::Infinite | Optimum::Infeasible => return Ok(optimum),
            Optimum::Approached(_) => None,
            Optimum::Reached(x) => Some(x),
        };
        if let Some(x) = x {
            let is_as_good = |y: &Vec<f64>| self.value(y) >= self.value(x) - SAME * self.unit(y);
            if let Some(y) = solver.lift(&region.with([self.hold(x)]))?.filter(is_as_good) {
                return Ok(Optimum::Reached(y));
            }
            if !region.is_on_floor(x) {
                return Ok(optimum);
            }
        }
        let below = solver.journal.omit(|| self.maximize_below_floors(solver, region, x))?;
        Ok(below.unwrap_or(optimum))
    }

    /// What the end tends to as the floors sink to 0, with the whole variables as they are at `x`.
    fn maximize_below_floors(
        &self,
        solver: &Solver,
        region: &Program,
        x: Option<&Vec<f64>>,
    ) -> Result<Option<Optimum>, Trouble> {
        let mut closed = region.closed();
        for (j, column) in closed.columns.iter_mut().enumerate().filter(|(_, c)| c.whole) {
            let Some(value) = x.and_then(|x| x.get(j)) else { return Ok(None) };
            column.confine(*value, *value);
            column.whole = false;
        }
        // Charnes and Cooper's program holds the denominator at 1, and so never divides by 0.
        let supremum = |ratio: Ratio| -> Result<Option<f64>, Trouble> {
            let Transformed { program, objective, size, .. } =
                Transformed::new(&closed, ratio, None);
            Ok(solver.ceiling(&program, &objective)?.map(|most| most / size))
        };
        let mut limit = supremum(self.at_level(0.0))?;
        if self.is_piecewise() && limit.is_some_and(|limit| limit < 0.0) {
            limit = supremum(self.at_level(-1.0))?;
        }
        let Some(limit) = limit else { return Ok(None) };
        if limit.is_infinite() {
            return Ok(Some(Optimum::Infinite));
        }
        Ok(Some(match solver.clearest(&closed.with([self.level(limit)]), &region.floors)? {
            Some((y, clearance)) if clearance > LEAST_CLEARANCE => Optimum::Reached(y),
            _ => Optimum::Approached(limit),
        }))
    }

    fn maximize_above_floors(
        &self,
        solver: &Solver,
        region: &Program,
        known: Option<&[f64]>,
    ) -> Result<Optimum, Trouble> {
        let optimum = self.at_level(0.0).maximize(solver, region, known)?;
        let is_negative_everywhere = match &optimum {
            Optimum::Reached(x) => self.numerator.at(x) < 0.0,
            Optimum::Approached(limit) => *limit <= 0.0,
            Optimum::Infinite | Optimum::Infeasible => false,
        };
        if is_negative_everywhere && self.is_piecewise() {
            return self.at_level(-1.0).maximize(solver, region, known);
        }
        Ok(optimum)
    }
}
