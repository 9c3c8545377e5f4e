//! Filters the solutions by a range for each objective: brushed on parallel coordinates, or typed.

use super::ghost::Ghost;
use crate::app::plots::{Emphasis, Figure, parallel};
use crate::app::reactive::{fixed, handler, live, memo, on_change};
use crate::app::state::App;
use crate::app::widgets::{Field, button, each, labelled, plain_number, when};
use leptos::prelude::*;
use ratiolab::unstable::model::{Interval, limits};
use ratiolab::unstable::report::figure;
use ratiolab::unstable::tolerance::ROUNDING;

const ANY: Interval = Interval { low: f64::NEG_INFINITY, high: f64::INFINITY };
/// In pixels: how near an axis a drag must start, and how long it must be to count.
const GRIP: f64 = 24.0;
const LEAST_DRAG: f64 = 4.0;

#[derive(Clone, Copy)]
pub struct Filter {
    app: App,
    brushes: RwSignal<[Interval; limits::OBJECTIVES]>,
    /// Which rows pass; empty if there is no filter.
    pub passes: Signal<Vec<bool>>,
}

impl Filter {
    pub fn new(app: App) -> Self {
        let brushes = RwSignal::new([ANY; limits::OBJECTIVES]);
        let names = memo(move || {
            app.solving.with_report(|report| {
                report.objectives.iter().map(|o| o.name.clone()).collect::<Vec<_>>()
            })
        });
        on_change(names, move || brushes.set([ANY; limits::OBJECTIVES]));
        let passes = memo(move || match brushes.get() {
            brushes if brushes.iter().all(|brush| *brush == ANY) => Vec::new(),
            brushes => app.solving.with_report(|report| {
                let within = |value: f64, brush: &Interval| {
                    (brush.low..=brush.high).contains(&value)
                        || [brush.low, brush.high]
                            .iter()
                            .any(|end| (end - value).abs() <= ROUNDING * value.abs())
                };
                report
                    .solutions
                    .iter()
                    .map(|s| {
                        s.objectives.iter().zip(&brushes).all(|(f, brush)| within(f.value, brush))
                    })
                    .collect()
            }),
        });
        Self { app, brushes, passes }
    }

    pub fn view(self, selected: Signal<Option<usize>>, ghost: Ghost) -> AnyView {
        let Self { app, brushes, passes } = self;
        let (solving, figure) = (app.solving, Figure::new("All objectives"));
        let axes = move || solving.with_report(|report| parallel::axes(report, figure.width.get()));
        // The axis and the height at which the drag began.
        let drag: StoredValue<Option<(usize, f64)>> = StoredValue::new(None);
        let begin = move |event: web_sys::PointerEvent| {
            let [x, y] = figure.locate(&event);
            let is_near = |(at, _): &(f64, _)| (at - x).abs() <= GRIP && y > 0.0;
            drag.set_value(axes().iter().position(is_near).map(|k| (k, y)));
        };
        let extend = move |event: web_sys::PointerEvent| {
            let y = figure.locate(&event)[1];
            let dragged = drag
                .get_value()
                .filter(|(_, from)| event.buttons() == 1 && (from - y).abs() >= LEAST_DRAG);
            if let Some((k, from)) = dragged
                && let Some((_, scale)) = axes().get(k)
            {
                brushes.update(|brushes| {
                    brushes[k] = Interval::hull([scale.value(from), scale.value(y)])
                });
            }
        };
        let draw = move |width| {
            let emphasis = Emphasis { selected: selected.get(), passes: passes.get() };
            let earlier = ghost.report();
            let earlier = earlier.as_ref().and_then(|earlier| earlier.preferred_solution());
            solving.with_report(|report| {
                parallel::draw(report, earlier, &brushes.get(), &emphasis, width)
            })
        };
        let tally = move || {
            let words = live(move || {
                format!(
                    "{} of {} rows pass the filter.",
                    passes.read().iter().filter(|pass| **pass).count(),
                    passes.read().len()
                )
            });
            let clear =
                button("Clear the filter", "", move || brushes.set([ANY; limits::OBJECTIVES]));
            view! { <div class="inline actions"><span role="status">{words}</span> {clear}</div> }
                .into_any()
        };
        view! {
            <div class="brushable" on:pointerdown=handler(begin) on:pointermove=handler(extend) on:pointerup=handler(move |_| drag.set_value(None))>{figure.view(draw, None)}</div>
            <details class="settings">
                <summary>"Filter by typing"</summary>
                {each(memo(move || 0..solving.with_report(|report| report.objectives.len())), move |k| self.fields(k))}
            </details>
            {when(move || !passes.read().is_empty(), tally)}
        }
        .into_any()
    }

    fn fields(self, k: usize) -> AnyView {
        let name = live(move || {
            self.app.solving.with_report(|report| {
                report.objectives.get(k).map(|o| o.name.clone()).unwrap_or_default()
            })
        });
        let field = move |word: &'static str, end: fn(&mut Interval) -> &mut f64| {
            let value = live(move || {
                Some(*end(&mut self.brushes.get()[k]))
                    .filter(|end| end.is_finite())
                    .map(figure)
                    .unwrap_or_default()
            });
            let commit = move |text: &str| {
                let (number, mut open) = (plain_number(text)?, ANY);
                self.brushes
                    .update(|brushes| *end(&mut brushes[k]) = number.unwrap_or(*end(&mut open)));
                Ok(())
            };
            Field::new(live(move || format!("{} {word}", name.get())), value, commit)
                .placeholder(fixed(word))
                .aside()
                .view(self.app.work)
        };
        labelled(
            name,
            "",
            vec![
                field("at least", |brush| &mut brush.low),
                field("at most", |brush| &mut brush.high),
            ]
            .into_any(),
        )
    }
}
