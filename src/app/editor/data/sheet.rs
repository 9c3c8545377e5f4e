//! A table or a list as a small spreadsheet. Its labels are the members of its sets.

use super::pasting;
use crate::app::browser;
use crate::app::editor::cells::{NAME, spelt};
use crate::app::editor::keys;
use crate::app::editor::layout::{NAMES_WIDTH, cell, gap, scroller_classes, spacer};
use crate::app::reactive::{Text, fixed, handler, live, memo};
use crate::app::state::Work;
use crate::app::widgets::{Field, Viewport, each, icon_button, when};
use leptos::prelude::*;
use ratiolab::unstable::formats::language::{Edited, Sheet, Written};

/// A name at the edge of a sheet.
#[derive(Clone, Copy)]
enum Label {
    Corner,
    Column(usize),
    /// The row, and which of its sets.
    Row(usize, usize),
}

impl Label {
    /// Its set if it is a member, and its text.
    fn of(self, sheet: &Sheet) -> (Option<&String>, &str) {
        let (set, text) = match self {
            Self::Corner if sheet.column_set.is_some() => (None, Some(&sheet.name)),
            Self::Corner => (None, sheet.row_sets.first()),
            Self::Column(column) => (sheet.column_set.as_ref(), sheet.columns.get(column)),
            Self::Row(row, at) => {
                (sheet.row_sets.get(at), sheet.labels.get(row).and_then(|labels| labels.get(at)))
            }
        };
        (set, text.map_or("", String::as_str))
    }

    fn words(self, sheet: &Sheet) -> String {
        let name = &sheet.name;
        match self {
            Self::Corner => format!("Name in the corner of table {}", sheet.statement + 1),
            Self::Column(_) if sheet.is_list => format!("Name of list {}", sheet.statement + 1),
            Self::Column(column) => format!("Column {} of {name}", column + 1),
            Self::Row(row, 0) => format!("Row {} of {name}", row + 1),
            Self::Row(row, at) => format!("Row {} of {name}, label {}", row + 1, at + 1),
        }
    }
}

#[derive(Clone, Copy)]
struct Table {
    work: Work,
    sheet: Signal<Sheet>,
    viewport: Viewport,
}

pub fn sheet(work: Work, sheet: Signal<Sheet>) -> AnyView {
    let viewport = Viewport::new();
    viewport.watch();
    let table = Table { work, sheet, viewport };
    let height = memo(move || sheet.read().labels.len());
    let width = memo(move || sheet.read().columns.len());
    let rows = memo(move || viewport.rows(height.get(), viewport.row()));
    let columns = memo(move || viewport.columns(width.get(), NAMES_WIDTH));
    let across = move |draw: Box<dyn Fn(usize) -> AnyView + Send + Sync>| {
        let before = live(move || columns.get().start);
        let after = live(move || width.get().saturating_sub(columns.get().end));
        vec![gap(width, before), each(columns, draw), gap(width, after)].into_any()
    };
    let heading = move |column: usize| {
        view! { <th scope="col" class="cell"><div class="heading">{table.label(Label::Column(column))}</div></th> }.into_any()
    };
    let sets = memo(move || 0..sheet.read().row_sets.len());
    let row = move |row: usize| {
        let labels = each(sets, move |at| table.label(Label::Row(row, at)));
        let cells = across(Box::new(move |column| cell("cell", table.field(row, column))));
        view! { <tr data-row=row.to_string()><th scope="row" class="side"><div>{labels}</div></th> {cells}</tr> }.into_any()
    };
    let classes = memo(move || scroller_classes(viewport, width.get(), height.get()));
    let title = table.text(Box::new(signature));
    let on_paste = move |event| pasting::paste(work, &sheet.get_untracked(), &event);
    view! {
        <section class="array" data-statement=table.text(Box::new(|sheet| sheet.statement.to_string()))>
            <header>
                <code>{title}</code>
                {each(sets, move |at| table.row_adder(at))}
                {when(move || !sheet.read().is_list, move || table.column_adder())}
            </header>
            <div
                class=classes
                node_ref=viewport.node
                on:scroll=handler(move |_| viewport.measure())
                on:keydown=handler(keys::move_focus)
                on:focusin=handler(keys::uncover)
                on:paste=handler(on_paste)
            >
                <table aria-label=title>
                    <thead><tr><th scope="col" class="side"><div>{table.label(Label::Corner)}</div></th> {across(Box::new(heading))}</tr></thead>
                    <tbody>
                        {spacer(viewport, live(move || rows.get().start))}
                        {each(rows, row)}
                        {spacer(viewport, live(move || height.get().saturating_sub(rows.get().end)))}
                    </tbody>
                </table>
            </div>
        </section>
    }
    .into_any()
}

/// How formulas name what the sheet holds, such as `cost[plants, markets]`.
fn signature(sheet: &Sheet) -> String {
    let sets = sheet.row_sets.join(", ");
    match &sheet.column_set {
        Some(last) => format!("{}[{sets}, {last}]", sheet.name),
        None if sheet.is_list => format!("{}[{sets}]", sheet.name),
        None => format!("data {sets}"),
    }
}

