//! What the user means: variables, objectives, constraints, goals and settings.

mod check;
mod diagnostic;
mod edit;
pub mod limits;
mod linear;
mod number;
mod overview;
mod parts;
mod place;
mod remedy;
mod sense;
mod settings;

pub use diagnostic::{Diagnostic, Parsed, Severity, fail, in_line_order, list, nearest};
pub use linear::Linear;
pub use number::{Interval, Number, exact_text};
pub use parts::{
    Constraint, Direction, Domain, Goal, Level, Objective, Origin, Relation, Target, Variable,
};
pub use place::Place;
pub use remedy::{Change, Remedy};
pub use sense::Sense;
pub use settings::{Setting, Settings, Value};

use std::collections::BTreeMap;

/// A problem as it was written, with its uncertainty intact.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Model {
    pub title: Option<String>,
    pub variables: Vec<Variable>,
    pub objectives: Vec<Objective>,
    pub constraints: Vec<Constraint>,
    pub settings: Settings,
    /// Comments that belong to no objective, constraint or goal.
    pub remarks: BTreeMap<Section, Vec<String>>,
}

/// The part of the text that a loose comment stands above.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Section {
    Head,
    Constraints,
    Declarations,
    Levels,
    End,
}

impl Model {
    pub fn objective_named(&self, name: &str) -> Option<usize> {
        self.objectives.iter().position(|o| o.name == name)
    }

    pub fn variable_named(&self, name: &str) -> Option<usize> {
        self.variables.iter().position(|v| v.name == name)
    }

    pub fn objective_at(&self, level: Level) -> Option<usize> {
        self.objectives.iter().position(|o| o.level == Some(level))
    }

    pub fn has_integers(&self) -> bool {
        self.variables.iter().any(|v| v.domain != Domain::Real)
    }

    pub fn objective_numbers(&self) -> impl Iterator<Item = &Number> {
        self.objectives.iter().flat_map(Objective::parts).flat_map(Linear::numbers)
    }

    pub fn constraint_numbers(&self) -> impl Iterator<Item = &Number> {
        self.constraints.iter().flat_map(Constraint::numbers)
    }

    pub fn has_fuzzy_numbers(&self) -> bool {
        self.objective_numbers().chain(self.constraint_numbers()).any(Number::is_fuzzy)
    }

    pub fn has_uncertain_objectives(&self) -> bool {
        self.objective_numbers().any(|n| !n.is_crisp())
    }

    pub fn has_uncertain_constraints(&self) -> bool {
        self.constraint_numbers().any(|n| !n.is_crisp())
    }
}
