//! The grammar of `goal`, `leader` and `follower`.

use super::builder::{Builder, Mention};
use super::cursor::{Cursor, Parsed, fail, fail_with, rewrite};
use super::expression::crisp;
use super::label::{label, with_members};
use super::literal;
use super::token::Kind;
use crate::model::{Goal, Level, Objective, Origin, Target, nearest};

const OPTIONS: [&str; 3] = ["limit", "weight", "priority"];
const FORMS: &str =
    "Write `goal NAME >= 10`, or `goal NAME: expression >= 10` for a new objective.";

pub fn goal(mut cursor: Cursor, origin: Origin, builder: &mut Builder) -> Parsed<()> {
    let place = cursor.place();
    let Some(name) = label(&mut cursor)? else {
        let name = mention(&mut cursor, FORMS)?;
        builder.goals.push((name, Goal { origin, ..terms(cursor)? }));
        return Ok(());
    };
    // The expression ends at the relation; `in` would otherwise read as a variable.
    let tokens = cursor.rest();
    let is_relation = |at: &usize| {
        let opens_interval = tokens.get(at + 1).is_some_and(|next| next.kind == Kind::OpenSquare);
        tokens[*at].kind.is_relation() || (tokens[*at].is_in() && opens_interval)
    };
    let length = (0..tokens.len()).find(is_relation).unwrap_or(tokens.len());
    let mut head = cursor.over(&tokens[..length]);
    let value = builder.expression(&mut head)?;
    head.expect_end()?;
    cursor.skip(length);
    let goal = Goal { origin: Origin::at(place), ..terms(cursor)? };
    let (numerator, denominator) = value.into_parts();
    let direction = goal.target.direction();
    let goal = Some(goal);
    let objective =
        Objective { name, direction, numerator, denominator, goal, level: None, origin };
    builder.model.objectives.push(objective);
    Ok(())
}

fn mention(cursor: &mut Cursor, hint: &str) -> Parsed<Mention> {
    let start = *cursor;
    let (name, place) = cursor.name(hint)?;
    let name = with_members(name, cursor)?;
    Ok(Mention { name, place, end: start.end_before(cursor) })
}

/// The target and the options after it.
fn terms(mut cursor: Cursor) -> Parsed<Goal> {
    let mut goal = Goal::new(target(&mut cursor)?);
    while let Some(word) = cursor.take_if(|token| token.kind == Kind::Word) {
        if !OPTIONS.iter().any(|option| word.is_word(option)) {
            let meant = nearest(word.text, OPTIONS);
            let hint = match meant {
                Some(meant) => format!("Did you mean `{meant}`?"),
                None => "A target is a number, and may be followed by limit, weight and priority."
                    .into(),
            };
            let remedy = meant.map(|meant| rewrite(word.place, word.end, meant));
            return fail_with(
                word.place,
                format!("`{}` is not a part of a goal.", word.text),
                hint,
                remedy,
            );
        }
        cursor.take(Kind::Equal);
        let place = cursor.place();
        let value = crisp(&mut cursor)?;
        let repeated = if word.is_word("limit") {
            goal.limit.replace(value).is_some()
        } else if word.is_word("weight") {
            goal.weight.replace(value).is_some()
        } else if value.fract() == 0.0 && (0.0..=1e6).contains(&value) {
            goal.priority.replace(value as u32).is_some()
        } else {
            return fail(
                place,
                "A priority is a whole number.",
                "Use 1 for the goals that come first, then 2, and so on.",
            );
        };
        if repeated {
            return fail(word.place, format!("The goal has `{}` twice.", word.text), "Keep one.");
        }
    }
    cursor.expect_end().map(|()| goal)
}

fn target(cursor: &mut Cursor) -> Parsed<Target> {
    if cursor.take_if(|token| token.is_in()).is_some() {
        if cursor.kind() != Some(Kind::OpenSquare) {
            return cursor.unexpected("an interval", "Write `in [low, high]`.");
        }
        let [low, high] = literal::interval(cursor, crisp)?;
        return Ok(Target::Within(low, high));
    }
    let target = match cursor.kind() {
        Some(Kind::AtLeast) => Target::AtLeast,
        Some(Kind::AtMost) => Target::AtMost,
        Some(Kind::Equal) => Target::Equal,
        _ => return cursor.unexpected(">=, <=, = or `in`", FORMS),
    };
    cursor.skip(1);
    crisp(cursor).map(target)
}

pub fn level(cursor: &mut Cursor, level: Level, builder: &mut Builder) -> Parsed<()> {
    let hint = "Write `leader F1 controls x1, x2` and `follower F2`. The follower controls the other variables.";
    builder.levels.push((mention(cursor, hint)?, level));
    if level == Level::Follower && cursor.peek().is_some() {
        return cursor.unexpected("nothing more", hint);
    }
    while cursor.peek().is_some() {
        let mentions = if cursor.take_word("controls") {
            &mut builder.led
        } else if cursor.take_word("owns") {
            &mut builder.owned
        } else {
            return cursor.unexpected("`controls` or `owns`", hint);
        };
        mentions.push(mention(cursor, hint)?);
        while !skip_joint(cursor) && cursor.take(Kind::Comma) {
            mentions.push(mention(cursor, hint)?);
        }
    }
    Ok(())
}

/// Steps over the comma or the `and` before a second clause, as in `controls x, owns cap`.
fn skip_joint(cursor: &mut Cursor) -> bool {
    let is_joint = matches!(cursor.rest(), [joint, verb, name, ..]
        if (joint.kind == Kind::Comma || joint.is_word("and"))
            && verb.is_any_word(&["controls", "owns"])
            && name.kind.is_name()
            && !name.is_any_word(&["controls", "owns"]));
    cursor.skip(usize::from(is_joint));
    is_joint
}
