//! The grammar of LINGO's expressions, conditions and loops.

use super::sets::{Group, Sets};
use crate::formats::algebraic::{self, Kind, Scanner};
use crate::formats::draft::{Parsed, fail};
use crate::model::{Number, Place, limits};
use crate::source::{
    Binder, Comparison, Condition, Expr, Form, Function, Members, Name, Reference, Span,
};

const COMPARISONS: [(&str, Comparison); 6] = [
    ("eq", Comparison::Equal),
    ("ne", Comparison::Unequal),
    ("lt", Comparison::Less),
    ("le", Comparison::AtMost),
    ("gt", Comparison::Greater),
    ("ge", Comparison::AtLeast),
];

const MOST_INDICES: usize = 32;

pub struct Parser<'a> {
    pub scanner: Scanner<'a>,
    pub sets: Sets,
    loops: Vec<Loop>,
    depth: usize,
}

struct Loop {
    group: String,
    indices: Vec<Index>,
}

#[derive(Clone)]
struct Index {
    /// As the file has it, in lower case.
    key: String,
    name: String,
    set: usize,
}

pub fn number(value: f64, place: Place) -> Expr {
    Expr::at(Form::Number(Number::Crisp(value)), place)
}

fn named(name: Name, indices: Vec<Expr>) -> Expr {
    Expr { span: name.span, form: Form::Reference(Reference { name, indices }) }
}

/// In LINGO a condition is a number, 1 or 0.
pub fn truth(condition: Condition, place: Place) -> Expr {
    Expr::at(
        Form::If(Box::new(condition), Box::new(number(1.0, place)), Box::new(number(0.0, place))),
        place,
    )
}

