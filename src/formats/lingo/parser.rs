//! What the parser knows as it goes: the sets, the loops that it is in, and its depth.

use super::sets::Sets;
use crate::formats::algebraic::Scanner;
use crate::model::{Parsed, Place, fail, limits};

pub struct Parser<'a> {
    pub scanner: Scanner<'a>,
    pub sets: Sets,
    /// From the outermost.
    pub loops: Vec<Loop>,
    pub depth: usize,
}

pub struct Loop {
    pub group: String,
    pub indices: Vec<Index>,
}

#[derive(Clone)]
pub struct Index {
    /// As the file has it, in lower case.
    pub key: String,
    pub name: String,
    pub set: usize,
}

impl<'a> Parser<'a> {
    pub fn new(scanner: Scanner<'a>, sets: Sets) -> Self {
        Self { scanner, sets, loops: Vec::new(), depth: 0 }
    }

    /// Each level is one of recursion, here and when it is worked out.
    pub fn deeper(&mut self, place: Place) -> Parsed<()> {
        if self.depth == limits::BRACKET_DEPTH {
            let message = format!("Brackets are nested more than {} deep.", self.depth);
            return fail(place, message, "Multiply some of them out.");
        }
        self.depth += 1;
        Ok(())
    }

    pub fn close(&mut self, hint: &str) -> Parsed<()> {
        self.depth -= 1;
        self.scanner.expect(")", hint)
    }
}
