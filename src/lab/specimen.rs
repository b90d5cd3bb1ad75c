//! An instance or a formula, for the commands that take either.

use std::path::Path;

use super::Statistics;
use crate::figure::Figure;
use crate::format::{Components, FileError, FormatError, Instance, dimacs, file};
use crate::formula::Cnf;
use crate::generate::{GenerateError, Generated, Request};

pub(crate) enum Specimen {
    Instance(Instance),
    Formula { cnf: Cnf, comment: String },
}

impl Specimen {
    /// What a generator makes, with the command that makes it again.
    pub fn generate(request: &Request, seed: u64) -> Result<Self, GenerateError> {
        let command = request.command(seed);
        Ok(match request.generate(seed)? {
            Generated::Formula(formula) => {
                Self::Formula { cnf: formula.cnf().clone(), comment: command }
            }
            Generated::Polygon(polygon) => {
                let words = command.split(' ').skip(2).filter(|word| !word.starts_with("--"));
                let name = words.collect::<Vec<_>>().join("_").replace(['/', ','], "-");
                Self::Instance(Instance { name, source: Some(command), ..polygon.into() })
            }
        })
    }

    /// Reads a file, and returns its warnings too.
    pub fn read(path: &Path, components: Components) -> Result<(Self, Vec<String>), FileError> {
        let text = file::read(path)?;
        if dimacs::is_named_by(path) || dimacs::is_shown_by(&text) {
            let read = dimacs::parse(&text).map_err(|fault| fault.in_file(path))?;
            Ok((Self::Formula { cnf: read.cnf, comment: String::new() }, read.warnings))
        } else {
            Ok((Self::Instance(Instance::from_file(path, &text, components)?), Vec::new()))
        }
    }

    /// The text for a file of this name. For an instance that may be a figure.
    pub fn text_for(&self, path: &Path) -> Result<String, FormatError> {
        match self {
            Self::Instance(instance) if Figure::is_named_by(path) => {
                Figure::new(&instance.polygon).with_parts(&instance.parts).text_for(path)
            }
            Self::Instance(instance) => instance.text_for(path),
            Self::Formula { cnf, comment }
                if dimacs::is_named_by(path) || file::extension(path).is_none() =>
            {
                Ok(dimacs::write(cnf, comment))
            }
            Self::Formula { .. } => {
                Err(FormatError::new("a formula is written as DIMACS, in .cnf"))
            }
        }
    }

    pub fn write(&self, path: &Path) -> Result<(), FileError> {
        file::write(path, self.text_for(path).map_err(|fault| fault.in_file(path))?.as_bytes())
    }

    pub fn statistics(&self) -> Statistics {
        match self {
            Self::Instance(instance) => Statistics::of_polygon(&instance.polygon),
            Self::Formula { cnf, .. } => Statistics::of_formula(cnf),
        }
    }
}
