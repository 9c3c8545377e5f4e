//! Names for the cells of a Solver model, from the labels around them.

use super::book::{Address, Book};
use crate::formats::names::tidy;
use crate::formats::table::sheet::Content;
use std::collections::{BTreeSet, HashMap};

/// How far from its cell a label is looked for.
const REACH: u32 = 256;

/// The nearest label to the left of a cell or above it, and how far away that is.
fn nearest(book: &Book, at: Address, is_above: bool) -> Option<(String, u32)> {
    (1..=REACH).find_map(|distance| {
        let other = if is_above {
            Address { row: at.row.checked_sub(distance)?, ..at }
        } else {
            Address { column: at.column.checked_sub(distance)?, ..at }
        };
        let entry = book.cells.get(&other).filter(|entry| entry.content == Content::Text)?;
        let text = tidy(&entry.text);
        let text = text.trim_end_matches([':', '=', ' ']);
        text.contains(char::is_alphabetic).then(|| (text.to_owned(), distance))
    })
}

/// A label right beside the cell, or else the one that starts its row.
pub fn of_single(book: &Book, at: Address) -> Option<String> {
    match (nearest(book, at, false), nearest(book, at, true)) {
        (Some((left, 1)), _) => Some(left),
        (_, Some((above, 1))) => Some(above),
        (left, above) => left.or(above).map(|(text, _)| text),
    }
}

/// Cells side by side go by the labels above them, cells below one another by those to their left,
/// and those of a block by both. `alone` names a cell that has no neighbour.
pub fn of_group(
    book: &Book,
    cells: &[Address],
    alone: fn(&Book, Address) -> Option<String>,
) -> Vec<Option<String>> {
    let members: BTreeSet<Address> = cells.iter().copied().collect();
    let label = |at, is_above| nearest(book, at, is_above).map(|(text, _)| text);
    let both = |at| Some(format!("{} {}", label(at, false)?, label(at, true)?));
    let name = |at: Address| {
        let has = |row: u32, column: u32| members.contains(&Address { row, column, ..at });
        let is_in_row = has(at.row, at.column + 1) || has(at.row, at.column.wrapping_sub(1));
        let is_in_column = has(at.row + 1, at.column) || has(at.row.wrapping_sub(1), at.column);
        match (is_in_row, is_in_column) {
            (true, true) => both(at).or_else(|| label(at, false)).or_else(|| label(at, true)),
            (true, false) => label(at, true).or_else(|| label(at, false)),
            (false, true) => label(at, false).or_else(|| label(at, true)),
            (false, false) => alone(book, at),
        }
    };
    let mut names: Vec<Option<String>> = cells.iter().map(|at| name(*at)).collect();
    lengthen_repeated(&mut names, |index, name| both(cells[index]).unwrap_or_else(|| name.into()));
    lengthen_repeated(&mut names, |index, name| format!("{name} {}", cells[index].text()));
    names
}

pub fn of_row(book: &Book, at: Address) -> Option<String> {
    nearest(book, at, false).or_else(|| nearest(book, at, true)).map(|(text, _)| text)
}

fn lengthen_repeated(names: &mut [Option<String>], longer: impl Fn(usize, &str) -> String) {
    let mut counts: HashMap<String, usize> = HashMap::new();
    for name in names.iter().flatten() {
        *counts.entry(name.clone()).or_default() += 1;
    }
    for (index, name) in names.iter_mut().enumerate() {
        if let Some(name) = name.as_mut().filter(|name| counts[name.as_str()] > 1) {
            *name = longer(index, name);
        }
    }
}
