//! A statement with sums and families, as a formula for the page to typeset.

use super::{Line, Math};
use crate::model::{Direction, Domain, Sense};
use crate::source::{
    Aim, Binder, Body, Comparison, Condition, Content, Declaration, Expr, Form, Members, Name,
    Reference, Rule, Shape, Statement, Wish,
};

/// The label is the statement's name. `None` for what is better shown as a sheet or a field.
/// A sum is `Math::Indexed("∑", …)`.
pub fn typeset(statement: &Statement) -> Option<Line> {
    match &statement.body {
        Body::Rule { label, rule, binders } => {
            let name = label.as_ref().map(reference);
            let mut math = match (rule, name) {
                (Rule::Goal(None, wish), Some(name)) => {
                    [vec![words("goal"), name], target(wish)].concat()
                }
                _ => ruled(rule),
            };
            if !binders.is_empty() {
                math.push(words(&format!("for {}", clause(binders))));
            }
            Some(Line {
                label: label.as_ref().map(|label| label.name.text.clone()).unwrap_or_default(),
                math,
            })
        }
        Body::Declaration(Declaration::Parameter {
            name,
            content: Content::Derived(binders, value),
            ..
        }) => {
            let indices: Vec<&Name> = binders.iter().map(|binder| &binder.name).collect();
            let head = vec![Math::Indexed(name.text.clone(), joined(indices)), operator("=")];
            let math =
                [head, math(value), vec![words(&format!("for {}", clause(binders)))]].concat();
            Some(Line { label: String::new(), math })
        }
        Body::Declaration(Declaration::Variables { families, domain, free }) => {
            let family = |(name, sets): &(Name, Vec<Name>)| vec![indexed(name, joined(sets))];
            let mut math = listed(families.iter().map(family));
            math.extend(kind(*domain, *free));
            Some(Line { label: String::new(), math })
        }
        _ => None,
    }
}

fn operator(symbol: &str) -> Math {
    Math::Operator(symbol.into())
}

fn words(text: &str) -> Math {
    Math::Words(text.into())
}

fn joined<'n>(names: impl IntoIterator<Item = &'n Name>) -> String {
    names.into_iter().map(|name| name.text.as_str()).collect::<Vec<_>>().join(", ")
}

fn listed(items: impl Iterator<Item = Vec<Math>>) -> Vec<Math> {
    items.collect::<Vec<_>>().join(&operator(","))
}

fn bracketed(open: &str, inside: Vec<Math>, close: &str) -> Vec<Math> {
    [vec![operator(open)], inside, vec![operator(close)]].concat()
}

fn kind(domain: Domain, free: bool) -> Vec<Math> {
    let sign =
        if free { vec![words("free")] } else { vec![operator("≥"), Math::Number("0".into())] };
    match domain {
        Domain::Real => sign,
        Domain::Integer if free => vec![words("free integer")],
        Domain::Integer => vec![words("integer")],
        Domain::Binary => vec![words("binary")],
    }
}

fn sense(sense: Sense) -> Math {
    operator(match sense {
        Sense::AtMost => "≤",
        Sense::AtLeast => "≥",
        Sense::Equal => "=",
    })
}

fn ruled(rule: &Rule) -> Vec<Math> {
    match rule {
        Rule::Objective(direction, value) => {
            let word = if *direction == Direction::Maximize { "maximize" } else { "minimize" };
            [vec![words(word)], math(value)].concat()
        }
        Rule::Constraint { sides, senses } => {
            let later = senses
                .iter()
                .zip(&sides[1..])
                .flat_map(|(s, side)| [vec![sense(*s)], math(side)].concat());
            math(&sides[0]).into_iter().chain(later).collect()
        }
        Rule::Goal(value, wish) => {
            [vec![words("goal")], value.iter().flat_map(math).collect(), target(wish)].concat()
        }
        Rule::Kind { subjects, domain, free } => {
            [listed(subjects.iter().map(math)), kind(*domain, *free)].concat()
        }
    }
}

fn target(wish: &Wish) -> Vec<Math> {
    let mut all = match &wish.aim {
        Aim::Bound(relation, target) => [vec![sense(*relation)], math(target)].concat(),
        Aim::Within(low, high) => {
            [vec![operator("∈")], bracketed("[", listed([low, high].into_iter().map(math)), "]")]
                .concat()
        }
        Aim::Inside(interval) => [vec![operator("∈")], math(interval)].concat(),
    };
    for (word, part) in
        [("limit", &wish.limit), ("weight", &wish.weight), ("priority", &wish.priority)]
    {
        all.extend(part.iter().flat_map(|part| [vec![words(word)], math(part)].concat()));
    }
    all
}

fn indexed(name: &Name, indices: String) -> Math {
    if indices.is_empty() {
        Math::Name(name.text.clone())
    } else {
        Math::Indexed(name.text.clone(), indices)
    }
}

fn reference(reference: &Reference) -> Math {
    indexed(&reference.name, reference.indices.iter().map(inline).collect::<Vec<_>>().join(", "))
}

