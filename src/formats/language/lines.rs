//! Tokens to lines, rid of what belongs to the page: LaTeX, dollars, bullets and full stops.

use super::idioms;
use super::keywords::{direction, opener};
use super::latex::Latex;
use super::spelling::{is_newline, run_length};
use super::stacked::{self, Ruled};
use super::survey::Survey;
use super::token::{Kind, Token, is_comma_between_digits};
use std::rc::Rc;

#[derive(Default)]
pub struct Line<'a> {
    pub tokens: Vec<Token<'a>>,
    pub comment: Option<String>,
}

/// Bullets, and the pieces of a tall brace.
const MARGIN_MARKS: [&str; 12] = ["•", "◦", "▪", "●", "‣", "⎧", "⎨", "⎩", "⎪", "⎫", "⎬", "⎭"];

pub fn lines<'a>(
    tokens: impl Iterator<Item = Token<'a>>,
    survey: Rc<Survey<'a>>,
) -> impl Iterator<Item = Line<'a>> {
    let mut lines = printed_lines(tokens, survey.clone()).peekable();
    let mut above: Option<Line> = None;
    std::iter::from_fn(move || {
        while let Some(mut line) = lines.next() {
            let upper = above.as_ref().map_or(&[][..], |above| &above.tokens);
            let lower = lines.peek().map_or(&[][..], |below| &below.tokens);
            match stacked::read(upper, &line.tokens, lower, &survey) {
                Some(Ruled::Ratio(tokens)) => {
                    let parts = [above.take(), Some(line), lines.next()].into_iter().flatten();
                    let comments: Vec<String> = parts.filter_map(|part| part.comment).collect();
                    return Some(Line {
                        tokens,
                        comment: (!comments.is_empty()).then(|| comments.concat()),
                    });
                }
                Some(Ruled::Line(tokens)) => line.tokens = tokens,
                None => {}
            }
            if let Some(done) = above.replace(line) {
                return Some(done);
            }
        }
        above.take()
    })
}

fn printed_lines<'a>(
    tokens: impl Iterator<Item = Token<'a>>,
    survey: Rc<Survey<'a>>,
) -> impl Iterator<Item = Line<'a>> {
    let mut tokens = tokens.peekable();
    let mut latex = Latex::default();
    std::iter::from_fn(move || {
        tokens.peek()?;
        let mut line: Vec<Token> =
            tokens.by_ref().take_while(|t| t.kind != Kind::Newline).collect();
        let comment = line.pop_if(|last| last.kind == Kind::Comment);
        let mut comment = comment.map(|token| token.text[1..].trim_end().to_owned());
        if line.iter().any(could_be_latex) && survey.is_latex() {
            comment = take_latex_comment(&mut line, survey.text).or(comment);
            line = latex.plain(&line);
        }
        let printed = line.split(|token| token.kind == Kind::Newline);
        let mut printed: Vec<Line> = printed
            .map(|tokens| Line { tokens: tidy(tokens, &survey), comment: None })
            .filter(|line| !line.tokens.is_empty())
            .collect();
        match printed.last_mut() {
            Some(last) => last.comment = comment,
            None => printed.push(Line { tokens: Vec::new(), comment }),
        }
        Some(printed)
    })
    .flatten()
}

fn could_be_latex(token: &Token) -> bool {
    matches!(token.kind, Kind::Command | Kind::OpenCurly | Kind::CloseCurly | Kind::Percent)
        || matches!(token.text, "&" | "~")
}

/// A `%` begins a comment, but for one that is attached to a number.
fn take_latex_comment(line: &mut Vec<Token>, text: &str) -> Option<String> {
    let is_attached =
        |at: usize| at > 0 && line[at - 1].kind == Kind::Number && line[at - 1].touches(&line[at]);
    let at = (0..line.len()).find(|at| line[*at].kind == Kind::Percent && !is_attached(*at))?;
    let rest = &text[line[at].offset + 1..];
    line.truncate(at);
    Some(rest[..run_length(rest, |c| !is_newline(c))].trim_end().into())
}

