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
mod construction;
mod dispersive;
mod khop;
mod layout;
mod tile;

pub use assembly::AssemblyFault;
pub use construction::{Construction, Part};
pub(crate) use layout::Schematic;
pub use tile::MissingGadget;
pub(crate) use tile::has_tile;

use crate::formula::PlanarFormula;
use crate::gadget::{Kit, Target};
use assembly::Assembly;
use tile::Catalogue;

/// A kit that has a gadget for every gate.
#[derive(Debug, Clone)]
pub struct Reduction {
    kit: Kit,
    catalogue: Catalogue,
}

impl Reduction {
    /// Chooses the kit's gadgets for each role, by their contracts.
    ///
    /// # Errors
    /// Names a contract for which the kit has no gadget.
    pub fn new(kit: Kit) -> Result<Self, MissingGadget> {
        Ok(Self { catalogue: Catalogue::new(&kit)?, kit })
    }

    /// Its gadgets.
    pub fn kit(&self) -> &Kit {
        &self.kit
    }

    /// Builds the polygon, and checks that it is exactly its gadgets and corridors, and of their
    /// classes. A formula that is monotone and rectilinear in the order of its variables has them in
    /// a row.
    ///
    /// # Errors
    /// Only through a defect: see [`AssemblyFault`].
    pub fn reduce(&self, formula: &PlanarFormula) -> Result<Construction<'_>, AssemblyFault> {
        let (circuit, drawing, row) = layout::lay_out(formula, &self.catalogue)?;
        let plan = drawing.plan(&row, &self.catalogue)?;
        Construction::new(Assembly::new(&self.kit, &circuit, &plan), circuit)
    }

    pub(crate) fn schematic(&self, formula: &PlanarFormula) -> Result<Schematic, AssemblyFault> {
        layout::lay_out(formula, &self.catalogue)
            .map(|(circuit, drawing, _)| drawing.schematic(&circuit))
    }

    /// What follows, and from what, once no gadget is broken.
    pub(crate) fn established(&self) -> String {
        let classes: Vec<_> = self.kit.classes().map(|class| class.to_string()).collect();
        let classes =
            if classes.is_empty() { String::new() } else { format!(" ({})", classes.join(", ")) };
        let (goal, corridors) = match self.kit.target() {
            Target::Dispersion(dispersion) => (
                format!("a guard set with dispersion {dispersion:#}"),
                "straight corridors of at least that length",
            ),
            Target::Hops(k) => (
                format!("{k}-hop guards within the sum of its pieces' costs"),
                "corridors whose lengths are multiples of 2k + 1",
            ),
        };
        format!(
            "for every planar formula, the polygon{classes} that `reduce` builds has {goal} exactly when the formula is \
             satisfiable. This rests on:\n  \
             1. the tables above, which the exact solver settled for every state of the ports;\n  \
             2. the check, made on every polygon, that it is exactly these gadgets and {corridors};\n  \
             3. the normal form and the composition argument in docs/reductions.md, which are proved on paper."
        )
    }
}
