//! Works a text's declarations and formulas out into the model that is being built.

use super::algebra::Expression;
use super::builder::{Builder, Mention, Restriction};
use super::claims::{Claim, Sign};
use super::cursor::{Parsed, fail};
use super::row::{self, Side};
use super::strangers;
use super::token::Kind;
use crate::model::{Diagnostic, Domain, Objective, Origin, Place, Sense, limits};
use crate::source::{
    Body, Declaration, Entity, Expander, Expr, Form, Rule, Source, Statement, split_name,
};
use std::collections::HashSet;

/// What only the reading of a statement tells.
#[derive(Clone, Debug, Default)]
pub struct Record {
    /// Its comments, unless they went to the one row or goal that it makes.
    pub origin: Origin,
    /// The name of its row or its family.
    pub name: String,
}

#[derive(Default)]
pub struct Expansion {
    pub source: Source,
    pub expander: Expander,
    /// One for each statement that has been met.
    pub records: Vec<Record>,
    /// Where a formula names a plain variable. A family's many uses count as one.
    places: HashSet<Place>,
}

fn claim(domain: Domain, free: bool) -> Restriction {
    let claim = Claim { domain: Some(domain), sign: free.then_some(Sign::Free) };
    Restriction { claim, ..Restriction::default() }
}

fn too_many<T>(place: Place, what: &str, limit: usize) -> Parsed<T> {
    let message = format!("With this, the model has more than the limit of {limit} {what}.");
    fail(place, message, "Use smaller sets, or a solver built for large models.")
}

impl Expansion {
    /// Declarations come before all else, so that data may stand below the formulas.
    pub fn new(source: Source, builder: &mut Builder) -> Self {
        let mut expander = Expander::default();
        let is_variables = |statement: &&Statement| {
            matches!(statement.body, Body::Declaration(Declaration::Variables { .. }))
        };
        let data = source.statements.iter().filter(|statement| !is_variables(statement));
        for statement in data.chain(source.statements.iter().filter(is_variables)) {
            let result = match &statement.body {
                Body::Declaration(declaration) => expander.declare(declaration).and_then(|()| {
                    add_variables(declaration, statement.span.place, &mut expander, builder)
                }),
                Body::Unread { declared, row } => {
                    expander.declare_broken(declared);
                    builder
                        .unread
                        .extend(declared.iter().map(|name| name.text.clone()).chain(row.clone()));
                    Ok(())
                }
                Body::Rule { .. } => Ok(()),
            };
            if let Err(error) = result {
                builder.diagnostics.extend(expander.located(*error));
            }
        }
        Self { source, expander, ..Self::default() }
    }

    /// Adds the next statement, whose comments `origin` has.
    pub fn advance(&mut self, mut origin: Origin, builder: &mut Builder) {
        let Some(statement) = self.source.statements.get(self.records.len()) else { return };
        let place = statement.span.place;
        origin.place = Some(place);
        builder.just_bounded.clear();
        let Body::Rule { label, rule, binders } = &statement.body else {
            return self.records.push(Record { origin, name: String::new() });
        };
        let stem = match (label, rule) {
            (Some(label), _) => label.name.text.clone(),
            (None, Rule::Objective(..)) => format!("f{}", builder.model.objectives.len() + 1),
            (None, _) => builder.next_row_name(),
        };
        let keeps_comments = statement.is_family() || matches!(rule, Rule::Kind { .. });
        let own = if keeps_comments { Origin::at(place) } else { std::mem::take(&mut origin) };
        let rows_before = builder.model.constraints.len();
        let places = &mut self.places;
        let result = self.expander.each(binders, &mut |expander| {
            let name = match label {
                Some(label) if !label.indices.is_empty() => expander.spelt(label)?,
                _ => expander.member_name(&stem),
            };
            expander.spend(name.len() / 16, place)?;
            Instance { expander, builder, places, place }.add(rule, &name, own.clone())?;
            expander.end_row(&name, place);
            Ok(())
        });
        if matches!(rule, Rule::Constraint { .. }) {
            builder.surplus_rows += (builder.model.constraints.len() - rows_before) as isize - 1;
        }
        if let Err(error) = result {
            let error = strangers::explained(*error, statement, &self.expander);
            builder
                .diagnostics
                .extend(self.expander.located(error).map(|error| error.about(&stem)));
            builder.unread.insert(stem.clone());
        }
        self.records.push(Record { origin, name: stem });
    }

    pub fn finish(&mut self, builder: &mut Builder) {
        builder.diagnostics.append(&mut self.expander.said);
        // The grammar of pasted pages can drop a part of a line, as it does a LaTeX comment.
        if self.records.len() < self.source.statements.len() && !builder.is_past_limits() {
            let message = "A formula stands where it cannot be read.";
            builder
                .diagnostics
                .push(Diagnostic::error(message, "Put each on a line of its own, without LaTeX."));
        }
        strangers::warn(&self.source, &self.expander.data, builder);
    }
}

