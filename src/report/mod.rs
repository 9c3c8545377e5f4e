//! Results as plain data, and as words, tables, CSV, LaTeX and JSON.

mod achievement;
mod card;
mod digits;
mod export;
mod front;
mod goals;
mod json;
mod judged;
mod packed;
mod paper;
mod proof;
mod sensitivity;
mod shape;
mod summary;
mod table;
mod tables;
mod typeset;
mod working;

pub use achievement::{Achievement, Verdict};
pub use card::Card;
pub use digits::{decimals_for, figure, fixed, interval_text, is_zero, point_text};
pub use export::{csv, latex, plain};
pub use front::{Front, Piece, Shape};
pub use judged::Judged;
pub use proof::{Exact, FractionBook, Fractions, Proof};
pub use sensitivity::{Cost, Influence, Price, Response, Sensitivity};
pub use shape::Spread;
pub use table::{Cell, Role, Table};
pub use typeset::typeset;
pub use working::{Line, Math, Step};

use crate::model::{Diagnostic, Direction, Interval};
use serde::{Deserialize, Serialize};

/// How a solve ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// The method ran to its end, and every solution passed the feasibility check.
    Solved,
    /// No point meets the constraints, or the limits that the method adds.
    Infeasible,
    /// A value that the method needs is infinite, or approached but never reached.
    Unbounded,
    /// A limit was reached; the best so far is given.
    Stopped,
    /// Numerical trouble.
    Failed,
    /// The input has an error.
    #[default]
    Invalid,
}

impl Status {
    /// The status as the JSON report spells it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Solved => "solved",
            Self::Infeasible => "infeasible",
            Self::Unbounded => "unbounded",
            Self::Stopped => "stopped",
            Self::Failed => "failed",
            Self::Invalid => "invalid",
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub status: Status,
    pub method: String,
    /// What the method calls its `score`, and its symbol where it has one.
    pub score_name: String,
    pub variables: Vec<String>,
    pub objectives: Vec<Heading>,
    /// Which figure stands for an uncertain objective; `None` where all are plain.
    pub judged: Option<Judged>,
    /// The crisp rows, where [`Solution::slacks`] was worked out.
    pub sides: Vec<Side>,
    pub solutions: Vec<Solution>,
    pub preferred: Option<usize>,
    /// The pay-off table, where a method other than `payoff` worked it out.
    pub payoff: Vec<Solution>,
    pub search: Search,
    pub diagnostics: Vec<Diagnostic>,
}

/// An objective as the columns of a report know it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Heading {
    pub name: String,
    pub direction: Option<Direction>,
    /// `None` where it could not be worked out.
    pub range: Option<Range>,
}

/// One side of a constraint, as a reader knows it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Side {
    pub name: String,
    /// Such as "≤ 400".
    pub bound: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Range {
    pub best: f64,
    pub worst: f64,
}

impl Range {
    pub fn interval(self) -> Interval {
        Interval::hull([self.best, self.worst])
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    #[serde(with = "packed")]
    pub x: Vec<f64>,
    pub objectives: Vec<Figure>,
    /// The room left in each of [`Report::sides`], which is exactly 0 where it binds.
    #[serde(with = "packed")]
    pub slacks: Vec<f64>,
    /// `None` where time ran out before the test.
    pub efficient: Option<bool>,
    pub dominated_by: Option<Vec<f64>>,
    pub epsilon: Option<f64>,
    pub score: Option<f64>,
    /// The achievement of each priority level, most urgent first.
    pub levels: Vec<f64>,
    pub goals: Vec<Achievement>,
    pub reply: Option<Reply>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

impl Figure {
    pub fn interval(self) -> Interval {
        Interval::new(self.low, self.high)
    }
}

/// What the follower would do, given the leader's decision.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reply {
    pub follower: usize,
    pub x: Vec<f64>,
    pub objectives: Vec<Figure>,
    /// The follower's gain at its optimistic end.
    pub gain: f64,
}

/// What a search has to say about itself.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Search {
    /// No point has a better score than this.
    pub bound: Option<f64>,
    pub nodes: Option<usize>,
    pub history: Vec<Iterate>,
    pub generations: Vec<Generation>,
    /// Each objective's range as the genetic algorithm found it.
    pub evolved_ranges: Vec<Range>,
    /// Between neighbouring corners: how much of the second objective a unit of the first costs.
    pub trade_offs: Vec<f64>,
    pub front: Option<Front>,
    /// What each objective's value is multiplied by in a weighted sum, its sign included.
    pub multipliers: Vec<f64>,
    /// Other points of a leader and a follower, to set beside the answer.
    pub standpoints: Vec<Standpoint>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Standpoint {
    pub name: String,
    pub x: Vec<f64>,
    pub objectives: Vec<Figure>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Iterate {
    pub x: Vec<f64>,
    pub score: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Generation {
    pub best: f64,
    pub mean: f64,
}

impl Report {
    pub fn invalid(diagnostics: Vec<Diagnostic>) -> Self {
        Self { status: Status::Invalid, diagnostics, ..Self::default() }
    }

    pub fn preferred_solution(&self) -> Option<&Solution> {
        self.solutions.get(self.preferred?)
    }
}