pub fn as_condition(expr: Expr) -> Condition {
    let place = expr.span.place;
    let is = |expr: &Expr, value: f64| matches!(expr.form, Form::Number(number) if number == value.into());
    match expr.form {
        Form::Group(inside) => as_condition(*inside),
        Form::If(condition, yes, no) if is(&yes, 1.0) && is(&no, 0.0) => *condition,
        form => Condition::Compare(Expr::at(form, place), Comparison::Unequal, number(0.0, place)),
    }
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

    fn index(&self, name: &str) -> Option<Index> {
        let key = name.to_lowercase();
        self.loops
            .iter()
            .rev()
            .flat_map(|frame| &frame.indices)
            .find(|index| index.key == key)
            .cloned()
    }

    fn position(&self, index: &Index, place: Place) -> Expr {
        let name = Name::at(&index.name, place);
        if self.sets.counts_from_one(index.set) {
            named(name, Vec::new())
        } else {
            Expr::at(Form::Position(name), place)
        }
    }

    fn name(&mut self) -> Parsed<Expr> {
        let token = self.scanner.advance();
        let has_indices = self.scanner.token.is("(");
        if let Some(index) = self.index(token.text).filter(|_| !has_indices) {
            return Ok(self.position(&index, token.place));
        }
        let name = Name::at(self.sets.spelt(token.text), token.place);
        let Some(group) = self.sets.attributes.get(&token.text.to_lowercase()).cloned() else {
            if has_indices || self.sets.groups.contains_key(&token.text.to_lowercase()) {
                let message = format!("{} is no attribute of a set.", name.text);
                return fail(
                    token.place,
                    message,
                    "List it in the SETS section, and write products with `*`.",
                );
            }
            return Ok(named(name, Vec::new()));
        };
        let parents = self
            .sets
            .expander
            .data
            .array(&name.text)
            .map(|array| array.sets.clone())
            .unwrap_or_default();
        if self.scanner.take(&["("]) {
            return Ok(named(name, self.indices(&parents, token.place)?));
        }
        let is_alike =
            |frame: &&Loop| frame.indices.iter().map(|index| index.set).eq(parents.iter().copied());
        let own = self.loops.iter().rev().find(|frame| frame.group == group);
        let Some(frame) = own.or_else(|| self.loops.iter().rev().find(is_alike)) else {
            let message = format!("{} needs an index here.", name.text);
            return fail(
                token.place,
                message,
                "Only a loop over its own set can leave the index out.",
            );
        };
        let indices =
            frame.indices.iter().map(|index| named(Name::at(&index.name, token.place), Vec::new()));
        Ok(named(name, indices.collect()))
    }

    /// One for each of these sets, and the closing bracket.
    pub fn indices(&mut self, sets: &[usize], place: Place) -> Parsed<Vec<Expr>> {
        let hint = format!(
            "It takes {} {}.",
            sets.len(),
            if sets.len() == 1 { "index" } else { "indices" }
        );
        self.deeper(place)?;
        let mut indices = Vec::new();
        for set in sets {
            if !indices.is_empty() {
                self.scanner.expect(",", &hint)?;
            }
            indices.push(self.member(*set)?);
        }
        self.close(&hint).map(|()| indices)
    }

    fn member(&mut self, set: usize) -> Parsed<Expr> {
        let token = self.scanner.token;
        let is_alone = self.scanner.after().token.is_any(&[",", ")"]);
        let index = self.index(token.text);
        if let Some(index) = index.as_ref().filter(|index| is_alone && index.set == set) {
            self.scanner.advance();
            return Ok(named(Name::at(&index.name, token.place), Vec::new()));
        }
        let is_member = is_alone
            && token.is_name()
            && index.is_none()
            && self.sets.scalar(token.text).is_none();
        let position = match self.sets.position(set, token.text).filter(|_| is_member) {
            Some(position) => number((position + 1) as f64, self.scanner.advance().place),
            None => self.expression()?,
        };
        if self.sets.counts_from_one(set) {
            return Ok(position);
        }
        if let Form::Number(Number::Crisp(at)) = position.form
            && at.fract() == 0.0
            && let Some(member) =
                self.sets.primitive(set).members().get((at as usize).wrapping_sub(1))
        {
            return Ok(named(
                Name { is_quoted: true, ..Name::at(member.to_string(), token.place) },
                Vec::new(),
            ));
        }
        Ok(Expr::at(Form::Nth(Box::new(position)), token.place))
    }

    /// Binds a name to each of a set's parents, until [`Self::leave`]. A name that is bound already
    /// keeps its value, so `@SUM(arcs(i, j): …)` within a loop over i has only the arcs from i.
    /// The conditions see to that, where leaving a binder out cannot.
    pub fn enter(
        &mut self,
        group: &Group,
        names: Vec<String>,
        place: Place,
    ) -> (Vec<Binder>, Vec<Condition>) {
        self.loops.push(Loop { group: group.name.to_lowercase(), indices: Vec::new() });
        let mut binders = Vec::new();
        let mut conditions = Vec::new();
        for (at, set) in group.parents.iter().enumerate() {
            let written = names.get(at).cloned().unwrap_or_default();
            let outer = self.index(&written).filter(|_| !written.is_empty());
            let mut index =
                Index { key: written.to_lowercase(), name: self.free_name(written), set: *set };
            // The loop's condition needs one binder to hang on.
            let is_needed = binders.is_empty() && at + 1 == group.parents.len();
            if let Some(outer) = outer.clone().filter(|outer| outer.set == *set && !is_needed) {
                index = outer;
            } else {
                let members = Members::Set(Name::at(&self.sets.primitive(*set).name, place));
                binders.push(Binder { name: Name::at(&index.name, place), members, filter: None });
                if let Some(outer) = outer {
                    let [own, outer] = [&index, &outer].map(|index| self.position(index, place));
                    conditions.push(Condition::Compare(own, Comparison::Equal, outer));
                }
            }
            if let Some(frame) = self.loops.last_mut() {
                frame.indices.push(index);
            }
        }
        (binders, conditions)
    }

    /// The underscore keeps a made-up name from being that of a variable which is still to come.
    fn free_name(&self, written: String) -> String {
        let is_taken = |name: &String| {
            let mut bound = self.loops.iter().flat_map(|frame| &frame.indices);
            name.is_empty()
                || self.sets.is_known(name)
                || bound.any(|index| index.name.eq_ignore_ascii_case(name))
        };
        let letters = [written, "_i".into(), "_j".into(), "_k".into()];
        let mut candidates = letters.into_iter().chain((1..).map(|n| format!("_i_{n}")));
        candidates.find(|name| !is_taken(name)).unwrap_or_default()
    }

    pub fn leave(&mut self) {
        self.loops.pop();
    }

    /// `links(i, j) | condition:`, which starts a loop that lasts until [`Self::leave`].
    pub fn loop_head(&mut self) -> Parsed<Vec<Binder>> {
        const FORM: &str =
            "Write `SET(i) | condition: …`; the index and the condition may be left out.";
        let token = self.scanner.advance();
        let place = token.place;
        let group = self.sets.group(token.text, place)?;
        let group = Group {
            name: group.name.clone(),
            parents: group.parents.clone(),
            cells: Vec::new(),
            is_sparse: group.is_sparse,
        };
        let mut names = Vec::new();
        if self.scanner.take(&["("]) {
            while self.scanner.token.is_name() {
                names.push(self.scanner.advance().text.to_owned());
                self.scanner.take(&[","]);
            }
            self.scanner.expect(")", FORM)?;
            if names.len() != group.parents.len() {
                let message = format!(
                    "The set {} needs {} names here, and has {}.",
                    group.name,
                    group.parents.len(),
                    names.len()
                );
                return fail(place, message, FORM);
            }
        }
        if self.loops.iter().map(|frame| frame.indices.len()).sum::<usize>() > MOST_INDICES {
            return fail(place, "There are too many indices here.", "Use fewer.");
        }
        let (mut binders, mut conditions) = self.enter(&group, names, place);
        if group.is_sparse {
            let own = self.loops.last().into_iter().flat_map(|frame| &frame.indices);
            let indices =
                own.map(|index| named(Name::at(&index.name, place), Vec::new())).collect();
            conditions.push(is_member(&group.name, indices, place));
        }
        if self.scanner.take(&["|"]) {
            conditions.push(self.condition()?);
        }
        if let Some(last) = binders.last_mut().filter(|_| !conditions.is_empty()) {
            last.filter = Some((Condition::All(conditions), Span::at(place)));
        }
        self.scanner.expect(":", FORM).map(|()| binders)
    }
}

pub fn is_member(sparse_set: &str, indices: Vec<Expr>, place: Place) -> Condition {
    Condition::Compare(
        named(Name::at(sparse_set, place), indices),
        Comparison::Equal,
        number(1.0, place),
    )
}
