//! The fields of one line, for the formats that have a record a line: MPS and VLP.

use super::names::excerpt;
use crate::model::{Parsed, Place, fail};

/// More than any record has, so that a huge line is not split to its end.
const MOST: usize = 16;

#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub text: &'a str,
    pub place: Place,
}

impl Field<'_> {
    pub fn is(&self, word: &str) -> bool {
        self.text.eq_ignore_ascii_case(word)
    }

    /// A number that may be infinite. Fortran's `1D3` is accepted.
    pub fn bound(&self) -> Parsed<f64> {
        let fortran = || self.text.replace(['D', 'd'], "e").parse();
        match self.text.parse::<f64>().or_else(|_| fortran()) {
            Ok(value) if !value.is_nan() => Ok(value),
            _ => self.unexpected("a number", "Write numbers like 12, -0.5 or 1e3."),
        }
    }

    pub fn coefficient(&self) -> Parsed<f64> {
        match self.bound()? {
            value if value.is_finite() => Ok(value),
            _ => fail(self.place, "This coefficient is infinite.", "Keep coefficients below 1e20."),
        }
    }

    pub fn unexpected<T>(&self, wanted: &str, hint: &str) -> Parsed<T> {
        fail(self.place, format!("Expected {wanted}, but found `{}`.", excerpt(self.text)), hint)
    }
}

/// The words of line `number`.
pub fn split(line: &str, number: usize) -> Vec<Field<'_>> {
    let mut column = 1;
    let pieces = line.split(|c: char| c.is_whitespace() || c.is_control()).map(|text| {
        let place = Place::new(number, column);
        column += text.chars().count() + 1;
        Field { text, place }
    });
    pieces.filter(|field| !field.text.is_empty()).take(MOST).collect()
}

/// The place just past the last character.
pub fn end_of(text: &str) -> Place {
    let last = text.lines().zip(1..).last();
    last.map_or(Place::new(1, 1), |(line, number)| Place::new(number, line.chars().count() + 1))
}
