//! LINGO's sets and attributes as the expander's. Names ignore case, and an index is a position.
//!
//! A derived set is no set of the expander's. Its attributes are tables over the primitive sets,
//! and if it is sparse, a table of its own name holds 1 for each member.

use crate::model::{Parsed, Place, fail, nearest};
use crate::source::{Content, Declaration, Expander, Name, Set};
use std::collections::HashMap;

#[derive(Clone, Default)]
pub struct Group {
    pub name: String,
    /// The primitive sets, as the expander numbers them.
    pub parents: Vec<usize>,
    /// The offset of each member in a table over the parents, in the set's own order.
    pub cells: Vec<usize>,
    pub is_sparse: bool,
}

#[derive(Default)]
pub struct Sets {
    pub expander: Expander,
    /// By lower-case name, as are the others.
    pub groups: HashMap<String, Group>,
    /// The set of each attribute.
    pub attributes: HashMap<String, String>,
    /// For each primitive set, where each member stands.
    pub positions: Vec<HashMap<String, usize>>,
    pub counting: Vec<bool>,
    spellings: HashMap<String, String>,
}

impl Sets {
    /// A name as it was first spelt.
    pub fn spelt(&mut self, name: &str) -> String {
        self.spellings.entry(name.to_lowercase()).or_insert_with(|| name.into()).clone()
    }

    pub fn is_known(&self, name: &str) -> bool {
        self.spellings.contains_key(&name.to_lowercase())
    }

    pub fn group(&self, name: &str, place: Place) -> Parsed<&Group> {
        self.groups.get(&name.to_lowercase()).map_or_else(
            || {
                let meant = nearest(name, self.groups.values().map(|group| group.name.as_str()));
                let hint = meant.map_or("Define it in a SETS section.".into(), |meant| {
                    format!("Did you mean {meant}?")
                });
                fail(place, format!("There is no set named {name}."), hint)
            },
            Ok,
        )
    }

    pub fn primitive(&self, set: usize) -> &Set {
        &self.expander.data.sets[set]
    }

    /// Whether its members are their own positions.
    pub fn counts_from_one(&self, set: usize) -> bool {
        self.counting[set]
    }

    pub fn position(&self, set: usize, member: &str) -> Option<usize> {
        self.positions[set].get(&member.to_lowercase()).copied()
    }

    pub fn scalar(&self, name: &str) -> Option<f64> {
        let array = self.expander.data.array(self.spellings.get(&name.to_lowercase())?)?;
        array.values.first().copied().flatten().filter(|_| array.sets.is_empty())?.crisp()
    }

    pub fn declare_table(
        &mut self,
        name: &Name,
        parents: &[usize],
        values: Vec<Option<f64>>,
    ) -> Parsed<()> {
        let place = name.span.place;
        let sets = parents.iter().map(|set| Name::at(&self.primitive(*set).name, place)).collect();
        let name = Name::at(self.spelt(&name.text), place);
        self.expander.declare(&Declaration::Parameter {
            name,
            sets,
            content: Content::Partial(values),
        })
    }
}
