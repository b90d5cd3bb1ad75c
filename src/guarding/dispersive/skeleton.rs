//! A tree-shaped polyomino as the tree of its cells that touch a vertex. Its size follows the number of
//! vertices, however long the corridors are.

use std::collections::BTreeMap;

use super::AlgorithmError;
use super::refusal::require_integers;
use crate::geometry::{Axis, Cell, Class, Classifier, OrthogonalPolygon, PolyominoError, Vertex};

/// A cell. Its sides are numbered east, north, west, south, and its corners from the south-east on.
#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    pub vertices: [Option<Vertex>; 4],
    /// The side towards the parent, and the number of cells in between.
    pub exit: Option<(usize, i64)>,
    below: [Option<usize>; 4],
}

pub(super) struct Skeleton {
    /// Parents first.
    pub nodes: Vec<Node>,
}

impl Node {
    /// Each child, with the side at which it hangs.
    pub fn children(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..4).filter_map(|side| Some((side, self.below[side]?)))
    }
}

impl Skeleton {
    pub fn new(polygon: &OrthogonalPolygon) -> Result<Self, AlgorithmError> {
        require_tree(polygon)?;
        let mut corners = BTreeMap::<Cell, [Option<Vertex>; 4]>::new();
        let mut points = Vec::new();
        for vertex in polygon.vertices() {
            let point = polygon.point(vertex);
            let at = Cell::at(&point).ok_or_else(|| {
                AlgorithmError::Unsuitable(PolyominoError::OffGrid(point).to_string())
            })?;
            let (dx, dy) = polygon.facing(vertex).signs();
            for (dx, dy) in [(dx, dy), (-dx, dy), (dx, -dy)]
                .into_iter()
                .take(if polygon.is_reflex(vertex) { 3 } else { 1 })
            {
                let corner = [[1, 0], [2, 3]][usize::from(dx > 0)][usize::from(dy > 0)];
                corners.entry(Cell { x: at.x + dx.min(0), y: at.y + dy.min(0) }).or_default()
                    [corner] = Some(vertex);
            }
            points.push(at);
        }
        let cells: Vec<Cell> = corners.keys().copied().collect();
        let corners: Vec<_> = corners.into_values().collect();
        let mut links = vec![[None; 4]; cells.len()];
        for axis in [Axis::X, Axis::Y] {
            link(&cells, &points, axis, &mut links);
        }
        let mut nodes = Vec::new();
        let mut order = vec![(0, None)];
        while let Some(&(cell, exit)) = order.get(nodes.len()) {
            let below = [0, 1, 2, 3].map(|side| {
                let (next, length) =
                    links[cell][side].filter(|_| exit.is_none_or(|(exit, _)| exit != side))?;
                order.push((next, Some(((side + 2) % 4, length))));
                Some(order.len() - 1)
            });
            nodes.push(Node { vertices: corners[cell], exit, below });
        }
        Ok(Self { nodes })
    }
}

fn require_tree(polygon: &OrthogonalPolygon) -> Result<(), AlgorithmError> {
    require_integers(polygon)?;
    let classifier = Classifier::of_orthogonal(polygon);
    if classifier.is(Class::Tree) {
        return Ok(());
    }
    let cause = if classifier.is(Class::Thin) {
        "a cycle of cells runs round a hole"
    } else {
        "it holds a 2 × 2 block"
    };
    Err(AlgorithmError::Unsuitable(format!("the polyomino is not tree-shaped: {cause}")))
}

/// Joins each cell to the next along an axis, unless a wall follows it.
fn link(cells: &[Cell], vertices: &[Cell], axis: Axis, links: &mut [[Option<(usize, i64)>; 4]]) {
    let side = usize::from(axis == Axis::Y);
    let place = |cell: &Cell| {
        if axis == Axis::X { (cell.x, cell.y) } else { (cell.y, cell.x) }
    };
    // The two ends of each wall across the axis follow each other.
    let mut ends: Vec<(i32, i32)> = vertices.iter().map(place).collect();
    ends.sort_unstable();
    let mut order: Vec<_> =
        cells.iter().map(place).zip(0..).map(|((along, line), at)| (line, along, at)).collect();
    order.sort_unstable();
    for (&(line, from, a), &(_, to, b)) in order.iter().zip(&order[1..]) {
        if ends.partition_point(|&end| end <= (from + 1, line)) % 2 == 0 {
            let length = i64::from(to) - i64::from(from) - 1;
            (links[a][side], links[b][side + 2]) = (Some((b, length)), Some((a, length)));
        }
    }
}
