//! Branch and bound on the hinges' heights and denominators, one LP a node, best bound first.

use super::Regret;
use super::incumbent::Incumbent;
use super::relaxation::{Bounds, Relaxation};
use crate::lp::{Affine, Program, Solver, Trouble};
use crate::model::Interval;
use crate::tolerance::{ALIKE, REGRET_GAP, ROUNDING};
use std::cmp::Ordering;
use std::collections::BinaryHeap;

const DESCENT_STEPS: usize = 12;
const GAPS_WORTH_A_DESCENT: f64 = 1e3;
/// A box is narrowed by LPs at the root and again at each multiple of this depth.
const NARROW_EVERY: usize = 12;

struct Node {
    bound: f64,
    choice: usize,
    depth: usize,
    boxes: Vec<Bounds>,
}

impl Ord for Node {
    fn cmp(&self, other: &Self) -> Ordering {
        other.bound.total_cmp(&self.bound).then(self.depth.cmp(&other.depth))
    }
}

impl PartialOrd for Node {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other) == Ordering::Equal
    }
}

impl Eq for Node {}

pub fn search(
    choices: &[Regret],
    solver: &Solver,
    region: &Program,
    best: &mut Incumbent,
) -> Result<(), Trouble> {
    let relaxations: Vec<Relaxation> =
        choices.iter().map(|choice| Relaxation::new(choice, region)).collect();
    let descend = |choice: usize, best: &mut Incumbent| {
        let quietly =
            || choices[choice].descend(solver, region, best.x.clone(), DESCENT_STEPS, &mut |_| {});
        solver.journal.omit(quietly).map(|x| best.offer(&x))
    };
    let mut open = BinaryHeap::new();
    for (choice, relaxation) in relaxations.iter().enumerate() {
        tolerate(descend(choice, best))?;
        open.push(Node { bound: 0.0, choice, depth: 0, boxes: relaxation.everything() });
    }
    let mut roots: Vec<Vec<Bounds>> = vec![Vec::new(); choices.len()];
    // The least bound of the nodes that were closed without being ruled out.
    let mut floor = f64::INFINITY;
    let mut nodes = 0;
    while let Some(mut node) = open.pop() {
        best.set_bound(node.bound.min(floor));
        if node.bound >= best.score - best.tolerance() {
            return Ok(());
        }
        nodes += 1;
        best.findings.search.nodes = Some(nodes);
        best.findings.progress(closeness(node.bound, best));
        let relaxation = &relaxations[node.choice];
        let must_narrow =
            node.depth == 0 || (node.depth % NARROW_EVERY == 0 && !region.has_integers());
        if !relaxation.cap(&mut node.boxes, best.score)
            || (must_narrow && !narrow(relaxation, solver, &mut node.boxes, best)?)
        {
            continue;
        }
        if node.depth == 0 {
            roots[node.choice].clone_from(&node.boxes);
        }
        let program = relaxation.program(&node.boxes);
        let solve = || solver.maximize(&program, &relaxation.regret.times(-1.0));
        let Some(outcome) =
            tolerate(solver.journal.record("The first relaxation of the branch and bound", solve))?
        else {
            floor = floor.min(node.bound);
            continue;
        };
        let Some(x) = outcome.point() else { continue };
        let (before, bound) = (best.score, relaxation.regret.at(&x).max(node.bound));
        if best.offer(&x) && before - best.score > GAPS_WORTH_A_DESCENT * best.tolerance() {
            tolerate(descend(node.choice, best))?;
        }
        match split(relaxation, &node.boxes, &roots[node.choice], &x)
            .filter(|_| bound < best.score - best.tolerance())
        {
            Some(halves) => open.extend(halves.map(|boxes| Node {
                bound,
                choice: node.choice,
                depth: node.depth + 1,
                boxes,
            })),
            None => floor = floor.min(bound),
        }
    }
    best.set_bound(floor);
    Ok(())
}

