//! Finds a variable, an objective or a constraint by its name.

use super::cells::Named;
use super::layout::Grid;
use crate::app::reactive::{effect, handler, live, memo};
use crate::app::widgets::{each, when};
use leptos::prelude::*;
use ratiolab::unstable::formats::language::Written;

const MOST_SHOWN: usize = 8;

/// Whole names first, then those that begin with the words, then those that hold them.
fn matches(written: &Written, words: &str) -> Vec<Named> {
    let model = written.model();
    let words = words.trim().to_lowercase();
    if words.is_empty() {
        return Vec::new();
    }
    let all = (0..model.variables.len())
        .map(Named::Variable)
        .chain((0..model.objectives.len()).map(Named::Objective))
        .chain((0..model.constraints.len()).map(Named::Constraint));
    let mut ranks: [Vec<Named>; 3] = Default::default();
    for named in all.filter(|named| named.is_in_grid(written)) {
        let name = named.name(model).to_lowercase();
        match name.find(&words) {
            Some(_) if name == words => ranks[0].push(named),
            Some(0) => ranks[1].push(named),
            Some(_) => ranks[2].push(named),
            None => {}
        }
    }
    ranks.concat()
}

pub fn finder(grid: Grid) -> AnyView {
    let work = grid.app.work;
    let words = RwSignal::new(String::new());
    effect(move || {
        work.opened.track();
        words.set(String::new());
    });
    let found = memo(move || work.with_written(|written| matches(written, &words.read())));
    let go = move |at: usize| {
        let named = found.read_untracked().get(at).copied();
        if let Some(named) = named {
            words.set(String::new());
            grid.go_to(named);
        }
    };
    let on_key = move |event: web_sys::KeyboardEvent| match event.key().as_str() {
        "Enter" => go(0),
        "Escape" => words.set(String::new()),
        _ => {}
    };
    let offer = move |at: usize| {
        let named = move || found.read().get(at).copied();
        let name = live(move || {
            named().map(|named| work.with_model(|model| named.name(model))).unwrap_or_default()
        });
        let kind = live(move || named().map_or("", Named::kind).to_owned());
        view! { <button type="button" on:click=handler(move |_| go(at))>{name} " " <small class="aside">{kind}</small></button> }.into_any()
    };
    let rest = live(move || match found.read().len() {
        0 => "Nothing has such a name.".into(),
        1..=MOST_SHOWN => String::new(),
        count => format!("and {} more", count - MOST_SHOWN),
    });
    let list = move || {
        let shown = live(move || 0..found.read().len().min(MOST_SHOWN));
        view! { <div class="found" role="group" aria-label="Names found">{each(shown, offer)} <span class="aside" role="status">{rest}</span></div> }.into_any()
    };
    view! {
        <input
            type="text"
            class="finder"
            aria-label="Find a name"
            placeholder="Find a name…"
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            enterkeyhint="go"
            prop:value=live(move || words.get())
            on:input=handler(move |event: web_sys::Event| words.set(event_target_value(&event)))
            on:keydown=handler(on_key)
        />
        {when(move || !words.read().trim().is_empty(), list)}
    }
    .into_any()
}
