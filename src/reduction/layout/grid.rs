//! Grid positions for a sketch.
//!
//! Extra edges cut every face into rectangles. Then any positions that give each edge its
//! direction are free of crossings, and longest paths give the smallest.

use super::Sketch;
use crate::geometry::{Axis, Direction};
use crate::lists::Lists;
use crate::partition::Partition;

/// The column and row of each site.
pub(super) fn draw(sketch: &Sketch) -> Option<Vec<[usize; 2]>> {
    let sites = sketch.sites.len();
    let mut mesh = Mesh(vec![[None; 4]; sites]);
    for wire in &sketch.wires {
        mesh.link(
            wire.from.node,
            sketch.sites[wire.from.node].directions[wire.from.port],
            wire.to.node,
        );
    }
    let mut is_done = vec![[false; 4]; sites];
    for (node, heading) in (0..sites).flat_map(|node| Direction::ALL.map(|heading| (node, heading)))
    {
        if is_done[node][heading as usize] || mesh.next(node, heading).is_none() {
            continue;
        }
        let mut face = mesh.face(node, heading)?;
        if face[face.len() - 1].rotation < 0 {
            mesh.frame(&face)?;
            face = mesh.face(node, heading)?;
        }
        for side in face.iter().filter(|side| side.from < sites) {
            is_done[side.from][side.heading as usize] = true;
        }
        mesh.cut_into_rectangles(&face)?;
    }
    let (columns, rows) = (mesh.levels(Direction::East), mesh.levels(Direction::North));
    Some((0..sites).map(|site| [columns[site], rows[site]]).collect())
}

/// Each node's neighbour in each direction.
struct Mesh(Vec<[Option<usize>; 4]>);

/// An edge on the way around a face, after this many left turns.
#[derive(Clone, Copy)]
struct Side {
    from: usize,
    heading: Direction,
    rotation: i64,
}

impl Mesh {
    fn next(&self, node: usize, heading: Direction) -> Option<usize> {
        self.0[node][heading as usize]
    }

    fn link(&mut self, from: usize, heading: Direction, to: usize) {
        self.0[from][heading as usize] = Some(to);
        self.0[to][heading.opposite() as usize] = Some(from);
    }

    fn add_node(&mut self) -> usize {
        self.0.push([None; 4]);
        self.0.len() - 1
    }

    /// Puts a new node on an edge.
    fn split(&mut self, from: usize, heading: Direction) -> Option<usize> {
        let to = self.next(from, heading)?;
        let middle = self.add_node();
        self.link(from, heading, middle);
        self.link(middle, heading, to);
        Some(middle)
    }

    /// The walk around the face on the left of an edge, ending with that edge again. Its last
    /// rotation is 4 for an inner face and -4 for the outer one.
    fn face(&self, from: usize, heading: Direction) -> Option<Vec<Side>> {
        let mut side = Side { from, heading, rotation: 0 };
        let mut sides = vec![side];
        while sides.len() == 1 || (side.from, side.heading) != (from, heading) {
            let from = self.next(side.from, side.heading)?;
            let turn = [1, 0, -1]
                .into_iter()
                .find(|&turn| self.next(from, side.heading.turned(turn)).is_some())?;
            side =
                Side { from, heading: side.heading.turned(turn), rotation: side.rotation + turn };
            sides.push(side);
        }
        Some(sides)
    }

    /// Makes the outer face an inner one, by a frame that is tied to one of its reflex corners.
    fn frame(&mut self, outer: &[Side]) -> Option<()> {
        let reflex = outer.windows(2).find(|pair| pair[1].rotation < pair[0].rotation)?;
        let heading = reflex[0].heading;
        let corners = [(); 4].map(|()| self.add_node());
        for (side, turns) in (0..4).zip(1..) {
            self.link(corners[side], heading.turned(turns), corners[(side + 1) % 4]);
        }
        let tie = self.split(corners[0], heading.turned(1))?;
        self.link(reflex[1].from, heading, tie);
        Some(())
    }

    /// Extends the edge into each reflex corner up to the first later edge that has turned left
    /// of it. Starting at the greatest rotation, every corner finds that edge within one round.
    fn cut_into_rectangles(&mut self, face: &[Side]) -> Option<()> {
        let start = (0..face.len() - 1).rev().max_by_key(|&at| face[at].rotation)?;
        let again =
            face[1..=start].iter().map(|side| Side { rotation: side.rotation + 4, ..*side });
        let mut previous = face[start];
        let mut waiting = Vec::<Side>::new();
        for side in face[start + 1..].iter().copied().chain(again) {
            if side.rotation < previous.rotation {
                waiting.push(Side { from: side.from, ..previous });
            }
            let mut from = side.from;
            while let Some(corner) = waiting.pop_if(|corner| corner.rotation < side.rotation) {
                from = self.split(from, side.heading)?;
                self.link(corner.from, corner.heading, from);
            }
            previous = side;
        }
        Some(())
    }

    /// The least coordinates at which every edge towards `forward` has a positive length.
    fn levels(&self, forward: Direction) -> Vec<usize> {
        let edges = |heading| {
            (0..self.0.len()).filter_map(move |node| Some((node, self.next(node, heading)?)))
        };
        let mut lines = Partition::new(self.0.len());
        for (a, b) in
            edges(if forward.axis() == Axis::X { Direction::North } else { Direction::East })
        {
            lines.merge(a, b);
        }
        let (count, line) = lines.classes();
        let later = Lists::grouped(count, edges(forward).map(|(a, b)| (line[a], line[b])));
        let mut earlier = vec![0_usize; count];
        later.iter().flatten().for_each(|&line| earlier[line] += 1);
        let mut ready: Vec<usize> = (0..count).filter(|&line| earlier[line] == 0).collect();
        let mut level = vec![0; count];
        while let Some(done) = ready.pop() {
            for &next in &later[done] {
                level[next] = level[next].max(level[done] + 1);
                earlier[next] -= 1;
                ready.extend((earlier[next] == 0).then_some(next));
            }
        }
        line.iter().map(|&line| level[line]).collect()
    }
}