/// Numerical trouble in one LP costs the proof some strength, but need not end the search.
fn tolerate<T>(result: Result<T, Trouble>) -> Result<Option<T>, Trouble> {
    match result {
        Err(Trouble::Numerical(_)) => Ok(None),
        other => other.map(Some),
    }
}

/// How many of the gap's digits are closed, from 0 to 1.
fn closeness(bound: f64, best: &Incumbent) -> f64 {
    ((best.score - bound) / best.score).log(REGRET_GAP).clamp(0.0, 1.0)
}

/// Shrinks each side of the box to what the relaxation allows of points that beat the incumbent.
/// False if there are none.
fn narrow(
    relaxation: &Relaxation,
    solver: &Solver,
    boxes: &mut [Bounds],
    best: &mut Incumbent,
) -> Result<bool, Trouble> {
    for (i, bent) in relaxation.bent.iter().enumerate() {
        let pieces = match bent.piece(boxes[i].height) {
            Some(piece) => piece..piece + 1,
            None => 0..2,
        };
        for piece in pieces.map(Some).chain([None]) {
            let program =
                relaxation.program(boxes).with([relaxation.regret.times(-1.0).shifted(best.score)]);
            let (column, side) = match piece {
                Some(piece) => (bent.denominators[piece], &mut boxes[i].denominators[piece]),
                None => (bent.height, &mut boxes[i].height),
            };
            match tolerate(solver.span(&program, &Affine::column(column)))? {
                Some(Some((low, high))) => {
                    let margin = ROUNDING * low.abs();
                    *side = Interval::new(
                        side.low.max(low - margin),
                        side.high.min(high.max(low) + margin),
                    );
                }
                Some(None) => return Ok(false),
                None => {}
            }
        }
    }
    Ok(true)
}

/// Splits the most violated hinge: at its kink if the box straddles it, else on its relatively wider side.
fn split(
    relaxation: &Relaxation,
    boxes: &[Bounds],
    root: &[Bounds],
    x: &[f64],
) -> Option<[Vec<Bounds>; 2]> {
    let violation = |i: usize| {
        let bent = &relaxation.bent[i];
        bent.cost * (bent.hinge.at(x) - x[bent.height])
    };
    let i = (0..boxes.len())
        .max_by(|a, b| violation(*a).total_cmp(&violation(*b)))
        .filter(|i| violation(*i) > 0.0)?;
    let (bent, Bounds { height, denominators }) = (&relaxation.bent[i], boxes[i]);
    let mut halves = [boxes.to_vec(), boxes.to_vec()];
    let Some(piece) = bent.piece(height) else {
        halves[0][i].height.high = bent.kink();
        halves[1][i].height.low = bent.kink();
        return Some(halves);
    };
    // Measured in 1/D, a side that runs to infinity has a finite width too.
    let reciprocal = |d: Interval| 1.0 / d.low - 1.0 / d.high;
    let (d, whole_d) = (denominators[piece], root[i].denominators[piece]);
    let d_share = if whole_d.high.is_finite() {
        d.width() / whole_d.width()
    } else {
        reciprocal(d) / reciprocal(whole_d)
    };
    let h_share = height.width() / root[i].height.width();
    let toward = |side: Interval, value: f64| {
        (side.mid() + value.clamp(side.low, side.high.max(side.low))) / 2.0
    };
    if d_share > h_share && d.width() > ALIKE * d.low {
        let cut =
            if d.high.is_finite() { toward(d, x[bent.denominators[piece]]) } else { 4.0 * d.low };
        halves[0][i].denominators[piece].high = cut;
        halves[1][i].denominators[piece].low = cut;
    } else if h_share > ALIKE {
        let cut = toward(height, (x[bent.height] + bent.hinge.at(x)) / 2.0);
        halves[0][i].height.high = cut;
        halves[1][i].height.low = cut;
    } else {
        return None;
    }
    Some(halves)
}
