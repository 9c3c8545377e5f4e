//! Says why a region is empty, in the user's own names, and what would help.

use super::keys;
use crate::lp::Solver;
use crate::model::{Diagnostic, Domain, Model, exact_text, list};
use crate::reduce::{Culprit, Reading, conflict, crisp_rows, region};
use crate::tolerance::LAST_DIGIT_SLACK;

const SECONDS: f64 = 4.0;

pub fn explain_empty_region(model: &Model) -> Vec<Diagnostic> {
    let solver = keys::solver(model);
    let budget = solver.seconds_left().min(SECONDS);
    let (alpha, reading) = (keys::ALPHA.number(model), keys::reading(model));
    solver.allow(budget);
    let (culprits, is_minimal) = conflict(&solver, model, &crisp_rows(model, alpha, reading));
    solver.allow(budget / 2.0);
    [describe(model, &culprits, is_minimal)]
        .into_iter()
        .chain(remedies(&solver, model, alpha, reading))
        .collect()
}

fn describe(model: &Model, culprits: &[Culprit], is_minimal: bool) -> Diagnostic {
    let mut words = Vec::new();
    let mut names = Vec::new();
    let mut place = None;
    for culprit in culprits {
        let (name, before, after) = match *culprit {
            Culprit::Constraint(i) => {
                place = place.or(model.constraints[i].origin.place);
                (&model.constraints[i].name, "", "")
            }
            Culprit::Bounds(j) if model.variables[j].domain == Domain::Binary => {
                (&model.variables[j].name, "0 ≤ ", " ≤ 1")
            }
            Culprit::Bounds(j) => (&model.variables[j].name, "", " ≥ 0"),
            Culprit::Whole(j) => (&model.variables[j].name, "", " being whole"),
        };
        words.push(format!("{before}{name}{after}"));
        names.push(name.clone());
    }
    let (message, hint) = match (words.as_slice(), is_minimal) {
        ([only], _) => (format!("{only} can never hold."), "Correct it or remove it."),
        (_, true) => (
            format!("These cannot hold together: {}.", list(&words, "and")),
            "Loosen or remove any one of them to end this conflict.",
        ),
        (_, false) => (
            format!("The conflict lies among these: {}.", list(&words, "and")),
            "The search for a smaller set was cut short, so some of them may be blameless.",
        ),
    };
    Diagnostic { names, ..Diagnostic::error(message, hint).at(place) }
}

fn remedies(solver: &Solver, model: &Model, alpha: f64, reading: Reading) -> Vec<Diagnostic> {
    let works = |alpha: f64, reading: Reading| {
        solver
            .any_point(&region(model, &crisp_rows(model, alpha, reading)))
            .ok()
            .map(|point| point.is_some())
    };
    let mut found = Vec::new();
    let is_fuzzy = model.constraint_numbers().any(|number| number.is_fuzzy());
    // A lower α widens the possible region, but narrows the necessary one.
    for (end, bound) in [(0.0, "or lower"), (1.0, "or higher")] {
        if is_fuzzy && works(end, reading) == Some(true) {
            let mut good = end;
            let mut bad = alpha;
            for _ in 0..20 {
                let middle = (good + bad) / 2.0;
                *if works(middle, reading) == Some(true) { &mut good } else { &mut bad } = middle;
            }
            let rounded = if end == 0.0 {
                (good * 1e3 + LAST_DIGIT_SLACK).floor()
            } else {
                (good * 1e3 - LAST_DIGIT_SLACK).ceil()
            } / 1e3;
            let rounded = if works(rounded, reading) == Some(true) { rounded } else { good };
            let hint = format!("Set alpha={} {bound}.", exact_text(rounded));
            found.push(
                Diagnostic::note("Another confidence level (α) would help.", hint)
                    .at(model.settings.place_of("alpha")),
            );
        }
    }
    if reading != Reading::Possible && works(alpha, Reading::Possible) == Some(true) {
        let note = Diagnostic::note(
            "A looser reading of the uncertain constraints would help.",
            "Set constraints=possible.",
        );
        found.push(note.at(model.settings.place_of("constraints")));
    }
    if found.is_empty() && model.has_uncertain_constraints() {
        found.extend(match works(0.0, Reading::Possible) {
            Some(true) => Some(Diagnostic::note(
                "A lower α and a looser reading would help together.",
                "Set alpha=0 and constraints=possible.",
            )),
            Some(false) => Some(Diagnostic::note(
                "Neither a lower α nor a looser reading would help.",
                "The constraints themselves must change.",
            )),
            None => None,
        });
    }
    found
}
