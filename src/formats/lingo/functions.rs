//! LINGO's functions. All but `@SUM` take only data.

use super::forms::{as_condition, is_member, number, truth};
use super::members::refuse_outside_data;
use super::parser::Parser;
use crate::formats::draft::unsupported;
use crate::formats::names::excerpt;
use crate::model::{Parsed, Place, fail};
use crate::source::{Comparison, Condition, Expr, Form, Function};

const fn function(name: &'static str, apply: fn(&[f64]) -> f64) -> Function {
    Function { name, apply }
}

/// Each with how many numbers it takes; 0 is any number.
const PLAIN: [(Function, usize); 17] = [
    (function("@ABS", |v| v[0].abs()), 1),
    (function("@SQRT", |v| v[0].sqrt()), 1),
    (function("@SQR", |v| v[0] * v[0]), 1),
    (function("@EXP", |v| v[0].exp()), 1),
    (function("@LOG", |v| v[0].ln()), 1),
    (function("@LOG10", |v| v[0].log10()), 1),
    (function("@SIN", |v| v[0].sin()), 1),
    (function("@COS", |v| v[0].cos()), 1),
    (function("@TAN", |v| v[0].tan()), 1),
    (function("@FLOOR", |v| v[0].trunc()), 1),
    (function("@POW", |v| v[0].powf(v[1])), 2),
    (function("@MOD", |v| v[0] % v[1]), 2),
    (function("@WRAP", |v| (v[0] - 1.0).rem_euclid(v[1]) + 1.0), 2),
    (function("@FPL", |v| (1.0 + v[0]).powf(-v[1])), 2),
    (function("@FPA", |v| (1.0 - (1.0 + v[0]).powf(-v[1])) / v[0]), 2),
    (function("@SMAX", largest), 0),
    (function("@SMIN", smallest), 0),
];

const LOOPING: [Function; 3] = [
    function("@MAX", largest),
    function("@MIN", smallest),
    function("@PROD", |v| v.iter().product()),
];

fn largest(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::NEG_INFINITY, f64::max)
}

fn smallest(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::INFINITY, f64::min)
}

const CLOSE: &str = "Close the function's bracket, and write products with `*`.";

impl Parser<'_> {
    /// The function whose `@` is here.
    pub fn function(&mut self) -> Parsed<Expr> {
        let start = self.scanner;
        let place = self.scanner.advance().place;
        let name = format!("@{}", excerpt(self.scanner.advance().text).to_uppercase());
        match name.as_str() {
            "@OLE" | "@FILE" | "@POINTER" | "@ODBC" | "@TEXT" => return refuse_outside_data(start),
            "@SEMIC" => return unsupported(place, "Semi-continuous variables"),
            "@SOS1" | "@SOS2" | "@SOS3" => return unsupported(place, "Special ordered sets (SOS)"),
            _ => self.scanner.expect("(", "Put the function's arguments in brackets.")?,
        }
        if name == "@IN" {
            return self.is_in(place);
        }
        self.deeper(place)?;
        let looping = LOOPING.into_iter().find(|function| function.name == name);
        let form = if name == "@SUM" || looping.is_some() {
            let binders = self.loop_head()?;
            let term = Box::new(self.expression()?);
            self.leave();
            self.scanner.take(&[";"]);
            match looping {
                Some(function) => Form::Over(function, term, binders),
                None => Form::Sum(term, binders),
            }
        } else if name == "@SIZE" {
            let set = self.scanner.advance();
            number(self.sets.group(set.text, set.place)?.cells.len() as f64, place).form
        } else if name == "@INDEX" {
            number((self.index_of()? + 1) as f64, place).form
        } else if name == "@IF" {
            let Ok([condition, yes, no]) = <[Expr; 3]>::try_from(self.arguments()?) else {
                return fail(
                    place,
                    "@IF takes three arguments.",
                    "Write @IF(condition, then, else).",
                );
            };
            Form::If(Box::new(as_condition(condition)), Box::new(yes), Box::new(no))
        } else if let Some((function, count)) = PLAIN.into_iter().find(|entry| entry.0.name == name)
        {
            let arguments = self.arguments()?;
            if count > 0 && arguments.len() != count {
                return fail(
                    place,
                    format!("{name} has the wrong number of arguments."),
                    format!("It takes {count}."),
                );
            }
            Form::Call(function, arguments)
        } else {
            return unsupported(place, &format!("Functions such as {name}"));
        };
        self.close(CLOSE).map(|()| Expr::at(form, place))
    }

    fn arguments(&mut self) -> Parsed<Vec<Expr>> {
        let mut arguments = vec![self.expression()?];
        while self.scanner.take(&[","]) {
            arguments.push(self.expression()?);
        }
        Ok(arguments)
    }

    /// `member`, or `set, member`.
    fn index_of(&mut self) -> Parsed<usize> {
        let mut member = self.scanner.advance();
        let mut sets: Vec<usize> = (0..self.sets.positions.len()).collect();
        if self.scanner.take(&[","]) {
            sets = self.sets.group(member.text, member.place)?.parents.clone();
            member = self.scanner.advance();
        }
        match sets.into_iter().find_map(|set| self.sets.position(set, member.text)) {
            Some(position) => Ok(position),
            None => fail(
                member.place,
                format!("There is no member {}.", excerpt(member.text)),
                "Name a member of a primitive set.",
            ),
        }
    }

    fn is_in(&mut self, place: Place) -> Parsed<Expr> {
        let set = self.scanner.advance();
        let group = self.sets.group(set.text, set.place)?;
        let (name, parents, is_sparse) =
            (group.name.clone(), group.parents.clone(), group.is_sparse);
        self.scanner.expect(",", "Write @IN(set, index).")?;
        if is_sparse {
            return Ok(truth(is_member(&name, self.indices(&parents, place)?, place), place));
        }
        self.deeper(place)?;
        let mut tests = Vec::new();
        for (index, set) in self.arguments()?.into_iter().zip(parents) {
            let size = number(self.sets.primitive(set).members().len() as f64, place);
            let within = function("@IN", |v| f64::from(v[0] >= 1.0 && v[0] <= v[1]));
            let within = Expr::at(Form::Call(within, vec![index, size]), place);
            tests.push(Condition::Compare(within, Comparison::Equal, number(1.0, place)));
        }
        self.close(CLOSE).map(|()| truth(Condition::All(tests), place))
    }
}
