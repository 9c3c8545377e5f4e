//! The crisp problem as a linear model, so that another solver can check ours.

use crate::frame::{Halt, Run};
use crate::lp::{Affine, Program, Transformed};
use crate::methods::{chosen, solve};
use crate::model::{
    Constraint, Diagnostic, Direction, Linear, Model, Number, Objective, Relation, Sense, Variable,
};
use crate::report::figure;

/// The linear model and the remarks that explain it. Where an objective is a ratio, the model is
/// the Charnes–Cooper LP of the first one, or with whole numbers Dinkelbach's last MILP.
pub fn crisp_model(model: &Model) -> Result<(Model, Vec<String>), Vec<Diagnostic>> {
    let explained = |_: Halt| solve(model, &[], false, None).report.diagnostics;
    let run = Run::new(model, chosen(model)).map_err(explained)?;
    let mut remarks: Vec<String> = model.title.iter().cloned().collect();
    let objective = |k: usize, gain: &Affine| {
        let direction = model.objectives[k].direction.unwrap_or(Direction::Maximize);
        Objective::linear(run.name(k), direction, linear(&gain.times(run.sign(k))))
    };
    let Some(k) = run.gains.iter().position(|gain| gain.as_linear().is_none()) else {
        let objectives = run.gains.iter().filter_map(|gain| gain.as_linear()).enumerate();
        return Ok((
            with_rows(&run, objectives.map(|(k, gain)| objective(k, &gain)).collect()),
            remarks,
        ));
    };
    let (name, gain) = (run.name(k), &run.gains[k]);
    let needs_best = gain.is_piecewise() || run.region.has_integers();
    let best = if needs_best { run.supremum(gain).map_err(explained)? } else { 0.0 };
    if run.gains.len() > 1 {
        remarks.push(format!(
            "An LP holds one ratio, so the objectives other than {name} are left out."
        ));
    }
    if run.region.has_integers() {
        let lambda = if best.is_finite() { best } else { 0.0 };
        remarks.push(format!(
            "Dinkelbach's program N - lambda D for {name}, with lambda = {}.",
            figure(run.sign(k) * lambda)
        ));
        remarks.push("Its optimum is 0 exactly when lambda is the best value.".into());
        return Ok((with_rows(&run, vec![objective(k, &gain.level(lambda))]), remarks));
    }
    let transformed = Transformed::new(&run.region.closed(), gain.at_level(best), None);
    remarks.push(format!(
        "The Charnes-Cooper program for {name}: its optimum is the best value of the ratio."
    ));
    remarks.push("Divide each variable by the last one, t, to get the decision.".into());
    let objectives = vec![objective(k, &transformed.objective.times(1.0 / transformed.size))];
    Ok((Model { objectives, ..from_program(model, &transformed.program) }, remarks))
}

fn linear(form: &Affine) -> Linear {
    Linear::new(
        form.terms().iter().map(|(j, a)| (*j, Number::Crisp(*a))).collect(),
        Number::Crisp(form.constant),
    )
}

fn with_rows(run: &Run, objectives: Vec<Objective>) -> Model {
    let mut constraints = Vec::new();
    for rows in run.rows.chunk_by(|a, b| a.source == b.source) {
        for (part, row) in rows.iter().enumerate() {
            let name = &run.model.constraints[row.source].name;
            let name = if rows.len() > 1 { format!("{name}.{}", part + 1) } else { name.clone() };
            let relation = match row.sense {
                Sense::AtMost => Relation::AtMost,
                Sense::AtLeast => Relation::AtLeast,
                Sense::Equal => Relation::Equal,
            };
            constraints.push(Constraint::new(name, linear(&row.left), relation(row.right.into())));
        }
    }
    let plain = |variable: &Variable| Variable { goal: None, led: false, ..variable.clone() };
    Model {
        variables: run.model.variables.iter().map(plain).collect(),
        objectives,
        constraints,
        ..Model::default()
    }
}

fn from_program(model: &Model, program: &Program) -> Model {
    let t = (1..)
        .map(|primes| "t".repeat(primes))
        .find(|name| !model.has_name(name))
        .unwrap_or_default();
    let names = model.variables.iter().map(|variable| variable.name.clone()).chain([t]);
    let mut crisp = Model::default();
    let mut add_row = |form: &Affine, relation: fn(Number) -> Relation| {
        let name = format!("c{}", crisp.constraints.len() + 1);
        crisp.constraints.push(Constraint::new(name, linear(form), relation(Number::ZERO)));
    };
    for row in &program.rows {
        add_row(&row.form, if row.equal { Relation::Equal } else { Relation::AtLeast });
    }
    let capped = program.columns.iter().enumerate().filter(|(_, column)| column.high == 0.0);
    for (j, _) in capped {
        add_row(&Affine::column(j), Relation::AtMost);
    }
    crisp.variables = names
        .zip(&program.columns)
        .map(|(name, c)| Variable { free: c.low < 0.0, ..Variable::named(name) })
        .collect();
    crisp
}
