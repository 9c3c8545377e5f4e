//! The coefficient grid: a column for each variable, a row for each objective and constraint.

use super::cells::{Line, Named};
use super::data::has_structure;
use super::holder::Holder;
use super::layout::{Grid, blank, heading, is_ranked, scroller_classes, slot, space, spacer};
use super::removal::remover;
use super::sliding::Sliding;
use super::{finder, keys, paste, rows};
use crate::app::browser;
use crate::app::reactive::{fixed, handler, live, memo};
use crate::app::state::App;
use crate::app::widgets::{Viewport, button, choice, each_of, labelled, when};
use leptos::prelude::*;
use ratiolab::unstable::model::{Domain, Goal, Model, Target, limits};

pub fn grid(app: App) -> AnyView {
    let grid = Grid::new(app);
    let is_empty = move || grid.width.get() + grid.objectives.read().len() + grid.lines() == 0;
    let is_shown = move || !(has_structure(app.work) && is_empty());
    vec![when(is_shown, move || coefficients(grid)), formula_goals(grid)].into_any()
}

fn coefficients(grid: Grid) -> AnyView {
    let Grid { app, viewport, .. } = grid;
    let in_view = memo(move || grid.constraints_in_view());
    let start = move |i: usize| grid.starts.read().get(i).copied().unwrap_or(0);
    let constraints = memo(move || in_view.get().filter(|i| start(i + 1) > start(*i)).collect());
    let classes = memo(move || {
        let (width, lines) = (grid.width.get(), grid.lines());
        let is_whole = width <= Viewport::FREE_COLUMNS && lines <= Viewport::FREE_ROWS;
        scroller_classes(viewport, width, lines)
            + if is_whole { " whole" } else { "" }
            + if grid.is_ranked.get() { " ranked" } else { "" }
    });
    let sliding = Sliding::new(app.work);
    let on_focus = move |event: web_sys::FocusEvent| {
        sliding.follow_focus(&event);
        keys::uncover(event);
    };
    let on_key = move |event: web_sys::KeyboardEvent| {
        // AltGr, which some keyboards report as Ctrl and Alt, types letters.
        if event.alt_key()
            && !event.ctrl_key()
            && event.code() == "KeyS"
            && browser::is_within(&event, ".number")
        {
            event.prevent_default();
            sliding.make();
        }
        keys::move_focus(event);
    };
    let on_paste = move |event: web_sys::ClipboardEvent| {
        let line = browser::index_at(&event, "data-line").map(Line::from_code);
        paste::paste(app, &event, line, browser::index_at(&event, "data-column"));
    };
    view! {
        <div
            class=classes
            node_ref=viewport.node
            on:scroll=handler(move |_| viewport.measure())
            on:keydown=handler(on_key)
            on:focusin=handler(on_focus)
            on:paste=handler(on_paste)
        >
            <table aria-label="Coefficients">
                <thead>{headings(grid)}</thead>
                {each_of(grid.objectives, move |k| rows::objective(grid, k))}
                <tbody>
                    <tr class="section"><th scope="row" class="side">"Constraints"</th> {grid.across(|_| blank())} {grid.empty_end()}</tr>
                    {spacer(viewport, live(move || start(in_view.get().start)))}
                </tbody>
                {each_of(constraints, move |i| rows::constraint(grid, i))}
                <tbody>
                    {spacer(viewport, live(move || grid.lines().saturating_sub(start(in_view.get().end))))}
                    <tr class="kinds"><th scope="row" class="side">"Variables are"</th> {grid.across(move |j| variable_kind(grid, j))} {grid.empty_end()}</tr>
                </tbody>
            </table>
        </div>
        <div class="adders">
            {adder(grid, "+ Variable", "add variable", add_variable)}
            {when(move || !grid.is_ranked.get(), move || adder(grid, "+ Objective", "add objective", add_objective))}
            {when(move || grid.is_ranked.get(), move || adder(grid, "+ Goal", "add objective", add_objective))}
            {adder(grid, "+ Constraint", "add constraint", add_constraint)}
            {sliding.button()}
            {finder::finder(grid)}
        </div>
    }
    .into_any()
}

/// Where goals stand in the grid's rows, an objective that a formula makes needs a place for its own.
fn formula_goals(grid: Grid) -> AnyView {
    let work = grid.app.work;
    let objectives = memo(move || {
        let count = work.with_model(|model| model.objectives.len());
        (0..count).filter(|k| grid.is_ranked.get() && !grid.objectives.read().contains(k)).collect()
    });
    each_of(objectives, move |k| {
        let holder = Holder(Named::Objective(k));
        let fields = vec![
            slot("goal-part", "", holder.relation(work)),
            slot("goal-part", "", holder.target(work)),
            slot("goal-part", "weight", holder.weight(work)),
            slot("goal-part", "priority", holder.priority(work)),
        ];
        labelled(holder.0.label(work, "Goal for"), "", fields.into_any())
    })
}

