//! The proved minimum of a regret, by the simplest search that its shape allows.

use super::incumbent::Incumbent;
use super::{Regret, branch, minimax};
use crate::frame::{Findings, Halt, Run};
use crate::lp::{Program, Trouble};
use crate::model::Diagnostic;
use crate::report::figure;
use crate::tolerance::{NO_REGRET, UNPROVED_GAPS};

impl Regret {
    /// `start` is a point of `region`. The findings get the best point, the bound and the nodes.
    pub fn minimize(
        &self,
        run: &Run,
        region: &Program,
        mut start: Vec<f64>,
        findings: &mut Findings,
    ) -> Result<Vec<f64>, Halt> {
        start.truncate(run.region.columns.len());
        findings.set_best(&start);
        let mut best = Incumbent {
            regret: self,
            region: &run.region,
            findings,
            score: self.at(&start),
            x: start.clone(),
        };
        best.set_bound(0.0);
        if let Err(trouble) = self.search(run, region, &mut best) {
            if let Trouble::OutOfTime(Some(x)) = &trouble {
                best.offer(x);
            }
            if matches!(trouble, Trouble::Numerical(_)) && region.has_integers() {
                // Whole numbers that run away overflow first; the relaxation tells the two apart.
                let relaxed =
                    self.minimize(run, &region.relaxed(), start, &mut Findings::new(None));
                if let Err(Halt::Unbounded(why)) = relaxed {
                    return Err(Halt::Unbounded(why));
                }
            }
            return Err(trouble.into());
        }
        let (x, bound) = (best.x.clone(), best.findings.search.bound.unwrap_or(0.0));
        let x = self.reached(run, region, &start, x)?;
        best.findings.set_best(&x);
        if best.score - bound > UNPROVED_GAPS * best.tolerance() {
            let message = format!(
                "Rounding kept the search from proving more than a bound of {}.",
                figure(bound)
            );
            findings.diagnostics.push(Diagnostic::warning(
                message,
                "A slightly better point may exist. Units of similar size help.",
            ));
        }
        Ok(x)
    }

    fn search(&self, run: &Run, region: &Program, best: &mut Incumbent) -> Result<(), Trouble> {
        let (solver, choices) = (&run.solver, self.choices());
        if choices.iter().all(Self::is_linear) {
            for choice in &choices {
                let x = choice.solve_linear(solver, region)?;
                best.offer(
                    &x.ok_or_else(|| Trouble::Numerical("the goal program has no optimum".into()))?,
                );
            }
            best.set_bound(best.score);
            return Ok(());
        }
        for choice in &choices {
            let met = region.with(choice.hinges().map(|(_, hinge)| hinge.at_most(0.0)));
            let title = "The test of whether every goal can be met in full";
            if let Some(x) = solver.journal.record(title, || solver.any_point(&met))? {
                best.offer(&x);
            }
            if best.score <= NO_REGRET * best.tolerance() {
                return Ok(());
            }
        }
        if self.is_minimax() {
            minimax::search(self, solver, region, best)
        } else {
            // Branching would never end on the rays along which such a regret stands still.
            let is_scale_free =
                choices.iter().flat_map(Self::hinges).all(|(_, h)| h.end.is_scale_free());
            let slice = if is_scale_free { region.cross_section() } else { None };
            branch::search(&choices, solver, slice.as_ref().unwrap_or(region), best)
        }
    }
}
