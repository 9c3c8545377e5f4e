//! The Charnes–Cooper transformation: with `y = t·x` and `D(y, t)` fixed, a ratio becomes linear.
//!
//! ```text
//! max N(x)/D(x), A·x + b ≥ 0   ⇔   max N(y, t), A·y + b·t ≥ 0, D(y, t) = size, t ≥ 0
//! ```

use super::{Affine, Column, Label, Program, Ratio, Row};
use crate::tolerance::{LEAST_T, SOUND_DERIVED};

pub struct Transformed {
    pub program: Program,
    pub objective: Affine,
    /// The textbook's 1, or a typical denominator where that is far from 1, so that t stays near 1.
    pub size: f64,
    /// The column of t; a linear objective needs none.
    t: Option<usize>,
}

impl Transformed {
    pub fn new(region: &Program, ratio: Ratio, near: Option<&[f64]>) -> Self {
        let denominator = ratio.denominator;
        if denominator.is_fixed() {
            let objective = ratio.numerator.clone();
            return Self {
                program: region.clone(),
                objective,
                size: denominator.constant,
                t: None,
            };
        }
        let at_ones = || {
            denominator.terms().iter().map(|term| term.1.abs()).sum::<f64>()
                + denominator.constant.abs()
        };
        let typical = near.map_or_else(at_ones, |x| denominator.at(x));
        let size = if (0.1..100.0).contains(&typical) { 1.0 } else { typical };

        let sign_only = |c: &Column| Column {
            low: if c.low >= 0.0 { 0.0 } else { f64::NEG_INFINITY },
            high: if c.high <= 0.0 { 0.0 } else { f64::INFINITY },
            whole: false,
            label: if c.label == Label::Variable { Label::Scaled } else { c.label },
        };
        let mut program = Program::new(region.columns.iter().map(sign_only).collect());
        let t = program.add_column(Label::Helper("t", None), 0.0, f64::INFINITY);
        program.rows.extend(
            region.rows.iter().map(|row| Row { form: lift(&row.form, t), equal: row.equal }),
        );
        for (j, column) in region.columns.iter().enumerate() {
            for (bound, sign) in [(column.low, 1.0), (column.high, -1.0)] {
                if bound.is_finite() && bound != 0.0 {
                    program.require(Affine::new([(j, sign), (t, -sign * bound)], 0.0));
                }
            }
        }
        program.require_zero(lift(denominator, t).shifted(-size));
        Self { program, objective: lift(ratio.numerator, t), size, t: Some(t) }
    }

    /// `t·form(x)` as a function of y and t.
    pub fn lift(&self, form: &Affine) -> Affine {
        self.t.map_or_else(|| form.clone(), |t| lift(form, t))
    }

    /// `x = y/t`, unless t is too near 0 for that to be a sound point of the region.
    pub fn point(&self, y: &[f64], region: &Program) -> Option<Vec<f64>> {
        let t = self.t.map_or(1.0, |t| y[t]);
        let mut x: Vec<f64> = y[..region.columns.len()].iter().map(|y| y / t).collect();
        region.tidy(&mut x);
        (t > LEAST_T && region.holds(&x, SOUND_DERIVED)).then_some(x)
    }
}

fn lift(form: &Affine, t: usize) -> Affine {
    Affine::new(form.terms().iter().copied().chain([(t, form.constant)]), 0.0)
}
