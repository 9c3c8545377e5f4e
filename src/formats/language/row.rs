//! The grammar of constraints.

use super::algebra::Expression;
use super::builder::{Builder, Members};
use super::cursor::{Cursor, Parsed, fail};
use super::token::Kind;
use crate::model::{Constraint, Number, Origin, Place, Relation};

/// One side of a constraint, and its variable if it is a bare one.
pub struct Side {
    pub value: Expression,
    pub bare: Option<usize>,
}

pub fn read(
    mut cursor: Cursor,
    name: Option<String>,
    origin: Origin,
    builder: &mut Builder,
) -> Parsed<()> {
    let place = cursor.place();
    let mut sides = Vec::new();
    let mut relations = Vec::new();
    loop {
        let tokens = cursor.rest().len();
        let value = builder.expression(&mut cursor)?;
        let is_one_token = tokens - cursor.rest().len() == 1;
        let bare = value.numerator.terms.first().filter(|_| is_one_token).map(|term| term.0);
        sides.push(Side { value, bare });
        match cursor.take_if(|token| token.kind.is_relation()) {
            Some(token) => relations.push(token.kind),
            None => break,
        }
    }
    if relations.is_empty() {
        let hint = "A constraint needs one. To go on with the line above, end that line with its operator.";
        return cursor.unexpected("<=, >= or =", hint);
    }
    cursor.expect_end()?;
    add(sides, &relations, name, place, origin, builder)
}

pub fn add(
    sides: Vec<Side>,
    relations: &[Kind],
    name: Option<String>,
    place: Place,
    origin: Origin,
    builder: &mut Builder,
) -> Parsed<()> {
    let ratio = sides.iter().find_map(|side| side.value.denominator.as_ref());
    if let Some((_, slash)) = ratio
        && sides.iter().filter(|side| side.value.as_number().is_none()).count() > 1
    {
        let hint = "Multiplied out, this would be a product of variables. Put a number on the other side, as in `x / (x + y) >= 0.25`.";
        return fail(*slash, "A ratio can only be compared with a number.", hint);
    }
    if relations.iter().all(|kind| *kind == Kind::AtLeast) {
        free_if_bounded_below_zero(sides.iter().rev(), builder);
    } else if relations.iter().all(|kind| *kind == Kind::AtMost) {
        free_if_bounded_below_zero(sides.iter(), builder);
    }
    let mut with_variables = sides.iter().filter(|side| side.value.as_number().is_none());
    match (with_variables.next().and_then(|side| side.bare), with_variables.next()) {
        (Some(index), None) => builder.just_bounded.push((Members::One(index), place.line)),
        _ => builder.just_bounded.clear(),
    }
    let Some((left, relation)) = arrange(sides, relations) else {
        let hint =
            "Write `low <= expression <= high` with numbers at both ends, or two constraints.";
        return fail(place, "These relations cannot be chained.", hint);
    };
    let name = name.unwrap_or_else(|| builder.next_row_name());
    let row = match left.into_parts() {
        (numerator, Some(denominator)) => Constraint::ratio(name, numerator, denominator, relation),
        (left, None) => Constraint::new(name, left, relation),
    };
    builder.model.constraints.push(Constraint { origin, ..row });
    Ok(())
}

/// `ascending` runs from the smallest side to the largest.
fn free_if_bounded_below_zero<'s>(
    mut ascending: impl Iterator<Item = &'s Side>,
    builder: &mut Builder,
) {
    let bound = ascending.next().and_then(|side| side.value.as_number());
    if let (Some(bound), Some(variable)) = (bound, ascending.next().and_then(|side| side.bare)) {
        builder.model.variables[variable].free |= bound.corners()[0] < 0.0;
    }
}

/// Puts the variables on the left.
fn arrange(sides: Vec<Side>, relations: &[Kind]) -> Option<(Expression, Relation)> {
    let mut values: Vec<Expression> = sides.into_iter().map(|side| side.value).collect();
    let numbers: Vec<Option<Number>> = values.iter().map(Expression::as_number).collect();
    let relation = |kind: Kind, bound: Number, mirrored: bool| match (kind, mirrored) {
        (Kind::AtMost, false) | (Kind::AtLeast, true) => Relation::AtMost(bound),
        (Kind::AtLeast, false) | (Kind::AtMost, true) => Relation::AtLeast(bound),
        _ => Relation::Equal(bound),
    };
    let (at, relation) = match (relations, numbers.as_slice()) {
        ([Kind::AtMost, Kind::AtMost], [Some(low), _, Some(high)])
        | ([Kind::AtLeast, Kind::AtLeast], [Some(high), _, Some(low)]) => {
            (1, Relation::Between(*low, *high))
        }
        ([kind], [Some(bound), None]) => (1, relation(*kind, *bound, true)),
        ([kind], _) => {
            let right = values.pop()?.numerator;
            values[0]
                .numerator
                .terms
                .extend(right.terms.iter().map(|(j, number)| (*j, number.negated())));
            (0, relation(*kind, right.constant, false))
        }
        _ => return None,
    };
    Some((values.swap_remove(at), relation))
}
