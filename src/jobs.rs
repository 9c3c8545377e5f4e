//! What the page asks its workers for, and what it hears back.

use crate::formats::Reading;
use crate::formats::language::{Written, parse, print};
use crate::methods::{self, Progress, Solved};
use crate::model::Diagnostic;
pub use crate::problem::Conversion;
use crate::report::{self, Report, Step, Table};
use crate::studies::choice;
use crate::studies::{self, Checked, Comparison, Picture, Series, Spot, Sweep};
use crate::{explain, gallery, problem, sweeping};
use serde::{Deserialize, Serialize};
use std::ops::ControlFlow;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Job {
    /// The model, in the model language.
    pub text: String,
    pub task: Task,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    Check(Vec<f64>),
    Working,
    Compare,
    /// Which methods cannot work with the problem's numbers.
    Fit,
    Sweep(String),
    /// Names a slider or a member parameter.
    Series(String),
    Draw(Vec<Spot>),
    /// Names a gallery example.
    Audit(String),
    Convert(Conversion),
    Export(Box<Export>),
    Why(Box<explain::Request>),
    Choice(choice::Request),
}

/// Results to be written out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Export {
    Csv(Table),
    Latex(Vec<Table>),
    Json(Box<Report>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Message {
    /// The worker speaks first, since it misses whatever is sent before it has loaded.
    Ready,
    /// The model needs a solver that this worker lacks.
    Lacking,
    Progress(f64, Option<Box<Report>>),
    Solved(Box<Report>),
    Worked(Vec<Step>),
    Checked(Box<Checked>),
    Compared(Box<Comparison>),
    /// For each method in their order, why it does not fit.
    Fitted(Vec<Option<Diagnostic>>),
    Swept(Box<Sweep>),
    Series(Box<Series>),
    Drawn(Option<Box<Picture>>),
    Audited(Table),
    Converted(Option<String>, Vec<Diagnostic>),
    Imported(Imported),
    Why(Box<explain::Reply>),
    Choice(Box<choice::Reply>),
}

/// Solves a model's text. `tell` hears of the progress, and the last message is returned.
pub fn solve(text: &str, tell: &dyn Fn(Message)) -> Message {
    let Reading { model, diagnostics } = parse(text);
    let watcher = |Progress { fraction, mut so_far, run }: Progress| {
        studies::add_slacks(run, &mut so_far);
        tell(Message::Progress(fraction, Some(Box::new(so_far))));
        ControlFlow::Continue(())
    };
    let Solved { mut report, run } = methods::solve(&model, &diagnostics, false, Some(&watcher));
    if let Some(run) = run {
        studies::add_slacks(&run, &mut report);
    }
    Message::Solved(Box::new(report))
}

/// Does a side job, and tells of its progress as [`solve`] does.
pub fn study(job: &Job, tell: &dyn Fn(Message)) -> Message {
    let reading = parse(&job.text);
    let (model, read) = (&reading.model, &reading.diagnostics);
    let meter = |fraction: f64| tell(Message::Progress(fraction, None));
    match &job.task {
        Task::Check(x) => Message::Checked(Box::new(studies::check(model, read, x))),
        Task::Working => Message::Worked(studies::working(model, read, &meter)),
        Task::Compare => Message::Compared(Box::new(studies::compare(model, &meter))),
        Task::Fit => Message::Fitted(studies::late_refusals(model)),
        Task::Sweep(key) => Message::Swept(Box::new(studies::sweep(model, key, &meter))),
        Task::Series(name) => {
            let written = Written::read(&job.text);
            Message::Series(Box::new(sweeping::sweep(
                &written,
                model,
                read,
                name,
                sweeping::STEPS,
                &meter,
            )))
        }
        Task::Draw(marks) => Message::Drawn(studies::picture(model, marks).map(Box::new)),
        Task::Export(export) => {
            let text = match &**export {
                Export::Csv(table) => report::csv(table),
                Export::Latex(tables) => report::latex(tables),
                Export::Json(report) => report.to_json(),
            };
            Message::Converted(Some(text), Vec::new())
        }
        Task::Why(request) => Message::Why(Box::new(request.answer(model))),
        Task::Choice(request) => Message::Choice(Box::new(request.answer(model))),
        Task::Audit(name) => Message::Audited(gallery::audit(name)),
        Task::Convert(to) => match problem::convert(model, read, *to) {
            Ok((text, said)) => Message::Converted(Some(text), said),
            Err(errors) => Message::Converted(None, errors),
        },
    }
}

/// What the page's file reader makes of a file: the model's text, unless it could not be read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Imported {
    pub text: Option<String>,
    pub format: String,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn import(bytes: &[u8]) -> Message {
    let opened = crate::formats::read(bytes);
    let format = opened.format.name().into();
    let structured = if problem::is_own_text(opened.format) { None } else { opened.written() };
    // Our own text opens as it is, mistakes and all, since the editor can show them in place.
    if let Some(text) = opened.text.filter(|_| problem::is_own_text(opened.format)) {
        let diagnostics = opened
            .reading
            .diagnostics
            .into_iter()
            .filter(|d| d.place.is_none() && !d.is_error())
            .collect();
        return Message::Imported(Imported { text: Some(text), format, diagnostics });
    }
    let flat = || opened.reading.is_whole().then(|| print(&opened.reading.model));
    let text = structured.map(|written| written.text).or_else(flat);
    Message::Imported(Imported { text, format, diagnostics: opened.reading.diagnostics })
}
