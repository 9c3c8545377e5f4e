//! Tables as terminal text, CSV and LaTeX. Users' names stay text in each.

mod latex;
mod letters;

pub use latex::latex;

use super::{Cell, Table};
use crate::model::exact_text;
use crate::tolerance::PLAIN_SIZES;

pub fn plain(table: &Table) -> String {
    let printable = |text: &String| text.replace(char::is_control, " ");
    let texts: Vec<Vec<String>> =
        table.texts().iter().map(|row| row.iter().map(printable).collect()).collect();
    let layout: Vec<(usize, bool)> = (0..table.headers.len())
        .map(|j| {
            (texts.iter().map(|row| row[j].chars().count()).max().unwrap_or(0), table.is_numeric(j))
        })
        .collect();
    let mut out = format!("{}\n", table.title);
    for row in &texts {
        let mut line = String::new();
        for (text, (width, is_numeric)) in row.iter().zip(&layout) {
            let padding = " ".repeat(width - text.chars().count());
            line.extend(if *is_numeric { ["  ", &padding, text] } else { ["  ", text, &padding] });
        }
        out.extend([line.trim_end(), "\n"]);
    }
    out
}

/// Numbers keep every digit. Text that a spreadsheet would run as a formula gets a leading `'`.
pub fn csv(table: &Table) -> String {
    let field = |cell: &Cell| match cell {
        Cell::Empty => String::new(),
        Cell::Text(text) => inert(text),
        Cell::Number(value) if !value.is_finite() => String::new(),
        Cell::Number(value) if PLAIN_SIZES.contains(&value.abs()) => value.to_string(),
        Cell::Number(value) => exact_text(*value),
    };
    let headers: Vec<String> = table.headers.iter().map(|header| inert(header)).collect();
    // A field with the comment sign is quoted, and some spreadsheets split at this one.
    let mut writer = csv::WriterBuilder::new().comment(Some(b';')).from_writer(Vec::new());
    for record in
        [headers].into_iter().chain(table.rows.iter().map(|row| row.iter().map(field).collect()))
    {
        // Writing to memory fails only on uneven rows, which a table cannot have.
        let _ = writer.write_record(record);
    }
    String::from_utf8(writer.into_inner().unwrap_or_default()).unwrap_or_default()
}

fn inert(text: &str) -> String {
    let could_run =
        text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    // A tab parts cells when the text is pasted.
    let text = text.replace('\t', " ");
    if could_run { format!("'{text}") } else { text }
}
