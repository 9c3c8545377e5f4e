//! What the words that people put on a sheet say about a row or a column.

use crate::model::{Direction, Domain, Sense};

const TOTALS: &str = "total sum sumproduct lhs used usage use consumed consumption utilized utilised \
    utilization utilisation actual achieved obtained provided supplied spent output result \
    summe gesamt verbrauch somme utilisé suma usado utilizado totale totaal razem итого";
const SLACK: &str = "slack surplus unused remaining leftover";
const AMOUNTS: &str = "amount quantity quantities qty decision variable var solution changing \
    adjustable make made produce produced production plan buy bought mix number optimal result \
    menge anzahl cantidad quantité quantidade";
/// These name the amounts only when nothing else in the label says what the row is.
const VAGUE_AMOUNTS: &str = "unit value x output serving batches level";
const OBJECTIVE: &str = "objective obj z goal target coefficient coeff";
const NET_GAINS: &str = "profit margin contribution gain earning npv gewinn deckungsbeitrag \
    beneficio ganancia utilidad lucro bénéfice";
const GAINS: &str = "revenue income return benefit yield price";
const COSTS: &str = "cost expense loss waste kosten costo coste custo coût";
const LIMITED: &str = "bound limit demand sale order capacity supply allowed required requirement \
    available market";

/// The words, in lower case and without what stands in brackets.
fn bare_words(text: &str) -> Vec<String> {
    words(text.split(['(', '[']).next().unwrap_or_default())
}

fn words(text: &str) -> Vec<String> {
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.filter(|word| !word.is_empty()).take(32).map(str::to_lowercase).collect()
}

fn is_in(known: &str, word: &str) -> bool {
    known.split(' ').any(|entry| entry == word || word.strip_suffix('s') == Some(entry))
}

fn mentions(text: &str, known: &str) -> bool {
    words(text).iter().any(|word| is_in(known, word))
}

/// `Total`, `LHS`, `Resources used` or `Total hours`, but not `Used cars`.
pub fn is_totals(heading: &str) -> bool {
    let words = bare_words(heading);
    let is_left_side =
        words.first().is_some_and(|word| word == "left") && mentions(heading, "side");
    !heading.starts_with('\'')
        && (words.last().is_some_and(|word| is_in(TOTALS, word))
            || words.first().is_some_and(|word| is_in("total lhs sum", word))
            || words == ["l", "h", "s"]
            || is_left_side)
}

/// Whether a heading of totals is one word, such as `Used`, that could also name a variable.
pub fn could_be_variable(heading: &str) -> bool {
    bare_words(heading).len() == 1 && !mentions(heading, "lhs sumproduct")
}

pub fn is_sum(heading: &str) -> bool {
    mentions(heading, "total sum")
}

pub fn is_slack(heading: &str) -> bool {
    !heading.starts_with('\'') && mentions(heading, SLACK)
}

pub fn is_amounts(label: &str) -> bool {
    role(label) == Role::Amounts
}

/// What a row of numbers with no relation is, going by its label.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Amounts,
    /// Its direction is stated.
    Objective(Direction),
    /// Money or the like. Of several such rows, that of the highest rank is the objective.
    Figure {
        rank: u8,
        usual: Option<Direction>,
    },
    /// A bound on each variable or, as in `Max sales`, the objective if there is no other.
    Limit(Sense, Option<Direction>),
    Domain(Domain),
    Unknown,
}

impl Role {
    pub fn could_be_objective(self) -> bool {
        matches!(self, Self::Objective(_) | Self::Figure { .. })
    }
}

/// Whether the label could stand beside the objective's value.
pub fn is_result(label: &str) -> bool {
    role(label).could_be_objective() || mentions(label, "total max min maximum minimum")
}

/// `Value` heads the amounts on one sheet, and the objective of a knapsack on another.
pub fn is_worth(label: &str) -> bool {
    mentions(label, "value") && !mentions(label, AMOUNTS)
}

pub fn is_numbering(heading: &str) -> bool {
    heading == "#" || mentions(heading, "no nr id index row number constraint")
}

pub fn role(label: &str) -> Role {
    let has = |known| mentions(label, known);
    let usual = match (has(NET_GAINS) || has(GAINS), has(COSTS)) {
        (true, false) => Some(Direction::Maximize),
        (false, true) => Some(Direction::Minimize),
        _ => None,
    };
    let sense =
        |direction| if direction == Direction::Maximize { Sense::AtMost } else { Sense::AtLeast };
    match direction(label) {
        Some(direction) if is_figure(label) || has_verb(label) => Role::Objective(direction),
        Some(direction)
            if has(LIMITED) || has(AMOUNTS) || has(VAGUE_AMOUNTS) || words(label).len() == 1 =>
        {
            Role::Limit(sense(direction), Some(direction).filter(|_| !has("bound limit")))
        }
        Some(direction) => Role::Objective(direction),
        None if has("upper ub") => Role::Limit(Sense::AtMost, None),
        None if has("lower lb") => Role::Limit(Sense::AtLeast, None),
        None if is_figure(label) => {
            let rank = 2 * u8::from(has(OBJECTIVE)) + u8::from(has(NET_GAINS));
            Role::Figure { rank, usual }
        }
        None if has(LIMITED) => Role::Unknown,
        None if has(AMOUNTS) || (has(VAGUE_AMOUNTS) && !has("per")) => Role::Amounts,
        None => domain(label).map_or(Role::Unknown, Role::Domain),
    }
}

pub fn domain(text: &str) -> Option<Domain> {
    if mentions(text, "binary bin") {
        return Some(Domain::Binary);
    }
    mentions(text, "integer int").then_some(Domain::Integer)
}

pub fn has_verb(text: &str) -> bool {
    let is_verb = |word: &String| ["maximi", "minimi"].iter().any(|stem| word.starts_with(stem));
    words(text).iter().any(is_verb)
}

fn direction(text: &str) -> Option<Direction> {
    let words = words(text);
    let has = |short: &str| {
        let stem = format!("{short}im");
        words.iter().any(|word| word == short || word.starts_with(&stem))
    };
    match (has("max"), has("min")) {
        (true, false) => Some(Direction::Maximize),
        // In `Time (min)` it is a unit.
        (false, true) if !(text.contains("(min)") && mentions(text, "time labor labour")) => {
            Some(Direction::Minimize)
        }
        _ => None,
    }
}

/// The direction that a title or a remark states. `Minimum required` states none.
pub fn stated_direction(text: &str) -> Option<Direction> {
    direction(text).filter(|_| has_verb(text) || is_figure(text) || words(text).len() == 1)
}

fn is_figure(text: &str) -> bool {
    [OBJECTIVE, NET_GAINS, GAINS, COSTS].iter().any(|known| mentions(text, known))
}

/// An objective's label without its direction: `profit` for `Max profit:`.
pub fn objective_name(label: &str) -> String {
    let is_direction = |word: &&str| words(word).len() == 1 && direction(word).is_some();
    let kept: Vec<&str> = label.split_whitespace().filter(|word| !is_direction(word)).collect();
    kept.join(" ").trim_matches([':', '=', ' ', '-']).into()
}
