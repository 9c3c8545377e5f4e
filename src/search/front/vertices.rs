//! The vertices of the front of linear objectives, by the dual of Benson's outer approximation
//! (Ehrgott, Löhne and Shao, "A dual variant of Benson's outer approximation algorithm").
//!
//! Each facet of what the known points span is a weighted sum. Maximising it either shows that the
//! facet is one of the front's, or gives a further vertex.

use super::Scale;
use super::hull::Hull;
use super::spread::RESERVE;
use crate::frame::{Findings, Halt, Point, Run};
use crate::lp::{Affine, Ending, Tableau, Trouble};
use crate::reduce::improve;
use crate::report::{Front, Shape};
use crate::tolerance::{ON_FACET, SOUND_DERIVED};

const MOST_FACETS: usize = 4_000_000;

/// Starts from the pay-off rows. False if the vertices are too many for the time.
pub fn search(run: &Run, forms: &[Affine], findings: &mut Findings) -> Result<bool, Halt> {
    let scale = Scale::new(run, &findings.payoff);
    let scaled = |x: &[f64]| -> Vec<f64> {
        (0..forms.len()).map(|k| (forms[k].at(x) - scale.ideal[k]) / scale.ranges[k]).collect()
    };
    let reserve = RESERVE * run.solver.seconds_left();
    let tableau = Tableau::new(&run.region, &forms.iter().collect::<Vec<_>>());
    let mut sums = Sums { run, forms, scale: &scale, tableau };
    let first = findings.payoff[0].clone();
    let mut coverage = scale.lead(&scale.ideal, &run.values(&first.x));
    let mut hull = Hull::new(&scaled(&first.x));
    findings.points = vec![first];
    let mut next = 1;
    while next < hull.facets.len() {
        if run.solver.seconds_left() <= reserve || hull.facets.len() > MOST_FACETS {
            return Ok(false);
        }
        if let Some(facet) = &hull.facets[next] {
            let lies_beyond = |x: &[f64]| facet.excess(&scaled(x)) > 2.0 * ON_FACET;
            if let Some(x) = sums.best(&facet.normal, &lies_beyond)? {
                hull.add(&scaled(&x));
                coverage = coverage.min(scale.lead(&scale.ideal, &run.values(&x)));
                findings.points.push(Point::new(x, true));
            }
            let coverage = Some(coverage);
            findings.search.front =
                Some(Front { shape: Shape::Vertices, coverage, ..Front::default() });
            findings.progress(next as f64 / hull.facets.len() as f64);
        }
        next += 1;
    }
    let points = std::mem::take(&mut findings.points).into_iter().enumerate();
    findings.points =
        points.filter(|(index, _)| hull.is_vertex(*index)).map(|(_, point)| point).collect();
    findings.search.front =
        Some(Front { shape: Shape::Vertices, is_complete: true, ..Front::default() });
    Ok(true)
}

/// Maximises weighted sums, each from the last one's vertex where the program allows it.
struct Sums<'a> {
    run: &'a Run<'a>,
    forms: &'a [Affine],
    scale: &'a Scale,
    tableau: Option<(Tableau, Vec<usize>)>,
}

impl Sums<'_> {
    /// An efficient optimum, if it `is_wanted`.
    fn best(
        &mut self,
        weights: &[f64],
        is_wanted: &dyn Fn(&[f64]) -> bool,
    ) -> Result<Option<Vec<f64>>, Halt> {
        let factors: Vec<f64> =
            weights.iter().zip(&self.scale.ranges).map(|(weight, range)| weight / range).collect();
        match self.walk(&factors, is_wanted) {
            Err(Trouble::Numerical(_)) => self.tableau = None,
            result => return Ok(result?),
        }
        let run = self.run;
        let sum = self
            .forms
            .iter()
            .zip(factors)
            .fold(Affine::default(), |sum, (form, factor)| sum.plus(factor, form));
        let optimum = run.solver.maximize(&run.region, &sum)?.point();
        let x = optimum.ok_or_else(|| Halt::numerical("a weighted sum has no optimum"))?;
        if !is_wanted(&x) {
            return Ok(None);
        }
        let no_worse = run.region.with(run.gains.iter().map(|gain| gain.hold(&x)));
        match improve(&run.solver, no_worse, x, &run.gains) {
            (x, true) => Ok(Some(x)),
            _ => Err(Halt::numerical("a vertex could not be shown to be efficient")),
        }
    }

    fn walk(
        &mut self,
        factors: &[f64],
        is_wanted: &dyn Fn(&[f64]) -> bool,
    ) -> Result<Option<Vec<f64>>, Trouble> {
        let (tableau, carried) = self.tableau.as_mut().ok_or_else(crate::lp::stuck)?;
        let (clock, region) = (&self.run.solver.clock, &self.run.region);
        let sum: Vec<(usize, f64)> = carried.iter().copied().zip(factors.iter().copied()).collect();
        if tableau.maximize(clock, &|_| sum.clone())? != Ending::Optimal {
            return Err(crate::lp::stuck());
        }
        if !is_wanted(&tableau.point()) {
            return Ok(None);
        }
        // Weights that are all positive make the point efficient; odd ones make it a vertex.
        let odd = |(k, variable): (usize, &usize)| {
            (*variable, (k as f64 + 2.0).sqrt() / self.scale.ranges[k])
        };
        let positive: Vec<(usize, f64)> = carried.iter().enumerate().map(odd).collect();
        let ending = tableau.break_tie(clock, &sum, &|_| positive.clone())?;
        let mut x = tableau.point();
        region.tidy(&mut x);
        if ending != Ending::Optimal || !region.holds(&x, SOUND_DERIVED) {
            return Err(crate::lp::stuck());
        }
        Ok(Some(x))
    }
}
