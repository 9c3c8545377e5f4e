//! Rounds rows that have only whole variables and whole coefficients.
//!
//! The left side of such a row is a multiple of the coefficients' greatest common divisor. Branching
//! alone never finds that out: on `2x − 2y = 1` it goes on for ever.

use super::{Program, Row};
use crate::tolerance::{BOUND_ROUNDING, FRACTION_FIT, MOST_STEP_ROUNDING, STEP_ROUNDING};

/// The same whole points in a smaller region; `None` if an equality has no whole solution.
pub fn tightened(program: &Program) -> Option<Program> {
    let rows = program.rows.iter().map(|row| {
        let Some(step) = step(program, row) else { return Some(row.clone()) };
        let steps = row.form.constant / step;
        let rounding = (STEP_ROUNDING + BOUND_ROUNDING * steps.abs()).min(MOST_STEP_ROUNDING);
        let whole = (steps + rounding).floor();
        let form = row.form.without_constant().shifted(whole * step);
        (!row.equal || steps - whole <= rounding).then_some(Row { form, equal: row.equal })
    });
    Some(Program { rows: rows.collect::<Option<_>>()?, ..Program::new(program.columns.clone()) })
}

/// What the row's terms always add up to a multiple of.
fn step(program: &Program, row: &Row) -> Option<f64> {
    let divisor = row.form.terms().iter().try_fold(0.0, |divisor, (j, a)| {
        (program.columns[*j].whole && a.fract() == 0.0).then(|| common_divisor(a.abs(), divisor))
    });
    divisor.filter(|divisor| *divisor > 0.0)
}

fn common_divisor(a: f64, b: f64) -> f64 {
    if b == 0.0 { a } else { common_divisor(b, a % b) }
}

/// The largest number of which each value is a whole multiple, if they are fractions with a modest
/// common denominator.
pub fn common_step(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    /// Past this, a double no longer holds every whole number.
    const LARGEST: f64 = 1e15;
    let mut steps = 0.0;
    let mut denominator = 1.0;
    for value in values {
        let own = denominator_of(value.abs())?;
        let widening = own / common_divisor(own, denominator);
        denominator *= widening;
        let multiple = (value.abs() * denominator).round();
        steps *= widening;
        if denominator.max(multiple).max(steps) > LARGEST {
            return None;
        }
        steps = common_divisor(multiple, steps);
    }
    (steps > 0.0).then_some(steps / denominator)
}

/// The least q that makes `q·value` whole but for rounding, by the continued fraction.
fn denominator_of(value: f64) -> Option<f64> {
    /// Beyond this, some fraction fits any double by chance.
    const MOST_DIGITS: f64 = 1e11;
    let mut denominators = [0.0, 1.0];
    let mut rest = value;
    loop {
        let q: f64 = denominators[1];
        if q > 1.0 && q * q * value > MOST_DIGITS {
            return None;
        }
        if ((value * q).round() - value * q).abs() <= FRACTION_FIT * value * q {
            return Some(q);
        }
        rest = 1.0 / rest.fract();
        if !rest.is_finite() {
            return None;
        }
        denominators = [q, rest.floor() * q + denominators[0]];
    }
}
