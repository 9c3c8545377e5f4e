//! What the leader's optimum and the vertices of a front cost.
//!
//! `cargo bench --bench searches` times seeded models. With `-- FILE...` it times those files instead.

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

fn main() -> std::io::Result<()> {
    let files: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for file in &files {
        time(file, &std::fs::read(file)?);
    }
    if !files.is_empty() {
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
