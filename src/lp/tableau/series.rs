//! Solves a run of related programs, each from the basis of the most alike one before it.
//!
//! The cells of a grid, the nodes of a search and the steps of an iteration differ in a few rows,
//! bounds or costs. Only those are changed in a kept tableau.

use super::evidence::Certified;
use super::kept::{Attempt, Kept};
use crate::lp::{Affine, Clock, Program, Trouble};

const MOST_KEPT: usize = 4;
/// After this many failures in a row, the model's programs are left to the simplex crate.
const MOST_FAILURES: usize = 3;

#[derive(Default)]
pub struct Series {
    /// The one used last comes last.
    kept: Vec<Kept>,
    failures: usize,
    pub pivots: usize,
}

impl Series {
    /// `None` if the tableau cannot serve.
    pub fn maximize(
        &mut self,
        clock: &Clock,
        program: &Program,
        objective: &Affine,
    ) -> Result<Option<Certified>, Trouble> {
        if self.failures >= MOST_FAILURES {
            return Ok(None);
        }
        clock.check()?;
        let mut alike = self.take_most_alike(program);
        loop {
            let is_warm = alike.is_some();
            let Some(mut kept) = alike.take().or_else(|| Kept::new(program, objective)) else {
                return Ok(None);
            };
            let attempt = kept.solve(clock, program, objective, is_warm);
            self.pivots += kept.take_pivots();
            match attempt {
                Ok(Attempt::Proved(certified)) => return Ok(self.keep(kept, Some(certified))),
                Ok(Attempt::Unclear) => return Ok(self.keep(kept, None)),
                Err(trouble @ Trouble::OutOfTime(_)) => return Err(trouble),
                Ok(Attempt::Failed) | Err(Trouble::Numerical(_)) if is_warm => {}
                Ok(Attempt::Failed) | Err(Trouble::Numerical(_)) => {
                    self.failures += 1;
                    return Ok(None);
                }
            }
        }
    }

    fn keep(&mut self, kept: Kept, result: Option<Certified>) -> Option<Certified> {
        if self.kept.len() == MOST_KEPT {
            self.kept.remove(0);
        }
        self.kept.push(kept);
        self.failures = 0;
        result
    }

    /// Of the tableaus that have at least half of the program's rows, the one with the most.
    fn take_most_alike(&mut self, program: &Program) -> Option<Kept> {
        let mut best = None;
        let mut most = program.rows.len().div_ceil(2);
        for (index, kept) in self.kept.iter().enumerate() {
            if let Some(shared) = kept.rows_shared_with(program).filter(|shared| *shared >= most) {
                best = Some(index);
                most = shared;
            }
        }
        best.map(|index| self.kept.remove(index))
    }
}
