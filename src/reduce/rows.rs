//! A model's crisp rows. The ratio `N/D ≥ t` is the row `N − t·D ≥ 0` once the sign of D is known.

use super::denominator::{Sign, sign_on};
use super::region::{CrispRow, Ends, Reading, ends, read, read_side, region, sides};
use crate::lp::{Affine, Program, RatioMethod, Simplex, Solver, Trouble};
use crate::model::{Constraint, Interval, Linear, Model, Sense, limits};
use crate::sorting;

/// For the signs of denominators, where no run's own limit applies.
const SECONDS: f64 = 5.0;

type Side = (Affine, Sense, f64);

pub struct Rows {
    pub rows: Vec<CrispRow>,
    /// Each ratio constraint with its denominator's ends, turned so that they are not negative.
    pub denominators: Vec<(usize, Ends)>,
    /// A ratio constraint that has no rows, and a point where its denominator changes sign.
    pub unsigned: Option<(usize, Vec<f64>)>,
    pub trouble: Option<Trouble>,
}

/// The rows of every constraint, but for a ratio whose denominator has no one sign.
pub fn crisp_rows(model: &Model, alpha: f64, reading: Reading) -> Vec<CrispRow> {
    let solver = Solver::new(Simplex::Microlp, RatioMethod::CharnesCooper, SECONDS);
    Rows::new(&solver, model, alpha, reading).rows
}

impl Rows {
    pub fn new(solver: &Solver, model: &Model, alpha: f64, reading: Reading) -> Self {
        let rows = Vec::with_capacity(model.constraints.len());
        let mut found = Self { rows, denominators: Vec::new(), unsigned: None, trouble: None };
        let mut waiting = Vec::new();
        for (source, constraint) in model.constraints.iter().enumerate() {
            match &constraint.denominator {
                Some(denominator) => waiting.push((source, denominator)),
                None => found.add(source, read(constraint, alpha, reading)),
            }
        }
        if !waiting.is_empty() {
            found.trouble = found.add_ratios(solver, model, waiting, alpha, reading).err();
            sorting::sort_by_key(&mut found.rows, |row| row.source);
        }
        found
    }

    fn add(&mut self, source: usize, sides: Vec<Side>) {
        for (left, sense, right) in sides {
            if right.abs() < limits::NO_BOUND {
                self.rows.push(CrispRow { source, left, sense, right });
            }
        }
    }

    /// One ratio's rows may settle the sign of another's denominator, so this goes round by round.
    fn add_ratios(
        &mut self,
        solver: &Solver,
        model: &Model,
        mut waiting: Vec<(usize, &Linear)>,
        alpha: f64,
        reading: Reading,
    ) -> Result<(), Trouble> {
        loop {
            let others = region(model, &self.rows);
            let count = waiting.len();
            self.unsigned = None;
            for (source, written) in std::mem::take(&mut waiting) {
                let constraint = &model.constraints[source];
                let mut numerator = ends(&constraint.left, alpha);
                let mut denominator = ends(written, alpha);
                match constraint_sign(solver, &others, &denominator)? {
                    Sign::Changes(x) => {
                        self.unsigned.get_or_insert((source, x));
                        waiting.push((source, written));
                        continue;
                    }
                    Sign::Keeps { sign, .. } if sign < 0.0 => {
                        numerator = numerator.negated();
                        denominator = denominator.negated();
                    }
                    _ => {}
                }
                self.add(source, read_ratio(constraint, &numerator, &denominator, alpha, reading));
                self.denominators.push((source, denominator));
            }
            if waiting.is_empty() || waiting.len() == count {
                return Ok(());
            }
        }
    }
}

fn constraint_sign(solver: &Solver, region: &Program, denominator: &Ends) -> Result<Sign, Trouble> {
    if region.floor(&denominator.low) >= 0.0 {
        return Ok(Sign::Keeps { sign: 1.0, touches_zero: true });
    }
    sign_on(solver, region, &denominator.low, &denominator.high)
}

/// An uncertain right side is first narrowed to the end, or ends, that the reading holds a row to.
fn read_ratio(
    constraint: &Constraint,
    numerator: &Ends,
    denominator: &Ends,
    alpha: f64,
    reading: Reading,
) -> Vec<Side> {
    let plain = |sense: Sense, level: f64, reading: Reading| {
        if level.abs() >= limits::NO_BOUND {
            return Vec::new();
        }
        let Ends { low, high } = numerator.plus(-level, denominator);
        let right = Interval::new(0.0 - high.constant, 0.0 - low.constant);
        let left = Ends { low: low.without_constant(), high: high.without_constant() };
        read_side(&left, sense, right, reading)
    };
    let side = |sense: Sense, level: Interval| {
        let inside = |reading: Reading| {
            let least = plain(Sense::AtLeast, level.low, reading);
            [least, plain(Sense::AtMost, level.high, reading)].concat()
        };
        let (wide, narrow) = match sense {
            Sense::AtLeast => (level.low, level.high),
            _ => (level.high, level.low),
        };
        match (reading, sense) {
            _ if level.width() == 0.0 => plain(sense, level.low, reading),
            (Reading::Contained, _) => inside(Reading::Necessary),
            (_, Sense::Equal) => inside(Reading::Possible),
            (Reading::Possible, _) => plain(sense, wide, reading),
            (Reading::Necessary, _) => plain(sense, narrow, reading),
            (Reading::Acceptability(mu), _) => {
                let cautious = ((1.0 + mu) * narrow + (1.0 - mu) * wide) / 2.0;
                let mut rows = plain(sense, narrow, Reading::Possible);
                rows.extend(plain(sense, cautious, reading).pop());
                rows
            }
        }
    };
    sides(constraint, alpha).into_iter().flat_map(|(sense, level)| side(sense, level)).collect()
}

/// Each row's constraint, numbered as `NAME:1` and `NAME:2` where that has several rows.
pub fn row_names(model: &Model, rows: &[CrispRow]) -> Vec<String> {
    let mut names = Vec::new();
    for own in rows.chunk_by(|a, b| a.source == b.source) {
        let name = &model.constraints[own[0].source].name;
        names.extend(
            (1..=own.len())
                .map(|part| if own.len() > 1 { format!("{name}:{part}") } else { name.clone() }),
        );
    }
    names
}
