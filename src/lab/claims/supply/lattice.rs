//! Offices that are as crowded as offices can be. The algorithms' special cases arise only in these.

use rand::RngExt;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::geometry::{Number, Point, Polygon, Rect};
use crate::partition::Partition;

/// For each axis, the least and the greatest coordinate.
type Block = [[i32; 2]; 2];

fn glued(blocks: impl Iterator<Item = Block>, denominator: i32) -> Option<Polygon> {
    let unit = Number::ONE.checked_div(&denominator.into())?;
    Polygon::glued(blocks.map(|[x, y]| {
        Rect::spanning(&Point::new(x[0], y[0]).scaled(&unit), &Point::new(x[1], y[1]).scaled(&unit))
    }))
    .ok()
}

pub(super) fn stacks() -> impl Iterator<Item = Polygon> {
    let stack = |bits: i32| {
        let cells = (0..12)
            .filter(|at| bits >> at & 1 == 1)
            .map(|at| [[1 + at % 6, 2 + at % 6], [1 + at / 6 * 2, 2 + at / 6 * 2]]);
        glued([0, 2, 4].map(|y| [[0, 8], [y, y + 1]]).into_iter().chain(cells), 1)
    };
    (0..1 << 12).filter_map(stack)
}

/// Rows of rooms, with corridors wherever they fit. `unit` steps make the least distance of two vertices.
pub(super) fn dense_office(
    unit: i32,
    is_independent: bool,
    rng: &mut ChaCha8Rng,
) -> Option<Polygon> {
    let width = rng.random_range(5..=24) * unit;
    let tallest = rng.random_range(1..=7) * unit;
    let widest = rng.random_range(1..=2) * unit;
    let mut rooms = Vec::<Block>::new();
    let mut y = 0;
    for _ in 0..rng.random_range(2..=5) {
        let top = y + rng.random_range(unit..=tallest);
        let mut x = 0;
        while x + 3 * unit <= width {
            let right = width.min(x + rng.random_range(3 * unit..=width));
            rooms.push([[x, right], [y, top]]);
            x = right + rng.random_range(unit..=widest);
        }
        y = top + rng.random_range(unit..=widest);
    }
    // Each place for a corridor: its rooms, the axis along their walls, and its start on that.
    let mut places = Vec::new();
    for (a, b, axis) in
        (0..rooms.len()).flat_map(|b| (0..b).flat_map(move |a| [(a, b, 0), (a, b, 1)]))
    {
        if (unit..=widest).contains(&(rooms[b][1 - axis][0] - rooms[a][1 - axis][1])) {
            let (low, high) = (
                rooms[a][axis][0].max(rooms[b][axis][0]),
                rooms[a][axis][1].min(rooms[b][axis][1]),
            );
            places.extend(
                (low + unit..=high - 2 * unit).map(|start| ([a, b], axis, start, high - unit)),
            );
        }
    }
    places.shuffle(rng);
    let mut joined = Partition::new(rooms.len());
    let has_holes = !is_independent || rng.random_ratio(1, 4);
    let mut corridors = Vec::<([usize; 2], usize, Block)>::new();
    for ([a, b], axis, start, most) in places {
        let mut block = [[rooms[a][1 - axis][1], rooms[b][1 - axis][0]]; 2];
        block[axis] = [start, most.min(start + rng.random_range(unit..=widest))];
        let is_clear = |(ends, along, other): &([usize; 2], usize, Block)| {
            let gap = (other[axis][0] - block[axis][1]).max(block[axis][0] - other[axis][1]);
            *along != axis
                || gap
                    >= if ends[0] == a || ends[1] == b {
                        unit
                    } else if is_independent && (ends[0] == b || ends[1] == a) {
                        1
                    } else {
                        i32::MIN
                    }
        };
        if corridors.iter().all(is_clear) && (joined.merge(a, b) || has_holes) {
            corridors.push(([a, b], axis, block));
        }
    }
    glued(rooms.into_iter().chain(corridors.into_iter().map(|(.., block)| block)), unit)
}
