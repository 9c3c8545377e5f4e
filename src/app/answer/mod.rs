//! The answer: one plain sentence, the selected solution, the picture, then the table.
//! The rest is a tab away.

mod card;
mod check;
mod filter;
mod fractions;
mod front;
mod ghost;
mod inquiry;
mod mathml;
mod pins;
mod proof;
mod region;
mod response;
mod shape;
mod single;
mod studies;
mod tornado;
mod why;
mod working;

pub use inquiry::Asked;

use super::browser;
use super::state::App;
use super::widgets::{self, DataTable, button, progress, tabs, when};
use crate::app::reactive::{effect, lasting, live, memo};
use fractions::Fractions;
use ghost::Ghost;
use leptos::prelude::*;
use pins::Pins;
use proof::Prover;
use ratiolab::unstable::report::Status;

/// The parts of the Why tab that a link can lead to.
#[derive(Clone, Copy, PartialEq)]
enum Topic {
    Prices,
    Proof,
    Check,
}

/// What the tabs share.
#[derive(Clone, Copy)]
pub struct Pane {
    app: App,
    tab: RwSignal<&'static str>,
    /// A point of the user's own, typed or dragged. Without one, the selected solution stands in.
    own_point: RwSignal<Option<Vec<f64>>>,
    ghost: Ghost,
    pins: Pins,
    prover: Prover,
    /// What the Why tab begins with.
    topic: RwSignal<Topic>,
    shows_fractions: RwSignal<bool>,
}

impl Pane {
    fn explain(self, topic: Topic) {
        self.topic.set(topic);
        self.tab.set("Why");
        // The button that led here is gone.
        browser::focus_soon(vec![".answer [role=tab][aria-selected=true]".into()]);
    }

    fn point(self) -> Vec<f64> {
        let count = self.app.solving.with_report(|report| report.variables.len());
        let own = self.own_point.get().filter(|x| x.len() == count);
        own.or_else(|| self.app.solving.with_selected(|_, solution| solution.x.clone()))
            .unwrap_or_else(|| vec![0.0; count])
    }
}

pub fn pane(app: App) -> AnyView {
    let App { work, solving, .. } = app;
    let pane = Pane {
        app,
        tab: RwSignal::new("Answer"),
        own_point: RwSignal::new(None),
        ghost: Ghost::new(app),
        pins: Pins::new(solving),
        prover: Prover::new(solving),
        topic: RwSignal::new(Topic::Prices),
        shows_fractions: RwSignal::new(false),
    };
    let captions = memo(move || {
        let (variables, has_problem) =
            solving.with_report(|report| (report.variables.len(), !report.objectives.is_empty()));
        let offered = [
            ("Answer", true),
            ("Why", has_problem),
            ("Region", variables == 2),
            ("Working", has_problem),
            ("Compare", has_problem),
            ("Sweep", has_problem && !work.with_written(studies::sweeps).is_empty()),
            ("Paper", work.example.get().is_some_and(|example| example.citation.is_some())),
        ];
        offered
            .into_iter()
            .filter(|(_, is_offered)| *is_offered)
            .map(|(caption, _)| caption)
            .collect::<Vec<_>>()
    });
    effect(move || {
        if !captions.read().contains(&pane.tab.get_untracked()) && solving.progress.get().is_none()
        {
            pane.tab.set("Answer");
        }
    });
    effect(move || match pane.tab.get() {
        "Check" => pane.explain(Topic::Check),
        "Why" => {}
        _ => pane.topic.set(Topic::Prices),
    });
    effect(move || {
        work.opened.track();
        pane.own_point.set(None);
        pane.tab.set("Answer");
    });
    let shows = move |caption: &'static str, draw: fn(Pane) -> AnyView| {
        when(move || pane.tab.get() == caption, move || draw(pane))
    };
    let is_slow = lasting(memo(move || solving.progress.get().is_some()));
    let bar = move || progress(solving.progress, Callback::new(move |()| solving.stop()));
    let is_stale = lasting(memo(move || solving.is_stale()));
    let class = live(move || if is_stale.get() { "results stale" } else { "results" }.to_owned());
    view! {
        <section class="answer" aria-label="Answer">
            <div class="pane-head">{tabs("View of the answer", captions, pane.tab)} {when(move || is_slow.get(), bar)}</div>
            {lead(pane)}
            <div class=class role="tabpanel" aria-label=live(move || pane.tab.get().to_owned()) aria-busy=live(move || solving.is_busy().to_string())>
                {shows("Answer", answer)}
                {shows("Why", why::why)}
                {shows("Region", region::region)}
                {shows("Working", working::working)}
                {shows("Compare", studies::compare)}
                {shows("Sweep", studies::sweep)}
                {shows("Paper", studies::paper)}
            </div>
        </section>
    }
    .into_any()
}

/// The sentence and the messages. On the other tabs they show only when something is wrong.
fn lead(pane: Pane) -> AnyView {
    let App { solving, work, .. } = pane.app;
    let status = move || solving.latest.get().map(|outcome| outcome.report.status);
    let sentence = memo(move || solving.sentence());
    let class = live(move || {
        let word = if solving.is_searching() { "" } else { status().map_or("", Status::word) };
        format!("lead {word}{}", if solving.is_sentence_stale.get() { " stale" } else { "" })
    });
    let is_shown = move || {
        pane.tab.get() == "Answer"
            || status() != Some(Status::Solved)
            || !work.field_errors.read().is_empty()
    };
    when(is_shown, move || {
        view! {
            <p class=class role="status">{sentence}</p>
            {widgets::diagnostics(memo(move || solving.diagnostics()), None)}
            {when(move || solving.is_cut_short.get(), move || button("Solve again", "again", move || solving.solve()))}
        }
        .into_any()
    })
}

fn answer(pane: Pane) -> AnyView {
    let solving = pane.app.solving;
    let fractions = Fractions::new(solving, pane.shows_fractions);
    DataTable::show_fractions(fractions.books);
    let is_infeasible = move || solving.with_report(|report| report.status == Status::Infeasible);
    // A table of one row is still a Pareto table.
    let is_list = memo(move || {
        solving.with_report(|report| {
            report.solutions.len() > 1
                || (report.objectives.len() > 1
                    && report.solutions.iter().any(|s| s.goals.is_empty() && s.score.is_none()))
        })
    });
    let is_single =
        move || !is_list.get() && solving.with_report(|report| !report.solutions.is_empty());
    vec![
        when(move || solving.selected().is_some(), move || card::card(pane, fractions)),
        when(is_infeasible, move || pane.prover.section(pane.app)),
        when(move || is_list.get(), move || front::front(pane)),
        when(is_single, move || single::single(pane)),
    ]
    .into_any()
}
