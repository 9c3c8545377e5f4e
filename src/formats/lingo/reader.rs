//! From a text to its statements, and from those to a model.

use super::parser::Parser;
use super::sets::Sets;
use super::steps::Program;
use super::{run, sections};
use crate::formats::Reading;
use crate::formats::algebraic::{Dialect, Scanner, word_length};
use crate::formats::draft::Draft;
use crate::model::Parsed;
use crate::source::Expander;

pub static DIALECT: Dialect =
    Dialect { comments: &[("!", ";")], name_length: |text| word_length(text, "") };

/// The data come first, since a DATA section may stand below the rows that use it.
pub fn load(text: &str) -> Parsed<(Program, Expander)> {
    let scanner = Scanner::new(text, &DIALECT);
    let mut parser = Parser::new(scanner, Sets::default());
    sections::declare(&mut parser)?;
    parser.scanner = scanner;
    let program = parser.program()?;
    let mut expander = parser.sets.expander;
    let calculated = run::calculate(&program.calculations, &mut expander);
    calculated.map_err(|error| run::located(*error, &mut expander))?;
    Ok((program, expander))
}

/// LINGO takes a row such as `n = @SIZE(S)` as giving a number. Here it stays a row, unless the
/// model cannot be read so. The expander comes back with the numbers that were used.
pub fn expand(program: &Program, mut expander: Expander) -> (Reading, Expander) {
    let attempt = |expander: &mut Expander| {
        Draft::read(|draft| {
            draft.title = program.title.clone();
            run::add_rows(&program.rows, expander, draft)
                .map_err(|error| run::located(*error, expander))
        })
    };
    let reading = attempt(&mut expander);
    if reading.is_whole()
        || expander.is_spent()
        || !run::fix_variables(&program.rows, &mut expander)
    {
        return (reading, expander);
    }
    (attempt(&mut expander), expander)
}
