//! The fractions that a model's doubles were typed as.

use crate::model::{Linear, Number};
use crate::tolerance::{LAST_PLACE, NOISE};
use dashu_ratio::RBig;

/// A double holds every decimal of up to 15 digits. Arithmetic in the text, such as `1.1 * 3` or a
/// constant moved to the right, leaves noise in the last few, so that many are not taken as typed.
const SURE_DIGITS: usize = 12;
/// A decimal this short, or a fraction this plain, is what a number that close to it stands for.
const SHORT_DIGITS: usize = 9;
const PLAIN_BITS: usize = 20;

pub fn typed(value: f64) -> RBig {
    let shortest = format!("{value:e}");
    let digits = shortest
        .split('e')
        .next()
        .map_or(0, |mantissa| mantissa.matches(|c: char| c.is_ascii_digit()).count());
    if digits <= SURE_DIGITS || value.fract() == 0.0 {
        return decimal(&shortest);
    }
    let short = format!("{value:.*e}", SHORT_DIGITS - 1);
    if short.parse::<f64>().is_ok_and(|short| (short - value).abs() <= NOISE * value.abs()) {
        return decimal(&short);
    }
    let plain = simplest_near(value, LAST_PLACE * value.abs());
    let limit = dashu_int::UBig::ONE << PLAIN_BITS;
    if *plain.denominator() < limit && value.abs() < 1e3 { plain } else { decimal(&shortest) }
}

/// Reads `-1.25e3`.
fn decimal(text: &str) -> RBig {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let places = mantissa.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let exponent = exponent.parse::<isize>().unwrap_or(0) - places as isize;
    let digits = RBig::from(mantissa.replace('.', "").parse::<i128>().unwrap_or(0));
    let power = RBig::from(dashu_int::UBig::from(10_u8).pow(exponent.unsigned_abs()));
    if exponent < 0 { digits / power } else { digits * power }
}

/// The fraction with the least denominator within `reach` of `value`.
pub fn simplest_near(value: f64, reach: f64) -> RBig {
    let [low, high] =
        [value - reach, value + reach].map(|end| RBig::try_from(end).unwrap_or_default());
    RBig::simplest_in(low, high)
}

pub fn to_double(value: &RBig) -> f64 {
    value.to_f64().value()
}

/// The ends of a number's α-cut.
pub fn cut(number: &Number, alpha: &RBig) -> [RBig; 2] {
    let outside = RBig::ONE - alpha;
    if let Number::Lr(parts) = number {
        let [low, high, left, right] = parts.map(typed);
        return [low - left * &outside, high + right * &outside];
    }
    if let Some(value) = number.crisp() {
        let value = typed(value);
        return [value.clone(), value];
    }
    let [a, b, c, d] = number.corners().map(typed);
    [&b - (&b - a) * &outside, &c + (d - &c) * &outside]
}

/// The coefficients of the lower and the upper end, the constant last.
pub fn ends(linear: &Linear, width: usize, alpha: &RBig) -> [Vec<RBig>; 2] {
    let mut ends = [vec![RBig::ZERO; width + 1], vec![RBig::ZERO; width + 1]];
    for (j, number) in linear.terms().iter().chain([&(width, linear.constant)]) {
        [ends[0][*j], ends[1][*j]] = cut(number, alpha);
    }
    ends
}
