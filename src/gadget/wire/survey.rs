//! What the cells of some copies of a wire see and exclude, in a polygon that holds them.

use std::collections::BTreeMap;

use super::chain::{Cut, Kind, Link, Pattern};
use crate::gadget::{Enclosure, LocalModel};
use crate::geometry::{Cell, Polyomino, Rect};

/// For each site of some copies, the number of its copy and its index in that.
pub(super) type Copies = BTreeMap<usize, (i32, usize)>;

impl Pattern {
    pub(super) fn locate(
        &self,
        cut: Cut,
        numbers: impl Iterator<Item = i32>,
        enclosure: &Enclosure,
    ) -> Copies {
        let located = |number: i32| {
            let sites = enclosure.indices(&self.copy(cut, number).collect::<Vec<_>>());
            sites.into_iter().enumerate().map(move |(cell, site)| (site, (number, cell)))
        };
        numbers.flat_map(located).collect()
    }
}

/// The links of a site of some copies, sorted; or `None` if one of them leaves these copies.
pub(super) fn links(model: &LocalModel, site: usize, copies: &Copies) -> Option<Vec<Link>> {
    let (own, _) = copies.get(&site)?;
    let mut links = Vec::new();
    for (kind, others) in [
        (Kind::Sees, model.view(site)),
        (Kind::SeenBy, &model.viewers[site]),
        (Kind::Excludes, &model.rivals[site]),
    ] {
        for other in others {
            let &(number, cell) = copies.get(other)?;
            links.push(Link { kind, copies: number - own, cell });
        }
    }
    links.sort_unstable();
    Some(links)
}

pub(super) fn enclosure(
    own: Vec<Cell>,
    outside: Vec<Vec<Cell>>,
    stubs: Vec<Rect>,
) -> Result<Enclosure, String> {
    let count = own.len() + outside.iter().map(Vec::len).sum::<usize>();
    let polyomino = Polyomino::new(own.into_iter().chain(outside.iter().flatten().copied()))
        .map_err(|error| error.to_string())?;
    if polyomino.cells().len() < count {
        return Err("a copy of the wire overlaps something".to_owned());
    }
    Ok(Enclosure { gallery: polyomino.into(), stubs, outside })
}
