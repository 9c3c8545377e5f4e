//! The part of a tableau that is stored: how the basic columns follow the nonbasic forms.
//!
//! It is the inverse of the square matrix that those forms and columns cut out of the program. Every
//! other cell is a short sum over it, so a pivot costs the square of the number of binding rows.

use super::matrix::Matrix;
use super::vector::{add_multiple, clear};
use crate::tolerance::TABLEAU_DUST;

const NOWHERE: usize = usize::MAX;

#[derive(Clone, Default)]
pub struct Inverse {
    /// The basic columns, in the order of a line's cells.
    pub columns: Vec<usize>,
    /// The nonbasic forms, one for each line.
    pub forms: Vec<usize>,
    /// For each variable, its index in one of those lists.
    places: Vec<usize>,
    /// The room that each line has.
    stride: usize,
    cells: Vec<f64>,
    spare: Vec<f64>,
}

/// A pivot: `entering` becomes basic and `leaving` nonbasic.
pub struct Exchange<'a> {
    pub entering: usize,
    pub leaving: usize,
    /// The number of the program's columns; later variables are forms.
    pub width: usize,
    /// How each variable changes as `entering` moves, and the change in `leaving`.
    pub edge: &'a [f64],
    pub change: f64,
    /// How `leaving` follows each nonbasic variable.
    pub rates: &'a [f64],
}

impl Inverse {
    pub fn size(&self) -> usize {
        self.cells.len()
    }

    #[inline(always)]
    pub fn place(&self, variable: usize) -> Option<usize> {
        match self.places.get(variable) {
            Some(&NOWHERE) | None => None,
            Some(place) => Some(*place),
        }
    }

    #[inline(always)]
    pub fn line(&self, line: usize) -> &[f64] {
        &self.cells[line * self.stride..][..self.columns.len()]
    }

    pub fn exchange(&mut self, exchange: &Exchange) {
        let Exchange { entering, leaving, width, edge, change, rates } = *exchange;
        if leaving < width {
            self.remove_column(leaving);
        }
        if entering < width {
            self.add_column(entering);
        } else {
            self.remove_form(entering);
        }
        let count = self.columns.len();
        clear(&mut self.spare, count);
        for place in 0..count {
            self.spare[place] = edge[self.columns[place]] / change;
        }
        for line in 0..self.forms.len() {
            let rate = rates[self.forms[line]];
            if rate.abs() > TABLEAU_DUST {
                add_multiple(&mut self.cells[line * self.stride..][..count], -rate, &self.spare);
            }
        }
        if leaving >= width {
            self.set_place(leaving, self.forms.len());
            self.forms.push(leaving);
            self.cells.extend_from_slice(&self.spare);
            self.cells.resize(self.forms.len() * self.stride, 0.0);
        }
    }

    /// Works the cells out anew, by Gauss and Jordan's elimination. False if the basis is singular.
    pub fn renew(&mut self, matrix: &Matrix) -> bool {
        let (count, stride) = (self.columns.len(), self.stride);
        self.cells.fill(0.0);
        // Short columns first, which keeps the lines sparse for longest.
        let mut columns = self.columns.clone();
        crate::sorting::sort_by_key(&mut columns, |column| matrix.columns[*column].len());
        for (line, column) in columns.iter().enumerate() {
            for (form, a) in &matrix.columns[*column] {
                if let Some(place) = self.place(*form) {
                    self.cells[line * stride + place] = *a;
                }
            }
        }
        let forms = self.forms.clone();
        let mut open: Vec<usize> = (0..count).collect();
        for (line, column) in columns.into_iter().enumerate() {
            let mut own = self.line(line).to_vec();
            let mut largest = 0;
            for i in 1..open.len() {
                if own[open[i]].abs() > own[open[largest]].abs() {
                    largest = i;
                }
            }
            let place = open.swap_remove(largest);
            let pivot = std::mem::replace(&mut own[place], -1.0);
            if pivot.abs() <= TABLEAU_DUST {
                return false;
            }
            for cell in &mut own {
                *cell /= -pivot;
            }
            for other in 0..count {
                let cells = &mut self.cells[other * stride..][..count];
                let factor = std::mem::take(&mut cells[place]);
                if other == line {
                    cells.copy_from_slice(&own);
                } else if factor != 0.0 {
                    add_multiple(cells, factor, &own);
                }
            }
            self.forms[line] = forms[place];
            self.places[forms[place]] = line;
            self.columns[place] = column;
            self.places[column] = place;
        }
        true
    }

    fn set_place(&mut self, variable: usize, place: usize) {
        if variable >= self.places.len() {
            self.places.resize(variable + 1, NOWHERE);
        }
        self.places[variable] = place;
    }

    fn add_column(&mut self, column: usize) {
        let count = self.columns.len();
        if count == self.stride {
            let stride = count + count / 4 + 4;
            let mut cells = vec![0.0; self.forms.len() * stride];
            for line in 0..self.forms.len() {
                cells[line * stride..][..count].copy_from_slice(self.line(line));
            }
            self.cells = cells;
            self.stride = stride;
        }
        for line in 0..self.forms.len() {
            self.cells[line * self.stride + count] = 0.0;
        }
        self.set_place(column, count);
        self.columns.push(column);
    }

    fn remove_column(&mut self, column: usize) {
        let (place, last) = (self.places[column], self.columns.len() - 1);
        for line in 0..self.forms.len() {
            self.cells[line * self.stride + place] = self.cells[line * self.stride + last];
        }
        self.places[self.columns[last]] = place;
        self.places[column] = NOWHERE;
        self.columns.swap_remove(place);
    }

    fn remove_form(&mut self, form: usize) {
        let (line, last) = (self.places[form], self.forms.len() - 1);
        self.cells.copy_within(last * self.stride.., line * self.stride);
        self.cells.truncate(last * self.stride);
        self.places[self.forms[last]] = line;
        self.places[form] = NOWHERE;
        self.forms.swap_remove(line);
    }
}
