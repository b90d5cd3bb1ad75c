//! An assembly for k-hop guarding: corridors whose lengths are fitted by detours, the budget, and the
//! check that the polyomino is exactly its gadgets and those corridors.
//!
//! A corridor of t(2k + 1) cells costs t guards, and then passes on the reach that arrives; t may be 0. A detour
//! adds two cells, so at most 2k of them fit any length. What a guard sees depends on the dual graph
//! alone. So if the polyomino has just the cells and the joints of its pieces, its model is theirs,
//! tied by the reaches at the ports, and the budget leaves no guard to spare.
//!
//! The cells are never listed: the area counts them, and the perimeter the sides without a joint.

use std::collections::BTreeSet;

use super::assembly::{Assembly, Corridor, Piece};
use super::fault::AssemblyFault;
use super::tile::Units;
use crate::deadline::Until;
use crate::formula::Terminal;
use crate::geometry::{Cell, Direction, Number, Polygon, Polyomino, Rect};
use crate::guarding::khop::{Graph, Hops};
use crate::limits::Limit;

/// The cells from the start of one detour to the start of the next, along the corridor.
const DETOUR_PITCH: usize = 4;

/// The corners that a detour adds to the polygon.
const DETOUR_VERTICES: usize = 8;

#[derive(Debug, Clone)]
pub(super) struct Wiring {
    k: Hops,
    /// One for each corridor.
    routes: Vec<Route>,
    /// The guards of all corridors.
    pub cost: usize,
}

/// The way of a corridor from its variable's side on. A detour leaves out one cell of the straight
/// line, and goes round it through three cells beside the line.
#[derive(Debug, Clone)]
struct Route {
    first: Cell,
    direction: Direction,
    /// From port to port, in a straight line.
    length: usize,
    /// How far along the line the first detour turns off.
    detours_from: usize,
    detours: usize,
}

impl Wiring {
    pub fn build(
        assembly: &Assembly,
        k: Hops,
        deadline: Until,
    ) -> Result<(Polygon, Self), AssemblyFault> {
        let period = 2 * k as usize + 1;
        let corridors = assembly.corridors.iter().zip(assembly.lengths(&Number::ZERO)?);
        let route = |(corridor, length): (&Corridor, Number)| {
            Route::new(assembly, corridor, &length, period)
        };
        let routes: Vec<Route> = corridors.map(route).collect::<Result<_, _>>()?;
        let detours: usize = routes.iter().map(|route| route.detours).sum();
        let vertices = assembly.vertex_count().saturating_add(DETOUR_VERTICES * detours);
        Limit::Size.admit_estimate("the polygon", vertices)?;

        let bodies = assembly.pieces.iter().flat_map(|piece| piece.shape.body.iter().cloned());
        let outline = Polygon::glued(bodies.chain(routes.iter().flat_map(Route::rectangles)))
            .map_err(AssemblyFault::outline)?;
        deadline.check()?;

        // A corridor adds two free sides for each of its cells, and covers a side at each port.
        let corridor_cells: usize = routes.iter().map(Route::cell_count).sum();
        let gadgets = || assembly.pieces.iter().map(|piece| &piece.gadget);
        let area = gadgets().map(|gadget| gadget.area.clone()).sum::<Number>()
            + Number::of_count(corridor_cells);
        let perimeter = gadgets().map(|gadget| gadget.perimeter.clone()).sum::<Number>()
            + Number::of_count(2 * corridor_cells)
            - Number::of_count(2 * routes.len());
        if outline.area() != area || outline.taxicab_perimeter() != perimeter {
            return Err(AssemblyFault::outline("some of them overlap or touch"));
        }

        Ok((outline, Self { k, routes, cost: corridor_cells / period }))
    }

    /// The guards of the corridors, which stand one cell further on where the literal is true.
    pub fn guards(&self, assembly: &Assembly, is_true: impl Fn(&Corridor) -> bool) -> Vec<Cell> {
        let k = self.k as usize;
        let along = assembly.corridors.iter().zip(&self.routes).flat_map(|(corridor, route)| {
            route.cells().skip(k + usize::from(is_true(corridor))).step_by(2 * k + 1)
        });
        along.collect()
    }

    /// The area of a corridor.
    pub fn rectangles(&self, corridor: usize) -> Vec<Rect> {
        self.routes[corridor].rectangles().collect()
    }

