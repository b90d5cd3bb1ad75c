//! Kits: the gadgets of one reduction.

use std::collections::BTreeMap;
use std::sync::Arc;

use include_dir::{Dir, include_dir};

use super::expression::Values;
use super::refusal::Refusal;
use super::{Gadget, Rule, interface};
use crate::deadline::{Deadline, Until};
use crate::geometry::{Class, Number};
use crate::guarding::khop::Hops;

static BUNDLED: Dir = include_dir!("$CARGO_MANIFEST_DIR/gadgets");

/// The gadgets of one reduction, each with its table.
#[derive(Debug, Clone)]
pub struct Kit {
    name: String,
    target: Target,
    /// The name and the text of each gadget.
    files: Vec<(String, String)>,
    given: Values,
    pub(crate) gadgets: Vec<Arc<Gadget>>,
}

/// How the tables of a [`Kit`] are computed.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct KitOptions<'a> {
    /// Values for parameters, such as `epsilon`. Each holds in the gadgets that have it.
    pub parameters: BTreeMap<String, Number>,
    /// When to give up.
    pub deadline: Until<'a>,
}

/// The problem for which a kit's gadgets are made.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Target {
    Dispersion(Number),
    Hops(Hops),
}

impl Target {
    fn of(gadget: &Gadget) -> Self {
        match &gadget.promises.rule {
            Rule::Dispersive { dispersion, .. } => Self::Dispersion(dispersion.clone()),
            Rule::Khop(hop_cost) => Self::Hops(hop_cost.k),
        }
    }
}

/// Why some files are not a [`Kit`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum KitError {
    /// No bundled kit has this name.
    #[error("there is no reduction `{0}`{hint}; choose {names} or a folder of gadgets", hint = crate::spelling::hint(.0, Kit::bundled_names()), names = Kit::bundled_names().join(", "))]
    Unknown(String),
    /// There are no gadgets.
    #[error("there are no gadget files (*.toml)")]
    Empty,
    /// A parameter is beyond the limits that a gadget of this kit sets.
    #[error("{0}: {1}")]
    OutOfRange(String, String),
    /// A gadget cannot be used.
    #[error("{gadget}: {cause}")]
    Gadget {
        /// Its name.
        gadget: String,
        /// What is wrong with it.
        cause: String,
    },
    /// The deadline passed before the tables of this kit were complete.
    #[error("{0}: the time limit was reached before its tables were complete")]
    OutOfTime(String),
}

