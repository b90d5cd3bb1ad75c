//! What all gadgets of a kit share: the rule, and the way in which ports are joined.

use std::sync::Arc;

use super::Wire;
use crate::geometry::Number;
use crate::guarding::khop::Hops;
use crate::guarding::{CorridorSight, Objective, Rule, Sites};

#[derive(Debug, Clone)]
pub(crate) struct Setting {
    pub rule: Rule,
    /// The least distance between two guards, if the rule asks for dispersion.
    pub dispersion: Option<Number>,
    pub joint: Joint,
}

/// What lies between two ports.
#[derive(Debug, Clone)]
pub(crate) enum Joint {
    /// A straight corridor of any length, which a guard at either end sees as a whole.
    Lane,
    /// A corridor along which guards see k hops, so that it needs guards of its own.
    Reach(Hops),
    /// Copies of a wire that the kit draws.
    Wire(Arc<Wire>),
}

impl Setting {
    /// The setting of a kit without a wire.
    pub fn with_corridors(rule: Rule, dispersion: Option<Number>) -> Result<Self, String> {
        let is_plain_cover = rule.objective() == Objective::Fewest && !rule.is_independent();
        let joint = match rule.corridor_sight() {
            CorridorSight::Hops(k) if is_plain_cover && !rule.lacks_range() => Joint::Reach(k),
            CorridorSight::Hops(_) | CorridorSight::Ranged => {
                return Err(format!(
                    "what a corridor carries under `{}` depends on its length, so the kit needs a gadget with `roles = [\"wire\"]`",
                    rule.name()
                ));
            }
            _ => Joint::Lane,
        };
        Ok(Self { rule, dispersion, joint })
    }

    pub fn wire(&self) -> Option<&Wire> {
        if let Joint::Wire(wire) = &self.joint { Some(wire) } else { None }
    }

    pub fn is_on_cells(&self) -> bool {
        self.rule.sites() == Sites::Cells
    }

    /// Whether a literal arrives at some ports and leaves at the others.
    pub fn is_directed(&self) -> bool {
        !matches!(self.joint, Joint::Lane)
    }

    /// Whether a guard inside a straight corridor would supply both its ends at no cost.
    pub fn has_idle_corridors(&self) -> bool {
        !self.is_directed() && self.is_on_cells() && self.rule.objective() != Objective::Fewest
    }

    /// Why gadgets under this rule have tables, but cannot be put together.
    pub fn why_unassemblable(&self) -> Option<&'static str> {
        if self.rule.corridor_sight() == CorridorSight::Narrowing {
            Some(
                "what a straight line sees through a corridor depends on its length, so ports do not carry one bit",
            )
        } else if self.rule.is_independent() && !self.is_on_cells() {
            Some(
                "independent vertex guards exclude each other along the walls of a corridor, which no table accounts for",
            )
        } else {
            None
        }
    }
}
