//! Works LINGO's statements out, into numbers and into a draft's rows.

use super::steps::{Action, Step};
use crate::formats::draft::{Aim, Bounds, Draft, Row, unsupported};
use crate::formats::quotient::{Nonlinear, Quotient};
use crate::model::{Diagnostic, Domain, Number, Parsed, Place, Sense, fail};
use crate::source::{Algebra, Content, Declaration, Expander, Expr, Form, Reference};
use crate::tolerance::ROUNDING;

/// Each round can fix the variables that wait for those of the round before.
const MOST_ROUNDS: usize = 50;

fn supported<T>(result: Result<T, Nonlinear>, place: Place) -> Parsed<T> {
    result.or_else(|kind| unsupported(place, kind.name()))
}

fn finite(value: Quotient, place: Place) -> Parsed<Quotient> {
    let sum = &value.numerator;
    if sum.constant.is_finite() && sum.terms.iter().all(|term| term.1.is_finite()) {
        return Ok(value);
    }
    fail(place, "This is not a finite number.", "Look for a division by zero.")
}

impl Algebra for Quotient {
    fn number(number: Number) -> Self {
        Self::number(number.corners()[0])
    }

    fn size(&self) -> usize {
        self.term_count()
    }

    fn negated(self) -> Self {
        self.scaled(-1.0)
    }

    fn plus(self, other: Self, place: Place) -> Parsed<Self> {
        supported(Self::plus(self, 1.0, other), place)
    }

    fn times(self, other: Self, place: Place) -> Parsed<Self> {
        finite(supported(Self::times(self, other), place)?, place)
    }

    fn over(self, other: Self, place: Place) -> Parsed<Self> {
        finite(supported(Self::over(self, other), place)?, place)
    }
}

pub fn located(error: Diagnostic, expander: &mut Expander) -> Box<Diagnostic> {
    let place = error.place;
    let spent =
        || Diagnostic::error("The model is too large to work out.", "Use smaller sets.").at(place);
    Box::new(expander.located(error).unwrap_or_else(spent))
}

fn assign(target: &Reference, value: f64, expander: &mut Expander) -> Parsed<()> {
    if expander.data.entity(&target.name.text).is_none() {
        let content = Content::Partial(vec![Some(value)]);
        return expander.declare(&Declaration::Parameter {
            name: target.name.clone(),
            sets: Vec::new(),
            content,
        });
    }
    let (array, offset) = expander.cell(target)?;
    expander.data.arrays[array].values[offset] = Some(value.into());
    Ok(())
}

pub fn calculate(steps: &[Step], expander: &mut Expander) -> Parsed<()> {
    for step in steps {
        match &step.action {
            Action::For(binders, steps) => {
                expander.each(binders, &mut |expander| calculate(steps, expander))?
            }
            Action::Row(Expr { form: Form::Reference(target), .. }, Sense::Equal, value) => {
                assign(target, expander.plain(value)?, expander)?;
            }
            _ => {
                return unsupported(
                    step.place,
                    "Statements in CALC other than assignments and @FOR",
                );
            }
        }
    }
    Ok(())
}

/// Makes a number of each variable that a row sets equal to one. False if there is none.
pub fn fix_variables(steps: &[Step], expander: &mut Expander) -> bool {
    let mut count = 0;
    for _ in 0..MOST_ROUNDS {
        let before = count;
        for step in steps {
            // A loop may need a number that a later row gives.
            if let Err(error) = fix(step, expander, &mut count) {
                expander.located(*error);
            }
        }
        if count == before {
            break;
        }
    }
    count > 0
}

fn fix(step: &Step, expander: &mut Expander, count: &mut usize) -> Parsed<()> {
    match &step.action {
        Action::For(binders, steps) => expander.each(binders, &mut |expander| {
            steps.iter().try_for_each(|step| fix(step, expander, count))
        }),
        Action::Row(left, Sense::Equal, right) => {
            for (target, value) in [(left, right), (right, left)] {
                if let Form::Reference(reference) = &target.form
                    && expander.known(target).is_none()
                    && let Some(value) = expander.known(value)
                {
                    *count += 1;
                    return assign(reference, value, expander);
                }
            }
            Ok(())
        }
        _ => Ok(()),
    }
}

fn value(expr: &Expr, expander: &mut Expander, draft: &mut Draft) -> Parsed<Quotient> {
    expander.value(expr, &mut |name, place| draft.column(name, place).map(Quotient::variable))
}

/// `None` for a cell of an attribute that is data, as a loop over all of it may meet.
fn column(expr: &Expr, expander: &mut Expander, draft: &mut Draft) -> Parsed<Option<usize>> {
    let found = value(expr, expander, draft)?;
    match (&expr.ungrouped().form, &found.numerator.terms[..]) {
        (Form::Reference(_), [(column, _)]) => Ok(Some(*column)),
        (Form::Reference(reference), _) if !reference.indices.is_empty() => Ok(None),
        _ => fail(
            expr.span.place,
            "This must be a variable.",
            "A name that the data give a value is a number.",
        ),
    }
}

/// Whether a row has no variables and holds, so that it says nothing.
fn is_idle(row: &Row) -> bool {
    let value = row.sum.constant;
    let slack = ROUNDING * value.abs();
    row.sum.terms.is_empty()
        && row.denominator.is_none()
        && row.bounds.low.is_none_or(|low| value >= low - slack)
        && row.bounds.high.is_none_or(|high| value <= high + slack)
}

pub fn add_rows(steps: &[Step], expander: &mut Expander, draft: &mut Draft) -> Parsed<()> {
    for Step { name, place, action } in steps {
        let (name, place) = (name.as_ref().map(|name| expander.member_name(name)), *place);
        expander.spend(name.as_ref().map_or(0, String::len) / 16, place)?;
        match action {
            Action::For(binders, steps) => {
                expander.each(binders, &mut |expander| add_rows(steps, expander, draft))?
            }
            Action::Objective(direction, expr) => {
                let value = value(expr, expander, draft)?;
                let aim = Aim::new(name, place, *direction, value.numerator);
                draft.add_aim(Aim { denominator: value.denominator, ..aim })?;
            }
            Action::Row(left, sense, right) => {
                let (left, right) = (value(left, expander, draft)?, value(right, expander, draft)?);
                let row = supported(left.compared(*sense, right, name, place), place)?;
                if !is_idle(&row) {
                    draft.add_row(row)?;
                }
            }
            Action::Kind(domain, expr) => match column(expr, expander, draft)? {
                Some(column) if *domain == Domain::Real => draft.bound(column, Bounds::FREE, place),
                Some(column) => draft.restrict(column, *domain),
                None => {}
            },
            Action::Bound([low, variable, high]) => {
                let bounds = Bounds::between(expander.plain(low)?, expander.plain(high)?);
                if let Some(column) = column(variable, expander, draft)? {
                    draft.bound(column, bounds, place);
                } else {
                    // A number that breaks its bounds must make the model infeasible.
                    let row =
                        Row::new(name, place, value(variable, expander, draft)?.numerator, bounds);
                    if !is_idle(&row) {
                        draft.add_row(row)?;
                    }
                }
            }
        }
    }
    Ok(())
}
