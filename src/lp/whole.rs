//! Programs with whole numbers, and the guards that microlp's search needs.
//!
//! It holds whole numbers within ±2³¹, and its tolerances let a switch such as z in `x ≤ 1e9·z`
//! stay off while x is 10. Where either matters, we branch on those variables ourselves.

use super::clock::Clock;
use super::guards::{self, is_plainly_empty};
use super::scaling::Scaling;
use super::{Affine, Column, Outcome, Program, Row, Simplex, Trouble, lattice};
use crate::linking::require_every_solver;
use crate::tolerance::{LAST_PLACE, NOISE, ROUNDING, SOUND_DERIVED, SWITCH, WHOLE};

/// The largest whole number that microlp is trusted with.
const LARGEST: f64 = 2e9;

pub fn maximize(clock: &Clock, program: &Program, objective: &Affine) -> Result<Outcome, Trouble> {
    require_every_solver()?;
    let Some(program) = &lattice::tightened(program).filter(|tight| !is_plainly_empty(tight))
    else {
        return Ok(Outcome::Infeasible);
    };
    let search = |large: bool| Search { clock, program, objective, large }.run();
    if !program.columns.iter().any(is_open) {
        return search(false);
    }
    match guards::maximize(clock, Simplex::Microlp, &program.relaxed(), objective)?.0 {
        Outcome::Infeasible => return Ok(Outcome::Infeasible),
        Outcome::Unbounded => {
            let is_empty = maximize(clock, program, &Affine::default())? == Outcome::Infeasible;
            return Ok(if is_empty { Outcome::Infeasible } else { Outcome::Unbounded });
        }
        Outcome::Optimal(x) if passes(program, &x, LARGEST / 10.0) => return search(true),
        Outcome::Optimal(_) => {}
    }
    match search(false)? {
        Outcome::Infeasible if has_large_data(program) => search(true),
        Outcome::Optimal(far) if passes(program, &far, LARGEST) => {
            match tie_near_zero(clock, program, objective, &far)? {
                Some(near) if !has_large_data(program) => Ok(Outcome::Optimal(near)),
                _ => search(true),
            }
        }
        outcome => Ok(outcome),
    }
}

fn is_open(column: &Column) -> bool {
    column.whole && (column.low < -LARGEST || column.high > LARGEST)
}

fn passes(program: &Program, x: &[f64], size: f64) -> bool {
    program.columns.iter().zip(x).any(|(column, value)| column.whole && value.abs() > size)
}

/// Whether a row could ask a whole variable for more than microlp gives.
fn has_large_data(program: &Program) -> bool {
    program.rows.iter().any(|row| {
        let terms = row.form.terms();
        let largest =
            terms.iter().fold(row.form.constant.abs(), |size, term| term.1.abs().max(size));
        let could_pass = |(j, a): &(usize, f64)| {
            is_open(&program.columns[*j]) && largest > a.abs() * LARGEST / 1e3
        };
        terms.iter().any(could_pass)
    })
}

/// A whole variable that the objective leaves open stays at ±2³¹.
fn tie_near_zero(
    clock: &Clock,
    program: &Program,
    objective: &Affine,
    far: &[f64],
) -> Result<Option<Vec<f64>>, Trouble> {
    let best = objective.at(far) - NOISE * objective.size_at(far);
    for reach in [0.0, 1e1, 1e2, 1e3, 1e5, 1e7, 1e9] {
        let mut boxed = program.clone();
        for column in boxed.columns.iter_mut().filter(|column| column.whole) {
            let centre = 0.0_f64.min(column.high).max(column.low);
            column.confine(centre - reach, centre + reach);
        }
        let near = Search { clock, program: &boxed, objective, large: false }.run()?.point();
        if let Some(x) = near.filter(|x| objective.at(x) >= best - ROUNDING * objective.size_at(x))
        {
            return Ok(Some(x));
        }
    }
    Ok(None)
}

struct Search<'a> {
    clock: &'a Clock,
    program: &'a Program,
    objective: &'a Affine,
    /// Whether the variables that may pass [`LARGEST`] are real to microlp.
    large: bool,
}

