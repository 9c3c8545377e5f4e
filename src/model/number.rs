//! Crisp, interval and fuzzy numbers, and the arithmetic that keeps them trapezoids.

use crate::tolerance::PLAIN_SIZES;
use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub fn new(low: f64, high: f64) -> Self {
        Self { low, high }
    }

    /// The smallest interval that holds every value.
    pub fn hull(values: impl IntoIterator<Item = f64>) -> Self {
        let empty = Self::new(f64::INFINITY, f64::NEG_INFINITY);
        values.into_iter().fold(empty, |hull, v| Self::new(hull.low.min(v), hull.high.max(v)))
    }

    pub fn mid(self) -> f64 {
        (self.low + self.high) / 2.0
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }
}

/// A coefficient, in the form that the user wrote.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Crisp(f64),
    Interval([f64; 2]),
    Tri([f64; 3]),
    Trap([f64; 4]),
    /// Core low, core high, left spread, right spread.
    Lr([f64; 4]),
}

impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<f64> for Number {
    fn from(value: f64) -> Self {
        Self::Crisp(value)
    }
}

impl Number {
    pub const ZERO: Self = Self::Crisp(0.0);
    pub const ONE: Self = Self::Crisp(1.0);

    /// The interval `centre ± spread`, less the last digit's noise that would show in `0.3 ± 0.1`.
    pub fn around(centre: f64, spread: f64) -> Self {
        let rounded = |end: f64| format!("{end:.14e}").parse().unwrap_or(end);
        Self::Interval([centre - spread, centre + spread].map(rounded))
    }

    /// Support low, core low, core high, support high.
    pub fn corners(&self) -> [f64; 4] {
        match *self {
            Self::Crisp(v) => [v; 4],
            Self::Interval([low, high]) => [low, low, high, high],
            Self::Tri([a, b, c]) => [a, b, b, c],
            Self::Trap(corners) => corners,
            Self::Lr([low, high, left, right]) => [low - left, low, high, high + right],
        }
    }

    /// The values whose membership is at least `alpha`.
    pub fn cut(&self, alpha: f64) -> Interval {
        let [a, b, c, d] = self.corners();
        let (left, right) = match *self {
            Self::Lr([_, _, left, right]) => (left, right),
            _ => (b - a, d - c),
        };
        Interval::new(b - left * (1.0 - alpha), c + right * (1.0 - alpha))
    }

    /// The one value of a number with no width.
    pub fn crisp(&self) -> Option<f64> {
        let [low, _, _, high] = self.corners();
        (low == high).then_some(low)
    }

    pub fn is_crisp(&self) -> bool {
        self.crisp().is_some()
    }

    pub fn is_fuzzy(&self) -> bool {
        let [a, b, c, d] = self.corners();
        a < b || c < d
    }

