//! The rows of the Pareto table that are pinned, to be shown side by side.

use crate::app::state::Solving;
use leptos::prelude::*;

/// Row numbers mean something in one layout of the table alone. In another, such as that of a
/// part of the answer, the pins are out of sight, and they come back with their own.
#[derive(Clone, Copy)]
pub struct Pins {
    layout: Signal<String>,
    pinned: RwSignal<(String, Vec<usize>)>,
}

impl Pins {
    pub fn new(solving: Solving) -> Self {
        Self { layout: solving.layout, pinned: RwSignal::default() }
    }

    pub fn rows(self) -> Vec<usize> {
        let (layout, rows) = self.pinned.get();
        if layout == self.layout.get() { rows } else { Vec::new() }
    }

    pub fn toggle(self, row: usize) {
        let mut rows = untrack(|| self.rows());
        if rows.contains(&row) {
            rows.retain(|other| *other != row);
        } else {
            rows.push(row);
        }
        self.pinned.set((self.layout.get_untracked(), rows));
    }

    pub fn clear(self) {
        self.pinned.set(Default::default());
    }
}
