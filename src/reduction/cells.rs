//! An assembly for guards on cells, joined by lanes or by copies of a wire, and the check that sight in
//! the whole polyomino is that of its pieces.

use super::assembly::{Assembly, Corridor};
use super::fault::AssemblyFault;
use crate::deadline::Until;
use crate::gadget::{Cut, Gadget, Lane, Wire, odd_cell};
use crate::geometry::{Cell, Motion, Number, Polyomino, PolyominoError, Rect, Symmetry};
use crate::guarding::Guard;
use crate::limits::Limit;

/// The copies of the wire along one corridor. The first and the last are the collars of its gadgets.
struct Chain<'a> {
    wire: &'a Wire,
    cut: Cut,
    copies: i32,
}

impl Assembly {
    /// The polyomino. Unless a gadget is known to be broken, its sight has been checked.
    pub fn polyomino(&self, deadline: Until) -> Result<Polyomino, AssemblyFault> {
        let setting = &self.kit.setting;
        let lengths = self.lengths(&Number::of_count(2 * setting.collar() + 1))?;
        let bodies = self.pieces.iter().map(|piece| piece.gadget.area.clone());
        let area = bodies.chain(lengths.iter().cloned()).sum::<Number>();
        Limit::Cells.admit_estimate("the polyomino", area.to_count().unwrap_or(usize::MAX))?;

        let mut cells: Vec<Cell> =
            self.pieces.iter().flat_map(|piece| &piece.shape.body).flat_map(Rect::cells).collect();
        let mut pieces: Vec<(&Gadget, Motion)> =
            self.pieces.iter().map(|piece| (&*piece.gadget, piece.motion.clone())).collect();
        let mut lanes = Vec::new();
        let wire_gadget = self.kit.gadgets().find(|gadget| gadget.promises.is_wire);
        for (corridor, length) in self.corridors.iter().zip(&lengths) {
            let ends = [corridor.wire.from, corridor.wire.to];
            if let Some((chain, gadget)) = self.chain(corridor).zip(wire_gadget) {
                cells.extend(
                    (0..chain.copies).flat_map(|number| chain.wire.pattern.copy(chain.cut, number)),
                );
                pieces.extend(
                    chain.free_copies().map(|number| (gadget, chain.motion(gadget, number))),
                );
            } else {
                let all: Vec<Cell> =
                    self.port(ends[0]).cells().take(length.to_count().unwrap_or(0)).collect();
                let inner = all
                    .iter()
                    .take(all.len().saturating_sub(setting.collar()))
                    .skip(setting.collar());
                lanes.push(Lane {
                    ends: ends.map(|end| (end.node, end.port)).into(),
                    cells: inner.copied().collect(),
                });
                cells.extend(all);
            }
        }
        let polyomino = Polyomino::new(cells).map_err(|error| match error {
            PolyominoError::OffGrid(_) => AssemblyFault::TooLarge(error.to_string()),
            _ => AssemblyFault::outline(error),
        })?;
        // A kit that is known to be broken is built only to find a formula on which it fails.
        if self.kit.broken_gadgets().is_empty()
            && let Some(cell) = odd_cell(setting, &polyomino, &pieces, &lanes, deadline)?
        {
            return Err(AssemblyFault::Model(Guard::from(cell).at));
        }
        Ok(polyomino)
    }

    fn chain(&self, corridor: &Corridor) -> Option<Chain<'_>> {
        let wire = self.kit.setting.wire()?;
        let [start, end] = [corridor.wire.from, corridor.wire.to].map(|end| self.port(end));
        let length = i32::try_from(start.distance_to(end)?.to_i64()?).ok()?;
        Some(Chain { wire, cut: Cut::at(start, false), copies: length / wire.pattern.length() })
    }

    /// The guards that all copies of the wire add to the costs of the gadgets.
    pub fn cost_of_wires(&self) -> usize {
        let chains = self.corridors.iter().filter_map(|corridor| self.chain(corridor));
        chains
            .map(|chain| chain.wire.cost.unwrap_or(0) * chain.copies.unsigned_abs() as usize)
            .sum()
    }

    /// The guards on the copies of the wire between the collars.
    pub fn guards_on_wires(&self, is_true: impl Fn(&Corridor) -> bool) -> Vec<Cell> {
        let mut guards = Vec::new();
        for (corridor, chain) in
            self.corridors.iter().filter_map(|each| Some((each, self.chain(each)?)))
        {
            let placement =
                &chain.wire.placements[chain.wire.nominal[usize::from(is_true(corridor))]];
            for number in chain.free_copies() {
                let cells: Vec<Cell> = chain.wire.pattern.copy(chain.cut, number).collect();
                guards.extend(placement.iter().map(|&index| cells[index]));
            }
        }
        guards
    }

    /// The area of a corridor, if it is made of copies of a wire.
    pub fn squares_of_wire(&self, corridor: &Corridor) -> Option<Vec<Rect>> {
        let Chain { wire, cut, copies } = self.chain(corridor)?;
        Some(
            (0..copies)
                .flat_map(|number| wire.pattern.copy(cut, number))
                .map(Cell::square)
                .collect(),
        )
    }

    /// The placements of guards on a wire's first free copy that count as true.
    pub fn true_placements(&self, corridor: &Corridor) -> Vec<Vec<Cell>> {
        let Some(Chain { wire, cut, .. }) = self.chain(corridor) else { return Vec::new() };
        let cells: Vec<Cell> = wire.pattern.copy(cut, 1).collect();
        let placements =
            wire.placements.iter().enumerate().filter(|(at, _)| wire.counts_as(*at)[1]);
        placements.map(|(_, held)| held.iter().map(|&index| cells[index]).collect()).collect()
    }
}

impl Chain<'_> {
    fn free_copies(&self) -> std::ops::Range<i32> {
        1..self.copies - 1
    }

    /// What takes the wire's gadget to one of the copies.
    fn motion(&self, gadget: &Gadget, number: i32) -> Motion {
        let input = usize::from(gadget.promises.inputs.contains(1));
        let own = Cut::at(&gadget.shape.ports[input], true);
        let is_right = |symmetry: &Symmetry| {
            !symmetry.is_mirrored() && symmetry.direction(own.flow) == self.cut.flow
        };
        let symmetry = Symmetry::all().find(is_right).unwrap_or(Symmetry::IDENTITY);
        let ahead = i64::from(number) * i64::from(self.wire.pattern.length());
        let target = self.cut.flow.advance(&self.cut.cell.square().centre(), &ahead.into());
        Motion { symmetry, offset: &target - &symmetry.point(&own.cell.square().centre()) }
    }
}
