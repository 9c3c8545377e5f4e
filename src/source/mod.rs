//! A model as it was written, with its sets, data, sums and families, and the one expander that
//! works them out. Our language and LINGO's are both read into these forms.

mod algebra;
mod condition;
mod data;
mod declare;
mod evaluate;
mod expander;
mod formula;
mod index;
mod member;
mod mentions;
mod statement;

pub use algebra::{Algebra, FUZZY_PRODUCT};
pub use data::{Array, Choice, Data, Entity, Slider};
pub use expander::{Expander, Variables};
pub use formula::{
    Binder, Comparison, Condition, Expr, Form, Function, Members, Name, Reference, Shape, Span,
};
pub use member::{Member, Set, indexed_name, split_name};
pub use mentions::{Mention, Role};
pub use statement::{
    Aim, Body, Content, Declaration, Item, Rule, Source, Statement, Table, TableRow, Wish,
};
