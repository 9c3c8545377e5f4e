//! A tableau's rows and columns, worked out from its inverse when they are needed, and the pivot.

use super::inverse::Exchange;
use super::vector::{add_multiple, add_terms, clear, dot};
use super::{Seat, Tableau};
use crate::tolerance::TABLEAU_DUST;

/// How every variable changes with one step in the direction last traced.
#[derive(Clone, Default)]
pub struct Edge {
    direction: Vec<(usize, f64)>,
    pub changes: Vec<f64>,
    of_basic_columns: Vec<f64>,
}

/// How the basic variable last priced follows the nonbasic ones.
#[derive(Clone, Default)]
pub struct PivotRow {
    variable: Option<usize>,
    pub by_variable: Vec<f64>,
    pub cells: Vec<f64>,
}

impl Tableau {
    /// The rates at which `Σ factor·variable` follows each nonbasic variable. Gives the size
    /// against which a rate is judged to be 0.
    pub fn rates(&self, sum: &[(usize, f64)], rates: &mut [f64]) -> f64 {
        rates.fill(0.0);
        let mut size = 0.0;
        let mut rest = Vec::new();
        for (variable, factor) in sum {
            let definition = &self.matrix.definitions[*variable];
            if *variable >= self.width() && definition.terms.is_empty() {
                continue;
            }
            let factor = factor * definition.unit;
            size += factor.abs();
            match self.carried_cells(*variable) {
                Some(cells) => add_multiple(rates, factor, cells),
                None => rest.push((*variable, factor)),
            }
        }
        if !rest.is_empty() {
            add_multiple(rates, 1.0, &self.cells_of(&rest));
        }
        size
    }

    pub(super) fn carried_cells(&self, variable: usize) -> Option<&[f64]> {
        self.carried.iter().find(|own| own.0 == variable).map(|own| own.1.as_slice())
    }

    /// The row of `Σ factor·variable`, with the factors in the tableau's units.
    pub(super) fn cells_of(&self, sum: &[(usize, f64)]) -> Vec<f64> {
        let mut row = PivotRow::default();
        self.work_out(sum, &mut row);
        row.cells
    }

    /// The same after a step of iterative refinement.
    pub(super) fn refined_cells_of(&self, sum: &[(usize, f64)]) -> Vec<f64> {
        let mut row = PivotRow::default();
        self.work_out(sum, &mut row);
        self.eliminate_basic_columns(&mut row.by_variable);
        self.order_by_column(&row.by_variable, &mut row.cells);
        row.cells
    }

    fn work_out(&self, sum: &[(usize, f64)], row: &mut PivotRow) {
        clear(&mut row.by_variable, self.variables.len());
        for (variable, factor) in sum {
            if *variable < self.width() || self.inverse.place(*variable).is_some() {
                row.by_variable[*variable] += factor;
            } else {
                self.matrix.definitions[*variable].add_to(&mut row.by_variable, *factor);
            }
        }
        self.eliminate_basic_columns(&mut row.by_variable);
        self.order_by_column(&row.by_variable, &mut row.cells);
    }

    /// Rewrites a sum over the program's columns and the nonbasic forms, so that it needs no basic
    /// column. What rounding leaves on those stays, and a second call removes that.
    pub(super) fn eliminate_basic_columns(&self, sum: &mut [f64]) {
        let mut basic = Vec::with_capacity(self.inverse.columns.len());
        for place in 0..self.inverse.columns.len() {
            let factor = sum[self.inverse.columns[place]];
            if factor != 0.0 {
                basic.push((place, factor));
            }
        }
        for line in 0..self.inverse.forms.len() {
            let rate = dot(&basic, self.inverse.line(line));
            if rate != 0.0 {
                let form = self.inverse.forms[line];
                sum[form] += rate;
                self.matrix.definitions[form].add_to(sum, -rate);
            }
        }
    }

    pub(super) fn order_by_column(&self, by_variable: &[f64], cells: &mut Vec<f64>) {
        cells.resize(self.width(), 0.0);
        let (cells, nonbasic) = (cells.as_mut_slice(), self.nonbasic.as_slice());
        let mut column = 0;
        while column < cells.len() && column < nonbasic.len() {
            cells[column] = by_variable[nonbasic[column]];
            column += 1;
        }
    }

