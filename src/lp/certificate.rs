//! Checks a simplex's outcome by its multipliers, on the program's own numbers.
//!
//! With `y ≥ 0` on the inequalities, `objective + Σ yᵢ·rowᵢ` is at least the objective on the whole
//! region. If the bounds alone make `x` its maximum, and those rows bind at `x`, then `x` is optimal.
//! With no objective, a maximum below 0 shows that the region is empty (Farkas's lemma).
//! A point and a ray show that there is no maximum.
//!
//! Each sum is judged against its own terms, so the verdict does not depend on the units.

use super::{Affine, Program};
use crate::tolerance::{CERTIFIED, PLAIN, RAY_FEASIBLE};

/// `multipliers` pairs a row's index with its y.
pub fn proves_optimal(
    program: &Program,
    objective: &Affine,
    x: &[f64],
    multipliers: &[(usize, f64)],
) -> bool {
    let Some(costs) = Costs::new(program, objective, multipliers) else { return false };
    let mut must_bind = vec![false; program.rows.len()];
    for (i, _) in multipliers {
        must_bind[*i] = true;
    }
    for (j, value) in x.iter().enumerate() {
        if let Some(best) = costs.best_bound(program, j)
            && (value - best).abs() > CERTIFIED * value.abs()
        {
            return false;
        }
    }
    holds(program, x, &must_bind)
}

/// Whether the objective rises without end from `x` along `ray`.
pub fn proves_unbounded(program: &Program, objective: &Affine, x: &[f64], ray: &[f64]) -> bool {
    let slope = objective.without_constant();
    let none_must_bind = vec![false; program.rows.len()];
    slope.at(ray) > PLAIN * magnitude(&slope, ray)
        && holds(program, x, &none_must_bind)
        && program.rows.iter().all(|row| {
            let slope = row.form.without_constant();
            let change = slope.at(ray);
            (change >= 0.0 && !row.equal) || change.abs() <= RAY_FEASIBLE * magnitude(&slope, ray)
        })
        && program.columns.iter().zip(ray).all(|(column, step)| {
            *step == 0.0 || if *step > 0.0 { column.high } else { column.low }.is_infinite()
        })
}

fn holds(program: &Program, x: &[f64], must_bind: &[bool]) -> bool {
    for (j, column) in program.columns.iter().enumerate() {
        if !(x[j].is_finite() && column.low <= x[j] && x[j] <= column.high) {
            return false;
        }
    }
    for (i, row) in program.rows.iter().enumerate() {
        let is_kept = if row.equal || must_bind[i] {
            let (value, size) = value_and_magnitude(&row.form, x);
            value.abs() <= CERTIFIED * size
        } else {
            let value = row.form.at(x);
            value >= 0.0 || -value <= CERTIFIED * magnitude(&row.form, x)
        };
        if !is_kept {
            return false;
        }
    }
    true
}

/// `near` gives the variables' sizes, against which the gap must be plain.
pub fn proves_empty(program: &Program, near: &[f64], multipliers: &[(usize, f64)]) -> bool {
    let Some(costs) = Costs::new(program, &Affine::default(), multipliers) else { return false };
    let (mut most, mut size) = (0.0, 0.0);
    for (i, y) in multipliers {
        let form = &program.rows[*i].form;
        most += y * form.constant;
        size += y.abs() * magnitude(form, near);
    }
    for j in 0..program.columns.len() {
        let term = costs.best_bound(program, j).map_or(0.0, |bound| costs.sums[j] * bound);
        most += term;
        size += term.abs();
    }
    most < -PLAIN * size
}

/// The coefficients of `objective + Σ yᵢ·rowᵢ`, each with the size of what it was summed from.
struct Costs {
    sums: Vec<f64>,
    sizes: Vec<f64>,
}

impl Costs {
    /// `None` if a multiplier is of no row, or is one that its row may not have.
    fn new(program: &Program, objective: &Affine, multipliers: &[(usize, f64)]) -> Option<Self> {
        let zeros = vec![0.0; program.columns.len()];
        let mut costs = Self { sums: zeros.clone(), sizes: zeros };
        costs.add(1.0, objective);
        for (i, y) in multipliers {
            let row =
                program.rows.get(*i).filter(|row| y.is_finite() && (row.equal || *y >= 0.0))?;
            costs.add(*y, &row.form);
        }
        costs.sizes.iter().all(|size| size.is_finite()).then_some(costs)
    }

    fn add(&mut self, factor: f64, form: &Affine) {
        let (sums, sizes) = (self.sums.as_mut_slice(), self.sizes.as_mut_slice());
        for (j, a) in form.terms() {
            sums[*j] += factor * a;
            sizes[*j] += (factor * a).abs();
        }
    }

    /// The bound that column `j`'s cost pulls it to; `None` if it has no cost.
    fn best_bound(&self, program: &Program, j: usize) -> Option<f64> {
        let column = &program.columns[j];
        let bound = if self.sums[j] > 0.0 { column.high } else { column.low };
        (self.sums[j].abs() > CERTIFIED * self.sizes[j]).then_some(bound)
    }
}

/// The sum of the sizes of the terms at `x`.
fn magnitude(form: &Affine, x: &[f64]) -> f64 {
    value_and_magnitude(form, x).1
}

fn value_and_magnitude(form: &Affine, x: &[f64]) -> (f64, f64) {
    let (mut value, mut size) = (form.constant, form.constant.abs());
    for (j, a) in form.terms() {
        let term = a * x[*j];
        value += term;
        size += term.abs();
    }
    (value, size)
}
