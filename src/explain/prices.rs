//! The prices, ranges and reduced costs of one solution, and the curve of one right side.

use super::Subject;
use super::parametric::{Bound, Segment, Vertex};
use super::probing::Probe;
use crate::frame::{Halt, Local, Plan, Pricing, Run};
use crate::lp::{Affine, Program, Row};
use crate::methods::plan;
use crate::model::{Interval, Model, Sense};
use crate::reduce::{region, row_names};
use crate::report::{Cost, Price, Response, Sensitivity, Status};
use crate::tolerance::FEASIBLE;

/// The most that the ranges of a score that is not linear may take.
const PROBING_SECONDS: f64 = 5.0;
const MOST_KINKS: usize = 40;
/// Points on each bent segment of a curve, and on each side of one that is only sampled.
const SAMPLES: usize = 16;
const OUT_OF_REACH: &str =
    "They could not be worked out: the model is too large, or its numbers too far apart in size.";

/// Without `probes`, the ranges that would take further searches are left out. The error is a
/// sentence on why there are no prices.
pub fn sensitivity(model: &Model, subject: &Subject, probes: bool) -> Result<Sensitivity, String> {
    with_pricer(model, subject, &|pricer| pricer.sensitivity(probes))
}

/// The best figure against the right side of crisp row `row`.
pub fn response(model: &Model, subject: &Subject, row: usize) -> Result<Response, String> {
    with_pricer(model, subject, &|pricer| {
        if row < pricer.run.rows.len() {
            pricer.response(row)
        } else {
            Err(Halt::numerical("there is no such row"))
        }
    })
}

fn with_pricer<T>(
    model: &Model,
    subject: &Subject,
    work: &dyn Fn(&Pricer) -> Result<T, Halt>,
) -> Result<T, String> {
    if subject.status == Status::Stopped {
        return Err(
            "The search was stopped, so its point is no proved optimum and has no prices.".into()
        );
    }
    let run = subject.run(model)?;
    let priced = || {
        let plan: Box<dyn Plan> = plan(&run)?;
        let local =
            match plan.pricing(&run, &open_region(&run, &subject.x)?, subject.row, &subject.x) {
                Pricing::Impossible(reason) => return Ok(Err(reason.into())),
                Pricing::BySearch => None,
                Pricing::Local(local) => {
                    Some((Vertex::new(&run.solver.clock, &local, &subject.x)?, *local))
                }
            };
        let probe = Probe { run: &run, plan: plan.as_ref(), x: &subject.x };
        work(&Pricer { run: &run, x: &subject.x, local, probe }).map(Ok)
    };
    priced().unwrap_or_else(|_: Halt| Err(OUT_OF_REACH.into()))
}

/// The region with each crisp row as a row of the same index, and the whole variables fixed.
fn open_region(run: &Run, x: &[f64]) -> Result<Program, Halt> {
    let mut program = region(run.model, []);
    for row in &run.rows {
        let Row { form, equal } = row.row();
        let (whole, real): (Vec<_>, Vec<_>) =
            form.terms().iter().partition(|(j, _)| program.columns[*j].whole);
        let constant = Affine::new(whole, form.constant).at(x);
        program.rows.push(Row { form: Affine::new(real, constant), equal });
    }
    for (column, value) in program.columns.iter_mut().zip(x).filter(|(column, _)| column.whole) {
        column.confine(*value, *value);
        column.whole = false;
    }
    for floor in &run.region.floors {
        // Where only proportions count, prices are those at the size that the solution was given.
        let has_no_largest =
            run.solver.ceiling(&run.region, &floor.denominator)?.is_some_and(f64::is_infinite);
        let is_one = (floor.denominator.at(x) - 1.0).abs() <= FEASIBLE;
        program.require(floor.denominator.clone().shifted(if has_no_largest && is_one {
            -1.0
        } else {
            -floor.height
        }));
    }
    Ok(program)
}

struct Pricer<'a> {
    run: &'a Run<'a>,
    x: &'a [f64],
    local: Option<(Vertex<'a>, Local)>,
    probe: Probe<'a>,
}

