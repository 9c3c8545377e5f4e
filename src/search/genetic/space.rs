//! The genetic algorithm's search space: how its points are encoded, and how they stay feasible.

use crate::frame::{Halt, Run};
use crate::lp::{Affine, Label, Outcome, Program, Row};
use crate::tolerance::{CLEAN, DEPENDENT, LEAST_SIZE, NOISE, TIGHT};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use std::cell::Cell;

/// Walls that one move may slide along.
const MOST_WALLS: usize = 16;
/// Children of each generation that get a MILP to make them whole, when rounding fails.
const REPAIRS: usize = 2;

pub struct Dice(ChaCha8Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// From 0 up to, but not including, 1.
    pub fn fraction(&mut self) -> f64 {
        f64::from(self.0.next_u32()) / 4_294_967_296.0
    }

    pub fn below(&mut self, count: usize) -> usize {
        (self.fraction() * count as f64) as usize
    }
}

pub struct SearchSpace<'a> {
    run: &'a Run<'a>,
    /// The region, with every column's bounds finite and as tight as it allows.
    boxed: Program,
    /// Its rows and bounds, each at least 0 inside.
    walls: Vec<Affine>,
    /// Orthonormal directions in which the region has no width.
    flat: Vec<Vec<f64>>,
    /// Corners of the region, found without regard to the cost.
    seeds: Vec<Vec<f64>>,
    repairs: Cell<usize>,
}

impl<'a> SearchSpace<'a> {
    pub fn new(
        run: &'a Run<'a>,
        cost: &dyn Fn(&[f64]) -> f64,
        dice: &mut Dice,
    ) -> Result<Self, Halt> {
        let mut boxed = run.region.clone();
        let mut seeds = vec![run.any_point()?];
        for j in 0..boxed.columns.len() {
            for sign in [-1.0, 1.0] {
                if let Outcome::Optimal(x) =
                    run.solver.maximize(&run.region, &Affine::column(j).times(sign))?
                {
                    if sign < 0.0 {
                        boxed.columns[j].low = x[j];
                    } else {
                        boxed.columns[j].high = x[j];
                    }
                    seeds.push(x);
                }
            }
        }
        // An unbounded region is cut off further and further out, while that brings better corners.
        let is_open = boxed.columns.iter().any(|column| (column.high - column.low).is_infinite());
        let size = seeds.iter().flatten().fold(1.0, |size: f64, value| size.max(value.abs()));
        let least =
            |points: &[Vec<f64>]| points.iter().map(|x| cost(x)).fold(f64::INFINITY, f64::min);
        let mut closed = close(&boxed, 4.0 * size);
        seeds.extend(corners(run, &closed, dice)?);
        for factor in [4e1, 4e2, 4e3, 4e4, 4e5, 4e6].into_iter().filter(|_| is_open) {
            let wider = close(&boxed, factor * size);
            let far = corners(run, &wider, dice)?;
            if least(&far) < least(&seeds) {
                closed = close(&boxed, 10.0 * factor * size);
                seeds.extend(far);
            }
        }
        let bounds = closed.columns.iter().enumerate().flat_map(|(j, column)| {
            [Affine::new([(j, 1.0)], -column.low), Affine::new([(j, -1.0)], column.high)]
        });
        let is_flat = |form: &Affine| {
            let row = Row { form: form.clone(), equal: true };
            seeds.iter().all(|x| row.violation(x) <= TIGHT)
        };
        let (flats, walls): (Vec<Affine>, Vec<Affine>) =
            closed.rows.iter().map(|row| row.form.clone()).chain(bounds).partition(is_flat);
        let mut flat = Vec::new();
        for form in &flats {
            extend_basis(&mut flat, &[], form, closed.columns.len());
        }
        Ok(Self { run, boxed: closed, walls, flat, seeds, repairs: Cell::new(REPAIRS) })
    }

    /// A random feasible point.
    pub fn random_point(&self, dice: &mut Dice) -> Vec<f64> {
        let mut x = self.seeds[dice.below(self.seeds.len())].clone();
        for _ in 0..=dice.below(3) {
            x = self.blend(&x, &self.seeds[dice.below(self.seeds.len())], dice.fraction());
        }
        x
    }

    pub fn encode(&self, x: &[f64], bits: u32) -> Vec<u64> {
        let top = ((1_u64 << bits) - 1) as f64;
        // A column with no width gives NaN, which casts to 0.
        self.boxed
            .columns
            .iter()
            .zip(x)
            .map(|(c, value)| {
                ((value - c.low) / (c.high - c.low) * top).round().clamp(0.0, top) as u64
            })
            .collect()
    }

    pub fn decode(&self, genes: &[u64], bits: u32) -> Vec<f64> {
        let top = ((1_u64 << bits) - 1) as f64;
        self.boxed
            .columns
            .iter()
            .zip(genes)
            .map(|(c, gene)| c.low + (c.high - c.low) * (*gene as f64 / top))
            .collect()
    }

