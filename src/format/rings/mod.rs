//! From loose edges to rings, and from rings to polygons.

mod joining;
mod nesting;

pub(super) use joining::{Walk, join, trace};
pub(super) use nesting::{Nesting, add_polygons};
