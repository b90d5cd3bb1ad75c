//! Hardness reductions: from a planar formula to a polygon and a question about it.
//!
//! The formula becomes a circuit, the circuit an orthogonal drawing, and the drawing an assembly
//! of gadgets and corridors. No step solves the formula.
//!
//! ```
//! use guardlab::format::dimacs;
//! use guardlab::formula::PlanarFormula;
//! use guardlab::gadget::Kit;
//! use guardlab::guarding::Question;
//! use guardlab::reduction::Reduction;
//!
//! let reduction = Reduction::new(Kit::bundled("dispersive-thin-4")?)?;
//! let formula = PlanarFormula::new(dimacs::parse("1 2 0  -1 -2 0")?.cnf)?;
//! let construction = reduction.reduce(&formula)?;
//! assert_eq!(construction.question(), Question::Dispersive { at_least: 4.into() });
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod assembly;
mod composition;
mod construction;
mod dispersive;
mod fault;
mod khop;
mod layout;
mod tile;

pub use construction::{Construction, Part};
pub use fault::AssemblyFault;
pub(crate) use layout::Schematic;
pub use tile::MissingGadget;
pub(crate) use tile::has_tile;

use std::sync::Arc;

use crate::deadline::{Deadline, Until};
use crate::formula::PlanarFormula;
use crate::gadget::{Kit, Target};
use assembly::Assembly;
use tile::Catalogue;

/// A kit that has a gadget for every gate.
#[derive(Debug, Clone)]
pub struct Reduction {
    kit: Arc<Kit>,
    catalogue: Arc<Catalogue>,
}

impl Reduction {
    /// Chooses the kit's gadgets for each role, by their contracts.
    ///
    /// # Errors
    /// Names a contract for which the kit has no gadget.
    pub fn new(kit: Kit) -> Result<Self, MissingGadget> {
        Ok(Self { catalogue: Arc::new(Catalogue::new(&kit)?), kit: Arc::new(kit) })
    }

    /// Its gadgets.
    pub fn kit(&self) -> &Kit {
        &self.kit
    }

    /// Its kit's name and parameters, as the command line takes them.
    pub(crate) fn arguments(&self) -> String {
        self.kit.arguments()
    }

    /// Builds the polygon. Checks that it is exactly its gadgets and corridors, that it is of their
    /// classes, and that its model is theirs. A formula that is monotone and rectilinear in the order
    /// of its variables has them in a row.
    ///
    /// # Errors
    /// If the kit has a [broken gadget](Kit::broken_gadgets), or the polygon would exceed
    /// [`Limit::Size`](crate::Limit::Size).
    pub fn reduce(&self, formula: &PlanarFormula) -> Result<Construction<'static>, AssemblyFault> {
        self.reduce_until(formula, Deadline::NEVER)
    }

    /// As [`Self::reduce`], but it gives up at a deadline.
    ///
    /// # Errors
    /// Also if the deadline passes.
    pub fn reduce_until(
        &self,
        formula: &PlanarFormula,
        deadline: Until,
    ) -> Result<Construction<'static>, AssemblyFault> {
        match self.kit.broken_gadgets().first() {
            Some(&gadget) => Err(AssemblyFault::BrokenGadget(gadget.to_owned())),
            None => self.assemble(formula, deadline),
        }
    }

    /// Builds the polygon even from broken gadgets, so that a formula can be found on which they fail.
    pub(crate) fn assemble(
        &self,
        formula: &PlanarFormula,
        deadline: Until,
    ) -> Result<Construction<'static>, AssemblyFault> {
        let (circuit, drawing, row) = layout::lay_out(formula, &self.catalogue, deadline)?;
        let plan = drawing.plan(&row, &self.catalogue)?;
        deadline.check()?;
        Construction::new(Assembly::new(&self.kit, &circuit, &plan), circuit, deadline)
    }

    pub(crate) fn schematic(&self, formula: &PlanarFormula) -> Result<Schematic, AssemblyFault> {
        layout::lay_out(formula, &self.catalogue, Deadline::NEVER)
            .map(|(circuit, drawing, _)| drawing.schematic(&circuit))
    }

    /// What follows, and from what, once no gadget is broken.
    pub(crate) fn established(&self) -> String {
        let classes: Vec<_> = self.kit.classes().map(|class| class.to_string()).collect();
        let classes =
            if classes.is_empty() { String::new() } else { format!(" ({})", classes.join(", ")) };
        let (goal, composition) = match self.kit.target() {
            Target::Dispersion(dispersion) => (
                format!("a guard set with dispersion {dispersion:#}"),
                "the sight through every two joined ports, which was computed in both mirror images, and the \
                 check, made on every polygon, that its model is that of these gadgets, tied by their ports",
            ),
            Target::Hops(k) => (
                format!("{k}-hop guards within the sum of its pieces' costs"),
                "the check, made on every polygon, that it is exactly these gadgets and corridors whose lengths \
                 are multiples of 2k + 1",
            ),
        };
        format!(
            "for every planar formula, the polygon{classes} that `reduce` builds has {goal} exactly when the formula is \
             satisfiable. This rests on:\n  \
             1. the tables above, which the exact solver settled for every state of the ports;\n  \
             2. {composition};\n  \
             3. the normal form and the composition argument in docs/reductions.md, which are proved on paper."
        )
    }
}
