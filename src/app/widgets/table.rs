//! A table of results: sortable, selectable, exportable, and drawn only where it is in view.

mod body;
mod html;

use super::{Viewport, each, icon_button, when};
use crate::app::reactive::{effect, handler, live, memo};
use crate::app::state::App;
use crate::app::{browser, markup::escape};
use body::Body;
use html::Layout;
use leptos::prelude::*;
use ratiolab::unstable::jobs::Export;
use ratiolab::unstable::report::{Cell, FractionBook, Table};
use ratiolab::unstable::sorting;
use std::cmp::Ordering;
use std::fmt::Write;
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Selection {
    pub row: Signal<Option<usize>>,
    pub select: Callback<usize>,
    pub preferred: Signal<Option<usize>>,
    /// Which rows pass the filter; empty if all do.
    pub passes: Signal<Vec<bool>>,
}

/// The fractions that the tables inside a view show in place of decimals.
#[derive(Clone, Copy)]
struct Books([Signal<FractionBook>; 2]);

#[derive(Clone, Copy)]
pub struct DataTable {
    app: App,
    /// With every column, as it is exported.
    full: Signal<Table>,
    /// With the columns that are shown, and numbers to sort by.
    condensed: Signal<Table>,
    /// As it is shown.
    table: Signal<Table>,
    books: Option<Books>,
    selection: Option<Selection>,
    /// The column that sorts the rows, and whether it descends.
    sort: RwSignal<Option<(usize, bool)>>,
    viewport: Viewport,
}

impl DataTable {
    pub fn new(app: App, table: impl Fn() -> Table + Send + Sync + 'static) -> Self {
        Self::of(app, trailing(memo(table)))
    }

    /// Not generic, so that it is compiled once.
    fn of(app: App, full: Signal<Table>) -> Self {
        let condensed = memo(move || full.read().condensed());
        let books = use_context::<Books>();
        Self {
            app,
            full,
            condensed,
            table: memo(move || with_fractions(books, condensed.get())),
            books,
            selection: None,
            sort: RwSignal::new(None),
            viewport: Viewport::new(),
        }
    }

    /// One view for each of a list of tables.
    pub fn several(app: App, tables: impl Fn() -> Vec<Table> + Send + Sync + 'static) -> AnyView {
        let tables = memo(tables);
        each(live(move || 0..tables.read().len()), move |index| {
            Self::new(app, move || tables.read().get(index).cloned().unwrap_or_default()).view()
        })
    }

    /// The tables that are made from here on in this view take their fractions from `books`.
    pub fn show_fractions(books: [Signal<FractionBook>; 2]) {
        provide_context(Books(books));
    }

    pub fn selectable(self, selection: Selection) -> Self {
        Self { selection: Some(selection), ..self }
    }

    /// The rows that pass the filter, in the order shown.
    fn order(self) -> Vec<usize> {
        let (table, passes) =
            (self.condensed.read(), self.selection.map(|s| s.passes.get()).unwrap_or_default());
        let mut order: Vec<usize> =
            (0..table.rows.len()).filter(|row| passes.get(*row) != Some(&false)).collect();
        if let Some((column, descends)) =
            self.sort.get().filter(|(column, _)| *column < table.headers.len())
        {
            sorting::sort_by(&mut order, |a, b| {
                let ordering = compare(&table.rows[*a][column], &table.rows[*b][column]);
                if descends { ordering.reverse() } else { ordering }.then(a.cmp(b))
            });
        }
        order
    }

    /// A whole table as markup, for a view that lays it out itself. Each group of rows is a `tbody`.
    pub fn markup(table: &Table, rows_per_group: usize) -> String {
        html::whole(table, rows_per_group)
    }

    /// Shows nothing while the table is empty.
    pub fn view(self) -> AnyView {
        when(move || !self.table.read().rows.is_empty(), move || self.filled())
    }

    /// `table` with its rows as they are filtered and sorted here.
    fn arranged(table: &Table, order: &[usize]) -> Table {
        let rows = order.iter().filter_map(|row| table.rows.get(*row).cloned()).collect();
        Table { rows, ..table.clone() }
    }

