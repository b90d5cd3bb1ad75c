//! From loose edges to rings, and from rings to polygons.

mod joining;
mod nesting;

pub(super) use joining::{Walk, join, trace};
pub(super) use nesting::{Nesting, add_polygons};

/// What a message calls a ring that has no name of its own.
pub(super) fn numbered(ring: usize) -> String {
    format!("ring {}", ring + 1)
}
