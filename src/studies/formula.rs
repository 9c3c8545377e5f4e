//! Linear forms and rows as formulas for the working.

use crate::lp::{Affine, Label, Program};
use crate::model::{Linear, Model, Number};
use crate::report::{Line, Math, figure};

pub fn operator(symbol: &str) -> Math {
    Math::Operator(symbol.into())
}

pub fn words(text: &str) -> Math {
    Math::Words(text.into())
}

pub fn line(label: impl Into<String>, parts: impl IntoIterator<Item = Vec<Math>>) -> Line {
    Line { label: label.into(), math: parts.into_iter().flatten().collect() }
}

pub fn number(value: Number) -> Math {
    let items =
        |values: &[f64]| values.iter().map(|value| figure(*value)).collect::<Vec<_>>().join(", ");
    Math::Number(match &value {
        Number::Crisp(value) => figure(*value),
        Number::Interval(ends) => format!("[{}]", items(ends)),
        Number::Tri(corners) => format!("tri({})", items(corners)),
        Number::Trap(corners) => format!("trap({})", items(corners)),
        Number::Lr(parts) => format!("lr({})", items(parts)),
    })
}

fn sum(terms: impl Iterator<Item = (Number, Math)>, constant: Number) -> Vec<Math> {
    let mut math = Vec::new();
    let terms = terms.map(|(coefficient, symbol)| (coefficient, Some(symbol)));
    for (coefficient, symbol) in terms.chain([(constant, None)]) {
        if coefficient.is_zero() && !math.is_empty() {
            continue;
        }
        let is_negative = matches!(coefficient, Number::Crisp(value) if value < 0.0);
        let size = if is_negative { coefficient.negated() } else { coefficient };
        math.extend(
            (is_negative || !math.is_empty())
                .then(|| operator(if is_negative { "−" } else { "+" })),
        );
        math.extend((size != Number::ONE || symbol.is_none()).then(|| number(size)));
        math.extend(symbol);
    }
    math
}

pub fn linear(model: &Model, linear: &Linear, show: &dyn Fn(&Number) -> Number) -> Vec<Math> {
    sum(
        linear.terms().iter().map(|(j, a)| (show(a), Math::name(&model.variables[*j].name))),
        show(&linear.constant),
    )
}

fn symbol(model: &Model, program: &Program, j: usize) -> Math {
    match program.columns[j].label {
        Label::Variable => Math::name(&model.variables[j].name),
        Label::Scaled => Math::Indexed("y".into(), (j + 1).to_string()),
        Label::Helper(letter, Some(index)) => Math::Indexed(letter.into(), (index + 1).to_string()),
        Label::Helper(letter, None) => Math::Name(letter.into()),
    }
}

pub fn affine(model: &Model, program: &Program, form: &Affine) -> Vec<Math> {
    sum(
        form.terms().iter().map(|(j, a)| (Number::Crisp(*a), symbol(model, program, *j))),
        form.constant.into(),
    )
}

/// A program as it was handed to the simplex, with signs turned where that reads better.
pub fn program(model: &Model, program: &Program, objective: &Affine) -> Vec<Line> {
    let is_mostly_negative = |form: &Affine| {
        2 * form.terms().iter().filter(|term| term.1 < 0.0).count() > form.terms().len()
    };
    let show = |form: &Affine| affine(model, program, form);
    let mut lines = vec![match objective.terms() {
        [] => line("find", [vec![words("any point")]]),
        terms if terms.iter().all(|term| term.1 < 0.0) => {
            line("minimise", [show(&objective.times(-1.0))])
        }
        _ => line("maximise", [show(objective)]),
    }];
    for row in &program.rows {
        let sign = if is_mostly_negative(&row.form) { -1.0 } else { 1.0 };
        let relation = if row.equal {
            "="
        } else if sign < 0.0 {
            "≤"
        } else {
            "≥"
        };
        let right = vec![operator(relation), number((-sign * row.form.constant + 0.0).into())];
        lines.push(line("", [show(&row.form.without_constant().times(sign)), right]));
    }
    let mut plain = Vec::new();
    let mut whole = Vec::new();
    for (j, column) in program.columns.iter().enumerate() {
        let symbol = symbol(model, program, j);
        whole.extend(column.whole.then(|| [symbol.clone(), operator(",")]).into_iter().flatten());
        let low = column.low.is_finite().then(|| vec![number(column.low.into()), operator("≤")]);
        let high = column.high.is_finite().then(|| vec![operator("≤"), number(column.high.into())]);
        match (low, high) {
            (None, None) => {}
            (_, None) if column.low == 0.0 => plain.extend([symbol, operator(",")]),
            (low, high) => lines.push(line("", low.into_iter().chain([vec![symbol]]).chain(high))),
        }
    }
    for (mut symbols, ending) in
        [(plain, vec![operator("≥"), number(Number::ZERO)]), (whole, vec![words("whole")])]
    {
        if symbols.pop().is_some() {
            lines.push(line("", [symbols, ending]));
        }
    }
    if let Some(first_row) = lines.get_mut(1) {
        first_row.label = "subject to".into();
    }
    lines
}