fn add_variables(
    declaration: &Declaration,
    place: Place,
    expander: &mut Expander,
    builder: &mut Builder,
) -> Parsed<()> {
    let Declaration::Variables { families, domain, free } = declaration else { return Ok(()) };
    for (name, _) in families {
        let Some(array) = expander.data.array(&name.text) else { continue };
        let size = expander.data.size(&array.sets);
        if size > limits::VARIABLES - builder.model.variables.len() {
            expander.withdraw(declaration.names());
            return too_many(name.span.place, "variables", limits::VARIABLES);
        }
        for offset in 0..size {
            let index = builder.variable_named(&expander.data.cell_name(array, offset), place);
            builder.restrict(index, &claim(*domain, *free), true, place);
        }
    }
    Ok(())
}

/// One member of a family, or a statement that is no family.
struct Instance<'i, 'a> {
    expander: &'i mut Expander,
    builder: &'i mut Builder<'a>,
    places: &'i mut HashSet<Place>,
    place: Place,
}

impl Instance<'_, '_> {
    fn value(&mut self, expr: &Expr) -> Parsed<Expression> {
        let Self { builder, places, .. } = self;
        self.expander.value(expr, &mut |name, place| {
            let known = builder.variables.get(name).copied();
            let index = match known {
                Some(index) if name.ends_with(']') || !places.insert(place) => index,
                None if split_name(name)
                    .is_some_and(|(stem, _)| builder.declared.contains_key(stem)) =>
                {
                    return fail(
                        place,
                        format!("There is no variable named {name}."),
                        "Write it without quotes.",
                    );
                }
                _ => {
                    places.insert(place);
                    builder.variable_named(name, place)
                }
            };
            Ok(Expression::variable(index))
        })
    }

    fn add(&mut self, rule: &Rule, name: &str, origin: Origin) -> Parsed<()> {
        match rule {
            Rule::Objective(direction, expr) => {
                let objective =
                    Objective { direction: Some(*direction), origin, ..Objective::default() };
                self.add_objective(name, expr, objective)
            }
            Rule::Goal(expr, wish) => {
                let mut goal = self.expander.goal(wish)?;
                let Some(expr) = expr else {
                    if self.builder.goals.len() > limits::VARIABLES {
                        return too_many(self.place, "goals", limits::VARIABLES);
                    }
                    goal.origin = origin;
                    self.builder.goals.push((
                        Mention { name: name.into(), place: self.place, end: self.place },
                        goal,
                    ));
                    return Ok(());
                };
                goal.origin = Origin::at(self.place);
                let direction = goal.target.direction();
                self.add_objective(
                    name,
                    expr,
                    Objective { direction, goal: Some(goal), origin, ..Objective::default() },
                )
            }
            Rule::Constraint { sides, senses } => self.add_row(name, sides, senses, origin),
            Rule::Kind { subjects, domain, free } => {
                let mut restriction = claim(*domain, *free);
                if *domain == Domain::Real && !free {
                    restriction.claim.sign = Some(Sign::NonNegative);
                }
                for subject in subjects {
                    for index in self.variables_in(subject)? {
                        self.builder.restrict(index, &restriction, true, self.place);
                    }
                }
                Ok(())
            }
        }
    }

    fn add_objective(&mut self, name: &str, expr: &Expr, objective: Objective) -> Parsed<()> {
        if self.builder.model.objectives.len() == limits::OBJECTIVES {
            return too_many(self.place, "objectives", limits::OBJECTIVES);
        }
        let (numerator, denominator) = self.value(expr)?.into_parts();
        self.builder.model.objectives.push(Objective {
            name: name.into(),
            numerator,
            denominator,
            ..objective
        });
        Ok(())
    }

    fn add_row(
        &mut self,
        name: &str,
        sides: &[Expr],
        senses: &[Sense],
        origin: Origin,
    ) -> Parsed<()> {
        if self.builder.model.constraints.len() == limits::CONSTRAINTS {
            return too_many(self.place, "constraints", limits::CONSTRAINTS);
        }
        let mut values = Vec::new();
        for side in sides {
            let value = self.value(side)?;
            let is_bare = matches!(&side.form, Form::Reference(bare) if bare.name.span.start == side.span.start);
            let bare = value.numerator.terms.first().filter(|_| is_bare).map(|term| term.0);
            values.push(Side { value, bare });
        }
        let kind = |sense: &Sense| match sense {
            Sense::AtMost => Kind::AtMost,
            Sense::AtLeast => Kind::AtLeast,
            Sense::Equal => Kind::Equal,
        };
        let relations: Vec<Kind> = senses.iter().map(kind).collect();
        row::add(values, &relations, Some(name.into()), self.place, origin, self.builder)?;
        self.builder.just_bounded.clear();
        Ok(())
    }

    /// One variable, or all of a family.
    fn variables_in(&mut self, subject: &Expr) -> Parsed<Vec<usize>> {
        let place = subject.span.place;
        if let Some(name) = subject.as_name()
            && let Some(Entity::Array(at)) = self.expander.data.entity(&name.text)
            && self.expander.data.arrays[at].is_variable()
        {
            let size = self.expander.data.size(&self.expander.data.arrays[at].sets);
            self.expander.spend(size, place)?;
            let first = self.expander.data.cell_name(&self.expander.data.arrays[at], 0);
            let first = self.builder.variable_named(&first, place);
            return Ok((first..first + size).collect());
        }
        match (&subject.form, &self.value(subject)?.numerator.terms[..]) {
            (Form::Reference(_), [(index, _)]) => Ok(vec![*index]),
            _ => fail(place, "This is not a variable.", "List the variables with commas: x, y[1]."),
        }
    }
}
