//! Solves linear programs within a time limit, and does not take a simplex's word on trust.

use super::clock::{Clock, Warm};
use super::journal::Journal;
use super::simplex::Verdict;
use super::tableau::Series;
use super::{Affine, Certified, Outcome, Program, Simplex, Trouble, guards, whole};
use std::cell::RefCell;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RatioMethod {
    CharnesCooper,
    Dinkelbach,
}

pub struct Solver {
    simplex: Simplex,
    /// Tried before the simplex crate, unless the model names one.
    series: Option<RefCell<Series>>,
    pub ratio: RatioMethod,
    pub journal: Journal,
    pub clock: Clock,
}

impl Solver {
    pub fn new(simplex: Simplex, ratio: RatioMethod, seconds: f64) -> Self {
        Self {
            simplex,
            series: None,
            ratio,
            journal: Journal::default(),
            clock: Clock::new(seconds),
        }
    }

    /// The same solver, but starting each program of real variables from an earlier one's vertex.
    pub fn with_kept_bases(self) -> Self {
        Self { series: Some(RefCell::default()), ..self }
    }

    /// How many pivots the kept bases have taken.
    pub fn pivots(&self) -> usize {
        self.series.as_ref().map_or(0, |series| series.borrow().pivots)
    }

    /// Sets the time limit anew, counted from now.
    pub fn allow(&self, seconds: f64) {
        self.clock.allow(seconds);
    }

    pub fn seconds_left(&self) -> f64 {
        self.clock.seconds_left()
    }

    pub fn check_time(&self) -> Result<(), Trouble> {
        self.clock.check().map(drop)
    }

    pub fn maximize(&self, program: &Program, objective: &Affine) -> Result<Outcome, Trouble> {
        match self.maximize_from_kept_basis(program, objective)? {
            Some(certified) => Ok(certified.outcome),
            None => Ok(self.maximize_from_cold(program, objective)?.0),
        }
    }

    /// `None` if no tableau can serve, or prove its outcome.
    pub fn maximize_from_kept_basis(
        &self,
        program: &Program,
        objective: &Affine,
    ) -> Result<Option<Certified>, Trouble> {
        let Some(series) = &self.series else { return Ok(None) };
        if program.has_integers() || guards::is_plainly_empty(program) {
            return Ok(None);
        }
        self.journal.note_program(program, objective);
        series.borrow_mut().maximize(&self.clock, program, objective)
    }

    pub fn any_point(&self, program: &Program) -> Result<Option<Vec<f64>>, Trouble> {
        self.maximize(program, &Affine::default()).map(Outcome::point)
    }

    /// The largest value of `form`: infinite if it has none, and `None` on an empty region.
    pub fn ceiling(&self, program: &Program, form: &Affine) -> Result<Option<f64>, Trouble> {
        Ok(match self.maximize(program, form)? {
            Outcome::Optimal(x) => Some(form.at(&x)),
            Outcome::Unbounded => Some(f64::INFINITY),
            Outcome::Infeasible => None,
        })
    }

    /// The least and the largest value of `form`, as in [`Self::ceiling`].
    pub fn span(&self, program: &Program, form: &Affine) -> Result<Option<(f64, f64)>, Trouble> {
        let least = self.ceiling(program, &form.times(-1.0))?.map(|value| -value);
        Ok(least.zip(self.ceiling(program, form)?))
    }

    /// By the simplex crate, with its basis where it has one.
    pub fn maximize_from_cold(
        &self,
        program: &Program,
        objective: &Affine,
    ) -> Result<(Outcome, Option<Warm>), Trouble> {
        self.journal.note_program(program, objective);
        if program.has_integers() {
            return Ok((whole::maximize(&self.clock, program, objective)?, None));
        }
        guards::maximize(&self.clock, self.simplex, program, objective)
    }

    /// Adds `form ≥ 0` to a solved program. `None` unless that plainly gives an optimum.
    pub fn tighten(&self, warm: Warm, form: &Affine) -> Result<Option<(Vec<f64>, Warm)>, Trouble> {
        self.check_time()?;
        let Warm { basis, scaling } = warm;
        Ok(match basis.require(form, &scaling) {
            Verdict::Optimal(basis) => Some((basis.point(&scaling), Warm { basis, scaling })),
            _ => None,
        })
    }
}
