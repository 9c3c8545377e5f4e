//! Tightens one ε step by step, each LP starting from the last one's basis.
//!
//! The bounded objective's N and D are carried as two variables u and v, so a new level is the
//! two-entry row `u − ε·v ≥ 0`. Whatever this does not plainly solve is solved afresh.

use super::face;
use crate::frame::{Halt, Point, Run};
use crate::lp::{
    Affine, Label, Optimum, Outcome, Program, RatioMethod, Transformed, Trouble, Warm,
};
use crate::reduce::End;
use crate::tolerance::{FEASIBLE, GAIN, LOSS_PER_GAIN, ROUNDING};
use std::rc::Rc;

/// A leap must pass over this many levels to be worth the risk of having to take it back.
const LEAST_LEAP: usize = 2;

pub struct Sweep<'a> {
    run: &'a Run<'a>,
    primary: usize,
    bounded: &'a End,
    region: Program,
    /// Whether the primary has fallen below 0, where it has its other quotient.
    is_negative: bool,
    /// For a single level, one long row costs less than carrying u and v.
    is_single_step: bool,
    last_point: Option<Vec<f64>>,
    state: Option<State>,
    /// The last optimum, with its slacks.
    previous: Option<(Vec<f64>, Vec<f64>)>,
    /// Two optima inside one face, and the later one's level.
    segment: Option<([Found; 2], f64)>,
}

#[derive(Clone)]
struct Found {
    x: Vec<f64>,
    /// Whether it is known that no other point ties with it.
    is_sole: bool,
}

#[derive(Clone)]
struct State {
    /// The simplex crate's basis. Without one, the solver keeps its own.
    warm: Option<Warm>,
    transformed: Rc<Transformed>,
    /// The bounded objective in the transformed program's columns.
    carried: Rc<End>,
    level: f64,
}

impl<'a> Sweep<'a> {
    pub fn new(run: &'a Run<'a>, primary: usize, bounded: usize) -> Self {
        Self {
            run,
            primary,
            bounded: &run.gains[bounded],
            region: run.region.clone(),
            is_negative: false,
            is_single_step: false,
            last_point: None,
            state: None,
            previous: None,
            segment: None,
        }
    }

    /// Begins again from the loosest level, on another region.
    pub fn restart(&mut self, region: Program) {
        self.region = region;
        self.is_negative = false;
        self.state = None;
        self.previous = None;
        self.segment = None;
    }

    /// The pay-off table of two objectives, which leaves this sweep at the primary's end of it.
    pub fn payoff_of_two(&mut self) -> Result<Vec<Point>, Halt> {
        let mut other = Self::new(self.run, 1 - self.primary, self.primary);
        other.is_single_step = true;
        let ends = if self.primary == 0 { [self, &mut other] } else { [&mut other, self] };
        ends.into_iter().map(Self::payoff_row).collect()
    }

    /// If the least gain in the bounded objective costs the primary something, the primary's
    /// optimum is efficient. That takes one warm step, where a second stage starts afresh.
    fn payoff_row(&mut self) -> Result<Point, Halt> {
        let (run, gain) = (self.run, &self.run.gains[self.primary]);
        let title = run.best_title(self.primary);
        let best = run.solver.journal.record(&title, || self.warm(f64::NEG_INFINITY))?;
        if let Some(Found { x, is_sole }) = best {
            run.remember(gain, Optimum::Reached(x.clone()));
            if is_sole {
                return Ok(Point::new(x, true));
            }
            let nudged = self.warm(self.bounded.value(&x) + GAIN * self.bounded.unit(&x))?;
            let cost = nudged.map(|y| (gain.value(&x) - gain.value(&y.x)) / gain.unit(&x));
            if cost.is_some_and(|cost| cost > LOSS_PER_GAIN * GAIN) {
                return Ok(Point::new(x, true));
            }
        }
        run.payoff_row(self.primary)
    }

    /// The primary's optimum with the bounded objective at least `level`, and whether it is known
    /// to be the only one. The levels `ahead` will be asked for next, in ascending order.
    pub fn at(&mut self, level: f64, ahead: &[f64]) -> Result<(Optimum, bool), Trouble> {
        if let Some(([a, b], _)) = self.segment.as_ref().filter(|(_, last)| level <= *last) {
            let share = face::crossing(self.bounded.at_level(level), level, &a.x, &b.x);
            let mut x = face::along(&a.x, &b.x, if share > 0.0 { share.min(1.0) } else { 0.0 });
            self.region.tidy(&mut x);
            return Ok((Optimum::Reached(x), a.is_sole && b.is_sole));
        }
        let solver = &self.run.solver;
        let title = "The program at one level ε";
        let pivots = solver.pivots();
        let Some(found) = solver.journal.record(title, || self.warm(level))? else {
            let region = self.region.with(level.is_finite().then(|| self.bounded.level(level)));
            let afresh = || self.run.gains[self.primary].maximize(solver, &region, None);
            return Ok((solver.journal.record(title, afresh)?, false));
        };
        if solver.pivots() == pivots {
            self.leap(&found, ahead)?;
        } else {
            self.previous = None;
        }
        Ok((Optimum::Reached(found.x), found.is_sole))
    }

