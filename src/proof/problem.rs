//! The crisp problem in exact fractions. It is read from the model anew, and must agree with the
//! rows that were solved.

use super::check::{Figure, Form, Problem, Row, add, at};
use super::typed::{cut, ends, to_double, typed};
use crate::frame::{self, Run, keys};
use crate::model::{Constraint, Direction, Model, Number, Objective, Relation, Sense, limits};
use crate::reduce::{Case, CrispRow, Reading};
use crate::tolerance::ROUNDING;
use dashu_ratio::RBig;

fn blend(parts: [(&RBig, &Form); 2]) -> Form {
    let mut sum = vec![RBig::ZERO; parts[0].1.len()];
    for (factor, form) in parts {
        add(&mut sum, factor, form);
    }
    sum
}

fn negated([low, high]: [Form; 2]) -> [Form; 2] {
    [high, low].map(|form| form.into_iter().map(|a| -a).collect())
}

/// The rows, with no figures yet; `None` if a ratio is held to an uncertain bound.
pub fn rows_of(model: &Model, solved: &[CrispRow]) -> Option<Problem> {
    let mut rows = Vec::new();
    for own in solved.chunk_by(|a, b| a.source == b.source) {
        let constraint = &model.constraints[own[0].source];
        let agrees = |exact: &Vec<Row>| {
            exact.len() == own.len() && exact.iter().zip(own).all(|(a, b)| agree(a, b))
        };
        let mut readings =
            [false, true].into_iter().filter_map(|is_turned| read(model, constraint, is_turned));
        rows.extend(readings.find(agrees)?);
    }
    let is_free = model.variables.iter().map(|variable| variable.may_be_negative()).collect();
    Some(Problem { is_free, rows, figures: Vec::new() })
}

fn agree(exact: &Row, solved: &CrispRow) -> bool {
    let width = exact.excess.len() - 1;
    let size =
        solved.left.terms().iter().fold(solved.right.abs(), |size, term| term.1.abs().max(size));
    let is_near = |(j, a): (usize, &RBig)| {
        let own = if j == width { solved.right } else { -solved.left.coefficient(j) };
        (to_double(a) - own).abs() <= ROUNDING * size
    };
    exact.sense == solved.sense && exact.excess.iter().enumerate().all(is_near)
}

/// `is_turned` says that the denominator is negative.
fn read(model: &Model, constraint: &Constraint, is_turned: bool) -> Option<Vec<Row>> {
    let width = model.variables.len();
    let alpha = typed(keys::ALPHA.number(model));
    let sides = match &constraint.relation {
        Relation::AtMost(b) => vec![(Sense::AtMost, b)],
        Relation::AtLeast(b) => vec![(Sense::AtLeast, b)],
        Relation::Equal(b) => vec![(Sense::Equal, b)],
        Relation::Between(a, b) => vec![(Sense::AtLeast, a), (Sense::AtMost, b)],
    };
    let mut rows = Vec::new();
    for (sense, bound) in
        sides.into_iter().filter(|(_, bound)| bound.magnitude() < limits::NO_BOUND)
    {
        let [mut low, mut high] = ends(&constraint.left, width, &alpha);
        let mut right = cut(bound, &alpha);
        if let Some(denominator) = &constraint.denominator {
            let level = typed(bound.crisp()?);
            let mut divisor = ends(denominator, width, &alpha);
            if is_turned {
                [low, high] = negated([low, high]);
                divisor = negated(divisor);
            }
            let larger = usize::from(level >= RBig::ZERO);
            add(&mut low, &-&level, &divisor[larger]);
            add(&mut high, &-&level, &divisor[1 - larger]);
            right = cut(&Number::ZERO, &alpha);
        }
        let [least, most] = right;
        let right =
            [least - std::mem::take(&mut high[width]), most - std::mem::take(&mut low[width])];
        rows.extend(read_side([low, high], sense, right, keys::reading(model)));
    }
    Some(rows)
}

