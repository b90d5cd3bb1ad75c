//! Random rules against brute force, on every back end.

mod commands;
mod oracle;

use guardlab::Deadline;
use guardlab::geometry::{Number, Point};
use guardlab::guarding::{
    CheckError, Goal, Guard, Model, Objective, Problem, Rule, Solution, SolveOptions, Status, Value,
};
use rand::RngExt;
use rayon::prelude::*;

use crate::oracle::FAR;
use crate::support::rng;
use oracle::Case;

/// A random rule in a random gallery, with all its guard sets.
struct Trial {
    case: Case,
    rule: Rule,
    sets: Vec<u32>,
    /// What to print if something fails.
    name: String,
}

fn value(units: i64) -> Value {
    if units >= FAR { Value::Infinite } else { Number::from(units).into() }
}

impl Trial {
    fn new(seed: u64) -> Self {
        let mut rng = rng(seed);
        let case = Case::random(seed, &mut rng);
        let kinds = if case.distances.is_empty() { 3 } else { 5 };
        let (independent, objective) = [
            (false, "fewest"),
            (true, "fewest"),
            (true, "most"),
            (false, "dispersion"),
            (true, "dispersion"),
        ][rng.random_range(0..kinds)];
        let text = format!("{}\nindependent = {independent}\nobjective = '{objective}'", case.keys);
        let sets = (0..1 << case.sites.len()).filter(|&set| case.obeys(set, independent)).collect();
        let name = format!("seed {seed}\n{text}\n{:?}", case.gallery.polygon());
        Self { rule: Rule::parse("random", &text).unwrap(), case, sets, name }
    }

    /// Greater is better.
    fn merit(&self, set: u32) -> i64 {
        match self.rule.objective() {
            Objective::Fewest => -i64::from(set.count_ones()),
            Objective::Most => set.count_ones().into(),
            _ => self.case.dispersion(set),
        }
    }

    fn solve(&self, backend: &str, goal: Goal, all: Option<usize>) -> Solution {
        let mut options = SolveOptions::from(goal);
        options.backend = backend.parse().unwrap();
        options.all = all;
        let solution =
            Problem::from(self.rule.clone()).solve(&self.case.gallery, &options, Deadline::NEVER);
        solution.unwrap_or_else(|error| panic!("{error}\n{}", self.name))
    }

    fn points(&self, set: u32) -> Vec<Point> {
        let spots = self.case.members(set).map(|site| self.case.sites[site]);
        let mut points: Vec<Point> = spots.map(|(x, y)| Point::new(x, y)).collect();
        points.sort();
        points
    }

    fn has(&self, guards: &[Guard]) -> bool {
        self.sets.iter().any(|&set| self.points(set) == places(guards))
    }

    fn compare_optimum(&self, backend: &str) {
        let Self { name, .. } = self;
        let optimum = self.solve(backend, Goal::default(), None);
        let Some(best) = self.sets.iter().map(|&set| self.merit(set)).max() else {
            return assert_eq!(optimum.status, Status::Infeasible, "{name}");
        };
        assert_eq!(
            (optimum.status, &optimum.value),
            (Status::Optimal, &Some(value(best.abs()))),
            "{name}"
        );
        assert!(self.has(&optimum.guards), "{name}");

        let threshold = |merit: i64| match self.rule.objective() {
            Objective::Fewest => Goal::at_most(usize::try_from(-merit).unwrap()),
            _ => Goal::at_least(value(merit)),
        };
        let verdicts =
            [best, best + 1].map(|merit| self.solve(backend, threshold(merit), None).is_feasible());
        assert_eq!(verdicts, [Some(true), Some(best == FAR)], "{name}");

        if self.rule.objective() == Objective::Dispersion {
            let mut goal = threshold(best.min(2));
            goal.fewest = true;
            let spaced = self.sets.iter().filter(|&&set| self.merit(set) >= best.min(2));
            let fewest = spaced.map(|set| value(set.count_ones().into())).min();
            assert_eq!(self.solve(backend, goal, None).value, fewest, "{name}");
        }
    }

