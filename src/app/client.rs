//! The page's end of the line to a Web Worker. The latest request wins, and a late answer is dropped.

use super::source;
use js_sys::Uint8Array;
use leptos::prelude::set_timeout;
use ratiolab::unstable::jobs::{Job, Message};
use ratiolab::unstable::wire;
use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

/// How long outdated work may go on before its worker is replaced; most ends sooner than a restart would.
const PATIENCE: Duration = Duration::from_millis(120);

/// The worker that runs the page's own module.
pub const SOLVER: &str = "solver";
/// The worker that has the side jobs and every solver.
pub const STUDIES: &str = "studies";

pub const CRASHED: &str =
    "The solver stopped unexpectedly and will start afresh. Your problem is kept.";
pub const NOT_LOADED: &str = "A part of Ratiolab that this needs could not be loaded. Check the connection, and try again. Your problem is kept.";

/// Hears each message of its request; `None` means that the worker crashed.
type Listener = Rc<dyn Fn(Option<Message>)>;

#[derive(Clone)]
pub struct Client(Rc<RefCell<Line>>);

#[derive(Default)]
struct Line {
    name: &'static str,
    /// Whether the full worker stands in for the one named.
    has_handed_over: bool,
    worker: Option<Connection>,
    is_ready: bool,
    /// Whether the last crash came before its worker was ready.
    has_failed_to_load: bool,
    /// Counts the requests sent, and is the running one's number.
    sent: u64,
    is_busy: bool,
    /// The running request, unless it is outdated.
    running: Option<(JsValue, Listener)>,
    waiting: Option<(JsValue, Listener)>,
}

impl Line {
    fn disconnect(&mut self) {
        self.worker = None;
        self.is_ready = false;
        self.is_busy = false;
    }
}

struct Connection(Worker);

impl Drop for Connection {
    fn drop(&mut self) {
        self.0.set_onmessage(None);
        self.0.set_onerror(None);
        self.0.terminate();
    }
}

impl Client {
    /// `name` is [`SOLVER`], or that of another worker's binary.
    pub fn new(name: &'static str) -> Self {
        Self(Rc::new(RefCell::new(Line { name, ..Line::default() })))
    }

    pub fn submit(&self, job: &Job, listener: Listener) {
        self.send(Uint8Array::from(wire::write_job(job).as_slice()).into(), listener);
    }

    pub fn send(&self, request: JsValue, listener: Listener) {
        let mut line = self.0.borrow_mut();
        line.waiting = Some((request, listener));
        if line.running.take().is_some() {
            let (client, outdated) = (self.clone(), line.sent);
            set_timeout(move || client.replace_if_still_on(outdated), PATIENCE);
        }
        drop(line);
        self.advance();
    }

    /// Ends all work at once. The next request starts a new worker.
    pub fn stop(&self) {
        let mut line = self.0.borrow_mut();
        line.disconnect();
        line.running = None;
        line.waiting = None;
    }

    /// Why a listener last heard `None`, in words for the user.
    pub fn mishap(&self) -> &'static str {
        if self.0.borrow().has_failed_to_load { NOT_LOADED } else { CRASHED }
    }

    fn replace_if_still_on(&self, request: u64) {
        let mut line = self.0.borrow_mut();
        if line.is_busy && line.sent == request {
            line.disconnect();
            drop(line);
            self.advance();
        }
    }

    fn advance(&self) {
        let mut line = self.0.borrow_mut();
        if line.worker.is_none() && line.waiting.is_some() {
            line.worker = self.connect(if line.has_handed_over { STUDIES } else { line.name });
            if line.worker.is_none() {
                drop(line);
                return self.crash();
            }
        }
        if line.is_ready
            && !line.is_busy
            && let Some((request, listener)) = line.waiting.take()
        {
            if let Some(worker) = &line.worker {
                let _ = worker.0.post_message(&request);
            }
            line.is_busy = true;
            line.sent += 1;
            line.running = Some((request, listener));
        }
    }

    fn connect(&self, name: &str) -> Option<Connection> {
        let worker = source::start_worker(name)?;
        let (hearing, failing) = (self.clone(), self.clone());
        let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
            hearing.hear(event.data())
        });
        let on_error = Closure::<dyn Fn(Event)>::new(move |event: Event| {
            event.prevent_default();
            failing.crash();
        });
        worker.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
        worker.set_onerror(Some(on_error.into_js_value().unchecked_ref()));
        Some(Connection(worker))
    }

    fn hear(&self, data: JsValue) {
        let Some(message) = wire::read_message(&Uint8Array::new(&data).to_vec()) else {
            return self.crash();
        };
        let mut line = self.0.borrow_mut();
        let asker = match message {
            Message::Progress(..) => line.running.clone(),
            // The full worker stays the solver, since the next edit would need it too.
            Message::Lacking => {
                line.disconnect();
                line.has_handed_over = true;
                line.waiting = line.running.take().or(line.waiting.take());
                None
            }
            _ => {
                line.is_ready = true;
                line.is_busy = false;
                line.running.take()
            }
        };
        drop(line);
        self.advance();
        if let Some((_, listener)) = asker {
            listener(Some(message));
        }
    }

    fn crash(&self) {
        let mut line = self.0.borrow_mut();
        // A worker that never loaded would fail the waiting request too, again and again.
        let victim = if line.is_ready { line.running.take() } else { line.waiting.take() };
        line.has_failed_to_load = !line.is_ready;
        // Without the full worker, most models can still be solved.
        line.has_handed_over &= line.is_ready;
        line.disconnect();
        drop(line);
        self.advance();
        if let Some((_, listener)) = victim {
            listener(None);
        }
    }
}