fn read_side(left: [Form; 2], sense: Sense, right: [RBig; 2], reading: Reading) -> Vec<Row> {
    let row = |left: &Form, sense: Sense, right: &RBig| {
        let mut excess: Form = left.iter().map(|a| -a).collect();
        excess[left.len() - 1] = right.clone();
        Row { excess, sense }
    };
    let loose = usize::from(sense == Sense::AtLeast);
    let (wide, narrow) = (&right[1 - loose], &right[loose]);
    match (reading, sense) {
        _ if left[0] == left[1] && right[0] == right[1] => vec![row(&left[0], sense, &right[0])],
        (Reading::Contained, _) if right[0] != right[1] => {
            vec![row(&left[0], Sense::AtLeast, &right[0]), row(&left[1], Sense::AtMost, &right[1])]
        }
        (_, Sense::Equal) => {
            vec![row(&left[0], Sense::AtMost, &right[1]), row(&left[1], Sense::AtLeast, &right[0])]
        }
        (Reading::Possible | Reading::Contained, _) => vec![row(&left[loose], sense, wide)],
        (Reading::Necessary, _) => vec![row(&left[1 - loose], sense, narrow)],
        (Reading::Acceptability(mu), _) => {
            let (less, more) = (RBig::ONE - typed(mu), RBig::ONE + typed(mu));
            let cautious = blend([(&less, &left[loose]), (&more, &left[1 - loose])]);
            vec![
                row(&left[loose], sense, narrow),
                row(&cautious, sense, &(&more * narrow + &less * wide)),
            ]
        }
    }
}

/// An objective's low and high end, and the figure that its case picks.
pub struct Ends {
    pub low: Figure,
    pub high: Figure,
    pub case: Figure,
}

impl Ends {
    /// `x` is a feasible point, which tells the denominator's sign.
    pub fn new(run: &Run, objective: &Objective, x: &[RBig]) -> Self {
        let alpha = typed(keys::ALPHA.number(run.model));
        let mut one = vec![RBig::ZERO; x.len() + 1];
        one[x.len()] = RBig::ONE;
        let mut numerator = ends(&objective.numerator, x.len(), &alpha);
        let mut denominator = objective
            .denominator
            .as_ref()
            .map_or([one.clone(), one.clone()], |d| ends(d, x.len(), &alpha));
        if at(&denominator[1], x) < RBig::ZERO {
            numerator = negated(numerator);
            denominator = negated(denominator);
        }
        if !objective.is_ratio() {
            let divisor = &denominator[0][x.len()];
            numerator = numerator.map(|form| form.into_iter().map(|a| a / divisor).collect());
            denominator = [one.clone(), one];
        }
        let is_maximised = objective.direction != Some(Direction::Minimize);
        let figure = |numerator: &Form, above: &Form, below: &Form| Figure {
            numerator: numerator.clone(),
            denominators: [above.clone(), below.clone()],
            is_maximised,
        };
        let low = figure(&numerator[0], &denominator[1], &denominator[0]);
        let high = figure(&numerator[1], &denominator[0], &denominator[1]);
        let half = RBig::ONE / RBig::from(2_u8);
        let middle = |[low, high]: &[Form; 2]| blend([(&half, low), (&half, high)]);
        let case = match run.about.figure {
            frame::Figure::Case => objective.direction.map_or(Case::Mid, |_| keys::case(run.model)),
            frame::Figure::Optimistic | frame::Figure::BothEnds => Case::Best,
        };
        let case = match case {
            Case::Worst | Case::Best if (case == Case::Best) == is_maximised => high.clone(),
            Case::Worst | Case::Best => low.clone(),
            Case::Mid => figure(&middle(&numerator), &middle(&denominator), &middle(&denominator)),
            Case::Fixed { upper_numerator, upper_denominator } => {
                let divisor = &denominator[usize::from(upper_denominator)];
                figure(&numerator[usize::from(upper_numerator)], divisor, divisor)
            }
        };
        Self { low, high, case }
    }
}

/// What efficiency is judged on, each with its name.
pub fn criteria(run: &Run, x: &[RBig]) -> Vec<(String, Figure)> {
    let mut criteria = Vec::new();
    for objective in run.model.objectives.iter().filter(|objective| objective.direction.is_some()) {
        let (name, ends) = (&objective.name, Ends::new(run, objective, x));
        if run.about.figure == frame::Figure::BothEnds && ends.low != ends.high {
            criteria
                .extend([(format!("{name} low"), ends.low), (format!("{name} high"), ends.high)]);
        } else {
            criteria.push((name.clone(), ends.case));
        }
    }
    criteria
}

/// `None` where the denominator is not positive.
pub fn value(figure: &Figure, x: &[RBig]) -> Option<RBig> {
    let numerator = at(&figure.numerator, x);
    let denominator = at(figure.denominator(&numerator), x);
    (denominator > RBig::ZERO).then(|| numerator / denominator)
}
