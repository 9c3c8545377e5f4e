//! Diagnostics and notices as the page shows them.

use super::{each, icon_button, when};
use crate::app::markup::escape;
use crate::app::reactive::{fixed, handler, live};
use crate::app::state::{App, Notice, NoticeKind};
use leptos::prelude::*;
use ratiolab::unstable::model::{Diagnostic, Place, Remedy, Severity};

/// Sets what stands between backticks as code.
fn with_code(text: &str) -> String {
    let parts = text.split('`').map(escape).enumerate();
    parts
        .map(|(index, part)| if index % 2 == 1 { format!("<code>{part}</code>") } else { part })
        .collect()
}

/// With `go_to`, a message that has a place gets a button that leads there. A remedy always gets one.
pub fn diagnostics(list: Signal<Vec<Diagnostic>>, go_to: Option<Callback<Place>>) -> AnyView {
    let app: App = expect_context();
    let item = move |index: usize| {
        let part = move |pick: fn(&Diagnostic) -> String| {
            live(move || list.read().get(index).map(pick).unwrap_or_default())
        };
        let place = move || list.read().get(index).and_then(|diagnostic| diagnostic.place);
        let severity = part(|diagnostic| match diagnostic.severity {
            Severity::Error => "error".into(),
            Severity::Warning => "warning".into(),
            Severity::Note => "note".into(),
        });
        let link = move || {
            let caption =
                part(|d| d.place.map(|place| format!("Line {}:", place.line)).unwrap_or_default());
            let go = move |_| {
                if let Some((go_to, place)) = go_to.zip(place()) {
                    go_to.run(place);
                }
            };
            view! { <button type="button" class="link" on:click=handler(go)>{caption}</button> " " }
                .into_any()
        };
        let remedy =
            live(move || list.read().get(index).and_then(|d| d.remedy.as_deref().cloned()));
        view! {
            <li class=severity>
                {when(move || go_to.is_some() && place().is_some(), link)}
                <span inner_html=part(|diagnostic| with_code(&diagnostic.message))></span> " "
                <span class="hint" inner_html=part(|diagnostic| with_code(&diagnostic.hint))></span>
                {when(move || remedy.read().is_some(), move || remedy_button(app, remedy))}
            </li>
        }
        .into_any()
    };
    view! { <ul class="diagnostics">{each(live(move || 0..list.read().len()), item)}</ul> }
        .into_any()
}

fn remedy_button(app: App, remedy: Signal<Option<Remedy>>) -> AnyView {
    let label = live(move || remedy.get().map(|remedy| remedy.label).unwrap_or_default());
    // A remedy for an earlier text could change the wrong place of this one.
    let is_outdated = live(move || app.solving.current().is_none() && app.dialog.read().is_none());
    let apply = move |_| {
        if let Some(remedy) = remedy.get_untracked() {
            app.apply(&remedy);
        }
    };
    view! { " " <button type="button" class="remedy" disabled=is_outdated on:click=handler(apply)>{label}</button> }.into_any()
}

pub fn conflict_tag() -> AnyView {
    view! { <span class="tag" title="Another tab had changed this problem, so this version was saved apart.">"conflict copy"</span> }.into_any()
}

pub fn notices(app: App) -> AnyView {
    let notices = app.notices;
    let item = move |index: usize| {
        let notice =
            move || notices.shown.read().get(index).cloned().unwrap_or_else(Notice::default);
        let undo = move || {
            icon_button("Undo", fixed("Undo this change"), "link", move || app.work.take_back())
        };
        let dismiss = icon_button("×", fixed("Dismiss"), "icon", move || {
            notices.dismiss(untrack(notice).id)
        });
        // The focus stays where the work is, since the notice is about to go.
        let keep_focus = |event: web_sys::MouseEvent| event.prevent_default();
        view! {
            <div class="notice">
                <span inner_html=live(move || with_code(&notice().text))></span>
                <div on:mousedown=handler(keep_focus)>{when(move || notice().kind == NoticeKind::Undoable, undo)} {dismiss}</div>
            </div>
        }
        .into_any()
    };
    view! { <div class="notices" role="status">{each(live(move || 0..notices.shown.read().len()), item)}</div> }.into_any()
}
