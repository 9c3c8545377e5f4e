//! The exact front of two objectives, as the pieces that a walk along it leaves behind.

use super::spread::RESERVE;
use super::walk::{Step, Walk};
use crate::frame::{Findings, Halt, Point, Run};
use crate::lp::{Optimum, Trouble, stuck};
use crate::report::{Front, Piece, Shape};
use crate::search::grid::face;
use crate::tolerance::{ALIKE, SOUND_DERIVED};

/// False if the curve is too long for the time. Numerical trouble means that the walk could not be
/// made, and says nothing of the model.
pub fn search(run: &Run, findings: &mut Findings) -> Result<bool, Halt> {
    let reserve = RESERVE * run.solver.seconds_left();
    let mut walk = Walk::new(run)?;
    let mut curve = Curve { run, pieces: Vec::new() };
    findings.search.front = Some(Front { shape: Shape::Curve, ..Front::default() });
    loop {
        match walk.step()? {
            Step::Along([from, to]) => curve.extend([sound(run, from)?, sound(run, to)?], findings),
            Step::Aside => {}
            Step::End => break,
        }
        if run.solver.seconds_left() < reserve {
            return Ok(false);
        }
        // The count of pieces is not known ahead, but is rarely far above that of the variables.
        let count = curve.pieces.len() as f64;
        findings.progress(count / (count + run.region.columns.len() as f64));
    }
    if curve.pieces.is_empty() {
        findings.points = vec![Point::new(sound(run, walk.point())?, true)];
        curve.pieces.push(Piece { ends: [0, 0], rates: [0.0; 2] });
    }
    let ends = [0, findings.points.len() - 1];
    findings.payoff = ends.iter().map(|end| findings.points[*end].clone()).collect();
    for (gain, best) in run.gains.iter().zip(&findings.payoff) {
        run.remember(gain, Optimum::Reached(best.x.clone()));
    }
    findings.search.front = Some(Front {
        shape: Shape::Curve,
        is_complete: true,
        pieces: curve.pieces,
        ..Front::default()
    });
    Ok(true)
}

/// The point, checked. Where only proportions count, it is scaled up as the ties ask.
fn sound(run: &Run, mut x: Vec<f64>) -> Result<Vec<f64>, Trouble> {
    let region = &run.region;
    if !region.floors.is_empty() && run.gains.iter().all(|gain| gain.is_scale_free()) {
        x = region.scaled_up(&x);
    }
    let is_sound = region.holds(&x, SOUND_DERIVED) && !region.is_on_floor(&x);
    if is_sound { Ok(x) } else { Err(stuck()) }
}

struct Curve<'a> {
    run: &'a Run<'a>,
    pieces: Vec<Piece>,
}

impl Curve<'_> {
    fn extend(&mut self, [from, to]: [Vec<f64>; 2], findings: &mut Findings) {
        if self.have_one_value(&from, &to) {
            return;
        }
        let points = &mut findings.points;
        if let Some(last) =
            self.pieces.last().map(|piece| piece.ends.map(|end| points[end].x.clone()))
            && self.is_one_arc(&last, [&from, &to])
        {
            points.pop();
            self.pieces.pop();
        } else if points.last().is_none_or(|last| !are_one_point(&last.x, &from)) {
            points.push(Point::new(from, true));
        }
        points.push(Point::new(to, true));
        let ends = [points.len() - 2, points.len() - 1];
        let piece = Piece { ends, rates: self.rates(&points[ends[0]].x, &points[ends[1]].x) };
        self.pieces.push(piece);
        if let Some(front) = &mut findings.search.front {
            front.pieces.truncate(self.pieces.len() - 1);
            front.pieces.push(piece);
        }
    }

    fn have_one_value(&self, x: &[f64], y: &[f64]) -> bool {
        self.run
            .gains
            .iter()
            .all(|gain| (gain.value(x) - gain.value(y)).abs() <= ALIKE * gain.unit(x))
    }

    /// Whether the straight line from the start of `last` to `to` takes the values of both pieces.
    fn is_one_arc(&self, [start, joint]: &[Vec<f64>; 2], [from, to]: [&[f64]; 2]) -> bool {
        let gains = &self.run.gains;
        let turns = gains.iter().any(|gain| {
            let signs = [start.as_slice(), to].map(|x| gain.value(x) / gain.unit(x));
            gain.is_piecewise() && signs[0].min(signs[1]) < -ALIKE && signs[0].max(signs[1]) > ALIKE
        });
        let is_on_arc = |x: &[f64]| {
            let level = gains[1].value(x);
            let share = face::crossing(gains[1].at_level(level), level, start, to);
            self.have_one_value(x, &face::along(start, to, share))
        };
        // An arc is settled by three points, so the middles tell two arcs from one.
        !turns
            && is_on_arc(joint)
            && is_on_arc(&face::along(start, joint, 0.5))
            && is_on_arc(&face::along(from, to, 0.5))
    }

    /// At each end, the second objective's gain for each unit that the first loses.
    fn rates(&self, from: &[f64], to: &[f64]) -> [f64; 2] {
        let middle = face::along(from, to, 0.5);
        let direction: Vec<f64> = from.iter().zip(to).map(|(from, to)| to - from).collect();
        [from, to].map(|x| {
            let [first, second] = [0, 1].map(|k| {
                let ratio = self.run.gains[k].at_point(&middle);
                ratio.level(ratio.at(x)).slope(&direction) / ratio.denominator.at(x)
            });
            -second / first
        })
    }
}

fn are_one_point(x: &[f64], y: &[f64]) -> bool {
    let length = x.iter().fold(0.0, |length, value| value.abs().max(length));
    x.iter().zip(y).all(|(a, b)| (a - b).abs() <= ALIKE * length)
}
