//! A bounding volume hierarchy, split at medians. Its boxes are floats that are rounded outwards, so they
//! only spare exact tests.

use std::cmp::Ordering;

use super::place::{ERROR, Place, certain_side};

/// An axis-parallel box.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Bounds {
    pub low: [f64; 2],
    pub high: [f64; 2],
}

impl Bounds {
    const EMPTY: Self = Self { low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2] };
    const PLANE: Self = Self { low: Self::EMPTY.high, high: Self::EMPTY.low };

    pub fn around<'a>(places: impl IntoIterator<Item = &'a Place>) -> Self {
        let of_place = |Place { near, .. }: &Place| {
            if near.iter().any(|value| value.is_nan()) {
                return Self::PLANE;
            }
            let moved = |share: f64| near.map(|value| value + share * value.abs());
            Self { low: moved(-ERROR), high: moved(ERROR) }
        };
        places.into_iter().map(of_place).fold(Self::EMPTY, Self::union)
    }

    fn union(self, other: Self) -> Self {
        Self {
            low: [0, 1].map(|axis| self.low[axis].min(other.low[axis])),
            high: [0, 1].map(|axis| self.high[axis].max(other.high[axis])),
        }
    }

    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.low[axis] <= other.high[axis] && other.low[axis] <= self.high[axis])
    }

    /// Whether it may have a point on the line from `a` to `b`, or to its left.
    #[inline]
    pub fn may_reach_left_of(&self, [a, b]: [&Place; 2]) -> bool {
        // Only the corner that lies furthest to the left matters, where the floats prove which that is.
        let furthest = |axis: usize, from: f64, to: f64| {
            let is_certain = (to - from).abs() > ERROR * (from.abs() + to.abs());
            let [first, second] =
                if to > from { [self.high, self.low] } else { [self.low, self.high] };
            (first[axis], (!is_certain).then_some(second[axis]))
        };
        let (x, other_x) = furthest(0, b.near[1], a.near[1]);
        let (y, other_y) = furthest(1, a.near[0], b.near[0]);
        let is_right = |x, y| certain_side(a.near, b.near, [x, y]) == Some(Ordering::Less);
        let is_column_right = |x| is_right(x, y) && other_y.is_none_or(|y| is_right(x, y));
        !(is_column_right(x) && other_x.is_none_or(is_column_right))
    }

    /// Boxes that together hold a segment, each for a piece of at most about this L1 length.
    #[expect(
        clippy::cast_possible_truncation,
        clippy::cast_sign_loss,
        reason = "a count of pieces"
    )]
    pub fn along([a, b]: [&Place; 2], length: f64) -> impl Iterator<Item = Self> + use<> {
        let whole = Self::around([a, b]);
        let [from, to] = [a.near, b.near];
        let pieces = (((to[0] - from[0]).abs() + (to[1] - from[1]).abs()) / length).ceil();
        let pieces = if pieces.is_finite() { (pieces as u32).max(1) } else { 1 };
        let stop = move |piece: u32| {
            let share = f64::from(piece) / f64::from(pieces);
            let moved = |sign: f64| {
                [0, 1].map(|axis| {
                    let error = 2.0 * ERROR * (from[axis].abs() + to[axis].abs());
                    from[axis] + share * (to[axis] - from[axis]) + sign * error
                })
            };
            Self { low: moved(-1.0), high: moved(1.0) }
        };
        (0..pieces)
            .map(move |piece| if pieces == 1 { whole } else { stop(piece).union(stop(piece + 1)) })
    }

    fn centre(&self, axis: usize) -> f64 {
        self.low[axis].midpoint(self.high[axis])
    }

    /// The L1 distance from its centre.
    fn distance(&self, point: [f64; 2]) -> f64 {
        (self.centre(0) - point[0]).abs() + (self.centre(1) - point[1]).abs()
    }
}

pub(crate) struct BoxTree {
    /// In preorder. A node over m items has the first ⌊m/2⌋ in its first child.
    nodes: Vec<Bounds>,
    /// The items in the order of the leaves.
    items: Vec<usize>,
}

/// A node with the range of its leaves.
#[derive(Clone, Copy)]
struct Subtree {
    node: usize,
    first: usize,
    count: usize,
}

/// A search whose region may change from one item to the next.
pub(crate) struct Walk<'a> {
    tree: &'a BoxTree,
    origin: [f64; 2],
    pending: Vec<Subtree>,
}

impl BoxTree {
    /// Takes O(n log n) time. An item with several boxes may be found several times.
    pub fn new(boxes: impl Iterator<Item = (usize, Bounds)>) -> Self {
        let mut leaves: Vec<(usize, Bounds)> = boxes.collect();
        let mut nodes = Vec::with_capacity(2 * leaves.len());
        build(&mut leaves, &mut nodes);
        Self { nodes, items: leaves.into_iter().map(|(item, _)| item).collect() }
    }

    /// A search that tends to find the items near `origin` first.
    pub fn walk(&self, origin: &Place) -> Walk<'_> {
        let mut pending = Vec::with_capacity(usize::BITS as usize);
        let root = Subtree { node: 0, first: 0, count: self.items.len() };
        pending.extend((root.count > 0).then_some(root));
        Walk { tree: self, origin: origin.near, pending }
    }

    /// The items whose boxes may hold a place.
    pub fn at<'a>(&'a self, place: &Place) -> impl Iterator<Item = usize> + use<'a> {
        let wanted = Bounds::around([place]);
        let mut walk = self.walk(place);
        std::iter::from_fn(move || walk.next(|bounds| bounds.meets(&wanted)))
    }
}

fn build(leaves: &mut [(usize, Bounds)], nodes: &mut Vec<Bounds>) {
    let all = leaves.iter().map(|(_, bounds)| *bounds).fold(Bounds::EMPTY, Bounds::union);
    nodes.push(all);
    if leaves.len() > 1 {
        let axis = usize::from(all.high[1] - all.low[1] > all.high[0] - all.low[0]);
        let half = leaves.len() / 2;
        leaves.select_nth_unstable_by(half, |a, b| a.1.centre(axis).total_cmp(&b.1.centre(axis)));
        let (first, second) = leaves.split_at_mut(half);
        build(first, nodes);
        build(second, nodes);
    }
}

impl Walk<'_> {
    /// The next item whose box, and all boxes around it, pass a test.
    #[inline]
    pub fn next(&mut self, is_wanted: impl Fn(&Bounds) -> bool) -> Option<usize> {
        let BoxTree { nodes, items } = self.tree;
        loop {
            let Subtree { node, first, count } = self.pending.pop()?;
            if !is_wanted(&nodes[node]) {
                continue;
            }
            if count == 1 {
                return Some(items[first]);
            }
            let half = count / 2;
            let a = Subtree { node: node + 1, first, count: half };
            let b = Subtree { node: node + 2 * half, first: first + half, count: count - half };
            let is_a_nearer =
                nodes[a.node].distance(self.origin) < nodes[b.node].distance(self.origin);
            self.pending.extend(if is_a_nearer { [b, a] } else { [a, b] });
        }
    }
}
