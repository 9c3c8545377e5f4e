//! A model as CSV that reads back as the same problem.

use super::header::{HEADINGS, is_reserved};
use super::labels;
use super::row_type::RowType;
use crate::formats::names::tidy;
use crate::formats::{decimal_text, language};
use crate::model::{
    Diagnostic, Domain, Level, Linear, Model, Number, Origin, Relation, Sense, Settings, Variable,
    limits,
};

/// A small table to start from.
pub fn template() -> String {
    "name,type,a,b,value\n\
     margin,max,\"[3, 4]\",\"tri(7, 8, 9)\",-900\n\
     ,per,12,20,100\n\
     waste,min,0.2,0.5,\n\
     hours,<=,2,3,900\n\
     demand,>=,1,1,300\n"
        .into()
}

/// The CSV, and what it does not carry. It is empty, with an error, if it would pass the size limit.
pub fn write(model: &Model) -> (String, Vec<Diagnostic>) {
    let too_large = || {
        let message = "As a table, the model would be larger than the limit of 8 MB.";
        (
            String::new(),
            vec![Diagnostic::error(message, "Save it as text, which leaves out the zeros.")],
        )
    };
    let rows = model.objectives.len() + model.constraints.len();
    if rows.saturating_mul(model.variables.len()) > limits::TEXT_BYTES {
        return too_large();
    }
    // A field with the comment sign is quoted, and some spreadsheets split at this one.
    let csv = csv::WriterBuilder::new().comment(Some(b';')).from_writer(Vec::new());
    let mut writer = Writer { model, csv };
    writer.header();
    writer.objectives();
    writer.constraints();
    writer.declarations();
    writer.goals();
    writer.settings();
    match String::from_utf8(writer.csv.into_inner().unwrap_or_default()) {
        Ok(text) if text.len() <= limits::TEXT_BYTES => (text, losses(model)),
        _ => too_large(),
    }
}

fn losses(model: &Model) -> Vec<Diagnostic> {
    let objectives = model.objectives.iter().map(|o| (&o.name, &o.origin, o.goal.as_ref()));
    let variables = model.variables.iter().map(|v| (&v.name, &v.origin, v.goal.as_ref()));
    let constraints = model.constraints.iter().map(|c| (&c.name, &c.origin, None));
    let is_commented = |origin: &Origin| *origin != Origin::default();
    let mut has_comments = model.remarks.values().any(|remarks| !remarks.is_empty())
        || is_commented(&model.settings.origin);
    let mut found = Vec::new();
    for (name, origin, goal) in objectives.chain(variables).chain(constraints) {
        has_comments |= is_commented(origin) || goal.is_some_and(|goal| is_commented(&goal.origin));
        if tidy(name) != *name {
            let message = format!("A table does not keep the extra blanks in the name \"{name}\".");
            found.push(Diagnostic::warning(message, "Remove them.").at(origin.place).about(name));
        }
    }
    for row in model.constraints.iter().filter(|row| row.owned) {
        let message = format!("A table does not keep that the leader owns {}.", row.name);
        let warning = Diagnostic::warning(message, "Save the model as text to keep it.");
        found.push(warning.at(row.origin.place).about(&row.name));
    }
    if has_comments {
        found.push(Diagnostic::note(
            "A table does not keep comments.",
            "Save the model as text to keep them.",
        ));
    }
    found
}

/// An apostrophe keeps a spreadsheet from taking text for a formula, a number or a date,
/// and our reader from taking it for a heading.
fn guarded(text: &str) -> String {
    let opens_bracket = text.contains('(') && !text.contains(')');
    let is_safe =
        text.is_empty() || text.starts_with(|c: char| c.is_alphabetic() || "_<>".contains(c));
    // A tab parts cells when the text is pasted.
    let text = &text.replace('\t', " ");
    if is_safe && !is_reserved(text) && !opens_bracket { text.into() } else { format!("'{text}") }
}

fn heading(name: &str) -> String {
    let text = guarded(name);
    if labels::is_totals(&text) || labels::is_slack(&text) { format!("'{text}") } else { text }
}

fn number_text(number: Number) -> String {
    match number {
        // A spreadsheet would turn `2/3` into a date.
        Number::Crisp(value) => decimal_text(value),
        uncertain => uncertain.to_string(),
    }
}

