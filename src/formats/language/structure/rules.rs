//! The grammar of objectives, constraints, goals and kinds that use the declarations.

use super::declarations::kind_of;
use super::grammar::{Grammar, Names};
use super::pieces::{items, keyword, outside, span_of, split, starts_for, take_until};
use crate::formats::language::cursor::{Cursor, Parsed, fail};
use crate::formats::language::doubts::read_as_inclusive;
use crate::formats::language::keywords::Keyword;
use crate::formats::language::label::label;
use crate::formats::language::token::{Kind, Token, is_comma_between_digits};
use crate::model::{Direction, Domain, Sense};
use crate::source::{Aim, Body, Expr, Name, Reference, Rule, Wish, split_name};
use std::ops::Range;

const GOAL_FORMS: &str =
    "Write `goal NAME >= 10`, or `goal NAME: expression >= 10` for a new objective.";
const OPTIONS: [&str; 3] = ["limit", "weight", "priority"];

/// The statements among these tokens that use a declaration, each with the bytes to carve out.
pub fn pieces<'a>(tokens: &[Token<'a>], names: &Names) -> Vec<(Vec<Token<'a>>, Range<usize>)> {
    let mut found = Vec::new();
    let mut start = 0;
    while start < tokens.len() {
        let heading = subject_to(&tokens[start..], true);
        start += heading;
        let length = statement_length(&tokens[start..]);
        let is_mark = |at: usize| {
            tokens.get(at).is_some_and(|t| {
                matches!(t.kind, Kind::Comma | Kind::Semicolon) || t.is_word("and")
            })
        };
        let end = start + length + usize::from(is_mark(start + length));
        let mut piece = tokens[start..start + length].to_vec();
        drop_full_stop(&mut piece, names);
        if uses_structure(&piece, names) {
            let first = start - usize::from(start > 0 && is_mark(start - 1));
            found.push((piece, span_of(&tokens[first..end]).range()));
        }
        start = end.max(start + usize::from(heading == 0));
    }
    found
}

/// The number of tokens in the `subject to:` that starts here.
fn subject_to(tokens: &[Token], is_first: bool) -> usize {
    let length = match tokens {
        [word, ..] if word.is_word("s.t.") => 1,
        [word, next, ..]
            if is_first
                && word.is_any_word(&["st", "s.t"])
                && !next.kind.is_operator()
                && next.kind != Kind::Colon
                && !word.touches(next) =>
        {
            1
        }
        [first, second, ..] if first.is_word("subject") && second.is_word("to") => 2,
        [first, second, ..] if first.is_word("such") && second.is_word("that") => 2,
        _ => return 0,
    };
    length + usize::from(tokens.get(length).is_some_and(|next| next.kind == Kind::Colon))
}

/// No statement's opening words are longer, and looking at more would take quadratic time.
fn opening<'t, 'a>(tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    &tokens[..tokens.len().min(4096)]
}

fn statement_length(tokens: &[Token]) -> usize {
    let keyword = keyword(opening(tokens));
    let mut could_end = matches!(keyword, Some(Keyword::Objective(_)));
    let mut has_clause = false;
    for at in outside(tokens) {
        let (token, rest) = (&tokens[at], &tokens[at + 1..]);
        has_clause |= starts_for(&tokens[at..]);
        let is_joint = match token.kind {
            Kind::Comma => !is_comma_between_digits(tokens, at) && !starts_for(rest),
            _ => token.is_word("and") && rest.first().is_some_and(|next| !next.kind.is_operator()),
        };
        let is_last_comma = token.kind == Kind::Comma && rest.is_empty();
        if token.kind == Kind::Semicolon
            || is_last_comma
            || subject_to(&tokens[at..], false) > 0
            || (is_joint && could_end && !has_clause && keyword != Some(Keyword::Solve))
        {
            return at;
        }
        could_end |= token.kind.is_relation();
    }
    tokens.len()
}

fn drop_full_stop(piece: &mut Vec<Token>, names: &Names) {
    let Some(last) = piece.last_mut() else { return };
    if last.text == "." {
        piece.pop();
    } else if last.kind == Kind::Word
        && !names.contains_key(last.text)
        && let Some(bare) = last.text.strip_suffix('.').filter(|bare| names.contains_key(*bare))
    {
        *last = last.split_at(bare.len()).0;
    }
}

fn uses_structure(tokens: &[Token], names: &Names) -> bool {
    let keyword = keyword(tokens);
    if matches!(keyword, Some(Keyword::Solve | Keyword::Level(_) | Keyword::End)) {
        return false;
    }
    let colon = outside(tokens).find(|at| tokens[*at].kind == Kind::Colon).unwrap_or(0);
    let is_declared = |token: &Token| {
        let name = token.name();
        names.contains_key(name.as_ref())
            || split_name(&name).is_some_and(|(stem, _)| names.contains_key(stem))
    };
    let is_use = |at: usize| match &tokens[at..] {
        [word, ..] if !word.kind.is_name() || (at == 0 && keyword.is_some()) => false,
        [word, open, ..] if word.touches(open) && open.kind == Kind::OpenSquare => !word.is_in(),
        [word, open, ..] if word.is_word("sum") && open.kind == Kind::OpenRound => true,
        [word, ..] => at >= colon && is_declared(word),
        [] => false,
    };
    (0..tokens.len()).any(is_use)
}

