//! What holds for every method, on random models.

use crate::check::*;
use crate::sample::{Sample, continuous};
use proptest::prelude::*;
use ratiolab::unstable::report::Report;

/// Methods that judge the worst case and promise efficient rows.
const EFFICIENT: [&str; 3] = ["payoff", "pareto points=4", "max-min"];
const OTHERS: [&str; 3] = ["fuzzy-goal", "fuzzy-goal algorithm=exact", "split-goal"];

fn solve(sample: &Sample, method: &str) -> Report {
    solved(&sample.text(&format!("solve {method}")))
}

fn gains(sample: &Sample, report: &Report) -> Vec<f64> {
    report.solutions.iter().flat_map(|row| sample.gains(&row.x)).collect()
}

fn dominates(better: &[f64], worse: &[f64]) -> bool {
    let changes = || better.iter().zip(worse).map(|(a, b)| a - b);
    changes().all(|change| change >= -1e-9) && changes().any(|change| change > 1e-6)
}

fn assert_setting_changes_nothing(sample: &Sample, setting: &str) {
    for method in EFFICIENT {
        let other = solve(sample, &format!("{method} {setting}"));
        assert_all_near(&gains(sample, &other), &gains(sample, &solve(sample, method)));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_row_is_feasible(sample in continuous(4)) {
        for method in EFFICIENT.into_iter().chain(OTHERS) {
            let rows = solve(&sample, method).solutions;
            prop_assert!(!rows.is_empty() && rows.iter().all(|row| sample.allows(&row.x)), "{method}");
        }
    }

    #[test]
    fn no_sampled_point_dominates_a_row(sample in continuous(3)) {
        let rivals: Vec<Vec<f64>> = sample.grid(3).iter().map(|x| sample.gains(x)).collect();
        for row in EFFICIENT.into_iter().flat_map(|method| solve(&sample, method).solutions) {
            let own = sample.gains(&row.x);
            prop_assert_eq!(row.efficient, Some(true));
            prop_assert!(!rivals.iter().any(|rival| dominates(rival, &own)), "{:?}", row.x);
        }
    }

    #[test]
    fn a_verdict_of_dominated_comes_with_a_better_point(sample in continuous(3)) {
        let row = only(&sample.text("solve split-goal"));
        let mut rivals = row.dominated_by.map_or_else(|| sample.grid(3), |better| vec![better]);
        rivals.retain(|x| sample.allows(x) && dominates(&sample.gains(x), &sample.gains(&row.x)));
        prop_assert_eq!(row.efficient, Some(rivals.is_empty()));
    }

    #[test]
    fn sampled_coefficients_stay_between_low_and_high(
        sample in continuous(3),
        shares in prop::collection::vec(0.0..=1.0, 61),
    ) {
        let mut shares = shares.into_iter().cycle();
        for row in solve(&sample, "pareto points=4").solutions {
            for (f, figure) in sample.objectives.iter().zip(&row.objectives) {
                assert_all_near(&[figure.low, figure.high], &f.interval(&row.x));
                let [top, bottom] =
                    [&f.numerator, &f.denominator].map(|sum| sum.at(&row.x, || shares.next().unwrap()));
                prop_assert!((figure.low - 1e-9..=figure.high + 1e-9).contains(&(top / bottom)));
            }
        }
    }

    #[test]
    fn charnes_cooper_and_dinkelbach_agree(sample in continuous(4)) {
        assert_setting_changes_nothing(&sample, "ratio=dinkelbach");
    }

    /// Dinkelbach's iteration solves each level afresh, so it fills in none along a face.
    #[test]
    fn a_fine_front_is_the_same_when_every_level_is_solved(sample in continuous(4)) {
        let method = if sample.objectives.len() == 2 { "pareto points=81" } else { "pareto points=12" };
        let afresh = solve(&sample, &format!("{method} ratio=dinkelbach"));
        assert_all_near(&gains(&sample, &solve(&sample, method)), &gains(&sample, &afresh));
    }

    #[test]
    fn the_tableau_and_both_simplex_crates_agree(sample in continuous(4)) {
        assert_setting_changes_nothing(&sample, "simplex=microlp");
        assert_setting_changes_nothing(&sample, "simplex=minilp");
    }

    #[test]
    fn negating_an_objective_and_its_direction_changes_nothing(sample in continuous(3), k in 0..2_usize) {
        let mirror = sample.with_negated(k);
        for method in EFFICIENT {
            let (plain, negated) = (solve(&sample, method), solve(&mirror, method));
            assert_all_near(&gains(&sample, &negated), &gains(&sample, &plain));
            prop_assert_eq!(negated.preferred, plain.preferred);
        }
        for method in ["solve interval-goal", "solve goal"] {
            assert_near(score(&mirror.text_with_targets(method)), score(&sample.text_with_targets(method)));
        }
    }
}
