//! The page, and its solver's Web Worker. One module plays both parts, so that the code they share
//! is downloaded once.

#[path = "../app/mod.rs"]
mod app;
#[path = "../app/serve.rs"]
mod serve;

use ratiolab::unstable::jobs::{self, Message};
use ratiolab::unstable::linking;

fn main() {
    if web_sys::window().is_some() {
        return app::start();
    }
    linking::on_lack(|| serve::post(&Message::Lacking));
    serve::serve(|text| Some(jobs::solve(&text.as_string()?, &|message| serve::post(&message))));
}
