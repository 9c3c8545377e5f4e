//! Opening a file, and the list of problems saved in this browser.

use crate::app::browser;
use crate::app::reactive::{fixed, handler, live, memo};
use crate::app::state::{App, Saved, retitled};
use crate::app::widgets::{self, Field, button, each, icon_button, when};
use leptos::{html, prelude::*};
use ratiolab::unstable::formats::language::title_of;
use ratiolab::unstable::formats::table;
use ratiolab::unstable::jobs::Imported;
use ratiolab::unstable::model::{Change, Diagnostic};

pub fn open(app: App) -> AnyView {
    let input = NodeRef::<html::Input>::new();
    let choose = move || {
        if let Some(input) = input.get_untracked() {
            input.click();
        }
    };
    let chosen = move |_| {
        if let Some(file) = input.get_untracked().and_then(|input| input.files()?.get(0)) {
            app.open_file(file);
        }
    };
    let pasted = RwSignal::new(String::new());
    let has_problems = move || !app.work.store.read().all().is_empty();
    // The picker takes any file, since the content tells the format.
    view! {
        <h3>"From a file"</h3>
        <div class="inline">
            {button("Choose a file…", "primary", choose)}
            {button("Download a table template", "", || browser::download("template", "csv", &table::template()))}
            <input type="file" hidden node_ref=input on:change=handler(chosen) />
        </div>
        <p class="aside">"A .ratio model, a table or Solver workbook (CSV, TSV, xlsx, xls, ods), or an LP, MPS, VLP, LINDO or LINGO file (.lng or .lg4). You can also drop one on the page."</p>
        <details class="settings">
            <summary>"Paste one instead"</summary>
            <textarea class="pasted" aria-label="Text to open" on:input=handler(move |event: web_sys::Event| pasted.set(event_target_value(&event)))></textarea>
            {button("Open this text", "", move || app.open_pasted(&pasted.get_untracked()))}
        </details>
        <h3>"My problems"</h3>
        <div class="inline">
            {when(has_problems, move || button("Save all as one file", "", move || app.download_backup()))}
            {button("Restore from such a file…", "", choose)}
        </div>
        <p class="aside">"A browser may clear what it has saved: Safari does after seven days without a visit. A file keeps your problems, and takes them to another browser."</p>
        {my_problems(app)}
    }
    .into_any()
}

pub fn restored(app: App, words: String) -> AnyView {
    view! { <p class="callout" role="status">{words}</p> <h3>"My problems"</h3> {my_problems(app)} }
        .into_any()
}

fn my_problems(app: App) -> AnyView {
    let work = app.work;
    let list = memo(move || work.store.read().all());
    let deleted: RwSignal<Vec<Saved>> = RwSignal::default();
    let restore = move || {
        let words = live(move || {
            format!("“{}” was deleted. ", deleted.read().last().map(name).unwrap_or_default())
        });
        let undo = button("Undo the deletion", "link", move || {
            let last = deleted.write().pop();
            if let Some(saved) = last {
                work.put(saved);
            }
        });
        view! { <p class="callout" role="status">{words} {undo}</p> }.into_any()
    };
    let none = || {
        view! { <p class="aside">"None yet. A problem is saved in this browser as soon as you change it."</p> }.into_any()
    };
    view! {
        {when(move || !deleted.read().is_empty(), restore)}
        {when(move || list.read().is_empty(), none)}
        <ul class="problems">{each(live(move || 0..list.read().len()), move |index| entry(app, live(move || list.read().get(index).cloned()), deleted))}</ul>
    }
    .into_any()
}

fn name(saved: &Saved) -> String {
    title_of(&saved.text).unwrap_or_else(|| "Untitled problem".into())
}

fn entry(app: App, saved: Signal<Option<Saved>>, deleted: RwSignal<Vec<Saved>>) -> AnyView {
    let work = app.work;
    let part = move |pick: fn(&Saved) -> String| {
        live(move || saved.read().as_ref().map(pick).unwrap_or_default())
    };
    let action = move |word: &'static str, act: Box<dyn Fn(Saved)>| {
        let title = part(name);
        icon_button(word, live(move || format!("{word} {}", title.get())), "", move || {
            if let Some(saved) = saved.get_untracked() {
                act(saved);
            }
        })
    };
    let rename = move |title: &str| {
        if let Some(saved) = saved.get_untracked() {
            // With a name of its own, a conflict copy is a problem like any other.
            work.rewrite(Saved {
                text: retitled(&saved.text, title),
                is_conflict_copy: false,
                ..saved
            });
        }
        Ok(())
    };
    let open = move |saved: Saved| {
        work.open_saved(saved);
        app.dialog.set(None);
    };
    let duplicate = move |saved: Saved| {
        work.put(Saved::new(retitled(&saved.text, &format!("{} (copy)", name(&saved)))))
    };
    let delete = move |saved: Saved| {
        work.store.write().remove(&saved.id);
        deleted.write().push(saved);
    };
    let field = Field::new(
        fixed("Name of the problem"),
        part(|saved| title_of(&saved.text).unwrap_or_default()),
        rename,
    );
    let date = part(|saved| {
        js_sys::Date::new(&saved.time.into())
            .to_locale_string("default", &js_sys::Object::new())
            .into()
    });
    let is_copy = move || saved.read().as_ref().is_some_and(|saved| saved.is_conflict_copy);
    view! {
        <li>
            <div>{field.class("list").placeholder(fixed("Untitled problem")).aside().view(work)} <small class="aside">{date}</small> " " {when(is_copy, widgets::conflict_tag)}</div>
            {action("Open", Box::new(open))} {action("Duplicate", Box::new(duplicate))} {action("Delete", Box::new(delete))}
        </li>
    }
    .into_any()
}

/// What a file's reader had to say. The places are in the file, not in the editor.
pub fn remarks(imported: Imported) -> AnyView {
    let is_opened = imported.text.is_some();
    let placed = |mut d: Diagnostic| {
        if let Some(place) = d.place {
            d.message = format!("Line {}, column {}: {}", place.line, place.column, d.message);
        }
        d.remedy.take_if(|remedy| !is_opened || matches!(remedy.change, Change::Replace { .. }));
        d
    };
    let said = Signal::stored(imported.diagnostics.into_iter().map(placed).collect());
    let outcome = if is_opened {
        format!("It was read as {}.", imported.format)
    } else {
        "Your own problem is unchanged.".into()
    };
    view! { {widgets::diagnostics(said, None)} <p class="aside">{outcome}</p> }.into_any()
}