struct Writer<'a> {
    model: &'a Model,
    csv: csv::Writer<Vec<u8>>,
}

impl Writer<'_> {
    fn record(&mut self, first: [&str; 2], cell: impl Fn(usize, &Variable) -> String, last: &str) {
        let cells = self.model.variables.iter().enumerate().map(|(index, v)| cell(index, v));
        let record = first.map(String::from).into_iter().chain(cells).chain([last.into()]);
        // Writing records of one length to memory cannot fail.
        let _ = self.csv.write_record(record);
    }

    fn header(&mut self) {
        let [name, kind, value] = HEADINGS;
        self.record([name, kind], |_, variable| heading(&variable.name), value);
        if let Some(title) = &self.model.title {
            self.statement(title, RowType::Title, "");
        }
    }

    fn statement(&mut self, name: &str, kind: RowType, value: &str) {
        self.record([&guarded(name), kind.word()], |_, _| String::new(), &guarded(value));
    }

    fn marks(&mut self, name: &str, kind: RowType, is_marked: impl Fn(&Variable) -> bool) {
        let mark = |_, variable: &Variable| if is_marked(variable) { "1" } else { "" }.into();
        self.record([&guarded(name), kind.word()], mark, "");
    }

    fn numbers(&mut self, name: &str, kind: RowType, linear: &Linear, value: Number) {
        let cell = |index, _: &Variable| {
            Some(linear.coefficient(index))
                .filter(|n| !n.is_zero())
                .map(number_text)
                .unwrap_or_default()
        };
        self.record([&guarded(name), kind.word()], cell, &number_text(value));
    }

    fn objectives(&mut self) {
        for objective in &self.model.objectives {
            let (kind, top) = (RowType::Objective(objective.direction), &objective.numerator);
            self.numbers(&objective.name, kind, top, top.constant);
            if let Some(bottom) = &objective.denominator {
                self.numbers("", RowType::Per, bottom, bottom.constant);
            }
        }
    }

    fn constraints(&mut self) {
        for row in &self.model.constraints {
            let (sense, value) = match row.relation {
                Relation::AtMost(high) => (Sense::AtMost, high),
                Relation::AtLeast(low) | Relation::Between(low, _) => (Sense::AtLeast, low),
                Relation::Equal(value) => (Sense::Equal, value),
            };
            self.numbers(&row.name, RowType::Constraint(sense), &row.left, value);
            if let Some(bottom) = &row.denominator {
                if !row.left.constant.is_zero() {
                    self.numbers("", RowType::Plus, &Linear::default(), row.left.constant);
                }
                self.numbers("", RowType::Per, bottom, bottom.constant);
            }
            if let Relation::Between(_, high) = row.relation {
                self.numbers("", RowType::And(Sense::AtMost), &Linear::default(), high);
            }
        }
    }

    fn declarations(&mut self) {
        let model = self.model;
        for kind in
            [RowType::Free, RowType::Domain(Domain::Integer), RowType::Domain(Domain::Binary)]
        {
            let is_marked = |variable: &Variable| match kind {
                RowType::Domain(domain) => variable.domain == domain,
                _ => variable.free,
            };
            if model.variables.iter().any(is_marked) {
                self.marks("", kind, is_marked);
            }
        }
        for objective in &model.objectives {
            if let Some(level) = objective.level {
                self.marks(&objective.name, RowType::Level(level), |v| {
                    v.led && level == Level::Leader
                });
            }
        }
    }

    fn goals(&mut self) {
        let objectives = self.model.objectives.iter().map(|o| (&o.name, &o.goal));
        for (name, goal) in
            objectives.chain(self.model.variables.iter().map(|v| (&v.name, &v.goal)))
        {
            if let Some(goal) = goal {
                self.statement(name, RowType::Goal, &language::goal_text(goal));
            }
        }
    }

    fn settings(&mut self) {
        let settings = Settings { origin: Origin::default(), ..self.model.settings.clone() };
        let line = language::print(&Model { settings, ..Model::default() });
        if let Some(words) = line.strip_prefix("solve ") {
            self.statement("", RowType::Solve, words.trim_end());
        }
    }
}
