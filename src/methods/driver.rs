//! Runs a method and turns its findings into a report. Every point is checked here.

use super::{chosen, plan, validate};
use crate::frame::{Figure, Findings, Halt, Plan, Point, Run, explain_empty_region, keys};
use crate::lp::Trouble;
use crate::model::{Diagnostic, Model, Severity, exact_text, list};
use crate::reduce::{Case, Efficiency, test_efficiency};
use crate::report::{Heading, Judged, Report, Solution, Status, point_text};
use std::ops::ControlFlow;

/// Time for the ranges and the efficiency test, however little the search has left.
const GRACE_SECONDS: f64 = 3.0;

pub struct Progress<'a> {
    /// From 0 to 1.
    pub fraction: f64,
    /// The report as it would stand if the search stopped now.
    pub so_far: Report,
    pub run: &'a Run<'a>,
}

/// Hears of progress a few times a second, and may stop the search.
pub type Watcher<'a> = dyn Fn(Progress) -> ControlFlow<()> + 'a;

pub struct Solved<'a> {
    pub report: Report,
    /// The crisp problem, if the model got that far.
    pub run: Option<Run<'a>>,
}

/// `read` is what the model's reader said. With `keep_journal`, the run remembers its programs.
pub fn solve<'a>(
    model: &'a Model,
    read: &[Diagnostic],
    keep_journal: bool,
    watcher: Option<&Watcher>,
) -> Solved<'a> {
    let mut report = blank_report(model, read);
    let Some(run) = begin(model, &mut report) else { return Solved { report, run: None } };
    if keep_journal {
        run.solver.journal.keep();
    }
    report.diagnostics.extend(left_out_note(&run));
    let ending = plan(&run).and_then(|plan| search(&run, plan.as_ref(), &mut report, watcher));
    if !matches!(ending, Err(Halt::EmptyRegion)) {
        add_ranges(&run, &mut report);
    }
    conclude(&mut report, model, ending);
    Solved { report, run: Some(run) }
}

/// A report on a point of the caller's own, feasible or not, by the method's own yardstick.
pub fn appraise<'a>(model: &'a Model, read: &[Diagnostic], x: &[f64]) -> Solved<'a> {
    let mut report = blank_report(model, read);
    let Some(run) = begin(model, &mut report) else { return Solved { report, run: None } };
    if let Some((name, _)) = run.vanishing.iter().find(|(_, form)| form.at(x) == 0.0) {
        let error = Diagnostic::error(
            format!("The denominator of {name} is 0 at this point, so the ratio has no value."),
            "Choose a point where it is not.",
        );
        conclude(&mut report, model, Err(Halt::infeasible(error.about(name))));
        return Solved { report, run: Some(run) };
    }
    // Without its targets the method has no score, but the rest can still be said.
    let plan = plan(&run).ok();
    let mut solution = describe(&run, plan.as_deref(), &Point::new(x.to_vec(), false));
    if run.allows(x) {
        judge_efficiency(&run, &mut solution);
    }
    report.solutions = vec![solution];
    report.preferred = Some(0);
    add_ranges(&run, &mut report);
    conclude(&mut report, model, Ok(()));
    Solved { report, run: Some(run) }
}

/// The crisp problem, unless the report has an error or gets one on the way.
fn begin<'a>(model: &'a Model, report: &mut Report) -> Option<Run<'a>> {
    if report.diagnostics.iter().any(Diagnostic::is_error) {
        return None;
    }
    match Run::new(model, chosen(model)) {
        Ok(run) => Some(run),
        Err(halt) => {
            conclude(report, model, Err(halt));
            None
        }
    }
}

fn left_out_note(run: &Run) -> Option<Diagnostic> {
    let names = &run.vanishing_names();
    let subject = if names.len() > 1 { "denominators" } else { "denominator" };
    let note = Diagnostic::note(
        format!("The {subject} of {} can be 0, where a ratio has no value.", list(names, "and")),
        "Those points are left out. Among equally good points, the denominator is the largest, or 1 if there is no largest.",
    );
    (!names.is_empty()).then(|| names.iter().fold(note, |note, name| note.about(name)))
}

