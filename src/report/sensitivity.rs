//! What each constraint is worth at one solution, as data, sentences, tables and JSON.

use super::{Cell, Table, figure, interval_text};
use crate::model::Interval;
use crate::sorting;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sensitivity {
    /// The name of the figure that prices are in.
    pub figure: String,
    /// What stays as it is while a right side moves.
    pub held: Vec<String>,
    /// Whether a price holds throughout its range, and not only for a small change.
    pub is_linear: bool,
    pub constraints: Vec<Price>,
    pub variables: Vec<Cost>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Price {
    /// `NAME`, or `NAME:1` and `NAME:2` where a constraint has two crisp rows.
    pub name: String,
    /// The row as sentences call it.
    pub label: String,
    pub right: f64,
    /// Whether the right side is the least that the row allows.
    pub is_minimum: bool,
    pub slack: f64,
    /// The figure's change for each unit that the right side rises, just above and just below its
    /// value. `None` where no point would be left.
    pub up: Option<f64>,
    pub down: Option<f64>,
    /// The right sides between which the same rows bind; `None` where it could not be worked out.
    pub range: Option<Interval>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cost {
    pub name: String,
    pub value: f64,
    /// The figure's change for each unit that the variable is forced up; `None` if it cannot be.
    pub reduced: Option<f64>,
    /// Its coefficient in the numerator, and the range of that in which the solution stays optimal.
    pub coefficient: Option<(f64, Interval)>,
}

/// The best figure against one row's right side.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Response {
    /// Right side and figure, in ascending order. Beyond its ends lies no point, or nothing new.
    pub points: Vec<[f64; 2]>,
    /// The points at which other rows start to bind. Empty where the curve is only sampled.
    pub kinks: Vec<[f64; 2]>,
    pub now: [f64; 2],
}

/// How much knowing one uncertain number exactly would narrow an objective's interval.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Influence {
    /// Such as "posters in the numerator of rate".
    pub input: String,
    pub objective: String,
    /// The objective's interval, and what is left of it with this number at its midpoint.
    pub before: Interval,
    pub after: Interval,
}

impl Response {
    /// `row` and `figure` name the two axes.
    pub fn kink_table(&self, row: &str, figure: &str) -> Table {
        let mut table = Table::of_mixed_units("Kinks of the curve");
        table.column("Kink", (1..=self.kinks.len()).map(|count| count.to_string()));
        table.column(format!("Right side of {row}"), self.kinks.iter().map(|kink| kink[0]));
        table.column(figure, self.kinks.iter().map(|kink| kink[1]));
        table
    }
}

impl Price {
    /// The larger of its two prices, whatever their signs.
    fn size(&self) -> f64 {
        self.up.into_iter().chain(self.down).fold(0.0, |size, own| own.abs().max(size))
    }
}

impl Influence {
    pub fn sentence(&self) -> String {
        format!(
            "Knowing the number for {} would narrow {} from {} to {}, if it proved to be its midpoint.",
            self.input,
            self.objective,
            interval_text(self.before),
            interval_text(self.after)
        )
    }

    /// The share of the interval's width that goes.
    pub fn share(&self) -> f64 {
        1.0 - self.after.width() / self.before.width()
    }

    pub fn table(influences: &[Self]) -> Table {
        let mut table = Table::of_mixed_units("What is worth measuring");
        table.column("Uncertain number", influences.iter().map(|own| own.input.as_str()));
        table.column("Width now", influences.iter().map(|own| own.before.width()));
        table.column("Width if known", influences.iter().map(|own| own.after.width()));
        table.column("Narrower by (%)", influences.iter().map(|own| 100.0 * own.share()));
        table.add_note("The width of the objective's interval at this solution, with that one number at its midpoint.");
        table
    }
}

impl Sensitivity {
    /// The row with the largest price, or else one that binds, or else the first.
    pub fn dearest(&self) -> Option<usize> {
        let rank = |i: usize| (self.constraints[i].size(), self.constraints[i].slack == 0.0);
        (0..self.constraints.len()).reduce(|best, i| if rank(i) > rank(best) { i } else { best })
    }

    /// The dearest constraints first, then the unused variables, then the constraints with room.
    pub fn sentences(&self) -> Vec<String> {
        let (mut binding, spare): (Vec<&Price>, Vec<&Price>) =
            self.constraints.iter().partition(|price| price.slack == 0.0);
        sorting::sort_by(&mut binding, |a, b| b.size().total_cmp(&a.size()));
        let mut sentences: Vec<String> =
            binding.into_iter().map(|price| self.price_words(price)).collect();
        sentences.extend(self.variables.iter().filter_map(|cost| self.cost_words(cost)));
        for price in spare {
            let name = &price.label;
            sentences.push(match price.size() {
                0.0 if price.is_minimum => format!(
                    "The minimum in {name} is exceeded by {}, so a small change to it does nothing.",
                    figure(price.slack)
                ),
                0.0 => format!(
                    "There is {} to spare in {name}, so a small change to it does nothing.",
                    figure(price.slack)
                ),
                _ => self.price_words(price),
            });
        }
        sentences
    }

