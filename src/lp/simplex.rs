//! The only place that names a simplex crate.

use super::scaling::Scaling;
use super::{Affine, Program, Row};
use crate::linking::require_every_solver;
use crate::tolerance::MICROLP_WHOLE;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Simplex {
    Microlp,
    Minilp,
}

/// An optimal basis, to which rows can be added.
#[derive(Clone)]
pub enum Basis {
    Microlp(Box<microlp::Solution>, Vec<microlp::Variable>),
    Minilp(Box<minilp::Solution>, Vec<minilp::Variable>),
}

pub enum Verdict {
    Optimal(Basis),
    Infeasible,
    Unbounded,
    /// With the best whole point so far, if there is one.
    OutOfTime(Option<Basis>),
    Failed(String),
}

impl Simplex {
    pub fn solve(
        self,
        program: &Program,
        objective: &Affine,
        scaling: &Scaling,
        time: Duration,
    ) -> Verdict {
        let costs = scaling.costs(objective);
        let rewritten = with_huge_bounds_as_rows(program, scaling);
        let program = rewritten.as_ref().unwrap_or(program);
        guarded(|| match self {
            Self::Microlp => solve_microlp(program, &costs, scaling, time),
            Self::Minilp => solve_minilp(program, &costs, scaling),
        })
    }
}

impl Basis {
    pub fn point(&self, scaling: &Scaling) -> Vec<f64> {
        let value = |j: usize| match self {
            Self::Microlp(solution, variables) => solution.var_value(variables[j]),
            Self::Minilp(solution, variables) => solution[variables[j]],
        };
        scaling.units.iter().enumerate().map(|(j, unit)| value(j) * unit).collect()
    }

    /// Adds `form ≥ 0` and solves again from this basis.
    pub fn require(self, form: &Affine, scaling: &Scaling) -> Verdict {
        let (terms, right) = scaling.apply(form);
        guarded(|| match self {
            Self::Microlp(solution, variables) => {
                let outcome = solution.add_constraint(
                    named(terms, &variables),
                    microlp::ComparisonOp::Ge,
                    right,
                );
                microlp_verdict(outcome, variables)
            }
            Self::Minilp(solution, variables) => {
                let outcome = solution.add_constraint(
                    named(terms, &variables),
                    minilp::ComparisonOp::Ge,
                    right,
                );
                minilp_verdict(outcome, variables)
            }
        })
    }
}

/// microlp takes a bound from 2⁵² up for none, and loses digits when it starts from one near that.
fn with_huge_bounds_as_rows(program: &Program, scaling: &Scaling) -> Option<Program> {
    const HUGE: f64 = 1e12;
    let mut rewritten: Option<Program> = None;
    for (j, column) in program.columns.iter().enumerate().filter(|(_, column)| !column.whole) {
        for (bound, sign) in [(column.low, -1.0), (column.high, 1.0)] {
            if bound.is_finite() && sign * bound > HUGE * scaling.units[j] {
                let program = rewritten.get_or_insert_with(|| program.clone());
                let column = &mut program.columns[j];
                *if sign < 0.0 { &mut column.low } else { &mut column.high } = sign * f64::INFINITY;
                program.require(Affine::new([(j, -sign)], sign * bound));
            }
        }
    }
    rewritten
}

/// Every call of a crate goes through here.
///
/// minilp panics on some hard programs. Where panics abort, the page restarts its worker instead.
fn guarded(solve: impl FnOnce() -> Verdict) -> Verdict {
    if require_every_solver().is_err() {
        return Verdict::Failed("this module has no simplex crate".into());
    }
    catch_unwind(AssertUnwindSafe(solve))
        .unwrap_or_else(|_| Verdict::Failed("the simplex broke down".into()))
}

fn named<V: Copy>(terms: Vec<(usize, f64)>, variables: &[V]) -> impl Iterator<Item = (V, f64)> {
    terms.into_iter().map(|(j, a)| (variables[j], a))
}

fn rows_with_terms(program: &Program) -> impl Iterator<Item = &Row> {
    program.rows.iter().filter(|row| !row.form.is_fixed())
}

fn solve_microlp(program: &Program, costs: &[f64], scaling: &Scaling, time: Duration) -> Verdict {
    use microlp::{ComparisonOp, OptimizationDirection, Problem, SolveOptions};
    let mut problem = Problem::new(OptimizationDirection::Maximize);
    let mut variables = Vec::with_capacity(costs.len());
    for ((column, cost), unit) in program.columns.iter().zip(costs).zip(&scaling.units) {
        variables.push(if column.whole {
            // The casts saturate, which is how microlp spells a missing bound.
            problem.add_integer_var(*cost, (column.low as i32, column.high as i32))
        } else {
            problem.add_var(*cost, (column.low / unit, column.high.max(column.low) / unit))
        });
    }
    for row in rows_with_terms(program) {
        let (terms, right) = scaling.apply(&row.form);
        let relation = if row.equal { ComparisonOp::Eq } else { ComparisonOp::Ge };
        problem.add_constraint(named(terms, &variables), relation, right);
    }
    let mut options = SolveOptions::default();
    options.time_limit = Some(time);
    options.int_tol = MICROLP_WHOLE;
    microlp_verdict(problem.solve_with(options), variables)
}

fn microlp_verdict(
    outcome: Result<microlp::SolveOutcome, microlp::Error>,
    variables: Vec<microlp::Variable>,
) -> Verdict {
    match outcome.map(microlp::SolveOutcome::into_solution) {
        Ok(Ok(solution)) => {
            let is_optimal = solution.status() == microlp::SolutionStatus::Optimal;
            let basis = Basis::Microlp(Box::new(solution), variables);
            if is_optimal { Verdict::Optimal(basis) } else { Verdict::OutOfTime(Some(basis)) }
        }
        Ok(Err(_)) => Verdict::OutOfTime(None),
        Err(microlp::Error::Infeasible) => Verdict::Infeasible,
        Err(microlp::Error::Unbounded) => Verdict::Unbounded,
        Err(error) => Verdict::Failed(error.to_string()),
    }
}

fn solve_minilp(program: &Program, costs: &[f64], scaling: &Scaling) -> Verdict {
    use minilp::{ComparisonOp, OptimizationDirection, Problem};
    let mut problem = Problem::new(OptimizationDirection::Maximize);
    let columns = program.columns.iter().zip(costs).zip(&scaling.units);
    let variables: Vec<minilp::Variable> = columns
        .map(|((c, cost), unit)| problem.add_var(*cost, (c.low / unit, c.high.max(c.low) / unit)))
        .collect();
    for row in rows_with_terms(program) {
        let (terms, right) = scaling.apply(&row.form);
        let relation = if row.equal { ComparisonOp::Eq } else { ComparisonOp::Ge };
        problem.add_constraint(named(terms, &variables), relation, right);
    }
    minilp_verdict(problem.solve(), variables)
}

fn minilp_verdict(
    outcome: Result<minilp::Solution, minilp::Error>,
    variables: Vec<minilp::Variable>,
) -> Verdict {
    match outcome {
        Ok(solution) if solution.objective().is_finite() => {
            Verdict::Optimal(Basis::Minilp(Box::new(solution), variables))
        }
        Ok(_) | Err(minilp::Error::Unbounded) => Verdict::Unbounded,
        Err(minilp::Error::Infeasible) => Verdict::Infeasible,
    }
}
