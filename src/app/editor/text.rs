//! The text view: a plain text area over a coloured copy of the lines that are in view.

use super::completion::Completer;
use crate::app::reactive::{handler, live, memo};
use crate::app::state::{App, LONG_TEXT};
use crate::app::widgets::{self};
use crate::app::{browser, markup::escape};
use leptos::{html, prelude::*};
use ratiolab::unstable::formats::language::{Kind, is_keyword, tokens};
use ratiolab::unstable::model::{Diagnostic, Place, Severity};
use std::fmt::Write;

/// In `rem`, as in the style sheet.
const LINE_HEIGHT: f64 = 1.5;
/// The box is at most 40 rem high.
const LINES_DRAWN: usize = 30;
/// The rest of a longer line is left uncoloured.
const COLOURED_BYTES: usize = 1000;

pub fn text_editor(app: App) -> AnyView {
    let (work, area) = (app.work, NodeRef::<html::Textarea>::new());
    let scroll = RwSignal::new([0.0; 2]);
    let first_line = memo(move || (scroll.get()[1] / LINE_HEIGHT) as usize);
    let said = memo(move || {
        app.solving.diagnostics().into_iter().filter(|d| d.place.is_some()).collect::<Vec<_>>()
    });
    let text = memo(move || with_plain_line_ends(&work.latest_text()));
    // Laying out a long text takes a task of its own. The coloured copy shows it meanwhile.
    let is_long = text.read_untracked().len() > LONG_TEXT;
    let is_filled = RwSignal::new(!is_long);
    if is_long {
        browser::after_frame(Box::new(move || {
            is_filled.try_set(true);
        }));
    }
    let drawn = move |draw: fn(&mut String, usize, &str, &[&Diagnostic])| {
        live(move || {
            let (mut html, said) = (String::new(), said.read());
            for (index, line) in
                text.read().split('\n').enumerate().skip(first_line.get()).take(LINES_DRAWN)
            {
                let here: Vec<&Diagnostic> = said
                    .iter()
                    .filter(|d| d.place.is_some_and(|place| place.line == index + 1))
                    .collect();
                draw(&mut html, index + 1, line, &here);
                html.push('\n');
            }
            html
        })
    };
    let offset = move |sideways: f64| {
        live(move || {
            let [left, top] = scroll.get();
            format!(
                "transform:translate({}rem,{}rem)",
                -sideways * left,
                first_line.get() as f64 * LINE_HEIGHT - top
            )
        })
    };
    let on_scroll = move |_| {
        let rem = browser::rem();
        if let Some(area) = area.get_untracked() {
            scroll
                .set([area.scroll_left(), area.scroll_top()].map(|pixels| f64::from(pixels) / rem));
        }
    };
    let go_to = Callback::new(move |place: Place| {
        let text = text.read_untracked();
        let mut lines = text.split_inclusive('\n');
        let above: usize =
            lines.by_ref().take(place.line - 1).map(|line| line.encode_utf16().count()).sum();
        let along: usize = lines
            .next()
            .unwrap_or_default()
            .chars()
            .take(place.column - 1)
            .map(char::len_utf16)
            .sum();
        if let Some(area) = area.get_untracked() {
            let _ = area.set_selection_range((above + along) as u32, (above + along) as u32);
            browser::focus(&area);
            area.set_scroll_top(((place.line as f64 - 5.0) * LINE_HEIGHT * browser::rem()) as i32);
        }
    });
    let completer = Completer::new(work);
    let on_input = move |event: web_sys::Event| {
        work.type_in(event_target_value(&event));
        completer.follow(&event);
    };
    // The list stands under the word, or over it in the lower half of the box.
    let beside_word = live(move || {
        let ([line, column], [left, top]) = (completer.place.get(), scroll.get());
        let down = line as f64 * LINE_HEIGHT - top;
        let height =
            area.get().map_or(0.0, |area| f64::from(area.client_height()) / browser::rem());
        let flip = if down > height / 2.0 { "translate:0 calc(-100% - 1.5rem)" } else { "" };
        format!("--across:calc({column}ch - {left}rem);--down:{down}rem;{flip}")
    });
    let overview = live(move || {
        let document = work.document.read();
        let lead = if document.is_whole { "Read" } else { "Read, leaving out what has a mistake" };
        format!("{lead}: {}", document.model.overview())
    });
    view! {
        <p class="aside overview" title=overview>{overview}</p>
        <div class="code">
            <div class="gutter" aria-hidden="true"><pre style=offset(0.0) inner_html=drawn(line_number)></pre></div>
            <div class="sheet">
                <pre aria-hidden="true" style=offset(1.0) inner_html=drawn(coloured)></pre>
                <textarea
                    aria-label="Model text"
                    node_ref=area
                    wrap="off"
                    spellcheck="false"
                    autocapitalize="off"
                    placeholder="maximize profit: 3 x + 2 y"
                    readonly=live(move || !is_filled.get())
                    prop:value=live(move || if is_filled.get() { text.get() } else { String::new() })
                    on:input=handler(on_input)
                    on:keydown=handler(move |event: web_sys::KeyboardEvent| { completer.takes(&event); })
                    on:mousedown=handler(move |_| completer.close())
                    on:blur=handler(move |_| completer.close())
                    on:scroll=handler(on_scroll)
                ></textarea>
                {completer.view(beside_word)}
            </div>
        </div>
        {widgets::diagnostics(said, Some(go_to))}
    }
    .into_any()
}

/// A text area has only \n, so a copy with other line ends would not line up with it.
fn with_plain_line_ends(text: &str) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into() }
}

fn mark<'a>(said: impl Iterator<Item = &'a &'a Diagnostic>) -> &'static str {
    match said.map(|d| d.severity).find(|severity| *severity != Severity::Note) {
        Some(Severity::Error) => "faulty",
        Some(_) => "doubtful",
        None => "",
    }
}

fn line_number(html: &mut String, number: usize, _: &str, said: &[&Diagnostic]) {
    let _ = write!(html, "<span class=\"{}\">{number}</span>", mark(said.iter()));
}

fn coloured(html: &mut String, _: usize, line: &str, said: &[&Diagnostic]) {
    let mut done = 0;
    for token in tokens(line).take_while(|token| token.offset < COLOURED_BYTES) {
        let colour = match token.kind {
            Kind::Number => "figure",
            Kind::Comment => "comment",
            Kind::Title => "keyword",
            Kind::Word if is_keyword(token.text) => "keyword",
            _ => "",
        };
        let columns = token.place.column..token.place.column + token.text.chars().count();
        let mark = mark(
            said.iter().filter(|d| d.place.is_some_and(|place| columns.contains(&place.column))),
        );
        html.push_str(&escape(&line[done..token.offset]));
        let _ = match (colour, mark) {
            ("", "") => html.write_str(&escape(token.text)),
            _ => write!(html, "<span class=\"{colour} {mark}\">{}</span>", escape(token.text)),
        };
        done = token.offset + token.text.len();
    }
    html.push_str(&escape(&line[done..]));
    // Something is missing at the end of the line.
    let length = line[..done].chars().count();
    let _ = write!(
        html,
        "<span class=\"{}\">  </span>",
        mark(said.iter().filter(|d| d.place.is_some_and(|place| place.column > length)))
    );
}
