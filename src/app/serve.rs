//! The worker's end of the line to the page.

use js_sys::{Array, Uint8Array};
use ratiolab::unstable::jobs::Message;
use ratiolab::unstable::wire;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// A failure throws, which the page hears as a crash.
pub fn post(message: &Message) {
    let buffer = Uint8Array::from(wire::write_message(message).as_slice()).buffer();
    scope().post_message_with_transfer(&buffer, &Array::of1(&buffer)).unwrap_throw();
}

/// Answers each request with `answer`, which gives `None` for one that it cannot read.
pub fn serve(answer: fn(JsValue) -> Option<Message>) {
    let listener = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        post(&answer(event.data()).expect_throw("unreadable request"));
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    post(&Message::Ready);
}
