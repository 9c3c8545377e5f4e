//! A table as data, for the page, the terminal and every export.

use super::{decimals_for, figure, fixed, is_zero};
use crate::model::list;
use crate::tolerance::{ROUNDING, SMALL_IN_COLUMN};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Cell {
    Empty,
    Text(String),
    Number(f64),
}

impl Cell {
    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Number(value) => Some(*value),
            _ => None,
        }
    }

    /// With no `decimals`, a number gets those that suit it.
    pub fn text(&self, decimals: Option<usize>) -> String {
        match self {
            Self::Empty => String::new(),
            Self::Text(text) => text.clone(),
            Self::Number(value) => decimals.map_or_else(|| figure(*value), |d| fixed(*value, d)),
        }
    }
}

impl From<f64> for Cell {
    fn from(value: f64) -> Self {
        Self::Number(value)
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}

/// What a column holds, where that changes how a reader is shown it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Role {
    #[default]
    Plain,
    Variable,
    /// The one figure that stands for an interval, with a few words on which it is.
    Judged(String),
    /// An end of the interval whose judged figure stands before it.
    End(String),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub title: String,
    pub headers: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
    /// Whether the rows are in different units, so that each number needs its own decimals.
    pub has_mixed_units: bool,
    /// By column. Those past its end are plain.
    pub roles: Vec<Role>,
    /// What a reader must know, and what was left out.
    pub note: String,
}

impl Table {
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    pub fn of_mixed_units(title: impl Into<String>) -> Self {
        Self { has_mixed_units: true, ..Self::new(title) }
    }

    /// Adds a column, unless all of its cells are empty.
    pub fn column<T: Into<Cell>>(
        &mut self,
        header: impl Into<String>,
        cells: impl IntoIterator<Item = T>,
    ) {
        self.column_as(Role::Plain, header, cells);
    }

    pub fn column_as<T: Into<Cell>>(
        &mut self,
        role: Role,
        header: impl Into<String>,
        cells: impl IntoIterator<Item = T>,
    ) {
        self.push(role, header.into(), cells.into_iter().map(Into::into).collect());
    }

    fn push(&mut self, role: Role, header: String, cells: Vec<Cell>) {
        if cells.iter().all(|cell| *cell == Cell::Empty) {
            return;
        }
        self.roles.resize(self.headers.len(), Role::Plain);
        self.roles.push(role);
        self.headers.push(header);
        self.rows.resize_with(cells.len(), Vec::new);
        for (row, cell) in self.rows.iter_mut().zip(cells) {
            row.push(cell);
        }
    }

    pub fn role(&self, column: usize) -> &Role {
        self.roles.get(column).unwrap_or(&Role::Plain)
    }

    /// The few words that stand under a column's header.
    pub fn caption(&self, column: usize) -> &str {
        match self.role(column) {
            Role::Judged(words) | Role::End(words) => words,
            Role::Plain | Role::Variable => "",
        }
    }

    pub fn add_note(&mut self, sentence: &str) {
        if !self.note.is_empty() {
            self.note.push(' ');
        }
        self.note.push_str(sentence);
    }

    /// Notes that these variables are 0 and not shown. `scope` is empty, or ends the clause.
    pub fn note_zeros(&mut self, names: &[&str], scope: &str) {
        const MOST_NAMED: usize = 6;
        let subject = match names.len() {
            0 => return,
            1 => format!("{} is", names[0]),
            2..=MOST_NAMED => format!("{} are", list(names, "and")),
            count => format!("{count} variables are"),
        };
        self.add_note(&format!("{subject} 0{scope}, and left out."));
    }

    /// The table with only these columns.
    pub fn with_columns(&self, columns: &[usize]) -> Self {
        let pick = |row: &Vec<Cell>| columns.iter().map(|j| row[*j].clone()).collect();
        Self {
            title: self.title.clone(),
            headers: columns.iter().map(|j| self.headers[*j].clone()).collect(),
            rows: self.rows.iter().map(pick).collect(),
            has_mixed_units: self.has_mixed_units,
            roles: columns.iter().map(|j| self.role(*j).clone()).collect(),
            note: self.note.clone(),
        }
    }

    /// The table for a reader: without an end that repeats the judged figure, and without the
    /// variables that are 0 throughout. A program is better served by columns that never vary.
    pub fn condensed(&self) -> Self {
        let mut kept = Vec::new();
        let mut zeros = Vec::new();
        let mut judged = None;
        for (j, header) in self.headers.iter().enumerate() {
            let repeats = |other: usize| self.rows.iter().all(|row| row[j] == row[other]);
            let is_all_zero = || self.rows.iter().filter_map(|row| row[j].number()).all(is_zero);
            match self.role(j) {
                Role::Variable if is_all_zero() => zeros.push(header.as_str()),
                Role::End(_) if judged.is_some_and(repeats) => {}
                Role::Judged(_) => {
                    judged = Some(j);
                    kept.push(j);
                }
                _ => kept.push(j),
            }
        }
        let mut table = self.with_columns(&kept);
        table.note_zeros(&zeros, " in every row");
        table
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| row[column].number().is_some())
    }

    /// The decimals that every number in the column gets, so that they align. A column whose
    /// sizes differ widely gets enough for its small numbers too.
    pub fn decimals(&self, column: usize) -> Option<usize> {
        if self.has_mixed_units {
            return None;
        }
        let values: Vec<f64> = self.rows.iter().filter_map(|row| row[column].number()).collect();
        let sizes = values.iter().map(|value| value.abs()).filter(|size| size.is_finite());
        let largest = sizes.clone().fold(0.0, f64::max);
        let small: Vec<f64> = sizes
            .filter(|size| (ROUNDING * largest..SMALL_IN_COLUMN * largest).contains(size))
            .collect();
        Some(decimals_for(&values).max(decimals_for(&small).min(6)))
    }

    /// The headers and then each row, as text.
    pub fn texts(&self) -> Vec<Vec<String>> {
        let decimals: Vec<Option<usize>> =
            (0..self.headers.len()).map(|column| self.decimals(column)).collect();
        let rows = self
            .rows
            .iter()
            .map(|row| row.iter().zip(&decimals).map(|(cell, d)| cell.text(*d)).collect());
        [self.headers.clone()].into_iter().chain(rows).collect()
    }
}
