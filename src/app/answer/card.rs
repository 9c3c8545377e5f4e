//! The selected solution at a glance: its variables, its objectives and the constraints that bind.
//! All of it is always in the page, so that it prints whole.

use super::fractions::Fractions;
use super::shape::{Shaped, is_plain};
use super::{Pane, Topic};
use crate::app::reactive::{Text, effect, fixed, live, memo};
use crate::app::state::Solving;
use crate::app::widgets::{DataTable, button, icon_button, when};
use crate::app::{browser, markup::escape};
use leptos::prelude::*;
use ratiolab::unstable::jobs::Export;
use ratiolab::unstable::report::{Report, Solution, Table, is_zero};
use std::time::Duration;

/// A list of more lines than this takes the card's whole width, in columns.
const MOST_SHORT_LINES: usize = 8;
/// A long list is laid out in groups of this many lines, which fill up to six columns evenly.
const LINES_PER_GROUP: usize = 60;

pub fn card(pane: Pane, fractions: Fractions) -> AnyView {
    let (app, solving) = (pane.app, pane.app.solving);
    let shaped = move |report: &Report, solution: &Solution| {
        let mut card = report.card(solution);
        for book in fractions.books {
            book.read().apply(&mut card.decision);
            book.read().apply(&mut card.objectives);
        }
        Shaped::new(report, solution, card)
    };
    let card = memo(move || solving.with_selected(shaped).unwrap_or_default());
    let count = memo(move || solving.with_report(|report| report.solutions.len()));
    let title = title(solving);
    let steps = move || {
        let step = move |sign, label: &'static str, is_forward: bool| {
            icon_button(sign, fixed(label), "icon", move || {
                let count = count.get_untracked();
                let stride = if is_forward { 1 } else { count - 1 };
                if let Some(row) = untrack(|| solving.selected()) {
                    solving.select((row + stride) % count);
                }
            })
        };
        vec![step("‹", "Previous row", false), step("›", "Next row", true)].into_any()
    };
    let as_csv = move || {
        let table = solving.with_selected(Report::decision_table).unwrap_or_default();
        app.download_results(table.title.clone(), Export::Csv(table));
    };
    let as_latex = move || {
        let tables = card.read_untracked().tables();
        app.download_results(title.get_untracked(), Export::Latex(tables));
    };
    let lines = memo(move || solving.with_report(most_lines));
    let parts = memo(move || {
        let (card, [variables, objectives, constraints]) = (card.read(), lines.get());
        card.spreads_markup()
            + &part(&card.plain.decision, variables)
            + &part(&card.plain.objectives, objectives)
            + &part(&card.plain.binding, constraints)
            + &part(&card.families, card.families.rows.len())
    });
    lay_out_groups(parts);
    let note = move || view! { <p class="aside" role="status">{fractions.note()}</p> }.into_any();
    view! {
        <section class="block solution" aria-label="Selected solution">
            <header>
                <h3>{title}</h3>
                {when(move || { count.get() > 1 }, steps)}
                {icon_button("CSV", fixed("Decision as CSV"), "small", as_csv)}
                {icon_button("LaTeX", fixed("Selected solution as LaTeX"), "small", as_latex)}
            </header>
            <div class="parts" inner_html=parts></div>
            <footer>
                <div class="standing">{pane.prover.mark(move || pane.explain(Topic::Proof))}</div>
                {fractions.switch()}
                {button("Why?", "", move || pane.explain(Topic::Prices))}
            </footer>
            {when(move || fractions.is_on.get(), note)}
        </section>
    }
    .into_any()
}

/// Lays out the long lists' groups one at a time, since all at once would freeze the page.
fn lay_out_groups(parts: Text) {
    const PAUSE: Duration = Duration::from_millis(50);
    let step = Trigger::new();
    effect(move || {
        parts.track();
        step.track();
        let lay_out_next = move || {
            if let Some(group) = browser::select(".solution .long tbody:not(.laid)") {
                group.set_class_name("laid");
                step.notify();
            }
        };
        if let Ok(timer) = set_timeout_with_handle(lay_out_next, PAUSE) {
            on_cleanup(move || timer.clear());
        }
    });
}

/// Which solution is selected.
pub fn title(solving: Solving) -> Text {
    live(move || match (solving.selected(), solving.with_report(Report::own_rows)) {
        _ if let Some([a, b]) = solving.between() => {
            format!("Between rows {} and {}", a + 1, b + 1)
        }
        (Some(row), count) if row >= count => "The nearest to the wish".into(),
        (Some(row), count @ 2..) => {
            let is_preferred = solving.with_report(|report| report.preferred == Some(row));
            format!("Row {} of {count}{}", row + 1, if is_preferred { ", preferred" } else { "" })
        }
        _ => "The solution".into(),
    })
}

/// The most lines that each part has in any solution. The card keeps room for them, so that the
/// plot below does not move under the pointer when another solution is selected.
fn most_lines(report: &Report) -> [usize; 3] {
    let mut most = [0, report.objectives.len(), 0];
    for solution in &report.solutions {
        let amounts = report.variables.iter().zip(&solution.x).filter(|(name, _)| is_plain(name));
        let used = amounts.clone().filter(|(_, value)| !is_zero(**value)).count();
        let sides = report.sides.iter().zip(&solution.slacks);
        let binding = sides.filter(|(side, slack)| **slack == 0.0 && is_plain(&side.name)).count();
        // The note on variables that are 0 takes a line.
        most[0] = most[0].max(used + usize::from(used < amounts.count()));
        most[2] = most[2].max(binding);
    }
    most
}

fn part(table: &Table, lines: usize) -> String {
    if table.rows.is_empty() && table.note.is_empty() {
        return String::new();
    }
    let title = escape(&table.title);
    let rows = if table.rows.is_empty() {
        String::new()
    } else {
        DataTable::markup(table, LINES_PER_GROUP)
    };
    let note = format!("<p class=\"aside\">{}</p>", escape(&table.note));
    if lines <= MOST_SHORT_LINES {
        return format!(
            "<div class=\"part\" style=\"--lines:{lines}\"><h4>{title}</h4>{rows}{note}</div>"
        );
    }
    // A long list scrolls, so its length and its note come first.
    let frame = format!("class=\"part long\" tabindex=\"0\" role=\"group\" aria-label=\"{title}\"");
    format!("<div {frame}><h4>{title} ({})</h4>{note}{rows}</div>", table.rows.len())
}
