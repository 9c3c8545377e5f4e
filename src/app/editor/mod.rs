//! The problem, as a form or as text: two views of one model.

mod block;
mod cells;
mod completion;
mod data;
mod description;
mod finder;
mod goals;
mod grid;
mod holder;
mod keys;
mod layout;
mod paste;
mod removal;
mod rows;
mod settings;
mod sliding;
mod text;

use super::browser;
use super::state::{App, STARTS, Work};
use super::widgets::{self, Field, button, tabs, when};
use crate::app::reactive::{effect, fixed, handler, live};
use leptos::prelude::*;
use ratiolab::unstable::model::Diagnostic;

pub fn editor(app: App) -> AnyView {
    let work = app.work;
    let tab = RwSignal::new("Form");
    let is_whole = move || work.document.read().is_whole;
    let shown = RwSignal::new("Form");
    effect(move || {
        // The form waits for the text that was typed last.
        if !work.is_reading() && tab.get() != shown.get_untracked() {
            // A click's task ends with a layout, and a large problem has no time for both.
            browser::soon(Box::new(move || shown.set(tab.get_untracked())));
        }
    });
    effect(move || {
        work.opened.track();
        if !untrack(is_whole) {
            tab.set("Text");
            shown.set("Text");
        }
    });
    let title = move || {
        let value = live(move || work.with_model(|model| model.title.clone().unwrap_or_default()));
        let rename = move |text: &str| {
            work.edit("title", |model| {
                model.title = Some(text.trim().to_owned()).filter(|title| !title.is_empty())
            });
            Ok(())
        };
        Field::new(fixed("Title"), value, rename)
            .class("title")
            .placeholder(fixed("Untitled problem"))
            .view(work)
    };
    let unreadable = move || {
        view! {
            <p class="callout">
                "The text has a mistake, and the form cannot show a line that cannot be read. "
                {button("Fix it in the text", "link", move || tab.set("Text"))}
            </p>
        }
        .into_any()
    };
    view! {
        <section class="problem" aria-label="Problem" inert=live(move || work.is_opening())>
            <div class="pane-head">{when(is_whole, title)} {when(move || work.is_conflict_copy(), widgets::conflict_tag)} {tabs("View of the problem", Signal::stored(vec!["Form", "Text"]), tab)}</div>
            {when(move || shown.get() == "Text", move || text::text_editor(app))}
            {when(move || shown.get() == "Form" && is_whole(), move || form(app))}
            {when(move || shown.get() == "Form" && !is_whole(), unreadable)}
            <pre class="printed">{live(move || if app.is_printing.get() { work.text() } else { String::new() })}</pre>
        </section>
    }
    .into_any()
}

fn starts(work: Work) -> AnyView {
    let offer = |at: usize| {
        let is_open = live(move || (work.start.get() == Some(at)).to_string());
        view! { <button type="button" aria-pressed=is_open on:click=handler(move |_| work.open_start(at))>{STARTS[at].0}</button> }.into_any()
    };
    let offers: Vec<AnyView> = (0..STARTS.len()).map(offer).collect();
    view! { <div class="starts" role="group" aria-label="Starting points"><span class="aside">"Start from"</span> {offers}</div> }.into_any()
}

fn form(app: App) -> AnyView {
    let work = app.work;
    let errors = live(move || {
        let at_field = |(label, error): (String, Diagnostic)| Diagnostic {
            message: format!("{label}: {}", error.message),
            // A remedy changes the text, which does not hold this field yet.
            remedy: None,
            ..error
        };
        work.field_errors.get().into_iter().map(at_field).collect()
    });
    view! {
        <div class="form">
            {when(move || work.start.get().is_some() && !work.is_embedded.get(), move || starts(work))}
            {description::description(work)}
            {data::data(app)}
            {grid::grid(app)}
            <div class="field-errors" role="alert">{widgets::diagnostics(errors, None)}</div>
            <p class="aside">"A cell takes " <code>"2.5"</code> ", an interval " <code>"[2, 3]"</code> " or a fuzzy number " <code>"tri(1, 2, 4)"</code> "."</p>
            {settings::method(work)}
            {goals::goals(app)}
            {settings::settings(work)}
        </div>
    }
    .into_any()
}
