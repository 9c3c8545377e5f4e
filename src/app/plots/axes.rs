//! Scales, round ticks, and a pair of axes.

use super::svg::{Anchor, Spot, Svg, fill, fitted, stroke, text_width};
use ratiolab::unstable::model::Interval;
use ratiolab::unstable::report::fixed;
use ratiolab::unstable::tolerance::ROUNDING;

/// Maps values to pixels.
#[derive(Clone, Copy, PartialEq)]
pub struct Scale {
    pub domain: Interval,
    pub pixels: [f64; 2],
}

/// The hull of the finite values with a margin, and never without width.
pub fn padded(values: &mut dyn Iterator<Item = f64>, margin: f64) -> Interval {
    let hull = Interval::hull(values.filter(|value| value.is_finite()));
    let size = hull.low.abs().max(hull.high.abs());
    match hull.width() {
        width if width < 0.0 => Interval::new(0.0, 1.0),
        width if width > ROUNDING * size => {
            Interval::new(hull.low - margin * width, hull.high + margin * width)
        }
        _ => {
            let reach = if size > 0.0 { 0.1 * size } else { 1.0 };
            Interval::new(hull.low - reach, hull.high + reach)
        }
    }
}

impl Scale {
    /// Values outside the domain land on its ends.
    pub fn at(self, value: f64) -> f64 {
        let share = ((value - self.domain.low) / self.domain.width()).clamp(0.0, 1.0);
        self.pixels[0] + share * (self.pixels[1] - self.pixels[0])
    }

    pub fn value(self, pixel: f64) -> f64 {
        self.domain.low
            + ((pixel - self.pixels[0]) / (self.pixels[1] - self.pixels[0])).clamp(0.0, 1.0)
                * self.domain.width()
    }

    /// The step of 1, 2 or 5 times a power of ten that is at least this many pixels long.
    pub fn step(self, pixels: f64) -> f64 {
        let rough = self.domain.width() * pixels / (self.pixels[1] - self.pixels[0]).abs().max(1.0);
        let power = 10_f64.powf(rough.log10().floor());
        [1.0, 2.0, 5.0]
            .into_iter()
            .map(|factor| factor * power)
            .find(|step| *step >= rough)
            .unwrap_or(10.0 * power)
    }

    /// Round values about this far apart, or closer where that would give fewer than two.
    pub fn ticks(self, pixels_apart: f64) -> Vec<(f64, String)> {
        let mut apart = pixels_apart;
        loop {
            let ticks = self.ticks_by(self.step(apart));
            if ticks.len() >= 2 || apart < 1.0 {
                return ticks;
            }
            apart *= 0.8;
        }
    }

    fn ticks_by(self, step: f64) -> Vec<(f64, String)> {
        let first = (self.domain.low / step - ROUNDING).ceil();
        let decimals = (-step.log10().floor()).max(0.0) as usize;
        let values = (0..60)
            .map(|i| (first + f64::from(i)) * step)
            .take_while(|value| *value <= self.domain.high + ROUNDING * step);
        values.map(|value| (self.at(value), fixed(value, decimals).replacen('-', "−", 1))).collect()
    }

    /// Ticks whose labels fit side by side.
    pub fn ticks_across(self) -> Vec<(f64, String)> {
        let ticks = self.ticks(widest(&self.ticks(50.0)).max(30.0) + 18.0);
        match ticks.as_slice() {
            // Crowding came of needing two, so the outer two will do.
            [first, second, .., last] if (second.0 - first.0).abs() < widest(&ticks) + 4.0 => {
                vec![first.clone(), last.clone()]
            }
            _ => ticks,
        }
    }
}

fn widest(ticks: &[(f64, String)]) -> f64 {
    ticks.iter().map(|(_, label)| text_width(label)).fold(0.0, f64::max)
}

#[derive(Clone, Copy, PartialEq)]
pub struct Frame {
    pub x: Scale,
    pub y: Scale,
}

impl Frame {
    /// Draws a grid and axes in the box with this corner and size. The y label stands above its axis.
    pub fn draw(
        svg: &mut Svg,
        [left, top]: Spot,
        [width, height]: Spot,
        domains: [Interval; 2],
        labels: [&str; 2],
    ) -> Self {
        let y = Scale { domain: domains[1], pixels: [top + height - 44.0, top + 28.0] };
        let y_ticks = y.ticks(32.0);
        let x = Scale {
            domain: domains[0],
            pixels: [left + widest(&y_ticks).max(22.0) + 10.0, left + width - 14.0],
        };
        let ([from, to], [bottom, ceiling]) = (x.pixels, y.pixels);
        svg.axis(&mut |svg| {
            for (at, label) in &y_ticks {
                svg.line([from, *at], [to, *at], &stroke("rule", 1.0));
                svg.text([from - 6.0, *at], Anchor::End, label, &fill("muted"));
            }
        });
        svg.axis(&mut |svg| {
            for (at, label) in x.ticks_across() {
                svg.line([at, ceiling], [at, bottom], &stroke("rule", 1.0));
                let middle = at.min(left + width - text_width(&label) / 2.0);
                svg.text([middle, bottom + 13.0], Anchor::Middle, &label, &fill("muted"));
            }
        });
        svg.path(&[[from, ceiling], [from, bottom], [to, bottom]], false, &stroke("muted", 1.0));
        svg.heading([to, bottom + 33.0], Anchor::End, &fitted(labels[0], width - 24.0), "ink");
        svg.heading(
            [left + 2.0, top + 10.0],
            Anchor::Start,
            &fitted(labels[1], width - 12.0),
            "ink",
        );
        Self { x, y }
    }

    pub fn at(self, [x, y]: Spot) -> Spot {
        [self.x.at(x), self.y.at(y)]
    }

    pub fn all(self, spots: &[Spot]) -> Vec<Spot> {
        spots.iter().map(|spot| self.at(*spot)).collect()
    }
}