    fn compare_listing(&self) {
        let best = self.sets.iter().map(|&set| self.merit(set)).max();
        let optima = self.sets.iter().filter(|&&set| Some(self.merit(set)) == best);
        let mut wanted: Vec<Vec<Point>> = optima.map(|&set| self.points(set)).collect();
        wanted.sort();
        let all = self.solve("own", Goal::default(), Some(200)).all.unwrap();
        assert_eq!(all.is_complete, wanted.len() <= 200, "{}", self.name);
        let mut listed: Vec<Vec<Point>> = all.solutions.iter().map(|it| places(it)).collect();
        listed.sort();
        assert!(listed == wanted || (!all.is_complete && listed.len() == 200), "{}", self.name);
    }

    /// The model and the checker must each accept just the guard sets. Returns how many they accepted.
    fn compare_verdicts(&self, seed: u64) -> usize {
        let Self { case, rule, name, .. } = self;
        let mut goal = Goal::default();
        goal.fewest = rule.objective() == Objective::Dispersion;
        let model = Model::new(rule, &case.gallery, &goal, Deadline::NEVER).unwrap();
        let sites = model.sites();
        assert_eq!(places(sites), self.points(u32::MAX), "{name}");
        // The two vertices of a corner contact cannot be told apart by their points.
        let index =
            |&(x, y): &(i64, i64)| sites.iter().position(|site| site.at == Point::new(x, y));
        let order: Vec<usize> = case.sites.iter().filter_map(index).collect();
        if (1..order.len()).any(|at| order[..at].contains(&order[at])) {
            return 0;
        }
        let mut rng = rng(seed);
        let is_accepted = |_: &usize| {
            // A guard set with up to two sites changed.
            let start = self.sets.get(rng.random_range(0..=self.sets.len())).copied().unwrap_or(0);
            let changes = 0..rng.random_range(0..=2);
            let set = changes.fold(start, |set, _| set ^ 1 << rng.random_range(0..order.len()));
            let chosen: Vec<usize> = case.members(set).map(|site| order[site]).collect();
            let hits = |row: &[usize]| row.iter().filter(|site| chosen.contains(site)).count();
            let by_model = model.targets().all(|row| hits(row) > 0)
                && model.cliques().all(|row| hits(row) < 2);
            let guards: Vec<Guard> = chosen.iter().map(|&site| sites[site].clone()).collect();
            let by_checker = match Problem::from(rule.clone()).check(&case.gallery, &guards) {
                Ok(checked) => Some(checked.value),
                Err(CheckError::Invalid(_)) => None,
                Err(other) => panic!("{other}\n{name}"),
            };
            let truth = self.sets.contains(&set).then(|| value(self.merit(set).abs()));
            assert_eq!((by_model, &by_checker), (truth.is_some(), &truth), "{guards:?}\n{name}");
            by_model
        };
        (0..30).filter(is_accepted).count()
    }
}

fn places(guards: &[Guard]) -> Vec<Point> {
    let mut points: Vec<Point> = guards.iter().map(|guard| guard.at.clone()).collect();
    points.sort();
    points
}

#[test]
fn random_rules_equal_brute_force() {
    let trial = |seed| {
        let trial = Trial::new(seed);
        trial.compare_optimum("own");
        trial.compare_listing();
        trial.compare_verdicts(seed)
    };
    let accepted: usize = (0..1500_u64).into_par_iter().map(trial).sum();
    assert!((10_000..35_000).contains(&accepted), "{accepted} of 45,000");
}

mod outside {
    use super::*;

    #[test]
    #[ignore = "needs cbc, minizinc and cadical"]
    fn random_rules_equal_brute_force_on_every_back_end() {
        for (backend, trials) in [("mip", 100_u64), ("cadical", 100), ("cp", 50)] {
            (0..trials).into_par_iter().for_each(|seed| Trial::new(seed).compare_optimum(backend));
        }
    }
}
