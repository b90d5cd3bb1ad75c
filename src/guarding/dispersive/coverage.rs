//! The checker's test that guards see a whole polygon under r-visibility.
//!
//! It shares no visibility code with the solvers. They cut the polygon by vertical lines and look
//! sideways; this cuts it by horizontal lines into rectangles, the *layers*, and looks up and down.
//! A guard sees one interval of x in a layer, over the layer's whole height: what is left of the
//! x-ranges of all the layers between the two.
//!
//! All coordinates here are ranks, since visibility depends only on their order.
//!
//! # Runtime
//! O(n log n), and O(log n) for each layer that each guard sees.

use std::collections::BTreeMap;

use crate::geometry::{OrthogonalPolygon, Rect, Vertex};
use crate::lists::Lists;

/// A range of x.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Interval {
    left: usize,
    right: usize,
}

struct Layer {
    across: Interval,
    bottom: usize,
    top: usize,
}

#[derive(Clone, Copy)]
enum Looking {
    Up,
    Down,
}

/// The horizontal decomposition of a polygon.
struct Layers {
    layers: Vec<Layer>,
    /// For each height, the layers whose bottom lies there, from left to right.
    starting: Lists<usize>,
    /// For each height, the layers whose top lies there, from left to right.
    ending: Lists<usize>,
}

/// A rectangle of which no guard sees any inner point, unless the guards see everything.
pub(super) fn unseen_rectangle(polygon: &OrthogonalPolygon, guards: &[Vertex]) -> Option<Rect> {
    let decomposition = Layers::new(polygon);

    // Note what each guard sees of each layer. Intervals that overlap the latest one in their layer
    // are merged into it, so that a hall with many guards takes little memory.
    let mut latest: Vec<Option<Interval>> = vec![None; decomposition.layers.len()];
    let mut seen: Vec<(usize, Interval)> = Vec::new();
    for &guard in guards {
        for &looking in directions(polygon, guard) {
            decomposition.look(polygon.ranks(guard), looking, |layer, view| {
                match &mut latest[layer] {
                    Some(known) if known.left <= view.right && view.left <= known.right => {
                        known.left = known.left.min(view.left);
                        known.right = known.right.max(view.right);
                    }
                    slot => seen.extend(slot.replace(view).map(|earlier| (layer, earlier))),
                }
            });
        }
    }
    seen.sort_unstable();
    let earlier = Lists::grouped(latest.len(), seen.into_iter());

    // Look for a gap between the intervals of a layer.
    let mut views = Vec::new();
    decomposition.layers.iter().enumerate().find_map(|(index, layer)| {
        views.clear();
        views.extend(earlier[index].iter().copied().chain(latest[index]));
        views.sort_unstable();
        let gap = first_gap(layer.across, &views)?;
        Some(Rect::spanning(
            &polygon.point_at(gap.left, layer.bottom),
            &polygon.point_at(gap.right, layer.top),
        ))
    })
}

/// A convex corner looks only into its own angle, even where another corner touches it.
fn directions(polygon: &OrthogonalPolygon, guard: Vertex) -> &'static [Looking] {
    let (_, upwards) = polygon.facing(guard).signs();
    match (polygon.is_reflex(guard), upwards > 0) {
        (true, _) => &[Looking::Up, Looking::Down],
        (false, true) => &[Looking::Up],
        (false, false) => &[Looking::Down],
    }
}

/// The leftmost part of `whole` that the sorted `views` leave out.
fn first_gap(whole: Interval, views: &[Interval]) -> Option<Interval> {
    let mut covered = whole.left;
    for view in views {
        if view.left > covered {
            return Some(Interval { left: covered, right: view.left });
        }
        covered = covered.max(view.right);
    }
    (covered < whole.right).then_some(Interval { left: covered, right: whole.right })
}

