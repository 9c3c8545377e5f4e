//! Sums, fractions and relations, with each parameter spelt where it was written.

use super::Printer;
use crate::formats::language::family::pattern;
use crate::formats::language::slot::{Row, Slot, Spelling};
use crate::model::{Linear, Number, Relation};

impl Printer<'_> {
    fn linear(&self, linear: &Linear, row: Row, slot: fn(Option<usize>) -> Slot) -> String {
        let spelling = self.spellings.get(&row);
        let spelt = |variable: Option<usize>| spelling?.get(&slot(variable));
        let mut terms: Vec<(Option<usize>, Number)> =
            linear.terms().iter().map(|term| (Some(term.0), term.1)).collect();
        if spelling.is_some() {
            // A parameter keeps its place while its value is 0.
            let all = (0..self.names.len()).map(|j| (Some(j), linear.coefficient(j)));
            terms = all.filter(|term| !term.1.is_zero() || spelt(term.0).is_some()).collect();
        }
        if !linear.constant.is_zero() || terms.is_empty() || spelt(None).is_some() {
            terms.push((None, linear.constant));
        }
        let (mut text, mut written) = (String::new(), String::new());
        for (variable, number) in terms {
            written.clear();
            match spelt(variable) {
                Some(parameter) => written.push_str(parameter),
                None => number.write_to(&mut written),
            }
            let size = written.strip_prefix('-');
            text.push_str(match (text.is_empty(), size.is_some()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            });
            match (size.unwrap_or(&written), variable) {
                (size, None) => text.push_str(size),
                ("1", Some(variable)) => text.push_str(&self.names[variable]),
                (size, Some(variable)) => text.extend([size, " ", &self.names[variable]]),
            }
        }
        text
    }

    pub(super) fn fraction(
        &self,
        row: Row,
        numerator: &Linear,
        denominator: Option<&Linear>,
    ) -> String {
        let above = self.linear(numerator, row, Slot::Numerator);
        let Some(denominator) = denominator else { return above };
        let mut spelt = self.spellings.get(&row).into_iter().flat_map(Spelling::keys);
        // A plain number would be divided out on reading; `0 x` keeps the fraction.
        let is_plain = denominator.terms().is_empty()
            && denominator.constant.is_crisp()
            && !spelt.any(|slot| matches!(slot, Slot::Denominator(Some(_))));
        let keeper = self.names.get(self.keeper).filter(|_| is_plain);
        let keeper = keeper.map(|name| format!("0 {name} + ")).unwrap_or_default();
        format!("({above}) / ({keeper}{})", self.linear(denominator, row, Slot::Denominator))
    }

    pub(super) fn relation(&self, index: usize) -> String {
        let row = &self.model.constraints[index];
        let mut left = self.fraction(Row::Constraint(index), &row.left, row.denominator.as_ref());
        if let ([(variable, Number::ONE)], None) = (row.left.terms(), &row.denominator)
            && left == self.names[*variable]
        {
            let variable = &self.model.variables[*variable];
            let would_be_free = !variable.free
                && matches!(row.relation, Relation::AtLeast(low) | Relation::Between(low, _) if low.corners()[0] < 0.0);
            // A bare `xi` could stand for x1, x2 and so on.
            if would_be_free || pattern(&variable.name, |stem| self.stems.contains(stem)).is_some()
            {
                left.insert_str(0, "1 ");
            }
        }
        let spelling = self.spellings.get(&Row::Constraint(index));
        let side = |at: usize, number: Number| {
            spelling
                .and_then(|s| s.get(&Slot::Side(at)).cloned())
                .unwrap_or_else(|| number.to_string())
        };
        match row.relation {
            Relation::AtMost(high) => format!("{left} <= {}", side(0, high)),
            Relation::AtLeast(low) => format!("{left} >= {}", side(0, low)),
            Relation::Equal(value) => format!("{left} = {}", side(0, value)),
            Relation::Between(low, high) => {
                format!("{} <= {left} <= {}", side(0, low), side(1, high))
            }
        }
    }
}
