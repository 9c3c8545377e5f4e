//! The foot of a small screen: the answer's sentence, the switch between the panes, Undo and Share.
//! It has room of its own, and so covers nothing.

use super::keypad::keypad;
use crate::app::menus;
use crate::app::reactive::{handler, live};
use crate::app::state::{App, Dialog, View};
use crate::app::widgets::{button, when};
use leptos::prelude::*;

pub fn dock(app: App) -> AnyView {
    let shows = move |label: &'static str, view: View| {
        let is_shown = live(move || (app.view.get() == view).to_string());
        view! { <button type="button" aria-pressed=is_shown on:click=handler(move |_| app.view.set(view))>{label}</button> }.into_any()
    };
    let glance = move || {
        // The list of mistakes is under the grid, which may be far below the field.
        let sentence = live(move || match app.work.field_errors.read().last() {
            Some((label, error)) => {
                format!("{label}: {} {}", error.message, error.hint).replace('`', "")
            }
            None => app.solving.sentence(),
        });
        let is_stale = app.solving.is_sentence_stale;
        let class = live(move || if is_stale.get() { "glance stale" } else { "glance" }.to_owned());
        view! { <button type="button" class=class on:click=handler(move |_| app.view.set(View::Answer))><span>{sentence}</span></button> }.into_any()
    };
    let share = move || button("Share", "primary", move || app.dialog.set(Some(Dialog::Share)));
    view! {
        <footer class="dock">
            {keypad()}
            {when(move || app.view.get() == View::Problem, glance)}
            <div class="reach">
                {menus::history(app)}
                <div class="switch" role="group" aria-label="View">{shows("Problem", View::Problem)} {shows("Answer", View::Answer)}</div>
                {when(move || !app.work.is_embedded.get(), share)}
            </div>
        </footer>
    }
    .into_any()
}
