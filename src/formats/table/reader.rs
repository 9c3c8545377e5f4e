//! Rows to a model. Every row is read, so that all errors are reported at once.

use super::header::{self, Header, name_in};
use super::labels;
use super::numbers::{Notation, is_words};
use super::partial::{Outcome, Table};
use super::row_type::{self, RowType};
use super::sheet::{self, Cell, Row};
use super::statements;
use crate::formats::Reading;
use crate::formats::names::{Names, excerpt};
use crate::model::{
    Constraint, Diagnostic, Model, Objective, Origin, Relation, Sense, in_line_order, limits,
};

pub fn read(rows: &[Row], has_semicolons: bool) -> Reading {
    if let Some(error) = sheet::excess(rows) {
        return Reading::refused(error);
    }
    let Some(at) = rows.iter().position(header::is_header_row) else {
        let error = Diagnostic::error("The table has no header row.", header::FORM);
        return Reading::refused(error.at(rows.first().map(Row::place)));
    };
    let body = &rows[at + 1..];
    let mut diagnostics = Vec::new();
    let (header, variables) = match Header::read(&rows[at], body, &mut diagnostics) {
        Ok(read) => read,
        Err(error) => return Reading::refused(error),
    };

    let numbers = body.iter().flat_map(|row| &row.cells).filter(|c| header.holds_numbers(c.column));
    let notation = Notation::of(numbers, has_semicolons);
    let stated: Vec<String> =
        body.iter().filter_map(|row| name_in(row.cell(header.name)?).ok()).collect();
    let names =
        Names::new(variables.iter().map(|v| v.name.as_str()), stated.iter().map(String::as_str));
    // Data frames are saved so.
    let is_numbered = !header.has_heading(0) && header::counts_rows(body, 0);
    let model = Model { variables, ..Model::default() };
    let mut table = Table { header, notation, names, is_numbered, model, diagnostics };

    if let Some(stray) =
        rows[..at].iter().find(|row| table.row_type(row).is_some() && row.cells.len() > 2)
    {
        let error =
            Diagnostic::error("This row stands above the header.", "Move the header to the top.");
        table.diagnostics.push(error.at(stray.place()));
    }
    // The row that began the objective or constraint at hand, and those that have added to it.
    let mut above = Vec::new();
    let mut waiting = Vec::new();
    let is_header_again = |row: &Row| {
        row.cells
            .iter()
            .map(|c| (c.column, &c.text))
            .eq(rows[at].cells.iter().map(|c| (c.column, &c.text)))
    };
    for row in body.iter().filter(|row| !is_header_again(row)) {
        let kind = table.row_type(row);
        match table.row(row, kind, &above) {
            Ok(()) if matches!(kind, Some(RowType::Goal | RowType::Level(_))) => waiting.push(row),
            outcome => table.diagnostics.extend(outcome.err()),
        }
        if !kind.is_some_and(RowType::adds_to_row_above) || above.contains(&kind) {
            above.clear();
        }
        above.push(kind);
        if let Some(error) = table.model.check_size().pop() {
            return Reading::refused(error);
        } else if table.diagnostics.len() > 100 * limits::DIAGNOSTICS {
            table.diagnostics.push(
                Diagnostic::error(
                    "The table has too many faults to read on.",
                    "Fix those above first.",
                )
                .at(row.place()),
            );
            break;
        }
    }
    for row in table.model.constraints.iter_mut().filter(|row| row.denominator.is_none()) {
        if !row.left.constant.is_zero() {
            let moved = Constraint::new(&row.name, row.left.clone(), row.relation);
            *row = Constraint { origin: row.origin.clone(), ..moved };
        }
    }
    statements::attach(&mut table, &waiting);
    Reading { model: table.model, diagnostics: in_line_order(table.diagnostics) }
}

