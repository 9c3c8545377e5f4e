//! Every numerical tolerance of the library, each named once, with its reason.
//!
//! A *share* is relative: to a row's largest term, or to the size of the figure that is compared.
//! Limits, step counts and units are no tolerances, and stay by their code.

use std::ops::Range;

// Rounding, from the finest to the coarsest

/// A number that is one operation from what was typed is off by this share: a few last places.
pub const LAST_PLACE: f64 = 4.0 * f64::EPSILON;
/// A value times its denominator misses a whole number by this share, having been rounded twice.
pub const FRACTION_FIT: f64 = 8.0 * f64::EPSILON;
/// Data in a condition are equal within this share, as `0.1 + 0.2` and `0.3` are meant to be.
pub const SAME_DATA: f64 = 1e-15;
/// What one sum may be off by, as a share of its terms. Left in, it can make a program unbounded.
pub const NOISE: f64 = 1e-13;
/// Values of one formula, such as a ratio at two points, are equal within this share.
pub const EQUAL: f64 = 1e-12;
/// Points or values that two runs of pivots lead to are one within this share.
pub const ALIKE: f64 = 1e-10;
/// A difference or a width below this share is the arithmetic's, however long the computation.
pub const ROUNDING: f64 = 1e-9;
/// A smaller figure counts as this large, since a share of 0 would forgive no rounding at all.
pub const LEAST_SIZE: f64 = 1e-3;

// Does a point keep a row?

/// A point is feasible if it breaks no row by more than this share. Every answer is held to it.
pub const FEASIBLE: f64 = 1e-6;
/// A simplex's point that breaks a row by more than this share is sought again, in other units.
pub const SOUND: f64 = 1e-7;
/// As `SOUND`, but stricter, for a point that was divided, rounded or walked to afterwards.
pub const SOUND_DERIVED: f64 = 1e-8;
/// A slack, a value or a multiplier within this share of 0 is 0: the point lies on the row.
pub const TIGHT: f64 = 1e-9;
/// A point that breaks a row by more than this share may owe a slight gain to that alone.
pub const CLEAN: f64 = 1e-10;
/// A term below this, or below this share of its row, can be cleared without harm to the row.
pub const NEGLIGIBLE_TERM: f64 = 1e-10;
/// A bound is a quotient of data, and off by this share: 0.3 / 0.1 is a hair below 3.
pub const BOUND_ROUNDING: f64 = 1e-12;

// Is one value better than another?

/// Objective values within this share are the same, since the simplex promises no more.
pub const SAME: f64 = 1e-7;
/// A gain below this share is none: breaking a row within `FEASIBLE` could buy it.
pub const GAIN: f64 = 1e-6;
/// The least gain that counts at a point that is `CLEAN`, where no broken row can have bought it.
pub const CLEAN_GAIN: f64 = 1e-9;
/// A loss of more than this for each unit gained is a steep trade-off, and no rounding.
pub const LOSS_PER_GAIN: f64 = 1e-4;
/// A node must beat the best reply by this share of `SAME`, so that the answer is well within it.
pub const PRUNING_SHARE: f64 = 0.1;
/// The published iteration of interval goals has settled when no variable moves by this much.
pub const SETTLED: f64 = 1e-9;

// Directions and rays

/// A slope below this share of its terms is level; its sign is rounding.
pub const LEVEL_SLOPE: f64 = 1e-9;
/// A vector with less than this share left, once others are taken out of it, is spanned by them.
pub const DEPENDENT: f64 = 1e-9;
/// A variable that moves by less than this share of the longest step takes no part in a ray.
pub const RAY_PART: f64 = 1e-9;
/// A ray keeps the rows to this share. It is strict, since a mere far corner nearly does so too.
pub const RAY_FEASIBLE: f64 = 1e-12;
/// At this many times a region's extent, every right side is lost in rounding.
pub const INFINITELY_FAR: f64 = 1e12;

// Scaling

/// Sizes that the simplex's absolute tolerances would blur. Anything smaller is rounding noise.
pub const TINY: Range<f64> = 1e-11..1e-3;
/// A scaled cost of this size is sure to be seen by the simplex; one below its square is noise.
pub const VISIBLE_COST: f64 = 1e-3;
/// A row's own scale cannot centre coefficients that differ by more, so columns are scaled too.
pub const WIDE_SPREAD: f64 = 1e5;
/// minilp overlooks a cost that is this many times smaller than the largest.
pub const MINILP_SPREAD: f64 = 1e6;

