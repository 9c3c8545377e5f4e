//! Names and their indices, which may be members, positions, or left to the loop around them.

use super::forms::{named, number};
use super::parser::{Index, Loop, Parser};
use crate::model::{Number, Parsed, Place, fail};
use crate::source::{Expr, Form, Name};

impl Parser<'_> {
    pub fn index(&self, name: &str) -> Option<Index> {
        let key = name.to_lowercase();
        self.loops
            .iter()
            .rev()
            .flat_map(|frame| &frame.indices)
            .find(|index| index.key == key)
            .cloned()
    }

    pub fn position(&self, index: &Index, place: Place) -> Expr {
        let name = Name::at(&index.name, place);
        if self.sets.counts_from_one(index.set) {
            named(name, Vec::new())
        } else {
            Expr::at(Form::Position(name), place)
        }
    }

    pub fn name(&mut self) -> Parsed<Expr> {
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
}