impl Kit {
    /// The names of the kits that are embedded in the library, sorted.
    pub fn bundled_names() -> Vec<&'static str> {
        let mut names: Vec<_> = BUNDLED.dirs().filter_map(|kit| kit.path().to_str()).collect();
        names.sort_unstable();
        names
    }

    /// An embedded kit.
    ///
    /// # Errors
    /// If there is none of this name.
    pub fn bundled(name: &str) -> Result<Self, KitError> {
        Self::bundled_with(name, &KitOptions::default())
    }

    /// As [`Self::bundled`], with other parameters or a deadline.
    ///
    /// # Errors
    /// Also if a gadget cannot be built with these values, or the deadline passes.
    pub fn bundled_with(name: &str, options: &KitOptions) -> Result<Self, KitError> {
        let folder = BUNDLED.get_dir(name).ok_or_else(|| KitError::Unknown(name.to_owned()))?;
        let files = folder
            .files()
            .filter_map(|file| file.path().file_stem()?.to_str().zip(file.contents_utf8()));
        Self::parse_with(name, files, options)
    }

    /// Reads a kit from the names and texts of its gadget files, and computes their tables.
    ///
    /// # Errors
    /// If a file is not a gadget, or the gadgets are for different problems. A broken contract
    /// is no error here: see [`Self::broken_gadgets`].
    pub fn parse<'a>(
        name: &str,
        files: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self, KitError> {
        Self::parse_with(name, files, &KitOptions::default())
    }

    /// As [`Self::parse`], with other parameters or a deadline.
    ///
    /// # Errors
    /// Also if a gadget cannot be built with these values, or the deadline passes.
    pub fn parse_with<'a>(
        name: &str,
        files: impl IntoIterator<Item = (&'a str, &'a str)>,
        options: &KitOptions,
    ) -> Result<Self, KitError> {
        let mut files: Vec<_> =
            files.into_iter().map(|(name, text)| (name.to_owned(), text.to_owned())).collect();
        files.sort_unstable();
        Self::build(name.to_owned(), files, options.parameters.clone(), options.deadline)
    }

    /// The kit with another value for a parameter, such as `epsilon`, in each gadget that has it.
    ///
    /// # Errors
    /// If a gadget cannot be built with that value.
    pub fn with_parameter(mut self, name: &str, value: &Number) -> Result<Self, KitError> {
        if !self.has_parameter(name) {
            return Ok(self);
        }
        self.given.insert(name.to_owned(), value.clone());
        Self::build(self.name, self.files, self.given, Deadline::NEVER)
    }

    /// Whether some gadget has a parameter of this name.
    pub fn has_parameter(&self, name: &str) -> bool {
        self.gadgets.iter().any(|gadget| gadget.parameters.contains_key(name))
    }

    fn build(
        name: String,
        files: Vec<(String, String)>,
        mut given: Values,
        deadline: Until,
    ) -> Result<Self, KitError> {
        let fault = |gadget: &str, cause| KitError::Gadget { gadget: gadget.to_owned(), cause };
        let refused = |gadget: &str, refusal| match refusal {
            Refusal::Invalid(cause) => fault(gadget, cause),
            Refusal::OutOfRange(cause) => KitError::OutOfRange(name.clone(), cause),
            Refusal::OutOfTime => KitError::OutOfTime(name.clone()),
        };

        // Each gadget by itself.
        let gadgets = files.iter().map(|(gadget, text)| {
            Gadget::parse(gadget, text, &given, deadline).map_err(|why| refused(gadget, why))
        });
        let mut gadgets: Vec<Gadget> = gadgets.collect::<Result<_, _>>()?;
        given.retain(|name, _| gadgets.iter().any(|gadget| gadget.parameters.contains_key(name)));
        for (gadget, (_, text)) in gadgets.iter_mut().zip(&files) {
            let mut bundled = BUNDLED.dirs().flat_map(Dir::files);
            gadget.is_bundled = bundled.any(|file| file.contents() == text.as_bytes());
        }

        // The gadgets together.
        let first = gadgets.first().ok_or(KitError::Empty)?;
        let target = Target::of(first);
        if let Some(other) = gadgets.iter().find(|other| Target::of(other) != target) {
            return Err(fault(
                &other.name,
                format!("its dispersion or its hops differ from those of {}", first.name),
            ));
        }
        let mut widths = gadgets
            .iter()
            .filter_map(|gadget| Some((&gadget.name, gadget.shape.ports.first()?.width())));
        if let Some((first, width)) = widths.next()
            && let Some((other, _)) = widths.find(|other| other.1 != width)
        {
            return Err(fault(other, format!("its scale differs from that of {first}")));
        }
        // For k hops, sight follows the dual graph, and a port is one of its edges.
        if matches!(target, Target::Dispersion(_)) {
            interface::check(&mut gadgets, deadline).map_err(|why| refused(&name, why))?;
        }
        Ok(Self {
            name,
            target,
            files,
            given,
            gadgets: gadgets.into_iter().map(Arc::new).collect(),
        })
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The names of the gadgets that break their contracts, or any other of their promises, or
    /// through whose ports a neighbour sees what their tables do not account for.
    pub fn broken_gadgets(&self) -> Vec<&str> {
        let broken = self.gadgets.iter().filter(|gadget| !gadget.breaches.is_empty());
        broken.map(|gadget| gadget.name.as_str()).collect()
    }

    /// Its name and its given parameters, as the command line takes them.
    pub(crate) fn arguments(&self) -> String {
        self.given
            .iter()
            .fold(self.name.clone(), |words, (name, value)| format!("{words} --set {name}={value}"))
    }

    /// The name and the text of each gadget's file.
    pub(crate) fn files(&self) -> &[(String, String)] {
        &self.files
    }

    /// The classes that all its gadgets promise.
    pub(crate) fn classes(&self) -> impl Iterator<Item = Class> {
        let is_shared = |class: &Class| {
            self.gadgets.iter().all(|gadget| gadget.promises.classes.contains(class))
        };
        self.gadgets[0].promises.classes.iter().copied().filter(is_shared)
    }

    /// The rule for which its gadgets are made.
    pub fn rule(&self) -> crate::guarding::Rule {
        match self.target {
            Target::Dispersion(_) => crate::guarding::Rule::dispersive(),
            Target::Hops(k) => crate::guarding::Rule::khop(k),
        }
    }

    pub(crate) fn target(&self) -> &Target {
        &self.target
    }
}
