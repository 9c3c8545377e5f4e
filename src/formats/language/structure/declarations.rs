//! The grammar of `set`, `param`, `data` and `var`.

use super::chunks::Chunk;
use super::grammar::Grammar;
use super::pieces::{
    items, name_of, outside, short, span_of, split, starts_binder, take_name, take_until,
};
use super::tables::{fields, without_rulings};
use crate::formats::language::cursor::{Cursor, Parsed, fail, fail_with, rewrite};
use crate::formats::language::token::{Kind, Token};
use crate::model::Domain;
use crate::source::{Content, Declaration, Item, Member, Members, Name};

pub const WORDS: [&str; 4] = ["set", "param", "data", "var"];

const NAME: &str = "A name starts with a letter and has no signs.";

/// The names that a declaration defines, even if it has a mistake, and whether each takes indices.
pub fn names(chunk: &Chunk, text: &str) -> Vec<(Name, bool)> {
    let tokens = &chunk.tokens;
    let named = |at: usize| {
        (name_of(&tokens[at]), tokens.get(at + 1).is_some_and(|next| next.kind == Kind::OpenSquare))
    };
    let mut names = vec![named(1)];
    if tokens[0].is_word("var") {
        let is_listed = |at: &usize| {
            *at > 1 && tokens[at - 1].kind == Kind::Comma && tokens[*at].kind.is_name()
        };
        names.extend(
            outside(tokens)
                .filter(is_listed)
                .filter(|at| kind_of(&tokens[*at]).is_none())
                .map(named),
        );
    } else if tokens[0].is_word("data")
        && let Some(header) = without_rulings(&chunk.table).next()
    {
        let headings = fields(header).into_iter().skip(1);
        names.extend(headings.filter_map(|field| Some((field.label(text).ok()?, true))));
    }
    names
}

pub fn read(chunk: &Chunk, grammar: &mut Grammar) -> Parsed<Declaration> {
    let mut tokens = &chunk.tokens[..];
    if let [before @ .., last] = tokens
        && last.kind == Kind::Semicolon
    {
        tokens = before;
    }
    let mut cursor = Cursor::new(&tokens[1..]);
    let declaration = if tokens[0].is_word("var") {
        variables(cursor)?
    } else if tokens[0].is_word("data") {
        let set = take_name(&mut cursor, NAME)?;
        return Ok(Declaration::Lists { set, table: grammar.table(&chunk.table, 1)? });
    } else if tokens[0].is_word("set") {
        set(cursor, grammar)?
    } else {
        parameter(cursor, chunk, grammar)?
    };
    let has_table =
        matches!(declaration, Declaration::Parameter { content: Content::Table(_), .. });
    if let Some(line) = chunk.table.first().filter(|_| !has_table) {
        let hint = "Put `param NAME[ROWS, COLUMNS] =` or `data SET` above it.";
        return fail(line.tokens[0].place, "This table belongs to nothing.", hint);
    }
    Ok(declaration)
}

/// The inside of braces that hold all the rest, or else the rest.
fn unbraced(mut cursor: Cursor) -> Parsed<Cursor> {
    let is_braced = cursor.kind() == Some(Kind::OpenCurly) && outside(cursor.rest()).count() == 1;
    if is_braced { cursor.bracket() } else { Ok(cursor) }
}

fn set(mut cursor: Cursor, grammar: &mut Grammar) -> Parsed<Declaration> {
    let name = take_name(&mut cursor, NAME)?;
    cursor.skip(1);
    let mut listed = Vec::new();
    for mut item in items(unbraced(cursor)?) {
        let first = take_until(&mut item, |rest| rest[0].kind == Kind::Dots);
        if item.peek().is_none() {
            listed.push(Item::Member(member(first, grammar.text)?));
            continue;
        }
        let dots = item;
        item.skip(1);
        if first.peek().is_none() || item.peek().is_none() {
            return fail(dots.place(), "These dots have no two ends.", "Write a range as 1..12.");
        }
        listed.push(Item::Range(grammar.whole(first)?, grammar.whole(item)?));
    }
    Ok(Declaration::Set { name, items: listed })
}

fn member(cursor: Cursor, text: &str) -> Parsed<Name> {
    let tokens = cursor.rest();
    let span = span_of(tokens);
    let written = &text[span.range()];
    match tokens {
        [] => cursor.unexpected("a member", "List the members with commas: a, b, c."),
        [only] if only.kind.is_name() => take_name(&mut { cursor }, NAME),
        _ if matches!(Member::of(written), Member::Whole(_)) => {
            short(Name { text: written.into(), span, is_quoted: false })
        }
        [first, ..] => {
            let end = tokens[tokens.len() - 1].end;
            let can_be_quoted = end.line == first.place.line && !written.contains('"');
            fail_with(
                first.place,
                "This member is not a plain name or a whole number.",
                "Put commas between members, and double quotes around one like this.",
                can_be_quoted.then(|| rewrite(first.place, end, format!("\"{written}\""))),
            )
        }
    }
}

