//! The small expressions that LINGO's constructs are turned into.

use crate::model::{Number, Place};
use crate::source::{Comparison, Condition, Expr, Form, Name, Reference};

pub fn number(value: f64, place: Place) -> Expr {
    Expr::at(Form::Number(Number::Crisp(value)), place)
}

pub fn named(name: Name, indices: Vec<Expr>) -> Expr {
    Expr { span: name.span, form: Form::Reference(Reference { name, indices }) }
}

/// In LINGO a condition is a number, 1 or 0.
pub fn truth(condition: Condition, place: Place) -> Expr {
    Expr::at(
        Form::If(Box::new(condition), Box::new(number(1.0, place)), Box::new(number(0.0, place))),
        place,
    )
}

pub fn as_condition(expr: Expr) -> Condition {
    let place = expr.span.place;
    let is = |expr: &Expr, value: f64| matches!(expr.form, Form::Number(number) if number == value.into());
    match expr.form {
        Form::Group(inside) => as_condition(*inside),
        Form::If(condition, yes, no) if is(&yes, 1.0) && is(&no, 0.0) => *condition,
        form => Condition::Compare(Expr::at(form, place), Comparison::Unequal, number(0.0, place)),
    }
}

pub fn is_member(sparse_set: &str, indices: Vec<Expr>, place: Place) -> Condition {
    Condition::Compare(
        named(Name::at(sparse_set, place), indices),
        Comparison::Equal,
        number(1.0, place),
    )
}
