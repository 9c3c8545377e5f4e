//! The table of targets beside the grid, and who leads in a bilevel problem.

use super::cells::Named;
use super::holder::Holder;
use super::layout::{blank, cell, heading};
use crate::app::reactive::{fixed, handler, live, memo};
use crate::app::state::{App, Work};
use crate::app::widgets::{checkbox, choice, each, labelled, when};
use leptos::prelude::*;
use ratiolab::unstable::frame::Goals;
use ratiolab::unstable::methods::chosen;
use ratiolab::unstable::model::Level;
use ratiolab::unstable::report::figure;
use ratiolab::unstable::studies::choice::has_levels;

/// The table of targets, for the methods that keep them apart from the grid.
pub fn goals(app: App) -> AnyView {
    let work = app.work;
    let kind = move || work.with_model(|model| chosen(model).goals);
    let is_bilevel = memo(move || work.with_model(|model| chosen(model).name == "bilevel"));
    let (has_limits, has_weights) = (
        memo(move || matches!(kind(), Goals::Fuzzy { .. })),
        memo(move || kind() != Goals::Fuzzy { weighted: false }),
    );
    let row = move |named: Named| {
        let holder = Holder(named);
        let name = live(move || work.with_model(|model| named.name(model)));
        let guide = live(move || {
            let range = app.solving.latest.get().and_then(|outcome| {
                outcome.report.objectives.iter().find(|o| o.name == name.get())?.range
            });
            range
                .map(|range| format!("{} to {}", figure(range.worst), figure(range.best)))
                .unwrap_or_default()
        });
        view! {
            <tr>
                <th scope="row" class="side">{name}</th>
                {cell("relation", holder.relation(work))}
                {titled("target", holder.target(work))}
                {when(move || has_limits.get(), move || titled("limit", holder.limit(work)))}
                {when(move || has_weights.get(), move || titled("weight", holder.weight(work)))}
                <td class="guide" data-label="worst to best">{guide}</td>
            </tr>
        }
        .into_any()
    };
    let led = memo(move || {
        work.with_model(|model| {
            (0..model.variables.len())
                .filter(|j| model.variables[*j].led && is_bilevel.get())
                .collect::<Vec<_>>()
        })
    });
    let led_row =
        move |j: usize| when(move || led.read().contains(&j), move || row(Named::Variable(j)));
    let table = move || {
        view! {
            <div class="scroller grid goals whole" on:keydown=handler(super::keys::move_focus)>
                <table aria-label="Targets">
                    <thead>
                        <tr>
                            <th scope="col" class="side">"Goals"</th> {blank()} {heading("target")}
                            {when(move || has_limits.get(), || heading("limit"))}
                            {when(move || has_weights.get(), || heading("weight"))}
                            {heading("worst to best")}
                        </tr>
                    </thead>
                    <tbody>
                        {each(memo(move || 0..work.with_model(|model| model.objectives.len())), move |k| row(Named::Objective(k)))}
                        {each(live(move || 0..led.read().last().map_or(0, |j| j + 1)), led_row)}
                    </tbody>
                </table>
            </div>
        }
        .into_any()
    };
    vec![
        when(move || work.with_model(|model| has_levels(chosen(model))), move || levels(work)),
        when(move || matches!(kind(), Goals::Fuzzy { .. } | Goals::Intervals), table),
    ]
    .into_any()
}

/// A cell that shows its column's heading where rows are drawn as cards.
fn titled(heading: &'static str, content: AnyView) -> AnyView {
    view! { <td data-label=heading>{content}</td> }.into_any()
}

fn levels(work: Work) -> AnyView {
    /// Past this many variables or constraints, the text is the better place to list them.
    const MOST_BOXES: usize = 200;
    let names = live(move || {
        work.with_model(|model| {
            ["—".to_owned()]
                .into_iter()
                .chain(model.objectives.iter().map(|o| o.name.clone()))
                .collect()
        })
    });
    let leader = live(move || {
        work.with_model(|model| model.objective_at(Level::Leader).map_or(0, |k| k + 1))
    });
    let lead = choice(fixed("The leader's objective"), names, leader, move |at| {
        work.rearrange(|model| model.set_leader(at.checked_sub(1)))
    });
    let control = move |j: usize| {
        let is_led = live(move || {
            work.with_model(|model| model.variables.get(j).is_some_and(|variable| variable.led))
        });
        let name = live(move || work.with_model(|model| Named::Variable(j).name(model)));
        checkbox(name, is_led, Box::new(move |led| work.rearrange(|model| model.set_led(j, led))))
    };
    let count = memo(move || 0..work.with_model(|model| model.variables.len().min(MOST_BOXES)));
    let boxes =
        view! { <div role="group" aria-label="The leader controls">{each(count, control)}</div> }
            .into_any();
    let controls =
        labelled(fixed("The leader controls"), "The follower controls the other variables.", boxes);
    let ownership = move |i: usize| {
        let is_owned = live(move || {
            work.with_model(|model| model.constraints.get(i).is_some_and(|row| row.owned))
        });
        let name = live(move || work.with_model(|model| Named::Constraint(i).name(model)));
        let own = move |owned| work.rearrange(|model| model.constraints[i].owned = owned);
        checkbox(name, is_owned, Box::new(own))
    };
    let rows = memo(move || 0..work.with_model(|model| model.constraints.len().min(MOST_BOXES)));
    let owns = move || {
        let boxes =
            view! { <div role="group" aria-label="The leader owns">{each(rows, ownership)}</div> };
        let help = "These bind the leader alone: the follower ignores them when it replies.";
        labelled(fixed("The leader owns"), help, boxes.into_any())
    };
    vec![
        labelled(fixed("The leader's objective"), "The other objective is the follower's.", lead),
        controls,
        when(move || leader.get() > 0 && !rows.get().is_empty(), owns),
    ]
    .into_any()
}
