//! The methods, one file each, and the driver that runs them.

use crate::frame::{About, Halt, Plan, Run};
use crate::model::Model;

/// Each module has an `ABOUT` and a `plan`. They are listed apart so that the page can read the
/// declarations without linking the solver.
macro_rules! methods {
    ($($method:ident),*) => {
        pub const ALL: &[&About] = &[$(&$method::ABOUT),*];

        pub fn plan(run: &Run) -> Result<Box<dyn Plan>, Halt> {
            let plans: &[fn(&Run) -> Result<Box<dyn Plan>, Halt>] = &[$($method::plan),*];
            plans[ALL.iter().position(|about| about.name == run.about.name).unwrap_or(0)](run)
        }
    };
}

mod bilevel;
mod corners;
mod front;
mod fuzzy_goal;
mod goal;
mod interval_goal;
mod max_min;
mod pareto;
mod payoff;
mod split_goal;
mod stackelberg;
mod weighted_sum;

methods!(
    front,
    pareto,
    payoff,
    corners,
    weighted_sum,
    max_min,
    fuzzy_goal,
    split_goal,
    interval_goal,
    bilevel,
    stackelberg,
    goal
);

mod driver;
mod validate;

pub use driver::{Progress, Solved, appraise, solve};
pub use validate::validate;

pub fn named(name: &str) -> Option<&'static About> {
    ALL.iter().copied().find(|about| about.name == name)
}

/// The method that a model names, or else the default for its number of objectives.
pub fn chosen(model: &Model) -> &'static About {
    let default = if model.objectives.len() > 1 { &pareto::ABOUT } else { &payoff::ABOUT };
    model.settings.method.as_deref().and_then(named).unwrap_or(default)
}
