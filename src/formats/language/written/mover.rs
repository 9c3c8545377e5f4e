//! Carries a change of members into every set, table and formula that has them.

use super::{Edited, Sheet, Splice, Written};
use crate::formats::language::lexer::tokens;
use crate::formats::language::printer::{member_text, quoted};
use crate::formats::language::token::Kind;
use crate::model::{Diagnostic, Number, exact_text, limits};
use crate::source::{
    Body, Declaration, Entity, Expr, Form, Item, Member, Mention, Role, Rule, Span, Statement,
    indexed_name, split_name,
};
use std::collections::{HashMap, HashSet};

#[derive(Default)]
pub struct Change {
    /// The new name of each member that has one, or `None` if it goes.
    pub renamed: HashMap<String, Option<String>>,
    pub added: Vec<String>,
}

impl Change {
    pub fn of(&self, member: &str) -> Option<String> {
        self.renamed.get(member).cloned().unwrap_or_else(|| Some(member.into()))
    }
}

/// The terms of a sum, and which of them go.
type Thinned<'s> = (&'s [(bool, Expr)], Vec<bool>);

pub struct Mover<'w> {
    pub written: &'w Written,
    pub set: &'w str,
    pub change: &'w Change,
    /// Whether other sets that have a changed member follow.
    pub is_everywhere: bool,
}

