//! A weighted sum: a slider for each weight, and for two objectives the line that they tilt.

use super::dial::{Dial, TRAVEL, is_adjustable};
use crate::app::answer::studies::awaited;
use crate::app::plots::Figure;
use crate::app::plots::front::support::{self, Reach};
use crate::app::reactive::{live, memo};
use crate::app::state::{App, Study};
use crate::app::widgets::{each, when};
use leptos::prelude::*;
use ratiolab::unstable::formats::language::{parse, print};
use ratiolab::unstable::jobs::{Message, Task};
use ratiolab::unstable::model::Value;
use ratiolab::unstable::report::Report;
use ratiolab::unstable::studies::choice::{self, Curve, Request};

pub fn weights(app: App) -> AnyView {
    let App { work, solving, .. } = app;
    let count = memo(move || solving.with_report(|report| report.objectives.len()));
    let written = memo(move || work.with_model(choice::weights));
    let middles = memo(move || {
        let scale = work.with_model(|model| model.settings.get("scale").cloned());
        let is_scaled = matches!(scale, Some(Value::Word(w)) if w.eq_ignore_ascii_case("range"));
        if is_scaled { Vec::new() } else { solving.with_report(even_weights) }
    });
    let line = move |k: usize| {
        let middle = move || middles.read().get(k).copied().unwrap_or(1.0);
        let value = memo(move || written.get().and_then(|all| all.get(k).copied()).unwrap_or(1.0));
        let set = move |weight: f64| {
            let mut all = written.get_untracked().unwrap_or_default();
            all.resize(count.get_untracked().max(k + 1), 1.0);
            all[k] = weight;
            work.edit("weights", |model| choice::set_weights(model, Some(all)));
        };
        // Only the weights' proportions count, so the slider runs from 0 to some 10,000 times its middle.
        let slide = move |position: f64| {
            let weight = untrack(middle) * (position / (TRAVEL - position).max(1.0)).powi(2);
            set(format!("{weight:.2e}").parse().unwrap_or(weight));
        };
        let position = live(move || {
            let odds = (value.get().max(0.0) / middle()).sqrt();
            TRAVEL * odds / (1.0 + odds)
        });
        let (set, slide) = (Box::new(set), Box::new(slide));
        Dial { k, what: "Weight of", value, position, least: 0.0, set, slide }.view(app, None)
    };
    view! {
        <fieldset class="dials" disabled=live(move || !is_adjustable(app))>
            <legend>"Weights"</legend>
            {each(live(move || 0..count.get()), line)}
        </fieldset>
        {when(move || count.get() == 2, move || on_front(app))}
    }
    .into_any()
}

/// Weights that make the objectives' ranges count alike, and whose product is 1.
fn even_weights(report: &Report) -> Vec<f64> {
    let widths = report.objectives.iter().map(|o| o.range.map_or(0.0, |r| r.interval().width()));
    let widths: Vec<f64> = widths.collect();
    if !widths.iter().all(|width| width.is_normal()) {
        return Vec::new();
    }
    let mean = widths.iter().map(|width| width.ln()).sum::<f64>() / widths.len() as f64;
    widths.iter().map(|width| mean.exp() / width).collect()
}

fn on_front(app: App) -> AnyView {
    let solving = app.solving;
    // The front does not depend on the weights, so moving them must not ask for it again.
    let problem = memo(move || {
        let mut model = parse(&solving.shown.read().text).model;
        choice::set_weights(&mut model, None);
        model
    });
    let text = memo(move || print(&problem.read()));
    let study = Study::about(text, Signal::stored(Some(Task::Choice(Request::Front))));
    let found = memo(move || match &*study.answer.read() {
        Some(Message::Choice(reply)) => {
            let curve = Curve::new(&problem.read_untracked(), &reply.0);
            let is_whole = reply.0.search.front.as_ref().is_some_and(|front| front.is_complete);
            (Reach::of(&reply.0, curve.as_ref()), is_whole)
        }
        _ => Default::default(),
    });
    let words = live(move || {
        let (reach, is_whole) = &*found.read();
        let words = match (reach.points.iter().any(|point| point.1), is_whole) {
            _ if reach.points.is_empty() => "The front could not be worked out.",
            (true, _) => {
                "The front has a dent. No weights reach what lies in it; “Whole front” does."
            }
            (false, true) => {
                "The front has no dent, so each of its points is best for some weights."
            }
            (false, false) => "These points stand for the front, and show no dent.",
        };
        words.to_owned()
    });
    awaited(study, move || {
        let draw = move |width| solving.with_report(|r| support::draw(r, &found.read().0, width));
        let plot = Figure::new("The weighted sum on the front").view(draw, None);
        view! { <div>{plot} <p class="aside">{words}</p></div> }.into_any()
    })
}
