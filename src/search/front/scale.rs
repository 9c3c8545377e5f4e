//! The units in which a front is measured.

use crate::frame::{Point, Run, spans};
use crate::tolerance::{SAME, STAND_IN_RANGE};

pub struct Scale {
    /// Each objective's best.
    pub ideal: Vec<f64>,
    /// Each objective's front range.
    pub ranges: Vec<f64>,
}

impl Scale {
    pub fn new(run: &Run, payoff: &[Point]) -> Self {
        let mut scale = Self { ideal: Vec::new(), ranges: Vec::new() };
        for (k, gain) in run.gains.iter().enumerate() {
            let span = spans::front(run, payoff, k);
            let unit = gain.unit(&payoff[k].x);
            let has_range = span.width() > STAND_IN_RANGE * SAME * unit;
            scale.ideal.push(span.high);
            scale.ranges.push(if has_range { span.width() } else { STAND_IN_RANGE * unit });
        }
        scale
    }

    /// The most by which `values` pass `other`, in front ranges.
    pub fn lead(&self, values: &[f64], other: &[f64]) -> f64 {
        let mut most = f64::NEG_INFINITY;
        for k in 0..self.ranges.len() {
            // Two infinite values give no number here, and so no lead.
            let lead = (values[k] - other[k]) / self.ranges[k];
            if lead > most {
                most = lead;
            }
        }
        most
    }
}
