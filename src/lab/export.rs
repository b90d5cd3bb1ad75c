//! The models in the languages of outside solvers, with comments that tell what each variable means.

use std::fmt::Write;
use std::path::Path;

use crate::deadline::Until;
use crate::engine;
use crate::format::{FileError, FormatError, file};
use crate::geometry::Number;
use crate::guarding::{Gallery, Goal, Model, Objective, Rule, SolveError};

/// Constraint solvers count in 32 bits.
const MAX_VALUE: u64 = 1 << 30;

/// A MIP solver may take 1 − 10⁻⁵ for 1. In a row with two variables of this coefficient, that is
/// worth a whole unit of the objective.
const RISKY_BIG_M: u64 = 50_000;

/// The two formats of weighted DIMACS.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum WcnfFormat {
    /// With a `p wcnf` line, and a top weight for hard clauses
    #[value(alias = "old")]
    Classic,
    /// That of the MaxSAT Evaluations since 2022, with `h` for hard clauses
    #[value(alias = "2022", alias = "new")]
    Current,
}

/// A [`Model`] that is ready to be written for an outside solver.
#[derive(Debug, Clone)]
pub struct Export {
    model: Model,
    /// What the model asks, and what its objective means.
    heading: String,
}

/// A line for each variable.
pub(super) fn legend(model: &Model) -> String {
    (1_usize..).zip(&model.descriptions).fold(String::new(), |mut text, (number, place)| {
        let _ = writeln!(text, "{number}: a guard at {place}");
        text
    })
}

fn heading(rule: &Rule, goal: &Goal) -> String {
    let which = match (goal.at_most, &goal.at_least, rule.objective()) {
        (Some(most), ..) => format!("At most {most} guards"),
        (_, Some(least), Objective::Most) => format!("At least {least} guards"),
        (_, _, Objective::Most) => "The most guards".to_owned(),
        (_, _, Objective::Dispersion) if !goal.fewest => "Guard sets".to_owned(),
        _ => "The fewest guards".to_owned(),
    };
    let spacing = (rule.objective() == Objective::Dispersion).then(|| {
        let least = goal.at_least.clone().unwrap_or(Number::ZERO.into());
        format!(" with a dispersion of at least {least}")
    });
    format!("{which}{}{}.\n", rule.qualifier(), spacing.unwrap_or_default())
}

impl Export {
    /// The model of a goal. For the largest dispersion, it maximises the distance itself, with all pairs
    /// of sites, as in Fekete et al.
    ///
    /// # Errors
    /// As for [`Model::new`], and if the distances have no common unit that is coarse enough.
    pub fn new(
        rule: &Rule,
        gallery: &Gallery,
        goal: &Goal,
        deadline: Until,
    ) -> Result<Self, SolveError> {
        let mut model = Model::new(rule, gallery, goal, deadline)?;
        let engine::Goal::Spread(values) = &mut model.program.goal else {
            return Ok(Self { model, heading: heading(rule, goal) });
        };
        let too_fine = || {
            SolveError::Unsuitable(
                "the distances are not whole multiples of a unit within 30 bits; give --ranks or --at-least".to_owned(),
            )
        };
        let unit = Number::from(Number::common_denominator(&model.distances).ok_or_else(too_fine)?);
        let value = |distance: &Number| {
            u64::try_from((distance * &unit).to_i64()?).ok().filter(|&value| value < MAX_VALUE)
        };
        *values = model.distances.iter().map(value).collect::<Option<_>>().ok_or_else(too_fine)?;
        let top = values.last().map_or(0, |last| last + 1);
        values.push(top);
        let heading = format!(
            "The largest dispersion is spread/{unit}, where {top} stands for one guard. In WCNF, spread is {top} less the cost.\n"
        );
        Ok(Self { model, heading })
    }

    /// The largest dispersion, with the rank of each distance in its place, which keeps the coefficients
    /// small.
    ///
    /// # Errors
    /// As for [`Model::new`], and if the rule does not ask for dispersion.
    pub fn ranked(rule: &Rule, gallery: &Gallery, deadline: Until) -> Result<Self, SolveError> {
        if rule.objective() != Objective::Dispersion {
            return Err(SolveError::Options("--ranks needs a rule of dispersion".to_owned()));
        }
        let model = Model::new(rule, gallery, &Goal::default(), deadline)?;
        let top = model.distances.len();
        let mut heading = format!(
            "The largest dispersion has the rank spread, where {top} stands for one guard. In WCNF, spread is {top} less the cost.\n"
        );
        for (rank, distance) in model.distances.iter().enumerate() {
            let _ = writeln!(heading, "rank {rank}: a dispersion of {distance}");
        }
        Ok(Self { model, heading })
    }

    /// The largest big M in the file that [`Self::write`] makes, if it is so large that a solver's
    /// tolerance can change the optimum.
    pub fn risky_big_m(&self, path: &Path) -> Option<u64> {
        let engine::Goal::Spread(values) = &self.model.program.goal else { return None };
        let is_lp = file::extension(path).is_none_or(|extension| extension == "lp");
        Some(values.last()? - values.first()?).filter(|&big_m| is_lp && big_m >= RISKY_BIG_M)
    }

    /// The text in the language of an extension: `cnf`, `wcnf`, `lp`, `mzn` or `gr`. Without one, it is
    /// DIMACS or else LP.
    ///
    /// # Errors
    /// If the language cannot hold the model, or its clauses would exceed a limit.
    pub fn to_text(
        &self,
        extension: Option<&str>,
        wcnf: WcnfFormat,
    ) -> Result<String, FormatError> {
        let program = &self.model.program;
        let refuse = |cause| Err(FormatError::new(cause));
        let (mark, mut text) = match extension {
            None | Some("cnf" | "dimacs") => match program.to_cnf().map_err(FormatError::new)? {
                Some(cnf) => ("c", cnf.to_dimacs()),
                None if extension.is_none() => ("\\", program.to_lp()),
                None => {
                    return refuse(
                        "DIMACS holds only a yes-or-no question; give --at-least or --at-most, or write .wcnf",
                    );
                }
            },
            Some("wcnf") if wcnf == WcnfFormat::Current => {
                ("c", program.to_wcnf_2022().map_err(FormatError::new)?)
            }
            Some("wcnf") => ("c", program.to_wcnf().map_err(FormatError::new)?),
            Some("lp") => ("\\", program.to_lp()),
            Some("mzn") => ("%", program.to_minizinc()),
            Some("gr") if self.model.is_domination => ("c", program.to_pace()),
            _ => {
                return refuse(
                    "a model is written as .cnf, .wcnf, .lp or .mzn, and one of the fewest guards on cells, if they may see each other, also as .gr",
                );
            }
        };
        let comment = self.heading.clone() + &legend(&self.model);
        let comment: String = comment.lines().flat_map(|line| [mark, " ", line, "\n"]).collect();
        text.insert_str(0, &comment);
        Ok(text)
    }

    /// Writes [`Self::to_text`] for the file's extension.
    ///
    /// # Errors
    /// Also if the file cannot be written.
    pub fn write(&self, path: &Path, wcnf: WcnfFormat) -> Result<(), FileError> {
        let text = self.to_text(file::extension(path).as_deref(), wcnf);
        file::write(path, text.map_err(|fault| fault.in_file(path))?.as_bytes())
    }
}
