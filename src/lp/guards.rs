//! Guards against the simplex's faults on programs of real variables.
//!
//! `tests/solver/numerics.rs` has, for each guard, a program that goes wrong without it.

use super::clock::{Clock, Solved};
use super::scaling::Scaling;
use super::{Affine, Outcome, Program, Simplex, Trouble};
use crate::tolerance::{BOUND_ROUNDING, LEAST_SIZE, LEVEL_SLOPE, MINILP_SPREAD, SOUND};

struct Attempt<'a> {
    clock: &'a Clock,
    program: &'a Program,
    objective: &'a Affine,
    scaling: Scaling,
}

pub fn maximize(clock: &Clock, simplex: Simplex, program: &Program, objective: &Affine) -> Solved {
    if is_plainly_empty(program) {
        return Ok((Outcome::Infeasible, None));
    }
    if program.columns.is_empty() {
        return Ok((Outcome::Optimal(Vec::new()), None));
    }
    let attempt = Attempt { clock, program, objective, scaling: Scaling::of(program) };
    if simplex == Simplex::Minilp
        && let Some(solved) = attempt.sound_optimum_of_minilp()
    {
        return solved;
    }
    match attempt.in_units(attempt.scaling.clone()) {
        Ok((Outcome::Optimal(x), _)) if attempt.scaling.is_at_infinity(program, &x) => {
            attempt.inside_a_box(&x)
        }
        Ok((Outcome::Optimal(x), warm)) if program.violation(&x) > SOUND => {
            attempt.in_units_of_the_point(&x).unwrap_or(Ok((Outcome::Optimal(x), warm)))
        }
        Ok((Outcome::Unbounded, _)) => attempt.with_a_start_for_the_ray(),
        Err(trouble @ Trouble::Numerical(_)) => attempt.unscaled().unwrap_or(Err(trouble)),
        solved => solved,
    }
}

/// Neither simplex takes crossed bounds, or a row with no terms.
pub fn is_plainly_empty(program: &Program) -> bool {
    let fails =
        |value: f64, equal: bool| value < -BOUND_ROUNDING || (equal && value > BOUND_ROUNDING);
    program.columns.iter().any(|c| c.low - c.high > BOUND_ROUNDING * c.low.abs().max(LEAST_SIZE))
        || program.rows.iter().any(|row| row.form.is_fixed() && fails(row.form.constant, row.equal))
}

impl Attempt<'_> {
    fn in_units(&self, scaling: Scaling) -> Solved {
        self.clock.run(Simplex::Microlp, self.program, self.objective, scaling)
    }

    /// minilp's "infeasible" and "unbounded" are sometimes wrong, and so is its optimum beside a
    /// huge penalty. There microlp has the last word.
    fn sound_optimum_of_minilp(&self) -> Option<Solved> {
        if self.scaling.spread(self.objective) > MINILP_SPREAD {
            return None;
        }
        let scaling = self.scaling.clone();
        let solved = self.clock.run(Simplex::Minilp, self.program, self.objective, scaling);
        let Ok((Outcome::Optimal(x), _)) = &solved else { return None };
        let is_sound =
            self.program.holds(x, SOUND) && !self.scaling.is_at_infinity(self.program, x);
        is_sound.then_some(solved)
    }

    /// Rows that are parallel but for rounding meet near 1e16, and the simplex takes that for a
    /// corner. Inside a box they are parallel again, and an optimum that needs `far` is none.
    fn inside_a_box(&self, far: &[f64]) -> Solved {
        const BOX_IN_EXTENTS: f64 = 1e7;
        let mut boxed = self.program.clone();
        let reach = BOX_IN_EXTENTS * self.scaling.extent(self.program).max(1.0);
        for (column, unit) in boxed.columns.iter_mut().zip(&self.scaling.units) {
            column.confine(-reach * unit, reach * unit);
        }
        let runs_away = self.objective.slope(far) > LEVEL_SLOPE * self.objective.size_at(far);
        let scaling = self.scaling.clone();
        Ok(match self.clock.run(Simplex::Microlp, &boxed, self.objective, scaling)?.0 {
            Outcome::Optimal(_) if runs_away => (Outcome::Unbounded, None),
            outcome => (outcome, None),
        })
    }

    /// The simplex's tolerance is absolute, so it can break a row of small variables by much.
    fn in_units_of_the_point(&self, x: &[f64]) -> Option<Solved> {
        let solved = self.in_units(Scaling::around(self.program, x));
        let Ok((Outcome::Optimal(y), _)) = &solved else { return None };
        (self.program.violation(y) < self.program.violation(x)).then_some(solved)
    }

    /// A ray may start from a point where two parallel rows only seem to meet.
    fn with_a_start_for_the_ray(&self) -> Solved {
        if self.objective.is_fixed() {
            return Ok((Outcome::Unbounded, None));
        }
        Ok(match maximize(self.clock, Simplex::Microlp, self.program, &Affine::default())?.0 {
            Outcome::Optimal(_) => (Outcome::Unbounded, None),
            _ => (Outcome::Infeasible, None),
        })
    }

    /// Our scaling can itself be what the simplex stumbles over.
    fn unscaled(&self) -> Option<Solved> {
        let units = vec![1.0; self.program.columns.len()];
        (self.scaling.units != units).then(|| self.in_units(Scaling { units }))
    }
}
