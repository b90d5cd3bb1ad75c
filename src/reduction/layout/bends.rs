//! The angles at the gates and the bends of the wires, as a minimum-cost flow of right angles.
//!
//! Each gate gives four right angles to the faces around it, each face takes what a closed
//! rectilinear walk needs, and a bend moves one from a face to its neighbour. A first flow leaves
//! the angles free. Each gate then takes the nearest angles that a tile offers, and a second flow
//! finds the fewest bends for those.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Sketch;
use crate::deadline::Until;
use crate::engine::Network;
use crate::formula::{Circuit, Dart, Embedding};
use crate::geometry::Direction;
use crate::lists::Lists;
use crate::reduction::tile::{Catalogue, Slot, Tile};

/// A bend takes a gadget of its own. A turn inside a gate takes none, but needless ones make stairs.
const BEND_COST: i64 = 3;
const TURN_COST: i64 = 1;

/// For each dart around a gate, the right angles from it counter-clockwise to the next.
type Angles = Vec<u8>;

struct Plane {
    embedding: Embedding,
    faces: Lists<Dart>,
    /// The face on the left of each dart.
    face_of: Vec<usize>,
    outer: usize,
}

/// Which of a circuit's many sketches is wanted.
#[derive(Clone, Copy, Default)]
pub(super) struct Variant {
    /// The gate from which the search for an embedding starts.
    pub root: usize,
    /// The outer face is the longest but so many.
    pub outer_rank: usize,
    /// Breaks the ties between angles and between bends at random.
    pub seed: Option<u64>,
}

/// A sketch with the fewest bends. There is none if the deadline passes, or there are too few faces.
pub(super) fn minimize(
    circuit: &Circuit,
    catalogue: &Catalogue,
    Variant { root, outer_rank, seed }: Variant,
    deadline: Until,
) -> Option<Sketch> {
    let edges: Vec<_> = circuit.wires.iter().map(|wire| [wire.from.node, wire.to.node]).collect();
    let plane = Plane::new(Embedding::find_from(root, circuit.nodes.len(), &edges)?, outer_rank)?;
    let offers = |node: usize| {
        let darts = plane.embedding.around(node);
        let mut offers: Vec<Angles> = catalogue
            .tiles(Slot::of(&circuit.nodes[node]))
            .map(|tile| angles(circuit, darts, tile))
            .collect();
        offers.retain(|angles| angles.iter().sum::<u8>() == 4);
        offers.sort_unstable();
        offers.dedup();
        offers
    };
    let mut offers: Vec<Vec<Angles>> = (0..circuit.nodes.len()).map(offers).collect();
    let mut bend_costs = vec![BEND_COST; edges.len()];
    if let Some(mut rng) = seed.map(ChaCha8Rng::seed_from_u64) {
        offers.iter_mut().for_each(|own| own.shuffle(&mut rng));
        bend_costs.iter_mut().for_each(|cost| *cost = rng.random_range(1..=2 * BEND_COST));
    }
    let (wanted, _) = plane.solve(&offers, &bend_costs, deadline)?;
    plane.narrow(&mut offers, &wanted);
    let (angles, lefts) = plane.solve(&offers, &bend_costs, deadline)?;

    let mut sketch = Sketch::of_gates(circuit);
    let mut heading = vec![None; 2 * edges.len()];
    let mut pending = vec![(Dart::new(0, 0), Direction::East)];
    while let Some((dart, direction)) = pending.pop() {
        if heading[dart.index()].replace(direction).is_none() {
            let darts = plane.embedding.around(edges[dart.edge()][dart.end()]);
            let next = darts.iter().cycle().skip_while(|&&other| other != dart).nth(1)?;
            let lefts = if dart.end() == 0 { lefts[dart.edge()] } else { -lefts[dart.edge()] };
            pending.push((*next, direction.turned(angles[dart.index()])));
            pending.push((dart.twin(), direction.turned(lefts + 2)));
        }
    }
    for (edge, (&wire, lefts)) in circuit.wires.iter().zip(lefts).enumerate() {
        let heading = heading[Dart::new(edge, 0).index()]?;
        sketch.route(
            wire,
            heading,
            (1..=lefts.abs()).map(|bend| heading.turned(bend * lefts.signum())),
        );
    }
    Some(sketch)
}

