//! One model made crisp, with the optima that several steps need worked out once.

use super::crisp::Crisp;
use super::{About, Figure, Halt, Point, keys};
use crate::lp::{Affine, Optimum, Program, Solver, Trouble};
use crate::model::{Diagnostic, Interval, Level, Model, list};
use crate::reduce::{CrispRow, Cut, End, improve, region, runaways};
use crate::report::{self, Range, figure};
use crate::tolerance::{FEASIBLE, SAME};
use std::cell::RefCell;

pub struct Run<'a> {
    pub model: &'a Model,
    pub about: &'static About,
    pub solver: Solver,
    pub rows: Vec<CrispRow>,
    pub region: Program,
    pub cuts: Vec<Cut>,
    /// The objectives and constraints whose denominator can be 0, each with that denominator.
    pub vanishing: Vec<(String, Affine)>,
    /// Each objective's lower and upper end.
    pub ends: Vec<[End; 2]>,
    /// Each objective's one figure, signed so that more is better. Where the method judges both
    /// ends, this is the optimistic one.
    pub gains: Vec<End>,
    /// What efficiency is judged on, in the order that ties are broken.
    pub criteria: Vec<End>,
    optima: RefCell<Vec<(End, Optimum)>>,
}

impl<'a> Run<'a> {
    /// The model must have passed validation.
    pub fn new(model: &'a Model, about: &'static About) -> Result<Self, Halt> {
        let solver = keys::solver(model);
        let Crisp { rows, region, cuts, vanishing } = Crisp::new(&solver, model)?;
        let gain = |cut: &Cut| match about.figure {
            Figure::Case => cut.case(keys::case(model)).signed(cut.sign()),
            Figure::Optimistic | Figure::BothEnds => cut.optimistic().signed(cut.sign()),
        };
        let gains: Vec<End> = cuts.iter().map(gain).collect();
        let mut criteria = Vec::new();
        for k in (0..cuts.len()).filter(|k| model.objectives[*k].direction.is_some()) {
            let worst = cuts[k].pessimistic().signed(cuts[k].sign());
            criteria
                .extend((about.figure == Figure::BothEnds && worst != gains[k]).then_some(worst));
            criteria.push(gains[k].clone());
        }
        let ends = cuts.iter().map(|cut| [cut.low(), cut.high()]).collect();
        Ok(Self {
            model,
            about,
            solver,
            rows,
            region,
            cuts,
            vanishing,
            ends,
            gains,
            criteria,
            optima: RefCell::default(),
        })
    }

