//! The region of a two-variable problem, with a point to drag about in it.

use super::Pane;
use super::check::{Verdict, back_button, coordinate};
use crate::app::plots::{Figure, Frame, Svg, region};
use crate::app::reactive::{handler, live, memo};
use crate::app::state::Study;
use crate::app::widgets::when;
use leptos::prelude::*;
use ratiolab::unstable::jobs::{Message, Task};
use ratiolab::unstable::report::figure as digits;
use ratiolab::unstable::studies::{Picture, Spot};

fn spot(x: &[f64]) -> Option<Spot> {
    x.try_into().ok()
}

pub fn region(pane: Pane) -> AnyView {
    let (solving, figure) = (pane.app.solving, Figure::new("Feasible region"));
    let solutions = memo(move || {
        solving.with_report(|report| {
            report.solutions.iter().filter_map(|s| spot(&s.x)).collect::<Vec<_>>()
        })
    });
    let study = Study::new(solving, live(move || Some(Task::Draw(solutions.get()))));
    let picture: Signal<Option<Picture>> = memo(move || match &*study.answer.read() {
        Some(Message::Drawn(picture)) => picture.as_deref().cloned(),
        _ => None,
    });
    let drawing: Signal<Option<(Svg, Frame)>> = memo(move || {
        let selected = solving.with_selected(|_, solution| spot(&solution.x)).flatten();
        Some(region::draw(
            picture.read().as_ref()?,
            &solutions.read(),
            selected,
            figure.width.get(),
        ))
    });
    let frame = move || drawing.read().as_ref().map(|(_, frame)| *frame);

    // Coordinates are rounded to what a pixel can tell apart, or to whole numbers.
    let grain = move |frame: Frame, pixels: f64| {
        let whole = picture.read().as_ref().map_or([false; 2], |picture| picture.whole);
        [(frame.x, whole[0]), (frame.y, whole[1])].map(|(scale, is_whole)| {
            if is_whole { scale.step(pixels.min(1.0)).max(1.0) } else { scale.step(pixels) }
        })
    };
    let place = move |frame: Frame, to: Spot, grain: Spot| {
        let inside = [(frame.x, 0), (frame.y, 1)]
            .map(|(scale, j)| to[j].clamp(scale.domain.low, scale.domain.high));
        pane.own_point.set(Some(
            [0, 1].map(|j| (inside[j] / grain[j]).round() / (1.0 / grain[j]) + 0.0).into(),
        ));
    };
    let point_at = move |event: &web_sys::MouseEvent| {
        let ([x, y], Some(frame)) = (figure.locate(event), frame()) else { return };
        if y >= frame.y.pixels[1] && y <= frame.y.pixels[0] || event.type_() != "click" {
            place(frame, [frame.x.value(x), frame.y.value(y)], grain(frame, 0.7));
        }
    };
    let on_key = move |event: web_sys::KeyboardEvent| {
        let direction = match event.key().as_str() {
            "ArrowLeft" => [-1.0, 0.0],
            "ArrowRight" => [1.0, 0.0],
            "ArrowDown" => [0.0, -1.0],
            "ArrowUp" => [0.0, 1.0],
            _ => return,
        };
        event.prevent_default();
        if let Some((frame, from)) = frame().zip(spot(&pane.point())) {
            let stride = grain(frame, if event.shift_key() { 30.0 } else { 4.0 });
            place(frame, [0, 1].map(|j| from[j] + direction[j] * stride[j]), grain(frame, 0.7));
        }
    };
    let position = live(move || {
        let placed = drawing
            .read()
            .as_ref()
            .zip(spot(&pane.point()))
            .map(|((svg, frame), spot)| (frame.at(spot), svg.width, svg.height));
        placed.map_or("display:none".into(), |([x, y], width, height)| {
            format!("left:{}%;top:{}%", 100.0 * x / width, 100.0 * y / height)
        })
    });
    let label = live(move || {
        let at: Vec<String> = pane.point().into_iter().map(digits).collect();
        format!("The point at {}. Drag it, or move it with the arrow keys.", at.join(", "))
    });
    let grab = move |event: web_sys::PointerEvent| {
        let _ = event_target::<web_sys::Element>(&event).set_pointer_capture(event.pointer_id());
    };
    let verdict = Verdict::new(pane, live(move || Some(pane.point())));
    let plot = move || {
        let overlay = view! {
            <div class="cover" on:click=handler(move |event: web_sys::MouseEvent| point_at(&event))></div>
            <button
                type="button"
                class="handle"
                style=position
                aria-label=label
                on:pointerdown=handler(grab)
                on:pointermove=handler(move |event: web_sys::PointerEvent| if event.buttons() == 1 { point_at(&event) })
                on:keydown=handler(on_key)
            ></button>
        };
        figure.view(
            move |_| drawing.get().map(|(svg, _)| svg).unwrap_or_default(),
            Some(overlay.into_any()),
        )
    };
    view! {
        {super::studies::mishap(study)}
        {when(move || picture.read().is_some(), plot)}
        <div class="inline point">
            {coordinate(pane, 0)} {coordinate(pane, 1)} {back_button(pane)}
            {when(move || pane.own_point.read().is_none(), || view! { <span class="aside">"Drag the ring, or click in the plot."</span> }.into_any())}
        </div>
        {verdict.sentence()}
        {verdict.bars()}
        {verdict.tables()}
    }
    .into_any()
}
