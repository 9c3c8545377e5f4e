//! Walks the ε grid from loose to tight, and skips the work that theory makes needless.
//!
//! - A cell is empty if a looser neighbour is, and has a looser neighbour's solution if that fits.
//! - If a looser neighbour has a strictly better optimum, every optimum of the cell sits on that
//!   level: one off it would be a local, hence global, optimum of the neighbour. When all levels
//!   bind, the optimum is efficient with no second stage. This fails for whole numbers.
//! - An optimum that no other point ties with is efficient too.

pub mod face;
mod sweep;

pub use sweep::Sweep;

use crate::frame::{Findings, Halt, Point, Run};
use crate::lp::{Optimum, Program};
use crate::model::Diagnostic;
use crate::reduce::{Efficiency, improve, test_efficiency};
use crate::tolerance::{ALIKE, SAME};
use std::rc::Rc;

#[derive(Clone)]
enum Cell {
    Empty,
    /// No efficient point reaches the primary's supremum, which this holds.
    Unreached(f64),
    Solved(Rc<Point>),
}

pub struct Grid<'a> {
    run: &'a Run<'a>,
    primary: usize,
    others: &'a [usize],
    payoff: Vec<Point>,
    skipped: usize,
}

impl<'a> Grid<'a> {
    pub fn new(run: &'a Run<'a>, primary: usize, others: &'a [usize], payoff: Vec<Point>) -> Self {
        Self { run, primary, others, payoff, skipped: 0 }
    }

    pub fn skipped(&self) -> usize {
        self.skipped
    }

    /// `levels` ascend, one list for each other objective. `keep` gets each solved cell's levels,
    /// its point and whether that is new, and gives the row for the findings.
    pub fn walk(
        &mut self,
        mut sweep: Sweep,
        levels: &[Vec<f64>],
        findings: &mut Findings,
        keep: impl Fn(&[f64], &Point, bool) -> Option<Point>,
    ) -> Result<(), Halt> {
        // Each axis starts with no bound at all. With two objectives that cell only serves as a neighbour.
        let axes: Vec<Vec<f64>> =
            levels.iter().map(|axis| [&[f64::NEG_INFINITY], axis.as_slice()].concat()).collect();
        let stride = |axis: usize| axes[axis + 1..].iter().map(Vec::len).product::<usize>();
        let (total, last) = (stride(0) * axes[0].len(), axes.len() - 1);
        let mut cells: Vec<Cell> = Vec::with_capacity(total);

        for index in 0..total {
            let step = |axis: usize| index / stride(axis) % axes[axis].len();
            let cell: Vec<f64> = (0..=last).map(|axis| axes[axis][step(axis)]).collect();
            let looser: Vec<Option<&Cell>> = (0..=last)
                .map(|axis| (step(axis) > 0).then(|| &cells[index - stride(axis)]))
                .collect();
            if step(last) == 0 && index > 0 {
                sweep.restart(self.region(&cell));
            }
            let inherited = self.inherit(&cell, &looser);
            let is_new = inherited.is_none() || (last == 0 && index == 1);
            let found = match inherited {
                Some(found) => found,
                None => self.solve(&cell, &looser, &mut sweep, &axes[last][step(last) + 1..])?,
            };
            match &found {
                _ if last == 0 && index == 0 => {}
                Cell::Solved(point) => findings.points.extend(keep(&cell, point, is_new)),
                Cell::Unreached(_) => self.skipped += 1,
                Cell::Empty => {}
            }
            cells.push(found);
            findings.progress(index as f64 / total as f64);
        }
        Ok(())
    }

    /// Solves one cell that has no neighbours.
    pub fn solve_alone(&mut self, cell: &[f64]) -> Result<Option<Point>, Halt> {
        let optimum =
            self.run.gains[self.primary].maximize(&self.run.solver, &self.region(cell), None)?;
        Ok(match self.finish(cell, &vec![None; cell.len()], optimum)? {
            Cell::Solved(point) => Some(Point::clone(&point)),
            Cell::Unreached(_) => {
                self.skipped += 1;
                None
            }
            Cell::Empty => None,
        })
    }

    pub fn report_skipped(&self, findings: &mut Findings) -> Result<(), Halt> {
        let message = format!(
            "At {} of the levels the best value is approached but never reached.",
            self.skipped
        );
        let hint = "Those levels have no row. Bound the variables to get one.";
        match (self.skipped, findings.points.is_empty()) {
            (0, true) => return Err(Halt::numerical("no level of the grid could be solved")),
            (0, false) => {}
            (_, true) => {
                return Err(Halt::unbounded(
                    self.run.about_objective(self.primary, Diagnostic::error(message, hint)),
                ));
            }
            (_, false) => findings.diagnostics.push(Diagnostic::warning(message, hint)),
        }
        Ok(())
    }