    /// The table in parts that fit the paper; nothing if it fits as it is.
    fn for_paper(self, order: &[usize]) -> String {
        let table = Self::arranged(&self.table.read(), order);
        let parts = table.for_paper();
        let is_wide = table.headers.len() > Viewport::FREE_COLUMNS;
        if !is_wide && parts.len() == 1 && parts[0].headers == table.headers {
            return String::new();
        }
        let markup = |part: &Table| {
            let [title, note] = [&part.title, &part.note].map(|text| escape(text));
            format!(
                "<h3>{title}</h3>{}<p class=\"aside\">{note}</p>",
                html::whole(part, usize::MAX)
            )
        };
        parts.iter().map(markup).collect()
    }

    fn filled(self) -> AnyView {
        let Self { app, full, table, viewport, selection, .. } = self;
        viewport.watch_box();
        let order = memo(move || self.order());
        let count = move || table.read().headers.len();
        // The first column is always drawn, and stays in view.
        let columns = memo(move || {
            let in_view = viewport.columns(count(), 0.0);
            in_view.start.max(1)..in_view.end.max(1)
        });
        let rows = memo(move || match order.read().len() {
            count if app.is_printing.get() => 0..count,
            count => viewport.rows(count, 0.0),
        });
        let on_paper =
            memo(
                move || {
                    if app.is_printing.get() {
                        self.for_paper(&order.read())
                    } else {
                        String::new()
                    }
                },
            );
        let position = move || {
            order.read().iter().position(|row| Some(*row) == selection.and_then(|s| s.row.get()))
        };
        effect(move || {
            if let Some(at) = position() {
                // Scrolling now would lay the page out in the task that has drawn it, and make that twice as long.
                request_animation_frame(move || {
                    // The headings may be a row higher than `reveal` allows for.
                    viewport.reveal((at + 1) as f64 * Viewport::ROW);
                    viewport.reveal(at as f64 * Viewport::ROW);
                });
            }
        });
        let select = move |row: Option<usize>| {
            if let Some((selection, row)) = selection.zip(row) {
                selection.select.run(row);
            }
        };
        let on_key = move |event: web_sys::KeyboardEvent| {
            let next = match (event.key().as_str(), position()) {
                _ if selection.is_none() => return,
                ("ArrowDown", at) => at.map_or(0, |at| at + 1),
                ("ArrowUp", at) => at.unwrap_or(0).saturating_sub(1),
                _ => return,
            };
            event.prevent_default();
            let row = order.read().get(next).copied();
            select(row);
        };
        let body = NodeRef::new();
        Body::show(body, live(move || self.body(&order.read(), rows.get(), columns.get())));
        let title = live(move || table.read().title.clone());
        let classes = live(move || {
            let flags = [
                (count() > Viewport::FREE_COLUMNS, "wide"),
                (order.read().len() > Viewport::FREE_ROWS, "tall"),
                (selection.is_some(), "selectable"),
            ];
            flags
                .into_iter()
                .filter(|flag| flag.0)
                .fold("scroller".into(), |classes: String, flag| classes + " " + flag.1)
        });
        let export = move |sign: &'static str, wrap: fn(Table) -> Export, books: Option<Books>| {
            icon_button(
                sign,
                live(move || format!("{} as {sign}", title.get())),
                "small",
                move || {
                    let shown = with_fractions(books, Self::arranged(&full.read(), &order.read()));
                    app.download_results(shown.title.clone(), wrap(shown));
                },
            )
        };
        let gap = move |size: Signal<usize>| {
            let style =
                live(move || format!("min-width:{}rem", size.get() as f64 * Viewport::COLUMN));
            when(
                move || count() > Viewport::FREE_COLUMNS,
                move || view! { <td class="gap" style=style></td> }.into_any(),
            )
        };
        view! {
            <section class=live(move || if on_paper.read().is_empty() { "block data" } else { "block data parted" }.to_owned())>
                <header>
                    <h3>{title}</h3>
                    {export("CSV", Export::Csv, None)}
                    {export("LaTeX", |table| Export::Latex(vec![table]), self.books)}
                </header>
                <div class=classes node_ref=viewport.node tabindex="0" role="group" aria-label=title on:scroll=handler(move |_| viewport.measure()) on:keydown=handler(on_key)>
                    <table aria-label=title>
                        <thead>
                            <tr>
                                {self.heading(0)}
                                {gap(live(move || columns.get().start - 1))}
                                {each(columns, move |column| self.heading(column))}
                                {gap(live(move || count().saturating_sub(columns.get().end)))}
                            </tr>
                        </thead>
                        <tbody node_ref=body on:click=handler(move |event: web_sys::MouseEvent| select(browser::index_at(&event, "data-row")))></tbody>
                    </table>
                </div>
                <p class="aside">{live(move || table.read().note.clone())}</p>
                <div class="on-paper" inner_html=on_paper></div>
            </section>
        }
        .into_any()
    }

    fn heading(self, column: usize) -> AnyView {
        let Self { table, sort, .. } = self;
        let text = live(move || table.read().headers.get(column).cloned().unwrap_or_default());
        let class = live(move || {
            let table = table.read();
            if column < table.headers.len() { html::class_of(&table, column) } else { "" }
                .to_owned()
        });
        let caption = live(move || table.read().caption(column).to_owned());
        let descends = move || sort.get().filter(|sort| sort.0 == column).map(|sort| sort.1);
        let state = live(move || {
            descends()
                .map_or("none", |descends| if descends { "descending" } else { "ascending" })
                .to_owned()
        });
        let cycle =
            move |_| {
                sort.set(descends().map_or(Some((column, false)), |descends| {
                    (!descends).then_some((column, true))
                }))
            };
        view! { <th scope="col" class=class data-caption=caption aria-sort=state><button type="button" on:click=handler(cycle)>{text}</button></th> }.into_any()
    }

    fn body(self, order: &[usize], rows: Range<usize>, columns: Range<usize>) -> Body {
        let table = self.table.read();
        let columns = [0].into_iter().chain(columns).filter(|column| *column < table.headers.len());
        let layouts: Vec<Layout> = columns.map(|column| Layout::of(&table, column)).collect();
        let (selected, preferred) =
            self.selection.map_or((None, None), |s| (s.row.get(), s.preferred.get()));
        let spacer = |count: usize| match count {
            0 => String::new(),
            _ => format!(
                "<tr aria-hidden=\"true\" style=\"height:{}rem\"></tr>",
                count as f64 * Viewport::ROW
            ),
        };
        let gap = if table.headers.len() > Viewport::FREE_COLUMNS {
            "<td class=\"gap\"></td>"
        } else {
            ""
        };
        let (mut html, mut texts) = (spacer(rows.start), Vec::new());
        for (row, cells) in order
            .get(rows.clone())
            .unwrap_or_default()
            .iter()
            .filter_map(|row| Some((*row, table.rows.get(*row)?)))
        {
            let class = if preferred == Some(row) { "preferred" } else { "" };
            let _ = write!(
                html,
                "<tr data-row=\"{row}\" class=\"{class}\" aria-current=\"{}\">",
                selected == Some(row)
            );
            for (position, layout) in layouts.iter().enumerate() {
                layout.write_cell(&mut html, "");
                texts.push(layout.text(cells));
                if position == 0 {
                    html += gap;
                }
            }
            html.extend([gap, "</tr>"]);
        }
        Body { frame: html + &spacer(order.len().saturating_sub(rows.end)), texts }
    }
}