fn blank_report(model: &Model, read: &[Diagnostic]) -> Report {
    let about = chosen(model);
    let headings = model.objectives.iter().map(|o| Heading {
        name: o.name.clone(),
        direction: o.direction,
        range: None,
    });
    Report {
        method: about.name.into(),
        score_name: about.score_name.into(),
        variables: model.variables.iter().map(|v| v.name.clone()).collect(),
        objectives: headings.collect(),
        judged: model.has_uncertain_objectives().then(|| judged(model, about.figure)),
        ..Report::invalid(validate(model, read))
    }
}

fn judged(model: &Model, figure: Figure) -> Judged {
    match (figure, keys::case(model)) {
        (Figure::BothEnds, _) => Judged::Interval,
        (Figure::Optimistic, _) | (Figure::Case, Case::Best) => Judged::Best,
        (Figure::Case, Case::Worst) => Judged::Worst,
        (Figure::Case, Case::Mid) => Judged::Mid,
        (Figure::Case, Case::Fixed { upper_numerator, upper_denominator }) => {
            Judged::Quotient { upper_numerator, upper_denominator }
        }
    }
}

fn search(
    run: &Run,
    plan: &dyn Plan,
    report: &mut Report,
    watcher: Option<&Watcher>,
) -> Result<(), Halt> {
    let blank = Report { status: Status::Stopped, ..report.clone() };
    let publish = |fraction: f64, findings: &Findings| {
        let mut so_far = blank.clone();
        fill(run, plan, findings, &mut so_far);
        if watcher.is_some_and(|watch| watch(Progress { fraction, so_far, run }).is_break()) {
            run.solver.allow(0.0);
        }
    };
    let mut findings = Findings::new(if watcher.is_some() { Some(&publish) } else { None });
    let mut ending = plan.search(run, &mut findings);
    match &mut ending {
        Ok(()) if run.solver.clock.ran_out() => ending = Err(Trouble::OutOfTime(None).into()),
        Ok(()) => ending = drop_approached(run, &mut findings),
        Err(Halt::Trouble(Trouble::OutOfTime(incumbent))) => {
            let incumbent = incumbent.take().filter(|_| findings.points.is_empty());
            findings.points.extend(incumbent.map(|x| Point::new(x, false)));
        }
        Err(_) => findings.points.clear(),
    }
    run.solver.allow(run.solver.seconds_left().max(GRACE_SECONDS));
    if ending.is_ok() {
        plan.conclude(run, &mut findings);
    }
    if !fill(run, plan, &findings, report) && ending.is_ok() {
        report.solutions.clear();
        report.preferred = None;
        return Err(Halt::numerical("a solution failed the check against the constraints"));
    }
    for solution in report.solutions.iter_mut().filter(|solution| solution.efficient.is_none()) {
        judge_efficiency(run, solution);
    }
    if let Some(better) =
        report.preferred_solution().and_then(|solution| solution.dominated_by.as_ref())
    {
        let hint = format!("The better point is {}.", point_text(&report.variables, better));
        report.diagnostics.push(if plan.seeks_efficiency() { Diagnostic::warning("This solution is dominated: another is as good in every objective and better in one.", hint) } else { Diagnostic::note("By cooperating, one side could gain at no cost to the other.", hint)
        });
    }
    ending
}

/// A point that stands on a floor would be better still with its denominator nearer to 0.
fn drop_approached(run: &Run, findings: &mut Findings) -> Result<(), Halt> {
    let count = findings.points.len();
    findings.points.retain(|point| !run.region.is_on_floor(&point.x));
    if findings.points.len() == count {
        return Ok(());
    }
    if findings.points.is_empty() {
        findings.diagnostics.clear();
        return Err(Halt::unbounded(run.tends_to_zero("The best is approached but never reached")));
    }
    let warning = run.tends_to_zero("Some rows are left out, since they are only approached");
    findings.diagnostics.push(Diagnostic { severity: Severity::Warning, ..warning });
    Ok(())
}

