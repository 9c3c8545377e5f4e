//! The least largest hinge, by the generalised Dinkelbach iteration of Crouzeix, Ferland and Schaible.
//!
//! ```text
//! max s   subject to   (Nₖ − levelₖ(θ)·Dₖ)(x) / Dₖ(xₙ) ≥ s
//! ```
//!
//! With θ just under the best so far, s ≥ 0 gives a better point and s < 0 proves that there is none.

use super::Regret;
use super::incumbent::Incumbent;
use crate::lp::{Affine, Label, Program, Solver, Trouble};
use crate::tolerance::MINIMAX_AIMS;

/// On an unbounded region the iteration can crawl along a ray, so every other step after these bisects.
const PLAIN_STEPS: usize = 10;
const MOST_STEPS: usize = 200;

pub fn search(
    regret: &Regret,
    solver: &Solver,
    region: &Program,
    best: &mut Incumbent,
) -> Result<(), Trouble> {
    let (start, mut bound) = (best.x.clone(), 0.0);
    for step in 0..MOST_STEPS {
        let gap = best.tolerance() * MINIMAX_AIMS[usize::from(step >= PLAIN_STEPS)];
        if best.score - bound <= 1.5 * gap {
            break;
        }
        let bisects = step >= PLAIN_STEPS && step % 2 == 0;
        let (trial, near) = if bisects {
            ((bound + best.score) / 2.0, &start)
        } else {
            (best.score - gap, &best.x)
        };
        let mut program = region.clone();
        let surplus = program.add_column(Label::Helper("s", None), f64::NEG_INFINITY, trial);
        for (term, hinge) in regret.hinges() {
            let cost = regret.cost(term);
            let per_unit = cost * hinge.scale / hinge.end.at_point(near).denominator.at(near);
            program.require(hinge.at_most(trial / cost).times(per_unit).plus_column(-1.0, surplus));
        }
        let outcome = solver.journal.record("One step of the max–min iteration", || {
            solver.maximize(&program, &Affine::column(surplus))
        })?;
        let Some(x) = outcome.point() else { break };
        best.offer(&x);
        if best.score > trial + gap / 2.0 {
            bound = trial;
        }
        best.set_bound(bound);
        best.findings.progress(bound / best.score);
    }
    Ok(())
}
