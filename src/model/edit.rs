//! The changes that a form makes to a model. None of them loses a comment.

use super::{
    Constraint, Direction, Goal, Level, Linear, Model, Number, Objective, Origin, Relation,
    Section, Value, Variable,
};
use std::collections::HashSet;

impl Model {
    fn names(&self) -> impl Iterator<Item = &str> {
        let variables = self.variables.iter().map(|v| v.name.as_str());
        let objectives = self.objectives.iter().map(|o| o.name.as_str());
        variables.chain(objectives).chain(self.constraints.iter().map(|c| c.name.as_str()))
    }

    pub fn has_name(&self, name: &str) -> bool {
        self.names().any(|taken| taken == name)
    }

    fn unused_name(&self, stem: &str, count: usize) -> String {
        let taken: HashSet<&str> = self.names().collect();
        let mut candidates = (count + 1..).map(|k| format!("{stem}{k}"));
        candidates.find(|name| !taken.contains(name.as_str())).unwrap_or_default()
    }

    pub fn add_variable(&mut self) {
        self.variables.push(Variable::named(self.unused_name("x", self.variables.len())));
    }

    pub fn add_objective(&mut self) {
        let name = self.unused_name("f", self.objectives.len());
        self.objectives.push(Objective::linear(name, Direction::Maximize, Linear::default()));
    }

    pub fn add_constraint(&mut self) {
        let name = self.unused_name("c", self.constraints.len());
        let relation = Relation::AtMost(Number::ZERO);
        self.constraints.push(Constraint::new(name, Linear::default(), relation));
    }

    pub fn remove_variable(&mut self, index: usize) {
        let goal = self.variables.remove(index).goal;
        self.discard_goal(goal);
        for objective in &mut self.objectives {
            objective.numerator.remove_variable(index);
            if let Some(denominator) = &mut objective.denominator {
                denominator.remove_variable(index);
            }
        }
        for row in &mut self.constraints {
            row.left.remove_variable(index);
            if let Some(denominator) = &mut row.denominator {
                denominator.remove_variable(index);
            }
        }
    }

    pub fn remove_objective(&mut self, index: usize) {
        if self.objectives[index].level.is_some() {
            self.set_leader(None);
        }
        let objective = self.objectives.remove(index);
        if self.settings.get("primary") == Some(&Value::Word(objective.name)) {
            self.settings.unset("primary");
        }
        self.keep_comments(objective.origin);
        self.discard_goal(objective.goal);
    }

    pub fn remove_constraint(&mut self, index: usize) {
        let row = self.constraints.remove(index);
        self.keep_comments(row.origin);
    }

    pub fn rename_objective(&mut self, index: usize, name: &str) {
        let old = std::mem::replace(&mut self.objectives[index].name, name.into());
        if self.settings.get("primary") == Some(&Value::Word(old)) {
            self.settings.set("primary", Value::Word(name.into()));
        }
    }

    pub fn remove_goal(&mut self, objective: usize) {
        let objective = &mut self.objectives[objective];
        objective.direction.get_or_insert(Direction::Maximize);
        let goal = objective.goal.take();
        self.discard_goal(goal);
    }

    /// Makes one objective the leader's and the first other one the follower's.
    pub fn set_leader(&mut self, leader: Option<usize>) {
        let follower = leader.map(|index| usize::from(index == 0));
        for (index, objective) in self.objectives.iter_mut().enumerate() {
            objective.level = [(leader, Level::Leader), (follower, Level::Follower)]
                .into_iter()
                .find_map(|(holder, level)| (holder == Some(index)).then_some(level));
        }
        if leader.is_none() {
            for variable in 0..self.variables.len() {
                self.set_led(variable, false);
            }
            for row in &mut self.constraints {
                row.owned = false;
            }
        }
    }

    pub fn set_led(&mut self, variable: usize, led: bool) {
        self.variables[variable].led = led;
        if !led {
            self.remove_variable_goal(variable);
        }
    }

    pub fn remove_variable_goal(&mut self, variable: usize) {
        let goal = self.variables[variable].goal.take();
        self.discard_goal(goal);
    }

    fn discard_goal(&mut self, goal: Option<Goal>) {
        if let Some(goal) = goal {
            self.keep_comments(goal.origin);
        }
    }

    fn keep_comments(&mut self, origin: Origin) {
        self.add_remarks(Section::End, origin.into_comments());
    }

    pub fn add_remarks(&mut self, section: Section, comments: impl IntoIterator<Item = String>) {
        for comment in comments {
            self.remarks.entry(section).or_default().push(comment);
        }
    }
}
