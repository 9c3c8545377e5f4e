//! Whether a condition holds for the members that are bound.

use super::expander::Expander;
use super::formula::{Comparison, Condition, Expr};
use super::member::Member;
use crate::model::{Parsed, Place, fail};
use crate::tolerance::SAME_DATA;
use std::cmp::Ordering;

enum Operand {
    Number(f64),
    /// With the set of the name that stands for it, if one does.
    Member(Member, Option<usize>),
}

impl Operand {
    fn number(&self) -> Option<f64> {
        match self {
            Self::Number(value) => Some(*value),
            Self::Member(Member::Whole(whole), _) => Some(*whole as f64),
            Self::Member(..) => None,
        }
    }

    fn set(&self) -> Option<usize> {
        if let Self::Member(_, set) = self { *set } else { None }
    }

    fn member(&self) -> Member {
        match self {
            Self::Number(value) => Member::of(&value.to_string()),
            Self::Member(member, _) => member.clone(),
        }
    }
}

impl Expander {
    pub fn holds(&mut self, condition: &Condition) -> Parsed<bool> {
        match condition {
            Condition::Not(inner) => Ok(!self.holds(inner)?),
            Condition::All(parts) | Condition::Any(parts) => {
                let decisive = matches!(condition, Condition::Any(_));
                for part in parts {
                    if self.holds(part)? == decisive {
                        return Ok(decisive);
                    }
                }
                Ok(!decisive)
            }
            Condition::In(index, set) => {
                let set = self.set_named(set)?;
                let member = self.operand(index, Some(set))?.member();
                Ok(self.data.sets[set].position(&member).is_some())
            }
            Condition::Compare(left, comparison, right) => self.compare(left, *comparison, right),
        }
    }

    fn compare(&mut self, left: &Expr, comparison: Comparison, right: &Expr) -> Parsed<bool> {
        let set_of = |side: &Expr| self.member_of(&side.as_name()?.text)?.1;
        let (left_set, right_set) = (set_of(left), set_of(right));
        let (first, second) = (self.operand(left, right_set)?, self.operand(right, left_set)?);
        let is_order = !matches!(comparison, Comparison::Equal | Comparison::Unequal);
        let order = match (first.number(), second.number()) {
            (Some(a), Some(b)) if (a - b).abs() <= SAME_DATA * a.abs() => Ordering::Equal,
            (Some(a), Some(b)) => a.total_cmp(&b),
            _ => self.order_of_members([&first, &second], is_order, left.span.place)?,
        };
        Ok(match comparison {
            Comparison::Equal => order.is_eq(),
            Comparison::Unequal => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::AtMost => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::AtLeast => order.is_ge(),
        })
    }

    /// Members come in the order of their set.
    fn order_of_members(
        &self,
        sides: [&Operand; 2],
        is_order: bool,
        place: Place,
    ) -> Parsed<Ordering> {
        let members = sides.map(Operand::member);
        for set in sides.iter().filter_map(|side| side.set()).map(|set| &self.data.sets[set]) {
            if let [Some(first), Some(second)] = members.each_ref().map(|m| set.position(m)) {
                return Ok(first.cmp(&second));
            }
        }
        let [first, second] = members;
        if is_order || sides.iter().any(|side| matches!(side, Operand::Number(_))) {
            let hint = "Compare two numbers, or two members of one set.";
            return fail(place, format!("{first} cannot be compared with {second}."), hint);
        }
        Ok(if first == second { Ordering::Equal } else { Ordering::Less })
    }

    /// `near` is the set that a bare member is likely to be of.
    fn operand(&mut self, expr: &Expr, near: Option<usize>) -> Parsed<Operand> {
        let Some(name) = expr.as_name() else { return self.plain(expr).map(Operand::Number) };
        self.spend(1, expr.span.place)?;
        if !name.is_quoted
            && let Some((member, set)) = self.member_of(&name.text)
        {
            return Ok(Operand::Member(member.clone(), set));
        }
        let member = Member::of(&name.text);
        let near = near.map(|set| &self.data.sets[set]);
        if near.is_some_and(|set| set.position(&member).is_some()) {
            return Ok(Operand::Member(member, None));
        }
        if self.data.entity(&name.text).is_none() {
            // A misspelt member would make the condition always true, or always false.
            if self.data.sets.iter().any(|set| set.position(&member).is_some()) {
                self.spend(self.data.sets.len(), expr.span.place)?;
                return Ok(Operand::Member(member, None));
            } else if let Some(set) =
                near.filter(|set| matches!(set.members(), [Member::Named(_), ..]))
            {
                return Err(Box::new(set.lacks(&member, expr.span.place)));
            }
        }
        self.plain(expr).map(Operand::Number)
    }
}
