//! The check that sight among placed gadgets on cells is what their tables assume, and nothing else.

use super::{Gadget, Setting};
use crate::deadline::{OutOfTime, Until};
use crate::geometry::{Cell, Motion, Polyomino};

/// A straight corridor, whose cells and whose senders at both ends all see each other.
pub(crate) struct Lane {
    /// The pieces and their ports.
    pub ends: Vec<(usize, usize)>,
    /// Without the collars.
    pub cells: Vec<Cell>,
}

/// A cell of the polyomino at which it is not the pieces and the lanes, or whose view is not what the
/// pieces' models and the lanes give together.
pub(crate) fn odd_cell(
    setting: &Setting,
    polyomino: &Polyomino,
    pieces: &[(&Gadget, Motion)],
    lanes: &[Lane],
    deadline: Until,
) -> Result<Option<Cell>, OutOfTime> {
    let cells = polyomino.cells();
    let place = |piece: usize, site: usize| {
        let (gadget, motion) = &pieces[piece];
        motion.cell(gadget.model.sites[site].cell().unwrap_or_default())
    };
    let image = |piece: usize, site: usize| polyomino.index(place(piece, site));

    // Each cell belongs to exactly one piece or lane.
    let mut is_owned = vec![false; cells.len()];
    let of_pieces = (0..pieces.len())
        .flat_map(|piece| pieces[piece].0.model.own_sites().map(move |site| place(piece, site)));
    for cell in of_pieces.chain(lanes.iter().flat_map(|lane| lane.cells.iter().copied())) {
        if polyomino.index(cell).is_none_or(|index| std::mem::replace(&mut is_owned[index], true)) {
            return Ok(Some(cell));
        }
    }
    if let Some(stray) = is_owned.iter().position(|is_owned| !is_owned) {
        return Ok(Some(cells[stray]));
    }

    // The cells of a lane see the lane.
    let views = setting.rule.views_in(polyomino);
    let mut lanes_of = vec![Vec::new(); pieces.len()];
    let mut members = Vec::new();
    for lane in lanes {
        deadline.check()?;
        let inner: Vec<usize> =
            lane.cells.iter().filter_map(|&cell| polyomino.index(cell)).collect();
        let mut all = inner.clone();
        for &(piece, port) in &lane.ends {
            all.extend(
                pieces[piece].0.strips.senders[port].iter().filter_map(|&site| image(piece, site)),
            );
            lanes_of[piece].push((port, members.len()));
        }
        if let Some(&odd) = inner
            .iter()
            .find(|&&cell| !views.is_twin(cell) && differ(views.seen_from(cell), all.clone()))
        {
            return Ok(Some(cells[odd]));
        }
        members.push(all);
    }

    // A cell of a piece sees what it sees in the enclosure, and the lanes that it sends to.
    for (piece, (gadget, _)) in pieces.iter().enumerate() {
        deadline.check()?;
        let model = &gadget.model;
        // Beyond a wire's cut, the enclosure holds what is really there.
        let is_real = |site: usize| setting.wire().is_some() || model.is_own(site);
        let images: Vec<Option<usize>> = (0..model.sites.len())
            .map(|site| is_real(site).then(|| image(piece, site)).flatten())
            .collect();
        let moved =
            |sites: &[usize]| sites.iter().filter_map(|&site| images[site]).collect::<Vec<_>>();
        for (site, cell) in model.own_sites().filter_map(|site| Some((site, images[site]?))) {
            let mut due = moved(model.view(site));
            for &(_, lane) in lanes_of[piece]
                .iter()
                .filter(|(port, _)| gadget.strips.senders[*port].contains(&site))
            {
                due.extend(&members[lane]);
            }
            let has_other_rivals = setting.dispersion.as_ref().is_some_and(|dispersion| {
                let mut actual = views.nearer_than(cell, dispersion);
                if setting.rule.is_independent() {
                    actual.extend(due.iter().copied().chain(moved(&model.viewers[site])));
                }
                differ(actual, [moved(&model.rivals[site]), vec![cell]].concat())
            });
            if has_other_rivals || differ(views.seen_from(cell), due) {
                return Ok(Some(cells[cell]));
            }
        }
    }
    Ok(None)
}

/// Whether two lists are different sets.
fn differ(mut a: Vec<usize>, mut b: Vec<usize>) -> bool {
    for list in [&mut a, &mut b] {
        list.sort_unstable();
        list.dedup();
    }
    a != b
}
