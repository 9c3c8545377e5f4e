//! The Web Worker for the side tabs and the exports, and for the models that need a solver which the page lacks.

#[path = "../app/serve.rs"]
mod serve;

use js_sys::Uint8Array;
use ratiolab::unstable::{jobs, linking, wire};

fn main() {
    linking::link_every_solver();
    serve::serve(|request| {
        let tell = |message| serve::post(&message);
        if let Some(text) = request.as_string() {
            return Some(jobs::solve(&text, &tell));
        }
        let job = wire::read_job(&Uint8Array::new(&request).to_vec())?;
        Some(jobs::study(&job, &tell))
    });
}
