//! Which lines of a sheet are constraints, and where their coefficients and right sides stand.

use super::grid::{Grid, Item, Kind, Line};
use crate::formats::table::labels::{self, Role};
use crate::formats::table::sheet::Cell;
use crate::model::Sense;
use std::collections::{BTreeSet, HashSet};

pub struct Limit<'a> {
    pub line: &'a Line<'a>,
    pub sense: Sense,
    pub right: Option<&'a Cell>,
}

/// A line that is no constraint, but has numbers under the variables or is meant to get them.
pub struct Data<'a> {
    pub line: &'a Line<'a>,
    pub label: String,
    pub role: Role,
}

pub struct Frame<'a> {
    pub grid: &'a Grid<'a>,
    pub constraints: Vec<Limit<'a>>,
    pub data: Vec<Data<'a>>,
    pub header: Option<&'a Line<'a>>,
    /// The positions of the variables and, until they are set apart, of the totals.
    pub columns: Vec<usize>,
    /// The position of the right sides, unless they share the relations' cells.
    pub right: Option<usize>,
}

impl<'a> Frame<'a> {
    pub fn of(grid: &'a Grid<'a>) -> Option<Self> {
        let plain: Vec<&Line> = grid
            .lines
            .iter()
            .filter(|line| line.plain_relation() == Some(grid.relations))
            .collect();
        let (right, end) = right_sides(&plain, grid.relations);
        let mut constraints = Vec::new();
        let mut others = Vec::new();
        for line in &grid.lines {
            match line.at(grid.relations).map(|item| &item.kind) {
                // `Profit | = | 21` states a result.
                Some(Kind::Relation(Sense::Equal, None))
                    if line.numbers().all(|item| item.position >= end)
                        && labels::is_result(&label(line, end)) =>
                {
                    others.push(line)
                }
                Some(Kind::Relation(sense, side)) => {
                    let right = side.as_ref().or_else(|| Some(line.at(right?)?.cell));
                    constraints.push(Limit { line, sense: *sense, right });
                }
                _ => others.push(line),
            }
        }
        let numbers = constraints.iter().flat_map(|limit| limit.line.numbers());
        let mut columns: BTreeSet<usize> =
            numbers.map(|item| item.position).filter(|at| *at < end).collect();
        let header = header(&others, &columns);
        // A variable may be in no constraint.
        let numbered: HashSet<usize> =
            others.iter().flat_map(|line| line.numbers()).map(|item| item.position).collect();
        let headed = header.iter().flat_map(|line| line.items.iter()).map(|item| item.position);
        let labels = constraints.iter().flat_map(|limit| limit.line.words().next());
        let labelled: HashSet<usize> = labels.map(|item| item.position).collect();
        let is_open = |at: &usize| *at < end && *at != grid.relations && !labelled.contains(at);
        columns.extend(headed.filter(|at| is_open(at) && numbered.contains(at)));
        let mut frame = Self {
            grid,
            constraints,
            data: Vec::new(),
            header,
            columns: columns.into_iter().collect(),
            right,
        };
        if frame.first_column_counts_lines(&others) {
            frame.columns.remove(0);
        }
        frame.columns.first()?;
        frame.gather_data(&others);
        Some(frame)
    }

    pub fn heading(&self, position: usize) -> Option<&'a Item<'a>> {
        self.header?.at(position)
    }

    pub fn label(&self, line: &Line) -> String {
        label(line, self.columns[0])
    }

    pub fn is_variable(&self, position: usize) -> bool {
        self.columns.binary_search(&position).is_ok()
    }

    /// How many of the variables have a number in this line.
    pub fn filled(&self, line: &Line) -> usize {
        line.numbers().filter(|item| self.is_variable(item.position)).count()
    }

