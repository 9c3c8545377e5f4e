//! A side question about the shown problem, answered by a worker of its own while its view is open.

use super::Solving;
use crate::app::client::{Client, STUDIES};
use crate::app::reactive::{effect, memo};
use leptos::prelude::*;
use ratiolab::unstable::jobs::{Job, Message, Task};
use std::rc::Rc;

#[derive(Clone, Copy)]
pub struct Study {
    client: StoredValue<Client, LocalStorage>,
    /// The last answer, which stays while the next is worked out.
    pub answer: RwSignal<Option<Message>>,
    pub progress: RwSignal<Option<f64>>,
    /// Why there is no answer, when it was stopped or its worker crashed.
    pub mishap: RwSignal<Option<&'static str>>,
    pub again: Trigger,
}

impl Study {
    /// Runs the task again whenever it or the problem changes.
    pub fn new(solving: Solving, task: Signal<Option<Task>>) -> Self {
        Self::about(memo(move || solving.shown.read().text.to_string()), task)
    }

    /// The same for another text than the one shown.
    pub fn about(text: Signal<String>, task: Signal<Option<Task>>) -> Self {
        let study = Self {
            client: StoredValue::new_local(Client::new(STUDIES)),
            answer: RwSignal::new(None),
            progress: RwSignal::new(None),
            mishap: RwSignal::new(None),
            again: Trigger::new(),
        };
        effect(move || {
            study.again.track();
            match (text.get(), task.get()) {
                (text, Some(task)) if !text.is_empty() => study.submit(&Job { text, task }),
                _ => study.end(None),
            }
        });
        on_cleanup(move || study.client.try_with_value(Client::stop).unwrap_or_default());
        study
    }

    fn submit(self, job: &Job) {
        let listener = move |message: Option<Message>| match message {
            Some(Message::Progress(fraction, _)) => self.progress.set(Some(fraction)),
            Some(answer) => {
                self.progress.set(None);
                self.answer.set(Some(answer));
            }
            None => self.end(Some(self.client.get_value().mishap())),
        };
        self.progress.set(Some(0.0));
        self.mishap.set(None);
        self.client.get_value().submit(job, Rc::new(listener));
    }

    pub fn stop(self) {
        self.end(Some("Stopped."));
    }

    fn end(self, mishap: Option<&'static str>) {
        self.client.get_value().stop();
        self.progress.set(None);
        self.answer.set(None);
        self.mishap.set(mishap);
    }
}
