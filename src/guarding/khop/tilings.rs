//! Perfect tilings of open areas, as hints for the exact solver.
//!
//! In the plane a guard sees a diamond of d = 2k² + 2k + 1 cells, and the guards with (k + 1)x ± ky ≡ c modulo d
//! see every cell exactly once. So an open area has 2d ways to be guarded without waste.
//!
//! # Runtime
//! Linear in the cells.
//!
//! # References
//! Golomb, Welch: Perfect Codes in the Lee Metric and the Packing of Polyominoes (1970).

use std::collections::BTreeMap;

use super::{Graph, Hops};
use crate::geometry::Cell;
use crate::lists::Lists;
use crate::partition::Partition;

/// An area counts as open if a tiling has about so many guards in it.
const FEWEST_GUARDS: usize = 8;

/// For each open area, the nodes of each of its tilings. `regions` lists what each node sees.
pub(super) fn of_open_areas(
    graph: &Graph,
    k: Hops,
    regions: &Lists<usize>,
    cell: impl Fn(usize) -> Cell,
) -> Vec<Lists<usize>> {
    let k = i128::from(k);
    let period = 2 * k * k + 2 * k + 1;
    let Ok(diamond) = usize::try_from(period) else { return Vec::new() };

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
    let open = areas.values().filter(|area| area.len() / FEWEST_GUARDS >= diamond);
    open.map(|area| Lists::grouped(2 * diamond, area.iter().flat_map(tilings_of))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Polyomino;

    #[test]
    fn each_tiling_sees_the_middle_of_a_square_exactly_once() {
        let square =
            Polyomino::new((0..30).flat_map(|x| (0..30).map(move |y| Cell { x, y }))).unwrap();
        let graph = Graph::of(&square);
        for (k, tilings) in [(1, 10), (2, 26), (3, 50)] {
            let mut walker = graph.walker();
            let mut regions = Lists::new();
            (0..graph.len()).for_each(|node| regions.push(walker.ball(node, k)));
            let areas = of_open_areas(&graph, k, &regions, |node| square.cells()[node]);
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
