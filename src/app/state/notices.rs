//! Short messages at the foot of the page.

use leptos::prelude::*;
use std::time::Duration;

const MS_A_LETTER: usize = 80;
const LEAST_MS: usize = 5000;
/// Time to see what has changed, and to think again.
const UNDO_MS: usize = 10_000;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum NoticeKind {
    #[default]
    Passing,
    /// It stays until it is dismissed.
    Lasting,
    /// It tells of the latest edit, and offers to undo it.
    Undoable,
}

#[derive(Clone, Default, PartialEq)]
pub struct Notice {
    pub id: u32,
    pub text: String,
    pub kind: NoticeKind,
}

#[derive(Clone, Copy, Default)]
pub struct Notices {
    pub shown: RwSignal<Vec<Notice>>,
    count: StoredValue<u32>,
    /// The notice that the problem shown is not the one asked for.
    refusal: StoredValue<Option<u32>>,
}

impl Notices {
    pub fn keep(self, text: impl Into<String>) {
        self.add(text.into(), NoticeKind::Lasting);
    }

    /// Says why a problem could not be opened, until another is asked for.
    pub fn keep_refusal(self, text: String) {
        self.withdraw_refusal();
        self.refusal.set_value(Some(self.count.get_value()));
        self.keep(text);
    }

    pub fn withdraw_refusal(self) {
        if let Some(id) = self.refusal.write_value().take() {
            self.dismiss(id);
        }
    }

    pub fn pass(self, text: impl Into<String>) {
        self.add(text.into(), NoticeKind::Passing);
    }

    pub fn offer_undo(self, text: impl Into<String>) {
        self.add(text.into(), NoticeKind::Undoable);
    }

    /// After another change, Undo would take back something else than the notice says.
    pub fn withdraw_undo(self) {
        if self.shown.read_untracked().iter().any(|notice| notice.kind == NoticeKind::Undoable) {
            self.shown.write().retain(|notice| notice.kind != NoticeKind::Undoable);
        }
    }

    pub fn dismiss(self, id: u32) {
        self.shown.write().retain(|notice| notice.id != id);
    }

    fn add(self, text: String, kind: NoticeKind) {
        let id = self.count.get_value();
        self.count.set_value(id + 1);
        if kind != NoticeKind::Lasting {
            let least = if kind == NoticeKind::Undoable { UNDO_MS } else { LEAST_MS };
            let time = (MS_A_LETTER * text.len()).max(least);
            set_timeout(move || self.dismiss(id), Duration::from_millis(time as u64));
        }
        let mut shown = self.shown.write();
        shown.retain(|other| other.kind == NoticeKind::Lasting && other.text != text);
        shown.push(Notice { id, text, kind });
    }
}