    pub fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }

    /// The largest absolute value in the support; infinite if any part is not a number.
    pub fn magnitude(&self) -> f64 {
        let size = |v: f64| if v.is_nan() { f64::INFINITY } else { v.abs() };
        self.corners().into_iter().map(size).fold(0.0, f64::max)
    }

    pub fn negated(&self) -> Self {
        self.scaled(-1.0)
    }

    pub fn scaled(&self, factor: f64) -> Self {
        self.mapped(factor, |v| v * factor)
    }

    pub fn divided(&self, divisor: f64) -> Self {
        self.mapped(divisor, |v| v / divisor)
    }

    /// Applies a scaling whose factor has the sign of `sign`.
    fn mapped(&self, sign: f64, scale: impl Fn(f64) -> f64) -> Self {
        fn ordered<const N: usize>(mut values: [f64; N], reverse: bool) -> [f64; N] {
            if reverse {
                values.reverse();
            }
            values
        }
        // Adding zero turns -0 into 0.
        let scale = |v: f64| scale(v) + 0.0;
        let flip = sign < 0.0;
        match *self {
            _ if sign == 0.0 => Self::ZERO,
            Self::Crisp(v) => Self::Crisp(scale(v)),
            Self::Interval(v) => Self::Interval(ordered(v.map(scale), flip)),
            Self::Tri(v) => Self::Tri(ordered(v.map(scale), flip)),
            Self::Trap(v) => Self::Trap(ordered(v.map(scale), flip)),
            Self::Lr([low, high, left, right]) => {
                let [low, high] = ordered([low, high].map(scale), flip);
                let [left, right] = ordered([left, right].map(|v| scale(v).abs()), flip);
                Self::Lr([low, high, left, right])
            }
        }
    }

    pub fn plus(&self, other: &Self) -> Self {
        if let (Self::Crisp(mine), Self::Crisp(theirs)) = (self, other) {
            return Self::Crisp(mine + theirs);
        }
        let (mine, theirs) = (self.corners(), other.corners());
        let [a, b, c, d] = [0, 1, 2, 3].map(|i| mine[i] + theirs[i]);
        match (*self, *other) {
            (Self::Lr([_, _, left, right]), Self::Crisp(_))
            | (Self::Crisp(_), Self::Lr([_, _, left, right])) => Self::Lr([b, c, left, right]),
            (Self::Crisp(_) | Self::Interval(_), Self::Crisp(_) | Self::Interval(_)) => {
                Self::Interval([a, d])
            }
            (Self::Crisp(_) | Self::Tri(_), Self::Crisp(_) | Self::Tri(_)) => Self::Tri([a, b, d]),
            _ => Self::Trap([a, b, c, d]),
        }
    }

    /// Appends what `to_string` gives.
    pub(crate) fn write_to(&self, text: &mut String) {
        if let Self::Crisp(value) = *self
            && write_short_decimal(value, text)
        {
            return;
        }
        text.push_str(&self.to_string());
    }

    /// `None` for a fuzzy number times an uncertain one, which is no trapezoid.
    pub fn times(&self, other: &Self) -> Option<Self> {
        match (*self, *other) {
            (Self::Crisp(factor), number) | (number, Self::Crisp(factor)) => {
                Some(number.scaled(factor))
            }
            (Self::Interval([a, b]), Self::Interval([c, d])) => {
                let product = Interval::hull([a * c, a * d, b * c, b * d]);
                Some(Self::Interval([product.low, product.high]))
            }
            _ => None,
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (open, items, close): (&str, &[f64], &str) = match self {
            Self::Crisp(v) => return f.write_str(&exact_text(*v)),
            Self::Interval(v) => ("[", v, "]"),
            Self::Tri(v) => ("tri(", v, ")"),
            Self::Trap(v) => ("trap(", v, ")"),
            Self::Lr(v) => ("lr(", v, ")"),
        };
        let items: Vec<String> = items.iter().map(|v| exact_text(*v)).collect();
        write!(f, "{open}{}{close}", items.join(", "))
    }
}

/// Short text that reads back as exactly `value`: `0.5`, `2/3`, `1e30`.
pub fn exact_text(value: f64) -> String {
    let size = value.abs();
    if size != 0.0 && !PLAIN_SIZES.contains(&size) {
        return format!("{value:e}");
    }
    let decimal = format!("{}", value + 0.0);
    if decimal.len() < 16 || size > 1e4 {
        return decimal;
    }
    (3..=100)
        .map(|q| ((value * f64::from(q)).round(), f64::from(q)))
        .find(|(p, q)| p / q == value)
        .map_or(decimal, |(p, q)| format!("{p}/{q}"))
}

/// Appends a number of few digits as [`exact_text`] would, without the formatter; false for any
/// other. A decimal of at most 15 digits is the shortest text of the float nearest to it.
fn write_short_decimal(value: f64, text: &mut String) -> bool {
    const UNIT: u32 = 10_000;
    const MOST_UNITS: u32 = 100_000 * UNIT;
    let mut units = (value.abs() * f64::from(UNIT) + 0.5) as u32;
    if units >= MOST_UNITS || f64::from(units) / f64::from(UNIT) != value.abs() {
        return false;
    }
    if value < 0.0 {
        text.push('-');
    }
    let mut place = UNIT;
    while place * 10 <= units {
        place *= 10;
    }
    while place >= UNIT || units > 0 {
        if place * 10 == UNIT {
            text.push('.');
        }
        text.push(char::from(b'0' + (units / place) as u8));
        units %= place;
        place /= 10;
    }
    true
}
