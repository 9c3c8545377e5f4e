//! The genetic algorithm of Chakraborti and Biswas, section 3.
//!
//! Only IEEE arithmetic and one seeded generator are used, so a seed gives the same run everywhere.

mod space;

use crate::frame::{Halt, Run, keys};
use crate::linking::require_every_solver;
use crate::report::Generation;
use crate::sorting;
use space::{Dice, SearchSpace};

/// The share of blended children that also get a differential mutation.
const DIFFERENTIAL_SHARE: f64 = 0.75;

#[derive(Clone)]
struct Individual {
    x: Vec<f64>,
    cost: f64,
}

/// Hears each generation's fraction of the run, its best point and its costs.
pub type Observer<'a> = dyn FnMut(f64, &[f64], Generation) + 'a;

pub struct Breeder<'a> {
    run: &'a Run<'a>,
    cost: &'a dyn Fn(&[f64]) -> f64,
    space: SearchSpace<'a>,
    dice: Dice,
    bits: u32,
    crossover: f64,
    mutation: f64,
}

/// Selection by fitter codon: of two strings, the first differing bit decides. The strings encode
/// the fitness in order; on the genes the rule would only favour large x.
fn has_fitter_codon(a: &Individual, b: &Individual) -> bool {
    let codon =
        |cost: f64| if cost < 0.0 { cost.to_bits() } else { !cost.to_bits() & (u64::MAX >> 1) };
    let (a, b) = (codon(a.cost + 0.0), codon(b.cost + 0.0));
    (a ^ b).checked_ilog2().is_none_or(|first_difference| (a >> first_difference) & 1 == 1)
}

impl<'a> Breeder<'a> {
    /// Prepares to minimise `cost` over the run's region.
    pub fn new(run: &'a Run<'a>, cost: &'a dyn Fn(&[f64]) -> f64) -> Result<Self, Halt> {
        require_every_solver()?;
        let model = run.model;
        let mut dice = Dice::new(keys::SEED.number(model) as u64);
        let space = SearchSpace::new(run, cost, &mut dice)?;
        let (crossover, mutation) = (keys::CROSSOVER.number(model), keys::MUTATION.number(model));
        Ok(Self {
            run,
            cost,
            space,
            dice,
            bits: keys::BITS.number(model) as u32,
            crossover,
            mutation,
        })
    }

    /// The best point after the last generation.
    pub fn evolve(mut self, observe: &mut Observer) -> Result<Vec<f64>, Halt> {
        let size = keys::POPULATION.number(self.run.model) as usize;
        let generations = keys::GENERATIONS.number(self.run.model) as usize;
        let mut population: Vec<Individual> = Vec::with_capacity(2 * size);
        for _ in 0..size {
            let x = self.space.random_point(&mut self.dice);
            population.push(self.individual(x));
        }
        for generation in 0..=generations {
            if generation > 0 {
                self.space.renew_repairs();
                while population.len() < 2 * size {
                    self.run.solver.check_time()?;
                    let parents =
                        [self.select(&population[..size]), self.select(&population[..size])];
                    let children = self.offspring(&parents, &population[..size]);
                    population.extend(children);
                }
            }
            survive(&mut population, size);
            let mean =
                population.iter().map(|individual| individual.cost).sum::<f64>() / size as f64;
            let costs = Generation { best: population[0].cost, mean };
            observe(generation as f64 / generations as f64, &population[0].x, costs);
        }
        Ok(population.swap_remove(0).x)
    }

    fn individual(&self, x: Vec<f64>) -> Individual {
        Individual { cost: (self.cost)(&x), x }
    }

    fn select(&mut self, population: &[Individual]) -> Vec<f64> {
        let [a, b] = [(); 2].map(|()| &population[self.dice.below(population.len())]);
        if has_fitter_codon(a, b) { a.x.clone() } else { b.x.clone() }
    }

    fn offspring(&mut self, parents: &[Vec<f64>; 2], population: &[Individual]) -> [Individual; 2] {
        let mut genes = [0, 1].map(|i| self.space.encode(&parents[i], self.bits));
        let mixes = self.dice.fraction() < self.crossover;
        if mixes {
            self.cross(&mut genes);
        }
        [0, 1].map(|i| {
            self.mutate(&mut genes[i]);
            let mut x = self.space.reach(&parents[i], &self.space.decode(&genes[i], self.bits));
            if mixes {
                // The paper's convex blend. A share spread over many scales both explores and refines.
                let share = self.dice.fraction() / f64::from(1 << self.dice.below(12));
                let anchor = self.space.blend(&parents[i], &parents[1 - i], self.dice.fraction());
                x = self.space.blend(&anchor, &x, share);
                if self.dice.fraction() < DIFFERENTIAL_SHARE {
                    x = self.mutate_differentially(&x, population);
                }
            }
            self.individual(x)
        })
    }

    /// Moves `x` by the difference of two members, as differential evolution does. Blends only
    /// draw the population together; this lets it travel along a ridge of the regret.
    fn mutate_differentially(&mut self, x: &[f64], population: &[Individual]) -> Vec<f64> {
        let [a, b] = [(); 2].map(|()| &population[self.dice.below(population.len())]);
        let (to, from) = if has_fitter_codon(a, b) { (&a.x, &b.x) } else { (&b.x, &a.x) };
        let length = 2.0 * self.dice.fraction();
        let wish: Vec<f64> = (0..x.len()).map(|j| x[j] + length * (to[j] - from[j])).collect();
        self.space.reach(x, &wish)
    }

    /// Two-point crossover: the chromosomes swap their middle part.
    fn cross(&mut self, [a, b]: &mut [Vec<u64>; 2]) {
        let bits = self.bits as usize;
        let [from, to] = [(); 2].map(|()| self.dice.below(a.len() * bits + 1));
        for position in from.min(to)..from.max(to) {
            let (gene, mask) = (position / bits, 1 << (bits - 1 - position % bits));
            let difference = (a[gene] ^ b[gene]) & mask;
            a[gene] ^= difference;
            b[gene] ^= difference;
        }
    }

    fn mutate(&mut self, genes: &mut [u64]) {
        for gene in genes {
            for bit in 0..self.bits {
                *gene ^= u64::from(self.dice.fraction() < self.mutation) << bit;
            }
        }
    }
}

/// Keeps the best of parents and children. Copies come last, so that they crowd out nothing new.
fn survive(population: &mut Vec<Individual>, size: usize) {
    sorting::sort_by(population, |a, b| a.cost.total_cmp(&b.cost));
    let (mut kept, mut copies): (Vec<Individual>, Vec<Individual>) = Default::default();
    for individual in population.drain(..) {
        if kept.last().is_some_and(|last| last.x == individual.x) {
            &mut copies
        } else {
            &mut kept
        }
        .push(individual);
    }
    population.extend(kept.into_iter().chain(copies).take(size));
}
