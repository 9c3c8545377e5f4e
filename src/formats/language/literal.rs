//! Numbers as people write them: decimal commas, percentages, intervals and fuzzy numbers.

use super::cursor::{Cursor, Parsed, fail, fail_with, rewrite};
use super::token::{Kind, Token, is_comma_between_digits};
use crate::model::{Number, Place};
use crate::sorting;
use std::borrow::Cow;

/// Reads one plain number of a list. The grammar of expressions supplies it.
pub type Item = fn(&mut Cursor) -> Parsed<f64>;

const FRACTIONS: [(&str, f64); 5] =
    [("½", 0.5), ("⅓", 1.0 / 3.0), ("⅔", 2.0 / 3.0), ("¼", 0.25), ("¾", 0.75)];

/// The number that starts here, with its decimals after a comma and its percent sign.
pub fn decimal(cursor: &mut Cursor) -> Parsed<f64> {
    let tokens = cursor.rest();
    let place = cursor.place();
    let commas = (0..).step_by(2).take_while(|at| is_comma_between_digits(tokens, at + 1)).count();
    cursor.skip(2 * commas + 1);
    let text = digits(&tokens[..=2 * commas])?;
    let fraction = || FRACTIONS.iter().find(|entry| entry.0 == text).map(|entry| entry.1);
    let value = match text.parse::<f64>().ok().or_else(fraction) {
        Some(value) if value.is_finite() => value,
        Some(_) => {
            return fail(place, "This number is too large.", "Keep coefficients below 1e20.");
        }
        None => {
            let hint = "Use one decimal point and no thousands separators.";
            return fail(place, "This is not a number.", hint);
        }
    };
    let is_percentage = match cursor.rest() {
        // In `x <= 4 % hours` the sign begins another program's comment.
        [sign, next, ..] if next.kind.is_name() && !next.is_any_word(&["of", "to"]) => {
            sign.text == "\\%" || (sign.kind == Kind::Percent && tokens[2 * commas].touches(sign))
        }
        _ => cursor.kind() == Some(Kind::Percent),
    };
    if !is_percentage {
        return Ok(value);
    }
    cursor.skip(1);
    // Moving the point, where dividing would round, makes 7% exactly 0.07.
    Ok(format!("{value}e-2").parse().unwrap_or(value / 100.0))
}

/// Numbers with commas between them, as one number with at most a point.
fn digits<'a>(tokens: &[Token<'a>]) -> Parsed<Cow<'a, str>> {
    if let [only] = tokens
        && only.text.is_ascii()
    {
        return Ok(only.text.into());
    }
    let (whole, place) = (tokens[0].text, tokens[0].place);
    let is_group = |text: &str| text.len() == 3 && text.bytes().all(|b| b.is_ascii_digit());
    let is_plain = !whole.contains(['.', 'e', 'E']);
    let opens_groups = is_plain && whole.len() <= 3 && !whole.starts_with('0');
    match tokens {
        [_] => Ok(whole.replace('−', "-").into()),
        [_, _, last] if opens_groups && is_group(last.text) => {
            let decimals = last.text;
            fail(
                place,
                format!("{whole},{decimals} could mean {whole}{decimals} or {whole}.{decimals}."),
                format!("Write {whole}{decimals} or {whole}.{decimals}, whichever you mean."),
            )
        }
        [_, _, last] if is_plain && !last.text.contains('.') => {
            Ok(format!("{whole}.{}", last.text.replace('−', "-")).into())
        }
        [_, _, middle @ .., last]
            if opens_groups
                && middle.iter().step_by(2).all(|group| is_group(group.text))
                && last.text.split('.').next().is_some_and(is_group) =>
        {
            Ok(tokens.iter().step_by(2).map(|group| group.text).collect())
        }
        _ => {
            let hint = "Leave out thousands separators, and use one decimal point or comma.";
            fail(place, "This number has more than one separator.", hint)
        }
    }
}

