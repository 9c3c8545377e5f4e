//! The best point of a regret's search.

use super::Regret;
use crate::frame::Findings;
use crate::lp::Program;
use crate::tolerance::CLEAN;

/// The best point so far, kept current in the findings.
pub struct Incumbent<'a, 'f> {
    pub regret: &'a Regret,
    pub region: &'a Program,
    pub findings: &'a mut Findings<'f>,
    pub x: Vec<f64>,
    pub score: f64,
}

impl Incumbent<'_, '_> {
    /// Takes `x` if it is better, and says so. Columns past the model's variables are dropped.
    pub fn offer(&mut self, x: &[f64]) -> bool {
        let score = self.regret.at(x);
        let is_better = score < self.score
            && (self.region.violation(x) <= CLEAN || score < self.score - self.tolerance());
        if is_better {
            self.x = x[..self.x.len()].to_vec();
            self.score = score;
            self.findings.set_best(&self.x);
        }
        is_better
    }

    pub fn tolerance(&self) -> f64 {
        self.regret.tolerance(&self.x)
    }

    pub fn set_bound(&mut self, bound: f64) {
        self.findings.search.bound = Some(bound.clamp(0.0, self.score));
    }
}
