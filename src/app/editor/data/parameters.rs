//! Numbers and members with a name: sliders, fields and drop-downs.

use crate::app::editor::cells::spelt;
use crate::app::reactive::{Text, fixed, handler, live, memo};
use crate::app::state::{App, Work};
use crate::app::widgets::{Field, choice, each, icon_button, plain_number, when};
use leptos::prelude::*;
use ratiolab::unstable::formats::language::{Edited, Written};
use ratiolab::unstable::model::{Diagnostic, exact_text};
use ratiolab::unstable::source::Slider;
use ratiolab::unstable::sweeping::is_whole;
use std::time::Duration;

/// A slider has at least this many stops.
const STOPS: f64 = 100.0;
/// How long a move waits for the answer to the last one. A move at every frame would drop them all.
const PATIENCE: Duration = Duration::from_millis(200);

pub fn parameters(app: App) -> AnyView {
    let work = app.work;
    let scalars = memo(move || 0..work.with_written(|written| written.scalars().len()));
    let choices = memo(move || 0..work.with_written(|written| written.data.choices.len()));
    view! {
        <div class="parameters">
            {each(choices, move |at| member(work, at))} {each(scalars, move |at| scalar(app, at))}
        </div>
    }
    .into_any()
}

fn scalar_name(written: &Written, at: usize) -> &str {
    written.scalars().get(at).map_or("", |scalar| scalar.0)
}

fn choice_name(written: &Written, at: usize) -> &str {
    written.data.choices.get(at).map_or("", |choice| &choice.name)
}

fn slider_of(written: &Written, at: usize) -> Option<Slider> {
    let name = scalar_name(written, at);
    written.data.sliders.iter().find(|slider| slider.name == name).cloned()
}

fn worded(before: &'static str, name: Text) -> Text {
    live(move || format!("{before} {}", name.get()))
}

/// `controls` stand between the name and the button that removes the parameter.
fn line(
    work: Work,
    label: String,
    name_in: Box<dyn Fn(&Written) -> &str>,
    name: Text,
    controls: Vec<AnyView>,
) -> AnyView {
    let rename = move |written: &Written, text: &str| written.rename(name_in(written), text);
    let field = Field::revising(work, fixed(label), name, rename).class("name").view(work);
    let remove = icon_button("×", worded("Remove", name), "icon", move || {
        let (written, name) = (work.written(), name.get_untracked());
        let mut declarations = written.source.declarations();
        if let Some((at, _)) = declarations.find(|found| found.1.names()[0].text == name) {
            work.restructure(written.remove_statement(at), &format!("{name} was removed."));
        }
    });
    view! { <div class="parameter">{field} <div>{controls}</div> {remove}</div> }.into_any()
}

fn member(work: Work, at: usize) -> AnyView {
    let name = memo(move || work.with_written(|written| choice_name(written, at).to_owned()));
    let members = memo(move || {
        work.with_written(|Written { data, .. }| {
            data.choices.get(at).map(|choice| data.sets[choice.set].labels()).unwrap_or_default()
        })
    });
    let chosen = live(move || {
        let position = |Written { data, .. }: &Written| {
            let choice = data.choices.get(at)?;
            data.sets[choice.set].position(&choice.member)
        };
        work.with_written(position).unwrap_or(0)
    });
    let pick = move |member: usize| {
        let member = members.read_untracked()[member].clone();
        work.restructure(work.written().set_parameter(&name.get_untracked(), &member), "");
    };
    let label = format!("Name of choice {}", at + 1);
    let list = choice(name, members, chosen, pick);
    line(work, label, Box::new(move |written| choice_name(written, at)), name, vec![list])
}

