//! Linear and linear-fractional programs. Everything here is maximised.

mod affine;
pub mod certificate;
mod charnes_cooper;
mod clock;
mod dinkelbach;
mod floor;
mod fractional;
mod guards;
mod journal;
pub mod lattice;
mod outcome;
mod program;
mod ratio;
mod scaling;
mod simplex;
mod solver;
mod tableau;
mod whole;

pub use affine::Affine;
pub use charnes_cooper::Transformed;
pub use clock::{Clock, Warm};
pub use journal::Entry;
pub use outcome::{Outcome, Trouble};
pub use program::{Column, Floor, Label, Program, Row};
pub use ratio::{Optimum, Ratio};
pub use simplex::Simplex;
pub use solver::{RatioMethod, Solver};
pub use tableau::{Brancher, Certified, Ending, Goal, Parts, Quotient, Tableau, stuck};