impl Table {
    fn row(&mut self, row: &Row, kind: Option<RowType>, above: &[Option<RowType>]) -> Outcome {
        let Some(kind) = kind else { return self.untyped(row) };
        let is_stray = |cell: &&Cell| {
            !self.header.has_heading(cell.column) && (cell.column > 0 || !self.is_numbered)
        };
        if let Some(stray) = row.cells.iter().find(is_stray) {
            let hint =
                "Give the column a heading, or clear it. In CSV, a cell with a comma needs quotes.";
            let error =
                stray.error(&format!("holds `{}` under no heading.", excerpt(&stray.text)), hint);
            self.diagnostics.push(error);
        }
        let place = row.place();
        let misplaced = |wanted: &str| {
            let message = format!("This row does not follow {wanted}.");
            Err(Diagnostic::error(message, "Move it directly below the row that it belongs to.")
                .at(place))
        };
        let owner = above.first().copied().flatten().filter(|_| !above.contains(&Some(kind)));
        match kind {
            RowType::Objective(direction) => {
                let (stated, numerator) = (self.name_or_report(row), self.linear(row));
                let index = self.model.objectives.len();
                let name = self.names.objective(stated, index, place, &mut self.diagnostics);
                let origin = Origin::at(place);
                self.model.objectives.push(Objective {
                    name,
                    direction,
                    numerator,
                    origin,
                    ..Objective::default()
                });
            }
            RowType::Per => {
                let denominator = Some(self.linear(row));
                match (owner, self.model.objectives.last_mut(), self.model.constraints.last_mut()) {
                    (Some(RowType::Objective(_)), Some(last), _) => last.denominator = denominator,
                    (Some(RowType::Constraint(_)), _, Some(last)) => last.denominator = denominator,
                    _ => return misplaced("an objective or a constraint"),
                }
            }
            RowType::Plus => {
                let added = self.linear(row);
                if !added.terms().is_empty() {
                    let hint = "Move the coefficients to the constraint's own row.";
                    return Err(
                        Diagnostic::error("A `plus` row holds only a `value`.", hint).at(place)
                    );
                }
                match (above, self.model.constraints.last_mut()) {
                    ([Some(RowType::Constraint(_))], Some(last)) => {
                        last.left.constant = added.constant
                    }
                    _ => return misplaced("a constraint's own row"),
                }
            }
            RowType::Constraint(sense) => self.constraint(row, sense),
            RowType::And(sense) => {
                let end = self.linear(row);
                let last = self.model.constraints.last_mut();
                let last = last.filter(|last| {
                    matches!(owner, Some(RowType::Constraint(_)))
                        && (end.terms().is_empty() || end.terms() == last.left.terms())
                });
                let Some(last) = last else { return misplaced("a constraint on the same terms") };
                last.relation = match (last.relation, sense) {
                    (Relation::AtLeast(low), Sense::AtMost) => Relation::Between(low, end.constant),
                    (Relation::AtMost(high), Sense::AtLeast) => {
                        Relation::Between(end.constant, high)
                    }
                    _ => return misplaced("a constraint with the opposite relation"),
                };
            }
            RowType::Free | RowType::Domain(_) | RowType::Title | RowType::Solve => {
                return statements::declare(self, row, kind);
            }
            RowType::Goal | RowType::Level(_) => {}
        }
        Ok(())
    }

    /// A note on a row of its own is passed over; numbers never are.
    fn untyped(&mut self, row: &Row) -> Outcome {
        match (row.cell(self.header.kind), &row.cells[..]) {
            (_, [_]) if self.is_numbered => Ok(()),
            (_, [only]) if is_words(only) && !only.text.contains(['<', '>', '=', '≤', '≥']) => {
                let message =
                    format!("Cell {} is taken for a note, and is not read.", only.address());
                let hint = "If the row is part of the model, give it a type.";
                self.diagnostics.push(Diagnostic::warning(message, hint).at(only.place));
                Ok(())
            }
            (None, _)
                if labels::is_amounts(row.text(self.header.name))
                    && row.cell(self.header.value).is_none() =>
            {
                let message =
                    "This row is taken for the amounts of an earlier solution, and is not read.";
                let hint = "If the row is part of the model, give it a type.";
                self.diagnostics.push(Diagnostic::warning(message, hint).at(row.place()));
                Ok(())
            }
            (Some(cell), _) => name_in(cell).and_then(|_| Err(row_type::unknown(cell))),
            (None, cells) => {
                cells.iter().try_for_each(|cell| name_in(cell).map(drop))?;
                let hint =
                    "Write max, min, per, <=, >= or = in its `type` cell, or remove the row.";
                Err(Diagnostic::error("This row has no type.", hint).at(row.place()))
            }
        }
    }

    fn constraint(&mut self, row: &Row, sense: Sense) {
        let place = row.place();
        let stated = self.name_or_report(row);
        let mut left = self.linear(row);
        let right = std::mem::take(&mut left.constant);
        let relation = sense.relation(right);
        let index = self.model.constraints.len();
        let name = self.names.constraint(stated, index, place, &mut self.diagnostics);
        if row.width.is_some_and(|width| width < self.header.width) {
            let message =
                format!("{name} has fewer cells than the header; the last ones count as 0.");
            let warning = Diagnostic::warning(message, "Check that no cell was left out.");
            self.diagnostics.push(warning.at(place).about(&name));
        }
        self.model.constraints.push(Constraint {
            name,
            left,
            denominator: None,
            relation,
            owned: false,
            origin: Origin::at(place),
        });
    }
}
