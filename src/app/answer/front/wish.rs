//! A slider for what the user wishes of each objective. The wish is written to the text.

use crate::app::answer::single::dial::{Dial, TRAVEL, is_adjustable};
use crate::app::reactive::{handler, live, memo};
use crate::app::state::App;
use crate::app::widgets::{button, each, when};
use leptos::prelude::*;
use ratiolab::unstable::model::{Direction, Interval};
use ratiolab::unstable::report::{Report, figure};
use ratiolab::unstable::studies::choice::{Stance, Wish};
use ratiolab::unstable::tolerance::{ALL_BUT_ROUND, ROUNDING};

/// An objective's values on the front, from the worst to the best.
#[derive(Clone, Copy, Default, PartialEq)]
struct Span {
    worst: f64,
    best: f64,
    sign: f64,
}

impl Span {
    fn of(report: &Report, k: usize) -> Self {
        let rows = report.solutions[..report.own_rows()].iter().chain(&report.payoff);
        let Interval { low, high } = Interval::hull(rows.map(|row| row.objectives[k].value));
        match report.objectives[k].direction {
            Some(Direction::Minimize) => Self { worst: high, best: low, sign: -1.0 },
            _ => Self { worst: low, best: high, sign: 1.0 },
        }
    }

    /// `value` with about this many digits of the span. It is rounded toward the worse, so that a
    /// value which can be reached still can when it is held.
    fn rounded(self, value: f64, digits: i32) -> f64 {
        let width = (self.best - self.worst).abs();
        let size = if width > ROUNDING * value.abs() { width } else { value.abs() };
        if !size.is_normal() {
            return value;
        }
        let power = size.log10().floor() as i32 - digits;
        let steps = self.sign * (self.sign * value / 10_f64.powi(power) + ALL_BUT_ROUND).floor();
        format!("{steps}e{power}").parse().map_or(value, |short: f64| short + 0.0)
    }
}

#[derive(Clone, Copy)]
struct Panel {
    app: App,
    spans: Signal<Vec<Span>>,
    /// The selected point, as a wish.
    here: Signal<Wish>,
    written: Signal<Option<Wish>>,
}

pub fn wish(app: App) -> AnyView {
    let App { work, solving, .. } = app;
    let spans: Signal<Vec<Span>> = memo(move || {
        solving.with_report(|r| (0..r.objectives.len()).map(|k| Span::of(r, k)).collect())
    });
    let here = memo(move || {
        let values = solving.with_selected(|_, row| row.objectives.clone()).unwrap_or_default();
        let parts = values.into_iter().zip(spans.get());
        Wish(parts.map(|(f, span)| (span.rounded(f.value, 4), Stance::Wished)).collect())
    });
    let panel = Panel { app, spans, here, written: memo(move || work.with_model(Wish::read)) };
    let is_stated = move || work.with_model(|m| Wish::written(m).iter().any(Option::is_some));
    let keep = move || work.edit("", |model| here.get_untracked().write(model));
    view! {
        <fieldset class="dials" disabled=live(move || !is_adjustable(app))>
            <legend>"Your wish"</legend>
            <p class="aside">"Slide right for better. The nearest efficient point comes back, and a link carries it."</p>
            {each(memo(move || 0..spans.read().len()), move |k| panel.line(k))}
            <div class="inline actions">
                {button("Wish for the selected point", "", keep)}
                {when(is_stated, move || button("Clear the wish", "", move || work.edit("", Wish::clear)))}
            </div>
        </fieldset>
    }
    .into_any()
}

impl Panel {
    fn wish(self) -> Wish {
        self.written.get().unwrap_or_else(|| self.here.get())
    }

    fn change(self, k: usize, place: &str, change: &dyn Fn(&mut (f64, Stance))) {
        let mut wish = untrack(|| self.wish());
        if let Some(part) = wish.0.get_mut(k) {
            change(part);
            self.app.work.edit(place, |model| wish.write(model));
        }
    }

    fn line(self, k: usize) -> AnyView {
        let solving = self.app.solving;
        let part = memo(move || self.wish().0.get(k).copied().unwrap_or((0.0, Stance::Wished)));
        let span = move || self.spans.read().get(k).copied().unwrap_or_default();
        let set = move |value: f64| {
            self.change(k, "wish", &|part| {
                part.0 = value;
                if part.1 == Stance::GivesWay {
                    part.1 = Stance::Wished;
                }
            })
        };
        let slide = move |position: f64| {
            let span = untrack(span);
            let value = span.worst + (span.best - span.worst) * position / TRAVEL;
            set(span.rounded(value, 3));
        };
        let dial = Dial {
            k,
            what: "Wish for",
            value: live(move || part.get().0),
            position: live(move || {
                TRAVEL * (part.get().0 - span().worst) / (span().best - span().worst)
            }),
            least: f64::NEG_INFINITY,
            set: Box::new(set),
            slide: Box::new(slide),
        };
        let name = dial.name(self.app);
        let toggle = move |caption: &'static str, help: &'static str, stance: Stance| {
            let flip = move |_| {
                self.change(k, "", &|part| {
                    part.1 = if part.1 == stance { Stance::Wished } else { stance }
                })
            };
            view! {
                <button
                    type="button"
                    title=help
                    aria-label=live(move || format!("{caption}: {}", name.get()))
                    aria-pressed=live(move || (part.get().1 == stance).to_string())
                    on:click=handler(flip)
                >{caption}</button>
            }
            .into_any()
        };
        let granted = live(move || {
            solving
                .with_report(|report| {
                    report.search.front.as_ref().filter(|front| front.has_wish)?;
                    Some(format!(
                        "gets {}",
                        figure(report.preferred_solution()?.objectives.get(k)?.value)
                    ))
                })
                .unwrap_or_default()
        });
        let more = view! {
            <div class="stances">
                {toggle("Hold this one", "It must reach its wish", Stance::Held)}
                {toggle("Give way here", "Its wish does not count", Stance::GivesWay)}
                <span class="granted">{granted}</span>
            </div>
        };
        dial.view(self.app, Some(more.into_any()))
    }
}
