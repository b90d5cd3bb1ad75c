//! Whether two vertices see each other, by testing their segment against the walls.

use std::cmp::Ordering::{Greater, Less};

use crate::geometry::{Bounds, BoxTree, Outline, Polygon, Rect};
use crate::guarding::guard::each;
use crate::guarding::{Guard, Misplaced};
use crate::lists::Lists;

/// A polygon's walls, ready for questions of straight-line sight.
pub(in crate::guarding) struct Sightlines {
    pub(super) outline: Outline,
    /// With the interior on the left.
    pub(super) walls: Vec<[usize; 2]>,
    pub(super) tree: BoxTree,
    /// For each vertex, its angles inside the polygon, each counter-clockwise from the ray through one
    /// vertex to that through another. There are several where rings touch.
    pub(super) sectors: Lists<[usize; 2]>,
}

impl Sightlines {
    pub fn new(polygon: &Polygon) -> Self {
        let outline = Outline::new(polygon);
        let walls: Vec<[usize; 2]> = outline.walls().collect();
        let tree = outline.tree_of(&walls);
        let count = outline.points.len();
        let arriving = Lists::grouped(count, walls.iter().map(|&[from, to]| (to, from)));
        let mut lines = Self { outline, walls, tree, sectors: Lists::new() };
        // An angle begins at a wall that leaves the vertex, and ends at the next one that arrives.
        let sector = |&[apex, first]: &[usize; 2]| {
            let ends = arriving[apex].iter().copied();
            let last = ends.reduce(|a, b| if lines.in_sector(apex, [first, a], b) { b } else { a });
            Some((apex, [first, last?]))
        };
        lines.sectors = Lists::grouped(count, lines.walls.iter().filter_map(sector));
        lines
    }

    pub fn vertices(&self, guards: &[Guard]) -> Result<Vec<usize>, Misplaced> {
        each(guards, |guard| {
            self.outline.vertex_at(&guard.at).ok_or_else(|| Misplaced::OffVertex(guard.at.clone()))
        })
    }

    /// Whether the ray from `apex` through `target` lies in a closed sector.
    fn in_sector(&self, apex: usize, [first, last]: [usize; 2], target: usize) -> bool {
        let is_after_first = self.outline.turn(apex, first, target) != Less;
        let is_before_last = self.outline.turn(apex, last, target) != Greater;
        if self.outline.turn(apex, first, last) == Greater {
            is_after_first && is_before_last
        } else {
            is_after_first || is_before_last
        }
    }

    /// Whether the segment between two vertices lies in the closed polygon: it crosses no wall, and
    /// goes on into the polygon from each vertex that it meets.
    pub(super) fn sees(&self, eye: usize, target: usize) -> bool {
        let turn = |a, b, c| self.outline.turn(a, b, c);
        let [from, to] = self.outline.line([eye, target]);
        let around = Bounds::around([from, to]);
        let is_near = |bounds: &Bounds| {
            bounds.meets(&around)
                && bounds.may_reach_left_of([from, to])
                && bounds.may_reach_left_of([to, from])
        };
        let separates = |[a, b]: [usize; 2], [c, d]: [usize; 2]| {
            matches!([turn(a, b, c), turn(a, b, d)], [Less, Greater] | [Greater, Less])
        };
        let mut walk = self.tree.walk(from);
        while let Some(wall) = walk.next(is_near) {
            let wall @ [start, _] = self.walls[wall];
            // Vertices are numbered in the order of their coordinates, so also along any line.
            let is_met = start != target
                && (eye.min(target)..=eye.max(target)).contains(&start)
                && turn(eye, target, start).is_eq();
            let goes_on = |&sector: &[usize; 2]| self.in_sector(start, sector, target);
            if (separates(wall, [eye, target]) && separates([eye, target], wall))
                || (is_met && !self.sectors[start].iter().any(goes_on))
            {
                return false;
            }
        }
        true
    }

    /// In an orthogonal polygon, whether the rectangle between two vertices lies in the closed polygon:
    /// its diagonal does, and no wall enters it.
    pub(super) fn holds_rectangle(&self, eye: usize, target: usize) -> bool {
        let spanned =
            |[a, b]: [usize; 2]| Rect::spanning(&self.outline.points[a], &self.outline.points[b]);
        let rectangle = spanned([eye, target]);
        let [low, high] = rectangle.ends();
        let enters = |wall: usize| {
            let wall = spanned(self.walls[wall]);
            let [from, to] = wall.ends();
            from.x < high.x && low.x < to.x && from.y < high.y && low.y < to.y
        };
        let around = Bounds::around(self.outline.line([eye, target]));
        let mut walk = self.tree.walk(&self.outline.places[eye]);
        let mut near = std::iter::from_fn(|| walk.next(|bounds| bounds.meets(&around)));
        let has_area = low.x < high.x && low.y < high.y;
        !(has_area && near.any(enters)) && self.sees(eye, target)
    }
}
