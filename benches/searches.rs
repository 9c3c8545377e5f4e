//! What the leader's optimum and the vertices of a front cost, and a Pareto table in pivots.
//!
//! `cargo bench --bench searches` times seeded models. With `-- FILE...` it times those files
//! instead, and `-- --pivots` counts the pivots alone.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use ratiolab::unstable::formats::read;
use ratiolab::unstable::methods::{Solved, solve};
use std::time::Instant;

const SEEDS: u64 = 5;

/// Prints the status, the rows, the nodes and the seconds.
fn time(label: &str, content: &[u8]) {
    let start = Instant::now();
    let reading = read(content).reading;
    let Solved { report, run } = solve(&reading.model, &reading.diagnostics, false, None);
    let seconds = start.elapsed().as_secs_f64();
    let is_partial = report.search.front.as_ref().is_some_and(|front| !front.is_complete);
    let status = if is_partial { "incomplete" } else { report.status.word() };
    let nodes = report.search.nodes.map(|nodes| format!(", {nodes} nodes")).unwrap_or_default();
    let (rows, pivots) = (report.solutions.len(), run.map_or(0, |run| run.solver.pivots()));
    println!("{label}: {status}, {rows} rows{nodes}, {pivots} pivots, {seconds:.4} s");
}

struct Sums {
    random: ChaCha8Rng,
    names: Vec<String>,
}

impl Sums {
    /// Whole coefficients from `low` to `high`, one for each variable.
    fn next(&mut self, low: i64, high: i64) -> String {
        let mut draw = || low + i64::from(self.random.next_u32()) % (high - low + 1);
        let terms: Vec<String> =
            self.names.iter().map(|name| format!("{} {name}", draw())).collect();
        terms.join(" + ")
    }
}

/// Each level has `size` variables from 0 to 10, and there are one and a half times as many dense rows.
fn two_levels(size: usize, has_ratio: bool, seed: u64) -> String {
    let names: Vec<String> = (0..2 * size).map(|j| format!("x{j}")).collect();
    let mut text =
        format!("leader boss controls {}\nsolve stackelberg\n", names[..size].join(", "));
    for name in &names {
        text += &format!("{name} <= 10\n");
    }
    let mut sums = Sums { random: ChaCha8Rng::seed_from_u64(seed), names };
    let divisor =
        if has_ratio { format!("{} + {}", sums.next(1, 9), 20 * size) } else { "1".into() };
    text += &format!("max boss: {}\n", sums.next(-9, 9));
    text += &format!("max worker: ({}) / ({divisor})\n", sums.next(-9, 9));
    for _ in 0..3 * size / 2 {
        text += &format!("{} <= {}\n", sums.next(-4, 9), 15 * size);
    }
    text
}

fn linear(objectives: usize, variables: usize, rows: usize, seed: u64) -> String {
    let names = (0..variables).map(|j| format!("x{j}")).collect();
    let mut sums = Sums { random: ChaCha8Rng::seed_from_u64(seed), names };
    let mut text = String::from("solve front\n");
    for _ in 0..objectives {
        text += &format!("max {}\n", sums.next(-3, 20));
    }
    for _ in 0..rows {
        text += &format!("{} <= 100\n", sums.next(1, 20));
    }
    text
}

/// Two dense ratios on sparse rows, as in the browser's race.
fn two_ratios(variables: usize, rows: usize, density: f64, seed: u64) -> String {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut share = || f64::from(random.next_u32()) / f64::from(u32::MAX);
    // The sum, and how many terms it has times a factor that is drawn from a range.
    let mut sum = |density: f64, row: usize, [low, high]: [f64; 2]| {
        let mut terms = Vec::new();
        for j in 0..variables {
            if share() < density || j % rows == row {
                terms.push(format!("{:.2} x{j}", 1.0 + 9.0 * share()));
            }
        }
        (terms.join(" + "), terms.len() as f64 * (low + (high - low) * share()))
    };
    let mut text = String::new();
    for _ in 0..2 {
        let (numerator, _) = sum(1.0, 0, [0.0; 2]);
        let (denominator, fixed) = sum(1.0, 0, [5.0, 10.0]);
        text += &format!("max ({numerator} + 5) / ({denominator} + {fixed:.2})\n");
    }
    for row in 0..rows {
        let (left, right) = sum(density, row, [3.0, 8.0]);
        text += &format!("{left} <= {right:.2}\n");
    }
    text
}

/// The pivots of a table of 101 levels, beside the corners of the exact curve, summed over the seeds.
fn count_pivots() {
    for (variables, rows, density) in
        [(5, 4, 1.0), (20, 15, 1.0), (200, 150, 0.1), (1000, 600, 0.02)]
    {
        let (mut corners, mut to_the_ends, mut in_all) = (0, 0, 0);
        for seed in 1..=SEEDS {
            let work = |method: &str| {
                let text = format!("{}solve {method}", two_ratios(variables, rows, density, seed));
                let model = read(text.as_bytes()).reading.model;
                let Solved { report, run } = solve(&model, &[], false, None);
                (report.solutions.len(), run.map_or(0, |run| run.solver.pivots()))
            };
            corners += work("front").0;
            to_the_ends += work("pareto points=2").1;
            in_all += work("pareto points=101").1;
        }
        println!(
            "{variables}×{rows}: {corners} corners; {in_all} pivots, {to_the_ends} of them for the ends and ranges"
        );
    }
}

fn main() -> std::io::Result<()> {
    let files: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for file in &files {
        time(file, &std::fs::read(file)?);
    }
    if !files.is_empty() {
        return Ok(());
    }
    count_pivots();
    if std::env::args().any(|word| word == "--pivots") {
        return Ok(());
    }
    for size in [10, 15, 20] {
        for (follower, has_ratio) in [("linear", false), ("ratio", true)] {
            for seed in 1..=SEEDS {
                let label = format!("{size} + {size} variables, {follower} follower, seed {seed}");
                time(&label, two_levels(size, has_ratio, seed).as_bytes());
            }
        }
    }
    for (objectives, variables, rows) in [(3, 100, 50), (5, 30, 20), (10, 12, 8)] {
        let label = format!("{objectives} linear objectives, {variables}×{rows}");
        time(&label, linear(objectives, variables, rows, 1).as_bytes());
    }
    Ok(())
}
