//! Seeks the weights and multipliers of a proof.

use super::check::{Certificate, Form, Problem, at};
use super::dictionary::{self, Condition, Kind};
use super::fractions::Levels;
use super::problem::{criteria, rows_of, value};
use super::typed::simplest_near;
use super::{LARGEST, point, words};
use crate::frame::{Run, keys};
use crate::lp::Clock;
use crate::model::{Model, Sense};
use crate::reduce::{Culprit, conflict, crisp_rows};
use crate::report::Proof;
use crate::tolerance::{PROOF_NUDGE, PROOF_NUDGE_SLACK};
use dashu_ratio::RBig;

/// The signs, in turn, with which a point just past the end of a piece of the front is moved.
const NUDGES: [[f64; 2]; 4] = [[1.0, 1.0], [-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0]];

const TOO_LARGE: &str = "No proof was sought, since the model has more than 400 variables or rows.";
const UNCERTAIN_BOUND: &str =
    "No proof was sought, since a constraint could not be written in exact fractions.";
const NOT_FOUND: &str = "No exact proof was found, so this rests on floating-point arithmetic.";

/// The proof that `x` is efficient, or the reason why there is none. `payoff` as in [`super::exact_rows`].
pub fn prove(run: &Run, x: &[f64], payoff: &[&[f64]]) -> Result<Proof, &'static str> {
    let (problem, certificate) = certificate(run, x, payoff)?;
    let names = criteria(run, &certificate.x).into_iter().map(|(name, _)| name).collect();
    Ok(words::efficient(run, &problem, names, &certificate))
}

/// A certificate that has passed the check, with the problem that it was checked against.
pub fn certificate(
    run: &Run,
    x: &[f64],
    payoff: &[&[f64]],
) -> Result<(Problem, Certificate), &'static str> {
    if run.model.has_integers() {
        return Err(
            "With whole numbers there is no short proof, so the search was checked in floating point.",
        );
    }
    if x.len().max(run.rows.len()) > LARGEST {
        return Err(TOO_LARGE);
    }
    let mut problem = rows_of(run.model, &run.rows).ok_or(UNCERTAIN_BOUND)?;
    problem.figures =
        criteria(run, &point::guess(x)).into_iter().map(|(_, figure)| figure).collect();
    if problem.figures.is_empty() {
        return Err("No objective has a direction, so there is no efficiency to prove.");
    }
    let nudged = NUDGES.iter().map(|signs| {
        let moved = |(j, value): (usize, &f64)| {
            simplest_near(
                value * (1.0 + PROOF_NUDGE * signs[j % 2]),
                PROOF_NUDGE_SLACK * PROOF_NUDGE * value.abs(),
            )
        };
        point::exact(run, &problem, x, x.iter().enumerate().map(moved).collect(), &[])
    });
    let first = Levels::new(run, &problem, x, payoff).point(run, &problem, x);
    let mut points = [first].into_iter().chain(nudged).flatten();
    let found =
        points.find_map(|point| certify(&run.solver.clock, &problem, point.x)).ok_or(NOT_FOUND)?;
    Ok((problem, found))
}

fn certify(clock: &Clock, problem: &Problem, x: Vec<RBig>) -> Option<Certificate> {
    let values: Vec<RBig> =
        problem.figures.iter().map(|figure| value(figure, &x)).collect::<Option<_>>()?;
    let gains: Vec<Form> = problem
        .figures
        .iter()
        .zip(&values)
        .map(|(figure, value)| figure.gain_over(value))
        .collect();
    let tight: Vec<usize> =
        (0..problem.rows.len()).filter(|i| at(&problem.rows[*i].excess, &x).is_zero()).collect();
    // Each weight is 1 and an unknown more. One objective needs no more than 1.
    let raised = if gains.len() > 1 { gains.as_slice() } else { &[] };
    let mut unknowns = multiplier_kinds(problem, &tight);
    unknowns.extend(raised.iter().map(|_| Kind::AtLeastZero));
    let mut conditions = Vec::new();
    for j in 0..x.len() {
        let (mut form, kind) = coefficient(problem, &tight, j);
        form.extend(raised.iter().map(|gain| -&gain[j]));
        form.push(gains.iter().fold(RBig::ZERO, |sum, gain| sum - &gain[j]));
        conditions.push((form, if x[j].is_zero() { kind } else { Kind::Zero }));
    }
    let mut found = dictionary::solve(clock, &unknowns, &conditions)?.values;
    let mut weights: Vec<RBig> =
        found.split_off(tight.len()).into_iter().map(|more| more + RBig::ONE).collect();
    weights.resize(gains.len(), RBig::ONE);
    let proof =
        Certificate { x, values, weights, multipliers: multipliers(problem, &tight, found) };
    problem.is_efficient(&proof).then_some(proof)
}

