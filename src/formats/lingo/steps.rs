//! The grammar of LINGO's statements.

use super::parser::Parser;
use crate::formats::algebraic;
use crate::formats::draft::unsupported;
use crate::model::{Direction, Domain, Parsed, Place, Sense};
use crate::source::{Binder, Expr};

const ENDING: &str = "End each statement with `;`, and write products with `*`.";

#[derive(Default)]
pub struct Program {
    pub title: Option<String>,
    /// Those of the CALC sections, which are all assignments.
    pub calculations: Vec<Step>,
    pub rows: Vec<Step>,
}

pub struct Step {
    pub name: Option<String>,
    pub place: Place,
    pub action: Action,
}

pub enum Action {
    Objective(Direction, Expr),
    Row(Expr, Sense, Expr),
    For(Vec<Binder>, Vec<Step>),
    /// `Real` is `@FREE`.
    Kind(Domain, Expr),
    Bound([Expr; 3]),
}

impl Parser<'_> {
    pub fn program(&mut self) -> Parsed<Program> {
        let mut program = Program::default();
        self.scanner.take(&["model", ":"]);
        while !self.scanner.is_done() && !self.scanner.take(&["end"]) {
            // Where a search starts, which INIT says, does not change the problem.
            let sections = [("sets", "endsets"), ("data", "enddata"), ("init", "endinit")];
            if let Some((_, end)) =
                sections.into_iter().find(|section| self.scanner.sees(&[section.0, ":"]))
            {
                self.skip_past(end)?;
            } else if self.scanner.take(&["calc", ":"]) {
                self.calculations(&mut program.calculations)?;
            } else if self.scanner.token.is_any(&["submodel", "procedure"])
                && self.scanner.after().token.is_name()
            {
                return unsupported(self.scanner.token.place, "Submodels and procedures");
            } else if self.scanner.token.is("title") {
                program.title =
                    Some(self.scanner.take_text(&[';']).trim_start_matches([':', ' ']).into());
            } else if !self.scanner.take(&[";"]) && !self.scanner.take(&["model", ":"]) {
                program.rows.push(self.step()?);
                self.scanner.expect(";", ENDING)?;
            }
        }
        while self.scanner.take(&[";"]) || self.scanner.take(&["go"]) {}
        if !self.scanner.is_done() {
            return self.scanner.unexpected("nothing after END", "Move END to the last line.");
        }
        Ok(program)
    }

    fn skip_past(&mut self, end: &str) -> Parsed<()> {
        while !self.scanner.is_done() && !self.scanner.token.is(end) {
            self.scanner.advance();
        }
        self.scanner.expect(end, "Close the section.")
    }

    fn calculations(&mut self, steps: &mut Vec<Step>) -> Parsed<()> {
        while !self.scanner.take(&["endcalc"]) {
            // It sets one of LINGO's own options.
            if self.scanner.sees(&["@", "set"]) {
                self.skip_past(";")?;
            } else if !self.scanner.take(&[";"]) {
                steps.push(self.step()?);
                self.scanner.expect(";", ENDING)?;
            }
        }
        Ok(())
    }

    fn step(&mut self) -> Parsed<Step> {
        let place = self.scanner.token.place;
        let mut name = None;
        if self.scanner.take(&["["]) {
            let label = self.scanner.advance();
            name = label.is_name().then(|| label.text.to_owned());
            self.scanner.expect("]", "A row's name is one word in square brackets.")?;
        }
        Ok(Step { name, place, action: self.action()? })
    }

    fn action(&mut self) -> Parsed<Action> {
        if let Some(direction) = algebraic::direction(self.scanner.token.text)
            && (self.scanner.take(&["max", "="]) || self.scanner.take(&["min", "="]))
        {
            return Ok(Action::Objective(direction, self.expression()?));
        }
        let place = self.scanner.token.place;
        let words = ["for", "free", "gin", "bin", "bnd"];
        if let Some(word) = words.into_iter().find(|word| self.scanner.take(&["@", word, "("])) {
            self.deeper(place)?;
            let action = self.declaration(word)?;
            return self.close(ENDING).map(|()| action);
        }
        let left = self.expression()?;
        let Some(sense) = self.scanner.take_relation() else {
            return self.scanner.unexpected("<=, >= or =", ENDING);
        };
        Ok(Action::Row(left, sense, self.expression()?))
    }

    fn declaration(&mut self, word: &str) -> Parsed<Action> {
        const FORM: &str = "Write @BND(low, x, high).";
        Ok(match word {
            "for" => {
                let binders = self.loop_head()?;
                let mut steps = vec![self.step()?];
                while self.scanner.take(&[";"]) {
                    if !self.scanner.token.is_any(&[")", ";"]) {
                        steps.push(self.step()?);
                    }
                }
                self.leave();
                Action::For(binders, steps)
            }
            "bnd" => {
                let low = self.expression()?;
                self.scanner.expect(",", FORM)?;
                let variable = self.expression()?;
                self.scanner.expect(",", FORM)?;
                Action::Bound([low, variable, self.expression()?])
            }
            "gin" => Action::Kind(Domain::Integer, self.expression()?),
            "bin" => Action::Kind(Domain::Binary, self.expression()?),
            _ => Action::Kind(Domain::Real, self.expression()?),
        })
    }
}
