//! The keys of a rule's file. Solutions and questions hold the same keys in JSON.

use serde::{Deserialize, Serialize};

use super::{Objective, Rule, RuleError, Sites, Vision};
use crate::guarding::khop::Hops;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a rule with `sites` and `sight`")]
pub(crate) struct RuleKeys {
    #[serde(rename = "format_version", skip_serializing)]
    _version: Option<i64>,
    sites: Sites,
    sight: SightName,
    #[serde(skip_serializing_if = "Option::is_none")]
    rays: Option<Vec<Vec<i64>>>,
    #[serde(alias = "k", skip_serializing_if = "Option::is_none")]
    range: Option<Hops>,
    #[serde(default)]
    independent: bool,
    #[serde(default)]
    objective: Objective,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum SightName {
    Rays,
    Hops,
    Rectangle,
    Line,
}

/// One step for each class of turns and mirror images.
fn steps(rays: &[Vec<i64>]) -> Result<Vec<[u32; 2]>, RuleError> {
    let step = |ray: &Vec<i64>| {
        let [a, b] = <[i64; 2]>::try_from(&ray[..]).ok()?.map(i64::unsigned_abs);
        let step = [a.max(b).try_into().ok()?, a.min(b).try_into().ok()?];
        (step != [0, 0]).then_some(step)
    };
    let mut steps: Vec<[u32; 2]> =
        rays.iter().map(step).collect::<Option<_>>().ok_or(RuleError::Combination(
            "a ray is two integers below 2^32 that are not both 0, such as [1, 2]",
        ))?;
    steps.sort_unstable();
    steps.dedup();
    Ok(steps)
}

impl RuleKeys {
    pub fn into_rule(self, name: &str) -> Result<Rule, RuleError> {
        let refuse = |reason| Err(RuleError::Combination(reason));
        let vision = match (self.sites, self.sight, self.rays.as_deref()) {
            (Sites::Vertices, SightName::Rays | SightName::Hops, _) => {
                return refuse(
                    "the sights `rays` and `hops` step from cell to cell, so they need `sites = \"cells\"`",
                );
            }
            (Sites::Cells, SightName::Line, _) => {
                return refuse(
                    "the sight `line` starts at a point, so it needs `sites = \"vertices\"`",
                );
            }
            (_, SightName::Rays, None | Some([])) => {
                return refuse("the sight `rays` needs at least one ray, as in `rays = [[1, 0]]`");
            }
            (_, SightName::Rays, Some(rays)) => Vision::Rays { steps: steps(rays)?, range: None },
            (_, _, Some(_)) => return refuse("only the sight `rays` takes the key `rays`"),
            (Sites::Cells, SightName::Hops, None) => Vision::Hops(None),
            (Sites::Cells, SightName::Rectangle, None) => Vision::CellRectangle,
            (Sites::Vertices, SightName::Rectangle, None) => Vision::VertexRectangle,
            (Sites::Vertices, SightName::Line, None) => Vision::Line,
        };
        let rule = Rule { is_independent: self.independent, ..Rule::fewest(name, vision) };
        self.range.into_iter().try_fold(rule, Rule::with_range)?.with_objective(self.objective)
    }

    /// `None` for a sight that is code.
    pub fn of(rule: &Rule) -> Option<Self> {
        let (sight, rays, range) = match &rule.vision {
            Vision::Rays { steps, range } => {
                let rays = steps.iter().map(|step| step.map(i64::from).to_vec()).collect();
                (SightName::Rays, Some(rays), *range)
            }
            Vision::Hops(k) => (SightName::Hops, None, *k),
            Vision::CellRectangle | Vision::VertexRectangle => (SightName::Rectangle, None, None),
            Vision::Line => (SightName::Line, None, None),
            Vision::Own(_) => return None,
        };
        Some(Self {
            _version: None,
            sites: rule.sites(),
            sight,
            rays,
            range,
            independent: rule.is_independent,
            objective: rule.objective,
        })
    }
}
