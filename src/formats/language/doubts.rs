//! Text that has a second reading, mostly from the layout of a printed page.

use super::cursor::{removal, rewrite};
use super::expression::crisp;
use super::literal::is_fuzzy_word;
use super::token::{Kind, Token, is_comma_between_digits, spelt};
use super::tuple;
use crate::model::{Change, Diagnostic, Domain, Model, Place, Remedy, limits};
use std::collections::HashMap;

/// What can be judged only when every variable is known.
#[derive(Default)]
pub struct Doubts {
    /// Numbers such as `2e1`, by the name that their exponent could be.
    exponents: HashMap<String, Place>,
    /// Names such as the `kg` of `<= 6 kg`: the first place of each, and the removal of each that stands so.
    units: HashMap<String, (Place, Vec<Change>)>,
    /// Warnings that fall away if these variables all turn out to be whole.
    pub unless_whole: Vec<(Vec<usize>, Diagnostic)>,
    /// Warnings that fall away if the name stands anywhere else.
    pub unless_reused: Vec<(String, Diagnostic)>,
    has_noted_tuple: bool,
    pub has_noted_label: bool,
}

impl Doubts {
    /// Looks over a constraint that was read without error.
    pub fn note_row(&mut self, tokens: &[Token], said: &mut Vec<Diagnostic>) {
        said.extend(leading_number(tokens));
        said.extend(zero_or_one(tokens));
        if let Some((unit, change)) = possible_unit(tokens) {
            self.units
                .entry(unit.name().into_owned())
                .or_insert((unit.place, Vec::new()))
                .1
                .push(change);
        }
        if let [word, minus, ..] = tokens
            && word.is_any_word(&["st", "s.t", "where", "and"])
            && minus.kind == Kind::Minus
        {
            let message =
                format!("`{}` is read as a variable, though it stands nowhere else.", word.text);
            let warning =
                Diagnostic::warning(message, "If it only leads to the constraint, leave it out.");
            let remedy = Remedy::new("Leave it out", removal(word.place, minus.place));
            self.unless_reused.push((word.text.into(), warning.at(word.place).with_remedy(remedy)));
        }
    }

    /// Looks over any statement that was read without error.
    pub fn note(&mut self, tokens: &[Token], said: &mut Vec<Diagnostic>) {
        let has_lists = tokens[0].is_word("solve");
        for (index, token) in tokens.iter().enumerate() {
            let (text, next) = (token.text, tokens.get(index + 1));
            if matches!(text, "<" | ">" | "\\lt" | "\\gt") {
                let is_infinite = |t: &Token| matches!(t.text, "∞" | "\\infty");
                if !tokens[index.saturating_sub(1)..].iter().take(4).any(is_infinite) {
                    said.push(read_as_inclusive(token));
                }
            } else if text == "("
                && !has_lists
                && (index == 0 || !is_fuzzy_word(&tokens[index - 1]))
            {
                self.note_bracket(&tokens[index..], said);
            } else if token.kind == Kind::Number
                && let Some(at) = text.bytes().position(|byte| matches!(byte, b'e' | b'E'))
            {
                if next.is_some_and(|next| next.kind == Kind::Word && token.touches(next)) {
                    said.push(read_as_exponent(text, token.place));
                } else {
                    self.exponents.entry(text[at..].into()).or_insert(token.place);
                }
            }
        }
    }

    pub fn note_bracket(&mut self, tokens: &[Token], said: &mut Vec<Diagnostic>) {
        if let Some(pair) = tuple::pair(tokens) {
            let message = format!("{} is read as the decimal {}.", pair.written, pair.decimal);
            let warning = Diagnostic::warning(message, pair.hint).at(tokens[0].place);
            said.push(Diagnostic { remedy: pair.remedy.map(Box::new), ..warning });
        } else if !self.has_noted_tuple && tuple::starts(tokens) {
            self.has_noted_tuple = true;
            said.extend(tuple::note(tokens, crisp));
        }
    }

    /// `uses` tells how often a name stands as a variable in the whole text.
    pub fn settle(&self, model: &Model, uses: &dyn Fn(&str) -> usize, said: &mut Vec<Diagnostic>) {
        for (name, place) in self.exponents.iter().filter(|(name, _)| uses(name) > 0) {
            said.push(read_as_exponent(name, *place));
        }
        for (name, (place, changes)) in
            self.units.iter().filter(|(name, unit)| uses(name) == unit.1.len())
        {
            let mut warning = Diagnostic::warning(
                format!("{name} is read as a variable, though it only ever follows a right side."),
                "If it is a unit or a label, leave it out or put a `#` before it.",
            );
            // Each change goes through the whole text.
            if changes.len() <= limits::DIAGNOSTICS {
                let change = Change::Several(changes.iter().rev().cloned().collect());
                warning = warning.with_remedy(Remedy::new(format!("Leave out {name}"), change));
            }
            said.push(warning.at(*place).about(name));
        }
        for (variables, warning) in &self.unless_whole {
            if variables.iter().any(|index| model.variables[*index].domain == Domain::Real) {
                said.push(warning.clone());
            }
        }
        for (_, warning) in self.unless_reused.iter().filter(|(name, _)| uses(name) == 1) {
            said.push(warning.clone());
        }
    }
}

