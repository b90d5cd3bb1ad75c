//! Proofs of infeasibility that an outside checker can confirm.

use std::path::Path;

use crate::deadline::Until;
use crate::engine;
use crate::format::{FileError, dimacs, file};
use crate::geometry::OrthogonalPolygon;
use crate::guarding::dispersive::{Demand, Model};
use crate::limits::Unfinished;

/// Why a proof was not written.
#[derive(Debug, thiserror::Error)]
pub(crate) enum ProofError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("no proof was written: {0}")]
    Unfinished(#[from] Unfinished),
    #[error(
        "the whole model is satisfiable against the solver's answer, which is a defect in guardlab"
    )]
    Satisfiable,
}

/// Writes `START.cnf`, whose models are the guard sets that meet a demand, and its
/// refutation `START.drat`. The formula is the plain model, without any of the solver's shortcuts.
pub(crate) fn write_proof(
    polygon: &OrthogonalPolygon,
    demand: &Demand,
    start: &Path,
    deadline: Until,
) -> Result<(), ProofError> {
    let cnf = Model::new(polygon, demand, deadline)?.to_cnf();
    let proof = engine::refute(&cnf, deadline)?.ok_or(ProofError::Satisfiable)?;
    let comment = format!(
        "Guard sets with a dispersion of {demand}.\n\
A positive clause lists who sees a witness, and a negative one a pair that is too close.\n{}",
        super::export::vertex_legend(polygon)
    );
    file::write(&start.with_added_extension("cnf"), dimacs::write(&cnf, &comment).as_bytes())?;
    Ok(file::write(&start.with_added_extension("drat"), proof.clause_lines().as_bytes())?)
}
