//! Questions about a problem beyond its answer, each built on the methods.

mod check;
pub mod choice;
mod compare;
mod crisp_model;
mod efficient_set;
mod fit;
mod formula;
mod plane;
mod region;
mod series;
mod slack;
mod sweep;
mod working;

pub use check::{Checked, check};
pub use compare::{Comparison, compare};
pub use crisp_model::crisp_model;
pub use fit::{Outline, Trial, late_refusals};
pub use plane::Spot;
pub use region::{Picture, picture};
pub use series::{Series, Stop};
pub use slack::add_slacks;
pub use sweep::{Sweep, sweep, sweepable};
pub use working::working;

/// Hears how far a study is, from 0 to 1.
pub type Meter<'a> = dyn Fn(f64) + 'a;
