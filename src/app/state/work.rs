//! The open problem: editing it, undoing, and saving as it is typed.

use super::address::Entry;
use super::document::{Document, History, LONG_TEXT};
use super::notices::Notices;
use super::store::{Saved, Store};
use leptos::prelude::*;
use ratiolab::unstable::formats::language::{Edited, Written};
use ratiolab::unstable::gallery::Example;
use ratiolab::unstable::model::{Diagnostic, Model};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct Work {
    pub document: RwSignal<Document>,
    pub history: RwSignal<History>,
    pub store: RwSignal<Store>,
    /// The saved problem that is open, if any.
    pub id: RwSignal<Option<String>>,
    pub example: RwSignal<Option<&'static Example>>,
    pub is_embedded: RwSignal<bool>,
    /// Which of New's starting points it began as.
    pub start: RwSignal<Option<usize>>,
    /// The long text or link that is being read, and will then take the open problem's place.
    pub(super) arriving: RwSignal<Option<Arc<str>>>,
    /// A long text that has been typed and saved, and is being read. Until then the document is the one before.
    pub(super) unread: RwSignal<Option<Arc<str>>>,
    /// Counts the problems opened.
    pub opened: RwSignal<u32>,
    /// Fires when the form's fields must give up what was half typed in them.
    pub redrawn: Trigger,
    /// The fields whose content cannot be read, by their labels.
    pub field_errors: RwSignal<Vec<(String, Diagnostic)>>,
    pub(super) notices: Notices,
}

impl Work {
    pub(super) fn new(notices: Notices) -> Self {
        Self {
            document: RwSignal::new(Document::from_written(Arc::default())),
            history: RwSignal::default(),
            store: RwSignal::default(),
            id: RwSignal::new(None),
            example: RwSignal::new(None),
            is_embedded: RwSignal::new(false),
            start: RwSignal::new(None),
            arriving: RwSignal::new(None),
            unread: RwSignal::new(None),
            opened: RwSignal::new(0),
            redrawn: Trigger::new(),
            field_errors: RwSignal::default(),
            notices,
        }
    }

    pub fn with_model<T>(self, read: impl FnOnce(&Model) -> T) -> T {
        self.with_written(|written| read(written.model()))
    }

    pub fn with_written<T>(self, read: impl FnOnce(&Written) -> T) -> T {
        read(&self.document.read().written)
    }

    pub fn written(self) -> Arc<Written> {
        self.document.read_untracked().written.clone()
    }

    /// Whether it began as a blank form.
    pub fn is_new(self) -> bool {
        self.start.get() == Some(0)
    }

    pub fn text(self) -> String {
        untrack(|| self.latest_text()).to_string()
    }

    /// The text as it stands, read or not.
    pub fn latest_text(self) -> Arc<str> {
        self.unread.get().unwrap_or_else(|| self.document.read().text.clone())
    }

    /// Whether the document lags behind the text.
    pub fn is_reading(self) -> bool {
        self.unread.read().is_some()
    }

    pub fn title(self) -> String {
        self.document.read_untracked().model.title.clone().unwrap_or_default()
    }

    /// Whether the open problem was saved apart because another tab had changed it.
    pub fn is_conflict_copy(self) -> bool {
        self.id.read().as_ref().is_some_and(|id| self.store.read().is_conflict_copy(id))
    }

    /// Takes an edit of [`Self::written`]. Quick edits at one `place` are undone together.
    pub fn revise(self, place: &str, edited: Edited) -> Result<(), Diagnostic> {
        // It would undo what has been typed since.
        if untrack(|| self.is_reading()) {
            return Err(Diagnostic::error(
                "The text is still being read.",
                "Try again in a moment.",
            ));
        }
        let written = edited?;
        if written.text != *self.document.read_untracked().text {
            self.commit(Document::from_written(written.into()), place);
        }
        Ok(())
    }

    /// An edit of the flat model. It is refused if it would change what a formula or its data say.
    pub fn try_edit(self, place: &str, change: impl FnOnce(&mut Model)) -> Result<(), Diagnostic> {
        let written = self.written();
        let mut model = written.model().clone();
        change(&mut model);
        if model == *written.model() {
            return Ok(());
        }
        self.revise(place, written.with_model(model))
    }

    /// As [`Self::try_edit`], with a notice for a refusal.
    pub fn edit(self, place: &str, change: impl FnOnce(&mut Model)) {
        if let Err(error) = self.try_edit(place, change) {
            self.refuse(&error);
        }
    }

    pub fn refuse(self, error: &Diagnostic) {
        self.notices.pass(format!("Nothing was changed. {} {}", error.message, error.hint));
        self.redrawn.notify();
    }

