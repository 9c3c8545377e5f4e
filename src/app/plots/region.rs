//! The feasible region of two variables, its constraints and its efficient points.

use super::axes::Frame;
use super::svg::{
    Anchor, Spot, Svg, Swatch, dashed, faint, fill, fitted, outlined, stroke, text_width,
};
use ratiolab::unstable::studies::Picture;

/// `solutions` get a mark each, and `selected` a larger one.
pub fn draw(
    picture: &Picture,
    solutions: &[Spot],
    selected: Option<Spot>,
    width: f64,
) -> (Svg, Frame) {
    let size = [width, (0.68 * width).clamp(320.0, 440.0)];
    let mut svg = Svg::new(size[0], size[1]);
    let frame = Frame::draw(
        &mut svg,
        [0.0; 2],
        size,
        picture.window,
        [&picture.names[0], &picture.names[1]],
    );
    let mut legend = Vec::new();
    let is_whole = picture.whole.contains(&true);

    let area = faint(fill("accent"), if is_whole { 0.09 } else { 0.18 });
    match frame.all(&picture.region).as_slice() {
        [] => {}
        [point] => svg.circle(*point, 11.0, &(faint(fill("accent"), 0.4) + " class=\"region\"")),
        [a, b] => svg.line(*a, *b, &(faint(stroke("accent", 11.0), 0.4) + " class=\"region\"")),
        polygon => svg.path(polygon, true, &format!("{area} class=\"region\"")),
    }
    let name = match () {
        () if picture.region.is_empty() => "no feasible point",
        () if is_whole => "feasible if fractions were allowed",
        () if picture.is_unbounded => "feasible; it goes on past the edge",
        () => "feasible",
    };
    legend.push((Swatch::Area(area), name));

    let styles = [
        dashed(stroke("series-5", 2.0)),
        outlined("series-3", "series-3", 2.0) + " fill-opacity=\"0.16\" stroke-dasharray=\"2 3\"",
    ];
    let names = [
        ["possible region", "possible region (empty)"],
        ["necessary region", "necessary region (empty)"],
    ];
    for ((polygon, style), names) in picture.readings.iter().flatten().zip(styles).zip(names) {
        svg.path(&frame.all(polygon), true, &style);
        legend.push((Swatch::Area(style), names[usize::from(polygon.is_empty())]));
    }
    for (_, [a, b]) in &picture.lines {
        svg.line(frame.at(*a), frame.at(*b), &stroke("muted", 1.2));
    }
    draw_efficient_set(&mut svg, frame, picture, &mut legend);
    draw_replies(&mut svg, frame, picture, &mut legend);
    let hollow = outlined("paper", "bad", 2.0) + " class=\"left-out\"";
    for ends in &picture.left_out {
        let [a, b] = ends.map(|end| frame.at(end));
        if a == b {
            svg.circle(a, 5.5, &hollow);
        } else {
            svg.line(a, b, &(dashed(stroke("bad", 3.0)) + " class=\"left-out\""));
        }
    }
    if let Some([a, b]) = picture.left_out.first() {
        let swatch = if a == b {
            Swatch::Dot(4.5, outlined("paper", "bad", 2.0))
        } else {
            Swatch::Line(dashed(stroke("bad", 3.0)))
        };
        legend.push((swatch, "left out: a denominator is 0"));
    }
    label_lines(&mut svg, frame, picture);

    for spot in solutions.iter().filter(|_| solutions.len() <= 120) {
        svg.circle(frame.at(*spot), 2.2, &fill("ink"));
    }
    legend.extend(
        (solutions.len() > 1 && solutions.len() <= 120)
            .then(|| (Swatch::Dot(2.2, fill("ink")), "solutions")),
    );
    if let Some(spot) = selected {
        svg.circle(frame.at(spot), 6.0, &outlined("picked", "paper", 1.5));
        legend.push((Swatch::Dot(5.5, fill("picked")), "selected"));
    }
    svg.legend(&legend);
    (svg, frame)
}

fn draw_efficient_set(
    svg: &mut Svg,
    frame: Frame,
    picture: &Picture,
    legend: &mut Vec<(Swatch, &str)>,
) {
    let (set, line) =
        (&picture.efficient, stroke("good", 6.0) + " stroke-linecap=\"round\" class=\"efficient\"");
    svg.group("opacity=\"0.45\" shape-rendering=\"crispEdges\"", "", &mut |svg| {
        for [a, b] in &set.patches {
            svg.rect(frame.at(*a), frame.at(*b), &fill("good"));
        }
        for area in &set.areas {
            svg.path(&frame.all(area), true, &fill("good"));
        }
    });
    for [a, b] in &set.segments {
        svg.line(frame.at(*a), frame.at(*b), &line);
    }
    let radius = if set.segments.is_empty() && set.areas.is_empty() && set.dots.len() < 4 {
        9.0
    } else {
        3.0
    };
    for spot in &set.dots {
        svg.circle(frame.at(*spot), radius, &fill("good"));
    }
    let strand = stroke("accent", 2.5) + " stroke-linecap=\"round\"";
    for [a, b] in &picture.strands {
        svg.line(frame.at(*a), frame.at(*b), &strand);
    }
    let size = if picture.lattice.len() > 400 { 1.5 } else { 3.0 };
    for (spot, is_efficient) in &picture.lattice {
        let (radius, ink) = if *is_efficient { (size + 3.5, "good") } else { (size, "accent") };
        svg.circle(frame.at(*spot), radius, &(fill(ink) + " class=\"lattice\""));
    }
    legend.extend(
        (!picture.strands.is_empty())
            .then(|| (Swatch::Line(stroke("accent", 2.5)), "whole values")),
    );
    legend.extend(
        (!picture.lattice.is_empty()).then(|| (Swatch::Dot(3.0, fill("accent")), "whole points")),
    );
    if !(set.segments.is_empty() && set.dots.is_empty() && set.patches.is_empty())
        || picture.lattice.iter().any(|point| point.1)
    {
        legend.push((Swatch::Dot(5.5, fill("good")), "efficient"));
    }
}

