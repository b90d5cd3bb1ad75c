//! What the checks of a kit establish, in words.

use super::{AssemblyFault, Reduction};
use crate::gadget::Joint;
use crate::guarding::{CorridorSight, Objective};

impl Reduction {
    /// What the checks of its kit establish, and what that rests on, in words.
    ///
    /// # Errors
    /// If a gadget is broken, or gadgets under its rule cannot be put together.
    pub fn established(&self) -> Result<String, AssemblyFault> {
        let setting = &self.kit.setting;
        if let Some(&gadget) = self.kit.broken_gadgets().first() {
            return Err(AssemblyFault::BrokenGadget(gadget.to_owned()));
        }
        setting
            .why_unassemblable()
            .map_or(Ok(()), |obstacle| Err(AssemblyFault::Unsupported(obstacle)))?;
        let rule = &setting.rule;
        let classes: Vec<_> = self.kit.classes().map(|class| class.to_string()).collect();
        let classes =
            if classes.is_empty() { String::new() } else { format!(" ({})", classes.join(", ")) };
        let qualifier = rule.qualifier();
        let goal = match (&setting.dispersion, &setting.joint, rule.objective()) {
            (Some(dispersion), ..) => {
                format!("a guard set with dispersion {dispersion:#}{qualifier}")
            }
            (_, Joint::Reach(k), _) => {
                format!("{k}-hop guards within the sum of its pieces' costs")
            }
            (_, _, Objective::Most) => {
                format!("as many guards{qualifier} as the sum of its pieces' costs")
            }
            _ => format!("guards{qualifier} within the sum of its pieces' costs"),
        };
        let otherwise = self
            .kit
            .infeasible_at()
            .map(|at| format!(", and otherwise none with dispersion {at:#}"))
            .unwrap_or_default();
        let composition = match setting.joint {
            Joint::Lane => {
                "the sight through every two joined ports, which was computed in both mirror images, and the \
                 check, made on every polygon, that its model is that of these gadgets, tied by their ports"
            }
            Joint::Reach(_) => {
                "the check, made on every polygon, that it is exactly these gadgets and corridors whose lengths \
                 are multiples of 2k + 1"
            }
            Joint::Wire(_) => {
                "the sight across every cut, which was computed to be that between two copies of the wire, and the \
                 check, made on every polygon, that its model is that of these gadgets and copies"
            }
        };
        // Code may see anything in a larger polygon, so only the check of each polygon can tell.
        let scope = match rule.corridor_sight() {
            CorridorSight::Unknown => {
                "its sight is code, so nothing is known of all formulas; but whenever `reduce` succeeds"
            }
            _ => "for every planar formula",
        };
        Ok(format!(
            "{scope}, the polygon{classes} that `reduce` builds has {goal} exactly when the formula is \
             satisfiable{otherwise}. This rests on:\n  \
             1. the tables above, which the exact solver settled for every state of the ports;\n  \
             2. {composition};\n  \
             3. the normal form and the composition argument in docs/reductions.md, which are proved on paper."
        ))
    }
}
