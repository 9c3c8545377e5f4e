//! Ways to cut a statement's tokens up.

use crate::formats::language::cursor::{Cursor, Parsed, fail};
use crate::formats::language::keywords::{Keyword, opener};
use crate::formats::language::token::{Kind, Token};
use crate::model::{Place, limits};
use crate::source::{Name, Span};

pub fn span_of(tokens: &[Token]) -> Span {
    match (tokens.first(), tokens.last()) {
        (Some(first), Some(last)) => {
            Span { place: first.place, start: first.offset, end: last.offset + last.text.len() }
        }
        _ => Span::at(Place::new(1, 1)),
    }
}

pub fn name_of(token: &Token) -> Name {
    let span = span_of(std::slice::from_ref(token));
    Name { text: token.name().into_owned(), span, is_quoted: token.kind == Kind::Quoted }
}

pub fn take_name(cursor: &mut Cursor, hint: &str) -> Parsed<Name> {
    let start = *cursor;
    cursor.name(hint)?;
    short(name_of(&start.rest()[0]))
}

pub fn short(name: Name) -> Parsed<Name> {
    if name.text.len() > limits::NAME_BYTES {
        return fail(name.span.place, "This name is too long.", "Use a shorter one.");
    }
    Ok(name)
}

/// The positions of the tokens that are in no bracket.
pub fn outside<'t>(tokens: &'t [Token]) -> impl Iterator<Item = usize> + 't {
    let mut depth = 0;
    (0..tokens.len()).filter(move |at| {
        let before = depth;
        depth = tokens[*at].kind.depth_after(depth);
        before == 0
    })
}

/// Takes the tokens before the first wanted one that is in no bracket, or else all.
pub fn take_until<'a>(cursor: &mut Cursor<'a>, is_end: impl Fn(&[Token]) -> bool) -> Cursor<'a> {
    let tokens = cursor.rest();
    let length = outside(tokens).find(|at| is_end(&tokens[*at..])).unwrap_or(tokens.len());
    let head = cursor.over(&tokens[..length]);
    cursor.skip(length);
    head
}

/// The pieces between the marks that are in no bracket.
pub fn split<'a>(mut cursor: Cursor<'a>, is_mark: impl Fn(&[Token]) -> bool) -> Vec<Cursor<'a>> {
    let mut pieces = vec![take_until(&mut cursor, &is_mark)];
    while cursor.peek().is_some() {
        cursor.skip(1);
        pieces.push(take_until(&mut cursor, &is_mark));
    }
    pieces
}

/// Semicolons part the items if there are any, so that the numbers can have decimal commas.
pub fn items(cursor: Cursor) -> Vec<Cursor> {
    let tokens = cursor.rest();
    let has_semicolons = outside(tokens).any(|at| tokens[at].kind == Kind::Semicolon);
    let mark = if has_semicolons { Kind::Semicolon } else { Kind::Comma };
    split(cursor, |rest| rest[0].kind == mark)
}

pub fn starts_binder(tokens: &[Token]) -> bool {
    matches!(tokens, [name, word, ..] if name.kind == Kind::Word && word.is_in())
}

/// The number of tokens in the `for` or `for each` that starts here. Only `NAME in` makes it one.
pub fn for_length(tokens: &[Token]) -> Option<usize> {
    let first = tokens.first()?;
    if !first.is_word("for") && first.text != "∀" {
        return None;
    }
    let has_filler = tokens.get(1)?.is_any_word(&["all", "each", "every"]);
    let mut lengths = [1, 1 + usize::from(has_filler)].into_iter();
    lengths.find(|length| starts_binder(&tokens[*length..]))
}

pub fn starts_for(tokens: &[Token]) -> bool {
    for_length(tokens).is_some()
}

/// The keyword that opens these tokens. In `min[n] <= …` and `free: …` the word is a name.
pub fn keyword(tokens: &[Token]) -> Option<Keyword> {
    let first = tokens.first().filter(|first| first.kind == Kind::Word)?;
    let keyword = opener(first.text)?;
    let has_relation = || {
        let mut before_clause = outside(tokens).take_while(|at| !starts_for(&tokens[*at..]));
        before_clause
            .any(|at| matches!(tokens[at].kind, Kind::AtMost | Kind::AtLeast | Kind::Equal))
    };
    let is_name = match (keyword, &tokens[1..]) {
        (Keyword::SubjectTo, _) | (_, []) => false,
        (_, [open, ..]) if open.kind == Kind::OpenSquare && first.touches(open) => has_relation(),
        (Keyword::Objective(_), [colon, _, equal, ..])
            if (colon.kind, equal.kind) == (Kind::Colon, Kind::Equal) =>
        {
            false
        }
        (_, [colon, ..]) if colon.kind == Kind::Colon => has_relation(),
        (Keyword::Objective(_), [next, ..]) => next.kind.is_operator() && !next.kind.is_sign(),
        (_, [next, ..]) => next.kind.is_operator(),
    };
    (!is_name).then_some(keyword)
}