impl Pricer<'_> {
    fn exact(&self) -> Option<&(Vertex<'_>, Local)> {
        self.local.as_ref().filter(|(_, local)| local.is_exact)
    }

    fn figure(&self) -> Option<usize> {
        self.local.as_ref().and_then(|(_, local)| local.figure)
    }

    fn sensitivity(&self, probes: bool) -> Result<Sensitivity, Halt> {
        let (run, model) = (self.run, self.run.model);
        let mut found = Sensitivity {
            figure: match self.figure() {
                Some(k) => run.name(k).into(),
                None => {
                    let mut letters = run.about.score_name.chars();
                    format!(
                        "the {}{}",
                        letters.next().unwrap_or(' ').to_lowercase(),
                        letters.as_str()
                    )
                }
            },
            is_linear: self.exact().is_some_and(|(_, local)| local.objective.as_linear().is_some()),
            ..Sensitivity::default()
        };
        if self.local.as_ref().is_some_and(|(_, local)| local.holds_others) {
            let others = (0..run.gains.len()).filter(|k| Some(*k) != self.figure());
            found.held.extend(others.map(|k| run.name(k).into()));
        }
        let whole =
            model.variables.iter().zip(&run.region.columns).filter(|(_, column)| column.whole);
        found.held.extend(whole.map(|(variable, _)| variable.name.clone()));
        for (i, name) in row_names(model, &run.rows).into_iter().enumerate() {
            found.constraints.push(self.price(i, name)?);
        }
        for j in 0..self.x.len() {
            let name = model.variables[j].name.clone();
            found.variables.push(Cost {
                name,
                value: self.x[j],
                reduced: self.reduced_cost(j)?,
                coefficient: self.coefficient(j),
            });
        }
        if probes {
            run.solver.allow(PROBING_SECONDS);
            for (i, price) in
                found.constraints.iter_mut().enumerate().filter(|(_, own)| own.range.is_none())
            {
                let reach = |sign: f64| {
                    self.probe.reach(i, sign).ok().map(|reach| price.right + sign * reach)
                };
                price.range =
                    reach(-1.0).zip(reach(1.0)).map(|(low, high)| Interval::new(low, high));
            }
        }
        Ok(found)
    }

    /// The row's form is at least this many times the rise of its right side.
    fn turn(&self, row: usize) -> f64 {
        if self.run.rows[row].sense == Sense::AtMost { -1.0 } else { 1.0 }
    }

    fn bound(&self, vertex: &Vertex, row: usize) -> Bound {
        vertex.row(row, self.run.rows[row].sense == Sense::Equal)
    }

    /// The figure's change for each unit moved along a segment, at its start.
    fn rate(&self, local: &Local, segment: &Segment) -> f64 {
        let end = &local.objective;
        // At a numerator of 0, each side has its own denominator.
        let side = segment.value_after(segment.length.min(1.0) / 2.0);
        let denominator = end.at_level(side).denominator.at(self.x);
        local.factor * (segment.rates[0] - segment.value_after(0.0) * segment.rates[1])
            / denominator
    }

    fn price(&self, i: usize, name: String) -> Result<Price, Halt> {
        let row = &self.run.rows[i];
        let constraint = &self.run.model.constraints[row.source];
        let form = row.row().form;
        let slack = Some(form.at(self.x)).filter(|slack| *slack > FEASIBLE * form.size_at(self.x));
        let mut label = constraint.name.clone();
        if name != label {
            label += &format!(" ({} {})", row.sense.symbol(), crate::report::figure(row.right));
        }
        if constraint.denominator.is_some() {
            label += " (multiplied out)";
        }
        let mut price = Price {
            name,
            label,
            right: row.right,
            is_minimum: row.sense == Sense::AtLeast,
            slack: slack.unwrap_or(0.0),
            up: None,
            down: None,
            range: None,
        };
        let Some((vertex, local)) = &self.local else {
            price.up = self.probe.price(i, 1.0)?;
            price.down = self.probe.price(i, -1.0)?;
            return Ok(price);
        };
        let side = |sign: f64| {
            let segment = vertex.segment(self.bound(vertex, i), sign * self.turn(i))?;
            let end = row.right + sign * segment.as_ref().map_or(0.0, |segment| segment.length);
            Ok::<_, Halt>((segment.map(|segment| sign * self.rate(local, &segment) + 0.0), end))
        };
        let (down, low) = side(-1.0)?;
        let (up, high) = side(1.0)?;
        price.down = down;
        price.up = up;
        price.range = local.is_exact.then(|| Interval::new(low, high));
        if let Some(slack) = slack {
            // Where optima tie, the tableau's need not be the one that is explained.
            let left = row.right + self.turn(i) * slack;
            price.up = Some(0.0);
            price.down = Some(0.0);
            price.range = Some(Interval::hull([left, -self.turn(i) * f64::INFINITY]));
        }
        Ok(price)
    }

    fn reduced_cost(&self, j: usize) -> Result<Option<f64>, Halt> {
        if self.run.region.columns[j].whole {
            return Ok(None);
        }
        if self.x[j] != 0.0 || self.run.model.variables[j].free {
            return Ok(Some(0.0));
        }
        let Some((vertex, local)) = &self.local else { return self.probe.reduced_cost(j) };
        let segment = vertex.segment(Bound { variable: j, at: 0.0, is_equal: false }, 1.0)?;
        Ok(segment.map(|segment| self.rate(local, &segment) + 0.0))
    }

    fn coefficient(&self, j: usize) -> Option<(f64, Interval)> {
        let model = self.run.model;
        let is_plain = model.objectives.len() == 1
            && !model.has_uncertain_objectives()
            && !self.run.region.columns[j].whole;
        let (vertex, local) = self
            .exact()
            .filter(|(vertex, local)| is_plain && local.figure.is_some() && vertex.is_at(self.x))?;
        let objective = &model.objectives[0];
        // The solved ratio may have both signs turned, or a plain divisor taken out.
        let written = objective.denominator.as_ref().map_or(1.0, |denominator| {
            let terms = denominator.terms().iter().map(|(j, a)| a.corners()[0] * self.x[*j]);
            terms.sum::<f64>() + denominator.constant.corners()[0]
        });
        let factor = local.factor * written / local.objective.above.at(self.x);
        let own = objective.numerator.coefficient(j).corners()[0];
        let room = vertex.coefficient_room(j).ok()?;
        Some((own, Interval::hull([room.low, room.high].map(|change| own + factor * change))))
    }

    fn response(&self, row: usize) -> Result<Response, Halt> {
        let right = self.run.rows[row].right;
        let now = self
            .figure()
            .map_or_else(|| self.probe.score_at(self.x), |k| self.run.figures(self.x)[k].value);
        let mut response = Response { now: [right, now], ..Response::default() };
        for sign in [-1.0, 1.0] {
            match self.exact() {
                Some((vertex, local)) => self.trace(vertex, local, row, sign, &mut response)?,
                None => self.sample(row, sign, &mut response)?,
            }
            if sign < 0.0 {
                response.points.reverse();
                response.kinks.reverse();
                response.points.push(response.now);
            }
        }
        Ok(response)
    }

    fn trace(
        &self,
        start: &Vertex,
        local: &Local,
        row: usize,
        sign: f64,
        response: &mut Response,
    ) -> Result<(), Halt> {
        let [right, now] = response.now;
        let toward = sign * self.turn(row);
        let mut vertex = start.clone();
        let mut moved = 0.0;
        for _ in 0..MOST_KINKS {
            let bound = Bound { at: toward * moved, ..self.bound(start, row) };
            if !vertex.set(bound).unwrap_or(false) {
                break;
            }
            let Ok(Some(segment)) = vertex.segment(bound, toward) else { break };
            let has_end = segment.length.is_finite();
            let length =
                if has_end { segment.length } else { moved.max(self.probe.size(row)) / 2.0 };
            let count = if segment.rates[1] == 0.0 { 1 } else { SAMPLES };
            for step in (1..=count).map(|step| length * step as f64 / count as f64) {
                let figure = now + local.factor * (segment.value_after(step) - start.value());
                response.points.push([right + sign * (moved + step), figure]);
            }
            if !has_end {
                break;
            }
            response.kinks.extend(response.points.last());
            moved += length;
        }
        Ok(())
    }

    fn sample(&self, row: usize, sign: f64, response: &mut Response) -> Result<(), Halt> {
        for step in 1..=SAMPLES {
            let by = sign * self.probe.size(row) * step as f64 / SAMPLES as f64;
            let Some((score, _)) = self.probe.moved(row, by)? else { break };
            response.points.push([response.now[0] + by, score]);
        }
        Ok(())
    }
}
