//! lp_solve's LP format: `max: …;`, constraints and bounds, then `int …;` and the like.

use super::algebraic::{self, Dialect, Fit, Kind, Scanner, Token, word_length};
use super::draft::{Aim, Bounds, Draft, Row, Sum, unsupported};
use super::names::excerpt;
use super::{Reading, language};
use crate::model::{Direction, Domain, Parsed, Place, Sense, fail};
use std::collections::HashMap;

static DIALECT: Dialect = Dialect {
    comments: &[("/*", "*/"), ("//", "\n")],
    name_length: |text| word_length(text, "[]{}/.&#$%~'@^"),
};
const DECLARATIONS: [&str; 10] =
    ["int", "integer", "bin", "binary", "free", "sec", "sin", "sos", "sos1", "sos2"];
const ENDING: &str = "End each statement with `;`.";

pub fn fit(text: &str) -> Fit {
    let start = Scanner::new(text, &DIALECT);
    let mut body = start;
    let has_direction = take_direction(&mut body).is_some();
    let ends_objective =
        |here: &Scanner| here.token.is_relation() || here.token.is_any(&[";", ":"]);
    if (!has_direction && language::is_keyword(start.token.text))
        || !body.onwards().find(ends_objective).is_some_and(|here| here.token.is(";"))
    {
        return Fit::No;
    }
    let mut is_marked = start.token.follows_comment || body.token.follows_comment;
    let mut has_doubts = false;
    let mut previous = body.token;
    let mut is_listing = false;
    for here in body.onwards().skip(1) {
        let token = here.token;
        if previous.is(";") {
            if here.sees(&["subject", "to"]) || token.is("s.t.") {
                return Fit::No;
            }
            is_listing = is_declaration(here);
            is_marked |= is_listing && !language::is_keyword(token.text);
        }
        let is_range = previous.is(":") && token.is_relation();
        is_marked |= token.follows_comment || is_range || algebraic::is_subscripted(&previous);
        let lacks_operator = previous.is_name() && starts_term(&token);
        has_doubts |= algebraic::is_doubtful_name(&previous) || (lacks_operator && !is_listing);
        previous = token;
    }
    match () {
        () if is_marked => Fit::Marked,
        () if has_doubts => Fit::No,
        () if has_direction => Fit::Likely,
        () => Fit::Possible,
    }
}

fn take_direction(scanner: &mut Scanner) -> Option<Direction> {
    let direction = algebraic::direction(scanner.token.text)?;
    scanner.take(&[scanner.token.text, ":"]).then_some(direction)
}

fn starts_term(token: &Token) -> bool {
    matches!(token.kind, Kind::Name | Kind::Number(_))
}

fn is_declaration(scanner: Scanner) -> bool {
    scanner.token.is_any(&DECLARATIONS) && scanner.after().token.is_name()
}

pub fn read(text: &str) -> Reading {
    Draft::read(|draft| {
        let scanner = Scanner::new(text, &DIALECT);
        let mut parser = Parser { scanner, draft, labels: HashMap::new() };
        parser.objective()?;
        while !parser.scanner.is_done() {
            if is_declaration(parser.scanner) {
                parser.declaration()?;
            } else if !parser.scanner.token.is(";") {
                parser.constraint()?;
            }
            parser.scanner.expect(";", ENDING)?;
        }
        Ok(())
    })
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    draft: &'a mut Draft,
    labels: HashMap<&'a str, usize>,
}

