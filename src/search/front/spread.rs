//! Efficient points, each placed in the widest gap that is left, and a proved coverage.

use super::boxes::Boxes;
use super::{Scale, nearest};
use crate::frame::{Findings, Halt, Point, Run};
use crate::reduce::{Efficiency, improve, test_efficiency};
use crate::report::{Front, Shape};
use crate::tolerance::CLOSED_GAP;

/// An exact search keeps this share of the time for a sample, should the front prove too large.
pub const RESERVE: f64 = 0.2;
/// With many objectives the boxes multiply; past this no further point is placed.
const MOST_BOXES: usize = 50_000;

/// Starts from the pay-off rows, and places at most `count` points.
pub fn search(run: &Run, count: usize, findings: &mut Findings) -> Result<(), Halt> {
    let scale = Scale::new(run, &findings.payoff);
    let mut boxes = Boxes::new(&scale);
    findings.points.clear();
    for row in findings.payoff.clone() {
        if findings.points.len() < count
            && let Some(point) = settled(run, row)?
            && !findings.points.iter().any(|known| run.are_alike(&known.x, &point.x))
        {
            boxes.add_point(&run.values(&point.x));
            findings.points.push(point);
        }
    }
    loop {
        let widest = boxes.widest();
        let coverage = boxes.coverage();
        findings.search.front = Some(Front {
            shape: Shape::Sample,
            is_complete: boxes.zones.is_empty(),
            coverage: Some(coverage).filter(|coverage| coverage.is_finite()),
            ..Front::default()
        });
        findings.progress(findings.points.len() as f64 / count as f64);
        let Some(index) = widest.filter(|index| boxes.zones[*index].gap > CLOSED_GAP) else {
            break;
        };
        let zone = &mut boxes.zones[index];
        let Some(x) = zone.deepest.take() else {
            let corner = zone.corner.clone();
            let start = nearest_known(run, &scale, &corner, findings);
            let found = nearest(run, &run.region, &scale, &corner, start)?;
            zone.gap = zone.gap.min(found.bound);
            zone.is_abandoned = !found.is_reached;
            zone.deepest = Some(found.x);
            let ceiling =
                corner.iter().zip(&scale.ranges).map(|(low, range)| low + found.bound * range);
            boxes.add_ceiling(ceiling.collect());
            continue;
        };
        if findings.points.len() >= count || boxes.zones.len() > MOST_BOXES {
            break;
        }
        // Should the point not end up inside this box, the box would be picked for ever.
        boxes.zones[index].is_abandoned = true;
        let no_worse = run.region.with(run.gains.iter().map(|gain| gain.hold(&x)));
        let (x, is_settled) = improve(&run.solver, no_worse, x, &run.gains);
        run.solver.check_time()?;
        if let Some(point) = settled(run, Point::new(x, is_settled))?
            && boxes.add_point(&run.values(&point.x))
        {
            findings.points.push(point);
        }
    }
    if findings.points.is_empty() {
        return Err(Halt::unbounded(run.no_efficient_point()));
    }
    Ok(())
}

/// The point, if it is efficient.
fn settled(run: &Run, point: Point) -> Result<Option<Point>, Halt> {
    let test = || test_efficiency(&run.solver, &run.region, &run.criteria, &point.x);
    let is_efficient = point.is_settled || matches!(test()?, Efficiency::Efficient);
    let is_sound = !run.region.is_on_floor(&point.x) && run.allows(&point.x);
    Ok((is_efficient && is_sound).then(|| Point::new(point.x, true)))
}

fn nearest_known(run: &Run, scale: &Scale, corner: &[f64], findings: &Findings) -> Vec<f64> {
    let known = findings.points.iter().chain(&findings.payoff);
    let by_distance = known.map(|point| (scale.lead(corner, &run.values(&point.x)), &point.x));
    by_distance.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, x)| x.clone()).unwrap_or_default()
}

/// Keeps `count` of the points, each the furthest from those before it, and gives the most by which
/// a dropped one leads its nearest kept one.
pub fn thin(run: &Run, scale: &Scale, points: &mut Vec<Point>, count: usize) -> f64 {
    let mut rest: Vec<(f64, Vec<f64>, Point)> =
        points.drain(..).rev().map(|point| (f64::INFINITY, run.values(&point.x), point)).collect();
    loop {
        let furthest = (0..rest.len()).max_by(|a, b| rest[*a].0.total_cmp(&rest[*b].0));
        let Some(index) = furthest else { return 0.0 };
        let (lead, values, point) = rest.swap_remove(index);
        if points.len() == count {
            return lead.max(0.0);
        }
        points.push(point);
        for (lead, own, _) in &mut rest {
            *lead = lead.min(scale.lead(own, &values));
        }
    }
}
