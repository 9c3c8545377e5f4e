//! The model that Excel's Solver, OpenSolver or LibreOffice keeps in a sheet's hidden names.
//!
//! | Name | Holds |
//! | --- | --- |
//! | `solver_adj` | the variables' cells |
//! | `solver_opt`, `solver_typ` | the objective's cell; 1 to maximise, 2 to minimise, 3 to reach `solver_val` |
//! | `solver_num` | how many constraints count, since deleted ones stay behind |
//! | `solver_lhs1`, `solver_rel1`, `solver_rhs1` | a constraint: 1 `<=`, 2 `=`, 3 `>=`, 4 integer, 5 binary, 6 all different |
//! | `solver_neg` | 1 if a variable with no lower bound of its own is at least 0 |

use super::book::{Address, Area, Book};
use super::evaluate::Evaluator;
use super::{formula, labels};
use crate::formats::Reading;
use crate::formats::draft::{Aim, Bounds, Draft, Sum, unsupported, within_limit};
use crate::formats::names::{Names, excerpt};
use crate::formats::quotient::Quotient;
use crate::model::{Diagnostic, Direction, Domain, Parsed, Place, Sense, fail, limits, list};
use std::collections::{BTreeMap, BTreeSet};

const SET_UP_AGAIN: &str =
    "Open Solver on that sheet, mend the model there, and save the workbook.";

pub fn has_model(book: &Book, sheet: usize) -> bool {
    let is_on_sheet = |text: &str| {
        formula::areas(text, sheet, book)
            .is_some_and(|areas| areas.iter().any(|area| area.first.sheet == sheet))
    };
    book.names.contains_key(&(Some(sheet), "solver_adj".into()))
        || book.name(sheet, "solver_adj").is_some_and(is_on_sheet)
}

pub fn read(book: &Book, sheet: usize) -> Reading {
    Draft::read(|draft| {
        let setup = Setup { book, sheet };
        let mut cells = setup.cells("solver_adj", limits::VARIABLES, "variables")?;
        // Its areas may overlap.
        let mut seen = BTreeSet::new();
        cells.retain(|at| seen.insert(*at));
        let columns = cells.iter().copied().zip(0..).collect();
        let mut names = Names::default();
        for (at, label) in cells.iter().zip(labels::of_group(book, &cells, labels::of_single)) {
            draft.column(&names.fresh(label.unwrap_or_else(|| at.text())), at.place())?;
        }
        let mut reader = Reader {
            setup,
            evaluator: Evaluator::new(book, &cells),
            columns,
            names: Names::default(),
            draft,
        };
        reader.objective(&mut names)?;
        reader.constraints()?;
        reader.signs()?;
        reader.warn_of_text();
        Ok(())
    })
}

#[derive(Clone, Copy)]
struct Setup<'a> {
    book: &'a Book,
    sheet: usize,
}

impl<'a> Setup<'a> {
    fn text(self, name: &str) -> Option<&'a str> {
        self.book
            .name(self.sheet, name)
            .filter(|text| !text.trim_matches(['=', '"', ' ']).is_empty())
    }

    fn broken<T>(self, name: &str) -> Parsed<T> {
        let sheet = excerpt(&self.book.sheets[self.sheet].name);
        let fault =
            self.text(name).map_or("is missing".into(), |text| format!("is `{}`", excerpt(text)));
        let message =
            format!("The Solver model on the sheet {sheet} cannot be read: its {name} {fault}.");
        Err(Diagnostic::error(message, SET_UP_AGAIN).into())
    }

    fn number(self, name: &str) -> Parsed<Option<f64>> {
        let Some(text) = self.text(name) else { return Ok(None) };
        text.trim_matches(['=', '"', ' ']).parse().map(Some).or_else(|_| self.broken(name))
    }

    fn areas(self, name: &str) -> Option<Vec<Area>> {
        formula::areas(self.text(name)?, self.sheet, self.book)
    }

    fn cells(self, name: &str, limit: usize, what: &str) -> Parsed<Vec<Address>> {
        let Some(areas) = self.areas(name) else { return self.broken(name) };
        let count = areas.iter().map(|area| area.count()).fold(0, usize::saturating_add);
        within_limit(count, limit, what, areas[0].first.place())?;
        Ok(areas.into_iter().flat_map(Area::cells).collect())
    }
}

