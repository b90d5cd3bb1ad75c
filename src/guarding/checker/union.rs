//! Whether the guards' fans cover a polygon: every point, and not a sample.
//!
//! What is unseen is open, so if there is any, it has an edge. That lies on a wall or on a *window*: an
//! edge of one guard's view that runs along a ray. So it is enough to walk along each wall and each
//! window, infinitely close on its dark side, and to stay inside some wedge all the way.
//!
//! # Runtime
//! One search among the w wedges for each wedge that a walk enters: O(w³), and mostly O(w log w).

use std::cmp::Ordering::{Equal, Greater, Less};

use rayon::iter::{IntoParallelRefIterator, ParallelIterator};

use super::fans::Wedge;
use super::{CheckError, Sightlines, Violation, invalid};
use crate::geometry::{Bounds, BoxTree, Place};
use crate::limits::Limit;

/// A wedge takes as much memory as this many entries of a model.
const ENTRIES_A_WEDGE: usize = 8;

/// So many guards' views are computed between two looks at their size.
const EYES_A_BATCH: usize = 64;

/// A segment whose left side may be dark.
struct Edge<'a> {
    from: &'a Place,
    to: &'a Place,
    /// Two vertices on its line, in its direction.
    line: [usize; 2],
}

struct Union<'a> {
    lines: &'a Sightlines,
    wedges: Vec<&'a Wedge>,
    tree: BoxTree,
}

impl Sightlines {
    pub(super) fn check_cover(&self, eyes: &[usize]) -> Result<(), CheckError> {
        let places = &self.outline.places;
        let mut fans = Vec::new();
        let mut entries = 0;
        let mut done = 0;
        for batch in eyes.chunks(EYES_A_BATCH) {
            let found: Vec<_> = batch.par_iter().flat_map_iter(|&eye| self.fans(eye)).collect();
            fans.extend(found.into_iter().inspect(|fan| entries += ENTRIES_A_WEDGE * fan.len()));
            done += batch.len();
            Limit::Entries.admit_growing("the guards' view", entries, done, eyes.len())?;
        }
        let wedges: Vec<&Wedge> = fans.iter().flatten().collect();
        let around = |wedge: &&Wedge| Bounds::around(wedge.hits.iter().chain([&places[wedge.eye]]));
        let union = Union {
            lines: self,
            tree: BoxTree::new(wedges.iter().map(around).enumerate()),
            wedges,
        };

        let wall = |&line: &[usize; 2]| Edge { from: &places[line[0]], to: &places[line[1]], line };
        let windows = fans.iter().flat_map(|fan| self.windows(fan));
        let edges: Vec<Edge> = self.walls.iter().map(wall).chain(windows).collect();
        edges.par_iter().find_map_first(|edge| union.walk(edge).err()).map_or(Ok(()), Err)
    }

    /// The edges of a fan along its rays, clockwise.
    fn windows<'a>(&'a self, fan: &'a [Wedge]) -> impl Iterator<Item = Edge<'a>> {
        (0..=fan.len()).filter_map(move |gap| {
            let before = gap.checked_sub(1).map(|at| &fan[at]);
            let after = fan.get(gap);
            let eye = before.or(after)?.eye;
            let ray = after.map(|wedge| wedge.rays[0]).or(before.map(|wedge| wedge.rays[1]))?;
            let apex = &self.outline.places[eye];
            let from = after.map_or(apex, |wedge| &wedge.hits[0]);
            let to = before.map_or(apex, |wedge| &wedge.hits[1]);
            // Vertices are numbered in the order of their coordinates.
            let line = match from.compare(to) {
                Equal => return None,
                Less => [eye.min(ray), eye.max(ray)],
                Greater => [eye.max(ray), eye.min(ray)],
            };
            Some(Edge { from, to, line })
        })
    }
}

impl Union<'_> {
    fn walk(&self, edge: &Edge) -> Result<(), CheckError> {
        let is_ascending = edge.line[0] < edge.line[1];
        let is_before =
            |a: &Place, b: &Place| a.compare(b) == if is_ascending { Less } else { Greater };
        let outline = &self.lines.outline;
        let mut here = edge.from.clone();
        while is_before(&here, edge.to) {
            // Whether the point just ahead, and just to the left of that, lies on the left of a line.
            let is_left_of = |side: [usize; 2]| {
                let side_of = |place: &Place| place.side_of(outline.line(side));
                match side_of(&here).then_with(|| side_of(edge.to)) {
                    Equal => (side[0] < side[1]) == is_ascending,
                    other => other == Greater,
                }
            };
            // A wall that runs against the edge has the outside of the polygon on the dark side.
            let runs_against = |&wall @ [start, end]: &[usize; 2]| {
                (start < end) != is_ascending
                    && wall.iter().all(|&at| outline.turn(edge.line[0], edge.line[1], at).is_eq())
                    && is_before(&here, &outline.places[start])
                    && !is_before(&here, &outline.places[end])
            };
            let mut wedges = self.tree.at(&here).map(|wedge| self.wedges[wedge].sides());
            let mut walls = self.lines.tree.at(&here).map(|wall| self.lines.walls[wall]);
            here = if let Some([start, _]) = walls.find(runs_against) {
                outline.places[start].clone()
            } else if let Some(sides) = wedges.find(|sides| sides.iter().copied().all(is_left_of)) {
                let crossed = sides.map(|side| outline.line(side)).into_iter();
                let exits = crossed
                    .filter(|&side| edge.to.side_of(side) == Less)
                    .map(|side| Place::crossing(side, outline.line(edge.line)));
                match exits.reduce(|a, b| if is_before(&a, &b) { a } else { b }) {
                    Some(exit) => exit,
                    None => break,
                }
            } else {
                return Err(invalid(Violation::Unseen(here.to_point(), edge.to.to_point())));
            };
        }
        Ok(())
    }
}