    pub fn name(&self, k: usize) -> &'a str {
        &self.model.objectives[k].name
    }

    pub fn sign(&self, k: usize) -> f64 {
        self.cuts[k].sign()
    }

    /// The leader's objective; the other is the follower's.
    pub fn leader(&self) -> Result<usize, Halt> {
        let model = self.model;
        let has_two_directions =
            model.objectives.len() == 2 && model.objectives.iter().all(|o| o.direction.is_some());
        model.objective_at(Level::Leader).filter(|_| has_two_directions).ok_or_else(|| {
            let error = Diagnostic::error(
                "This method needs exactly two objectives, each maximised or minimised, and one of them as the leader.",
                "Keep two objectives, and choose who leads and which variables they control. In the text, that is `leader F1 controls x1`.",
            );
            Halt::invalid(error.at(model.settings.origin.place))
        })
    }

    /// The same run on other rows, with the whole variables held as they are at `x`.
    pub fn with_rows(&self, rows: Vec<CrispRow>, x: &[f64]) -> Self {
        let mut region = region(self.model, &rows);
        for (column, value) in region.columns.iter_mut().zip(x).filter(|(column, _)| column.whole) {
            column.confine(*value, *value);
            column.whole = false;
        }
        for floor in &self.region.floors {
            region.add_floor(floor.denominator.clone(), floor.height);
        }
        let solver = keys::solver(self.model);
        solver.allow(self.solver.seconds_left());
        Self {
            solver,
            rows,
            region,
            cuts: self.cuts.clone(),
            vanishing: self.vanishing.clone(),
            ends: self.ends.clone(),
            gains: self.gains.clone(),
            criteria: self.criteria.clone(),
            optima: RefCell::default(),
            ..*self
        }
    }

    /// Ties a message to objective `k`.
    pub fn about_objective(&self, k: usize, diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.at(self.model.objectives[k].origin.place).about(self.name(k))
    }

    pub fn figures(&self, x: &[f64]) -> Vec<report::Figure> {
        let figure = |(k, [low, high]): (usize, &[End; 2])| {
            if low == high {
                let value = low.value(x);
                return report::Figure { value, low: value, high: value };
            }
            let (low, high) = (low.value(x), high.value(x));
            let is_midpoint = self.about.figure == Figure::BothEnds;
            let value = if is_midpoint {
                Interval::new(low, high).mid()
            } else {
                self.sign(k) * self.gains[k].value(x) + 0.0
            };
            report::Figure { value, low, high }
        };
        self.ends.iter().enumerate().map(figure).collect()
    }

    /// Each objective's figure at `x`, as a gain.
    pub fn values(&self, x: &[f64]) -> Vec<f64> {
        self.gains.iter().map(|gain| gain.value(x)).collect()
    }

    /// Whether two points have the same value in every objective.
    pub fn are_alike(&self, x: &[f64], y: &[f64]) -> bool {
        self.gains.iter().all(|gain| (gain.value(x) - gain.value(y)).abs() <= SAME * gain.unit(x))
    }

    pub fn any_point(&self) -> Result<Vec<f64>, Halt> {
        self.point_of(&self.region)?.ok_or(Halt::EmptyRegion)
    }

    /// A point of `region` from which a search can start.
    pub fn point_of(&self, region: &Program) -> Result<Option<Vec<f64>>, Trouble> {
        match self.solver.lift(region)? {
            None if !region.floors.is_empty() => self.solver.any_point(region),
            point => Ok(point),
        }
    }

    /// Whether `x` keeps every constraint, and makes no denominator 0.
    pub fn allows(&self, x: &[f64]) -> bool {
        let floors = &self.region.floors;
        if floors.is_empty() {
            return self.region.holds(x, FEASIBLE);
        }
        floors.iter().all(|floor| floor.denominator.at(x) > 0.0)
            && self.region.closed().holds(x, FEASIBLE)
    }

    pub fn vanishing_names(&self) -> Vec<String> {
        self.vanishing.iter().map(|(name, _)| name.clone()).collect()
    }

    /// The error for a `fault` that comes of a denominator on its way to 0.
    pub fn tends_to_zero(&self, fault: &str) -> Diagnostic {
        let names = self.vanishing_names();
        let mut error = Diagnostic::error(
            format!("{fault}, as the denominator of {} tends to 0.", list(&names, "or")),
            "Add a constraint that keeps the denominator away from 0, such as a least amount.",
        );
        let is_constraint = |name: &String| self.model.objective_named(name).is_none();
        if names.iter().all(is_constraint) {
            error.hint += " If 0 should be allowed, multiply both sides by the denominator.";
        }
        error.names = names;
        error
    }

    /// The maximum of `end` over the whole region.
    pub fn optimum(&self, end: &End) -> Result<Optimum, Trouble> {
        if let Some((_, optimum)) = self.optima.borrow().iter().find(|(known, _)| known == end) {
            return Ok(optimum.clone());
        }
        let optimum = end.maximize(&self.solver, &self.region, None)?;
        self.remember(end, optimum.clone());
        Ok(optimum)
    }

    /// Notes the maximum of `end` over the whole region, so that it is not solved again.
    pub fn remember(&self, end: &End, optimum: Optimum) {
        self.optima.borrow_mut().push((end.clone(), optimum));
    }

    /// What the working calls the program that finds objective `k`'s best.
    pub fn best_title(&self, k: usize) -> String {
        format!("The best of {}", self.name(k))
    }

    /// The least upper bound of `end`, whether or not a point reaches it.
    pub fn supremum(&self, end: &End) -> Result<f64, Halt> {
        match self.optimum(end)? {
            Optimum::Reached(x) if self.allows(&x) => Ok(end.value(&x)),
            Optimum::Reached(_) => {
                Err(Halt::numerical("an optimum failed the check against the constraints"))
            }
            Optimum::Approached(limit) => Ok(limit),
            Optimum::Infinite => Ok(f64::INFINITY),
            Optimum::Infeasible => Err(Halt::EmptyRegion),
        }
    }

    /// Objective `k`'s best and worst over the region and over its coefficients.
    pub fn range(&self, k: usize) -> Result<Range, Halt> {
        let (cut, sign) = (&self.cuts[k], self.sign(k));
        let best = sign * self.supremum(&cut.optimistic().signed(sign))? + 0.0;
        let worst = -sign * self.supremum(&cut.pessimistic().signed(-sign))? + 0.0;
        Ok(Range { best, worst })
    }

    /// A point where objective `k` is at its best.
    pub fn best(&self, k: usize) -> Result<Vec<f64>, Halt> {
        let title = self.best_title(k);
        let optimum = self.solver.journal.record(&title, || self.optimum(&self.gains[k]))?;
        self.reached(k, optimum, &self.region)
    }

    /// The point of objective `k`'s optimum in `region`, or why it has none.
    pub fn reached(&self, k: usize, optimum: Optimum, region: &Program) -> Result<Vec<f64>, Halt> {
        let name = self.name(k);
        let (limit, fault) = match optimum {
            Optimum::Reached(x) => return Ok(x),
            Optimum::Infeasible => return Err(Halt::EmptyRegion),
            Optimum::Infinite => (
                f64::INFINITY,
                format!(
                    "{name} can {} without limit",
                    if self.sign(k) > 0.0 { "rise" } else { "fall" }
                ),
            ),
            Optimum::Approached(limit) => (
                limit,
                format!("{name} approaches {} but never reaches it", figure(self.sign(k) * limit)),
            ),
        };
        let running = runaways(&self.solver, region, &self.gains[k], limit);
        let variable = |j: usize| self.model.variables[j].name.as_str();
        let moves: Vec<String> = running
            .iter()
            .map(|(j, step)| {
                format!("{} {}", variable(*j), if *step > 0.0 { "grows" } else { "falls" })
            })
            .collect();
        let names: Vec<&str> = running.iter().map(|(j, _)| variable(*j)).collect();
        let mut error = if !moves.is_empty() {
            Diagnostic::error(
                format!("{fault}, as {}.", list(&moves, "and")),
                format!("Add a constraint that bounds {}.", list(&names, "or")),
            )
        } else if region.floors.is_empty() {
            Diagnostic::error(format!("{fault}."), "Add a constraint that bounds the variables.")
        } else {
            self.tends_to_zero(&fault)
        };
        error.names.extend(names.into_iter().map(String::from));
        Err(Halt::unbounded(self.about_objective(k, error)))
    }

    pub fn no_efficient_point(&self) -> Diagnostic {
        let fault =
            "Every point is beaten by another, so the front is approached but never reached";
        if self.region.floors.is_empty() {
            Diagnostic::error(format!("{fault}."), "Add a constraint that bounds the variables.")
        } else {
            self.tends_to_zero(fault)
        }
    }

    /// The error for a method that needs an infinite worst value.
    pub fn no_worst(&self, k: usize, hint: &str) -> Halt {
        let message =
            format!("{} has no worst value, and “{}” needs one.", self.name(k), self.about.label);
        Halt::unbounded(self.about_objective(k, Diagnostic::error(message, hint)))
    }

    /// Row `k` of the pay-off table: objective `k` first, then the others in their order.
    pub fn payoff_row(&self, k: usize) -> Result<Point, Halt> {
        let x = self.best(k)?;
        let others =
            self.gains.iter().enumerate().filter(|(other, _)| *other != k).map(|(_, gain)| gain);
        let (x, is_complete) =
            improve(&self.solver, self.region.with([self.gains[k].hold(&x)]), x, others);
        Ok(Point::new(x, is_complete && self.gains == self.criteria))
    }

    pub fn payoff(&self) -> Result<Vec<Point>, Halt> {
        (0..self.gains.len()).map(|k| self.payoff_row(k)).collect()
    }

    /// Breaks a tie: improves the criteria in order over `optima`, the points as good as `x`.
    pub fn break_tie(&self, optima: Program, mut x: Vec<f64>) -> Vec<f64> {
        if !optima.floors.is_empty()
            && let Ok(Some(lifted)) = self.solver.lift(&optima)
        {
            x = lifted;
        }
        x.truncate(self.region.columns.len());
        improve(&self.solver, optima, x, &self.criteria).0
    }
}