// The tableau, in its own units, where coefficients and values are near 1

/// A variable may pass its bound by this much, or by this share if it is larger than 1.
pub const TABLEAU_FEASIBLE: f64 = 1e-9;
/// A rate below this share of the objective's size is no gain.
pub const TABLEAU_OPTIMAL: f64 = 1e-10;
/// No smaller cell is pivoted on, since dividing by it would magnify its rounding past use.
pub const TABLEAU_PIVOT: f64 = 1e-9;
/// The dual method leaves a smaller pivot to the primal one, as it cannot be told from none.
pub const SURE_PIVOT: f64 = 1e-7;
/// A smaller cell is what rounding left of a zero.
pub const TABLEAU_DUST: f64 = 1e-14;
/// An inverse that misses a binding row by this share of a move is worked out anew.
pub const TABLEAU_DRIFT: f64 = 1e-11;
/// A changed row keeps its place in the basis if it answers to that place's move by this share.
pub const TABLEAU_SWAP: f64 = 1e-4;
/// With coefficients further apart than this in one row, these tolerances hide the small ones.
pub const TABLEAU_SPREAD: f64 = 1e7;
/// The dual ratio test may leave a rate this far on the wrong side of 0, to find a larger pivot.
pub const DUAL_HARRIS: f64 = 1e-11;
/// An edge's squared length counts as at least this, since its running update can cancel to nothing.
pub const LEAST_EDGE: f64 = 1e-6;
/// Bounds are moved apart by about this while the primal method stalls, and then put back.
pub const BOUND_JITTER: f64 = 1e-6;
/// Costs are moved by about this for the dual method, so that ties do not make it stall.
pub const COST_JITTER: f64 = 1e-9;
/// A rate below this share of its terms is 0.
pub const FLAT: f64 = 1e-10;
/// Of the product of two rates' sizes, this share may be what rounding left of a zero.
pub const BEND_DUST: f64 = 1e-15;
/// A value of the tableau this near to a whole number is one.
pub const TABLEAU_WHOLE: f64 = 1e-7;
/// The least loss that rounding a variable counts as, so that a free way does not hide the other's cost.
pub const LEAST_LOSS: f64 = 1e-6;

// Certificates of the tableau's outcomes

/// Rows must hold, bind and cancel the costs to this share of their terms.
pub const CERTIFIED: f64 = 1e-9;
/// A region that is empty, or a ray that rises, by a smaller share is left to the guards: rounding may have done it.
pub const PLAIN: f64 = 1e-8;
/// An optimum is the only one if every move from it costs this share of the objective's size.
pub const SOLE_RATE: f64 = 1e-7;

// The least regret

/// A regret within this share of the proved bound is the least.
pub const REGRET_GAP: f64 = 1e-7;
/// A finished search whose bound is still this many gaps off says that rounding kept it from a proof.
pub const UNPROVED_GAPS: f64 = 100.0;
/// The genetic algorithm is said to have fallen short if it ends this many gaps above the bound.
pub const SHORT_GAPS: f64 = 10.0;
/// A hinge's level counts as at least this share of its ratio's size, when a miss is judged as `NOISE`.
pub const LEAST_LEVEL: f64 = 1e-2;
/// A regret below this share of the gap is 0, and two that differ by less are equal.
pub const NO_REGRET: f64 = 1e-3;
/// A regret below this share of the gap is reported as 0, after ties have been broken.
pub const REPORTED_ZERO: f64 = 1e-2;
/// A local search stops at a step that gains less than this share of the gap.
pub const DESCENT_GAIN: f64 = 1e-5;
/// The max–min iteration aims this share of the gap below the best, and the second share once it bisects.
pub const MINIMAX_AIMS: [f64; 2] = [1e-3, 0.1];
/// The slacks with which a far point is sought again, to see whether it runs away as they shrink.
pub const RUNAWAY_SLACKS: [f64; 2] = [1e-5, 1e-7];

// Ratios and their denominators

/// A denominator within this share of its terms is 0, and has no sign.
pub const ZERO_DENOMINATOR: f64 = 1e-11;
/// A floor's height, as a share of the smallest length in the region: low, but above `FEASIBLE`.
pub const FLOOR_SHARE: f64 = 1e-4;
/// A point within this share of a floor's height stands on it; heights are too low for `TIGHT`.
pub const ON_FLOOR: f64 = 1e-3;
/// A point this share of the way up to the floors is no rounding of one at 0.
pub const LEAST_CLEARANCE: f64 = 1e-4;
/// Dividing by a smaller Charnes–Cooper t magnifies the simplex's error past use: it marks a ray.
pub const LEAST_T: f64 = 1e-6;
/// The shares by which Dinkelbach's λ is raised, tenfold each time, if rounding left it below a ray's limit.
pub const LAMBDA_NUDGES: Range<f64> = 1e-12..1e-7;
/// A smaller λ is nudged as if it were this large, so that 0 moves too.
pub const LEAST_LAMBDA: f64 = 1e-6;

