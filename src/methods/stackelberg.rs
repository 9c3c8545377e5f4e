//! `stackelberg`: the leader's true optimum, given that the follower then does its own best.
//!
//! ```text
//! max F(x, y)   subject to   the leader's own constraints,   y ∈ argmax { f(x, y) : the other constraints }
//! ```
//!
//! The follower's ties go the leader's way.

use super::bilevel;
use crate::frame::{About, Figure, Findings, Goals, Halt, Plan, Pricing, Run, keys};
use crate::linking::require_every_solver;
use crate::lp::{Optimum, Program};
use crate::model::{Diagnostic, Domain, list};
use crate::reduce::{Sign, sign_on};
use crate::report::{Solution, Standpoint, figure, point_text};
use crate::search::complementarity::{Search, Verdict};
use crate::search::follower::Follower;

/// The most that the points beside the answer may take.
const STANDPOINT_SECONDS: f64 = 2.0;

pub const ABOUT: About = About {
    name: "stackelberg",
    label: "Leader's optimum (Stackelberg)",
    advice: "Finds the leader's best decision, given that the follower then does what is best for itself.",
    score_name: "Leader's figure",
    figure: Figure::Case,
    goals: Goals::Ignored,
    keys: &[keys::CASE],
};

struct Stackelberg {
    leader: usize,
}

pub fn plan(run: &Run) -> Result<Box<dyn Plan>, Halt> {
    let leader = run.leader()?;
    let variables = run.model.variables.iter();
    let whole: Vec<&String> =
        variables.filter(|v| !v.led && v.domain != Domain::Real).map(|v| &v.name).collect();
    if !whole.is_empty() {
        let error = Diagnostic::error(
            "This method needs the follower's variables to be real numbers.",
            format!("Let {} be real, or have the leader control it.", list(&whole, "and")),
        );
        let error = whole.iter().fold(error, |error, name| error.about(name));
        return Err(Halt::invalid(error.at(run.model.settings.origin.place)));
    }
    Ok(Box::new(Stackelberg { leader }))
}

impl Plan for Stackelberg {
    fn search(&self, run: &Run, findings: &mut Findings) -> Result<(), Halt> {
        let follower = Follower::new(run, self.leader);
        self.check_denominator(run, &follower)?;
        require_every_solver()?;
        let Verdict { best, approached } =
            Search::new(run, self.leader, &follower).run(findings)?;
        if let Some(limit) = approached {
            let name = run.name(self.leader);
            let fault = match run.sign(self.leader) * limit {
                f64::INFINITY => format!("The leader's {name} can rise without limit"),
                f64::NEG_INFINITY => format!("The leader's {name} can fall without limit"),
                limit => {
                    format!("The leader's {name} approaches {} but never reaches it", figure(limit))
                }
            };
            let error = Diagnostic::error(
                format!("{fault}, even with the follower at its best."),
                "Add a constraint that bounds the variables.",
            );
            return Err(Halt::unbounded(run.about_objective(self.leader, error)));
        }
        match best {
            Some(_) => Ok(()),
            None => Err(self.why_no_reply(run, &follower)?),
        }
    }

    fn conclude(&self, run: &Run, findings: &mut Findings) {
        let mut points = vec![(
            "Stackelberg point".into(),
            findings.points.first().map(|point| point.x.clone()),
        )];
        points.push(("Compromise".into(), compromise(run)));
        for (k, level) in [(self.leader, "Leader"), (1 - self.leader, "Follower")] {
            let best = run.solver.journal.omit(|| run.payoff_row(k));
            points.push((format!("{level}'s own best"), best.ok().map(|row| row.x)));
        }
        for (name, x) in points {
            if let Some(x) = x.filter(|x| run.allows(x)) {
                findings.search.standpoints.push(Standpoint {
                    name,
                    objectives: run.figures(&x),
                    x,
                });
            }
        }
    }

    fn appraise(&self, _: &Run, solution: &mut Solution) {
        solution.score = Some(solution.objectives[self.leader].value);
    }

    fn seeks_efficiency(&self) -> bool {
        false
    }

    fn pricing(&self, _: &Run, _: &Program, _: usize, _: &[f64]) -> Pricing {
        Pricing::BySearch
    }
}

impl Stackelberg {
    /// The follower looks beyond the leader's own constraints, so its ratio must have a value there too.
    fn check_denominator(&self, run: &Run, follower: &Follower) -> Result<(), Halt> {
        let (k, denominator) = (1 - self.leader, &run.cuts[1 - self.leader].denominator);
        let Sign::Changes(x) =
            sign_on(&run.solver, &follower.region, &denominator.low, &denominator.high)?
        else {
            return Ok(());
        };
        let names: Vec<&str> = run.model.variables.iter().map(|v| v.name.as_str()).collect();
        let error = Diagnostic::error(
            format!(
                "The denominator of {} can change sign among the follower's choices, near {}.",
                run.name(k),
                point_text(&names, &x)
            ),
            "The constraint that prevents it must bind the follower too, so the leader cannot own it.",
        );
        Err(Halt::invalid(run.about_objective(k, error)))
    }

    fn why_no_reply(&self, run: &Run, follower: &Follower) -> Result<Halt, Halt> {
        let k = 1 - self.leader;
        if let Optimum::Infinite | Optimum::Approached(_) = follower.best(&run.any_point()?)? {
            let error = Diagnostic::error(
                format!("The follower has no best reply: it can always improve {}.", run.name(k)),
                "Bound the follower's variables by a constraint that the leader does not own.",
            );
            return Ok(Halt::unbounded(run.about_objective(k, error)));
        }
        let owned: Vec<_> = run.model.constraints.iter().filter(|row| row.owned).collect();
        let Some(first) = owned.first() else {
            return Ok(Halt::numerical("no reply could be shown to be the follower's best"));
        };
        let names: Vec<&String> = owned.iter().map(|row| &row.name).collect();
        let error = Diagnostic::error(
            format!(
                "Whatever the leader decides, the follower's best reply breaks {}.",
                list(&names, "or")
            ),
            "Loosen the leader's own constraints, or let them bind the follower too.",
        );
        Ok(Halt::infeasible(
            names.iter().fold(error, |error, name| error.about(name)).at(first.origin.place),
        ))
    }
}

/// The answer of Chakraborti and Biswas's method.
fn compromise(run: &Run) -> Option<Vec<f64>> {
    let other = Run::new(run.model, &bilevel::ABOUT).ok()?;
    other.solver.allow(run.solver.seconds_left().min(STANDPOINT_SECONDS));
    let mut findings = Findings::new(None);
    bilevel::plan(&other).ok()?.search(&other, &mut findings).ok()?;
    findings.points.pop().map(|point| point.x)
}
