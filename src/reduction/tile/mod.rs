//! Tiles: a gadget turned and mirrored for a role, with its ports in given directions.

mod arms;
mod slot;
mod units;

use arms::Router;
pub(super) use slot::Slot;
pub(super) use units::Units;

use super::Layout;
use crate::gadget::{Gadget, Kit, Port, Role};
use crate::geometry::{Axis, Direction, Point, Rect, Symmetry};

/// A kit lacks a gadget that a reduction needs.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{kit}: no gadget can be a {role} with {demands}")]
pub struct MissingGadget {
    kit: String,
    role: Role,
    /// Its contract, its inputs and the directions of its ports.
    demands: String,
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

/// For each slot, the smallest tile for each choice of directions that the kit allows. For the compact
/// layout, also its mirror images and others that are as small.
#[derive(Debug, Clone)]
pub(super) struct Catalogue {
    entries: Vec<(Slot, Vec<Tile>)>,
    pub units: Units,
    /// The most ports of a variable.
    pub variable_ports: usize,
    pub layout: Layout,
}

impl Catalogue {
    pub fn new(kit: &Kit, layout: Layout) -> Result<Self, MissingGadget> {
        let units = Units::of(kit);
        let router = Router::new(kit, &units, Slot::CONNECTOR.candidates(kit, &units));
        let missing = |slot: Slot| MissingGadget {
            kit: kit.name().to_owned(),
            role: slot.role,
            demands: slot.demands(&kit.setting),
        };
        let entry = |slot: Slot| {
            Ok((slot, tiles(kit, slot, &router, layout).ok_or_else(|| missing(slot))?))
        };
        // Where a kit has its own gadgets for variables, every variable gets one of those.
        let is_own = |gadget: &std::sync::Arc<Gadget>| gadget.roles.contains(&Role::Variable);
        let forked = Slot::FORKED_VARIABLE.candidates(kit, &units);
        // The compact layout never takes a duplicator for a variable.
        let may_borrow = layout == Layout::Standard && !kit.gadgets.iter().any(is_own);
        let may_fork = forked.iter().any(|&at| may_borrow || is_own(&kit.gadgets[at]));
        let slots = Slot::ALL.into_iter().filter(|&slot| may_fork || slot != Slot::FORKED_VARIABLE);
        Ok(Self {
            entries: slots.map(entry).collect::<Result<_, _>>()?,
            units,
            layout,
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
pub(crate) fn has_tile(kit: &Kit, name: &str) -> bool {
    let Some(gadget) = kit.gadgets().position(|gadget| gadget.name == name) else { return false };
    let units = Units::of(kit);
    let router = Router::new(kit, &units, Slot::CONNECTOR.candidates(kit, &units));
    (0..=MAX_CONNECTORS).any(|connectors| !router.tiles(gadget, connectors).is_empty())
}

/// The tiles for a slot, with as few connectors as will serve it.
fn tiles(kit: &Kit, slot: Slot, router: &Router, layout: Layout) -> Option<Vec<Tile>> {
    let mut tiles = Vec::new();
    for connectors in 0..=if slot == Slot::CONNECTOR { 0 } else { MAX_CONNECTORS } {
        for gadget in slot.candidates(kit, router.units) {
            for tile in smallest(router.tiles(gadget, connectors)) {
                for order in slot.matchings(&kit.gadgets[gadget]) {
                    tiles.extend(
                        router.units.symmetries.iter().map(|&symmetry| tile.image(symmetry, order)),
                    );
                }
            }
        }
        // A layout may ask for either mirror image of a tile's directions.
        let flipped = |direction: Direction| {
            if direction.axis() == Axis::X { direction } else { direction.opposite() }
        };
        let has_image = |tile: &&Tile| {
            tiles.iter().any(|other| other.directions().eq(tile.directions().map(flipped)))
        };
        let closed: Vec<Tile> = tiles.iter().filter(has_image).cloned().collect();
        let is_straight =
            |tile: &Tile| tile.arms[0].exit.direction.axis() == tile.arms[1].exit.direction.axis();
        if closed.iter().any(|tile| slot.is_served(is_straight(tile))) {
            return Some(if layout == Layout::Compact {
                all_smallest(closed)
            } else {
                smallest(closed)
            });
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

/// For each choice of directions, all tiles of the least area whose ports lie differently.
fn all_smallest(mut tiles: Vec<Tile>) -> Vec<Tile> {
    let least = smallest(tiles.clone());
    let is_like = |a: &Tile, b: &Tile| {
        a.directions().eq(b.directions()) && a.bounds.area() == b.bounds.area()
    };
    tiles.retain(|tile| least.iter().any(|other| is_like(tile, other)));
    let exits = |tile: &Tile| -> Vec<_> {
        let place = |arm: &Arm| (arm.exit.direction, arm.exit.mouth.low() - tile.bounds.low());
        tile.arms.iter().map(place).collect()
    };
    tiles.sort_by_cached_key(exits);
    tiles.dedup_by_key(|tile| exits(tile));
    tiles
}
