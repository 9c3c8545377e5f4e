//! The method and its settings, drawn from the methods' own declarations.

mod following;
mod menu;

pub use menu::method;

use crate::app::reactive::{fixed, handler, live};
use crate::app::state::Work;
use crate::app::widgets::{Field, choice, each, labelled, when};
use leptos::prelude::*;
use ratiolab::unstable::formats::language::{parse_value, value_text};
use ratiolab::unstable::frame::{Key, Kind};
use ratiolab::unstable::methods::ALL;
use ratiolab::unstable::model::{Diagnostic, Model, Value};
use ratiolab::unstable::studies::choice::{Wish, weights};

/// The rest are folded away under "More settings".
const PROMINENT: [&str; 11] = [
    "alpha",
    "constraints",
    "mu",
    "case",
    "gamma",
    "algorithm",
    "model",
    "points",
    "scale",
    "epsilons",
    "weights",
];

pub fn settings(work: Work) -> AnyView {
    following::follow(work);
    let current = menu::position(work);
    let list = move |prominent: bool| {
        each(live(move || current.get()..current.get() + 1), move |at| {
            let shown = move |key: &'static Key| {
                let is_shown = move |model: &Model| {
                    let value = model.settings.get(key.name);
                    let is_prominent = PROMINENT.contains(&key.name);
                    // The wish has its sliders beside the front.
                    is_prominent == prominent
                        && (((key.applies)(model) && !Wish::has_key(key.name))
                            || value.is_some_and(|value| !key.accepts(value, model)))
                };
                when(
                    move || work.with_model(is_shown),
                    move || labelled(fixed(key.label), key.help, control(work, key)),
                )
            };
            ALL[at].all_keys().map(shown).collect::<Vec<_>>().into_any()
        })
    };
    view! { <div class="settings">{list(true)}</div> <details class="settings"><summary>"More settings"</summary> {list(false)}</details> }.into_any()
}

fn control(work: Work, key: &'static Key) -> AnyView {
    let set = move |value: Value| work.edit(key.name, |model| model.settings.set(key.name, value));
    match key.kind {
        Kind::Choice(choices) => {
            let position =
                move |model: &Model| choices.iter().position(|choice| choice.0 == key.word(model));
            let current = live(move || work.with_model(position).unwrap_or(0));
            let labels = Signal::stored(choices.iter().map(|choice| choice.1.to_owned()).collect());
            choice(fixed(key.label), labels, current, move |at| {
                if let Ok(value) = parse_value(choices[at].0) {
                    set(value);
                }
            })
        }
        Kind::Objective => {
            let names = live(move || {
                work.with_model(|model| {
                    model.objectives.iter().map(|o| o.name.clone()).collect::<Vec<_>>()
                })
            });
            let current = live(move || work.with_model(|model| key.objective(model)));
            choice(fixed(key.label), names, current, move |at| {
                set(Value::Word(names.get_untracked().swap_remove(at)))
            })
        }
        Kind::Fraction(_) => {
            let slide = move |event: web_sys::Event| {
                if let Ok(value) = event_target_value(&event).parse() {
                    set(Value::Number(value));
                }
            };
            view! {
                <input
                    type="range"
                    min="0"
                    max="1"
                    step="0.01"
                    aria-label=key.label
                    prop:value=live(move || work.with_model(|model| key.number(model)).to_string())
                    on:input=handler(slide)
                />
                {typed(work, key, format!("{} as a number", key.label))}
            }
            .into_any()
        }
        Kind::Number { .. } | Kind::List => typed(work, key, key.label.into()),
    }
}

fn typed(work: Work, key: &'static Key, label: String) -> AnyView {
    let is_list = matches!(key.kind, Kind::List);
    let bare = |text: &str| text.trim().trim_start_matches('(').trim_end_matches(')').to_owned();
    let value = live(move || {
        work.with_model(|model| {
            // The sliders show weights of 1 where none are written, and so does the field.
            let implied = || weights(model).filter(|_| key.name == "weights").map(Value::List);
            let value = model.settings.get(key.name).cloned().or_else(implied);
            value.map(|value| bare(&value_text(&value))).unwrap_or_default()
        })
    });
    let commit = move |text: &str| {
        let value = match bare(text) {
            text if text.is_empty() => None,
            text => Some(parse_value(&if is_list { format!("({text})") } else { text })?),
        };
        if value
            .as_ref()
            .is_some_and(|value| !untrack(|| work.with_model(|model| key.accepts(value, model))))
        {
            return Err(Diagnostic::error(
                format!("This must be {}.", key.values_text()),
                key.help,
            ));
        }
        work.edit(key.name, |model| match value {
            Some(value) => model.settings.set(key.name, value),
            None => model.settings.unset(key.name),
        });
        Ok(())
    };
    let hint =
        key.default_text().unwrap_or_else(|| if is_list { "0.1, 0.2, …" } else { "auto" }.into());
    Field::new(fixed(label), value, commit)
        .class(if is_list { "list" } else { "number" })
        .placeholder(fixed(hint))
        .view(work)
}
