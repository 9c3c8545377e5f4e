//! Working a workbook's formulas out, with some cells taken as variables.

use super::book::{Address, Area, Book, Entry};
use super::formula::{self, LAST_COLUMN, LAST_ROW, Step};
use super::functions;
use super::value::{Block, Fault, Value};
use crate::formats::names::excerpt;
use crate::formats::quotient::Quotient;
use crate::formats::table::sheet::Content;
use crate::model::{Diagnostic, Parsed};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// Cells and terms handled for one workbook: some seconds of work, and far more than Solver takes.
const MOST_WORK: usize = 20_000_000;
const MOST_CELLS_IN_AREA: usize = 1_000_000;
/// These choose the cells that they read, so what they depend on cannot be seen.
const INDIRECT: [&str; 2] = ["INDIRECT", "OFFSET"];
const LINEAR: &str = "The variables may go through + - * /, SUM, SUMPRODUCT and SUMIF, to a sum or one ratio of two sums.";
pub const RECALCULATE: &str =
    "Open the workbook in a spreadsheet program, recalculate it, and save it again.";

pub struct Evaluator<'a> {
    book: &'a Book,
    known: BTreeMap<Address, Value>,
    has_variables: bool,
    /// The last row and column that hold anything, to which `B:B` and `4:4` are cut.
    extent: (u32, u32),
    work: usize,
    /// Cells of text that look like numbers, which sums pass over.
    pub skipped: BTreeSet<Address>,
}

impl<'a> Evaluator<'a> {
    pub fn new(book: &'a Book, variables: &[Address]) -> Self {
        let form = |column| Value::Form(Quotient::variable(column).into());
        let known = variables.iter().copied().zip((0..).map(form)).collect();
        let used = book.cells.keys().chain(variables);
        let extent =
            used.fold((0, 0), |(row, column), at| (at.row.max(row), at.column.max(column)));
        Self {
            book,
            known,
            has_variables: !variables.is_empty(),
            extent,
            work: 0,
            skipped: BTreeSet::new(),
        }
    }

    /// Goes through the cells that this one needs with a stack of its own, as their chain may be long.
    pub fn cell(&mut self, wanted: Address) -> Value {
        let mut pending = vec![wanted];
        let mut begun: BTreeMap<Address, Vec<Step>> = BTreeMap::new();
        while let Some(&at) = pending.last() {
            let Some(text) = self.formula_to_follow(at) else {
                pending.pop();
                continue;
            };
            if let Some(steps) = begun.remove(&at) {
                let value = self.run(&steps, at);
                self.remember(at, value);
                continue;
            }
            let steps = formula::parse(text, at.sheet, self.book);
            match self.needs(steps, at) {
                Ok((_, needed))
                    if needed.iter().any(|other| *other == at || begun.contains_key(other)) =>
                {
                    let error = self.book.error(
                        at,
                        "has a formula that depends on itself.",
                        "Break the circle of references.",
                    );
                    self.remember(at, Value::Refused(error.into()));
                }
                Ok((steps, needed)) => {
                    begun.insert(at, steps);
                    pending.extend(needed);
                }
                Err(error) => self.remember(at, Value::Refused(Rc::from(error))),
            }
        }
        self.settled(wanted)
    }

    /// A formula that stands in no cell. Its errors are told of `at`.
    pub fn formula(&mut self, text: &str, at: Address) -> Parsed<Quotient> {
        let (steps, needed) = self.needs(formula::parse(text, at.sheet, self.book), at)?;
        for other in needed {
            self.cell(other);
        }
        let value = self.run(&steps, at);
        self.as_form(value, at)
    }

    pub fn form(&mut self, at: Address) -> Parsed<Quotient> {
        let value = self.cell(at);
        self.as_form(value, at)
    }

    fn as_form(&mut self, value: Value, at: Address) -> Parsed<Quotient> {
        self.spend(value.term_count(), at)?;
        match value {
            Value::Unknown(error) | Value::Refused(error) => {
                Err(Box::new(Diagnostic::clone(&error)))
            }
            _ => value.form().map_err(|_| {
                self.book
                    .error(
                        at,
                        "holds text where the model needs a number.",
                        "Type a plain number there.",
                    )
                    .into()
            }),
        }
    }

