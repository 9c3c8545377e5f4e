//! A sparse affine function `a·x + c`.

use crate::sorting;
use crate::tolerance::NOISE;
use std::sync::Arc;

#[derive(Clone, Debug, Default)]
pub struct Affine {
    /// Sorted by column, one term a column, none of them zero. Programs are copied at every step of a
    /// search, so the copies share them.
    terms: Arc<Vec<(usize, f64)>>,
    pub constant: f64,
}

impl PartialEq for Affine {
    fn eq(&self, other: &Self) -> bool {
        self.constant == other.constant
            && (Arc::ptr_eq(&self.terms, &other.terms) || self.terms == other.terms)
    }
}

/// A sum that cancels to rounding error is zero: a stray 1e-17 can make a program unbounded.
fn add(a: f64, b: f64) -> f64 {
    let sum = a + b;
    if sum.abs() <= NOISE * a.abs() { 0.0 } else { sum }
}

impl Affine {
    /// Merges terms of one column, which both simplex crates insist on.
    pub fn new(terms: impl IntoIterator<Item = (usize, f64)>, constant: f64) -> Self {
        let mut terms: Vec<(usize, f64)> = terms.into_iter().collect();
        sorting::sort_by_key(&mut terms, |term| term.0);
        terms.dedup_by(|next, kept| {
            let like = next.0 == kept.0;
            if like {
                kept.1 = add(kept.1, next.1);
            }
            like
        });
        terms.retain(|term| term.1 != 0.0);
        Self { terms: Arc::new(terms), constant }
    }

    pub fn fixed(constant: f64) -> Self {
        Self { terms: Arc::default(), constant }
    }

    pub fn column(index: usize) -> Self {
        Self { terms: Arc::new(vec![(index, 1.0)]), constant: 0.0 }
    }

    pub fn terms(&self) -> &[(usize, f64)] {
        &self.terms
    }

    pub fn coefficient(&self, column: usize) -> f64 {
        self.terms.binary_search_by_key(&column, |term| term.0).map_or(0.0, |at| self.terms[at].1)
    }

    pub fn is_fixed(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn at(&self, x: &[f64]) -> f64 {
        self.slope(x) + self.constant
    }

    /// `a·direction`.
    pub fn slope(&self, direction: &[f64]) -> f64 {
        // A plain loop stays quick in a build that is optimised for size.
        let mut sum = 0.0;
        for (j, a) in self.terms() {
            sum += a * direction[*j];
        }
        sum
    }

    /// The size of the terms at `x`, against which a rounding error is judged.
    pub fn size_at(&self, x: &[f64]) -> f64 {
        // Comparisons, since `f64::max` and `min` are function calls in WebAssembly.
        let mut size = self.constant.abs();
        for (j, a) in self.terms() {
            let (term, floor) = ((a * x[*j]).abs(), if a.abs() < 1.0 { a.abs() } else { 1.0 });
            size = if term > size { term } else { size };
            size = if floor > size { floor } else { size };
        }
        size
    }

    pub fn times(&self, factor: f64) -> Self {
        Self::default().plus(factor, self)
    }

    /// `self + factor·other`.
    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        let mut terms = Vec::with_capacity(self.terms.len().max(other.terms.len()) + 1);
        let mut own = self.terms.as_slice();
        for (j, a) in other.terms() {
            let mut sum = a * factor;
            while let [(i, b), rest @ ..] = own
                && i <= j
            {
                if i == j {
                    sum = add(*b, sum)
                } else {
                    terms.push((*i, *b))
                }
                own = rest;
            }
            if sum != 0.0 {
                terms.push((*j, sum));
            }
        }
        terms.extend_from_slice(own);
        Self { terms: Arc::new(terms), constant: add(self.constant, factor * other.constant) }
    }

    pub fn plus_column(&self, factor: f64, column: usize) -> Self {
        self.plus(factor, &Self::column(column))
    }

    pub fn shifted(mut self, by: f64) -> Self {
        self.constant += by;
        self
    }

    pub fn without_constant(&self) -> Self {
        Self { terms: self.terms.clone(), constant: 0.0 }
    }
}