    /// Makes `self.row` the row of a basic variable.
    pub(super) fn price(&mut self, variable: usize) {
        if self.row.variable != Some(variable) {
            let mut row = std::mem::take(&mut self.row);
            self.work_out(&[(variable, 1.0)], &mut row);
            row.variable = Some(variable);
            self.row = row;
        }
    }

    /// Makes `self.edge` the move of these nonbasic variables together, each at its rate.
    pub(super) fn trace(&mut self, direction: &[(usize, f64)]) {
        if self.edge.direction == direction {
            return;
        }
        let Edge { direction: traced, changes, of_basic_columns } = &mut self.edge;
        traced.clear();
        traced.extend_from_slice(direction);
        clear(changes, self.variables.len());
        clear(of_basic_columns, self.inverse.columns.len());
        let (inverse, columns) = (&self.inverse, self.matrix.columns.as_slice());
        let (changes, of_basic_columns) = (changes.as_mut_slice(), of_basic_columns.as_mut_slice());
        for (column, rate) in direction {
            let variable = self.nonbasic[*column];
            let own = [(variable, -1.0)];
            let forms = columns.get(variable).map_or(own.as_slice(), Vec::as_slice);
            add_terms(changes, *rate, forms);
            for (form, a) in forms {
                if let Some(line) = inverse.place(*form) {
                    add_multiple(of_basic_columns, -a * rate, inverse.line(line));
                }
            }
        }
        let mut largest = 1.0;
        for (place, column) in inverse.columns.iter().enumerate() {
            let change = of_basic_columns[place];
            if change.abs() > TABLEAU_DUST {
                changes[*column] = change;
                add_terms(changes, change, &columns[*column]);
                largest = if change.abs() > largest { change.abs() } else { largest };
            }
        }
        // The nonbasic forms should stand still, so what they show is the inverse's error.
        for form in &inverse.forms {
            self.wear.note_error(std::mem::take(&mut changes[*form]), largest);
        }
        for (column, rate) in direction {
            changes[self.nonbasic[*column]] = *rate;
        }
    }

    /// Moves by `step`, which no bound may cut short.
    pub fn advance(&mut self, direction: &[(usize, f64)], step: f64) {
        self.trace(direction);
        let (variables, changes) = (self.variables.as_mut_slice(), self.edge.changes.as_slice());
        for (column, rate) in direction {
            variables[self.nonbasic[*column]].value += rate * step;
        }
        for variable in &self.basic {
            variables[*variable].value += changes[*variable] * step;
        }
    }

    /// Swaps a basic variable with the nonbasic one of `column`. No value changes.
    pub(super) fn pivot(&mut self, leaving: usize, column: usize) {
        let Seat::Row(row) = self.variables[leaving].seat else { return };
        self.price(leaving);
        if !matches!(self.edge.direction[..], [(traced, _)] if traced == column) {
            self.trace(&[(column, 1.0)]);
        }
        let entering = self.nonbasic[column];
        self.exchange(column, leaving, self.edge.changes[leaving]);
        self.basic[row as usize] = entering;
        self.nonbasic[column] = leaving;
        self.variables[entering].seat = Seat::Row(row);
        self.variables[leaving].seat = Seat::Column(column as u32);
        self.pivots += 1;
    }

    /// Brings the stored cells up to date with a pivot on `self.row` and `self.edge`.
    pub(super) fn exchange(&mut self, column: usize, leaving: usize, change: f64) {
        self.inverse.exchange(&Exchange {
            entering: self.nonbasic[column],
            leaving,
            width: self.nonbasic.len(),
            edge: &self.edge.changes,
            change,
            rates: &self.row.by_variable,
        });
        for (_, cells) in &mut self.carried {
            substitute(cells, &self.row.cells, column);
        }
        self.wear.note_pivot();
        self.forget_cells();
    }

    pub(super) fn forget_cells(&mut self) {
        self.edge.direction.clear();
        self.row.variable = None;
    }
}

/// What a pivot on `pivot_row[column]` makes of another row.
pub fn substitute(cells: &mut [f64], pivot_row: &[f64], column: usize) {
    let factor = cells[column] / pivot_row[column];
    if factor != 0.0 {
        add_multiple(cells, -factor, pivot_row);
        cells[column] = factor;
    }
}
