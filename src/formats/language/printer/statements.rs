//! The title, the objectives, the constraints, the declarations, the levels and the `solve` line.

use super::Printer;
use super::goals::spelt_goal;
use super::quoting::{name_text, quoted, value_text};
use crate::formats::language::lexer::tokens;
use crate::formats::language::slot::Row;
use crate::formats::language::token::Kind;
use crate::model::{Direction, Domain, Level, Origin, Section, Value};

impl Printer<'_> {
    pub fn head(&mut self) {
        self.remarks(Section::Head);
        if let Some(title) = &self.model.title {
            let line = format!("title {title}");
            let reads_back =
                tokens(&line).next().is_some_and(|t| t.kind == Kind::Title && t.title() == *title);
            self.bare_line(&if reads_back { line } else { format!("title {}", quoted(title)) });
        }
    }

    /// `formula` stands in the place of the objective's terms.
    pub fn objective(&mut self, index: usize, formula: Option<String>) {
        let (objective, row) = (&self.model.objectives[index], Row::Objective(index));
        let value = formula.unwrap_or_else(|| {
            self.fraction(row, &objective.numerator, objective.denominator.as_ref())
        });
        let name = self.mention(&objective.name);
        let statement = match (self.inline_goal(objective), objective.direction) {
            (Some(goal), _) => {
                format!("goal {name}: {value} {}", spelt_goal(goal, self.spellings.get(&row)))
            }
            (None, Some(Direction::Minimize)) => format!("minimize {name}: {value}"),
            (None, _) => format!("maximize {name}: {value}"),
        };
        self.line("", &statement, &objective.origin);
    }

    pub fn begin_constraints(&mut self) {
        self.remarks(Section::Constraints);
        if !self.model.constraints.is_empty() {
            self.bare_line("subject to");
        }
    }

    /// `number` counts the statements that make rows, and `formula` stands for all but the name.
    pub fn constraint(&mut self, index: usize, number: usize, formula: Option<String>) {
        let row = &self.model.constraints[index];
        let mut statement = formula.unwrap_or_else(|| self.relation(index));
        if row.name != format!("c{number}") {
            statement = format!("{}: {statement}", self.mention(&row.name));
        }
        self.line("  ", &statement, &row.origin);
    }

    /// `is_unsaid` tells whether the text still lacks a variable's kind. `Real` stands for `free`.
    pub fn declarations(&mut self, is_unsaid: &dyn Fn(usize, Domain) -> bool) {
        self.remarks(Section::Declarations);
        let variables = &self.model.variables;
        let of_kind =
            |domain: Domain| self.listed(|j| variables[j].domain == domain && is_unsaid(j, domain));
        for (keyword, names) in [
            ("free", self.listed(|j| variables[j].free && is_unsaid(j, Domain::Real))),
            ("integer", of_kind(Domain::Integer)),
            ("binary", of_kind(Domain::Binary)),
        ] {
            if !names.is_empty() {
                self.bare_line(&format!("{keyword} {names}"));
            }
        }
    }

    pub fn levels(&mut self) {
        self.remarks(Section::Levels);
        let model = self.model;
        let holder = |level| {
            model.objective_at(level).map(|index| self.mention(&model.objectives[index].name))
        };
        let follower = holder(Level::Follower);
        if let Some(leader) = holder(Level::Leader) {
            let led = self.listed(|j| model.variables[j].led);
            let controls = if led.is_empty() { "" } else { " controls " };
            let owned = self.gathered(model.constraints.iter().map(|row| (&row.name, row.owned)));
            let owns = if owned.is_empty() { "" } else { " owns " };
            self.bare_line(&format!("leader {leader}{controls}{led}{owns}{owned}"));
        }
        if let Some(follower) = follower {
            self.bare_line(&format!("follower {follower}"));
        }
    }

    pub fn settings(&mut self) {
        let settings = &self.model.settings;
        let mut words = vec!["solve".to_owned()];
        words.extend(settings.method.iter().map(|method| value_text(&Value::Word(method.clone()))));
        words.extend(
            settings
                .values
                .iter()
                .map(|s| format!("{}={}", name_text(&s.key), value_text(&s.value))),
        );
        if words.len() > 1 || settings.origin != Origin::default() {
            self.line("", &words.join(" "), &settings.origin);
        }
    }
}
