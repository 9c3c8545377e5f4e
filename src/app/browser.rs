//! Small services of the browser: downloads, the clipboard, the address, measurements.

use js_sys::{Array, Promise};
use leptos::prelude::{
    StoredValue, WithValue, document, event_target, on_cleanup, request_animation_frame,
    set_timeout, window,
};
use std::time::Duration;
use wasm_bindgen::prelude::*;
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, Element, Event, HtmlAnchorElement,
    HtmlCanvasElement, HtmlElement, HtmlImageElement, HtmlInputElement, MouseEvent, ResizeObserver,
    Storage, Url,
};

pub fn select(selector: &str) -> Option<Element> {
    document().query_selector(selector).ok()?
}

pub fn select_all(within: &Element, selector: &str) -> Vec<Element> {
    let nodes = within.query_selector_all(selector).ok();
    nodes
        .iter()
        .flat_map(|nodes| (0..nodes.length()).filter_map(|i| nodes.item(i)?.dyn_into().ok()))
        .collect()
}

pub fn focus(element: &Element) {
    let _ = element.unchecked_ref::<HtmlElement>().focus();
    if let Some(input) = element.dyn_ref::<HtmlInputElement>() {
        input.select();
    }
}

/// For a press on a field: focuses it with all its content selected. Left to itself, WebKit would put
/// the caret at the pointer afterwards, and what is typed would join the old content.
pub fn select_on_press(event: &MouseEvent) {
    let field: Element = event_target(event);
    if event.button() == 0 && document().active_element().as_ref() != Some(&field) {
        event.prevent_default();
        focus(&field);
    }
}

/// Runs `act` once the page has been redrawn.
pub fn soon(act: Box<dyn FnOnce()>) {
    set_timeout(act, Duration::ZERO);
}

/// Runs `act` once the next frame has been painted.
pub fn after_frame(act: Box<dyn FnOnce()>) {
    request_animation_frame(move || soon(act));
}

/// Once the page has been redrawn, focuses what the first selector that matches anything finds.
pub fn focus_soon(selectors: Vec<String>) {
    soon(Box::new(move || {
        if let Some(element) = selectors.iter().find_map(|selector| select(selector)) {
            focus(&element);
        }
    }));
}

/// The number that a style of this element begins with, whatever its unit.
pub fn style_number(element: &Element, property: &str) -> Option<f64> {
    let value = window().get_computed_style(element).ok()??.get_property_value(property).ok()?;
    value.trim().trim_end_matches(char::is_alphabetic).parse().ok()
}

/// The number in the attribute `name` of the event's target or of its nearest ancestor that has one.
pub fn index_at(event: &Event, name: &str) -> Option<usize> {
    event
        .target()?
        .dyn_into::<Element>()
        .ok()?
        .closest(&format!("[{name}]"))
        .ok()??
        .get_attribute(name)?
        .parse()
        .ok()
}

/// Whether the event's target, or an ancestor, matches the selector.
pub fn is_within(event: &Event, selector: &str) -> bool {
    event_target::<Element>(event).closest(selector).is_ok_and(|found| found.is_some())
}

/// Types the text over the field's selection.
pub fn insert(field: &HtmlInputElement, text: &str) {
    let start = field.selection_start().ok().flatten().unwrap_or(0);
    let caret = start + text.encode_utf16().count() as u32;
    let _ = field.set_range_text(text);
    let _ = field.set_selection_range(caret, caret);
    if let Ok(typed) = Event::new("input") {
        typed.init_event_with_bubbles("input", true);
        let _ = field.dispatch_event(&typed);
    }
}

pub fn replace_page(text: &str) {
    if let Some(body) = document().body() {
        body.set_text_content(Some(text));
    }
}

/// The pixels in one `rem`, which grows on wide screens.
pub fn rem() -> f64 {
    document().document_element().and_then(|root| style_number(&root, "font-size")).unwrap_or(16.0)
}

