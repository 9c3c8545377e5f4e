//! The Web Worker that reads files. It is apart from the solver's so that it loads only when needed.

#[path = "../app/serve.rs"]
mod serve;

use ratiolab::unstable::{jobs, linking};

fn main() {
    linking::link_every_solver();
    serve::serve(|request| Some(jobs::import(&js_sys::Uint8Array::new(&request).to_vec())));
}
