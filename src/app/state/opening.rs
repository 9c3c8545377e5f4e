//! Which problem is open: the one that the address names, an example, a saved one or a file's.

use super::address::Entry;
use super::document::{Document, History, LONG_TEXT, pause_for};
use super::starts::STARTS;
use super::store::Saved;
use super::work::Work;
use crate::app::{browser, source};
use leptos::prelude::*;
use ratiolab::unstable::formats::link::{self, Linked};
use ratiolab::unstable::gallery::{self, EXAMPLES, Example};
use ratiolab::unstable::model::Diagnostic;
use std::sync::Arc;

/// How a problem comes to be opened.
enum Arrival {
    /// The browser is at its entry already.
    Followed(Entry),
    /// The page chose it for want of another.
    Fallback(Entry),
    Chosen(Entry),
    /// It comes from a file, and so is saved at once. The others are saved when they are changed.
    Imported,
}

impl Work {
    /// Opens the first problem of a visit.
    pub(super) fn begin(self) {
        if self.follow_address(&browser::fragment()) {
            return;
        }
        if let Some(Ok(text)) = source::packed_link().and_then(|link| linked_text(&link)) {
            return self.open(text.clone(), Arrival::Fallback(Entry::Unsaved(text)));
        }
        let latest = self.store.read_untracked().all().into_iter().next();
        match latest {
            Some(saved) => self.open(saved.text, Arrival::Fallback(Entry::Saved(saved.id))),
            None => {
                let text = EXAMPLES[0].text;
                self.open(text.into(), Arrival::Fallback(Entry::Unsaved(text.into())));
            }
        }
    }

    /// Follows the browser to another entry. A long link is unpacked in a task of its own.
    pub fn follow_navigation(self) {
        let fragment: Arc<str> = browser::fragment().into();
        if fragment.len() <= LONG_TEXT {
            self.follow_address(&fragment);
            return;
        }
        self.arriving.set(Some(fragment.clone()));
        leptos::task::spawn_local(async move {
            if pause_for(&fragment, self.arriving).await.is_some()
                && !self.follow_address(&fragment)
            {
                self.arriving.set(None);
            }
        });
    }

    /// Opens what the history's current entry names, and says whether there was anything to open.
    fn follow_address(self, fragment: &str) -> bool {
        self.is_embedded.set(link::is_embedded(fragment));
        let entry = Entry::current(fragment);
        let text = match &entry {
            Entry::Unsaved(text) => Ok(text.clone()),
            Entry::Saved(id) => {
                let saved = self.store.read_untracked().get(id);
                saved.map(|saved| saved.text).ok_or_else(|| {
                    "The problem that was open here is no longer saved, so another is shown.".into()
                })
            }
            Entry::Link(fragment) => {
                let Some(text) = linked_text(fragment) else { return false };
                text.map_err(|error| {
                    format!("{} {} The problem shown is not the link's.", error.message, error.hint)
                })
            }
        };
        let is_found = text.is_ok();
        match text {
            Ok(text) => self.open(text, Arrival::Followed(entry)),
            Err(words) => self.notices.keep_refusal(words),
        }
        is_found
    }

    pub fn open_example(self, example: &'static Example) {
        let link = Entry::Link(format!("#example={}", example.name));
        self.open(example.text.into(), Arrival::Chosen(link));
    }

    /// Opens one of [`STARTS`].
    pub fn open_start(self, at: usize) {
        let text = STARTS[at].1;
        self.open(text.into(), Arrival::Chosen(Entry::Unsaved(text.into())));
    }

    pub fn open_saved(self, saved: Saved) {
        self.open(saved.text, Arrival::Chosen(Entry::Saved(saved.id)));
    }

    pub fn open_imported(self, text: String) {
        self.open(text, Arrival::Imported);
    }

    pub fn is_opening(self) -> bool {
        self.arriving.read().is_some()
    }

    fn open(self, text: String, arrival: Arrival) {
        if !matches!(arrival, Arrival::Fallback(_)) {
            self.notices.withdraw_refusal();
        }
        let text: Arc<str> = text.into();
        if text.len() <= LONG_TEXT {
            return self.show(Document::from_text(text), arrival);
        }
        self.arriving.set(Some(text.clone()));
        leptos::task::spawn_local(async move {
            if let Some(document) = Document::from_long_text(text, self.arriving).await {
                self.show(document, arrival);
            }
        });
    }

    fn show(self, document: Document, arrival: Arrival) {
        let is_another = document.text != untrack(|| self.latest_text());
        self.arriving.set(None);
        self.example.set(EXAMPLES.iter().find(|example| *example.text == *document.text));
        self.start.set(STARTS.iter().position(|start| *start.1 == *document.text));
        self.take_up(document);
        self.history.set(History::default());
        self.opened.update(|count| *count += 1);
        self.redrawn.notify();
        self.notices.withdraw_undo();
        let (entry, is_added) = match arrival {
            Arrival::Followed(entry) => (entry, None),
            Arrival::Fallback(entry) => (entry, Some(false)),
            Arrival::Chosen(entry) => (entry, Some(is_another)),
            Arrival::Imported => {
                let saved = Saved::new(self.text());
                let entry = Entry::Saved(saved.id.clone());
                if !self.is_embedded.get_untracked() {
                    self.put(saved);
                }
                (entry, Some(true))
            }
        };
        // An embedded page shares its history with the page around it.
        if let Some(is_added) = is_added.filter(|_| !self.is_embedded.get_untracked()) {
            entry.write(is_added);
        }
        self.id.set(if let Entry::Saved(id) = entry { Some(id) } else { None });
    }
}

/// `None` if the fragment names no problem.
fn linked_text(fragment: &str) -> Option<Result<String, Diagnostic>> {
    link::decode(fragment).map(|linked| match linked? {
        Linked::Text(text) => Ok(text),
        Linked::Example(name) => {
            gallery::example(&name).map(|example| example.text.into()).ok_or_else(|| {
                Diagnostic::error(
                    format!("This link names an example, {name}, that does not exist."),
                    "Pick one under Examples.",
                )
            })
        }
    })
}
