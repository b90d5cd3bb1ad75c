//! A gadget's share of the model of any polygon that it is built into. This one model gives the tables of
//! all rules.

use super::refusal::Refusal;
use super::{Enclosure, Setting, Shape};
use crate::deadline::{OutOfTime, Until};
use crate::engine::{Goal, Program, Selection};
use crate::geometry::Number;
use crate::guarding::{Guard, Objective, Relations};
use crate::lists::Lists;

/// The model of an enclosure. A site or a target is the gadget's *own*, or lies beyond one of its ports.
#[derive(Debug, Clone)]
pub(crate) struct LocalModel {
    pub sites: Vec<Guard>,
    /// For each site, the port beyond which it lies.
    pub beyond: Vec<Option<usize>>,
    /// For each target, the sites that see it.
    pub viewers: Lists<usize>,
    /// For each site, the targets that it sees, unless those are its viewers.
    views: Option<Lists<usize>>,
    /// For each site, those that may not hold a guard beside it, sorted.
    pub rivals: Lists<usize>,
    pub objective: Objective,
    /// Whether the sites are the targets. If not, all targets are the gadget's own.
    is_on_cells: bool,
}

/// What the outside does for a gadget at one port, and what it asks. All lists are sorted.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Outside {
    /// The targets that its guards see.
    pub seen: Vec<usize>,
    /// Its targets that the gadget must see.
    pub owed: Vec<usize>,
    /// The gadget's sites that its guards rule out.
    pub blocked: Vec<usize>,
}

/// What is left for the gadget to do in one state of its ports.
#[derive(Debug, Clone)]
pub(super) struct Task {
    pub targets: Vec<usize>,
    /// The sites that may hold a guard.
    pub open: Vec<usize>,
}

fn sorted(items: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut items: Vec<usize> = items.collect();
    items.sort_unstable();
    items.dedup();
    items
}

impl LocalModel {
    pub(super) fn new(
        shape: &Shape,
        enclosure: &Enclosure,
        setting: &Setting,
        dispersion: Option<&Number>,
        deadline: Until,
    ) -> Result<Self, Refusal> {
        let rule = &setting.rule;
        let Relations { sites, viewers, rivals } =
            rule.relations(&enclosure.gallery, dispersion, deadline)?;
        Ok(Self {
            beyond: enclosure.ports_of(shape, &sites),
            views: (!rule.is_symmetric_on_cells()).then(|| viewers.transposed(sites.len())),
            objective: rule.objective(),
            is_on_cells: setting.is_on_cells(),
            sites,
            viewers,
            rivals,
        })
    }

    /// The targets that a site sees.
    pub fn view(&self, site: usize) -> &[usize] {
        &self.views.as_ref().unwrap_or(&self.viewers)[site]
    }

    pub fn is_own(&self, site: usize) -> bool {
        self.beyond[site].is_none()
    }

