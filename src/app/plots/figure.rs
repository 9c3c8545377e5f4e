//! A plot on the page, with its caption and its exports.

use super::Svg;
use crate::app::browser;
use crate::app::reactive::{effect, fixed, live, memo};
use crate::app::widgets::icon_button;
use leptos::{html, prelude::*};

#[derive(Clone, Copy)]
struct BeforeExport(Callback<()>);

#[derive(Clone, Copy)]
pub struct Figure {
    title: &'static str,
    node: NodeRef<html::Div>,
    /// In the plot's own pixels. Drawing at the size shown keeps the text legible on a phone.
    pub width: Signal<f64>,
    measured: RwSignal<f64>,
}

impl Figure {
    pub fn new(title: &'static str) -> Self {
        let measured = RwSignal::new(600.0_f64);
        Self {
            title,
            node: NodeRef::new(),
            width: memo(move || measured.get().round().max(260.0)),
            measured,
        }
    }

    /// The figures that are made from here on in this view run `prepare` before they are exported.
    pub fn before_export(prepare: Callback<()>) {
        provide_context(BeforeExport(prepare));
    }

    /// Where a pointer is, in the plot's own pixels.
    pub fn locate(self, event: &web_sys::MouseEvent) -> [f64; 2] {
        let Some(area) = self.node.get_untracked().map(|node| node.get_bounding_client_rect())
        else {
            return [0.0; 2];
        };
        let zoom = self.width.get_untracked() / area.width();
        [
            (f64::from(event.client_x()) - area.left()) * zoom,
            (f64::from(event.client_y()) - area.top()) * zoom,
        ]
    }

    /// `draw` gets the width. `overlay` lies on top of the plot.
    pub fn view(
        self,
        draw: impl Fn(f64) -> Svg + Send + Sync + 'static,
        overlay: Option<AnyView>,
    ) -> AnyView {
        self.framed(memo(move || draw(self.width.get())), overlay)
    }

    fn framed(self, svg: Signal<Svg>, overlay: Option<AnyView>) -> AnyView {
        let Self { title, node, measured, .. } = self;
        effect(move || {
            let Some(element) = node.get() else { return };
            let watched = element.clone();
            let measure = move || match f64::from(watched.client_width()) {
                0.0 => {}
                width => {
                    measured.try_set(width * 16.0 / browser::rem()).map(drop).unwrap_or_default()
                }
            };
            browser::watch_size(&element, Box::new(measure));
        });
        let before_export = use_context::<BeforeExport>();
        let exported = move || {
            if let Some(BeforeExport(prepare)) = before_export {
                prepare.run(());
            }
            svg.read().for_export(title)
        };
        view! {
            <section class="block figure">
                <header>
                    <h3>{title}</h3>
                    {icon_button("SVG", fixed(format!("{title} as SVG")), "small", move || browser::download(title, "svg", &exported()))}
                    {icon_button("PNG", fixed(format!("{title} as PNG")), "small", move || browser::download_png(title, &exported()).unwrap_or_default())}
                </header>
                <div class="plot" node_ref=node><div inner_html=live(move || svg.read().for_page(title))></div> {overlay}</div>
            </section>
        }
        .into_any()
    }
}
