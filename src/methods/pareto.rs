//! `pareto`: the ε-constraint method of Nayak and Ojha, "Generating Pareto Optimal Solutions of
//! Multi-Objective LFPP with Interval Coefficients Using ε-Constraint Method".
//!
//! ```text
//! max f_primary(x)   subject to   fₖ(x) ≥ εₖ for every other k
//! ```

use crate::frame::keys::DEFAULT_CELLS;
use crate::frame::{
    About, Figure, Findings, Goals, Halt, Key, Kind, Plan, Point, Pricing, Run, balanced, keys,
    sort_rows, spans,
};
use crate::lp::{Affine, Program, lattice};
use crate::model::{Change, Diagnostic, Interval, Model, Remedy, limits};
use crate::report::{Solution, figure};
use crate::search::grid::{Grid, Sweep};
use crate::sorting;
use crate::tolerance::ROUNDING;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

const PRIMARY: Key = Key::new(
    "primary",
    "Optimise first",
    Kind::Objective,
    "This objective is optimised while the others are held at levels.",
);
const POINTS: Key = Key::new(
    "points",
    "Levels of each other objective",
    Kind::Number { default: None, low: 2.0, high: limits::GRID_CELLS as f64, whole: true },
    "Evenly spaced, ends included: 21 for two objectives unless you set it, fewer for more.",
)
.when(has_no_epsilons);
const EPSILONS: Key = Key::new(
    "epsilons",
    "Your own levels (ε)",
    Kind::List,
    "Levels for the other objective, in place of evenly spaced ones.",
)
.when(|model| model.objectives.len() == 2 || !has_no_epsilons(model));
const PREFER: Key = Key::new(
    "prefer",
    "Prefer the row that is",
    Kind::Choice(&[
        ("balanced", "most balanced"),
        ("closest", "closest in its values (Nayak & Ojha)"),
    ]),
    "The largest smallest achievement, or the least spread between the objectives' values.",
);

pub const ABOUT: About = About {
    name: "pareto",
    label: "Pareto table (Nayak & Ojha)",
    advice: "Lists the efficient trade-offs. Use it to see the choices before you set any target.",
    score_name: "",
    figure: Figure::Case,
    goals: Goals::Ignored,
    keys: &[keys::CASE, PRIMARY, POINTS, keys::RANGE.when(has_no_epsilons), PREFER, EPSILONS],
};

fn has_no_epsilons(model: &Model) -> bool {
    model.settings.get("epsilons").is_none()
}

struct Pareto {
    primary: usize,
    others: Vec<usize>,
    epsilons: Option<Vec<f64>>,
    /// `None` where the default grid would be too large.
    points: Option<usize>,
}

pub fn plan(run: &Run) -> Result<Box<dyn Plan>, Halt> {
    let model = run.model;
    let primary = PRIMARY.objective(model);
    let others: Vec<usize> = (0..run.gains.len()).filter(|k| *k != primary).collect();
    let refuse = |key: &str, message: String, hint: &str| {
        Err(Halt::invalid(Diagnostic::error(message, hint).at(model.settings.place_of(key))))
    };
    let too_many =
        format!("The grid would have more than the limit of {} cells.", limits::GRID_CELLS);

    let epsilons = EPSILONS.list(model);
    match &epsilons {
        Some(_) if others.len() != 1 => {
            return refuse(
                "epsilons",
                "epsilons needs exactly two objectives.".into(),
                "Use points instead.",
            );
        }
        Some(levels) if levels.len() > limits::GRID_CELLS => {
            return refuse("epsilons", too_many, "Give fewer levels.");
        }
        _ => {}
    }
    let points = keys::levels_each(model) as f64;
    let fits =
        others.len() < 2 || (points + 1.0).powi(others.len() as i32) <= limits::GRID_CELLS as f64;
    if !fits && POINTS.optional_number(model).is_some() {
        return refuse("points", too_many, "Lower points, or leave it out.");
    }
    Ok(Box::new(Pareto { primary, others, epsilons, points: fits.then_some(points as usize) }))
}

impl Plan for Pareto {
    fn search(&self, run: &Run, findings: &mut Findings) -> Result<(), Halt> {
        let Some(last) = self.others.last() else {
            findings.points = run.payoff()?;
            return Ok(());
        };
        let mut sweep = Sweep::new(run, self.primary, *last);
        let payoff = if self.others.len() == 1 { sweep.payoff_of_two() } else { run.payoff() };
        findings.payoff = match payoff {
            // Given levels may bound what is unbounded without them.
            Err(Halt::Unbounded(_)) if self.epsilons.is_some() => Vec::new(),
            payoff => payoff?,
        };
        let mut grid = Grid::new(run, self.primary, &self.others, findings.payoff.clone());
        match (&self.epsilons, self.points) {
            (Some(epsilons), _) => self.at_epsilons(run, &mut grid, sweep, epsilons, findings)?,
            (None, Some(points)) => {
                let spans = spans::chosen(run, &findings.payoff, &self.others)?;
                let levels: Vec<Vec<f64>> =
                    spans.into_iter().map(|span| spaced(span, points)).collect();
                grid.walk(sweep, &levels, findings, |_, point, is_new| {
                    is_new.then(|| point.clone())
                })?;
            }
            (None, None) => self.sample(run, &mut grid, findings)?,
        }
        if run.region.has_integers()
            && self.epsilons.is_none()
            && !self.has_every_point(run, findings)
        {
            let note = Diagnostic::note(
                "With whole numbers, efficient points may lie between these rows.",
                "“Whole front” finds them. In the text, that is `solve front`.",
            );
            let remedy = Remedy::new("Find the whole front", Change::SetMethod("front".into()));
            findings.diagnostics.push(note.with_remedy(remedy));
        }
        grid.report_skipped(findings)
    }

