//! Open regions. A denominator must be more than 0, which no linear row can say, so it is kept
//! above a low floor. A point that cannot leave the floor stands for one that is only approached.

use super::{Affine, Floor, Label, Outcome, Program, Solver, Trouble};
use crate::tolerance::ON_FLOOR;

/// How many times their height the floors are left behind, where the region allows it.
const CLEARANCE: f64 = 1e4;

impl Floor {
    pub fn bears(&self, x: &[f64]) -> bool {
        (self.denominator.at(x) - self.height).abs() <= ON_FLOOR * self.height
    }
}

impl Program {
    pub fn add_floor(&mut self, denominator: Affine, height: f64) {
        let row = self.rows.len();
        self.require(denominator.clone().shifted(-height));
        self.floors.push(Floor { denominator, height, row });
    }

    pub fn is_on_floor(&self, x: &[f64]) -> bool {
        self.floors.iter().any(|floor| floor.bears(x))
    }

    /// The region with the points where a denominator is 0.
    pub fn closed(&self) -> Self {
        let mut closed = self.clone();
        for floor in std::mem::take(&mut closed.floors) {
            closed.rows[floor.row].form = floor.denominator;
        }
        closed
    }

    /// The multiple of `x` that lies furthest out, or else the one whose first denominator is nearest to 1.
    pub fn scaled_up(&self, x: &[f64]) -> Vec<f64> {
        let mut least = 0.0_f64;
        let mut most = f64::INFINITY;
        let mut limit = |constant: f64, slope: f64, is_equal: bool| {
            let factor = -constant / slope;
            if factor > 0.0 && (slope > 0.0 || is_equal) {
                least = least.max(factor);
            }
            if factor > 0.0 && (slope < 0.0 || is_equal) {
                most = most.min(factor);
            }
        };
        for row in &self.rows {
            limit(row.form.constant, row.form.slope(x), row.equal);
        }
        for (column, value) in self.columns.iter().zip(x) {
            limit(-column.low, *value, false);
            limit(column.high, -value, false);
        }
        let to_one = self.floors.first().map_or(1.0, |floor| 1.0 / floor.denominator.at(x));
        let factor = if most.is_finite() { most } else { to_one.max(least) };
        let mut scaled: Vec<f64> = x.iter().map(|value| value * factor).collect();
        self.tidy(&mut scaled);
        scaled
    }

    /// For a region with a corner at the origin: a slice that every ray from there into it meets.
    pub fn cross_section(&self) -> Option<Self> {
        let closed = self.closed();
        let origin = vec![0.0; self.columns.len()];
        let is_plain = self.columns.iter().all(|column| column.low == 0.0 && !column.whole);
        if !is_plain || !closed.holds(&origin, 0.0) {
            return None;
        }
        let mut reaches: Vec<f64> = self.columns.iter().map(|column| column.high).collect();
        for row in &closed.rows {
            reaches.extend(row.form.terms().iter().map(|term| row.form.constant / term.1.abs()));
        }
        let reach = reaches.into_iter().filter(|reach| reach.is_normal()).reduce(f64::min);
        let sum = (0..origin.len()).map(|j| (j, 1.0));
        let mut slice = self.clone();
        slice.require_zero(Affine::new(sum, -reach.unwrap_or(1.0)));
        Some(slice)
    }
}

impl Solver {
    /// A point of `ties` that stands on no floor: the one whose first denominator is largest, or
    /// nearest to 1 if there is no largest.
    pub fn lift(&self, ties: &Program) -> Result<Option<Vec<f64>>, Trouble> {
        self.journal.omit(|| {
            let largest = self.largest_denominator(ties)?;
            if largest.as_ref().is_none_or(|x| !ties.is_on_floor(x)) {
                return Ok(largest);
            }
            let Some((x, clearance)) = self.clearest(ties, &ties.floors)? else { return Ok(None) };
            if clearance <= 1.0 + ON_FLOOR {
                return Ok(None);
            }
            let raised =
                |floor: &Floor| floor.denominator.clone().shifted(-clearance * floor.height);
            let clear = ties.with(ties.floors.iter().map(raised));
            Ok(self.largest_denominator(&clear)?.or(Some(x)))
        })
    }

    /// The point of `region` that is highest above its nearest floor, and that height in floors.
    pub fn clearest(
        &self,
        region: &Program,
        floors: &[Floor],
    ) -> Result<Option<(Vec<f64>, f64)>, Trouble> {
        let mut program = region.clone();
        let clearance = program.add_column(Label::Helper("s", None), 0.0, CLEARANCE);
        for floor in floors {
            program.require(floor.denominator.plus_column(-floor.height, clearance));
        }
        let found = self.maximize(&program, &Affine::column(clearance))?.point();
        Ok(found.map(|x| (x[..clearance].to_vec(), x[clearance])))
    }

    fn largest_denominator(&self, ties: &Program) -> Result<Option<Vec<f64>>, Trouble> {
        let Some(Floor { denominator, .. }) = ties.floors.first() else {
            return self.any_point(ties);
        };
        match self.maximize(ties, denominator)? {
            Outcome::Unbounded => {
                let from_one = ties.with([denominator.clone().shifted(-1.0)]);
                Ok(self.maximize(&from_one, &denominator.times(-1.0))?.point())
            }
            outcome => Ok(outcome.point()),
        }
    }
}