fn set_names(inside: Cursor) -> Parsed<Vec<Name>> {
    const HINT: &str =
        "Name the sets, as in x[plants, markets]. Define each above, as in `set weeks = 1..12`.";
    let name = |mut item: Cursor| {
        let name = take_name(&mut item, HINT)?;
        if item.peek().is_some() { item.unexpected("a comma", HINT) } else { Ok(name) }
    };
    split(inside, |rest| rest[0].kind == Kind::Comma).into_iter().map(name).collect()
}

fn expect_equal(cursor: &mut Cursor) -> Parsed<()> {
    if cursor.take(Kind::Equal) {
        Ok(())
    } else {
        cursor.unexpected("`=`", "Give the value after it.")
    }
}

fn parameter(mut cursor: Cursor, chunk: &Chunk, grammar: &mut Grammar) -> Parsed<Declaration> {
    let name = take_name(&mut cursor, NAME)?;
    if cursor.take_if(|token| token.is_in()).is_some() {
        let set = take_name(&mut cursor, "Write `param NAME in SET = MEMBER`.")?;
        expect_equal(&mut cursor)?;
        return Ok(Declaration::Choice { name, set, member: member(cursor, grammar.text)? });
    }
    if cursor.take(Kind::Equal) {
        return Ok(Declaration::Parameter {
            name,
            sets: Vec::new(),
            content: scalar(cursor, grammar)?,
        });
    }
    let inside = cursor.bracket()?;
    expect_equal(&mut cursor)?;
    if starts_binder(inside.rest()) {
        let mut sets = Vec::new();
        let mut binders = Vec::new();
        for item in split(inside, |rest| rest[0].kind == Kind::Comma) {
            let binder = grammar.binder(item)?;
            let (Members::Set(set), None) = (&binder.members, &binder.filter) else {
                let message = "A parameter has a number for every member of a named set.";
                return fail(item.place(), message, "Write `i in SET`, with no range and no `if`.");
            };
            sets.push(set.clone());
            binders.push(binder);
        }
        return Ok(Declaration::Parameter {
            name,
            sets,
            content: Content::Derived(binders, grammar.whole(cursor)?),
        });
    }
    let sets = set_names(inside)?;
    let content = if cursor.peek().is_none() && !chunk.table.is_empty() {
        Content::Table(grammar.table(&chunk.table, sets.len() - 1)?)
    } else if sets.len() > 1 {
        let hint =
            "Start its rows with `|`. For a formula, name the indices: [i in ROWS, j in COLUMNS].";
        return fail(cursor.place(), format!("{} needs a table under this line.", name.text), hint);
    } else {
        let cells = items(unbraced(cursor)?).into_iter().map(|item| grammar.cell(item));
        Content::List(cells.collect::<Parsed<_>>()?)
    };
    Ok(Declaration::Parameter { name, sets, content })
}

fn scalar(mut cursor: Cursor, grammar: &mut Grammar) -> Parsed<Content> {
    const FORM: &str = "Write `param NAME = 5 from 0 to 10`.";
    let length = cursor.rest().len();
    let value = take_until(&mut cursor, |rest| rest[0].is_word("from") && rest.len() < length);
    let value = grammar.cell(value)?;
    if !cursor.take_word("from") {
        return Ok(Content::Scalar { value, range: None });
    }
    let from = grammar.whole(take_until(&mut cursor, |rest| rest[0].is_word("to")))?;
    if !cursor.take_word("to") {
        return cursor.unexpected("`to`", FORM);
    }
    Ok(Content::Scalar { value, range: Some(Box::new((from, grammar.whole(cursor)?))) })
}

/// The domain that a word gives, and whether it lifts the bound of 0.
pub fn kind_of(token: &Token) -> Option<(Domain, bool)> {
    let kinds = [
        ("integer", Domain::Integer, false),
        ("binary", Domain::Binary, false),
        ("free", Domain::Real, true),
    ];
    kinds.iter().find(|kind| token.is_word(kind.0)).map(|kind| (kind.1, kind.2))
}

fn variables(mut cursor: Cursor) -> Parsed<Declaration> {
    let mut families = Vec::new();
    loop {
        let name = take_name(&mut cursor, NAME)?;
        let is_indexed = cursor.kind() == Some(Kind::OpenSquare);
        families.push((name, if is_indexed { set_names(cursor.bracket()?)? } else { Vec::new() }));
        if !cursor.take(Kind::Comma) || cursor.peek().and_then(kind_of).is_some() {
            break;
        }
    }
    let mut domain = Domain::Real;
    let mut free = false;
    while let Some(token) = cursor.peek() {
        if let Some(kind) = kind_of(token) {
            domain = if domain == Domain::Binary || kind.1 { domain } else { kind.0 };
            free |= kind.1;
            cursor.skip(1);
        } else if token.kind == Kind::AtLeast
            && !free
            && cursor.rest().get(1).is_some_and(|t| t.text == "0")
        {
            cursor.skip(2);
        } else {
            let hint = "State a bound as a constraint: `x[i] <= 5 for i in SET`.";
            return cursor.unexpected("`integer`, `binary` or `free`", hint);
        }
        cursor.take(Kind::Comma);
    }
    Ok(Declaration::Variables { families, domain, free })
}
