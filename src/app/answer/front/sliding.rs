//! Moving along the curve of two objectives, by pointer or by keys, and the rate of exchange there.

use crate::app::answer::Pane;
use crate::app::plots::{Figure, Frame, Svg, front};
use crate::app::reactive::{handler, live};
use crate::app::state::Solving;
use leptos::prelude::*;
use ratiolab::unstable::report::figure as digits;
use ratiolab::unstable::studies::Spot;
use ratiolab::unstable::studies::choice::{Curve, Place, Rates};
use wasm_bindgen::JsCast;

/// A pointer this many pixels from a row takes the row.
const SNAP: f64 = 7.0;
/// The steps of one key with Shift, or of Page Up and Page Down.
const STRIDE: usize = 8;

/// How far right and up an arrow key leads. The page then does not scroll.
pub fn arrow(event: &web_sys::KeyboardEvent) -> Option<Spot> {
    let keys = ["ArrowRight", "ArrowUp", "ArrowLeft", "ArrowDown"];
    let at = keys.iter().position(|key| *key == event.key())?;
    event.prevent_default();
    Some([[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]][at])
}

/// Sends the rest of a drag to the nearest element around the pointer that has this selector.
pub fn capture(event: &web_sys::PointerEvent, selector: &str) {
    let target = event.target().map(JsCast::unchecked_into::<web_sys::Element>);
    if let Some(element) = target.and_then(|target| target.closest(selector).ok()?) {
        drop(element.set_pointer_capture(event.pointer_id()));
    }
}

