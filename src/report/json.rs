//! The report as JSON. Programs rely on these fields: add to them, but change none.

use super::{Achievement, Figure, Range, Report, Solution};
use crate::model::{Diagnostic, Interval};
use serde_json::{Map, Value, json};

const FORMAT: u32 = 1;

/// Adds a field unless it is null or empty.
fn add(object: &mut Value, key: &str, value: Value) {
    if !(value.is_null() || value.as_array().is_some_and(Vec::is_empty)) {
        object[key] = value;
    }
}

fn interval(interval: Interval) -> Value {
    json!({ "low": interval.low, "high": interval.high })
}

fn diagnostic(diagnostic: &Diagnostic) -> Value {
    let mut object = json!({
        "severity": diagnostic.severity,
        "message": diagnostic.message,
        "hint": diagnostic.hint,
        "line": diagnostic.place.map(|place| place.line),
        "column": diagnostic.place.map(|place| place.column),
    });
    add(&mut object, "names", json!(diagnostic.names));
    object
}

fn achievement(goal: &Achievement) -> Value {
    let mut object = json!({
        "name": goal.name,
        "target": interval(goal.target),
        "achieved": interval(goal.achieved),
        "under": goal.under,
        "over": goal.over,
        "verdict": goal.to_string(),
    });
    let figures = [
        ("value", goal.value),
        ("limit", goal.limit),
        ("membership", goal.membership),
        ("regret", goal.regret),
        ("weight", goal.weight),
    ];
    for (key, figure) in figures {
        add(&mut object, key, json!(figure));
    }
    add(&mut object, "priority", json!(goal.priority));
    add(&mut object, "z", json!(goal.z));
    object
}

impl Report {
    pub fn to_json(&self) -> String {
        format!("{:#}\n", self.json())
    }

    pub(crate) fn json(&self) -> Value {
        let search = &self.search;
        let solutions =
            |solutions: &[Solution]| solutions.iter().map(|s| self.solution(s)).collect::<Value>();
        let mut object = json!({
            "format": FORMAT,
            "status": self.status,
            "method": Some(&self.method).filter(|method| !method.is_empty()),
            "ranges": self.ranges(self.objectives.iter().map(|o| o.range)),
            "solutions": solutions(&self.solutions),
            "preferred": self.preferred,
        });
        add(&mut object, "payoff", solutions(&self.payoff));
        add(&mut object, "trade_offs", json!(search.trade_offs));
        if let Some(front) = &search.front {
            object["complete"] = front.is_complete.into();
            add(&mut object, "coverage", json!(front.coverage));
            add(
                &mut object,
                "pieces",
                front.pieces.iter().map(|piece| json!(piece.ends)).collect(),
            );
            add(
                &mut object,
                "rates",
                front.pieces.iter().map(|piece| json!(piece.rates)).collect(),
            );
            add(&mut object, "wished", json!(self.preferred.filter(|_| front.has_wish)));
        }
        let standpoints = search.standpoints.iter().map(|point| {
            json!({ "name": point.name, "x": self.point(&point.x), "objectives": self.figures(&point.objectives) })
        });
        add(&mut object, "standpoints", standpoints.collect());
        add(&mut object, "nodes", json!(search.nodes));
        let history = search
            .history
            .iter()
            .map(|step| json!({ "x": self.point(&step.x), "score": step.score }));
        add(&mut object, "history", history.collect());
        add(&mut object, "generations", json!(search.generations));
        if !search.evolved_ranges.is_empty() {
            object["ga_ranges"] = self.ranges(search.evolved_ranges.iter().copied().map(Some));
        }
        object["diagnostics"] = self.diagnostics.iter().map(diagnostic).collect();
        object
    }

    fn ranges(&self, ranges: impl Iterator<Item = Option<Range>>) -> Value {
        let named = self
            .objectives
            .iter()
            .zip(ranges)
            .filter_map(|(o, range)| Some((o.name.clone(), json!(range?))));
        named.collect::<Map<_, _>>().into()
    }

    fn point(&self, x: &[f64]) -> Value {
        let number =
            |v: f64| if v.fract() == 0.0 && v.abs() < 1e15 { json!(v as i64) } else { json!(v) };
        self.variables
            .iter()
            .cloned()
            .zip(x.iter().copied().map(number))
            .collect::<Map<_, _>>()
            .into()
    }

    fn figures(&self, figures: &[Figure]) -> Value {
        self.objectives
            .iter()
            .zip(figures)
            .map(|(o, f)| (o.name.clone(), json!(f)))
            .collect::<Map<_, _>>()
            .into()
    }

    fn solution(&self, solution: &Solution) -> Value {
        let mut object = json!({
            "x": self.point(&solution.x),
            "objectives": self.figures(&solution.objectives),
            "efficient": solution.efficient,
        });
        add(
            &mut object,
            "dominated_by",
            json!(solution.dominated_by.as_ref().map(|x| self.point(x))),
        );
        add(&mut object, "epsilon", json!(solution.epsilon));
        add(&mut object, "score", json!(solution.score));
        add(&mut object, "bound", json!(solution.score.and(self.search.bound)));
        add(&mut object, "levels", json!(solution.levels));
        add(&mut object, "goals", solution.goals.iter().map(achievement).collect());
        if let Some(reply) = &solution.reply {
            object["best_reply"] = json!({ "x": self.point(&reply.x), "objectives": self.figures(&reply.objectives), "gain": reply.gain });
        }
        object
    }
}
