//! The Method menu: which methods fit the problem, why the others do not, and trying one.

use crate::app::reactive::{Text, fixed, handler, live, memo};
use crate::app::state::{App, Study, Work};
use crate::app::widgets::{each, labelled, when};
use leptos::prelude::*;
use ratiolab::unstable::frame::About;
use ratiolab::unstable::jobs::{Message, Task};
use ratiolab::unstable::methods::{ALL, chosen};
use ratiolab::unstable::model::{Diagnostic, Model};
use ratiolab::unstable::report::Report;
use ratiolab::unstable::studies::choice::is_offered;
use ratiolab::unstable::studies::{Outline, Trial};
use std::cell::RefCell;

/// What the menu has done to the open problem since it left the problem's own method.
struct Tour {
    /// Which of the opened problems it is.
    opened: u32,
    /// The problem as it was, and as it was typed.
    model: Model,
    text: String,
    /// One for each method tried, since Undo can lead back to any of them.
    trials: Vec<Trial>,
}

thread_local! {
    /// It must outlive the form, which is dropped whenever the text is shown.
    static TOUR: RefCell<Option<Tour>> = const { RefCell::new(None) };
}

/// The position of the problem's method among all.
pub fn position(work: Work) -> Signal<usize> {
    memo(move || {
        let name = work.with_model(|model| chosen(model).name);
        ALL.iter().position(|about| about.name == name).unwrap_or(0)
    })
}

/// For each method, why it does not fit; empty where it does.
fn reasons(work: Work) -> Signal<Vec<String>> {
    let outline = memo(move || work.with_model(Outline::of));
    let refusals = memo(move || outline.read().refusals());
    let study = use_context::<App>().map(|App { solving, .. }| {
        let task = memo(move || solving.with_report(Report::lacks_a_worst).then_some(Task::Fit));
        Study::new(solving, task)
    });
    memo(move || {
        let late = match study.and_then(|study| study.answer.get()) {
            Some(Message::Fitted(late)) => late,
            _ => Vec::new(),
        };
        let reason = |(at, early): (usize, &Option<Diagnostic>)| {
            let why = early.as_ref().or_else(|| late.get(at)?.as_ref());
            why.map(|why| why.message.clone()).unwrap_or_default()
        };
        refusals.read().iter().enumerate().map(reason).collect()
    })
}

pub fn method(work: Work) -> AnyView {
    let current = position(work);
    let reasons = reasons(work);
    let reason = move |at: usize| live(move || reasons.read()[at].clone());
    // Whether a method fits; `None` if it is not listed.
    let fits = move |at: usize| {
        work.with_model(|model| is_offered(ALL[at], model)).then(|| reasons.read()[at].is_empty())
    };
    let misfits = memo(move || (0..ALL.len()).filter(|at| fits(*at) == Some(false)).count());
    // A method that does not fit can still be chosen: its form is where the problem is made to fit.
    let group = move |label: &'static str, is_fitting: bool| {
        let member = move |at: usize| {
            when(move || fits(at) == Some(is_fitting), move || option(at, current, reason(at)))
        };
        when(
            move || (0..ALL.len()).any(|at| fits(at) == Some(is_fitting)),
            move || {
                view! { <optgroup label=label>{each(Signal::stored(0..ALL.len()), member)}</optgroup> }.into_any()
            },
        )
    };
    let pick = move |event: web_sys::Event| {
        if let Some(about) =
            event_target_value(&event).parse().ok().and_then(|at: usize| ALL.get(at))
        {
            switch(work, about);
        }
    };
    let list = view! {
        <select aria-label="Method" on:change=handler(pick)>
            {group("Fit this problem", true)} {group("Do not fit it as it stands", false)}
        </select>
    };
    let misfit = move |at: usize| {
        when(
            move || fits(at) == Some(false),
            move || view! { <dt>{ALL[at].label}</dt> <dd>{reason(at)}</dd> }.into_any(),
        )
    };
    let explanation = move || {
        let caption = live(move || match misfits.get() {
            1 => "Why one method does not fit".into(),
            count => format!("Why {count} methods do not fit"),
        });
        view! { <details class="misfits"><summary>{caption}</summary> <dl>{each(Signal::stored(0..ALL.len()), misfit)}</dl></details> }.into_any()
    };
    view! {
        <div class="method">
            {labelled(fixed("Method"), "", list.into_any())}
            <p class="aside">{live(move || ALL[current.get()].advice.to_owned())}</p>
            {when(move || { misfits.get() > 0 }, explanation)}
        </div>
    }
    .into_any()
}

fn option(at: usize, current: Signal<usize>, reason: Text) -> AnyView {
    let is_selected = live(move || current.get() == at);
    // The attribute keeps the choice when the option moves to the other group.
    view! { <option value=at.to_string() title=reason selected=is_selected prop:selected=is_selected>{ALL[at].label}</option> }.into_any()
}

/// Takes back what trying the last method did to the problem, and tries this one.
fn switch(work: Work, about: &About) {
    let mut model = untrack(|| work.with_model(Model::clone));
    let opened = work.opened.get_untracked();
    let leaving = chosen(&model).name;
    let is_leaving = |trial: &Trial| chosen(&trial.model).name == leaving;
    let mut tour = TOUR
        .take()
        .filter(|tour| tour.opened == opened && tour.trials.iter().any(is_leaving))
        .unwrap_or_else(|| Tour {
            opened,
            model: model.clone(),
            text: work.text(),
            trials: Vec::new(),
        });
    if let Some(trial) = tour.trials.iter().find(|trial| is_leaving(trial)) {
        trial.withdraw(&mut model);
    }
    let trial = Trial::of(&model, about);
    if trial.model == tour.model {
        work.retype(tour.text.clone());
        work.redrawn.notify();
    } else {
        work.rearrange(|model| *model = trial.model.clone());
    }
    tour.trials.retain(|earlier| chosen(&earlier.model).name != about.name);
    if chosen(&model).name != about.name {
        tour.trials.push(trial);
    }
    TOUR.set(Some(tour));
}
