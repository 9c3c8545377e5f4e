//! A point of the user's own, judged against the problem.

use super::single::bars;
use super::{Pane, Topic};
use crate::app::plots::Figure;
use crate::app::reactive::{fixed, live, memo};
use crate::app::state::Study;
use crate::app::widgets::{self, DataTable, Field, button, each, labelled, plain_number, when};
use leptos::prelude::*;
use ratiolab::unstable::jobs::{Message, Task};
use ratiolab::unstable::model::Diagnostic;
use ratiolab::unstable::report::figure;
use ratiolab::unstable::studies::Checked;

/// Past this many variables, the point is typed as one list.
const MOST_FIELDS: usize = 40;

/// The verdict on a point, kept current as it or the problem changes.
#[derive(Clone, Copy)]
pub struct Verdict {
    pane: Pane,
    study: Study,
}

impl Verdict {
    pub fn new(pane: Pane, point: Signal<Option<Vec<f64>>>) -> Self {
        Self {
            pane,
            study: Study::new(pane.app.solving, live(move || point.get().map(Task::Check))),
        }
    }

    fn with<T: Default>(self, read: impl FnOnce(&Checked) -> T) -> T {
        match &*self.study.answer.read() {
            Some(Message::Checked(checked)) => read(checked),
            _ => T::default(),
        }
    }

    pub fn sentence(self) -> AnyView {
        let class = live(move || {
            self.with(|checked| format!("lead verdict {}", checked.report.status.word()))
        });
        view! { <p class=class role="status">{live(move || self.with(Checked::summary))}</p> {super::studies::mishap(self.study)} }.into_any()
    }

    pub fn bars(self) -> AnyView {
        let draw = move |width| {
            self.with(|checked| {
                checked
                    .report
                    .solutions
                    .first()
                    .map(|s| bars(&checked.report, s, None, width))
                    .unwrap_or_default()
            })
        };
        when(
            move || self.with(|checked| !checked.report.solutions.is_empty()),
            move || Figure::new("Achievements at this point").view(draw, None),
        )
    }

    pub fn slacks(self) -> AnyView {
        DataTable::new(self.pane.app, move || self.with(Checked::slack_table)).view()
    }

    pub fn tables(self) -> AnyView {
        DataTable::several(self.pane.app, move || self.with(Checked::tables))
    }
}

pub fn check(pane: Pane) -> AnyView {
    let verdict = Verdict::new(pane, live(move || Some(pane.point())));
    let count = memo(move || pane.app.solving.with_report(|report| report.variables.len()));
    let better =
        move || verdict.with(|checked| checked.report.solutions.first()?.dominated_by.clone());
    let faults = memo(move || {
        verdict.with(|checked| {
            checked.report.diagnostics.iter().filter(|d| d.is_error()).take(8).cloned().collect()
        })
    });
    // The rest of the tab already says all this of the selected solution.
    let is_detailed = move || {
        pane.own_point.read().is_some()
            || pane.topic.get() == Topic::Check
            || pane.app.solving.selected().is_none()
    };
    view! {
        <section class="topic" aria-label="Check a point">
            <header><h2>"Check a point"</h2></header>
            <p class="aside">"Type a point, such as a paper's answer, to test it against this problem. It starts as the selected solution."</p>
            <div class="inline point">
                {each(live(move || 0..if count.get() <= MOST_FIELDS { count.get() } else { 0 }), move |j| coordinate(pane, j))}
                {when(move || { count.get() > MOST_FIELDS }, move || whole_point(pane))}
                {back_button(pane)}
            </div>
            {verdict.sentence()}
            {widgets::diagnostics(faults, None)}
            {when(move || better().is_some(), move || button("Go to the better point", "again", move || pane.own_point.set(better())))}
            {when(is_detailed, move || vec![verdict.bars(), verdict.tables()].into_any())}
        </section>
    }
    .into_any()
}

pub fn back_button(pane: Pane) -> AnyView {
    let is_offered =
        move || pane.own_point.read().is_some() && pane.app.solving.selected().is_some();
    when(is_offered, move || button("Back to the solution", "", move || pane.own_point.set(None)))
}

pub fn coordinate(pane: Pane, j: usize) -> AnyView {
    let name = live(move || {
        pane.app.solving.with_report(|report| report.variables.get(j).cloned().unwrap_or_default())
    });
    let value = live(move || pane.point().get(j).copied().map(figure).unwrap_or_default());
    let commit = move |text: &str| {
        let mut x = untrack(|| pane.point());
        x[j] = plain_number(text)?.unwrap_or(0.0);
        pane.own_point.set(Some(x));
        Ok(())
    };
    labelled(
        name,
        "",
        Field::new(live(move || format!("Value of {}", name.get())), value, commit)
            .aside()
            .view(pane.app.work),
    )
}

fn whole_point(pane: Pane) -> AnyView {
    let names = move || pane.app.solving.with_report(|report| report.variables.clone());
    let value = live(move || {
        let listed = names().into_iter().zip(pane.point()).filter(|(_, value)| *value != 0.0);
        listed.map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join("; ")
    });
    let commit = move |text: &str| {
        let names = untrack(names);
        let mut x = vec![0.0; names.len()];
        for item in text.split(';').filter(|item| !item.trim().is_empty()) {
            let found = item.rsplit_once('=').and_then(|(name, value)| {
                Some((names.iter().position(|own| own == name.trim())?, value))
            });
            let (j, value) = found.ok_or_else(|| {
                Diagnostic::error(format!("{item} names no variable."), "Write x1=2; x2=0.5.")
            })?;
            x[j] = plain_number(value)?.unwrap_or(0.0);
        }
        pane.own_point.set(Some(x));
        Ok(())
    };
    labelled(
        fixed("Variables that are not 0"),
        "",
        Field::new(fixed("The point"), value, commit).class("list").aside().view(pane.app.work),
    )
}
