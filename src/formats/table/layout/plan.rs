//! A sheet whose lines and columns have been told apart.

use super::frame::Frame;
use super::grid::Line;
use super::sums;
use crate::formats::quotient::Quotient;
use crate::formats::table::numbers::rough_value;
use crate::formats::table::sheet::Cell;
use crate::model::{Parsed, Place};
use std::collections::BTreeMap;

/// Given the amounts' cells and some others, what those others' formulas make of the amounts.
pub type Follow<'a> = &'a dyn Fn(&[Place], &[Place]) -> BTreeMap<Place, Parsed<Quotient>>;

pub struct Plan<'a> {
    pub frame: Frame<'a>,
    /// The position of the constraints' left sides.
    pub totals: Option<usize>,
    /// Lines that only show the objective's value.
    pub results: Vec<&'a Line<'a>>,
}

impl<'a> Plan<'a> {
    pub fn formulas(&self, follow: Follow) -> BTreeMap<Place, Parsed<Quotient>> {
        let frame = &self.frame;
        let Some(amounts) = frame.amounts() else { return BTreeMap::new() };
        let amounts: Vec<Place> =
            frame.columns.iter().map(|at| frame.grid.place(amounts.line, *at)).collect();
        let numbers = frame.grid.lines.iter().flat_map(Line::numbers);
        follow(&amounts, &numbers.map(|item| item.cell.place).collect::<Vec<_>>())
    }

    /// The cells in which an objective's value may be worked out.
    pub fn value_cells(&self, line: &Line<'a>) -> Vec<&'a Cell> {
        let frame = &self.frame;
        let beside = |line: &Line<'a>| {
            line.numbers()
                .filter(|item| !frame.is_variable(item.position))
                .map(|item| item.cell)
                .collect::<Vec<_>>()
        };
        let is_only = frame.data.iter().filter(|data| data.role.could_be_objective()).count() == 1;
        match (beside(line), &self.results[..]) {
            (own, [result]) if own.is_empty() && is_only => {
                result.numbers().map(|item| item.cell).collect()
            }
            (own, _) => own,
        }
    }

    /// Whether a cell beside an objective's line is explained as its value.
    pub fn is_value(&self, line: &Line, cell: &Cell) -> bool {
        let Some(shown) = rough_value(cell).filter(|shown| *shown != 0.0) else { return true };
        match self.frame.amounts() {
            Some(amounts) => {
                sums::is_near(shown, sums::total(&self.frame, line, amounts.line, None))
            }
            None => {
                self.totals.and_then(|at| line.value(at)) == Some(shown)
                    || line.numbers().all(|item| item.cell.place != cell.place)
            }
        }
    }

    pub fn gives_totals(&self, amounts: &Line) -> bool {
        self.totals.is_some_and(|column| sums::adds_up(&self.frame, column, amounts))
    }
}
