//! Placed gadgets, and the corridors between their ports.

use std::sync::Arc;

use super::fault::AssemblyFault;
use super::layout::Plan;
use super::tile::{Placement, Units};
use crate::formula::{Circuit, Origin, Terminal, Wire};
use crate::gadget::{Gadget, Kit, Port, Role, Shape};
use crate::geometry::{Motion, Number};

#[derive(Debug, Clone)]
pub(super) struct Corridor {
    /// Its ends are the pieces' own ports.
    pub wire: Wire,
    /// How far it runs before it has left the tile at its start.
    pub free_from: Number,
}

/// A placed gadget.
#[derive(Debug, Clone)]
pub(super) struct Piece {
    pub gadget: Arc<Gadget>,
    pub role: Role,
    pub origin: Origin,
    pub shape: Shape,
    /// What takes the gadget there.
    pub motion: Motion,
}

#[derive(Debug, Clone)]
pub(super) struct Assembly {
    pub kit: Arc<Kit>,
    /// The gates of the circuit, in order, and then the connectors.
    pub pieces: Vec<Piece>,
    pub corridors: Vec<Corridor>,
    /// For each gate, its gadget's port that is the gate's port 0.
    pub first_ports: Vec<usize>,
}

impl Assembly {
    pub fn new(kit: &Arc<Kit>, units: &Units, circuit: &Circuit, plan: &Plan) -> Self {
        let turn = &plan.turn;
        let piece = |plot: usize, role, placement: &Placement| {
            let gadget = &kit.gadgets[placement.gadget];
            let plot = &plan.plots[plot];
            let motion = units.motion(
                placement.gadget,
                placement.symmetry.then(turn.symmetry),
                &turn.point(&(&placement.offset + &plot.offset)),
            );
            let shape = gadget.shape.moved(motion.symmetry, &motion.offset);
            Piece { gadget: Arc::clone(gadget), role, origin: plot.origin, shape, motion }
        };
        let cores = plan
            .plots
            .iter()
            .enumerate()
            .map(|(at, plot)| piece(at, plot.slot.role, &plot.tile.core));
        let mut pieces = cores.collect::<Vec<_>>();
        let mut corridors = Vec::new();
        for &wire in &plan.wires {
            let [out, back] = [wire.from, wire.to].map(|end| {
                let arm = &plan.plots[end.node].tile.arms[end.port];
                let mut ports = vec![Terminal { port: arm.port, ..end }];
                for (placement, inner) in &arm.connectors {
                    ports.extend(
                        [*inner, 1 - inner].map(|port| Terminal { node: pieces.len(), port }),
                    );
                    pieces.push(piece(end.node, Role::Connector, placement));
                }
                ports
            });
            let ports: Vec<Terminal> = out.into_iter().chain(back.into_iter().rev()).collect();
            let tile = plan.plots[wire.from.node].tile;
            let free_from = tile.arms[wire.from.port].exit.depth_in(&tile.bounds);
            let corridor = |pair: &[Terminal]| Corridor {
                wire: Wire { from: pair[0], to: pair[1], ..wire },
                free_from: free_from.clone(),
            };
            corridors.extend(ports.chunks_exact(2).map(corridor));
        }
        let first_ports =
            plan.plots[..circuit.nodes.len()].iter().map(|plot| plot.tile.arms[0].port).collect();
        Self { kit: Arc::clone(kit), pieces, corridors, first_ports }
    }

    pub fn port(&self, end: Terminal) -> &Port {
        &self.pieces[end.node].shape.ports[end.port]
    }

    /// The vertices of all gadgets together.
    pub fn vertex_count(&self) -> usize {
        let own = |gadget: &Gadget| gadget.polygon().vertex_count() - 2 * gadget.shape.ports.len();
        self.pieces.iter().map(|piece| own(&piece.gadget)).sum()
    }

    pub fn joint(&self, end: Terminal) -> AssemblyFault {
        AssemblyFault::Joint(self.port(end).mouth.low().clone())
    }

