//! `front`: the whole Pareto front, by the search that the model allows.
//!
//! | Model | Rows |
//! | --- | --- |
//! | Whole numbers only | One for each non-dominated value |
//! | Two objectives, real variables | The ends of the curve's pieces |
//! | Three or more linear objectives, real variables | The vertices |
//! | Any other | Points in the widest gaps, with a proved coverage |

use crate::frame::{
    About, Figure, Findings, Goals, Halt, Key, Kind, Plan, Run, balanced, keys, sort_rows,
};
use crate::linking::require_every_solver;
use crate::lp::Trouble;
use crate::model::{Diagnostic, Domain, Model, limits};
use crate::report::{Front, Shape, Solution};
use crate::search::front::{curve, spread, vertices, whole, wish};
use std::cell::{Cell, OnceCell};

/// Time for the wish, however little the front has left.
const WISH_SECONDS: f64 = 3.0;

const POINTS: Key = Key::new(
    "points",
    "Most points",
    Kind::Number { default: Some(200.0), low: 2.0, high: limits::GRID_CELLS as f64, whole: true },
    "How many points stand for a front that cannot be listed whole.",
)
.when(is_sampled);

pub const ABOUT: About = About {
    name: "front",
    label: "Whole front",
    advice: "Finds all the efficient trade-offs, or says how little it may have missed. Use it to see the choices and pick one.",
    score_name: "",
    figure: Figure::Case,
    goals: Goals::Ignored,
    keys: &[keys::CASE, POINTS, wish::WISH, wish::HOLD, wish::GIVE],
};

fn is_whole(model: &Model) -> bool {
    model.variables.iter().all(|variable| variable.domain != Domain::Real)
}

fn is_sampled(model: &Model) -> bool {
    let has_ratio = model.objectives.iter().any(|objective| objective.is_ratio());
    !is_whole(model) && (model.has_integers() || (model.objectives.len() > 2 && has_ratio))
}

#[derive(Default)]
struct WholeFront {
    /// Whether the rows are the ends of pieces, whose order the pieces rely on.
    is_curve: Cell<bool>,
    /// The point nearest to the wish, and whether it has a row of its own.
    wished: OnceCell<(Vec<f64>, bool)>,
}

pub fn plan(_: &Run) -> Result<Box<dyn Plan>, Halt> {
    Ok(Box::new(WholeFront::default()))
}

impl Plan for WholeFront {
    fn search(&self, run: &Run, findings: &mut Findings) -> Result<(), Halt> {
        let ending = self.trace(run, findings);
        let has_rows = matches!(ending, Ok(()) | Err(Halt::Trouble(Trouble::OutOfTime(_))));
        if has_rows && !findings.payoff.is_empty() && wish::is_stated(run.model) {
            run.solver.allow(run.solver.seconds_left().max(WISH_SECONDS));
            self.add_wish(run, findings);
        }
        ending
    }

    fn arrange(&self, run: &Run, solutions: &mut Vec<Solution>) -> Option<usize> {
        let last = solutions.pop_if(|_| matches!(self.wished.get(), Some((_, true))));
        if !self.is_curve.get() {
            sort_rows(run, 0, !is_whole(run.model), solutions);
        }
        solutions.extend(last);
        match self.wished.get() {
            Some((x, _)) => {
                let same = solutions.iter().position(|row| row.x == *x);
                same.or_else(|| solutions.iter().position(|row| run.are_alike(&row.x, x)))
            }
            None => balanced(run, solutions),
        }
    }
}

impl WholeFront {
    fn trace(&self, run: &Run, findings: &mut Findings) -> Result<(), Halt> {
        let count = POINTS.number(run.model) as usize;
        let is_convex = !run.region.has_integers();
        let forms: Option<Vec<_>> = run.gains.iter().map(|gain| gain.as_linear()).collect();
        let exact = match (run.gains.len(), forms) {
            (1, _) => {
                findings.points = run.payoff()?;
                findings.search.front = Some(Front { is_complete: true, ..Front::default() });
                return Ok(());
            }
            _ if !is_convex && is_whole(run.model) => {
                require_every_solver()?;
                whole::search(run, count, findings).map(|()| true)
            }
            (2, _) if is_convex => {
                self.is_curve.set(true);
                curve::search(run, findings)
            }
            (_, Some(forms)) if is_convex && run.region.floors.is_empty() => {
                findings.payoff = run.payoff()?;
                vertices::search(run, &forms, findings)
            }
            _ => Ok(false),
        };
        match exact {
            Ok(true) => return Ok(()),
            Ok(false) | Err(Halt::Trouble(Trouble::Numerical(_))) => self.is_curve.set(false),
            Err(halt) => return Err(halt),
        }
        findings.points.clear();
        findings.search.front = Some(Front::default());
        if findings.payoff.is_empty() {
            findings.payoff = run.payoff()?;
        }
        if !is_sampled(run.model) {
            findings.diagnostics.push(Diagnostic::note(
                "The exact front is out of reach here, so well-spread points stand for it.",
                "It may be too large for the time limit, have parts that are only approached, or have numbers of very different sizes.",
            ));
        }
        spread::search(run, count, findings)
    }

    fn add_wish(&self, run: &Run, findings: &mut Findings) {
        let rows = findings
            .search
            .front
            .as_ref()
            .filter(|front| front.is_complete && front.shape == Shape::WholePoints);
        let rows = rows.map(|_| findings.points.as_slice());
        match wish::grant(run, &findings.payoff, rows) {
            Ok(point) => {
                let is_new = !findings.points.iter().any(|row| run.are_alike(&row.x, &point.x));
                self.wished.get_or_init(|| (point.x.clone(), is_new));
                if is_new {
                    findings.points.push(point);
                }
                let front = findings.search.front.get_or_insert_default();
                front.has_wish = true;
                front.has_row_for_wish = is_new;
            }
            Err(warning) => findings.diagnostics.push(*warning),
        }
    }
}