    pub fn amounts(&self) -> Option<&Data<'a>> {
        let all = self.data.iter().rev().filter(|data| data.role == Role::Amounts);
        all.max_by_key(|data| self.filled(data.line))
    }

    fn first_column_counts_lines(&self, others: &[&Line]) -> bool {
        let [first, _, ..] = self.columns[..] else { return false };
        let counts = self
            .constraints
            .iter()
            .zip(1..)
            .all(|(limit, n)| limit.line.value(first) == Some(f64::from(n)));
        counts
            && others.iter().all(|line| !line.has_number(first))
            && self.heading(first).is_none_or(|heading| labels::is_numbering(&heading.cell.text))
    }

    fn gather_data(&mut self, others: &[&'a Line<'a>]) {
        let mut section = String::new();
        for line in others {
            let own = self.label(line);
            let is_empty = self.filled(line) == 0;
            if is_empty {
                section.clone_from(&own);
            }
            let has_words = line.words().any(|item| self.is_variable(item.position));
            if is_empty && (has_words || labels::role(&own) != Role::Amounts) {
                continue;
            }
            let beside = line.words().find(|item| item.position > self.columns[0]).map(Item::text);
            let is_blank = own.is_empty() && beside.is_none() && !is_empty && line.is_zero();
            let label =
                if own.is_empty() { beside.unwrap_or_else(|| section.clone()) } else { own };
            let role = match labels::role(&label) {
                _ if is_blank => Role::Amounts,
                Role::Unknown if line.is_zero() => Role::Amounts,
                Role::Unknown if self.header.is_none() && self.counts_columns(line) => {
                    self.header = Some(line);
                    continue;
                }
                role => role,
            };
            if !is_empty {
                section.clear();
            }
            self.data.push(Data { line, label, role });
        }
        if !self.data.iter().any(|data| data.role.could_be_objective())
            && let Some(data) = self
                .data
                .iter_mut()
                .find(|data| labels::is_worth(&data.label) && !data.line.is_zero())
        {
            data.role = Role::Figure { rank: 0, usual: None };
        }
    }

    /// `Product | 1 | 2 | 3` heads the columns.
    fn counts_columns(&self, line: &Line) -> bool {
        let counts = line
            .numbers()
            .zip(1..)
            .all(|(item, n)| line.value(item.position) == Some(f64::from(n)));
        self.data.is_empty() && counts && self.filled(line) > 1 && !self.label(line).is_empty()
    }
}

fn label(line: &Line, end: usize) -> String {
    let words: Vec<String> =
        line.words().filter(|item| item.position < end).map(Item::text).collect();
    words.join(" ").trim_end_matches([':', '=', ' ']).into()
}

/// The position of the right sides, and that before which the coefficients end.
fn right_sides(lines: &[&Line], relations: usize) -> (Option<usize>, usize) {
    let positions = || lines.iter().flat_map(|line| line.numbers()).map(|item| item.position);
    let shares_cell = |line: &&Line| {
        line.items.iter().any(|item| matches!(item.kind, Kind::Relation(_, Some(_))))
    };
    if lines.iter().all(shares_cell) {
        return (None, relations);
    }
    match positions().filter(|at| *at > relations).min() {
        Some(next) if positions().any(|at| at < relations) => (Some(next), relations),
        // The relations stand first or last.
        _ => (positions().max(), positions().max().unwrap_or(relations)),
    }
}

/// The first of the lines of words that tell most columns apart.
fn header<'a>(lines: &[&'a Line<'a>], columns: &BTreeSet<usize>) -> Option<&'a Line<'a>> {
    let names = |line: &Line| {
        let above = line.words().filter(|item| columns.contains(&item.position));
        let texts = above.map(|item| item.cell.text.as_str());
        let is_name = |text: &&str| {
            text.contains(char::is_alphanumeric)
                && !labels::is_totals(text)
                && !labels::is_slack(text)
        };
        texts.filter(is_name).collect::<HashSet<_>>().len()
    };
    let worded = lines
        .iter()
        .rev()
        .filter(|line| line.numbers().all(|item| !columns.contains(&item.position)));
    let best = worded.max_by_key(|line| names(line))?;
    // A title may stand over one column.
    (names(best) >= 2
        || (names(best) == 1 && best.items.len() > 1)
        || columns.len() == 1 && names(best) == 1)
        .then_some(best)
}
