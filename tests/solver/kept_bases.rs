//! The tableau that goes on from an earlier program's vertex, and the certificates that it is held to.

use crate::check::*;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use ratiolab::unstable::formats::language::parse;
use ratiolab::unstable::lp::certificate::{proves_empty, proves_optimal, proves_unbounded};
use ratiolab::unstable::lp::{Affine, Label, Outcome, Program, RatioMethod, Row, Simplex, Solver};
use ratiolab::unstable::methods::solve;

fn form(coefficients: &[f64], constant: f64) -> Affine {
    Affine::new(coefficients.iter().copied().enumerate(), constant)
}

fn program(rows: &[Affine]) -> Program {
    let mut program = Program::default();
    for _ in 0..2 {
        program.add_column(Label::Variable, 0.0, f64::INFINITY);
    }
    program.with(rows.iter().cloned())
}

/// x ≤ 4, 2y ≤ 12 and 3x + 2y ≤ 18. For 3x + 5y the optimum is (2, 6), with prices 0, 1.5 and 1.
fn glass_works() -> Program {
    program(&[form(&[-1.0, 0.0], 4.0), form(&[0.0, -2.0], 12.0), form(&[-3.0, -2.0], 18.0)])
}

#[test]
fn only_an_optimum_with_its_prices_is_certified() {
    let proves = |x: [f64; 2], prices: &[(usize, f64)]| {
        proves_optimal(&glass_works(), &form(&[3.0, 5.0], 0.0), &x, prices)
    };
    let prices = [(1, 1.5), (2, 1.0)];
    assert!(proves([2.0, 6.0], &prices));
    assert!(!proves([2.0, 6.0], &[(1, 1.5), (2, 0.999_999)]), "x would still gain");
    assert!(!proves([1.0, 6.0], &prices), "a priced row does not bind");
    assert!(!proves([2.0, 6.000_001], &prices), "the point is outside");
    assert!(!proves([f64::NAN, 6.0], &prices));
    assert!(!proves([2.0, 6.0], &[(1, f64::NAN), (2, 1.0)]));
    assert!(
        !proves([4.0, 3.0], &[(0, -4.5), (2, 2.5)]),
        "the costs cancel, but by a price below 0"
    );
    assert!(!proves([0.0, 0.0], &[]));
}

#[test]
fn a_small_cost_beside_a_huge_one_still_counts() {
    let objective = form(&[1e-3, -1e15], 0.0);
    assert!(!proves_optimal(&glass_works(), &objective, &[0.0, 0.0], &[]));
    assert!(proves_optimal(&glass_works(), &objective, &[4.0, 0.0], &[(0, 1e-3)]));
}

#[test]
fn only_a_plainly_empty_region_is_certified() {
    // 3x + 5y is at most 36.
    let proves = |least: f64, prices: &[(usize, f64)]| {
        proves_empty(&glass_works().with([form(&[3.0, 5.0], -least)]), &[2.0, 6.0], prices)
    };
    let prices = [(1, 1.5), (2, 1.0), (3, 1.0)];
    assert!(proves(36.001, &prices));
    assert!(!proves(36.0, &prices));
    assert!(!proves(36.0 + 1e-12, &prices));
    assert!(!proves(30.0, &[(1, 1.5), (3, 1.0)]), "x is left with a gain and no bound");
}

#[test]
fn only_a_rising_ray_from_a_feasible_point_is_certified() {
    let open = program(&[form(&[-1.0, 1.0], -1.0)]);
    let proves = |objective: [f64; 2], x: [f64; 2], ray: [f64; 2]| {
        proves_unbounded(&open, &form(&objective, 0.0), &x, &ray)
    };
    assert!(proves([1.0, 0.0], [0.0, 1.0], [1.0, 1.0]));
    assert!(!proves([1.0, 0.0], [0.0, 0.0], [1.0, 1.0]), "the start is outside");
    assert!(!proves([1.0, 0.0], [0.0, 1.0], [1.0, 0.999_999]), "the ray leaves through the row");
    assert!(!proves([-1.0, 0.0], [0.0, 1.0], [-1.0, 0.0]), "the ray leaves through a bound");
    assert!(!proves([1.0, -1.0], [0.0, 1.0], [1.0, 1.0]), "the ray is level");
}

fn microlp() -> Solver {
    Solver::new(Simplex::Microlp, RatioMethod::CharnesCooper, 60.0)
}

#[test]
fn a_tie_is_told_from_a_sole_optimum() {
    let solver = microlp().with_kept_bases();
    let is_sole = |costs: [f64; 2]| {
        solver
            .maximize_from_kept_basis(&glass_works(), &form(&costs, 0.0))
            .unwrap()
            .unwrap()
            .is_sole
    };
    assert!(is_sole([3.0, 5.0]));
    assert!(!is_sole([3.0, 2.0]));
    assert!(!is_sole([0.0, 1.0]));
}