    fn pricing(&self, run: &Run, region: &Program, _: usize, x: &[f64]) -> Pricing {
        Pricing::on_front(run, region, self.primary, x)
    }

    fn arrange(&self, run: &Run, solutions: &mut Vec<Solution>) -> Option<usize> {
        match &self.epsilons {
            Some(epsilons) => {
                let at =
                    |epsilon: &f64| solutions.iter().find(|s| s.epsilon == Some(*epsilon)).cloned();
                *solutions = epsilons.iter().filter_map(at).collect();
            }
            None => sort_rows(run, self.primary, true, solutions),
        }
        if PREFER.word(run.model) == "balanced" {
            return balanced(run, solutions);
        }
        let spread = |solution: &Solution| {
            Interval::hull(solution.objectives.iter().map(|f| f.value)).width()
        };
        let least = Interval::hull(solutions.iter().map(spread)).low;
        solutions.iter().position(|solution| spread(solution) <= least * (1.0 + ROUNDING))
    }
}

impl Pareto {
    /// Whether the pay-off rows are one point, or the levels lie closer than the steps of the other objective.
    fn has_every_point(&self, run: &Run, findings: &Findings) -> bool {
        let payoff = &findings.payoff;
        if payoff.iter().all(|row| run.are_alike(&row.x, &payoff[0].x)) {
            return true;
        }
        let ([other], Some(points)) = (self.others.as_slice(), self.points) else { return false };
        let Some(form) = run.gains[*other].as_linear() else { return false };
        let is_whole = form.terms().iter().all(|(j, _)| run.region.columns[*j].whole);
        let step = lattice::common_step(form.terms().iter().map(|term| term.1)).unwrap_or(0.0);
        let spacing = spans::front(run, payoff, *other).width() / (points - 1) as f64;
        is_whole && keys::RANGE.word(run.model) == "front" && spacing <= step
    }

    fn at_epsilons(
        &self,
        run: &Run,
        grid: &mut Grid,
        sweep: Sweep,
        epsilons: &[f64],
        findings: &mut Findings,
    ) -> Result<(), Halt> {
        let (other, sign) = (self.others[0], run.sign(self.others[0]));
        let mut levels: Vec<f64> = epsilons.iter().map(|epsilon| sign * epsilon).collect();
        sorting::sort_by(&mut levels, f64::total_cmp);
        levels.dedup();
        let row = |cell: &[f64], point: &Point, _: bool| {
            Some(Point { epsilon: Some(sign * cell[0]), ..point.clone() })
        };
        grid.walk(sweep, &[levels.clone()], findings, row)?;
        let missed = levels.len() - findings.points.len() - grid.skipped();
        if missed == 0 {
            return Ok(());
        }
        let (name, best) = (run.name(other), sign * run.supremum(&run.gains[other])?);
        let message =
            format!("{name} cannot reach {missed} of the {} levels in epsilons.", levels.len());
        let hint = format!("Its best value is {}.", figure(best));
        let place = run.model.settings.place_of("epsilons");
        if missed == levels.len() {
            return Err(Halt::infeasible(Diagnostic::error(message, hint).at(place)));
        }
        findings.diagnostics.push(Diagnostic::warning(message, hint).at(place));
        Ok(())
    }

    /// Draws each cell's levels from a blend of pay-off rows, since nearly all of a coarse grid
    /// in so many dimensions is infeasible.
    fn sample(&self, run: &Run, grid: &mut Grid, findings: &mut Findings) -> Result<(), Halt> {
        findings.diagnostics.push(Diagnostic::note(
            format!("With {} objectives a full grid is too large, so a seeded sample of {DEFAULT_CELLS} cells was solved.", run.gains.len()),
            "Every row is efficient, but the table covers the front only thinly.",
        ));
        let payoff = findings.payoff.clone();
        findings.points.extend(payoff.iter().filter(|row| row.is_settled).cloned());
        let mut random = ChaCha8Rng::seed_from_u64(1);
        for cell in 0..DEFAULT_CELLS {
            let weights: Vec<f64> =
                payoff.iter().map(|_| (f64::from(random.next_u32()) + 1.0).powi(4)).collect();
            let total: f64 = weights.iter().sum();
            let blend = Affine::new(weights.iter().map(|weight| weight / total).enumerate(), 0.0);
            let column = |j: usize| payoff.iter().map(|row| row.x[j]).collect::<Vec<f64>>();
            let x: Vec<f64> = (0..run.region.columns.len()).map(|j| blend.at(&column(j))).collect();
            let levels: Vec<f64> = self.others.iter().map(|k| run.gains[*k].value(&x)).collect();
            findings.points.extend(grid.solve_alone(&levels)?);
            findings.progress(cell as f64 / DEFAULT_CELLS as f64);
        }
        Ok(())
    }
}

fn spaced(span: Interval, points: usize) -> Vec<f64> {
    let share = |i: usize| i as f64 / (points - 1) as f64;
    (0..points).map(|i| span.low * (1.0 - share(i)) + span.high * share(i)).collect()
}
