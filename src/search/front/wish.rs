//! The efficient point nearest to what the user wishes for: Wierzbicki's reference point, narrowed as
//! in Miettinen and Mäkelä's NIMBUS by objectives that are held, and others that give way.

use super::{Scale, nearest};
use crate::frame::{Halt, Key, Kind, Point, Run};
use crate::model::{Diagnostic, Model};
use crate::reduce::improve;
use crate::tolerance::{SAME, WRITTEN_BEST};

pub const WISH: Key = Key::new(
    "wish",
    "Wished-for values",
    Kind::List,
    "One for each objective. The efficient point nearest to them is preferred.",
)
.when(is_stated);
pub const HOLD: Key = Key::new(
    "hold",
    "Objectives held",
    Kind::List,
    "The objectives, by position from 1, that must reach their wish.",
)
.when(is_stated);
pub const GIVE: Key = Key::new(
    "give",
    "Objectives that give way",
    Kind::List,
    "The objectives, by position from 1, whose wish does not count.",
)
.when(is_stated);

pub fn is_stated(model: &Model) -> bool {
    model.settings.get("wish").is_some()
}

struct Wish {
    /// The wish as a gain; −∞ for an objective that is held or gives way.
    reference: Vec<f64>,
    /// Each held objective, with the gain that it must reach.
    held: Vec<(usize, f64)>,
    /// The order in which ties are broken: those that give way come last.
    order: Vec<usize>,
}

/// `rows` is the whole front, where it is a list. The error is a warning that says why there is no point.
pub fn grant(
    run: &Run,
    payoff: &[Point],
    rows: Option<&[Point]>,
) -> Result<Point, Box<Diagnostic>> {
    let warning = |message: &str, hint: &str| {
        Box::new(Diagnostic::warning(message, hint).at(run.model.settings.place_of("wish")))
    };
    let scale = Scale::new(run, payoff);
    let wish = Wish::read(run, &scale).ok_or_else(|| {
        let hint = "Give one wished-for value for each objective, and hold or give way by their positions.";
        warning("The wish does not fit these objectives, so it is passed over.", hint)
    })?;
    let found = match rows {
        Some(rows) => Ok(wish.pick(run, &scale, rows)),
        None => wish.seek(run, &scale),
    };
    match found {
        Ok(Some(point)) => Ok(point),
        Ok(None) => Err(warning(
            "The held objectives cannot all reach their wish.",
            "Hold fewer, or wish for less.",
        )),
        Err(_) => Err(warning(
            "No point was found that is nearest to the wish.",
            "Bound the variables, or raise the time limit.",
        )),
    }
}

impl Wish {
    fn read(run: &Run, scale: &Scale) -> Option<Self> {
        let count = run.gains.len();
        let values = WISH.list(run.model).filter(|values| values.len() == count)?;
        let [held, giving] = [HOLD, GIVE].map(|key| key.list(run.model).unwrap_or_default());
        let is_position =
            |number: &f64| number.fract() == 0.0 && (1.0..=count as f64).contains(number);
        if !held.iter().chain(&giving).all(is_position) {
            return None;
        }
        let mut wish =
            Self { reference: vec![f64::NEG_INFINITY; count], held: Vec::new(), order: Vec::new() };
        let mut last = Vec::new();
        for (k, value) in values.iter().enumerate() {
            let (gain, position) = (run.sign(k) * value, (k + 1) as f64);
            if giving.contains(&position) && !held.contains(&position) {
                last.push(k);
                continue;
            }
            wish.order.push(k);
            if held.contains(&position) {
                let is_best = gain - scale.ideal[k] <= WRITTEN_BEST * gain.abs();
                wish.held.push((k, if is_best { gain.min(scale.ideal[k]) } else { gain }));
            } else {
                wish.reference[k] = gain;
            }
        }
        wish.order.extend(last);
        Some(wish)
    }

    fn pick(&self, run: &Run, scale: &Scale, rows: &[Point]) -> Option<Point> {
        let mut best: Option<(Vec<f64>, &Point)> = None;
        for row in rows {
            let values = run.values(&row.x);
            let reaches = |(k, level): &(usize, f64)| values[*k] >= level - SAME * scale.ranges[*k];
            let mut merit = vec![-scale.lead(&self.reference, &values)];
            merit.extend(self.order.iter().map(|k| values[*k]));
            if self.held.iter().all(reaches)
                && best.as_ref().is_none_or(|(highest, _)| merit > *highest)
            {
                best = Some((merit, row));
            }
        }
        best.map(|(_, row)| row.clone())
    }

    fn seek(&self, run: &Run, scale: &Scale) -> Result<Option<Point>, Halt> {
        let mut region =
            run.region.with(self.held.iter().map(|(k, level)| run.gains[*k].level(*level)));
        let Some(mut x) = run.point_of(&region)? else { return Ok(None) };
        if self.reference.iter().any(|value| value.is_finite()) {
            let found = nearest(run, &region, scale, &self.reference, x)?;
            x = Some(found.x)
                .filter(|_| found.is_reached)
                .ok_or_else(|| Halt::numerical("it is only approached"))?;
            let shortfall = scale.lead(&self.reference, &run.values(&x));
            for (k, wish) in self.reference.iter().enumerate().filter(|(_, wish)| wish.is_finite())
            {
                let level = (wish - shortfall * scale.ranges[k]).min(run.gains[k].value(&x));
                region.require(run.gains[k].level(level));
            }
        }
        if !region.floors.is_empty() {
            x = run
                .solver
                .lift(&region)?
                .ok_or_else(|| Halt::numerical("it is only approached"))?;
        }
        let (x, is_settled) =
            improve(&run.solver, region, x, self.order.iter().map(|k| &run.gains[*k]));
        Ok(Some(Point::new(x, is_settled)))
    }
}
