//! A sheet as lines of cells, with its constraints along the lines whichever way the sheet has them.

use crate::formats::names::tidy;
use crate::formats::table::numbers::{is_uncertain, rough_value};
use crate::formats::table::row_type::RowType;
use crate::formats::table::sheet::{Cell, Content, Row};
use crate::model::{Place, Sense};
use std::collections::BTreeMap;

pub enum Kind {
    /// A plain number has its value; an uncertain or lost one, or a formula's text, has none.
    Number(Option<f64>),
    /// With the right side, if that stands in the same cell.
    Relation(Sense, Option<Cell>),
    Words,
}

pub struct Item<'a> {
    /// Along the line, from 1.
    pub position: usize,
    pub cell: &'a Cell,
    pub kind: Kind,
}

impl Item<'_> {
    pub fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Number(_))
    }

    pub fn is_words(&self) -> bool {
        matches!(self.kind, Kind::Words)
    }

    pub fn is_relation(&self) -> bool {
        matches!(self.kind, Kind::Relation(..))
    }

    pub fn text(&self) -> String {
        tidy(self.cell.text.strip_prefix('\'').unwrap_or(&self.cell.text))
    }
}

pub struct Line<'a> {
    /// From 1.
    pub number: usize,
    /// In order, and at least one.
    pub items: Vec<Item<'a>>,
}

impl<'a> Line<'a> {
    pub fn at(&self, position: usize) -> Option<&Item<'a>> {
        let found = self.items.binary_search_by_key(&position, |item| item.position).ok()?;
        Some(&self.items[found])
    }

    pub fn has_number(&self, position: usize) -> bool {
        self.at(position).is_some_and(Item::is_number)
    }

    pub fn value(&self, position: usize) -> Option<f64> {
        match self.at(position)?.kind {
            Kind::Number(value) => value,
            _ => None,
        }
    }

    pub fn numbers(&self) -> impl DoubleEndedIterator<Item = &Item<'a>> {
        self.items.iter().filter(|item| item.is_number())
    }

    pub fn words(&self) -> impl Iterator<Item = &Item<'a>> {
        self.items.iter().filter(|item| item.is_words())
    }

    pub fn is_zero(&self) -> bool {
        self.numbers().all(|item| matches!(item.kind, Kind::Number(Some(0.0))))
    }

    pub fn first_cell(&self) -> &'a Cell {
        self.items[0].cell
    }

    /// Where the relation stands, if this is plainly a constraint: labels, numbers, a relation and
    /// a number, with no words between the numbers as an equation laid out in cells would have.
    pub fn plain_relation(&self) -> Option<usize> {
        let at = self.items.iter().position(Item::is_relation)?;
        let has_side = matches!(self.items[at].kind, Kind::Relation(_, Some(_)));
        // The lines may be numbered before their labels.
        let is_numbered = matches!(&self.items[..at], [number, label, .., last] if number.is_number() && label.is_words() && last.is_number());
        let left = &self.items[usize::from(is_numbered)..at];
        let is_unbroken = left.iter().skip_while(|item| item.is_words()).all(Item::is_number);
        let is_alone = !self.items[at + 1..].iter().any(Item::is_relation);
        let is_full = self.numbers().count() + usize::from(has_side) >= 2;
        (is_unbroken && is_alone && is_full).then_some(self.items[at].position)
    }
}

pub struct Grid<'a> {
    pub lines: Vec<Line<'a>>,
    /// The position at which the constraints have their relations.
    pub relations: usize,
    /// Whether the lines are the sheet's columns.
    pub is_turned: bool,
}

impl<'a> Grid<'a> {
    /// `None` for a sheet with no line of numbers and a relation.
    pub fn of(rows: &'a [Row]) -> Option<Self> {
        let cells = || rows.iter().flat_map(|row| &row.cells);
        cells().find(|cell| relation(cell).is_some())?;
        let mut best: Option<(usize, Self)> = None;
        for is_turned in [false, true] {
            let mut lines: BTreeMap<usize, Vec<Item>> = BTreeMap::new();
            for cell in cells() {
                let (down, across) = (cell.place.line, cell.column + 1);
                let (number, position) = if is_turned { (across, down) } else { (down, across) };
                lines.entry(number).or_default().push(Item { position, cell, kind: kind(cell) });
            }
            let lines: Vec<Line> =
                lines.into_iter().map(|(number, items)| Line { number, items }).collect();
            let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
            for position in lines.iter().filter_map(Line::plain_relation) {
                *counts.entry(position).or_default() += 1;
            }
            if let Some((relations, count)) = counts.into_iter().max_by_key(|(_, count)| *count)
                && best.as_ref().is_none_or(|(most, _)| count > *most)
            {
                best = Some((count, Self { lines, relations, is_turned }));
            }
        }
        best.map(|(_, grid)| grid)
    }

    /// The row and the column of a cell, which may be empty.
    pub fn place(&self, line: &Line, position: usize) -> Place {
        if self.is_turned {
            Place::new(position, line.number)
        } else {
            Place::new(line.number, position)
        }
    }
}

fn kind(cell: &Cell) -> Kind {
    if let Some((sense, side)) = relation(cell) {
        return Kind::Relation(sense, side);
    }
    let value = rough_value(cell);
    let is_number = value.is_some()
        || cell.content != Content::Text
        || cell.text.starts_with('=')
        || is_uncertain(cell);
    if is_number { Kind::Number(value) } else { Kind::Words }
}

fn relation(cell: &Cell) -> Option<(Sense, Option<Cell>)> {
    const SIGNS: &str = "<>=≤≥≦≧⩽⩾";
    const WORDS: [(&str, Sense); 6] = [
        ("at most", Sense::AtMost),
        ("leq", Sense::AtMost),
        ("at least", Sense::AtLeast),
        ("geq", Sense::AtLeast),
        ("equals", Sense::Equal),
        ("exactly", Sense::Equal),
    ];
    if let Some((_, sense)) = WORDS.iter().find(|(word, _)| word.eq_ignore_ascii_case(&cell.text)) {
        return Some((*sense, None));
    }
    let text = cell.text.trim_matches(['\'', '"']);
    let rest = text.trim_start_matches(|c| c == ' ' || SIGNS.contains(c));
    let signs = text[..text.len() - rest.len()]
        .replace(' ', "")
        .replace(['≦', '⩽'], "≤")
        .replace(['≧', '⩾'], "≥");
    let Some(RowType::Constraint(sense)) = RowType::of(&signs) else { return None };
    if rest.is_empty() {
        return Some((sense, None));
    }
    let side = Cell { text: rest.into(), ..cell.clone() };
    (rough_value(&side).is_some() || is_uncertain(&side)).then_some((sense, Some(side)))
}