    fn region(&self, cell: &[f64]) -> Program {
        let bounded = self.others.iter().zip(cell).filter(|(_, level)| level.is_finite());
        self.run.region.with(bounded.map(|(k, level)| self.run.gains[*k].level(*level)))
    }

    /// By how much `x` passes a level, relative to the objective's size.
    fn margin(&self, k: usize, x: &[f64], level: f64) -> f64 {
        (self.run.gains[k].value(x) - level) / self.run.gains[k].unit(x)
    }

    fn fits(&self, x: &[f64], cell: &[f64]) -> bool {
        self.others.iter().zip(cell).all(|(k, level)| self.margin(*k, x, *level) >= -ALIKE)
    }

    fn inherit(&self, cell: &[f64], looser: &[Option<&Cell>]) -> Option<Cell> {
        looser.iter().flatten().find_map(|neighbour| match neighbour {
            Cell::Empty => Some(Cell::Empty),
            Cell::Solved(point) if self.fits(&point.x, cell) => Some(Cell::Solved(point.clone())),
            _ => None,
        })
    }

    /// The pay-off row that solves this cell: the primary's where nothing is bounded, and with
    /// two objectives the other's at its own best.
    fn payoff_row(&self, cell: &[f64]) -> Option<&Point> {
        let row = match (self.others, cell) {
            _ if cell.iter().all(|level| level.is_infinite()) => self.payoff.get(self.primary),
            ([other], [level]) => self
                .payoff
                .get(*other)
                .filter(|row| self.margin(*other, &row.x, *level).abs() <= ALIKE),
            _ => None,
        };
        row.filter(|row| row.is_settled)
    }

    fn solve(
        &self,
        cell: &[f64],
        looser: &[Option<&Cell>],
        sweep: &mut Sweep,
        ahead: &[f64],
    ) -> Result<Cell, Halt> {
        if let Some(row) = self.payoff_row(cell) {
            return Ok(Cell::Solved(Rc::new(row.clone())));
        }
        match sweep.at(cell[cell.len() - 1], ahead)? {
            (Optimum::Reached(x), true) => Ok(Cell::Solved(Rc::new(Point::new(x, true)))),
            // Only the cell with no level at all may be infinite: given levels can still bound it.
            (Optimum::Infinite, _) if cell.iter().all(|level| level.is_infinite()) => {
                Ok(Cell::Unreached(f64::INFINITY))
            }
            (optimum, _) => self.finish(cell, looser, optimum),
        }
    }

    /// The second stage: makes the primary's optimum efficient.
    fn finish(
        &self,
        cell: &[f64],
        looser: &[Option<&Cell>],
        optimum: Optimum,
    ) -> Result<Cell, Halt> {
        let run = self.run;
        let x = match optimum {
            Optimum::Reached(x) => x,
            Optimum::Infeasible => return Ok(Cell::Empty),
            Optimum::Approached(limit) => return Ok(Cell::Unreached(limit)),
            Optimum::Infinite => run.reached(self.primary, optimum, &self.region(cell))?,
        };
        let primary = &run.gains[self.primary];
        let binds = |axis: usize| {
            let looser_best = match looser[axis] {
                Some(Cell::Solved(point)) => primary.value(&point.x),
                Some(Cell::Unreached(limit)) => *limit,
                _ => f64::NEG_INFINITY,
            };
            self.margin(self.primary, &x, looser_best) < -10.0 * SAME
                && self.margin(self.others[axis], &x, cell[axis]).abs() <= SAME
        };
        let is_convex = !run.region.has_integers();
        let open: Vec<usize> =
            (0..cell.len()).filter(|axis| !(is_convex && binds(*axis))).collect();
        if open.is_empty() {
            return Ok(Cell::Solved(Rc::new(Point::new(x, true))));
        }
        let mut optima = self.region(cell);
        optima.require(primary.hold(&x));
        let (x, is_settled) =
            improve(&run.solver, optima, x, open.iter().map(|axis| &run.gains[self.others[*axis]]));
        let test = |x: &[f64]| test_efficiency(&run.solver, &run.region, &run.criteria, x);
        let efficient = match if is_settled { Efficiency::Efficient } else { test(&x)? } {
            Efficiency::Efficient => x,
            Efficiency::DominatedBy(y) if matches!(test(&y)?, Efficiency::Efficient) => y,
            Efficiency::DominatedBy(_) => return Ok(Cell::Unreached(primary.value(&x))),
        };
        Ok(Cell::Solved(Rc::new(Point::new(efficient, true))))
    }
}