impl Layers {
    /// Sweeps upwards over the vertices.
    fn new(polygon: &OrthogonalPolygon) -> Self {
        // The vertices come by x, so each row is sorted.
        let places = polygon.vertices().map(|vertex| polygon.ranks(vertex));
        let heights = places.clone().map(|[_, y]| y + 1).max().unwrap_or(0);
        let rows = Lists::grouped(heights, places.map(|[x, y]| (y, x)));

        let mut this = Self { layers: Vec::new(), starting: Lists::new(), ending: Lists::new() };
        let mut open_by_left_side = BTreeMap::<usize, usize>::new();
        let mut closed = Vec::new();
        let mut sides = Vec::new();
        for (y, row) in rows.iter().enumerate() {
            // A layer ends where a vertex lies on its cross-section.
            closed.clear();
            sides.clear();
            for &x in row {
                let Some((_, &index)) = open_by_left_side.range(..=x).next_back() else { continue };
                let layer = &mut this.layers[index];
                if x <= layer.across.right {
                    layer.top = y;
                    open_by_left_side.remove(&layer.across.left);
                    sides.extend([layer.across.left, layer.across.right]);
                    closed.push(index);
                }
            }
            this.ending.push(closed.iter().copied());

            // A vertical wall starts or stops at each vertex. The walls that go on pair up.
            sides.extend(row);
            sides.sort_unstable();
            let runs = sides.chunk_by(PartialEq::eq);
            let mut walls = runs.filter(|run| run.len() % 2 == 1).map(|run| run[0]);
            let first_new = this.layers.len();
            while let Some((left, right)) = walls.next().zip(walls.next()) {
                open_by_left_side.insert(left, this.layers.len());
                this.layers.push(Layer { across: Interval { left, right }, bottom: y, top: y });
            }
            this.starting.push(first_new..this.layers.len());
        }
        this
    }

    /// Tells `sees` of each layer that is seen from a vertex, and of the interval in it.
    fn look(&self, [x, y]: [usize; 2], looking: Looking, mut sees: impl FnMut(usize, Interval)) {
        let mut height = y;
        let mut view = Interval { left: 0, right: usize::MAX };
        loop {
            let ahead = match looking {
                Looking::Up => &self.starting[height],
                Looking::Down => &self.ending[height],
            };
            let passed = ahead.partition_point(|&index| self.layers[index].across.right < x);
            let Some(&index) = ahead.get(passed) else { return };
            let layer = &self.layers[index];
            view.left = view.left.max(layer.across.left);
            view.right = view.right.min(layer.across.right);
            // The guard's own vertical line has hit a wall, or only a line is left of its view.
            if x < view.left || view.left >= view.right {
                return;
            }
            sees(index, view);
            height = match looking {
                Looking::Up => layer.top,
                Looking::Down => layer.bottom,
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::geometry::{Cell, Polyomino};

    /// Perforated squares have many corner contacts, and views that end on a wall's line.
    #[test]
    fn it_agrees_with_the_solvers_own_test() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(5);
        let mut answers = [0; 2];
        for round in 0..4000 {
            let side = 2 + round % 7;
            let grid = (0..side).flat_map(|x| (0..side).map(move |y| Cell { x, y }));
            let Ok(shape) = Polyomino::largest_part(grid.filter(|_| rng.random_ratio(3, 4))) else {
                continue;
            };
            let polygon = OrthogonalPolygon::new(shape.to_polygon()).unwrap();
            let guards: Vec<Vertex> =
                polygon.vertices().filter(|_| rng.random_ratio(2, 5)).collect();
            let unseen = unseen_rectangle(&polygon, &guards);
            assert_eq!(unseen.is_none(), polygon.unseen(&guards).is_empty(), "{shape:?}");
            if let Some(unseen) = &unseen {
                let mut views = guards.iter().flat_map(|&guard| polygon.visibility(guard));
                assert!(!views.any(|view| view.overlaps(unseen)), "{shape:?}");
            }
            answers[usize::from(unseen.is_none())] += 1;
        }
        assert!(answers.iter().all(|&count| count > 500), "{answers:?}");
    }
}
