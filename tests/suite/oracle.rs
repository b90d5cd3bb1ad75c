//! Dispersive guarding by brute force, on a grid whose columns and rows may have any widths.

use std::collections::BTreeSet;

use rand::RngExt;
use rand::seq::IteratorRandom;

pub type Square = (usize, usize);

pub const FAR: i64 = i64::MAX / 4;

pub struct Board {
    pub cells: BTreeSet<Square>,
    /// The coordinate of each grid line.
    pub xs: Vec<i64>,
    pub ys: Vec<i64>,
}

/// A corner of a cell: the cell, and the grid point.
pub type Corner = (Square, Square);

fn beside((x, y): Square) -> [Square; 4] {
    [(x + 1, y), (x, y + 1), (x.wrapping_sub(1), y), (x, y.wrapping_sub(1))]
}

impl Board {
    /// Connected cells in a square, with lines from 1 to `widest` apart.
    pub fn random(rng: &mut impl RngExt, side: usize, widest: i64) -> Self {
        let mut cells = BTreeSet::from([(rng.random_range(0..side), rng.random_range(0..side))]);
        let crowding = rng.random_range(1..=3);
        for _ in 0..rng.random_range(0..8 * side * side) {
            let (x, y) = beside(*cells.iter().choose(rng).unwrap())[rng.random_range(0..4)];
            let neighbours = || beside((x, y)).iter().filter(|cell| cells.contains(cell)).count();
            if x < side && y < side && (neighbours() <= crowding || rng.random_ratio(1, 12)) {
                cells.insert((x, y));
            }
        }
        let [xs, ys] = [(); 2].map(|()| {
            let widths = (0..=side).map(|_| rng.random_range(1..=widest));
            widths.scan(-5, |line, width| Some(*line).inspect(|_| *line += width)).collect()
        });
        Self { cells, xs, ys }
    }

    pub fn corners(&self) -> Vec<Corner> {
        let of = |&(x, y): &Square| {
            [(x, y), (x + 1, y), (x, y + 1), (x + 1, y + 1)].map(|point| ((x, y), point))
        };
        self.cells.iter().flat_map(of).collect()
    }

    /// Each vertex once, as the corner of the cell that lies in the middle of its angle.
    pub fn vertices(&self) -> Vec<Corner> {
        let is_vertex = |&((x, y), (px, py)): &Corner| {
            let (other_x, other_y) = ((2 * px).wrapping_sub(x + 1), (2 * py).wrapping_sub(y + 1));
            let [a, b, opposite] = [(other_x, y), (x, other_y), (other_x, other_y)]
                .map(|cell| self.cells.contains(&cell));
            a == b && !(a && opposite)
        };
        self.corners().into_iter().filter(is_vertex).collect()
    }

    pub fn sees(&self, (own, (px, py)): Corner, (x, y): Square) -> bool {
        let inside = || {
            (px.min(x)..px.max(x + 1)).flat_map(|i| (py.min(y)..py.max(y + 1)).map(move |j| (i, j)))
        };
        // The rectangle must start in the vertex's own angle, not in that of its twin.
        let is_own = |cell: Square| cell == own || beside(own).contains(&cell);
        inside().all(|cell| self.cells.contains(&cell)) && inside().any(is_own)
    }

    /// The distances between the vertices, by Floyd and Warshall on all corners.
    pub fn distances(&self) -> Vec<Vec<i64>> {
        let corners = self.corners();
        let step = |&(a, p): &Corner, &(b, q): &Corner| {
            let length = (self.xs[p.0] - self.xs[q.0]).abs() + (self.ys[p.1] - self.ys[q.1]).abs();
            if a == b || beside(a).contains(&b) { length } else { FAR }
        };
        let mut table: Vec<Vec<i64>> =
            corners.iter().map(|a| corners.iter().map(|b| step(a, b)).collect()).collect();
        for via in 0..table.len() {
            let onward = table[via].clone();
            for row in &mut table {
                let so_far = row[via];
                row.iter_mut()
                    .zip(&onward)
                    .for_each(|(best, rest)| *best = (so_far + rest).min(*best));
            }
        }
        let places: Vec<usize> = self
            .vertices()
            .iter()
            .map(|vertex| corners.iter().position(|c| c == vertex).unwrap())
            .collect();
        places.iter().map(|&a| places.iter().map(|&b| table[a][b]).collect()).collect()
    }

    /// For each cell, the vertices that see it.
    fn needs(&self) -> Vec<Vec<usize>> {
        let vertices = self.vertices();
        let viewers = |&cell: &Square| {
            (0..vertices.len()).filter(|&v| self.sees(vertices[v], cell)).collect()
        };
        self.cells.iter().map(viewers).collect()
    }

    /// The fewest guards with a dispersion, if any have it.
    pub fn fewest(&self, at_least: i64) -> Option<usize> {
        let (needs, distances) = (self.needs(), self.distances());
        can_cover(&needs, &distances, at_least, usize::MAX).then(|| {
            (1..=needs.len()).find(|&most| can_cover(&needs, &distances, at_least, most))
        })?
    }

    /// The largest dispersion; `FAR` for one guard.
    pub fn optimum(&self) -> i64 {
        let (needs, distances) = (self.needs(), self.distances());
        let candidates: BTreeSet<i64> = distances.iter().flatten().copied().chain([FAR]).collect();
        candidates
            .into_iter()
            .take_while(|&at_least| can_cover(&needs, &distances, at_least, usize::MAX))
            .last()
            .unwrap()
    }
}

/// Tries each guard for the cell that has the fewest left.
fn can_cover(needs: &[Vec<usize>], distances: &[Vec<i64>], at_least: i64, most: usize) -> bool {
    let Some(scarcest) = needs.iter().min_by_key(|need| need.len()) else { return true };
    most > 0
        && scarcest.iter().enumerate().any(|(tried, &guard)| {
            let is_left = |other: &usize| {
                distances[guard][*other] >= at_least && !scarcest[..tried].contains(other)
            };
            let open = needs.iter().filter(|need| !need.contains(&guard));
            can_cover(
                &open
                    .map(|need| need.iter().copied().filter(is_left).collect())
                    .collect::<Vec<_>>(),
                distances,
                at_least,
                most - 1,
            )
        })
}
