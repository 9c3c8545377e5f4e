//! LINGO models, with or without sets. An objective or a constraint may be a ratio.

mod expression;
mod forms;
mod functions;
mod indices;
pub mod lg4;
mod loops;
mod members;
mod parser;
mod reader;
mod run;
mod sections;
mod sets;
mod steps;
mod translation;

pub use translation::written;

use super::Reading;
use super::algebraic::{self, Fit, Scanner};
use reader::{DIALECT, expand, load};

pub fn fit(text: &str) -> Fit {
    let start = Scanner::new(text, &DIALECT);
    if algebraic::direction(start.token.text).is_some() && !start.after().token.is("=") {
        return Fit::No;
    }
    let mut starts_statement = true;
    let is_mark = |here: Scanner| {
        let is_first =
            std::mem::replace(&mut starts_statement, here.token.is_any(&[";", "]", ":"]));
        is_first
            && (sees_objective(here)
                || (here.token.is("@") && here.after().after().token.is("("))
                || here.token.is("endsets"))
    };
    if text.contains(';') && start.onwards().any(is_mark) { Fit::Marked } else { Fit::No }
}

fn sees_objective(scanner: Scanner) -> bool {
    scanner.sees(&["max", "="]) || scanner.sees(&["min", "="])
}

pub fn read(text: &str) -> Reading {
    match load(text) {
        Ok((program, expander)) => expand(&program, expander).0,
        Err(error) => Reading::refused(*error),
    }
}
