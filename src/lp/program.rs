//! The feasible region of a linear program.

use super::Affine;
use crate::tolerance::{NEGLIGIBLE_TERM, NOISE};

/// What a column stands for, when a program is shown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Label {
    /// The model's variable of the same index.
    Variable,
    /// That variable times the Charnes–Cooper `t`.
    Scaled,
    Helper(&'static str, Option<usize>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Column {
    pub low: f64,
    pub high: f64,
    pub whole: bool,
    pub label: Label,
}

impl Column {
    /// Narrows the bounds to these, where they are wider.
    pub fn confine(&mut self, low: f64, high: f64) {
        self.low = self.low.max(low);
        self.high = self.high.min(high);
    }
}

/// `form ≥ 0`, or `form = 0`.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub form: Affine,
    pub equal: bool,
}

impl Row {
    /// By how much `x` breaks the row, relative to the size of its terms.
    pub fn violation(&self, x: &[f64]) -> f64 {
        let value = self.form.at(x);
        let excess = if self.equal { value.abs() } else { -value };
        if excess <= 0.0 { 0.0 } else { excess / self.form.size_at(x) }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Program {
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
    pub floors: Vec<Floor>,
}

/// The row `denominator ≥ height`, which stands for `denominator > 0`.
#[derive(Clone, Debug, PartialEq)]
pub struct Floor {
    pub denominator: Affine,
    pub height: f64,
    pub(super) row: usize,
}

impl Program {
    pub fn new(columns: Vec<Column>) -> Self {
        Self { columns, ..Self::default() }
    }

    /// Adds a continuous column and gives its index.
    pub fn add_column(&mut self, label: Label, low: f64, high: f64) -> usize {
        self.columns.push(Column { low, high, whole: false, label });
        self.columns.len() - 1
    }

    /// Adds a free column that equals `form`.
    pub fn carry(&mut self, label: Label, form: &Affine) -> usize {
        let column = self.add_column(label, f64::NEG_INFINITY, f64::INFINITY);
        self.require_zero(form.plus_column(-1.0, column));
        column
    }

    /// Adds the row `form ≥ 0`.
    pub fn require(&mut self, form: Affine) {
        self.rows.push(Row { form, equal: false });
    }

    pub fn require_zero(&mut self, form: Affine) {
        self.rows.push(Row { form, equal: true });
    }

    /// A copy with the further rows `form ≥ 0`.
    pub fn with(&self, forms: impl IntoIterator<Item = Affine>) -> Self {
        let mut program = self.clone();
        for form in forms {
            program.require(form);
        }
        program
    }

    pub fn has_integers(&self) -> bool {
        self.columns.iter().any(|column| column.whole)
    }

    pub fn relaxed(&self) -> Self {
        let columns =
            self.columns.iter().map(|column| Column { whole: false, ..*column }).collect();
        Self { columns, rows: self.rows.clone(), floors: self.floors.clone() }
    }

    /// The directions in which the region has no end.
    pub fn rays(&self) -> Self {
        let open = |bound: f64| if bound.is_finite() { 0.0 } else { bound };
        let column =
            |c: &Column| Column { low: open(c.low), high: open(c.high), whole: false, ..*c };
        let row = |row: &Row| Row { form: row.form.without_constant(), equal: row.equal };
        Self {
            columns: self.columns.iter().map(column).collect(),
            rows: self.rows.iter().map(row).collect(),
            floors: Vec::new(),
        }
    }

    /// The least that `form` can be, judged by the columns' bounds alone.
    pub fn floor(&self, form: &Affine) -> f64 {
        let least = |(j, a): &(usize, f64)| {
            a * if *a > 0.0 { self.columns[*j].low } else { self.columns[*j].high }
        };
        form.terms().iter().map(least).sum::<f64>() + form.constant
    }

    /// The most by which `x` breaks a row, as in [`Row::violation`].
    pub fn violation(&self, x: &[f64]) -> f64 {
        self.rows.iter().map(|row| row.violation(x)).fold(0.0, f64::max)
    }

    /// Whether `x` keeps every bound and row to a relative `tolerance`, and is whole where it must be.
    pub fn holds(&self, x: &[f64], tolerance: f64) -> bool {
        let fits = |(column, value): (&Column, &f64)| {
            let slack = tolerance * value.abs().max(1.0);
            value.is_finite()
                && (column.low - slack..=column.high + slack).contains(value)
                && (!column.whole || value.fract() == 0.0)
        };
        self.columns.iter().zip(x).all(fits)
            && self.rows.iter().all(|row| row.violation(x) <= tolerance)
    }

    /// Removes rounding noise: values go inside their bounds, and onto whole numbers that they touch.
    pub fn tidy(&self, x: &mut [f64]) {
        let mut tiny = Vec::new();
        for (j, (column, value)) in self.columns.iter().zip(&mut *x).enumerate() {
            let whole = value.round();
            if !column.whole {
                *value = value.min(column.high).max(column.low);
            }
            if column.whole {
                *value = whole;
            } else if (*value - whole).abs() <= NOISE * whole.abs() {
                *value = whole.min(column.high).max(column.low);
            } else if value.abs() <= NOISE && column.low < *value && *value < column.high {
                tiny.push(j);
            }
            *value += 0.0;
        }
        for j in tiny {
            if !self.rows.iter().any(|row| counts_in(row, j, x)) {
                x[j] = 0.0_f64.min(self.columns[j].high).max(self.columns[j].low);
            }
        }
    }
}

/// Whether a tiny value has so large a coefficient that it is no noise.
fn counts_in(row: &Row, j: usize, x: &[f64]) -> bool {
    let term = (row.form.coefficient(j) * x[j]).abs();
    term > NEGLIGIBLE_TERM && term > NEGLIGIBLE_TERM * row.form.size_at(x)
}
