//! The problems of the papers, with their tuned solvers and the papers' algorithms.

use clap::ValueEnum;

use super::{Algorithm, Found, SolveError, SolveOptions, refuse};
use crate::deadline::Until;
use crate::geometry::{Cell, Number, SimplePolygon};
use crate::guarding::dispersive::{self, Decision, GuardSet, Method};
use crate::guarding::khop::{self, Hops};
use crate::guarding::{Gallery, GalleryError, Goal, Guard, Problem, Rule, Value, contiguous};

#[derive(Clone, Copy)]
pub(super) enum Paper {
    Dispersive,
    Khop(Hops),
    Contiguous,
}

/// Confirms that a paper's algorithm is meant for the problem.
pub(super) fn admit(problem: &Problem, algorithm: Algorithm) -> Result<(), SolveError> {
    let own = Paper::of(problem, &Goal::default()).map_or(&[][..], Paper::algorithms);
    if own.contains(&algorithm) {
        return Ok(());
    }
    let name =
        |each: &Algorithm| each.to_possible_value().unwrap_or_default().get_name().to_owned();
    let names: Vec<String> = [Algorithm::Exact].iter().chain(own).map(name).collect();
    refuse(format!(
        "`{}` has no algorithm `{}`; it has {}",
        problem.name(),
        name(&algorithm),
        names.join(", ")
    ))
}

impl Paper {
    pub fn of(problem: &Problem, goal: &Goal) -> Option<Self> {
        let Some(rule) = problem.rule() else { return Some(Self::Contiguous) };
        if rule.is_like(&Rule::dispersive()) && !goal.fewest {
            return Some(Self::Dispersive);
        }
        rule.hops().filter(|&k| rule.is_like(&Rule::khop(k))).map(Self::Khop)
    }

    fn algorithms(self) -> &'static [Algorithm] {
        use Algorithm as A;
        match self {
            Self::Dispersive => &[A::Simple3, A::TreeDp, A::Office3, A::Office2, A::OfficeDp],
            Self::Khop(_) => &[A::Tree, A::Matching, A::SpanningTree, A::Thin4Approx],
            Self::Contiguous => &[A::Greedy, A::Bound, A::Candidates],
        }
    }

    /// The algorithm must have been [admitted](admit). Each checks its own answer.
    pub fn solve(
        self,
        gallery: &Gallery,
        options: &SolveOptions,
        deadline: Until,
    ) -> Result<Found, SolveError> {
        match self {
            Self::Dispersive => disperse(gallery, options, deadline),
            Self::Khop(k) => dominate(gallery, k, options, deadline),
            Self::Contiguous => cover_boundary(gallery, options, deadline),
        }
    }
}

fn disperse(
    gallery: &Gallery,
    options: &SolveOptions,
    deadline: Until,
) -> Result<Found, SolveError> {
    let polygon = gallery.orthogonal()?;
    let found = |set: Option<&GuardSet>, bound: Option<Value>| {
        let best = set.map(|set| {
            let guards = set.guards().iter().map(|&vertex| Guard::on_vertex(polygon, vertex));
            (guards.collect(), set.dispersion())
        });
        Found { best, bound, ..Found::default() }
    };
    let guaranteed =
        |set: GuardSet| Found { is_approximate: true, ..found(Some(&set), Some(Value::Infinite)) };
    let method = match options.algorithm {
        Algorithm::Simple3 => return Ok(guaranteed(dispersive::simple_3(polygon)?)),
        Algorithm::Office3 => return Ok(guaranteed(dispersive::office_3(polygon)?)),
        Algorithm::Office2 => return Ok(guaranteed(dispersive::office_2(polygon)?)),
        Algorithm::TreeDp => Method::TreeDp,
        Algorithm::OfficeDp => Method::OfficeDp,
        _ => Method::Exact(options.backend.clone()),
    };
    let Some(at_least) = &options.goal.at_least else {
        let optimum = method.maximize(polygon, deadline)?;
        return Ok(found(Some(&optimum.best), Some(optimum.upper_bound)));
    };
    Ok(match method.decide(polygon, at_least, deadline)? {
        Decision::Feasible(set) => found(Some(&set), Some(Value::Infinite)),
        Decision::Infeasible => found(None, None),
        Decision::Unknown => found(None, Some(Value::Infinite)),
    })
}

fn dominate(
    gallery: &Gallery,
    k: Hops,
    options: &SolveOptions,
    deadline: Until,
) -> Result<Found, SolveError> {
    let cells = gallery.polyomino()?;
    let answer = match options.algorithm {
        Algorithm::Tree => khop::in_tree(cells, k),
        Algorithm::Matching => khop::by_matching(cells, k),
        Algorithm::SpanningTree => khop::by_spanning_tree(cells, k),
        Algorithm::Thin4Approx => khop::approximate_thin(cells, k),
        _ => khop::with_backend(cells, k, options.goal.at_most, &options.backend, deadline),
    }?;
    let listed = |cells: &[Cell]| cells.iter().copied().map(Guard::from).collect();
    Ok(Found {
        witnesses: listed(answer.witnesses()),
        is_approximate: options.algorithm != Algorithm::Exact,
        ..Found::counting(Some(listed(answer.guards())), Some(answer.lower_bound()))
    })
}

fn cover_boundary(
    gallery: &Gallery,
    options: &SolveOptions,
    deadline: Until,
) -> Result<Found, SolveError> {
    let polygon = SimplePolygon::new(gallery.polygon().clone()).map_err(GalleryError::from)?;
    let start = options.start.as_ref().map_or(Ok(Number::ZERO), |start| {
        let position = polygon.position_of(start);
        position.ok_or_else(|| SolveError::Unsuitable(format!("{start} is not on the boundary")))
    })?;
    let answer = match options.algorithm {
        Algorithm::Candidates => contiguous::by_candidates(&polygon, deadline),
        Algorithm::Greedy => contiguous::greedy(&polygon, &start),
        Algorithm::Bound => contiguous::by_triangulation(&polygon),
        _ => contiguous::minimize(&polygon, deadline),
    }?;
    let guards = answer.guards().iter().cloned().map(Guard::from).collect();
    Ok(Found {
        is_approximate: matches!(options.algorithm, Algorithm::Greedy | Algorithm::Bound),
        ..Found::counting(Some(guards), Some(answer.lower_bound()))
    })
}
