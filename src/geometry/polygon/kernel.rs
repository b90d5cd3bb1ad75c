//! A point from which a whole polygon is seen, by Seidel's randomised linear programming.
//!
//! # Runtime
//! O(n) expected.
//!
//! # References
//! Seidel: Small-Dimensional Linear Programming and Convex Hulls Made Easy (1991).

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::geometry::{Number, Point, Polygon, Turn};

impl Polygon {
    /// The least point on or to the left of every edge. It moves only onto an edge that cuts it off.
    pub(crate) fn kernel_point(&self) -> Option<Point> {
        let bounds = self.bounds().corners();
        let mut edges: Vec<_> = (0..4).map(|at| (&bounds[at], &bounds[(at + 1) % 4])).collect();
        edges.extend(self.edges());
        edges[4..].shuffle(&mut ChaCha8Rng::seed_from_u64(0));
        edges.iter().enumerate().try_fold(bounds[0].clone(), |least, (count, &(a, b))| {
            if Turn::of(a, b, &least) == Turn::Right {
                least_on_line(a.min(b), a.max(b), &edges[..count])
            } else {
                Some(least)
            }
        })
    }
}

/// The least point of a line that lies to the right of none of `edges`, which bound it.
fn least_on_line(low: &Point, high: &Point, edges: &[(&Point, &Point)]) -> Option<Point> {
    let step = high - low;
    let mut first = None;
    let mut last = None::<Number>;
    for &(a, b) in edges {
        let slack = (b - a).cross(&(low - a));
        let gain = (b - a).cross(&step);
        match (-&slack).checked_div(&gain) {
            None if slack < Number::ZERO => return None,
            None => {}
            Some(at) if gain > Number::ZERO => first = first.max(Some(at)),
            Some(at) => last = last.into_iter().chain([at]).min(),
        }
    }
    first.filter(|first| last.is_none_or(|last| *first <= last)).map(|at| low + &step.scaled(&at))
}
