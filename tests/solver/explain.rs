//! Prices, ranges and proofs.

use crate::check::*;
use crate::sample::continuous;
use proptest::prelude::*;
use ratiolab::unstable::explain::{self, Explanation, Subject};
use ratiolab::unstable::formats::language::parse;
use ratiolab::unstable::frame::{Findings, Run};
use ratiolab::unstable::methods::{chosen, plan};
use ratiolab::unstable::model::Model;
use ratiolab::unstable::proof::certificate;
use ratiolab::unstable::report::{Price, Sensitivity, Solution};

/// Its dual solution is (3/4, 1/2, 0).
const SHOP: &str = "max gain: 5 a + 4 b + 2 c
    timber: 6 a + 4 b + 4 c <= 24 \n varnish: a + 2 b + c <= 6 \n shelf: b <= 2";

fn explained(text: &str) -> Explanation {
    let read = parse(text);
    explain::explain(&read.model, &read.diagnostics, None)
}

fn prices(text: &str) -> Sensitivity {
    let found = explained(text);
    found.sensitivity.unwrap_or_else(|| panic!("{text}\n{:?}", found.report.diagnostics))
}

fn subject(text: &str) -> (Model, Subject) {
    let report = solved(text);
    (
        parse(text).model,
        Subject::new(&report, report.preferred.unwrap(), report.preferred_solution()),
    )
}

#[test]
fn prices_are_said_in_the_users_names() {
    let expected = [
        "One more unit of timber adds 0.75 to gain, until timber rises to 36.",
        "One more unit of varnish adds 0.5 to gain, until varnish rises to 6.6667.",
        "Each unit of c that is forced in takes 1.5 from gain. It would pay with a coefficient above 3.5.",
        "There is 0.5 to spare in shelf, so a small change to it does nothing.",
    ];
    assert_eq!(prices(SHOP).sentences(), expected);
}

#[test]
fn a_degenerate_point_has_two_prices_and_the_whole_range_of_a_coefficient() {
    let found = prices("max a + b \n one: a <= 1 \n two: b <= 1 \n both: a + b <= 2");
    assert!(found.constraints.iter().all(|price| (price.up, price.down) == (Some(0.0), Some(1.0))));
    let (_, range) = found.variables[0].coefficient.unwrap();
    assert_eq!([range.low, range.high], [0.0, f64::INFINITY]);
}

#[test]
fn a_minimum_is_priced_in_its_own_direction() {
    let found = prices("min cost: (6a + 10b)/2 \n need: a + b >= 4 \n cap: 1 <= a <= 4 \n b = 0");
    let Price { up, down, .. } = found.constraints[0];
    assert_eq!((up, down), (None, Some(3.0)));
    assert_eq!([&found.constraints[1].name, &found.constraints[2].name], ["cap:1", "cap:2"]);
    let (own, range) = prices("min 6a + 10b \n a + b >= 4").variables[0].coefficient.unwrap();
    assert_all_near(&[own, range.low, range.high], &[6.0, 0.0, 10.0]);
}

#[test]
fn a_ratios_range_ends_where_another_variable_starts_to_pay() {
    // Without b the ratio is 3a/(a + 2), and b adds at the ratio 1.5, which that passes at a = 2.
    let price = prices("max (3a + 3b)/(a + 2b + 2) \n cap: a <= 4 \n b <= 1").constraints.remove(0);
    assert_all_near(&[price.up.unwrap(), price.range.unwrap().low], &[1.0 / 6.0, 2.0]);
}

#[test]
fn the_range_of_a_score_that_is_not_linear_is_found_by_search() {
    // λ is the lesser of x/(x + 1) and y. Once y has come to its cap of 0.75, x is 3.
    let found = prices(
        "max a: x/(x + 1) \n max b: y \n both: x + y <= 1.5 \n y <= 0.75
        goal a >= 1 limit 0 \n goal b >= 1 limit 0 \n solve max-min",
    );
    let both = &found.constraints[0];
    // At x = 1 and y = 1/2, the right side rises by 4 + 1 for each unit of λ.
    assert_near(both.up.unwrap(), 0.2);
    assert!((both.range.unwrap().high - 3.75).abs() < 1e-4, "{both:?}");
}

#[test]
fn whole_numbers_are_held_and_unproved_points_have_no_prices() {
    let held = explained("max 3x - 10z \n cap: x <= 8 \n x <= 1e9 z \n binary z");
    assert_says(&held.report, "whole numbers fixed");
    assert_eq!(held.sensitivity.unwrap().constraints[0].up, Some(3.0));
    let bred = explained(&format!("{SHOP} \n solve payoff algorithm=ga generations=3"));
    assert_says(&bred.report, "has no prices");
}