    pub fn own_sites(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.sites.len()).filter(|&site| self.is_own(site))
    }

    fn is_own_target(&self, target: usize) -> bool {
        !self.is_on_cells || self.is_own(target)
    }

    /// Whether sight need not be asked for. Under a symmetric sight, the most independent guards see
    /// everything, since an unseen cell could take one more.
    pub fn is_packing(&self) -> bool {
        self.objective == Objective::Most && self.views.is_none()
    }

    /// Frees who sees what.
    pub(super) fn without_sight(self) -> Self {
        Self { viewers: Lists::new(), ..self }
    }

    /// An outside with guards on some sites, which leaves some of its targets to the gadget.
    pub(super) fn outside(&self, guards: &[usize], owed: &[usize]) -> Outside {
        let is_relevant = |target: &usize| !self.is_packing() && self.is_own_target(*target);
        // A guard may also see what the gadget owes at another port.
        let reaches = |guard: usize, target: usize| {
            self.is_on_cells && self.beyond[target] != self.beyond[guard]
        };
        let seen = guards.iter().flat_map(|&guard| {
            let view = self.view(guard).iter().copied();
            view.filter(move |target| {
                is_relevant(target) || (!self.is_packing() && reaches(guard, *target))
            })
        });
        let rivals = guards.iter().flat_map(|&guard| &self.rivals[guard]).copied();
        Outside {
            seen: sorted(seen),
            owed: sorted(owed.iter().copied().filter(|_| !self.is_packing())),
            blocked: sorted(rivals.filter(|&site| self.is_own(site))),
        }
    }

    pub(super) fn task<'a>(&self, outsides: impl Iterator<Item = &'a Outside> + Clone) -> Task {
        let mut is_due: Vec<bool> = (0..self.viewers.len())
            .map(|target| !self.is_packing() && self.is_own_target(target))
            .collect();
        let mut is_open: Vec<bool> = self.beyond.iter().map(Option::is_none).collect();
        outsides
            .clone()
            .flat_map(|outside| &outside.owed)
            .for_each(|&target| is_due[target] = true);
        for outside in outsides {
            outside.seen.iter().for_each(|&target| is_due[target] = false);
            outside.blocked.iter().for_each(|&site| is_open[site] = false);
        }
        let those = |flags: Vec<bool>| (0..flags.len()).filter(|&at| flags[at]).collect();
        Task { targets: those(is_due), open: those(is_open) }
    }

    /// A task as a program, whose items are its open sites in order.
    pub(super) fn program(&self, task: &Task) -> Program {
        let mut item_of = vec![None; self.sites.len()];
        task.open.iter().enumerate().for_each(|(item, &site)| item_of[site] = Some(item));
        let item_of = &item_of;
        let needs = task
            .targets
            .iter()
            .map(|&target| self.viewers[target].iter().filter_map(|&site| item_of[site]));
        let pairs = task.open.iter().enumerate().flat_map(|(item, &site)| {
            let later = self.rivals[site].iter().filter(move |&&other| other > site);
            later.filter_map(move |&other| Some([item, item_of[other]?]))
        });
        let mut selection =
            Selection { items: task.open.len(), needs: needs.collect(), conflicts: Vec::new() };
        match self.objective {
            Objective::Dispersion => {
                selection.conflicts = pairs.map(|pair| (pair, 0)).collect();
                Program::new(selection, Goal::Any)
            }
            Objective::Fewest => {
                Program { selection, exclusive: pairs.collect(), goal: Goal::Fewest }
            }
            Objective::Most => Program { selection, exclusive: pairs.collect(), goal: Goal::Most },
        }
    }

    /// The sites of the best guards for a task, unless no guards can do it. For dispersion, any will do.
    pub(super) fn best(
        &self,
        task: &Task,
        deadline: Until,
    ) -> Result<Option<Vec<usize>>, OutOfTime> {
        let items = self.program(task).optimum(deadline)?;
        Ok(items.map(|items| sorted(items.into_iter().map(|item| task.open[item]))))
    }

    /// Whether some guards are as good as a cost.
    pub(super) fn meets(&self, guards: &[usize], cost: Option<usize>) -> bool {
        let is_most = self.objective == Objective::Most;
        cost.is_none_or(|cost| if is_most { guards.len() >= cost } else { guards.len() <= cost })
    }

    /// Up to `most` guard sets for a task. If there is a cost, they have it, and no guards may beat it.
    pub(super) fn placements(
        &self,
        task: &Task,
        cost: Option<usize>,
        most: usize,
        deadline: Until,
    ) -> Result<Vec<Vec<usize>>, Refusal> {
        let mut program = self.program(task);
        program.goal = cost.map_or(Goal::Any, |cost| program.goal.bounded(cost));
        let mut found = Vec::new();
        program.each_solution(deadline, |items| {
            found.push(sorted(items.into_iter().map(|item| task.open[item])));
            found.len() < most
        })?;
        found.sort_unstable();
        Ok(found)
    }

    pub fn guards(&self, sites: &[usize]) -> Vec<Guard> {
        sites.iter().map(|&site| self.sites[site].clone()).collect()
    }
}
