//! Goals, on their objective's line or on one of their own.

use super::Printer;
use crate::formats::language::slot::{Row, Slot, Spelling, goal_figures};
use crate::model::{Goal, Objective, Origin, Target, exact_text};

/// What follows `goal NAME`.
pub fn goal_text(goal: &Goal) -> String {
    spelt_goal(goal, None)
}

pub fn spelt_goal(goal: &Goal, spelling: Option<&Spelling>) -> String {
    let spelt = |slot: Slot| spelling?.get(&slot).cloned();
    let values = goal_figures(goal);
    let figure = |at: usize| spelt(Slot::Goal(at)).or(values[at].map(exact_text));
    let first = figure(0).unwrap_or_default();
    let mut text = match (goal.target, spelt(Slot::GoalInterval)) {
        (Target::AtLeast(_), _) => format!(">= {first}"),
        (Target::AtMost(_), _) => format!("<= {first}"),
        (Target::Equal(_), _) => format!("= {first}"),
        (Target::Within(..), Some(interval)) => format!("in {interval}"),
        (Target::Within(..), None) => format!("in [{first}, {}]", figure(1).unwrap_or_default()),
    };
    for (word, at) in [("limit", 2), ("weight", 3), ("priority", 4)] {
        text.extend(figure(at).map(|value| format!(" {word} {value}")));
    }
    text
}

impl Printer<'_> {
    /// The goal, if it is written on its objective's line.
    pub(super) fn inline_goal<'o>(&self, objective: &'o Objective) -> Option<&'o Goal> {
        let is_goal_program = self.model.settings.method.as_deref() == Some("goal");
        objective.goal.as_ref().filter(|goal| {
            let says_it_all =
                goal.target.direction() == objective.direction && goal.origin == Origin::default();
            objective.direction.is_none() || (is_goal_program && says_it_all)
        })
    }

    pub fn goals(&mut self, is_unsaid: &dyn Fn(&Goal) -> bool) {
        let model = self.model;
        let apart = (0..model.objectives.len())
            .filter(|at| self.inline_goal(&model.objectives[*at]).is_none());
        let mut holders: Vec<Row> = apart.map(Row::Objective).collect();
        holders.extend((0..model.variables.len()).map(Row::Variable));
        for row in holders {
            if let (Some(name), Some(goal)) = (row.name(model), row.goal(model))
                && is_unsaid(goal)
            {
                let terms = spelt_goal(goal, self.spellings.get(&row));
                self.line("", &format!("goal {} {terms}", self.mention(name)), &goal.origin);
            }
        }
    }
}
