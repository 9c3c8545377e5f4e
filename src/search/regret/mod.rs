//! A regret, and the searches that minimise one.
//!
//! A regret is `γ·Σ w·r + (1 − γ)·max r`, where each r is a sum of hinges `max(0, level − f(x))`.
//! A hinge on a ratio is not convex, so in general neither is the regret.

mod branch;
mod descent;
mod evolved;
mod exact;
mod incumbent;
mod linear;
mod memberships;
mod minimax;
mod relaxation;
mod runaway;
mod targets;

pub use memberships::Memberships;
pub use targets::Targets;

use crate::model::Interval;
use crate::reduce::End;
use crate::tolerance::{LEAST_LEVEL, NOISE, REGRET_GAP};

/// `scale · max(0, level − end(x))`
#[derive(Clone, Debug)]
pub struct Hinge {
    end: End,
    level: f64,
    scale: f64,
}

impl Hinge {
    /// How far `end` falls short of `level`.
    pub fn under(end: &End, level: f64, scale: f64) -> Self {
        Self { end: end.clone(), level, scale }
    }

    /// How far `end` passes `level`.
    pub fn over(end: &End, level: f64, scale: f64) -> Self {
        Self { end: end.negated(), level: -level, scale }
    }

    /// How far `rising` is below the target and `falling` above it, for each end that the target has.
    pub fn outside(rising: &End, falling: &End, target: Interval, scales: [f64; 2]) -> Vec<Self> {
        let both = [
            Self::under(rising, target.low, scales[0]),
            Self::over(falling, target.high, scales[1]),
        ];
        both.into_iter().filter(|hinge| hinge.level.is_finite() && hinge.scale > 0.0).collect()
    }

    fn at(&self, x: &[f64]) -> f64 {
        let shortfall = self.level - self.end.value(x);
        // A point on the level should not miss it by a rounding error.
        if shortfall > NOISE * self.level.abs().max(LEAST_LEVEL * self.end.unit(x)) {
            self.scale * shortfall
        } else {
            0.0
        }
    }

    /// A form that is at least 0 exactly where the hinge is at most `height`.
    fn at_most(&self, height: f64) -> crate::lp::Affine {
        self.end.level(self.level - height / self.scale)
    }

    fn is_linear(&self) -> bool {
        self.end.above.is_fixed() && !self.end.is_piecewise()
    }
}

/// One goal's regret: the sum of its hinges, or of its other side's if that is less.
#[derive(Clone, Debug)]
pub struct Term {
    name: String,
    pub weight: f64,
    hinges: Vec<Hinge>,
    other_side: Option<Vec<Hinge>>,
    /// Whether at most one of the hinges can be positive at a time.
    is_exclusive: bool,
}

fn total(hinges: &[Hinge], x: &[f64]) -> f64 {
    hinges.iter().fold(0.0, |sum, hinge| sum + hinge.at(x))
}

impl Term {
    /// No two of the hinges may be positive at once, unless the term is given another side.
    pub fn new(name: &str, weight: f64, hinges: Vec<Hinge>) -> Self {
        Self { name: name.into(), weight, hinges, other_side: None, is_exclusive: true }
    }

    pub fn or_else(self, other_side: Vec<Hinge>) -> Self {
        Self { other_side: Some(other_side), is_exclusive: false, ..self }
    }

    pub fn takes_first_side(&self, x: &[f64]) -> bool {
        self.other_side.as_ref().is_none_or(|other| total(&self.hinges, x) <= total(other, x))
    }

    fn at(&self, x: &[f64]) -> f64 {
        let first = total(&self.hinges, x);
        self.other_side.as_ref().map_or(first, |other| first.min(total(other, x)))
    }

    fn with_side(&self, first: bool) -> Self {
        let hinges = self.other_side.as_ref().filter(|_| !first).unwrap_or(&self.hinges).clone();
        Self { name: self.name.clone(), hinges, other_side: None, ..*self }
    }
}

#[derive(Clone, Debug)]
pub struct Regret {
    gamma: f64,
    pub terms: Vec<Term>,
}

impl Regret {
    pub fn new(gamma: f64, terms: Vec<Term>) -> Self {
        Self { gamma, terms }
    }

    pub fn at(&self, x: &[f64]) -> f64 {
        let (sum, largest) = self.terms.iter().fold((0.0, 0.0_f64), |(sum, largest), term| {
            let regret = term.at(x);
            (sum + term.weight * regret, largest.max(regret))
        });
        self.gamma * sum + (1.0 - self.gamma) * largest
    }

    /// What a unit of this term adds to the regret when it is the largest.
    fn cost(&self, term: &Term) -> f64 {
        self.gamma * term.weight + 1.0 - self.gamma
    }

    /// Each hinge that counts, with its term. The other sides are left out.
    fn hinges(&self) -> impl Iterator<Item = (&Term, &Hinge)> {
        let counted = self.terms.iter().filter(|term| self.cost(term) > 0.0);
        counted.flat_map(|term| term.hinges.iter().map(move |hinge| (term, hinge)))
    }

    /// The regrets that result from each way of picking sides; this one is their minimum.
    fn choices(&self) -> Vec<Self> {
        let mut choices = vec![Self::new(self.gamma, Vec::new())];
        for term in &self.terms {
            let sides: &[bool] = if term.other_side.is_some() { &[true, false] } else { &[true] };
            let extend = |choice: &Self, first: bool| {
                Self::new(self.gamma, [choice.terms.clone(), vec![term.with_side(first)]].concat())
            };
            choices = choices
                .iter()
                .flat_map(|choice| sides.iter().map(|first| extend(choice, *first)))
                .collect();
        }
        choices
    }

    /// The choice of sides that is least at `x`.
    fn choice_at(&self, x: &[f64]) -> Self {
        Self::new(
            self.gamma,
            self.terms.iter().map(|term| term.with_side(term.takes_first_side(x))).collect(),
        )
    }

    /// The same regret on other functions.
    pub fn with_ends(&self, replace: impl Fn(&End) -> End) -> Self {
        let mut regret = self.clone();
        for hinge in regret.terms.iter_mut().flat_map(|term| &mut term.hinges) {
            hinge.end = replace(&hinge.end);
        }
        regret
    }

    fn is_linear(&self) -> bool {
        self.hinges().all(|(_, hinge)| hinge.is_linear())
    }

    /// Whether the regret is a largest hinge, so that its level sets are polyhedra.
    fn is_minimax(&self) -> bool {
        let counted: Vec<&Term> = self.terms.iter().filter(|term| self.cost(term) > 0.0).collect();
        (self.gamma == 0.0 || counted.len() == 1) && counted.iter().all(|term| term.is_exclusive)
    }

    /// The gap within which a regret near that of `x` counts as the least.
    fn tolerance(&self, x: &[f64]) -> f64 {
        let units =
            self.hinges().map(|(term, hinge)| self.cost(term) * hinge.scale * hinge.end.unit(x));
        REGRET_GAP * self.at(x).max(units.fold(1.0, f64::min))
    }
}
