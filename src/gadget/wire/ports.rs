//! A gadget with copies of the wire at its ports, and the states that these can have.

use super::survey::{self, enclosure};
use super::{Cut, Wire};
use crate::gadget::ports::{PortState, PortStates};
use crate::gadget::{Enclosure, LocalModel, Outside, PortSet, Promises, Shape};
use crate::geometry::{Cell, Rect};

impl Wire {
    /// The numbers of the copies at a port, from the gadget outwards, as far as they are near the body.
    fn copies(
        &self,
        shape: &Shape,
        port: usize,
        is_input: bool,
    ) -> impl Iterator<Item = i32> + Clone + use<> {
        let depth = shape.ports[port]
            .depth_in(&shape.bounds())
            .to_i64()
            .and_then(|it| i32::try_from(it).ok());
        let count = 2 + depth.unwrap_or(0).saturating_add(self.step) / self.pattern.length();
        (0..count).map(move |number| if is_input { -1 - number } else { number })
    }

    /// A gadget with copies of the wire at each port. The first is its collar, unless it is the wire itself.
    pub(in crate::gadget) fn enclose(
        &self,
        shape: &Shape,
        inputs: PortSet,
        is_wire: bool,
    ) -> Result<Enclosure, String> {
        shape.check_mouths()?;
        let mut own = shape.cells()?;
        let mut outside = Vec::new();
        let mut stubs = Vec::new();
        for (index, port) in shape.ports.iter().enumerate() {
            let cut = Cut::at(port, inputs.contains(index));
            let copies = self.copies(shape, index, inputs.contains(index));
            let mut cells: Vec<Cell> =
                copies.flat_map(|number| self.pattern.copy(cut, number)).collect();
            stubs.push(Rect::around(
                cells
                    .iter()
                    .map(|cell| cell.square())
                    .collect::<Vec<_>>()
                    .iter()
                    .flat_map(Rect::ends),
            ));
            own.extend(cells.drain(..if is_wire { 0 } else { self.pattern.cell_count() }));
            outside.push(cells);
        }
        enclosure(own, outside, stubs)
    }

    /// The states of a port. Fails unless the copies beyond its cut have just the links that they have
    /// in a long wire.
    pub(in crate::gadget) fn states(
        &self,
        model: &LocalModel,
        enclosure: &Enclosure,
        shape: &Shape,
        port: usize,
        promises: &Promises,
    ) -> Result<PortStates, String> {
        let is_input = promises.inputs.contains(port);
        let cut = Cut::at(&shape.ports[port], is_input);
        let numbers = self.copies(shape, port, is_input);
        // The wire's own body is the copy on the other side of its cut.
        let body = promises.is_wire.then_some(if is_input { 0 } else { -1 });
        let present: Vec<i32> = body.into_iter().chain(numbers).collect();
        let copies = self.pattern.locate(cut, present.iter().copied(), enclosure);
        for (&site, &(number, cell)) in copies.iter().filter(|(site, _)| !model.is_own(**site)) {
            let due =
                self.links[cell].iter().filter(|link| present.contains(&(number + link.copies)));
            if !survey::links(model, site, &copies).is_some_and(|links| links.iter().eq(due)) {
                return Err(format!(
                    "the wire of port {} sees, is seen by or excludes something other than its own copies, at {}",
                    shape.ports[port].name, model.sites[site].at
                ));
            }
        }

        let first = enclosure.indices(&enclosure.outside[port][..self.pattern.cell_count()]);
        let sites = |cells: &[usize]| cells.iter().map(|&cell| first[cell]).collect::<Vec<_>>();
        let state = |placement: usize| PortState {
            outside: model.outside(
                &sites(&self.placements[placement]),
                &sites(&self.unseen[placement][usize::from(is_input)]),
            ),
            counts_as: if self.is_stray(placement) {
                [false; 2]
            } else {
                self.counts_as(placement)
            },
        };
        // The nominal states come first, and the others only if they differ.
        let mut all: Vec<PortState> = self.nominal.map(state).into();
        for other in
            (0..self.placements.len()).filter(|&it| !(is_input && self.is_stray(it))).map(state)
        {
            if !all.contains(&other) {
                all.push(other);
            }
        }
        let most_generous = Outside { blocked: Vec::new(), ..model.outside(&first, &[]) };
        Ok(PortStates { all, nominal: [0, 1], most_generous })
    }
}
