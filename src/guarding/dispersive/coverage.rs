//! The checker's test that guards see a whole polygon under r-visibility.
//!
//! It shares no visibility code with the solvers. They cut the polygon by vertical lines and look
//! sideways; this cuts it by horizontal lines into rectangles, the *layers*, and looks up and down.
//! A guard sees one interval of x in a layer, over the layer's whole height: what is left of the
//! x-ranges of all the layers between the two.
//!
//! All coordinates here are ranks, since visibility depends only on their order.
//!
//! At first each guard looks only through a few layers. A guard that is needed from further away is
//! found by looking back from the gap.
//!
//! # Runtime
//! O(n log n), and O(log n) for each layer that such a guard sees. If something is unseen, all guards count.

use std::collections::{BTreeMap, BTreeSet};

use crate::geometry::{OrthogonalPolygon, Rect, Vertex};
use crate::lists::Lists;

/// The layers through which every guard looks.
const NEAR: usize = 48;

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

/// For each layer, the intervals that no guard is known to see, from left to right.
type Gaps = BTreeMap<usize, Vec<Interval>>;

/// A rectangle of which no guard sees any inner point, unless the guards see everything.
pub(super) fn unseen_rectangle(polygon: &OrthogonalPolygon, guards: &[Vertex]) -> Option<Rect> {
    unseen_beyond(polygon, guards, NEAR)
}

fn unseen_beyond(polygon: &OrthogonalPolygon, guards: &[Vertex], near: usize) -> Option<Rect> {
    let decomposition = Layers::new(polygon);
    let mut gaps = decomposition.gaps(polygon, guards, near);
    if gaps.is_empty() {
        return None;
    }

    // Close the gaps one by one with the whole views of guards, while some guard can be found.
    let place = |&guard: &Vertex| {
        let [x, y] = polygon.ranks(guard);
        (y, x, guard)
    };
    let mut waiting: BTreeSet<_> = guards.iter().map(place).collect();
    while let Some((&layer, intervals)) = gaps.first_key_value()
        && let Some(guard) = decomposition.guard_facing(layer, intervals[0].left, &waiting)
    {
        waiting.remove(&place(&guard));
        for (layer, view) in decomposition.views(polygon, guard, usize::MAX) {
            subtract(&mut gaps, layer, view);
        }
    }
    if gaps.is_empty() {
        return None;
    }

    // The gap that is named must not be seen in part.
    let (index, intervals) = decomposition.gaps(polygon, guards, usize::MAX).pop_first()?;
    let layer = &decomposition.layers[index];
    Some(Rect::spanning(
        &polygon.point_at(intervals[0].left, layer.bottom),
        &polygon.point_at(intervals[0].right, layer.top),
    ))
}

