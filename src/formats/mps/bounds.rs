//! The BOUNDS section, and the defaults on which solvers disagree.

use super::cards::Section;
use super::matrix::Sets;
use crate::formats::draft::{Bounds, Draft, unsupported};
use crate::formats::fields::Field;
use crate::model::{Domain, Parsed, Sense, fail, list};

const FORM: &str =
    "A bound is a type (UP, LO, FX, FR, MI, PL, BV, LI or UI), a set's name, a column and a value.";

pub fn read<'a>(fields: &[Field<'a>], sets: &mut Sets<'a>, draft: &mut Draft) -> Parsed<()> {
    let kind = fields[0].text.to_ascii_uppercase();
    let place = fields[0].place;
    let (sense, implied) = match kind.as_str() {
        "UP" | "UI" => (Some(Sense::AtMost), Bounds::default()),
        "LO" | "LI" => (Some(Sense::AtLeast), Bounds::default()),
        "FX" => (Some(Sense::Equal), Bounds::default()),
        "FR" => (None, Bounds::FREE),
        "MI" => (None, Bounds::of(Sense::AtLeast, f64::NEG_INFINITY)),
        "PL" => (None, Bounds::of(Sense::AtMost, f64::INFINITY)),
        "BV" => (None, Bounds::between(0.0, 1.0)),
        "SC" | "SI" => return unsupported(place, "Semi-continuous variables"),
        _ => return fields[0].unexpected("a bound type", FORM),
    };
    let (set, name, bounds) = match (&fields[1..], sense) {
        ([set, name, value], Some(sense)) => (Some(set), name, Bounds::of(sense, value.bound()?)),
        ([name, value], Some(sense)) => (None, name, Bounds::of(sense, value.bound()?)),
        ([set, name], None) if draft.find(name.text).is_some() => (Some(set), name, implied),
        ([set, name, value], None) => value.bound().map(|_| (Some(set), name, implied))?,
        ([name, value], None) if value.bound().is_ok() => (None, name, implied),
        ([name] | [_, name], None) => (None, name, implied),
        _ => return fail(place, "This is not a bound.", FORM),
    };
    let Some(column) = draft.find(name.text) else {
        return name.unexpected("the name of a column", "Every column is listed under COLUMNS.");
    };
    if sets.admits(Section::Bounds, set, draft) {
        draft.bound(column, bounds, place);
        match kind.as_str() {
            "BV" => draft.restrict(column, Domain::Binary),
            "LI" | "UI" => draft.restrict(column, Domain::Integer),
            _ => {}
        }
    }
    Ok(())
}

pub fn settle_defaults(marked: &[usize], draft: &mut Draft) {
    let unbounded = |index: &usize| draft.columns[*index].bounds == Bounds::default();
    let binary: Vec<usize> = marked.iter().copied().filter(unbounded).collect();
    for index in &binary {
        draft.restrict(*index, Domain::Binary);
    }
    warn_of(
        &binary,
        "Integer columns with no bounds are read as binary",
        "Solvers differ on this. For any whole number, add a bound of type PL.",
        draft,
    );

    let is_negative = |index: &usize| matches!(draft.columns[*index].bounds, Bounds { low: None, high: Some(high) } if high < 0.0);
    let negative: Vec<usize> = (0..draft.columns.len()).filter(is_negative).collect();
    for index in &negative {
        draft.columns[*index].bounds.low = Some(f64::NEG_INFINITY);
    }
    warn_of(
        &negative,
        "Columns with only a negative upper bound are read as having no lower bound",
        "Solvers differ on this. Add a bound of type MI or LO.",
        draft,
    );
}

fn warn_of(columns: &[usize], rule: &str, hint: &str, draft: &mut Draft) {
    let Some(first) = columns.first() else { return };
    let names: Vec<&str> = columns.iter().map(|at| draft.columns[*at].name.as_str()).collect();
    draft.warn(draft.columns[*first].place, format!("{rule}: {}.", list(&names, "and")), hint);
}
