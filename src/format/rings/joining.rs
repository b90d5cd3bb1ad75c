//! Rings from edges that meet at their ends.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::formula::Dart;
use crate::geometry::Point;
use crate::lists::Lists;
use crate::partition::Partition;

/// A polyline or a ring, and where it stands in its file.
#[derive(Debug, Clone)]
pub(in crate::format) struct Walk {
    pub points: Vec<Point>,
    pub place: usize,
    /// Walks that look alike have the same.
    pub style: String,
}

#[derive(Default)]
pub(in crate::format) struct Joined {
    /// Each has the place of its first edge.
    pub rings: Vec<Walk>,
    /// The places of the walks that have an edge on no ring, sorted.
    pub loose: Vec<usize>,
    /// A place and a point where an odd number of edges meet, so that the rings there are not clear.
    pub fork: Option<(usize, Point)>,
}

#[derive(Clone, Copy)]
struct Edge<'a> {
    ends: [&'a Point; 2],
    place: usize,
}

/// Joins open walks into rings: first those of each style, so that a red diagonal does not disturb
/// black walls, and then all that are left.
pub(in crate::format) fn join(walks: &[Walk]) -> Joined {
    let mut by_style = BTreeMap::<&str, Vec<Edge>>::new();
    for Walk { points, place, style } in walks {
        let edges = points.windows(2).filter(|pair| pair[0] != pair[1]);
        let edges = edges.map(|pair| Edge { ends: [&pair[0], &pair[1]], place: *place });
        by_style.entry(style).or_default().extend(edges);
    }
    let mut joined = Joined::default();
    let rest: Vec<Edge> =
        by_style.into_values().flat_map(|edges| joined.take_rings(edges)).collect();
    joined.fork = None;
    joined.loose = joined.take_rings(rest).iter().map(|edge| edge.place).collect();
    joined.loose.sort_unstable();
    joined.loose.dedup();
    joined
}

impl Joined {
    /// Adds the rings among some edges, and returns the other edges.
    fn take_rings<'a>(&mut self, mut edges: Vec<Edge<'a>>) -> Vec<Edge<'a>> {
        let mut known = FxHashSet::default();
        edges.retain(|Edge { ends: [a, b], .. }| known.insert((*a.min(b), *a.max(b))));

        // The graph: edge e has the darts 2e and 2e + 1, which start at its two ends.
        let mut points: Vec<Point> = Vec::new();
        let mut node_at = FxHashMap::default();
        let node = |end: &'a Point| {
            *node_at.entry(end).or_insert_with(|| {
                points.push(end.clone());
                points.len() - 1
            })
        };
        let tails: Vec<usize> = edges.iter().flat_map(|edge| edge.ends).map(node).collect();
        let darts_at = Lists::grouped(points.len(), tails.iter().copied().zip(0..tails.len()));

        // Peel off what dangles, such as a line of sight or a wall that overshoots.
        let mut degrees: Vec<usize> = darts_at.iter().map(<[usize]>::len).collect();
        let mut is_kept = vec![true; edges.len()];
        let mut leaves: Vec<usize> = (0..points.len()).filter(|&node| degrees[node] == 1).collect();
        while let Some(leaf) = leaves.pop() {
            if let Some(&dart) = darts_at[leaf].iter().find(|&&dart| is_kept[dart / 2]) {
                is_kept[dart / 2] = false;
                let other = tails[dart ^ 1];
                degrees[leaf] -= 1;
                degrees[other] -= 1;
                leaves.extend((degrees[other] == 1).then_some(other));
            }
        }

        // Only a component in which all degrees are even falls into rings.
        let mut components = Partition::new(points.len());
        for edge in (0..edges.len()).filter(|&edge| is_kept[edge]) {
            components.merge(tails[2 * edge], tails[2 * edge + 1]);
        }
        let mut is_forked = vec![false; points.len()];
        for node in (0..points.len()).filter(|&node| degrees[node] % 2 == 1) {
            is_forked[components.find(node)] = true;
            self.fork
                .get_or_insert_with(|| (edges[darts_at[node][0] / 2].place, points[node].clone()));
        }
        let (on_rings, others): (Vec<usize>, Vec<usize>) = (0..edges.len())
            .partition(|&edge| is_kept[edge] && !is_forked[components.find(tails[2 * edge])]);

        let ring_tails: Vec<usize> =
            on_rings.iter().flat_map(|edge| [tails[2 * edge], tails[2 * edge + 1]]).collect();
        self.rings.extend(trace(&points, &ring_tails).into_iter().map(|(first, points)| Walk {
            points,
            place: edges[on_rings[first]].place,
            style: String::new(),
        }));
        others.into_iter().map(|edge| edges[edge]).collect()
    }
}

/// Follows the edges of a graph with even degrees into rings, each with the index of its first edge.
/// `tails` holds each dart's node. Where rings touch, neighbours in the angular order are paired, so
/// that no ring crosses another.
pub(in crate::format) fn trace(points: &[Point], tails: &[usize]) -> Vec<(usize, Vec<Point>)> {
    let darts = (0..tails.len() / 2).flat_map(|edge| [0, 1].map(|end| Dart::new(edge, end)));
    let at = |dart: Dart| &points[tails[dart.index()]];
    let darts_at = Lists::grouped(points.len(), darts.map(|dart| (tails[dart.index()], dart)));
    let mut partner = vec![None; tails.len()];
    let mut around = Vec::new();
    for (point, darts) in points.iter().zip(darts_at.iter()) {
        darts.clone_into(&mut around);
        if around.len() > 2 {
            around.sort_by(|a, b| {
                (at(a.twin()) == point)
                    .cmp(&(at(b.twin()) == point))
                    .then_with(|| point.compare_rays(at(a.twin()), at(b.twin())))
            });
        }
        for pair in around.chunks_exact(2) {
            (partner[pair[0].index()], partner[pair[1].index()]) = (Some(pair[1]), Some(pair[0]));
        }
    }
    let mut rings = Vec::new();
    for edge in 0..tails.len() / 2 {
        let mut dart = Dart::new(edge, 0);
        let mut ring = Vec::new();
        while let Some(next) = partner[dart.twin().index()].take() {
            partner[next.index()] = None;
            ring.push(at(dart).clone());
            dart = next;
        }
        rings.extend((!ring.is_empty()).then_some((edge, ring)));
    }
    rings
}