    fn effect(&self, change: Option<f64>) -> String {
        let about = if self.is_linear { "" } else { "about " };
        match change {
            None => "leaves no solution".into(),
            Some(0.0) => "changes nothing".into(),
            Some(change) if change > 0.0 => {
                format!("adds {about}{} to {}", figure(change), self.figure)
            }
            Some(change) => format!("takes {about}{} from {}", figure(-change), self.figure),
        }
    }

    fn price_words(&self, price: &Price) -> String {
        let limit = |rate: Option<f64>, moves: &str, end: Option<f64>| {
            let Some(end) = end.filter(|end| end.is_finite() && rate.is_some()) else {
                return String::new();
            };
            let lead = if self.is_linear { "," } else { "; the same constraints bind" };
            format!("{lead} until {} {moves} to {}", price.label, figure(end))
        };
        let up = limit(price.up, "rises", price.range.map(|range| range.high));
        let more = format!("One more unit of {} {}{up}.", price.label, self.effect(price.up));
        if price.up.map(figure) == price.down.map(figure) {
            return more;
        }
        let down = limit(price.down, "falls", price.range.map(|range| range.low));
        format!("{more} One less {}{down}.", self.effect(price.down.map(|rate| 0.0 - rate)))
    }

    fn cost_words(&self, cost: &Cost) -> Option<String> {
        let reduced = cost.reduced.filter(|reduced| *reduced != 0.0)?;
        let range =
            cost.coefficient.map(|(_, range)| if reduced < 0.0 { range.high } else { range.low });
        let remedy = match range.filter(|end| end.is_finite()) {
            Some(end) => format!(
                " It would pay with a coefficient {} {}.",
                if reduced < 0.0 { "above" } else { "below" },
                figure(end)
            ),
            None => String::new(),
        };
        Some(format!(
            "Each unit of {} that is forced in {}.{remedy}",
            cost.name,
            self.effect(Some(reduced))
        ))
    }

    pub fn constraint_table(&self) -> Table {
        let mut table = Table::of_mixed_units("Prices of the constraints");
        let rows = || self.constraints.iter();
        let rate = |rate: Option<f64>| rate.map_or("no solution".into(), Cell::from);
        table.column("Constraint", rows().map(|price| price.label.as_str()));
        table.column("Right side", rows().map(|price| price.right));
        table.column("Slack", rows().map(|price| price.slack));
        table.column("Price up", rows().map(|price| rate(price.up)));
        table.column("Price down", rows().map(|price| rate(price.down)));
        table.column("From", rows().map(|price| price.range.map(|range| range.low)));
        table.column("To", rows().map(|price| price.range.map(|range| range.high)));
        table.add_note(&format!(
            "A price is the change in {} for each unit that the right side rises, just above or below its value. “From” and “To” are the right sides between which the same constraints bind.",
            self.figure
        ));
        table.add_note(&self.held_words());
        table
    }

    pub fn held_words(&self) -> String {
        const MOST_NAMED: usize = 8;
        match self.held.len() {
            0 => String::new(),
            1..=MOST_NAMED => format!("Held fixed: {}.", crate::model::list(&self.held, "and")),
            count => {
                let named = &self.held[..MOST_NAMED - 1];
                format!("Held fixed: {} and {} more.", named.join(", "), count - named.len())
            }
        }
    }

    pub fn variable_table(&self) -> Table {
        let mut table = Table::of_mixed_units("Costs of the variables");
        let rows = || self.variables.iter();
        table.column("Variable", rows().map(|cost| cost.name.as_str()));
        table.column("Value", rows().map(|cost| cost.value));
        table.column("Reduced cost", rows().map(|cost| cost.reduced));
        table.column("Coefficient", rows().map(|cost| cost.coefficient.map(|own| own.0)));
        table.column("From", rows().map(|cost| cost.coefficient.map(|own| own.1.low)));
        table.column("To", rows().map(|cost| cost.coefficient.map(|own| own.1.high)));
        table.add_note(&format!("A reduced cost is the change in {} for each unit that an unused variable is forced up.", self.figure));
        if rows().any(|cost| cost.coefficient.is_some()) {
            table.add_note(
                "“From” and “To” are the values between which one coefficient can move while the solution stays optimal.",
            );
        }
        table
    }

    pub(crate) fn json(&self) -> Value {
        let with_range = |mut object: Value, range: Option<Interval>| {
            if let Some(range) = range {
                object["from"] = json!(range.low);
                object["to"] = json!(range.high);
            }
            object
        };
        let mut constraints = Map::new();
        for price in &self.constraints {
            let object =
                json!({ "slack": price.slack, "price_up": price.up, "price_down": price.down });
            constraints.insert(price.name.clone(), with_range(object, price.range));
        }
        let mut variables = Map::new();
        for cost in &self.variables {
            let object = json!({ "reduced_cost": cost.reduced });
            variables
                .insert(cost.name.clone(), with_range(object, cost.coefficient.map(|own| own.1)));
        }
        json!({ "figure": self.figure, "held": self.held, "constraints": constraints, "variables": variables })
    }
}
