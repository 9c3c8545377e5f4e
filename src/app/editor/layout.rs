//! The shape that all rows of the grid share: a name at the side, the variables in view, and a tail.
//! The side and the tail stay in view while the rest scrolls.

use super::cells::{Named, grid_variables};
use crate::app::browser;
use crate::app::reactive::{Text, fixed, live, memo};
use crate::app::state::App;
use crate::app::widgets::{Viewport, each_of, when};
use leptos::prelude::*;
use ratiolab::unstable::formats::language::Written;
use ratiolab::unstable::frame::Goals;
use ratiolab::unstable::methods::chosen;
use ratiolab::unstable::model::{Model, Severity};
use std::ops::Range;

/// The width of the names' column in `rem`, near enough to tell what is in view.
pub const NAMES_WIDTH: f64 = 11.0;
/// The lines of headings above the first constraint.
const HEADING_LINES: usize = 2;

#[derive(Clone, Copy)]
pub struct Grid {
    pub app: App,
    pub viewport: Viewport,
    /// The variables and the objectives that no formula makes.
    pub variables: Signal<Vec<usize>>,
    pub objectives: Signal<Vec<usize>>,
    pub width: Signal<usize>,
    columns: Signal<Range<usize>>,
    /// Whether each objective's row also holds its goal.
    pub is_ranked: Signal<bool>,
    /// Whether constants have a column of their own. Otherwise they stand above the right sides.
    pub has_constants: Signal<bool>,
    /// The line on which each constraint begins, counted from the first, and then the count of all.
    pub starts: Signal<Vec<usize>>,
    /// The names that an error or a warning is about, with the class that marks them.
    marks: Signal<Vec<(String, &'static str)>>,
}

pub fn has_constants(written: &Written) -> bool {
    let mut rows = written.model().constraints.iter().enumerate();
    is_ranked(written.model())
        || rows
            .any(|(i, row)| row.denominator.is_some() && Named::Constraint(i).is_in_grid(written))
}

pub fn is_ranked(model: &Model) -> bool {
    chosen(model).goals == Goals::Ranked
}

fn starts(written: &Written) -> Vec<usize> {
    let mut starts = vec![0];
    let mut line = 0;
    for (i, row) in written.model().constraints.iter().enumerate() {
        if Named::Constraint(i).is_in_grid(written) {
            line += row.parts().count();
        }
        starts.push(line);
    }
    starts
}

fn marks(app: App) -> Vec<(String, &'static str)> {
    let diagnostics = app.solving.diagnostics();
    let mut marks = Vec::new();
    for (severity, class) in [(Severity::Error, "faulty"), (Severity::Warning, "doubtful")] {
        for diagnostic in diagnostics.iter().filter(|diagnostic| diagnostic.severity == severity) {
            marks.extend(diagnostic.names.iter().map(|name| (name.clone(), class)));
        }
    }
    marks
}

impl Grid {
    pub fn new(app: App) -> Self {
        let work = app.work;
        let viewport = Viewport::new();
        viewport.watch();
        let variables = memo(move || work.with_written(grid_variables));
        let width = memo(move || variables.read().len());
        let objectives = |written: &Written| {
            let all = 0..written.model().objectives.len();
            all.filter(|k| Named::Objective(*k).is_in_grid(written)).collect()
        };
        Self {
            app,
            viewport,
            variables,
            objectives: memo(move || work.with_written(objectives)),
            width,
            columns: memo(move || viewport.columns(width.get(), NAMES_WIDTH)),
            is_ranked: memo(move || work.with_model(is_ranked)),
            has_constants: memo(move || work.with_written(has_constants)),
            starts: memo(move || work.with_written(starts)),
            marks: memo(move || marks(app)),
        }
    }

    /// The count of lines that the constraints take.
    pub fn lines(self) -> usize {
        self.starts.read().last().copied().unwrap_or(0)
    }

    /// The height of all that stands above the first constraint, in `rem`.
    fn above(self) -> f64 {
        let objective_lines = |model: &Model| {
            let shown = self.objectives.get().into_iter().filter_map(|k| model.objectives.get(k));
            shown.flat_map(|objective| objective.parts()).count()
        };
        (HEADING_LINES + self.app.work.with_model(objective_lines)) as f64 * self.viewport.row()
    }

    pub fn constraints_in_view(self) -> Range<usize> {
        let lines = self.viewport.rows(self.lines(), self.above());
        let starts = self.starts.read();
        let first = starts.partition_point(|start| *start <= lines.start) - 1;
        first..starts.partition_point(|start| *start < lines.end)
    }

