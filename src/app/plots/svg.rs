//! Builds SVG text. Colours are the style sheet's variables, and become fixed ones on export.

use crate::app::markup::escape;
use std::fmt::Write;

pub type Spot = [f64; 2];

/// The light theme, for a plot that leaves the page. The series are Okabe and Ito's safe colours.
const INKS: [(&str, &str); 12] = [
    ("paper", "#ffffff"),
    ("ink", "#1b2430"),
    ("muted", "#566273"),
    ("rule", "#d9dee5"),
    ("accent", "#0b62a8"),
    ("picked", "#b84a00"),
    ("good", "#007253"),
    ("bad", "#b3261e"),
    ("series-0", "#0072b2"),
    ("series-1", "#d55e00"),
    ("series-3", "#cc79a7"),
    ("series-5", "#56b4e9"),
];

pub const FONT: f64 = 13.0;

/// The width of a text, near enough to keep labels apart.
pub fn text_width(text: &str) -> f64 {
    text.chars()
        .map(|c| {
            if matches!(c, ' ' | '.' | ',' | 'i' | 'l' | 't' | 'f') {
                4.5
            } else if c > '\u{2e7f}' {
                FONT
            } else {
                8.2
            }
        })
        .sum()
}

/// The text, cut to about this width.
pub fn fitted(text: &str, width: f64) -> String {
    if text_width(text) <= width {
        return text.into();
    }
    let mut kept: String = text.chars().take(200).collect();
    while text_width(&kept) > width - 10.0 && kept.pop().is_some() {}
    kept + "…"
}

pub fn stroke(ink: &str, width: f64) -> String {
    format!("fill=\"none\" stroke=\"var(--{ink})\" stroke-width=\"{width}\"")
}

pub fn fill(ink: &str) -> String {
    format!("fill=\"var(--{ink})\"")
}

pub fn outlined(inside: &str, edge: &str, width: f64) -> String {
    format!("{} stroke=\"var(--{edge})\" stroke-width=\"{width}\"", fill(inside))
}

pub fn faint(style: String, opacity: f64) -> String {
    format!("{style} opacity=\"{opacity}\"")
}

pub fn dashed(style: String) -> String {
    style + " stroke-dasharray=\"6 4\""
}

#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Default, PartialEq)]
pub struct Svg {
    pub width: f64,
    pub height: f64,
    body: String,
    /// What was there before the last edit. It is no part of an export.
    ghost: String,
}

impl Svg {
    pub fn new(width: f64, height: f64) -> Self {
        Self { width, height, ..Self::default() }
    }

    pub fn line(&mut self, [x1, y1]: Spot, [x2, y2]: Spot, style: &str) {
        let _ = write!(
            self.body,
            "<line x1=\"{x1:.1}\" y1=\"{y1:.1}\" x2=\"{x2:.1}\" y2=\"{y2:.1}\" {style}/>"
        );
    }

    /// Between two opposite corners, and never too thin to see.
    pub fn rect(&mut self, a: Spot, b: Spot, style: &str) {
        let [(x, width), (y, height)] = [0, 1].map(|i| {
            let size = (a[i] - b[i]).abs().max(2.0);
            ((a[i] + b[i] - size) / 2.0, size)
        });
        let _ = write!(
            self.body,
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" {style}/>"
        );
    }

    pub fn circle(&mut self, [x, y]: Spot, radius: f64, style: &str) {
        let _ = write!(self.body, "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" {style}/>");
    }

    pub fn path(&mut self, spots: &[Spot], is_closed: bool, style: &str) {
        let points: Vec<String> = spots.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
        let tag = if is_closed { "polygon" } else { "polyline" };
        let _ = write!(
            self.body,
            "<{tag} points=\"{}\" stroke-linejoin=\"round\" {style}/>",
            points.join(" ")
        );
    }

    /// `y` is the middle of the line.
    pub fn text(&mut self, [x, y]: Spot, anchor: Anchor, text: &str, style: &str) {
        let anchor = ["start", "middle", "end"][anchor as usize];
        let _ = write!(
            self.body,
            "<text x=\"{x:.1}\" y=\"{:.1}\" text-anchor=\"{anchor}\" {style}>{}</text>",
            y + 0.35 * FONT,
            escape(text)
        );
    }

    pub fn heading(&mut self, at: Spot, anchor: Anchor, text: &str, ink: &str) {
        self.text(at, anchor, text, &(fill(ink) + " font-weight=\"600\""));
    }

    /// Draws inside a group with these attributes and this tooltip.
    pub fn group(&mut self, attributes: &str, tooltip: &str, draw: &mut dyn FnMut(&mut Self)) {
        let _ = write!(self.body, "<g {attributes}>");
        if !tooltip.is_empty() {
            let _ = write!(self.body, "<title>{}</title>", escape(tooltip));
        }
        draw(self);
        self.body.push_str("</g>");
    }

    /// Draws the ticks of one axis.
    pub fn axis(&mut self, draw: &mut dyn FnMut(&mut Self)) {
        self.group("class=\"axis\"", "", draw);
    }

    /// Draws what has just moved, on top of the rest.
    pub fn ghost(&mut self, draw: &mut dyn FnMut(&mut Self)) {
        let mut layer = Self::new(self.width, self.height);
        layer.group("class=\"ghost\" aria-hidden=\"true\"", "", draw);
        self.ghost += &layer.body;
    }

    /// Adds a key below the plot, wrapped to its width.
    pub fn legend(&mut self, entries: &[(Swatch, &str)]) {
        let (mut x, mut y) = (4.0, self.height + 12.0);
        for (swatch, label) in entries {
            let label = fitted(label, self.width - 40.0);
            let width = 24.0 + text_width(&label) + 14.0;
            if x + width > self.width + 14.0 {
                x = 4.0;
                y += 20.0;
            }
            match swatch {
                Swatch::Dot(radius, style) => self.circle([x + 9.0, y], *radius, style),
                Swatch::Line(style) => self.line([x, y], [x + 18.0, y], style),
                Swatch::Area(style) => self.rect([x + 1.0, y - 6.0], [x + 17.0, y + 6.0], style),
            }
            self.text([x + 24.0, y], Anchor::Start, &label, &fill("muted"));
            x += width;
        }
        self.height = y + 12.0;
    }

    fn document(&self, attributes: &str, title: &str, [under, over]: [&str; 2]) -> String {
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {:.0} {:.0}\" {attributes} role=\"img\" aria-label=\"{}\" \
             font-family=\"system-ui, Helvetica, Arial, sans-serif\" font-size=\"{FONT}\">{under}{}{over}</svg>",
            self.width,
            self.height,
            escape(title),
            self.body
        )
    }

    pub fn for_page(&self, title: &str) -> String {
        self.document("", title, ["", &self.ghost])
    }

    pub fn for_export(&self, title: &str) -> String {
        let size = format!("width=\"{:.0}\" height=\"{:.0}\"", self.width, self.height);
        let text = self.document(
            &size,
            title,
            [&format!("<rect width=\"100%\" height=\"100%\" {}/>", fill("paper")), ""],
        );
        // Users' text has its quotes escaped, so it cannot match.
        INKS.iter().fold(text, |text, (ink, colour)| {
            text.replace(&format!("=\"var(--{ink})\""), &format!("=\"{colour}\""))
        })
    }
}

pub enum Swatch {
    Dot(f64, String),
    Line(String),
    Area(String),
}
