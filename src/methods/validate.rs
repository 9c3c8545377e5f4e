//! Checks a model's method and settings against the methods' declarations.

use super::{ALL, chosen, named};
use crate::frame::{About, Goals, Key, Kind, keys};
use crate::model::{
    Change, Diagnostic, Level, Model, Objective, Place, Remedy, Setting, Value, in_line_order,
    list, nearest,
};

/// Everything that can be said about a model without solving it, in line order.
/// `read` is what its reader said; an error there silences complaints about what is missing.
pub fn validate(model: &Model, read: &[Diagnostic]) -> Vec<Diagnostic> {
    let is_whole = !read.iter().any(Diagnostic::is_error);
    let mut found = [read, &model.check()].concat();
    let settings = &model.settings;
    if let Some(unknown) = settings.method.as_deref().filter(|name| named(name).is_none()) {
        let names: Vec<&str> = ALL.iter().map(|about| about.name).collect();
        let mut error = Diagnostic::error(
            format!("There is no method named {unknown}."),
            suggestion(unknown, &names),
        );
        if let Some(meant) = nearest(unknown, names.iter().copied()) {
            error = error
                .with_remedy(Remedy::new(format!("Use {meant}"), Change::SetMethod(meant.into())));
        }
        found.push(error.at(settings.origin.place));
        return in_line_order(found);
    }
    let about = chosen(model);
    for setting in &settings.values {
        match about.key(&setting.key) {
            Some(key) if is_whole || !matches!(key.kind, Kind::Objective) => {
                found.extend(check_value(key, setting, model))
            }
            _ if ALL.iter().any(|other| other.key(&setting.key).is_some()) => {}
            _ => found.push(unknown_key(about, setting)),
        }
    }
    if model.has_integers() && keys::SIMPLEX.word(model) == "minilp" {
        let error =
            Diagnostic::error("minilp cannot handle whole numbers.", "Use simplex=microlp.");
        found.push(error.at(settings.place_of("simplex")));
    }
    if is_whole && model.objectives.is_empty() {
        found.push(Diagnostic::error(
            "The problem has no objective.",
            "Add one, such as `maximize profit: 3 x + 2 y`.",
        ));
    }
    found.extend(model.objectives.iter().filter_map(|objective| check_direction(about, objective)));
    if !found.iter().any(Diagnostic::is_error) {
        found.extend(check_goals_are_read(about, model));
    }
    in_line_order(found)
}

fn check_goals_are_read(about: &About, model: &Model) -> Option<Diagnostic> {
    let goals = || model.objectives.iter().filter_map(|o| Some((&o.name, o.goal.as_ref()?)));
    let ranked = goals().find(|(_, goal)| goal.priority.is_some());
    let weighted = goals().find(|(_, goal)| goal.weight.is_some());
    let (ignored, (name, goal)) = match about.goals {
        Goals::Ignored => ("goals", goals().next()?),
        Goals::Ranked => return None,
        _ if ranked.is_some() => ("priorities", ranked?),
        Goals::Fuzzy { weighted: false } => ("weights", weighted?),
        _ => return None,
    };
    let has_two_levels = model.objectives.len() == 2
        && model.objectives.iter().all(|objective| objective.direction.is_some())
        && model.objective_at(Level::Leader).is_some();
    // Only one method reads priorities, and only the fuzzy ones read limits.
    let reader = named(if ranked.is_some() {
        "goal"
    } else if goals().any(|(_, goal)| goal.limit.is_some()) {
        "fuzzy-goal"
    } else if has_two_levels {
        "bilevel"
    } else {
        "goal"
    })?;
    let warning = Diagnostic::warning(
        format!("The method “{}” ignores the {ignored}.", about.label),
        format!("“{}” uses them. In the text, that is `solve {}`.", reader.label, reader.name),
    );
    let remedy =
        Remedy::new(format!("Use “{}”", reader.label), Change::SetMethod(reader.name.into()));
    Some(warning.at(goal.origin.place).about(name).with_remedy(remedy))
}

fn suggestion(word: &str, known: &[&str]) -> String {
    match nearest(word, known.iter().copied()) {
        Some(meant) => format!("Did you mean {meant}?"),
        None => format!("Use {}.", list(known, "or")),
    }
}

fn unknown_key(about: &About, setting: &Setting) -> Diagnostic {
    let own: Vec<&str> = about.all_keys().map(|key| key.name).collect();
    let any = ALL.iter().flat_map(|other| other.keys).map(|key| key.name);
    let meant = nearest(&setting.key, own.iter().copied().chain(any));
    let hint = suggestion(&setting.key, &meant.map_or(own, |meant| vec![meant]));
    let mut error = Diagnostic::error(format!("There is no setting named {}.", setting.key), hint);
    if let (Some(meant), Some(from)) = (meant, setting.origin.place) {
        let to = Place::new(from.line, from.column + setting.key.chars().count());
        let change = Change::Replace { from, to, text: meant.into() };
        error = error.with_remedy(Remedy::new(format!("Use {meant}"), change));
    }
    error.at(setting.origin.place)
}

fn check_value(key: &Key, setting: &Setting, model: &Model) -> Option<Diagnostic> {
    if key.accepts(&setting.value, model) {
        return None;
    }
    let hint = match (key.kind, &setting.value) {
        (Kind::Choice(choices), Value::Word(word)) => {
            suggestion(word, &choices.iter().map(|c| c.0).collect::<Vec<_>>())
        }
        (Kind::Objective, Value::Word(word)) => {
            suggestion(word, &model.objectives.iter().map(|o| o.name.as_str()).collect::<Vec<_>>())
        }
        _ => key.help.into(),
    };
    Some(
        Diagnostic::error(format!("{} must be {}.", key.name, key.values_text()), hint)
            .at(setting.origin.place),
    )
}

fn check_direction(about: &About, objective: &Objective) -> Option<Diagnostic> {
    let (name, method) = (&objective.name, "this method");
    let Some(direction) = objective.direction else {
        let hint = format!(
            "Write `maximize {name}: …` or `minimize {name}: …`, or use “Goal programming” (`solve goal`)."
        );
        let error =
            Diagnostic::error(format!("{name} has no direction, and {method} needs one."), hint);
        return about.needs_directions().then(|| error.at(objective.origin.place).about(name));
    };
    let goal = objective.goal.as_ref().filter(|_| matches!(about.goals, Goals::Fuzzy { .. }))?;
    let (sign, target) = (direction.sign(), goal.target.interval());
    let (relation, aspiration, side) =
        if sign > 0.0 { (">=", target.low, "below") } else { ("<=", target.high, "above") };
    let error = if goal.target.direction() != Some(direction) {
        let hint = format!(
            "For {method}, give it the relation `{relation}` and one number as its target."
        );
        Diagnostic::error(format!("The goal on {name} does not follow its direction."), hint)
    } else if goal.limit.is_some_and(|limit| sign * limit > sign * aspiration) {
        let hint = format!(
            "The limit is the worst value that you would accept, so put it {side} the target."
        );
        Diagnostic::error(format!("The limit of {name} is better than its target."), hint)
    } else {
        return None;
    };
    Some(error.at(goal.origin.place).about(name))
}
