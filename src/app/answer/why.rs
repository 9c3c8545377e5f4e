//! The Why tab: what the selected solution's constraints are worth, its proof, and a check of any point.

use super::inquiry::{Asked, Inquiry};
use super::{Pane, Topic, card, check, response, tornado};
use crate::app::markup::escape;
use crate::app::plots::Figure;
use crate::app::reactive::{effect, fixed, handler, live, memo};
use crate::app::widgets::{DataTable, Selection, button, choice, labelled, when};
use leptos::prelude::*;
use ratiolab::unstable::explain::{Question, Reply};
use ratiolab::unstable::report::{Influence, Response, Sensitivity, Status, Table};

/// More sentences than this are shown on request.
const FIRST_SENTENCES: usize = 4;

/// A curve, or why there is none, with the names of its row and its figure.
type NamedCurve = (Result<Response, String>, [String; 2]);

pub fn why(pane: Pane) -> AnyView {
    let solving = pane.app.solving;
    let has_solution = move || solving.with_selected(|_, _| ()).is_some();
    let has_claim =
        move || has_solution() || solving.with_report(|report| report.status == Status::Infeasible);
    // The topic that a link led to comes first.
    let topics = move |is_first: bool| {
        let is_here = move |topic: Topic| (pane.topic.get() == topic) == is_first;
        vec![
            when(
                move || is_here(Topic::Proof) && has_claim(),
                move || pane.prover.section(pane.app),
            ),
            when(move || is_here(Topic::Check), move || check::check(pane)),
        ]
    };
    let none = || {
        view! { <p class="aside">"There is no solution, so there are no prices."</p> }.into_any()
    };
    view! {
        {topics(true)}
        {when(has_solution, move || Prices::new(pane).view())}
        {when(move || !has_solution(), none)}
        {topics(false)}
    }
    .into_any()
}

#[derive(Clone, Copy)]
struct Prices {
    pane: Pane,
    inquiry: Inquiry,
    /// The name of the row whose curve the user asked for.
    picked: RwSignal<Option<String>>,
}

/// `content` is dimmed while it is not about the question as it now stands.
fn dimmed(inquiry: Inquiry, content: AnyView) -> AnyView {
    let class =
        live(move || if inquiry.is_answered() { "results" } else { "results stale" }.to_owned());
    let crash = move || {
        view! { <p class="callout">{inquiry.mishap()} " " {button("Run it again", "link", move || inquiry.again.notify())}</p> }.into_any()
    };
    view! { <div class=class>{when(move || inquiry.has_crashed(), crash)} {content}</div> }
        .into_any()
}

impl Prices {
    fn new(pane: Pane) -> Self {
        let question = || Question::Prices { probes: false };
        let inquiry = Inquiry::new(move || Asked::of_selected(pane.app.solving, question()));
        Self { pane, inquiry, picked: RwSignal::new(None) }
    }

    fn with<T: Default>(self, read: impl FnOnce(&Sensitivity) -> T) -> T {
        let found = self.inquiry.latest(|_, reply| match reply {
            Reply::Prices(Ok(sensitivity), _) => Some(read(sensitivity)),
            _ => None,
        });
        found.unwrap_or_default()
    }

    /// What keeps the prices, or their ranges, from being shown.
    fn remark(self) -> String {
        let inquiry = self.inquiry;
        let reason = inquiry.latest(|_, reply| match reply {
            Reply::Prices(found, _) => Some(found.as_ref().err().cloned()),
            _ => None,
        });
        let lacks_range = self.with(|own| own.constraints.iter().any(|row| row.range.is_none()));
        match reason {
            Some(Some(reason)) => format!("There are no prices. {reason}"),
            _ if !inquiry.is_asked() => "The prices follow when the search has ended.".into(),
            None if !inquiry.has_crashed() => "Working out the prices…".into(),
            _ if lacks_range && inquiry.is_busy.get() => "Working out the ranges…".into(),
            _ if lacks_range => "Some ranges were not found in time, and are left out.".into(),
            _ => String::new(),
        }
    }

    fn view(self) -> AnyView {
        let app = self.pane.app;
        let row = memo(move || {
            let picked = self.picked.get();
            self.with(|own| {
                let named =
                    own.constraints.iter().position(|row| Some(&row.name) == picked.as_ref());
                named.or_else(|| own.dearest())
            })
        });
        let selection = Selection {
            row,
            select: Callback::new(move |row| self.pick(row)),
            preferred: Signal::stored(None),
            passes: Signal::stored(Vec::new()),
        };
        let table =
            move |make: fn(&Sensitivity) -> Table| DataTable::new(app, move || self.with(make));
        let content = view! {
            {self.sentences()}
            <p class="held">{live(move || self.with(Sensitivity::held_words))}</p>
            <p class="remark" role="status">{live(move || self.remark())}</p>
            {table(Sensitivity::constraint_table).selectable(selection).view()}
            {table(Sensitivity::variable_table).view()}
        };
        view! {
            <section class="topic" aria-label="Prices">
                <header><h2>{card::title(app.solving)} ": what a change is worth"</h2></header>
                {dimmed(self.inquiry, content.into_any())}
                {when(move || row.get().is_some(), move || self.curve(row))}
            </section>
            {self.influences()}
        }
        .into_any()
    }

