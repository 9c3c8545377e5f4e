//! The front of two ratios, walked along the region's edges from the first one's best to the second's.
//!
//! A point is efficient when, for some θ ≥ 0, no move raises `g₁ + θ·g₂`, where
//! `gₖ = Dₖ·dNₖ − Nₖ·dDₖ` is the rate of objective k times Dₖ². Along an edge, that edge's own g stay
//! as they are and so does θ, while every other move's g are linear in the step. So the walk follows an
//! edge until it ends or another move starts to pay. In the second case it slides across the face,
//! on a line where both ratios stand still, to the edge where the front goes on.

use crate::frame::{Halt, Run};
use crate::lp::{Ending, Parts, Quotient, Tableau, Trouble, stuck};
use crate::tolerance::{ASTRAY, FLAT, PRICE_TIE_SHARE};

/// Steps of no length that the walk may take in a row, for each nonbasic variable.
const PATIENCE: usize = 50;

/// What one step of the walk came to.
pub enum Step {
    /// It went along the front, between these points.
    Along([Vec<f64>; 2]),
    /// It changed its basis, or moved with no loss.
    Aside,
    End,
}

pub struct Walk<'a> {
    run: &'a Run<'a>,
    tableau: Tableau,
    objectives: [Quotient; 2],
    /// The column whose variable is between its bounds, when the point is inside an edge.
    along: Option<usize>,
    stalled: usize,
}

impl<'a> Walk<'a> {
    /// Starts at the first objective's best.
    pub fn new(run: &'a Run<'a>) -> Result<Self, Halt> {
        let forms: Vec<_> = run.gains.iter().flat_map(|gain| gain.forms()).collect();
        let (mut tableau, carried) = Tableau::new(&run.region, &forms).ok_or_else(stuck)?;
        let objectives = [0, 1].map(|k| run.gains[k].carried_as(&carried[3 * k..]));
        let first = objectives[0];
        let mut ending = tableau.maximize(&run.solver.clock, &|at| first.level(first.value(at)))?;
        if ending == Ending::Unbounded {
            // A ratio can rise along a ray and still be best at a vertex.
            let best = run.gains[0].value(&run.best(0)?);
            ending = tableau.maximize(&run.solver.clock, &|_| first.level(best))?;
        }
        if ending != Ending::Optimal {
            return Err(stuck().into());
        }
        Ok(Self { run, tableau, objectives, along: None, stalled: 0 })
    }

    pub fn point(&self) -> Vec<f64> {
        let mut x = self.tableau.point();
        self.run.region.tidy(&mut x);
        x
    }

    /// The first objective falls and the second rises, which settles the denominator at 0.
    fn parts(&self, k: usize) -> Parts {
        self.objectives[k].parts(&self.tableau, if k == 0 { -1.0 } else { 1.0 })
    }

    pub fn step(&mut self) -> Result<Step, Trouble> {
        self.run.solver.check_time()?;
        self.tableau.renew_if_worn()?;
        self.stalled += 1;
        if self.stalled > PATIENCE * (self.tableau.width() + 1) {
            return Err(stuck());
        }
        let [first, second] = [0, 1].map(|k| self.parts(k));
        let inside = self.along.filter(|along| second.rate(*along).abs() > FLAT);
        let Some(along) = inside.or_else(|| self.cheapest_edge(&first, &second)) else {
            return Ok(Step::End);
        };
        let sign = second.rate(along).signum();
        let (gain, loss) = (sign * second.rate(along), -sign * first.rate(along));
        if loss < -ASTRAY {
            return Err(stuck());
        }
        let direction = [(along, sign)];
        let block = self.tableau.room(&direction);
        let to_block = block.map_or(f64::INFINITY, |block| block.step);
        let to_turn = first.step_to_turn(along, sign).min(second.step_to_turn(along, sign));
        let rival = self.first_rival([&first, &second], along, sign, [gain, loss])?;
        let to_rival = rival.map_or(f64::INFINITY, |(step, ..)| step);
        let step = to_block.min(to_turn).min(to_rival);
        if step.is_infinite() {
            return Err(stuck());
        }
        let from = self.point();
        match block.filter(|block| block.step <= step * (1.0 + FLAT)) {
            Some(block) => {
                self.tableau.move_to(&direction, block);
                self.along = None;
            }
            None => {
                self.tableau.advance(&direction, step);
                self.along = Some(along);
            }
        }
        let to = self.point();
        if let Some((_, column, sign)) =
            rival.filter(|_| self.along.is_some() && to_rival < to_turn)
        {
            self.slide(column, sign, along)?;
        }
        if step > FLAT {
            self.stalled = 0;
        }
        Ok(if step > 0.0 && loss > FLAT { Step::Along([from, to]) } else { Step::Aside })
    }

    /// From a vertex, the edge that gains in the second objective at the least loss in the first.
    fn cheapest_edge(&self, first: &Parts, second: &Parts) -> Option<usize> {
        let mut cheapest: Option<(f64, f64, usize)> = None;
        for j in 0..self.tableau.width() {
            let gain = second.rate(j);
            if gain.abs() <= FLAT || !self.tableau.can_move(j, gain) {
                continue;
            }
            let price = -first.rate(j) / gain;
            let is_cheaper = cheapest.is_none_or(|(least, its_gain, _)| {
                let is_tied =
                    (price - least).abs() <= FLAT * FLAT.sqrt().max(least) * PRICE_TIE_SHARE;
                if is_tied { gain.abs() > its_gain } else { price < least }
            });
            if is_cheaper {
                cheapest = Some((price, gain.abs(), j));
            }
        }
        cheapest.map(|(.., j)| j)
    }

    /// The move that is the first to pay as the walk goes along its edge: the step, its column and its sign.
    fn first_rival(
        &self,
        [first, second]: [&Parts; 2],
        along: usize,
        sign: f64,
        [gain, loss]: [f64; 2],
    ) -> Result<Option<(f64, usize, f64)>, Trouble> {
        let mut rival: Option<(f64, usize, f64)> = None;
        for j in (0..self.tableau.width()).filter(|j| *j != along) {
            let worth = gain * first.rate(j) + loss * second.rate(j);
            let size =
                gain * (1.0 + first.rate(j).abs()) + loss.abs() * (1.0 + second.rate(j).abs());
            if worth.abs() > ASTRAY * size && self.tableau.can_move(j, worth) {
                return Err(stuck());
            }
            let parts = [gain * first.bend(j, along), loss * second.bend(j, along)];
            let bend = sign * (parts[0] + parts[1]);
            if bend.abs() > FLAT * (parts[0].abs() + parts[1].abs())
                && self.tableau.can_move(j, bend)
            {
                let step = (-worth / bend).max(0.0);
                if rival.is_none_or(|(least, ..)| step < least) {
                    rival = Some((step, j, bend.signum()));
                }
            }
        }
        Ok(rival)
    }

    fn slide(&mut self, column: usize, sign: f64, along: usize) -> Result<(), Trouble> {
        let second = self.parts(1);
        let making_up = -sign * second.rate(column) / second.rate(along);
        let length = making_up.abs().max(1.0);
        let direction = [(column, sign / length), (along, making_up / length)];
        let block = self.tableau.room(&direction).ok_or_else(stuck)?;
        let at_bound = self.tableau.move_to(&direction, block);
        self.along = Some(if at_bound == column { along } else { column });
        Ok(())
    }
}