fn draw_replies(svg: &mut Svg, frame: Frame, picture: &Picture, legend: &mut Vec<(Swatch, &str)>) {
    let replies = &picture.replies;
    let solid = stroke("series-1", 3.0) + " stroke-linecap=\"round\"";
    let broken = stroke("series-1", 2.0) + " stroke-dasharray=\"3 4\"";
    let mut draw = |parts: &[Vec<Spot>], style: &str, class: &str| {
        let style = format!("{style} class=\"{class}\"");
        for part in parts {
            match frame.all(part).as_slice() {
                [spot] => svg.circle(*spot, 3.5, &style),
                [a, b] => svg.line(*a, *b, &style),
                area => {
                    svg.path(area, true, &faint(fill("series-1"), 0.2));
                    svg.path(area, true, &style);
                }
            }
        }
    };
    draw(&replies.allowed, &solid, "reply");
    if !replies.allowed.is_empty() {
        legend.push((Swatch::Line(solid), "the follower's replies"));
    }
    if replies.all != replies.allowed {
        draw(&replies.all, &broken, "barred");
        legend.push((Swatch::Line(broken), "replies that break what the leader owns"));
    }
}

/// Puts each name by its own line, as far as it can be from the other lines and names.
fn label_lines(svg: &mut Svg, frame: Frame, picture: &Picture) {
    let lines: Vec<[Spot; 2]> =
        picture.lines.iter().map(|(_, ends)| ends.map(|end| frame.at(end))).collect();
    let along = |[a, b]: [Spot; 2], share: f64| [0, 1].map(|i| a[i] + (b[i] - a[i]) * share);
    let mut taken: Vec<Spot> = frame.all(&picture.region);
    let centre = [0, 1].map(|i| taken.iter().map(|spot| spot[i]).sum::<f64>() / taken.len() as f64);
    for (index, (name, _)) in picture.lines.iter().enumerate() {
        let name = fitted(name, 110.0);
        let half = text_width(&name) / 2.0 + 3.0;
        let inside = |[x, y]: Spot| {
            [
                x.min(frame.x.pixels[1] - half).max(frame.x.pixels[0] + half),
                y.min(frame.y.pixels[0] - 10.0).max(frame.y.pixels[1] + 8.0),
            ]
        };
        let others = lines.iter().enumerate().filter(|(other, _)| *other != index);
        let obstacles: Vec<Spot> = others
            .flat_map(|(_, line)| (0..=24).map(|i| along(*line, f64::from(i) / 24.0)))
            .collect();
        let clearance = |spot: &Spot| {
            let nearest = |spots: &[Spot]| {
                spots
                    .iter()
                    .map(|other| ((spot[0] - other[0]) / 2.0).hypot(spot[1] - other[1]))
                    .fold(45.0, f64::min)
            };
            nearest(&obstacles) + 2.0 * nearest(&taken)
        };
        // Beside the line, on the side away from the region, so that it hides neither.
        let [a, b] = lines[index];
        let normal =
            [b[1] - a[1], a[0] - b[0]].map(|part| part / (b[0] - a[0]).hypot(b[1] - a[1]).max(1.0));
        let side = if normal[0] * (centre[0] - a[0]) + normal[1] * (centre[1] - a[1]) > 0.0 {
            -1.0
        } else {
            1.0
        };
        let gap = side * (half * normal[0].abs() + 9.0 * normal[1].abs() + 4.0);
        let beside = |spot: Spot| [0, 1].map(|i| spot[i] + gap * normal[i]);
        let candidates = (1..20).map(|i| beside(along(lines[index], f64::from(i) / 20.0)));
        let clearance =
            |spot: &Spot| clearance(spot) - if inside(*spot) == *spot { 0.0 } else { 200.0 };
        let spot = candidates
            .max_by(|a, b| clearance(a).total_cmp(&clearance(b)))
            .map(inside)
            .unwrap_or_default();
        svg.rect(
            [spot[0] - half, spot[1] - 8.0],
            [spot[0] + half, spot[1] + 9.0],
            &(faint(fill("paper"), 0.9) + " rx=\"3\""),
        );
        svg.text(spot, Anchor::Middle, &name, &fill("ink"));
        taken.push(spot);
    }
}
