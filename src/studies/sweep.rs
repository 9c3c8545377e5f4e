//! The answer as α, μ or γ runs from 0 to 1.

use super::Meter;
use crate::frame::{Key, keys};
use crate::methods::{chosen, solve};
use crate::model::{Interval, Model, Value};
use crate::reduce::{crisp_rows, region};
use crate::report::{Report, Solution, Status, Table, fixed};
use crate::tolerance::LOOKS_SAME;
use serde::{Deserialize, Serialize};

const STEPS: usize = 20;
const BISECTIONS: usize = 18;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sweep {
    pub symbol: String,
    /// Only its variables, objectives, judged case and score name are filled in.
    pub frame: Report,
    pub steps: Vec<(f64, Status, Option<Solution>)>,
    /// The values at which the problem turns from feasible to infeasible, or back.
    pub edges: Vec<f64>,
}

/// The keys that can change this model's answer, each with its symbol.
pub fn sweepable(model: &Model) -> Vec<(&'static Key, &'static str)> {
    let about = chosen(model);
    let keys = [("alpha", "α"), ("mu", "μ"), ("gamma", "γ")].into_iter();
    keys.filter_map(|(name, symbol)| {
        Some((about.key(name).filter(|key| (key.applies)(model))?, symbol))
    })
    .collect()
}

pub fn sweep(model: &Model, key: &str, meter: &Meter) -> Sweep {
    let symbol = sweepable(model)
        .into_iter()
        .find(|(known, _)| known.name == key)
        .map_or(key, |(_, symbol)| symbol);
    let mut sweep = Sweep { symbol: symbol.into(), ..Sweep::default() };
    let mut variant = model.clone();
    let mut attempt = |at: f64| {
        variant.settings.set(key, Value::Number(at));
        // An empty region needs no explaining here, which would take far longer than finding it.
        let rows = crisp_rows(&variant, keys::ALPHA.number(&variant), keys::reading(&variant));
        match keys::solver(&variant).any_point(&region(&variant, &rows)) {
            Ok(None) => Report { status: Status::Infeasible, ..Report::default() },
            _ => solve(&variant, &[], false, None).report,
        }
    };
    for step in 0..=STEPS {
        meter(step as f64 / (STEPS + 1) as f64);
        let at = step as f64 / STEPS as f64;
        let report = attempt(at);
        let is_infeasible = report.status == Status::Infeasible;
        if let Some((before, ..)) =
            sweep.steps.last().filter(|last| (last.1 == Status::Infeasible) != is_infeasible)
        {
            let mut low = *before;
            let mut high = at;
            for _ in 0..BISECTIONS {
                let middle = (low + high) / 2.0;
                *if (attempt(middle).status == Status::Infeasible) == is_infeasible {
                    &mut high
                } else {
                    &mut low
                } = middle;
            }
            sweep.edges.push((low + high) / 2.0);
        }
        sweep.steps.push((at, report.status, report.preferred_solution().cloned()));
        if !report.objectives.is_empty() {
            let Report { variables, objectives, score_name, judged, .. } = report;
            sweep.frame = Report { variables, objectives, score_name, judged, ..Report::default() };
        }
    }
    sweep
}

impl Sweep {
    pub fn table(&self) -> Table {
        let mut table = Table::new(format!("Sweep of {}", self.symbol));
        let rows: Vec<Option<&Solution>> = self.steps.iter().map(|step| step.2.as_ref()).collect();
        table.column(&self.symbol, self.steps.iter().map(|step| step.0));
        table.column("Status", self.steps.iter().map(|step| step.1.word()));
        self.frame.add_variable_columns(&mut table, &rows);
        self.frame.add_objective_columns(&mut table, &rows);
        self.frame.add_score_columns(&mut table, &rows);
        table
    }

    /// The stretches of the swept key where the problem is infeasible.
    pub fn infeasible_stretches(&self) -> Vec<Interval> {
        let starts_void = self.steps.first().is_some_and(|step| step.1 == Status::Infeasible);
        let cuts = [&[0.0], self.edges.as_slice(), &[1.0]].concat();
        cuts.windows(2)
            .skip(usize::from(!starts_void))
            .step_by(2)
            .map(|pair| Interval::new(pair[0], pair[1]))
            .collect()
    }

    /// Whether every step has a solution, and all have the same decision.
    pub fn is_flat(&self) -> bool {
        let Some((_, _, Some(first))) = self.steps.first() else { return false };
        let is_same = |(a, b): (&f64, &f64)| (a - b).abs() <= LOOKS_SAME * a.abs().max(b.abs());
        let mut solutions = self.steps.iter().map(|step| step.2.as_ref());
        solutions.all(|solution| solution.is_some_and(|s| s.x.iter().zip(&first.x).all(is_same)))
    }

    pub fn summary(&self) -> String {
        let symbol = &self.symbol;
        let end = |value: f64| fixed(value, if value.fract() == 0.0 { 0 } else { 4 });
        let stretch = |s: &Interval| format!("from {} to {}", end(s.low), end(s.high));
        let stretches: Vec<String> = self.infeasible_stretches().iter().map(stretch).collect();
        let unsolved = self.steps.iter().filter(|step| step.2.is_none()).count();
        if !stretches.is_empty() {
            format!("The problem is infeasible for {symbol} {}.", stretches.join(" and "))
        } else if unsolved > 0 {
            format!("{unsolved} of the {} values of {symbol} gave no solution.", self.steps.len())
        } else if self.is_flat() {
            format!("The decision is the same for every {symbol} tried, from 0 to 1.")
        } else {
            format!("The decision moves with {symbol}, and is feasible for every value tried.")
        }
    }
}
