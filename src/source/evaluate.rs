//! The value of an expression, for the members that are bound.

use super::algebra::{Algebra, Constant};
use super::data::Entity;
use super::expander::{Expander, Variables, consequence};
use super::formula::{Expr, Form, Function, Reference, Shape};
use super::member::Member;
use super::statement::{Aim, Wish};
use crate::model::{Goal, Number, Parsed, Place, Sense, Target, fail, nearest};
use crate::tolerance::ROUNDING;

/// Whole numbers up to this are exact, and their differences cannot overflow.
const LARGEST_WHOLE: f64 = 1e15;
/// Scaling so many terms, or spelling so many bytes of a name, is one step's work.
const BULK: usize = 16;

impl Expander {
    pub fn value<A: Algebra>(&mut self, expr: &Expr, variables: &mut Variables<A>) -> Parsed<A> {
        let place = expr.span.place;
        match &expr.form {
            Form::Reference(reference) => self.look_up(reference, variables),
            Form::Group(inside) => {
                self.spend(1, place)?;
                self.value(inside, variables)
            }
            Form::Negated(inside) => {
                let value = self.value(inside, variables)?;
                self.spend(value.size() / BULK, place)?;
                Ok(value.negated())
            }
            Form::Terms(terms) => {
                let mut total = self.value(&terms[0].1, variables)?;
                for (is_subtracted, term) in &terms[1..] {
                    let value = self.value(term, variables)?;
                    let value = if *is_subtracted { value.negated() } else { value };
                    total = total.plus(value, term.span.place)?;
                }
                Ok(total)
            }
            Form::Factors(factors) => {
                let mut product = self.value(&factors[0].1, variables)?;
                for (divides, factor) in &factors[1..] {
                    let (value, place) = (self.value(factor, variables)?, factor.span.place);
                    self.spend((product.size() + value.size()) / BULK, place)?;
                    product = if *divides {
                        product.over(value, place)
                    } else {
                        product.times(value, place)
                    }?;
                }
                Ok(product)
            }
            Form::Sum(term, binders) => {
                let mut total: Option<A> = None;
                self.each(binders, &mut |expander| {
                    let value = expander.value(term, variables)?;
                    total = Some(match total.take() {
                        Some(total) => total.plus(value, place)?,
                        None => value,
                    });
                    Ok(())
                })?;
                Ok(total.unwrap_or_else(|| A::number(Number::ZERO)))
            }
            Form::If(condition, yes, no) => {
                let chosen = if self.holds(condition)? { yes } else { no };
                self.value(chosen, variables)
            }
            _ => self.constant_form(expr).map(A::number),
        }
    }

    /// The forms that can have no variables.
    fn constant_form(&mut self, expr: &Expr) -> Parsed<Number> {
        let place = expr.span.place;
        self.spend(1, place)?;
        match &expr.form {
            Form::Number(number) => Ok(*number),
            Form::Uncertain(shape, parts) => uncertain(*shape, &self.all_plain(parts)?, place),
            Form::Call(function, parts) => {
                let values = parts.iter().map(|part| self.argument(part, function, place));
                applied(function, &values.collect::<Parsed<Vec<_>>>()?, place)
            }
            Form::Over(function, term, binders) => {
                let mut values = Vec::new();
                self.each(binders, &mut |expander| {
                    expander.argument(term, function, place).map(|v| values.push(v))
                })?;
                applied(function, &values, place)
            }
            Form::Position(name) => {
                let position = self
                    .bound(&name.text)
                    .and_then(|bound| self.data.sets[bound.set?].position(&bound.member));
                match position {
                    Some(position) => Ok(Number::Crisp((position + 1) as f64)),
                    None => fail(place, "This is not an index of a set.", "Name one."),
                }
            }
            _ => fail(place, "This is a member, and not a number.", "Use it as an index."),
        }
    }

    fn all_plain(&mut self, parts: &[Expr]) -> Parsed<Vec<f64>> {
        parts.iter().map(|part| self.plain(part)).collect()
    }

    fn look_up<A: Algebra>(
        &mut self,
        reference: &Reference,
        variables: &mut Variables<A>,
    ) -> Parsed<A> {
        let (name, place) = (&reference.name.text, reference.name.span.place);
        self.spend(1, place)?;
        if let Some((member, _)) = self.member_of(name) {
            return match (member, reference.indices.is_empty()) {
                (Member::Whole(whole), true) => Ok(A::number(Number::Crisp(*whole as f64))),
                (_, true) => {
                    let hint = format!("Use it as an index, as in cost[{name}].");
                    fail(place, format!("{name} is a member, and not a number."), hint)
                }
                (_, false) => fail(place, format!("{name} takes no index."), "Leave it out."),
            };
        }
        match self.data.entity(name) {
            Some(Entity::Array(at)) => {
                let offset = self.offset(at, reference)?;
                let array = &self.data.arrays[at];
                let Some(Some(number)) = array.values.get(offset).copied() else {
                    let name = self.data.cell_name(array, offset);
                    self.spend(name.len() / BULK, place)?;
                    return variables(&name, place);
                };
                if !number.is_crisp() {
                    let own = [(at, offset)];
                    let roots = self.roots.get(&own[0]).map_or(&own[..], Vec::as_slice);
                    self.uncertain.extend_from_slice(roots);
                    self.spend(roots.len() - 1, place)?;
                }
                Ok(A::number(number))
            }
            Some(Entity::Set(_)) => {
                let hint = format!("Go through its members, as in `sum(x[i] for i in {name})`.");
                fail(place, format!("{name} is a set, and not a number."), hint)
            }
            Some(_) => consequence(),
            None if reference.indices.is_empty() => variables(name, place),
            None => self.undeclared(reference),
        }
    }