impl Search<'_> {
    fn run(&self) -> Result<Outcome, Trouble> {
        let mut best: Option<Vec<f64>> = None;
        let mut open = vec![(self.program.columns.clone(), f64::INFINITY)];
        while let Some((columns, bound)) = open.pop() {
            if !self.beats(bound, &best) {
                continue;
            }
            let x = match self.relax(&columns) {
                Ok(Outcome::Optimal(x)) => x,
                Ok(Outcome::Infeasible) => continue,
                Ok(Outcome::Unbounded) => return Ok(Outcome::Unbounded),
                Err(Trouble::OutOfTime(x)) => {
                    let x = x.filter(|x| {
                        self.flaw(x).is_none() && self.beats(self.objective.at(x), &best)
                    });
                    return Err(Trouble::OutOfTime(x.or(best)));
                }
                Err(trouble) => return Err(trouble),
            };
            let bound = self.objective.at(&x);
            let flawed = self.flaw(&x).unwrap_or_default();
            let Some(j) = flawed.into_iter().find(|j| columns[*j].low < columns[*j].high) else {
                if self.beats(bound, &best) {
                    best = Some(self.rounded(x));
                }
                continue;
            };
            for (low, high) in branches(x[j]) {
                let mut narrowed = columns.clone();
                narrowed[j].confine(low, high);
                if narrowed[j].low <= narrowed[j].high {
                    open.push((narrowed, bound));
                }
            }
        }
        Ok(best.map_or(Outcome::Infeasible, Outcome::Optimal))
    }

    fn beats(&self, value: f64, best: &Option<Vec<f64>>) -> bool {
        let gap = |x: &[f64]| NOISE * self.objective.size_at(x);
        best.as_ref().is_none_or(|x| value > self.objective.at(x) + gap(x))
    }

    /// A program that holds every whole point within these bounds, and perhaps a little more.
    fn relax(&self, columns: &[Column]) -> Result<Outcome, Trouble> {
        let mut relaxed = Program::new(columns.to_vec());
        let fixed = |j: usize| {
            (columns[j].whole && columns[j].low == columns[j].high).then_some(columns[j].low)
        };
        relaxed.rows = self.program.rows.iter().map(|row| folded(row, &fixed)).collect();
        for column in &mut relaxed.columns {
            let is_large = self.large && is_open(column);
            column.whole &= !is_large && column.low < column.high;
        }
        if !relaxed.has_integers() || is_plainly_empty(&relaxed) {
            return Ok(guards::maximize(self.clock, Simplex::Microlp, &relaxed, self.objective)?.0);
        }
        Ok(self.clock.run(Simplex::Microlp, &relaxed, self.objective, Scaling::of(&relaxed))?.0)
    }

    /// The variables to branch on, if `x` is not a whole point of the program.
    fn flaw(&self, x: &[f64]) -> Option<Vec<usize>> {
        let columns = &self.program.columns;
        if let Some(j) = (0..x.len()).find(|j| columns[*j].whole && !is_whole(x[*j])) {
            return Some(vec![j]);
        }
        let value = |j: usize| columns[j].whole.then(|| x[j].round());
        for row in &self.program.rows {
            let smallest =
                row.form.terms().iter().fold(f64::INFINITY, |size, term| term.1.abs().min(size));
            let is_switch =
                |(j, a): &&(usize, f64)| columns[*j].whole && a.abs() >= SWITCH * smallest;
            let switches: Vec<usize> =
                row.form.terms().iter().filter(is_switch).map(|term| term.0).collect();
            if switches.is_empty() {
                continue;
            }
            let rest = folded(row, &value);
            let size = rest.form.size_at(x).max(smallest);
            let excess = if row.equal { rest.form.at(x).abs() } else { -rest.form.at(x) };
            // As `Row::violation`, with the whole variables' terms taken as one.
            if excess > SOUND_DERIVED * size {
                let others =
                    row.form.terms().iter().map(|term| term.0).filter(|j| columns[*j].whole);
                return Some(switches.into_iter().chain(others).collect());
            }
        }
        None
    }

    fn rounded(&self, mut x: Vec<f64>) -> Vec<f64> {
        self.program.tidy(&mut x);
        x
    }
}

fn is_whole(value: f64) -> bool {
    (value - value.round()).abs() <= WHOLE + LAST_PLACE * value.abs()
}

/// Ranges that cover the whole numbers but not `value`, or only with nothing else. The last is tried first.
fn branches(value: f64) -> Vec<(f64, f64)> {
    let (below, above) = (f64::NEG_INFINITY, f64::INFINITY);
    let near = value.round();
    if is_whole(value) {
        vec![(near + 1.0, above), (below, near - 1.0), (near, near)]
    } else if near > value {
        vec![(below, near - 1.0), (near, above)]
    } else {
        vec![(near + 1.0, above), (below, near)]
    }
}

/// The row with the variables whose `value` is known moved into its constant.
fn folded(row: &Row, value: &dyn Fn(usize) -> Option<f64>) -> Row {
    let mut terms = Vec::new();
    let mut constant = row.form.constant;
    let mut size: f64 = 0.0;
    let mut is_exact = constant.fract() == 0.0;
    for (j, a) in row.form.terms() {
        let Some(value) = value(*j) else {
            terms.push((*j, *a));
            continue;
        };
        constant += a * value;
        size = size.max((a * value).abs());
        is_exact &= (a * value).fract() == 0.0;
    }
    if !is_exact && constant.abs() <= NOISE * size {
        constant = 0.0;
    }
    Row { form: Affine::new(terms, constant), equal: row.equal }
}