impl Mover<'_> {
    fn new_name(&self, set: &str, member: &str) -> Option<String> {
        if set == self.set || self.is_everywhere {
            self.change.of(member)
        } else {
            Some(member.into())
        }
    }

    fn old_members(&self, set: &str) -> Vec<String> {
        self.written.data.set(set).map(|set| set.labels()).unwrap_or_default()
    }

    fn members(&self, set: &str) -> Vec<String> {
        let added = self.change.added.iter().filter(|_| set == self.set).cloned();
        self.old_members(set)
            .iter()
            .filter_map(|member| self.new_name(set, member))
            .chain(added)
            .collect()
    }

    fn touches(&self, set: &str) -> bool {
        self.members(set) != self.old_members(set)
    }

    pub fn apply(&self) -> Edited {
        let written = self.written;
        let mut splices = self.in_plain_lines();
        let mut notes = Vec::new();
        for (at, statement) in written.source.statements.iter().enumerate() {
            let mut own = self.in_formula(statement, &mut notes)?;
            match &statement.body {
                Body::Declaration(Declaration::Set { name, items }) if self.touches(&name.text) => {
                    own = self.in_set(&name.text, items, statement.span)?;
                }
                Body::Declaration(Declaration::Choice { set, member, .. })
                    if self.touches(&set.text) =>
                {
                    let new = self
                        .new_name(&set.text, &member.text)
                        .or(self.members(&set.text).into_iter().next());
                    own.push((member.span.range(), member_text(&new.unwrap_or_default())));
                }
                _ => {
                    let is_touched = |sheet: &Sheet| {
                        sheet.row_sets.iter().chain(&sheet.column_set).any(|set| self.touches(set))
                    };
                    if let Some(sheet) = written.sheet_after(at, &own).filter(is_touched) {
                        own = written.sheet_splices(&self.in_sheet(sheet)?);
                    }
                }
            }
            splices.append(&mut own);
        }
        Ok(Written { notes, ..written.after(&splices)? })
    }

    fn in_set(
        &self,
        set: &str,
        items: &[Item],
        statement: Span,
    ) -> Result<Vec<Splice>, Diagnostic> {
        let ends = |item: &Item| match item {
            Item::Member(member) => member.span.range(),
            Item::Range(from, to) => from.span.start..to.span.end,
        };
        let is_worked_out = |item: &Item| matches!(item, Item::Range(from, to) if !from.mentions().is_empty() || !to.mentions().is_empty());
        if items.iter().any(is_worked_out) {
            let message = format!("The members of {set} follow from a parameter.");
            return Err(Diagnostic::error(message, "Change that parameter."));
        }
        let members: Vec<Member> =
            self.members(set).iter().map(|member| Member::of(member)).collect();
        let runs = members.chunk_by(|a, b| matches!((a, b), (Member::Whole(a), Member::Whole(b)) if a.checked_add(1) == Some(*b)));
        let mut listed = Vec::new();
        for run in runs {
            match run {
                [first, _, .., last] => listed.push(format!("{first}..{last}")),
                _ => listed.extend(run.iter().map(|member| self.member_text(&member.to_string()))),
            }
        }
        let range = ends(&items[0]).start..ends(&items[items.len() - 1]).end;
        Ok(self.written.keeping_comments(statement, range, listed.join(", ")))
    }

    /// In quotes also where it could be taken for a parameter or an index.
    fn member_text(&self, member: &str) -> String {
        let is_name = self.written.names.contains_key(member);
        if is_name { quoted(member) } else { member_text(member) }
    }

    fn in_sheet(&self, old: Sheet) -> Result<Sheet, Diagnostic> {
        let mut sources: Vec<Option<usize>> = (0..old.columns.len()).map(Some).collect();
        let mut sheet =
            Sheet { labels: Vec::new(), cells: Vec::new(), comments: Vec::new(), ..old.clone() };
        if let Some(set) = &old.column_set {
            let kept = old
                .columns
                .iter()
                .enumerate()
                .filter_map(|(at, label)| Some((Some(at), self.new_name(set, label)?)));
            let added = self
                .change
                .added
                .iter()
                .filter(|_| set == self.set)
                .map(|label| (None, label.clone()));
            (sources, sheet.columns) = kept.chain(added).unzip();
        }
        for ((labels, cells), comment) in old.labels.iter().zip(&old.cells).zip(&old.comments) {
            let labels: Option<Vec<String>> = labels
                .iter()
                .zip(&old.row_sets)
                .map(|(label, set)| self.new_name(set, label))
                .collect();
            if let Some(labels) = labels {
                sheet.labels.push(labels);
                sheet.cells.push(
                    sources
                        .iter()
                        .map(|at| at.map(|at| cells[at].clone()).unwrap_or_default())
                        .collect(),
                );
                sheet.comments.push(comment.clone());
            }
        }
        let mut combinations: Vec<Vec<String>> = vec![Vec::new()];
        for members in old.row_sets.iter().map(|set| self.members(set)) {
            if combinations.len().saturating_mul(members.len() * sources.len()) > limits::MEMBERS {
                return Err(Diagnostic::error(
                    "The table would be too large.",
                    "Add fewer members.",
                ));
            }
            let longer = |start: &Vec<String>| {
                members
                    .iter()
                    .map(|member| [&start[..], std::slice::from_ref(member)].concat())
                    .collect::<Vec<_>>()
            };
            combinations = combinations.iter().flat_map(longer).collect();
        }
        let present: HashSet<Vec<String>> = sheet.labels.iter().cloned().collect();
        for labels in combinations.into_iter().filter(|labels| !present.contains(labels)) {
            sheet.labels.push(labels);
            sheet.cells.push(vec![String::new(); sources.len()]);
            sheet.comments.push(None);
        }
        Ok(sheet)
    }

    /// The changed member that this mention names.
    fn named(&self, mention: &Mention) -> Option<String> {
        let data = &self.written.data;
        let member = match &mention.expr.form {
            _ if mention.is_bound => return None,
            Form::Number(Number::Crisp(value)) => exact_text(*value),
            _ => {
                let is_choice = |text: &str| matches!(data.entity(text), Some(Entity::Choice(_)));
                mention
                    .expr
                    .as_name()
                    .filter(|name| name.is_quoted || !is_choice(&name.text))?
                    .text
                    .clone()
            }
        };
        let set = match mention.role {
            Role::Value => return None,
            Role::Index(name, at) => match data.array(&name.text) {
                Some(array) => *array.sets.get(at)?,
                None => return self.change.renamed.contains_key(&member).then_some(member),
            },
            Role::Compared(with, _) => match data.entity(&with.text)? {
                Entity::Set(set) => set,
                Entity::Choice(at) => data.choices[at].set,
                _ => return None,
            },
        };
        let set = &data.sets[set];
        // After a member has gone, a number in a comparison is still a number.
        let is_number =
            matches!((mention.role, &mention.expr.form), (Role::Compared(..), Form::Number(_)));
        let new = self.new_name(&set.name, &member);
        let is_changed = new.as_ref() != Some(&member) && !(is_number && new.is_none());
        (is_changed && set.position(&Member::of(&member)).is_some()).then_some(member)
    }

    fn in_formula(
        &self,
        statement: &Statement,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Splice>, Diagnostic> {
        let line = statement.span.place.line;
        let mentions = statement.mentions();
        let indices: HashSet<&str> = mentions
            .iter()
            .filter(|m| m.is_bound)
            .filter_map(|m| Some(m.expr.as_name()?.text.as_str()))
            .collect();
        let mut splices = Vec::new();
        let mut sums: Vec<Thinned> = Vec::new();
        let mut gone = None;
        let mut is_lost = false;
        for mention in &mentions {
            let Some(member) = self.named(mention) else { continue };
            let used = || {
                let message = format!("The formula on line {line} needs {member}.");
                Diagnostic::error(message, "Take it out of that formula first.")
                    .at(mention.expr.span.place)
            };
            match (self.change.of(&member), mention.role, mention.term) {
                (Some(new), ..) if indices.contains(new.as_str()) => {
                    splices.push((mention.expr.span.range(), quoted(&new)))
                }
                (Some(new), ..) => {
                    splices.push((mention.expr.span.range(), self.member_text(&new)))
                }
                (None, Role::Compared(_, Some(filter)), _) => {
                    splices.push((filter.range(), String::new()))
                }
                (None, Role::Compared(..), _) => return Err(used()),
                (None, _, Some((terms, at))) => {
                    let known = sums
                        .iter()
                        .position(|sum| std::ptr::eq(sum.0, terms))
                        .unwrap_or(sums.len());
                    if known == sums.len() {
                        sums.push((terms, vec![false; terms.len()]));
                    }
                    sums[known].1[at] = true;
                    is_lost |= sums[known].1.iter().all(|goes| *goes);
                    gone = Some((member.clone(), used()));
                }
                (None, _, None) => {
                    is_lost = true;
                    gone = Some((member.clone(), used()));
                }
            }
        }
        let Some((member, used)) = gone else { return Ok(splices) };
        if !is_lost {
            notes.push(format!("The terms with {member} were taken out of line {line}."));
            splices.extend(sums.iter().flat_map(|(terms, goes)| without_terms(terms, goes)));
            return Ok(splices);
        }
        let is_alone = self.written.text[statement.span.end..]
            .lines()
            .next()
            .is_none_or(|rest| rest.trim().is_empty() || rest.trim().starts_with('#'));
        let names_it =
            |expr: &Expr| expr.mentions().iter().any(|mention| self.named(mention).is_some());
        let is_about_it = match &statement.body {
            Body::Rule { rule: Rule::Constraint { sides, .. }, .. } => {
                sides.iter().all(|side| names_it(side) || self.written.is_constant(side))
                    && sides.iter().any(|side| names_it(side) && !self.written.is_constant(side))
            }
            Body::Rule { rule: Rule::Kind { subjects, .. }, .. } => subjects.iter().all(names_it),
            Body::Rule { rule: Rule::Goal(None, _), label: Some(label), .. } => {
                !label.indices.is_empty() && !statement.is_family()
            }
            _ => false,
        };
        if !is_about_it || !is_alone {
            return Err(used);
        }
        notes.push(format!("Line {line} was about {member}, and is now a comment."));
        let text = self.written.text[statement.span.range()].replace('\n', "\n# ");
        Ok(vec![(statement.span.range(), format!("# {text}"))])
    }

    /// The lines that name a member without being formulas: `leader`, `follower` and `solve`.
    fn in_plain_lines(&self) -> Vec<Splice> {
        let mut splices = Vec::new();
        let mut is_wanted = false;
        let mut starts_line = true;
        let mut depth = 0;
        for token in tokens(&self.written.text) {
            if starts_line {
                is_wanted = token.is_any_word(&["leader", "follower", "solve"]);
                depth = 0;
            }
            starts_line = token.kind == Kind::Newline;
            depth = token.kind.depth_after(depth);
            let range = token.offset..token.offset + token.text.len();
            if !is_wanted || !(token.kind.is_name() || token.kind == Kind::Number) {
                continue;
            }
            let name = token.name();
            if depth > 0
                && token.kind.is_name()
                && let Some(Some(new)) = self.change.renamed.get(name.as_ref())
            {
                splices.push((range, member_text(new)));
            } else if let Some((stem, members)) = split_name(&name) {
                let members: Vec<Member> = members
                    .into_iter()
                    .map(|old| Member::of(&self.change.of(&old).unwrap_or(old)))
                    .collect();
                splices.push((range, quoted(&indexed_name(stem, &members))));
            }
        }
        splices
    }
}

/// What takes the marked terms out of a sum that keeps at least one.
fn without_terms(terms: &[(bool, Expr)], goes: &[bool]) -> Vec<Splice> {
    let first = goes.iter().position(|goes| !goes).unwrap_or(0);
    let later = (first + 1..terms.len()).filter(|at| goes[*at]);
    let mut splices: Vec<Splice> =
        later.map(|at| (terms[at - 1].1.span.end..terms[at].1.span.end, String::new())).collect();
    if first > 0 {
        let sign = if terms[first].0 { "-" } else { "" };
        splices.push((terms[0].1.span.start..terms[first].1.span.start, sign.into()));
    }
    splices
}
