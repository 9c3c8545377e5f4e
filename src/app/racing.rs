//! The benchmark's way in: a text goes to the solver, and its report comes back, just as the page's own do.

use super::client::{Client, SOLVER};
use js_sys::{Array, Float64Array, Function};
use ratiolab::unstable::jobs::Message;
use ratiolab::unstable::report::Report;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

thread_local! {
    static CLIENT: Client = Client::new(SOLVER);
}

/// Calls `on_arrival` once the report has been read, and then `on_figures` with each row's values,
/// each row's point and the two rows of each piece. After a crash it gets nothing.
#[wasm_bindgen]
pub fn race(text: JsValue, on_arrival: Function, on_figures: Function) {
    let listener = move |message: Option<Message>| {
        let figures = match message {
            Some(Message::Progress(..)) => return,
            Some(Message::Solved(report)) => {
                let _ = on_arrival.call0(&JsValue::NULL);
                figures(&report)
            }
            _ => Array::new(),
        };
        let _ = on_figures.apply(&JsValue::NULL, &figures);
    };
    CLIENT.with(|client| client.send(text, Rc::new(listener)));
}

fn figures(report: &Report) -> Array {
    let (values, points, pieces) = (Array::new(), Array::new(), Array::new());
    for solution in &report.solutions {
        let own: Vec<f64> = solution.objectives.iter().map(|figure| figure.value).collect();
        values.push(&Float64Array::from(own.as_slice()));
        points.push(&Float64Array::from(solution.x.as_slice()));
    }
    for piece in report.search.front.iter().flat_map(|front| &front.pieces) {
        pieces.push(&Array::of2(&piece.ends[0].into(), &piece.ends[1].into()));
    }
    Array::of3(&values, &points, &pieces)
}