impl Parser<'_> {
    fn objective(&mut self) -> Parsed<()> {
        let place = self.scanner.token.place;
        let direction = take_direction(&mut self.scanner).unwrap_or_else(|| {
            let message = "The objective has no `max:` or `min:`, and is maximised.";
            self.draft.warn(place, message, "Start it with one of the two.");
            Direction::Maximize
        });
        let sum = if self.scanner.token.is(";") { Sum::default() } else { self.side()? };
        self.draft.add_aim(Aim::new(None, place, direction, sum))?;
        self.scanner.expect(";", ENDING)
    }

    /// Terms, which this format adds even where no sign stands between them.
    fn side(&mut self) -> Parsed<Sum> {
        let mut sum = Sum::default();
        let mut sign = algebraic::signs(&mut self.scanner);
        loop {
            let factor = sign.unwrap_or(1.0);
            let token = self.scanner.token;
            if token.is_any(&["inf", "infinity"]) {
                sum.constant += factor * algebraic::value(&mut self.scanner)?;
            } else if token.is_name() && token.text.ends_with("^2") {
                return unsupported(token.place, "Quadratic terms");
            } else {
                algebraic::term(&mut self.scanner, factor, &mut sum, self.draft, |_, _| false)?;
            }
            sign = algebraic::signs(&mut self.scanner);
            match sign {
                Some(_) => {}
                None if starts_term(&self.scanner.token) => self.draft.warn(
                    self.scanner.token.place,
                    "No sign stands before this term, so it is added, as lp_solve does.",
                    "Write the + if that is meant; a `;` may be missing if not.",
                ),
                None => return Ok(sum),
            }
        }
    }

    fn constraint(&mut self) -> Parsed<()> {
        let first = self.scanner.token;
        let label =
            (first.is_name() && self.scanner.take(&[first.text, ":"])).then_some(first.text);
        if label.is_some() && self.scanner.token.is_relation() {
            return self.range(&first);
        }
        let (sum, bounds) = self.relations(first.place)?;
        if let (None, &[(column, factor)]) = (label, &sum.terms[..])
            && factor != 0.0
        {
            self.tighten(column, factor, bounds, first.place);
            return Ok(());
        }
        let row = Row::new(label.map(String::from), first.place, sum, bounds);
        let index = self.draft.add_row(row)?;
        self.labels.extend(label.map(|label| (label, index)));
        Ok(())
    }

    /// The terms and their bounds, with every constant moved into the bounds.
    fn relations(&mut self, place: Place) -> Parsed<(Sum, Bounds)> {
        let mut left = self.side()?;
        let mut sense = algebraic::relation(&mut self.scanner)?;
        let mut right = self.side()?;
        if left.terms.is_empty() {
            std::mem::swap(&mut left, &mut right);
            sense = sense.mirrored();
        } else if self.scanner.token.is_relation() {
            let hint = "Write `low <= … <= high` with numbers at both ends.";
            return fail(place, "These relations cannot be chained.", hint);
        }
        let shift = std::mem::take(&mut left.constant);
        let mut bounds = Bounds::of(sense, std::mem::take(&mut right.constant) - shift);
        left.add(-1.0, right);
        let at = self.scanner.token;
        if let Some(sense) = self.scanner.take_relation() {
            bounds = algebraic::chain(bounds, self.end(sense, shift)?, &at)?;
        }
        if [bounds.low, bounds.high].into_iter().flatten().any(f64::is_nan) {
            return fail(place, "Infinity stands on both sides.", "Keep it to one side.");
        }
        Ok((left, bounds))
    }

    fn end(&mut self, sense: Sense, shift: f64) -> Parsed<Bounds> {
        Ok(Bounds::of(sense, algebraic::value(&mut self.scanner)? - shift))
    }

    /// `name: <= 6`, which gives an earlier row its other end.
    fn range(&mut self, label: &Token) -> Parsed<()> {
        let Some(&index) = self.labels.get(label.text) else {
            let message = format!("There is no constraint named {} above.", excerpt(label.text));
            return fail(label.place, message, "A range follows the constraint that it limits.");
        };
        let sense = algebraic::relation(&mut self.scanner)?;
        let end = self.end(sense, 0.0)?;
        self.draft.rows[index].bounds =
            algebraic::chain(self.draft.rows[index].bounds, end, label)?;
        Ok(())
    }

    /// An unnamed row with one term is a bound. It replaces the default, but not a tighter bound.
    fn tighten(&mut self, column: usize, factor: f64, bounds: Bounds, place: Place) {
        let [low, high] = [bounds.low, bounds.high].map(|end| end.map(|end| end / factor + 0.0));
        let (low, high) = if factor > 0.0 { (low, high) } else { (high, low) };
        let old = self.draft.columns[column].bounds;
        let low = low.into_iter().chain(old.low).reduce(f64::max);
        let high = high.into_iter().chain(old.high).reduce(f64::min);
        self.draft.bound(column, Bounds { low, high }, place);
    }

    fn declaration(&mut self) -> Parsed<()> {
        let keyword = self.scanner.advance();
        let (domain, bounds) = match keyword.text.to_lowercase().as_str() {
            "int" | "integer" => (Some(Domain::Integer), None),
            "bin" | "binary" => (Some(Domain::Binary), Some(Bounds::between(0.0, 1.0))),
            "free" => (None, Some(Bounds::FREE)),
            "sec" | "sin" => return unsupported(keyword.place, "Semi-continuous variables"),
            _ => return unsupported(keyword.place, "Special ordered sets (SOS)"),
        };
        while self.scanner.token.is_name() {
            let Token { text, place, .. } = self.scanner.advance();
            self.scanner.take(&[","]);
            let Some(column) = self.draft.find(text) else {
                let message = format!("{} is declared, but is in no row above.", excerpt(text));
                self.draft.warn(place, message, "Check the spelling.");
                continue;
            };
            if let Some(bounds) = bounds {
                let old = self.draft.columns[column].bounds;
                if old.or(bounds) != bounds {
                    let message = format!("`{}` replaces the bounds on {text}.", keyword.text);
                    self.draft.warn(place, message, "To keep a bound, give its row a name.");
                }
                self.draft.bound(column, bounds, place);
            }
            if let Some(domain) = domain {
                self.draft.restrict(column, domain);
            }
        }
        Ok(())
    }
}
