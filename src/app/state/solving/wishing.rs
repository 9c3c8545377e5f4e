//! A changed wish is answered on the front that is known, or is still being found, so that a slow
//! front is not solved again.

use super::Solving;
use crate::app::browser;
use js_sys::Date;
use leptos::prelude::*;
use ratiolab::unstable::jobs::{Job, Message, Task};
use ratiolab::unstable::methods::chosen;
use ratiolab::unstable::model::{Model, Value};
use ratiolab::unstable::report::{Report, Status};
use ratiolab::unstable::studies::choice::{Request, Wish};
use std::rc::Rc;
use std::sync::Arc;

/// After drawing a growing front, the page listens to the user for this many times as long.
const REST: f64 = 3.0;

/// A front that the solver was asked for.
pub struct Tracing {
    /// The model without its wish.
    problem: Model,
    /// The wish as it was last written.
    wish: [Option<Value>; 3],
    /// What the solver last reported.
    front: Option<Report>,
    is_running: bool,
    /// Whether the wish is no longer the solver's to answer.
    is_handed_over: bool,
    is_granting: bool,
    /// Until then, what is streamed is kept but not drawn.
    rests_until: f64,
}

impl Tracing {
    /// `None` unless the model asks for a front.
    pub fn of(model: &Model) -> Option<Self> {
        (chosen(model).name == "front").then(|| {
            let mut problem = model.clone();
            Wish::clear(&mut problem);
            Self {
                problem,
                wish: Wish::written(model),
                front: None,
                is_running: true,
                is_handed_over: false,
                is_granting: false,
                rests_until: 0.0,
            }
        })
    }

    fn has_rows(&self) -> bool {
        self.front.as_ref().is_some_and(|front| !front.solutions.is_empty())
    }
}

impl Solving {
    /// Answers the edit if it has changed the wish alone, and says whether it has.
    pub(super) fn follow_wish(self) -> bool {
        let document = self.work.document.read_untracked();
        let mut state = self.tracing.write_value();
        let Some(tracing) = state.as_mut().filter(|t| t.is_running || t.has_rows()) else {
            return false;
        };
        let is_new_wish = document.is_whole && Wish::written(&document.model) != tracing.wish;
        let edited = is_new_wish.then(|| Tracing::of(&document.model)).flatten();
        let Some(edited) = edited.filter(|edited| edited.problem == tracing.problem) else {
            return false;
        };
        tracing.wish = edited.wish;
        tracing.is_handed_over = true;
        drop((state, document));
        self.grant();
        true
    }

    /// Shows a report of the solver's, with the wish as it now stands.
    pub(super) fn receive(self, text: &Arc<str>, report: Report, is_last: bool) {
        let mut state = self.tracing.write_value();
        let (mut is_handed_over, mut is_granting) = (false, false);
        if let Some(tracing) = state.as_mut() {
            tracing.front = Some(report.clone());
            tracing.is_running = !is_last;
            is_handed_over = tracing.is_handed_over;
            is_granting = tracing.is_granting;
            if !is_last && Date::now() < tracing.rests_until {
                return;
            }
        }
        drop(state);
        if !is_handed_over {
            self.show(text, report);
            self.rest();
        } else if report.solutions.is_empty() {
            // Its messages point into the earlier text.
            self.solve();
        } else if is_last || !is_granting {
            self.grant();
        }
    }

    /// Reports can come faster than a large front is drawn, and would then crowd out every click.
    fn rest(self) {
        let rest_until = move |time: f64| {
            if let Some(tracing) = self.tracing.write_value().as_mut() {
                tracing.rests_until = time;
            }
        };
        let start = Date::now();
        rest_until(f64::INFINITY);
        let drawn = move || rest_until(Date::now() + REST * (Date::now() - start));
        browser::after_frame(Box::new(drawn));
    }

    /// Forgets the front, and any wish that is on its way.
    pub(super) fn end_tracing(self) {
        if self.tracing.write_value().take().is_some_and(|tracing| tracing.is_granting) {
            self.granter.get_value().stop();
        }
    }

    /// Once the workers are stopped: what is known of the front, and whether its wish is yet to be tried.
    pub(super) fn stop_tracing(self) -> Option<(Report, bool)> {
        let mut state = self.tracing.write_value();
        let tracing = state.as_mut()?;
        let was_running = std::mem::take(&mut tracing.is_running);
        tracing.is_granting = false;
        let front = tracing.front.as_mut()?;
        if was_running {
            front.status = Status::Stopped;
        }
        let mut so_far = front.clone();
        so_far.forget_wish();
        if tracing.is_handed_over {
            so_far.diagnostics.retain(|remark| remark.place.is_none());
        }
        Some((so_far, was_running && tracing.wish[0].is_some()))
    }

    pub(super) fn grant(self) {
        let text = self.work.document.read_untracked().text.clone();
        let mut state = self.tracing.write_value();
        let Some(tracing) = state.as_mut() else { return };
        let Some(front) = tracing.front.clone().map(Box::new) else { return };
        tracing.is_granting = true;
        let is_growing = tracing.is_running;
        if !is_growing {
            self.progress.set(Some(1.0));
        }
        drop(state);
        let task = Task::Choice(Request::Wish { text: text.to_string(), front, is_growing });
        let job = Job { text: text.to_string(), task };
        let listener = move |message: Option<Message>| {
            // Without that worker, the solver can still answer the whole text.
            let Some(Message::Choice(reply)) = message else { return self.solve() };
            if let Some(tracing) = self.tracing.write_value().as_mut() {
                tracing.is_granting = false;
                if !tracing.is_running {
                    self.progress.set(None);
                }
            }
            self.show(&text, reply.0);
            self.rest();
        };
        self.granter.get_value().submit(&job, Rc::new(listener));
    }
}
