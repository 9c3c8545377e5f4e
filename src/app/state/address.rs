//! The browser's history: each problem that is opened has an entry, which Back and Forward return to.

use crate::app::browser;
use leptos::prelude::window;
use wasm_bindgen::JsValue;

const SAVED: &str = "saved ";
const UNSAVED: &str = "unsaved ";

/// What an entry says of its problem.
pub enum Entry {
    /// The address's fragment.
    Link(String),
    /// The id in the store.
    Saved(String),
    /// The text of a problem that has no link and has not been changed.
    Unsaved(String),
}

impl Entry {
    /// `fragment` is that of the page's address.
    pub fn current(fragment: &str) -> Self {
        let state = window().history().and_then(|history| history.state());
        let state = state.ok().and_then(|state| state.as_string()).unwrap_or_default();
        if let Some(id) = state.strip_prefix(SAVED) {
            Self::Saved(id.into())
        } else if let Some(text) = state.strip_prefix(UNSAVED) {
            Self::Unsaved(text.into())
        } else {
            Self::Link(fragment.into())
        }
    }

    /// Adds this entry, or puts it in the current one's place.
    pub fn write(&self, is_added: bool) {
        let (state, fragment) = match self {
            Self::Link(fragment) => (JsValue::NULL, fragment.as_str()),
            // A reload must bring back the saved work, not the link that it began as.
            Self::Saved(id) => (format!("{SAVED}{id}").into(), ""),
            Self::Unsaved(text) => (format!("{UNSAVED}{text}").into(), ""),
        };
        let Ok(history) = window().history() else { return };
        let address = browser::address(fragment);
        // Some frames may not write history, and the page works without it.
        let _ = if is_added {
            history.push_state_with_url(&state, "", Some(&address))
        } else {
            history.replace_state_with_url(&state, "", Some(&address))
        };
    }
}