/// Small whole numbers, many of them 0, so that ties and degenerate vertices are common.
struct Dice(ChaCha8Rng);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0.next_u32() as usize % count
    }

    fn between(&mut self, low: i32, high: i32) -> f64 {
        f64::from(low) + self.below((high - low + 1) as usize) as f64
    }

    fn form(&mut self, width: usize) -> Affine {
        let terms: Vec<f64> =
            (0..width).map(|_| self.between(0, 1) * self.between(-4, 3)).collect();
        form(&terms, self.between(-1, 9))
    }

    fn row(&mut self, width: usize) -> Row {
        Row { form: self.form(width), equal: self.below(8) == 0 }
    }

    fn bounds(&mut self) -> (f64, f64) {
        let low = [0.0, 0.0, 1.0, -2.0, f64::NEG_INFINITY][self.below(5)];
        (low, [f64::INFINITY, f64::INFINITY, 1.0, 6.0][self.below(4)])
    }

    fn change(&mut self, program: &mut Program, objective: &mut Affine) {
        let (width, i) = (program.columns.len(), self.below(program.rows.len()));
        match self.below(6) {
            0 => *objective = self.form(width),
            1 => program.rows[i] = self.row(width),
            2 => program.rows[i].form.constant = self.between(-1, 9),
            3 => program.rows.push(self.row(width)),
            4 if program.rows.len() > 1 => drop(program.rows.pop()),
            _ => {
                let column = &mut program.columns[self.below(width)];
                (column.low, column.high) = self.bounds();
            }
        }
    }
}

#[test]
fn a_run_of_changed_programs_agrees_with_microlp_from_cold() {
    let mut dice = Dice(ChaCha8Rng::seed_from_u64(1));
    let (mut optima, mut empty, mut unbounded, mut declined) = (0, 0, 0, 0);
    for _ in 0..150 {
        let width = 2 + dice.below(12);
        let mut program = Program::default();
        for _ in 0..width {
            let (low, high) = dice.bounds();
            program.add_column(Label::Variable, low, high);
        }
        program.rows = (0..=dice.below(12)).map(|_| dice.row(width)).collect();
        let mut objective = dice.form(width);
        let kept = microlp().with_kept_bases();
        for _ in 0..20 {
            for _ in 0..=dice.below(3) {
                dice.change(&mut program, &mut objective);
            }
            let found = kept.maximize_from_kept_basis(&program, &objective).unwrap();
            let expected = microlp().maximize(&program, &objective).unwrap();
            match (found.map(|found| found.outcome), expected) {
                (Some(Outcome::Optimal(x)), Outcome::Optimal(y)) => {
                    assert!(program.holds(&x, 1e-9));
                    assert_near(objective.at(&x), objective.at(&y));
                    optima += 1;
                }
                (Some(Outcome::Infeasible), Outcome::Infeasible) => empty += 1,
                (Some(Outcome::Unbounded), Outcome::Unbounded) => unbounded += 1,
                // A row with no terms that fails never reaches a simplex.
                (None, _) => {
                    declined += usize::from(program.rows.iter().all(|row| !row.form.is_fixed()))
                }
                (found, expected) => {
                    panic!("{found:?} for {expected:?}: {objective:?} on {program:?}")
                }
            }
        }
    }
    assert!(optima.min(empty).min(unbounded) > 200, "{optima}, {empty}, {unbounded}");
    assert!(declined < 15, "{declined}");
}

#[test]
fn a_vertex_where_hundreds_of_rows_meet_is_left_in_few_pivots() {
    let mut dice = Dice(ChaCha8Rng::seed_from_u64(3));
    let mut cone = Program::default();
    for _ in 0..80 {
        cone.add_column(Label::Variable, 0.0, 1.0);
    }
    for _ in 0..200 {
        // Each row passes through the origin, and holds at (1, …, 1).
        let row = dice.form(80).without_constant();
        cone.require(row.times(row.at(&[1.0; 80]).signum()));
    }
    let (objective, kept) = (dice.form(80), microlp().with_kept_bases());
    let found = kept.maximize_from_kept_basis(&cone, &objective).unwrap().unwrap().outcome;
    let expected = microlp().ceiling(&cone, &objective).unwrap().unwrap();
    assert_near(objective.at(&found.point().unwrap()), expected);
    assert!(kept.pivots() < 600, "{}", kept.pivots());
}

fn sparse_ratios(objectives: usize) -> String {
    let mut dice = Dice(ChaCha8Rng::seed_from_u64(2));
    let mut sum = |is_in: &dyn Fn(usize) -> bool| {
        let terms = (0..60).filter(|j| is_in(*j));
        terms.map(|j| format!("{} x{j}", dice.between(10, 99))).collect::<Vec<_>>().join(" + ")
    };
    let mut text = String::new();
    for _ in 0..objectives {
        text += &format!("max ({} + 5) / ({} + 4000)\n", sum(&|_| true), sum(&|_| true));
    }
    for i in 0..40 {
        text +=
            &format!("{} <= 400\n", sum(&|j| (j * j + 3 * j + i * j + i) % 7 == 0 || j % 40 == i));
    }
    text
}

#[test]
fn a_larger_table_is_the_same_as_microlps() {
    for (objectives, points) in [(2, 41), (3, 5)] {
        let values = |simplex: &str| -> Vec<f64> {
            let text = format!(
                "{}solve pareto points={points} simplex={simplex}",
                sparse_ratios(objectives)
            );
            solved(&text)
                .solutions
                .iter()
                .flat_map(|row| &row.objectives)
                .map(|f| f.value)
                .collect()
        };
        assert_all_near(&values("auto"), &values("microlp"));
    }
}

#[test]
fn a_table_takes_a_few_pivots_for_each_corner_however_many_its_levels() {
    let corners = solved(&format!("{}solve front", sparse_ratios(2))).solutions.len();
    let model = parse(&format!("{}solve pareto points=401", sparse_ratios(2))).model;
    let pivots = solve(&model, &[], false, None).run.unwrap().solver.pivots();
    assert!((corners / 2..6 * corners).contains(&pivots), "{pivots} pivots for {corners} corners");
}
