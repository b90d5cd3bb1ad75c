//! Contiguous boundary guarding.

use super::dispersive::MEMBERS;
use super::paper::CHAINS;
use super::supply::{family, polygons};
use super::{Claim, Miss, Verdict, could_fail, ensure, equal, given};
use crate::deadline::Deadline;
use crate::generate::Family;
use crate::geometry::{Number, Polygon, SimplePolygon, Walls};
use crate::guarding::contiguous::{self, Answer, Guard};

const NO_STAR: &str = "polygons that are not star-shaped";

pub(super) fn claims() -> Vec<Claim> {
    vec![
        Claim::new(
            "contiguous-fans",
            (CHAINS, "Lemma 1"),
            "with 8 or more vertices, one vertex sees 6 edges in a row, or two see 7 in a row, or two see 4 in a row each",
            NO_STAR,
            polygons,
            fans,
        ),
        Claim::new(
            "contiguous-bound",
            (CHAINS, "Theorem 1"),
            "the triangulation gives at most ⌊(n−2)/2⌋ guards for n ≥ 4 vertices",
            NO_STAR,
            polygons,
            bound,
        ),
        Claim::new(
            "crescent",
            (CHAINS, "Theorem 1"),
            "for n ≥ 6 other than 8, some polygons need ⌊(n−2)/2⌋ guards",
            MEMBERS,
            family("crescents of 6, 7 and 9 to 63 vertices", || {
                (6..=63).filter(|&vertices| vertices != 8).map(|vertices| Family::Crescent { vertices })
            }),
            |(_, polygon)| {
                equal(
                    "the least number of guards",
                    &optimum(&simple(polygon)?)?.guards().len(),
                    &(polygon.vertex_count() / 2 - 1),
                )
            },
        ).with_note("The paper builds n = 2 and 3 modulo 4. The polygons for n = 0 and 1 modulo 4 are guardlab's."),
        Claim::new(
            "greedy",
            (CHAINS, "Theorem 2"),
            "from any vertex or midpoint of an edge, greedy needs at most one guard more than the optimum",
            NO_STAR,
            polygons,
            greedy,
        ),
        Claim::new(
            "greedy-shared-start",
            (CHAINS, "Theorem 2"),
            "from a point that two guards of an optimal solution cover, greedy is optimal",
            "polygons in which greedy misses the optimum from some vertex or midpoint",
            polygons,
            shared_start,
        ),
        Claim::new(
            "candidates",
            (CHAINS, "Lemma 6"),
            "some optimal solution has a guard on a vertex or on the ends or crossings of extensions",
            "polygons in which optimal chains can begin only inside edges",
            polygons,
            candidates,
        ),
    ]
}

fn simple(polygon: &Polygon) -> Result<SimplePolygon, Miss> {
    SimplePolygon::new(polygon.clone()).map_err(|_| Miss::Outside)
}

fn optimum(polygon: &SimplePolygon) -> Result<Answer, Miss> {
    contiguous::minimize(polygon, Deadline::NEVER).map_err(Miss::untested)
}

fn greedy_count(polygon: &SimplePolygon, start: &Number) -> Result<usize, Miss> {
    Ok(contiguous::greedy(polygon, start).map_err(Miss::of)?.guards().len())
}

fn fans(polygon: &Polygon) -> Verdict {
    let ring = polygon.outer();
    let n = polygon.vertex_count();
    let walls = Walls::new(polygon);
    given(n >= 8 && polygon.holes().is_empty())?;
    // For each edge, the most edges from it on that one vertex sees. To see an edge is to see its ends.
    let run = |first: usize| {
        ring.iter()
            .map(|eye| {
                (first..=first + n)
                    .take_while(|at| walls.sees(eye, &ring[at % n]))
                    .count()
                    .saturating_sub(1)
            })
            .max()
            .unwrap_or(0)
    };
    let runs: Vec<usize> = (0..n).map(run).collect();
    let suffices = |at: usize| {
        runs[at] >= 6
            || runs[at] + runs[(at + runs[at]) % n] >= 7
            || (runs[at] >= 4 && (at + 4..=at + n - 4).any(|other| runs[other % n] >= 4))
    };
    ensure((0..n).any(suffices), || "none of the three cases holds".to_owned())?;
    could_fail(polygon.kernel_point().is_none())
}

fn bound(polygon: &Polygon) -> Verdict {
    given(polygon.vertex_count() >= 4)?;
    let guards = contiguous::by_triangulation(&simple(polygon)?).map_err(Miss::of)?.guards().len();
    ensure(guards < polygon.vertex_count() / 2, || format!("it gives {guards} guards"))?;
    could_fail(polygon.kernel_point().is_none())
}

/// The positions of the vertices and of the edges' midpoints.
fn vertices_and_midpoints(polygon: &SimplePolygon) -> impl Iterator<Item = Number> {
    (0..2 * polygon.len()).map(|half| Number::of_count(half).half())
}

fn greedy(polygon: &Polygon) -> Verdict {
    let polygon = simple(polygon)?;
    let least = optimum(&polygon)?.guards().len();
    for start in vertices_and_midpoints(&polygon) {
        let guards = greedy_count(&polygon, &start)?;
        ensure(guards <= least + 1, || {
            format!("from position {start} it needs {guards} guards, where {least} are enough")
        })?;
    }
    could_fail(least > 1)
}

fn shared_start(polygon: &Polygon) -> Verdict {
    let polygon = simple(polygon)?;
    let best = optimum(&polygon)?;
    let least = best.guards().len();
    given(least > 1)?;
    for Guard { from, .. } in best.guards() {
        let start = polygon
            .position_of(from)
            .ok_or_else(|| Miss::of(format!("{from} is not on the boundary")))?;
        equal("the number of greedy's guards", &greedy_count(&polygon, &start)?, &least)?;
    }
    // If greedy is optimal from anywhere, a shared start has nothing to show.
    for start in vertices_and_midpoints(&polygon) {
        if greedy_count(&polygon, &start)? > least {
            return Ok(());
        }
    }
    Err(Miss::Trivial)
}

fn candidates(polygon: &Polygon) -> Verdict {
    let polygon = simple(polygon)?;
    let least = optimum(&polygon)?.guards().len();
    let found = contiguous::by_candidates(&polygon, Deadline::NEVER).map_err(Miss::of)?;
    equal("the least number of guards from a candidate", &found.guards().len(), &least)?;
    // The algorithm starts at every vertex anyway, so only other polygons put its candidates to the test.
    let gets_round = |start: Number| {
        let end = (0..least).fold(start.clone(), |from, _| polygon.farthest(&from).0);
        end >= start + polygon.perimeter()
    };
    could_fail(least > 1 && !(0..polygon.len()).map(Number::of_count).any(gets_round))
}