fn headings(grid: Grid) -> AnyView {
    let caption = |class, text: &'static str| slot(class, "", text.into_any());
    let goal = move || {
        vec![caption("value", "target"), caption("narrow", "weight"), caption("narrow", "priority")]
            .into_any()
    };
    let constant = move || caption("value", "constant");
    let right_side = move || caption("value", "right side");
    view! {
        <tr>
            <th scope="col" class="side">{live(move || if grid.is_ranked.get() { "Goals" } else { "Objectives" }.to_owned())}</th>
            {grid.across(move |j| variable_heading(grid, j))}
            {when(move || grid.has_constants.get(), || heading("constant"))}
            <th scope="col" class="tail caption">
                <div>
                    {space("relation")}
                    {when(move || grid.is_ranked.get(), goal)}
                    {when(move || !grid.has_constants.get(), constant)}
                    {when(move || grid.has_constants.get() && !grid.is_ranked.get(), right_side)}
                    {space("last")}
                </div>
            </th>
        </tr>
    }
    .into_any()
}

fn variable_heading(grid: Grid, j: usize) -> AnyView {
    let named = Named::Variable(j);
    view! {
        <th scope="col" class=grid.class(fixed("cell"), named) data-variable=j.to_string()>
            <div class="heading">{named.name_field(grid.app.work)} {remover(grid.app, named)}</div>
        </th>
    }
    .into_any()
}

fn variable_kind(grid: Grid, j: usize) -> AnyView {
    const KINDS: [(&str, Domain, bool); 5] = [
        ("≥ 0", Domain::Real, false),
        ("any sign", Domain::Real, true),
        ("whole ≥ 0", Domain::Integer, false),
        ("any whole", Domain::Integer, true),
        ("0 or 1", Domain::Binary, false),
    ];
    let work = grid.app.work;
    let kind = move |model: &Model| {
        let variable = model.variables.get(j)?;
        KINDS
            .iter()
            .position(|kind| (kind.1, kind.2) == (variable.domain, variable.may_be_negative()))
    };
    let pick = move |at: usize| {
        let (_, domain, is_free) = KINDS[at];
        work.edit("", |model| {
            model.variables[j].domain = domain;
            model.variables[j].free = is_free;
        })
    };
    let options = Signal::stored(KINDS.map(|kind| kind.0.to_owned()).into());
    let chosen = live(move || work.with_model(kind).unwrap_or(0));
    grid.under(j, "cell", choice(Named::Variable(j).label(work, "Kind of"), options, chosen, pick))
}

/// `add` gives what it has added, or `None` if the model is at its limit.
fn adder(
    grid: Grid,
    label: &'static str,
    class: &'static str,
    add: fn(&mut Model) -> Option<Named>,
) -> AnyView {
    button(label, class, move || {
        let mut added = None;
        let work = grid.app.work;
        let edited = work.try_edit("", |model| {
            added = add(model);
            // A text that names no method must go on meaning the Pareto table, but a new one is free.
            let is_second = added == Some(Named::Objective(1)) && untrack(|| work.is_new());
            if is_second && model.settings.method.is_none() {
                model.settings.method = Some("front".into());
            }
        });
        if let Err(error) = edited {
            return work.refuse(&error);
        }
        match added {
            Some(named) => browser::soon(Box::new(move || grid.go_to(named))),
            None => grid.app.notices.pass("The model has as many of these as Ratiolab takes."),
        }
    })
}

fn add_variable(model: &mut Model) -> Option<Named> {
    let j = Some(model.variables.len()).filter(|count| *count < limits::VARIABLES)?;
    model.add_variable();
    Some(Named::Variable(j))
}

fn add_objective(model: &mut Model) -> Option<Named> {
    let k = Some(model.objectives.len()).filter(|count| *count < limits::OBJECTIVES)?;
    model.add_objective();
    if is_ranked(model) {
        model.objectives[k].goal = Some(Goal::new(Target::AtLeast(0.0)));
    }
    Some(Named::Objective(k))
}

fn add_constraint(model: &mut Model) -> Option<Named> {
    let i = Some(model.constraints.len()).filter(|count| *count < limits::CONSTRAINTS)?;
    model.add_constraint();
    Some(Named::Constraint(i))
}
