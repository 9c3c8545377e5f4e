//! How far one goal is met.

use super::figure;
use crate::model::Interval;
use crate::tolerance::{LEAST_SIZE, ROUNDING};
use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Achievement {
    pub name: String,
    /// Every value that is possible on the region.
    pub range: Option<Interval>,
    /// An end is infinite where the target has one side.
    pub target: Interval,
    pub achieved: Interval,
    /// The one figure that is judged; `None` where the whole interval is.
    pub value: Option<f64>,
    pub under: f64,
    pub over: f64,
    pub verdict: Verdict,
    /// Where the membership falls to 0.
    pub limit: Option<f64>,
    pub membership: Option<f64>,
    pub regret: Option<f64>,
    pub weight: Option<f64>,
    pub priority: Option<u32>,
    /// Chakraborti and Biswas's 0–1 variable.
    pub z: Option<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Verdict {
    Met,
    Inside,
    Overlaps,
    Short,
    Over,
}

/// A miss this small is the arithmetic's, and no miss.
fn rounding(judged: Interval) -> f64 {
    ROUNDING * judged.low.abs().max(judged.high.abs()).max(LEAST_SIZE)
}

impl Achievement {
    /// Judges `value` against the target, or the whole of `achieved` if there is no value.
    pub fn new(name: &str, target: Interval, achieved: Interval, value: Option<f64>) -> Self {
        let judged = value.map_or(achieved, |value| Interval::new(value, value));
        let excess = |by: f64| if by > rounding(judged) { by } else { 0.0 };
        let (under, over) = (excess(target.low - judged.high), excess(judged.low - target.high));
        let verdict = match () {
            () if under > 0.0 => Verdict::Short,
            () if over > 0.0 => Verdict::Over,
            () if value.is_some() => Verdict::Met,
            () if excess(target.low - judged.low) + excess(judged.high - target.high) == 0.0 => {
                Verdict::Inside
            }
            () => Verdict::Overlaps,
        };
        Self {
            name: name.into(),
            range: None,
            target,
            achieved,
            value,
            under,
            over,
            verdict,
            limit: None,
            membership: None,
            regret: None,
            weight: None,
            priority: None,
            z: None,
        }
    }

    /// A fuzzy goal, whose membership rises from 0 at `limit` to 1 at `aspiration`.
    /// `sign` is +1 where more is better.
    pub fn fuzzy(
        name: &str,
        sign: f64,
        [aspiration, limit]: [f64; 2],
        achieved: Interval,
        value: f64,
    ) -> Self {
        let target = Interval::hull([aspiration, sign * f64::INFINITY]);
        let judged = Self::new(name, target, achieved, Some(value));
        let membership = match judged.under + judged.over {
            0.0 => 1.0,
            missed => (1.0 - missed / (aspiration - limit).abs()).max(0.0),
        };
        Self { limit: Some(limit), membership: Some(membership), ..judged }
    }

    /// The stretches of the goal's scale that count against it. Every word and picture of a miss
    /// comes from these, so that none can disagree with the method's regret.
    pub fn misses(&self) -> Vec<Interval> {
        let judged = self.value.map_or(self.achieved, |value| Interval::new(value, value));
        let target = self.target;
        let stretches = match self.z {
            None => [(judged.high, target.low), (target.high, judged.low)],
            Some(0) => [(target.low, judged.low), (judged.high, target.high)],
            Some(_) => [(judged.low, target.low), (target.high, judged.high)],
        };
        let counted = stretches.into_iter().filter(|(from, to)| to - from > rounding(judged));
        counted.map(|(from, to)| Interval::new(from, to)).collect()
    }

    pub fn is_missed(&self) -> bool {
        !self.misses().is_empty()
    }

    /// The verdict by the method's own rule, which may ask more of an interval than to overlap.
    pub fn outcome(&self) -> String {
        let miss: f64 = self.misses().iter().map(|stretch| stretch.width()).sum();
        let has_width = self.achieved.width() > 0.0;
        match self.z {
            Some(0) if miss > 0.0 => format!("leaves {} uncovered", figure(miss)),
            Some(0) => "covers the target".into(),
            Some(_) if miss > 0.0 && has_width => format!("sticks out by {}", figure(miss)),
            _ => self.to_string(),
        }
    }

    /// "[0.3, 0.85]", "≥ 36" or "= 12".
    pub fn target_text(&self) -> String {
        let Interval { low, high } = self.target;
        match (low.is_finite(), high.is_finite()) {
            (true, false) => format!("≥ {}", figure(low)),
            (false, true) => format!("≤ {}", figure(high)),
            (false, false) => "any".into(),
            _ if low == high => format!("= {}", figure(low)),
            _ => super::interval_text(self.target),
        }
    }
}

/// Where the achieved figure or interval lies against the target, as the JSON report says it.
impl fmt::Display for Achievement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.verdict {
            Verdict::Met => f.write_str("met"),
            Verdict::Inside => f.write_str("inside"),
            Verdict::Overlaps => f.write_str("overlaps"),
            Verdict::Short => write!(f, "short by {}", figure(self.under)),
            Verdict::Over => write!(f, "over by {}", figure(self.over)),
        }
    }
}
