//! Decisions with several goals that are ratios, and data known only as intervals or fuzzy numbers.
//!
//! ```
//! use ratiolab::{Problem, Status};
//!
//! let mut problem = Problem::read("maximize z: (2 x + y + 1) / (x + 3 y + 2) \n x + y <= 4 \n x - y <= 2");
//! problem.set("ratio", "dinkelbach");
//! let answer = problem.solve();
//! assert_eq!(answer.status(), Status::Solved);
//! assert_eq!(answer.summary(), "The best is z = 1.25 at x = 2 and y = 0.");
//! ```

mod explain;
mod formats;
mod frame;
mod gallery;
mod jobs;
mod linking;
mod lp;
mod methods;
mod model;
mod problem;
mod proof;
mod reduce;
mod report;
mod search;
mod sorting;
mod source;
mod studies;
mod sweeping;
mod tolerance;
#[cfg(feature = "page")]
mod wire;

pub use problem::{Answer, Problem};
pub use report::Status;

/// The insides, for this package's own binaries, tests and benchmarks. Nothing here is promised to stay.
#[doc(hidden)]
pub mod unstable {
    macro_rules! expose {
        ($($module:ident),*) => { $(pub mod $module { pub use crate::$module::*; })* };
    }
    expose!(
        explain, formats, frame, gallery, jobs, linking, lp, methods, model, problem, proof,
        reduce, report, sorting, source, studies, sweeping, tolerance
    );
    #[cfg(feature = "page")]
    expose!(wire);
}
