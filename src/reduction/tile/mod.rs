//! Tiles: a gadget turned and mirrored for a role, with its ports in given directions.

mod arms;

use arms::Router;

use crate::formula::{Gate, Node};
use crate::gadget::{Gadget, Kit, Port, PortSet, Role, Target};
use crate::geometry::{Direction, Number, Point, Rect, Symmetry};

/// A kit lacks a gadget that a reduction needs.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{kit}: no gadget can be a {} with the contract `{}`{demand}", slot.role, slot.contract())]
pub struct MissingGadget {
    kit: String,
    slot: Slot,
    /// What the gadgets that have the contract lack, if there are any.
    demand: &'static str,
}

/// A role with a number of ports.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Slot {
    pub role: Role,
    ports: usize,
}

impl Slot {
    pub const CONNECTOR: Self = Self { role: Role::Connector, ports: 2 };
    pub const DUPLICATOR: Self = Self { role: Role::Duplicator, ports: 3 };
    const FORKED_VARIABLE: Self = Self { role: Role::Variable, ports: 3 };
    const ALL: [Self; 6] = [
        Self::CONNECTOR,
        Self { role: Role::Clause, ports: 2 },
        Self { role: Role::Clause, ports: 3 },
        Self::DUPLICATOR,
        Self { role: Role::Variable, ports: 2 },
        Self::FORKED_VARIABLE,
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

    /// Whether layouts can do with a tile: they need a connector and a clause that turn, and a
    /// variable that does not.
    fn is_served_by(self, tile: &Tile) -> bool {
        let is_straight = tile.arms[0].exit.direction.axis() == tile.arms[1].exit.direction.axis();
        self.ports == 3 || is_straight == (self.role == Role::Variable)
    }

    /// The indices of the gadgets for it. Those that name the role come first, then those that name
    /// none, then any that fits.
    fn candidates(self, kit: &Kit) -> Vec<usize> {
        let fitting =
            (0..kit.gadgets.len()).filter(|&at| self.matchings(&kit.gadgets[at]).next().is_some());
        let rank = |at: usize| {
            (kit.gadgets[at].roles.contains(&self.role), kit.gadgets[at].roles.is_empty())
        };
        let best = fitting.clone().map(rank).max();
        fitting.filter(|&at| Some(rank(at)) == best).collect()
    }

    fn is_input(self, port: usize) -> bool {
        self.role == Role::Clause || (self.role != Role::Variable && port == 0)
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
                && gadget.promises.hop_cost().is_none_or(|hop_cost| {
                    (0..self.ports).all(|p| hop_cost.inputs.contains(order[p]) == self.is_input(p))
                })
                && PortSet::all(self.ports).all(|state| {
                    gadget.promises.contract.holds(renamed(state)) == self.is_feasible(state)
                })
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

impl Placement {
    pub fn point(&self, point: &Point) -> Point {
        &self.symmetry.point(point) + &self.offset
    }
}

/// The least length of a corridor between two tiles.
#[derive(Debug, Clone)]
pub(super) struct Clearance {
    /// From port to port.
    pub length: Number,
    /// Outside the bounds of both tiles.
    pub free: Number,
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

    /// The tile after a symmetry, with its arms in another order.
    fn image(&self, symmetry: Symmetry, order: &[usize]) -> Self {
        let placement = |old: &Placement| Placement {
            symmetry: old.symmetry.then(symmetry),
            offset: symmetry.point(&old.offset),
            ..*old
        };
        let rect = |old: &Rect| old.map(|point| symmetry.point(point));
        let arm = |Arm { port, connectors, exit }: &Arm| Arm {
            port: *port,
            connectors: connectors.iter().map(|(old, inner)| (placement(old), *inner)).collect(),
            exit: Port {
                mouth: rect(&exit.mouth),
                direction: symmetry.direction(exit.direction),
                ..*exit
            },
        };
        Self {
            core: placement(&self.core),
            arms: order.iter().map(|&at| arm(&self.arms[at])).collect(),
            bounds: rect(&self.bounds),
        }
    }
}

/// For each slot, the smallest tile for each choice of directions that the kit allows.
#[derive(Debug, Clone)]
pub(super) struct Catalogue {
    entries: Vec<(Slot, Vec<Tile>)>,
    pub clearance: Clearance,
    /// The most ports of a variable.
    pub variable_ports: usize,
}

impl Catalogue {
    pub fn new(kit: &Kit) -> Result<Self, MissingGadget> {
        let router = Router::new(kit, Slot::CONNECTOR.candidates(kit));
        let entry = |slot: Slot| {
            let demand = match slot {
                _ if slot.candidates(kit).is_empty() => "",
                Slot::CONNECTOR => " and its ports at a right angle",
                _ => " and space for connectors to lead its ports apart",
            };
            Ok((
                slot,
                tiles(kit, slot, &router).ok_or_else(|| MissingGadget {
                    kit: kit.name().to_owned(),
                    slot,
                    demand,
                })?,
            ))
        };
        let clearance = match kit.target() {
            Target::Dispersion(dispersion) => {
                Clearance { length: dispersion.clone(), free: Number::ZERO }
            }
            // Room for 2k detours of four cells each, and one cell to begin.
            Target::Hops(k) => {
                Clearance { length: Number::ZERO, free: (8 * i64::from(*k) + 1).into() }
            }
        };
        // Where a kit has its own gadgets for variables, every variable gets one of those.
        let is_own = |gadget: &std::sync::Arc<Gadget>| gadget.roles.contains(&Role::Variable);
        let forked = Slot::FORKED_VARIABLE.candidates(kit);
        let may_fork =
            forked.iter().any(|&at| is_own(&kit.gadgets[at]) || !kit.gadgets.iter().any(is_own));
        let slots = Slot::ALL.into_iter().filter(|&slot| may_fork || slot != Slot::FORKED_VARIABLE);
        Ok(Self {
            entries: slots.map(entry).collect::<Result<_, _>>()?,
            clearance,
            variable_ports: 2 + usize::from(may_fork),
        })
    }

    pub fn tiles(&self, slot: Slot) -> impl Iterator<Item = &Tile> + Clone {
        self.entries.iter().filter(move |entry| entry.0 == slot).flat_map(|entry| &entry.1)
    }
}

/// The most connectors in a tile.
const MAX_CONNECTORS: usize = 4;

/// Whether the kit's connectors can lead the ports of one of its gadgets apart.
pub(crate) fn has_tile(kit: &Kit, gadget: usize) -> bool {
    let router = Router::new(kit, Slot::CONNECTOR.candidates(kit));
    (0..=MAX_CONNECTORS).any(|connectors| !router.tiles(gadget, connectors).is_empty())
}

/// The tiles for a slot, with as few connectors as will serve it.
fn tiles(kit: &Kit, slot: Slot, router: &Router) -> Option<Vec<Tile>> {
    let mut tiles = Vec::new();
    for connectors in 0..=if slot == Slot::CONNECTOR { 0 } else { MAX_CONNECTORS } {
        for gadget in slot.candidates(kit) {
            for tile in smallest(router.tiles(gadget, connectors)) {
                for order in slot.matchings(&kit.gadgets[gadget]) {
                    tiles.extend(Symmetry::all().map(|symmetry| tile.image(symmetry, order)));
                }
            }
        }
        if tiles.iter().any(|tile| slot.is_served_by(tile)) {
            return Some(smallest(tiles));
        }
    }
    None
}

/// The smallest tile for each choice of directions.
fn smallest(mut tiles: Vec<Tile>) -> Vec<Tile> {
    tiles.sort_by_cached_key(|tile| (tile.directions().collect::<Vec<_>>(), tile.bounds.area()));
    tiles.dedup_by(|a, b| a.directions().eq(b.directions()));
    tiles
}
