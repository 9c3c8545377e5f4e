//! Reads constraints with interval coefficients as crisp rows.

use crate::lp::{Affine, Column, Label, Program, Row};
use crate::model::{Constraint, Domain, Interval, Linear, Model, Relation, Sense};
use crate::tolerance::{BOUND_ROUNDING, MOST_STEP_ROUNDING};

/// What `a·x ≤ b` means when a and b are intervals.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    /// `aL·x ≤ bU`
    Possible,
    /// `aU·x ≤ bL`
    Necessary,
    /// `aL·x ≤ bL` and `(aL+aU)·x + μ(aU−aL)·x ≤ (bL+bU) − μ(bU−bL)`
    Acceptability(f64),
    /// `aL·x ≥ bL` and `aU·x ≤ bU` where b has width
    Contained,
}

#[derive(Clone, Debug, PartialEq)]
pub struct CrispRow {
    /// The index of the constraint that it comes from.
    pub source: usize,
    pub left: Affine,
    pub sense: Sense,
    pub right: f64,
}

impl CrispRow {
    pub fn row(&self) -> Row {
        let sign = if self.sense == Sense::AtMost { -1.0 } else { 1.0 };
        Row {
            form: self.left.times(sign).shifted(-sign * self.right),
            equal: self.sense == Sense::Equal,
        }
    }
}

/// The lower and upper function of an α-cut. They bound it because x ≥ 0 wherever a is uncertain.
#[derive(Clone, Debug, PartialEq)]
pub struct Ends {
    pub low: Affine,
    pub high: Affine,
}

impl Ends {
    pub fn plain(form: Affine) -> Self {
        Self { low: form.clone(), high: form }
    }

    pub fn negated(&self) -> Self {
        Self::plain(Affine::default()).plus(-1.0, self)
    }

    /// `self + factor·other`, by interval arithmetic.
    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        let (least, most) =
            if factor >= 0.0 { (&other.low, &other.high) } else { (&other.high, &other.low) };
        Self { low: self.low.plus(factor, least), high: self.high.plus(factor, most) }
    }
}

pub(super) fn ends(linear: &Linear, alpha: f64) -> Ends {
    let end = |pick: fn(Interval) -> f64| {
        let terms = linear.terms().iter().map(|(j, number)| (*j, pick(number.cut(alpha))));
        Affine::new(terms, pick(linear.constant.cut(alpha)))
    };
    Ends { low: end(|cut| cut.low), high: end(|cut| cut.high) }
}

/// The rows of a constraint that is no ratio.
pub(super) fn read(
    constraint: &Constraint,
    alpha: f64,
    reading: Reading,
) -> Vec<(Affine, Sense, f64)> {
    let left = ends(&constraint.left, alpha);
    let mut rows = Vec::new();
    for (sense, right) in sides(constraint, alpha) {
        rows.extend(read_side(&left, sense, right, reading));
    }
    rows
}

/// What the constraint asks of its left side, one bound at a time.
pub(super) fn sides(constraint: &Constraint, alpha: f64) -> Vec<(Sense, Interval)> {
    match constraint.relation {
        Relation::AtMost(b) => vec![(Sense::AtMost, b.cut(alpha))],
        Relation::AtLeast(b) => vec![(Sense::AtLeast, b.cut(alpha))],
        Relation::Equal(b) => vec![(Sense::Equal, b.cut(alpha))],
        Relation::Between(a, b) => {
            vec![(Sense::AtLeast, a.cut(alpha)), (Sense::AtMost, b.cut(alpha))]
        }
    }
}

pub(super) fn read_side(
    Ends { low, high }: &Ends,
    sense: Sense,
    b: Interval,
    reading: Reading,
) -> Vec<(Affine, Sense, f64)> {
    // `loose` is the end of a that makes the row easiest to keep; likewise `wide` of b.
    let (loose, strict, wide, narrow) = match sense {
        Sense::AtLeast => (high, low, b.low, b.high),
        _ => (low, high, b.high, b.low),
    };
    match (reading, sense) {
        _ if low == high && b.width() == 0.0 => vec![(low.clone(), sense, b.low)],
        (Reading::Contained, _) if b.width() > 0.0 => {
            vec![(low.clone(), Sense::AtLeast, b.low), (high.clone(), Sense::AtMost, b.high)]
        }
        (_, Sense::Equal) => {
            vec![(low.clone(), Sense::AtMost, b.high), (high.clone(), Sense::AtLeast, b.low)]
        }
        (Reading::Possible | Reading::Contained, _) => vec![(loose.clone(), sense, wide)],
        (Reading::Necessary, _) => vec![(strict.clone(), sense, narrow)],
        (Reading::Acceptability(mu), _) => vec![
            (loose.clone(), sense, narrow),
            (
                loose.times(1.0 - mu).plus(1.0 + mu, strict),
                sense,
                (1.0 + mu) * narrow + (1.0 - mu) * wide,
            ),
        ],
    }
}

/// The region that these rows leave of the variables' own domains. One-term rows become bounds.
pub fn region<'a>(model: &Model, rows: impl IntoIterator<Item = &'a CrispRow>) -> Program {
    let columns = model.variables.iter().map(|variable| Column {
        low: if variable.may_be_negative() { f64::NEG_INFINITY } else { 0.0 },
        high: if variable.domain == Domain::Binary { 1.0 } else { f64::INFINITY },
        whole: variable.domain != Domain::Real,
        label: Label::Variable,
    });
    restricted(columns.collect(), rows)
}

pub(super) fn restricted<'a>(
    columns: Vec<Column>,
    rows: impl IntoIterator<Item = &'a CrispRow>,
) -> Program {
    let mut program = Program::new(columns);
    for row in rows.into_iter().map(CrispRow::row) {
        let [(j, a)] = *row.form.terms() else {
            program.rows.push(row);
            continue;
        };
        let (column, bound) = (&mut program.columns[j], -row.form.constant / a + 0.0);
        // 0.3 / 0.1 is a hair below 3.
        let rounding = (BOUND_ROUNDING * bound.abs().max(1.0)).min(MOST_STEP_ROUNDING);
        if a > 0.0 || row.equal {
            column.low =
                column.low.max(if column.whole { (bound - rounding).ceil() } else { bound });
        }
        if a < 0.0 || row.equal {
            column.high =
                column.high.min(if column.whole { (bound + rounding).floor() } else { bound });
        }
    }
    program
}
