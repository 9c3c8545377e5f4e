//! An answer of several solutions: the plot, the table, and the rows pinned side by side.

mod sliding;
mod turning;
mod wish;

use super::Pane;
use super::filter::Filter;
use crate::app::browser;
use crate::app::plots::front::Beside;
use crate::app::plots::{self, Emphasis, Figure};
use crate::app::reactive::{fixed, handler, live, memo, on_change};
use crate::app::widgets::{DataTable, Selection, button, choice, labelled, when};
use leptos::prelude::*;
use ratiolab::unstable::report::{Cell, Report, Solution, Table, interval_text, is_zero};
use ratiolab::unstable::studies::choice::{Stance, Wish};

pub fn front(pane: Pane) -> AnyView {
    let (app, solving) = (pane.app, pane.app.solving);
    let (filter, axes) = (Filter::new(app), RwSignal::new([0, 1]));
    let count = memo(move || solving.with_report(|report| report.objectives.len()));
    on_change(count, move || axes.set([0, 1]));
    let row = memo(move || solving.selected().filter(|_| solving.between().is_none()));
    let has_curve = memo(move || solving.with_curve(|_| ()).is_some());
    let is_front = memo(move || solving.with_report(|report| report.method == "front"));
    let scatter = scatter(
        pane,
        axes,
        live(move || Emphasis { selected: row.get(), passes: filter.passes.get() }),
        has_curve,
    );
    let axis_choice = move |axis: usize, label: &'static str| {
        let names = live(move || {
            solving.with_report(|report| report.objectives.iter().map(|o| o.name.clone()).collect())
        });
        labelled(
            fixed(label),
            "",
            choice(fixed(label), names, live(move || axes.get()[axis]), move |k| {
                axes.update(|axes| axes[axis] = k)
            }),
        )
    };
    let axis_choices = move || {
        view! { <div class="inline">{axis_choice(0, "Across")} {axis_choice(1, "Up")}</div> }
            .into_any()
    };
    let selection = Selection {
        row,
        select: Callback::new(move |row| solving.select(row)),
        preferred: memo(move || solving.with_report(|report| report.preferred)),
        passes: filter.passes,
    };
    let table =
        move |make: fn(&Report) -> Table| DataTable::new(app, move || solving.with_report(make));
    let overview = move || {
        let space = when(move || count.get() == 3, move || turning::space(solving, filter.passes));
        view! { <div class="abreast">{space} <div>{filter.view(row, pane.ghost)}</div></div> }
            .into_any()
    };
    let pick = move |event: web_sys::MouseEvent| {
        if let Some(row) = browser::index_at(&event, "data-row") {
            solving.select(row);
        }
    };
    view! {
        <div class="picture" on:click=handler(pick)>
            {when(move || { count.get() > 2 }, overview)}
            {when(move || is_front.get() && count.get() > 2, move || wish::wish(app))}
            {scatter}
            {when(move || has_curve.get(), move || sliding::rate(solving))}
        </div>
        {when(move || { count.get() > 2 }, axis_choices)}
        {when(move || is_front.get() && count.get() == 2, move || wish::wish(app))}
        {when(move || is_front.get(), move || super::single::achievements(pane))}
        {table(Report::solution_table).selectable(selection).view()}
        {actions(pane)}
        {DataTable::new(app, move || solving.with_report(|report| side_by_side(report, &pane.pins.rows()))).view()}
        {table(Report::trade_off_table).view()}
        {table(Report::piece_table).view()}
        {table(Report::payoff_table).view()}
        {table(Report::range_table).view()}
    }
    .into_any()
}

fn scatter(
    pane: Pane,
    axes: RwSignal<[usize; 2]>,
    emphasis: Signal<Emphasis>,
    has_curve: Signal<bool>,
) -> AnyView {
    let (solving, figure) = (pane.app.solving, Figure::new("Trade-off between objectives"));
    // A wish is a point only if all of it counts.
    let wish: Signal<Vec<f64>> = memo(move || {
        let is_granted =
            solving.with_report(|r| r.search.front.as_ref().is_some_and(|f| f.has_wish));
        let parts = pane.app.work.with_model(Wish::read).into_iter().flat_map(|wish| wish.0);
        parts.filter(|part| is_granted && part.1 != Stance::GivesWay).map(|part| part.0).collect()
    });
    let drawing = memo(move || {
        let (earlier, shown) = (pane.ghost.report(), solving.shown.get());
        let rates = shown.curve.as_ref().zip(solving.place()).map(|(curve, at)| curve.rates(at));
        let mut beside = Beside {
            earlier: earlier.as_ref().map_or(&[], |earlier| &earlier.solutions),
            curve: shown.curve.as_ref(),
            selected: solving.with_selected(|_, solution| solution.clone()),
            rates: rates.into_iter().flat_map(|r| [r.gaining, r.giving]).flatten().collect(),
            wish: wish.get(),
        };
        beside.rates.dedup();
        plots::front::draw(&shown.report, &beside, axes.get(), &emphasis.read(), figure.width.get())
    });
    let overlay = when(move || has_curve.get(), move || sliding::overlay(pane, figure, drawing));
    figure.view(move |_| drawing.read().0.clone(), Some(overlay))
}

fn actions(pane: Pane) -> AnyView {
    let (solving, pins) = (pane.app.solving, pane.pins);
    let is_pinned = move || solving.selected().is_some_and(|row| pins.rows().contains(&row));
    let caption = live(move || {
        format!(
            "{} row {}",
            if is_pinned() { "Unpin" } else { "Pin" },
            solving.selected().unwrap_or(0) + 1
        )
    });
    let toggle = move |_| {
        if let Some(row) = solving.selected() {
            pins.toggle(row);
        }
    };
    let inspect = move || {
        pane.own_point.set(None);
        pane.tab.set("Check");
    };
    view! {
        <div class="inline actions">
            <button type="button" title="Pinned rows are shown side by side" disabled=live(move || solving.between().is_some()) on:click=handler(toggle)>{caption}</button>
            {button("See its constraints", "", inspect)}
            {when(move || !pins.rows().is_empty(), move || button("Unpin all", "", move || pins.clear()))}
        </div>
    }
    .into_any()
}

fn side_by_side(report: &Report, rows: &[usize]) -> Table {
    let mut table = Table::of_mixed_units("Pinned solutions");
    let solutions: Vec<(usize, &Solution)> =
        rows.iter().filter_map(|row| Some((*row, report.solutions.get(*row)?))).collect();
    if solutions.is_empty() {
        return table;
    }
    let (unused, used): (Vec<usize>, Vec<usize>) = (0..report.variables.len())
        .partition(|j| solutions.iter().all(|(_, solution)| is_zero(solution.x[*j])));
    let name = |j: &usize| report.variables[*j].as_str();
    let objectives = report.objectives.iter().map(|o| o.name.as_str());
    table.column("Quantity", objectives.chain(used.iter().map(name)));
    for (row, solution) in solutions {
        let objectives = solution.objectives.iter().map(|f| {
            if f.low == f.high { f.value.into() } else { interval_text(f.interval()).into() }
        });
        let amounts = used.iter().map(|j| Cell::Number(solution.x[*j]));
        table.column(format!("Row {}", row + 1), objectives.chain(amounts));
    }
    table.note_zeros(&unused.iter().map(name).collect::<Vec<_>>(), " in every pinned row");
    table
}