    /// The point `share` of the way from one feasible point to another.
    pub fn blend(&self, from: &[f64], to: &[f64], share: f64) -> Vec<f64> {
        let x = from.iter().zip(to).map(|(a, b)| a + (b - a) * share).collect();
        self.rounded(x).unwrap_or_else(|| if share < 0.5 { from.to_vec() } else { to.to_vec() })
    }

    /// Goes from a feasible parent toward `wish`, sliding along each wall that it meets. So an
    /// infeasible child is pulled back, and thin regions and equalities are no obstacle.
    pub fn reach(&self, parent: &[f64], wish: &[f64]) -> Vec<f64> {
        let mut x = parent.to_vec();
        let mut step: Vec<f64> = wish.iter().zip(parent).map(|(to, from)| to - from).collect();
        let mut met = Vec::new();
        remove_components(&mut step, &self.flat);
        for _ in 0..MOST_WALLS {
            let is_ahead = |wall: &&Affine| wall.slope(&step) < -NOISE * wall.size_at(&x);
            let shares = self
                .walls
                .iter()
                .filter(is_ahead)
                .map(|wall| (wall.at(&x).max(0.0) / -wall.slope(&step), wall));
            let nearest =
                shares.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|(share, _)| *share < 1.0);
            let share = nearest.map_or(1.0, |(share, _)| share);
            for (value, step) in x.iter_mut().zip(&mut step) {
                *value += share * *step;
                *step *= 1.0 - share;
            }
            if !nearest.is_some_and(|(_, wall)| extend_basis(&mut met, &self.flat, wall, x.len())) {
                break;
            }
            remove_components(&mut step, &met);
        }
        self.rounded(x.clone())
            .or_else(|| self.nearest_whole(&x))
            .unwrap_or_else(|| parent.to_vec())
    }

    pub fn renew_repairs(&self) {
        self.repairs.set(REPAIRS);
    }

    fn rounded(&self, mut x: Vec<f64>) -> Option<Vec<f64>> {
        self.boxed.tidy(&mut x);
        self.boxed.holds(&x, CLEAN).then_some(x)
    }

    /// The feasible point nearest to `x` in the sum of absolute differences.
    fn nearest_whole(&self, x: &[f64]) -> Option<Vec<f64>> {
        self.repairs.set(self.repairs.get().checked_sub(1).filter(|_| self.boxed.has_integers())?);
        let mut program = self.boxed.clone();
        let mut nearness = Affine::default();
        for (j, value) in x.iter().enumerate() {
            let distance = program.add_column(Label::Helper("e", Some(j)), 0.0, f64::INFINITY);
            for sign in [-1.0, 1.0] {
                program.require(Affine::new([(distance, 1.0), (j, sign)], -sign * value));
            }
            nearness = nearness.plus_column(-1.0, distance);
        }
        let whole = self.run.solver.maximize(&program, &nearness).ok()?.point()?;
        Some(whole[..x.len()].to_vec())
    }
}

fn close(program: &Program, reach: f64) -> Program {
    let mut closed = program.clone();
    for column in &mut closed.columns {
        let reach = if column.whole { reach.ceil().min(1e9) } else { reach };
        column.confine(-reach, reach);
    }
    closed
}

/// The corners that random objectives lead to.
fn corners(run: &Run, program: &Program, dice: &mut Dice) -> Result<Vec<Vec<f64>>, Halt> {
    let mut found = Vec::new();
    for _ in 0..16 {
        let widths =
            program.columns.iter().map(|column| (column.high - column.low).max(LEAST_SIZE));
        let objective =
            Affine::new(widths.map(|width| (dice.fraction() - 0.5) / width).enumerate(), 0.0);
        found.extend(run.solver.maximize(program, &objective)?.point());
    }
    Ok(found)
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn remove_components(vector: &mut [f64], basis: &[Vec<f64>]) {
    for direction in basis {
        let along = dot(vector, direction);
        for (value, part) in vector.iter_mut().zip(direction) {
            *value -= along * part;
        }
    }
}

/// One Gram–Schmidt step with the normal of `form`; false if `basis` and `fixed` already span it.
fn extend_basis(
    basis: &mut Vec<Vec<f64>>,
    fixed: &[Vec<f64>],
    form: &Affine,
    dimension: usize,
) -> bool {
    let mut normal = vec![0.0; dimension];
    for (j, a) in form.terms() {
        normal[*j] = *a;
    }
    let before = dot(&normal, &normal).sqrt();
    remove_components(&mut normal, fixed);
    remove_components(&mut normal, basis);
    let length = dot(&normal, &normal).sqrt();
    let is_new = length > DEPENDENT * before;
    basis.extend(is_new.then(|| normal.iter().map(|value| value / length).collect()));
    is_new
}