fn scalar(app: App, at: usize) -> AnyView {
    let work = app.work;
    let name = memo(move || work.with_written(|written| scalar_name(written, at).to_owned()));
    let value = live(move || {
        work.with_written(|written| written.scalars().get(at).map_or("", |s| s.1).to_owned())
    });
    let set = move |written: &Written, text: &str| {
        written.set_parameter(scalar_name(written, at), &spelt(text)?)
    };
    let has_slider = memo(move || work.with_written(|written| slider_of(written, at).is_some()));
    let offer = move || {
        icon_button("Make this a slider", worded("Make a slider of", name), "small", move || {
            work.restructure(with_slider(&work.written(), &name.get_untracked()), "");
        })
    };
    let controls = vec![
        Field::revising(work, worded("Value of", name), value, set).view(work),
        when(move || has_slider.get(), move || slider(app, at, name)),
        when(move || !has_slider.get(), offer),
    ];
    let label = format!("Name of parameter {}", at + 1);
    line(work, label, Box::new(move |written| scalar_name(written, at)), name, controls)
}

fn with_slider(written: &Written, name: &str) -> Edited {
    let value = written.data.array(name).and_then(|array| array.values.first()?.as_ref()?.crisp());
    let value = value.ok_or_else(|| {
        Diagnostic::error("Only a plain number can have a slider.", "Give it one, such as 2.5.")
    })?;
    let far = if value == 0.0 { 10.0 } else { 2.0 * value };
    written.set_range(name, Some((far.min(0.0), far.max(0.0))))
}

fn slider(app: App, at: usize, name: Text) -> AnyView {
    let work = app.work;
    let figure = move |pick: fn(Slider) -> f64| {
        live(move || {
            let slider = work.with_written(|written| slider_of(written, at));
            slider.map(pick).map(exact_text).unwrap_or_default()
        })
    };
    let (from, to) = (figure(|slider| slider.from), figure(|slider| slider.to));
    let end = move |words: &'static str, value: Text, is_upper: bool| {
        let set = move |written: &Written, text: &str| {
            let (Some(slider), Some(end)) = (slider_of(written, at), plain_number(text)?) else {
                return Err(Diagnostic::error("A slider needs both its ends.", "Type a number."));
            };
            let range = if is_upper { (slider.from, end) } else { (end, slider.to) };
            written.set_range(&slider.name, Some(range))
        };
        Field::revising(work, worded(words, name), value, set).class("number end").view(work)
    };
    // Finding this out reads the whole text, which is too much for every move.
    let step = memo(move || {
        work.redrawn.track();
        if is_whole(&work.written(), &name.get()) { "1" } else { "any" }.to_owned()
    });
    let waiting: RwSignal<Option<f64>> = RwSignal::new(None);
    let timer: StoredValue<Option<TimeoutHandle>> = StoredValue::new(None);
    let settle = move || {
        if let Some(timer) = timer.try_update_value(Option::take).flatten() {
            timer.clear();
        }
        let (written, thumb) = (work.written(), waiting.try_update(Option::take).flatten());
        if let (Some(slider), Some(thumb)) = (slider_of(&written, at), thumb) {
            let moved = written.set_parameter(&slider.name, &exact_text(stop_near(thumb, &slider)));
            if let Err(error) = work.revise(&slider.name, moved) {
                work.refuse(&error);
            }
        }
    };
    let slide = move |event: web_sys::Event| {
        waiting.set(event_target_value(&event).parse().ok());
        if app.solving.progress.get_untracked().is_none() {
            settle();
        } else if timer.get_value().is_none() {
            timer.set_value(set_timeout_with_handle(settle, PATIENCE).ok());
        }
    };
    let value = figure(|slider| slider.value);
    let thumb = live(move || waiting.get().map_or_else(|| value.get(), exact_text));
    view! {
        <div class="slider">
            {end("Lowest value of", from, false)}
            <input type="range" aria-label=name min=from max=to step=step prop:value=thumb on:input=handler(slide) on:change=handler(move |_| settle()) />
            {end("Highest value of", to, true)}
        </div>
    }
    .into_any()
}

/// A round number near the thumb, or an end.
fn stop_near(thumb: f64, slider: &Slider) -> f64 {
    if thumb <= slider.from || thumb >= slider.to {
        return thumb.clamp(slider.from, slider.to);
    }
    let power = ((slider.to - slider.from) / STOPS).log10().floor();
    let rounded = format!("{}e{power}", (thumb / 10_f64.powf(power)).round());
    rounded.parse().unwrap_or(thumb).clamp(slider.from, slider.to)
}
