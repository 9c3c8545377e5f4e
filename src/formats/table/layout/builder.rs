//! The lines of a sheet to the objectives, constraints and bounds of a model.

use super::frame::{Data, Frame, Limit};
use super::grid::Line;
use super::plan::{Follow, Plan};
use super::remarks;
use crate::formats::Reading;
use crate::formats::draft::{Sum, unsupported};
use crate::formats::names::{Names, excerpt};
use crate::formats::quotient::Quotient;
use crate::formats::table::labels::{self, Role};
use crate::formats::table::numbers::Notation;
use crate::formats::table::sheet::Cell;
use crate::model::{
    Constraint, Diagnostic, Direction, Linear, Model, Number, Objective, Origin, Parsed, Place,
    Sense, Variable, in_line_order, list,
};
use std::collections::BTreeMap;

struct Builder<'a> {
    plan: &'a Plan<'a>,
    notation: Notation,
    formulas: BTreeMap<Place, Parsed<Quotient>>,
    names: Names,
    model: Model,
    said: Vec<Diagnostic>,
}

pub fn build(
    plan: &Plan,
    has_semicolons: bool,
    follow: Option<Follow>,
    said: Vec<Diagnostic>,
) -> Reading {
    let frame = &plan.frame;
    let numbers = frame.grid.lines.iter().flat_map(Line::numbers).map(|item| item.cell);
    let model = Model { variables: variables(frame), ..Model::default() };
    let mut builder = Builder {
        plan,
        notation: Notation::of(numbers, has_semicolons),
        formulas: follow.map(|follow| plan.formulas(follow)).unwrap_or_default(),
        names: Names::new(model.variables.iter().map(|v| v.name.as_str()), [].into_iter()),
        model,
        said,
    };
    for limit in &frame.constraints {
        let outcome = builder.constraint(limit);
        builder.said.extend(outcome.err().map(|error| *error));
    }
    for data in &frame.data {
        let outcome = builder.data(data);
        builder.said.extend(outcome.err().map(|error| *error));
    }
    for line in &frame.grid.lines {
        remarks::read(frame, line, &mut builder.model.variables, &mut builder.said);
    }
    builder.finish()
}

fn variables(frame: &Frame) -> Vec<Variable> {
    let mut names = Names::default();
    let mut variables = Vec::new();
    for (position, n) in frame.columns.iter().zip(1..) {
        let heading = frame.heading(*position);
        let stem = match (frame.header, heading) {
            (Some(header), Some(item)) if item.is_number() => {
                format!("{} {}", frame.label(header), item.text())
            }
            (_, Some(item)) => item.text(),
            (_, None) => String::new(),
        };
        let name = names.fresh(if stem.is_empty() { format!("x{n}") } else { stem });
        let origin = Origin { place: heading.map(|item| item.cell.place), ..Origin::default() };
        variables.push(Variable { origin, ..Variable::named(name) });
    }
    variables
}

