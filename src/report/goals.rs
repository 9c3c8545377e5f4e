//! A solution's goals, in words and as tables.

use super::{Achievement, Report, Role, Solution, Table};
use crate::tolerance::ROUNDING;

impl Report {
    pub fn goal_table(&self, solution: &Solution) -> Table {
        let mut table = Table::of_mixed_units("Goals");
        let goals = &solution.goals;
        let part = |pick: fn(&Achievement) -> Option<f64>| goals.iter().map(pick);
        let has_intervals = goals.iter().any(|g| g.value.is_none() || g.achieved.width() > 0.0);
        table.column("Goal", goals.iter().map(|g| g.name.as_str()));
        table.column("Priority", part(|g| g.priority.map(f64::from)));
        table.column("Target", goals.iter().map(Achievement::target_text));
        table.column("Limit", part(|g| g.limit));
        if has_intervals {
            table.column_as(self.judged_role(), "Value", part(|g| g.value));
            table.column_as(Role::End(String::new()), "Low", part(|g| Some(g.achieved.low)));
            table.column_as(Role::End(String::new()), "High", part(|g| Some(g.achieved.high)));
        } else {
            table.column("Value", part(|g| g.value));
        }
        table.column("Membership", part(|g| g.membership));
        // With z the regret is not the gap to the target, and the gap would seem to deny it.
        if goals.iter().any(|g| g.membership.is_none() && g.z.is_none()) {
            table.column("Under", part(|g| Some(g.under)));
            table.column("Over", part(|g| Some(g.over)));
        }
        table.column("Regret", part(|g| g.regret));
        table.column("z", part(|g| g.z.map(f64::from)));
        table.column("Weight", part(|g| g.weight));
        table.column("Verdict", goals.iter().map(Achievement::outcome));
        if goals.iter().any(|g| g.z.is_some()) {
            table.add_note("A goal is met when its interval lies inside the target (z = 1) or covers it (z = 0). Its regret is what the nearer of the two lacks.");
        } else if goals.iter().any(|g| g.value.is_none()) {
            table.add_note("A goal is within reach when its interval overlaps the target. Its regret is the gap between the two.");
        }
        table
    }
}

impl Solution {
    pub fn goal_summary(&self) -> String {
        let count = self.goals.len();
        let met = self.goals.iter().filter(|goal| !goal.is_missed()).count();
        let memberships = self.goals.iter().filter_map(|goal| goal.membership);
        let asks_overlap = self.goals.iter().any(|goal| goal.value.is_none() && goal.z.is_none());
        let verb = if asks_overlap { "within reach" } else { "met" };
        match memberships.reduce(f64::min) {
            _ if met == count && count == 1 => format!("The goal is {verb}"),
            _ if met == count => format!("Every goal is {verb}"),
            Some(least) if least >= 0.01 => {
                let percent = (100.0 * least + ROUNDING).floor().min(99.0);
                format!("Every goal is at least {percent}% met")
            }
            _ if met == 0 && asks_overlap => "No goal is within reach".into(),
            _ if met == 0 => "No goal is fully met".into(),
            _ => format!("{met} of {count} goals {} {verb}", if met == 1 { "is" } else { "are" }),
        }
    }

    /// The priority of each of its `levels`.
    pub fn priorities(&self) -> Vec<u32> {
        let mut priorities: Vec<u32> = self.goals.iter().filter_map(|g| g.priority).collect();
        priorities.dedup();
        priorities
    }

    pub fn level_table(&self) -> Table {
        let mut table = Table::new("Priority levels");
        let priorities = self.priorities();
        let names = |priority: &u32| {
            let goals = self.goals.iter().filter(|g| g.priority == Some(*priority));
            goals.map(|g| g.name.as_str()).collect::<Vec<_>>().join(", ")
        };
        table.column("Priority", priorities.iter().map(|p| f64::from(*p)));
        table.column("Goals", priorities.iter().map(names));
        table.column("Weighted deviation", self.levels.iter().copied());
        table
    }
}
