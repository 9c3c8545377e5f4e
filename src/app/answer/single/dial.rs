//! A slider with its number, for a setting that has one entry for each objective.

use crate::app::reactive::{Text, handler, live};
use crate::app::state::App;
use crate::app::widgets::{Field, plain_number};
use leptos::prelude::*;
use ratiolab::unstable::methods::chosen;
use ratiolab::unstable::model::{Diagnostic, exact_text};

/// A slider's positions run from 0 to this, and an arrow key moves it by 1.
pub const TRAVEL: f64 = 100.0;

pub struct Dial {
    /// The objective.
    pub k: usize,
    /// Goes before the objective's name in the label.
    pub what: &'static str,
    pub value: Signal<f64>,
    pub position: Signal<f64>,
    pub least: f64,
    /// Takes a typed number.
    pub set: Box<dyn Fn(f64)>,
    /// Takes a position.
    pub slide: Box<dyn Fn(f64)>,
}

/// Whether the shown answer's dials may write to the text. They would lose a line that cannot be read.
pub fn is_adjustable(app: App) -> bool {
    let document = app.work.document.read();
    let model = &document.model;
    let is_same = app.solving.with_report(|report| {
        report.method == chosen(model).name && report.objectives.len() == model.objectives.len()
    });
    document.is_whole && is_same
}

impl Dial {
    pub fn name(&self, app: App) -> Text {
        let k = self.k;
        live(move || {
            app.solving.with_report(|r| Some(r.objectives.get(k)?.name.clone())).unwrap_or_default()
        })
    }

    pub fn view(self, app: App, more: Option<AnyView>) -> AnyView {
        let name = self.name(app);
        let Self { what, value, position, least, set, slide, .. } = self;
        let label = live(move || format!("{what} {}", name.get()));
        let text = live(move || exact_text(value.get()));
        let commit = move |typed: &str| match plain_number(typed)? {
            Some(number) if number < least => Err(Diagnostic::error(
                format!("This cannot be less than {}.", exact_text(least)),
                "A minimised objective is subtracted already.",
            )),
            number => {
                if let Some(number) = number {
                    set(number);
                }
                Ok(())
            }
        };
        let on_input = move |event: web_sys::Event| {
            if let Ok(position) = event_target_value(&event).parse() {
                slide(position);
            }
        };
        let field = Field::new(live(move || format!("{} as a number", label.get())), text, commit);
        view! {
            <div class="dial">
                <span class="name" aria-hidden="true" title=name>{name}</span>
                <input
                    type="range"
                    min="0"
                    max=TRAVEL.to_string()
                    step="any"
                    aria-label=label
                    aria-valuetext=text
                    prop:value=live(move || position.get().to_string())
                    on:input=handler(on_input)
                />
                {field.aside().view(app.work)}
                {more}
            </div>
        }
        .into_any()
    }
}
