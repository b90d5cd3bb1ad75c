//! Shortcuts for a beam over slabs in which it meets no vertex.
//!
//! Each slab leads on through its widest door, which makes a forest. Skew-binary jump pointers cross any
//! path in it in logarithmically many steps.
//!
//! # Runtime
//! O(n) to build, and O(log n) for a beam to pass any number of widest doors untouched.
//!
//! # References
//! Myers: An Applicative Random-Access Stack (1983).

use super::{OrthogonalPolygon, Side, Span};

/// A jump from a slab to one that lies `length` doors further on.
#[derive(Debug, Clone, Copy)]
pub(super) struct Shortcut {
    to: usize,
    length: usize,
    /// A band within these heights gets there without touching a vertex.
    clear: Option<Span>,
}

impl OrthogonalPolygon {
    /// A slab that `band` reaches from `slab` towards `side` without touching a vertex. It may be `slab`.
    pub(super) fn skip_ahead(&self, mut slab: usize, side: Side, band: Span) -> usize {
        let shortcuts = self.shortcuts[side].get_or_init(|| self.shortcuts_towards(side));
        while shortcuts[slab].clear.is_some_and(|clear| clear.overlap(band) == Some(band)) {
            slab = shortcuts[slab].to;
        }
        slab
    }

    fn shortcuts_towards(&self, side: Side) -> Vec<Shortcut> {
        let count = self.slabs.len();
        let mut shortcuts: Vec<Shortcut> =
            (0..count).map(|to| Shortcut { to, length: 0, clear: None }).collect();
        // Slabs are numbered from left to right, so in this order the next one is done already.
        for slab in (0..count).map(|at| if side == Side::Left { at } else { count - 1 - at }) {
            let doors = self.slabs.doors(slab, side).iter();
            let Some(door) = doors.max_by_key(|door| door.span.high - door.span.low) else {
                continue;
            };
            let has_vertex =
                |y| usize::from(!self.vertices_in(slab, side, Span { low: y, high: y }).is_empty());
            let Span { low, high } = door.span;
            let clear = Span { low: low + has_vertex(low), high: high - has_vertex(high) };

            // Two jumps of equal length join this step to make a longer one.
            let next = door.slabs[side];
            let first = shortcuts[next];
            let second = shortcuts[first.to];
            shortcuts[slab] = if first.length == second.length {
                let both = first.clear.zip(second.clear);
                Shortcut {
                    to: second.to,
                    length: 1 + 2 * first.length,
                    clear: both.and_then(|(a, b)| clear.overlap(a)?.overlap(b)),
                }
            } else {
                Shortcut { to: next, length: 1, clear: Some(clear) }
            };
        }
        shortcuts
    }
}
