//! Which points of a front of two objectives no weighted sum reaches.

use crate::model::Interval;
use crate::sorting;
use crate::studies::Spot;
use crate::tolerance::DENT;

/// For each point, whether every weighted sum prefers another of them. More is better in both.
pub fn out_of_reach(gains: &[Spot]) -> Vec<bool> {
    let spans = [0, 1].map(|k| Interval::hull(gains.iter().map(|gain| gain[k])));
    let scaled = |gain: &Spot| {
        [0, 1].map(|k| (gain[k] - spans[k].low) / spans[k].width().max(f64::MIN_POSITIVE))
    };
    let spots: Vec<Spot> = gains.iter().map(scaled).collect();
    let mut sorted = spots.clone();
    sorting::sort_by(&mut sorted, |a, b| a[0].total_cmp(&b[0]).then(b[1].total_cmp(&a[1])));
    let mut hull: Vec<Spot> = Vec::new();
    for spot in sorted {
        while matches!(hull.as_slice(), [.., a, b] if depth(*a, spot, *b) >= 0.0) {
            hull.pop();
        }
        hull.push(spot);
    }
    let is_in_dent = |spot: &Spot| {
        let next = hull.partition_point(|corner| corner[0] < spot[0]);
        (1..hull.len()).contains(&next) && depth(hull[next - 1], hull[next], *spot) > DENT
    };
    spots.iter().map(is_in_dent).collect()
}

/// How far `spot` lies below the line from `a` to `b`.
fn depth(a: Spot, b: Spot, spot: Spot) -> f64 {
    let [run, rise] = [b[0] - a[0], b[1] - a[1]];
    (rise * (spot[0] - a[0]) - run * (spot[1] - a[1])) / run.hypot(rise).max(f64::MIN_POSITIVE)
}
