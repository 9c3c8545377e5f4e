//! The SETS and DATA sections.

use super::members::{expanded, words};
use super::parser::Parser;
use super::run::located;
use super::sets::{Group, Sets};
use crate::formats::algebraic::Scanner;
use crate::model::{Parsed, fail, limits};
use crate::sorting;
use crate::source::{Declaration, Item, Member, Name};
use std::collections::{HashMap, HashSet};

const SET_FORM: &str = "Write `name /members/: attributes;`, and close the section with ENDSETS.";
const DATA_FORM: &str = "Write `name = numbers;`, and close the section with ENDDATA.";

struct Stated<'a> {
    name: Name,
    parents: Vec<Name>,
    members: Option<Vec<Name>>,
    /// Where its condition starts.
    filter: Option<Scanner<'a>>,
    attributes: Vec<Name>,
}

/// The words that DATA gives each name, by the name in lower case.
type Given = HashMap<String, (Name, Vec<Name>)>;

/// Reads every such section, wherever it stands.
pub fn declare(parser: &mut Parser) -> Parsed<()> {
    let mut stated = Vec::new();
    let mut assignments = Vec::new();
    let scanner = &mut parser.scanner;
    while !scanner.is_done() {
        if scanner.take(&["sets", ":"]) {
            while !scanner.take(&["endsets"]) {
                if !scanner.take(&[";"]) {
                    stated.push(set(scanner)?);
                }
            }
        } else if scanner.take(&["data", ":"]) {
            while !scanner.take(&["enddata"]) {
                assignments.extend(assignment(scanner)?);
            }
        } else if scanner.token.is("title") {
            scanner.take_text(&[';']);
        } else {
            scanner.advance();
        }
    }
    let mut given = dealt(assignments, &stated)?;
    let indexed = stated.iter().flat_map(|set| set.attributes.iter().chain([&set.name]));
    let indexed: HashSet<String> = indexed.map(|name| name.text.to_lowercase()).collect();
    let mut scalars: Vec<_> =
        given.extract_if(|key, _| !indexed.contains(key)).map(|entry| entry.1).collect();
    sorting::sort_by_key(&mut scalars, |scalar| scalar.0.span.place);
    for (name, words) in scalars {
        let [word] = &words[..] else {
            let message =
                format!("{} is no attribute of a set, so it takes one number.", name.text);
            return fail(name.span.place, message, "List it in the SETS section.");
        };
        parser.sets.declare_table(&name, &[], vec![value(word)?])?;
    }
    for set in &stated {
        let listed =
            set.members.clone().or_else(|| Some(given.remove(&set.name.text.to_lowercase())?.1));
        let group = if set.parents.is_empty() {
            primitive(set, listed, &mut parser.sets)?
        } else {
            derived(set, listed, parser)?
        };
        for attribute in &set.attributes {
            let words = given.remove(&attribute.text.to_lowercase());
            declare_attribute(attribute, words, &group, &mut parser.sets)?;
        }
        parser.sets.groups.insert(set.name.text.to_lowercase(), group);
    }
    Ok(())
}

fn names(scanner: &mut Scanner) -> Vec<Name> {
    let mut names = Vec::new();
    while scanner.token.is_name()
        && scanner.token.text.len() <= limits::NAME_BYTES
        && !scanner.token.is_any(&["endsets", "enddata"])
    {
        let token = scanner.advance();
        names.push(Name::at(token.text, token.place));
        scanner.take(&[","]);
    }
    names
}

fn set<'a>(scanner: &mut Scanner<'a>) -> Parsed<Stated<'a>> {
    if !scanner.token.is_name() {
        return scanner.unexpected("the name of a set", SET_FORM);
    }
    let token = scanner.advance();
    let mut set = Stated {
        name: Name::at(token.text, token.place),
        parents: Vec::new(),
        members: None,
        filter: None,
        attributes: Vec::new(),
    };
    if scanner.take(&["("]) {
        set.parents = names(scanner);
        scanner.expect(")", SET_FORM)?;
    }
    if scanner.take(&["/"]) {
        set.members = Some(words(scanner, "/")?);
    } else if scanner.take(&["|"]) {
        set.filter = Some(*scanner);
        while !scanner.is_done() && !scanner.token.is_any(&[":", ";"]) {
            scanner.advance();
        }
    }
    if scanner.take(&[":"]) {
        set.attributes = names(scanner);
    }
    scanner.expect(";", SET_FORM).map(|()| set)
}

