//! The LP that bounds a regret from below on one box of the branch and bound.
//!
//! A hinge on a ratio asks for `P ≤ h·D`, with `P = scale·(level·D − N)`. On the box
//! `h ∈ [hl, hu]`, `D ∈ [Dl, Du]`, McCormick's rows relax that to
//!
//! ```text
//! P ≤ hu·D + Dl·(h − hu)      P ≤ hl·D + Du·(h − hl)
//! ```

use super::linear::Blend;
use super::{Hinge, Regret};
use crate::lp::{Affine, Label, Program};
use crate::model::Interval;

/// What a node allows one ratio hinge.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub height: Interval,
    /// For the quotient above 0 and the one below.
    pub denominators: [Interval; 2],
}

/// A hinge on a ratio, and its columns in the relaxation.
pub struct Bent<'a> {
    pub hinge: &'a Hinge,
    /// The term's weight in the sum, and its cost as the largest term.
    pub in_sum: f64,
    pub cost: f64,
    pub height: usize,
    numerator: usize,
    pub denominators: [usize; 2],
}

impl Bent<'_> {
    /// The height at which the ratio crosses 0 and takes its other denominator.
    pub fn kink(&self) -> f64 {
        self.hinge.level * self.hinge.scale
    }

    /// Which denominator holds for these heights; `None` if they straddle the kink.
    pub fn piece(&self, height: Interval) -> Option<usize> {
        if !self.hinge.end.is_piecewise() {
            Some(0)
        } else if height.low >= self.kink() {
            Some(1)
        } else {
            (height.high <= self.kink()).then_some(0)
        }
    }
}

pub struct Relaxation<'a> {
    base: Program,
    pub regret: Affine,
    pub bent: Vec<Bent<'a>>,
}

impl<'a> Relaxation<'a> {
    pub fn new(choice: &'a Regret, region: &Program) -> Self {
        let Blend { program: mut base, columns, regret } = choice.blend(region);
        let mut bent = Vec::new();
        for (i, ((term, hinge), height)) in choice.hinges().zip(columns).enumerate() {
            if !hinge.is_linear() {
                let end = &hinge.end;
                let numerator = base.carry(Label::Helper("N", Some(i)), &end.numerator);
                let above = base.carry(Label::Helper("D", Some(i)), &end.above);
                let changes_sign = end.is_piecewise() && region.floor(&end.numerator) < 0.0;
                let below = if changes_sign || hinge.level <= 0.0 && end.is_piecewise() {
                    base.carry(Label::Helper("D′", Some(i)), &end.below)
                } else {
                    above
                };
                let (in_sum, cost) = (choice.gamma * term.weight, choice.cost(term));
                bent.push(Bent {
                    hinge,
                    in_sum,
                    cost,
                    height,
                    numerator,
                    denominators: [above, below],
                });
            }
        }
        Self { base, regret, bent }
    }

    /// A box that holds every point.
    pub fn everything(&self) -> Vec<Bounds> {
        let open = Interval::new(0.0, f64::INFINITY);
        let bounds = |bent: &Bent| {
            let stays_above =
                bent.hinge.end.is_piecewise() && bent.denominators[0] == bent.denominators[1];
            Bounds {
                height: if stays_above { Interval::new(0.0, bent.kink()) } else { open },
                denominators: [open; 2],
            }
        };
        self.bent.iter().map(bounds).collect()
    }

    /// Cuts off the heights at which the regret would pass `score`; false if none are left.
    pub fn cap(&self, boxes: &mut [Bounds], score: f64) -> bool {
        let floor: f64 =
            self.bent.iter().zip(&*boxes).map(|(bent, b)| bent.in_sum * b.height.low).sum();
        self.bent.iter().zip(boxes).all(|(bent, Bounds { height, .. })| {
            height.high = height.high.min((score - floor + bent.in_sum * height.low) / bent.cost);
            height.low <= height.high
        })
    }

    pub fn program(&self, boxes: &[Bounds]) -> Program {
        let mut program = self.base.clone();
        for (bent, Bounds { height: h, denominators }) in self.bent.iter().zip(boxes) {
            let mut confine =
                |column: usize, to: Interval| program.columns[column].confine(to.low, to.high);
            confine(bent.height, *h);
            for (column, side) in bent.denominators.iter().zip(denominators) {
                confine(*column, *side);
            }
            // corner·D + slope·(h − corner) − P
            let row = |piece: usize, corner: f64, slope: f64| {
                let terms = [
                    (bent.denominators[piece], corner - bent.kink()),
                    (bent.numerator, bent.hinge.scale),
                    (bent.height, slope),
                ];
                Affine::new(terms, -slope * corner)
            };
            let Some(piece) = bent.piece(*h) else {
                program.require(row(1, h.high, 0.0));
                continue;
            };
            let d = denominators[piece];
            program.require(row(piece, h.high, d.low));
            if d.high.is_finite() {
                program.require(row(piece, h.low, d.high));
            }
        }
        program
    }
}
