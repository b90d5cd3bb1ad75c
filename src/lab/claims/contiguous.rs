//! Contiguous boundary guarding.

use super::supply::{family, polygons};
use super::{CHAINS, Claim, Miss, Verdict, ensure, equal, given};
use crate::deadline::Deadline;
use crate::generate::Family;
use crate::geometry::{Number, Polygon, SimplePolygon, Walls};
use crate::guarding::contiguous::{self, Answer};

pub(super) fn claims() -> Vec<Claim> {
    vec![
        Claim::new(
            "contiguous-fans",
            (CHAINS, "Lemma 1"),
            "with 8 or more vertices, one vertex sees 6 edges in a row, or two see 7 in a row, or two see 4 in a row each",
            polygons,
            fans,
        ),
        Claim::new(
            "contiguous-bound",
            (CHAINS, "Theorem 1"),
            "the triangulation gives at most ⌊(n−2)/2⌋ guards for n ≥ 4 vertices",
            polygons,
            bound,
        ),
        Claim::new(
            "crescent",
            (CHAINS, "Theorem 1"),
            "for n = 2 or 3 modulo 4, some polygons need ⌊(n−2)/2⌋ guards",
            family("crescents of 6 to 63 vertices", || {
                (6..=63).map(|vertices| Family::Crescent { vertices })
            }),
            |(_, polygon)| {
                equal(
                    "the least number of guards",
                    &optimum(&simple(polygon)?)?.guards().len(),
                    &(polygon.vertex_count() / 2 - 1),
                )
            },
        ),
        Claim::new(
            "greedy",
            (CHAINS, "Theorem 2"),
            "from any vertex or midpoint of an edge, greedy needs at most one guard more than the optimum",
            polygons,
            greedy,
        ),
        Claim::new(
            "greedy-shared-start",
            (CHAINS, "Theorem 2"),
            "from a point that two guards of an optimal solution cover, greedy is optimal",
            polygons,
            shared_start,
        ),
        Claim::new(
            "candidates",
            (CHAINS, "Lemma 6"),
            "some optimal solution has a guard on a vertex or on the ends or crossings of extensions",
            polygons,
            candidates,
        ),
    ]
}

fn simple(polygon: &Polygon) -> Result<SimplePolygon, Miss> {
    SimplePolygon::new(polygon.clone()).map_err(|_| Miss::Outside)
}

fn optimum(polygon: &SimplePolygon) -> Result<Answer, Miss> {
    contiguous::minimize(polygon, Deadline::NEVER).map_err(Miss::of)
}

fn greedy_count(polygon: &SimplePolygon, start: &Number) -> Result<usize, Miss> {
    Ok(contiguous::greedy(polygon, start).map_err(Miss::of)?.guards().len())
}

fn fans(polygon: &Polygon) -> Verdict {
    let (ring, n, walls) = (polygon.outer(), polygon.vertex_count(), Walls::new(polygon));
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
    ensure((0..n).any(suffices), || "none of the three cases holds".to_owned())
}

fn bound(polygon: &Polygon) -> Verdict {
    given(polygon.vertex_count() >= 4)?;
    let guards = contiguous::by_triangulation(&simple(polygon)?).map_err(Miss::of)?.guards().len();
    ensure(guards < polygon.vertex_count() / 2, || format!("it gives {guards} guards"))
}

fn greedy(polygon: &Polygon) -> Verdict {
    let polygon = simple(polygon)?;
    let least = optimum(&polygon)?.guards().len();
    (0..2 * polygon.len()).map(|half| Number::of_count(half).half()).try_for_each(|start| {
        let guards = greedy_count(&polygon, &start)?;
        ensure(guards <= least + 1, || {
            format!("from position {start} it needs {guards} guards, where {least} are enough")
        })
    })
}

fn shared_start(polygon: &Polygon) -> Verdict {
    let polygon = simple(polygon)?;
    let best = optimum(&polygon)?;
    given(best.guards().len() > 1)?;
    let mut starts = best.guards().iter().filter_map(|guard| polygon.position_of(&guard.from));
    starts.try_for_each(|start| {
        equal(
            "the number of greedy's guards",
            &greedy_count(&polygon, &start)?,
            &best.guards().len(),
        )
    })
}

fn candidates(polygon: &Polygon) -> Verdict {
    let polygon = simple(polygon)?;
    let found = contiguous::by_candidates(&polygon, Deadline::NEVER).map_err(Miss::of)?;
    equal(
        "the least number of guards from a candidate",
        &found.guards().len(),
        &optimum(&polygon)?.guards().len(),
    )
}
