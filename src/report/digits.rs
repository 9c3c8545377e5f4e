//! Numbers for people: sensible digits, and never `-0.0000`.

use crate::model::{Interval, list};
use crate::tolerance::SHOWN_AS_ZERO;

/// Whether a figure is too small to be anything but rounding, and is shown as 0.
pub fn is_zero(value: f64) -> bool {
    value.abs() < SHOWN_AS_ZERO
}

/// `value` with this many decimals; very large and very small ones with an exponent.
pub fn fixed(value: f64, decimals: usize) -> String {
    if !value.is_finite() {
        return if value > 0.0 {
            "∞"
        } else if value < 0.0 {
            "-∞"
        } else {
            "?"
        }
        .into();
    }
    if value.abs() >= 1e13 || (decimals > 10 && value != 0.0) {
        return format!("{value:.4e}");
    }
    let text = format!("{value:.*}", if decimals > 10 { 0 } else { decimals });
    match text.strip_prefix('-') {
        Some(size) if size.bytes().all(|digit| matches!(digit, b'0' | b'.')) => size.into(),
        _ => text,
    }
}

/// The decimals that give the largest value five digits (and at least cents), less those that
/// are zero in every value.
pub fn decimals_for(values: &[f64]) -> usize {
    let finite = || values.iter().filter(|value| value.is_finite());
    let largest = finite().fold(0.0, |largest: f64, value| largest.max(value.abs()));
    if is_zero(largest) {
        return 0;
    }
    let least = if largest < 1e6 { 2.0 } else { 0.0 };
    let most = (4.0 - largest.log10().floor()).max(least) as i32;
    let digits = |value: &f64| (value * 10_f64.powi(most)).round();
    let spare =
        (1..=most).take_while(|n| finite().all(|value| digits(value) % 10_f64.powi(*n) == 0.0));
    most as usize - spare.count()
}

pub fn figure(value: f64) -> String {
    fixed(value, decimals_for(&[value]))
}

pub fn interval_text(interval: Interval) -> String {
    let (low, high) = (figure(interval.low), figure(interval.high));
    if low == high { low } else { format!("[{low}, {high}]") }
}

/// "x = 1 and y = 2". A long point lists only what is not zero.
pub fn point_text<T: AsRef<str>>(names: &[T], x: &[f64]) -> String {
    let shown = names.iter().zip(x).filter(|(_, value)| x.len() <= 8 || !is_zero(**value));
    let mut items: Vec<String> =
        shown.map(|(name, value)| format!("{} = {}", name.as_ref(), figure(*value))).collect();
    if items.len() < x.len() {
        items.push(if items.is_empty() { "every variable 0" } else { "the rest 0" }.into());
    }
    list(&items, "and")
}
