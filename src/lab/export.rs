//! The models in the languages of outside solvers, with comments that tell what each variable means.

use std::fmt::{Display, Write};
use std::path::Path;

use crate::deadline::Deadline;
use crate::engine::{Goal, Program};
use crate::format::{FileError, FormatError, file};
use crate::geometry::{Number, OrthogonalPolygon, Polyomino};
use crate::guarding::dispersive::{Demand, Dispersion, Model};
use crate::guarding::khop::{self, Hops};

/// Constraint solvers count in 32 bits.
const MAX_VALUE: u64 = 1 << 30;

/// A MIP solver may take 1 − 10⁻⁵ for 1. In a row with two variables of this coefficient, that is
/// worth a whole unit of the objective.
const RISKY_BIG_M: u64 = 50_000;

/// The two formats of weighted DIMACS.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum WcnfFormat {
    /// With a `p wcnf` line, and a top weight for hard clauses
    #[value(alias = "old")]
    Classic,
    /// That of the MaxSAT Evaluations since 2022, with `h` for hard clauses
    #[value(alias = "2022", alias = "new")]
    Current,
}

pub(crate) struct Export {
    program: Program,
    comment: String,
    is_domination: bool,
}

/// A line for each variable.
fn legend(places: impl Iterator<Item = impl Display>) -> String {
    (1_usize..).zip(places).fold(String::new(), |mut text, (number, place)| {
        let _ = writeln!(text, "{number}: a guard at {place}");
        text
    })
}

pub(super) fn vertex_legend(polygon: &OrthogonalPolygon) -> String {
    legend(
        polygon
            .vertices()
            .map(|at| format!("{}, facing {}", polygon.point(at), polygon.facing(at))),
    )
}

fn all_pairs(polygon: &OrthogonalPolygon) -> Result<Model, FormatError> {
    Model::new(polygon, &Demand::of(&Dispersion::Infinite, polygon), Deadline::NEVER)
        .map_err(FormatError::new)
}

impl Export {
    /// The guard sets of a dispersion, any or the fewest.
    pub fn at_dispersion(
        polygon: &OrthogonalPolygon,
        at_least: &Dispersion,
        is_fewest: bool,
    ) -> Result<Self, FormatError> {
        let model = Model::new(polygon, &Demand::of(at_least, polygon), Deadline::NEVER)
            .map_err(FormatError::new)?;
        let (goal, which) =
            if is_fewest { (Goal::Fewest, "The fewest guards") } else { (Goal::Any, "Guard sets") };
        let comment = format!(
            "{which} with a dispersion of at least {at_least}.\n{}",
            vertex_legend(polygon)
        );
        Ok(Self { program: model.with_goal(goal), comment, is_domination: false })
    }

    /// The largest dispersion, with all pairs of vertices, as in Fekete et al.
    pub fn dispersion(polygon: &OrthogonalPolygon) -> Result<Self, FormatError> {
        let model = all_pairs(polygon)?;
        let too_fine = || {
            FormatError::new(
                "the distances are not whole multiples of a unit within 30 bits; give --ranks or --at-least",
            )
        };
        let unit = Number::common_denominator(&model.distances).ok_or_else(too_fine)?;
        let value = |distance: &Number| {
            u64::try_from((distance * &unit).to_i64()?).ok().filter(|&value| value < MAX_VALUE)
        };
        let mut values: Vec<u64> =
            model.distances.iter().map(value).collect::<Option<_>>().ok_or_else(too_fine)?;
        let top = values.last().map_or(0, |last| last + 1);
        values.push(top);
        let comment = format!(
            "The largest dispersion is spread/{unit}, where {top} stands for one guard. In WCNF, spread is {top} less the cost.\n{}",
            vertex_legend(polygon)
        );
        Ok(Self { program: model.with_goal(Goal::Spread(values)), comment, is_domination: false })
    }

    /// As [`Self::dispersion`], with the rank of each distance in its place.
    pub fn ranked_dispersion(polygon: &OrthogonalPolygon) -> Result<Self, FormatError> {
        let model = all_pairs(polygon)?;
        let top = model.distances.len();
        let mut comment = format!(
            "The largest dispersion has the rank spread, where {top} stands for one guard. In WCNF, spread is {top} less the cost.\n"
        );
        for (rank, distance) in model.distances.iter().enumerate() {
            let _ = writeln!(comment, "rank {rank}: a dispersion of {distance}");
        }
        comment += &vertex_legend(polygon);
        Ok(Self { program: model.ranked(), comment, is_domination: false })
    }

    /// The largest big M in the file that [`Self::write`] makes, if it is so large that a solver's
    /// tolerance can change the optimum.
    pub fn risky_big_m(&self, path: &Path) -> Option<u64> {
        let Goal::Spread(values) = &self.program.goal else { return None };
        let is_lp = file::extension(path).is_none_or(|extension| extension == "lp");
        Some(values.last()? - values.first()?).filter(|&big_m| is_lp && big_m >= RISKY_BIG_M)
    }

    pub fn khop(
        polyomino: &Polyomino,
        k: Hops,
        budget: Option<usize>,
    ) -> Result<Self, FormatError> {
        let which = budget.map_or("The fewest".to_owned(), |budget| format!("At most {budget}"));
        let comment =
            format!("{which} guards that see {k} hops.\n{}", legend(polyomino.cells().iter()));
        Ok(Self {
            program: khop::program(polyomino, k, budget).map_err(FormatError::new)?,
            comment,
            is_domination: true,
        })
    }

    /// Writes the language that the extension names; without one, DIMACS or else LP.
    pub fn write(&self, path: &Path, wcnf: WcnfFormat) -> Result<(), FileError> {
        let (program, refuse) = (&self.program, |cause| Err(FileError::new(path, cause)));
        let too_large = |cause| FileError::new(path, cause);
        let (mark, mut text) = match file::extension(path).as_deref() {
            named @ (None | Some("cnf" | "dimacs")) => {
                match (program.to_cnf().map_err(too_large)?, named) {
                    (Some(cnf), _) => ("c", cnf.to_dimacs()),
                    (None, None) => ("\\", program.to_lp()),
                    _ => {
                        return refuse(
                            "DIMACS holds only a yes-or-no question; give --at-least or --at-most, or write .wcnf",
                        );
                    }
                }
            }
            Some("wcnf") if wcnf == WcnfFormat::Current => {
                ("c", program.to_wcnf_2022().map_err(too_large)?)
            }
            Some("wcnf") => ("c", program.to_wcnf().map_err(too_large)?),
            Some("lp") => ("\\", program.to_lp()),
            Some("mzn") => ("%", program.to_minizinc()),
            Some("gr") if self.is_domination => ("c", khop::to_pace(program)),
            _ => {
                return refuse(
                    "a model is written as .cnf, .wcnf, .lp or .mzn, and a k-hop instance also as .gr",
                );
            }
        };
        let comment = self.comment.lines().flat_map(|line| [mark, " ", line, "\n"]);
        text.insert_str(0, &comment.collect::<String>());
        file::write(path, text.as_bytes())
    }
}