/// The name that a statement with a mistake would have defined.
pub fn named(tokens: &[Token]) -> Option<String> {
    let start = usize::from(keyword(tokens).is_some());
    tokens.get(start).filter(|token| token.kind.is_name()).map(|token| token.name().into())
}

pub fn read(tokens: &[Token], grammar: &mut Grammar) -> Parsed<Body> {
    let keyword = keyword(tokens);
    if starts_for(tokens) {
        let hint = "Write the constraint first: `x[i] <= 5 for i in SET`.";
        return fail(tokens[0].place, "This `for` follows no statement.", hint);
    }
    let (mut cursor, binders) = grammar.with_clause(Cursor::new(tokens))?;
    refuse_aside(cursor.rest(), grammar)?;
    if keyword.is_some() {
        cursor.skip(1);
        cursor.take(Kind::Colon);
    }
    let mut label = take_label(&mut cursor, grammar)?;
    let rule = match keyword {
        Some(Keyword::Objective(direction)) => objective(cursor, direction, &mut label, grammar)?,
        Some(Keyword::Goal) => goal(cursor, &mut label, grammar)?,
        Some(Keyword::Free) => kind(cursor, (Domain::Real, true), grammar)?,
        Some(Keyword::Domain(domain)) => kind(cursor, (domain, false), grammar)?,
        Some(_) => {
            let hint =
                "Declare a family of variables as `var x[SET]`, and list only the others here.";
            return fail(
                tokens[0].place,
                "This line names something that is declared already.",
                hint,
            );
        }
        None => unmarked(cursor, grammar)?,
    };
    Ok(Body::Rule { label, rule, binders })
}

fn take_label(cursor: &mut Cursor, grammar: &mut Grammar) -> Parsed<Option<Reference>> {
    let mut rest = *cursor;
    let mut head = take_until(&mut rest, |rest| rest[0].kind == Kind::Colon);
    if !rest.take(Kind::Colon) {
        return Ok(None);
    }
    if head.rest().get(1).is_some_and(|open| open.kind == Kind::OpenSquare) {
        let reference = grammar.reference(&mut head)?;
        *cursor = rest;
        return head.expect_end().map(|()| Some(reference));
    }
    let span = span_of(head.rest());
    let name = label(cursor)?.map(|text| Name { text, span, is_quoted: false });
    Ok(name.map(|name| Reference { name, indices: Vec::new() }))
}

fn objective(
    mut cursor: Cursor,
    direction: Direction,
    label: &mut Option<Reference>,
    grammar: &mut Grammar,
) -> Parsed<Rule> {
    if let [name, equal, ..] = cursor.rest()
        && name.kind.is_name()
        && equal.kind == Kind::Equal
        && label.is_none()
    {
        *label = Some(grammar.reference(&mut cursor)?);
        cursor.skip(1);
    }
    let value = take_until(&mut cursor, |rest| rest[0].kind.is_relation());
    if cursor.peek().is_some() {
        let hint = "Put a target on a line of its own: `goal NAME >= 10`.";
        return fail(cursor.place(), "An objective cannot have a relation.", hint);
    }
    Ok(Rule::Objective(direction, grammar.whole(value)?))
}

fn take_sense(cursor: &mut Cursor, grammar: &mut Grammar) -> Option<Sense> {
    let token = cursor.take_if(|token| token.kind.is_relation())?;
    if matches!(token.text, "<" | ">") {
        grammar.said.push(read_as_inclusive(token));
    }
    Some(match token.kind {
        Kind::AtMost => Sense::AtMost,
        Kind::AtLeast => Sense::AtLeast,
        _ => Sense::Equal,
    })
}

fn goal(mut cursor: Cursor, label: &mut Option<Reference>, grammar: &mut Grammar) -> Parsed<Rule> {
    let mut head = take_until(&mut cursor, |rest| rest[0].kind.is_relation() || rest[0].is_in());
    let value = if label.is_some() {
        Some(grammar.whole(head)?)
    } else {
        *label = Some(grammar.reference(&mut head)?);
        if head.peek().is_some() {
            return head.unexpected(">=, <=, = or `in`", GOAL_FORMS);
        }
        None
    };
    let sense = take_sense(&mut cursor, grammar);
    if sense.is_none() && cursor.take_if(|token| token.is_in()).is_none() {
        return cursor.unexpected(">=, <=, = or `in`", GOAL_FORMS);
    }
    let mut target = take_figure(&mut cursor);
    let aim = match sense {
        Some(sense) => Aim::Bound(sense, grammar.whole(target)?),
        None if target.kind() != Some(Kind::OpenSquare) => Aim::Inside(grammar.whole(target)?),
        None => match items(target.bracket()?)[..] {
            [low, high] if target.peek().is_none() => {
                Aim::Within(grammar.whole(low)?, grammar.whole(high)?)
            }
            _ => {
                return fail(target.place(), "This is not an interval.", "Write `in [low, high]`.");
            }
        },
    };
    let mut options: [Option<Expr>; 3] = [None, None, None];
    while let Some(word) = cursor.take_if(|_| true) {
        cursor.take(Kind::Equal);
        let at = OPTIONS.iter().position(|option| word.is_word(option)).unwrap_or(0);
        if options[at].replace(grammar.whole(take_figure(&mut cursor))?).is_some() {
            return fail(word.place, format!("The goal has `{}` twice.", word.text), "Keep one.");
        }
    }
    let [limit, weight, priority] = options;
    Ok(Rule::Goal(value, Box::new(Wish { aim, limit, weight, priority })))
}