    /// Takes an edit that moves fields about, and offers to undo what `done` says. False if refused.
    pub fn restructure(self, edited: Edited, done: &str) -> bool {
        let old = self.written();
        let notes = edited.as_ref().map(|written| written.notes.join(" ")).unwrap_or_default();
        if let Err(error) = self.revise("", edited) {
            self.refuse(&error);
            return false;
        }
        self.redrawn.notify();
        let words = format!("{done} {notes}");
        if Arc::ptr_eq(&old, &self.written()) && !done.is_empty() {
            self.notices.pass("The form holds that already.");
        } else if !words.trim().is_empty() {
            self.notices.offer_undo(words.trim());
        }
        true
    }

    /// An edit that moves fields about.
    pub fn rearrange(self, change: impl FnOnce(&mut Model)) {
        self.edit("", change);
        self.redrawn.notify();
    }

    /// Goes back to `written`, as if the edits since had not been made.
    pub fn retract(self, written: Arc<Written>) {
        if !Arc::ptr_eq(&written, &self.written()) && !untrack(|| self.is_reading()) {
            let document = Document::from_written(written);
            self.history.write().retract(&document.text);
            self.replace(document);
        }
    }

    pub fn retype(self, text: String) {
        self.commit(Document::from_text(text.into()), "text");
    }

    /// As [`Self::retype`], but a long text is read later, so that the next key need not wait.
    pub fn type_in(self, text: String) {
        self.note("text");
        self.replace_text(text.into());
    }

    /// Changes the text in a step of its own.
    pub fn mend(self, text: String) {
        self.commit(Document::from_text(text.into()), "");
        self.redrawn.notify();
    }

    pub fn undo(self) {
        self.travel(true);
    }

    pub fn redo(self) {
        self.travel(false);
    }

    /// Undoes the last edit, even if a field has been half typed since.
    pub fn take_back(self) {
        self.field_errors.write().clear();
        self.undo();
    }

    fn travel(self, back: bool) {
        // A half-typed field is the latest change, so it goes first.
        if self.field_errors.read_untracked().is_empty() {
            let current = untrack(|| self.latest_text());
            let text = self.history.write().step(current, back);
            if let Some(text) = text {
                self.replace_text(text);
            }
        }
        self.redrawn.notify();
    }

    fn commit(self, document: Document, place: &str) {
        self.note(place);
        self.replace(document);
    }

    fn note(self, place: &str) {
        let before = untrack(|| self.latest_text());
        self.history.write().note(before, place, js_sys::Date::now());
    }

    fn replace(self, document: Document) {
        let before = untrack(|| self.latest_text());
        self.take_up(document);
        self.notices.withdraw_undo();
        self.save(&before);
    }

    fn replace_text(self, text: Arc<str>) {
        if text.len() <= LONG_TEXT {
            return self.replace(Document::from_text(text));
        }
        let before = untrack(|| self.latest_text());
        self.unread.set(Some(text.clone()));
        self.notices.withdraw_undo();
        self.save(&before);
        leptos::task::spawn_local(async move {
            if let Some(document) = Document::from_long_text(text, self.unread).await {
                self.take_up(document);
            }
        });
    }

    pub(super) fn take_up(self, document: Document) {
        self.document.set(document);
        self.unread.set(None);
    }

    /// `before` is what the store should hold. If another tab has changed it, both versions are kept.
    fn save(self, before: &str) {
        if self.is_embedded.get_untracked() {
            return;
        }
        let mut saved = Saved::new(self.text());
        match self.id.get_untracked().and_then(|id| self.store.read_untracked().get(&id)) {
            Some(stored) if stored.text == before => {
                saved.id = stored.id;
                saved.is_conflict_copy = stored.is_conflict_copy;
            }
            Some(_) => {
                saved.is_conflict_copy = true;
                self.notices.keep("This problem was changed in another tab, so your version here is saved as a conflict copy. Both are under Open.");
            }
            None => {}
        }
        if self.id.get_untracked().as_ref() != Some(&saved.id) {
            Entry::Saved(saved.id.clone()).write(false);
            self.id.set(Some(saved.id.clone()));
        }
        self.put(saved);
    }

    /// Changes a saved problem, which may be the open one.
    pub fn rewrite(self, saved: Saved) {
        if self.id.get_untracked().as_ref() == Some(&saved.id) {
            self.retype(saved.text.clone());
        }
        // Its time stays, so that it keeps its place in the list.
        self.put(saved);
    }

    pub fn put(self, saved: Saved) {
        let was_failing = self.store.read_untracked().is_failing();
        if !self.store.write().put(saved) && !was_failing {
            self.notices.keep("This browser's storage is blocked or full, so your work will last only while this tab is open. Use Share or Export to keep it.");
        }
    }
}
