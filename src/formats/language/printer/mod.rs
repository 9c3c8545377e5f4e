//! A model as text that reads back as the same model, comments included.

mod formulas;
mod goals;
mod quoting;
mod statements;

pub use goals::goal_text;
pub use quoting::{member_text, name_text, quoted, value_text};

use super::family::stem_of;
use super::slot::Spellings;
use crate::model::{Constraint, Model, Objective, Origin, Section};
use crate::source::split_name;
use std::collections::HashSet;

pub fn print(model: &Model) -> String {
    let spellings = Spellings::new();
    let mut printer = Printer::new(model, &spellings);
    printer.head();
    if !printer.use_declares_variables_in_order() {
        printer.bare_line(&format!("variables {}", printer.listed(|_| true)));
    }
    for index in 0..model.objectives.len() {
        printer.objective(index, None);
    }
    printer.begin_constraints();
    for index in 0..model.constraints.len() {
        printer.constraint(index, index + 1, None);
    }
    printer.declarations(&|_, _| true);
    printer.levels();
    printer.goals(&|_| true);
    printer.settings();
    printer.remarks(Section::End);
    printer.text
}

pub(super) struct Printer<'a> {
    model: &'a Model,
    spellings: &'a Spellings,
    names: Vec<String>,
    /// The `x` of names such as `x1`.
    stems: HashSet<&'a str>,
    /// The families that the text declares or makes, whose members need no quotes.
    families: HashSet<&'a str>,
    /// The variable that keeps a fraction from being divided out.
    pub keeper: usize,
    pub text: String,
}

impl<'a> Printer<'a> {
    pub fn new(model: &'a Model, spellings: &'a Spellings) -> Self {
        let names = model.variables.iter().map(|v| name_text(&v.name)).collect();
        let objectives = model.objectives.iter().map(|o| &o.name);
        let all_names = model.variables.iter().map(|v| &v.name).chain(objectives);
        let stems = all_names.filter_map(|name| stem_of(name)).collect();
        Self {
            model,
            spellings,
            names,
            stems,
            families: HashSet::new(),
            keeper: 0,
            text: String::new(),
        }
    }

    pub fn know_families(&mut self, families: HashSet<&'a str>) {
        self.families = families;
        self.names = self.model.variables.iter().map(|v| self.mention(&v.name)).collect();
    }

    fn family_of<'n>(&self, name: &'n str) -> Option<&'n str> {
        name.split_once('[').map(|parts| parts.0).filter(|stem| self.families.contains(stem))
    }

    fn mention(&self, name: &str) -> String {
        let Some((stem, members)) = self.family_of(name).and_then(|_| split_name(name)) else {
            return name_text(name);
        };
        let members: Vec<String> = members.iter().map(|member| member_text(member)).collect();
        format!("{}[{}]", name_text(stem), members.join(", "))
    }

    /// The chosen names. A family's name stands for its members where all of them are chosen.
    fn gathered<'n>(&self, names: impl Iterator<Item = (&'n String, bool)> + Clone) -> String {
        let left_out = names.clone().filter(|name| !name.1);
        let partial: HashSet<&str> = left_out.filter_map(|name| self.family_of(name.0)).collect();
        let mut listed = Vec::new();
        for (name, _) in names.filter(|name| name.1) {
            let family = self.family_of(name).filter(|stem| !partial.contains(stem));
            let text = family.map_or_else(|| self.mention(name), name_text);
            if family.is_none() || listed.last() != Some(&text) {
                listed.push(text);
            }
        }
        listed.join(", ")
    }

    pub fn line(&mut self, indent: &str, statement: &str, origin: &Origin) {
        for comment in &origin.above {
            self.text.extend([indent, "#", comment, "\n"]);
        }
        self.text.extend([indent, statement]);
        if let Some(comment) = &origin.beside {
            self.text.extend(["  #", comment]);
        }
        self.text.push('\n');
    }

    pub fn bare_line(&mut self, statement: &str) {
        self.text.extend([statement, "\n"]);
    }

    pub fn remarks(&mut self, section: Section) {
        for comment in self.model.remarks.get(&section).into_iter().flatten() {
            self.text.extend(["#", comment, "\n"]);
        }
    }

    pub fn listed(&self, wanted: impl Fn(usize) -> bool + Copy) -> String {
        self.gathered(
            self.model.variables.iter().enumerate().map(move |(at, v)| (&v.name, wanted(at))),
        )
    }

    fn use_declares_variables_in_order(&self) -> bool {
        let mut declared = 0;
        let objectives = self.model.objectives.iter().flat_map(Objective::parts);
        for linear in objectives.chain(self.model.constraints.iter().flat_map(Constraint::parts)) {
            for (variable, _) in linear.terms() {
                if *variable > declared {
                    return false;
                }
                declared = declared.max(variable + 1);
            }
        }
        declared == self.names.len()
    }
}
