//! The fields of a goal: its relation, target, limit, weight and priority.

use super::cells::{GOAL, Named};
use crate::app::reactive::{fixed, live};
use crate::app::state::Work;
use crate::app::widgets::{Field, choice, plain_number};
use leptos::prelude::*;
use ratiolab::unstable::formats::table::typed_number;
use ratiolab::unstable::frame::Goals;
use ratiolab::unstable::methods::chosen;
use ratiolab::unstable::model::{Diagnostic, Direction, Goal, Model, Number, Target, exact_text};

/// An objective or a variable, as something that can have a goal.
#[derive(Clone, Copy)]
pub struct Holder(pub Named);

impl Holder {
    pub fn goal(self, model: &Model) -> Option<&Goal> {
        match self.0 {
            Named::Objective(k) => model.objectives.get(k)?.goal.as_ref(),
            Named::Variable(j) => model.variables.get(j)?.goal.as_ref(),
            Named::Constraint(_) => None,
        }
    }

    fn slot(self, model: &mut Model) -> &mut Option<Goal> {
        match self.0 {
            Named::Objective(k) => &mut model.objectives[k].goal,
            Named::Variable(j) | Named::Constraint(j) => &mut model.variables[j].goal,
        }
    }

    fn aim(self, model: &mut Model, target: Option<Target>) {
        match (target, self.0) {
            (None, Named::Objective(k)) => model.remove_goal(k),
            (None, Named::Variable(j) | Named::Constraint(j)) => model.remove_variable_goal(j),
            (Some(target), named) => {
                self.slot(model).get_or_insert(Goal::new(target)).target = target;
                // In goal programming the relation is the direction.
                if let Named::Objective(k) = named
                    && (chosen(model).goals == Goals::Ranked
                        || model.objectives[k].direction.is_none())
                {
                    model.objectives[k].direction = target.direction();
                }
            }
        }
    }

    pub fn relation(self, work: Work) -> AnyView {
        let target = move || work.with_model(|model| self.goal(model).map(|goal| goal.target));
        let chosen = live(move || match target() {
            None => 0,
            Some(Target::AtLeast(_)) => 1,
            Some(Target::AtMost(_)) => 2,
            Some(Target::Equal(_)) => 3,
            Some(Target::Within(..)) => 4,
        });
        let pick = move |at: usize| {
            let (low, high) = match untrack(target) {
                Some(Target::AtLeast(t) | Target::AtMost(t) | Target::Equal(t)) => (t, t),
                Some(Target::Within(low, high)) => (low, high),
                None => (0.0, 0.0),
            };
            let targets = [
                Target::AtLeast(low),
                Target::AtMost(high),
                Target::Equal(low),
                Target::Within(low, high),
            ];
            work.rearrange(|model| self.aim(model, at.checked_sub(1).map(|at| targets[at])));
        };
        choice(
            self.0.label(work, "Goal relation of"),
            Signal::stored(["—", "≥", "≤", "=", "in"].map(String::from).into()),
            chosen,
            pick,
        )
    }

