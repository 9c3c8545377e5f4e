//! The steps that the solver took, with this problem's numbers.

use super::check::Verdict;
use super::studies::awaited;
use super::{Pane, mathml};
use crate::app::reactive::{live, memo};
use crate::app::state::Study;
use crate::app::widgets::{DataTable, each, when};
use leptos::prelude::*;
use ratiolab::unstable::jobs::{Message, Task};
use ratiolab::unstable::report::Step;

pub fn working(pane: Pane) -> AnyView {
    let (app, solving) = (pane.app, pane.app.solving);
    let study = Study::new(solving, Signal::stored(Some(Task::Working)));
    let count = memo(move || with_steps(study, <[Step]>::len));
    let step = move |index: usize| {
        let part = move |pick: fn(&Step) -> String| {
            memo(move || with_steps(study, |steps| steps.get(index).map(pick).unwrap_or_default()))
        };
        let (title, formulas) =
            (part(|step| step.title.clone()), part(|step| mathml::lines(&step.lines)));
        let table =
            move || with_steps(study, |steps| steps.get(index)?.table.clone()).unwrap_or_default();
        view! {
            <li>
                <h2>{title}</h2>
                <p class="aside">{part(|step| step.note.clone())}</p>
                {mathml::block(title, formulas)}
                {DataTable::new(app, table).view()}
            </li>
        }
        .into_any()
    };
    let verdict =
        Verdict::new(pane, live(move || solving.with_selected(|_, solution| solution.x.clone())));
    let title = live(move || {
        match (solving.selected(), solving.with_report(|report| report.solutions.len())) {
            _ if solving.between().is_some() => "The selected solution".into(),
            (Some(row), 2..) => format!("The selected solution, row {}", row + 1),
            _ => "The solution".into(),
        }
    });
    let last = move || {
        view! { <li><h2>{title}</h2> {verdict.sentence()} {verdict.slacks()}</li> }.into_any()
    };
    let none = || {
        view! { <p class="aside">"There is no working to show: the solver did not get far enough."</p> }.into_any()
    };
    let content = move || {
        view! {
            {when(move || count.get() == 0, none)}
            <ol class="working">{each(live(move || 0..count.get()), step)} {when(move || solving.selected().is_some(), last)}</ol>
        }
        .into_any()
    };
    awaited(study, content)
}

fn with_steps<T>(study: Study, read: impl FnOnce(&[Step]) -> T) -> T {
    match &*study.answer.read() {
        Some(Message::Worked(steps)) => read(steps),
        _ => read(&[]),
    }
}
