//! Which rows the grid of coefficients can show, and which of their cells hold a parameter.

use super::Written;
use crate::formats::language::slot::{Row, Slot, Spelling};
use crate::model::{Place, Sense};
use crate::source::{Aim, Body, Expr, Form, Role, Rule, Wish};
use std::collections::{HashMap, HashSet};

impl Written {
    /// The statement that makes this row or declares this variable, unless it belongs in the grid.
    pub fn formula_of(&self, row: Row) -> Option<usize> {
        let model = self.model();
        let origin = match row {
            Row::Objective(at) => &model.objectives.get(at)?.origin,
            Row::Constraint(at) => &model.constraints.get(at)?.origin,
            Row::Variable(at) => {
                let variable = model.variables.get(at)?;
                self.data.array(variable.name.split('[').next()?)?;
                &variable.origin
            }
        };
        self.formulas.get(&origin.place?).copied()
    }

    /// The statements that are neither declarations nor rows of the grid.
    pub fn formulas(&self) -> Vec<usize> {
        let is_formula = |at: &usize| {
            let statement = &self.source.statements[*at];
            !matches!(statement.body, Body::Declaration(_))
                && self.formulas.contains_key(&statement.span.place)
        };
        (0..self.source.statements.len()).filter(is_formula).collect()
    }

    /// What a cell of the grid holds, if that is more than a number.
    pub fn cell_text(&self, row: Row, slot: Slot) -> Option<&str> {
        self.spellings.get(&row)?.get(&slot).map(String::as_str)
    }

    pub(super) fn is_constant(&self, expr: &Expr) -> bool {
        let data = &self.data;
        expr.mentions().iter().all(|mention| match (&mention.expr.form, mention.role) {
            (Form::Reference(reference), Role::Value) if !mention.is_bound => {
                let name = &reference.name.text;
                data.entity(name).is_some()
                    && data.array(name).is_none_or(|array| !array.is_variable())
            }
            _ => true,
        })
    }

    pub(super) fn find_grid_rows(&mut self) {
        if !self.has_structure() {
            return;
        }
        let model = &self.reading.model;
        let mut rows: HashMap<Option<Place>, Row> = HashMap::new();
        let mut holders: HashMap<Option<Place>, Row> = HashMap::new();
        let objectives = (0..model.objectives.len()).map(Row::Objective);
        rows.extend(model.objectives.iter().map(|o| o.origin.place).zip(objectives.clone()));
        rows.extend(
            model
                .constraints
                .iter()
                .enumerate()
                .map(|(at, c)| (c.origin.place, Row::Constraint(at))),
        );
        for row in objectives.chain((0..model.variables.len()).map(Row::Variable)) {
            holders.extend(row.goal(model).map(|goal| (goal.origin.place, row)));
        }
        let variables = model.variables.iter().enumerate().map(|(at, v)| (v.name.as_str(), at));
        let finder = Finder { written: self, variables: variables.collect() };
        let mut spellings: HashMap<Row, Spelling> = HashMap::new();
        let mut formulas = HashMap::new();
        for (at, statement) in self.source.statements.iter().enumerate() {
            let place = statement.span.place;
            let mut is_in_grid = false;
            if let Body::Rule { rule, .. } = &statement.body
                && !statement.is_family()
            {
                if let (Rule::Goal(value, wish), Some(holder)) = (rule, holders.get(&Some(place))) {
                    spellings.entry(*holder).or_default().extend(finder.goal(wish));
                    is_in_grid = value.is_none();
                }
                if let (Some(row), Some(spelling)) = (rows.get(&Some(place)), finder.row(rule)) {
                    spellings.entry(*row).or_default().extend(spelling);
                    is_in_grid = true;
                }
            }
            if !is_in_grid {
                formulas.insert(place, at);
            }
        }
        self.spellings = spellings;
        self.formulas = formulas;
    }
}

struct Finder<'w> {
    written: &'w Written,
    variables: HashMap<&'w str, usize>,
}

