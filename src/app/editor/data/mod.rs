//! The part of the form that a grid of coefficients cannot show: parameters, tables and formulas.

mod formulas;
mod parameters;
mod pasting;
mod sheet;
mod typeset;

use crate::app::reactive::{live, memo};
use crate::app::state::{App, Work};
use crate::app::widgets::{each, when};
use leptos::prelude::*;
use ratiolab::unstable::formats::language::Written;

pub fn data(app: App) -> AnyView {
    let work = app.work;
    let parts = move || {
        let sheets = memo(move || work.with_written(Written::sheets));
        let table = move |at: usize| {
            sheet::sheet(work, memo(move || sheets.read().get(at).cloned().unwrap_or_default()))
        };
        vec![
            parameters::parameters(app),
            view! { <div class="arrays">{each(live(move || 0..sheets.read().len()), table)}</div> }
                .into_any(),
            formulas::formulas(work, sheets),
        ]
        .into_any()
    };
    when(move || has_structure(work), parts)
}

pub fn has_structure(work: Work) -> bool {
    work.with_written(Written::has_structure)
}