/// A goal's number runs to the next option. In `weight weight[p]` the second word is a parameter.
fn take_figure<'t>(cursor: &mut Cursor<'t>) -> Cursor<'t> {
    let tokens = cursor.rest();
    take_until(cursor, |rest| {
        let at = tokens.len() - rest.len();
        let is_indexed =
            rest.get(1).is_some_and(|next| next.kind == Kind::OpenSquare && rest[0].touches(next));
        rest[0].is_any_word(&OPTIONS) && at > 0 && !tokens[at - 1].kind.is_operator() && !is_indexed
    })
}

fn kind(cursor: Cursor, (domain, free): (Domain, bool), grammar: &mut Grammar) -> Parsed<Rule> {
    let subjects = split(cursor, |rest| rest[0].kind == Kind::Comma);
    let subjects =
        subjects.into_iter().map(|subject| grammar.whole(subject)).collect::<Parsed<_>>()?;
    Ok(Rule::Kind { subjects, domain, free })
}

/// A constraint, `x[i] integer`, or `make, keep >= 0` for whole families.
fn unmarked(mut cursor: Cursor, grammar: &mut Grammar) -> Parsed<Rule> {
    let tokens = cursor.rest();
    let first = take_until(&mut cursor, |rest| rest[0].kind.is_relation());
    let is_list = outside(first.rest())
        .any(|at| tokens[at].kind == Kind::Comma && !is_comma_between_digits(tokens, at));
    let is_family =
        matches!(first.rest(), [only] if grammar.names.get(only.name().as_ref()) == Some(&true));
    match (tokens, cursor.rest()) {
        ([subjects @ .., word], []) if let Some(said) = kind_of(word) => {
            return kind(first.over(subjects), said, grammar);
        }
        ([subjects @ .., word, open, zero, _, one, _], [])
            if word.is_in() && [open.text, zero.text, one.text] == ["{", "0", "1"] =>
        {
            return kind(first.over(subjects), (Domain::Binary, false), grammar);
        }
        (_, [relation, zero])
            if (is_list || is_family) && relation.kind == Kind::AtLeast && zero.text == "0" =>
        {
            return kind(first, (Domain::Real, false), grammar);
        }
        _ => {}
    }
    let mut sides = vec![grammar.whole(first)?];
    let mut senses = Vec::new();
    while let Some(sense) = take_sense(&mut cursor, grammar) {
        senses.push(sense);
        let side = take_until(&mut cursor, |rest| rest[0].kind.is_relation());
        if let Some(word) =
            outside(side.rest()).find(|at| is_stray(side.rest(), *at)).map(|at| &side.rest()[at])
        {
            let hint = "Write `for i in SET`, with more after commas, and then any `if`.";
            return fail(
                word.place,
                format!("This `{}` is not a part of a clause.", word.text),
                hint,
            );
        }
        sides.push(grammar.whole(side)?);
    }
    if senses.is_empty() {
        let hint = "A constraint needs one. To go on with the line above, end that line with its operator.";
        return cursor.unexpected("<=, >= or =", hint);
    }
    Ok(Rule::Constraint { sides, senses })
}

/// Whether this is a `for` or an `if` between two operands, where it cannot be meant as a variable.
fn is_stray(tokens: &[Token], at: usize) -> bool {
    tokens[at].is_any_word(&["for", "if"])
        && at > 0
        && tokens.get(at + 1).is_some_and(|next| !next.kind.is_operator())
}

/// The `(2)` or `(hours)` that a page prints after a statement would be read as a factor.
fn refuse_aside(tokens: &[Token], grammar: &Grammar) -> Parsed<()> {
    let [.., before, open, inside, close] = tokens else { return Ok(()) };
    let is_known =
        grammar.is_declared(inside) || grammar.bound.iter().any(|name| name == inside.text);
    let is_operand = before.kind.closes()
        || before.kind == Kind::Number
        || (before.kind.is_name() && tokens.len() > 4);
    if (open.text, close.text) == ("(", ")") && is_operand && !before.touches(open) && !is_known {
        let hint = "If it is a label or an equation's number, put `#` before it. If it is a factor, put `*`.";
        return fail(open.place, "This bracket could be a label or a factor.", hint);
    }
    Ok(())
}
