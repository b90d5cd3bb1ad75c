//! The models in the languages of outside solvers, with comments that tell what each variable means.

use std::fmt::{Display, Write};
use std::path::Path;

use crate::deadline::Deadline;
use crate::engine::{Goal, Program};
use crate::format::{FileError, FormatError, file};
use crate::geometry::{Number, OrthogonalPolygon, Polyomino};
use crate::guarding::dispersive::{Demand, Dispersion, Model};
use crate::guarding::khop::{self, Hops};
use crate::limits::Limit;

/// Constraint solvers count in 32 bits.
const MAX_VALUE: u64 = 1 << 30;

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
        let n = polygon.vertices().len();
        Limit::Entries
            .admit("the model of all pairs", n.saturating_mul(n))
            .map_err(FormatError::new)?;
        let model =
            Model::new(polygon, &Demand::of(&Dispersion::Infinite, polygon), Deadline::NEVER)
                .map_err(FormatError::new)?;
        let too_fine = || {
            FormatError::new(
                "the distances are not whole multiples of a unit within 30 bits; give --at-least",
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
    pub fn write(&self, path: &Path) -> Result<(), FileError> {
        let (program, refuse) = (&self.program, |cause| Err(FileError::new(path, cause)));
        let (mark, text) = match file::extension(path).as_deref() {
            named @ (None | Some("cnf" | "dimacs")) => match (program.to_cnf(), named) {
                (Some(cnf), _) => ("c", cnf.to_dimacs()),
                (None, None) => ("\\", program.to_lp()),
                _ => {
                    return refuse(
                        "DIMACS holds only a yes-or-no question; give --at-least or --at-most, or write .wcnf",
                    );
                }
            },
            Some("wcnf") => ("c", program.to_wcnf()),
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
        file::write(path, comment.chain([text.as_str()]).collect::<String>().as_bytes())
    }
}
