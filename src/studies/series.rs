//! The answers for each value of a parameter or a setting, set side by side.

use crate::model::{Diagnostic, Direction, exact_text, list};
use crate::report::{Cell, Figure, Report, Solution, Status, Table, figure};
use crate::sorting;
use crate::source::Member;
use crate::tolerance::SAME;
use serde::{Deserialize, Serialize};
use serde_json::json;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Stop {
    Number(f64),
    Member(String),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Series {
    pub name: String,
    pub runs: Vec<(Stop, Report)>,
    /// Why there are no runs, or what holds for all of them.
    pub diagnostics: Vec<Diagnostic>,
}

impl Stop {
    /// As a parameter can be set to it.
    pub fn text(&self) -> String {
        match self {
            Self::Number(value) => exact_text(*value),
            Self::Member(member) => member.clone(),
        }
    }
}

impl Series {
    /// Solved if any run is, since finding where a problem has no answer is a sweep's job too.
    pub fn status(&self) -> Status {
        let mut statuses = self.runs.iter().map(|run| run.1.status);
        if statuses.clone().any(|status| status == Status::Solved) {
            return Status::Solved;
        }
        statuses.next().unwrap_or(Status::Invalid)
    }

    /// The first run that has a solution, which names the columns.
    pub fn frame(&self) -> Option<&Report> {
        self.runs.iter().map(|run| &run.1).find(|report| report.preferred_solution().is_some())
    }

    /// Each run's preferred solution, if it has the frame's objectives. A parameter can change a set.
    pub fn solutions(&self) -> Vec<Option<&Solution>> {
        let names =
            |report: &Report| report.objectives.iter().map(|o| o.name.clone()).collect::<Vec<_>>();
        let wanted = self.frame().map(names);
        let is_alike = |report: &Report| Some(names(report)) == wanted;
        self.runs
            .iter()
            .map(|(_, report)| report.preferred_solution().filter(|_| is_alike(report)))
            .collect()
    }

    /// An objective's figure in each run that has one, best first, for a bar chart.
    pub fn ranking(&self, objective: usize) -> Vec<(String, Figure)> {
        let direction = self.frame().and_then(|frame| frame.objectives.get(objective)?.direction);
        let sign = direction.map_or(1.0, Direction::sign);
        let runs = self.runs.iter().zip(self.solutions());
        let bar = |(run, solution): (&(Stop, Report), Option<&Solution>)| {
            Some((run.0.text(), *solution?.objectives.get(objective)?))
        };
        let mut bars: Vec<(String, Figure)> = runs.filter_map(bar).collect();
        // Rounding keeps the members of a tie in the order of their set.
        let size = bars.iter().map(|bar| bar.1.value.abs()).fold(f64::MIN_POSITIVE, f64::max);
        sorting::sort_by_key(&mut bars, |bar| (-sign * bar.1.value / size / SAME).round() as i64);
        bars
    }

    pub fn table(&self) -> Table {
        let mut table = Table::new(format!("Sweep of {}", self.name));
        let level = |run: &(Stop, Report)| match &run.0 {
            Stop::Number(value) => Cell::Number(*value),
            Stop::Member(member) => Cell::Text(member.clone()),
        };
        table.column(&self.name, self.runs.iter().map(level));
        table.column("Status", self.runs.iter().map(|run| run.1.status.word()));
        let Some(frame) = self.frame() else { return table };
        let rows = self.solutions();
        frame.add_objective_columns(&mut table, &rows);
        if self
            .runs
            .iter()
            .zip(&rows)
            .all(|(run, row)| row.is_none() || run.1.variables == frame.variables)
        {
            frame.add_variable_columns(&mut table, &rows);
        }
        frame.add_score_columns(&mut table, &rows);
        table
    }

    pub fn summary(&self) -> String {
        let (name, count) = (&self.name, self.runs.len());
        let unsolved = self.runs.iter().filter(|run| run.1.preferred_solution().is_none());
        let unsolved: Vec<String> = unsolved.map(|run| run.0.text()).collect();
        let bars = self.ranking(0);
        let (Some(frame), [best, ..], [.., worst]) = (self.frame(), &bars[..], &bars[..]) else {
            return match count {
                0 => "The sweep cannot be made.".into(),
                _ => format!("None of the {count} values of {name} gave a solution."),
            };
        };
        let objective = &frame.objectives[0].name;
        let tied_with = |value: f64| {
            let tied = bars.iter().filter(|bar| (bar.1.value - value).abs() <= SAME * value.abs());
            tied.map(|bar| bar.0.as_str()).collect::<Vec<_>>()
        };
        let (top, bottom) = (tied_with(best.1.value), tied_with(worst.1.value));
        let [high, low] = [best, worst].map(|bar| figure(bar.1.value));
        let found = if top.len() == bars.len() {
            format!("{objective} is {high} whatever {name} is.")
        } else {
            let (top, bottom) = (list(&top, "and"), list(&bottom, "and"));
            format!("{objective} runs from {high}, for {name} = {top}, to {low}, for {bottom}.")
        };
        if unsolved.is_empty() {
            return found;
        }
        format!("{found} There is no solution for {}.", list(&unsolved, "or"))
    }

    pub fn to_json(&self) -> String {
        let run = |(level, report): &(Stop, Report)| match level {
            Stop::Number(value) => json!({ "value": value, "report": report.json() }),
            Stop::Member(member) => match Member::of(member) {
                Member::Whole(whole) => json!({ "value": whole, "report": report.json() }),
                _ => json!({ "value": member, "report": report.json() }),
            },
        };
        let outline = Report {
            status: self.status(),
            diagnostics: self.diagnostics.clone(),
            ..Report::default()
        }
        .json();
        let object = json!({
            "format": outline["format"],
            "status": outline["status"],
            "name": self.name,
            "runs": self.runs.iter().map(run).collect::<Vec<_>>(),
            "diagnostics": outline["diagnostics"],
        });
        format!("{object:#}\n")
    }
}
