//! A regret as a linear program: a column h for each hinge, and V for the largest term.

use super::Regret;
use crate::frame::{Local, Pricing};
use crate::lp::{Affine, Label, Program, Solver, Trouble};
use crate::reduce::End;

pub struct Blend {
    pub program: Program,
    /// The column of each of the regret's hinges. Only the linear ones are tied to x so far.
    pub columns: Vec<usize>,
    /// `γ·Σ w·h + (1 − γ)·V`
    pub regret: Affine,
}

impl Regret {
    pub(super) fn blend(&self, region: &Program) -> Blend {
        let (mut program, mut regret, mut columns) =
            (region.clone(), Affine::default(), Vec::new());
        let earlier = region
            .columns
            .iter()
            .filter(|column| matches!(column.label, Label::Helper("d", _)))
            .count();
        let largest = (self.gamma < 1.0)
            .then(|| program.add_column(Label::Helper("V", None), 0.0, f64::INFINITY));
        for term in self.terms.iter().filter(|term| self.cost(term) > 0.0) {
            let mut sum = Affine::default();
            for hinge in &term.hinges {
                let column = program.add_column(
                    Label::Helper("d", Some(earlier + columns.len())),
                    0.0,
                    f64::INFINITY,
                );
                if let Some(form) = hinge.end.as_linear() {
                    program.require(
                        form.shifted(-hinge.level).times(hinge.scale).plus_column(1.0, column),
                    );
                }
                sum = sum.plus_column(1.0, column);
                columns.push(column);
            }
            if let Some(largest) = largest {
                program.require(Affine::column(largest).plus(-1.0, &sum));
            }
            regret = regret.plus(self.gamma * term.weight, &sum);
        }
        let regret =
            largest.map_or(regret.clone(), |largest| regret.plus_column(1.0 - self.gamma, largest));
        Blend { program, columns, regret }
    }

    /// The least point of a regret whose hinges are all linear; `None` on an empty region.
    pub fn solve_linear(
        &self,
        solver: &Solver,
        region: &Program,
    ) -> Result<Option<Vec<f64>>, Trouble> {
        let Blend { program, regret, .. } = self.blend(region);
        let outcome = solver
            .journal
            .record("The goal program", || solver.maximize(&program, &regret.times(-1.0)))?;
        Ok(outcome.point())
    }

    /// The linear program that agrees with the regret to first order at `x`. The score changes by
    /// `factor` for each unit of regret.
    pub fn pricing(&self, region: &Program, x: &[f64], factor: f64) -> Pricing {
        let tangents = self.choice_at(x).with_ends(|end| End::linear(end.tangent(x)));
        let Blend { program, regret, .. } = tangents.blend(region);
        let is_exact = self.is_linear() && self.terms.iter().all(|term| term.other_side.is_none());
        let local = Local::score(program, End::linear(regret.times(-1.0)), -factor);
        Pricing::Local(Box::new(Local { is_exact, ..local }))
    }

    /// Whether [`Self::hold`] keeps every point that is as good as `x`.
    pub fn holds_exactly(&self, x: &[f64]) -> bool {
        self.is_linear() || self.is_minimax() || self.at(x) == 0.0
    }

    /// Points whose regret is at most that of `x`. Where all such points form no convex set,
    /// those at which no ratio's hinge is higher than at `x`.
    pub fn hold(&self, region: &Program, x: &[f64]) -> Program {
        let (choice, score) = (self.choice_at(x), self.at(x));
        if score == 0.0 || choice.is_minimax() {
            return region.with(
                choice.hinges().map(|(term, hinge)| hinge.at_most(score / choice.cost(term))),
            );
        }
        let Blend { mut program, columns, regret } = choice.blend(region);
        for ((_, hinge), column) in
            choice.hinges().zip(columns).filter(|((_, hinge), _)| !hinge.is_linear())
        {
            let height = hinge.at(x);
            program.columns[column].low = height;
            program.columns[column].high = height;
            program.require(hinge.at_most(height));
        }
        program.require(regret.times(-1.0).shifted(score));
        program
    }
}
