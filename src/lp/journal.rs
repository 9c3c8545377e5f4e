//! Keeps chosen programs exactly as they were solved, so that the working can show them.

use super::{Affine, Program};
use std::cell::{Cell, RefCell};

#[derive(Clone, Debug, Default)]
pub struct Entry {
    pub title: String,
    /// The last program solved under this title, and what it maximised.
    pub program: Program,
    pub objective: Affine,
    /// Dinkelbach's λ, the optimum of N − λD, and N/D there.
    pub iterates: Vec<[f64; 3]>,
}

#[derive(Default)]
pub struct Journal {
    is_kept: Cell<bool>,
    prefix: RefCell<String>,
    open: RefCell<Option<Entry>>,
    entries: RefCell<Vec<Entry>>,
}

impl Journal {
    pub fn keep(&self) {
        self.is_kept.set(true);
    }

    /// Starts the titles that follow with `prefix`.
    pub fn set_prefix(&self, prefix: String) {
        self.prefix.replace(prefix);
    }

    /// Runs `work` and files its last program under `title`, unless that title is taken.
    pub fn record<T>(&self, title: &str, work: impl FnOnce() -> T) -> T {
        if !self.is_kept.get() {
            return work();
        }
        let title = format!("{}{title}", self.prefix.borrow());
        if self.entries.borrow().iter().any(|entry| entry.title == title) {
            return work();
        }
        let outer = self.open.replace(Some(Entry { title, ..Entry::default() }));
        let result = work();
        let entry = self.open.replace(outer).filter(|entry| !entry.program.columns.is_empty());
        self.entries.borrow_mut().extend(entry);
        result
    }

    /// Runs `work`, which is a mere aid to the search, and files none of it.
    pub fn omit<T>(&self, work: impl FnOnce() -> T) -> T {
        let was_kept = self.is_kept.replace(false);
        let open = self.open.take();
        let result = work();
        self.open.replace(open);
        self.is_kept.set(was_kept);
        result
    }

    pub fn entries(&self) -> Vec<Entry> {
        self.entries.borrow().clone()
    }

    pub(super) fn note_program(&self, program: &Program, objective: &Affine) {
        if let Some(entry) = self.open.borrow_mut().as_mut() {
            entry.program = program.clone();
            entry.objective = objective.clone();
        }
    }

    /// Notes a program that was solved from its last basis after `row ≥ 0` was added.
    pub fn note_tightened(&self, program: &Program, objective: &Affine, row: &Affine) {
        if self.open.borrow().is_some() {
            self.note_program(&program.with([row.clone()]), objective);
        }
    }

    pub(super) fn note_iterate(&self, iterate: [f64; 3]) {
        if let Some(entry) = self.open.borrow_mut().as_mut() {
            entry.iterates.push(iterate);
        }
    }
}