    /// The ports at the starts of corridors through which reach flows out.
    pub fn sending(
        &self,
        assembly: &Assembly,
        polyomino: &Polyomino,
        guards: &[Cell],
    ) -> Vec<Terminal> {
        let guards: Vec<usize> = guards.iter().filter_map(|&cell| polyomino.index(cell)).collect();
        let nearest = Graph::of(polyomino).nearest(&guards);
        let steps = |cell: Cell| polyomino.index(cell).map(|at| nearest[at].0);
        let sends = |route: &Route| {
            steps(route.first.beside(route.direction.opposite())) < steps(route.first)
        };
        let corridors = assembly.corridors.iter().zip(&self.routes);
        corridors.filter(|(_, route)| sends(route)).map(|(each, _)| each.wire.from).collect()
    }
}

impl Piece {
    /// Its cells from which the first cell of a port's corridor is within k steps.
    pub fn cells_near(&self, port: usize, k: Hops) -> Vec<Cell> {
        let is_own = |cell: &Cell| self.shape.body.iter().any(|rect| rect.overlaps(&cell.square()));
        let mut found = BTreeSet::new();
        let mut front: Vec<Cell> = self.shape.ports[port].cells().take(1).collect();
        for _ in 0..k {
            let beside = front.iter().flat_map(|cell| Direction::ALL.map(|way| cell.beside(way)));
            front = beside.filter(|cell| is_own(cell) && found.insert(*cell)).collect();
        }
        found.into_iter().collect()
    }
}

impl Route {
    /// The route with the fewest detours whose cells number a multiple of `period`.
    fn new(
        assembly: &Assembly,
        corridor: &Corridor,
        length: &Number,
        period: usize,
    ) -> Result<Self, AssemblyFault> {
        let [start, end] = [corridor.wire.from, corridor.wire.to].map(|end| assembly.port(end));
        let (Some(first), Some(_)) = (start.cells().next(), end.cells().next()) else {
            return Err(AssemblyFault::TooLarge("the polyomino is over 2^30 cells wide".into()));
        };
        let fitted = || {
            let length = length.to_count()?;
            let detours_from = corridor.free_from.to_count()? + 1;
            let detours = Units::fewest_detours(length.try_into().ok()?, period.try_into().ok()?);
            let detours = usize::try_from(detours).ok()?;
            let has_room = detours == 0 || detours_from + DETOUR_PITCH * detours <= length;
            let direction = start.direction;
            has_room.then_some(Self { first, direction, length, detours_from, detours })
        };
        fitted().ok_or_else(|| assembly.joint(corridor.wire.from))
    }

    fn cell_count(&self) -> usize {
        self.length + 2 * self.detours
    }

    /// The cell that lies `steps` along the straight line.
    fn on_line(&self, steps: usize) -> Cell {
        // Both ends of the line are cells, so the coordinates between them fit.
        let steps = i32::try_from(steps).unwrap_or(i32::MAX);
        let (dx, dy) = self.direction.step();
        Cell { x: self.first.x + dx * steps, y: self.first.y + dy * steps }
    }

    /// The straight stretches in turn, each by its first cell and its number of cells.
    fn stretches(&self) -> impl Iterator<Item = (Cell, usize)> {
        let side = [Direction::North, Direction::East][self.direction.axis() as usize];
        let turn_off = move |detour: usize| self.detours_from + DETOUR_PITCH * detour;
        (0..=self.detours).flat_map(move |detour| {
            let rejoined = detour.checked_sub(1).map_or(0, |earlier| turn_off(earlier) + 2);
            let is_last = detour == self.detours;
            let end = if is_last { self.length } else { turn_off(detour) + 1 };
            let aside = (!is_last).then(|| (self.on_line(turn_off(detour)).beside(side), 3));
            [(self.on_line(rejoined), end - rejoined)].into_iter().chain(aside)
        })
    }

    fn rectangles(&self) -> impl Iterator<Item = Rect> {
        self.stretches().filter(|&(_, cells)| cells > 0).map(|(first, cells)| {
            let square = first.square();
            let rest = Number::of_count(cells - 1);
            let last = square.map(|point| self.direction.advance(point, &rest));
            Rect::around(square.ends().into_iter().chain(last.ends()))
        })
    }

    fn cells(&self) -> impl Iterator<Item = Cell> {
        self.stretches().flat_map(|(first, cells)| {
            std::iter::successors(Some(first), |cell| Some(cell.beside(self.direction))).take(cells)
        })
    }
}
