//! An instance or a formula, for the commands that take either.

use std::path::{Path, PathBuf};

use super::Statistics;
use crate::figure::{Figure, FormulaFigure, Look, Subject};
use crate::format::dimacs::{self, Dimacs};
use crate::format::file::{self, Data};
use crate::format::{
    Contents, Entry, FileError, FormatError, Instance, ReadOptions, SolutionHints,
};
use crate::formula::{Cnf, PlanarFormula};
use crate::generate::{GenerateError, Generated, PlantedSpec, Request};
use crate::guarding::Solution;

const FORMULA_FORMATS: &str = "a formula is written as DIMACS, in .cnf, or as a figure";

/// An instance or a formula.
#[derive(Debug, Clone)]
#[non_exhaustive]
#[expect(clippy::large_enum_variant, reason = "most are instances")]
pub enum Document {
    /// A polygon, with what is known of it.
    Instance(Instance),
    /// A formula.
    Formula {
        /// Its clauses.
        cnf: Cnf,
        /// Where it came from.
        comment: String,
    },
}

/// The formula or the instances of a file, and its warnings.
pub(crate) struct Documents {
    pub all: Vec<Labelled>,
    pub warnings: Vec<String>,
}

pub(crate) struct Labelled {
    /// The file's path, with the number if there is one.
    pub label: PathBuf,
    /// Its place in a file that holds several.
    pub number: Option<usize>,
    pub document: Result<Document, FileError>,
}

impl Documents {
    /// The one that the file at `path` holds.
    pub fn into_only(self, path: &Path) -> Result<Document, FileError> {
        crate::format::only(self.all).map_err(|fault| fault.in_file(path))?.document
    }
}

impl Document {
    /// What `guardlab generate` makes of these arguments, such as `["office", "--vertices", "400"]`, and a seed.
    ///
    /// # Errors
    /// If there is no such generator or parameter, or the parameters cannot be met.
    pub fn generate_from(arguments: &[String], seed: u64) -> Result<Self, GenerateError> {
        Self::generate(&Request::parse(arguments).map_err(GenerateError::Parameters)?, seed)
    }

    /// Its size and its classes, as one line of JSON with the keys of `guardlab info`.
    ///
    /// # Errors
    /// Only through a defect.
    pub fn info(&self) -> Result<String, FormatError> {
        crate::format::json::line(&self.statistics())
    }

    /// What a generator makes, with the command that makes it again.
    pub(crate) fn generate(request: &Request, seed: u64) -> Result<Self, GenerateError> {
        let command = request.command(seed);
        Ok(match request.generate(seed)? {
            Generated::Formula(formula) => {
                Self::Formula { cnf: formula.cnf().clone(), comment: command }
            }
            Generated::Polygon(polygon) => {
                let words = command.split(' ').skip(2).filter(|word| !word.starts_with("--"));
                let name = words.collect::<Vec<_>>().join("_").replace(['/', ','], "-");
                let question = request.planted().map(PlantedSpec::question).transpose()?;
                Self::Instance(Instance { name, source: Some(command), question, ..polygon.into() })
            }
        })
    }

    /// Reads all that a file holds. Each has its entry's label and number, and may be invalid.
    pub(crate) fn read_all(path: &Path, options: &ReadOptions) -> Result<Documents, FileError> {
        let data = file::read_data(path)?;
        if let Data::Text(text) = &data
            && options.format.is_none()
            && (dimacs::is_named_by(path) || dimacs::is_shown_by(text))
        {
            let Dimacs { cnf, mut warnings } =
                dimacs::parse(text).map_err(|fault| fault.in_file(path))?;
            warnings.extend(
                options.scale.as_ref().map(|_| "--scale has no effect on a formula".into()),
            );
            let document = Ok(Self::Formula { cnf, comment: String::new() });
            let only = Labelled { label: path.to_owned(), number: None, document };
            return Ok(Documents { all: vec![only], warnings });
        }
        let contents = Contents::of_data(&data, path, options)?;
        let labelled = |entry: Entry| Labelled {
            label: entry.label(),
            number: entry.number(),
            document: entry.into_instance().map(Self::Instance),
        };
        Ok(Documents {
            all: contents.entries.into_iter().map(labelled).collect(),
            warnings: contents.warnings,
        })
    }

    /// Its figure, with the guards in a file. `path` is where it came from.
    pub(crate) fn figure(
        &self,
        path: &Path,
        solution: Option<(&Path, SolutionHints)>,
        caption: Option<String>,
    ) -> Result<Box<dyn Subject + '_>, FileError> {
        match (self, &solution) {
            (Self::Formula { .. }, Some(_)) => Err(FileError::new(path, "a formula has no guards")),
            (Self::Formula { cnf, .. }, None) => {
                let formula =
                    PlanarFormula::new(cnf.clone()).map_err(|error| FileError::new(path, error))?;
                Ok(Box::new(
                    FormulaFigure::new(&formula, caption).map_err(|fault| fault.in_file(path))?,
                ))
            }
            (Self::Instance(instance), _) => {
                let mut figure =
                    caption.into_iter().fold(Figure::of_instance(instance), Figure::with_caption);
                if let Some((path, hints)) = solution {
                    let hints = SolutionHints { instance: Some(instance), ..hints };
                    let solution = Solution::read(path, &hints)?;
                    figure = figure
                        .with_solution(&solution)
                        .map_err(|fault| FileError::new(path, fault))?;
                }
                Ok(Box::new(figure))
            }
        }
    }

    /// The bytes for a file of this name, which may be a figure. An Ipe file holds an instance exactly.
    pub(crate) fn bytes_for(&self, path: &Path) -> Result<Vec<u8>, FileError> {
        let extension = file::extension(path);
        let bytes = match self {
            Self::Instance(instance)
                if Instance::is_named_by(path) || !Figure::is_named_by(path) =>
            {
                instance.text_for(path).map(Into::into)
            }
            Self::Formula { cnf, comment } if dimacs::is_named_by(path) || extension.is_none() => {
                Ok(dimacs::write(cnf, comment).into())
            }
            _ if Figure::is_named_by(path) => {
                Look::default().draw(&[&*self.figure(path, None, None)?], extension.as_deref())
            }
            _ => Err(FormatError::new(FORMULA_FORMATS)),
        };
        bytes.map_err(|fault| fault.in_file(path))
    }

    /// Confirms that an instance or its figure can be written under this name.
    pub(crate) fn check_instance_name(path: &Path) -> Result<(), FileError> {
        if Figure::is_named_by(path) { Ok(()) } else { Instance::check_name(path) }
    }

    /// Confirms that a formula or its figure can be written under this name.
    pub(crate) fn check_formula_name(path: &Path) -> Result<(), FileError> {
        let is_known = dimacs::is_named_by(path)
            || Figure::is_named_by(path)
            || file::extension(path).is_none();
        if is_known { Ok(()) } else { Err(FileError::new(path, FORMULA_FORMATS)) }
    }

    /// Writes it, or its figure, in the format that the extension names.
    ///
    /// # Errors
    /// If the format cannot hold it, or the file cannot be written.
    pub fn write(&self, path: &Path) -> Result<(), FileError> {
        file::write(path, &self.bytes_for(path)?)
    }

    pub(crate) fn statistics(&self) -> Statistics {
        match self {
            Self::Instance(instance) => Statistics::of_polygon(&instance.polygon),
            Self::Formula { cnf, .. } => Statistics::of_formula(cnf),
        }
    }
}
