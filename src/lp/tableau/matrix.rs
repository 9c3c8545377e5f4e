//! The forms of a tableau in its own units, by row and by column.

use super::units;
use super::vector::{add_multiple, add_terms};
use crate::lp::Affine;

/// A variable's true value is `offset + unit·value`. A form's value is its terms over the columns' values.
#[derive(Clone)]
pub struct Definition {
    pub terms: Vec<(usize, f64)>,
    /// The coefficient of every column, if most have one: a sum is quicker without the indices.
    dense: Vec<f64>,
    pub unit: f64,
    pub offset: f64,
}

impl Definition {
    fn without_terms(unit: f64) -> Self {
        Self { terms: Vec::new(), dense: Vec::new(), unit, offset: 0.0 }
    }

    /// `sum += factor·terms`.
    #[inline(always)]
    pub fn add_to(&self, sum: &mut [f64], factor: f64) {
        if self.dense.is_empty() {
            add_terms(sum, factor, &self.terms);
        } else {
            add_multiple(&mut sum[..self.dense.len()], factor, &self.dense);
        }
    }
}

#[derive(Clone)]
pub struct Matrix {
    /// Of each variable, the program's columns first.
    pub definitions: Vec<Definition>,
    /// For each of the program's columns, the forms that it is in, and its coefficient there.
    pub columns: Vec<Vec<(usize, f64)>>,
}

impl Matrix {
    pub fn new(units: &[f64]) -> Self {
        Self {
            definitions: units.iter().copied().map(Definition::without_terms).collect(),
            columns: vec![Vec::new(); units.len()],
        }
    }

    pub fn scaled(&self, form: &Affine) -> Definition {
        let mut terms = form.terms().to_vec();
        for (j, a) in &mut terms {
            *a *= self.definitions[*j].unit;
        }
        let unit = units::of_row(&terms);
        for (_, a) in &mut terms {
            *a /= unit;
        }
        let mut dense = Vec::new();
        if 2 * terms.len() > self.columns.len() {
            dense.resize(self.columns.len(), 0.0);
            add_terms(&mut dense, 1.0, &terms);
        }
        Definition { terms, dense, unit, offset: form.constant }
    }

    /// Replaces the definition of `variable`, or adds it if that is the next one.
    pub fn define(&mut self, variable: usize, definition: Definition) {
        if variable == self.definitions.len() {
            self.definitions.push(Definition::without_terms(1.0));
        }
        for (j, _) in &self.definitions[variable].terms {
            // The forms that change are among the last.
            if let Some(at) = self.columns[*j].iter().rposition(|entry| entry.0 == variable) {
                self.columns[*j].swap_remove(at);
            }
        }
        for (j, a) in &definition.terms {
            self.columns[*j].push((variable, *a));
        }
        self.definitions[variable] = definition;
    }
}
