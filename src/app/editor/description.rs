//! The problem's description: its opening comments, as running text above the form.

use crate::app::reactive::{effect, handler, memo};
use crate::app::state::Work;
use leptos::prelude::*;
use ratiolab::unstable::model::{Model, Section};

/// Comments are broken near this many letters.
const WIDTH: usize = 100;
/// A shorter line ended because its writer wanted it to, not because it was full.
const FULL: usize = 60;

/// Whether `line` was broken only for its length, so that `next` carries on from it.
fn runs_on(line: &str, next: &str) -> bool {
    line.chars().count() >= FULL
        && !line.ends_with(['.', '!', '?', ':'])
        && next.starts_with(|c: char| !c.is_whitespace() && !"-*•".contains(c))
}

fn read(model: &Model) -> String {
    let mut text = String::new();
    let mut previous: Option<&str> = None;
    for comment in model.remarks.get(&Section::Head).into_iter().flatten() {
        let line = comment.strip_prefix(' ').unwrap_or(comment);
        text.extend(previous.map(|previous| if runs_on(previous, line) { ' ' } else { '\n' }));
        text.push_str(line);
        previous = Some(line);
    }
    text
}

/// Breaks a paragraph only where [`read`] will join it again.
fn wrapped(mut paragraph: &str) -> Vec<&str> {
    let mut lines = Vec::new();
    while let Some((limit, _)) = paragraph.char_indices().nth(WIDTH) {
        let joins = |(at, _): &(usize, &str)| runs_on(&paragraph[..*at], &paragraph[at + 1..]);
        let within = paragraph[..limit].rmatch_indices(' ').find(joins);
        let Some((at, _)) = within.or_else(|| paragraph.match_indices(' ').find(joins)) else {
            break;
        };
        lines.push(&paragraph[..at]);
        paragraph = &paragraph[at + 1..];
    }
    lines.push(paragraph);
    lines
}

fn write(model: &mut Model, text: &str) {
    // Whatever would end a comment's line must start a new comment.
    let text = text.trim().replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
    let comments = text.lines().flat_map(wrapped).map(|line| format!(" {line}").trim_end().into());
    model.remarks.remove(&Section::Head);
    model.add_remarks(Section::Head, comments);
}

pub fn description(work: Work) -> AnyView {
    // What is typed stays as it is until the field is left, spaces at the end and all.
    let typed: RwSignal<Option<String>> = RwSignal::new(None);
    effect(move || {
        work.redrawn.track();
        typed.set(None);
    });
    let shown = memo(move || typed.get().unwrap_or_else(|| work.with_model(read)));
    let on_input = move |event: web_sys::Event| {
        let text = event_target_value(&event);
        work.edit("description", |model| write(model, &text));
        typed.set(Some(text));
    };
    // The style sheet sizes the field by an unseen copy of its text.
    view! {
        <div class="description" data-text=shown>
            <textarea
                aria-label="Description"
                placeholder="Add a description"
                rows="1"
                prop:value=shown
                on:input=handler(on_input)
                on:blur=handler(move |_| drop(typed.try_set(None)))
            ></textarea>
        </div>
    }
    .into_any()
}
