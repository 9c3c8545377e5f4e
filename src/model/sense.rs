//! Which way a row compares its two sides.

use super::{Number, Relation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    AtMost,
    AtLeast,
    Equal,
}

impl Sense {
    pub fn relation(self, right: Number) -> Relation {
        match self {
            Self::AtMost => Relation::AtMost(right),
            Self::AtLeast => Relation::AtLeast(right),
            Self::Equal => Relation::Equal(right),
        }
    }

    /// The same relation, read from right to left.
    pub fn mirrored(self) -> Self {
        match self {
            Self::AtMost => Self::AtLeast,
            Self::AtLeast => Self::AtMost,
            Self::Equal => Self::Equal,
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::AtMost => "≤",
            Self::AtLeast => "≥",
            Self::Equal => "=",
        }
    }
}
