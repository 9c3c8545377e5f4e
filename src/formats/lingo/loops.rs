//! The heads of `@FOR`, `@SUM` and the like, and the indices that they bind.

use super::forms::{is_member, named};
use super::parser::{Index, Loop, Parser};
use super::sets::Group;
use crate::model::{Parsed, Place, fail};
use crate::source::{Binder, Comparison, Condition, Members, Name, Span};

const MOST_INDICES: usize = 32;

impl Parser<'_> {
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
