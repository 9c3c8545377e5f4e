//! A simplex tableau, for searches that walk from one vertex to the next.
//!
//! The simplex crates give no basis and take no new objective, which a front needs at every step.
//! This serves programs that are well scaled and not huge, and its callers have another way for the rest.
//!
//! Each column of the program and each form over them is a *variable* with bounds. As many of them
//! as there are columns are *nonbasic*; a cell is the rate at which a basic one follows a nonbasic one.

mod branching;
mod cells;
mod dual;
mod evidence;
mod inverse;
mod kept;
mod matrix;
mod perturbation;
mod pricing;
mod primal;
mod quotient;
mod renewal;
mod series;
mod units;
mod vector;

pub use branching::{Brancher, Goal};
pub use evidence::Certified;
pub use primal::Ending;
pub use quotient::{Parts, Quotient};
pub use series::Series;

use super::{Affine, Program, Row, Trouble};
use inverse::Inverse;
use matrix::{Definition, Matrix};
use std::rc::Rc;

/// A walk keeps each point that it passes, so it takes no program with more rows times columns.
const MOST_CELLS: usize = 2_000_000;

#[derive(Clone, Copy, PartialEq)]
enum Seat {
    Row(u32),
    Column(u32),
}

#[derive(Clone, Copy)]
struct Variable {
    low: f64,
    high: f64,
    value: f64,
    seat: Seat,
}

#[derive(Clone)]
pub struct Tableau {
    variables: Vec<Variable>,
    matrix: Rc<Matrix>,
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
    inverse: Inverse,
    /// The forms that have no bounds and are asked for at every step, each with its row of cells.
    carried: Vec<(usize, Vec<f64>)>,
    edge: cells::Edge,
    row: cells::PivotRow,
    wear: renewal::Wear,
    pivots: usize,
}

impl Tableau {
    /// The tableau of `program`, with a variable for each of `forms`. `None` if the program is too
    /// large, or its numbers too far apart.
    pub fn new(program: &Program, forms: &[&Affine]) -> Option<(Self, Vec<usize>)> {
        let mut tableau = Self::in_units(program, &Self::units_for(program, forms)?);
        let carried = forms.iter().map(|form| tableau.carry(form)).collect();
        Some((tableau, carried))
    }

    fn units_for(program: &Program, forms: &[&Affine]) -> Option<Vec<f64>> {
        let cells = program.columns.len() * (program.rows.len() + forms.len());
        if cells > MOST_CELLS { None } else { units::of(program, forms) }
    }

    fn in_units(program: &Program, units: &[f64]) -> Self {
        let mut variables = Vec::new();
        for (j, (column, unit)) in program.columns.iter().zip(units).enumerate() {
            let (low, high) = (column.low / unit, column.high.max(column.low) / unit);
            let value = 0.0_f64.max(low).min(high);
            variables.push(Variable { low, high, value, seat: Seat::Column(j as u32) });
        }
        let mut tableau = Self {
            variables,
            matrix: Rc::new(Matrix::new(units)),
            basic: Vec::new(),
            nonbasic: (0..units.len()).collect(),
            inverse: Inverse::default(),
            carried: Vec::new(),
            edge: cells::Edge::default(),
            row: cells::PivotRow::default(),
            wear: renewal::Wear::default(),
            pivots: 0,
        };
        for row in &program.rows {
            tableau.require(row);
        }
        tableau
    }

    /// The number of nonbasic variables, which is that of the program's columns.
    #[inline(always)]
    pub fn width(&self) -> usize {
        self.nonbasic.len()
    }

    /// About how many numbers a copy takes.
    fn size(&self) -> usize {
        /// A variable's own four, its seat, and its cells in the edge and the rows.
        const PER_VARIABLE: usize = 10;
        self.inverse.size() + PER_VARIABLE * self.variables.len()
    }

    /// Adds a variable with no bounds that equals `form`.
    fn add(&mut self, form: &Affine) -> usize {
        let definition = self.matrix.scaled(form);
        let mut value = 0.0;
        for (j, a) in &definition.terms {
            value += a * self.variables[*j].value;
        }
        let (variable, seat) = (self.variables.len(), Seat::Row(self.basic.len() as u32));
        self.basic.push(variable);
        self.variables.push(Variable { low: f64::NEG_INFINITY, high: f64::INFINITY, value, seat });
        Rc::make_mut(&mut self.matrix).define(variable, definition);
        self.forget_cells();
        variable
    }

    fn require(&mut self, row: &Row) -> usize {
        let variable = self.add(&row.form);
        self.set_bounds(variable, 0.0, if row.equal { 0.0 } else { f64::INFINITY });
        variable
    }

    /// Adds a variable that equals `form` and never gets a bound.
    fn carry(&mut self, form: &Affine) -> usize {
        let variable = self.add(form);
        let cells = self.cells_of(&[(variable, 1.0)]);
        self.carried.push((variable, cells));
        variable
    }

    pub fn set_bounds(&mut self, variable: usize, low: f64, high: f64) {
        let Definition { unit, offset, .. } = self.matrix.definitions[variable];
        let own = &mut self.variables[variable];
        own.low = (low - offset) / unit;
        own.high = (high - offset) / unit;
        let inside = own.value.max(own.low).min(own.high);
        if let Seat::Column(column) = own.seat
            && inside != own.value
        {
            let step = inside - own.value;
            self.advance(&[(column as usize, 1.0)], step);
            self.variables[variable].value = inside;
        }
    }

    pub fn value(&self, variable: usize) -> f64 {
        let definition = &self.matrix.definitions[variable];
        definition.offset + definition.unit * self.variables[variable].value
    }

    /// What one step of the variable, in the tableau's units, is in its own.
    pub fn unit(&self, variable: usize) -> f64 {
        self.matrix.definitions[variable].unit
    }

    /// The size against which a change in the variable is small.
    pub fn size_of(&self, variable: usize) -> f64 {
        self.unit(variable) * self.variables[variable].value.abs().max(1.0)
    }

    /// Its column, if it is nonbasic and at a bound.
    pub fn column_at_bound(&self, variable: usize) -> Option<usize> {
        let own = &self.variables[variable];
        match own.seat {
            Seat::Column(column) if own.value == own.low || own.value == own.high => {
                Some(column as usize)
            }
            _ => None,
        }
    }

    pub fn point(&self) -> Vec<f64> {
        (0..self.width()).map(|j| self.value(j)).collect()
    }

    /// Whether the nonbasic variable of `column` can move in the direction of `sign`.
    #[inline(always)]
    pub fn can_move(&self, column: usize, sign: f64) -> bool {
        let own = &self.variables[self.nonbasic[column]];
        if sign > 0.0 { own.value < own.high } else { own.value > own.low }
    }
}

pub fn stuck() -> Trouble {
    Trouble::Numerical("the walk from vertex to vertex lost its way".into())
}
