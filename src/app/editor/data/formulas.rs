//! Sums, families and the other statements that have no fields: typeset, and edited as a line of text.

use super::sheet::fresh_name;
use super::typeset::markup;
use crate::app::browser;
use crate::app::editor::completion::Completer;
use crate::app::reactive::{effect, fixed, handler, live, memo};
use crate::app::state::Work;
use crate::app::widgets::{self, button, each_of, icon_button, when};
use leptos::prelude::*;
use ratiolab::unstable::formats::language::{Sheet, Written};
use ratiolab::unstable::model::Diagnostic;
use ratiolab::unstable::source::{Content, Declaration};
use web_sys::{KeyboardEvent, MouseEvent};

/// Stands for the number of a statement that is being added.
const NEW: usize = usize::MAX;

/// The one line that is being typed. It takes effect when it is left, since half a formula is none.
#[derive(Clone, Copy)]
struct Draft {
    work: Work,
    statement: RwSignal<Option<usize>>,
    text: RwSignal<String>,
    errors: RwSignal<Vec<Diagnostic>>,
}

fn listed(written: &Written, sheets: &[Sheet]) -> Vec<usize> {
    let mut sets = Vec::new();
    for sheet in sheets {
        sets.extend(sheet.row_sets.iter().chain(&sheet.column_set));
    }
    let has_no_fields = |(at, declaration): &(usize, &Declaration)| match declaration {
        Declaration::Set { name, .. } => !sets.contains(&&name.text),
        Declaration::Parameter { content: Content::Scalar { .. }, .. }
        | Declaration::Choice { .. } => false,
        _ => sheets.iter().all(|sheet| sheet.statement != *at),
    };
    let declarations = written.source.declarations().filter(has_no_fields);
    declarations.map(|(at, _)| at).chain(written.formulas()).collect()
}

pub fn formulas(work: Work, sheets: Signal<Vec<Sheet>>) -> AnyView {
    let draft = Draft {
        work,
        statement: RwSignal::new(None),
        text: RwSignal::default(),
        errors: RwSignal::default(),
    };
    effect(move || {
        work.redrawn.track();
        draft.statement.set(None);
    });
    let statements = memo(move || work.with_written(|written| listed(written, &sheets.read())));
    let add_parameter = move || {
        let written = work.written();
        let name = fresh_name(&written, "number");
        work.restructure(written.add_statement(&format!("param {name} = 1 from 0 to 10")), "");
        browser::focus_soon(vec![".parameter:last-child .name".into()]);
    };
    // Leaving the line would close it, and move the button away from under the pointer.
    let keep_focus = move |event: MouseEvent| {
        if browser::is_within(&event, ".formula") {
            event.prevent_default();
        }
    };
    view! {
        <div class="statements" role="group" aria-label="Formulas" on:mousedown=handler(keep_focus)>
            {each_of(statements, move |at| draft.line(at))}
            {when(move || draft.statement.get() == Some(NEW), move || draft.editor())}
            <div class="adders">
                {button("+ Formula", "add formula", move || draft.open(NEW))}
                {button("+ Parameter", "add", add_parameter)}
            </div>
        </div>
    }
    .into_any()
}

impl Draft {
    fn line(self, at: usize) -> AnyView {
        let work = self.work;
        let name = memo(move || {
            work.with_written(|written| match written.statement_name(at) {
                "" => written.statement_text(at),
                name => name.to_owned(),
            })
        });
        let remove = move || {
            let done = format!("{} was removed.", name.get_untracked());
            if work.restructure(work.written().remove_statement(at), &done) {
                browser::focus_soon(vec![".add.formula".into()]);
            }
        };
        let words = move |verb: &'static str| live(move || format!("{verb} {}", name.get()));
        view! {
            <div class="statement" data-statement=at.to_string()>
                <button
                    type="button"
                    class="formula"
                    aria-label=words("Edit")
                    inner_html=memo(move || work.with_written(|written| markup(written, at)))
                    on:click=handler(move |_| self.open(at))
                ></button>
                {icon_button("×", words("Remove"), "icon", remove)}
                {when(move || self.statement.get() == Some(at), move || self.editor())}
            </div>
        }
        .into_any()
    }

    fn open(self, at: usize) {
        if self.commit() {
            self.text.set(self.work.written().statement_text(at));
            self.errors.set(Vec::new());
            self.statement.set(Some(at));
        }
        browser::focus_soon(vec![".draft textarea".into()]);
    }

    /// False if the line has a mistake, and so stays open.
    fn commit(self) -> bool {
        let Some(at) = self.statement.try_get_untracked().flatten() else { return true };
        let (written, text) = (self.work.written(), self.text.get_untracked().replace('\n', " "));
        if text.trim() != written.statement_text(at) {
            let edited = match at {
                NEW => written.add_statement(&text),
                _ => written.replace_statement(at, &text),
            };
            if let Err(error) = self.work.revise("", edited) {
                self.errors.set(vec![error]);
                return false;
            }
        }
        self.statement.try_set(None);
        true
    }

    fn editor(self) -> AnyView {
        let completer = Completer::new(self.work);
        let at = self.statement.get_untracked().unwrap_or(NEW);
        let on_key = move |event: KeyboardEvent| {
            // Ctrl+Z undoes the typing here, and not the problem's last change.
            event.stop_propagation();
            match event.key().as_str() {
                _ if completer.takes(&event) || event.is_composing() => return,
                "Enter" => event.prevent_default(),
                "Escape" => self.statement.set(None),
                _ => return,
            }
            if self.commit() {
                let line = format!("[data-statement=\"{at}\"] .formula");
                browser::focus_soon(vec![line, ".add.formula".into()]);
            }
        };
        let on_input = move |event: web_sys::Event| {
            self.text.set(event_target_value(&event));
            self.errors.set(Vec::new());
            completer.follow(&event);
        };
        let on_blur = move |_| {
            completer.close();
            // Not if another line has been opened, or another window has the focus for a while.
            let is_open = self.statement.try_get_untracked().flatten() == Some(at);
            if is_open && document().has_focus().unwrap_or(true) {
                self.commit();
            }
        };
        view! {
            <div class="draft">
                <textarea
                    aria-label="Formula"
                    aria-invalid=live(move || (!self.errors.read().is_empty()).to_string())
                    placeholder="limit: sum(x[i] for i in items) <= 10"
                    spellcheck="false"
                    autocapitalize="off"
                    enterkeyhint="done"
                    prop:value=live(move || self.text.get())
                    on:input=handler(on_input)
                    on:keydown=handler(on_key)
                    on:blur=handler(on_blur)
                ></textarea>
                {completer.view(fixed(""))}
                <div role="alert">{widgets::diagnostics(self.errors.into(), None)}</div>
            </div>
        }
        .into_any()
    }
}
