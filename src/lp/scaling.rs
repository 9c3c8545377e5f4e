//! Geometric scaling by powers of two, which changes no digit of the data.

use super::{Affine, Column, Label, Program};
use crate::tolerance::{INFINITELY_FAR, RAY_FEASIBLE, RAY_PART, TINY, VISIBLE_COST, WIDE_SPREAD};

const PASSES: usize = 6;
/// Scaling leaves no coefficient much above this.
const LARGEST_ENTRY: f64 = 1e6;

/// The smallest and largest of some sizes.
#[derive(Clone, Copy)]
struct Span(f64, f64);

impl Span {
    const EMPTY: Self = Self(f64::INFINITY, 0.0);

    fn with(self, value: f64) -> Self {
        Self(self.0.min(value.abs()), self.1.max(value.abs()))
    }

    /// The power of two that centres the span on 1, though not at the price of a huge entry.
    fn factor(self) -> f64 {
        1.0 / power_of_two((self.0.sqrt() * self.1.sqrt()).max(self.1 / LARGEST_ENTRY))
    }
}

/// The power of two at or below `size`; 1 if that is 0 or not finite.
pub fn power_of_two(size: f64) -> f64 {
    let exponent_only = f64::from_bits(size.to_bits() & (0x7ff << 52));
    if exponent_only.is_normal() { exponent_only } else { 1.0 }
}

/// `x[j]` is `units[j]` times the simplex's variable.
#[derive(Clone)]
pub struct Scaling {
    pub units: Vec<f64>,
}

impl Scaling {
    pub fn of(program: &Program) -> Self {
        let unit = |column: &Column| {
            let size = column.low.abs().max(column.high.abs());
            let is_tiny = column.label == Label::Variable && TINY.contains(&size);
            if is_tiny { power_of_two(size) } else { 1.0 }
        };
        let mut scaling = Self { units: program.columns.iter().map(unit).collect() };
        // Whole variables cannot be scaled, and a switch's huge coefficient says nothing of the others.
        let real_span = |scaling: &Self, form: &Affine| {
            let terms = form.terms().iter().filter(|(j, _)| !program.columns[*j].whole);
            terms.fold(Span::EMPTY, |span, (j, a)| span.with(a * scaling.units[*j]))
        };
        let mut spans = program.rows.iter().map(|row| real_span(&scaling, &row.form));
        let is_wide = spans.any(|span| span.1 > WIDE_SPREAD * span.0);
        for _ in (0..PASSES).filter(|_| is_wide) {
            let spans: Vec<Span> =
                program.rows.iter().map(|row| real_span(&scaling, &row.form)).collect();
            let mut columns = vec![Span::EMPTY; program.columns.len()];
            for (row, span) in program.rows.iter().zip(spans) {
                let factor = span.factor();
                for (j, a) in row.form.terms() {
                    columns[*j] = columns[*j].with(a * factor * scaling.units[*j]);
                }
            }
            for (j, span) in
                columns.into_iter().enumerate().filter(|(j, _)| !program.columns[*j].whole)
            {
                scaling.units[j] *= span.factor();
            }
        }
        // A tiny region would look like a point to the simplex.
        let extent = scaling.extent(program);
        if TINY.contains(&extent) && !program.has_integers() {
            for unit in &mut scaling.units {
                *unit *= power_of_two(extent);
            }
        }
        scaling
    }

    /// Units in which no term of a row is much larger than the row's terms are at `x`.
    pub fn around(program: &Program, x: &[f64]) -> Self {
        let mut sizes = vec![f64::INFINITY; program.columns.len()];
        for row in &program.rows {
            let size = row.form.size_at(x);
            for (j, a) in row.form.terms() {
                sizes[*j] = sizes[*j].min(size / a.abs());
            }
        }
        Self { units: sizes.into_iter().map(power_of_two).collect() }
    }

    /// How far from the origin the furthest row or bound lies, in the simplex's variables.
    pub fn extent(&self, program: &Program) -> f64 {
        let rows = program.rows.iter().map(|row| row.form.constant / self.span(&row.form).1);
        let columns = program.columns.iter().zip(&self.units);
        let bounds = columns.flat_map(|(column, unit)| [column.low / unit, column.high / unit]);
        rows.chain(bounds).filter(|size| size.is_finite()).map(f64::abs).fold(0.0, f64::max)
    }

    /// Whether `x` is so far along a ray of the region that every right side is lost in rounding.
    pub fn is_at_infinity(&self, program: &Program, x: &[f64]) -> bool {
        let sizes = || x.iter().zip(&self.units).map(|(value, unit)| (value / unit).abs());
        let length = sizes().fold(0.0, f64::max);
        length > INFINITELY_FAR && length > INFINITELY_FAR * self.extent(program) && {
            let kept =
                |(value, size): (&f64, f64)| if size > RAY_PART * length { *value } else { 0.0 };
            program.rays().holds(&x.iter().zip(sizes()).map(kept).collect::<Vec<_>>(), RAY_FEASIBLE)
        }
    }

    fn span(&self, form: &Affine) -> Span {
        form.terms().iter().fold(Span::EMPTY, |span, (j, a)| span.with(a * self.units[*j]))
    }

    /// How many times the largest scaled coefficient is the smallest.
    pub fn spread(&self, form: &Affine) -> f64 {
        let Span(smallest, largest) = self.span(form);
        largest / smallest
    }

    /// The scaled objective, by column. A huge penalty must not scale the ordinary costs out of sight.
    pub fn costs(&self, objective: &Affine) -> Vec<f64> {
        const LARGEST: f64 = 1e19;
        let span = self.span(objective);
        let scaled = || objective.terms().iter().map(|(j, a)| (*j, a * self.units[*j]));
        let ordinary =
            scaled().map(|term| term.1.abs()).filter(|cost| *cost >= VISIBLE_COST * VISIBLE_COST);
        let keeping = VISIBLE_COST / ordinary.fold(f64::INFINITY, f64::min);
        let factor = match keeping.min(LARGEST / span.1) {
            keeping if keeping > span.factor() => power_of_two(keeping),
            _ => span.factor(),
        };
        let mut costs = vec![0.0; self.units.len()];
        for (j, cost) in scaled() {
            costs[j] = cost * factor;
        }
        costs
    }

    /// The scaled terms of `form`, and the right side that its constant becomes.
    pub fn apply(&self, form: &Affine) -> (Vec<(usize, f64)>, f64) {
        let factor = self.span(form).factor();
        let terms = form.terms().iter().map(|(j, a)| (*j, a * self.units[*j] * factor));
        (terms.collect(), -form.constant * factor)
    }
}
