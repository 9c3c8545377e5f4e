//! Keeps the answer in step with the problem.

mod wishing;

use super::Work;
use crate::app::client::{CRASHED, Client, SOLVER, STUDIES};
use crate::app::reactive::{effect, lasting, memo, on_change};
use js_sys::Date;
use leptos::prelude::*;
use ratiolab::unstable::jobs::Message;
use ratiolab::unstable::model::Diagnostic;
use ratiolab::unstable::report::{Report, Solution, Status};
use ratiolab::unstable::studies::choice::{Curve, Place};
use std::rc::Rc;
use std::sync::Arc;
use wishing::Tracing;

/// For this long after an edit, a whole answer does not give way to a part of the next. The table
/// would shrink and grow again, and lose its selection.
const GRACE_MS: f64 = 1000.0;

#[derive(Default)]
pub struct Outcome {
    /// The text that was solved.
    pub text: Arc<str>,
    pub report: Arc<Report>,
    /// Where the report has the pieces of a front.
    pub curve: Option<Curve>,
}

impl Outcome {
    /// Whether it belongs to the problem as it now stands.
    fn is_current(&self, work: Work) -> bool {
        Arc::ptr_eq(&self.text, &work.latest_text())
    }
}

/// What the user has selected.
#[derive(Clone, Copy)]
enum Chosen {
    Row(usize),
    /// A point of the curve that is no row.
    Between(Place),
}

#[derive(Clone, Copy)]
pub struct Solving {
    work: Work,
    client: StoredValue<Client, LocalStorage>,
    /// Answers a changed wish, so that the solver need not be disturbed.
    granter: StoredValue<Client, LocalStorage>,
    tracing: StoredValue<Option<Tracing>>,
    /// The best so far and its text, while [`GRACE_MS`] keeps it off the page.
    withheld: StoredValue<Option<(Arc<str>, Report)>>,
    pub latest: RwSignal<Option<Arc<Outcome>>>,
    /// The latest outcome that was not a mistake in the input, so that a slip does not blank the page.
    pub shown: RwSignal<Arc<Outcome>>,
    /// From 0 to 1, while the worker is busy.
    pub progress: RwSignal<Option<f64>>,
    /// Whether the work was stopped or lost, and can be run again.
    pub is_cut_short: RwSignal<bool>,
    chosen: RwSignal<Option<Chosen>>,
    /// Changes when row numbers no longer mean what they did.
    pub layout: Signal<String>,
    /// Whether [`Self::sentence`] has for a moment told of the problem as it was before an edit.
    pub is_sentence_stale: Signal<bool>,
}

impl Solving {
    pub fn new(work: Work) -> Self {
        let shown: RwSignal<Arc<Outcome>> = RwSignal::default();
        let latest: RwSignal<Option<Arc<Outcome>>> = RwSignal::new(None);
        let is_behind = memo(move || {
            latest.get().is_some_and(|outcome| !outcome.is_current(work))
                && work.field_errors.read().is_empty()
        });
        let solving = Self {
            work,
            client: StoredValue::new_local(Client::new(SOLVER)),
            granter: StoredValue::new_local(Client::new(STUDIES)),
            tracing: StoredValue::new(None),
            withheld: StoredValue::new(None),
            latest,
            is_sentence_stale: lasting(is_behind),
            shown,
            progress: RwSignal::new(None),
            is_cut_short: RwSignal::new(false),
            chosen: RwSignal::new(None),
            layout: memo(move || {
                let report = &shown.read().report;
                format!(
                    "{} {} {} {}",
                    work.opened.get(),
                    report.method,
                    report.own_rows(),
                    report.objectives.len()
                )
            }),
        };
        let mut opened = 0;
        effect(move || {
            let is_another = std::mem::replace(&mut opened, work.opened.get()) != work.opened.get();
            if is_another || work.is_opening() {
                solving.shown.set(Arc::default());
                solving.latest.set(None);
                solving.withheld.set_value(None);
                solving.end_tracing();
            }
            work.document.track();
            if work.is_opening() {
                solving.client.get_value().stop();
                solving.progress.set(Some(0.0));
            } else if solving.follow_wish() {
                solving.chosen.set(None);
            } else {
                solving.solve();
            }
        });
        on_change(solving.layout, move || solving.chosen.set(None));
        solving
    }

    pub fn solve(self) {
        let text = self.work.document.read_untracked().text.clone();
        let request = text.as_ref().into();
        self.end_tracing();
        self.tracing.set_value(Tracing::of(&self.work.document.read_untracked().model));
        self.withheld.set_value(None);
        let has_answer = self.shown.read_untracked().report.status == Status::Solved;
        let grace_ends = if has_answer { Date::now() + GRACE_MS } else { 0.0 };
        let listener = move |message: Option<Message>| match message {
            Some(Message::Progress(fraction, so_far)) => {
                self.progress.set(Some(fraction));
                if let Some(report) = so_far.filter(|report| !report.solutions.is_empty()) {
                    self.withheld.set_value(Some((text.clone(), *report)));
                }
                if Date::now() >= grace_ends {
                    self.release_withheld();
                }
            }
            Some(Message::Solved(report)) => {
                self.withheld.set_value(None);
                self.progress.set(None);
                self.receive(&text, *report, true);
            }
            _ => {
                self.end_tracing();
                let mishap = self.client.get_value().mishap();
                let hint = match mishap {
                    CRASHED => "If it happens again, try simplex=microlp, or reload the page.",
                    _ => "Most problems with real variables are solved without it.",
                };
                self.cut_short(Report {
                    status: Status::Failed,
                    ..Report::invalid(vec![Diagnostic::error(mishap, hint)])
                });
            }
        };
        self.progress.set(Some(0.0));
        self.is_cut_short.set(false);
        self.client.get_value().send(request, Rc::new(listener));
    }

