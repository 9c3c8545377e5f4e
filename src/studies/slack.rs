//! How much room a point leaves in each constraint. Check and the solution card both ask here.

use crate::frame::Run;
use crate::lp::Row;
use crate::model::{Constraint, Linear, Model, Number, Relation, Sense};
use crate::reduce::CrispRow;
use crate::report::{Report, Side, figure};
use crate::tolerance::FEASIBLE;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Slack {
    pub name: String,
    pub left: f64,
    pub relation: String,
    pub right: f64,
    /// Negative where the row is broken, and no number where its denominator is 0.
    pub slack: f64,
}

/// A ratio of plain numbers is measured as the ratio. An uncertain one has no one value, so it is
/// measured as its crisp row, which is multiplied by the denominator.
pub fn slack(model: &Model, row: &CrispRow, x: &[f64]) -> Slack {
    let constraint = &model.constraints[row.source];
    let mut found = Slack {
        name: constraint.name.clone(),
        left: row.left.at(x),
        relation: row.sense.symbol().into(),
        right: row.right,
        slack: room(&row.row(), x),
    };
    if let Some(denominator) = &constraint.denominator
        && !is_multiplied_out(constraint)
    {
        let divisor = plain_value(denominator, x);
        found.left = plain_value(&constraint.left, x) / divisor;
        found.right = written_side(constraint, row.sense).corners()[0];
        let above = found.left - found.right;
        found.slack = match row.sense {
            _ if divisor == 0.0 => f64::NAN,
            _ if found.slack == 0.0 => 0.0,
            Sense::AtLeast => above,
            Sense::AtMost => -above,
            Sense::Equal => -above.abs(),
        };
    }
    found
}

pub fn is_multiplied_out(constraint: &Constraint) -> bool {
    constraint.denominator.is_some() && !constraint.numbers().all(Number::is_crisp)
}

fn room(row: &Row, x: &[f64]) -> f64 {
    let margin = row.form.at(x);
    if margin.abs() <= FEASIBLE * row.form.size_at(x) {
        0.0
    } else if row.equal {
        -margin.abs()
    } else {
        margin
    }
}

fn plain_value(linear: &Linear, x: &[f64]) -> f64 {
    let terms = linear.terms().iter().map(|(j, number)| number.corners()[0] * x[*j]);
    terms.sum::<f64>() + linear.constant.corners()[0]
}

fn written_side(constraint: &Constraint, sense: Sense) -> Number {
    match constraint.relation {
        Relation::Between(low, _) if sense == Sense::AtLeast => low,
        Relation::Between(_, side)
        | Relation::AtMost(side)
        | Relation::AtLeast(side)
        | Relation::Equal(side) => side,
    }
}

/// Adds to a report the bound of each crisp row, and the room that each solution leaves there.
pub fn add_slacks(run: &Run, report: &mut Report) {
    report.sides = run.rows.iter().map(|row| side(run.model, row)).collect();
    let rows: Vec<Row> = run.rows.iter().map(CrispRow::row).collect();
    for solution in &mut report.solutions {
        solution.slacks = rows.iter().map(|row| room(row, &solution.x)).collect();
    }
}

/// The bound as the user wrote it, since a crisp row's own may be scaled or moved.
fn side(model: &Model, row: &CrispRow) -> Side {
    let constraint = &model.constraints[row.source];
    let number = match written_side(constraint, row.sense) {
        Number::Crisp(value) => figure(value),
        uncertain => uncertain.to_string(),
    };
    let mut bound = format!("{} {number}", row.sense.symbol());
    // Bounds are seldom named, and "c7 ≥ 40" would not say of what.
    if let ([(j, Number::Crisp(1.0))], None) = (constraint.left.terms(), &constraint.denominator) {
        bound = format!("{} {bound}", model.variables[*j].name);
    }
    Side { name: constraint.name.clone(), bound }
}
