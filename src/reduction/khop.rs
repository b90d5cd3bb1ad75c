//! An assembly for k-hop guarding: corridors whose lengths are fitted by detours, the budget, and the
//! check that the polyomino is exactly its gadgets and those corridors.
//!
//! A corridor of t(2k + 1) cells costs t guards, and then passes on the reach that arrives. A detour
//! adds two cells, so at most 2k of them fit any length. If the polyomino has just the cells and the
//! joints of its pieces, nothing overlaps or touches, and the budget leaves no guard to spare.

use super::assembly::{Assembly, AssemblyFault, Corridor};
use crate::formula::Terminal;
use crate::geometry::{Cell, Direction, Number, OrthogonalPolygon, Polyomino};
use crate::guarding::Guards;
use crate::guarding::khop::{Graph, Hops};

#[derive(Debug, Clone)]
pub(super) struct Wiring {
    k: Hops,
    polyomino: Polyomino,
    /// For each corridor, its cells from its variable's side on.
    paths: Vec<Vec<Cell>>,
    pub budget: usize,
}

/// The free length that a corridor needs for its detours: four cells each, and one to begin.
pub(super) fn detour_room(k: Hops) -> Number {
    (8 * i64::from(k) + 1).into()
}

impl Wiring {
    pub fn build(assembly: &Assembly, k: Hops) -> Result<(OrthogonalPolygon, Self), AssemblyFault> {
        let period = 2 * k as usize + 1;
        let (mut cells, mut paths, mut joints, mut budget) = (Vec::new(), Vec::new(), 0, 0);
        for piece in &assembly.pieces {
            let body = Polyomino::new(piece.shape.cells()).map_err(AssemblyFault::outline)?;
            joints += body.joints().count();
            budget += piece.gadget.promises.tariff().map_or(0, |tariff| tariff.cost);
            cells.extend(body.cells());
        }
        for (corridor, length) in assembly.corridors.iter().zip(assembly.lengths(&Number::ONE)?) {
            let path = path(assembly, corridor, &length, period)
                .ok_or_else(|| assembly.joint(corridor.wire.from))?;
            (joints, budget) = (joints + path.len() + 1, budget + path.len() / period);
            cells.extend(&path);
            paths.push(path);
        }
        let count = cells.len();
        let polyomino = Polyomino::new(cells).map_err(AssemblyFault::outline)?;
        if (polyomino.cells().len(), polyomino.joints().count()) != (count, joints) {
            return Err(AssemblyFault::outline("some of them overlap or touch"));
        }
        let polygon =
            OrthogonalPolygon::new(polyomino.to_polygon()).map_err(AssemblyFault::outline)?;
        Ok((polygon, Self { k, polyomino, paths, budget }))
    }

    /// The guards of one row of a table for each piece, and those of the corridors, which stand one
    /// cell further on where the literal is true.
    pub fn guards(
        &self,
        assembly: &Assembly,
        rows: &[&Guards],
        is_true: impl Fn(&Corridor) -> bool,
    ) -> Guards {
        let placed = assembly.pieces.iter().zip(rows).flat_map(|(piece, row)| {
            row.cells().iter().filter_map(|cell| {
                Cell::at(cell.square().map(|point| piece.placement.point(point)).low())
            })
        });
        let k = self.k as usize;
        let along = assembly.corridors.iter().zip(&self.paths).flat_map(|(corridor, path)| {
            path.iter().skip(k + usize::from(is_true(corridor))).step_by(2 * k + 1).copied()
        });
        Guards::Cells(placed.chain(along).collect())
    }

    /// The ports at the starts of corridors through which reach flows out.
    pub fn sending(&self, assembly: &Assembly, guards: &[Cell]) -> Vec<Terminal> {
        let guards: Vec<usize> =
            guards.iter().filter_map(|&cell| self.polyomino.index(cell)).collect();
        let nearest = Graph::of(&self.polyomino).nearest(&guards);
        let steps = |cell: Cell| self.polyomino.index(cell).map(|at| nearest[at].0);
        let starts = assembly.corridors.iter().map(|corridor| corridor.wire.from).zip(&self.paths);
        let sends = |(start, path): &(Terminal, &Vec<Cell>)| {
            steps(path[0].beside(assembly.port(*start).direction.opposite())) < steps(path[0])
        };
        starts.filter(sends).map(|(start, _)| start).collect()
    }
}

/// The cells of a corridor, unless its detours do not fit in.
fn path(
    assembly: &Assembly,
    corridor: &Corridor,
    length: &Number,
    period: usize,
) -> Option<Vec<Cell>> {
    let [length, start] =
        [length, &corridor.free_from].map(|value| usize::try_from(value.to_i64()?).ok());
    let (port, length, start) = (assembly.port(corridor.wire.from), length?, start? + 1);
    let detours = (0..period).find(|detours| (length + 2 * detours) % period == 0)?;
    let side = [Direction::North, Direction::East][port.direction.axis() as usize];
    let cells = port.cells().take(length).enumerate().flat_map(|(at, cell)| {
        let phase =
            at.checked_sub(start).filter(|&past| past < 4 * detours).map_or(3, |past| past % 4);
        let (own, aside) = (Some(cell), Some(cell.beside(side)));
        [[own, aside], [aside, None], [aside, own], [own, None]][phase].into_iter().flatten()
    });
    (detours == 0 || start + 4 * detours <= length).then(|| cells.collect())
}