fn cell_name(sheet: &Sheet, row: usize, column: usize) -> Option<String> {
    let (members, heading) = (sheet.labels.get(row)?.join(", "), sheet.columns.get(column)?);
    Some(match sheet.column_set {
        Some(_) => format!("{}[{members}, {heading}]", sheet.name),
        None => format!("{heading}[{members}]"),
    })
}

/// A name that the text does not hold yet.
pub fn fresh_name(written: &Written, stem: &str) -> String {
    let mut names = (1..).map(|number| format!("{stem}{number}"));
    names.find(|name| !written.text.contains(name)).unwrap_or_default()
}

impl Table {
    fn text(self, read: Box<dyn Fn(&Sheet) -> String + Send + Sync>) -> Text {
        live(move || read(&self.sheet.read()))
    }

    fn statement(self) -> usize {
        self.sheet.read_untracked().statement
    }

    fn field(self, row: usize, column: usize) -> AnyView {
        let name = move |sheet: &Sheet| cell_name(sheet, row, column).unwrap_or_default();
        let value = move |sheet: &Sheet| {
            sheet.cells.get(row).and_then(|cells| cells.get(column)).cloned().unwrap_or_default()
        };
        let set = move |written: &Written, text: &str| {
            written.set_cell(self.statement(), row, column, &spelt(text)?)
        };
        Field::revising(self.work, self.text(Box::new(name)), self.text(Box::new(value)), set)
            .placeholder(fixed("0"))
            .column(column)
            .view(self.work)
    }

    fn label(self, label: Label) -> AnyView {
        let rename = move |written: &Written, new: &str| match label
            .of(&written.sheet(self.statement()).unwrap_or_default())
        {
            (Some(set), old) => written.rename_member(set, old, new),
            (None, old) => written.rename(old, new),
        };
        let (class, column) = match label {
            Label::Corner => ("name corner", NAME),
            Label::Column(column) => ("name variable", column),
            Label::Row(_, at) => ("name", NAME - at),
        };
        let words = self.text(Box::new(move |sheet| label.words(sheet)));
        let value = self.text(Box::new(move |sheet| label.of(sheet).1.into()));
        let field = Field::revising(self.work, words, value, rename).class(class).column(column);
        let removal = self.text(Box::new(move |sheet| {
            format!("Remove {} from {}", label.of(sheet).1, sheet.name)
        }));
        let remover = move || icon_button("×", removal, "icon remove", move || self.remove(label));
        // The corner of a list names its set, which goes with the last table that uses it.
        let is_removable =
            move || !matches!(label, Label::Corner) || self.sheet.read().column_set.is_some();
        vec![field.view(self.work), when(is_removable, remover)].into_any()
    }

    fn remove(self, label: Label) {
        let (written, sheet) = (self.work.written(), self.sheet.get_untracked());
        let (set, name) = label.of(&sheet);
        let edited = match (set, label) {
            (Some(set), _) => written.remove_member(set, name),
            (None, Label::Column(column)) if !sheet.is_list => {
                written.remove_column(sheet.statement, column)
            }
            _ => written.remove_statement(sheet.statement),
        };
        if self.work.restructure(edited, &format!("{name} was removed.")) {
            browser::focus_soon(vec![format!("{} .add", self.selector()), ".add.formula".into()]);
        }
    }

    fn selector(self) -> String {
        format!("[data-statement=\"{}\"]", self.statement())
    }

    /// Takes the edit, and goes to the last row's or the last column's label.
    fn grow(self, edited: Edited, is_row: bool) {
        if !self.work.restructure(edited, "") {
            return;
        }
        let sheet = self.sheet.get_untracked();
        let (rows, columns) = (sheet.labels.len(), sheet.columns.len());
        let last = match is_row {
            true => format!("[data-row=\"{}\"] input", rows.saturating_sub(1)),
            false => format!("thead [data-column=\"{}\"]", columns.saturating_sub(1)),
        };
        let selector = format!("{} {last}", self.selector());
        browser::soon(Box::new(move || {
            let left = (!is_row).then_some(columns as f64 * Viewport::COLUMN);
            self.viewport.jump(left, is_row.then_some(rows as f64 * Viewport::COLUMN));
            browser::focus_soon(vec![selector]);
        }));
    }

    fn row_adder(self, at: usize) -> AnyView {
        let set = move |sheet: &Sheet| sheet.row_sets.get(at).cloned().unwrap_or_default();
        let words = move |sheet: &Sheet| format!("Add to the {} of {}", set(sheet), sheet.name);
        icon_button("+ Row", self.text(Box::new(words)), "small add", move || {
            let set = set(&self.sheet.read_untracked());
            self.grow(self.work.written().add_member(&set, None), true);
        })
    }

    fn column_adder(self) -> AnyView {
        let words = |sheet: &Sheet| {
            format!(
                "Add to the {} of {}",
                sheet.column_set.as_deref().unwrap_or("columns"),
                sheet.name
            )
        };
        icon_button("+ Column", self.text(Box::new(words)), "small add", move || {
            let (written, set) = (self.work.written(), self.sheet.get_untracked().column_set);
            let edited = match set {
                Some(set) => written.add_member(&set, None),
                None => written.add_column(self.statement(), &fresh_name(&written, "column")),
            };
            self.grow(edited, false);
        })
    }
}
