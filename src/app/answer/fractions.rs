//! Fetches the solutions' exact fractions while their switch is on.

use super::inquiry::{Asked, Inquiry};
use crate::app::reactive::{fixed, live, memo};
use crate::app::state::Solving;
use crate::app::widgets::checkbox;
use leptos::prelude::*;
use ratiolab::unstable::explain::{Question, Reply, Subject};
use ratiolab::unstable::report::{Exact, FractionBook, Report, Solution};

#[derive(Clone, Copy)]
pub struct Fractions {
    pub is_on: RwSignal<bool>,
    selected: Inquiry,
    /// Of every row, and of the selected solution, which need not wait for a long table.
    pub books: [Signal<FractionBook>; 2],
}

fn rows(report: &Report) -> impl Iterator<Item = &Solution> {
    report.solutions.iter().chain(&report.payoff)
}

fn with_exact<T: Default>(inquiry: Inquiry, read: impl FnOnce(&[Option<Exact>]) -> Option<T>) -> T {
    let found = inquiry.current(|reply| match reply {
        Reply::Fractions(exact) => read(exact),
        _ => None,
    });
    found.unwrap_or_default()
}

impl Fractions {
    pub fn new(solving: Solving, is_on: RwSignal<bool>) -> Self {
        let selected = Inquiry::new(move || {
            let x = is_on.get().then(|| solving.with_selected(|_, own| own.x.clone()))??;
            Asked::of_selected(solving, Question::Fractions(vec![x]))
        });
        let all = Inquiry::new(move || {
            let report = is_on.get().then(|| solving.shown.read().report.clone())?;
            let points: Vec<Vec<f64>> = rows(&report).map(|row| row.x.clone()).collect();
            let is_list = points.len() > 1;
            let mut asked = Asked::of_selected(solving, Question::Fractions(points))?;
            // The selection is no part of this question.
            asked.request.subject = Subject::new(&report, 0, Some(report.solutions.first()?));
            is_list.then_some(asked)
        });
        let of_all = memo(move || {
            with_exact(all, |exact| {
                Some(
                    solving
                        .with_report(|report| FractionBook::new(report, &mut rows(report), exact)),
                )
            })
        });
        let of_selected = memo(move || {
            with_exact(selected, |exact| {
                solving.with_selected(|report, own| {
                    FractionBook::new(report, &mut [own].into_iter(), exact)
                })
            })
        });
        Self { is_on, selected, books: [of_all, of_selected] }
    }

    pub fn switch(self) -> AnyView {
        checkbox(fixed("Fractions"), self.is_on.into(), Box::new(move |on| self.is_on.set(on)))
    }

    /// Why the selected solution keeps some of its decimals; empty if it keeps none.
    pub fn note(self) -> Signal<String> {
        live(move || {
            let is_exact = with_exact(self.selected, |exact| Some(exact.first()?.is_some()));
            let words = if !self.selected.is_answered() {
                ""
            } else if self.selected.has_crashed() {
                "The fractions could not be worked out."
            } else if !is_exact {
                "No exact fractions were found for this solution."
            } else if self.books[1].read().has_long_ones {
                "A very long fraction keeps its decimals."
            } else {
                ""
            };
            words.into()
        })
    }
}