fn subtract(gaps: &mut Gaps, layer: usize, view: Interval) {
    let Some(intervals) = gaps.get_mut(&layer) else { return };
    let first = intervals.partition_point(|gap| gap.right <= view.left);
    let end = intervals.partition_point(|gap| gap.left < view.right);
    if first < end {
        let before = Interval { left: intervals[first].left, right: view.left };
        let after = Interval { left: view.right, right: intervals[end - 1].right };
        intervals.splice(first..end, [before, after].into_iter().filter(|it| it.left < it.right));
    }
    if intervals.is_empty() {
        gaps.remove(&layer);
    }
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

/// The parts of `whole` that the sorted `views` leave out.
fn left_out(whole: Interval, views: &[Interval]) -> Vec<Interval> {
    let mut gaps = Vec::new();
    let mut covered = whole.left;
    for view in views.iter().chain([&Interval { left: whole.right, ..whole }]) {
        gaps.extend((view.left > covered).then_some(Interval { left: covered, right: view.left }));
        covered = covered.max(view.right);
    }
    gaps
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

    /// What is left when each guard looks through at most `reach` layers each way.
    fn gaps(&self, polygon: &OrthogonalPolygon, guards: &[Vertex], reach: usize) -> Gaps {
        // Note what each guard sees of each layer. Intervals that overlap the latest one in their layer
        // are merged into it, so that a hall with many guards takes little memory.
        let mut latest: Vec<Option<Interval>> = vec![None; self.layers.len()];
        let mut seen: Vec<(usize, Interval)> = Vec::new();
        let all_views = guards.iter().flat_map(|&guard| self.views(polygon, guard, reach));
        all_views.for_each(|(layer, view)| match &mut latest[layer] {
            Some(known) if known.left <= view.right && view.left <= known.right => {
                known.left = known.left.min(view.left);
                known.right = known.right.max(view.right);
            }
            slot => seen.extend(slot.replace(view).map(|earlier| (layer, earlier))),
        });
        let earlier = Lists::grouped(latest.len(), seen.iter().copied());

        let mut views = Vec::new();
        let gaps = self.layers.iter().enumerate().map(|(index, layer)| {
            views.clear();
            views.extend(earlier[index].iter().copied().chain(latest[index]));
            views.sort_unstable();
            (index, left_out(layer.across, &views))
        });
        gaps.filter(|(_, intervals)| !intervals.is_empty()).collect()
    }

    /// The first `reach` layers that a guard sees each way, each with the interval in it.
    fn views(
        &self,
        polygon: &OrthogonalPolygon,
        guard: Vertex,
        reach: usize,
    ) -> impl Iterator<Item = (usize, Interval)> {
        let [x, y] = polygon.ranks(guard);
        let eye = Interval { left: x, right: x };
        let ways = directions(polygon, guard).iter();
        ways.flat_map(move |&looking| self.look(eye, y, looking).take(reach))
    }

    /// One of the `waiting` guards, which are sorted by y and x, on the outline of what is seen from
    /// just right of `x` in a layer. Sight is mutual, so any guard that sees that spot lies there.
    fn guard_facing(
        &self,
        layer: usize,
        x: usize,
        waiting: &BTreeSet<(usize, usize, Vertex)>,
    ) -> Option<Vertex> {
        let eye = Interval { left: x, right: x + 1 };
        let Layer { bottom, top, .. } = self.layers[layer];
        let above = self.look(eye, bottom, Looking::Up).map(|(at, it)| (self.layers[at].top, it));
        let below = self.look(eye, top, Looking::Down).map(|(at, it)| (self.layers[at].bottom, it));
        above.chain(below).find_map(|(y, view)| {
            let row = (y, view.left, Vertex(0))..(y, view.right + 1, Vertex(0));
            waiting.range(row).next().map(|&(.., guard)| guard)
        })
    }

    /// The layers that are seen from all of a point or a horizontal segment, each with the interval in it.
    fn look(
        &self,
        eye: Interval,
        mut height: usize,
        looking: Looking,
    ) -> impl Iterator<Item = (usize, Interval)> {
        let mut view = Interval { left: 0, right: usize::MAX };
        std::iter::from_fn(move || {
            let ahead = match looking {
                Looking::Up => &self.starting[height],
                Looking::Down => &self.ending[height],
            };
            let passed = ahead.partition_point(|&at| self.layers[at].across.right < eye.right);
            let index = *ahead.get(passed)?;
            let layer = &self.layers[index];
            view.left = view.left.max(layer.across.left);
            view.right = view.right.min(layer.across.right);
            height = match looking {
                Looking::Up => layer.top,
                Looking::Down => layer.bottom,
            };
            // It ends where the eye's own vertical line hits a wall, or only a line is left of the view.
            (view.left <= eye.left && view.left < view.right).then_some((index, view))
        })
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
            let is_covered = polygon.viewers_of_unseen(&guards).next().is_none();
            assert_eq!(unseen.is_none(), is_covered, "{shape:?}");
            assert_eq!(unseen_beyond(&polygon, &guards, 0), unseen, "{shape:?}");
            if let Some(unseen) = &unseen {
                let mut views = guards.iter().flat_map(|&guard| polygon.visibility(guard));
                assert!(!views.any(|view| view.overlaps(unseen)), "{shape:?}");
            }
            answers[usize::from(unseen.is_none())] += 1;
        }
        assert!(answers.iter().all(|&count| count > 500), "{answers:?}");
    }
}
