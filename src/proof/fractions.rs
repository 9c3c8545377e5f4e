//! The solutions' own fractions. One is given only where rows, targets and levels of the model settle it.

use super::LARGEST;
use super::check::{self, Form, Problem};
use super::point::{self, Point};
use super::problem::{Ends, rows_of, value};
use super::typed::{to_double, typed};
use crate::frame::{Figure, Run, keys};
use crate::model::Value;
use crate::report::Exact;
use crate::tolerance::{ALIKE, LEAST_SIZE};
use dashu_ratio::RBig;

/// `payoff` holds the rows of the pay-off table, between which a Pareto table's levels lie.
pub fn exact_rows(run: &Run, points: &[&[f64]], payoff: &[&[f64]]) -> Vec<Option<Exact>> {
    let fits = run.model.variables.len().max(run.rows.len()) <= LARGEST;
    let problem = if fits { rows_of(run.model, &run.rows) } else { None };
    let (Some(problem), Some(first)) = (problem, points.first()) else {
        return vec![None; points.len()];
    };
    let levels = Levels::new(run, &problem, first, payoff);
    let exact = |x: &&[f64]| {
        let point = levels.point(run, &problem, x).filter(|point| point.is_settled)?;
        let mut objectives = Vec::new();
        for ends in &levels.ends {
            let (low, high) = (value(&ends.low, &point.x)?, value(&ends.high, &point.x)?);
            let judged = match run.about.figure {
                Figure::BothEnds => (&low + &high) / RBig::from(2_u8),
                _ => value(&ends.case, &point.x)?,
            };
            objectives.push([judged, low, high].map(|value| value.to_string()));
        }
        Some(Exact { x: point.x.iter().map(RBig::to_string).collect(), objectives })
    };
    points.iter().map(exact).collect()
}

/// For each objective, the exact values that a method may have held it at.
pub struct Levels {
    ends: Vec<Ends>,
    values: Vec<Vec<RBig>>,
}

impl Levels {
    pub fn new(run: &Run, problem: &Problem, feasible: &[f64], payoff: &[&[f64]]) -> Self {
        let model = run.model;
        let start = point::guess(feasible);
        let ends: Vec<Ends> =
            model.objectives.iter().map(|objective| Ends::new(run, objective, &start)).collect();
        let listed = |key: &str| match model.settings.get(key) {
            Some(Value::List(values)) => values.clone(),
            Some(Value::Number(value)) => vec![*value],
            _ => Vec::new(),
        };
        let mut values = Vec::new();
        for objective in &model.objectives {
            let mut own = [listed("epsilons"), listed("wish")].concat();
            if let Some(goal) = &objective.goal {
                let target = goal.target.interval();
                own.extend([target.low, target.high].into_iter().chain(goal.limit));
            }
            // A piece of a front ends where a numerator changes sign.
            own.push(0.0);
            values.push(own.into_iter().filter(|value| value.is_finite()).map(typed).collect());
        }
        let mut levels = Self { ends, values };
        if run.about.key("epsilons").is_some() && keys::RANGE.word(model) == "front" {
            levels.add_grid(run, problem, payoff);
        }
        levels
    }

    fn add_grid(&mut self, run: &Run, problem: &Problem, payoff: &[&[f64]]) -> Option<()> {
        let settled = |x: &&[f64]| self.point(run, problem, x).filter(|point| point.is_settled);
        let rows: Vec<Point> = payoff.iter().map(settled).collect::<Option<_>>()?;
        let steps = keys::levels_each(run.model) - 1;
        for (ends, values) in self.ends.iter().zip(&mut self.values) {
            let own: Vec<RBig> = rows.iter().filter_map(|row| value(&ends.case, &row.x)).collect();
            let (low, high) = (own.iter().min()?, own.iter().max()?);
            let step = (high - low) / RBig::from(steps);
            values.extend((0..=steps).map(|count| low + &step * RBig::from(count)));
        }
        Some(())
    }

    pub fn point(&self, run: &Run, problem: &Problem, x: &[f64]) -> Option<Point> {
        let mut held: Vec<Form> = Vec::new();
        for ((ends, values), figure) in self.ends.iter().zip(&self.values).zip(run.figures(x)) {
            let judged = match run.about.figure {
                Figure::BothEnds => vec![(&ends.low, figure.low), (&ends.high, figure.high)],
                _ => vec![(&ends.case, figure.value)],
            };
            for (end, reached) in judged {
                let is_on = |level: &&RBig| {
                    (to_double(level) - reached).abs() <= ALIKE * reached.abs().max(LEAST_SIZE)
                };
                held.extend(values.iter().find(is_on).map(|level| on_level(end, level)));
            }
        }
        point::exact(run, problem, x, point::guess(x), &held)
    }
}

/// A form that is 0 where the figure is at `level`. It is cleared of the level's denominator, which
/// can have hundreds of digits and would swell every cell of the dictionary.
fn on_level(figure: &check::Figure, level: &RBig) -> Form {
    let scale = RBig::from(level.denominator().clone());
    figure.gain_over(level).into_iter().map(|a| a * &scale).collect()
}