    /// The value, or else the first variable and its place.
    fn constant(&mut self, expr: &Expr) -> Parsed<Result<Number, (String, Place)>> {
        let mut stranger = None;
        let value = self.value(expr, &mut |name, place| {
            stranger = Some((name.to_owned(), place));
            consequence::<Constant>()
        });
        stranger.map_or_else(|| value.map(|value| Ok(value.0)), |stranger| Ok(Err(stranger)))
    }

    /// The value, if the expression is a plain number and has no mistake.
    pub fn known(&mut self, expr: &Expr) -> Option<f64> {
        let level = self.bound.len();
        let value = self.constant(expr);
        self.bound.truncate(level);
        value.ok()?.ok()?.crisp().filter(|value| value.is_finite())
    }

    fn argument(&mut self, expr: &Expr, function: &Function, place: Place) -> Parsed<f64> {
        let what = if function.name == "^" {
            "Powers".into()
        } else {
            format!("{} and other functions", function.name)
        };
        match self.constant(expr)?.map(|number| number.crisp()) {
            Ok(Some(value)) => Ok(value),
            Ok(None) => fail(
                place,
                format!("{what} of uncertain numbers are not supported."),
                "Write the result as an interval.",
            ),
            Err((name, _)) => {
                let hint = format!(
                    "{name} is a variable, and the model must be linear, or a ratio of linear parts."
                );
                fail(place, format!("{what} of variables are not supported."), hint)
            }
        }
    }

    /// The value of an expression that may have no variables.
    pub fn number(&mut self, expr: &Expr) -> Parsed<Number> {
        let number = self.constant(expr)?.or_else(|(name, place)| {
            let hint = match nearest(&name, self.data.value_names()) {
                Some(meant) => format!("Did you mean {meant}?"),
                None => {
                    "Only numbers, and parameters that are defined above, can stand here.".into()
                }
            };
            fail(place, format!("{name} has no value here."), hint)
        })?;
        if !number.magnitude().is_finite() {
            return fail(expr.span.place, "This number is too large.", "Keep numbers below 1e20.");
        }
        Ok(number)
    }

    /// The value of an expression without variables or uncertainty.
    pub fn plain(&mut self, expr: &Expr) -> Parsed<f64> {
        let hint = "An interval or a fuzzy number has no meaning here.";
        let value = self.number(expr)?.crisp();
        value.map_or_else(|| fail(expr.span.place, "This must be a plain number.", hint), Ok)
    }

    pub(super) fn whole(&mut self, expr: &Expr) -> Parsed<i64> {
        let value = self.plain(expr)?;
        if (value - value.round()).abs() > ROUNDING || value.abs() > LARGEST_WHOLE {
            let message = format!("This must be a whole number, but is {}.", Number::Crisp(value));
            return fail(expr.span.place, message, "Use whole numbers of at most 15 digits.");
        }
        Ok(value.round() as i64)
    }

    pub fn goal(&mut self, wish: &Wish) -> Parsed<Goal> {
        let mut goal = Goal::new(match &wish.aim {
            Aim::Bound(Sense::AtLeast, target) => Target::AtLeast(self.plain(target)?),
            Aim::Bound(Sense::AtMost, target) => Target::AtMost(self.plain(target)?),
            Aim::Bound(Sense::Equal, target) => Target::Equal(self.plain(target)?),
            Aim::Within(low, high) => Target::Within(self.plain(low)?, self.plain(high)?),
            Aim::Inside(interval) => self.interval(interval)?,
        });
        goal.limit = wish.limit.as_ref().map(|limit| self.plain(limit)).transpose()?;
        goal.weight = wish.weight.as_ref().map(|weight| self.plain(weight)).transpose()?;
        if let Some(priority) = &wish.priority {
            goal.priority = u32::try_from(self.whole(priority)?).ok();
            if goal.priority.is_none() {
                let hint = "Use 1 for the goals that come first, then 2, and so on.";
                return fail(priority.span.place, "This priority is out of range.", hint);
            }
        }
        Ok(goal)
    }

    fn interval(&mut self, expr: &Expr) -> Parsed<Target> {
        let number = self.number(expr)?;
        if number.is_fuzzy() {
            return fail(expr.span.place, "A target cannot be fuzzy.", "Use an interval.");
        }
        Ok(Target::Within(number.corners()[0], number.corners()[3]))
    }
}

fn applied(function: &Function, values: &[f64], place: Place) -> Parsed<Number> {
    let value = (function.apply)(values);
    if !value.is_finite() {
        let hint = format!("Check the numbers that {} is given.", function.name);
        return fail(place, "This is not a finite number.", hint);
    }
    Ok(Number::Crisp(value + 0.0))
}

fn uncertain(shape: Shape, parts: &[f64], place: Place) -> Parsed<Number> {
    let number = match (shape, parts) {
        (Shape::Interval, &[low, high]) => Number::Interval([low, high]),
        (Shape::Tri, &[a, b, c]) => Number::Tri([a, b, c]),
        (Shape::Trap, &[a, b, c, d]) => Number::Trap([a, b, c, d]),
        (Shape::Lr, &[a, b, c, d]) => Number::Lr([a, b, c, d]),
        (Shape::Around, &[centre, spread]) => Number::around(centre, spread),
        (Shape::AroundByShare, &[centre, share]) => Number::around(centre, share * centre.abs()),
        _ => {
            let hint =
                "Write [low, high], tri(a, b, c), trap(a, b, c, d) or lr(a, b, left, right).";
            return fail(place, "This has the wrong count of numbers.", hint);
        }
    };
    if !number.corners().is_sorted() {
        let message = format!("The numbers in {number} are out of order.");
        return fail(place, message, "Give the numbers from lowest to highest.");
    }
    Ok(number)
}
