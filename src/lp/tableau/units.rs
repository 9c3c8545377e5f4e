//! Units in which a program's coefficients, and its typical values, are near 1.

use crate::lp::scaling::power_of_two;
use crate::lp::{Affine, Program};
use crate::tolerance::TABLEAU_SPREAD;

const PASSES: usize = 4;

/// Each column's unit; `None` if no units bring the coefficients near enough to each other.
pub fn of(program: &Program, forms: &[&Affine]) -> Option<Vec<f64>> {
    if program.columns.is_empty() {
        return None;
    }
    let all = || program.rows.iter().map(|row| &row.form).chain(forms.iter().copied());
    let mut units = vec![1.0; program.columns.len()];
    for _ in 0..PASSES {
        let mut spans = vec![(f64::INFINITY, 0.0_f64); units.len()];
        for form in all() {
            let (least, most) = span(form, &units);
            let middle = least.sqrt() * most.sqrt();
            for (j, a) in form.terms() {
                widen(&mut spans[*j], a.abs() * units[*j] / middle);
            }
        }
        for (j, (least, most)) in spans.into_iter().enumerate() {
            if !program.columns[j].whole {
                units[j] /= power_of_two(least.sqrt() * most.sqrt());
            }
        }
    }
    let mut lengths: Vec<f64> =
        program.rows.iter().map(|row| row.form.constant / span(&row.form, &units).1).collect();
    for (column, unit) in program.columns.iter().zip(&units) {
        lengths.extend([column.low / unit, column.high / unit]);
    }
    lengths.retain(|length| length.is_normal());
    let least_length = lengths.iter().map(|length| length.abs()).reduce(f64::min);
    if !program.has_integers() {
        let length = power_of_two(least_length.unwrap_or(1.0));
        for unit in &mut units {
            *unit *= length;
        }
    }
    let is_narrow = |form: &Affine| {
        let (least, most) = span(form, &units);
        most <= TABLEAU_SPREAD * least
    };
    all().all(is_narrow).then_some(units)
}

/// The unit of a form with these terms.
pub fn of_row(terms: &[(usize, f64)]) -> f64 {
    let mut most = 0.0;
    for (_, a) in terms {
        most = if a.abs() > most { a.abs() } else { most };
    }
    power_of_two(most)
}

/// The smallest and the largest coefficient.
fn span(form: &Affine, units: &[f64]) -> (f64, f64) {
    let mut span = (f64::INFINITY, 0.0);
    for (j, a) in form.terms() {
        widen(&mut span, a.abs() * units[*j]);
    }
    span
}

/// By comparisons, since `f64::max` and `min` are function calls in WebAssembly.
#[inline(always)]
fn widen((least, most): &mut (f64, f64), size: f64) {
    *least = if size < *least { size } else { *least };
    *most = if size > *most { size } else { *most };
}