    fn release_withheld(self) {
        let withheld = self.withheld.write_value().take();
        if let Some((text, report)) = withheld {
            self.receive(&text, report, false);
        }
    }

    /// Ends the search, and keeps the best that it has reported.
    pub fn stop(self) {
        self.release_withheld();
        self.client.get_value().stop();
        self.granter.get_value().stop();
        let (so_far, has_open_wish) = self.stop_tracing().unwrap_or_else(|| {
            let so_far = untrack(|| self.current()).map(|outcome| Report::clone(&outcome.report));
            (so_far.unwrap_or_default(), false)
        });
        self.cut_short(Report { status: Status::Stopped, ..so_far });
        if has_open_wish {
            self.grant();
        }
    }

    fn cut_short(self, report: Report) {
        self.progress.set(None);
        self.is_cut_short.set(true);
        self.show(&self.work.document.read_untracked().text, report);
    }

    fn show(self, text: &Arc<str>, report: Report) {
        let curve = Curve::new(&self.work.document.read_untracked().model, &report);
        let outcome = Arc::new(Outcome { text: text.clone(), report: Arc::new(report), curve });
        if outcome.report.status != Status::Invalid {
            self.shown.set(outcome.clone());
        }
        self.latest.set(Some(outcome));
    }

    /// The latest outcome, if it belongs to the problem as it now stands.
    pub fn current(self) -> Option<Arc<Outcome>> {
        self.latest.get().filter(|outcome| outcome.is_current(self.work))
    }

    pub fn is_stale(self) -> bool {
        !self.shown.read().is_current(self.work) || !self.work.field_errors.read().is_empty()
    }

    pub fn is_busy(self) -> bool {
        self.progress.get().is_some() || self.work.is_reading()
    }

    /// Whether work is going on that has no full answer to show meanwhile.
    pub fn is_searching(self) -> bool {
        self.progress.get().is_some()
            && self.latest.get().is_none_or(|outcome| outcome.report.status == Status::Stopped)
    }

    /// The answer, or why there is none yet, in a sentence.
    pub fn sentence(self) -> String {
        match (self.latest.get(), self.is_searching()) {
            _ if self.work.is_opening() => "Reading the problem…".into(),
            _ if !self.work.field_errors.read().is_empty() => {
                "A field in the form cannot be read yet, so the answer below is out of date.".into()
            }
            (Some(outcome), true) if !outcome.report.solutions.is_empty() => {
                "Still solving. Below is the best so far.".into()
            }
            (Some(outcome), false)
                if self.is_cut_short.get() && outcome.report.status == Status::Failed =>
            {
                "There is no answer, because the solver could not do its work.".into()
            }
            // No line may break inside "x = 1" or "Regret: 0".
            (Some(outcome), false) => {
                outcome.report.summary().replace(" = ", "\u{a0}=\u{a0}").replace(": ", ":\u{a0}")
            }
            _ => "Solving…".into(),
        }
    }

    pub fn diagnostics(self) -> Vec<Diagnostic> {
        self.latest.get().map(|outcome| outcome.report.diagnostics.clone()).unwrap_or_default()
    }

    pub fn with_report<T>(self, read: impl FnOnce(&Report) -> T) -> T {
        read(&self.shown.get().report)
    }

    pub fn with_curve<T>(self, read: impl FnOnce(&Curve) -> T) -> Option<T> {
        self.shown.get().curve.as_ref().map(read)
    }

    /// The row that every table and plot has selected. For a point between two, it is the nearer.
    pub fn selected(self) -> Option<usize> {
        let row = match self.chosen.get() {
            Some(Chosen::Row(row)) => Some(row),
            Some(Chosen::Between(at)) => {
                self.between().map(|rows| rows[usize::from(at.share > 0.5)])
            }
            None => None,
        };
        self.with_report(|report| {
            row.filter(|row| *row < report.solutions.len()).or(report.preferred)
        })
    }

    /// The two rows, if the selected solution lies on the curve between them.
    pub fn between(self) -> Option<[usize; 2]> {
        let Chosen::Between(place) = self.chosen.get()? else { return None };
        self.with_curve(|curve| curve.rows(place))?
    }

    /// Where the selected solution is on the curve, if there is a curve.
    pub fn place(self) -> Option<Place> {
        if let (Some(Chosen::Between(place)), Some(_)) = (self.chosen.get(), self.between()) {
            return Some(place);
        }
        let row = self.selected()?;
        let value = self.with_report(|r| Some(r.solutions.get(row)?.objectives.first()?.value))?;
        self.with_curve(|curve| curve.place_of(row, value))
    }

    pub fn select(self, row: usize) {
        self.chosen.set(Some(Chosen::Row(row)));
    }

    pub fn slide_to(self, place: Place) {
        let row = untrack(|| self.with_curve(|curve| curve.row(place))).flatten();
        self.chosen.set(Some(row.map_or(Chosen::Between(place), Chosen::Row)));
    }

    /// Reads the selected solution, which need not be a row.
    pub fn with_selected<T>(self, read: impl FnOnce(&Report, &Solution) -> T) -> Option<T> {
        let row = self.selected()?;
        let between = match self.chosen.get() {
            Some(Chosen::Between(place)) => {
                self.with_curve(|curve| curve.solution(place)).flatten()
            }
            _ => None,
        };
        self.with_report(|report| {
            Some(read(report, between.as_ref().or(report.solutions.get(row))?))
        })
    }
}
