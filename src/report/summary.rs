//! A report's answer in plain words.

use super::{Report, Solution, Status, figure, interval_text, point_text};
use crate::model::list;
use crate::tolerance::SAME;

/// With more variables than this, the point is left to the tables.
const MOST_VARIABLES: usize = 6;

impl Report {
    /// One or two sentences that lead the answer.
    pub fn summary(&self) -> String {
        let found = self.preferred_solution().map(|solution| self.describe(solution));
        match (self.status, found) {
            (Status::Solved, Some(found)) => found,
            (Status::Stopped, Some(found)) => {
                format!("Stopped early; this is only the best so far. {found}")
            }
            (Status::Stopped, None) => "Stopped before any solution was found.".into(),
            (Status::Infeasible, _) => "No decision meets all the requirements.".into(),
            (Status::Unbounded, _) if self.has_bests() && !self.seeks_only_bests() => {
                "This method has no answer here: a value that it needs is infinite or never reached.".into()
            }
            (Status::Unbounded, _) => "There is no best decision: one can always do better.".into(),
            (Status::Invalid, _) => "The problem cannot be solved as it is written.".into(),
            (Status::Failed | Status::Solved, _) => {
                "The solver ran into numerical trouble and has no answer that it trusts.".into()
            }
        }
    }

    fn has_bests(&self) -> bool {
        self.objectives.iter().all(|o| o.range.is_some_and(|range| range.best.is_finite()))
    }

    /// Other methods can fail for want of a worst value, where a best decision does exist.
    fn seeks_only_bests(&self) -> bool {
        matches!(self.method.as_str(), "payoff" | "corners")
    }

    /// Whether every objective has a best value, and one has no worst. Some methods need both.
    pub fn lacks_a_worst(&self) -> bool {
        let mut ranges = self.objectives.iter().filter_map(|o| o.range);
        self.has_bests() && ranges.any(|range| range.worst.is_infinite())
    }

    fn describe(&self, solution: &Solution) -> String {
        let values = self.objectives.iter().zip(&solution.objectives);
        let values: Vec<String> =
            values.map(|(o, f)| format!("{} = {}", o.name, figure(f.value))).collect();
        let values = list(&values, "and");
        let at = match self.variables.len() {
            1..=MOST_VARIABLES => format!(" at {}", point_text(&self.variables, &solution.x)),
            _ => String::new(),
        };
        let judged = self.judged_clause(solution);
        let score = self.score_summary(solution);
        let count = self.solutions.len();
        let row = self.preferred.unwrap_or_default() + 1;
        let is_proved = self.status == Status::Solved && self.search.evolved_ranges.is_empty();
        let preferred = format!("The preferred one is row {row}, with {values}");
        match (self.method.as_str(), solution.objectives.as_slice()) {
            _ if !solution.goals.is_empty() => {
                format!("{}{at}{judged}.{score}", solution.goal_summary())
            }
            (_, [only]) if is_proved && count == 1 && only.low != only.high => format!(
                "The best is {values}{at}{judged}. With the uncertain data it lies in {}.",
                interval_text(only.interval())
            ),
            (_, [_]) if is_proved && count == 1 => format!("The best is {values}{at}{judged}."),
            _ if count == 1 && is_proved && self.is_best_in_all(solution) => format!(
                "One solution is best in every objective{judged}, so there is no trade-off: {values}{at}."
            ),
            _ if count > 1
                && let Some(front) = self.front_summary() =>
            {
                let has_wish = self.search.front.as_ref().is_some_and(|front| front.has_wish);
                let nearest = if has_wish { ", the nearest to the wish" } else { "" };
                format!(
                    "{front}{judged}. The preferred one is row {row}{nearest}, with {values}{at}."
                )
            }
            ("stackelberg", _) if is_proved => {
                format!(
                    "Given the follower's best reply, the leader does best with {values}{at}{judged}."
                )
            }
            ("weighted-sum", _) if is_proved => {
                format!("The best weighted sum has {values}{at}{judged}.{score}")
            }
            _ if count == 1 => format!("One solution{judged}: {values}{at}.{score}"),
            ("payoff", _) => format!("Each row is best for one objective{judged}. {preferred}."),
            ("corners", _) => format!("The front has {count} corners{judged}. {preferred}."),
            _ if self.solutions.iter().all(|s| s.efficient == Some(true)) => {
                format!("{count} efficient solutions{judged}. {preferred}{at}.")
            }
            _ => format!("{count} solutions{judged}. {preferred}{at}."),
        }
    }

    /// Whether it equals, in each objective, the pay-off row that is best for that objective.
    fn is_best_in_all(&self, solution: &Solution) -> bool {
        let equals_best = |(k, row): (usize, &Solution)| {
            let (own, best) = (solution.objectives[k].value, row.objectives[k].value);
            (own - best).abs() <= SAME * best.abs()
        };
        self.payoff.len() == self.objectives.len()
            && self.payoff.iter().enumerate().all(equals_best)
    }

    /// The method's own figure as a sentence with a space before it, or nothing.
    pub fn score_summary(&self, solution: &Solution) -> String {
        let score = match (solution.score, solution.levels.as_slice()) {
            (_, levels @ [_, _, ..]) => {
                let levels: Vec<String> = levels.iter().map(|level| figure(*level)).collect();
                format!(" {} by priority: {}.", self.score_name, levels.join(", then "))
            }
            (Some(score), _) => format!(" {}: {}.", self.score_name, figure(score)),
            (None, _) => return String::new(),
        };
        // Or a score of 0 would seem to deny the miss.
        let uncounted = solution.goals.iter().filter(|g| g.weight == Some(0.0) && g.is_missed());
        let uncounted: Vec<&str> = uncounted.map(|goal| goal.name.as_str()).collect();
        if uncounted.is_empty() {
            return score;
        }
        format!("{score} The miss of {} has weight 0.", list(&uncounted, "and"))
    }
}
