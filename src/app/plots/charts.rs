//! Charts in panels: memberships, histories and sweeps.

use super::axes::{Frame, Scale, padded};
use super::svg::{
    Anchor, Spot, Svg, Swatch, dashed, faint, fill, fitted, outlined, stroke, text_width,
};
use ratiolab::unstable::model::Interval;
use ratiolab::unstable::report::{
    Achievement, Figure, Judged, Report, Solution, Status, figure, interval_text,
};
use ratiolab::unstable::studies::Sweep;

/// A sweep draws this many variables at most; its table has the rest.
const MOST_PANELS: usize = 12;

#[derive(Default)]
struct Panel {
    labels: [String; 2],
    /// Each with its style. A spot that is not finite breaks the line.
    lines: Vec<(Vec<Spot>, String)>,
    dots: Vec<(Spot, String)>,
    /// An interval for each x.
    band: Vec<(f64, Interval)>,
    /// Stretches of x that have no solution.
    voids: Vec<Interval>,
}

fn void_style() -> String {
    faint(fill("bad"), 0.14)
}

fn band_style() -> String {
    faint(fill("accent"), 0.16)
}

fn lay_out(panels: &[Panel], width: f64, height: f64, least_width: f64) -> Svg {
    // Four panels go two by two rather than three and one.
    let count = panels.len().max(1);
    let across = count.div_ceil(count.div_ceil(((width / least_width) as usize).max(1)));
    let (mut svg, pitch) =
        (Svg::new(width, panels.len().div_ceil(across) as f64 * height), width / across as f64);
    for (index, panel) in panels.iter().enumerate() {
        let spots = || {
            panel.lines.iter().flat_map(|line| &line.0).chain(panel.dots.iter().map(|dot| &dot.0))
        };
        let x = padded(&mut spots().map(|spot| spot[0]), 0.0);
        let y = padded(
            &mut spots()
                .map(|spot| spot[1])
                .chain(panel.band.iter().flat_map(|(_, band)| [band.low, band.high])),
            0.06,
        );
        let corner = [(index % across) as f64 * pitch, (index / across) as f64 * height];
        let frame = Frame::draw(
            &mut svg,
            corner,
            [pitch, height],
            [x, y],
            [&panel.labels[0], &panel.labels[1]],
        );
        for void in &panel.voids {
            svg.rect(frame.at([void.low, y.low]), frame.at([void.high, y.high]), &void_style());
        }
        if panel.band.iter().any(|(_, band)| band.width() > 0.0) {
            let (under, over) = (
                panel.band.iter().map(|(x, b)| [*x, b.low]),
                panel.band.iter().rev().map(|(x, b)| [*x, b.high]),
            );
            svg.path(&frame.all(&under.chain(over).collect::<Vec<_>>()), true, &band_style());
        }
        for (spots, style) in &panel.lines {
            for run in spots.split(|spot| !spot[1].is_finite()) {
                svg.path(&frame.all(run), false, style);
            }
        }
        for (spot, style) in &panel.dots {
            svg.circle(frame.at(*spot), if panel.dots.len() == 1 { 6.0 } else { 3.0 }, style);
        }
    }
    svg
}

pub fn memberships(goals: &[Achievement], width: f64) -> Svg {
    let panel = |goal: &Achievement| {
        let (limit, value, membership) = (goal.limit?, goal.value?, goal.membership?);
        let sign = if goal.target.low.is_finite() { 1.0 } else { -1.0 };
        let aspiration = if sign > 0.0 { goal.target.low } else { goal.target.high };
        let domain = padded(&mut [limit, aspiration, value].into_iter(), 0.18);
        let [bad, good] =
            if sign > 0.0 { [domain.low, domain.high] } else { [domain.high, domain.low] };
        let function = vec![[bad, 0.0], [limit, 0.0], [aspiration, 1.0], [good, 1.0]];
        let guide = vec![[value, 0.0], [value, membership], [domain.low, membership]];
        Some(Panel {
            labels: [goal.name.clone(), "membership".into()],
            lines: vec![(function, stroke("accent", 2.5)), (guide, dashed(stroke("picked", 1.2)))],
            dots: vec![([value, membership], outlined("picked", "paper", 1.5))],
            ..Panel::default()
        })
    };
    let mut svg = lay_out(&goals.iter().filter_map(panel).collect::<Vec<_>>(), width, 170.0, 215.0);
    svg.legend(&[
        (Swatch::Line(stroke("accent", 2.5)), "from limit to aspiration"),
        (Swatch::Dot(5.0, fill("picked")), "the solution"),
    ]);
    svg
}

