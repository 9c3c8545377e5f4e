//! The efficient points of a region in the plane.
//!
//! Every criterion's level sets are half-planes, so a point is efficient exactly when no feasible
//! direction from it raises one criterion and lowers none. That test needs no LP, and is sampled
//! wherever the exact set is out of reach.

mod exact;

pub use exact::exact_set;

use super::plane::{Spot, Window, between, edges, touches};
use crate::lp::Affine;
use crate::reduce::End;
use crate::tolerance::{GAIN, LEVEL_SLOPE};
use serde::{Deserialize, Serialize};

const EDGE_SAMPLES: usize = 240;
const CELLS: usize = 90;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct EfficientSet {
    /// Parts of the boundary.
    pub segments: Vec<[Spot; 2]>,
    /// Corners, and samples of curves that cross the inside.
    pub dots: Vec<Spot>,
    /// Opposite corners of rectangles that cover efficient areas.
    pub patches: Vec<[Spot; 2]>,
    /// Polygons that are efficient throughout.
    pub areas: Vec<Vec<Spot>>,
}

struct Field<'a> {
    criteria: &'a [End],
    walls: &'a [Affine],
    window: Window,
}

fn dot(a: Spot, b: Spot) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

impl Field<'_> {
    /// The unit normal in the window's own proportions; `None` for a constant.
    fn normal(&self, form: &Affine) -> Option<Spot> {
        let normal = [0, 1].map(|j| form.coefficient(j) * self.window[j].width());
        let length = dot(normal, normal).sqrt();
        (length > 0.0).then(|| normal.map(|part| part / length))
    }

    fn gradient(&self, k: usize, spot: Spot) -> Option<Spot> {
        self.normal(&self.criteria[k].hold(&spot))
    }

    fn is_inside(&self, spot: Spot) -> bool {
        self.walls.iter().all(|wall| wall.at(&spot) > 0.0)
    }

    fn is_efficient(&self, spot: Spot) -> bool {
        let gradients: Vec<Spot> =
            (0..self.criteria.len()).filter_map(|k| self.gradient(k, spot)).collect();
        let touched = self.walls.iter().filter(|wall| touches(wall, spot, self.window));
        let limits: Vec<Spot> =
            touched.filter_map(|wall| self.normal(wall)).chain(gradients.iter().copied()).collect();
        // The cone of allowed directions is spanned by these.
        let mut directions = limits.iter().flat_map(|[a, b]| [[*a, *b], [-b, *a], [*b, -a]]);
        !directions.any(|d| {
            limits.iter().all(|n| dot(*n, d) >= -LEVEL_SLOPE)
                && gradients.iter().any(|g| dot(*g, d) > GAIN)
        })
    }

    /// Where criteria `i` and `j` pull in exactly opposite directions between two spots.
    fn balance(&self, (i, j): (usize, usize), mut a: Spot, mut b: Spot) -> Option<Spot> {
        let turn = |spot: Spot| {
            let (g, h) = (self.gradient(i, spot)?, self.gradient(j, spot)?);
            (dot(g, h) < 0.0).then(|| g[0] * h[1] > g[1] * h[0])
        };
        let start = turn(a).filter(|start| turn(b) == Some(!start))?;
        for _ in 0..40 {
            let middle = between(a, b, 0.5);
            *if turn(middle)? == start { &mut a } else { &mut b } = middle;
        }
        Some(a).filter(|spot| self.is_efficient(*spot))
    }
}

/// The runs of consecutive indices that pass the test.
fn runs(count: usize, passes: impl Fn(usize) -> bool) -> Vec<(usize, usize)> {
    let passed: Vec<usize> = (0..count).filter(|i| passes(*i)).collect();
    passed.chunk_by(|a, b| a + 1 == *b).map(|run| (run[0], run[run.len() - 1] + 1)).collect()
}

pub fn efficient_set(
    criteria: &[End],
    walls: &[Affine],
    polygon: &[Spot],
    window: Window,
) -> EfficientSet {
    let field = Field { criteria, walls, window };
    let mut set = EfficientSet {
        dots: polygon.iter().copied().filter(|spot| field.is_efficient(*spot)).collect(),
        ..EfficientSet::default()
    };
    for (a, b) in edges(polygon).filter(|(a, b)| a != b) {
        let along = |step: f64| between(a, b, step / EDGE_SAMPLES as f64);
        let parts = runs(EDGE_SAMPLES, |i| field.is_efficient(along(i as f64 + 0.5)));
        set.segments
            .extend(parts.into_iter().map(|(from, to)| [along(from as f64), along(to as f64)]));
    }
    let grid = |column: f64, row: f64| {
        [(0, column), (1, row)].map(|(j, at)| window[j].low + window[j].width() * at / CELLS as f64)
    };
    let centre = |column: usize, row: usize| grid(column as f64 + 0.5, row as f64 + 0.5);
    let is_curved = criteria.iter().any(|criterion| criterion.as_linear().is_none());
    let pairs: Vec<(usize, usize)> = (0..criteria.len().min(6))
        .flat_map(|i| (0..i).map(move |j| (i, j)))
        .filter(|_| is_curved)
        .collect();
    for row in 0..CELLS {
        let parts = runs(CELLS, |column| {
            field.is_inside(centre(column, row)) && field.is_efficient(centre(column, row))
        });
        set.patches.extend(
            parts.into_iter().map(|(from, to)| {
                [grid(from as f64, row as f64), grid(to as f64, row as f64 + 1.0)]
            }),
        );
        for column in (0..CELLS).filter(|column| field.is_inside(centre(*column, row))) {
            for next in [centre(column + 1, row), centre(column, row + 1)]
                .into_iter()
                .filter(|next| field.is_inside(*next))
            {
                set.dots.extend(
                    pairs.iter().filter_map(|pair| field.balance(*pair, centre(column, row), next)),
                );
            }
        }
    }
    set
}
