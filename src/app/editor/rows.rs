//! One objective or constraint of the grid. A ratio takes two lines, drawn as a fraction.

use super::cells::{CONSTANT, Line, Named, Slot, VALUE, number_field};
use super::holder::Holder;
use super::layout::{Grid, blank, slot, space, tail, tall_tail};
use super::removal::{denominator_remover, remover};
use crate::app::browser;
use crate::app::reactive::{Text, fixed, live, memo};
use crate::app::widgets::{choice, icon_button, when};
use leptos::prelude::*;
use ratiolab::unstable::model::{Direction, Model, Number, Relation};

fn row(grid: Grid, line: Line, class: Text, side: Vec<AnyView>, end: AnyView) -> AnyView {
    let work = grid.app.work;
    let coefficients = grid.across(move |j| {
        grid.under(j, "cell part", number_field(work, line, Slot::Coefficient(j), Some(j)))
    });
    view! { <tr class=class data-line=line.code().to_string()><td class="side"><div>{side}</div></td> {coefficients} {end}</tr> }.into_any()
}

/// The constant in its own column, where there is one.
fn constant_cell(grid: Grid, line: Line) -> AnyView {
    let cell = move || {
        let field = number_field(grid.app.work, line, Slot::Constant, Some(CONSTANT));
        view! { <td class="part constant" data-label="constant">{field}</td> }.into_any()
    };
    when(move || grid.has_constants.get(), cell)
}

/// The constant above the right sides, where it has no column.
fn constant_slots(grid: Grid, line: Line) -> AnyView {
    let slots = move || {
        let field = number_field(grid.app.work, line, Slot::Constant, Some(VALUE));
        vec![space("relation part"), slot("value part", "constant", field)].into_any()
    };
    when(move || !grid.has_constants.get(), slots)
}

/// A row with its ÷ button, and under it the denominator if it has one.
struct Fraction {
    grid: Grid,
    named: Named,
    line: Line,
    is_ratio: Signal<bool>,
}

impl Fraction {
    fn new(grid: Grid, named: Named, line: Line) -> Self {
        let has_denominator = move |model: &Model| line.denominator().linear(model).is_some();
        Self {
            grid,
            named,
            line,
            is_ratio: memo(move || grid.app.work.with_model(has_denominator)),
        }
    }

    fn view(
        self,
        before_name: AnyView,
        end: AnyView,
        lower_end: fn(Grid, Line) -> AnyView,
    ) -> AnyView {
        let Self { grid, named, line, is_ratio } = self;
        let work = grid.app.work;
        let lower = line.denominator();
        let divide = move || {
            work.rearrange(|model| line.set_ratio(model, true));
            browser::focus_soon(vec![format!("{} input", lower.selector())]);
        };
        let divider =
            move || icon_button("÷", named.label(work, "Make a ratio of"), "icon ratio", divide);
        let side =
            vec![before_name, named.name_field(work), when(move || !is_ratio.get(), divider)];
        let class = live(move || {
            format!("{} {}", named.kind(), if is_ratio.get() { "numerator" } else { "" })
        });
        let denominator = move || {
            let words = view! { <span class="per">"divided by"</span> }.into_any();
            let side = vec![words, denominator_remover(grid.app, named, line)];
            row(grid, lower, grid.class(fixed("denominator"), named), side, lower_end(grid, lower))
        };
        let upper = row(grid, line, grid.class(class, named), side, end);
        view! { <tbody class="entry">{upper} {when(move || is_ratio.get(), denominator)}</tbody> }
            .into_any()
    }
}