pub fn read_as_inclusive(token: &Token) -> Diagnostic {
    let (text, meant) = (token.text, if token.kind == Kind::AtMost { "<=" } else { ">=" });
    let warning = Diagnostic::warning(
        format!("`{text}` is read as `{meant}`."),
        format!("A linear program has no strict inequalities. Write `{meant}`."),
    );
    warning.at(token.place).with_remedy(rewrite(token.place, token.end, meant))
}

/// `k = 0,1` and `k = 0/1`, which are numbers here and a binary variable in many books.
fn zero_or_one(tokens: &[Token]) -> Option<Diagnostic> {
    let row =
        &tokens[tokens.iter().position(|token| token.kind == Kind::Colon).map_or(0, |at| at + 1)..];
    let [name, equal, low, mark, high] = row else { return None };
    let is_next = low.text.parse::<u8>().ok()?.checked_add(1) == high.text.parse().ok();
    let is_binary = low.text == "0";
    let value = match mark.kind {
        Kind::Comma if is_comma_between_digits(row, 3) => format!("{}.{}", low.text, high.text),
        Kind::Slash if is_binary => "0".into(),
        _ => return None,
    };
    if !name.kind.is_name() || equal.kind != Kind::Equal || !is_next {
        return None;
    }
    let (written, name) = (spelt(&row[2..]), name.text);
    let set = format!("in {{{}, {}}}", low.text, high.text);
    let choice = if is_binary { format!("binary {name}") } else { format!("{name} {set}") };
    let warning = Diagnostic::warning(
        format!("`{written}` is read as the number {value}, which fixes {name}."),
        format!(
            "For a choice of {} or {}, write `{choice}`. For the number, write {value}.",
            low.text, high.text
        ),
    );
    let text = if equal.place == row[0].end { format!(" {set}") } else { set };
    let change = Change::Replace { from: equal.place, to: high.end, text };
    let label = format!("Let {name} be {} or {}", low.text, high.text);
    Some(warning.at(low.place).with_remedy(Remedy::new(label, change)))
}

/// A row that opens as an item of a list does: `(2) x` or `2. x`.
fn leading_number(tokens: &[Token]) -> Option<Diagnostic> {
    let is_count = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let (number, next) = match tokens {
        [open, number, close, next, ..] if (open.text, close.text) == ("(", ")") => {
            let is_apart = !close.touches(next) && !matches!(next.kind, Kind::Times | Kind::Slash);
            (is_apart && is_count(number.text)).then_some((number, next))?
        }
        [number, next, ..] => {
            let is_item =
                !number.touches(next) && number.text.strip_suffix('.').is_some_and(is_count);
            is_item.then_some((number, next))?
        }
        _ => return None,
    };
    let message =
        format!("The `{}` that opens this line is read as part of the constraint.", number.text);
    let warning = Diagnostic::warning(message, "If it only numbers the line, leave it out.");
    let remedy = Remedy::new("Leave it out", removal(tokens[0].place, next.place));
    Some(warning.at(number.place).with_remedy(remedy))
}

/// The name in a right side such as `6 kg` or `4 (protein)`, and the change that removes it.
fn possible_unit<'t>(tokens: &'t [Token<'t>]) -> Option<(&'t Token<'t>, Change)> {
    let right = &tokens[tokens.iter().rposition(|token| token.kind.is_relation())? + 1..];
    let at = right.iter().rposition(|token| token.kind != Kind::CloseRound)?;
    let before = right[..at].iter().rfind(|token| token.kind != Kind::OpenRound)?;
    let follows_number =
        matches!(before.kind, Kind::Number | Kind::Percent) || before.kind.closes();
    let is_unit = right[at].kind == Kind::Word
        && follows_number
        && !right[1..].iter().any(|token| token.kind.is_sign());
    let brackets =
        right[..at].iter().rev().take_while(|token| token.kind == Kind::OpenRound).count();
    // What lies between the two in LaTeX, such as `\text{`, must stay to match its brace.
    let first = &right[at - brackets];
    let from = if before.end.line == first.place.line && first.place.column <= before.end.column + 1
    {
        before.end
    } else {
        first.place
    };
    let to = right.get(at + brackets)?.end;
    is_unit.then(|| (&right[at], removal(from, to)))
}

fn read_as_exponent(text: &str, place: Place) -> Diagnostic {
    let hint = "If the e begins a variable, put a space before it; if not, write the number out.";
    Diagnostic::warning(format!("`{text}` is read as a power of ten."), hint).at(place)
}