/// Copies the feasible findings into the report, and says whether all of them were.
fn fill(run: &Run, plan: &dyn Plan, findings: &Findings, report: &mut Report) -> bool {
    let checked = |points: &[Point], plan: Option<&dyn Plan>| -> Vec<Solution> {
        let feasible = points.iter().filter(|point| run.allows(&point.x));
        feasible.map(|point| describe(run, plan, point)).collect()
    };
    report.solutions = checked(&findings.points, Some(plan));
    report.payoff = checked(&findings.payoff, None);
    let is_sound = report.solutions.len() + report.payoff.len()
        == findings.points.len() + findings.payoff.len();
    report.preferred = plan.arrange(run, &mut report.solutions);
    report.search = findings.search.clone();
    if let (Some(bound), Some(ceiling)) = (&mut report.search.bound, findings.ceiling) {
        *bound = ceiling - *bound;
    }
    report.diagnostics.extend_from_slice(&findings.diagnostics);
    is_sound
}

fn describe(run: &Run, plan: Option<&dyn Plan>, point: &Point) -> Solution {
    let x = point.x[..run.region.columns.len()].to_vec();
    let efficient = point.is_settled.then_some(true);
    let mut solution = Solution {
        objectives: run.figures(&x),
        x,
        efficient,
        epsilon: point.epsilon,
        ..Solution::default()
    };
    if let Some(plan) = plan {
        plan.appraise(run, &mut solution);
    }
    solution
}

fn judge_efficiency(run: &Run, solution: &mut Solution) {
    match test_efficiency(&run.solver, &run.region, &run.criteria, &solution.x) {
        Ok(Efficiency::Efficient) => solution.efficient = Some(true),
        Ok(Efficiency::DominatedBy(better)) => {
            solution.efficient = Some(false);
            solution.dominated_by = Some(better);
        }
        Err(_) => {}
    }
}

fn add_ranges(run: &Run, report: &mut Report) {
    if run.region.has_integers() {
        // A worst whole point can be far harder to prove than the answer was.
        run.solver.allow(GRACE_SECONDS);
    }
    for (k, heading) in report.objectives.iter_mut().enumerate() {
        heading.range = run.range(k).ok();
        let goals = report.solutions.iter_mut().flat_map(|solution| &mut solution.goals);
        for goal in goals.filter(|goal| goal.name == heading.name) {
            goal.range = heading.range.map(|r| r.interval());
        }
        if heading.range.is_none() && !report.solutions.is_empty() {
            let message = format!("The range of {} could not be worked out.", heading.name);
            report
                .diagnostics
                .push(Diagnostic::note(message, "The solutions do not depend on it."));
        }
    }
}

fn conclude(report: &mut Report, model: &Model, ending: Result<(), Halt>) {
    let (status, said) = match ending {
        Ok(()) => (Status::Solved, Vec::new()),
        Err(Halt::EmptyRegion) => (Status::Infeasible, explain_empty_region(model)),
        Err(Halt::Infeasible(why)) => (Status::Infeasible, vec![*why]),
        Err(Halt::Unbounded(why)) => (Status::Unbounded, vec![*why]),
        Err(Halt::Invalid(why)) => (Status::Invalid, vec![*why]),
        Err(Halt::Trouble(Trouble::OutOfTime(_))) => {
            let hint = format!(
                "The limit is seconds={}; raise it to let the search go on.",
                exact_text(keys::SECONDS.number(model))
            );
            (
                Status::Stopped,
                vec![Diagnostic::warning(
                    "The search was stopped before it ended, so a better answer may exist.",
                    hint,
                )],
            )
        }
        Err(Halt::Trouble(Trouble::Numerical(why))) => {
            let hint = "Choose units that bring the coefficients of each row closer together.";
            (Status::Failed, vec![Diagnostic::error(format!("Numerical trouble: {why}."), hint)])
        }
    };
    report.status = status;
    report.diagnostics.extend(said);
}
