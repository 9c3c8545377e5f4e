//! Files in and out: opening one, and the downloads that take work to make.

use super::app::{App, Dialog};
use super::{backup, titles};
use crate::app::client::{Client, NOT_LOADED, STUDIES};
use crate::app::{browser, source};
use js_sys::Uint8Array;
use leptos::prelude::*;
use ratiolab::unstable::formats::{link, too_large};
use ratiolab::unstable::jobs::{Conversion, Export, Imported, Job, Message, Task};
use ratiolab::unstable::model::{Diagnostic, limits};
use std::rc::Rc;

const PASTED: &str = "The pasted text";

impl App {
    pub fn open_file(self, file: web_sys::File) {
        let name = file.name();
        // UTF-16 takes twice the bytes; the reader applies the exact limit.
        if file.size() > 4.0 * limits::TEXT_BYTES as f64 {
            return self.refuse(name, too_large());
        }
        browser::settle(&file.array_buffer(), move |bytes| match bytes {
            Some(bytes) => self.open_bytes(Some(name.clone()), Uint8Array::new(&bytes)),
            None => self
                .notices
                .keep(format!("{name} could not be read. Is it a folder, or has it been moved?")),
        });
    }

    /// Opens pasted text of any format as a problem of its own.
    pub fn open_pasted(self, text: &str) {
        self.open_bytes(None, text.as_bytes().into());
    }

    fn open_bytes(self, file_name: Option<String>, bytes: Uint8Array) {
        let name = file_name.clone().unwrap_or_else(|| PASTED.into());
        if backup::is_backup(&bytes.subarray(0, backup::OPENING_BYTES).to_vec()) {
            return self.restore(name, &bytes.to_vec());
        }
        let listener = move |message: Option<Message>| {
            let Some(Message::Imported(mut imported)) = message else {
                let reason = match self.reader.get_value().mishap() {
                    NOT_LOADED => NOT_LOADED,
                    _ => "The reader stopped unexpectedly. Your problem is kept.",
                };
                return self.notices.keep(format!("{name} could not be read. {reason}"));
            };
            if let Some(text) = imported.text.as_mut().map(std::mem::take) {
                self.work.open_imported(match &file_name {
                    Some(file_name) => titles::named_after(text, file_name),
                    None => text,
                });
                self.notices.pass(format!("{name} was opened ({}).", imported.format));
            }
            let has_remarks = !imported.diagnostics.is_empty();
            self.dialog.set(has_remarks.then(|| Dialog::Read(name.clone(), imported)));
        };
        self.reader.get_value().send(bytes.into(), Rc::new(listener));
    }

    fn refuse(self, name: String, error: Diagnostic) {
        let imported = Imported { text: None, format: String::new(), diagnostics: vec![error] };
        self.dialog.set(Some(Dialog::Read(name, imported)));
    }

    fn restore(self, name: String, bytes: &[u8]) {
        let read = backup::read(bytes, &self.work.store.read_untracked());
        let Some((missing, present)) = read else {
            let message = "This file of saved problems is damaged or cut off, or an editor has changed its encoding.";
            let hint = "Save it again from the browser that has them.";
            return self.refuse(name, Diagnostic::error(message, hint));
        };
        let problems = |count: usize| match count {
            1 => "1 problem was".to_owned(),
            _ => format!("{count} problems were"),
        };
        let mut words = format!("{} restored.", problems(missing.len()));
        if present > 0 {
            words += &format!(" {} here already.", problems(present));
        }
        for saved in missing {
            self.work.put(saved);
        }
        if self.work.store.read_untracked().is_failing() {
            words += " This browser's storage is blocked or full, so keep the file.";
        }
        self.dialog.set(Some(Dialog::Restored(words)));
    }

    pub fn download_backup(self) {
        if let Some(text) = backup::write(&self.work.store.read_untracked()) {
            browser::download("Ratiolab problems", "json", &text);
        }
    }

    pub fn download_web_page(self) {
        let title = self.work.title();
        source::web_page(link::encode(&self.work.text()), move |page| {
            match page {
            Some(page) => browser::download(&title, "html", &page),
            None => self.notices.keep(
                "The web page could not be made. It needs a connection, and ratiolab.html on this host.",
            ),
        }
        });
    }

    pub fn download_model(self, to: Conversion) {
        let extension = if to == Conversion::Csv { "csv" } else { "lp" };
        self.download(
            self.work.title(),
            extension,
            &Job { text: self.work.text(), task: Task::Convert(to) },
        );
    }

    pub fn download_results(self, title: String, export: Export) {
        let extension = match export {
            Export::Csv(_) => "csv",
            Export::Latex(_) => "tex",
            Export::Json(_) => "json",
        };
        self.download(
            title,
            extension,
            &Job { text: String::new(), task: Task::Export(Box::new(export)) },
        );
    }

    /// Each download has a worker of its own, so that a second never cancels the first.
    fn download(self, title: String, extension: &'static str, job: &Job) {
        let client = Client::new(STUDIES);
        let own = client.clone();
        let listener = move |message: Option<Message>| {
            own.stop();
            let Some(Message::Converted(text, said)) = message else {
                return self.notices.keep(own.mishap());
            };
            if let Some(text) = text {
                browser::download(&title, extension, &text);
            }
            for remark in said.iter().filter(|d| d.is_error() || d.place.is_none()).take(2) {
                self.notices.keep(format!("{} {}", remark.message, remark.hint));
            }
        };
        client.submit(job, Rc::new(listener));
    }
}
