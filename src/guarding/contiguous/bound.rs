//! The paper's Theorem 1. Next to each end of a longest path in the triangulation's dual tree is a vertex
//! whose triangles hold four edges in a row. With guards on those two, and on every second vertex of
//! the rest, there are at most ⌊(n−2)/2⌋.

use super::{Answer, Guard, SolverFault};
use crate::geometry::SimplePolygon;
use crate::lists::Lists;

/// A guard on a vertex, with the first edge of its chain and the number of edges.
type Post = (usize, usize, usize);

/// At most ⌊(n−2)/2⌋ guards on vertices, for n ≥ 4.
///
/// # Errors
/// Only through a defect: see [`SolverFault`].
pub fn by_triangulation(polygon: &SimplePolygon) -> Result<Answer, SolverFault> {
    let ring = polygon.polygon().outer();
    let n = polygon.len();
    let triangles = polygon.triangles().collect::<Vec<_>>();
    let joined = Lists::grouped(
        n,
        triangles.iter().flat_map(|&[a, b, c]| [(a, b), (b, a), (b, c), (c, b), (c, a), (a, c)]),
    );
    let fan = |vertex: usize| {
        let mut offsets: Vec<usize> =
            joined[vertex].iter().map(|other| (other + n - vertex) % n).collect();
        offsets.sort_unstable();
        offsets.dedup();
        let ahead = offsets.iter().zip(1..).take_while(|(offset, run)| *offset == run).count();
        let behind =
            offsets.iter().rev().zip(1..).take_while(|(offset, run)| **offset + run == n).count();
        (vertex, (vertex + n - behind) % n, n.min(behind + ahead))
    };
    let [first, second] = next_to_the_ends(polygon).map(|triangle| triangles[triangle].map(fan));
    let choices = first.iter().flat_map(|a| second.iter().map(move |b| completed(n, [*a, *b])));
    let guard = |(vertex, start, edges): Post| Guard {
        at: ring[vertex].clone(),
        from: ring[start].clone(),
        to: ring[(start + edges) % n].clone(),
    };
    Answer::checked(
        polygon,
        choices.min_by_key(Vec::len).into_iter().flatten().map(guard).collect(),
        1,
    )
}

/// The second and the second last triangle of a longest path.
fn next_to_the_ends(polygon: &SimplePolygon) -> [usize; 2] {
    let tree: Vec<(usize, usize)> = polygon.dual_tree().collect();
    let links = tree
        .iter()
        .enumerate()
        .skip(1)
        .flat_map(|(child, &(parent, _))| [(child, parent), (parent, child)]);
    let beside = Lists::grouped(tree.len(), links);
    let start = (0..tree.len()).max_by_key(|&at| tree[at].1).unwrap_or(0);
    let mut last = start;
    let mut queue = std::collections::VecDeque::from([(start, start)]);
    while let Some((at, before)) = queue.pop_front() {
        queue.extend(beside[at].iter().filter(|&&next| next != before).map(|&next| (next, at)));
        last = at;
    }
    [start, last].map(|end| beside[end].first().copied().unwrap_or(end))
}

/// Two posts, if both are needed, and a guard for every two edges that they leave.
fn completed(n: usize, [first, second]: [Post; 2]) -> Vec<Post> {
    let mut posts = vec![first];
    let mut edge = first.1 + first.2;
    while edge < first.1 + n {
        let into_second = (edge + n - second.1) % n;
        let (post, edges) = if into_second < second.2 {
            (second, second.2 - into_second)
        } else {
            (((edge + 1) % n, edge % n, 2), 2)
        };
        posts.push(post);
        edge += edges;
    }
    posts
}
