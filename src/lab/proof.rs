//! Proofs of infeasibility that an outside checker can confirm.

use std::fmt::Write;
use std::ops::Bound;
use std::path::Path;

use crate::deadline::{Deadline, OutOfTime};
use crate::engine;
use crate::format::{FileError, dimacs, file};
use crate::geometry::{Number, OrthogonalPolygon};
use crate::guarding::dispersive::Model;

/// Why a proof was not written.
#[derive(Debug, thiserror::Error)]
pub(crate) enum ProofError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("no proof was written: {0}")]
    OutOfTime(#[from] OutOfTime),
    #[error(
        "the whole model is satisfiable against the solver's answer, which is a defect in guardlab"
    )]
    Satisfiable,
}

/// Writes `START.cnf`, whose models are the guard sets with a dispersion from `least` upwards, and its
/// refutation `START.drat`. The formula is the plain model, without any of the solver's shortcuts.
pub(crate) fn write_proof(
    polygon: &OrthogonalPolygon,
    least: Bound<&Number>,
    start: &Path,
    deadline: Deadline,
) -> Result<(), ProofError> {
    let cnf = Model::new(polygon, least, deadline)?.to_cnf();
    let proof = engine::refute(&cnf, deadline)?.ok_or(ProofError::Satisfiable)?;
    let mut comment = match least {
        Bound::Included(least) => format!("Guard sets with a dispersion of at least {least}.\n"),
        Bound::Excluded(least) => format!("Guard sets with a dispersion of more than {least}.\n"),
        Bound::Unbounded => String::new(),
    };
    comment += "A positive clause lists who sees a witness, and a negative one a pair that is too close.\n";
    for (number, vertex) in (1_usize..).zip(polygon.vertices()) {
        let _ = writeln!(
            comment,
            "{number}: a guard at {}, facing {}",
            polygon.point(vertex),
            polygon.facing(vertex)
        );
    }
    file::write(&start.with_added_extension("cnf"), dimacs::write(&cnf, &comment).as_bytes())?;
    Ok(file::write(&start.with_added_extension("drat"), dimacs::clause_lines(&proof).as_bytes())?)
}
