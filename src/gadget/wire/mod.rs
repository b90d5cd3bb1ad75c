//! A wire that a kit draws, for rules under which a straight corridor carries nothing.
//!
//! Copies of the wire lie end to end. Sight may cross from one copy into the next, but no further. So the
//! guards on one copy, its *placement*, are all that the two sides know of each other. A port is the cut
//! behind the first copy, and its states are the placements of the second.
//!
//! Two placements that can each go on for ever stand for true and false. Any other counts as true if the
//! true one can follow it, sooner or later, and as false if it can be followed by the false one or by one
//! that does not count as true. So whatever a placement counts as, all before it count as that too.
//!
//! A wire may have placements that count as both, and that a kit must never produce. A *strict* reading
//! leaves out all that cannot follow true or false, and demands that no output can have one of them.

mod chain;
mod lattice;

use super::local_model::Task;
use super::ports::{PortState, PortStates};
use super::refusal::Refusal;
use super::{Enclosure, Joint, LocalModel, Outside, PortSet, Promises, Setting, Shape};
use crate::deadline::Until;
use crate::geometry::{Cell, Number, Polyomino, Rect};
use crate::guarding::Rule;
use chain::Link;
pub(crate) use chain::{Cut, Pattern};

/// Each port has a state for each placement, so there must be few.
const MAX_PLACEMENTS: usize = 64;

/// The copies to each side of the one whose relations are taken for all.
const CONTEXT: i32 = 3;

#[derive(Debug, Clone)]
pub(crate) struct Wire {
    pub pattern: Pattern,
    /// The guards of one copy, if the rule counts them.
    pub cost: Option<usize>,
    /// The rule's longest step.
    step: i32,
    /// For each cell of a copy, all that it has to do with.
    links: Vec<Vec<Link>>,
    /// Each is a sorted list of indices into the cells of a copy.
    pub placements: Vec<Vec<usize>>,
    /// For each placement, the cells that it leaves to the copy before it, and those that it leaves to the next.
    unseen: Vec<[Vec<usize>; 2]>,
    /// For each placement and each other, whether the other can come any number of copies later.
    leads_to: Vec<Vec<bool>>,
    /// The placements that can follow themselves.
    steady: Vec<usize>,
    /// The placements that stand for false and for true.
    pub nominal: [usize; 2],
    pub is_strict: bool,
}

impl Wire {
    /// The wire of a shape, once for each two placements that could stand for false and true. Without
    /// a `cost`, a rule that counts gets the best possible.
    pub(super) fn readings(
        shape: &Shape,
        inputs: PortSet,
        cost: Option<usize>,
        rule: &Rule,
        dispersion: Option<&Number>,
        deadline: Until,
    ) -> Result<Vec<Self>, Refusal> {
        let pattern = Pattern::new(shape, inputs)?;
        let copy = |number: i32| pattern.copy(Cut::ORIGIN, number);
        let side =
            |sign: i32| (1..=CONTEXT).flat_map(|number| copy(sign * number)).collect::<Vec<_>>();
        let enclosure = enclosure(copy(0).collect(), vec![side(-1), side(1)], Vec::new())?;
        let setting =
            Setting { rule: rule.clone(), dispersion: dispersion.cloned(), joint: Joint::Lane };
        let model = LocalModel::new(shape, &enclosure, &setting, dispersion, deadline)?;
        let copies = pattern.locate(Cut::ORIGIN, -CONTEXT..=CONTEXT, &enclosure);
        let [before, own, after] =
            [-1, 0, 1].map(|number| enclosure.indices(&copy(number).collect::<Vec<_>>()));
        let links: Vec<Vec<Link>> =
            own.iter().filter_map(|&site| chain::links(&model, site, &copies)).collect();
        if links.iter().flatten().any(|link| link.copies.abs() > 1) {
            return Err("sight or distance reaches from one copy of the wire past the next; draw a longer wire".to_owned().into());
        }

        // The placements of one copy, with all the help that its neighbours could give.
        let helped = [&before, &after]
            .map(|sites| Outside { blocked: Vec::new(), ..model.outside(sites, &[]) });
        if helped[0].seen.iter().any(|&cell| model.is_own(cell) && helped[1].seen.contains(&cell)) {
            return Err(
                "a cell of the wire is seen from the copies on both sides; draw a longer wire"
                    .to_owned()
                    .into(),
            );
        }
        let task: Task = model.task(helped.iter());
        let best = model.best(&task, deadline)?.map(|guards| guards.len());
        let cost = dispersion.is_none().then(|| cost.or(best)).flatten();
        if let Some((cost, best)) = cost.zip(best).filter(|(cost, best)| cost != best) {
            return Err(format!(
                "with all help from its neighbours, the wire has a cost of {best}, not {cost}"
            )
            .into());
        }
        let sets = model.placements(&task, cost, MAX_PLACEMENTS + 1, deadline)?;
        if sets.len() > MAX_PLACEMENTS {
            return Err(
                format!("a copy of the wire has more than {MAX_PLACEMENTS} placements").into()
            );
        }
        let in_copy = |sites: &[usize]| {
            (0..own.len()).filter(|&cell| sites.contains(&own[cell])).collect::<Vec<_>>()
        };
        let unseen = |guards: &Vec<usize>| {
            let is_unseen =
                |cell: &usize| !model.viewers[own[*cell]].iter().any(|site| guards.contains(site));
            helped
                .each_ref()
                .map(|help| in_copy(&help.seen).into_iter().filter(is_unseen).collect())
        };
        let mut wire = Self {
            pattern,
            cost,
            step: rule.longest_step().try_into().unwrap_or(i32::MAX),
            links,
            unseen: sets.iter().map(unseen).collect(),
            placements: sets.iter().map(|sites| in_copy(sites)).collect(),
            leads_to: Vec::new(),
            steady: Vec::new(),
            nominal: [0; 2],
            is_strict: false,
        };
        wire.find_successions();
        let pairs =
            wire.steady.iter().flat_map(|&no| wire.steady.iter().map(move |&yes| [no, yes]));
        let mut readings: Vec<Self> = pairs
            .filter(|&[no, yes]| !wire.leads_to[no][yes])
            .map(|nominal| Self { nominal, ..wire.clone() })
            .collect();
        if readings.is_empty() {
            return Err("the wire carries nothing: it needs two placements that can each go on for ever, of which one can never turn into the other".to_owned().into());
        }
        let strict = readings.iter().map(|reading| Self { is_strict: true, ..reading.clone() });
        let strict: Vec<Self> =
            strict.filter(|it| (0..sets.len()).any(|placement| it.is_stray(placement))).collect();
        readings.extend(strict);
        Ok(readings)
    }

