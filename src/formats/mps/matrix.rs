//! The ROWS, COLUMNS, RHS and RANGES sections.

use super::cards::Section;
use crate::formats::draft::{Aim, Bounds, Draft, Row, Sum, unsupported};
use crate::formats::fields::Field;
use crate::formats::names::excerpt;
use crate::model::{Direction, Domain, Parsed, Sense, fail, list};
use std::collections::HashMap;

const PAIRS: &str = "After its own name, a line has one or two pairs of a row and a number.";

#[derive(Clone, Copy)]
enum Slot {
    Aim(usize),
    Row(usize),
}

struct Sides {
    sense: Sense,
    right: f64,
    range: Option<f64>,
}

/// A file may hold several sets of right sides, ranges or bounds. The first of each counts.
#[derive(Default)]
pub struct Sets<'a> {
    /// The section, its first set and the set that its last line belonged to.
    seen: Vec<(Section, &'a str, &'a str)>,
}

impl<'a> Sets<'a> {
    /// Whether a line counts. One that names no set goes on with the set above.
    pub fn admits(&mut self, section: Section, set: Option<&Field<'a>>, draft: &mut Draft) -> bool {
        let Some((_, first, last)) = self.seen.iter_mut().find(|seen| seen.0 == section) else {
            self.seen.extend(set.map(|set| (section, set.text, set.text)));
            return true;
        };
        if let Some(set) = set {
            if set.text != *last && set.text != *first {
                let (name, first) = (excerpt(set.text), excerpt(first));
                let message =
                    format!("The set {name} is not used: only the first, {first}, counts.");
                draft.warn(set.place, message, "If these lines belong to it, give them its name.");
            }
            *last = set.text;
        }
        first == last
    }
}

#[derive(Default)]
pub struct Matrix<'a> {
    pub sets: Sets<'a>,
    /// The columns that stood between integer markers.
    pub marked: Vec<usize>,
    slots: HashMap<&'a str, Slot>,
    sides: Vec<Sides>,
    weights: Vec<f64>,
    column: Option<usize>,
    is_marking: bool,
    /// Whether priorities and weights show that the N rows are all meant as objectives.
    is_ranked: bool,
}

impl<'a> Matrix<'a> {
    /// From the third field on, a `$` starts a comment, unless it starts a name.
    pub fn drop_comment(&self, fields: &mut Vec<Field>, draft: &Draft) {
        let is_comment = |text: &str| {
            text.starts_with('$') && !self.slots.contains_key(text) && draft.find(text).is_none()
        };
        if let Some(at) = fields.iter().skip(2).position(|field| is_comment(field.text)) {
            fields.truncate(at + 2);
        }
    }

