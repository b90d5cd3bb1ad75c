//! The check that the model of a whole polygon is its gadgets' models, tied by the states of their
//! ports and by nothing else. Then it has just the guard sets that the tables foretell.
//!
//! In the *tied* model, a port in a gadget's target stands for the sites of the neighbour that see
//! the corridor between the two.

use rustc_hash::FxHashSet;

use super::assembly::Assembly;
use crate::formula::Terminal;
use crate::guarding::dispersive::Model;
use crate::lists::Lists;

/// Which site of the polygon each site of each piece has become, and the other way round.
pub(super) trait SiteMap {
    fn in_polygon(&self, piece: usize, own_site: usize) -> usize;
    /// The piece and its own site.
    fn owner(&self, site: usize) -> (usize, usize);
    fn site_count(&self) -> usize;
}

/// A site of the polygon at which its model departs from the tied model, if there is one.
pub(super) fn departure(assembly: &Assembly, sites: &impl SiteMap, whole: &Model) -> Option<usize> {
    odd_conflict(assembly, sites, whole).or_else(|| {
        let tied = tied_targets(assembly, sites);
        let actual = sorted(whole.targets());
        let odd = unimplied(&actual, &tied, sites.site_count())
            .or_else(|| unimplied(&tied, &actual, sites.site_count()))?;
        Some(odd.first().copied().unwrap_or_default())
    })
}

/// A site in a conflict that only one of the two models has.
fn odd_conflict(assembly: &Assembly, sites: &impl SiteMap, whole: &Model) -> Option<usize> {
    let mut counts = vec![0; assembly.pieces.len()];
    for pair in whole.conflicts() {
        let [(piece, a), (other, b)] = pair.map(|site| sites.owner(site));
        let own = &assembly.pieces[piece].gadget.model.conflicts;
        if piece != other || own.binary_search(&[a.min(b), a.max(b)]).is_err() {
            return Some(pair[0]);
        }
        counts[piece] += 1;
    }
    assembly.pieces.iter().zip(counts).enumerate().find_map(|(index, (piece, count))| {
        let own = &piece.gadget.model.conflicts;
        (own.len() != count).then(|| sites.in_polygon(index, own[0][0]))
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
        for target in &piece.gadget.model.targets {
            viewers.extend(target.viewers.iter().map(|&site| sites.in_polygon(index, site)));
            for (_, far) in neighbours[index].iter().filter(|(own, _)| target.ports.contains(*own))
            {
                let senders = &assembly.pieces[far.node].gadget.enclosure.senders[far.port];
                viewers.extend(senders.iter().map(|sender| sites.in_polygon(far.node, sender.0)));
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
