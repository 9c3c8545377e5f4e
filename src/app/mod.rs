//! The page: the problem on the left, its answer on the right.

mod answer;
mod browser;
mod client;
mod editor;
mod frame;
mod markup;
mod menus;
mod plots;
mod racing;
mod reactive;
mod source;
mod state;
mod widgets;

use crate::app::reactive::effect;
use leptos::{ev, prelude::*};
use state::App;

pub fn start() {
    std::panic::set_hook(Box::new(|_| {
        browser::replace_page(
            "Ratiolab has hit a fault of its own. Your problem is saved: reload the page to go on.",
        );
    }));
    if let Some(frame) = browser::select("#frame") {
        frame.remove();
    }
    mount_to_body(page);
}

fn page() -> impl IntoView {
    let app = App::new();
    provide_context(app);
    listen(app);
    let title = move || app.work.with_model(|model| model.title.clone());
    effect(move || {
        document()
            .set_title(&title().map_or("Ratiolab".into(), |title| format!("{title} – Ratiolab")))
    });
    view! {
        {menus::bar(app)}
        {frame::panes(app, editor::editor(app), answer::pane(app))}
        {widgets::notices(app)}
        {frame::dock(app)}
        {menus::dialog(app)}
    }
}

fn listen(app: App) {
    // Back, Forward, and a link that is followed in an open tab.
    window_event_listener(ev::popstate, move |_| {
        app.dialog.set(None);
        app.work.follow_navigation();
    });
    window_event_listener(ev::keydown, move |event| {
        let is_command = (event.ctrl_key() || event.meta_key())
            && !event.alt_key()
            && app.dialog.get_untracked().is_none();
        match event.key().to_lowercase().as_str() {
            "z" if is_command && !event.shift_key() => app.work.undo(),
            "z" | "y" if is_command => app.work.redo(),
            _ => return,
        }
        event.prevent_default();
    });
    window_event_listener(ev::dragover, |event| event.prevent_default());
    window_event_listener(ev::drop, move |event| {
        if let Some(file) = event.data_transfer().and_then(|data| data.files()?.get(0)) {
            event.prevent_default();
            app.open_file(file);
        }
    });
    window_event_listener_untyped("beforeprint", move |_| app.is_printing.set(true));
    window_event_listener_untyped("afterprint", move |_| app.is_printing.set(false));
    // Fetching the offline copy must not hold up the first answer.
    let mut has_begun = false;
    effect(move || {
        if !has_begun && app.solving.latest.with(Option::is_some) {
            has_begun = true;
            source::keep_offline(move || {
                app.notices.keep("A new version of Ratiolab is ready. Reload the page to use it.")
            });
        }
    });
}
