//! The arrow keys and Enter move through the grid as in a spreadsheet, and the focus stays in sight.

use crate::app::browser;
use wasm_bindgen::JsCast;
use web_sys::{Element, FocusEvent, HtmlInputElement, KeyboardEvent};

pub fn move_focus(event: KeyboardEvent) {
    if let Some(next) = neighbour(&event) {
        event.prevent_default();
        browser::focus(&next);
    }
}

fn neighbour(event: &KeyboardEvent) -> Option<Element> {
    let input: HtmlInputElement = event.target()?.dyn_into().ok()?;
    let (start, end) = (input.selection_start().ok()??, input.selection_end().ok()??);
    let length = input.value().encode_utf16().count() as u32;
    let is_plain = !(event.shift_key() || event.ctrl_key() || event.meta_key() || event.alt_key());
    // Sideways, the caret moves within the text first.
    let (is_vertical, step) = match event.key().as_str() {
        "Enter" => (true, if event.shift_key() { -1 } else { 1 }),
        "ArrowDown" if is_plain => (true, 1),
        "ArrowUp" if is_plain => (true, -1),
        "ArrowRight" if is_plain && end == length && (start == end || start == 0) => (false, 1),
        "ArrowLeft" if is_plain && start == 0 && (start == end || end == length) => (false, -1),
        _ => return None,
    };
    let line = match is_vertical {
        true => browser::select_all(
            &input.closest("table").ok()??,
            &format!("input[data-column=\"{}\"]", input.get_attribute("data-column")?),
        ),
        false => browser::select_all(&input.closest("tr").ok()??, "input"),
    };
    let at = line.iter().position(|other| other == AsRef::<Element>::as_ref(&input))?;
    line.get(at.checked_add_signed(step)?).cloned()
}

/// A browser takes a cell that lies under the names, the right sides or the headings to be in view.
pub fn uncover(event: FocusEvent) {
    let Some(field) = event.target().and_then(|target| target.dyn_into::<Element>().ok()) else {
        return;
    };
    // A button must not move away from a pointer that is pressing it.
    if field.matches(":focus-visible").unwrap_or(false) {
        scroll_clear(&field);
    }
}

fn scroll_clear(field: &Element) -> Option<()> {
    let grid = field.closest(".grid").ok()??;
    let find = |selector: &str| grid.query_selector(selector).ok()?;
    let is_in = |selector: &str| field.closest(selector).is_ok_and(|found| found.is_some());
    let names = find("thead .side")?;
    let side = names.get_bounding_client_rect();
    // In a narrow pane the names scroll away, and cover nothing; their `left` is then `auto`.
    let is_sticky = browser::style_number(&names, "left").is_some();
    let left = if is_sticky { side.right() } else { grid.get_bounding_client_rect().left() };
    let place = field.get_bounding_client_rect();
    let tail = find("thead .tail").map(|tail| tail.get_bounding_client_rect());
    let past_the_right = tail.map_or(0.0, |tail| (place.right() - tail.left()).max(0.0));
    let across = if is_in(".side, .tail") { 0.0 } else { past_the_right.min(place.left() - left) };
    let down = if is_in("thead") { 0.0 } else { (place.top() - side.bottom()).min(0.0) };
    grid.scroll_by_with_x_and_y(across, down);
    Some(())
}
