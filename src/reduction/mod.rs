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
mod layout;
mod tile;

pub use assembly::AssemblyFault;
pub use construction::{Construction, Part};
pub use tile::MissingGadget;

use crate::formula::{Circuit, PlanarFormula};
use crate::gadget::Kit;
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

    /// Builds the polygon, and checks that it is exactly its gadgets and corridors.
    ///
    /// # Errors
    /// Only through a defect: see [`AssemblyFault`].
    pub fn reduce(&self, formula: &PlanarFormula) -> Result<Construction<'_>, AssemblyFault> {
        let circuit = Circuit::new(formula);
        let plan = layout::plan(&circuit, &self.catalogue, self.kit.dispersion())?;
        Construction::new(Assembly::new(&self.kit, &circuit, &plan), circuit)
    }
}
