//! A checked proof as a reader can follow it by hand.

use super::check::{Certificate, Form, Problem, add};
use crate::frame::Run;
use crate::model::{Model, list};
use crate::reduce::{CrispRow, row_names};
use crate::report::{Fractions, Line, Math, Proof, Step};
use dashu_ratio::RBig;

/// With more variables, or longer numbers, the formulas would fill pages.
const MOST_VARIABLES: usize = 40;
const MOST_DIGITS: usize = 40;

fn operator(symbol: &str) -> Math {
    Math::Operator(symbol.into())
}

fn size(value: &RBig) -> Math {
    let numerator = Math::Number(value.numerator().to_string().trim_start_matches('-').into());
    if value.is_int() {
        numerator
    } else {
        Math::Fraction(vec![numerator], vec![Math::Number(value.denominator().to_string())])
    }
}

fn number(value: &RBig) -> Vec<Math> {
    (*value < RBig::ZERO).then(|| operator("−")).into_iter().chain([size(value)]).collect()
}

/// The terms of a form, without its constant.
fn terms(model: &Model, form: &[RBig]) -> Vec<Math> {
    let mut math = Vec::new();
    for (a, variable) in form.iter().zip(&model.variables).filter(|(a, _)| !a.is_zero()) {
        if *a < RBig::ZERO || !math.is_empty() {
            math.push(operator(if *a < RBig::ZERO { "−" } else { "+" }));
        }
        if !a.is_one() && *a != RBig::NEG_ONE {
            math.push(size(a));
        }
        math.push(Math::name(&variable.name));
    }
    if math.is_empty() { number(&RBig::ZERO) } else { math }
}

/// `left relation right`, from `right − left`.
fn row(model: &Model, excess: &Form, relation: &str) -> Vec<Math> {
    let left: Form = excess.iter().map(|a| -a).collect();
    [terms(model, &left), vec![operator(relation)], number(&excess[excess.len() - 1])].concat()
}

/// The rows with their multipliers, and their sum.
struct Sum {
    multipliers: Fractions,
    lines: Vec<Line>,
    excess: Form,
}

impl Sum {
    fn new(model: &Model, solved: &[CrispRow], problem: &Problem, multipliers: &[RBig]) -> Self {
        let excess = vec![RBig::ZERO; model.variables.len() + 1];
        let mut sum = Self { multipliers: Vec::new(), lines: Vec::new(), excess };
        let rows = row_names(model, solved).into_iter().zip(&problem.rows).zip(multipliers);
        for ((name, own), multiplier) in rows.filter(|(_, multiplier)| !multiplier.is_zero()) {
            add(&mut sum.excess, multiplier, &own.excess);
            let times = vec![operator("×"), operator("(")];
            let math = [
                number(multiplier),
                times,
                row(model, &own.excess, own.sense.symbol()),
                vec![operator(")")],
            ];
            sum.lines.push(Line { label: name.clone(), math: math.concat() });
            sum.multipliers.push((name, multiplier.to_string()));
        }
        sum.lines.push(Line { label: "their sum".into(), math: row(model, &sum.excess, "≤") });
        sum
    }

    fn is_short(&self, model: &Model) -> bool {
        let digits = self.excess.iter().map(|a| a.to_string().len());
        let digits = digits.chain(self.multipliers.iter().map(|(_, value)| value.len()));
        model.variables.len() <= MOST_VARIABLES
            && digits.max().is_none_or(|most| most <= MOST_DIGITS)
    }

    /// "3/4 of timber and 1/2 of varnish add up to"
    fn opening(&self, model: &Model) -> String {
        let parts: Vec<String> = self
            .multipliers
            .iter()
            .map(|(name, value)| format!("{} of {name}", value.replace('-', "−")))
            .collect();
        match parts.len() {
            0 => "No constraint is needed, and the sum of none is".into(),
            _ if !self.is_short(model) => {
                format!("Multiples of {} constraints add up to", parts.len())
            }
            1 => format!("{} is", parts[0]),
            _ => format!("{} add up to", list(&parts, "and")),
        }
    }

    fn statement(&self, model: &Model) -> String {
        if self.is_short(model) {
            Math::plain(&row(model, &self.excess, "≤"))
        } else {
            "one row, which every feasible point keeps".into()
        }
    }
}

pub fn efficient(run: &Run, problem: &Problem, names: Vec<String>, proof: &Certificate) -> Proof {
    let model = run.model;
    let mut sum = Sum::new(model, &run.rows, problem, &proof.multipliers);
    let mut total = vec![RBig::ZERO; model.variables.len() + 1];
    let mut lines = Vec::new();
    for (k, figure) in problem.figures.iter().enumerate() {
        let gain = figure.gain_over(&proof.values[k]);
        add(&mut total, &proof.weights[k], &gain);
        let excess: Form = gain.iter().map(|a| -a).collect();
        let relation = if figure.is_maximised { "≥" } else { "≤" };
        let mut math =
            [vec![Math::name(&names[k]), operator(relation)], number(&proof.values[k])].concat();
        math.push(Math::Words("means".into()));
        math.extend(row(model, &excess, "≥"));
        if names.len() > 1 {
            math.push(Math::Words("with weight".into()));
            math.extend(number(&proof.weights[k]));
        }
        lines.push(Line { label: "as good".into(), math });
    }
    if names.len() > 1 {
        let excess: Form = total.iter().map(|a| -a).collect();
        lines.push(Line { label: "weighted".into(), math: row(model, &excess, "≥") });
    }
    let conclusion = match names.as_slice() {
        [only] => format!("A point with a better {only} would have to pass that same right side with coefficients that are no larger. So there is none."),
        _ => "A point that is as good in every objective and better in one would have to pass that same right side, in the weighted sum, with coefficients that are no larger. So there is none.".into(),
    };
    let note = format!("{} {}. {conclusion}", sum.opening(model), sum.statement(model));
    let lines = if sum.is_short(model) {
        [std::mem::take(&mut sum.lines), lines].concat()
    } else {
        Vec::new()
    };
    let named = |names: &[String], values: &[RBig]| -> Fractions {
        names.iter().cloned().zip(values.iter().map(RBig::to_string)).collect()
    };
    let variables: Vec<String> =
        model.variables.iter().map(|variable| variable.name.clone()).collect();
    Proof {
        x: named(&variables, &proof.x),
        objectives: named(&names, &proof.values),
        weights: named(&names, &proof.weights),
        multipliers: sum.multipliers,
        step: Step { title: "The exact proof".into(), note, lines, table: None },
    }
}

pub fn empty(model: &Model, solved: &[CrispRow], problem: &Problem, multipliers: &[RBig]) -> Proof {
    let sum = Sum::new(model, solved, problem, multipliers);
    let has_terms = sum.excess[..model.variables.len()].iter().any(|a| !a.is_zero());
    let since = if has_terms { "Its left side cannot be negative, so that" } else { "That" };
    let note = format!(
        "{} {}. {since} says 0 ≥ 1, and no point keeps them all.",
        sum.opening(model),
        sum.statement(model)
    );
    let lines = if sum.is_short(model) { sum.lines } else { Vec::new() };
    let step = Step { title: "The exact proof".into(), note, lines, table: None };
    Proof { multipliers: sum.multipliers, step, ..Proof::default() }
}
