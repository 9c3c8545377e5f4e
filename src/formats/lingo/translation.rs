//! A LINGO model with sets in our language, with its tables and sums. The text is read back and
//! compared, and where our language cannot say the same there is none.

use super::reader::{expand, load};
use super::steps::{Action, Step};
use crate::formats::language::{Written, member_text, name_text, print};
use crate::model::{Constraint, Direction, Domain, Linear, Model, Number, Relation, Sense};
use crate::sorting;
use crate::source::{Array, Binder, Comparison, Condition, Data, Expr, Form, Member, Members};
use std::collections::HashSet;

pub fn written(text: &str) -> Option<Written> {
    let (program, expander) = load(text).ok().filter(|loaded| !loaded.1.data.sets.is_empty())?;
    let (reading, expander) = expand(&program, expander);
    let data = &expander.data;
    let mut writer = Writer {
        data,
        bound: Vec::new(),
        ranked: Vec::new(),
        used: HashSet::new(),
        lines: Vec::new(),
    };
    writer.steps(&program.rows, &mut Vec::new())?;
    let mut text = print(&Model { title: reading.model.title.clone(), ..Model::default() });
    for set in &data.sets {
        let members = set.members();
        let counts = members.len() > 2
            && members.iter().zip(1..).all(|(member, at)| *member == Member::Whole(at));
        let labels: Vec<String> = set.labels().iter().map(|label| member_text(label)).collect();
        let listed = if counts { format!("1..{}", members.len()) } else { labels.join(", ") };
        text += &format!("set {} = {listed}\n", name_text(&set.name));
        if writer.ranked.contains(&set.name) {
            let places: Vec<String> = (1..=members.len()).map(|place| place.to_string()).collect();
            text += &format!("param {0}_place[{0}] = {1}\n", set.name, places.join(", "));
        }
    }
    for array in data
        .arrays
        .iter()
        .filter(|array| writer.used.contains(&array.name) || !has_variables(array))
    {
        text += &declaration(array, data);
    }
    let written = Written::read(&format!("{text}\n{}\n", writer.lines.join("\n")));
    let is_sound = |model: &Model| !model.check().iter().any(|said| said.is_error());
    let is_whole = reading.is_whole() && written.reading.is_whole() && is_sound(written.model());
    (is_whole && meaning(&reading.model) == meaning(written.model())).then_some(written)
}

fn has_variables(array: &Array) -> bool {
    array.values.contains(&None)
}

fn declaration(array: &Array, data: &Data) -> String {
    let head = data.signature(array);
    let cells: Vec<String> = array.values.iter().flatten().map(Number::to_string).collect();
    let ([leading @ .., last], false) =
        (&array.sets[..], array.sets.len() == 1 || has_variables(array))
    else {
        return if has_variables(array) {
            format!("var {head}\n")
        } else {
            format!("param {head} = {}\n", cells.join(", "))
        };
    };
    let columns = data.sets[*last].labels();
    let mut lines = vec![[vec![String::new(); leading.len()], columns.clone()].concat()];
    for (row, cells) in cells.chunks(columns.len()).enumerate() {
        let labels = data.members_at(leading, row).into_iter().map(Member::to_string);
        lines.push(labels.chain(cells.iter().cloned()).collect());
    }
    let width = lines.iter().flatten().map(|cell| cell.chars().count()).max().unwrap_or(0).min(16);
    let line = |cells: &Vec<String>| {
        cells.iter().fold(String::from("  |"), |line, cell| line + &format!(" {cell:width$} |"))
            + "\n"
    };
    format!("param {head} =\n{}", lines.iter().map(line).collect::<String>())
}

