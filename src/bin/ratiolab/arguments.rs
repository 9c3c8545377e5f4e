//! The flags, and a help text made from the methods' own declarations.

use clap::{Args, Parser, Subcommand, ValueEnum};
use ratiolab::unstable::frame::{Key, keys};
use ratiolab::unstable::methods::ALL;
use ratiolab::unstable::sweeping::STEPS;
use std::num::NonZeroUsize;
use std::path::PathBuf;

#[derive(Parser)]
#[command(version, about, after_help = EXIT_STATUS)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

const EXIT_STATUS: &str = "Exit status: 0 solved; 1 infeasible, unbounded, stopped or failed; 2 invalid input.\n\
                           `ratiolab solve --help` lists the methods and their settings.";

#[derive(Subcommand)]
pub enum Command {
    /// Solve a problem
    #[command(after_long_help = methods_help())]
    Solve {
        #[command(flatten)]
        source: Source,
        #[arg(long, value_enum, default_value = "table")]
        format: Format,
    },
    /// Check a point: its feasibility, objective intervals, regret and efficiency
    Check {
        #[command(flatten)]
        source: Source,
        /// The point, such as x1=1.35 x2=0.77 or ship[Leeds,North]=20
        #[arg(value_name = "VARIABLE=VALUE", required = true)]
        point: Vec<String>,
        #[arg(long, value_enum, default_value = "table")]
        format: Format,
    },
    /// Solve a problem and explain one solution: prices, ranges and an exact proof
    Explain {
        #[command(flatten)]
        source: Source,
        /// The solution to explain, counted from 1; the preferred one by default
        #[arg(long, value_name = "N")]
        row: Option<NonZeroUsize>,
        #[arg(long, value_enum, default_value = "table")]
        format: Format,
    },
    /// Solve for each member of a member parameter, or along a slider, alpha, mu or gamma
    Sweep {
        #[command(flatten)]
        source: Source,
        /// The parameter or the setting
        name: String,
        /// How many values a slider or a setting takes
        #[arg(long, value_name = "N", default_value_t = STEPS)]
        steps: usize,
        #[arg(long, value_enum, default_value = "table")]
        format: Format,
    },
    /// Write a problem in another format
    Convert {
        #[command(flatten)]
        source: Source,
        #[arg(long, value_enum)]
        to: Target,
    },
}

#[derive(Args)]
pub struct Source {
    /// A model, link, table or other solver's file; - is standard input
    pub file: PathBuf,
    /// Use this method in place of the file's
    #[arg(long, value_name = "NAME")]
    pub method: Option<String>,
    /// Change a setting; may be repeated
    #[arg(long, value_name = "KEY=VALUE")]
    pub set: Vec<String>,
    /// Give a parameter another number or member; may be repeated
    #[arg(long, value_name = "NAME=VALUE")]
    pub param: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Table,
    Json,
    Csv,
    Latex,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Target {
    /// The model language
    Ratio,
    /// A table for a spreadsheet
    Csv,
    /// The crisp problem in CPLEX LP format
    Lp,
    /// The fragment to put after the page's address
    Link,
}

fn methods_help() -> String {
    let describe = |keys: &[Key]| -> String {
        let line = |key: &Key| {
            let default =
                key.default_text().map(|text| format!(" (default {text})")).unwrap_or_default();
            format!(
                "    {:<12} {}{default}\n    {:<12} {}\n",
                key.name,
                key.values_text(),
                "",
                key.help
            )
        };
        keys.iter().map(line).collect()
    };
    let methods: String = ALL
        .iter()
        .map(|about| format!("  {}: {}\n{}\n", about.name, about.advice, describe(about.keys)))
        .collect();
    format!("Methods and their settings:\n{methods}  Every method:\n{}", describe(keys::COMMON))
}