/// The multiples of conflicting rows that add up to 0 ≥ 1.
pub fn prove_empty(model: &Model) -> Result<Proof, &'static str> {
    let solver = keys::solver(model);
    let rows = crisp_rows(model, keys::ALPHA.number(model), keys::reading(model));
    if model.variables.len().max(rows.len()) > LARGEST {
        return Err(TOO_LARGE);
    }
    let problem = rows_of(model, &rows).ok_or(UNCERTAIN_BOUND)?;
    let mut real = model.clone();
    for variable in &mut real.variables {
        variable.free = variable.may_be_negative();
        variable.domain = crate::model::Domain::Real;
    }
    if solver.any_point(&crate::reduce::region(&real, &rows)).map_err(|_| NOT_FOUND)?.is_some() {
        return Err(
            "The rows alone do not conflict, so no sum of them shows that there is no solution.",
        );
    }
    let (culprits, _) = conflict(&solver, &real, &rows);
    let used: Vec<usize> = (0..rows.len())
        .filter(|i| culprits.contains(&Culprit::Constraint(rows[*i].source)))
        .collect();
    let width = model.variables.len();
    let mut conditions: Vec<Condition> =
        (0..=width).map(|j| coefficient(&problem, &used, j)).collect();
    for (j, (form, kind)) in conditions.iter_mut().enumerate() {
        form.push(if j == width { RBig::NEG_ONE } else { RBig::ZERO });
        if j == width {
            *kind = Kind::Zero;
        }
    }
    let found = dictionary::solve(&solver.clock, &multiplier_kinds(&problem, &used), &conditions)
        .ok_or(NOT_FOUND)?;
    let multipliers = multipliers(&problem, &used, found.values);
    if !problem.is_empty(&multipliers) {
        return Err(NOT_FOUND);
    }
    Ok(words::empty(model, &rows, &problem, &multipliers))
}

/// The unknowns are the multipliers' sizes, but for those of equations.
fn multiplier_kinds(problem: &Problem, rows: &[usize]) -> Vec<Kind> {
    let kind = |i: &usize| {
        if problem.rows[*i].sense == Sense::Equal { Kind::Free } else { Kind::AtLeastZero }
    };
    rows.iter().map(kind).collect()
}

fn signed(problem: &Problem, row: usize, size: RBig) -> RBig {
    if problem.rows[row].sense == Sense::AtLeast { -size } else { size }
}

/// What the rows' multipliers take from coefficient `j` of the sum, and what that may be.
fn coefficient(problem: &Problem, rows: &[usize], j: usize) -> Condition {
    let form = rows.iter().map(|i| signed(problem, *i, -&problem.rows[*i].excess[j])).collect();
    (form, if problem.is_free.get(j) == Some(&true) { Kind::Zero } else { Kind::AtLeastZero })
}

fn multipliers(problem: &Problem, rows: &[usize], sizes: Vec<RBig>) -> Vec<RBig> {
    let mut multipliers = vec![RBig::ZERO; problem.rows.len()];
    for (i, size) in rows.iter().zip(sizes) {
        multipliers[*i] = signed(problem, *i, size);
    }
    multipliers
}
