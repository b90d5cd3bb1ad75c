//! Why a state that should be feasible has no guards: a minimal set of spots that cannot all be seen.
//!
//! # Runtime
//! O(m log t) solves for m spots among t targets, since targets are dropped in ever shorter runs.

use super::local_model::Task;
use super::refusal::Refusal;
use super::table::Tabulator;
use super::{Gadget, PortSet};
use crate::deadline::Until;
use crate::engine::{Goal, Program, Selection};
use crate::geometry::Rect;
use crate::guarding::{CorridorSight, Guard, Objective};

/// What keeps a state from being feasible.
#[derive(Debug, Clone, Default)]
pub(crate) struct Obstacle {
    /// These cannot all be seen, but without any one of them the rest can.
    pub spots: Vec<Rect>,
    /// Guards that see the spots, but are too many or exclude each other; or the most that fit. There are
    /// none if no site of the gadget sees a spot.
    pub guards: Vec<Guard>,
    /// Two of them that exclude each other.
    pub rivals: Option<[Guard; 2]>,
}

impl Gadget {
    pub(super) fn tabulator<'a>(&self, deadline: Until<'a>) -> Result<Tabulator<'a>, Refusal> {
        Tabulator::new(&self.shape, &self.setting, &self.promises, deadline)
    }

    /// The obstacle in a state that is infeasible. `None` if the deadline passes.
    pub(crate) fn obstacle(&self, bits: PortSet, deadline: Until) -> Option<Obstacle> {
        let tabulator = self.tabulator(deadline).ok()?;
        let model = &tabulator.model;
        let cost = self.promises.full_cost(&self.setting, self.shape.ports.len());
        let mut task = tabulator.nominal(bits);
        let mut run = task.targets.len();
        while run > 0 {
            let mut start = 0;
            while start < task.targets.len() {
                let mut fewer: Task = task.clone();
                fewer.targets.drain(start..task.targets.len().min(start + run));
                if tabulator.within(&fewer, cost).ok()?.is_some() {
                    start += run;
                } else {
                    task = fewer;
                }
            }
            run /= 2;
        }

        // The best guards that obey the rule, or else the fewest that only see the spots.
        let mut guards = tabulator.best(&task).ok()?;
        if guards.is_none() || model.objective == Objective::Dispersion {
            let selection = Selection { conflicts: Vec::new(), ..model.program(&task).selection };
            let items = Program::new(selection, Goal::Fewest).optimum(deadline).ok()?;
            guards = items.map(|items| items.into_iter().map(|item| task.open[item]).collect());
        }
        let guards = guards.unwrap_or_default();
        let rival_of = |&site: &usize| {
            Some([site, *model.rivals[site].iter().find(|other| guards.contains(other))?])
        };
        Some(Obstacle {
            spots: self.areas(&task.targets),
            rivals: guards
                .iter()
                .find_map(rival_of)
                .map(|pair| pair.map(|site| model.sites[site].clone())),
            guards: model.guards(&guards),
        })
    }

    /// Where some targets are. Those of straight-line sight have no rectangles.
    fn areas(&self, targets: &[usize]) -> Vec<Rect> {
        if self.setting.is_on_cells() {
            return targets
                .iter()
                .filter_map(|&cell| Some(self.model.sites[cell].cell().ok()?.square()))
                .collect();
        }
        let has_rectangles = self.setting.rule.corridor_sight() == CorridorSight::Unbounded;
        let polygon = self.enclosure.gallery.orthogonal().ok().filter(|_| has_rectangles);
        let all =
            polygon.map(crate::geometry::OrthogonalPolygon::shadow_witnesses).unwrap_or_default();
        targets.iter().filter_map(|&target| all.get(target).cloned()).collect()
    }
}
