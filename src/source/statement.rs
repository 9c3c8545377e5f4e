//! The statements that a flat model cannot hold.

use super::formula::{Binder, Expr, Name, Reference, Span};
use crate::model::{Direction, Domain, Sense};

/// The declarations of a text, and the statements that use them, in the text's order.
#[derive(Clone, Debug, Default)]
pub struct Source {
    pub statements: Vec<Statement>,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub span: Span,
    pub body: Body,
}

#[derive(Clone, Debug)]
pub enum Body {
    Declaration(Declaration),
    /// With binders, it is a family.
    Rule {
        label: Option<Reference>,
        rule: Rule,
        binders: Vec<Binder>,
    },
    /// A statement with a mistake: the names that it would declare, and that of its row.
    Unread {
        declared: Vec<Name>,
        row: Option<String>,
    },
}

#[derive(Clone, Debug)]
pub enum Declaration {
    Set {
        name: Name,
        items: Vec<Item>,
    },
    Parameter {
        name: Name,
        sets: Vec<Name>,
        content: Content,
    },
    /// `param judged in branches = B`
    Choice {
        name: Name,
        set: Name,
        member: Name,
    },
    /// A table with a row for each member of the set, and a column for each parameter.
    Lists {
        set: Name,
        table: Table,
    },
    /// Each family with its sets.
    Variables {
        families: Vec<(Name, Vec<Name>)>,
        domain: Domain,
        free: bool,
    },
}

#[derive(Clone, Debug)]
pub enum Item {
    Member(Name),
    Range(Expr, Expr),
}

#[derive(Clone, Debug)]
pub enum Content {
    Scalar {
        value: Expr,
        range: Option<Box<(Expr, Expr)>>,
    },
    /// The last index runs fastest.
    List(Vec<Expr>),
    /// As a list, in which what is left out is a variable.
    Partial(Vec<Option<f64>>),
    Table(Table),
    Derived(Vec<Binder>, Expr),
}

#[derive(Clone, Debug)]
pub struct Table {
    /// What stands above the rows' labels.
    pub corner: Vec<Span>,
    pub columns: Vec<Name>,
    pub rows: Vec<TableRow>,
    pub span: Span,
    /// The comment beside the headings.
    pub comment: Option<Span>,
}

#[derive(Clone, Debug)]
pub struct TableRow {
    pub labels: Vec<Name>,
    pub cells: Vec<Expr>,
    pub comment: Option<Span>,
}

#[derive(Clone, Debug)]
pub enum Rule {
    Objective(Direction, Expr),
    /// There is one side more than there are senses.
    Constraint {
        sides: Vec<Expr>,
        senses: Vec<Sense>,
    },
    /// With an expression, it defines the objective that the label names.
    Goal(Option<Expr>, Box<Wish>),
    /// `integer ship` or `free x[1]`
    Kind {
        subjects: Vec<Expr>,
        domain: Domain,
        free: bool,
    },
}

/// A goal whose numbers are still to be worked out.
#[derive(Clone, Debug)]
pub struct Wish {
    pub aim: Aim,
    pub limit: Option<Expr>,
    pub weight: Option<Expr>,
    pub priority: Option<Expr>,
}

#[derive(Clone, Debug)]
pub enum Aim {
    Bound(Sense, Expr),
    Within(Expr, Expr),
    /// `in` before a parameter that is an interval.
    Inside(Expr),
}

impl Source {
    /// Whether the text has anything that a flat model cannot hold.
    pub fn has_structure(&self) -> bool {
        !self.statements.is_empty()
    }

    /// Each with the number of its statement.
    pub fn declarations(&self) -> impl Iterator<Item = (usize, &Declaration)> {
        self.statements.iter().enumerate().filter_map(|(at, statement)| match &statement.body {
            Body::Declaration(declaration) => Some((at, declaration)),
            _ => None,
        })
    }
}

impl Statement {
    pub fn is_family(&self) -> bool {
        matches!(&self.body, Body::Rule { binders, .. } if !binders.is_empty())
    }
}

impl Declaration {
    /// The names that it defines. The set of a `data` table may have been defined before.
    pub fn names(&self) -> Vec<&Name> {
        match self {
            Self::Set { name, .. } | Self::Parameter { name, .. } | Self::Choice { name, .. } => {
                vec![name]
            }
            Self::Lists { set, table } => [set].into_iter().chain(&table.columns).collect(),
            Self::Variables { families, .. } => families.iter().map(|family| &family.0).collect(),
        }
    }
}

impl Wish {
    /// The target, its upper end, the limit, the weight and the priority.
    pub fn parts(&self) -> [Option<&Expr>; 5] {
        let (first, second) = match &self.aim {
            Aim::Bound(_, target) | Aim::Inside(target) => (target, None),
            Aim::Within(low, high) => (low, Some(high)),
        };
        [Some(first), second, self.limit.as_ref(), self.weight.as_ref(), self.priority.as_ref()]
    }
}