fn numbered(from: f64, values: &mut dyn Iterator<Item = f64>) -> Vec<Spot> {
    values.enumerate().map(|(i, value)| [from + i as f64, value]).collect()
}

pub fn history(report: &Report, width: f64) -> Svg {
    let spots = numbered(1.0, &mut report.search.history.iter().map(|step| step.score));
    let dots = spots.iter().map(|spot| (*spot, fill("accent"))).collect();
    let labels = ["step".into(), format!("true {}", report.score_name.to_lowercase())];
    lay_out(
        &[Panel { labels, lines: vec![(spots, stroke("accent", 2.0))], dots, ..Panel::default() }],
        width,
        240.0,
        width,
    )
}

pub fn convergence(report: &Report, width: f64) -> Svg {
    let generations = &report.search.generations;
    let mut series = vec![
        ("mean", numbered(0.0, &mut generations.iter().map(|g| g.mean)), stroke("series-1", 1.5)),
        ("best", numbered(0.0, &mut generations.iter().map(|g| g.best)), stroke("series-0", 2.5)),
    ];
    let last = generations.len().saturating_sub(1) as f64;
    series.extend(report.search.bound.map(|bound| {
        ("proved bound", vec![[0.0, bound], [last, bound]], dashed(stroke("ink", 1.5)))
    }));
    let legend: Vec<_> =
        series.iter().map(|(name, _, style)| (Swatch::Line(style.clone()), *name)).collect();
    let lines = series.into_iter().map(|(_, spots, style)| (spots, style)).collect();
    let mut svg = lay_out(
        &[Panel { labels: ["generation".into(), "regret".into()], lines, ..Panel::default() }],
        width,
        250.0,
        width,
    );
    svg.legend(&legend);
    svg
}

/// Where the edges were not searched for, only the steps themselves are known to have no solution.
fn infeasible_steps(sweep: &Sweep) -> Vec<Interval> {
    let runs = sweep.steps.split(|step| step.1 != Status::Infeasible);
    runs.filter_map(|run| Some(Interval::new(run.first()?.0, run.last()?.0))).collect()
}

pub fn sweep(sweep: &Sweep, of_variables: bool, width: f64) -> Svg {
    let voids =
        if sweep.edges.is_empty() { infeasible_steps(sweep) } else { sweep.infeasible_stretches() };
    let panel = |name: &str, pick: &dyn Fn(&Solution) -> (f64, Interval)| {
        let picked =
            || sweep.steps.iter().map(|(at, _, solution)| (*at, solution.as_ref().map(pick)));
        let spots: Vec<Spot> =
            picked().map(|(at, figure)| [at, figure.map_or(f64::NAN, |figure| figure.0)]).collect();
        Panel {
            labels: [sweep.symbol.clone(), name.into()],
            dots: spots
                .iter()
                .filter(|spot| spot[1].is_finite())
                .map(|spot| (*spot, fill("accent")))
                .collect(),
            lines: vec![(spots, stroke("accent", 2.0))],
            band: picked().filter_map(|(at, figure)| Some((at, figure?.1))).collect(),
            voids: voids.clone(),
        }
    };
    let frame = &sweep.frame;
    let panels: Vec<Panel> = match of_variables {
        true => frame
            .variables
            .iter()
            .take(MOST_PANELS)
            .enumerate()
            .map(|(j, name)| panel(name, &|s| (s.x[j], Interval::new(s.x[j], s.x[j]))))
            .collect(),
        false => frame
            .objectives
            .iter()
            .enumerate()
            .map(|(k, o)| panel(&o.name, &|s| (s.objectives[k].value, s.objectives[k].interval())))
            .collect(),
    };
    let mut svg = lay_out(&panels, width, 190.0, 240.0);
    let value = frame.judged.filter(|_| !of_variables).map_or("value", Judged::caption);
    let mut legend = vec![(Swatch::Line(stroke("accent", 2.0)), value)];
    let has_bands = panels.iter().flat_map(|panel| &panel.band).any(|(_, band)| band.width() > 0.0);
    legend.extend(has_bands.then(|| (Swatch::Area(band_style()), "interval")));
    legend.extend((!voids.is_empty()).then(|| (Swatch::Area(void_style()), "infeasible")));
    svg.legend(&legend);
    svg
}

