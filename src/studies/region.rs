//! The geometry of a problem with two variables, ready to draw.

mod replies;

use super::choice::has_levels;
use super::efficient_set::{EfficientSet, efficient_set, exact_set};
use super::plane::{Spot, Window, between, clip, crossing, touches, walls};
use crate::frame::{Run, keys};
use crate::lp::{Affine, Program};
use crate::methods::chosen;
use crate::model::{Interval, Model};
use crate::reduce::{Efficiency, Reading, crisp_rows, region, test_efficiency};
use crate::tolerance::{FEASIBLE, GAIN, ROUNDING, TIGHT};
use replies::{Replies, replies};
use serde::{Deserialize, Serialize};

const MOST_LINES: usize = 60;
const MOST_LATTICE_POINTS: f64 = 2500.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Picture {
    pub names: [String; 2],
    pub window: Window,
    /// The region, with wholeness set aside, as far as the window shows it.
    pub region: Vec<Spot>,
    pub is_unbounded: bool,
    /// The possible and the necessary region, where the constraints are uncertain.
    pub readings: Option<[Vec<Spot>; 2]>,
    pub lines: Vec<(String, [Spot; 2])>,
    pub efficient: EfficientSet,
    /// The corners and edges where a denominator is 0, which are no part of the region.
    pub left_out: Vec<[Spot; 2]>,
    pub whole: [bool; 2],
    /// With two whole variables, the feasible points and whether each is efficient.
    pub lattice: Vec<(Spot, bool)>,
    /// With one, the feasible segments.
    pub strands: Vec<[Spot; 2]>,
    /// The follower's, where the method has one.
    pub replies: Replies,
}

/// `None` unless the model has two variables. The window takes in `marks`.
pub fn picture(model: &Model, marks: &[Spot]) -> Option<Picture> {
    let [first, second] = model.variables.as_slice() else { return None };
    let alpha = keys::ALPHA.number(model);
    let rows = crisp_rows(model, alpha, keys::reading(model));
    let mut relaxed = model.clone();
    for variable in &mut relaxed.variables {
        if variable.domain == crate::model::Domain::Integer {
            variable.domain = Default::default();
        }
    }
    let walls_of = |reading: Reading| walls(&region(&relaxed, &crisp_rows(model, alpha, reading)));
    let own = walls_of(keys::reading(model));
    let readings = model
        .has_uncertain_constraints()
        .then(|| [Reading::Possible, Reading::Necessary].map(walls_of));
    let forms: Vec<Affine> = rows.iter().map(|row| row.row().form).collect();

    let program = region(model, &rows);
    let is_unbounded = is_unbounded(&program);
    let window = frame(
        &forms,
        readings.as_ref().map_or(&own, |[possible, _]| possible),
        marks,
        [first, second].map(|variable| variable.may_be_negative()),
        is_unbounded,
    );
    let segment = |walls: &[Affine]| {
        let ends = clip(window, walls, window);
        Some([*ends.first()?, *ends.last()?])
    };
    let on = |form: &Affine| [form.clone(), form.times(-1.0)];
    let sloped = rows.iter().zip(&forms).filter(|(_, form)| !form.is_fixed()).take(MOST_LINES);
    let lines = sloped.filter_map(|(row, form)| {
        Some((model.constraints[row.source].name.clone(), segment(&on(form))?))
    });

    let polygon = clip(window, &own, window);
    let whole = [0, 1].map(|j| program.columns[j].whole);
    let run = Run::new(model, chosen(model)).ok();
    let zeros: Vec<&Affine> =
        run.iter().flat_map(|run| &run.vanishing).map(|(_, form)| form).collect();
    let left_out = zeros.iter().filter_map(|form| segment(&[own.as_slice(), &on(form)].concat()));
    let has_values = |spot: Spot| !zeros.iter().any(|form| touches(form, spot, window));
    let steps = |j: usize| {
        (window[j].low.ceil() as i64..=window[j].high.floor() as i64).map(|step| step as f64)
    };
    let led = run.as_ref().filter(|run| has_levels(run.about));
    let mut picture = Picture {
        replies: led.and_then(|run| replies(run, &own, window)).unwrap_or_default(),
        names: [first.name.clone(), second.name.clone()],
        window,
        is_unbounded: is_unbounded && !polygon.is_empty(),
        readings: readings.map(|both| both.map(|walls| clip(window, &walls, window))),
        lines: lines.collect(),
        efficient: EfficientSet::default(),
        left_out: left_out.collect(),
        region: polygon,
        whole,
        lattice: Vec::new(),
        strands: Vec::new(),
    };
    match (whole, &run) {
        ([false, false], Some(run)) => {
            picture.efficient = exact_set(run, &own, window)
                .unwrap_or_else(|| efficient_set(&run.criteria, &own, &picture.region, window));
            picture.efficient.dots.retain(|spot| has_values(*spot));
            picture.efficient.segments.retain(|[a, b]| has_values(between(*a, *b, 0.5)));
        }
        ([true, true], _) if window[0].width() * window[1].width() <= MOST_LATTICE_POINTS => {
            let spots = steps(0).flat_map(|x| steps(1).map(move |y| [x, y]));
            let feasible = spots.filter(|spot| program.holds(spot, FEASIBLE) && has_values(*spot));
            picture.lattice = lattice(feasible.collect(), run.as_ref());
        }
        ([true, false] | [false, true], _) if window[usize::from(whole[1])].width() <= 100.0 => {
            let j = usize::from(whole[1]);
            let strand = |step: f64| {
                segment(&[own.as_slice(), &on(&Affine::column(j).shifted(-step))].concat())
            };
            picture.strands = steps(j).filter_map(strand).collect();
        }
        _ => {}
    }
    Some(picture)
}

