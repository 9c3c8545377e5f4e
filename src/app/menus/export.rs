//! The problem and its answer as files.

use super::{card, cards};
use crate::app::answer::Asked;
use crate::app::browser;
use crate::app::client::{Client, STUDIES};
use crate::app::state::App;
use leptos::prelude::*;
use ratiolab::unstable::explain::{Question, Reply};
use ratiolab::unstable::jobs::{Conversion, Export};
use ratiolab::unstable::report::{Report, Table};
use std::time::Duration;

/// A document that takes longer than this says that it is coming.
const PATIENCE: Duration = Duration::from_secs(2);

pub fn export(app: App) -> AnyView {
    let work = app.work;
    let item = move |label: &'static str, blurb: &'static str, act: Box<dyn Fn()>| {
        let press = move || {
            app.dialog.set(None);
            act();
        };
        card(label, blurb, Box::new(press))
    };
    let answer = move |write: fn(App, String, &Report)| -> Box<dyn Fn()> {
        Box::new(move || {
            match app.solving.current().filter(|outcome| !outcome.report.objectives.is_empty()) {
                Some(outcome) => write(app, format!("{} answer", work.title()), &outcome.report),
                None => app.notices.keep("The problem as it now stands has no answer to export."),
            }
        })
    };
    let problem = vec![
        item(
            "Model (.ratio)",
            "The text, with every setting and comment.",
            Box::new(move || browser::download(&work.title(), "ratio", &work.text())),
        ),
        item(
            "Web page with this problem",
            "One file that holds Ratiolab too, and needs no host.",
            Box::new(move || app.download_web_page()),
        ),
        item(
            "Table (CSV)",
            "The problem, for a spreadsheet.",
            Box::new(move || app.download_model(Conversion::Csv)),
        ),
        item(
            "CPLEX LP",
            "The crisp problem, for another solver to check.",
            Box::new(move || app.download_model(Conversion::Lp)),
        ),
    ];
    let answers = vec![
        item(
            "Solutions (CSV)",
            "The table of solutions, with every digit.",
            answer(|app, title, report| {
                if app.work.written().has_structure() {
                    return browser::download(&title, "csv", &report.shaped_csv());
                }
                app.download_results(title, Export::Csv(report.solution_table()))
            }),
        ),
        item(
            "All tables (LaTeX)",
            "A document that compiles as it is, with the prices and the proof.",
            answer(download_document),
        ),
        item(
            "Report (JSON)",
            "Everything, for a program to read.",
            answer(|app, title, report| {
                app.download_results(title, Export::Json(Box::new(report.clone())))
            }),
        ),
        item(
            "Print",
            "The problem and the open tab, on clean pages.",
            Box::new(move || {
                // The browser would not wait for the tables to draw all their rows.
                app.is_printing.set(true);
                set_timeout(|| window().print().unwrap_or_default(), Duration::ZERO);
            }),
        ),
    ];
    view! {
        {cards("The problem", problem)}
        {cards("The answer", answers)}
        <p class="aside">"Each table and plot also has its own CSV, LaTeX, SVG or PNG button."</p>
    }
    .into_any()
}

/// The report's tables, and then the selected solution's prices and proof.
fn download_document(app: App, title: String, report: &Report) {
    let is_shaped = app.work.written().has_structure();
    let mut tables = if is_shaped { report.shaped_tables() } else { report.tables() };
    let Some(asked) = Asked::of_selected(app.solving, Question::Tables) else {
        return app.download_results(title, Export::Latex(tables));
    };
    if report.solutions.len() > 1 {
        let mut selected = app.solving.with_selected(Report::decision_table).unwrap_or_default();
        selected.title = "The selected solution".into();
        selected.add_note("The prices and the proof that follow are those of this decision.");
        tables.push(selected);
    }
    let waiting = move || app.notices.pass("The prices and the proof are still being worked out.");
    let timer = set_timeout_with_handle(waiting, PATIENCE).ok();
    let client = Client::new(STUDIES);
    let own = client.clone();
    let then = move |reply: Option<Reply>| {
        own.stop();
        if let Some(timer) = timer {
            timer.clear();
        }
        let more = match reply {
            Some(Reply::Tables(more)) => more,
            _ => vec![Table { note: own.mishap().into(), ..Table::new("No prices and no proof") }],
        };
        app.download_results(title.clone(), Export::Latex([tables.clone(), more].concat()));
    };
    asked.send(&client, Box::new(then));
}
