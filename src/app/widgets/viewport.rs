//! Which rows and columns of a scrolling box are in view, so that only those are drawn.

use crate::app::browser;
use crate::app::reactive::effect;
use leptos::{html, prelude::*};
use std::ops::Range;

/// Distances are in `rem`.
#[derive(Clone, Copy)]
pub struct Viewport {
    pub node: NodeRef<html::Div>,
    /// The scroll position from the left and from the top, and the visible width.
    view: RwSignal<[f64; 3]>,
    /// The height of a row, which is more for a finger than for a mouse.
    row: RwSignal<f64>,
    /// Whether there is more to scroll to, on the left and on the right.
    pub hidden: RwSignal<[bool; 2]>,
}

impl Viewport {
    /// Up to these counts everything is drawn, and sizes follow the content.
    pub const FREE_ROWS: usize = 40;
    pub const FREE_COLUMNS: usize = 20;
    /// These match the style sheet.
    pub const ROW: f64 = 2.125;
    pub const COLUMN: f64 = 6.5;
    const HEIGHT: f64 = 30.0;

    pub fn new() -> Self {
        Self {
            node: NodeRef::new(),
            view: RwSignal::new([0.0, 0.0, 50.0]),
            row: RwSignal::new(Self::ROW),
            hidden: RwSignal::default(),
        }
    }

    /// Measures whenever the box or its content changes size.
    pub fn watch(self) {
        self.watch_box();
        effect(move || {
            if let Some(content) = self.node.get().and_then(|node| node.first_element_child()) {
                browser::watch_size(&content, Box::new(move || self.measure()));
            }
        });
    }

    /// Measures whenever the box changes size, which is enough if `hidden` is of no use.
    pub fn watch_box(self) {
        effect(move || {
            if let Some(node) = self.node.get() {
                browser::watch_size(&node, Box::new(move || self.measure()));
            }
        });
    }

    pub fn row(self) -> f64 {
        self.row.get()
    }

    /// Scrolls to these distances from the left and from the top.
    pub fn jump(self, left: Option<f64>, top: Option<f64>) {
        let Some(node) = self.node.try_get_untracked().flatten() else { return };
        let pixels = |distance: f64| (distance * browser::rem()) as i32;
        node.set_scroll_left(left.map_or(node.scroll_left(), pixels));
        node.set_scroll_top(top.map_or(node.scroll_top(), pixels));
        self.measure();
    }

    pub fn measure(self) {
        if let Some(node) = self.node.try_get_untracked().flatten() {
            let rem = browser::rem();
            let row = browser::style_number(&node, "--row").unwrap_or(Self::ROW);
            if row != self.row.get_untracked() {
                self.row.set(row);
            }
            let right = node.scroll_width() - node.client_width() - node.scroll_left();
            self.hidden.set([node.scroll_left() > 1, right > 1]);
            self.view.set(
                [node.scroll_left(), node.scroll_top(), node.client_width()]
                    .map(|pixels| f64::from(pixels) / rem),
            );
        }
    }

    /// `before` is the height of what stands above the first row.
    pub fn rows(self, count: usize, before: f64) -> Range<usize> {
        if count <= Self::FREE_ROWS {
            0..count
        } else {
            visible(count, self.view.get()[1] - before, Self::HEIGHT, self.row())
        }
    }

    pub fn columns(self, count: usize, before: f64) -> Range<usize> {
        let [left, _, width] = self.view.get();
        if count <= Self::FREE_COLUMNS {
            0..count
        } else {
            visible(count, left - before, width, Self::COLUMN)
        }
    }

    /// Scrolls so that the row at this distance from the top is in view.
    pub fn reveal(self, top: f64) {
        if let Some(node) = self.node.try_get_untracked().flatten() {
            let (rem, at) = (browser::rem(), f64::from(node.scroll_top()));
            let (least, most) =
                ((top + 2.0 * Self::ROW) * rem - f64::from(node.client_height()), top * rem);
            node.set_scroll_top(at.max(least + 2.0).min(most) as i32);
        }
    }
}

/// With two to spare on each side, so that the keys can move past the edge.
fn visible(count: usize, from: f64, extent: f64, size: f64) -> Range<usize> {
    let end = (((from + extent) / size).max(0.0) as usize + 3).min(count);
    ((from / size - 2.0).max(0.0) as usize).min(end.saturating_sub(1))..end
}
