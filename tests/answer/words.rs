//! The headline, and that no two places disagree.

use crate::{assert_contains, checked, example, lines, report};
use ratiolab::Status;
use ratiolab::unstable::formats::language::{apply_change, parse};
use ratiolab::unstable::gallery::EXAMPLES;
use ratiolab::unstable::methods::{ALL, solve, validate};
use ratiolab::unstable::model::{Change, Interval};
use ratiolab::unstable::studies::Trial;

#[test]
fn the_headline_names_the_judged_case() {
    for (method, words) in [
        ("payoff", "The best is f = 3 at x = 3, judged by the worst case."),
        ("payoff case=best", "The best is f = 6 at x = 3, judged by the best case."),
        ("payoff case=mid", "f = 4.5 at x = 3, judged by midpoint coefficients."),
        ("payoff case=nu-dl", "f = 6 at x = 3, judged by upper N over lower D."),
        ("fuzzy-goal case=worst", "judged by the best case."),
        ("interval-goal", "judged by the whole interval."),
    ] {
        let summary = report(&format!("max f: [1, 2] x\nx <= 3\nsolve {method}")).summary();
        assert_contains(&summary, words);
    }
    assert_eq!(report("max f: x\nx <= 3").summary(), "The best is f = 3 at x = 3.");
}

#[test]
fn a_goal_with_no_direction_is_said_to_be_judged_at_its_midpoint() {
    let level = "goal level: [1, 3] x = 4\nsolve goal";
    assert_contains(&report(level).summary(), "at x = 2, judged by midpoint coefficients.");
    let both = report(&format!("goal gain: [1, 2] x >= 1\n{level}")).summary();
    assert_contains(&both, "judged by the worst case (level by midpoint coefficients).");
}

#[test]
fn a_lone_solution_and_a_best_beyond_it_each_have_their_reason() {
    let text = "max f: [1, 2] x\nmax g: x + y\nx <= 3\ny <= 1";
    let alone = report(text);
    assert_contains(&alone.summary(), "best in every objective, judged by the worst case, so");
    assert_eq!(lines(&alone.range_table())[0], "f|6|0");
    assert_contains(&alone.range_table().note, "judged by the worst case may not reach it");

    let one_level = report("max f: x\nmax g: y\nx + y <= 4\nsolve pareto epsilons=(1)");
    assert_eq!(one_level.summary(), "One solution: f = 3 and g = 1 at x = 3 and y = 1.");
}

#[test]
fn a_goal_that_overlaps_but_has_regret_is_not_called_met() {
    // At (180, 180) margin is [20300, 25700]/129600, which lacks 0.22 − 0.198302 of covering its
    // target. Output starts at 360/888, which is 0.054595 below 0.46.
    let report = report(example("head-office"));
    assert_contains(&report.summary(), "1 of 3 goals is met");
    let outcomes: Vec<String> = report.solutions[0].goals.iter().map(|g| g.outcome()).collect();
    assert_eq!(outcomes, ["leaves 0.021698 uncovered", "sticks out by 0.054595", "inside"]);
}

#[test]
fn ignored_goals_point_to_the_method_that_reads_them() {
    let levels = "max a: x\nmax b: y\nx + y <= 4\nleader a controls x\nfollower b";
    for (text, reader) in [
        (example("head-office").into(), "bilevel"),
        (format!("{levels}\ngoal a >= 3 priority 2"), "goal"),
        (format!("{levels}\ngoal a >= 3 limit 1"), "fuzzy-goal"),
        (format!("{levels}\ngoal a >= 3\nmax c: x + 2 y"), "goal"),
        ("max a: x\nmax b: y\nx + y <= 4\ngoal a >= 3".into(), "goal"),
    ] {
        let said = |text: &str| validate(&parse(text).model, &[]);
        let text = apply_change(&text, &Change::SetMethod("pareto".into()));
        let warning = said(&text).remove(0);
        assert_contains(&warning.message, "ignores the goals");
        assert_contains(&warning.hint, &format!("`solve {reader}`"));
        let mended = apply_change(&text, &warning.remedy.expect("a remedy").change);
        assert!(said(&mended).is_empty(), "{mended}");
        assert_eq!(report(&mended).status, Status::Solved, "{mended}");
    }
}

#[test]
fn check_tells_of_every_priority() {
    let summary = checked(example("bakery"), &[30.0, 10.0]).summary();
    assert_contains(&summary, "2 of 4 goals are met.");
    assert_contains(&summary, "Weighted deviation by priority: 0, then 0, then 10.");
}

#[test]
fn a_score_of_0_beside_a_miss_is_explained() {
    let summary = report("goal a: x >= 5 weight 0\ngoal b: x <= 2\nsolve goal").summary();
    assert_contains(&summary, "Weighted deviation: 0. The miss of a has weight 0.");
}

#[test]
fn a_miss_runs_from_the_judged_end() {
    let report = report("goal f: [1, 2] x >= 10\nx <= 3\nsolve goal");
    let goal = &report.solutions[0].goals[0];
    assert_eq!(goal.misses(), [Interval::new(3.0, 10.0)]);
    assert_eq!(goal.outcome(), "short by 7");
}

#[test]
fn words_misses_scores_and_check_agree_for_every_example_and_method() {
    let mut judged = 0;
    for example in EXAMPLES {
        for about in ALL {
            let model = Trial::of(&parse(example.text).model, about).model;
            let report = solve(&model, &[], false, None).report;
            let Some(solution) = report.preferred_solution() else { continue };
            if report.status != Status::Solved || solution.goals.is_empty() {
                continue;
            }
            let context = format!("{} by {}: {}", example.name, about.name, report.summary());
            for goal in &solution.goals {
                let drawn: f64 = goal.misses().iter().map(|stretch| stretch.width()).sum();
                let measured = goal.regret.unwrap_or(goal.under + goal.over);
                assert!((drawn - measured).abs() < 1e-7, "{} in {context}", goal.name);
            }
            let perfect = if about.name == "max-min" { 1.0 } else { 0.0 };
            let mut scores = solution.levels.iter().chain(&solution.score);
            let is_perfect = scores.all(|score| (score - perfect).abs() < 1e-9);
            let says_all_met = ["Every goal is met", "Every goal is within", "The goal is"]
                .iter()
                .any(|words| report.summary().starts_with(words));
            assert_eq!(says_all_met, is_perfect, "{context}");
            let check = ratiolab::unstable::studies::check(&model, &[], &solution.x).summary();
            assert_contains(&check, &solution.goal_summary());
            assert_contains(&check, &report.score_summary(solution));
            judged += 1;
        }
    }
    assert!(judged > 2 * EXAMPLES.len());
}