    /// Which placements can follow which, by Warshall's transitive closure.
    fn find_successions(&mut self) {
        let count = self.placements.len();
        let can_follow = |first: usize, next: usize| {
            let [guards, later] = [first, next].map(|at| &self.placements[at]);
            let has = |cell: usize, copies: i32, kind, among: &[usize]| {
                self.links[cell].iter().any(|link| {
                    link.copies == copies && link.kind == kind && among.contains(&link.cell)
                })
            };
            !guards.iter().any(|&cell| has(cell, 1, chain::Kind::Excludes, later))
                && self.unseen[first][1]
                    .iter()
                    .all(|&cell| has(cell, 1, chain::Kind::SeenBy, later))
                && self.unseen[next][0]
                    .iter()
                    .all(|&cell| has(cell, -1, chain::Kind::SeenBy, guards))
        };
        let mut leads_to: Vec<Vec<bool>> = (0..count)
            .map(|first| (0..count).map(|next| first == next || can_follow(first, next)).collect())
            .collect();
        self.steady = (0..count).filter(|&at| can_follow(at, at)).collect();
        for via in 0..count {
            let onward = leads_to[via].clone();
            for row in leads_to.iter_mut().filter(|row| row[via]) {
                row.iter_mut().zip(&onward).for_each(|(own, more)| *own |= more);
            }
        }
        self.leads_to = leads_to;
    }

    fn is_stray(&self, placement: usize) -> bool {
        self.is_strict && self.nominal.iter().all(|&start| !self.leads_to[start][placement])
    }

    /// Whether a placement counts as false, and whether it counts as true.
    pub fn counts_as(&self, placement: usize) -> [bool; 2] {
        let [no, yes] = self.nominal;
        let later = || (0..self.placements.len()).filter(|&other| self.leads_to[placement][other]);
        [
            later().any(|other| other == no || !self.leads_to[other][yes]),
            self.leads_to[placement][yes],
        ]
    }

    /// Whether true can turn into false along it.
    pub fn is_one_way(&self) -> bool {
        self.counts_as(self.nominal[1])[0]
    }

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
    pub(super) fn enclose(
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

    /// The states of a port. Fails unless the copies beyond its cut have to do with just what they have
    /// to do with in a long wire.
    pub(super) fn states(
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
            if !chain::links(model, site, &copies).is_some_and(|links| links.iter().eq(due)) {
                return Err(format!(
                    "the wire of port {} has to do with something else than its own copies, at {}",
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

fn enclosure(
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