#[test]
fn the_curve_of_a_right_side_has_its_kinks() {
    let (model, subject) = subject(SHOP);
    let kinks = explain::response(&model, &subject, 0).unwrap().kinks;
    // b alone up to 8; a joins it until varnish binds at 20; then a replaces b.
    assert_all_near(&kinks.concat(), &[0.0, 0.0, 8.0, 8.0, 20.0, 18.0, 36.0, 30.0]);
}

#[test]
fn the_widest_input_comes_first() {
    // At (2, 3) the interval is [5, 12], of which a gives 4 and b gives 3.
    let found =
        explained("max f: [1, 3] a + [1, 2] b + [0, 9] c \n a <= 2 \n b <= 3 \n c <= 0").influences;
    assert_eq!(
        found.iter().map(|own| own.input.as_str()).collect::<Vec<_>>(),
        ["a in f", "b in f"]
    );
    assert_near(found[0].share(), 4.0 / 7.0);
}

#[test]
fn the_proof_reads_as_a_sum_of_rows() {
    let note = explained(SHOP).proof.unwrap().step.note;
    assert!(
        note.starts_with("3/4 of timber and 1/2 of varnish add up to 5 a + 4 b + 7/2 c ≤ 21."),
        "{note}"
    );
}

#[test]
fn numbers_are_taken_as_typed() {
    let value = |text: &str| explained(text).proof.unwrap().objectives[0].1.clone();
    assert_eq!(value("max 0.1 x \n 1.1 * 3 x <= 2/3"), "2/99");
    // The cut of tri(1, 2, 4) at 0.3 is [1.3, 3.4].
    assert_eq!(value("max x \n tri(1, 2, 4) x <= 1 \n solve alpha=0.3"), "10/13");
    assert_eq!(
        value("max x \n [1, 2] x <= [6, 8] \n solve constraints=acceptability mu=0.5"),
        "26/7"
    );
    assert_eq!(value("max a \n a + b = 10 \n a/(-b - 2) >= -0.5"), "4");
}

#[test]
fn a_conflict_adds_up_to_a_contradiction() {
    let proof =
        explained("max x \n other: x <= 9 \n cap: x + y <= 1 \n need: x + y >= 3").proof.unwrap();
    assert_eq!(proof.multipliers, [("cap".into(), "1/2".into()), ("need".into(), "-1/2".into())]);
    assert!(explained("max x \n 2x = 1 \n integer x").proof.is_none());
}

#[test]
fn a_fraction_is_given_only_where_the_data_settle_it() {
    let fractions = |text: &str| {
        let (model, subject) = subject(text);
        explain::fractions(&model, &subject, std::slice::from_ref(&subject.x)).remove(0)
    };
    let paper = fractions(include_str!("../../examples/lachhwani.ratio")).unwrap();
    assert_eq!([&paper.x[0], &paper.objectives[0][0]], ["4/3", "44/37"]);
    let two = "max x \n max 1/(x + 1) \n x <= 1";
    // The levels are 1/2, 3/4 and 1; the max–min point is (√17 − 3)/2.
    assert_eq!(fractions(&format!("{two} \n solve pareto points=3")).unwrap().x, ["1/3"]);
    assert_eq!(fractions(&format!("{two} \n solve max-min")), None);
}

const PRICED: [&str; 11] = [
    "payoff",
    "pareto points=3",
    "front points=4",
    "max-min",
    "weighted-sum",
    "fuzzy-goal",
    "fuzzy-goal algorithm=exact",
    "split-goal",
    "goal",
    "interval-goal",
    "stackelberg",
];

