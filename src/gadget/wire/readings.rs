//! From the shape of a wire to its placements, and to those that can stand for false and true.

use super::chain::{self, Link};
use super::survey::{self, enclosure};
use super::{Cut, Pattern, Wire};
use crate::deadline::Until;
use crate::gadget::local_model::Task;
use crate::gadget::refusal::Refusal;
use crate::gadget::{Joint, LocalModel, Outside, PortSet, Setting, Shape};
use crate::geometry::Number;
use crate::guarding::Rule;

/// Each port has a state for each placement, so there must be few.
const MAX_PLACEMENTS: usize = 64;

/// The copies to each side of the one whose relations are taken for all.
const CONTEXT: i32 = 3;

impl Wire {
    /// The wire of a shape, once for each two placements that could stand for false and true. Without
    /// a `cost`, a rule that counts gets the best possible.
    pub(in crate::gadget) fn readings(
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
            own.iter().filter_map(|&site| survey::links(&model, site, &copies)).collect();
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
}
