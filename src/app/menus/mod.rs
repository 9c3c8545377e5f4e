//! The bar at the top, and the dialogs that it opens.

mod export;
mod help;
mod open;
mod share;

use super::browser;
use super::state::{App, Dialog};
use super::widgets::{button, icon_button, when};
use crate::app::reactive::{effect, fixed, handler, live};
use leptos::{html, prelude::*};
use ratiolab::unstable::formats::link;
use ratiolab::unstable::gallery::{EXAMPLES, Example};

/// Undo and Redo.
pub fn history(app: App) -> AnyView {
    let work = app.work;
    let travel = move |sign: &'static str, label: &'static str, back: bool| {
        let is_spent = live(move || {
            work.history
                .with(|history| if back { &history.past } else { &history.future }.is_empty())
                && (!back || work.field_errors.read().is_empty())
        });
        let go = move |_| if back { work.undo() } else { work.redo() };
        view! { <button type="button" class="icon" aria-label=label title=label disabled=is_spent on:click=handler(go)>{sign}</button> }.into_any()
    };
    view! { <div class="history">{travel("↶", "Undo", true)} {travel("↷", "Redo", false)}</div> }
        .into_any()
}

pub fn bar(app: App) -> AnyView {
    let work = app.work;
    let opens = move |label: &'static str, class: &'static str, dialog: Dialog| {
        button(label, class, move || app.dialog.set(Some(dialog.clone())))
    };
    let begin = move || {
        work.open_start(0);
        browser::focus_soon(vec!["input.title".into()]);
    };
    let full = move || {
        view! {
            <header class="bar">
                <h1>"Ratiolab"</h1>
                {history(app)}
                <nav aria-label="Main">
                    {opens("Examples", "", Dialog::Examples)} {button("New", "", begin)} {opens("Open", "", Dialog::Open)}
                    {opens("Share", "primary", Dialog::Share)} {opens("Export", "", Dialog::Export)} {opens("Help", "", Dialog::Help)}
                </nav>
            </header>
        }
        .into_any()
    };
    let embedded = move || {
        let address = live(move || browser::address(&link::encode(&work.document.read().text)));
        view! { <header class="credit"><h1><a href=address target="_blank" rel="noopener">"Open in Ratiolab"</a></h1></header> }.into_any()
    };
    vec![
        when(move || !work.is_embedded.get(), full),
        when(move || work.is_embedded.get(), embedded),
    ]
    .into_any()
}

pub fn dialog(app: App) -> AnyView {
    let node = NodeRef::<html::Dialog>::new();
    effect(move || match (node.get(), app.dialog.read().is_some()) {
        (Some(dialog), true) if !dialog.open() => dialog.show_modal().unwrap_or_default(),
        (Some(dialog), false) => dialog.close(),
        _ => {}
    });
    let title = live(move || match &*app.dialog.read() {
        Some(Dialog::Examples) => "Examples".into(),
        Some(Dialog::Open | Dialog::Restored(_)) => "Open".into(),
        Some(Dialog::Share) => "Share".into(),
        Some(Dialog::Export) => "Export".into(),
        Some(Dialog::Read(name, imported)) => format!(
            "{name} {}",
            if imported.text.is_some() {
                "was opened, with remarks"
            } else {
                "could not be opened"
            }
        ),
        Some(Dialog::Help) | None => "Help".into(),
    });
    let content = move || match app.dialog.get() {
        Some(Dialog::Examples) => examples(app),
        Some(Dialog::Open) => open::open(app),
        Some(Dialog::Restored(words)) => open::restored(app, words),
        // They would give out the problem that is about to be replaced.
        Some(Dialog::Share | Dialog::Export) if app.work.is_opening() => {
            view! { <p class="lead" role="status">{untrack(|| app.solving.sentence())}</p> }
                .into_any()
        }
        Some(Dialog::Share) => share::share(app),
        Some(Dialog::Export) => export::export(app),
        Some(Dialog::Help) => help::help(),
        Some(Dialog::Read(_, imported)) => open::remarks(imported),
        None => ().into_any(),
    };
    let on_click = move |event: web_sys::MouseEvent| {
        // Only the backdrop is the dialog itself; its content covers the rest.
        if event.target() == node.get_untracked().map(Into::into) {
            app.dialog.set(None);
        }
    };
    let on_close = move |_: web_sys::Event| {
        // The event comes late, and another dialog may have opened since.
        if node.get_untracked().is_some_and(|dialog| !dialog.open()) {
            app.dialog.set(None);
        }
    };
    view! {
        <dialog node_ref=node aria-label=title on:close=handler(on_close) on:click=handler(on_click)>
            <div class="dialog-head"><h2>{title}</h2> {icon_button("×", fixed("Close"), "icon", move || app.dialog.set(None))}</div>
            <div class="dialog-body">{content}</div>
        </dialog>
    }
    .into_any()
}

/// A large button with a line of explanation.
fn card(label: &'static str, blurb: &'static str, press: Box<dyn Fn()>) -> AnyView {
    view! { <button type="button" class="card" on:click=handler(move |_| press())><strong>{label}</strong> <span>{blurb}</span></button> }.into_any()
}

fn cards(title: &'static str, cards: Vec<AnyView>) -> AnyView {
    view! { <h3>{title}</h3> <div class="cards">{cards}</div> }.into_any()
}

fn examples(app: App) -> AnyView {
    let offer = move |example: &'static Example| {
        let open = move || {
            app.work.open_example(example);
            app.dialog.set(None);
        };
        card(example.label, example.blurb, Box::new(open))
    };
    let group = |from_papers: bool| {
        EXAMPLES
            .iter()
            .filter(|example| example.citation.is_some() == from_papers)
            .map(offer)
            .collect()
    };
    vec![
        cards("Everyday problems", group(false)),
        cards("From the papers, with their figures checked", group(true)),
    ]
    .into_any()
}
