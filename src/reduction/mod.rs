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
mod cells;
mod composition;
mod construction;
mod corners;
mod detours;
mod established;
mod fault;
mod layout;
mod logic;
mod maps;
mod tile;

pub use construction::{Construction, Part};
pub use fault::AssemblyFault;
pub(crate) use layout::Schematic;
pub(crate) use logic::Values;
pub use logic::{Logic, Strand};
pub use maps::MapError;
pub use tile::MissingGadget;
pub(crate) use tile::has_tile;

use std::sync::Arc;

use crate::deadline::{Deadline, Until};
use crate::formula::PlanarFormula;
use crate::gadget::Kit;
use assembly::Assembly;
use tile::Catalogue;

/// How a reduction arranges its gadgets.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Layout {
    /// Few bends, and the variables in a row where the formula allows it
    #[default]
    Standard,
    /// The smallest bounding box of many trials, for figures
    Compact,
}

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
        Self::with_layout(kit, Layout::Standard)
    }

    /// As [`Self::new`], with another layout.
    ///
    /// # Errors
    /// As there.
    pub fn with_layout(kit: Kit, layout: Layout) -> Result<Self, MissingGadget> {
        Ok(Self { catalogue: Arc::new(Catalogue::new(&kit, layout)?), kit: Arc::new(kit) })
    }

    /// Its gadgets.
    pub fn kit(&self) -> &Kit {
        &self.kit
    }

    /// Its kit's name and parameters, as the command line takes them.
    pub(crate) fn arguments(&self) -> String {
        let is_compact = self.catalogue.layout == Layout::Compact;
        self.kit.arguments() + if is_compact { " --layout compact" } else { "" }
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
        if let Some(obstacle) = self.kit.setting.why_unassemblable() {
            return Err(AssemblyFault::Unsupported(obstacle));
        }
        let catalogue = &*self.catalogue;
        let (circuit, plan) = if catalogue.layout == Layout::Compact {
            layout::smallest(formula, catalogue, deadline)?
        } else {
            let (circuit, drawing, row) = layout::lay_out(formula, catalogue, deadline)?;
            (circuit, drawing.plan(&row, catalogue)?)
        };
        deadline.check()?;
        let assembly = Assembly::new(&self.kit, &catalogue.units, &circuit, &plan);
        Construction::new(assembly, circuit, formula.cnf().clone(), catalogue.layout, deadline)
    }

    pub(crate) fn schematic(&self, formula: &PlanarFormula) -> Result<Schematic, AssemblyFault> {
        layout::lay_out(formula, &self.catalogue, Deadline::NEVER)
            .map(|(circuit, drawing, _)| drawing.schematic(&circuit))
    }
}
