//! CPLEX LP, with the multi-objective section that Gurobi and CPLEX share.

mod reader;
mod remarks;
mod sections;
mod writer;

pub use reader::read;
pub use writer::write;

use super::algebraic::{self, Dialect, Fit, Kind, Scanner};
use sections::Section;

static DIALECT: Dialect = Dialect { comments: &[("\\", "\n")], name_length };
const LONGEST_NAME: usize = 255;

fn name_length(text: &str) -> usize {
    let belongs = |c: char| c.is_alphanumeric() || "!\"#$%&()/,.;?@_`'{}|~[]".contains(c);
    if text.starts_with(['(', ')', '[', ']', ',', ';', '/']) {
        return 0;
    }
    let length = text.find(|c| !belongs(c)).unwrap_or(text.len());
    // Gurobi puts any key between the brackets, as in `x[-1]`.
    if text[..length].rfind('[') > text[..length].rfind(']') {
        let mut ahead = text[length..].char_indices().take(LONGEST_NAME);
        let stop = ahead.find(|(_, c)| *c == ']' || c.is_whitespace() || c.is_control());
        if let Some((at, ']')) = stop {
            return length + at + 1;
        }
    }
    length
}

pub fn fit(text: &str) -> Fit {
    let start = Scanner::new(text, &DIALECT);
    let second = start.after();
    if algebraic::direction(start.token.text).is_none() {
        return Fit::No;
    }
    if start.token.follows_comment || sections::take_multi_objectives(&mut start.after()) {
        return Fit::Marked;
    }
    let ends_objective = |here: &Scanner| {
        here.token.is_relation() || here.token.is(";") || sections::header(*here).is_some()
    };
    let Some((Section::Constraints | Section::Bounds, body)) =
        second.onwards().find(ends_objective).and_then(sections::header)
    else {
        return Fit::No;
    };
    let mut has_doubts = false;
    let mut has_foreign_terms = false;
    let mut has_end = false;
    for here in second.onwards() {
        let token = here.token;
        match sections::header(here) {
            _ if token.follows_comment => return Fit::Marked,
            Some((Section::End, after)) => {
                has_end = after.is_done();
                break;
            }
            Some((Section::Constraints, _)) | None => {}
            Some((_, after)) if after.token.is_past_line() => return Fit::Marked,
            Some(_) => {}
        }
        has_doubts |= algebraic::is_doubtful_name(&token);
        has_foreign_terms |= algebraic::is_subscripted(&token)
            || token.kind == Kind::Symbol('→')
            || (token.is("[")
                && here.onwards().take(5).any(|ahead| ahead.token.is_any(&["^", "*"])));
    }
    match () {
        () if !has_end => Fit::No,
        () if has_foreign_terms => Fit::Marked,
        () if has_doubts => Fit::No,
        () if second.token.starts_line && body.after().token.is(":") => Fit::Likely,
        () => Fit::Possible,
    }
}
