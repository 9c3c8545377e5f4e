//! The mark that says how sure the answer is, and the proof behind it.

use super::inquiry::{Asked, Inquiry};
use super::mathml;
use crate::app::reactive::{fixed, handler, live, memo};
use crate::app::state::{App, Solving};
use crate::app::widgets::{DataTable, button, when};
use leptos::prelude::*;
use ratiolab::unstable::explain::{Question, Reply};
use ratiolab::unstable::report::{Proof, Report};
use std::time::Duration;

/// The prover's download waits until the first answer has been drawn and seen.
const FIRST_PAUSE: Duration = Duration::from_millis(600);
const LOST: &str = "The prover could not be loaded, or stopped unexpectedly.";

/// The proof of the selected solution of the text as it now stands, and of no other.
#[derive(Clone, Copy)]
pub struct Prover {
    solving: Solving,
    inquiry: Inquiry,
}

#[derive(Clone, Default, PartialEq)]
struct Mark {
    class: &'static str,
    words: String,
    /// What is proved, or why nothing is.
    reason: String,
}

impl Prover {
    pub fn new(solving: Solving) -> Self {
        let asked = memo(move || {
            let is_settled = !solving.is_stale() && solving.progress.get().is_none();
            is_settled.then(|| Asked::of_selected(solving, Question::Proof))?
        });
        Self { solving, inquiry: Inquiry::after(FIRST_PAUSE, asked) }
    }

    fn with_proof<T>(self, read: impl FnOnce(&Proof) -> T) -> Option<T> {
        self.inquiry.current(|reply| match reply {
            Reply::Proof(Ok(proof)) => Some(read(proof)),
            _ => None,
        })
    }

    fn standing(self) -> Mark {
        let proved = self.with_proof(|proof| Mark {
            class: "proved",
            words: format!("proved exactly: {}", proof.claim()),
            reason: self.solving.with_report(|report: &Report| proof.statement(report)),
        });
        if let Some(mark) = proved {
            return mark;
        }
        if !self.inquiry.is_answered() {
            let words = if self.inquiry.is_asked() { "seeking a proof…" } else { "" };
            return Mark { class: "pending", words: words.into(), reason: String::new() };
        }
        let reason = self.inquiry.current(|reply| match reply {
            Reply::Proof(Err(reason)) => Some(reason.clone()),
            _ => None,
        });
        Mark {
            class: "floating",
            words: "checked in floating point".into(),
            reason: reason.unwrap_or_else(|| LOST.into()),
        }
    }

    /// A button that leads to the proof, or to the reason why there is none.
    pub fn mark(self, show: impl Fn() + 'static) -> AnyView {
        let mark = memo(move || self.standing());
        view! {
            <button type="button" class=live(move || format!("mark {}", mark.read().class)) title=live(move || mark.get().reason)
                hidden=live(move || mark.read().words.is_empty()) on:click=handler(move |_| show())>
                {live(move || mark.get().words)}
            </button>
        }
        .into_any()
    }

    pub fn section(self, app: App) -> AnyView {
        let mark = memo(move || self.standing());
        let part = move |pick: fn(&Proof) -> String| {
            memo(move || self.with_proof(pick).unwrap_or_default())
        };
        let formulas = part(|proof| mathml::lines(&proof.step.lines));
        let is_open = RwSignal::new(false);
        let is_proved = move || mark.read().class == "proved";
        // Without formulas, the numbers are all that there is to check.
        let has_numbers =
            move || is_open.get() || app.is_printing.get() || formulas.read().is_empty();
        let numbers = move || {
            DataTable::several(app, move || {
                self.with_proof(Proof::number_tables).unwrap_or_default()
            })
        };
        let retry = move || button("Run it again", "again", move || self.inquiry.again.notify());
        let offer =
            move || button("Show the proof's numbers", "link again", move || is_open.set(true));
        view! {
            <section class="proof topic" aria-label="The proof">
                <header><h2>"The proof"</h2> <span class=live(move || format!("mark {}", mark.read().class))>{live(move || mark.get().words)}</span></header>
                <p>{live(move || mark.get().reason)}</p>
                {when(move || self.inquiry.has_crashed(), retry)}
                <p>{part(|proof| proof.step.note.clone())}</p>
                {mathml::block(fixed("The exact proof"), formulas)}
                {when(move || is_proved() && !has_numbers(), offer)}
                {when(has_numbers, numbers)}
            </section>
        }
        .into_any()
    }
}
