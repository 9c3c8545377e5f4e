//! One bar for each goal: what is possible, the target, and what is achieved.

use super::axes::{Scale, padded};
use super::svg::{Anchor, Svg, Swatch, fill, fitted, outlined, stroke, text_width};
use ratiolab::unstable::model::Interval;
use ratiolab::unstable::report::{Achievement, figure, interval_text};

const MOST_BARS: usize = 60;

fn target_style() -> String {
    outlined("good", "good", 1.5) + " fill-opacity=\"0.16\""
}

fn has_target(goal: &Achievement) -> bool {
    goal.target.low.is_finite() || goal.target.high.is_finite()
}

/// `levels` has the weighted deviation of each priority, where there are priorities.
/// `earlier` has the goals before the last edit, or none.
pub fn draw(goals: &[Achievement], earlier: &[Achievement], levels: &[f64], width: f64) -> Svg {
    let mut svg = Svg::new(width, 0.0);
    for (level, goals) in
        goals[..goals.len().min(MOST_BARS)].chunk_by(|a, b| a.priority == b.priority).enumerate()
    {
        if let (Some(priority), Some(deviation), true) =
            (goals[0].priority, levels.get(level), levels.len() > 1)
        {
            let y = svg.height + 12.0;
            svg.heading([0.0, y], Anchor::Start, &format!("Priority {priority}"), "muted");
            svg.text(
                [width, y],
                Anchor::End,
                &format!("weighted deviation {}", figure(*deviation)),
                &fill("muted"),
            );
            svg.line([0.0, y + 11.0], [width, y + 11.0], &stroke("rule", 1.0));
            svg.height += 28.0;
        }
        for goal in goals {
            let before = earlier.iter().find(|before| before.name == goal.name);
            caption(&mut svg, goal);
            bar(&mut svg, goal, before.map(|before| before.achieved));
        }
    }
    let mut legend = vec![(Swatch::Line(stroke("rule", 8.0)), "possible")];
    legend.extend(goals.iter().any(has_target).then(|| (Swatch::Area(target_style()), "target")));
    legend.push((Swatch::Line(stroke("accent", 8.0)), "achieved"));
    legend.extend(
        goals
            .iter()
            .any(Achievement::is_missed)
            .then(|| (Swatch::Line(stroke("bad", 2.0)), "miss")),
    );
    svg.legend(&legend);
    svg
}

/// The name, the verdict and the figures, which stand above the bar.
fn caption(svg: &mut Svg, goal: &Achievement) {
    let (top, width) = (svg.height, svg.width);
    let verdict = if has_target(goal) { goal.outcome() } else { String::new() };
    let ink = if goal.is_missed() { "bad" } else { "good" };
    svg.heading(
        [0.0, top + 11.0],
        Anchor::Start,
        &fitted(&goal.name, width - 1.15 * text_width(&verdict) - 20.0),
        "ink",
    );
    svg.heading([width, top + 11.0], Anchor::End, &verdict, ink);

    let interval = interval_text(goal.achieved);
    let mut facts = vec![format!("achieved {interval}")];
    if let Some(value) = goal.value.map(figure).filter(|value| *value != interval) {
        facts.push(format!("judged at {value}"));
    }
    facts.extend(has_target(goal).then(|| format!("target {}", goal.target_text())));
    facts.extend(
        goal.membership
            .map(|membership| format!("membership {}", figure((membership * 1e3).round() / 1e3))),
    );
    facts.extend(
        goal.regret.filter(|_| goal.is_missed()).map(|regret| format!("regret {}", figure(regret))),
    );
    let (mut x, mut y) = (0.0, top + 29.0);
    for fact in facts {
        if x > 0.0 && x + text_width(&fact) > width {
            x = 0.0;
            y += 17.0;
        }
        svg.text([x, y], Anchor::Start, &fact, &fill("muted"));
        x += text_width(&fact) + 16.0;
    }
    svg.height = y;
}

/// `before` is what the goal achieved before the last edit.
fn bar(svg: &mut Svg, goal: &Achievement, before: Option<Interval>) {
    let (y, width) = (svg.height + 32.0, svg.width);
    let range = goal.range.unwrap_or(goal.achieved);
    let ends = [range, goal.target, goal.achieved].map(|interval| [interval.low, interval.high]);
    let before = before.map(|before| [before.low, before.high]);
    let is_open = range.width().is_infinite();
    let mut values = ends.into_iter().chain(before).flatten();
    let scale = Scale {
        domain: padded(&mut values, if is_open { 0.25 } else { 0.02 }),
        pixels: [2.0, width - 2.0],
    };
    let [range_ends, target, achieved] = ends.map(|ends| ends.map(|end| scale.at(end)));
    svg.rect([range_ends[0], y - 4.0], [range_ends[1], y + 4.0], &(fill("rule") + " rx=\"4\""));
    if has_target(goal) {
        svg.rect([target[0], y - 10.0], [target[1], y + 10.0], &(target_style() + " rx=\"2\""));
    }
    svg.rect([achieved[0], y - 5.0], [achieved[1], y + 5.0], &(fill("accent") + " rx=\"2\""));
    // A miss is bridged above the bar, which would otherwise hide where it starts.
    for miss in goal.misses() {
        let [from, to] = [miss.low, miss.high].map(|end| scale.at(end));
        let bridge = [[from, y - 5.0], [from, y - 16.0], [to, y - 16.0], [to, y - 5.0]];
        svg.path(&bridge, false, &(stroke("bad", 2.0) + " class=\"miss\""));
    }
    if goal.value.is_some() || achieved[1] - achieved[0] < 6.0 {
        let at = goal.value.map_or(achieved[0], |value| scale.at(value)).clamp(7.0, width - 7.0);
        svg.circle([at, y], 6.5, &outlined("accent", "paper", 2.0));
    }
    if let Some(before) = before.map(|ends| ends.map(|end| scale.at(end)))
        && (0..2).any(|i| (before[i] - achieved[i]).abs() >= 1.0)
    {
        svg.ghost(&mut |svg| {
            let style = stroke("ink", 1.5) + " stroke-dasharray=\"3 2\" rx=\"7\"";
            svg.rect([before[0] - 7.0, y - 7.0], [before[1] + 7.0, y + 7.0], &style);
            let middle = ((before[0] + before[1]) / 2.0).clamp(90.0, width - 90.0);
            svg.text([middle, y + 20.0], Anchor::Middle, "before", &fill("muted"));
        });
    }
    let labelled = goal.range.filter(|range| range.width() > 0.0).unwrap_or(scale.domain);
    label_ends(svg, scale, labelled, y + 20.0);
    svg.height = y + 36.0;
}

/// The two ticks of a bar's scale, moved apart where they would touch.
fn label_ends(svg: &mut Svg, scale: Scale, ends: Interval, y: f64) {
    let [low, high] = [ends.low, ends.high].map(figure);
    let room = text_width(&low) + text_width(&high) + 12.0;
    let from = scale.at(ends.low).min(svg.width - room);
    let to = scale.at(ends.high).max(from + room);
    svg.axis(&mut |svg| {
        svg.text([from, y], Anchor::Start, &low, &fill("muted"));
        svg.text([to, y], Anchor::End, &high, &fill("muted"));
    });
}