    /// Where the last two optima share a face, solves the furthest level that lies on it. If that
    /// optimum is on the face too, the levels between are settled.
    fn leap(&mut self, found: &Found, ahead: &[f64]) -> Result<(), Trouble> {
        let x = &found.x;
        let slacks = face::slacks(&self.region, x);
        let Some((before, slacks_before)) = self.previous.replace((x.clone(), slacks.clone()))
        else {
            return Ok(());
        };
        let Some(room) = face::room_ahead(&slacks_before, &slacks) else { return Ok(()) };
        let is_on_face = |level: &&f64| {
            let share = face::crossing(self.bounded.at_level(**level), **level, &before, x);
            (1.0..1.0 + room * (1.0 - FEASIBLE)).contains(&share)
        };
        let mut count = ahead.iter().take_while(is_on_face).count();
        // A ratio's front can leave a face before its end, so a leap that fails is halved.
        while count > LEAST_LEAP {
            let (state, was_negative) = (self.state.clone(), self.is_negative);
            let level = ahead[count - 1];
            let landing = self.warm(level)?;
            let shares_face = |Found { x: y, .. }: &Found| {
                let ends = [&self.run.gains[self.primary], self.bounded];
                ends.iter()
                    .all(|end| !end.is_piecewise() || (end.value(x) < 0.0) == (end.value(y) < 0.0))
                    && face::room_ahead(&slacks, &face::slacks(&self.region, y)).is_some()
            };
            if let Some(landing) = landing.filter(shares_face) {
                self.segment = Some(([found.clone(), landing], level));
                break;
            }
            self.state = state;
            self.is_negative = was_negative;
            count /= 2;
        }
        Ok(())
    }

    fn warm(&mut self, level: f64) -> Result<Option<Found>, Trouble> {
        let (solver, primary) = (&self.run.solver, &self.run.gains[self.primary]);
        let is_one_lp = solver.ratio == RatioMethod::CharnesCooper || primary.as_linear().is_some();
        if !is_one_lp || self.region.has_integers() || !self.region.floors.is_empty() {
            return Ok(None);
        }
        let mut state = match self.state.take().filter(|state| state.level < level) {
            Some(state) => State { level, ..state },
            None => self.start(level),
        };
        let Some(Found { x: y, is_sole }) = self.solve(&mut state)? else { return Ok(None) };
        let meets_level =
            |x: &Vec<f64>| self.bounded.value(x) >= level - ROUNDING * self.bounded.unit(x);
        let Some(x) = state.transformed.point(&y, &self.region).filter(meets_level) else {
            return Ok(None);
        };
        if primary.is_piecewise() && self.is_negative != (primary.value(&x) < 0.0) {
            // An optimum of the wrong quotient is none. Going back up is left to a fresh solve.
            self.is_negative = !self.is_negative;
            return if self.is_negative { self.warm(level) } else { Ok(None) };
        }
        self.state = Some(state);
        self.last_point = Some(x.clone());
        Ok(Some(Found { x, is_sole }))
    }

    fn start(&self, level: f64) -> State {
        let sign = if self.is_negative { -1.0 } else { 0.0 };
        let ratio = self.run.gains[self.primary].at_level(sign);
        let mut transformed = Transformed::new(&self.region, ratio, self.last_point.as_deref());
        let mut carry = |symbol: &'static str, form: &Affine| {
            let lifted = transformed.lift(form);
            if self.is_single_step || lifted.terms().len() < 2 {
                return lifted;
            }
            Affine::column(transformed.program.carry(Label::Helper(symbol, None), &lifted))
        };
        let End { numerator, above, below } = self.bounded;
        let has_sign_change = above != below && self.region.floor(numerator) < 0.0;
        let (numerator, above) = (carry("u", numerator), carry("v", above));
        let below = if has_sign_change && level < 0.0 { carry("w", below) } else { above.clone() };
        let carried = Rc::new(End { numerator, above, below });
        State { warm: None, transformed: Rc::new(transformed), carried, level }
    }

    /// The optimum at the state's level, in the transformed program's columns.
    fn solve(&self, state: &mut State) -> Result<Option<Found>, Trouble> {
        let solver = &self.run.solver;
        let Transformed { program, objective, .. } = &*state.transformed;
        let row = state.level.is_finite().then(|| state.carried.level(state.level));
        if let (Some(warm), Some(row)) = (state.warm.take(), &row) {
            solver.journal.note_tightened(program, objective, row);
            let Some((x, warm)) = solver.tighten(warm, row)? else { return Ok(None) };
            state.warm = Some(warm);
            return Ok(Some(Found { x, is_sole: false }));
        }
        let program = program.with(row);
        if let Some(certified) = solver.maximize_from_kept_basis(&program, objective)? {
            let is_sole = certified.is_sole;
            return Ok(certified.outcome.point().map(|x| Found { x, is_sole }));
        }
        match solver.maximize_from_cold(&program, objective) {
            Ok((Outcome::Optimal(x), Some(warm))) => {
                state.warm = Some(warm);
                Ok(Some(Found { x, is_sole: false }))
            }
            Err(Trouble::OutOfTime(_)) => Err(Trouble::OutOfTime(None)),
            _ => Ok(None),
        }
    }
}
