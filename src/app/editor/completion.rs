//! Offers the rest of the word that is being typed: keywords, settings and the model's names.

use crate::app::browser;
use crate::app::markup::escape;
use crate::app::reactive::{Text, handler, live};
use crate::app::state::Work;
use crate::app::widgets::when;
use js_sys::{JsString, Reflect};
use leptos::prelude::*;
use ratiolab::unstable::formats::language::{Completion, Sort, Written};
use ratiolab::unstable::frame::Kind;
use ratiolab::unstable::methods::{ALL, chosen, named};
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlInputElement, KeyboardEvent, MouseEvent};

const MOST_OFFERS: usize = 6;

#[derive(Clone, Copy)]
pub struct Completer {
    work: Work,
    offers: RwSignal<Vec<Completion>>,
    /// The offer that the arrow keys have reached. Until then, Enter is no choice.
    reached: RwSignal<Option<usize>>,
    /// The length of the word, as the browser counts it.
    typed: StoredValue<u32>,
    /// The line and the column at which the word starts, from 0.
    pub place: RwSignal<[usize; 2]>,
}

/// After `solve`: a method, then its keys, and after a key its values.
fn settings(written: &Written, line: &str) -> Option<(usize, Vec<Completion>)> {
    let before = line.trim_end_matches(|c: char| c.is_alphanumeric() || "-_".contains(c));
    let mut words = before.split_whitespace();
    words.next().filter(|word| word.eq_ignore_ascii_case("solve") && !line.contains('#'))?;
    let method = words.next();
    let about = method.and_then(named).unwrap_or(chosen(written.model()));
    let mut offers = Vec::new();
    let mut offer = |text: String, detail: &str| {
        if text.starts_with(&line[before.len()..]) && text != line[before.len()..] {
            offers.push(Completion { text, sort: Sort::Keyword, detail: detail.into() });
        }
    };
    if let Some(head) = before.trim_end().strip_suffix('=') {
        let Kind::Choice(values) = about.key(head.split_whitespace().last()?)?.kind else {
            return None;
        };
        for (value, label) in values {
            offer((*value).into(), label);
        }
    } else {
        for other in ALL.iter().filter(|_| method.is_none()) {
            offer(other.name.into(), other.label);
        }
        for key in about.all_keys() {
            offer(format!("{}=", key.name), key.label);
        }
    }
    Some((before.len(), offers))
}

impl Completer {
    pub fn new(work: Work) -> Self {
        Self {
            work,
            offers: RwSignal::default(),
            reached: RwSignal::new(None),
            typed: StoredValue::new(0),
            place: RwSignal::default(),
        }
    }

    /// For each `input` event. A text area has all the methods of a field that are used here.
    pub fn follow(self, event: &Event) {
        let field: HtmlInputElement = event_target(event);
        // The caret counts in the browser's units, so the browser cuts the text.
        let Ok(text) = Reflect::get(&field, &"value".into()).map(JsString::from) else { return };
        let caret = field.selection_start().ok().flatten().unwrap_or(0);
        let before = String::from(text.slice(0, caret));
        let line = before.rsplit('\n').next().unwrap_or_default();
        let written = self.work.written();
        let (start, mut offers) =
            settings(&written, line).unwrap_or_else(|| written.completions(line));
        let next = String::from(text.char_at(caret)).chars().next();
        let is_at_end = start < line.len() && !next.is_some_and(char::is_alphanumeric);
        offers.truncate(if is_at_end { MOST_OFFERS } else { 0 });
        self.typed.set_value(line[start..].encode_utf16().count() as u32);
        self.place.set([before.matches('\n').count(), line[..start].chars().count()]);
        self.reached.set(None);
        self.offers.set(offers);
    }

    pub fn close(self) {
        self.offers.try_update(Vec::clear);
    }

    /// Whether the key was meant for the list.
    pub fn takes(self, event: &KeyboardEvent) -> bool {
        let (count, reached) = (self.offers.read_untracked().len(), self.reached.get_untracked());
        if count == 0 || event.is_composing() {
            return false;
        }
        match (event.key().as_str(), reached) {
            ("ArrowDown", _) => self.reached.set(Some(reached.map_or(0, |at| (at + 1) % count))),
            ("ArrowUp", Some(at)) => self.reached.set(at.checked_sub(1)),
            ("Tab", _) | ("Enter", Some(_)) if !event.shift_key() => {
                self.accept(reached.unwrap_or(0));
            }
            ("Escape", _) => self.close(),
            _ => {
                self.close();
                return false;
            }
        }
        event.prevent_default();
        true
    }

    fn accept(self, at: usize) -> Option<()> {
        let text = self.offers.read_untracked().get(at)?.text.clone();
        let field: HtmlInputElement = document().active_element()?.unchecked_into();
        let caret = field.selection_start().ok()??;
        field.set_selection_range(caret.saturating_sub(self.typed.get_value()), caret).ok()?;
        browser::insert(&field, &text);
        self.close();
        Some(())
    }

    /// `style` places the list.
    pub fn view(self, style: Text) -> AnyView {
        let options = live(move || {
            let option = |(at, offer): (usize, &Completion)| {
                format!(
                    "<div role=\"option\" data-offer=\"{at}\" aria-selected=\"{}\"><code>{}</code> <small>{}</small></div>",
                    self.reached.get() == Some(at),
                    escape(&offer.text),
                    escape(if offer.detail == offer.text { "" } else { &offer.detail }),
                )
            };
            self.offers.read().iter().enumerate().map(option).collect::<String>()
        });
        let list = move || {
            let on_press = move |event: MouseEvent| {
                // The field must keep the focus.
                event.prevent_default();
                browser::index_at(&event, "data-offer").and_then(|at| self.accept(at));
            };
            view! { <div class="offers" role="listbox" aria-label="Completions" style=style inner_html=options on:mousedown=handler(on_press)></div> }.into_any()
        };
        when(move || !self.offers.read().is_empty(), list)
    }
}
