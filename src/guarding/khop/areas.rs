//! The perfect tilings of open areas and the strips along their sides, as hints for the exact solver.
//!
//! In the plane a guard sees a diamond of d = 2k² + 2k + 1 cells, and the guards with (k + 1)x ± ky ≡ c modulo d
//! see every cell exactly once. So an open area has 2d ways to be guarded without waste. Its walls fit none of
//! them, and what that costs is found in the strips.
//!
//! # Runtime
//! Linear in the cells, and the sorting of each strip.
//!
//! # References
//! Golomb, Welch: Perfect Codes in the Lee Metric and the Packing of Polyominoes (1970).

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::{Graph, Hops};
use crate::engine::Hints;
use crate::geometry::Cell;
use crate::lists::Lists;
use crate::partition::Partition;

/// An area counts as open if a tiling has about so many guards in it.
const FEWEST_GUARDS: usize = 8;

/// How far the strips reach into an area: in the first attempt, and in the second.
const STRIP_DEPTHS: [i64; 2] = [11, 13];

/// How far a strip reaches beyond a wall, into the corridors that leave the area.
const STRIP_MARGIN: i64 = 2;

/// The hints for all open areas. `regions` lists what each node sees.
pub(super) fn hints(
    graph: &Graph,
    k: Hops,
    regions: &Lists<usize>,
    cell: impl Fn(usize) -> Cell,
) -> Hints {
    let hops = k;
    let k = i128::from(hops);
    let period = 2 * k * k + 2 * k + 1;
    let Ok(diamond) = usize::try_from(period) else { return Hints::default() };

    // An area is a component of the cells that see a whole diamond.
    let is_deep = |&node: &usize| regions[node].len() == diamond;
    let mut components = Partition::new(graph.len());
    for node in (0..graph.len()).filter(is_deep) {
        for next in graph.neighbours[node].iter().copied().filter(is_deep) {
            components.merge(node, next);
        }
    }
    let mut areas = BTreeMap::<usize, Vec<usize>>::new();
    for node in (0..graph.len()).filter(is_deep) {
        areas.entry(components.find(node)).or_default().push(node);
    }

    let tilings_of = |&node: &usize| {
        let Cell { x, y } = cell(node);
        [(0, k), (diamond, -k)].map(|(first, slope)| {
            let phase = ((k + 1) * i128::from(x) + slope * i128::from(y)).rem_euclid(period);
            (first + usize::try_from(phase).unwrap_or(0), node)
        })
    };
    let open: Vec<&Vec<usize>> =
        areas.values().filter(|area| area.len() / FEWEST_GUARDS >= diamond).collect();
    let tilings =
        |area: &&Vec<usize>| Lists::grouped(2 * diamond, area.iter().flat_map(tilings_of));
    let place = |node| {
        let Cell { x, y } = cell(node);
        [x, y].map(i64::from)
    };
    let sides: Vec<Side> = open.iter().flat_map(|area| sides(graph, hops, area, &place)).collect();
    let strips = |&depth: &i64| {
        let within = move |&(node, inwards): &(usize, i64)| (inwards < depth).then_some(node);
        sides.iter().map(|side| side.iter().filter_map(within)).collect()
    };
    Hints {
        tilings: open.iter().map(tilings).collect(),
        strips: STRIP_DEPTHS.iter().map(strips).collect(),
    }
}

/// The nodes near one side of an area, in their order along it, each with how far inwards it lies.
type Side = Vec<(usize, i64)>;

/// The sides of an area's bounding box, as deep as the deepest strip. The longer ones come first.
fn sides(graph: &Graph, k: Hops, area: &[usize], place: &impl Fn(usize) -> [i64; 2]) -> Vec<Side> {
    let [low, high] = [i64::min, i64::max].map(|extreme| {
        [0, 1].map(|axis| area.iter().map(|&node| place(node)[axis]).reduce(extreme).unwrap_or(0))
    });
    // The area's own cells end k before its walls, and a cell there has viewers k further out.
    let mut near: FxHashSet<usize> = area.iter().copied().collect();
    let mut front = area.to_vec();
    for _ in 0..2 * i64::from(k) + STRIP_MARGIN {
        let next = front.iter().flat_map(|&node| &graph.neighbours[node]);
        front = next.copied().filter(|&node| near.insert(node)).collect();
    }
    let narrow = usize::from(high[0] - low[0] > high[1] - low[1]);
    let mut sides = Vec::new();
    for across in [narrow, 1 - narrow] {
        for (edge, sign) in [(low[across], 1), (high[across], -1)] {
            let measured = near.iter().map(|&node| (node, (place(node)[across] - edge) * sign));
            let mut side: Side = measured
                .filter(|(_, inwards)| STRIP_DEPTHS.iter().any(|depth| inwards < depth))
                .collect();
            side.sort_unstable_by_key(|&(node, _)| (place(node)[1 - across], place(node)[across]));
            sides.push(side);
        }
    }
    sides
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Polyomino;

    #[test]
    fn the_strips_run_along_the_walls_and_the_long_ones_come_first() {
        let room =
            Polyomino::new((0..30).flat_map(|x| (0..40).map(move |y| Cell { x, y }))).unwrap();
        let graph = Graph::of(&room);
        let mut walker = graph.walker();
        let mut regions = Lists::new();
        (0..graph.len()).for_each(|node| regions.push(walker.ball(node, 1)));
        let strips = &hints(&graph, 1, &regions, |node| room.cells()[node]).strips[0];
        assert_eq!(strips.iter().map(<[usize]>::len).collect::<Vec<_>>(), [480, 480, 360, 360]);
        let west = (0..40).flat_map(|y| (0..12).map(move |x| Cell { x, y }));
        assert!(strips[0].iter().map(|&node| room.cells()[node]).eq(west));
    }

    #[test]
    fn each_tiling_sees_the_middle_of_a_square_exactly_once() {
        let square =
            Polyomino::new((0..30).flat_map(|x| (0..30).map(move |y| Cell { x, y }))).unwrap();
        let graph = Graph::of(&square);
        for (k, tilings) in [(1, 10), (2, 26), (3, 50)] {
            let mut walker = graph.walker();
            let mut regions = Lists::new();
            (0..graph.len()).for_each(|node| regions.push(walker.ball(node, k)));
            let areas = hints(&graph, k, &regions, |node| square.cells()[node]).tilings;
            assert_eq!(areas.iter().map(Lists::len).collect::<Vec<_>>(), [tilings]);
            for tiling in areas[0].iter() {
                let mut viewers = vec![0; graph.len()];
                tiling
                    .iter()
                    .flat_map(|&guard| &regions[guard])
                    .for_each(|&node| viewers[node] += 1);
                let is_in_middle =
                    |cell: &Cell| [cell.x, cell.y].iter().all(|it| (6..24).contains(it));
                let mut middle =
                    square.cells().iter().zip(viewers).filter(|(cell, _)| is_in_middle(cell));
                assert!(middle.all(|(_, viewers)| viewers == 1));
            }
        }
    }
}
