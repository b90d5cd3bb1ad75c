//! The rest-budget lemma. A greater rest budget is a smaller distance, so k plays no part.

use super::{Miss, Verdict, could_fail, given};
use crate::geometry::{Cell, Direction, Point, Polyomino, Walls};
use crate::guarding::khop::Graph;

/// The paths that are tried from each cell. In 10 cells there are never more.
const PATHS: usize = 400;

pub(super) fn holds(shape: &Polyomino) -> Verdict {
    let cells = shape.cells();
    let graph = Graph::of(shape);
    let outline = shape.to_polygon();
    given(outline.holes().is_empty())?;
    let steps: Vec<Vec<_>> = (0..cells.len())
        .map(|from| graph.nearest(&[from]).iter().map(|nearest| nearest.0).collect())
        .collect();
    let (walls, centres): (_, Vec<Point>) =
        (Walls::new(&outline), cells.iter().map(|cell| cell.square().centre()).collect());
    let mut encloses_a_cell = false;
    for a in 0..cells.len() {
        let is_in_sight: Vec<bool> =
            centres.iter().map(|centre| walls.sees(&centres[a], centre)).collect();
        let mut pending = vec![vec![a]];
        for turn in 0..PATHS {
            let Some(path) = pending.pop() else { break };
            let b = path[path.len() - 1];
            let is_enclosed =
                |&c: &usize| encloses(path.iter().map(|&at| cells[at]), cells[b], cells[c]);
            let is_matched = |&c: &usize| {
                path.iter().any(|&x| steps[a][c] <= steps[a][x] && steps[b][c] <= steps[b][x])
            };
            if is_in_sight[b]
                && let Some(c) = (0..cells.len()).filter(|c| !is_matched(c)).find(is_enclosed)
            {
                let path: Vec<String> = path.iter().map(|&at| cells[at].to_string()).collect();
                return Err(Miss::of(format!(
                    "no cell of the path {} is as far from both its ends as {}",
                    path.join(" "),
                    cells[c]
                )));
            }
            // A cell of the path is matched by itself.
            encloses_a_cell = encloses_a_cell
                || is_in_sight[b]
                    && (0..cells.len()).any(|c| !path.contains(&c) && is_enclosed(&c));
            let mut ways = Direction::ALL;
            ways.rotate_left((a + turn / 3) % 4);
            let onward = ways.into_iter().filter_map(|way| shape.index(cells[b].beside(way)));
            pending.extend(
                onward
                    .filter(|next| !path.contains(next))
                    .map(|next| [&path[..], &[next]].concat()),
            );
        }
    }
    could_fail(encloses_a_cell)
}

/// Whether a path, closed by the segment from its `last` cell, winds round a point.
fn encloses(path: impl Iterator<Item = Cell>, last: Cell, point: Cell) -> bool {
    let mut from = last;
    let mut winding = 0;
    for to in path {
        let side =
            ((to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x)).signum();
        let crossing = i32::from(to.y > point.y) - i32::from(from.y > point.y);
        winding += if crossing == side { crossing } else { 0 };
        from = to;
    }
    winding != 0
}
