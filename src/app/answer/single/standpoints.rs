//! The leader's optimum beside the compromise and each level's own best.

use crate::app::answer::studies::awaited;
use crate::app::reactive::{live, memo};
use crate::app::state::{App, Study};
use crate::app::widgets::{DataTable, when};
use leptos::prelude::*;
use ratiolab::unstable::jobs::{Message, Task};
use ratiolab::unstable::report::Report;
use ratiolab::unstable::studies::choice::Request;

/// For the compromise, whose own report does not have the leader's optimum.
pub fn beside_compromise(app: App) -> AnyView {
    let study = Study::new(app.solving, Signal::stored(Some(Task::Choice(Request::Standpoints))));
    let report = memo(move || match &*study.answer.read() {
        Some(Message::Choice(reply)) => reply.0.clone(),
        _ => Report::default(),
    });
    let lack = move || {
        let words = live(move || {
            let report = report.read();
            let error = report.diagnostics.iter().find(|remark| remark.is_error());
            let why = error.map_or("Its search ran out of time.", |error| &error.message);
            format!("There is no Stackelberg point to set beside this one. {why}")
        });
        view! { <p class="aside">{words}</p> }.into_any()
    };
    awaited(study, move || {
        let table = DataTable::new(app, move || report.read().standpoint_table()).view();
        vec![table, when(move || report.read().search.standpoints.is_empty(), lack)].into_any()
    })
}
