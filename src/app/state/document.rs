//! The problem as it was written, the flat model that it comes to, and its history.

use crate::app::browser;
use js_sys::Date;
use leptos::prelude::{GetUntracked, RwSignal};
use ratiolab::unstable::formats::Reading;
use ratiolab::unstable::formats::language::{Parser, Written};
use std::ops::Deref;
use std::sync::Arc;

/// A text of more bytes than this is read in slices.
pub const LONG_TEXT: usize = 20_000;
/// How long reading may hold the main thread at a time.
const SLICE_MS: f64 = 10.0;

pub struct Document {
    pub text: Arc<str>,
    pub written: Arc<Written>,
    /// Whether the model holds all that the text says. If not, a form edit would lose the rest.
    pub is_whole: bool,
}

impl Document {
    pub fn from_text(text: Arc<str>) -> Self {
        Self::new(Written::read(&text).into(), text)
    }

    /// As [`Self::from_text`], with pauses in which the page can draw and listen. It gives up
    /// when the text is no longer the `wanted` one.
    pub async fn from_long_text(
        text: Arc<str>,
        wanted: RwSignal<Option<Arc<str>>>,
    ) -> Option<Self> {
        let pause = || pause_for(&text, wanted);
        pause().await?;
        let mut parser = Parser::new(&text);
        let mut slice_end = 0.0;
        while parser.advance() {
            if Date::now() > slice_end {
                pause().await?;
                slice_end = Date::now() + SLICE_MS;
            }
        }
        let written = Written::finish(parser, &text);
        Some(Self::new(written.into(), pause().await?))
    }

    fn new(written: Arc<Written>, text: Arc<str>) -> Self {
        Self { is_whole: written.reading.is_whole(), written, text }
    }

    pub fn from_written(written: Arc<Written>) -> Self {
        let text = written.text.as_str().into();
        Self::new(written, text)
    }
}

/// Lets the page draw and listen, and gives `text` back if it is then still the `wanted` one.
pub async fn pause_for(text: &Arc<str>, wanted: RwSignal<Option<Arc<str>>>) -> Option<Arc<str>> {
    browser::pause().await;
    wanted.get_untracked().filter(|wanted| Arc::ptr_eq(wanted, text))
}

impl Deref for Document {
    type Target = Reading;

    fn deref(&self) -> &Reading {
        &self.written.reading
    }
}

const MOST_STEPS: usize = 500;
const MOST_BYTES: usize = 64 << 20;
/// Edits in one place with shorter pauses than this are one step.
const PAUSE_MS: f64 = 1000.0;

#[derive(Default)]
pub struct History {
    pub past: Vec<Arc<str>>,
    pub future: Vec<Arc<str>>,
    /// The place and time of the last edit.
    last: Option<(String, f64)>,
}

impl History {
    /// Notes that `before` is being replaced by an edit at `place`. No place means a step of its own.
    pub fn note(&mut self, before: Arc<str>, place: &str, now: f64) {
        let continues =
            self.last.as_ref().is_some_and(|(last, then)| last == place && now - then < PAUSE_MS);
        self.last = (!place.is_empty()).then(|| (place.into(), now));
        self.future.clear();
        if !continues {
            self.past.push(before);
        }
        while self.past.len() > MOST_STEPS
            || self.past.iter().map(|text| text.len()).sum::<usize>() > MOST_BYTES
        {
            self.past.remove(0);
        }
    }

    /// Drops the last step if it leads to `current`, and so would change nothing.
    pub fn retract(&mut self, current: &str) {
        if self.past.pop_if(|text| **text == *current).is_some() {
            self.last = None;
        }
    }

    /// Swaps `current` for the text one step back or forward.
    pub fn step(&mut self, current: Arc<str>, back: bool) -> Option<Arc<str>> {
        let (from, to) = if back {
            (&mut self.past, &mut self.future)
        } else {
            (&mut self.future, &mut self.past)
        };
        let text = from.pop()?;
        to.push(current);
        self.last = None;
        Some(text)
    }
}
