//! A text field that changes the problem as it is typed, and keeps what cannot be read yet.

use crate::app::browser;
use crate::app::reactive::{Text, effect, handler, live, memo};
use crate::app::state::Work;
use leptos::prelude::*;
use ratiolab::unstable::formats::language::{Edited, Written};
use ratiolab::unstable::formats::table::typed_number;
use ratiolab::unstable::model::Diagnostic;
use std::sync::Arc;

/// Takes the problem as it was before the typing began, and the text.
type Commit = Box<dyn Fn(&Written, &str) -> Result<(), Diagnostic>>;

pub struct Field {
    label: Text,
    value: Text,
    commit: Commit,
    class: &'static str,
    placeholder: Option<Text>,
    /// The grid's column, for the arrow keys.
    column: Option<usize>,
    /// Whether a mistake in it means that the answer is not that of the problem as typed.
    is_part_of_problem: bool,
}

/// An empty field gives `None`.
pub fn plain_number(text: &str) -> Result<Option<f64>, Diagnostic> {
    if text.trim().is_empty() {
        return Ok(None);
    }
    let error = || {
        Diagnostic::error(
            "This must be a plain number.",
            "An interval or a fuzzy number has no meaning here.",
        )
    };
    typed_number(text)?.crisp().map(Some).ok_or_else(error)
}

impl Field {
    pub fn new(
        label: Text,
        value: Text,
        commit: impl Fn(&str) -> Result<(), Diagnostic> + 'static,
    ) -> Self {
        Self::boxed(label, value, Box::new(move |_, text| commit(text)))
    }

    /// Each keystroke edits the problem as it was before the first, so that a name on the way to
    /// another leaves no trace.
    pub fn revising(
        work: Work,
        label: Text,
        value: Text,
        edit: impl Fn(&Written, &str) -> Edited + 'static,
    ) -> Self {
        let commit = move |written: &Written, text: &str| {
            work.revise(&label.get_untracked(), edit(written, text))
        };
        Self::boxed(label, value, Box::new(commit))
    }

    fn boxed(label: Text, value: Text, commit: Commit) -> Self {
        Self {
            label,
            value,
            commit,
            class: "number",
            placeholder: None,
            column: None,
            is_part_of_problem: true,
        }
    }

    pub fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    pub fn placeholder(self, placeholder: Text) -> Self {
        Self { placeholder: Some(placeholder), ..self }
    }

    pub fn column(self, column: usize) -> Self {
        Self { column: Some(column), ..self }
    }

    pub fn aside(self) -> Self {
        Self { is_part_of_problem: false, ..self }
    }

    pub fn view(self, work: Work) -> AnyView {
        let Self { label, value, commit, class, placeholder, column, is_part_of_problem } = self;
        let typed: RwSignal<Option<String>> = RwSignal::new(None);
        // The label under which the error is listed, and its words.
        let error: RwSignal<Option<(String, String)>> = RwSignal::new(None);
        // The problem from before the typing began. What is typed on the way to a mistake, such as
        // the 1,20 of 1,200, must not stay in the problem. Second comes what the last keystroke left.
        let untouched: StoredValue<Option<[Arc<Written>; 2]>> = StoredValue::new(None);
        let withdraw = move || {
            if let Some((listed, _)) = error.try_get_untracked().flatten() {
                work.field_errors.update(|errors| errors.retain(|(other, _)| *other != listed));
                error.try_set(None);
            }
        };
        let forget = move || {
            withdraw();
            if typed.try_get_untracked().flatten().is_some() {
                typed.set(None);
            }
        };
        effect(move || {
            work.redrawn.track();
            untouched.set_value(None);
            forget();
        });
        on_cleanup(withdraw);
        let on_input = move |event| {
            let text = event_target_value(&event);
            typed.set(Some(text.clone()));
            withdraw();
            let now = work.written();
            let kept = untouched.get_value().filter(|[_, last]| Arc::ptr_eq(last, &now));
            let before = kept.map_or(now, |[before, _]| before);
            if let Err(fault) = commit(&before, &text) {
                if is_part_of_problem {
                    work.retract(before.clone());
                }
                error.set(Some((
                    label.get_untracked(),
                    format!("{} {}", fault.message, fault.hint),
                )));
                if is_part_of_problem {
                    work.field_errors
                        .update(|errors| errors.push((label.get_untracked(), fault.at(None))));
                }
            }
            untouched.try_set_value(Some([before, work.written()]));
        };
        // As in a spreadsheet, typing replaces the content.
        let on_focus = move |event: web_sys::FocusEvent| {
            if typed.read_untracked().is_none() {
                browser::focus(&event_target(&event));
            }
        };
        let on_press = move |event: web_sys::MouseEvent| {
            if typed.read_untracked().is_none() {
                browser::select_on_press(&event);
            }
        };
        let keyboard = if class.starts_with("number") { "decimal" } else { "text" };
        let on_blur = move |event: web_sys::FocusEvent| {
            // The keypad may have swapped the number pad for letters.
            event_target::<web_sys::HtmlInputElement>(&event).set_input_mode(keyboard);
            untouched.try_set_value(None);
            if error.try_get_untracked().flatten().is_none() {
                forget();
            }
        };
        let shown = memo(move || typed.get().unwrap_or_else(|| value.get()));
        let complaint = live(move || error.get().map(|(_, words)| words).unwrap_or_default());
        view! {
            <input
                type="text"
                class=class
                aria-label=label
                aria-invalid=live(move || error.read().is_some().to_string())
                title=complaint
                placeholder=placeholder
                data-column=column.map(|column| column.to_string())
                style=live(move || format!("--length:{}", shown.read().chars().count().min(40)))
                inputmode=keyboard
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                prop:value=shown
                on:input=handler(on_input)
                on:mousedown=handler(on_press)
                on:focus=handler(on_focus)
                on:blur=handler(on_blur)
                on:keydown=handler(move |event: web_sys::KeyboardEvent| if event.key() == "Escape" { forget() })
            />
            {(!is_part_of_problem).then(|| view! { <small class="complaint" role="alert">{complaint}</small> })}
        }
        .into_any()
    }
}
