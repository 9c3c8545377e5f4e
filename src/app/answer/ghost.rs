//! The answer as it was before the last edit, which the plots show for a moment beside the new one.

use crate::app::plots::Figure;
use crate::app::reactive::effect;
use crate::app::state::{App, Solving};
use leptos::prelude::*;
use ratiolab::unstable::report::{Report, Status};
use std::sync::Arc;
use std::time::Duration;

/// The style sheet fades a ghost over the same time.
const LIFE: Duration = Duration::from_secs(3);
/// Answers closer together than this come of one edit, such as a number typed or a slider dragged.
const ONE_EDIT_MS: f64 = 900.0;

#[derive(Clone, Copy)]
pub struct Ghost {
    solving: Solving,
    earlier: RwSignal<Option<Arc<Report>>>,
}

impl Ghost {
    pub fn new(App { solving, is_printing, .. }: App) -> Self {
        let earlier: RwSignal<Option<Arc<Report>>> = RwSignal::new(None);
        // A file or a sheet of paper shows no ghost, so its axes must leave no room for one.
        Figure::before_export(Callback::new(move |()| earlier.set(None)));
        effect(move || {
            if is_printing.get() {
                earlier.set(None);
            }
        });
        let mut last: Option<Arc<Report>> = None;
        let mut last_time = 0.0;
        let mut timer: Option<TimeoutHandle> = None;
        effect(move || {
            let outcome = solving.shown.get();
            // An answer is blanked when another problem opens.
            if outcome.text.is_empty() {
                last = None;
                earlier.set(None);
            }
            if outcome.report.status != Status::Solved {
                return;
            }
            let now = js_sys::Date::now();
            let before = last.replace(outcome.report.clone());
            if now - last_time > ONE_EDIT_MS || earlier.read_untracked().is_none() {
                earlier.set(before);
            }
            last_time = now;
            if let Some(running) = timer.take() {
                running.clear();
            }
            timer = set_timeout_with_handle(move || earlier.set(None), LIFE).ok();
        });
        Self { solving, earlier }
    }

    /// The earlier report, if it has the same objectives as the one shown and something moved.
    pub fn report(self) -> Option<Arc<Report>> {
        let earlier = self.earlier.get()?;
        let is_worth_showing = self.solving.with_report(|report| {
            let [then, now] = [&*earlier, report].map(|r| r.objectives.iter().map(|o| &o.name));
            let [from, to] = [&*earlier, report].map(|r| r.solutions.iter().map(|s| &s.objectives));
            then.eq(now) && from.ne(to)
        });
        is_worth_showing.then_some(earlier)
    }
}