fn is_unbounded(program: &Program) -> bool {
    let unit = [Interval::new(-1.0, 1.0); 2];
    clip(unit, &walls(&program.rays()), unit).len() > 1
}

/// A window around the region's corners, or around the lines' crossings where it has none.
fn frame(
    forms: &[Affine],
    walls: &[Affine],
    marks: &[Spot],
    is_free: [bool; 2],
    is_unbounded: bool,
) -> Window {
    let axes = [Affine::column(0), Affine::column(1)];
    let lines: Vec<&Affine> = axes
        .iter()
        .chain(walls.iter().take(4 * MOST_LINES))
        .chain(forms.iter().take(MOST_LINES))
        .collect();
    let crossings: Vec<Spot> = (0..lines.len())
        .flat_map(|i| (0..i).map(move |j| (i, j)))
        .filter_map(|(i, j)| crossing(lines[i], lines[j]))
        .collect();
    let is_feasible =
        |spot: &&Spot| walls.iter().all(|wall| wall.at(*spot) >= -TIGHT * wall.size_at(*spot));
    let mut spots: Vec<Spot> = crossings.iter().filter(is_feasible).chain(marks).copied().collect();
    if spots.is_empty() {
        let keeps_signs = |spot: &Spot| [0, 1].iter().all(|j| is_free[*j] || spot[*j] >= -TIGHT);
        spots = crossings.into_iter().filter(keeps_signs).collect();
    }
    let hulls = [0, 1].map(|j| Interval::hull(spots.iter().map(|spot| spot[j])));
    let fallback = hulls.iter().map(|hull| hull.width().max(hull.high.abs())).fold(0.0, f64::max);
    [0, 1].map(|j| {
        let hull = hulls[j];
        let has_width = hull.width() > ROUNDING * fallback;
        let width = if has_width {
            hull.width()
        } else if fallback > 0.0 {
            fallback
        } else {
            10.0
        };
        // Textbook pictures show the origin when it is near.
        let low = if hull.low > 0.0 && hull.low <= 2.0 * width { 0.0 } else { hull.low };
        let margin =
            (hull.high - low).max(width) * if is_unbounded || !has_width { 0.5 } else { 0.12 };
        let is_floor = |wall: &Affine| matches!(wall.terms(), [(own, a)] if *own == j && *a > 0.0 && wall.constant <= 0.0);
        let stays_above_zero = low == 0.0 && walls.iter().any(is_floor);
        Interval::new(
            low - if stays_above_zero { 0.05 * width } else { margin },
            hull.high + margin,
        )
    })
}

/// Points that another shown point dominates need no MILP.
fn lattice(spots: Vec<Spot>, run: Option<&Run>) -> Vec<(Spot, bool)> {
    let Some(run) = run else { return spots.into_iter().map(|spot| (spot, false)).collect() };
    let values: Vec<Vec<f64>> =
        spots.iter().map(|spot| run.criteria.iter().map(|c| c.value(spot)).collect()).collect();
    let dominates = |a: &[f64], b: &[f64]| {
        a.iter().zip(b).all(|(a, b)| a >= b)
            && a.iter().zip(b).any(|(a, b)| a - b > GAIN * b.abs().max(1.0))
    };
    let is_efficient = |spot: &Spot, own: &[f64]| {
        !values.iter().any(|other| dominates(other, own))
            && matches!(
                test_efficiency(&run.solver, &run.region, &run.criteria, spot),
                Ok(Efficiency::Efficient)
            )
    };
    spots.iter().zip(&values).map(|(spot, own)| (*spot, is_efficient(spot, own))).collect()
}