/// Calls `on_resize` before the next frame, and whenever the element changes size, until the view
/// that asked is gone. To measure at once would lay the page out in the task that draws it.
pub fn watch_size(element: &Element, on_resize: Box<dyn Fn()>) {
    let listener = Closure::wrap(on_resize).into_js_value();
    // The observer's own first call comes too late in the frame to change what it observes.
    let _ = window().request_animation_frame(listener.unchecked_ref());
    if let Ok(observer) = ResizeObserver::new(listener.unchecked_ref()) {
        observer.observe(element);
        let observer = StoredValue::new_local(observer);
        on_cleanup(move || observer.try_with_value(ResizeObserver::disconnect).unwrap_or_default());
    }
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The page's address with this fragment.
pub fn address(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    format!("{}{fragment}", address.split('#').next().unwrap_or_default())
}

/// The storage that outlasts the tab, unless it is blocked.
pub fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

/// Gives `then` the promise's value, or `None` if it fails.
pub fn settle(promise: &Promise, then: impl Fn(Option<JsValue>) + Clone + 'static) {
    let on_failure = then.clone();
    let (kept, broken) =
        (Closure::once(move |value| then(Some(value))), Closure::once(move |_| on_failure(None)));
    let _ = promise.then2(&kept, &broken);
    kept.forget();
    broken.forget();
}

/// Ends the present task, and goes on in a new one.
pub async fn pause() {
    let _ = Promise::new(&mut |resume, _| drop(window().set_timeout_with_callback(&resume))).await;
}

/// Tells `then` whether the text reached the clipboard.
pub fn copy(text: &str, then: impl Fn(bool) + Clone + 'static) {
    let clipboard = window().navigator().clipboard();
    // Pages served over plain HTTP have none.
    if clipboard.is_undefined() {
        return then(false);
    }
    settle(&clipboard.write_text(text), move |result| then(result.is_some()));
}

fn blob_address(text: &str, media_type: &str) -> Option<String> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let blob = Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options).ok()?;
    let address = Url::create_object_url_with_blob(&blob).ok()?;
    let spent = address.clone();
    set_timeout(move || drop(Url::revoke_object_url(&spent)), Duration::from_secs(60));
    Some(address)
}

fn create<T: JsCast>(tag: &str) -> Option<T> {
    document().create_element(tag).ok()?.dyn_into().ok()
}

fn save(title: &str, extension: &str, address: &str) {
    let words: Vec<&str> = title
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(8)
        .collect();
    let stem = if words.is_empty() { "problem".into() } else { words.join("-").to_lowercase() };
    if let Some(link) = create::<HtmlAnchorElement>("a") {
        link.set_href(address);
        link.set_download(&format!("{stem}.{extension}"));
        link.click();
    }
}

/// Saves text under a file name made from `title`.
pub fn download(title: &str, extension: &str, text: &str) {
    // Without the mark, Excel reads UTF-8 as a legacy code page.
    let mark = if extension == "csv" && !text.starts_with('\u{feff}') { "\u{feff}" } else { "" };
    if let Some(address) = blob_address(&format!("{mark}{text}"), "application/octet-stream") {
        save(title, extension, &address);
    }
}

pub fn download_png(title: &str, svg: &str) -> Option<()> {
    const SHARPNESS: u32 = 3;
    let (image, title) = (create::<HtmlImageElement>("img")?, title.to_owned());
    image.set_src(&blob_address(svg, "image/svg+xml")?);
    let decoded = image.decode();
    let paint = move || {
        let canvas = create::<HtmlCanvasElement>("canvas")?;
        let (width, height) =
            (SHARPNESS * image.natural_width(), SHARPNESS * image.natural_height());
        canvas.set_width(width);
        canvas.set_height(height);
        let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.dyn_into().ok()?;
        context
            .draw_image_with_html_image_element_and_dw_and_dh(
                &image,
                0.0,
                0.0,
                width.into(),
                height.into(),
            )
            .ok()?;
        canvas.to_data_url().ok().map(|address| save(&title, "png", &address))
    };
    settle(decoded.unchecked_ref(), move |_| paint().unwrap_or_default());
    Some(())
}