struct Reader<'a> {
    setup: Setup<'a>,
    evaluator: Evaluator<'a>,
    columns: BTreeMap<Address, usize>,
    /// Of the objective and the constraints. A label often stands beside several of them.
    names: Names,
    draft: &'a mut Draft,
}

impl Reader<'_> {
    fn objective(&mut self, variables: &mut Names) -> Parsed<()> {
        let setup = self.setup;
        if setup.text("solver_opt").is_none() {
            let place = self.draft.columns[0].place;
            let hint = "Add an objective to choose among the solutions.";
            self.draft.warn(place, "The Solver model has no objective, so any point that keeps its constraints will do.", hint);
            return self
                .draft
                .add_aim(Aim::new(None, place, Direction::Minimize, Sum::default()))
                .map(drop);
        }
        let at = setup.cells("solver_opt", 1, "objective cell")?[0];
        let value = self.evaluator.form(at)?;
        if value.as_number().is_some() {
            let hint = "Give it a formula of the variables' cells.";
            self.draft.warn(
                at.place(),
                format!(
                    "The objective, cell {}, does not depend on the variables.",
                    setup.book.address(at)
                ),
                hint,
            );
        }
        let label = labels::of_single(setup.book, at).unwrap_or_else(|| "objective".into());
        let name = self.names.fresh(variables.fresh(label));
        let direction = match setup.number("solver_typ")? {
            Some(1.0) => Direction::Maximize,
            Some(2.0) => Direction::Minimize,
            Some(3.0) => {
                let target = Quotient::number(setup.number("solver_val")?.unwrap_or(0.0));
                self.add_row(
                    Some(format!("{name} target")),
                    at,
                    value.clone(),
                    Sense::Equal,
                    target,
                )?;
                Direction::Minimize
            }
            _ => return setup.broken("solver_typ"),
        };
        let aim = Aim::new(Some(name), at.place(), direction, value.numerator);
        self.draft.add_aim(Aim { denominator: value.denominator, ..aim }).map(drop)
    }

    fn constraints(&mut self) -> Parsed<()> {
        let setup = self.setup;
        let stored =
            || (1..).take_while(|n| setup.text(&format!("solver_lhs{n}")).is_some()).count();
        let count = setup.number("solver_num")?.map_or_else(stored, |count| count as usize);
        let mut cell_count = 0;
        for n in 1..=count {
            let left =
                setup.cells(&format!("solver_lhs{n}"), limits::CONSTRAINTS, "constraints")?;
            let place = left[0].place();
            // Besides its rows, each variable may have two bounds and a kind.
            cell_count += left.len();
            within_limit(
                cell_count,
                limits::CONSTRAINTS + 3 * limits::VARIABLES,
                "constrained cells",
                place,
            )?;
            let relation = format!("solver_rel{n}");
            match setup.number(&relation)? {
                Some(1.0) => self.compare(&left, Sense::AtMost, n)?,
                Some(2.0) => self.compare(&left, Sense::Equal, n)?,
                Some(3.0) => self.compare(&left, Sense::AtLeast, n)?,
                Some(4.0) => self.restrict(&left, Domain::Integer)?,
                Some(5.0) => self.restrict(&left, Domain::Binary)?,
                Some(6.0) => return unsupported(place, "All-different constraints"),
                _ => return setup.broken(&relation),
            }
        }
        Ok(())
    }

    fn restrict(&mut self, cells: &[Address], domain: Domain) -> Parsed<()> {
        for at in cells {
            let Some(column) = self.columns.get(at) else {
                return Err(self
                    .setup
                    .book
                    .error(*at, "is to be a whole number, but is no variable.", SET_UP_AGAIN)
                    .into());
            };
            self.draft.restrict(*column, domain);
        }
        Ok(())
    }

    /// The right side of each left cell: a range has one for each, and anything else one for all.
    fn right_sides(&mut self, left: &[Address], n: usize) -> Parsed<Vec<Quotient>> {
        let (setup, name) = (self.setup, format!("solver_rhs{n}"));
        let Some(text) = setup.text(&name) else { return setup.broken(&name) };
        if setup.areas(&name).is_none() {
            if formula::parse(text, setup.sheet, setup.book).is_none() {
                return setup.broken(&name);
            }
            return left
                .iter()
                .map(|at| self.evaluator.formula(text, Address { sheet: setup.sheet, ..*at }))
                .collect();
        }
        let right = setup.cells(&name, limits::CONSTRAINTS, "constraints")?;
        if right.len() != 1 && right.len() != left.len() {
            let message =
                format!("A constraint sets {} cells against {}.", left.len(), right.len());
            return fail(left[0].place(), message, SET_UP_AGAIN);
        }
        right.iter().cycle().take(left.len()).map(|at| self.evaluator.form(*at)).collect()
    }

    fn compare(&mut self, left: &[Address], sense: Sense, n: usize) -> Parsed<()> {
        let labels = labels::of_group(self.setup.book, left, labels::of_row);
        for ((at, right), label) in left.iter().zip(self.right_sides(left, n)?).zip(labels) {
            if let (Some(column), Some(end)) = (self.columns.get(at), right.as_number()) {
                self.tighten(*column, Bounds::of(sense, end), at.place());
            } else {
                let value = self.evaluator.form(*at)?;
                self.add_row(label, *at, value, sense, right)?;
            }
        }
        Ok(())
    }

    fn tighten(&mut self, column: usize, new: Bounds, place: Place) {
        let old = self.draft.columns[column].bounds;
        let low = new.low.into_iter().chain(old.low).reduce(f64::max);
        let high = new.high.into_iter().chain(old.high).reduce(f64::min);
        self.draft.bound(column, Bounds { low, high }, place);
    }

    fn add_row(
        &mut self,
        label: Option<String>,
        at: Address,
        left: Quotient,
        sense: Sense,
        right: Quotient,
    ) -> Parsed<()> {
        let name = self.names.fresh(label.unwrap_or_else(|| at.text()));
        let row = left.compared(sense, right, Some(name), at.place()).map_err(|kind| {
            let fault = format!(
                "and its right side are not linear together. {} are not supported.",
                kind.name()
            );
            self.setup.book.error(at, &fault, "Set a ratio against a plain number.")
        })?;
        self.draft.add_row(row).map(drop)
    }

    fn signs(&mut self) -> Parsed<()> {
        let mut unbounded = self
            .draft
            .columns
            .iter_mut()
            .filter(|column| column.bounds.low.is_none() && column.domain != Domain::Binary);
        match self.setup.number("solver_neg")? {
            Some(1.0) => {}
            Some(_) => {
                for column in unbounded {
                    column.bounds.low = Some(f64::NEG_INFINITY);
                }
            }
            None => {
                if let Some(place) = unbounded.next().map(|column| column.place) {
                    let message = "The Solver model does not say whether variables may be negative. They are taken to be at least 0.";
                    self.draft.warn(place, message, "If one may be negative, declare it free.");
                }
            }
        }
        Ok(())
    }

    fn warn_of_text(&mut self) {
        let Some(first) = self.evaluator.skipped.first() else { return };
        let cells: Vec<String> =
            self.evaluator.skipped.iter().map(|at| self.setup.book.address(*at)).collect();
        let message = format!(
            "Text counts as 0 in a sum, as it does in the spreadsheet: {}.",
            list(&cells, "and")
        );
        self.draft.warn(first.place(), message, "If a number is meant, type it again as one.");
    }
}