fn math(expr: &Expr) -> Vec<Math> {
    match &expr.form {
        Form::Number(number) => vec![Math::Number(number.to_string())],
        Form::Reference(named) => vec![reference(named)],
        Form::Position(name) => vec![Math::Name(name.text.clone())],
        Form::Nth(inside) => math(inside),
        Form::Group(inside) => bracketed("(", math(inside), ")"),
        Form::Negated(inside) => [vec![operator("−")], math(inside)].concat(),
        Form::Terms(terms) => {
            let signed = |term: &(bool, Expr)| {
                [vec![operator(if term.0 { "−" } else { "+" })], math(&term.1)].concat()
            };
            terms.iter().flat_map(signed).skip(1).collect()
        }
        Form::Factors(factors) => product(factors),
        Form::Sum(term, binders) | Form::Over(_, term, binders) => {
            let sign =
                if let Form::Over(function, ..) = &expr.form { function.name } else { "∑" };
            let is_loose = matches!(term.form, Form::Terms(_) | Form::Negated(_));
            let term = if is_loose { bracketed("(", math(term), ")") } else { math(term) };
            [vec![Math::Indexed(sign.into(), clause(binders))], term].concat()
        }
        Form::Uncertain(Shape::Interval, parts) => {
            bracketed("[", listed(parts.iter().map(math)), "]")
        }
        Form::Uncertain(shape @ (Shape::Around | Shape::AroundByShare), parts) => {
            let scale = if *shape == Shape::Around {
                Vec::new()
            } else {
                [vec![operator("·")], math(&parts[0])].concat()
            };
            bracketed(
                "(",
                [math(&parts[0]), vec![operator("±")], math(&parts[1]), scale].concat(),
                ")",
            )
        }
        Form::Uncertain(shape, parts) => call(&format!("{shape:?}").to_lowercase(), parts),
        Form::Call(function, parts) if function.name == "^" => {
            [math(&parts[0]), vec![operator("^")], math(&parts[1])].concat()
        }
        Form::Call(function, parts) => call(function.name, parts),
        Form::If(test, yes, no) => {
            let middle = words(&format!("if {}, else", condition(test)));
            bracketed("(", [math(yes), vec![middle], math(no)].concat(), ")")
        }
    }
}

fn call(name: &str, parts: &[Expr]) -> Vec<Math> {
    [vec![Math::Name(name.into())], bracketed("(", listed(parts.iter().map(math)), ")")].concat()
}

/// A divisor goes under all that stands before it.
fn product(factors: &[(bool, Expr)]) -> Vec<Math> {
    let mut all = Vec::new();
    for (at, (divides, factor)) in factors.iter().enumerate() {
        let is_whole_top = at == 0 && factors[1].0;
        // Without brackets a sum would seem to take in the next factor.
        let is_open_sum =
            matches!(factor.form, Form::Sum(..)) && factors.get(at + 1).is_some_and(|next| !next.0);
        if *divides {
            all = vec![Math::Fraction(all, math(factor.ungrouped()))];
            continue;
        } else if at > 0
            && (!matches!(factors[at - 1].1.form, Form::Number(_))
                || matches!(factor.form, Form::Number(_) | Form::Negated(_)))
        {
            all.push(operator("·"));
        }
        all.extend(match () {
            () if is_whole_top => math(factor.ungrouped()),
            () if is_open_sum => bracketed("(", math(factor), ")"),
            () => math(factor),
        });
    }
    all
}

/// A formula as plain text, for a subscript.
fn inline(expr: &Expr) -> String {
    fn text(items: &[Math]) -> String {
        let item = |item: &Math| match item {
            Math::Indexed(name, index) => format!("{name}[{index}]"),
            Math::Fraction(above, below) => format!("({})/({})", text(above), text(below)),
            Math::Name(text) | Math::Number(text) | Math::Operator(text) | Math::Words(text) => {
                text.clone()
            }
        };
        items.iter().map(item).collect()
    }
    text(&math(expr))
}

fn clause(binders: &[Binder]) -> String {
    let binder = |binder: &Binder| {
        let members = match &binder.members {
            Members::Set(set) => set.text.clone(),
            Members::Range(from, to) => format!("{}…{}", inline(from), inline(to)),
        };
        let filter = binder.filter.as_ref().map(|filter| format!(", {}", condition(&filter.0)));
        format!("{} ∈ {members}{}", binder.name.text, filter.unwrap_or_default())
    };
    binders.iter().map(binder).collect::<Vec<_>>().join(", ")
}

fn condition(test: &Condition) -> String {
    let all = |parts: &[Condition], word: &str| {
        let part = |part: &Condition| match part {
            Condition::Any(_) => format!("({})", condition(part)),
            _ => condition(part),
        };
        parts.iter().map(part).collect::<Vec<_>>().join(word)
    };
    match test {
        Condition::Compare(left, comparison, right) => {
            let sign = match comparison {
                Comparison::Equal => "=",
                Comparison::Unequal => "≠",
                Comparison::Less => "<",
                Comparison::AtMost => "≤",
                Comparison::Greater => ">",
                Comparison::AtLeast => "≥",
            };
            format!("{} {sign} {}", inline(left), inline(right))
        }
        Condition::In(index, set) => format!("{} ∈ {}", inline(index), set.text),
        Condition::Not(inner) => format!("not ({})", condition(inner)),
        Condition::All(parts) => all(parts, " and "),
        Condition::Any(parts) => all(parts, " or "),
    }
}
