//! Tables as markup, which is much quicker to draw than a view for each cell.

use crate::app::markup::escape;
use ratiolab::unstable::report::{Cell, Role, Table};
use std::fmt::Write;

/// How the cells of one column are set.
pub struct Layout {
    column: usize,
    class: &'static str,
    decimals: Option<usize>,
}

impl Layout {
    pub fn of(table: &Table, column: usize) -> Self {
        Self { column, class: class_of(table, column), decimals: table.decimals(column) }
    }

    pub fn text(&self, row: &[Cell]) -> String {
        let cell = &row[self.column];
        let text = cell.text(self.decimals);
        let is_figure = cell.number().is_some() || cell.fraction().is_some();
        if is_figure { text.replacen('-', "−", 1) } else { text }
    }

    pub fn write_cell(&self, html: &mut String, text: &str) {
        let _ = write!(html, "<td class=\"{}\">{}</td>", self.class, escape(text));
    }
}

pub fn class_of(table: &Table, column: usize) -> &'static str {
    // The first column stays in view, so it must leave room for the others on a phone.
    let longest = if column == 0 { 20 } else { 36 };
    let is_long =
        |row: &Vec<Cell>| matches!(&row[column], Cell::Text(text) if text.len() > longest);
    match (table.has_figures(column), table.role(column)) {
        (true, Role::End(_)) => "number end",
        (true, _) => "number",
        (false, _) if table.rows.iter().any(is_long) => "prose",
        (false, _) => "",
    }
}

/// A whole table that can be neither sorted nor selected in.
pub fn whole(table: &Table, rows_per_group: usize) -> String {
    let layouts: Vec<Layout> = (0..table.headers.len()).map(|j| Layout::of(table, j)).collect();
    let mut html = format!("<table aria-label=\"{}\"><thead><tr>", escape(&table.title));
    for (layout, header) in layouts.iter().zip(&table.headers) {
        let _ = write!(
            html,
            "<th scope=\"col\" class=\"{}\" data-caption=\"{}\"><span>{}</span></th>",
            layout.class,
            escape(table.caption(layout.column)),
            escape(header)
        );
    }
    html += "</tr></thead><tbody>";
    for (index, row) in table.rows.iter().enumerate() {
        if index > 0 && index % rows_per_group == 0 {
            html += "</tbody><tbody>";
        }
        let _ = write!(html, "<tr data-row=\"{index}\">");
        for layout in &layouts {
            layout.write_cell(&mut html, &layout.text(row));
        }
        html += "</tr>";
    }
    html + "</tbody></table>"
}
