//! The grammar of LINGO's expressions and conditions.

use super::forms::{as_condition, number, truth};
use super::parser::Parser;
use crate::formats::algebraic::{self, Kind};
use crate::model::{Number, Parsed};
use crate::source::{Comparison, Condition, Expr, Form, Function, Span};

const COMPARISONS: [(&str, Comparison); 6] = [
    ("eq", Comparison::Equal),
    ("ne", Comparison::Unequal),
    ("lt", Comparison::Less),
    ("le", Comparison::AtMost),
    ("gt", Comparison::Greater),
    ("ge", Comparison::AtLeast),
];

impl Parser<'_> {
    pub fn condition(&mut self) -> Parsed<Condition> {
        self.expression().map(as_condition)
    }

    fn take_logical(&mut self, word: &str) -> bool {
        self.scanner.take(&["#", word, "#"])
    }

    /// `#AND#` and `#OR#` bind alike, from the left.
    pub fn expression(&mut self) -> Parsed<Expr> {
        let (place, depth) = (self.scanner.token.place, self.depth);
        let mut left = self.comparison()?;
        while let Some(word) = ["and", "or"].into_iter().find(|word| self.take_logical(word)) {
            let right = as_condition(self.comparison()?);
            let joined = match (as_condition(left), word) {
                (Condition::All(parts), "and") => {
                    Condition::All([parts, vec![right]].into_iter().flatten().collect())
                }
                (Condition::Any(parts), "or") => {
                    Condition::Any([parts, vec![right]].into_iter().flatten().collect())
                }
                (first, _) => {
                    self.deeper(place)?;
                    if word == "and" {
                        Condition::All(vec![first, right])
                    } else {
                        Condition::Any(vec![first, right])
                    }
                }
            };
            left = truth(joined, place);
        }
        self.depth = depth;
        Ok(left)
    }

    fn comparison(&mut self) -> Parsed<Expr> {
        let place = self.scanner.token.place;
        let left = self.terms()?;
        match COMPARISONS.into_iter().find(|(word, _)| self.take_logical(word)) {
            Some((_, comparison)) => {
                Ok(truth(Condition::Compare(left, comparison, self.terms()?), place))
            }
            None => Ok(left),
        }
    }

    fn terms(&mut self) -> Parsed<Expr> {
        let place = self.scanner.token.place;
        let mut terms = vec![(false, self.factors()?)];
        while let Kind::Sign(_) = self.scanner.token.kind {
            let span = Span::at(self.scanner.token.place);
            let is_subtracted = algebraic::signs(&mut self.scanner) == Some(-1.0);
            terms.push((is_subtracted, Expr { span, ..self.factors()? }));
        }
        Ok(if terms.len() == 1 { terms.remove(0).1 } else { Expr::at(Form::Terms(terms), place) })
    }

    fn factors(&mut self) -> Parsed<Expr> {
        let place = self.scanner.token.place;
        let mut factors = vec![(false, self.power()?)];
        while self.scanner.token.is_any(&["*", "/"]) {
            let operator = self.scanner.advance();
            factors
                .push((operator.is("/"), Expr { span: Span::at(operator.place), ..self.power()? }));
        }
        Ok(if factors.len() == 1 {
            factors.remove(0).1
        } else {
            Expr::at(Form::Factors(factors), place)
        })
    }

    fn power(&mut self) -> Parsed<Expr> {
        let depth = self.depth;
        let mut base = self.signed()?;
        while self.scanner.token.is("^") {
            let place = self.scanner.advance().place;
            self.deeper(place)?;
            let exponent = self.signed()?;
            if !matches!(exponent.form, Form::Number(Number::ONE)) {
                base = Expr::at(Form::Call(Function::POWER, vec![base, exponent]), place);
            }
        }
        self.depth = depth;
        Ok(base)
    }

    /// In LINGO a leading minus binds more tightly than `^`.
    fn signed(&mut self) -> Parsed<Expr> {
        let place = self.scanner.token.place;
        if self.take_logical("not") {
            return Ok(truth(Condition::Not(Box::new(as_condition(self.atom()?))), place));
        }
        let is_negative = algebraic::signs(&mut self.scanner) == Some(-1.0);
        let value = self.atom()?;
        Ok(if is_negative { Expr::at(Form::Negated(Box::new(value)), place) } else { value })
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let token = self.scanner.token;
        match token.kind {
            Kind::Number(value) => Ok(number(value, self.scanner.advance().place)),
            Kind::Symbol('(') => {
                self.deeper(token.place)?;
                self.scanner.advance();
                let inside = self.expression()?;
                self.close("Close the bracket, and write products with `*`.")?;
                Ok(Expr::at(Form::Group(Box::new(inside)), token.place))
            }
            Kind::Symbol('@') => self.function(),
            Kind::Symbol('&')
                if let Some(index) =
                    self.index(&format!("&{}", self.scanner.after().token.text)) =>
            {
                self.scanner = self.scanner.after().after();
                Ok(self.position(&index, token.place))
            }
            Kind::Name
                if !token.is_any(&["inf", "infinity", "nan"]) || self.sets.is_known(token.text) =>
            {
                self.name()
            }
            _ => self
                .scanner
                .unexpected("a variable", "A term is a finite number, a variable, or both."),
        }
    }
}
