//! A crisp problem as other solvers see it, with bounds on rows and columns, on its way to a [`Model`].

use super::Reading;
use super::names::Names;
use crate::model::{
    Constraint, Diagnostic, Direction, Domain, Linear, Model, Objective, Origin, Parsed, Place,
    Relation, Sense, Variable, fail, in_line_order, limits,
};
use crate::sorting;
use std::collections::HashMap;

/// Refuses a feature, named in the plural, that a [`Model`] cannot hold.
pub fn unsupported<T>(place: Place, feature: &str) -> Parsed<T> {
    fail(
        place,
        format!("{feature} are not supported."),
        "Restate this part with linear constraints and integer variables, or use a solver that has it.",
    )
}

#[derive(Clone, Debug, Default)]
pub struct Sum {
    pub terms: Vec<(usize, f64)>,
    pub constant: f64,
}

impl Sum {
    pub fn number(constant: f64) -> Self {
        Self { terms: Vec::new(), constant }
    }

    pub fn add(&mut self, factor: f64, other: Self) {
        self.terms.extend(other.terms.into_iter().map(|(column, value)| (column, factor * value)));
        self.constant += factor * other.constant;
    }

    /// In column order, with one term a column.
    pub fn merged(mut self) -> Self {
        sorting::sort_by_key(&mut self.terms, |term| term.0);
        self.terms.dedup_by(|next, kept| {
            if next.0 == kept.0 {
                kept.1 += next.1;
            }
            next.0 == kept.0
        });
        self
    }

    pub fn into_linear(self) -> Linear {
        let terms = self.terms.into_iter().map(|(column, value)| (column, value.into()));
        Linear::new(terms.collect(), (self.constant + 0.0).into())
    }
}

/// The ends that a file has stated. A row's default is none; a column's lower end is 0.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bounds {
    pub low: Option<f64>,
    pub high: Option<f64>,
}

impl Bounds {
    pub const FREE: Self = Self::between(f64::NEG_INFINITY, f64::INFINITY);

    pub const fn between(low: f64, high: f64) -> Self {
        Self { low: Some(low), high: Some(high) }
    }

    pub fn of(sense: Sense, value: f64) -> Self {
        let end = |absent| (sense != absent).then_some(value);
        Self { low: end(Sense::AtMost), high: end(Sense::AtLeast) }
    }

    /// These ends, and those of `older` where these have none.
    pub fn or(self, older: Self) -> Self {
        Self { low: self.low.or(older.low), high: self.high.or(older.high) }
    }

    fn relation(self) -> Option<Relation> {
        // An end that is infinite on the wrong side stays, for the model's check to report.
        let low = self.low.filter(|low| *low > -limits::NO_BOUND);
        let high = self.high.filter(|high| *high < limits::NO_BOUND);
        Some(match (low, high) {
            (Some(low), Some(high)) if low == high => Relation::Equal(low.into()),
            (Some(low), Some(high)) => Relation::Between(low.into(), high.into()),
            (Some(low), None) => Relation::AtLeast(low.into()),
            (None, high) => Relation::AtMost(high?.into()),
        })
    }
}

pub struct Column {
    pub name: String,
    pub place: Place,
    pub domain: Domain,
    pub bounds: Bounds,
    bounded_at: Option<Place>,
}

pub struct Row {
    pub name: Option<String>,
    pub place: Place,
    pub sum: Sum,
    pub denominator: Option<Sum>,
    pub bounds: Bounds,
}

impl Row {
    pub fn new(name: Option<String>, place: Place, sum: Sum, bounds: Bounds) -> Self {
        Self { name, place, sum, denominator: None, bounds }
    }

    /// `None` for a row with no end.
    pub fn into_constraint(self, name: String) -> Option<Constraint> {
        let (left, relation) = (self.sum.into_linear(), self.bounds.relation()?);
        let constraint = match self.denominator {
            Some(below) => Constraint::ratio(name, left, below.into_linear(), relation),
            None => Constraint::new(name, left, relation),
        };
        Some(Constraint { origin: Origin::at(self.place), ..constraint })
    }
}

pub struct Aim {
    pub name: Option<String>,
    pub place: Place,
    pub direction: Direction,
    pub sum: Sum,
    pub denominator: Option<Sum>,
}

impl Aim {
    pub fn new(name: Option<String>, place: Place, direction: Direction, sum: Sum) -> Self {
        Self { name, place, direction, sum, denominator: None }
    }

    /// Where all objectives share one direction, a negative weight is how one goes the other way.
    pub fn weigh(&mut self, weight: f64) {
        self.direction = match (self.direction, weight < 0.0) {
            (direction, false) => direction,
            (Direction::Maximize, true) => Direction::Minimize,
            (Direction::Minimize, true) => Direction::Maximize,
        };
    }
}

#[derive(Default)]
pub struct Draft {
    pub title: Option<String>,
    pub columns: Vec<Column>,
    pub aims: Vec<Aim>,
    pub rows: Vec<Row>,
    pub ignores_case: bool,
    diagnostics: Vec<Diagnostic>,
    indices: HashMap<String, usize>,
}

