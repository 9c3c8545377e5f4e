//! The solver's tests: one module a method, then what the methods share.
//!
//! Every expected figure comes from a paper, a derivation given beside it, enumeration, or HiGHS.

mod check;
mod expectations;
mod sample;

mod bilevel;
mod corners;
mod front;
mod fuzzy_goal;
mod goal;
mod interval_goal;
mod max_min;
mod pareto;
mod payoff;
mod split_goal;
mod stackelberg;
mod weighted_sum;

mod cases;
mod denominators;
mod diagnostics;
mod explain;
mod kept_bases;
mod language;
mod numerics;
mod outcomes;
mod properties;
mod reduction;
mod round_trip;
