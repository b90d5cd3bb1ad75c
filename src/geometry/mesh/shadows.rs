//! What vertices leave unseen, triangle by triangle, and who could see it.
//!
//! # References
//! Couto, de Rezende, de Souza: An Exact Algorithm for Minimizing Vertex Guards on Art Galleries (2011).

use std::cmp::Ordering::{Greater, Less};

use super::piece::{Piece, Wedge};
use super::{Beam, Mesh};
use crate::deadline::Until;
use crate::geometry::SIGHT_TABLE;
use crate::limits::{Limit, Unfinished};
use crate::lists::Lists;

/// For each triangle, the eyes that see all of it, and the wedges of those that see a part.
struct Views {
    whole: Lists<usize>,
    partial: Lists<Wedge>,
}

impl Mesh {
    fn views(&self, eyes: &[usize], deadline: Until) -> Result<Views, Unfinished> {
        let mut whole = Vec::new();
        let mut partial = Vec::new();
        for (done, &eye) in (1..).zip(eyes) {
            whole.extend(self.sides_from[eye].iter().map(|side| (side / 3, eye)));
            self.expand_from(eye, |Beam { entry, right, left }, [from_right, from_left]| {
                let [left_end, right_end, _] = self.corners(entry);
                if [right, left] == [right_end, left_end]
                    && from_right != Less
                    && from_left != Greater
                {
                    whole.push((entry / 3, eye));
                } else {
                    partial.push((entry / 3, Wedge { eye, right, left }));
                }
            });
            Limit::Entries.admit_growing(
                SIGHT_TABLE,
                whole.len() + partial.len(),
                done,
                eyes.len(),
            )?;
            deadline.check()?;
        }
        Ok(Views {
            whole: Lists::grouped(self.triangle_count(), whole.iter().copied()),
            partial: Lists::grouped(self.triangle_count(), partial.iter().copied()),
        })
    }

    fn whole_piece(&self, triangle: usize) -> Piece {
        Piece::triangle(&self.outline, self.corners(3 * triangle))
    }

    /// For points that none of `guards` sees, the vertices that do. It is empty only if the guards see
    /// everything, and ends soon after `most` entries.
    pub fn viewers_of_unseen(
        &self,
        guards: &[usize],
        most: usize,
        deadline: Until,
    ) -> Result<Lists<usize>, Unfinished> {
        let Views { whole, partial } = self.views(guards, deadline)?;
        let mut rows = Lists::new();
        for triangle in (0..self.triangle_count()).filter(|&triangle| whole[triangle].is_empty()) {
            deadline.check()?;
            let mut unseen = vec![self.whole_piece(triangle)];
            for &wedge in &partial[triangle] {
                for piece in std::mem::take(&mut unseen) {
                    piece.clip(&self.outline, wedge, &mut unseen);
                }
            }
            // The corner with the fewest viewers rules out the most guard sets.
            for piece in &unseen {
                let viewers = piece.probes().map(|probe| self.viewers(triangle, probe));
                rows.push(viewers.min_by_key(Vec::len).unwrap_or_default());
                if rows.entries() > most {
                    return Ok(rows);
                }
            }
        }
        Ok(rows)
    }

    /// The viewers of the shadow cells: the cells of the arrangement of all views whose viewers are
    /// minimal in their triangle. Vertices see everything if and only if they meet each of these lists.
    pub fn viewers_of_shadows(&self, deadline: Until) -> Result<Lists<usize>, Unfinished> {
        let all: Vec<usize> = (0..self.outline.points.len()).collect();
        let Views { whole, partial } = self.views(&all, deadline)?;
        let mut rows: Vec<Vec<usize>> = Vec::new();
        let mut entries = 0;
        for triangle in 0..self.triangle_count() {
            for mut viewers in self.minimal_viewers(triangle, &partial[triangle], deadline)? {
                viewers.extend(&whole[triangle]);
                viewers.sort_unstable();
                entries += viewers.len();
                rows.push(viewers);
            }
            Limit::Entries.admit_growing(
                SIGHT_TABLE,
                entries,
                triangle + 1,
                self.triangle_count(),
            )?;
        }
        rows.sort_unstable();
        rows.dedup();
        Ok(rows.into_iter().collect())
    }

    /// The minimal sets of eyes among the cells that some wedges cut a triangle into.
    fn minimal_viewers(
        &self,
        triangle: usize,
        wedges: &[Wedge],
        deadline: Until,
    ) -> Result<Vec<Vec<usize>>, Unfinished> {
        // The wedges come in the order of their eyes, so each list of eyes is sorted.
        let includes = |wide: &[usize], narrow: &[usize]| {
            narrow.iter().all(|eye| wide.binary_search(eye).is_ok())
        };
        let mut minimal: Vec<Vec<usize>> = Vec::new();
        let mut outside = Vec::new();
        // Depth first, and outside each wedge before inside, so that small sets come early and prune.
        let mut pending = vec![(self.whole_piece(triangle), 0, Vec::new())];
        while let Some((piece, done, eyes)) = pending.pop() {
            deadline.check()?;
            if minimal.iter().any(|known| includes(&eyes, known)) {
                continue;
            }
            let Some(&wedge) = wedges.get(done) else {
                minimal.retain(|known| !includes(known, &eyes));
                minimal.push(eyes);
                continue;
            };
            let inside = piece.clip(&self.outline, wedge, &mut outside);
            pending
                .extend(inside.map(|piece| (piece, done + 1, [&eyes[..], &[wedge.eye]].concat())));
            pending.extend(outside.drain(..).map(|piece| (piece, done + 1, eyes.clone())));
        }
        Ok(minimal)
    }
}
