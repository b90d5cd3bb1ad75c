//! The vertical decomposition.
//!
//! Extending every vertical edge until it meets the boundary cuts the polygon into O(n) rectangles,
//! the *slabs*. Two slabs share a *door* where their sides overlap in more than a point, so a corner
//! contact lets nothing through. Every vertex lies on the left or right side of a slab.

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut, Range};

use super::{Corner, Rank};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Left, Self::Right];

    pub fn opposite(self) -> Self {
        Self::BOTH[1 - self as usize]
    }
}

impl<T> Index<Side> for [T; 2] {
    type Output = T;

    fn index(&self, side: Side) -> &T {
        &self[side as usize]
    }
}

impl<T> IndexMut<Side> for [T; 2] {
    fn index_mut(&mut self, side: Side) -> &mut T {
        &mut self[side as usize]
    }
}

/// A closed interval of heights.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Span {
    pub low: Rank,
    pub high: Rank,
}

impl Span {
    /// The common part, if it is more than a point.
    pub fn overlap(self, other: Self) -> Option<Self> {
        let low = self.low.max(other.low);
        let high = self.high.min(other.high);
        (low < high).then_some(Self { low, high })
    }
}

#[derive(Debug, Clone)]
pub(super) struct Slab {
    pub x: [Rank; 2],
    pub span: Span,
    /// The vertices on each side, from the bottom up.
    pub vertices: [Range<usize>; 2],
    doors: [Range<usize>; 2],
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Door {
    pub span: Span,
    pub slabs: [usize; 2],
}

#[derive(Debug, Clone)]
pub(super) struct Slabs {
    slabs: Vec<Slab>,
    doors: Vec<Door>,
    /// The slab on each side of each vertex, valid on the sides that the vertex faces.
    beside: Vec<[usize; 2]>,
}

impl Slabs {
    /// Sweeps from left to right over `corners`, the sorted ends of the vertical edges.
    pub fn new(corners: &[Corner]) -> Self {
        let mut this =
            Self { slabs: Vec::new(), doors: Vec::new(), beside: vec![[0; 2]; corners.len()] };
        let mut open = BTreeMap::<Rank, usize>::new();
        let (mut closed, mut heights) = (Vec::new(), Vec::new());
        let mut first_vertex = 0;
        for column in corners.chunk_by(|a, b| a.x == b.x) {
            closed.clear();
            for corner in column {
                let below = open.range(..=corner.y).next_back().map(|(_, &slab)| slab);
                if let Some(slab) = below.filter(|&slab| this.slabs[slab].span.high >= corner.y) {
                    open.remove(&this.slabs[slab].span.low);
                    closed.push(slab);
                }
            }
            // Crossing an edge swaps inside and outside, so heights that occur twice cancel.
            heights.clear();
            heights.extend(column.iter().map(|corner| corner.y));
            heights.extend(
                closed.iter().flat_map(|&slab| [this[slab].span.low, this[slab].span.high]),
            );
            heights.sort_unstable();
            let mut ends = heights.chunk_by(PartialEq::eq).filter(|run| run.len() % 2 == 1);
            let first_opened = this.slabs.len();
            while let Some((low, high)) = ends.next().zip(ends.next()) {
                open.insert(low[0], this.slabs.len());
                let span = Span { low: low[0], high: high[0] };
                this.slabs.push(Slab {
                    x: [0; 2],
                    span,
                    vertices: [0..0, 0..0],
                    doors: [0..0, 0..0],
                });
            }
            let opened = first_opened..this.slabs.len();
            for &slab in &closed {
                this.attach(slab, Side::Right, column, first_vertex);
            }
            for slab in opened.clone() {
                this.attach(slab, Side::Left, column, first_vertex);
            }
            this.connect(&closed, opened);
            first_vertex += column.len();
        }
        this
    }

    /// Puts one side of a slab on the line of `column`, and records the vertices on it.
    fn attach(&mut self, slab: usize, side: Side, column: &[Corner], first_vertex: usize) {
        let span = self[slab].span;
        let mut start = column.partition_point(|corner| corner.y < span.low);
        let mut end = column.partition_point(|corner| corner.y <= span.high);
        // Of the two vertices at a corner contact, one belongs to the other side.
        start += usize::from(!column[start].faces(side.opposite()));
        end -= usize::from(!column[end - 1].faces(side.opposite()));
        let vertices = first_vertex + start..first_vertex + end;
        for vertex in vertices.clone() {
            self.beside[vertex][side.opposite()] = slab;
        }
        self.slabs[slab].x[side] = column[0].x;
        self.slabs[slab].vertices[side] = vertices;
    }

    /// Adds the doors between slabs that end on a line and slabs that start on it.
    fn connect(&mut self, mut closed: &[usize], mut opened: Range<usize>) {
        while let (Some(&left), false) = (closed.first(), opened.is_empty()) {
            let slabs = [left, opened.start];
            let [left, right] = slabs.map(|slab| self[slab].span);
            if let Some(span) = left.overlap(right) {
                let door = self.doors.len();
                for side in Side::BOTH {
                    let doors = &mut self.slabs[slabs[side]].doors[side.opposite()];
                    *doors = if doors.start == doors.end { door } else { doors.start }..door + 1;
                }
                self.doors.push(Door { span, slabs });
            }
            if left.high <= right.high {
                closed = &closed[1..];
            } else {
                opened.start += 1;
            }
        }
    }

    pub fn len(&self) -> usize {
        self.slabs.len()
    }

    /// The doors in one side of a slab, from the bottom up.
    pub fn doors(&self, slab: usize, side: Side) -> &[Door] {
        &self.doors[self[slab].doors[side].clone()]
    }

    /// The slab on a side that the vertex faces.
    pub fn beside(&self, vertex: usize, side: Side) -> usize {
        self.beside[vertex][side]
    }
}

impl Index<usize> for Slabs {
    type Output = Slab;

    fn index(&self, slab: usize) -> &Slab {
        &self.slabs[slab]
    }
}
