//! The header row: which columns hold `name`, `type` and `value`, and which are variables.

use super::book_keeping::Body;
use super::labels;
use super::numbers::is_words;
use super::sheet::{Cell, Content, Row, trimmed};
use crate::formats::names::tidy;
use crate::model::{Diagnostic, Origin, Variable};
use std::collections::{HashMap, HashSet};

pub const HEADINGS: [&str; 3] = ["name", "type", "value"];
pub const FORM: &str =
    "The header row has the cells `name`, `type` and `value`, and one for each variable.";

fn heading(text: &str) -> Option<usize> {
    HEADINGS.iter().position(|heading| heading.eq_ignore_ascii_case(trimmed(text)))
}

/// Two headings are enough to tell, so that a missing one can be reported as such.
fn is_header<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let mut found = [false; 3];
    for at in cells.filter_map(heading) {
        found[at] = true;
    }
    found.iter().filter(|is_found| **is_found).count() >= 2
}

pub fn is_header_row(row: &Row) -> bool {
    is_header(row.cells.iter().map(|cell| cell.text.as_str()))
}

/// A leading apostrophe only marks a cell as text.
pub fn name_in(cell: &Cell) -> Result<String, Diagnostic> {
    match cell.content {
        Content::Lost(fault, hint) => Err(cell.error(&format!("{fault}."), hint)),
        _ => Ok(tidy(cell.text.strip_prefix('\'').unwrap_or(&cell.text))),
    }
}

/// A column of remarks has a heading such as `notes`, and nothing that could be a coefficient.
fn note_columns(header: &Row, body: &[Row]) -> HashSet<usize> {
    const WORDS: [&str; 6] = ["note", "comment", "remark", "description", "unit", "source"];
    let is_note = |cell: &&Cell| WORDS.contains(&cell.text.to_lowercase().trim_end_matches('s'));
    let headed: HashSet<usize> =
        header.cells.iter().filter(is_note).map(|cell| cell.column).collect();
    let mut worded = HashSet::new();
    let mut numeric = HashSet::new();
    for cell in body.iter().flat_map(|row| &row.cells).filter(|cell| headed.contains(&cell.column))
    {
        let set = if is_words(cell) { &mut worded } else { &mut numeric };
        set.insert(cell.column);
    }
    &worded - &numeric
}

/// Whether the column only numbers the rows.
pub fn counts_rows(body: &[Row], column: usize) -> bool {
    let counts_from = |first: usize| {
        body.iter().zip(first..).all(|(row, n)| row.text(Some(column)) == n.to_string())
    };
    counts_from(0) || counts_from(1)
}

/// Headings of a sheet's own book-keeping, which are seldom meant as variables.
const NUMBERING: [&str; 7] = ["no", "nr", "#", "id", "index", "row", "number"];

fn is_among(words: &[&str], text: &str) -> bool {
    words.contains(&text.to_lowercase().trim_end_matches('.'))
}

/// Whether a column with this heading could be taken for something other than a variable.
pub fn is_reserved(text: &str) -> bool {
    heading(text).is_some() || is_among(&NUMBERING, text)
}

pub struct Header {
    pub name: Option<usize>,
    pub kind: Option<usize>,
    pub value: Option<usize>,
    /// The variable of each column that has one.
    pub variables: HashMap<usize, usize>,
    notes: HashSet<usize>,
    /// The columns up to the last with a heading.
    pub width: usize,
}

impl Header {
    pub fn type_column(row: &Row) -> Option<usize> {
        row.cells.iter().find(|cell| cell.text.eq_ignore_ascii_case("type")).map(|cell| cell.column)
    }

    pub fn read(
        row: &Row,
        body: &[Row],
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<(Self, Vec<Variable>), Diagnostic> {
        let mut notes = note_columns(row, body);
        let value =
            row.cells.iter().find(|cell| heading(&cell.text) == Some(2)).map(|cell| cell.column);
        let is_other =
            |cell: &&Cell| heading(&cell.text).is_none() && !notes.contains(&cell.column);
        let others = row.cells.iter().filter(is_other).collect();
        notes.extend(
            Body { rows: body, kind: Self::type_column(row), value }.totals(others, warnings),
        );
        let mut headed = [None; 3];
        let mut columns = HashMap::new();
        let mut variables = Vec::new();
        let mut seen = HashSet::new();
        for cell in &row.cells {
            let name = name_in(cell)?;
            let is_repeated = match heading(&cell.text) {
                Some(at) => headed[at].replace(cell.column).is_some(),
                None if name.is_empty() || notes.contains(&cell.column) => continue,
                None if is_among(&NUMBERING, &cell.text) && counts_rows(body, cell.column) => {
                    let message =
                        format!("The column {name} only numbers the rows, and is not read.");
                    let hint = "If it is a variable, put a ' before its heading.";
                    warnings.push(Diagnostic::warning(message, hint).at(cell.place));
                    notes.insert(cell.column);
                    continue;
                }
                None => {
                    if is_among(&NUMBERING, &cell.text)
                        || is_among(&["rhs"], &cell.text)
                        || labels::is_totals(&cell.text)
                    {
                        let message = format!("The column {name} is read as a variable.");
                        let hint = "If it is none, remove it. Right sides go under `value`.";
                        warnings.push(Diagnostic::warning(message, hint).at(cell.place));
                    }
                    columns.insert(cell.column, variables.len());
                    variables.push(Variable {
                        origin: Origin::at(cell.place),
                        ..Variable::named(&name)
                    });
                    !seen.insert(name.clone())
                }
            };
            if is_repeated {
                let hint = "Give each column a heading of its own.";
                return Err(cell.error(&format!("repeats the heading {name}."), hint));
            }
        }
        let [name, kind, value] = headed;
        if let Some(missing) = [1, 2].into_iter().find(|at| headed[*at].is_none()) {
            let message = format!("The table has no `{}` column.", HEADINGS[missing]);
            return Err(Diagnostic::error(message, FORM).at(row.place()));
        }
        let width = row.cells.last().map_or(0, |cell| cell.column + 1);
        Ok((Self { name, kind, value, variables: columns, notes, width }, variables))
    }

    pub fn holds_numbers(&self, column: usize) -> bool {
        self.value == Some(column) || self.variables.contains_key(&column)
    }

    pub fn has_heading(&self, column: usize) -> bool {
        self.holds_numbers(column)
            || self.notes.contains(&column)
            || [self.name, self.kind].contains(&Some(column))
    }
}