// Whole numbers

/// What microlp is told is whole. Its default lets a switch in `x <= 1e7 z` stay off while x is 10.
pub const MICROLP_WHOLE: f64 = 1e-9;
/// A value from microlp this near to a whole number is one; the rows are tested again once it is rounded.
pub const WHOLE: f64 = 1e-6;
/// A row's side within this share of a step below a whole step is on it, so no whole point is cut off.
pub const STEP_ROUNDING: f64 = 1e-7;
/// However large a bound is, rounding has moved it by no more than this share of a step.
pub const MOST_STEP_ROUNDING: f64 = 0.01;
/// A whole variable with a coefficient this many times another's is a switch, which may leak.
pub const SWITCH: f64 = 1e4;

// Fronts

/// A point within this many front ranges of a facet lies on it, so that no sliver of a facet is made.
pub const ON_FACET: f64 = 1e-9;
/// A move that pays more than this share of its terms shows that the walk has left the front.
pub const ASTRAY: f64 = 1e-7;
/// Edges' prices tie within this share of a flat rate; the steeper edge is then the safer pivot.
pub const PRICE_TIE_SHARE: f64 = 1e-2;
/// A corner must stand out by this share of `SAME`, so that a shallow one is not passed over.
pub const BULGE_SHARE: f64 = 0.01;
/// A narrower gap between a front's boxes is closed: its ends could hardly be told apart.
pub const CLOSED_GAP: f64 = 10.0 * SAME;
/// Where the pay-off table gives an objective no range, this share of its size stands in.
pub const STAND_IN_RANGE: f64 = 1e-3;
/// A whole step is asked for only up to this share of it, a margin that rounding cannot cross.
pub const STEP_SHARE: f64 = 0.99;
/// A point this many ranges inside the hull is in a dent, and not on an edge but for rounding.
pub const DENT: f64 = 1e-7;

// Prices and proofs

/// A right side's small move, in the tableau's units: well above its tolerance, and below any real feature.
pub const PRICE_NUDGE: f64 = 1e-7;
/// The same where the model is solved again, as a share of the row's size: well above `FEASIBLE`.
pub const PROBING_STEP: f64 = 1e-4;
/// An exact point may lie this share of the point's length from the computed one that it stands for.
pub const PROOF_REACH: f64 = 1e-7;
/// Rounding can put a point just past the end of a piece of the front. It is moved back by this share.
pub const PROOF_NUDGE: f64 = 1e-9;
/// The nudged point is any simple fraction within this share of the nudge, so it stays on that side.
pub const PROOF_NUDGE_SLACK: f64 = 0.1;

// Figures that people wrote

/// A spreadsheet's totals are off by this share, being often saved as shown, with two or three digits.
pub const SHOWN_TOTAL: f64 = 5e-3;
/// A typed point that breaks a row by less than this share may only have too few digits.
pub const SLIGHT_VIOLATION: f64 = 2e-3;
/// A best that was written with few digits may lie this share past the true one.
pub const WRITTEN_BEST: f64 = 1e-4;

// Figures for people

/// A smaller figure can be nothing but rounding, and is shown as 0.
pub const SHOWN_AS_ZERO: f64 = 1e-14;
/// Sizes that are written without an exponent; outside them the zeros would be too many to count.
pub const PLAIN_SIZES: Range<f64> = 1e-7..1e15;
/// A figure below this share of its column's largest would lose its digits, and gets more decimals.
pub const SMALL_IN_COLUMN: f64 = 1e-3;
/// Amounts that differ by a smaller share look the same in a table and a plot.
pub const LOOKS_SAME: f64 = 1e-5;
/// Corners of a drawn region within this share of the picture are one, as no screen parts them.
pub const SAME_CORNER: f64 = 1e-8;
/// What bisection may leave of a suggested level's last digit; within it, the round figure is tried.
pub const LAST_DIGIT_SLACK: f64 = 1e-3;
/// A wished value that misses a slider's step by this share of it is on it, and must not lose a whole step.
pub const ALL_BUT_ROUND: f64 = 1e-6;