/// Follows `source`, but a frame late while that is large, so that the rest of an answer is painted first.
fn trailing(source: Signal<Table>) -> Signal<Table> {
    const MOST_PROMPT_CELLS: usize = 20_000;
    let is_large = |table: &Table| table.rows.len() * table.headers.len() > MOST_PROMPT_CELLS;
    let first = source.with_untracked(|table| (!is_large(table)).then(|| table.clone()));
    let shown = RwSignal::new(first.unwrap_or_default());
    let catch_up = move || {
        if let Some(table) = source.try_get_untracked() {
            shown.set(table);
        }
    };
    effect(move || {
        if is_large(&source.read()) {
            browser::after_frame(Box::new(catch_up));
        } else if *shown.read_untracked() != *source.read_untracked() {
            catch_up();
        }
    });
    shown.into()
}

fn with_fractions(books: Option<Books>, mut table: Table) -> Table {
    for book in books.iter().flat_map(|books| books.0) {
        book.read().apply(&mut table);
    }
    table
}

/// Numbers, then text, then empty cells.
fn compare(a: &Cell, b: &Cell) -> Ordering {
    match (a, b) {
        (Cell::Number(a), Cell::Number(b)) => a.total_cmp(b),
        (Cell::Text(a), Cell::Text(b)) => a.cmp(b),
        (Cell::Empty, Cell::Empty) => Ordering::Equal,
        (Cell::Number(_), _) | (_, Cell::Empty) => Ordering::Less,
        _ => Ordering::Greater,
    }
}