    fn formula_to_follow(&self, at: Address) -> Option<&'a str> {
        let entry = self.book.cells.get(&at).filter(|_| !self.known.contains_key(&at))?;
        entry.formula.as_deref().filter(|_| self.has_variables || entry.may_be_uncomputed())
    }

    fn spend(&mut self, work: usize, at: Address) -> Parsed<()> {
        self.work = self.work.saturating_add(work);
        if self.work <= MOST_WORK {
            return Ok(());
        }
        Err(self
            .book
            .error(
                at,
                "needs more formulas than can be followed.",
                "Make the workbook smaller, or paste its data as values.",
            )
            .into())
    }

    /// The steps, and the cells with formulas that must be worked out first.
    fn needs(
        &mut self,
        steps: Option<Vec<Step>>,
        at: Address,
    ) -> Parsed<(Vec<Step>, Vec<Address>)> {
        let Some(mut steps) = steps else {
            let hint = "Use plain references to cells of this workbook, or paste the formula's value in its place.";
            return Err(self.book.error(at, "has a formula that cannot be followed.", hint).into());
        };
        self.spend(steps.len(), at)?;
        let mut needed = Vec::new();
        for step in &mut steps {
            match step {
                Step::Area(area) => {
                    self.cut(area);
                    self.spend(
                        if area.count() > MOST_CELLS_IN_AREA { usize::MAX } else { area.count() },
                        at,
                    )?;
                    needed.extend(
                        area.cells().filter(|other| self.formula_to_follow(*other).is_some()),
                    );
                }
                Step::Call(name, _) if INDIRECT.contains(&name.as_str()) => {
                    let fault = format!("uses {name}, which is not supported.");
                    return Err(self.book.error(at, &fault, "Refer to the cells directly.").into());
                }
                _ => {}
            }
        }
        Ok((steps, needed))
    }

    fn cut(&self, area: &mut Area) {
        if area.last.row == LAST_ROW {
            area.last.row = self.extent.0.clamp(area.first.row, LAST_ROW);
        }
        if area.last.column == LAST_COLUMN {
            area.last.column = self.extent.1.clamp(area.first.column, LAST_COLUMN);
        }
    }

    /// Where a formula has no variables, the value that the spreadsheet found for it counts.
    fn remember(&mut self, at: Address, value: Value) {
        let entry = &self.book.cells[&at];
        let is_stored = !entry.may_be_uncomputed() && !matches!(entry.content, Content::Lost(..));
        let value = match value {
            Value::Form(_) => value,
            Value::Refused(_) if self.has_variables => value,
            Value::Unknown(_) | Value::Refused(_) if self.book.is_calculated => {
                self.stored(at, entry)
            }
            _ if is_stored => self.stored(at, entry),
            Value::Blank => Value::Number(0.0),
            _ => value,
        };
        self.known.insert(at, value);
    }

    fn stored(&self, at: Address, entry: &Entry) -> Value {
        match entry.content {
            Content::Number(number) => Value::Number(number),
            Content::Text => Value::Text(entry.text.as_str().into()),
            Content::Lost(fault, hint) => {
                Value::Unknown(self.book.error(at, &format!("{fault}."), hint).into())
            }
        }
    }

    fn settled(&self, at: Address) -> Value {
        match (self.known.get(&at), self.book.cells.get(&at)) {
            (Some(value), _) => value.clone(),
            (None, Some(entry)) => self.stored(at, entry),
            (None, None) => Value::Blank,
        }
    }

    fn run(&mut self, steps: &[Step], at: Address) -> Value {
        let mut stack: Vec<Block> = Vec::new();
        for step in steps {
            let count = match step {
                Step::Operator(_) => 2,
                Step::Call(_, count) => *count,
                _ => 0,
            };
            let operands = stack.split_off(stack.len() - count);
            if let Err(error) = self.spend(cost(step, &operands), at) {
                return Value::Refused(Rc::from(error));
            }
            let result = match step {
                Step::Number(number) => Ok(Value::Number(*number).into()),
                Step::Text(text) => Ok(Value::Text(text.as_str().into()).into()),
                Step::Blank => Ok(Value::Blank.into()),
                Step::Area(area) => Ok(self.block(*area)),
                Step::Operator(operator) => operands[0].operate(operator, &operands[1]),
                Step::Call(name, _) => functions::call(name, &operands),
            };
            stack.push(result.unwrap_or_else(|fault| self.failure(fault, &operands, at).into()));
        }
        stack[0].single().cloned().unwrap_or_else(|fault| self.failure(fault, &stack, at))
    }

    fn block(&mut self, area: Area) -> Block {
        let values: Vec<Value> = area.cells().map(|at| self.settled(at)).collect();
        for (at, value) in area.cells().zip(&values).filter(|_| area.count() > 1) {
            if matches!(value, Value::Text(text) if looks_like_number(text)) {
                self.skipped.insert(at);
            }
        }
        Block { width: area.width(), values }
    }

    /// A failure that touches a variable is a refusal, so that no stored value can stand in for it.
    fn failure(&self, fault: Fault, operands: &[Block], at: Address) -> Value {
        let mut values = operands.iter().flat_map(|block| &block.values);
        if let Some(refusal) = values.clone().find(|value| matches!(value, Value::Refused(_))) {
            return refusal.clone();
        }
        let has_variables = values.any(|value| matches!(value, Value::Form(_)));
        let error = |fault: String, hint| Rc::new(self.book.error(at, &fault, hint));
        let error = match fault {
            Fault::Inherited(Value::Unknown(error)) => error,
            Fault::Inherited(value) => return value,
            Fault::Nonlinear(kind) => {
                error(format!("is not linear. {} are not supported.", kind.name()), LINEAR)
            }
            Fault::OfVariables(what) => error(
                format!("applies {} to the variables, which is not supported.", excerpt(&what)),
                LINEAR,
            ),
            Fault::NotWorkedOut(what) if has_variables => error(
                format!("has {} beside the variables, which is not supported.", excerpt(&what)),
                LINEAR,
            ),
            Fault::NotWorkedOut(what) => {
                let hint = "Put that part in a cell of its own, have a spreadsheet program work it out, and save the workbook again.";
                error(format!("has {}, which cannot be worked out here.", excerpt(&what)), hint)
            }
        };
        if has_variables { Value::Refused(error) } else { Value::Unknown(error) }
    }
}

/// The values and terms that a step handles, at most.
fn cost(step: &Step, operands: &[Block]) -> usize {
    let size = |value: &Value| match value {
        Value::Text(text) => 1 + text.len() / 64,
        _ => 1 + value.term_count(),
    };
    let longest = operands.iter().map(|block| block.values.len()).max().unwrap_or(0);
    let repeats = |block: &Block| {
        if matches!(step, Step::Operator(_)) && block.values.len() == 1 { longest } else { 1 }
    };
    let each = operands
        .iter()
        .map(|block| block.values.iter().map(size).sum::<usize>().saturating_mul(repeats(block)));
    each.fold(0, usize::saturating_add)
}

fn looks_like_number(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
        && text.chars().all(|c| c.is_ascii_digit() || " .,;-[]()$€%".contains(c))
}
