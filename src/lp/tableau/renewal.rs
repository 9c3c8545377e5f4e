//! Keeps rounding from growing in a tableau, and changes a form under its basis.

use super::vector::{add_multiple, add_terms, clear, dot};
use super::{Seat, Tableau, stuck};
use crate::lp::{Affine, Trouble};
use crate::tolerance::{TABLEAU_DRIFT, TABLEAU_SWAP};
use std::rc::Rc;

/// The values and the carried rows are corrected after this many pivots.
const PIVOTS_PER_REFINEMENT: usize = 50;
/// A basis that is nearly singular drifts at once, and renewing it at every pivot would not help.
const LEAST_PIVOTS_PER_RENEWAL: usize = 10;

#[derive(Clone, Default)]
pub struct Wear {
    since_refinement: usize,
    since_renewal: usize,
    has_drifted: bool,
}

impl Wear {
    #[inline(always)]
    pub fn note_error(&mut self, error: f64, size: f64) {
        self.has_drifted |= error.abs() > TABLEAU_DRIFT * size;
    }

    pub fn note_pivot(&mut self) {
        self.since_refinement += 1;
        self.since_renewal += 1;
    }
}

impl Tableau {
    /// Works the inverse out anew if it has drifted, and now and then corrects what follows from it.
    pub fn renew_if_worn(&mut self) -> Result<(), Trouble> {
        if self.wear.has_drifted && self.wear.since_renewal >= LEAST_PIVOTS_PER_RENEWAL {
            if !self.inverse.renew(&self.matrix) {
                return Err(stuck());
            }
            self.wear = Wear::default();
            self.forget_cells();
            self.refine();
        } else if self.wear.since_refinement >= PIVOTS_PER_REFINEMENT {
            self.refine();
        }
        Ok(())
    }

    /// One step of iterative refinement against the program's own numbers.
    fn refine(&mut self) {
        self.refine_values();
        for index in 0..self.carried.len() {
            self.refine_carried(index);
        }
        self.wear.since_refinement = 0;
    }

    /// Makes the basic variables' values follow from the nonbasic ones'.
    pub(super) fn refine_values(&mut self) {
        self.refine_basic_columns();
        // Column by column, since most of them are at 0.
        let mut sums = vec![0.0; self.variables.len()];
        for (j, forms) in self.matrix.columns.iter().enumerate() {
            if self.variables[j].value != 0.0 {
                add_terms(&mut sums, self.variables[j].value, forms);
            }
        }
        for variable in &self.basic {
            if *variable >= self.nonbasic.len() {
                self.variables[*variable].value = sums[*variable];
            }
        }
    }

    pub(super) fn refine_basic_columns(&mut self) {
        let mut x = vec![0.0; self.width()];
        for (j, value) in x.iter_mut().enumerate() {
            *value = self.variables[j].value;
        }
        self.correct(&mut x, &|form| self.variables[form].value);
        for column in &self.inverse.columns {
            self.variables[*column].value = x[*column];
        }
    }

    /// How the program's columns change along the edge that was traced last.
    pub(super) fn refined_edge(&self) -> Vec<f64> {
        let mut changes = self.edge.changes[..self.width()].to_vec();
        self.correct(&mut changes, &|form| self.edge.changes[form]);
        changes
    }

    /// Moves the basic columns of `x` so that each nonbasic form has its `wanted` value.
    fn correct(&self, x: &mut [f64], wanted: &dyn Fn(usize) -> f64) {
        let mut corrections = vec![0.0; self.inverse.columns.len()];
        for (line, form) in self.inverse.forms.iter().enumerate() {
            let residual = wanted(*form) - dot(&self.matrix.definitions[*form].terms, x);
            if residual != 0.0 {
                add_multiple(&mut corrections, residual, self.inverse.line(line));
            }
        }
        for (place, column) in self.inverse.columns.iter().enumerate() {
            x[*column] += corrections[place];
        }
    }

    pub(super) fn refine_carried(&mut self, index: usize) {
        let mut cells = std::mem::take(&mut self.carried[index].1);
        let mut sum = vec![0.0; self.variables.len()];
        self.matrix.definitions[self.carried[index].0].add_to(&mut sum, 1.0);
        for form in &self.inverse.forms {
            if let Seat::Column(column) = self.variables[*form].seat {
                let rate = cells[column as usize];
                sum[*form] = rate;
                self.matrix.definitions[*form].add_to(&mut sum, -rate);
            }
        }
        self.eliminate_basic_columns(&mut sum);
        self.order_by_column(&sum, &mut cells);
        self.carried[index].1 = cells;
    }

    /// Gives a form other terms, and keeps as much of the basis as stays sound. The caller sets
    /// its bounds, puts each nonbasic variable on one, and refines the values.
    pub(super) fn redefine(&mut self, variable: usize, form: &Affine) {
        let definition = self.matrix.scaled(form);
        if let Seat::Column(column) = self.variables[variable].seat {
            self.replace_nonbasic(column as usize, &definition.terms);
        }
        Rc::make_mut(&mut self.matrix).define(variable, definition);
        self.forget_cells();
        if let Some(index) = self.carried.iter().position(|own| own.0 == variable) {
            self.carried[index].1 = self.cells_of(&[(variable, 1.0)]);
        }
    }

    /// Puts a form with these terms in the place of the one in `column`, or else makes that basic.
    fn replace_nonbasic(&mut self, column: usize, terms: &[(usize, f64)]) {
        self.trace(&[(column, 1.0)]);
        let changes = &self.edge.changes;
        let mut most_moved = self.inverse.columns[0];
        for basic in &self.inverse.columns {
            if changes[*basic].abs() > changes[most_moved].abs() {
                most_moved = *basic;
            }
        }
        let change = dot(terms, changes);
        if change.abs() <= TABLEAU_SWAP * changes[most_moved].abs() {
            return self.pivot(most_moved, column);
        }
        let mut row = std::mem::take(&mut self.row);
        clear(&mut row.by_variable, self.variables.len());
        add_terms(&mut row.by_variable, 1.0, terms);
        self.eliminate_basic_columns(&mut row.by_variable);
        self.order_by_column(&row.by_variable, &mut row.cells);
        self.row = row;
        self.exchange(column, self.nonbasic[column], change);
    }
}
