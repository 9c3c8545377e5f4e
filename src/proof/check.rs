//! The check of a proof. It uses no floating point and no solver.
//!
//! ```text
//! L(y) = Σ wₖ·sₖ·(Nₖ(y) − fₖ·Dₖ(y)) + Σ mᵢ·(rightᵢ − leftᵢ(y))
//! ```
//!
//! If L has the constant 0 and can never be positive, a feasible y that is as good as x in every
//! objective makes each term 0, and so is better in none. With no objectives and a negative
//! constant, no y is feasible.

use crate::model::Sense;
use dashu_ratio::RBig;

/// A coefficient for each variable, and then the constant.
pub type Form = Vec<RBig>;

/// `excess = right − left`
#[derive(Clone, Debug)]
pub struct Row {
    pub excess: Form,
    pub sense: Sense,
}

/// A numerator with its denominators where it is at least 0, and below 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    pub numerator: Form,
    pub denominators: [Form; 2],
    pub is_maximised: bool,
}

#[derive(Clone, Debug)]
pub struct Problem {
    /// For each variable, whether it may be negative.
    pub is_free: Vec<bool>,
    pub rows: Vec<Row>,
    pub figures: Vec<Figure>,
}

#[derive(Clone, Debug, Default)]
pub struct Certificate {
    pub x: Vec<RBig>,
    pub values: Vec<RBig>,
    pub weights: Vec<RBig>,
    pub multipliers: Vec<RBig>,
}

pub fn at(form: &[RBig], x: &[RBig]) -> RBig {
    let terms = form.iter().zip(x).filter(|(a, x)| !a.is_zero() && !x.is_zero());
    terms.fold(form[x.len()].clone(), |sum, (a, x)| sum + a * x)
}

/// `sum += factor·form`
pub fn add(sum: &mut [RBig], factor: &RBig, form: &[RBig]) {
    for (sum, a) in sum.iter_mut().zip(form).filter(|(_, a)| !a.is_zero() && !factor.is_zero()) {
        *sum += factor * a;
    }
}

impl Figure {
    pub fn denominator(&self, value: &RBig) -> &Form {
        &self.denominators[usize::from(*value < RBig::ZERO)]
    }

    /// `s·(N − value·D)`
    pub fn gain_over(&self, value: &RBig) -> Form {
        let mut form = self.numerator.clone();
        add(&mut form, &-value, self.denominator(value));
        if self.is_maximised { form } else { form.into_iter().map(|a| -a).collect() }
    }
}

impl Row {
    /// Whether `value` may be its excess at a feasible point.
    pub fn allows(&self, value: &RBig) -> bool {
        match self.sense {
            Sense::AtMost => *value >= RBig::ZERO,
            Sense::AtLeast => *value <= RBig::ZERO,
            Sense::Equal => value.is_zero(),
        }
    }
}

impl Problem {
    pub fn is_feasible(&self, x: &[RBig]) -> bool {
        x.len() == self.is_free.len()
            && x.iter().zip(&self.is_free).all(|(value, is_free)| *is_free || *value >= RBig::ZERO)
            && self.rows.iter().all(|row| row.allows(&at(&row.excess, x)))
    }

    /// Whether the certificate shows that its point is efficient.
    pub fn is_efficient(&self, proof: &Certificate) -> bool {
        let count = self.figures.len();
        if !self.is_feasible(&proof.x)
            || proof.values.len() != count
            || proof.weights.len() != count
        {
            return false;
        }
        let mut sum = vec![RBig::ZERO; self.is_free.len() + 1];
        for ((figure, value), weight) in self.figures.iter().zip(&proof.values).zip(&proof.weights)
        {
            let gain = figure.gain_over(value);
            let is_its_value = at(&gain, &proof.x).is_zero()
                && at(figure.denominator(value), &proof.x) > RBig::ZERO;
            if !is_its_value || *weight <= RBig::ZERO {
                return false;
            }
            add(&mut sum, weight, &gain);
        }
        self.largest(sum, &proof.multipliers).is_some_and(|constant| constant.is_zero())
    }

    /// Whether the multipliers show that no point is feasible.
    pub fn is_empty(&self, multipliers: &[RBig]) -> bool {
        let nothing = vec![RBig::ZERO; self.is_free.len() + 1];
        self.largest(nothing, multipliers).is_some_and(|constant| constant < RBig::ZERO)
    }

    /// The most that `sum` plus the rows' multiples can be, if that is its constant.
    fn largest(&self, mut sum: Form, multipliers: &[RBig]) -> Option<RBig> {
        if multipliers.len() != self.rows.len() {
            return None;
        }
        for (row, multiplier) in self.rows.iter().zip(multipliers) {
            if row.sense != Sense::Equal && !row.allows(multiplier) {
                return None;
            }
            add(&mut sum, multiplier, &row.excess);
        }
        let constant = sum.pop()?;
        let never_adds =
            |(a, is_free): (&RBig, &bool)| a.is_zero() || (!is_free && *a < RBig::ZERO);
        sum.iter().zip(&self.is_free).all(never_adds).then_some(constant)
    }
}
