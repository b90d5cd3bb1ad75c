//! A rule on one gallery, with the geometry taken out.

use super::dispersive::Demand;
use super::visibility::{Metric, Twins, Visibility};
use super::{Gallery, Goal, Guard, Objective, Rule, SolveError, Value};
use crate::deadline::Until;
use crate::engine::{self, Program, Selection};
use crate::geometry::Number;
use crate::limits::Unfinished;
use crate::lists::Lists;

/// The sites, the targets that each need a viewer, and the sites that exclude each other. Its solutions
/// are exactly the guard sets. A site is known by its index.
///
/// ```
/// use guardlab::Deadline;
/// use guardlab::format::grid;
/// use guardlab::guarding::{Goal, Model, Rule};
///
/// let corner = grid::parse("#.\n##")?.into();
/// let model = Model::new(&Rule::bundled("rooks")?, &corner, &Goal::default(), Deadline::NEVER)?;
/// assert_eq!(model.targets().collect::<Vec<_>>(), [&[0, 1, 2][..], &[0, 1], &[0, 2]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct Model {
    sites: Vec<Guard>,
    /// Each site in words.
    pub(crate) descriptions: Vec<String>,
    pub(crate) program: Program,
    /// The distance of each level of conflicts.
    pub(crate) distances: Vec<Number>,
    /// Whether it is the dominating set problem of a graph, with a target for each site in order.
    pub(crate) is_domination: bool,
}

impl Model {
    /// The whole model. For the largest dispersion, it holds the distances of all pairs of sites.
    ///
    /// # Errors
    /// If the gallery or the goal does not fit the rule, the model is too large, or the deadline passes.
    pub fn new(
        rule: &Rule,
        gallery: &Gallery,
        goal: &Goal,
        deadline: Until,
    ) -> Result<Self, SolveError> {
        rule.admit(goal)?;
        let visibility = rule.visibility(gallery, Twins::Kept)?;
        let objective = goal.objective(rule.objective());
        let spacing = goal.spacing(rule.objective());
        let is_spread = objective == Objective::Dispersion && spacing.is_none();
        let spacing = if is_spread { Some(&Value::Infinite) } else { spacing };
        let demand = spacing.zip(visibility.metric()).map(|(least, metric)| demand(least, metric));
        let mut model = Self::meeting(rule, &*visibility, demand.as_ref(), deadline)?;
        model.program.goal = match (objective, goal.guard_count(rule.objective())) {
            _ if is_spread => engine::Goal::Spread((0..=model.distances.len() as u64).collect()),
            (Objective::Dispersion, _) => engine::Goal::Any,
            (Objective::Fewest, None) => engine::Goal::Fewest,
            (Objective::Fewest, Some(most)) => engine::Goal::AtMost(most),
            (Objective::Most, None) => engine::Goal::Most,
            (Objective::Most, Some(least)) => engine::Goal::AtLeast(least),
        };
        Ok(model)
    }

    /// The guard sets whose dispersion is greater than this.
    pub(crate) fn beating(
        rule: &Rule,
        gallery: &Gallery,
        dispersion: &Number,
        deadline: Until,
    ) -> Result<Self, SolveError> {
        let visibility = rule.visibility(gallery, Twins::Kept)?;
        let demand = Demand::MoreThan(dispersion.clone());
        Ok(Self::meeting(rule, &*visibility, Some(&demand), deadline)?)
    }

    fn meeting(
        rule: &Rule,
        visibility: &dyn Visibility,
        demand: Option<&Demand>,
        deadline: Until,
    ) -> Result<Self, Unfinished> {
        let (program, distances) = program(rule, visibility, demand, deadline)?;
        let sites = 0..visibility.site_count();
        Ok(Self {
            sites: sites.clone().map(|site| visibility.guard(site)).collect(),
            descriptions: sites.map(|site| visibility.describe(site)).collect(),
            program,
            distances,
            is_domination: rule.is_symmetric_on_cells()
                && !rule.is_independent()
                && rule.objective() == Objective::Fewest,
        })
    }

    /// The guard on each site.
    pub fn sites(&self) -> &[Guard] {
        &self.sites
    }

    /// For each target, the sites that see it.
    pub fn targets(&self) -> impl ExactSizeIterator<Item = &[usize]> {
        self.program.selection.needs.iter()
    }

    /// Sets of sites that see each other, and so hold at most one guard.
    pub fn cliques(&self) -> impl ExactSizeIterator<Item = &[usize]> {
        self.program.exclusive.iter()
    }

    /// The pairs of sites that are closer than the goal allows, with their distances.
    pub fn close_pairs(&self) -> impl ExactSizeIterator<Item = ([usize; 2], &Number)> {
        self.program.selection.conflicts.iter().map(|&(pair, level)| (pair, &self.distances[level]))
    }
}

pub(super) fn demand(at_least: &Value, metric: &dyn Metric) -> Demand {
    Demand::AtLeast(match at_least {
        Value::Finite(distance) => distance.clone(),
        Value::Infinite => metric.beyond_all(),
    })
}

/// All guard sets that meet a demand, and the distance of each level of conflicts.
pub(super) fn program(
    rule: &Rule,
    visibility: &dyn Visibility,
    demand: Option<&Demand>,
    deadline: Until,
) -> Result<(Program, Vec<Number>), Unfinished> {
    let (conflicts, distances) = match demand.zip(visibility.metric()) {
        Some((demand, metric)) => {
            let close = demand.violated_by(metric.close_pairs(&demand.radius(), deadline)?);
            (close.pairs, close.distances)
        }
        None => Default::default(),
    };
    let needs = visibility.targets(deadline)?;
    let exclusive =
        if rule.is_independent() { visibility.cliques(deadline)? } else { Lists::new() };
    let selection = Selection { items: visibility.site_count(), needs, conflicts };
    Ok((Program { selection, exclusive, goal: engine::Goal::Any }, distances))
}
