//! Kits: the gadgets of one reduction.

use std::collections::BTreeMap;
use std::sync::Arc;

use include_dir::{Dir, include_dir};

use super::expression::Values;
use super::refusal::Refusal;
use super::{Draft, Gadget, Joint, PortSet, Setting, file, interface};
use crate::deadline::{Deadline, Until};
use crate::geometry::{Class, Number};
use crate::guarding::Rule;

static BUNDLED: Dir = include_dir!("$CARGO_MANIFEST_DIR/gadgets");

/// The gadgets of one reduction, each with its table.
#[derive(Debug, Clone)]
pub struct Kit {
    name: String,
    pub(crate) setting: Setting,
    /// The name and the text of each gadget and each rule.
    files: Vec<(String, String)>,
    given: Values,
    own_rule: Option<Rule>,
    pub(crate) gadgets: Vec<Arc<Gadget>>,
}

/// How the tables of a [`Kit`] are computed.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct KitOptions<'a> {
    /// Values for parameters, such as `epsilon`. Each holds in the gadgets that have it.
    pub parameters: BTreeMap<String, Number>,
    /// A rule that gadgets may name, such as one whose sight is code.
    pub rule: Option<Rule>,
    /// When to give up.
    pub deadline: Until<'a>,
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
    /// The kit has no gadget of this name. The second text suggests another.
    #[error("there is no gadget `{0}`{1}; see `guardlab gadget list`")]
    NoGadget(String, String),
    /// This kit has no certificate, for this reason.
    #[error("{0} has no certificate: {1}")]
    Uncertified(String, String),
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

    /// Reads a kit from the names and texts of its gadget files, and computes their tables. Among them
    /// may be the file of a rule, which the gadgets name.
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
        Self::build(name.to_owned(), files, options)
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
        let options =
            KitOptions { parameters: self.given, rule: self.own_rule, deadline: Deadline::NEVER };
        Self::build(self.name, self.files, &options)
    }

    /// Whether some gadget has a parameter of this name.
    pub fn has_parameter(&self, name: &str) -> bool {
        self.gadgets.iter().any(|gadget| gadget.parameters.contains_key(name))
    }

    fn build(
        name: String,
        files: Vec<(String, String)>,
        options: &KitOptions,
    ) -> Result<Self, KitError> {
        let deadline = options.deadline;
        let fault = |gadget: &str, cause| KitError::Gadget { gadget: gadget.to_owned(), cause };
        let refused = |gadget: &str, refusal| match refusal {
            Refusal::Invalid(cause) => fault(gadget, cause),
            Refusal::OutOfRange(cause) => KitError::OutOfRange(name.clone(), cause),
            Refusal::OutOfTime => KitError::OutOfTime(name.clone()),
        };

        // Each file by itself.
        let (rule_files, gadget_files): (Vec<_>, Vec<_>) =
            files.iter().partition(|(_, text)| file::is_rule(text));
        let mut rules = Vec::from_iter(options.rule.clone());
        for (rule, text) in rule_files {
            rules.push(Rule::parse(rule, text).map_err(|error| fault(rule, error.to_string()))?);
        }
        let drafts = gadget_files.iter().map(|(gadget, text)| {
            Draft::parse(gadget, text, &options.parameters, &rules)
                .map_err(|why| refused(gadget, why))
        });
        let drafts: Vec<Draft> = drafts.collect::<Result<_, _>>()?;
        let first = drafts.first().ok_or(KitError::Empty)?;
        let wire = drafts.iter().find(|draft| draft.promises.is_wire);
        let settings = match wire {
            Some(wire) => wire.wired_settings(deadline).map_err(|why| refused(&wire.name, why))?,
            None => vec![
                Setting::with_corridors(first.rule.clone(), first.dispersion.clone())
                    .map_err(|why| fault(&first.name, why))?,
            ],
        };
        for draft in &drafts {
            misfit(draft, &drafts, &settings[0])
                .map_or(Ok(()), |cause| Err(fault(&draft.name, cause)))?;
        }

        // The tables, under that reading of the wire for which the fewest promises break.
        let breaches = |gadgets: &Vec<Gadget>| {
            gadgets.iter().map(|gadget| gadget.breaches.len()).sum::<usize>()
        };
        let mut gadgets: Vec<Gadget> = Vec::new();
        for setting in &settings {
            let tabled = drafts.iter().map(|draft| {
                Gadget::new(draft, setting, deadline).map_err(|why| refused(&draft.name, why))
            });
            let tabled: Vec<Gadget> = tabled.collect::<Result<_, _>>()?;
            if gadgets.is_empty() || breaches(&tabled) < breaches(&gadgets) {
                gadgets = tabled;
            }
            if breaches(&gadgets) == 0 {
                break;
            }
        }
        for (gadget, (_, text)) in gadgets.iter_mut().zip(&gadget_files) {
            gadget.is_bundled =
                BUNDLED.dirs().flat_map(Dir::files).any(|file| file.contents() == text.as_bytes());
        }

        // Along a lane, gadgets see each other. For hops and wires, a table has all that crosses a port.
        let setting = gadgets[0].setting.clone();
        if matches!(setting.joint, Joint::Lane)
            && setting.why_unassemblable().is_none()
            && !setting.has_idle_corridors()
        {
            interface::check(&mut gadgets, deadline).map_err(|why| refused(&name, why))?;
        }
        let mut given = options.parameters.clone();
        given.retain(|name, _| gadgets.iter().any(|gadget| gadget.parameters.contains_key(name)));
        let gadgets = gadgets.into_iter().map(Arc::new).collect();
        Ok(Self { name, setting, files, given, own_rule: options.rule.clone(), gadgets })
    }

    /// Its gadgets, in the order of their names.
    pub fn gadgets(&self) -> impl ExactSizeIterator<Item = &Gadget> {
        self.gadgets.iter().map(Arc::as_ref)
    }

    /// One of its gadgets.
    ///
    /// # Errors
    /// If it has none of this name.
    pub fn gadget(&self, name: &str) -> Result<&Gadget, KitError> {
        self.gadgets().find(|gadget| gadget.name == name).ok_or_else(|| {
            let hint = crate::spelling::hint(name, self.gadgets().map(Gadget::name));
            KitError::NoGadget(format!("{}/{name}", self.name), hint)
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

    /// The name and the text of each of its files.
    pub fn files(&self) -> &[(String, String)] {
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
    pub fn rule(&self) -> &Rule {
        &self.setting.rule
    }

    /// A dispersion at which the infeasible states of all its gadgets fail already, if they all promise one.
    pub fn infeasible_at(&self) -> Option<Number> {
        let each: Option<Vec<_>> =
            self.gadgets().map(|gadget| gadget.promises.infeasible_at.clone()).collect();
        each?.into_iter().max()
    }
}

/// Why a gadget does not go with the others or with their setting, if it does not.
fn misfit(draft: &Draft, all: &[Draft], setting: &Setting) -> Option<String> {
    let promises = &draft.promises;
    let first = &all[0];
    let width = |draft: &Draft| draft.shape.ports.first().map(super::Port::width);
    let has_lanes_to_spread = setting.dispersion.is_some() && !setting.is_directed();
    if !draft.rule.is_like(&first.rule) || draft.dispersion != first.dispersion {
        Some(format!("its rule, its dispersion or its hops differ from those of {}", first.name))
    } else if let Some(other) = all
        .iter()
        .find(|other| width(other).is_some())
        .filter(|other| width(draft).is_some_and(|own| Some(own) != width(other)))
    {
        Some(format!("its scale differs from that of {}", other.name))
    } else if let Some(other) = all
        .iter()
        .find(|other| other.promises.is_wire)
        .filter(|other| promises.is_wire && !std::ptr::eq(*other, draft))
    {
        Some(format!("a kit has one wire, and that is {}", other.name))
    } else if promises.inputs != PortSet::default() && !setting.is_directed() {
        Some(
            "`inputs` is for k hops and for kits with a wire; a straight corridor has no direction"
                .to_owned(),
        )
    } else if (promises.is_tight || promises.infeasible_at.is_some()) && !has_lanes_to_spread {
        Some("`tight` and `infeasible_at` are for dispersion, in kits without a wire".to_owned())
    } else {
        None
    }
}