/// The numbers in a bracket, split at `;` if there is one, else at `,` if the count fits,
/// else at a comma and a space. A list of any length has no `count`.
pub fn items(inside: Cursor, count: Option<usize>, read: Item) -> Parsed<Vec<f64>> {
    let tokens = inside.rest();
    let positions = |kind: Kind| -> Vec<usize> {
        (0..tokens.len()).filter(|at| tokens[*at].kind == kind).collect()
    };
    let split_at = |cuts: &[usize]| -> Parsed<Vec<f64>> {
        let starts = [0].into_iter().chain(cuts.iter().map(|cut| cut + 1));
        let ends = cuts.iter().copied().chain([tokens.len()]);
        let item = |(start, end): (usize, usize)| {
            let mut item = inside.over(&tokens[start..end]);
            let value = read(&mut item)?;
            item.expect_end().map(|()| value)
        };
        starts.zip(ends).map(item).collect()
    };
    let (semicolons, commas) = (positions(Kind::Semicolon), positions(Kind::Comma));
    let spaced: Vec<usize> =
        commas.iter().copied().filter(|at| !is_comma_between_digits(tokens, *at)).collect();
    let has_points = tokens.iter().any(|token| token.text.contains('.'));
    let has_spaces =
        commas.iter().any(|at| tokens.get(at + 1).is_some_and(|next| !tokens[*at].touches(next)));
    let commas_fit = count.map_or(!has_spaces || has_points, |n| commas.len() + 1 == n);
    match () {
        () if !semicolons.is_empty() => split_at(&semicolons),
        () if commas_fit || spaced.is_empty() => split_at(&commas),
        () => split_at(&spaced),
    }
}

fn exactly<const N: usize>(
    cursor: &mut Cursor,
    place: Place,
    form: &str,
    read: Item,
) -> Parsed<[f64; N]> {
    let inside = cursor.bracket()?;
    let values = if inside.peek().is_some() { items(inside, Some(N), read)? } else { Vec::new() };
    let count = values.len();
    values.try_into().or_else(|_| {
        let hint = format!("Write {form}. With decimal commas, part the numbers by `;`.");
        fail(place, format!("This needs {N} numbers, but has {count}."), hint)
    })
}

/// The interval whose `[` is here.
pub fn interval(cursor: &mut Cursor, read: Item) -> Parsed<[f64; 2]> {
    let start = *cursor;
    let place = cursor.place();
    let [low, high] = exactly(cursor, place, "[low, high]", read).map_err(|mut error| {
        let inside = start.rest().iter().take_while(|token| token.kind != Kind::CloseSquare);
        if matches!(inside.filter(|token| token.kind == Kind::Comma).count(), 2 | 3) {
            error.hint += " For a fuzzy number, write tri(a, b, c) or trap(a, b, c, d).";
        }
        error
    })?;
    if low > high {
        let turned = Number::Interval([high, low]).to_string();
        let message = format!("The interval {} is reversed.", Number::Interval([low, high]));
        let hint = format!("Put the lower end first: {turned}.");
        return fail_with(
            place,
            message,
            hint,
            Some(rewrite(place, start.end_before(cursor), turned)),
        );
    }
    Ok([low, high])
}

pub fn is_fuzzy_word(token: &Token) -> bool {
    token.is_any_word(&["tri", "trap", "lr"])
}

pub fn starts_fuzzy(cursor: &Cursor) -> bool {
    matches!(cursor.rest(), [word, open, ..]
        if open.kind == Kind::OpenRound && is_fuzzy_word(word))
}

/// The fuzzy number that [`starts_fuzzy`] found here.
pub fn fuzzy(cursor: &mut Cursor, read: Item) -> Parsed<Number> {
    let start = *cursor;
    let place = cursor.place();
    let ascending = "Give the numbers from lowest to highest.";
    let (number, hint) = if cursor.take_word("tri") {
        (Number::Tri(exactly(cursor, place, "tri(lowest, likeliest, highest)", read)?), ascending)
    } else if cursor.take_word("trap") {
        (Number::Trap(exactly(cursor, place, "trap(a, b, c, d)", read)?), ascending)
    } else {
        cursor.skip(1);
        let form = "lr(core low, core high, left spread, right spread)";
        (
            Number::Lr(exactly(cursor, place, form, read)?),
            "Give the core's lower end first, and spreads of 0 or more.",
        )
    };
    if !number.corners().is_sorted() {
        let sorted = match number {
            Number::Tri(values) => Some(Number::Tri(in_order(values))),
            Number::Trap(values) => Some(Number::Trap(in_order(values))),
            _ => None,
        };
        let remedy =
            sorted.map(|sorted| rewrite(place, start.end_before(cursor), sorted.to_string()));
        return fail_with(
            place,
            format!("The numbers in {number} are out of order."),
            hint,
            remedy,
        );
    }
    Ok(number)
}

fn in_order<const N: usize>(values: [f64; N]) -> [f64; N] {
    let mut sorted = values.to_vec();
    sorting::sort_by(&mut sorted, f64::total_cmp);
    sorted.try_into().unwrap_or(values)
}