/// A full stop becomes a semicolon, which ends a statement just as well.
fn tidy<'a>(line: &[Token<'a>], survey: &Survey) -> Vec<Token<'a>> {
    let is_code_fence =
        matches!(line, [a, b, c] | [a, b, c, _] if [a, b, c].iter().all(|token| token.text == "`"));
    if is_code_fence {
        return Vec::new();
    }
    let is_furniture = |token: &Token| {
        token.kind == Kind::Unknown
            && (matches!(token.text, "$" | "`") || MARGIN_MARKS.contains(&token.text))
    };
    let mut line = line.to_vec();
    line.retain(|token| !is_furniture(token));
    drop_markdown(&mut line);
    // LaTeX sets `Max Z =` with no space, and it is copied so.
    if let [word, equal, ..] = line[..]
        && (word.kind, equal.kind) == (Kind::Word, Kind::Equal)
        && word.text.len() == 4
        && word.text.get(..3).and_then(direction).is_some()
        && survey.stands_once(&word)
        && !survey.has_direction()
    {
        let (keyword, name) = word.split_at(3);
        line.splice(..1, [keyword, name]);
    }
    let mut tidied: Vec<Token> = Vec::with_capacity(line.len());
    let mut at = 0;
    while at < line.len() {
        if is_bare_term(&line[at]) {
            tidied.push(line[at]);
            at += 1;
            continue;
        }
        let (token, length) =
            idioms::read(&line[at..], tidied.is_empty(), survey).unwrap_or((line[at], 1));
        let is_decimals = at > 0 && is_comma_between_digits(&line, at - 1);
        at += length;
        let after = &line[at..];
        let (token, dots) = without_dots(token, after.is_empty() || is_decimals, survey);
        let is_aligning = || {
            [tidied.last(), after.first()]
                .iter()
                .any(|beside| beside.is_none_or(|t| t.kind.is_operator()))
        };
        match token.text {
            "" => {}
            "&" if is_aligning() => {}
            "&" | "∧" => tidied.push(token.read_as(Kind::Word, "and")),
            "∀" => tidied.push(token.read_as(Kind::Word, "for")),
            _ => tidied.push(token),
        }
        let Some(dots) = dots else { continue };
        let is_abbreviation = direction(token.text).is_some()
            || tidied.last().is_some_and(|last| last.is_any_word(&["st", "sub", "subj"]));
        let precedes_number = matches!(after, [open, _, _] if open.kind == Kind::OpenRound);
        if dots.text.len() > 1 {
            tidied.push(Token { kind: Kind::Dots, ..dots });
        } else if !is_abbreviation && !precedes_number {
            tidied.push(Token { kind: Kind::Semicolon, ..dots });
        }
    }
    tidied
}

/// A sign, or a number or name that ends in a digit. No idiom opens so, and it has no dot to lose.
fn is_bare_term(token: &Token) -> bool {
    match token.kind {
        Kind::Plus => true,
        Kind::Number | Kind::Word => matches!(token.text.as_bytes(), [.., b'0'..=b'9']),
        _ => false,
    }
}

/// Takes off the `>` of a quotation, the `**` of bold text, and the bars of a table
/// with one column.
fn drop_markdown(line: &mut Vec<Token>) {
    // `> 3` alone goes on with the row above.
    if let [mark, rest @ ..] = &line[..]
        && mark.text == ">"
        && (rest.iter().any(|token| token.kind.is_relation() || token.kind == Kind::Colon)
            || rest.first().is_none_or(|first| opener(first.text).is_some()))
    {
        line.remove(0);
    }
    if let [.., one, other] = line[..]
        && (one.text, other.text) == ("*", "*")
        && line.iter().filter(|token| token.text == "*").count() == 2
    {
        line.truncate(line.len() - 2);
    }
    if matches!(line[..], [first, .., last] if first.text == "|" && last.text == "|")
        && !line[0].touches(&line[1])
    {
        line.pop();
        line.remove(0);
    }
    let is_pair =
        |pair: &[Token]| pair[0].text == "*" && pair[1].text == "*" && pair[0].touches(&pair[1]);
    let Some(first) = line.windows(2).position(is_pair) else { return };
    // Between two operands it is a power.
    if first > 1 || (first == 1 && !line[0].text.ends_with('.')) {
        return;
    }
    let marks: Vec<bool> = line.windows(2).map(is_pair).collect();
    let mut is_mark =
        (0..line.len()).map(|at| marks.get(at) == Some(&true) || (at > 0 && marks[at - 1]));
    line.retain(|_| is_mark.next() != Some(true));
}

/// Parts a token from the dots after it that are none of its own.
fn without_dots<'a>(
    token: Token<'a>,
    may_end: bool,
    survey: &Survey,
) -> (Token<'a>, Option<Token<'a>>) {
    if !token.text.ends_with('.') {
        return (token, None);
    }
    let bare = token.text.trim_end_matches('.');
    let is_stop = match token.kind {
        Kind::Word => !token.is_word("s.t.") && !survey.keeps_dot(&token),
        Kind::Number => may_end || bare.contains('.'),
        kind => kind == Kind::Unknown,
    };
    if !is_stop {
        return (token, None);
    }
    let (head, dots) = token.split_at(bare.len());
    (head, Some(dots))
}
