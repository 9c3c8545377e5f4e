//! The rows that hold no coefficients: declarations, levels, goals, the title and the settings.

use super::header::name_in;
use super::partial::{Outcome, Table};
use super::row_type::RowType;
use super::sheet::Row;
use crate::formats::language;
use crate::model::{Diagnostic, Domain, Level, Model, Origin, Target};
use std::collections::HashMap;

fn error(row: &Row, message: impl Into<String>, hint: &str) -> Diagnostic {
    Diagnostic::error(message, hint).at(row.place())
}

/// The variables that the row marks.
fn marked(table: &Table, row: &Row) -> Outcome<Vec<usize>> {
    let mut variables = Vec::new();
    for cell in &row.cells {
        let Some(variable) = table.header.variables.get(&cell.column) else { continue };
        match cell.text.to_lowercase().as_str() {
            "1" | "1.0" | "x" | "yes" | "true" => variables.push(*variable),
            "0" | "0.0" | "no" | "false" => {}
            _ => {
                return Err(cell.error(
                    "is not a mark.",
                    "Write 1 under each variable that the row is about.",
                ));
            }
        }
    }
    Ok(variables)
}

/// Has the model language read the `value` cell, as the rest of a statement that starts so.
fn parse_value(table: &Table, row: &Row, start: &str) -> Outcome<Model> {
    let Some(cell) = row.cell(table.header.value) else {
        let hint = "Write a goal as `>= 5 weight 2`, and settings as `pareto points=11`.";
        return Err(error(row, "This row needs a `value`.", hint));
    };
    let reading = language::parse(&format!("{start} {}", name_in(cell)?));
    match reading.diagnostics.into_iter().find(Diagnostic::is_error) {
        Some(found) => Err(cell.error(&format!("cannot be read. {}", found.message), found.hint)),
        None if reading.model.variables.is_empty() => Ok(reading.model),
        None => Err(cell.error("holds more than one statement.", "Give each a row of its own.")),
    }
}

pub fn declare(table: &mut Table, row: &Row, kind: RowType) -> Outcome {
    let twice =
        || Err(error(row, format!("The table has two `{}` rows.", kind.word()), "Keep one."));
    match kind {
        RowType::Title if table.model.title.is_some() => return twice(),
        RowType::Title => {
            let cell = row.cell(table.header.name).or(row.cell(table.header.value));
            table.model.title = cell.map(name_in).transpose()?.filter(|title| !title.is_empty());
        }
        RowType::Solve if table.model.settings.origin.place.is_some() => return twice(),
        RowType::Solve => {
            let mut settings = parse_value(table, row, "solve")?.settings;
            settings.origin = Origin::at(row.place());
            for value in &mut settings.values {
                value.origin = Origin::at(row.place());
            }
            table.model.settings = settings;
        }
        _ => {
            for index in marked(table, row)? {
                let variable = &mut table.model.variables[index];
                match kind {
                    RowType::Domain(_) if variable.domain == Domain::Binary => {}
                    RowType::Domain(domain) => variable.domain = domain,
                    _ => variable.free = true,
                }
            }
        }
    }
    Ok(())
}

/// Reads the rows that name an objective or a variable, once all of those are known.
pub fn attach(table: &mut Table, rows: &[&Row]) {
    let names = table.model.variables.iter().map(|variable| variable.name.clone());
    let variables: HashMap<String, usize> = names.zip(0..).collect();
    for row in rows {
        let outcome = match table.row_type(row) {
            Some(RowType::Level(level)) => attach_level(table, row, level),
            _ => attach_goal(table, row, &variables),
        };
        table.diagnostics.extend(outcome.err());
    }
    for objective in table.model.objectives.iter_mut().filter(|o| o.direction.is_none()) {
        let target = objective.goal.as_ref().map(|goal| goal.target);
        objective.direction = target.and_then(Target::direction);
        if target.is_none() {
            let message = format!("{} has neither a direction nor a goal.", objective.name);
            let error = Diagnostic::error(message, "Make its type max or min, or add a goal row.");
            table.diagnostics.push(error.at(objective.origin.place).about(&objective.name));
        }
    }
}

fn unknown(row: &Row) -> Diagnostic {
    error(row, "This row names no objective.", "Write an objective's name in its `name` cell.")
}

fn attach_level(table: &mut Table, row: &Row, level: Level) -> Outcome {
    let name = table.name(row)?.unwrap_or_default();
    let index = table.model.objective_named(&name).ok_or_else(|| unknown(row))?;
    if table.model.objective_at(level).is_some() || table.model.objectives[index].level.is_some() {
        let hint = "Name one objective as the leader and another as the follower.";
        return Err(error(row, "A level is given twice.", hint));
    }
    table.model.objectives[index].level = Some(level);
    if level == Level::Leader {
        for led in marked(table, row)? {
            table.model.variables[led].led = true;
        }
    }
    Ok(())
}

fn attach_goal(table: &mut Table, row: &Row, variables: &HashMap<String, usize>) -> Outcome {
    let name = table.name(row)?.unwrap_or_default();
    let mut goal = parse_value(table, row, "max f: 0\ngoal f")?.objectives.swap_remove(0).goal;
    if let Some(goal) = &mut goal {
        goal.origin = Origin::at(row.place());
    }
    let slot = match (table.model.objective_named(&name), variables.get(&name)) {
        (Some(index), _) => &mut table.model.objectives[index].goal,
        (None, Some(index)) => &mut table.model.variables[*index].goal,
        (None, None) => return Err(unknown(row)),
    };
    match std::mem::replace(slot, goal) {
        Some(_) => Err(error(
            row,
            format!("{name} has two goals."),
            "Keep one. For two ends, write `in [low, high]`.",
        )),
        None => Ok(()),
    }
}
