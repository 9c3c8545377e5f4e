//! Moves one bound or one coefficient of a solved program, and reads the effect off its tableau.
//!
//! At a degenerate vertex the basis that holds just above a right side is not the one that holds
//! just below. So each side is found by a small move and a few pivots, and then read back at the vertex.

use crate::frame::Local;
use crate::lp::{Clock, Ending, Quotient, Tableau, Trouble, stuck};
use crate::model::Interval;
use crate::tolerance::{FEASIBLE, FLAT, PRICE_NUDGE};

/// Degenerate pivots that a coefficient's range may take, for each column.
const PATIENCE: usize = 20;

/// A lower bound of the program, or both bounds of an equation.
#[derive(Clone, Copy)]
pub struct Bound {
    pub variable: usize,
    pub at: f64,
    pub is_equal: bool,
}

/// How the optimum answers as a bound moves one way, for as long as the same rows bind.
pub struct Segment {
    /// The objective's numerator and denominator at the start, and their change for each unit moved.
    pub start: [f64; 2],
    pub rates: [f64; 2],
    pub length: f64,
}

impl Segment {
    pub fn value_after(&self, moved: f64) -> f64 {
        (self.start[0] + moved * self.rates[0]) / (self.start[1] + moved * self.rates[1])
    }
}

#[derive(Clone)]
pub struct Vertex<'a> {
    clock: &'a Clock,
    tableau: Tableau,
    objective: Quotient,
    /// The first row's variable.
    first_row: usize,
}

impl<'a> Vertex<'a> {
    /// The optimum of `local`, at `x` if that is a vertex.
    pub fn new(clock: &'a Clock, local: &Local, x: &[f64]) -> Result<Self, Trouble> {
        let (program, end) = (&local.program, &local.objective);
        let (mut tableau, carried) = Tableau::new(program, &end.forms()).ok_or_else(stuck)?;
        let objective = end.carried_as(&carried);
        let first_row = program.columns.len();
        let mut tight: Vec<usize> =
            (0..x.len()).filter(|j| x[*j] == program.columns[*j].low).collect();
        for (i, row) in program.rows.iter().enumerate() {
            let is_on_x = row.form.terms().last().is_none_or(|(j, _)| *j < x.len());
            if is_on_x && row.form.at(x) <= FEASIBLE * row.form.size_at(x) {
                tight.push(first_row + i);
            }
        }
        let nearness: Vec<(usize, f64)> =
            tight.into_iter().map(|own| (own, -1.0 / tableau.unit(own))).collect();
        tableau.maximize(clock, &|_| nearness.clone())?;
        let mut vertex = Self { clock, tableau, objective, first_row };
        if vertex.climb()? { Ok(vertex) } else { Err(stuck()) }
    }

    pub fn row(&self, i: usize, is_equal: bool) -> Bound {
        Bound { variable: self.first_row + i, at: 0.0, is_equal }
    }

    pub fn value(&self) -> f64 {
        self.objective.value(&self.tableau)
    }

    pub fn is_at(&self, x: &[f64]) -> bool {
        let length = x.iter().fold(0.0, |length, value| value.abs().max(length));
        self.tableau
            .point()
            .iter()
            .zip(x)
            .all(|(own, other)| (own - other).abs() <= FEASIBLE * length)
    }

    /// False if no point is left.
    fn climb(&mut self) -> Result<bool, Trouble> {
        let objective = self.objective;
        match self
            .tableau
            .maximize(self.clock, &|tableau| objective.level(objective.value(tableau)))?
        {
            Ending::Unbounded => Err(stuck()),
            ending => Ok(ending == Ending::Optimal),
        }
    }

    /// Moves a bound, and says whether a point is left.
    pub fn set(&mut self, bound: Bound) -> Result<bool, Trouble> {
        self.tableau.set_bounds(
            bound.variable,
            bound.at,
            if bound.is_equal { bound.at } else { f64::INFINITY },
        );
        self.climb()
    }

    /// `None` if moving the bound toward `sign` leaves no point.
    pub fn segment(&self, bound: Bound, sign: f64) -> Result<Option<Segment>, Trouble> {
        let variable = bound.variable;
        let nudge = PRICE_NUDGE * self.tableau.size_of(variable);
        let mut moved = self.clone();
        if !moved.set(Bound { at: bound.at + sign * nudge, ..bound })? {
            return Ok(None);
        }
        let tableau = &mut moved.tableau;
        let parts = self.objective.parts(tableau, 1.0);
        let Some(column) = tableau.column_at_bound(variable) else {
            let length =
                if sign > 0.0 { tableau.value(variable) - bound.at } else { f64::INFINITY };
            return Ok(Some(Segment {
                start: [parts.numerator, parts.denominator],
                rates: [0.0; 2],
                length,
            }));
        };
        tableau.set_bounds(variable, f64::NEG_INFINITY, f64::INFINITY);
        let mut steps = tableau.room(&[(column, sign)]).map_or(f64::INFINITY, |block| block.step);
        steps = steps.min(parts.step_to_turn(column, sign));
        for j in (0..tableau.width()).filter(|j| *j != column) {
            let bend = sign * parts.bend(j, column);
            if bend != 0.0 && tableau.can_move(j, bend) {
                steps = steps.min((-parts.rate(j) / bend).max(0.0));
            }
        }
        let unit = tableau.unit(variable);
        let is_flat = parts.rate(column).abs() <= FLAT;
        let rate = |rates: &[f64]| if is_flat { 0.0 } else { sign * rates[column] / unit };
        let rates = [rate(&parts.numerator_rates), rate(&parts.denominator_rates)];
        let start = [parts.numerator - nudge * rates[0], parts.denominator - nudge * rates[1]];
        Ok(Some(Segment { start, rates, length: nudge + steps * unit }))
    }

    /// How far the numerator's coefficient of column `j` can move with the vertex still optimal.
    pub fn coefficient_room(&self, j: usize) -> Result<Interval, Trouble> {
        Ok(Interval::new(-self.room_toward(j, -1.0)?, self.room_toward(j, 1.0)?))
    }

    /// With δ added, `N − λ·D` gains `δ·(xⱼ − (xⱼ/D)·D)`, as λ follows the vertex's own value.
    fn room_toward(&self, j: usize, sign: f64) -> Result<f64, Trouble> {
        let mut tableau = self.tableau.clone();
        let share = tableau.value(j) / tableau.value(self.objective.above);
        let change = [(j, sign), (self.objective.above, -sign * share)];
        let mut rates = [vec![0.0; tableau.width()], vec![0.0; tableau.width()]];
        let mut room: f64 = 0.0;
        for _ in 0..PATIENCE * tableau.width() {
            tableau.rates(&self.objective.level(self.value()), &mut rates[0]);
            let least = FLAT * tableau.rates(&change, &mut rates[1]);
            let pays_at = |column: &usize| -rates[0][*column] / rates[1][*column];
            let rising = (0..tableau.width())
                .filter(|k| rates[1][*k].abs() > least && tableau.can_move(*k, rates[1][*k]));
            let Some(column) = rising.min_by(|a, b| pays_at(a).total_cmp(&pays_at(b))) else {
                return Ok(f64::INFINITY);
            };
            room = room.max(pays_at(&column));
            let direction = [(column, rates[1][column].signum())];
            match tableau.room(&direction) {
                Some(block) if block.step <= FLAT => tableau.move_to(&direction, block),
                _ => return Ok(room),
            };
        }
        Err(stuck())
    }
}