    /// Scrolls to a row or a column, which may not be drawn yet, and focuses its name.
    pub fn go_to(self, named: Named) {
        // The form may have closed since this was asked for.
        if self.starts.try_read_untracked().is_none() {
            return;
        }
        untrack(|| match named {
            Named::Variable(j) => {
                let column = self.variables.read().partition_point(|other| *other < j);
                self.viewport.jump(Some(column as f64 * Viewport::COLUMN), None);
            }
            Named::Objective(_) => self.viewport.jump(None, Some(0.0)),
            Named::Constraint(i) => {
                let line = self.starts.read().get(i).copied().unwrap_or(0) as f64;
                // Some rows above it stay in view, clear of the headings.
                let top = self.above() + (line - 3.0) * self.viewport.row();
                self.viewport.jump(None, Some(top));
            }
        });
        browser::focus_soon(vec![format!("{} input.name", named.selector())]);
    }

    /// A cell for each variable in view, between spacers for those that are not.
    pub fn across(self, cell: impl Fn(usize) -> AnyView + Send + Sync + 'static) -> AnyView {
        let before = live(move || self.columns.get().start);
        let after = live(move || self.width.get().saturating_sub(self.columns.get().end));
        let shown = memo(move || {
            self.variables.read().get(self.columns.get()).unwrap_or_default().to_vec()
        });
        vec![gap(self.width, before), each_of(shown, cell), gap(self.width, after)].into_any()
    }

    /// A cell under a variable. Where rows are drawn as cards, it shows the variable's name.
    pub fn under(self, j: usize, class: &'static str, content: AnyView) -> AnyView {
        let name = live(move || self.app.work.with_model(|model| Named::Variable(j).name(model)));
        view! { <td class=class data-label=name>{content}</td> }.into_any()
    }

    /// The end of a row that has nothing there.
    pub fn empty_end(self) -> AnyView {
        vec![when(move || self.has_constants.get(), blank), cell("tail blank", ().into_any())]
            .into_any()
    }

    /// `base` and the mark that `named` has earned.
    pub fn class(self, base: Text, named: Named) -> Text {
        live(move || {
            let name = self.app.work.with_model(|model| named.name(model));
            let marks = self.marks.read();
            let mark = marks.iter().find(|(marked, _)| *marked == name);
            format!("{} {}", base.get(), mark.map_or("", |(_, class)| class))
        })
    }
}

/// Stands for the columns that are out of view, of `width` in all.
pub fn gap(width: Signal<usize>, columns: Signal<usize>) -> AnyView {
    let style = live(move || format!("min-width:{}rem", columns.get() as f64 * Viewport::COLUMN));
    when(
        move || width.get() > Viewport::FREE_COLUMNS,
        move || view! { <td class="gap" style=style></td> }.into_any(),
    )
}

/// Stands for the lines that are out of view.
pub fn spacer(viewport: Viewport, lines: Signal<usize>) -> AnyView {
    let style = live(move || format!("height:{}rem", lines.get() as f64 * viewport.row()));
    view! { <tr class="spacer" aria-hidden="true" style=style></tr> }.into_any()
}

pub fn scroller_classes(viewport: Viewport, columns: usize, lines: usize) -> String {
    let mut classes = "scroller grid".to_owned();
    for (holds, class) in [
        (columns > Viewport::FREE_COLUMNS, " wide"),
        (lines > Viewport::FREE_ROWS, " tall"),
        (viewport.hidden.get()[0], " hides-left"),
        (viewport.hidden.get()[1], " hides-right"),
    ] {
        classes.extend(holds.then_some(class));
    }
    classes
}

pub fn cell(class: &'static str, content: AnyView) -> AnyView {
    view! { <td class=class>{content}</td> }.into_any()
}

pub fn blank() -> AnyView {
    cell("blank", ().into_any())
}

pub fn heading(text: &'static str) -> AnyView {
    view! { <th scope="col" class="caption">{text}</th> }.into_any()
}

/// One of the things in a row's tail. `label` shows where rows are drawn as cards.
pub fn slot(class: &'static str, label: &'static str, content: AnyView) -> AnyView {
    let label = Some(label).filter(|label| !label.is_empty());
    view! { <span class=class data-label=label>{content}</span> }.into_any()
}

/// An empty slot, which keeps the others in line with those of other rows.
pub fn space(class: &'static str) -> AnyView {
    slot(class, "", ().into_any())
}

pub fn tail(slots: Vec<AnyView>) -> AnyView {
    tall_tail(fixed("1"), slots)
}

pub fn tall_tail(lines: Text, slots: Vec<AnyView>) -> AnyView {
    view! { <td class="tail" rowspan=lines><div>{slots}</div></td> }.into_any()
}