    pub fn row(&mut self, fields: &[Field<'a>], draft: &mut Draft) -> Parsed<()> {
        let hint = "A row is its type (N, L, G or E) and its name.";
        let (kind, name, weight) = match fields {
            [kind, name] => (kind, name, 1.0),
            [kind, name, _priority, weight, _, _] if kind.is("N") => {
                if draft.aims.is_empty() {
                    draft.warn_of_unused_ranking(weight.place);
                }
                self.is_ranked = true;
                (kind, name, weight.coefficient()?)
            }
            _ => return fail(fields[0].place, "This is not a row.", hint),
        };
        let sense = match kind.text.to_ascii_uppercase().as_str() {
            "N" => None,
            "L" => Some(Sense::AtMost),
            "G" => Some(Sense::AtLeast),
            "E" => Some(Sense::Equal),
            _ => return kind.unexpected("a row type", hint),
        };
        let (stated, place, sum) = (Some(name.text.into()), name.place, Sum::default());
        let slot = if let Some(sense) = sense {
            self.sides.push(Sides { sense, right: 0.0, range: None });
            Slot::Row(draft.add_row(Row::new(stated, place, sum, Bounds::default()))?)
        } else {
            self.weights.push(weight);
            Slot::Aim(draft.add_aim(Aim::new(stated, place, Direction::Minimize, sum))?)
        };
        if self.slots.insert(name.text, slot).is_some() {
            let message = format!("The row {} is defined twice.", excerpt(name.text));
            return fail(place, message, "Give each row a name of its own.");
        }
        Ok(())
    }

    fn slot(&self, name: &Field) -> Parsed<Slot> {
        let unknown = || name.unexpected("the name of a row", "Every row is listed under ROWS.");
        self.slots.get(name.text).copied().map_or_else(unknown, Ok)
    }

    pub fn entries(&mut self, fields: &[Field], draft: &mut Draft) -> Parsed<()> {
        if let [.., marker, kind] = fields
            && marker.text.trim_matches(['\'', '"']).eq_ignore_ascii_case("MARKER")
            && kind.bound().is_err()
        {
            self.is_marking = match kind.text.trim_matches(['\'', '"']).to_uppercase().as_str() {
                "INTORG" => true,
                "INTEND" => false,
                "SOSORG" => return unsupported(kind.place, "Special ordered sets (SOS)"),
                _ => {
                    return kind
                        .unexpected("'INTORG' or 'INTEND'", "They enclose integer columns.");
                }
            };
            return Ok(());
        }
        let (name, pairs) = name_and_pairs(fields)?;
        if let Some(name) = name {
            self.column = Some(draft.column(name.text, name.place)?);
        }
        let Some(column) = self.column else {
            return fail(fields[0].place, "This line names no column.", PAIRS);
        };
        if self.is_marking && draft.columns[column].domain == Domain::Real {
            draft.restrict(column, Domain::Integer);
            self.marked.push(column);
        }
        for [row, value] in pairs {
            let terms = match self.slot(row)? {
                Slot::Aim(index) => &mut draft.aims[index].sum.terms,
                Slot::Row(index) => &mut draft.rows[index].sum.terms,
            };
            let is_repeated = terms.last().is_some_and(|term| term.0 == column);
            terms.push((column, value.coefficient()?));
            if is_repeated {
                let message = "This coefficient is given twice; the two are added.";
                draft.warn(row.place, message, "Keep one, since solvers differ on this.");
            }
        }
        Ok(())
    }

    pub fn sides(
        &mut self,
        section: Section,
        fields: &[Field<'a>],
        draft: &mut Draft,
    ) -> Parsed<()> {
        let (set, pairs) = name_and_pairs(fields)?;
        let counts = self.sets.admits(section, set, draft);
        for [row, value] in pairs {
            match (self.slot(row)?, value.bound()?, section) {
                _ if !counts => {}
                (Slot::Row(index), range, Section::Ranges) => self.sides[index].range = Some(range),
                (Slot::Row(index), right, _) => self.sides[index].right = right,
                (Slot::Aim(_), _, Section::Ranges) => {
                    return fail(row.place, "An objective cannot have a range.", "Remove it.");
                }
                (Slot::Aim(index), ..) => draft.aims[index].sum.constant = -value.coefficient()?,
            }
        }
        Ok(())
    }

    pub fn finish(
        self,
        direction: Direction,
        only: Option<Field>,
        draft: &mut Draft,
    ) -> Parsed<()> {
        for (row, sides) in draft.rows.iter_mut().zip(&self.sides) {
            let right = sides.right;
            row.bounds = match (sides.sense, sides.range) {
                (sense, None) => Bounds::of(sense, right),
                (Sense::AtLeast, Some(range)) => Bounds::between(right, right + range.abs()),
                (Sense::Equal, Some(range)) if range > 0.0 => Bounds::between(right, right + range),
                (_, Some(range)) => Bounds::between(right - range.abs(), right),
            };
        }
        for (aim, weight) in draft.aims.iter_mut().zip(&self.weights) {
            aim.direction = direction;
            aim.weigh(*weight);
        }
        if let Some(name) = only {
            let Slot::Aim(index) = self.slot(&name)? else {
                return name.unexpected("an N row", "OBJNAME names the objective.");
            };
            draft.aims = vec![draft.aims.swap_remove(index)];
        }
        if !self.is_ranked {
            warn_of_further_objectives(draft);
        }
        Ok(())
    }
}

fn warn_of_further_objectives(draft: &mut Draft) {
    let names: Vec<&str> = draft.aims.iter().filter_map(|aim| aim.name.as_deref()).collect();
    let [first, further @ ..] = &names[..] else { return };
    let Some(second) = draft.aims.get(1) else { return };
    let message = format!(
        "Each further N row is read as an objective: {}. Most solvers optimise only {first}.",
        list(further, "and")
    );
    let hint = format!(
        "To do as they do, add the line `OBJNAME {first}` above ROWS, or delete the other objectives."
    );
    draft.warn(second.place, message, hint);
}

/// A line may leave out its leading name, which the even number of fields gives away.
fn name_and_pairs<'f, 'a>(
    fields: &'f [Field<'a>],
) -> Parsed<(Option<&'f Field<'a>>, &'f [[Field<'a>; 2]])> {
    if !(2..=5).contains(&fields.len()) {
        return fail(fields[0].place, "This is neither a known section nor a line of data.", PAIRS);
    }
    let (name, pairs) = fields.as_rchunks();
    Ok((name.first(), pairs))
}
