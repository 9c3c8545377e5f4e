//! A block of cells pasted from a spreadsheet into the grid.

use super::block::fill;
use super::cells::{GOAL, Line};
use crate::app::state::App;
use leptos::prelude::*;
use ratiolab::unstable::formats::table;
use ratiolab::unstable::model::{Diagnostic, limits};
use web_sys::ClipboardEvent;

/// Takes over a paste of several cells, and gives its text. One cell is left to the browser.
pub fn pasted_block(event: &ClipboardEvent) -> Option<String> {
    let text = event.clipboard_data()?.get_data("text/plain").ok()?;
    let is_block = text.trim_end_matches(['\r', '\n']).contains(['\t', '\n']);
    if is_block {
        event.prevent_default();
    }
    is_block.then_some(text)
}

/// `line` and `column` are those of the field that has the focus.
pub fn paste(app: App, event: &ClipboardEvent, line: Option<Line>, column: Option<usize>) {
    let Some(text) = pasted_block(event) else { return };
    let block = table::cells(&text);
    if table::has_header(&block) {
        return app.open_pasted(&text);
    }
    let mut model = app.work.document.read_untracked().model.clone();
    let before = (model.variables.len(), model.constraints.len());
    let filled = match (line, column) {
        (Some(line), Some(column)) if !is_goal_field(column) => {
            fill(&app.work.written(), &mut model, &block, line, column)
        }
        _ => Err(Diagnostic::error(
            "A block cannot start here.",
            "Click the first coefficient or row name that it should fill.",
        )),
    };
    match filled.and_then(|guess| model.check_size().pop().map_or(Ok(guess), Err)) {
        Ok(guess) => {
            let added = [
                (model.variables.len() - before.0, "variable"),
                (model.constraints.len() - before.1, "constraint"),
            ];
            let added = added.iter().filter(|(count, _)| *count > 0);
            let added: String = added
                .map(|(count, what)| {
                    format!(" {count} new {what}{}.", if *count > 1 { "s" } else { "" })
                })
                .collect();
            if model == app.work.document.read_untracked().model {
                return app.notices.pass("The pasted cells hold what the grid has already.");
            }
            let done = format!("The cells were pasted.{added}{guess}");
            app.work.restructure(app.work.written().with_model(model), &done);
        }
        Err(error) => {
            app.notices.pass(format!("Nothing was pasted. {} {}", error.message, error.hint))
        }
    }
}

fn is_goal_field(column: usize) -> bool {
    (limits::VARIABLES..=GOAL).contains(&column)
}
