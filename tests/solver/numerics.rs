//! Data on which a simplex goes wrong if it is taken at its word.

use crate::check::*;
use ratiolab::Status;

/// The model for each simplex. Unless one is named, the guards see only what the tableau declines.
fn with_each_simplex(model: &str) -> [String; 3] {
    ["auto", "microlp", "minilp"].map(|simplex| format!("{model} \n solve simplex={simplex}"))
}

fn assert_best(model: &str, best: f64) {
    for text in with_each_simplex(model) {
        assert_rows(&solved(&text), &[[best]]);
    }
}

#[test]
fn millions_beside_millionths() {
    // In u = 1e6·x and v = 1e-6·y this is max 3u + 5v on u ≤ 4, v ≤ 6, 3u + 2v ≤ 18.
    assert_best("max 3e6 x + 5e-6 y \n x <= 4e-6 \n y <= 6e6 \n 3e6 x + 2e-6 y <= 18", 36.0);
}

#[test]
fn a_tiny_region_is_not_taken_for_a_point() {
    for text in with_each_simplex("max x \n x + y <= 1e-9 \n x + y >= 2e-9") {
        ends_as(Status::Infeasible, &text);
    }
    assert_best("max 3e9 x + 5e9 y \n x <= 4e-9 \n y <= 6e-9 \n 3x + 2y <= 18e-9", 36.0);
}

#[test]
fn rows_that_are_parallel_but_for_rounding_do_not_meet() {
    // `cap` is `need` divided by −15, so the two conflict whatever the signs of x and y.
    for text in with_each_simplex("max x \n need: 3x + 0.15y >= 60 \n cap: -0.2x - 0.01y >= 0") {
        assert_says(
            &ends_as(Status::Infeasible, &text),
            "These cannot hold together: need and cap.",
        );
        ends_as(Status::Infeasible, &format!("{text} \n free x, y"));
    }
}

#[test]
fn a_huge_optimum_that_is_real_is_kept() {
    assert_best("max a \n a <= 1e4 b \n b <= 1e4 c \n c <= 1e4 d \n d <= 1e4 e \n e <= 1", 1e16);
}

#[test]
fn a_switch_with_a_large_factor_does_not_leak() {
    // Switching on costs 100 and earns 50.
    assert_eq!(only("max 5x - 100z \n x <= 1e7 z \n x <= 10 \n binary z").x, [0.0, 0.0]);
}

#[test]
fn free_whole_numbers_that_the_objective_leaves_open_stay_small() {
    for (text, best) in [
        ("max x \n x <= 3 \n y <= x \n free y", 3.0),
        ("max x - y \n 3x - 3y <= 7 \n free x, y", 2.0),
        ("min x + y \n 2x + 2y >= 3 \n free x, y", 2.0),
    ] {
        let found = only(&format!("{text} \n integer x, y"));
        assert_near(found.objectives[0].value, best);
        assert!(found.x.iter().all(|value| value.abs() <= 10.0), "{:?}", found.x);
    }
}

#[test]
fn the_proof_of_a_regret_does_not_depend_on_the_units() {
    let model = |[a, b, c]: [f64; 3]| {
        format!(
            "min f: 1000 (-3 * {a} x + 5 * {b} y - 2 * {c} z - 5) / (3000 * {a} x + 3000 * {b} y + 2000 * {c} z + 5000)
            max g: 10 (6 * {a} x + [-1.2, -0.6] * {c} z + 4) / ([0, 10] * {c} z + 40)
            5 * {a} x - 0.8 * {b} y + 3 * {c} z <= 7
            4 * {a} x - 2 * {b} y + 2 * {c} z >= -1
            1.4 * {b} y + 3 * {c} z <= 12
            {a} x <= 2 \n {b} y <= 3 \n {c} z <= 5
            goal f in [1, 2.25] weight 1.5 \n goal g <= 3 \n solve interval-goal gamma=0.3"
        )
    };
    // g is met at f's highest point (1.25, 3, 0), where f = 25/71.
    for units in [[1.0; 3], [1e4, 1e6, 1e6], [1e-5, 1e3, 1e-6]] {
        assert_near(score(&model(units)), (0.3 * 1.5 + 0.7) * (1.0 - 25.0 / 71.0));
    }
}

#[test]
fn fixed_charges_are_paid_however_large_the_factor() {
    // Opening b costs 30 + 5·4; opening a costs 70 + 3·4. The worst opens both and makes 9 of b.
    for factor in ["99999999", "999999999", "1e15"] {
        let report = solved(&format!(
            "min 70 open_a + 30 open_b + 3a + 5b \n 4 <= a + b <= 9
            a <= {factor} open_a \n b <= {factor} open_b \n binary open_a, open_b"
        ));
        let range = report.objectives[0].range.unwrap();
        assert_rows(&report, &[[50.0]]);
        assert_all_near(&[range.best, range.worst], &[50.0, 145.0]);
    }
}

#[test]
fn a_row_that_a_switch_turns_off_holds_when_it_is_on() {
    let text = "max x \n x <= 5 + 1e10 z \n x <= 7 + 1e10 (1 - z) \n x <= 100 \n binary z";
    assert_eq!(only(text).x, [7.0, 1.0]);
}

#[test]
fn a_tiny_value_with_a_huge_coefficient_is_no_noise() {
    assert_best("max 3e14 x + y \n 1e14 x + y <= 2", 6.0);
}

#[test]
fn a_huge_bound_is_a_bound() {
    for text in with_each_simplex("max x + y \n x <= 1e16 \n y <= 3") {
        assert_eq!(only(&text).x, [1e16, 3.0]);
    }
    for text in with_each_simplex("min x \n x >= -1e17") {
        assert_eq!(only(&text).x, [-1e17]);
    }
}

#[test]
fn a_huge_penalty_does_not_hide_the_other_costs() {
    for penalty in ["1e9", "1e15", "1e18"] {
        assert_best(&format!("max 3a + 4b - {penalty} s \n 2a + 3b - s <= 5"), 7.5);
    }
}

#[test]
fn whole_numbers_may_pass_two_billion() {
    assert_eq!(only("max x \n 3x <= 10000000000 \n integer x").x, [3_333_333_333.0]);
    assert_eq!(only("min y \n 7y >= x \n x >= 5e12 \n integer x, y").x[0], 714_285_714_286.0);
    // The relaxation is small here, and only the whole points are far away.
    assert_eq!(
        only("min x \n x = 1e10 y \n 1000 y + z >= 1 \n z <= 0.5 \n integer x, y").x[0],
        1e10
    );
}
