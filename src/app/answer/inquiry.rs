//! A question about one solution. Its reply is kept with the text and the point that it was made for.

use crate::app::client::{Client, STUDIES};
use crate::app::reactive::{effect, memo};
use crate::app::state::Solving;
use leptos::prelude::*;
use ratiolab::unstable::explain::{Question, Reply, Request, Subject};
use ratiolab::unstable::jobs::{Job, Message, Task};
use ratiolab::unstable::report::Status;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

/// The page is redrawn first, and a drag or a held key asks nothing on its way.
const PAUSE: Duration = Duration::from_millis(40);

#[derive(Clone, PartialEq)]
pub struct Asked {
    pub text: Arc<str>,
    pub request: Request,
}

impl Asked {
    /// About the selected solution, or the lack of any. `None` while a search is still streaming.
    pub fn of_selected(solving: Solving, question: Question) -> Option<Self> {
        let shown = solving.shown.get();
        let row = solving.selected().unwrap_or(0);
        let subject = match solving.with_selected(|all, own| Subject::new(all, row, Some(own))) {
            Some(subject) => subject,
            None if shown.report.status == Status::Infeasible => {
                Subject::new(&shown.report, 0, None)
            }
            None => return None,
        };
        if subject.status == Status::Stopped && solving.progress.get().is_some() {
            return None;
        }
        Some(Self { text: shown.text.clone(), request: Request { subject, question } })
    }

    /// `then` gets `None` if the worker crashed.
    pub fn send(&self, client: &Client, then: Box<dyn Fn(Option<Reply>)>) {
        let listener = move |message: Option<Message>| match message {
            Some(Message::Progress(..)) => {}
            Some(Message::Why(reply)) => then(Some(*reply)),
            _ => then(None),
        };
        let task = Task::Why(Box::new(self.request.clone()));
        client.submit(&Job { text: self.text.to_string(), task }, Rc::new(listener));
    }
}

#[derive(Clone, Copy)]
pub struct Inquiry {
    client: StoredValue<Client, LocalStorage>,
    asked: Signal<Option<Asked>>,
    /// It has no reply if the worker crashed.
    heard: RwSignal<Option<(Asked, Option<Reply>)>>,
    pub is_busy: RwSignal<bool>,
    pub again: Trigger,
}

impl Inquiry {
    /// Asks again whenever the question changes.
    pub fn new(asked: impl Fn() -> Option<Asked> + Send + Sync + 'static) -> Self {
        Self::after(PAUSE, memo(asked))
    }

    /// The first question, which loads the worker, waits for `first_pause`.
    pub fn after(first_pause: Duration, asked: Signal<Option<Asked>>) -> Self {
        let inquiry = Self {
            client: StoredValue::new_local(Client::new(STUDIES)),
            asked,
            heard: RwSignal::new(None),
            is_busy: RwSignal::new(false),
            again: Trigger::new(),
        };
        effect(move || {
            inquiry.again.track();
            let asked = asked.get();
            let is_first = asked.is_some() && inquiry.heard.read_untracked().is_none();
            let pause = if is_first { first_pause } else { PAUSE };
            if let Ok(timer) = set_timeout_with_handle(move || inquiry.begin(asked), pause) {
                on_cleanup(move || timer.clear());
            }
        });
        on_cleanup(move || inquiry.client.try_with_value(Client::stop).unwrap_or_default());
        inquiry
    }

    pub fn mishap(self) -> &'static str {
        self.client.get_value().mishap()
    }

    fn begin(self, asked: Option<Asked>) {
        match asked {
            Some(asked) => self.ask(asked.clone(), &asked),
            // Outdated work must not take a core from the solver.
            None if self.is_busy.get_untracked() => {
                self.client.get_value().stop();
                self.is_busy.set(false);
            }
            None => {}
        }
    }

    /// Prices come at once, and the ranges that take further searches follow.
    fn ask(self, asked: Asked, sent: &Asked) {
        let may_probe = sent.request.question == Question::Prices { probes: false };
        let then = move |reply: Option<Reply>| {
            let lacks_range = matches!(&reply, Some(Reply::Prices(Ok(found), _))
                if found.constraints.iter().any(|price| price.range.is_none()));
            self.heard.set(Some((asked.clone(), reply)));
            if may_probe && lacks_range && untrack(|| self.is_answered()) {
                let mut probing = asked.clone();
                probing.request.question = Question::Prices { probes: true };
                self.ask(asked.clone(), &probing);
            } else {
                self.is_busy.set(false);
            }
        };
        self.is_busy.set(true);
        sent.send(&self.client.get_value(), Box::new(then));
    }

    pub fn is_asked(self) -> bool {
        self.asked.read().is_some()
    }

    /// Whether the worker has had its say on the question as it now stands.
    pub fn is_answered(self) -> bool {
        let heard = self.heard.read();
        heard.as_ref().is_some_and(|(asked, _)| Some(asked) == self.asked.read().as_ref())
    }

    pub fn has_crashed(self) -> bool {
        self.is_answered() && matches!(*self.heard.read(), Some((_, None)))
    }

    /// The reply to the question as it now stands.
    pub fn current<T>(self, read: impl FnOnce(&Reply) -> Option<T>) -> Option<T> {
        if self.is_answered() { self.latest(|_, reply| read(reply)) } else { None }
    }

    /// The last reply with its own question, for a view that is dimmed while the next is on its way.
    pub fn latest<T>(self, read: impl FnOnce(&Question, &Reply) -> Option<T>) -> Option<T> {
        let heard = self.heard.read();
        let (asked, reply) = heard.as_ref()?;
        read(&asked.request.question, reply.as_ref()?)
    }
}
