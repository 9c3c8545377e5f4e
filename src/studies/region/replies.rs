//! The follower's best replies, where the leader has one variable and the follower the other.
//!
//! The follower's figure rises or falls all along a line on which the leader's variable is fixed. So
//! it replies at one edge of its region or at the other, unless it is indifferent.

use crate::frame::Run;
use crate::lp::Affine;
use crate::model::{Domain, Interval};
use crate::search::follower::Follower;
use crate::sorting;
use crate::studies::plane::{Spot, Window, clip, walls};
use crate::tolerance::{LEVEL_SLOPE, ROUNDING, TIGHT};
use serde::{Deserialize, Serialize};

const MOST_WHOLE_CHOICES: f64 = 200.0;

/// Each part is a point, the ends of a segment, or the corners of an area.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Replies {
    pub all: Vec<Vec<Spot>>,
    /// Those that keep the leader's own constraints too.
    pub allowed: Vec<Vec<Spot>>,
}

struct Plane<'a> {
    follower: Follower<'a>,
    walls: Vec<Affine>,
    window: Window,
    /// The leader's variable and the follower's.
    led: usize,
    own: usize,
}

/// `all_walls` has the leader's own constraints too.
pub fn replies(run: &Run, all_walls: &[Affine], window: Window) -> Option<Replies> {
    let variables = &run.model.variables;
    let led = variables.iter().position(|variable| variable.led)?;
    if variables[1 - led].led || variables[1 - led].domain != Domain::Real {
        return None;
    }
    let follower = Follower::new(run, run.leader().ok()?);
    let plane = Plane { walls: walls(&follower.region), follower, window, led, own: 1 - led };
    let mut replies = Replies::default();
    for choices in plane.strips(variables[led].domain != Domain::Real)? {
        let Some(limits) = plane.best_within(choices) else { continue };
        let all = clip(window, &limits, window);
        let allowed = clip(window, &[&limits, all_walls].concat(), window);
        // A segment beyond the window can still touch it.
        if all.len() > 1 || choices.width() == 0.0 || !allowed.is_empty() {
            replies.all.push(all);
            replies.allowed.push(allowed);
        }
    }
    replies.all.retain(|part| !part.is_empty());
    replies.allowed.retain(|part| !part.is_empty());
    Some(replies)
}

impl Plane<'_> {
    /// Ranges of the leader's variable, within each of which the reply follows one wall.
    fn strips(&self, is_whole: bool) -> Option<Vec<Interval>> {
        let (gain, span) = (self.follower.gain, self.window[self.led]);
        let corners = clip(self.window, &self.walls, self.window);
        let has_no_value = |spot: &Spot| {
            let denominator = gain.at_point(spot).denominator;
            denominator.at(spot) < -TIGHT * denominator.size_at(spot)
        };
        if corners.iter().any(has_no_value) || (is_whole && span.width() > MOST_WHOLE_CHOICES) {
            return None;
        }
        let only = |choice: f64| Interval::new(choice, choice);
        if is_whole {
            let choices = span.low.ceil() as i64..=span.high.floor() as i64;
            return Some(choices.map(|choice| only(choice as f64)).collect());
        }
        // The follower changes sides where a level line of its figure runs along its own variable.
        let mut turns = Vec::new();
        for denominator in [&gain.above, &gain.below] {
            let level = gain.numerator.coefficient(self.own) / denominator.coefficient(self.own);
            let line = gain.numerator.plus(-level, denominator);
            turns.push(-line.constant / line.coefficient(self.led));
        }
        turns.retain(|turn| (span.low..=span.high).contains(turn));
        turns.dedup();
        let mut stops: Vec<f64> = corners.iter().map(|spot| spot[self.led]).collect();
        stops.extend(&turns);
        sorting::sort_by(&mut stops, f64::total_cmp);
        stops.dedup_by(|a, b| *a - *b <= ROUNDING * span.width());
        let mut strips: Vec<Interval> =
            stops.windows(2).map(|pair| Interval::new(pair[0], pair[1])).collect();
        strips.extend(if strips.is_empty() { stops } else { turns }.into_iter().map(only));
        Some(strips)
    }

    /// The walls of the best replies to these choices; `None` where there is no best.
    fn best_within(&self, choices: Interval) -> Option<Vec<Affine>> {
        let mut spot = [0.0; 2];
        spot[self.led] = choices.mid();
        // The first wall that the follower meets on its way up (1) or down (−1), and where.
        let stop = |way: f64| {
            let facing = self.walls.iter().filter(|wall| way * wall.coefficient(self.own) < 0.0);
            let met = facing.map(|wall| (wall, -wall.at(&spot) / wall.coefficient(self.own)));
            met.min_by(|a, b| (way * a.1).total_cmp(&(way * b.1)))
        };
        let (bottom, top) = (stop(-1.0), stop(1.0));
        let room = self.window[self.own].width();
        spot[self.own] = match (bottom, top) {
            (Some((_, low)), Some((_, high))) => (low + high) / 2.0,
            (Some((_, low)), None) => low + room,
            (None, Some((_, high))) => high - room,
            (None, None) => 0.0,
        };
        let gain = self.follower.gain;
        let rise = gain.numerator.coefficient(self.own);
        let slope = gain.hold(&spot).coefficient(self.own);
        let mut limits = self.walls.clone();
        limits.push(Affine::column(self.led).shifted(-choices.low));
        limits.push(Affine::column(self.led).times(-1.0).shifted(choices.high));
        let scale = gain.unit(&spot) * gain.at_point(&spot).denominator.coefficient(self.own).abs();
        if slope.abs() > LEVEL_SLOPE * (rise.abs() + scale) {
            let (wall, _) = if slope > 0.0 { top } else { bottom }?;
            limits.push(wall.times(-1.0));
        }
        slope.is_finite().then_some(limits)
    }
}
