//! The 4-approximation for simple 2-thin polyominoes.
//!
//! The *skeleton* is a tree with a node for each 2 × 2 block and for each cell that is in none. Every
//! path out of a subtree passes through its root's cells. From the leaves up, all cells of a node
//! become guards when some unseen cell below is more than k from every cell of the parent. That cell
//! is the witness: its region lies in the subtree, and the guards see whatever could share it.
//!
//! The paper tracks one distance for each cell of a node. Here each unseen cell that matters keeps its
//! distances to all of them, so it is known exactly which are seen. A node's cells are at most 2 apart,
//! so only a constant number matter. The paper's artificial nodes are not needed then.
//!
//! # References
//! Filtser, Krohn, Nilsson, Rieck, Schmidt: Guarding Polyominoes under k-Hop Visibility, section 5.

use super::{Answer, Graph, Hops, KhopError};
use crate::geometry::{Cell, Polyomino};
use crate::partition::Partition;

/// The four cells of a block, or one cell four times.
type Node = [usize; 4];

/// A number of steps for each cell of a node.
type Steps = [i64; 4];

#[derive(Clone, Copy)]
struct Unseen {
    cell: usize,
    distances: Steps,
}

/// At most four times the fewest guards, with a witness for every four guards or fewer.
///
/// # Errors
/// If the polyomino has a hole or a 3 × 3 block.
///
/// # Runtime
/// Linear, whatever k.
pub fn approximate_thin(polyomino: &Polyomino, k: Hops) -> Result<Answer, KhopError> {
    let cells = polyomino.cells();
    let k_steps = i64::from(k);
    let (nodes, skeleton) = skeleton(polyomino)?;
    // Between neighbouring nodes, some shortest path is monotone.
    let distance = |a: usize, b: usize| {
        i64::from(cells[a].x.abs_diff(cells[b].x) + cells[a].y.abs_diff(cells[b].y))
    };
    let carried = |steps: Steps, from: Node, to: Node| {
        to.map(|cell| {
            (0..4).map(|at| steps[at] + distance(from[at], cell)).fold(i64::MAX, i64::min)
        })
    };
    let mut below = vec![Vec::<Unseen>::new(); nodes.len()];
    let mut to_guard = vec![[i64::MAX / 2; 4]; nodes.len()];
    let mut is_guard = vec![false; cells.len()];
    let mut witnesses = Vec::new();
    for visit in skeleton.spanning_tree().iter().rev() {
        let node = nodes[visit.node];
        let parent = nodes[visit.parent];
        let mut unseen = std::mem::take(&mut below[visit.node]);
        unseen.extend(
            node.map(|cell| Unseen { cell, distances: node.map(|other| distance(cell, other)) }),
        );
        unseen.retain(|each| {
            (0..4).all(|at| each.distances[at] + to_guard[visit.node][at] > k_steps)
        });
        unseen.iter_mut().for_each(|each| each.distances = carried(each.distances, node, parent));
        let is_stranded = |each: &&Unseen| {
            visit.node == visit.parent || each.distances.iter().all(|&steps| steps > k_steps)
        };
        if let Some(witness) = unseen.iter().find(is_stranded) {
            witnesses.push(witness.cell);
            node.iter().for_each(|&cell| is_guard[cell] = true);
            to_guard[visit.node] = [0; 4];
        } else {
            unseen.into_iter().for_each(|each| keep_farthest(&mut below[visit.parent], each));
        }
        let reach = carried(to_guard[visit.node], node, parent);
        to_guard[visit.parent] = [0, 1, 2, 3].map(|at| to_guard[visit.parent][at].min(reach[at]));
    }
    let guards: Vec<usize> = (0..cells.len()).filter(|&cell| is_guard[cell]).collect();
    Answer::checked(polyomino, k, &guards, &witnesses, 0)
}

/// Adds an unseen cell, unless another is at least as far from every cell of the node.
fn keep_farthest(list: &mut Vec<Unseen>, new: Unseen) {
    let is_within = |a: &Unseen, b: &Unseen| (0..4).all(|at| a.distances[at] <= b.distances[at]);
    if !list.iter().any(|old| is_within(&new, old)) {
        list.retain(|old| !is_within(old, &new));
        list.push(new);
    }
}

fn skeleton(polyomino: &Polyomino) -> Result<(Vec<Node>, Graph), KhopError> {
    let cells = polyomino.cells();
    let mut north = vec![None; cells.len()];
    let mut east = vec![None; cells.len()];
    for (a, b) in polyomino.joints() {
        (if cells[a].x == cells[b].x { &mut north } else { &mut east })[a] = Some(b);
    }
    let block_at = |cell: usize| Some([cell, north[cell]?, east[cell]?, north[east[cell]?]?]);
    let mut nodes: Vec<Node> = (0..cells.len()).filter_map(block_at).collect();
    let refuse = |cause: String| Err(KhopError::Unsuitable(cause));
    if let Some(block) =
        nodes.iter().find(|block| block.iter().all(|&cell| block_at(cell).is_some()))
    {
        return refuse(format!(
            "the polyomino is not 2-thin: it has a 3 × 3 block at {}",
            cells[block[0]]
        ));
    } else if polyomino.joints().count() + 1 > cells.len() + nodes.len() {
        return refuse(
            "the polyomino is not simple: a cycle of cells runs round a hole".to_owned(),
        );
    }
    // Blocks that share two cells are joined first, then those that share one, then neighbours.
    let mut home = vec![None::<usize>; cells.len()];
    let mut links = [Vec::new(), Vec::new()];
    let corner = |nodes: &[Node], node: usize| -> Cell { cells[nodes[node][0]] };
    let mut earlier = vec![[None::<usize>; 3]; cells.len()];
    for (index, block) in nodes.iter().enumerate() {
        for &cell in block {
            for &other in earlier[cell].iter().flatten() {
                let (a, b) = (corner(&nodes, index), corner(&nodes, other));
                links[usize::from(a.x != b.x && a.y != b.y)].push((index, other));
            }
            earlier[cell] = [Some(index), earlier[cell][0], earlier[cell][1]];
            home[cell] = Some(index);
        }
    }
    let node_of = |(cell, home): (usize, Option<usize>)| {
        home.unwrap_or_else(|| {
            nodes.push([cell; 4]);
            nodes.len() - 1
        })
    };
    let home: Vec<usize> = home.into_iter().enumerate().map(node_of).collect();
    let mut parts = Partition::new(nodes.len());
    let neighbours = polyomino.joints().map(|(a, b)| (home[a], home[b]));
    let edges: Vec<_> =
        links.concat().into_iter().chain(neighbours).filter(|&(a, b)| parts.merge(a, b)).collect();
    let graph = Graph::new(nodes.len(), edges.into_iter());
    Ok((nodes, graph))
}