/// `a, b = 2, 3;`. One that starts with `@` only writes results out.
fn assignment(scanner: &mut Scanner) -> Parsed<Option<(Vec<Name>, Vec<Name>)>> {
    if scanner.token.is_any(&["@", ";"]) {
        while !scanner.is_done() && !scanner.advance().is(";") {}
        return Ok(None);
    }
    let names = names(scanner);
    if names.is_empty() {
        return scanner.unexpected("a name", DATA_FORM);
    }
    scanner.expect("=", DATA_FORM)?;
    Ok(Some((names, words(scanner, ";")?)))
}

/// Deals each list's words round to its names. A derived set takes one for each of its parents.
fn dealt(assignments: Vec<(Vec<Name>, Vec<Name>)>, stated: &[Stated]) -> Parsed<Given> {
    let mut widths: HashMap<String, usize> = HashMap::new();
    for set in stated {
        let width = set
            .parents
            .iter()
            .map(|parent| widths.get(&parent.text.to_lowercase()).copied().unwrap_or(1));
        let width = width.sum::<usize>().max(1);
        if width > 16 {
            return fail(set.name.span.place, "This set has too many indices.", "Use at most 16.");
        }
        widths.insert(set.name.text.to_lowercase(), width);
    }
    let mut given = Given::new();
    for (names, mut words) in assignments {
        let width = |name: &Name| widths.get(&name.text.to_lowercase()).copied().unwrap_or(1);
        let takers: Vec<usize> =
            names.iter().enumerate().flat_map(|(at, name)| vec![at; width(name)]).collect();
        if words.len() % takers.len() == 1 {
            words.pop_if(|last| last.text.is_empty());
        }
        if words.is_empty() || words.len() % takers.len() != 0 {
            let message = format!(
                "This list has {} values, which do not go round its names evenly.",
                words.len()
            );
            return fail(names[0].span.place, message, DATA_FORM);
        }
        let mut hands = vec![Vec::new(); names.len()];
        for (word, taker) in words.into_iter().zip(takers.iter().cycle()) {
            hands[*taker].push(word);
        }
        for (name, hand) in names.into_iter().zip(hands) {
            let is_other = |old: &(Name, Vec<Name>)| {
                !old.1.iter().map(|word| &word.text).eq(hand.iter().map(|word| &word.text))
            };
            if given.get(&name.text.to_lowercase()).is_some_and(is_other) {
                return fail(name.span.place, "This name is given two values.", "Keep one.");
            }
            given.entry(name.text.to_lowercase()).or_insert((name, hand));
        }
    }
    Ok(given)
}

/// A value that is left out stays a variable.
fn value(word: &Name) -> Parsed<Option<f64>> {
    let (digits, scale) =
        word.text.strip_suffix('%').map_or((&word.text[..], 1.0), |digits| (digits, 100.0));
    match digits.parse::<f64>() {
        _ if word.text.is_empty() => Ok(None),
        Ok(value) if !value.is_nan() => Ok(Some((value / scale).clamp(-1e30, 1e30) + 0.0)),
        _ if word.text == "?" => fail(
            word.span.place,
            "Values that LINGO asks for with `?` are not supported.",
            "Write the number here.",
        ),
        _ => fail(word.span.place, "This is not a number.", DATA_FORM),
    }
}

fn primitive(set: &Stated, listed: Option<Vec<Name>>, sets: &mut Sets) -> Parsed<Group> {
    let place = set.name.span.place;
    let members = expanded(&listed.unwrap_or_default(), &|name| sets.scalar(name))?;
    if members.is_empty() {
        let message = format!("The set {} has no members.", set.name.text);
        return fail(place, message, "List them between slashes, or in a DATA section.");
    }
    sets.expander.spend(limits::STEPS_A_CELL * members.len(), place)?;
    sets.positions.push(members.iter().map(|member| member.text.to_lowercase()).zip(0..).collect());
    sets.counting.push(
        members.iter().zip(1..).all(|(member, at)| Member::of(&member.text) == Member::Whole(at)),
    );
    let (name, cells) = (sets.spelt(&set.name.text), (0..members.len()).collect());
    let items = members
        .into_iter()
        .map(|member| Item::Member(Name { is_quoted: true, ..member }))
        .collect();
    sets.expander.declare(&Declaration::Set { name: Name::at(&name, place), items })?;
    Ok(Group { name, parents: vec![sets.positions.len() - 1], cells, is_sparse: false })
}

