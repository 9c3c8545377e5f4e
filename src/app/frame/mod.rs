//! What holds the two panes: the divider between them, and on a small screen the dock below.

mod divider;
mod dock;
mod keypad;

pub use dock::dock;

use super::browser;
use super::reactive::{effect, live, memo};
use super::state::{App, View};
use divider::Divider;
use leptos::prelude::*;

pub fn panes(app: App, problem: AnyView, answer: AnyView) -> AnyView {
    let work = app.work;
    let divider = Divider::new();
    effect(move || {
        work.opened.track();
        // A course page's reader comes for the picture.
        app.view.set(if work.is_embedded.get() { View::Answer } else { View::Problem });
        // Scrolling now would lay the page out in the task that draws it.
        request_animation_frame(scroll_to_start);
        divider.fit();
    });
    let classes = memo(move || {
        let mut classes = match app.view.get() {
            View::Problem => "shows-problem".to_owned(),
            View::Answer => "shows-answer".to_owned(),
        };
        classes.extend(work.is_embedded.get().then_some(" embedded"));
        classes.extend(app.is_unfinished().then_some(" unfinished"));
        classes
    });
    let style = live(move || format!("--share:{}%", divider.share()));
    view! { <main class=classes style=style>{problem} {divider.view()} {answer}</main> }.into_any()
}

fn scroll_to_start() {
    let Some(main) = browser::select("main") else { return };
    for scrolled in browser::select_all(&main, "section, .scroller, textarea") {
        scrolled.scroll_to_with_x_and_y(0.0, 0.0);
    }
}
