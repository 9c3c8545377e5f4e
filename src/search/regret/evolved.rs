//! A regret minimised by the genetic algorithm.

use super::Regret;
use crate::frame::{Findings, Halt, Run};
use crate::lp::Trouble;
use crate::model::Diagnostic;
use crate::report::figure;
use crate::search::genetic::Breeder;
use crate::tolerance::SHORT_GAPS;

impl Regret {
    /// Runs the genetic algorithm, and only then the exact search, to say how far it fell short.
    pub fn evolve(&self, run: &Run, findings: &mut Findings) -> Result<Vec<f64>, Halt> {
        let x = Breeder::new(run, &|x| self.at(x))?.evolve(&mut |fraction, best, costs| {
            findings.set_best(best);
            findings.search.generations.push(costs);
            findings.progress(fraction);
        })?;
        findings.progress(1.0);
        let mut proof = Findings::new(None);
        match run
            .solver
            .journal
            .omit(|| self.minimize(run, &run.region, run.any_point()?, &mut proof))
        {
            Ok(_) | Err(Halt::Trouble(Trouble::OutOfTime(_))) => {}
            Err(halt) => return Err(halt),
        }
        let bound = proof.search.bound.unwrap_or(0.0).min(self.at(&x));
        findings.search.bound = Some(bound);
        let gap = self.at(&x) - bound;
        if gap > SHORT_GAPS * self.tolerance(&x) {
            findings.diagnostics.push(Diagnostic::warning(
                format!("The genetic algorithm ended {} above the proved bound of {}.", figure(gap), figure(bound)),
                "More generations or another seed may close the gap; algorithm=exact finds the least.",
            ));
        }
        Ok(x)
    }
}