    pub fn target(self, work: Work) -> AnyView {
        let label = self.0.label(work, "Target of");
        let value =
            live(move || match work.with_model(|model| self.goal(model).map(|goal| goal.target)) {
                Some(Target::AtLeast(t) | Target::AtMost(t) | Target::Equal(t)) => exact_text(t),
                Some(Target::Within(low, high)) => Number::Interval([low, high]).to_string(),
                None => String::new(),
            });
        let commit = move |text: &str| {
            let (old, direction, keeps_more) =
                untrack(|| work.with_model(|model| self.describe(model)));
            let target = match (text.trim().is_empty(), typed_number(text)?) {
                // Clearing the field on the way to a new number must not take the weight with it.
                (true, _) if keeps_more => {
                    return Err(Diagnostic::error(
                        "The target is empty.",
                        "Type one, or choose — to drop the goal.",
                    ));
                }
                (true, _) => None,
                (_, Number::Interval([low, high])) => Some(Target::Within(low, high)),
                (_, Number::Crisp(t)) => Some(match (old, direction) {
                    (Some(Target::Equal(_)), _) | (Some(Target::Within(..)), None) => {
                        Target::Equal(t)
                    }
                    (Some(Target::AtMost(_)), _)
                    | (None | Some(Target::Within(..)), Some(Direction::Minimize)) => {
                        Target::AtMost(t)
                    }
                    _ => Target::AtLeast(t),
                }),
                _ => {
                    return Err(Diagnostic::error(
                        "A target cannot be a fuzzy number.",
                        "Give a number, or an interval such as [2, 3].",
                    ));
                }
            };
            work.edit(&label.get_untracked(), |model| self.aim(model, target));
            Ok(())
        };
        let hint = live(move || match work.with_model(|model| chosen(model).goals) {
            Goals::Intervals => "[low, high]".into(),
            Goals::Ranked => "none".into(),
            _ => "best".into(),
        });
        Field::new(label, value, commit)
            .class("number target")
            .placeholder(hint)
            .column(GOAL - 1)
            .view(work)
    }

    /// The target, the direction, and whether the goal says more than a target alone would.
    fn describe(self, model: &Model) -> (Option<Target>, Option<Direction>, bool) {
        let direction =
            if let Named::Objective(k) = self.0 { model.objectives[k].direction } else { None };
        let says_more =
            |goal: &Goal| *goal != Goal::new(goal.target) || chosen(model).goals == Goals::Ranked;
        (
            self.goal(model).map(|goal| goal.target),
            direction,
            self.goal(model).is_some_and(says_more),
        )
    }

    fn option(
        self,
        work: Work,
        (label, hint, column): (&'static str, &'static str, usize),
        get: fn(&Goal) -> Option<f64>,
        set: Setter,
    ) -> AnyView {
        let label = self.0.label(work, label);
        let value = live(move || {
            work.with_model(|model| self.goal(model).and_then(get))
                .map(exact_text)
                .unwrap_or_default()
        });
        let commit = move |text: &str| {
            let (number, goal) = (
                plain_number(text)?,
                untrack(|| work.with_model(|model| self.goal(model).cloned())),
            );
            match (goal, number) {
                (Some(mut goal), _) => set(&mut goal, number).map(|()| {
                    work.edit(&label.get_untracked(), |model| *self.slot(model) = Some(goal))
                }),
                (None, Some(_)) => {
                    Err(Diagnostic::error("The goal has no target yet.", "Set the target first."))
                }
                (None, None) => Ok(()),
            }
        };
        Field::new(label, value, commit).placeholder(fixed(hint)).column(GOAL - column).view(work)
    }

    pub fn limit(self, work: Work) -> AnyView {
        self.option(
            work,
            ("Limit of", "worst", 2),
            |goal| goal.limit,
            |goal, limit| {
                goal.limit = limit;
                Ok(())
            },
        )
    }

    pub fn weight(self, work: Work) -> AnyView {
        let hint = if untrack(|| work.with_model(|model| chosen(model).goals == Goals::Ranked)) {
            "1"
        } else {
            "auto"
        };
        self.option(
            work,
            ("Weight of", hint, 3),
            |goal| goal.weight,
            |goal, weight| {
                goal.weight = weight;
                Ok(())
            },
        )
    }

    pub fn priority(self, work: Work) -> AnyView {
        self.option(
            work,
            ("Priority of", "1", 4),
            |goal| goal.priority.map(f64::from),
            |goal, priority| {
                if priority.is_some_and(|p| p.fract() != 0.0 || !(0.0..=1e6).contains(&p)) {
                    return Err(Diagnostic::error(
                        "A priority is a whole number.",
                        "Use 1 for the goals that come first.",
                    ));
                }
                goal.priority = priority.map(|p| p as u32);
                Ok(())
            },
        )
    }
}

type Setter = fn(&mut Goal, Option<f64>) -> Result<(), Diagnostic>;