impl Draft {
    /// Runs a reader, which stops at its first error.
    pub fn read(fill: impl FnOnce(&mut Self) -> Parsed<()>) -> Reading {
        let mut draft = Self::default();
        match fill(&mut draft) {
            Ok(()) => draft.finish(),
            Err(error) => Reading::refused(*error),
        }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        if self.ignores_case {
            return self.indices.get(&name.to_lowercase()).copied();
        }
        self.indices.get(name).copied()
    }

    /// The index of a column, which its first use declares.
    pub fn column(&mut self, name: &str, place: Place) -> Parsed<usize> {
        if let Some(index) = self.find(name) {
            return Ok(index);
        }
        let index = self.columns.len();
        within_limit(index + 1, limits::VARIABLES, "variables", place)?;
        let key = if self.ignores_case { name.to_lowercase() } else { name.into() };
        self.indices.insert(key, index);
        let (domain, bounds) = Default::default();
        self.columns.push(Column { name: name.into(), place, domain, bounds, bounded_at: None });
        Ok(index)
    }

    pub fn add_row(&mut self, row: Row) -> Parsed<usize> {
        within_limit(self.rows.len() + 1, limits::CONSTRAINTS, "constraints", row.place)?;
        self.rows.push(row);
        Ok(self.rows.len() - 1)
    }

    pub fn add_aim(&mut self, aim: Aim) -> Parsed<usize> {
        within_limit(self.aims.len() + 1, limits::OBJECTIVES, "objectives", aim.place)?;
        self.aims.push(aim);
        Ok(self.aims.len() - 1)
    }

    /// Replaces the ends of a column that `bounds` states.
    pub fn bound(&mut self, column: usize, bounds: Bounds, place: Place) {
        let column = &mut self.columns[column];
        column.bounds = bounds.or(column.bounds);
        column.bounded_at.get_or_insert(place);
    }

    pub fn restrict(&mut self, column: usize, domain: Domain) {
        if self.columns[column].domain != Domain::Binary {
            self.columns[column].domain = domain;
        }
    }

    pub fn warn(&mut self, place: Place, message: impl Into<String>, hint: impl Into<String>) {
        self.say(Diagnostic::warning(message, hint).at(place));
    }

    pub fn note(&mut self, place: Place, message: impl Into<String>, hint: impl Into<String>) {
        self.say(Diagnostic::note(message, hint).at(place));
    }

    pub fn say(&mut self, diagnostic: Diagnostic) {
        if self.diagnostics.len() <= limits::DIAGNOSTICS {
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn warn_of_unused_ranking(&mut self, place: Place) {
        self.warn(
            place,
            "The objectives' priorities, weights and tolerances are not used, except that a negative weight turns its objective round.",
            "To rank or weigh the objectives, give them goals or choose a method that takes weights.",
        );
    }

    fn finish(self) -> Reading {
        let Self { title, columns, aims, rows, mut diagnostics, .. } = self;
        let mut model = Model { title: title.filter(|text| !text.is_empty()), ..Model::default() };
        let aim_names = aims.iter().filter_map(|aim| aim.name.as_deref());
        let mut names = Names::new(
            columns.iter().map(|column| column.name.as_str()),
            aim_names.chain(rows.iter().filter_map(|row| row.name.as_deref())),
        );
        for (index, aim) in aims.into_iter().enumerate() {
            let name = names.objective(aim.name, index, aim.place, &mut diagnostics);
            model.objectives.push(Objective {
                denominator: aim.denominator.map(Sum::into_linear),
                origin: Origin::at(aim.place),
                ..Objective::linear(name, aim.direction, aim.sum.into_linear())
            });
        }
        for (index, mut row) in rows.into_iter().enumerate() {
            if row.bounds.relation().is_some() {
                let name = names.constraint(row.name.take(), index, row.place, &mut diagnostics);
                model.constraints.extend(row.into_constraint(name));
            }
        }
        for (index, column) in columns.into_iter().enumerate() {
            let is_binary = column.domain == Domain::Binary;
            let free = !is_binary && column.bounds.low.is_some_and(|low| low < 0.0);
            let beyond_domain = Bounds {
                low: column
                    .bounds
                    .low
                    .filter(|low| free || *low > 0.0 || column.bounds.high == Some(*low)),
                high: column.bounds.high.filter(|high| !is_binary || *high < 1.0),
            };
            if let Some(relation) = beyond_domain.relation() {
                let name = names.fresh(format!("{}_bound", column.name));
                let left = Sum { terms: vec![(index, 1.0)], constant: 0.0 }.into_linear();
                let origin = Origin::at(column.bounded_at.unwrap_or(column.place));
                model.constraints.push(Constraint {
                    name,
                    left,
                    denominator: None,
                    relation,
                    owned: false,
                    origin,
                });
            }
            let (domain, origin) = (column.domain, Origin::at(column.place));
            model.variables.push(Variable { domain, free, origin, ..Variable::named(column.name) });
        }
        match model.check_size().pop() {
            Some(error) => Reading::refused(error),
            None => Reading { model, diagnostics: in_line_order(diagnostics) },
        }
    }
}

pub fn within_limit(count: usize, limit: usize, what: &str, place: Place) -> Parsed<()> {
    if count <= limit {
        return Ok(());
    }
    let hint = "Make the model smaller, or use a solver built for large models.";
    fail(place, format!("The model has more than the limit of {limit} {what}."), hint)
}
