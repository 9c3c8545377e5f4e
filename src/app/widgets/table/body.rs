//! The rows of a table that are in view. After an edit most of them differ only in some figures,
//! and the browser lays out new text in old cells much sooner than new cells.

use crate::app::reactive::effect;
use leptos::{html, prelude::*};

#[derive(Default)]
pub struct Body {
    /// The rows as markup, with every cell empty.
    pub frame: String,
    /// The text of each cell that is no `gap`, row by row.
    pub texts: Vec<String>,
}

impl Body {
    /// Keeps the content of `node` the same as `body`.
    pub fn show(node: NodeRef<html::Tbody>, body: Signal<Self>) {
        let mut drawn = Self::default();
        effect(move || {
            let Some(element) = node.get() else { return };
            body.with(|body| body.draw_over(&mut drawn, &element));
        });
    }

    fn draw_over(&self, drawn: &mut Self, element: &web_sys::Element) {
        if self.frame != drawn.frame {
            element.set_inner_html(&self.frame);
            *drawn =
                Self { frame: self.frame.clone(), texts: vec![String::new(); self.texts.len()] };
        }
        let Ok(cells) = element.query_selector_all("td:not(.gap)") else { return };
        for (index, (text, before)) in self.texts.iter().zip(&mut drawn.texts).enumerate() {
            if text != before
                && let Some(cell) = cells.item(index as u32)
            {
                cell.set_text_content(Some(text));
                before.clone_from(text);
            }
        }
    }
}