fn derived<'a>(
    set: &Stated<'a>,
    listed: Option<Vec<Name>>,
    parser: &mut Parser<'a>,
) -> Parsed<Group> {
    let place = set.name.span.place;
    let mut group =
        Group { name: parser.sets.spelt(&set.name.text), cells: vec![0], ..Group::default() };
    for parent in &set.parents {
        let parent = parser.sets.group(&parent.text, parent.span.place)?.clone();
        group.parents.extend(&parent.parents);
        let expander = &mut parser.sets.expander;
        expander.spend(expander.data.size(&group.parents), place)?;
        let size = expander.data.size(&parent.parents);
        group.cells = group
            .cells
            .iter()
            .flat_map(|start| parent.cells.iter().map(move |cell| start * size + cell))
            .collect();
    }
    if let Some(words) = listed {
        group.cells = listed_cells(&words, &group, &parser.sets)?;
    } else if let Some(filter) = set.filter {
        parser.scanner = filter;
        keep_filtered(&mut group, parser)?;
    }
    let size = parser.sets.expander.data.size(&group.parents);
    let mut marks = vec![Some(0.0); size];
    for cell in &group.cells {
        if marks[*cell].replace(1.0) == Some(1.0) {
            return fail(place, format!("The set {} has a member twice.", group.name), "Keep one.");
        }
    }
    group.is_sparse = group.cells.len() < size;
    if group.is_sparse {
        parser.sets.declare_table(&set.name, &group.parents, marks)?;
    }
    Ok(group)
}

fn listed_cells(words: &[Name], group: &Group, sets: &Sets) -> Parsed<Vec<usize>> {
    let members = expanded(words, &|name| sets.scalar(name))?;
    let mut cells = Vec::new();
    for tuple in members.chunks(group.parents.len()) {
        if tuple.len() < group.parents.len() {
            let hint = format!("Each member of {} has {} parts.", group.name, group.parents.len());
            return fail(tuple[0].span.place, "This member is not whole.", hint);
        }
        let mut cell = 0;
        for (member, parent) in tuple.iter().zip(&group.parents) {
            let set = sets.primitive(*parent);
            let position = sets.position(*parent, &member.text);
            cell = cell * set.members().len()
                + position
                    .ok_or_else(|| set.lacks(&Member::of(&member.text), member.span.place))?;
        }
        cells.push(cell);
    }
    Ok(cells)
}

/// The condition calls the indices `&1`, `&2` and so on.
fn keep_filtered(group: &mut Group, parser: &mut Parser) -> Parsed<()> {
    let place = parser.scanner.token.place;
    let names = (1..=group.parents.len()).map(|at| format!("&{at}")).collect();
    let (binders, _) = parser.enter(group, names, place);
    let condition = parser.condition()?;
    parser.leave();
    if !parser.scanner.token.is_any(&[":", ";"]) {
        return parser.scanner.unexpected("`:`", SET_FORM);
    }
    let mut holds = Vec::new();
    let expander = &mut parser.sets.expander;
    let walked = expander
        .each(&binders, &mut |expander| expander.holds(&condition).map(|is_so| holds.push(is_so)));
    walked.map_err(|error| located(*error, expander))?;
    group.cells.retain(|cell| holds[*cell]);
    Ok(())
}

fn declare_attribute(
    name: &Name,
    given: Option<(Name, Vec<Name>)>,
    group: &Group,
    sets: &mut Sets,
) -> Parsed<()> {
    let count = group.cells.len();
    let size = sets.expander.data.size(&group.parents);
    let (place, mut words) = given
        .map_or((name.span.place, vec![Name::at("", name.span.place)]), |given| {
            (given.0.span.place, given.1)
        });
    if words.len() == count + 1 {
        words.pop_if(|last| last.text.is_empty());
    }
    if words.len() != count && words.len() != 1 {
        let message = format!("{} has {} values, but needs {count}.", name.text, words.len());
        return fail(
            place,
            message,
            format!("Give one for each member of {}, or one for all.", group.name),
        );
    }
    let mut values = vec![Some(0.0); size];
    for (cell, word) in group.cells.iter().zip(words.iter().cycle()) {
        values[*cell] = value(word)?;
    }
    sets.attributes.insert(name.text.to_lowercase(), group.name.to_lowercase());
    sets.declare_table(name, &group.parents, values)
}
