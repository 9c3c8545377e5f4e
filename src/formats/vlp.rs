//! Bensolve's VLP format: a `p` line with the sizes, then one coefficient or bound a line.

use super::Reading;
use super::draft::{Aim, Bounds, Draft, Row, Sum, within_limit};
use super::fields::{self, Field};
use crate::model::{Direction, Parsed, Place, Sense, fail, limits, list};
use std::collections::{BTreeMap, HashSet};

const PROGRAM_FORM: &str = "Write `p vlp min ROWS COLUMNS A-LINES OBJECTIVES O-LINES`, or `max`.";
const LINE_FORMS: &str = "Lines are `a ROW COLUMN VALUE`, `o OBJECTIVE COLUMN VALUE`, `i ROW TYPE …`, `j COLUMN TYPE …` and `e`.";

fn records(text: &str) -> impl Iterator<Item = Vec<Field<'_>>> {
    let lines = text.lines().zip(1..).filter(|(line, _)| !line.trim_start().starts_with('c'));
    lines.map(|(line, number)| fields::split(line, number)).filter(|fields| !fields.is_empty())
}

pub fn is_vlp(text: &str) -> bool {
    records(text)
        .next()
        .is_some_and(|f| matches!(&f[..], [p, vlp, ..] if p.is("p") && vlp.is("vlp")))
}

pub fn read(text: &str) -> Reading {
    Draft::read(|draft| {
        let mut records = records(text);
        let program = records.next().unwrap_or_default();
        let [_, _, direction, rows, columns, entries, aims, aim_entries, cone @ ..] = &program[..]
        else {
            let place = program.first().map_or(Place::new(1, 1), |field| field.place);
            return fail(place, "The `p` line is incomplete.", PROGRAM_FORM);
        };
        declare(draft, direction, [rows, columns, aims])?;
        let mut body = Body::default();
        let mut has_end = false;
        for record in records {
            has_end = record[0].is("e");
            if has_end {
                break;
            }
            body.read(&record, draft)?;
        }
        if !has_end && body.entries.len() < count(entries)?.saturating_add(count(aim_entries)?) {
            let hint = "Check that the whole file was copied; its last line is `e`.";
            return fail(fields::end_of(text), "The file is cut off.", hint);
        }
        if let Some(kind) = cone.first().filter(|_| !body.has_usual_cone(draft.aims.len())) {
            return fail(
                kind.place,
                "Ordering cones other than the usual one are not supported.",
                "Multiply the objectives by the generators of the dual cone, and leave the cone out.",
            );
        }
        fix_undescribed_columns(draft, program[0].place);
        Ok(())
    })
}

fn count(field: &Field) -> Parsed<usize> {
    field.text.parse().or_else(|_| field.unexpected("a whole number", PROGRAM_FORM))
}

/// From 1 in the file, from 0 here.
fn index(field: &Field, size: usize) -> Parsed<usize> {
    match field.text.parse::<usize>() {
        Ok(number) if (1..=size).contains(&number) => Ok(number - 1),
        _ => field
            .unexpected(&format!("an index from 1 to {size}"), "Check the sizes on the `p` line."),
    }
}

fn declare(draft: &mut Draft, direction: &Field, [rows, columns, aims]: [&Field; 3]) -> Parsed<()> {
    let direction = match direction.text.to_lowercase().as_str() {
        "min" => Direction::Minimize,
        "max" => Direction::Maximize,
        _ => return direction.unexpected("min or max", PROGRAM_FORM),
    };
    within_limit(count(columns)?, limits::VARIABLES, "variables", columns.place)?;
    for number in 1..=count(columns)? {
        draft.column(&format!("x{number}"), columns.place)?;
    }
    for _ in 0..count(rows)? {
        let (sum, bounds) = Default::default();
        draft.add_row(Row::new(None, rows.place, sum, bounds))?;
    }
    for _ in 0..count(aims)? {
        draft.add_aim(Aim::new(None, aims.place, direction, Sum::default()))?;
    }
    Ok(())
}

#[derive(Default)]
struct Body {
    /// The coefficients seen: whether in an objective, the row and the column.
    entries: HashSet<(bool, usize, usize)>,
    /// The nonzero entries of each generator of the cone.
    generators: BTreeMap<usize, Vec<(usize, f64)>>,
}

impl Body {
    fn read(&mut self, record: &[Field], draft: &mut Draft) -> Parsed<()> {
        match (record[0].text, &record[1..]) {
            (letter @ ("a" | "o"), [row, column, value]) => {
                let is_aim = letter == "o";
                let row = index(row, if is_aim { draft.aims.len() } else { draft.rows.len() })?;
                let column = index(column, draft.columns.len())?;
                if !self.entries.insert((is_aim, row, column)) {
                    return fail(record[0].place, "This coefficient is given twice.", "Keep one.");
                }
                let sum = if is_aim { &mut draft.aims[row].sum } else { &mut draft.rows[row].sum };
                sum.terms.push((column, value.coefficient()?));
            }
            ("i", [row, kind, ends @ ..]) => {
                let row = index(row, draft.rows.len())?;
                draft.rows[row].bounds = bounds(kind, ends)?;
                draft.rows[row].place = record[0].place;
            }
            ("j", [column, kind, ends @ ..]) => {
                let column = index(column, draft.columns.len())?;
                draft.bound(column, bounds(kind, ends)?, record[0].place);
            }
            ("k", [aim, generator, value]) => {
                let entry = (index(aim, draft.aims.len())?, value.coefficient()?);
                // Generator 0 is the duality parameter, which does not change the problem.
                if count(generator)? > 0 && entry.1 != 0.0 {
                    self.generators.entry(count(generator)?).or_default().push(entry);
                }
            }
            _ => return fail(record[0].place, "This is not a line of a VLP file.", LINE_FORMS),
        }
        Ok(())
    }

    /// Whether the generators span the non-negative orthant, which is its own dual.
    fn has_usual_cone(&self, objectives: usize) -> bool {
        let on_axes = self.generators.values().filter(|entries| entries.len() == 1);
        let axes: HashSet<usize> = on_axes.map(|entries| entries[0].0).collect();
        axes.len() == objectives && self.generators.values().flatten().all(|entry| entry.1 > 0.0)
    }
}

fn bounds(kind: &Field, ends: &[Field]) -> Parsed<Bounds> {
    let stated = match (kind.text, ends) {
        ("f", []) => Bounds::FREE,
        ("l", [low]) => Bounds::of(Sense::AtLeast, low.bound()?),
        ("u", [high]) => Bounds::of(Sense::AtMost, high.bound()?),
        ("s", [value]) => Bounds::of(Sense::Equal, value.bound()?),
        ("d", [low, high]) => Bounds::between(low.bound()?, high.bound()?),
        _ => {
            let hint = "Write `f`, `l LOW`, `u HIGH`, `d LOW HIGH` or `s VALUE`.";
            return fail(kind.place, "This is not a bound.", hint);
        }
    };
    Ok(stated.or(Bounds::FREE))
}

fn fix_undescribed_columns(draft: &mut Draft, place: Place) {
    let mut fixed = Vec::new();
    for column in draft.columns.iter_mut().filter(|column| column.bounds == Bounds::default()) {
        column.bounds = Bounds::of(Sense::Equal, 0.0);
        fixed.push(column.name.clone());
    }
    if !fixed.is_empty() {
        let message = format!("With no `j` line, VLP fixes {} at 0.", list(&fixed, "and"));
        draft.warn(place, message, "For a variable that is at least 0, add `j COLUMN l 0`.");
    }
}
