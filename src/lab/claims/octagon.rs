//! Two contiguous guards are enough for every octagon, where ⌊(n−2)/2⌋ is 3.
//!
//! Every polygon has a triangulation, and a vertex sees the edges of its own triangles. Which edges
//! those are depends only on the vertices' order round the boundary. So the triangulations of one
//! convex octagon stand for all octagons, and going through them is a proof.

use super::paper::CHAINS;
use super::supply::{built, supplied};
use super::{Claim, ClaimStatus, Verdict, ensure};
use crate::geometry::{Point, Polygon};

/// Triangles, each as the numbers of its corners round the boundary.
type Triangulation = Vec<[usize; 3]>;

pub(super) fn claim() -> Claim {
    let cases = || {
        triangulations(0, 7).into_iter().map(|triangles| {
            let ring = (0..8).map(|x: i32| Point::new(x, x * x)).collect();
            Ok((triangles, built("a convex octagon", Polygon::new(ring, Vec::new()))?))
        })
    };
    Claim::new(
        "contiguous-octagon",
        (CHAINS, "against Theorem 1"),
        "two vertices guard any octagon, so the bound ⌊(n−2)/2⌋ is not tight at n = 8",
        "every triangulation",
        move |_| vec![supplied("all triangulations of an octagon", cases())],
        |(triangles, octagon)| two_vertices_suffice(triangles, octagon.vertex_count()),
    )
    .known_as(ClaimStatus::Finding)
    .with_note(
        "This is guardlab's finding. The paper calls the bound tight for even and odd n, and builds \
         n = 2 and 3 modulo 4. Its upper bound is not affected.",
    )
}

/// All triangulations of the vertices `first..=last`, by the apex over the side between those two.
fn triangulations(first: usize, last: usize) -> Vec<Triangulation> {
    if last - first < 2 {
        return vec![Vec::new()];
    }
    let mut all = Vec::new();
    for apex in first + 1..last {
        let afters = triangulations(apex, last);
        for before in triangulations(first, apex) {
            let joined =
                |after: &Triangulation| [&before[..], &[[first, apex, last]], after].concat();
            all.extend(afters.iter().map(joined));
        }
    }
    all
}

/// Whether the boundary splits into two chains, each made of edges of the triangles at one vertex.
fn two_vertices_suffice(triangles: &[[usize; 3]], n: usize) -> Verdict {
    let covers = |vertex: usize, edge: usize| {
        let corners = [vertex, edge % n, (edge + 1) % n];
        triangles.iter().any(|triangle| corners.iter().all(|corner| triangle.contains(corner)))
    };
    let has_guard =
        |from: usize, to: usize| (0..n).any(|vertex| (from..to).all(|edge| covers(vertex, edge)));
    let splits_at = |a: usize| (a + 1..n).any(|b| has_guard(a, b) && has_guard(b, a + n));
    ensure((0..n).any(splits_at), || format!("no two vertices suffice with {triangles:?}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The crescent of 9 vertices needs three guards, so the same trial must fail there.
    #[test]
    fn two_vertices_suffice_up_to_eight_and_no_further() {
        for (n, catalan) in [(6, 14), (7, 42), (8, 132), (9, 429)] {
            let all = triangulations(0, n - 1);
            assert_eq!(all.len(), catalan);
            assert_eq!(all.iter().all(|one| two_vertices_suffice(one, n).is_ok()), n <= 8);
        }
    }
}
