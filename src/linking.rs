//! Keeps the large solvers that few models need out of the page's first download: the simplex crates,
//! whole numbers, the leader's optimum and the genetic algorithm.
//!
//! In the page's WebAssembly they are off until a binary calls [`link_every_solver`]. The page's own
//! module never does, so link-time optimisation finds them unreachable and drops them. Its worker
//! hands a model that needs one to `studies`.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static IS_LINKED: AtomicBool =
    AtomicBool::new(!cfg!(all(feature = "page", target_arch = "wasm32")));

thread_local! {
    static ON_LACK: Cell<Option<fn()>> = const { Cell::new(None) };
}

/// This module has not the solver that is needed.
pub struct Lack;

pub fn link_every_solver() {
    IS_LINKED.store(true, Relaxed);
}

/// `tell` is called when a solver is first missed. What is solved after that is not to be trusted.
pub fn on_lack(tell: fn()) {
    ON_LACK.set(Some(tell));
}

/// Stands before every use of those solvers.
#[inline(always)]
pub fn require_every_solver() -> Result<(), Lack> {
    if IS_LINKED.load(Relaxed) {
        return Ok(());
    }
    if let Some(tell) = ON_LACK.take() {
        tell();
    }
    Err(Lack)
}
