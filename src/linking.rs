//! Keeps the simplex crates out of the page's first download.
//!
//! With the `page` feature they are off until a binary calls [`link_simplex_crates`]. The page's own
//! module never does, so link-time optimisation finds them unreachable and drops them. Its worker
//! hands a model that needs them to `studies`.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static IS_LINKED: AtomicBool = AtomicBool::new(!cfg!(feature = "page"));

thread_local! {
    static ON_LACK: Cell<Option<fn()>> = const { Cell::new(None) };
}

pub fn link_simplex_crates() {
    IS_LINKED.store(true, Relaxed);
}

/// `tell` is called when the crates are first missed. What is solved after that is not to be trusted.
pub fn on_lack(tell: fn()) {
    ON_LACK.set(Some(tell));
}

/// Stands before every use of the crates.
#[inline(always)]
pub fn has_simplex_crates() -> bool {
    let is_linked = IS_LINKED.load(Relaxed);
    if !is_linked && let Some(tell) = ON_LACK.take() {
        tell();
    }
    is_linked
}
