//! The words of the `type` column.

use crate::formats::algebraic;
use crate::formats::language::{self, Kind};
use crate::model::{Diagnostic, Direction, Domain, Level, Sense, nearest};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RowType {
    /// Without a direction, it needs a goal of `=` or `in`.
    Objective(Option<Direction>),
    /// The denominator of the objective or constraint above.
    Per,
    /// A constant on the left of the constraint above, as a ratio's numerator may have.
    Plus,
    Constraint(Sense),
    /// The other end of the constraint above.
    And(Sense),
    Free,
    Domain(Domain),
    Level(Level),
    Goal,
    Title,
    Solve,
}

const WORDS: [(&str, RowType); 17] = [
    ("max", RowType::Objective(Some(Direction::Maximize))),
    ("min", RowType::Objective(Some(Direction::Minimize))),
    ("objective", RowType::Objective(None)),
    ("per", RowType::Per),
    ("plus", RowType::Plus),
    ("<=", RowType::Constraint(Sense::AtMost)),
    (">=", RowType::Constraint(Sense::AtLeast)),
    ("=", RowType::Constraint(Sense::Equal)),
    ("and <=", RowType::And(Sense::AtMost)),
    ("free", RowType::Free),
    ("integer", RowType::Domain(Domain::Integer)),
    ("binary", RowType::Domain(Domain::Binary)),
    ("leader", RowType::Level(Level::Leader)),
    ("follower", RowType::Level(Level::Follower)),
    ("goal", RowType::Goal),
    ("title", RowType::Title),
    ("solve", RowType::Solve),
];

impl RowType {
    pub fn of(text: &str) -> Option<Self> {
        let text = text.trim_start_matches('\'');
        let tokens: Vec<_> = language::tokens(text).take(3).collect();
        let sense = |kind| match kind {
            Kind::AtMost => Some(Sense::AtMost),
            Kind::AtLeast => Some(Sense::AtLeast),
            Kind::Equal => Some(Sense::Equal),
            _ => None,
        };
        match &tokens[..] {
            [word] if matches!(word.kind, Kind::Word | Kind::Title) => {
                algebraic::direction(word.text)
                    .map(|direction| Self::Objective(Some(direction)))
                    .or_else(|| {
                        Some(WORDS.iter().find(|known| word.text.eq_ignore_ascii_case(known.0))?.1)
                    })
            }
            [relation] => sense(relation.kind).map(Self::Constraint),
            [and, relation] if and.is_word("and") => sense(relation.kind).map(Self::And),
            _ => None,
        }
    }

    pub fn adds_to_row_above(self) -> bool {
        matches!(self, Self::Per | Self::Plus | Self::And(_))
    }

    pub fn word(self) -> &'static str {
        WORDS.iter().find(|known| known.1 == self).map_or("", |known| known.0)
    }
}

pub fn unknown(cell: &super::sheet::Cell) -> Diagnostic {
    let words = WORDS.iter().map(|known| known.0).filter(|word| word.len() > 2);
    let hint = match nearest(&cell.text, words) {
        Some(meant) => format!("Did you mean `{meant}`?"),
        None => "A row's type is max, min, per, <=, >= or =.".into(),
    };
    let text = crate::formats::names::excerpt(&cell.text);
    cell.error(&format!("holds `{text}`, which is not a type of row."), hint)
}
