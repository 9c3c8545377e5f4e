//! The keys that several methods share.

use super::{Key, Kind};
use crate::lp::{RatioMethod, Simplex, Solver};
use crate::model::{Model, Objective, Value};
use crate::reduce::{Case, Reading};

pub const COMMON: &[Key] = &[ALPHA, CONSTRAINTS, MU, RATIO, SIMPLEX, SECONDS];

pub const ALPHA: Key = Key::new(
    "alpha",
    "Confidence level (α)",
    Kind::Fraction(0.5),
    "Cuts each fuzzy number to an interval: 0 keeps every possible value, 1 only the likeliest.",
)
.when(Model::has_fuzzy_numbers);

pub const CONSTRAINTS: Key = Key::new(
    "constraints",
    "Uncertain constraints must hold",
    Kind::Choice(&[
        ("possible", "for some values (possible)"),
        ("necessary", "for all values (necessary)"),
        ("acceptability", "acceptably (Kumar & Pal)"),
        ("contained", "inside the right side (contained)"),
    ]),
    "How a constraint with interval coefficients is read.",
)
.when(Model::has_uncertain_constraints);

pub const MU: Key = Key::new(
    "mu",
    "Caution (μ)",
    Kind::Fraction(0.5),
    "For the acceptability reading: 0 compares midpoints, 1 the worst ends.",
)
.when(|model| model.has_uncertain_constraints() && CONSTRAINTS.word(model) == "acceptability");

pub const RATIO: Key = Key::new(
    "ratio",
    "Ratios by",
    Kind::Choice(&[("charnes-cooper", "Charnes–Cooper"), ("dinkelbach", "Dinkelbach")]),
    "How one ratio is optimised. Both give the same value.",
)
.when(|model| model.objectives.iter().any(Objective::is_ratio) && !model.has_integers());

pub const SIMPLEX: Key = Key::new(
    "simplex",
    "Simplex",
    Kind::Choice(&[("auto", "automatic"), ("microlp", "microlp"), ("minilp", "minilp")]),
    "Automatic goes on from the last vertex where it can, and is the quickest. The others give a second opinion.",
);

pub const SECONDS: Key = Key::new(
    "seconds",
    "Time limit (seconds)",
    Kind::Number { default: Some(30.0), low: 0.0, high: 1e6, whole: false },
    "After this long the best so far is given.",
);

pub const CASE: Key = Key::new(
    "case",
    "Judge uncertain objectives by",
    Kind::Choice(&[
        ("worst", "their worst case"),
        ("best", "their best case"),
        ("mid", "midpoint coefficients"),
        ("nu-dl", "upper N over lower D"),
        ("nl-du", "lower N over upper D"),
        ("nl-dl", "lower N over lower D"),
        ("nu-du", "upper N over upper D"),
    ]),
    "The one figure that stands for an objective's interval.",
)
.when(Model::has_uncertain_objectives);

pub const RANGE: Key = Key::new(
    "range",
    "Range of each objective",
    Kind::Choice(&[
        ("front", "along the front"),
        ("region", "over the whole region"),
        ("published", "as Nayak & Ojha derive it"),
    ]),
    "Where each objective's good and bad ends come from.",
);

pub const fn gamma(default: f64) -> Key {
    Key::new(
        "gamma",
        "Sum against worst (γ)",
        Kind::Fraction(default),
        "1 minimises the weighted sum of the misses, 0 the largest miss.",
    )
}

const fn genetic(name: &'static str, label: &'static str, kind: Kind, help: &'static str) -> Key {
    Key::new(name, label, kind, help).when(|model| {
        matches!(model.settings.get("algorithm"), Some(Value::Word(word)) if word.eq_ignore_ascii_case("ga"))
    })
}

const fn whole(default: f64, low: f64, high: f64) -> Kind {
    Kind::Number { default: Some(default), low, high, whole: true }
}

pub const POPULATION: Key = genetic(
    "population",
    "Population",
    whole(100.0, 2.0, 10_000.0),
    "Chromosomes in each generation.",
);
pub const GENERATIONS: Key = genetic(
    "generations",
    "Generations",
    whole(200.0, 1.0, 100_000.0),
    "How long the genetic algorithm runs.",
);
pub const CROSSOVER: Key =
    genetic("crossover", "Crossover", Kind::Fraction(0.8), "The chance that two parents mix.");
pub const MUTATION: Key =
    genetic("mutation", "Mutation", Kind::Fraction(0.07), "The chance that a bit flips.");
pub const BITS: Key =
    genetic("bits", "Bits a variable", whole(30.0, 2.0, 52.0), "The length of each gene.");
pub const SEED: Key = genetic(
    "seed",
    "Seed",
    whole(1.0, 0.0, 4_294_967_295.0),
    "The same seed gives the same run everywhere.",
);

/// About how many cells a Pareto table's grid has, unless `points` is set.
pub const DEFAULT_CELLS: usize = 400;

/// How many levels a Pareto table gives each objective but the primary.
pub fn levels_each(model: &Model) -> usize {
    match (model.settings.get("points"), model.objectives.len()) {
        (Some(Value::Number(points)), _) => *points as usize,
        (_, ..=2) => 21,
        (_, count) => {
            (DEFAULT_CELLS as f64).powf(1.0 / (count - 1) as f64).round().max(2.0) as usize
        }
    }
}

pub fn reading(model: &Model) -> Reading {
    match CONSTRAINTS.word(model) {
        "necessary" => Reading::Necessary,
        "acceptability" => Reading::Acceptability(MU.number(model)),
        "contained" => Reading::Contained,
        _ => Reading::Possible,
    }
}

pub fn case(model: &Model) -> Case {
    match CASE.word(model) {
        "worst" => Case::Worst,
        "best" => Case::Best,
        "mid" => Case::Mid,
        fixed => Case::Fixed {
            upper_numerator: fixed.starts_with("nu"),
            upper_denominator: fixed.ends_with("du"),
        },
    }
}

pub fn solver(model: &Model) -> Solver {
    let ratio = if RATIO.word(model) == "dinkelbach" {
        RatioMethod::Dinkelbach
    } else {
        RatioMethod::CharnesCooper
    };
    let solver = |simplex: Simplex| Solver::new(simplex, ratio, SECONDS.number(model));
    match SIMPLEX.word(model) {
        "microlp" => solver(Simplex::Microlp),
        "minilp" => solver(Simplex::Minilp),
        _ => solver(Simplex::Microlp).with_kept_bases(),
    }
}
