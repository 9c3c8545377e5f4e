//! The tabs that put a further question to the solver: Compare, Sweep and Paper.

use super::Pane;
use crate::app::plots::charts::Ranking;
use crate::app::plots::{Figure, charts, intervals};
use crate::app::reactive::{fixed, live, memo};
use crate::app::state::Study;
use crate::app::widgets::{DataTable, button, choice, diagnostics, labelled, progress, when};
use leptos::prelude::*;
use ratiolab::unstable::formats::language::Written;
use ratiolab::unstable::jobs::{Message, Task};
use ratiolab::unstable::model::Diagnostic;
use ratiolab::unstable::report::Table;
use ratiolab::unstable::studies::{Comparison, Series, Stop, Sweep, sweepable};
use ratiolab::unstable::sweeping::parameters;

/// Says why a study has no answer, and offers to run it again.
pub fn mishap(study: Study) -> AnyView {
    when(
        move || study.mishap.get().is_some(),
        move || {
            let words = live(move || study.mishap.get().unwrap_or_default().to_owned());
            view! { <p class="callout">{words} " " {button("Run it again", "link", move || study.again.notify())}</p> }.into_any()
        },
    )
}

/// `content` is shown once there is an answer, and dimmed while the next is on its way.
pub fn awaited(study: Study, content: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    let class = live(move || {
        if study.progress.get().is_some() { "results stale" } else { "results" }.to_owned()
    });
    let content = when(move || study.answer.read().is_some(), content);
    view! { {progress(study.progress, Callback::new(move |()| study.stop()))} {mishap(study)} <div class=class>{content}</div> }.into_any()
}

pub fn compare(pane: Pane) -> AnyView {
    let study = Study::new(pane.app.solving, Signal::stored(Some(Task::Compare)));
    let comparison = memo(move || match &*study.answer.read() {
        Some(Message::Compared(comparison)) => Comparison::clone(comparison),
        _ => Comparison::default(),
    });
    let left_out = move || comparison.read().left_out_table();
    let content = move || {
        let plot = Figure::new("Each objective by each method")
            .view(move |width| intervals::draw(&comparison.read(), width), None);
        vec![
            plot,
            DataTable::new(pane.app, move || comparison.read().table()).view(),
            DataTable::new(pane.app, move || comparison.read().standpoints.clone()).view(),
            DataTable::new(pane.app, left_out).view(),
        ]
        .into_any()
    };
    view! {
        <p class="aside">"Every method that fits, on this problem. Each is judged efficient or dominated by the figures that it works on; the intervals mean the same for all."</p>
        {awaited(study, content)}
    }
    .into_any()
}

/// What can be swept, each with its label: the parameters, and then the method's settings.
pub fn sweeps(written: &Written) -> Vec<(Task, String)> {
    let parameters = parameters(written).into_iter();
    let settings = sweepable(written.model()).into_iter();
    (parameters.map(|name| (Task::Series(name.into()), name.into())))
        .chain(settings.map(|(key, _)| (Task::Sweep(key.name.into()), key.label.into())))
        .collect()
}

/// A sweep of either kind, as the tab shows it.
#[derive(Default, PartialEq)]
struct Swept {
    sentence: String,
    table: Table,
    /// Over numbers there are lines, and over members bars.
    lines: Option<Sweep>,
    bars: Vec<Ranking>,
    diagnostics: Vec<Diagnostic>,
}

fn swept(answer: &Option<Message>) -> Swept {
    match answer {
        Some(Message::Swept(sweep)) => Swept {
            sentence: sweep.summary(),
            table: sweep.table(),
            lines: Some(Sweep::clone(sweep)),
            ..Swept::default()
        },
        Some(Message::Series(series)) => {
            let lines = along_numbers(series);
            let objectives = series.frame().into_iter().flat_map(|frame| &frame.objectives);
            let ranked = objectives.enumerate().filter(|_| lines.is_none());
            Swept {
                sentence: series.summary(),
                table: series.table(),
                bars: ranked
                    .map(|(k, objective)| (objective.name.clone(), series.ranking(k)))
                    .collect(),
                lines,
                diagnostics: series
                    .diagnostics
                    .iter()
                    .filter(|said| said.is_error())
                    .cloned()
                    .collect(),
            }
        }
        _ => Swept::default(),
    }
}

fn along_numbers(series: &Series) -> Option<Sweep> {
    let mut frame = series.frame()?.clone();
    let mut steps = Vec::new();
    for ((stop, report), solution) in series.runs.iter().zip(series.solutions()) {
        let Stop::Number(value) = stop else { return None };
        // A parameter can change a set, and with it what the variables are.
        if solution.is_some() && report.variables != frame.variables {
            frame.variables.clear();
        }
        steps.push((*value, report.status, solution.cloned()));
    }
    Some(Sweep { symbol: series.name.clone(), frame, steps, edges: Vec::new() })
}

pub fn sweep(pane: Pane) -> AnyView {
    let work = pane.app.work;
    let labels = memo(move || {
        work.with_written(sweeps).into_iter().map(|(_, label)| label).collect::<Vec<_>>()
    });
    let picked = RwSignal::new(0);
    let position = live(move || picked.get().min(labels.read().len().saturating_sub(1)));
    let task = live(move || {
        let at = position.get();
        sweeps(&work.written()).into_iter().nth(at).map(|(task, _)| task)
    });
    let study = Study::new(pane.app.solving, task);
    let swept = memo(move || swept(&study.answer.read()));
    let content = move || {
        let lines = move |title: &'static str, of_variables: bool| {
            let has_any = move |sweep: &Sweep| !(of_variables && sweep.frame.variables.is_empty());
            let draw = move |width| {
                let swept = swept.read();
                swept
                    .lines
                    .as_ref()
                    .map(|sweep| charts::sweep(sweep, of_variables, width))
                    .unwrap_or_default()
            };
            when(
                move || swept.read().lines.as_ref().is_some_and(has_any),
                move || Figure::new(title).view(draw, None),
            )
        };
        let bars = move || {
            Figure::new("Members from best to worst")
                .view(move |width| charts::bars(&swept.read().bars, width), None)
        };
        view! {
            <p class="lead" role="status">{live(move || swept.read().sentence.clone())}</p>
            {diagnostics(live(move || swept.read().diagnostics.clone()), None)}
            {when(move || !swept.read().bars.is_empty(), bars)}
            {lines("Objectives along the sweep", false)}
            {lines("Decision along the sweep", true)}
            {DataTable::new(pane.app, move || swept.read().table.clone()).view()}
        }
        .into_any()
    };
    let list = labelled(
        fixed("Vary"),
        "",
        choice(fixed("Setting to vary"), labels, position, move |at| picked.set(at)),
    );
    view! { <div class="inline">{list}</div> {awaited(study, content)} }.into_any()
}

pub fn paper(pane: Pane) -> AnyView {
    let example = pane.app.work.example;
    let study =
        Study::new(pane.app.solving, live(move || Some(Task::Audit(example.get()?.name.into()))));
    let table = move || match &*study.answer.read() {
        Some(Message::Audited(table)) => table.clone(),
        _ => Table::default(),
    };
    view! {
        <p class="citation">{live(move || example.get().and_then(|example| example.citation).unwrap_or_default().to_owned())}</p>
        <p class="aside">"The computed column was worked out just now from the paper's data, whatever you have changed in the form."</p>
        {awaited(study, move || DataTable::new(pane.app, table).view())}
    }
    .into_any()
}