/// An objective's name, and its figure for each member, best first.
pub type Ranking = (String, Vec<(String, Figure)>);

/// For each objective, a bar from 0 for each member, and a whisker for its interval.
pub fn bars(rankings: &[Ranking], width: f64) -> Svg {
    const PITCH: f64 = 24.0;
    let mut svg = Svg::new(width, 0.0);
    let (bar, whisker) = (faint(fill("accent"), 0.6), stroke("ink", 1.5));
    let all = || rankings.iter().flat_map(|ranking| &ranking.1);
    let widest = |texts: &mut dyn Iterator<Item = f64>| texts.fold(0.0, f64::max) + 12.0;
    let left = widest(&mut all().map(|member| text_width(&member.0))).min(0.3 * width);
    let right = width - widest(&mut all().map(|member| text_width(&figure(member.1.value))));
    for (name, members) in rankings {
        let ends = members.iter().flat_map(|(_, found)| [0.0, found.low, found.value, found.high]);
        let scale = Scale { domain: padded(&mut ends.into_iter(), 0.0), pixels: [left, right] };
        let top = svg.height + 24.0;
        let bottom = top + PITCH * members.len() as f64;
        svg.heading([0.0, top - 14.0], Anchor::Start, &fitted(name, width), "ink");
        svg.axis(&mut |svg| {
            for (x, label) in scale.ticks_across() {
                svg.line([x, top], [x, bottom], &stroke("rule", 1.0));
                svg.text([x, bottom + 12.0], Anchor::Middle, &label, &fill("muted"));
            }
        });
        for (row, (member, found)) in members.iter().enumerate() {
            let y = top + PITCH * (row as f64 + 0.5);
            let [zero, value, low, high] =
                [0.0, found.value, found.low, found.high].map(|at| scale.at(at));
            let tip = format!("{member}: {}", interval_text(found.interval()));
            svg.group("class=\"member\"", &tip, &mut |svg| {
                svg.text([left - 8.0, y], Anchor::End, &fitted(member, left - 8.0), &fill("ink"));
                svg.rect([zero, y - 8.0], [value, y + 8.0], &bar);
                if found.low < found.high {
                    let [over, under] = [y - 4.0, y + 4.0];
                    let outline = [
                        [low, over],
                        [low, under],
                        [low, y],
                        [high, y],
                        [high, over],
                        [high, under],
                    ];
                    svg.path(&outline, false, &whisker);
                }
                svg.text([width - 2.0, y], Anchor::End, &figure(found.value), &fill("ink"));
            });
        }
        svg.height = bottom + 28.0;
    }
    if all().any(|(_, found)| found.low < found.high) {
        svg.legend(&[
            (Swatch::Area(bar), "value"),
            (Swatch::Line(whisker), "interval at the best decision"),
        ]);
    }
    svg
}