/// A line for each objective, each row and each kind, whatever their names and their order.
fn meaning(model: &Model) -> Vec<String> {
    let spelt = |linear: &Linear, sign: f64| {
        let figure = |number: &Number| format!("{:.9e}", sign * number.corners()[0] + 0.0);
        let mut terms: Vec<(&String, String)> =
            linear.terms().iter().map(|(j, a)| (&model.variables[*j].name, figure(a))).collect();
        sorting::sort_by(&mut terms, |a, b| a.0.cmp(b.0));
        format!("{terms:?} {}", figure(&linear.constant))
    };
    let row = |row: &Constraint, sign: f64| {
        let [low, high] = match row.relation {
            Relation::AtMost(high) => [f64::NEG_INFINITY.into(), high],
            Relation::AtLeast(low) => [low, f64::INFINITY.into()],
            Relation::Equal(value) => [value, value],
            Relation::Between(low, high) => [low, high],
        }
        .map(|side| sign * side.corners()[0] + 0.0);
        let ends =
            if sign > 0.0 { [low, high] } else { [high, low] }.map(|end| format!("{end:.9e}"));
        format!(
            "{} {:?} {ends:?}",
            spelt(&row.left, sign),
            row.denominator.as_ref().map(|below| spelt(below, 1.0))
        )
    };
    let mut lines: Vec<String> =
        model.constraints.iter().map(|c| row(c, 1.0).min(row(c, -1.0))).collect();
    for objective in &model.objectives {
        lines.push(format!(
            "{:?} {:?}",
            objective.direction,
            objective.parts().map(|part| spelt(part, 1.0)).collect::<Vec<_>>()
        ));
    }
    let kinds = model.variables.iter().filter(|v| v.domain != Domain::Real || v.free);
    lines.extend(kinds.map(|v| format!("{} {:?} {}", v.name, v.domain, v.may_be_negative())));
    sorting::sort_by(&mut lines, String::cmp);
    lines
}

struct Writer<'a> {
    data: &'a Data,
    bound: Vec<&'a Binder>,
    /// The sets whose members' positions serve as numbers.
    ranked: Vec<String>,
    used: HashSet<String>,
    lines: Vec<String>,
}

impl<'a> Writer<'a> {
    fn steps(&mut self, steps: &'a [Step], clauses: &mut Vec<String>) -> Option<()> {
        for step in steps {
            let label =
                step.name.as_ref().map(|name| format!("{}: ", name_text(name))).unwrap_or_default();
            let line = match &step.action {
                Action::For(binders, steps) => {
                    let outer = self.bound.len();
                    clauses.push(self.clause(binders)?);
                    self.steps(steps, clauses)?;
                    clauses.pop();
                    self.bound.truncate(outer);
                    continue;
                }
                Action::Objective(Direction::Maximize, value) => {
                    format!("maximize {label}{}", self.expr(value)?)
                }
                Action::Objective(Direction::Minimize, value) => {
                    format!("minimize {label}{}", self.expr(value)?)
                }
                // It gave a number, which the data now have.
                Action::Row(Expr { form: Form::Reference(target), .. }, Sense::Equal, value)
                    if self.is_data(&target.name.text) && self.is_constant(value) =>
                {
                    continue;
                }
                Action::Row(left, sense, right) => {
                    let sign = match sense {
                        Sense::AtMost => "<=",
                        Sense::AtLeast => ">=",
                        Sense::Equal => "=",
                    };
                    format!("{label}{} {sign} {}", self.expr(left)?, self.expr(right)?)
                }
                Action::Kind(Domain::Real, variable) => format!("free {}", self.expr(variable)?),
                Action::Kind(Domain::Integer, variable) => {
                    format!("integer {}", self.expr(variable)?)
                }
                Action::Kind(Domain::Binary, variable) => {
                    format!("binary {}", self.expr(variable)?)
                }
                Action::Bound([low, variable, high]) => {
                    let low = if matches!(low.form, Form::Number(Number::ZERO)) {
                        String::new()
                    } else {
                        self.expr(low)? + " <= "
                    };
                    format!("{low}{} <= {}", self.expr(variable)?, self.expr(high)?)
                }
            };
            self.lines.push(if clauses.is_empty() {
                line
            } else {
                format!("{line} for {}", clauses.join(", "))
            });
        }
        Some(())
    }

    fn is_data(&self, name: &str) -> bool {
        self.data.array(name).is_some_and(|array| !has_variables(array))
    }

    fn is_constant(&self, expr: &Expr) -> bool {
        expr.mentions().iter().all(|mention| match &mention.expr.form {
            Form::Reference(reference) if !mention.is_bound && !reference.name.is_quoted => {
                self.is_data(&reference.name.text)
                    || self.bound.iter().any(|binder| binder.name.text == reference.name.text)
            }
            _ => true,
        })
    }

