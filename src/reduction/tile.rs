//! Tiles: a gadget turned and mirrored for a role, with its ports in given directions.

use crate::formula::{Gate, Node};
use crate::gadget::{Gadget, Kit, Port, PortSet, Role};
use crate::geometry::{Direction, Point, Rect, Symmetry};

/// A kit lacks a gadget that a reduction needs.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{kit}: no gadget can be a {} with the contract `{}`", slot.role, slot.contract())]
pub struct MissingGadget {
    kit: String,
    slot: Slot,
}

/// A role with a number of ports.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Slot {
    pub role: Role,
    ports: usize,
}

impl Slot {
    pub const CONNECTOR: Self = Self { role: Role::Connector, ports: 2 };
    const ALL: [Self; 6] = [
        Self::CONNECTOR,
        Self { role: Role::Clause, ports: 2 },
        Self { role: Role::Clause, ports: 3 },
        Self { role: Role::Duplicator, ports: 3 },
        Self { role: Role::Variable, ports: 2 },
        Self { role: Role::Variable, ports: 3 },
    ];

    pub fn of(node: &Node) -> Self {
        let role = match node.gate {
            Gate::Variable(_) => Role::Variable,
            Gate::Duplicator => Role::Duplicator,
            Gate::Clause => Role::Clause,
        };
        Self { role, ports: node.ports }
    }

    fn contract(self) -> &'static str {
        match (self.role, self.ports) {
            (_, 2) => "a or b",
            (Role::Clause, _) => "a or b or c",
            _ => "a or (b and c)",
        }
    }

    fn is_feasible(self, supplied: PortSet) -> bool {
        let mut rest = (1..self.ports).map(|port| supplied.contains(port));
        supplied.contains(0)
            || if self.role == Role::Clause { rest.any(|is| is) } else { rest.all(|is| is) }
    }

    /// Each way to give the slot's ports to the gadget's, such that its contract is the slot's.
    fn matchings(self, gadget: &Gadget) -> impl Iterator<Item = &'static [usize]> {
        const ORDERS: [&[usize]; 8] = [
            &[0, 1],
            &[1, 0],
            &[0, 1, 2],
            &[0, 2, 1],
            &[1, 0, 2],
            &[1, 2, 0],
            &[2, 0, 1],
            &[2, 1, 0],
        ];
        ORDERS.into_iter().filter(move |order| {
            let renamed = |state: PortSet| {
                (0..self.ports).filter(|&p| state.contains(p)).map(|p| order[p]).collect()
            };
            [order.len(), gadget.shape.ports.len()] == [self.ports; 2]
                && PortSet::all(self.ports)
                    .all(|state| gadget.contract.holds(renamed(state)) == self.is_feasible(state))
        })
    }
}

/// A gadget of the kit at a place.
#[derive(Debug, Clone)]
pub(super) struct Placement {
    pub gadget: usize,
    pub symmetry: Symmetry,
    pub offset: Point,
}

/// A way from one of the core's ports out of the tile.
#[derive(Debug, Clone)]
pub(super) struct Arm {
    /// The index of the port in the core's gadget.
    pub port: usize,
    /// The connectors on the way, each with the index of its port that faces the core.
    pub connectors: Vec<(Placement, usize)>,
    /// The last port on the way.
    pub exit: Port,
}

#[derive(Debug, Clone)]
pub(super) struct Tile {
    pub core: Placement,
    /// One for each port of the slot. They leave in different directions.
    pub arms: Vec<Arm>,
    pub bounds: Rect,
}

impl Tile {
    pub fn directions(&self) -> impl Iterator<Item = Direction> + Clone {
        self.arms.iter().map(|arm| arm.exit.direction)
    }
}

/// For each slot, the smallest tile for each choice of directions that the kit allows.
#[derive(Debug, Clone)]
pub(super) struct Catalogue(Vec<(Slot, Vec<Tile>)>);

impl Catalogue {
    pub fn new(kit: &Kit) -> Result<Self, MissingGadget> {
        let entry = |slot: Slot| {
            let tiles = tiles(kit, slot);
            let turns = |tile: &Tile| {
                tile.arms[0].exit.direction.axis() != tile.arms[1].exit.direction.axis()
            };
            let is_enough = tiles.iter().any(|tile| slot != Slot::CONNECTOR || turns(tile));
            is_enough
                .then_some((slot, tiles))
                .ok_or_else(|| MissingGadget { kit: kit.name().to_owned(), slot })
        };
        Slot::ALL.into_iter().map(entry).collect::<Result<_, _>>().map(Self)
    }

    pub fn tiles(&self, slot: Slot) -> impl Iterator<Item = &Tile> + Clone {
        self.0.iter().filter(move |entry| entry.0 == slot).flat_map(|entry| &entry.1)
    }
}

/// Gadgets that name the role come first, then those that name none, then any that fits.
fn tiles(kit: &Kit, slot: Slot) -> Vec<Tile> {
    let fitting = kit
        .gadgets
        .iter()
        .enumerate()
        .filter(|(_, gadget)| slot.matchings(gadget).next().is_some());
    let rank = |gadget: &Gadget| (gadget.roles.contains(&slot.role), gadget.roles.is_empty());
    let best = fitting.clone().map(|(_, gadget)| rank(gadget)).max();
    let mut tiles = Vec::new();
    for (index, gadget) in fitting.filter(|(_, gadget)| Some(rank(gadget)) == best) {
        for symmetry in Symmetry::all() {
            let core = Placement { gadget: index, symmetry, offset: Point::default() };
            let shape = gadget.shape.moved(symmetry, &core.offset);
            let arm = |&port: &usize| Arm {
                port,
                connectors: Vec::new(),
                exit: shape.ports[port].clone(),
            };
            let tile = |order: &[usize]| Tile {
                core: core.clone(),
                arms: order.iter().map(arm).collect(),
                bounds: shape.bounds(),
            };
            tiles.extend(slot.matchings(gadget).map(tile));
        }
    }
    tiles.retain(|tile| {
        Direction::ALL.iter().all(|&way| tile.directions().filter(|&used| used == way).count() < 2)
    });
    tiles.sort_by_cached_key(|tile| (tile.directions().collect::<Vec<_>>(), tile.bounds.area()));
    tiles.dedup_by(|a, b| a.directions().eq(b.directions()));
    tiles
}