impl Finder<'_> {
    fn plain_variable(&self, expr: &Expr) -> Option<usize> {
        let name = &expr.as_name()?.text;
        let is_declared = self.written.data.entity(name.split('[').next()?).is_some();
        self.variables.get(name.as_str()).copied().filter(|_| !is_declared)
    }

    /// The text of a constant on one line, if it names something. Else a number says as much.
    fn spell(
        &self,
        spelling: &mut Spelling,
        slot: Slot,
        sign: &str,
        parts: &[&Expr],
    ) -> Option<()> {
        let (Some(first), Some(last)) = (parts.first(), parts.last()) else { return Some(()) };
        let text = &self.written.text[first.span.start..last.span.end];
        if !parts.iter().all(|part| self.written.is_constant(part)) || text.contains(['\n', '\r']) {
            return None;
        }
        if parts.iter().any(|part| !part.mentions().is_empty()) {
            spelling.insert(slot, format!("{sign}{text}"));
        }
        Some(())
    }

    fn goal(&self, wish: &Wish) -> Spelling {
        let mut spelling = Spelling::new();
        for (at, part) in wish.parts().into_iter().enumerate() {
            let is_interval = at == 0 && matches!(wish.aim, Aim::Inside(_));
            let slot = if is_interval { Slot::GoalInterval } else { Slot::Goal(at) };
            if let Some(part) = part.filter(|part| !part.mentions().is_empty()) {
                spelling.insert(slot, self.written.text[part.span.range()].into());
            }
        }
        spelling
    }

    fn row(&self, rule: &Rule) -> Option<Spelling> {
        let mut spelling = Spelling::new();
        let (value, bounds): (&Expr, Vec<&Expr>) = match rule {
            Rule::Objective(_, value) | Rule::Goal(Some(value), _) => (value, Vec::new()),
            Rule::Constraint { sides, senses } => match (&sides[..], senses[0]) {
                ([value, bound], _) => (value, vec![bound]),
                ([low, value, high], Sense::AtMost) | ([high, value, low], _) => {
                    (value, vec![low, high])
                }
                _ => return None,
            },
            _ => return None,
        };
        for (at, bound) in bounds.iter().enumerate() {
            self.spell(&mut spelling, Slot::Side(at), "", &[bound])?;
        }
        match &value.form {
            Form::Factors(parts) if matches!(&parts[..], [_, (true, below)] if !self.written.is_constant(below)) =>
            {
                self.linear(&parts[0].1, Slot::Numerator, true, &mut spelling)?;
                self.linear(&parts[1].1, Slot::Denominator, true, &mut spelling)?;
            }
            _ => self.linear(value, Slot::Numerator, bounds.is_empty(), &mut spelling)?,
        }
        Some(spelling)
    }

    /// `None` unless it is a sum of constants times plain variables, each of which stands once.
    fn linear(
        &self,
        expr: &Expr,
        slot: fn(Option<usize>) -> Slot,
        may_have_constant: bool,
        spelling: &mut Spelling,
    ) -> Option<()> {
        let terms: Vec<(bool, &Expr)> = match &expr.ungrouped().form {
            Form::Terms(terms) => terms.iter().map(|term| (term.0, &term.1)).collect(),
            _ => vec![(false, expr.ungrouped())],
        };
        let mut seen = HashSet::new();
        for (is_subtracted, term) in terms {
            let (variable, coefficient) = match &term.form {
                _ if self.written.is_constant(term) => (None, vec![term]),
                Form::Negated(bare) => (Some(self.plain_variable(bare)?), Vec::new()),
                Form::Factors(factors) => {
                    let ((divides, last), before) = factors.split_last()?;
                    let variable = self.plain_variable(last).filter(|_| !divides)?;
                    (Some(variable), before.iter().map(|factor| &factor.1).collect())
                }
                _ => (Some(self.plain_variable(term)?), Vec::new()),
            };
            let is_zero = matches!(term.form, Form::Number(number) if number.is_zero());
            if !seen.insert(variable) || (variable.is_none() && !may_have_constant && !is_zero) {
                return None;
            }
            self.spell(
                spelling,
                slot(variable),
                if is_subtracted { "-" } else { "" },
                &coefficient,
            )?;
        }
        Some(())
    }
}
