//! What a reader is told: the words, the tables, the card, the methods that fit and the gallery.
//!
//! Every expected figure is derived beside its test, or comes from a paper.

mod card;
mod choosing;
mod fit;
mod gallery;
mod plane;
mod prices;
mod ratios;
mod tables;
mod tolerances;
mod words;

use ratiolab::unstable::formats::language::parse;
use ratiolab::unstable::jobs::{self, Message};
use ratiolab::unstable::report::{Report, Table};
use ratiolab::unstable::studies::{self, Checked};

/// The report as the page gets it.
fn report(text: &str) -> Report {
    match jobs::solve(text, &|_| {}) {
        Message::Solved(report) => *report,
        other => panic!("{other:?}"),
    }
}

fn checked(text: &str, x: &[f64]) -> Checked {
    let read = parse(text);
    studies::check(&read.model, &read.diagnostics, x)
}

fn example(name: &str) -> &'static str {
    ratiolab::unstable::gallery::example(name).expect("an example").text
}

/// Each row below the headers, with `|` between its cells.
fn lines(table: &Table) -> Vec<String> {
    table.texts().iter().skip(1).map(|row| row.join("|")).collect()
}

#[track_caller]
fn assert_contains(text: &str, words: &str) {
    assert!(text.contains(words), "no {words:?} in {text:?}");
}