fn nearest(curve: &Curve, frame: Frame, pointer: Spot) -> Option<Place> {
    let spots = front::spots(curve, frame);
    let distance = |[x, y]: Spot| (x - pointer[0]).hypot(y - pointer[1]);
    let mut candidates = Vec::new();
    for (samples, ends) in curve.samples.windows(2).zip(spots.windows(2)) {
        let ([from, to], [a, b]) = ([samples[0].0, samples[1].0], [ends[0], ends[1]]);
        let step = [b[0] - a[0], b[1] - a[1]];
        let along = (pointer[0] - a[0]) * step[0] + (pointer[1] - a[1]) * step[1];
        let along =
            (along / (step[0].powi(2) + step[1].powi(2)).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        if from.piece == to.piece {
            let share = from.share + along * (to.share - from.share);
            candidates.push((Place { share, ..from }, [0, 1].map(|i| a[i] + along * step[i])));
        }
    }
    let (place, foot) =
        candidates.into_iter().min_by(|a, b| distance(a.1).total_cmp(&distance(b.1)))?;
    let places = curve.samples.iter().map(|sample| sample.0);
    let rows = places.zip(spots).filter(|(place, _)| curve.row(*place).is_some());
    let rows = rows.map(|(place, [x, y])| (place, (x - foot[0]).hypot(y - foot[1])));
    let row = rows.filter(|row| row.1 <= SNAP).min_by(|a, b| a.1.total_cmp(&b.1));
    Some(row.map_or(place, |row| row.0))
}

/// So many samples on from `from`, toward the last row or the first. Rows are samples too.
fn stepped(curve: &Curve, from: Place, is_onward: bool, steps: usize) -> Option<Place> {
    let rank = |place: &Place| place.piece as f64 + place.share;
    let mut ahead: Vec<Place> = curve.samples.iter().map(|sample| sample.0).collect();
    if !is_onward {
        ahead.reverse();
    }
    ahead.retain(|place| rank(place) != rank(&from) && (rank(place) > rank(&from)) == is_onward);
    ahead.dedup_by(|a, b| rank(a) == rank(b));
    ahead.into_iter().take(steps).next_back()
}

/// What lies on top of the plot: a cover that takes the pointer, and a handle that takes the keys.
pub fn overlay(pane: Pane, figure: Figure, drawing: Signal<(Svg, Option<Frame>)>) -> AnyView {
    let solving = pane.app.solving;
    let go = move |find: &dyn Fn(&Curve) -> Option<Place>| {
        if let Some(place) = untrack(|| solving.with_curve(find)).flatten() {
            pane.own_point.set(None);
            solving.slide_to(place);
        }
    };
    let point_at = move |event: &web_sys::MouseEvent| {
        go(&|curve| nearest(curve, drawing.read().1?, figure.locate(event)));
    };
    let on_key = move |event: web_sys::KeyboardEvent| {
        let stride = if event.shift_key() { STRIDE } else { 1 };
        let (way, steps) = match (arrow(&event), event.key().as_str()) {
            (Some(way), _) => (way, stride),
            (_, "PageUp") => ([1.0, 0.0], STRIDE),
            (_, "PageDown") => ([-1.0, 0.0], STRIDE),
            (_, "End") => ([1.0, 0.0], usize::MAX),
            (_, "Home") => ([-1.0, 0.0], usize::MAX),
            _ => return,
        };
        event.prevent_default();
        go(&|curve| {
            let (first, last) = (curve.samples.first()?.1, curve.samples.last()?.1);
            let onward: f64 = (0..2).map(|k| way[k] * (last[k].value - first[k].value)).sum();
            stepped(curve, solving.place()?, onward > 0.0, steps)
        });
    };
    let values = move || {
        let both = solving.with_selected(|_, solution| match solution.objectives.as_slice() {
            [first, second] => Some([first.value, second.value]),
            _ => None,
        });
        both.flatten().unwrap_or_default()
    };
    let position = live(move || {
        let (svg, frame) = &*drawing.read();
        let [x, y] = frame.map(|frame| frame.at(values())).unwrap_or_default();
        format!("left:{}%;top:{}%", 100.0 * x / svg.width, 100.0 * y / svg.height)
    });
    let end = move |pick: fn(f64, f64) -> f64| {
        live(move || {
            let all = |curve: &Curve| curve.samples.iter().map(|(_, f)| f[0].value).reduce(pick);
            solving.with_curve(all).flatten().unwrap_or_default().to_string()
        })
    };
    let words = live(move || {
        let parts = names(solving).into_iter().zip(values());
        parts
            .map(|(name, value)| format!("{name} {}", digits(value)))
            .collect::<Vec<_>>()
            .join(", ")
    });
    view! {
        <div
            class="sliding"
            on:pointerdown=handler(|event: web_sys::PointerEvent| capture(&event, ".handle, .cover"))
            on:pointermove=handler(move |event: web_sys::PointerEvent| if event.buttons() == 1 { point_at(&event) })
        >
            <div class="cover" on:click=handler(move |event: web_sys::MouseEvent| {
                point_at(&event);
                crate::app::browser::focus_soon(vec![".sliding .handle".into()]);
            })></div>
            <div
                class="handle"
                role="slider"
                tabindex="0"
                aria-label="Point on the front"
                aria-valuemin=end(f64::min)
                aria-valuemax=end(f64::max)
                aria-valuenow=live(move || values()[0].to_string())
                aria-valuetext=words
                style=position
                on:keydown=handler(on_key)
            ></div>
        </div>
    }
    .into_any()
}

fn names(solving: Solving) -> [String; 2] {
    solving.with_report(|report| {
        [0, 1].map(|k| report.objectives.get(k).map(|o| o.name.clone()).unwrap_or_default())
    })
}

/// The rate of exchange at the selected point, in words.
pub fn rate(solving: Solving) -> AnyView {
    let words = live(move || {
        let rates = solving.place().and_then(|place| solving.with_curve(|c| c.rates(place)));
        let Some(Rates { gaining, giving }) = rates else { return String::new() };
        let [first, second] = names(solving);
        match (gaining.map(digits), giving.map(digits)) {
            (Some(cost), Some(win)) if cost != win => format!(
                "At this corner, a unit of {first} costs {cost} of {second} to gain, and wins {win} if given up."
            ),
            (Some(cost), _) => format!("Here a unit of {first} costs {cost} of {second}."),
            (None, Some(win)) => {
                format!("Here, giving up a unit of {first} wins {win} of {second}.")
            }
            (None, None) => String::new(),
        }
    });
    view! { <p class="rate">{words} " " <span class="aside">"Drag along the curve, or use the arrow keys."</span></p> }.into_any()
}