fn angles(circuit: &Circuit, darts: &[Dart], tile: &Tile) -> Angles {
    let direction = |dart: &Dart| {
        let wire = circuit.wires[dart.edge()];
        tile.arms[[wire.from, wire.to][dart.end()].port].exit.direction
    };
    darts
        .iter()
        .zip(darts.iter().cycle().skip(1))
        .map(|(a, b)| direction(a).turns_to(direction(b)))
        .collect()
}

impl Plane {
    fn new(embedding: Embedding, outer_rank: usize) -> Option<Self> {
        let faces = embedding.faces();
        let mut by_length: Vec<usize> = (0..faces.len()).collect();
        by_length.sort_by_key(|&face| faces[face].len());
        let outer = *by_length.iter().nth_back(outer_rank)?;
        Some(Self { face_of: faces.face_of_each_dart(), embedding, faces, outer })
    }

    /// The angle after each dart, within the range of its offers, and each wire's left turns.
    fn solve(
        &self,
        offers: &[Vec<Angles>],
        bend_costs: &[i64],
        deadline: Until,
    ) -> Option<(Vec<i64>, Vec<i64>)> {
        let faces = self.faces.len();
        let mut network = Network::new(faces + offers.len());
        network.supply[..faces].fill(4);
        network.supply[self.outer] = -4;
        let mut corners = vec![None; self.face_of.len()];
        for (node, offers) in offers.iter().enumerate() {
            network.supply[faces + node] = 4;
            for (place, dart) in self.embedding.around(node).iter().enumerate() {
                let range = offers.iter().map(|angles| i64::from(angles[place]));
                let least = range.clone().min()?;
                let most = range.max()?;
                let face = self.face_of[dart.index()];
                network.supply[faces + node] -= least;
                network.supply[face] += least - 2;
                let mut widen =
                    |units: i64, cost| network.add_arc(faces + node, face, units.max(0), cost);
                let arcs = [widen(most.min(2) - least, 0), widen(most - least.max(2), TURN_COST)];
                corners[dart.index()] = Some((least, arcs));
            }
        }
        let both_ways = |(sides, &cost): (&[usize], &i64)| {
            let mut bend = |left, right| network.add_arc(left, right, i64::MAX / 2, cost);
            (bend(sides[0], sides[1]), bend(sides[1], sides[0]))
        };
        let bends: Vec<_> = self.face_of.chunks_exact(2).zip(bend_costs).map(both_ways).collect();
        network.balance(deadline).ok()?.then(|| {
            let angles = corners
                .iter()
                .flatten()
                .map(|&(least, [flat, reflex])| least + network.flow(flat) + network.flow(reflex));
            let lefts = bends.iter().map(|&(left, right)| network.flow(left) - network.flow(right));
            (angles.collect(), lefts.collect())
        })
    }

    /// Keeps one offer for each gate, so that the faces' angle sums stay near those of `wanted`.
    fn narrow(&self, offers: &mut [Vec<Angles>], wanted: &[i64]) {
        let mut excess = vec![0; self.faces.len()];
        for (node, offers) in offers.iter_mut().enumerate() {
            let changes = |angles: &Angles| -> Vec<(usize, i64)> {
                let corners = self.embedding.around(node).iter().zip(angles);
                corners
                    .map(|(dart, &angle)| {
                        (self.face_of[dart.index()], i64::from(angle) - wanted[dart.index()])
                    })
                    .collect()
            };
            let total = |angles: &Angles| {
                changes(angles)
                    .iter()
                    .map(|&(face, change)| i64::abs(excess[face] + change))
                    .sum::<i64>()
            };
            offers.sort_by_cached_key(total);
            offers.truncate(1);
            offers.iter().flat_map(changes).for_each(|(face, change)| excess[face] += change);
        }
    }
}
