//! `corners`: the exact front of two linear objectives, by weighted sums.
//!
//! Between two neighbouring corners, maximise the sum that values both alike. A better point is a
//! new corner; if there is none, the segment between them is a piece of the front.

use crate::frame::{About, Figure, Findings, Goals, Halt, Plan, Point, Run, keys};
use crate::model::Diagnostic;
use crate::tolerance::{BULGE_SHARE, SAME};

pub const ABOUT: About = About {
    name: "corners",
    label: "Exact front of two linear objectives",
    advice: "Finds every corner of the front and the rate of exchange along each piece.",
    score_name: "",
    figure: Figure::Case,
    goals: Goals::Ignored,
    keys: &[keys::CASE],
};

struct Corners;

pub fn plan(run: &Run) -> Result<Box<dyn Plan>, Halt> {
    let model = run.model;
    let fault = match model.objectives.iter().find(|objective| objective.is_ratio()) {
        _ if model.objectives.len() != 2 => "needs exactly two objectives".into(),
        _ if model.has_integers() => "cannot handle whole numbers, whose front is no line".into(),
        Some(ratio) => format!("needs linear objectives, and {} is a ratio", ratio.name),
        None => return Ok(Box::new(Corners)),
    };
    let error =
        Diagnostic::error(format!("This method {fault}."), "Use “Whole front” (`solve front`).");
    Err(Halt::invalid(error.at(model.settings.origin.place)))
}

fn values(run: &Run, x: &[f64]) -> [f64; 2] {
    [0, 1].map(|k| run.gains[k].value(x))
}

/// The weights under which `a` and `b` are worth the same.
fn normal(run: &Run, a: &[f64], b: &[f64]) -> [f64; 2] {
    let (a, b) = (values(run, a), values(run, b));
    [b[1] - a[1], a[0] - b[0]]
}

/// Whether `x` lies beyond the segment from `a` to `b`.
fn bulges(run: &Run, a: &[f64], x: &[f64], b: &[f64]) -> bool {
    let (weights, from, to) = (normal(run, a, b), values(run, a), values(run, x));
    let rise: f64 = (0..2).map(|k| weights[k] * (to[k] - from[k])).sum();
    let rounding: f64 =
        (0..2).map(|k| weights[k].abs() * BULGE_SHARE * SAME * run.gains[k].unit(x)).sum();
    rise > rounding && !run.are_alike(x, a) && !run.are_alike(x, b)
}

impl Plan for Corners {
    fn search(&self, run: &Run, findings: &mut Findings) -> Result<(), Halt> {
        findings.payoff = run.payoff()?;
        findings.points = findings.payoff.clone();
        findings.points.dedup_by(|a, b| run.are_alike(&a.x, &b.x));
        let forms: Vec<_> = run.gains.iter().filter_map(|gain| gain.as_linear()).collect();
        let mut done = 0;
        while let Some([a, b]) = findings.points.get(done..done + 2) {
            let weights = normal(run, &a.x, &b.x);
            let sum = forms[0].times(weights[0]).plus(weights[1], &forms[1]);
            let outcome = run
                .solver
                .journal
                .record("The first weighted sum", || run.solver.maximize(&run.region, &sum))?;
            let x =
                outcome.point().ok_or_else(|| Halt::numerical("a weighted sum has no optimum"))?;
            if bulges(run, &a.x, &x, &b.x) {
                findings.points.insert(done + 1, Point::new(x, true));
            } else {
                done += 1;
            }
            findings.progress(done as f64 / findings.points.len() as f64);
        }
        // A sum parallel to an edge can stop inside it.
        let points = &mut findings.points;
        for i in (1..points.len().saturating_sub(1)).rev() {
            if !bulges(run, &points[i - 1].x, &points[i].x, &points[i + 1].x) {
                points.remove(i);
            }
        }
        let rates = points
            .windows(2)
            .map(|pair| normal(run, &pair[0].x, &pair[1].x))
            .map(|[lost, won]| lost / won);
        findings.search.trade_offs = rates.collect();
        Ok(())
    }
}