    /// The distance that each corridor spans, once every port faces exactly one other, this far away.
    pub fn lengths(&self, least: &Number) -> Result<Vec<Number>, AssemblyFault> {
        let mut uses: Vec<Vec<usize>> =
            self.pieces.iter().map(|piece| vec![0; piece.shape.ports.len()]).collect();
        let mut lengths = Vec::new();
        for &Corridor { wire: Wire { from, to, .. }, .. } in &self.corridors {
            let length =
                self.port(from).distance_to(self.port(to)).filter(|length| length >= least);
            lengths.push(length.ok_or_else(|| self.joint(from))?);
            [from, to].iter().for_each(|end| uses[end.node][end.port] += 1);
        }
        let misused = |(node, uses): (usize, &Vec<usize>)| {
            Some(Terminal { node, port: uses.iter().position(|&count| count != 1)? })
        };
        uses.iter().enumerate().find_map(misused).map_or(Ok(lengths), |end| Err(self.joint(end)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::deadline::Deadline;
    use crate::formula::{Cnf, PlanarFormula};
    use crate::geometry::{Point, Rect};
    use crate::lists::Lists;
    use crate::reduction::{Construction, Reduction, layout};

    /// Tampers with the ring of four gadgets that stands for a formula without clauses.
    fn fault_after(kit: &str, tamper: impl Fn(&mut Assembly)) -> Option<AssemblyFault> {
        let Reduction { kit, catalogue } = &Reduction::new(Kit::bundled(kit).unwrap()).unwrap();
        let (circuit, drawing, row) =
            layout::lay_out(&PlanarFormula::new(Cnf::new(0)).unwrap(), catalogue, Deadline::NEVER)
                .unwrap();
        let mut assembly =
            Assembly::new(kit, &catalogue.units, &circuit, &drawing.plan(&row, catalogue).unwrap());
        tamper(&mut assembly);
        Construction::new(assembly, circuit, Cnf::new(0), catalogue.layout, Deadline::NEVER).err()
    }

    /// The polygon stays as it is, and one gadget's table is made to rest on another model.
    #[test]
    fn a_model_that_is_not_the_gadgets_is_noticed() {
        type Change = fn(&mut Gadget);
        fn cleared(lists: &Lists<usize>) -> Lists<usize> {
            lists.iter().map(|_| []).collect()
        }
        let changes: [(&str, Change); 7] = [
            ("dispersive-thin-4", |gadget| gadget.model.viewers = Lists::new()),
            ("dispersive-thin-4", |gadget| gadget.model.rivals = cleared(&gadget.model.rivals)),
            ("dispersive-thin-4", |gadget| {
                let sites = 0..gadget.model.sites.len();
                gadget.model.rivals =
                    sites.clone().map(|a| sites.clone().filter(move |&b| a != b)).collect();
            }),
            ("dispersive-thin-4", |gadget| gadget.strips.senders[0].truncate(1)),
            ("queens", |gadget| gadget.strips.senders[0].truncate(1)),
            ("queens", |gadget| gadget.model.viewers = cleared(&gadget.model.viewers)),
            ("most-queens", |gadget| gadget.model.viewers = cleared(&gadget.model.viewers)),
        ];
        let formula = PlanarFormula::new(Cnf::new(0)).unwrap();
        for (name, change) in changes {
            let mut kit = Kit::bundled(name).unwrap();
            kit.gadgets.iter_mut().map(Arc::make_mut).for_each(change);
            let fault = Reduction::new(kit).unwrap().reduce(&formula).err();
            assert!(matches!(fault, Some(AssemblyFault::Model(_))), "{name}: {fault:?}");
        }
    }

    #[test]
    fn the_check_notices_tampering() {
        for kit in ["dispersive-thin-4", "khop-thin"] {
            assert_eq!(fault_after(kit, |_| {}), None);
            assert!(matches!(
                fault_after(kit, |a| a.corridors.truncate(3)),
                Some(AssemblyFault::Joint(_))
            ));
            let shift = |a: &mut Assembly| {
                let mouth = &mut a.pieces[0].shape.ports[0].mouth;
                *mouth = mouth.map(|point| point + &Point::new(1, 1));
            };
            assert!(matches!(fault_after(kit, shift), Some(AssemblyFault::Joint(_))));
            let alongside = |a: &mut Assembly| {
                let start = a.corridors[0].wire.from;
                let (port, side) = (a.port(start).clone(), a.port(start).direction.turned(1));
                let beside = |point: &Point| {
                    side.advance(&port.direction.advance(point, &(-1).into()), &1.into())
                };
                a.pieces[start.node].shape.body.push(Rect::map(&port.corridor(&2.into()), beside));
            };
            assert!(matches!(
                fault_after(kit, alongside),
                Some(AssemblyFault::Contact(_) | AssemblyFault::Outline(_))
            ));
        }
    }
}
