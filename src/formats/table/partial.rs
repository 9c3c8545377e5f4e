//! A table that is being read: its header, and the model and the messages so far.

use super::header::{Header, name_in};
use super::numbers::Notation;
use super::row_type::RowType;
use super::sheet::Row;
use crate::formats::names::Names;
use crate::model::{Diagnostic, Linear, Model, Number};

pub type Outcome<T = ()> = Result<T, Diagnostic>;

pub struct Table {
    pub header: Header,
    pub model: Model,
    pub diagnostics: Vec<Diagnostic>,
    pub notation: Notation,
    pub names: Names,
    /// Whether the first column only numbers the rows, and has no heading.
    pub is_numbered: bool,
}

impl Table {
    pub fn row_type(&self, row: &Row) -> Option<RowType> {
        RowType::of(row.text(self.header.kind))
    }

    pub fn name(&self, row: &Row) -> Outcome<Option<String>> {
        Ok(row.cell(self.header.name).map(name_in).transpose()?.filter(|name| !name.is_empty()))
    }

    pub fn name_or_report(&mut self, row: &Row) -> Option<String> {
        self.name(row).map_err(|error| self.diagnostics.push(error)).ok().flatten()
    }

    /// The row's coefficients, with its `value` as the constant.
    pub fn linear(&mut self, row: &Row) -> Linear {
        let mut terms = Vec::new();
        let mut constant = Number::ZERO;
        for cell in row.cells.iter().filter(|cell| self.header.holds_numbers(cell.column)) {
            match (
                self.notation.number(cell, &mut self.diagnostics),
                self.header.variables.get(&cell.column),
            ) {
                (Ok(number), Some(variable)) => terms.push((*variable, number)),
                (Ok(number), None) => constant = number,
                (Err(error), _) => self.diagnostics.push(error),
            }
        }
        Linear::new(terms, constant)
    }
}
