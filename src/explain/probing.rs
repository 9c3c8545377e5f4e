//! Runs a method's own search again with one right side moved, for scores that are not linear.
//! The plan keeps its targets and limits.

use crate::frame::{Findings, Halt, Plan, Run};
use crate::lp::Affine;
use crate::model::Sense;
use crate::reduce::CrispRow;
use crate::report::Solution;
use crate::tolerance::{EQUAL, FEASIBLE, PROBING_STEP};

/// The furthest move, as a share of the row's size.
const FURTHEST: f64 = 1e4;
const GROWTH: f64 = 8.0;
const HALVINGS: usize = 24;

pub struct Probe<'a> {
    pub run: &'a Run<'a>,
    pub plan: &'a dyn Plan,
    pub x: &'a [f64],
}

/// The score of the best point, and which rows and bounds bind there.
type Answer = (f64, Vec<bool>);

impl Probe<'_> {
    pub fn score_at(&self, x: &[f64]) -> f64 {
        let mut solution =
            Solution { x: x.to_vec(), objectives: self.run.figures(x), ..Solution::default() };
        self.plan.appraise(self.run, &mut solution);
        solution.score.unwrap_or_default()
    }

    /// `None` where there is no best point.
    fn answer(&self, rows: Vec<CrispRow>) -> Result<Option<Answer>, Halt> {
        self.run.solver.check_time()?;
        let run = self.run.with_rows(rows, self.x);
        let mut findings = Findings::new(None);
        match self.plan.search(&run, &mut findings) {
            Ok(()) => {}
            Err(trouble @ Halt::Trouble(_)) => return Err(trouble),
            Err(_) => return Ok(None),
        }
        let Some(point) = findings.points.first() else { return Ok(None) };
        let x = &point.x[..self.x.len()];
        let binds = |form: Affine| form.at(x) <= FEASIBLE * form.size_at(x);
        let rows = run.rows.iter().map(|row| binds(row.row().form));
        let bounds = x.iter().map(|value| value.abs() <= FEASIBLE);
        Ok(Some((self.score_at(x), rows.chain(bounds).collect())))
    }

    pub fn moved(&self, row: usize, by: f64) -> Result<Option<Answer>, Halt> {
        let mut rows = self.run.rows.clone();
        rows[row].right += by;
        self.answer(rows)
    }

    pub fn size(&self, row: usize) -> f64 {
        self.run.rows[row].row().form.size_at(self.x).max(f64::MIN_POSITIVE)
    }

    /// The score's rate of change as the right side of `row` moves toward `sign`.
    pub fn price(&self, row: usize, sign: f64) -> Result<Option<f64>, Halt> {
        self.slope(sign * PROBING_STEP * self.size(row), &|by| self.moved(row, by))
    }

    pub fn reduced_cost(&self, j: usize) -> Result<Option<f64>, Halt> {
        // The row needs a constraint to stand under, which must bind both levels of a model that has two.
        let constraints = &self.run.model.constraints;
        let Some(source) = constraints.iter().position(|row| !row.owned) else { return Ok(None) };
        let forced = |right: f64| {
            let row = CrispRow { source, left: Affine::column(j), sense: Sense::AtLeast, right };
            self.answer([self.run.rows.as_slice(), &[row]].concat())
        };
        self.slope(PROBING_STEP, &forced)
    }

    /// A one-sided difference over two steps, in which the curvature cancels.
    fn slope(
        &self,
        step: f64,
        answer: &dyn Fn(f64) -> Result<Option<Answer>, Halt>,
    ) -> Result<Option<f64>, Halt> {
        let (Some((near, _)), Some((far, _))) = (answer(step)?, answer(2.0 * step)?) else {
            return Ok(None);
        };
        let now = self.score_at(self.x);
        let change = (4.0 * (near - now) - (far - now)) / 2.0;
        Ok(Some(if change.abs() <= EQUAL * now.abs().max(1.0) { 0.0 } else { change / step }))
    }

    /// How far the right side can move toward `sign` before other rows bind.
    pub fn reach(&self, row: usize, sign: f64) -> Result<f64, Halt> {
        let binding =
            |by: f64| Ok::<_, Halt>(self.moved(row, sign * by)?.map(|(_, binding)| binding));
        let size = self.size(row);
        let mut inside = PROBING_STEP * size;
        let Some(first) = binding(inside)? else { return Ok(0.0) };
        let mut outside = GROWTH * inside;
        while binding(outside)?.as_ref() == Some(&first) {
            if outside > FURTHEST * size {
                return Ok(f64::INFINITY);
            }
            inside = outside;
            outside *= GROWTH;
        }
        for _ in 0..HALVINGS {
            let middle = (inside + outside) / 2.0;
            *if binding(middle)?.as_ref() == Some(&first) { &mut inside } else { &mut outside } =
                middle;
        }
        Ok(outside)
    }
}