    /// Its names stay bound.
    fn clause(&mut self, binders: &'a [Binder]) -> Option<String> {
        let mut parts = Vec::new();
        for binder in binders {
            let Members::Set(set) = &binder.members else { return None };
            self.bound.push(binder);
            let filter = match &binder.filter {
                Some((condition, _)) => format!(" if {}", self.condition(condition)?),
                None => String::new(),
            };
            parts.push(format!(
                "{} in {}{filter}",
                self.index_name(&binder.name.text),
                name_text(&set.text)
            ));
        }
        Some(parts.join(", "))
    }

    /// An index that the file left out has an underscore, which it can mostly do without.
    fn index_name(&self, name: &str) -> String {
        let bare = name.strip_prefix('_').filter(|bare| {
            self.data.entity(bare).is_none()
                && self
                    .bound
                    .iter()
                    .take_while(|b| b.name.text != name)
                    .all(|b| b.name.text != *bare)
        });
        bare.unwrap_or(name).into()
    }

    fn condition(&mut self, condition: &'a Condition) -> Option<String> {
        Some(match condition {
            Condition::Compare(left, comparison, right) => {
                let sign = match comparison {
                    Comparison::Equal => "=",
                    Comparison::Unequal => "!=",
                    Comparison::Less => "<",
                    Comparison::AtMost => "<=",
                    Comparison::Greater => ">",
                    Comparison::AtLeast => ">=",
                };
                format!("{} {sign} {}", self.expr(left)?, self.expr(right)?)
            }
            Condition::Not(inner) => format!("not ({})", self.condition(inner)?),
            Condition::All(parts) => self.all(parts, Self::condition, " and ")?,
            Condition::Any(parts) => format!("({})", self.all(parts, Self::condition, " or ")?),
            Condition::In(..) => return None,
        })
    }

    fn all<T>(
        &mut self,
        parts: &'a [T],
        write: fn(&mut Self, &'a T) -> Option<String>,
        joint: &str,
    ) -> Option<String> {
        Some(parts.iter().map(|part| write(self, part)).collect::<Option<Vec<_>>>()?.join(joint))
    }

    fn chain(&mut self, parts: &'a [(bool, Expr)], signs: [&str; 2]) -> Option<String> {
        let mut text = self.expr(&parts[0].1)?;
        for (is_second, part) in &parts[1..] {
            text.extend([signs[usize::from(*is_second)], &self.expr(part)?]);
        }
        Some(text)
    }

    fn expr(&mut self, expr: &'a Expr) -> Option<String> {
        Some(match &expr.form {
            Form::Number(number) if number.to_string().contains('/') => format!("({number})"),
            Form::Number(number) => number.to_string(),
            Form::Reference(reference) => {
                let name = &reference.name.text;
                self.used.insert(name.clone());
                match &reference.indices[..] {
                    [] if reference.name.is_quoted => member_text(name),
                    [] if self.bound.iter().any(|binder| binder.name.text == *name) => {
                        self.index_name(name)
                    }
                    [] => name_text(name),
                    indices => {
                        format!("{}[{}]", name_text(name), self.all(indices, Self::expr, ", ")?)
                    }
                }
            }
            Form::Group(inside) => format!("({})", self.expr(inside)?),
            Form::Negated(inside) => format!("-{}", self.expr(inside)?),
            Form::Terms(terms) => self.chain(terms, [" + ", " - "])?,
            Form::Factors(factors) => self.chain(factors, [" * ", " / "])?,
            Form::Sum(term, binders) => {
                let outer = self.bound.len();
                let clause = self.clause(binders)?;
                let text = format!("sum({} for {clause})", self.expr(term)?);
                self.bound.truncate(outer);
                text
            }
            Form::Call(function, parts) if function.name == "^" => {
                format!("({})^({})", self.expr(&parts[0])?, self.expr(&parts[1])?)
            }
            Form::Position(name) => {
                let Members::Set(set) =
                    &self.bound.iter().find(|binder| binder.name.text == name.text)?.members
                else {
                    return None;
                };
                self.ranked.push(set.text.clone());
                format!("{}_place[{}]", set.text, self.index_name(&name.text))
            }
            _ => return None,
        })
    }
}
