//! CSV and TSV text to rows.

use super::sheet::{self, Cell, Content, Row};
use crate::model::Place;

/// The delimiters to try: the one that a first line `sep=;` states, or else the usual ones that occur.
pub fn delimiters(text: &str) -> Vec<u8> {
    match text.trim_start_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', stated, ..] if stated.is_ascii() => {
            vec![*stated]
        }
        _ => b",;\t|".iter().copied().filter(|usual| text.as_bytes().contains(usual)).collect(),
    }
}

/// A block of tab-separated cells as a spreadsheet copies it. An empty line is one empty cell.
pub fn cells(text: &str) -> Vec<Vec<String>> {
    let text = crate::formats::with_plain_line_ends(text);
    let mut rows: Vec<Vec<String>> = Vec::new();
    for record in records(&text, b'\t') {
        rows.extend(std::iter::repeat_n(vec![String::new()], record.empty_lines_above));
        rows.push(record.fields.iter().map(|field| sheet::trimmed(field).into()).collect());
    }
    rows
}

struct Record<'a> {
    fields: csv::StringRecord,
    source: &'a str,
    line: usize,
    empty_lines_above: usize,
}

fn records(text: &str, delimiter: u8) -> impl Iterator<Item = Record<'_>> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true);
    let mut reader = builder.from_reader(text.as_bytes());
    let mut offset = 0;
    let mut next_line = 1;
    std::iter::from_fn(move || {
        let mut fields = csv::StringRecord::new();
        reader.read_record(&mut fields).ok().filter(|has_read| *has_read)?;
        let passed = text.get(offset..usize::try_from(reader.position().byte()).ok()?)?;
        let source = passed.trim_start_matches('\n');
        let empty_lines_above = passed.len() - source.len();
        let line = next_line + empty_lines_above;
        offset += passed.len();
        next_line = line + source.matches('\n').count();
        Some(Record { fields, source, line, empty_lines_above })
    })
}

pub fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let rows = records(text, delimiter).map(move |record| row(&record, char::from(delimiter)));
    rows.filter(|row| !row.cells.is_empty())
}

fn row(record: &Record, delimiter: char) -> Row {
    let mut fields = record.fields.iter().zip(starts(record.source, delimiter));
    let mut cells = Vec::new();
    let mut width = 0;
    while let Some((field, start)) = fields.next() {
        let mut text = field.to_owned();
        // Typed by hand, `[3, 4]` has no quotes to keep it in one cell.
        if let Some(close) = awaited_bracket(field) {
            let ahead = fields.clone().take(7).position(|(next, _)| next.contains(close));
            for (next, _) in fields.by_ref().take(ahead.map_or(0, |at| at + 1)) {
                text.push(delimiter);
                text.push_str(next);
            }
        }
        let text = unwrapped(&text);
        if !text.is_empty() {
            let content =
                if sheet::is_formula_error(text) { sheet::FORMULA_ERROR } else { Content::Text };
            let place = Place::new(record.line, start);
            cells.push(Cell { column: width, place, text: text.into(), content, is_merged: false });
        }
        width += 1;
    }
    let has_open_quote = record.source.matches('"').count() % 2 == 1;
    if let Some(last) = cells.last_mut().filter(|last| has_open_quote && last.text.contains('\n')) {
        last.content =
            Content::Lost("opens a quote that is never closed", "Close it, or remove it.");
    }
    Row { cells, width: Some(width) }
}

/// The character column at which each field starts.
fn starts(source: &str, delimiter: char) -> impl Iterator<Item = usize> + Clone {
    let later = source.chars().zip(2..).scan(false, move |is_quoted, (c, next)| {
        *is_quoted ^= c == '"';
        Some((c == delimiter && !*is_quoted).then_some(next))
    });
    [1].into_iter().chain(later.flatten()).chain(std::iter::repeat(1))
}

fn awaited_bracket(field: &str) -> Option<char> {
    let start = field.trim_start_matches([' ', '"', '-']).as_bytes();
    let opens = |word: &&str| {
        start.get(..word.len()).is_some_and(|s| s.eq_ignore_ascii_case(word.as_bytes()))
    };
    let close = match start {
        [b'[', ..] => ']',
        [b'(', b'0'..=b'9' | b'-' | b'.', ..] => ')',
        _ => ["tri(", "trap(", "lr("].into_iter().find(opens).map(|_| ')')?,
    };
    (!field.contains(close)).then_some(close)
}

/// Without the quotes that a blank before them hid from the splitter, or Excel's `="text"`.
fn unwrapped(field: &str) -> &str {
    let text = sheet::trimmed(field);
    let opened =
        text.strip_prefix("=\"").or(text.strip_prefix('"').filter(|_| field.starts_with(' ')));
    opened.and_then(|inside| inside.strip_suffix('"')).map_or(text, sheet::trimmed)
}