pub fn objective(grid: Grid, k: usize) -> AnyView {
    let work = grid.app.work;
    let (named, line) = (Named::Objective(k), Line::Numerator(k));
    let holder = Holder(named);
    let has_goal = move || work.with_model(|model| holder.goal(model).is_some());
    let goal = move || {
        vec![
            slot("relation", "", holder.relation(work)),
            slot("value", "target", holder.target(work)),
            slot("narrow", "weight", holder.weight(work)),
            slot("narrow", "priority", holder.priority(work)),
        ]
        .into_any()
    };
    let slots = vec![
        constant_slots(grid, line),
        when(move || grid.is_ranked.get(), goal),
        slot("last", "", remover(grid.app, named)),
    ];
    let lower_end = |grid, line| {
        let slots = vec![constant_slots(grid, line), space("last")];
        vec![constant_cell(grid, line), tail(slots)].into_any()
    };
    Fraction::new(grid, named, line).view(
        when(move || !(grid.is_ranked.get() && has_goal()), move || direction(grid, k)),
        vec![constant_cell(grid, line), tail(slots)].into_any(),
        lower_end,
    )
}

fn direction(grid: Grid, k: usize) -> AnyView {
    const DIRECTIONS: [Option<Direction>; 3] =
        [Some(Direction::Maximize), Some(Direction::Minimize), None];
    let work = grid.app.work;
    let current = move |model: &Model| {
        DIRECTIONS
            .iter()
            .position(|direction| Some(*direction) == model.objectives.get(k).map(|o| o.direction))
    };
    let chosen = live(move || work.with_model(current).unwrap_or(0));
    let options = live(move || {
        ["max", "min", "—"].into_iter().take(chosen.get().max(1) + 1).map(String::from).collect()
    });
    choice(Named::Objective(k).label(work, "Direction of"), options, chosen, move |at| {
        work.edit("", |model| model.objectives[k].direction = DIRECTIONS[at])
    })
}

pub fn constraint(grid: Grid, i: usize) -> AnyView {
    let work = grid.app.work;
    let (named, line) = (Named::Constraint(i), Line::Constraint(i));
    let fraction = Fraction::new(grid, named, line);
    let is_ratio = fraction.is_ratio;
    let chosen = memo(move || {
        match work.with_model(|model| model.constraints.get(i).map(|row| row.relation)) {
            Some(Relation::AtLeast(_)) => 1,
            Some(Relation::Equal(_)) => 2,
            Some(Relation::Between(..)) => 3,
            _ => 0,
        }
    });
    let relation = choice(
        named.label(work, "Relation of"),
        Signal::stored(["≤", "≥", "=", "in"].map(String::from).into()),
        chosen,
        move |at| work.edit("", |model| relate(&mut model.constraints[i].relation, at)),
    );
    let floor = move || {
        let field = slot("value", "from", number_field(work, line, Slot::Floor, None));
        vec![field, slot("to", "", "to".into_any())].into_any()
    };
    let slots = vec![
        slot("relation", "", relation),
        when(move || chosen.get() == 3, floor),
        slot("value", "right side", number_field(work, line, Slot::RightSide, Some(VALUE))),
        when(move || grid.is_ranked.get(), || vec![space("narrow"), space("narrow")].into_any()),
        slot("last", "", remover(grid.app, named)),
    ];
    let end = vec![
        when(move || is_ratio.get(), move || constant_cell(grid, line)),
        when(move || grid.has_constants.get() && !is_ratio.get(), blank),
        // The relation stands level with the bar of the fraction.
        tall_tail(live(move || if is_ratio.get() { "2" } else { "1" }.to_owned()), slots),
    ];
    fraction.view(().into_any(), end.into_any(), constant_cell)
}

/// Changes to the relation at this position of the list, and keeps what it can of the sides.
fn relate(relation: &mut Relation, at: usize) {
    let (floor, low, high) = match *relation {
        Relation::AtMost(side) => (Number::ZERO, side, side),
        Relation::AtLeast(side) | Relation::Equal(side) => (side, side, side),
        Relation::Between(low, high) => (low, low, high),
    };
    *relation = [
        Relation::AtMost(high),
        // A lower end of 0 is only what choosing "in" put there.
        Relation::AtLeast(if low.is_zero() { high } else { low }),
        Relation::Equal(high),
        Relation::Between(floor, high),
    ][at];
}
