//! Buttons, choices, tabs, and the two ways of showing things conditionally.

use crate::app::browser;
use crate::app::reactive::{Text, handler, live, memo};
use leptos::prelude::*;
use std::ops::Range;
use std::sync::Arc;

type Draw<T> = Arc<dyn Fn(T) -> AnyView + Send + Sync>;

/// One view for each index. A view is kept, with its focus, as long as its index is in the range.
pub fn each(
    range: Signal<Range<usize>>,
    draw: impl Fn(usize) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    fn listed(range: Signal<Range<usize>>) -> Signal<Vec<usize>> {
        live(move || range.get().collect())
    }
    keyed(listed(range), Arc::new(draw))
}

/// As [`each`], for indices with gaps between them.
pub fn each_of(
    indices: Signal<Vec<usize>>,
    draw: impl Fn(usize) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    keyed(indices, Arc::new(draw))
}

fn keyed(indices: Signal<Vec<usize>>, draw: Draw<usize>) -> AnyView {
    view! { <For each=move || indices.get() key=|index| *index children=move |index| draw(index) /> }.into_any()
}

/// A view that exists while the condition holds.
pub fn when(
    condition: impl Fn() -> bool + Send + Sync + 'static,
    draw: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    each(memo(move || 0..usize::from(condition())), move |_| draw())
}

pub fn button(label: &'static str, class: &'static str, press: impl Fn() + 'static) -> AnyView {
    fn boxed(label: &'static str, class: &'static str, press: Box<dyn Fn()>) -> AnyView {
        view! { <button type="button" class=class on:click=handler(move |_| press())>{label}</button> }
            .into_any()
    }
    boxed(label, class, Box::new(press))
}

/// A button that shows a sign or a short word, and is known to screen readers by `label`.
pub fn icon_button(
    sign: &'static str,
    label: Text,
    class: &'static str,
    press: impl Fn() + 'static,
) -> AnyView {
    fn boxed(
        sign: &'static str,
        label: Text,
        class: &'static str,
        press: Box<dyn Fn()>,
    ) -> AnyView {
        view! { <button type="button" class=class aria-label=label title=label on:click=handler(move |_| press())>{sign}</button> }.into_any()
    }
    boxed(sign, label, class, Box::new(press))
}

/// A drop-down list. It gives and takes the position of an option.
pub fn choice(
    label: Text,
    options: Signal<Vec<String>>,
    chosen: Signal<usize>,
    pick: impl Fn(usize) + 'static,
) -> AnyView {
    fn boxed(
        label: Text,
        options: Signal<Vec<String>>,
        chosen: Signal<usize>,
        pick: Box<dyn Fn(usize)>,
    ) -> AnyView {
        let option = move |index: usize| {
            let text = live(move || options.read().get(index).cloned().unwrap_or_default());
            view! { <option value=index.to_string() prop:selected=live(move || chosen.get() == index)>{text}</option> }.into_any()
        };
        let on_change = move |event: web_sys::Event| {
            if let Ok(at) = event_target_value(&event).parse() {
                pick(at);
            }
            // The choice may have been refused.
            if let Some(at) = chosen.try_get_untracked() {
                event_target::<web_sys::HtmlInputElement>(&event).set_value(&at.to_string());
            }
        };
        view! {
            <select aria-label=label on:change=handler(on_change)>
                {each(live(move || 0..options.read().len()), option)}
            </select>
        }
        .into_any()
    }
    boxed(label, options, chosen, Box::new(pick))
}

pub fn checkbox(label: Text, is_on: Signal<bool>, switch: Box<dyn Fn(bool)>) -> AnyView {
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=is_on on:change=handler(move |event: web_sys::Event| switch(event_target_checked(&event))) />
            {label}
        </label>
    }
    .into_any()
}

/// A control with its caption beside it. The control carries its own accessible name.
pub fn labelled(caption: Text, help: &'static str, control: AnyView) -> AnyView {
    view! { <div class="labelled" title=help><span aria-hidden="true">{caption}</span> <div>{control}</div></div> }.into_any()
}

/// Tabs by their captions. The arrow keys move between them.
pub fn tabs(
    label: &'static str,
    captions: Signal<Vec<&'static str>>,
    current: RwSignal<&'static str>,
) -> AnyView {
    let list = NodeRef::<leptos::html::Div>::new();
    let on_key = move |event: web_sys::KeyboardEvent| {
        let captions = captions.get_untracked();
        let at =
            captions.iter().position(|caption| *caption == current.get_untracked()).unwrap_or(0);
        let next = match event.key().as_str() {
            "ArrowRight" => (at + 1) % captions.len(),
            "ArrowLeft" => (at + captions.len() - 1) % captions.len(),
            _ => return,
        };
        current.set(captions[next]);
        if let Some(list) = list.get_untracked()
            && let Some(tab) = browser::select_all(&list, "button").get(next)
        {
            browser::focus(tab);
        }
    };
    let tab = move |index: usize| {
        let caption = move || captions.read().get(index).copied().unwrap_or_default();
        let word = move |on: &'static str, off: &'static str| {
            live(move || if current.get() == caption() { on } else { off }.to_owned())
        };
        view! {
            <button type="button" role="tab" aria-selected=word("true", "false") tabindex=word("0", "-1") on:click=handler(move |_| current.set(caption()))>
                {live(move || caption().to_owned())}
            </button>
        }
        .into_any()
    };
    view! { <div class="tabs" role="tablist" aria-label=label node_ref=list on:keydown=handler(on_key)>{each(live(move || 0..captions.read().len()), tab)}</div> }
        .into_any()
}

/// A bar and a Stop button. The style sheet shows them only once the work has taken a while.
pub fn progress(fraction: RwSignal<Option<f64>>, stop: Callback<()>) -> AnyView {
    when(
        move || fraction.get().is_some(),
        move || {
            let value = live(move || fraction.get().unwrap_or(0.0).clamp(0.02, 1.0).to_string());
            view! { <div class="progress"><progress aria-label="Solving" value=value></progress> {button("Stop", "", move || stop.run(()))}</div> }.into_any()
        },
    )
}
