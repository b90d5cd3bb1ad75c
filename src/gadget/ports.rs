//! The states of a port: what its outside can do for the gadget, and which bit that stands for.

use super::{Enclosure, LocalModel, Outside, Shape};
use crate::guarding::khop::Hops;

#[derive(Debug, Clone)]
pub(super) struct PortStates {
    pub all: Vec<PortState>,
    /// For each bit, the state that an assembly gives the port when it follows an assignment.
    pub nominal: [usize; 2],
    /// At least as much as any outside does for the gadget, while it asks nothing.
    pub most_generous: Outside,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct PortState {
    pub outside: Outside,
    /// For each bit, whether the state may be read as that. If it is neither, it must be infeasible.
    pub counts_as: [bool; 2],
}

impl PortState {
    fn exactly(bit: bool, outside: Outside) -> Self {
        Self { outside, counts_as: [!bit, bit] }
    }
}

impl PortStates {
    /// A lane is supplied by a guard at its far end, and otherwise the gadget must see it.
    pub fn of_lane(model: &LocalModel, enclosure: &Enclosure, port: usize) -> Self {
        let beyond: Vec<usize> =
            (0..model.sites.len()).filter(|&site| model.beyond[site] == Some(port)).collect();
        let owed = if enclosure.outside.is_empty() { &[] } else { &beyond[..] };
        let supplied = model.outside(&beyond, &[]);
        Self {
            most_generous: Outside { blocked: Vec::new(), ..supplied.clone() },
            all: vec![
                PortState::exactly(false, model.outside(&[], owed)),
                PortState::exactly(true, supplied),
            ],
            nominal: [0, 1],
        }
    }

    /// A true literal is one cell of reach towards its clause. So an input is supplied from a reach of 1
    /// upwards, and an output from 0 upwards. More reach never costs more guards, so the greatest reach
    /// of each bit settles all others.
    pub fn of_reach(model: &LocalModel, corridor: &[usize], k: Hops, is_input: bool) -> Self {
        let reaches = [nominal_reach(is_input, false), nominal_reach(is_input, true), k.into()];
        let [unsupplied, supplied, greatest] =
            reaches.map(|reach| reaching(model, corridor, k, reach));
        Self {
            most_generous: greatest.clone(),
            all: [(false, unsupplied), (true, greatest), (true, supplied)]
                .map(|(bit, it)| PortState::exactly(bit, it))
                .into(),
            nominal: [0, 2],
        }
    }
}

/// The least reach at which a port is supplied, or the greatest at which it is not.
pub(super) fn nominal_reach(is_input: bool, is_supplied: bool) -> i64 {
    i64::from(is_input) + i64::from(is_supplied) - 1
}

/// The outside at a *reach* r from −k to k. If r > 0, a guard outside sees the first r cells inside. If
/// r < 0, the gadget must see the first −r cells of the corridor.
pub(super) fn reaching(model: &LocalModel, corridor: &[usize], k: Hops, reach: i64) -> Outside {
    let length = usize::try_from(reach.unsigned_abs()).unwrap_or(0);
    if reach > 0 {
        model.outside(&[corridor[k as usize - length]], &[])
    } else {
        model.outside(&[], &corridor[..length])
    }
}

/// For each port on cells, the gadget's own cells that see its corridor. Fails unless all cells of the
/// corridor are alike, so that its length does not matter and no guard needs to stand in it.
pub(super) fn lane_senders(
    model: &LocalModel,
    enclosure: &Enclosure,
    shape: &Shape,
) -> Result<Vec<Vec<usize>>, String> {
    let senders = |(port, cells): (usize, &Vec<_>)| {
        let corridor = enclosure.indices(cells);
        let mut lane =
            corridor.first().map(|&first| model.view(first).to_vec()).unwrap_or_default();
        lane.sort_unstable();
        if let Some(other) =
            lane.iter().filter_map(|&site| model.beyond[site]).find(|&other| other != port)
        {
            return Err(shape.passes_through(port, other));
        }
        let is_lane = |sites: &[usize]| {
            sites.len() == lane.len() && sites.iter().all(|site| lane.binary_search(site).is_ok())
        };
        if !corridor.iter().all(|&cell| is_lane(model.view(cell)) && is_lane(&model.viewers[cell]))
        {
            return Err(format!(
                "the cells in the corridor of port {} do not all see the same; keep it clear of the body, or give the kit a gadget with `roles = [\"wire\"]`",
                shape.ports[port].name
            ));
        }
        Ok(lane.into_iter().filter(|&site| model.is_own(site)).collect())
    };
    enclosure.outside.iter().enumerate().map(senders).collect()
}