    fn pick(self, row: usize) {
        self.picked.set(untrack(|| self.with(|own| Some(own.constraints.get(row)?.name.clone()))));
    }

    fn sentences(self) -> AnyView {
        let sentences = memo(move || self.with(Sensitivity::sentences));
        let is_whole = RwSignal::new(false);
        // A button that shows one more line would save no room.
        let is_long = move || sentences.read().len() > FIRST_SENTENCES + 1;
        let items = live(move || {
            let is_cut = is_long() && !is_whole.get() && !self.pane.app.is_printing.get();
            let sentences = sentences.read();
            let shown = sentences.iter().take(if is_cut { FIRST_SENTENCES } else { usize::MAX });
            shown.map(|sentence| format!("<li>{}</li>", escape(sentence))).collect::<String>()
        });
        let caption = live(move || match is_whole.get() {
            true => "Show fewer".into(),
            false => {
                format!("Show {} more", sentences.read().len().saturating_sub(FIRST_SENTENCES))
            }
        });
        let toggle = move || {
            view! { <button type="button" class="link again" on:click=handler(move |_| is_whole.set(!is_whole.get_untracked()))>{caption}</button> }.into_any()
        };
        view! { <ul class="sentences" inner_html=items></ul> {when(is_long, toggle)} }.into_any()
    }

    fn curve(self, row: Signal<Option<usize>>) -> AnyView {
        let app = self.pane.app;
        let inquiry = Inquiry::new(move || {
            // A row's number is that of the prices, so they must be of this text.
            let row = row.get().filter(|_| self.inquiry.is_answered())?;
            Asked::of_selected(app.solving, Question::Response(row))
        });
        // The names are taken as a curve arrives, so that a dimmed one keeps its own.
        let drawn: RwSignal<Option<NamedCurve>> = RwSignal::new(None);
        effect(move || {
            let curve = inquiry.current(|reply| match reply {
                Reply::Response(curve) => Some(curve.clone()),
                _ => None,
            });
            let names = self.with(|own| {
                Some([own.constraints.get(row.get()?)?.label.clone(), own.figure.clone()])
            });
            if let Some(found) = curve.zip(names) {
                drawn.set(Some(found));
            }
        });
        let draw = move |width| match &*drawn.read() {
            Some((Ok(curve), names)) => response::draw(curve, names, width),
            _ => Default::default(),
        };
        let kinks = move || match &*drawn.read() {
            Some((Ok(curve), [row, figure])) => curve.kink_table(row, figure),
            _ => Table::default(),
        };
        let remark = live(move || match &*drawn.read() {
            Some((Ok(_), _)) => String::new(),
            Some((Err(_), _)) => "This curve could not be worked out.".into(),
            None if inquiry.has_crashed() => String::new(),
            None => "Working out the curve…".into(),
        });
        let plot = move || Figure::new("The best value against the right side").view(draw, None);
        let labels = memo(move || {
            self.with(|own| own.constraints.iter().map(|row| row.label.clone()).collect())
        });
        let chosen = live(move || row.get().unwrap_or(0));
        let list = choice(fixed("Constraint to move"), labels, chosen, move |row| self.pick(row));
        let content = view! {
            {when(move || matches!(*drawn.read(), Some((Ok(_), _))), plot)}
            <p class="remark">{remark}</p>
            {DataTable::new(app, kinks).view()}
        };
        view! {
            <div class="inline">{labelled(fixed("Move the right side of"), "", list)}</div>
            {dimmed(inquiry, content.into_any())}
        }
        .into_any()
    }

    fn influences(self) -> AnyView {
        let influences = memo(move || {
            let found = self.inquiry.latest(|_, reply| match reply {
                Reply::Prices(_, influences) => Some(influences.clone()),
                _ => None,
            });
            found.unwrap_or_default()
        });
        let section = move || {
            let chart = Figure::new("How much each number would narrow its objective")
                .view(move |width| tornado::draw(&influences.read(), width), None);
            let content = view! {
                <p>{live(move || influences.read().first().map(Influence::sentence).unwrap_or_default())}</p>
                {chart}
                {DataTable::new(self.pane.app, move || Influence::table(&influences.read())).view()}
            };
            view! {
                <section class="topic" aria-label="Uncertain data">
                    <header><h2>"Which uncertain number to measure"</h2></header>
                    {dimmed(self.inquiry, content.into_any())}
                </section>
            }
            .into_any()
        };
        when(move || !influences.read().is_empty(), section)
    }
}
