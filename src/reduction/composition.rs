//! The check that the model of a whole polygon is its gadgets' models, tied by the states of their
//! ports and by nothing else. Then it has just the guard sets that the tables foretell.
//!
//! In the *tied* model, a port in a gadget's target stands for the sites of the neighbour that see
//! the corridor between the two.

use rustc_hash::FxHashSet;

use super::assembly::Assembly;
use crate::formula::Terminal;
use crate::guarding::Relations;
use crate::lists::Lists;

/// Which site of the polygon each site of each piece has become, and the other way round.
pub(super) trait SiteMap {
    fn in_polygon(&self, piece: usize, own_site: usize) -> usize;
    /// The piece and its own site.
    fn owner(&self, site: usize) -> (usize, usize);
    fn site_count(&self) -> usize;
}

/// A site of the polygon at which its model departs from the tied model, if there is one.
pub(super) fn departure(
    assembly: &Assembly,
    sites: &impl SiteMap,
    whole: &Relations,
) -> Option<usize> {
    odd_conflict(assembly, sites, whole).or_else(|| {
        let tied = tied_targets(assembly, sites);
        let actual = sorted(&whole.viewers);
        let odd = unimplied(&actual, &tied, sites.site_count())
            .or_else(|| unimplied(&tied, &actual, sites.site_count()))?;
        Some(odd.first().copied().unwrap_or_default())
    })
}

/// A site in a conflict that only one of the two models has.
fn odd_conflict(assembly: &Assembly, sites: &impl SiteMap, whole: &Relations) -> Option<usize> {
    (0..sites.site_count()).find(|&site| {
        let (piece, own) = sites.owner(site);
        let model = &assembly.pieces[piece].gadget.model;
        let due = model.rivals[own].iter().filter(|&&other| model.is_own(other));
        let actual = &whole.rivals[site];
        due.clone().count() != actual.len()
            || due
                .into_iter()
                .any(|&other| actual.binary_search(&sites.in_polygon(piece, other)).is_err())
    })
}

/// The viewers of each target of the tied model, sorted.
fn tied_targets(assembly: &Assembly, sites: &impl SiteMap) -> Lists<usize> {
    let mut neighbours: Vec<Vec<(usize, Terminal)>> = vec![Vec::new(); assembly.pieces.len()];
    for wire in assembly.corridors.iter().map(|corridor| corridor.wire) {
        neighbours[wire.from.node].push((wire.from.port, wire.to));
        neighbours[wire.to.node].push((wire.to.port, wire.from));
    }
    let mut tied = Lists::new();
    let mut viewers = Vec::new();
    for (index, piece) in assembly.pieces.iter().enumerate() {
        let model = &piece.gadget.model;
        for target in model.viewers.iter() {
            for &site in target {
                let Some(port) = model.beyond[site] else {
                    viewers.push(sites.in_polygon(index, site));
                    continue;
                };
                for (_, far) in neighbours[index].iter().filter(|(own, _)| *own == port) {
                    let senders = &assembly.pieces[far.node].gadget.strips.senders[far.port];
                    viewers
                        .extend(senders.iter().map(|&sender| sites.in_polygon(far.node, sender)));
                }
            }
            viewers.sort_unstable();
            viewers.dedup();
            tied.push(viewers.drain(..));
        }
    }
    tied
}

fn sorted(lists: &Lists<usize>) -> Lists<usize> {
    let mut all = Lists::new();
    let mut copy = Vec::new();
    for list in lists.iter() {
        copy.extend(list);
        copy.sort_unstable();
        all.push(copy.drain(..));
    }
    all
}

/// One of the `wanted` targets that can stay unseen while all `given` ones are seen: its viewers do
/// not include those of any given target.
fn unimplied<'a>(
    wanted: &'a Lists<usize>,
    given: &Lists<usize>,
    sites: usize,
) -> Option<&'a [usize]> {
    let equal: FxHashSet<&[usize]> = given.iter().collect();
    let firsts = given.iter().enumerate().filter_map(|(index, list)| Some((*list.first()?, index)));
    let by_first_viewer = Lists::grouped(sites, firsts);
    let includes_one = |viewers: &[usize]| {
        let mut candidates = viewers.iter().flat_map(|&site| &by_first_viewer[site]);
        candidates.any(|&other| given[other].iter().all(|site| viewers.binary_search(site).is_ok()))
    };
    wanted.iter().find(|viewers| !equal.contains(viewers) && !includes_one(viewers))
}