impl Builder<'_> {
    fn number(&mut self, cell: &Cell) -> Number {
        self.notation.number(cell, &mut self.said).unwrap_or_else(|error| {
            self.said.push(error);
            Number::ZERO
        })
    }

    /// Each variable that has a cell in the line, with its number.
    fn terms(&mut self, line: &Line) -> Vec<(usize, Number)> {
        let mut terms = Vec::new();
        for item in &line.items {
            let Ok(variable) = self.plan.frame.columns.binary_search(&item.position) else {
                continue;
            };
            if self.formulas.contains_key(&item.cell.place) {
                let hint =
                    "Keep plain coefficients under the variables, or set the model up in Solver.";
                self.said.push(
                    item.cell.error(
                        "stands where a coefficient should, but depends on the amounts.",
                        hint,
                    ),
                );
            }
            terms.push((variable, self.number(item.cell)));
        }
        terms
    }

    fn formula(&mut self, cell: Option<&Cell>) -> Parsed<Option<Quotient>> {
        cell.and_then(|cell| self.formulas.remove(&cell.place)).transpose()
    }

    fn constraint(&mut self, limit: &Limit) -> Parsed<()> {
        let Limit { line, sense, right } = *limit;
        let first = line.first_cell();
        let left = Linear::new(self.terms(line), Number::ZERO);
        let total = self.plan.totals.and_then(|at| line.at(at)).map(|item| item.cell);
        let Some(right) = right else {
            return Err(first
                .error(
                    "starts a constraint that has no right side.",
                    "Write one after the relation, even if it is 0.",
                )
                .into());
        };
        let bound = self.number(right);
        let (left_formula, right_formula) = (self.formula(total)?, self.formula(Some(right))?);
        if self.plan.frame.filled(line) == 0 && left_formula.is_none() {
            if sense == Sense::AtLeast && bound.is_zero() && total.is_none() {
                return Ok(());
            }
            let hint = "Write its coefficients under the variables, or open the workbook that has its formula.";
            return Err(first.error("starts a constraint that has no coefficients.", hint).into());
        }
        let label = Some(self.plan.frame.label(line)).filter(|label| !label.is_empty());
        let name =
            self.names.constraint(label, self.model.constraints.len(), first.place, &mut self.said);
        let has_formula = left_formula.is_some() || right_formula.is_some();
        let constraint = match (crisp(&left), bound.crisp()) {
            (Some(coefficients), Some(bound)) if has_formula => {
                let right = right_formula.unwrap_or(Quotient::number(bound));
                let row =
                    left_formula.unwrap_or(coefficients).compared(sense, right, None, first.place);
                row.or_else(|kind| unsupported(first.place, kind.name()))?.into_constraint(name)
            }
            _ if right_formula.is_some() => {
                return Err(right
                    .error(
                        "depends on the amounts, and its row has uncertain numbers.",
                        "Move its terms to the left side.",
                    )
                    .into());
            }
            _ => Some(Constraint {
                origin: Origin::at(first.place),
                ..Constraint::new(name, left, sense.relation(bound))
            }),
        };
        self.model.constraints.extend(constraint);
        Ok(())
    }

    fn data(&mut self, data: &Data) -> Parsed<()> {
        let frame = &self.plan.frame;
        let first = data.line.first_cell();
        let has_right = frame.right.is_some_and(|at| data.line.has_number(at));
        let has_left = self.plan.totals.is_some_and(|at| data.line.has_number(at))
            || data.line.at(frame.grid.relations).is_some();
        let is_amounts =
            frame.amounts().is_some_and(|amounts| amounts.line.number == data.line.number);
        match data.role {
            Role::Objective(direction) => return self.objective(data, direction),
            _ if has_right && (has_left || !is_amounts) => {
                return Err(first
                    .error(
                        "starts a line that has a right side, but no relation.",
                        "Write <=, >= or = before the right side.",
                    )
                    .into());
            }
            Role::Amounts if frame.filled(data.line) == 0 => {}
            Role::Amounts if is_amounts => {
                if !data.line.is_zero() && !self.plan.gives_totals(data.line) {
                    let message = format!(
                        "The numbers of {} are taken for an earlier solution, and are not read.",
                        excerpt(&data.label)
                    );
                    let hint = "If they are bounds, label them `Upper bound` or `Lower bound`.";
                    self.said.push(Diagnostic::warning(message, hint).at(first.place));
                }
            }
            Role::Limit(sense, _) => self.bounds(data, sense),
            Role::Domain(domain) => {
                for (variable, mark) in self.terms(data.line) {
                    if !mark.is_zero() {
                        self.model.variables[variable].domain = domain;
                    }
                }
            }
            Role::Figure { .. } => {
                let message = format!("The numbers of {} are not read.", excerpt(&data.label));
                let hint = "To make them an objective too, start the label with Max or Min.";
                self.said.push(Diagnostic::warning(message, hint).at(first.place));
            }
            Role::Amounts | Role::Unknown => {
                let hint = "Give it a relation and a right side, or a label such as `Amount`, `Max profit` or `Upper bound`, or remove it.";
                return Err(first
                    .error("starts a line of numbers whose part in the model is not clear.", hint)
                    .into());
            }
        }
        Ok(())
    }

    fn objective(&mut self, data: &Data, direction: Direction) -> Parsed<()> {
        let place = data.line.first_cell().place;
        let label = Some(labels::objective_name(&data.label)).filter(|label| !label.is_empty());
        let name = self.names.objective(label, self.model.objectives.len(), place, &mut self.said);
        let mut objective =
            Objective::linear(name, direction, Linear::new(self.terms(data.line), Number::ZERO));
        let cells = self.plan.value_cells(data.line);
        if let Some(cell) = cells.iter().find(|cell| {
            !self.formulas.contains_key(&cell.place) && !self.plan.is_value(data.line, cell)
        }) {
            let message = format!(
                "Cell {} is taken for the objective's value, and is not read.",
                cell.address()
            );
            let hint = "If it is a right side, write a relation before it. If it is a constant, add it once the model is open.";
            self.said.push(Diagnostic::warning(message, hint).at(cell.place));
        }
        let formula =
            self.formula(cells.into_iter().find(|cell| self.formulas.contains_key(&cell.place)))?;
        if let Some(formula) = formula.filter(|_| crisp(&objective.numerator).is_some()) {
            objective.numerator = formula.numerator.into_linear();
            objective.denominator = formula.denominator.map(Sum::into_linear);
        }
        self.model.objectives.push(Objective { origin: Origin::at(place), ..objective });
        Ok(())
    }

    fn bounds(&mut self, data: &Data, sense: Sense) {
        let is_dash =
            |position: usize| data.line.at(position).is_some_and(|item| item.cell.text == "-");
        let origin = Origin::at(data.line.first_cell().place);
        for (index, bound) in self.terms(data.line) {
            if is_dash(self.plan.frame.columns[index])
                || (sense == Sense::AtLeast && bound.is_zero())
            {
                continue;
            }
            let variable = &mut self.model.variables[index];
            variable.free |= sense == Sense::AtLeast && bound.corners()[0] < 0.0;
            let end = if sense == Sense::AtLeast { "min" } else { "max" };
            let name = self.names.fresh(format!("{}_{end}", variable.name));
            let left = Linear::new(vec![(index, Number::ONE)], Number::ZERO);
            self.model.constraints.push(Constraint {
                origin: origin.clone(),
                ..Constraint::new(name, left, sense.relation(bound))
            });
        }
    }

    fn finish(mut self) -> Reading {
        if let Some(error) = self.model.check_size().pop() {
            return Reading::refused(error);
        }
        let variables: Vec<&str> = self.model.variables.iter().map(|v| v.name.as_str()).collect();
        let objectives: Vec<&str> = self.model.objectives.iter().map(|o| o.name.as_str()).collect();
        let message = format!(
            "The sheet is read by its layout: {} over {}.",
            list(&objectives, "and"),
            list(&variables, "and")
        );
        let hint = "Amounts and totals are worked out anew. To leave nothing to the layout, head the columns `name`, `type` and `value`.";
        self.said.push(Diagnostic::note(message, hint));
        Reading { model: self.model, diagnostics: in_line_order(self.said) }
    }
}

fn crisp(linear: &Linear) -> Option<Quotient> {
    let terms: Option<Vec<_>> =
        linear.terms().iter().map(|(at, number)| Some((*at, number.crisp()?))).collect();
    Some(Quotient { numerator: Sum { terms: terms?, constant: 0.0 }, denominator: None })
}
