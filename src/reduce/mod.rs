//! From an uncertain model to a crisp one, and the tests that every method's answer must pass.

mod conflict;
mod denominator;
mod efficiency;
mod end;
mod objective;
mod region;
mod rows;

pub use conflict::{Culprit, conflict, runaways};
pub use denominator::{Sign, leave_out_zeros, sign_on};
pub use efficiency::{Efficiency, improve, test_efficiency};
pub use end::End;
pub use objective::{Case, Cut};
pub use region::{CrispRow, Reading, region};
pub use rows::{Rows, crisp_rows, row_names};
