//! Lists of members and of values, and ranges such as `wh1..wh6` and `Mon..Fri`.

use crate::formats::algebraic::{Kind, Scanner};
use crate::model::{Parsed, Place, fail, limits};
use crate::source::Name;

const DAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/// The words before `end`. Two commas in a row give an empty one.
pub fn words(scanner: &mut Scanner, end: &str) -> Parsed<Vec<Name>> {
    let mut words: Vec<Name> = Vec::new();
    let mut last_end = None;
    let mut expects_word = true;
    while !scanner.token.is(end) {
        if scanner.token.is("@") {
            return refuse_outside_data(*scanner);
        } else if scanner.token.is(";")
            || matches!(scanner.token.kind, Kind::End | Kind::UnclosedComment)
        {
            return scanner.unexpected(&format!("`{end}`"), "Close the list.");
        }
        let token = scanner.advance();
        let touches = last_end.take() == Some(token.place);
        let goes_on = |last: &&mut Name| {
            touches
                || token.text.starts_with('.') && !matches!(token.kind, Kind::Number(_))
                || last.text.ends_with("..")
                || last.text == "-"
        };
        if token.is(",") {
            words.extend(
                std::mem::replace(&mut expects_word, true).then(|| Name::at("", token.place)),
            );
            continue;
        } else if token.is_any(&["(", ")"]) {
            continue;
        }
        match words.last_mut().filter(goes_on) {
            Some(last) => last.text.push_str(token.text),
            None => words.push(Name::at(token.text, token.place)),
        }
        expects_word = false;
        last_end =
            Some(Place::new(token.place.line, token.place.column + token.text.chars().count()));
    }
    if expects_word && !words.is_empty() {
        words.push(Name::at("", scanner.token.place));
    }
    scanner.advance();
    Ok(words)
}

pub fn refuse_outside_data<T>(scanner: Scanner) -> Parsed<T> {
    let function: String = scanner.after().token.text.to_uppercase().chars().take(20).collect();
    let message = format!("Data from @{function} are not supported.");
    fail(scanner.token.place, message, "Write the members and the numbers in the file itself.")
}

/// The members that the words name. `scalar` gives the value of the `n` in `1..n`.
pub fn expanded(words: &[Name], scalar: &dyn Fn(&str) -> Option<f64>) -> Parsed<Vec<Name>> {
    let mut members = Vec::new();
    for word in words.iter().filter(|word| !word.text.is_empty()) {
        let place = word.span.place;
        if word.text.len() > limits::NAME_BYTES {
            return fail(place, "This name is too long.", "Use a shorter one.");
        }
        let Some((first, last)) = word.text.split_once("..") else {
            members.push(word.clone());
            continue;
        };
        let last = last.trim_start_matches('.');
        let value =
            scalar(last).filter(|_| first.parse::<u64>().is_ok()).map(|value| value.to_string());
        let Some(range) = range(
            first,
            value.as_deref().unwrap_or(last),
            limits::MEMBERS.saturating_sub(members.len()),
        ) else {
            let hint =
                "Write 1..6, wh1..wh6, Mon..Fri or Jan..Jun, with at most a million members.";
            return fail(place, "This range of members cannot be read.", hint);
        };
        members.extend(range.into_iter().map(|member| Name::at(member, place)));
    }
    Ok(members)
}

fn parts(word: &str) -> (&str, Option<usize>) {
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem, word[stem.len()..].parse::<u32>().ok().map(|number| number as usize))
}

fn range(first: &str, last: &str, most: usize) -> Option<Vec<String>> {
    let ((stem, from), (last_stem, to)) = (parts(first), parts(last));
    for names in [&DAYS[..], &MONTHS] {
        let position = |stem: &str| names.iter().position(|name| name.eq_ignore_ascii_case(stem));
        let (Some(start), Some(end)) = (position(stem), position(last_stem)) else { continue };
        let size = names.len();
        if let (Some(from), Some(to)) = (from, to) {
            let months = from.checked_mul(size)? + start..to.checked_mul(size)? + end + 1;
            let named = |at: usize| format!("{}{}", names[at % size], at / size);
            return (1..=most).contains(&months.len()).then(|| months.map(named).collect());
        }
        return Some(
            (0..=(end + size - start) % size).map(|at| names[(start + at) % size].into()).collect(),
        );
    }
    if let ([a], [b], None, None) = (stem.as_bytes(), last_stem.as_bytes(), from, to) {
        return (a <= b).then(|| (*a..=*b).map(|letter| char::from(letter).into()).collect());
    }
    let (from, to) = (from?, to?);
    let width = if first[stem.len()..].starts_with('0') { first.len() - stem.len() } else { 0 };
    let fits = (last_stem.is_empty() || stem.eq_ignore_ascii_case(last_stem))
        && from <= to
        && to - from < most;
    fits.then(|| (from..=to).map(|number| format!("{stem}{number:0width$}")).collect())
}