/// The figure and the point, solved from cold with one right side moved.
fn moved(
    model: &Model,
    subject: &Subject,
    figure: Option<usize>,
    row: usize,
    by: f64,
) -> Option<(f64, Vec<bool>)> {
    let run = Run::new(model, chosen(model)).unwrap();
    let mut rows = run.rows.clone();
    rows[row].right += by;
    let other = run.with_rows(rows, &subject.x);
    let (value, x) = match figure {
        Some(k) => {
            let held = (0..run.gains.len()).filter(|i| *i != k && run.about.name != "payoff");
            let region = other.region.with(held.map(|i| run.gains[i].hold(&subject.x)));
            let x = other
                .reached(k, run.gains[k].maximize(&other.solver, &region, None).unwrap(), &region)
                .ok()?;
            (run.figures(&x)[k].value, x)
        }
        None => {
            let (plan, mut findings) = (plan(&run).unwrap(), Findings::new(None));
            plan.search(&other, &mut findings).ok()?;
            let x = findings.points.remove(0).x;
            let mut solution = Solution { objectives: run.figures(&x), x, ..Solution::default() };
            plan.appraise(&run, &mut solution);
            (solution.score?, solution.x)
        }
    };
    let rows = other.rows.iter().map(|row| row.row().form.at(&x) < 1e-8);
    Some((value, rows.chain(x.iter().map(|value| *value < 1e-8)).collect()))
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn prices_match_finite_differences(mut sample in continuous(2)) {
        const STEP: f64 = 1e-3;
        sample.objectives.truncate(2);
        for method in PRICED {
            let rest = format!("leader f0 controls x0 \n solve {method}");
            let text = if matches!(method, "goal" | "interval-goal") { sample.text_with_targets(&rest) } else { sample.text(&rest) };
            let (model, subject) = subject(&text);
            let found = explain::sensitivity(&model, &subject, false).unwrap();
            let figure = model.objective_named(&found.figure);
            for (row, price) in found.constraints.iter().enumerate() {
                let at = |by: f64| moved(&model, &subject, figure, row, by).map(|(value, _)| value);
                let now = at(0.0).unwrap();
                for (step, rate) in [(STEP, price.up), (-STEP, price.down)] {
                    let difference = at(step).map(|value| (value - now) / step);
                    prop_assert_eq!(difference.is_some(), rate.is_some(), "{} {}", method, price.name);
                    let (difference, rate) = (difference.unwrap_or(0.0), rate.unwrap_or(0.0));
                    prop_assert!((difference - rate).abs() <= 1e-3 + 1e-2 * rate.abs(), "{method} {price:?} {difference}");
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_binding_rows_change_just_outside_a_range_and_not_inside(mut sample in continuous(3)) {
        sample.objectives.truncate(1);
        // Thirds and sevenths keep ties and degenerate corners away.
        let f = &mut sample.objectives[0];
        for (j, number) in f.numerator.0.iter_mut().enumerate() {
            *number = [number[0] + 1.0 / (3.0 + 4.0 * j as f64); 2];
        }
        f.denominator.0.iter_mut().for_each(|number| number[1] = number[0]);
        let (model, subject) = subject(&sample.text(""));
        for (row, price) in explain::sensitivity(&model, &subject, false).unwrap().constraints.iter().enumerate() {
            let binding = |by: f64| moved(&model, &subject, Some(0), row, by).map(|(_, binding)| binding);
            let range = price.range.unwrap();
            for (end, sign) in [(range.low, -1.0), (range.high, 1.0)] {
                let length = (end - price.right).abs();
                if length > 1e-2 {
                    let first = binding(sign * 1e-3);
                    prop_assert_eq!(&binding(sign * (length - 1e-3).min(1e3)), &first, "{:?}", price);
                    prop_assert!(length.is_infinite() || binding(sign * (length + 1e-3)) != first, "{price:?}");
                }
            }
        }
    }

    #[test]
    fn every_efficient_row_is_proved_and_no_altered_proof_passes(sample in continuous(3), method in 0..4_usize) {
        let text = sample.text(&format!("solve {}", PRICED[method]));
        let model = parse(&text).model;
        let run = Run::new(&model, chosen(&model)).unwrap();
        for row in solved(&text).solutions {
            let (problem, proof) = certificate(&run, &row.x, &[]).map_err(|why| TestCaseError::fail(format!("{why} {text} {:?}", row.x)))?;
            let one = dashu_ratio::RBig::ONE;
            for i in 0..proof.multipliers.len() {
                let mut altered = proof.clone();
                altered.multipliers[i] += &one;
                // Another multiple of a row through the origin can make another true proof.
                prop_assert!(!problem.is_efficient(&altered) || problem.rows[i].excess[3].is_zero());
            }
            for k in 0..proof.values.len() {
                let (mut value, mut weight) = (proof.clone(), proof.clone());
                value.values[k] += &one;
                weight.weights[k] = dashu_ratio::RBig::ZERO;
                prop_assert!(!problem.is_efficient(&value) && !problem.is_efficient(&weight));
            }
            let mut outside = proof.clone();
            outside.x[0] += dashu_ratio::RBig::from(5_u8);
            prop_assert!(!problem.is_efficient(&outside));
        }
    }
}
