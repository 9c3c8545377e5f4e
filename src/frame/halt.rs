//! Why a method ended without a full answer.

use crate::linking::Lack;
use crate::lp::Trouble;
use crate::model::Diagnostic;

#[derive(Debug)]
pub enum Halt {
    /// The constraints themselves conflict.
    EmptyRegion,
    /// The method's own limits cannot be met.
    Infeasible(Box<Diagnostic>),
    Unbounded(Box<Diagnostic>),
    Invalid(Box<Diagnostic>),
    Trouble(Trouble),
}

impl Halt {
    pub fn infeasible(why: Diagnostic) -> Self {
        Self::Infeasible(Box::new(why))
    }

    pub fn unbounded(why: Diagnostic) -> Self {
        Self::Unbounded(Box::new(why))
    }

    pub fn invalid(why: Diagnostic) -> Self {
        Self::Invalid(Box::new(why))
    }

    pub fn numerical(why: &str) -> Self {
        Self::Trouble(Trouble::Numerical(why.into()))
    }
}

impl From<Trouble> for Halt {
    fn from(trouble: Trouble) -> Self {
        Self::Trouble(trouble)
    }
}

impl From<Lack> for Halt {
    fn from(lack: Lack) -> Self {
        Self::Trouble(lack.into())
    }
}
