//! How a solve ends.

use crate::linking::Lack;

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    Optimal(Vec<f64>),
    Infeasible,
    Unbounded,
}

impl Outcome {
    pub fn point(self) -> Option<Vec<f64>> {
        match self {
            Self::Optimal(x) => Some(x),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Trouble {
    Numerical(String),
    /// With the best point of an interrupted integer search.
    OutOfTime(Option<Vec<f64>>),
}

impl From<Lack> for Trouble {
    fn from(_: Lack) -> Self {
        Self::Numerical("this module lacks the solver".into())
    }
}
