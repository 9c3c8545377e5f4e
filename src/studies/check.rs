//! A point of the user's own: is it feasible, what does it achieve, and is it efficient?

use super::slack::{Slack, is_multiplied_out, slack};
use crate::frame::keys;
use crate::methods::appraise;
use crate::model::{Diagnostic, Model, in_line_order, list};
use crate::reduce::{crisp_rows, region};
use crate::report::{Report, Status, Table, figure, interval_text};
use crate::tolerance::{FEASIBLE, SLIGHT_VIOLATION};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Checked {
    /// Its one solution is the point. The status is `infeasible` if the point is.
    pub report: Report,
    pub slacks: Vec<Slack>,
    /// The uncertain ratios, whose rows are multiplied by their denominators.
    multiplied_out: Vec<String>,
}

/// `x` has a value for each of the model's variables.
pub fn check(model: &Model, read: &[Diagnostic], x: &[f64]) -> Checked {
    if x.len() != model.variables.len() {
        let error = Diagnostic::error(
            "The point does not fit the problem.",
            "Give one value for each variable.",
        );
        return Checked { report: Report::invalid(vec![error]), ..Checked::default() };
    }
    let mut report = appraise(model, read, x).report;
    if report.status == Status::Invalid {
        return Checked { report, ..Checked::default() };
    }
    let rows = crisp_rows(model, keys::ALPHA.number(model), keys::reading(model));
    let slacks: Vec<Slack> = rows.iter().map(|row| slack(model, row, x)).collect();
    let mut faults = Vec::new();
    for (row, Slack { name, slack, .. }) in
        rows.iter().zip(&slacks).filter(|(_, slack)| slack.slack < 0.0)
    {
        let is_slight = row.row().violation(x) < SLIGHT_VIOLATION;
        let hint = if is_slight {
            "That is little: rounding in the point's digits may be the cause."
        } else {
            "The point lies outside the region."
        };
        let error =
            Diagnostic::error(format!("The point breaks {name} by {}.", figure(-slack)), hint);
        faults.push(error.at(model.constraints[row.source].origin.place).about(name));
    }
    for ((variable, column), value) in model.variables.iter().zip(region(model, []).columns).zip(x)
    {
        let (name, inside) = (&variable.name, value.clamp(column.low, column.high));
        let fault = match () {
            () if (inside - value).abs() > FEASIBLE => {
                format!("{name} cannot go past {}.", figure(inside))
            }
            () if column.whole && value.fract() != 0.0 => format!("{name} must be a whole number."),
            () => continue,
        };
        faults
            .push(Diagnostic::error(fault, format!("Here it is {}.", figure(*value))).about(name));
    }
    if !faults.is_empty() {
        report.status = Status::Infeasible;
        for solution in &mut report.solutions {
            solution.efficient = None;
            solution.dominated_by = None;
        }
        report.diagnostics.extend(in_line_order(faults));
    }
    let multiplied_out = model.constraints.iter().filter(|row| is_multiplied_out(row));
    Checked { report, slacks, multiplied_out: multiplied_out.map(|row| row.name.clone()).collect() }
}

impl Checked {
    pub fn summary(&self) -> String {
        let report = &self.report;
        let Some(solution) = report.solutions.first() else {
            return match report.diagnostics.iter().find(|d| d.is_error()) {
                Some(why) if report.status == Status::Infeasible => {
                    format!("The point is not feasible. {}", why.message)
                }
                _ => report.summary(),
            };
        };
        let judged = report.judged_clause(solution);
        let verdict = match (report.status, solution.efficient) {
            (Status::Infeasible, _) => "The point is not feasible.".into(),
            (_, Some(true)) => format!("The point is feasible and efficient{judged}."),
            (_, Some(false)) => format!("The point is feasible, but dominated{judged}."),
            (_, None) => "The point is feasible; its efficiency could not be tested.".into(),
        };
        let values = report.objectives.iter().zip(&solution.objectives);
        let values: Vec<String> =
            values.map(|(o, f)| format!("{} = {}", o.name, interval_text(f.interval()))).collect();
        let mut summary = format!("{verdict} {}.", list(&values, "and"));
        if !solution.goals.is_empty() {
            summary += &format!(" {}.", solution.goal_summary());
        }
        summary + &report.score_summary(solution)
    }

    pub fn slack_table(&self) -> Table {
        let mut table = Table::of_mixed_units("Constraints at this point");
        let rows = &self.slacks;
        let state = |row: &Slack| {
            if row.slack > 0.0 {
                "has room"
            } else if row.slack < 0.0 {
                "broken"
            } else if row.slack == 0.0 {
                "binds"
            } else {
                "has no value"
            }
        };
        table.column("Constraint", rows.iter().map(|row| row.name.as_str()));
        table.column("Left side", rows.iter().map(|row| row.left));
        table.column("Relation", rows.iter().map(|row| row.relation.as_str()));
        table.column("Right side", rows.iter().map(|row| row.right));
        table.column("Slack", rows.iter().map(|row| row.slack));
        table.column("State", rows.iter().map(state));
        if !self.multiplied_out.is_empty() {
            table.add_note(&format!(
                "An uncertain ratio has no one value, so the rows of {} are multiplied by the denominator.",
                list(&self.multiplied_out, "and")
            ));
        }
        table
    }

    pub fn tables(&self) -> Vec<Table> {
        let Some(solution) = self.report.solutions.first() else { return Vec::new() };
        let better = solution.dominated_by.as_ref().map(|_| self.report.decision_table(solution));
        let tables = [
            self.report.objective_table(solution),
            self.report.goal_table(solution),
            self.slack_table(),
        ];
        tables.into_iter().chain(better).filter(|table| !table.rows.is_empty()).collect()
    }

    /// The report's JSON, with `feasible` and `constraints` added.
    pub fn to_json(&self) -> String {
        let mut object = self.report.json();
        object["feasible"] = (self.report.status == Status::Solved).into();
        object["constraints"] = serde_json::json!(self.slacks);
        format!("{object:#}\n")
    }
}
