//! Convex polygons in the plane of two variables.

use crate::lp::{Affine, Program};
use crate::model::Interval;
use crate::tolerance::{DEPENDENT, SAME_CORNER, TIGHT};

pub type Spot = [f64; 2];
pub type Window = [Interval; 2];

/// The program's rows and bounds, each at least 0 inside. An equality gives two.
pub fn walls(program: &Program) -> Vec<Affine> {
    let mut walls = Vec::new();
    for row in &program.rows {
        walls.extend([row.form.clone()].into_iter().chain(row.equal.then(|| row.form.times(-1.0))));
    }
    for (j, column) in program.columns.iter().enumerate() {
        let bounds = [Affine::new([(j, 1.0)], -column.low), Affine::new([(j, -1.0)], column.high)];
        walls.extend(bounds.into_iter().filter(|bound| bound.constant.is_finite()));
    }
    walls
}

pub fn between(a: Spot, b: Spot, share: f64) -> Spot {
    [0, 1].map(|i| a[i] + (b[i] - a[i]) * share)
}

/// Whether `spot` is on the wall, but for rounding at the size of the window.
pub fn touches(wall: &Affine, spot: Spot, window: Window) -> bool {
    let reach: f64 = wall.terms().iter().map(|(j, a)| a.abs() * window[*j].width()).sum();
    wall.at(&spot).abs() <= TIGHT * reach
}

/// The corners of the part of the window inside every wall: none, one, two for a segment, or more.
pub fn clip(window: Window, walls: &[Affine], detail: Window) -> Vec<Spot> {
    let [x, y] = window;
    let mut polygon = vec![[x.low, y.low], [x.high, y.low], [x.high, y.high], [x.low, y.high]];
    for wall in walls {
        let side = |spot: Spot| if touches(wall, spot, detail) { 0.0 } else { wall.at(&spot) };
        let mut kept = Vec::new();
        for (a, b) in edges(&polygon) {
            let (from, to) = (side(a), side(b));
            kept.extend((from >= 0.0).then_some(a));
            kept.extend((from * to < 0.0).then(|| between(a, b, from / (from - to))));
        }
        let is_same = |a: &Spot, b: &Spot| {
            (0..2).all(|i| (a[i] - b[i]).abs() <= SAME_CORNER * detail[i].width())
        };
        kept.dedup_by(|a, b| is_same(a, b));
        if kept.len() > 1 && is_same(&kept[0], &kept[kept.len() - 1]) {
            kept.pop();
        }
        polygon = kept;
    }
    polygon
}

pub fn edges(polygon: &[Spot]) -> impl Iterator<Item = (Spot, Spot)> {
    (0..polygon.len()).map(|i| (polygon[i], polygon[(i + 1) % polygon.len()]))
}

/// Where two walls cross.
pub fn crossing(a: &Affine, b: &Affine) -> Option<Spot> {
    let ([a0, a1], [b0, b1]) = ([0, 1].map(|j| a.coefficient(j)), [0, 1].map(|j| b.coefficient(j)));
    let determinant = a0 * b1 - a1 * b0;
    let spot = [
        (a1 * b.constant - b1 * a.constant) / determinant,
        (b0 * a.constant - a0 * b.constant) / determinant,
    ];
    (determinant.abs() > DEPENDENT * (a0 * b1).abs()).then_some(spot)
}
