//! A figure file: panels from instances, gadgets and formulas, with an author's annotations.

mod keys;
mod notes;
mod source;

use std::path::Path;

use clap::ValueEnum;

use super::annotation::GuardSet;
use super::page::Frame;
use super::panels::Subject;
use super::scene::Scene;
use super::{Figure, FormulaFigure, Layer, Look, Style};
use crate::format::{FileError, FormatError, Instance, file};
use crate::gadget::{Gadget, PortSet};
use crate::guarding::Solution;
use crate::versioned::versioned_toml;
use keys::SheetKeys;
use source::Source;

type Fault = Box<dyn std::error::Error>;

/// A whole figure, as a figure file describes it. `docs/figure-files.md` has the keys.
pub struct Sheet {
    /// The options that the file gives. They may be changed.
    pub look: Look,
    panels: Vec<Panel>,
}

struct Panel {
    content: Content,
    caption: Option<String>,
    /// What it adds to the look of the whole.
    look: Look,
    sets: Vec<GuardSet>,
    annotations: Vec<super::annotation::Annotation>,
}

enum Content {
    Instance(Box<Instance>, Option<Box<Solution>>),
    Gadget(Box<Gadget>, Option<PortSet>),
    Formula(FormulaFigure),
}

fn layers(names: &[String]) -> Result<Vec<Layer>, String> {
    let all = || {
        Layer::value_variants()
            .iter()
            .filter_map(Layer::to_possible_value)
            .map(|it| it.get_name().to_owned())
    };
    let unknown = |name| {
        format!("there is no layer `{name}`; there are {}", all().collect::<Vec<_>>().join(", "))
    };
    names.iter().map(|name| Layer::from_str(name, true).map_err(|_| unknown(name))).collect()
}

impl Sheet {
    /// Reads a figure file, and all that it names.
    ///
    /// # Errors
    /// Names the panel and the cause.
    pub fn read(path: &Path) -> Result<Self, FileError> {
        Self::parse(&file::read(path)?, path.parent().unwrap_or(path))
            .map_err(|fault| fault.in_file(path))
    }

    /// As [`Self::read`], for a text. The files that it names are looked for from `folder`.
    ///
    /// # Errors
    /// Names the panel and the cause.
    pub fn parse(text: &str, folder: &Path) -> Result<Self, FormatError> {
        let keys: SheetKeys = versioned_toml(text).map_err(FormatError::new)?;
        let style = keys.style.as_deref().map(|name| {
            let path = folder.join(name);
            Style::named(if path.is_file() { &path } else { name }).map_err(FormatError::new)
        });
        let look = Look {
            style: style.transpose()?.unwrap_or_default(),
            width: keys.width.as_deref().map(str::parse).transpose()?,
            columns: keys.columns,
            same_scale: keys.same_scale,
            has_own_coordinates: keys.own_coordinates,
            shown: layers(&keys.show).map_err(FormatError::new)?,
            hidden: layers(&keys.hide).map_err(FormatError::new)?,
            ..Look::default()
        };
        let mut panels = Vec::new();
        for (number, keys) in (1..).zip(&keys.panels) {
            let found = Source { keys, folder }.panels();
            panels.extend(
                found.map_err(|cause| FormatError::new(format!("panel {number}: {cause}")))?,
            );
        }
        if panels.is_empty() {
            Err(FormatError::new("it has no `[[panel]]`"))
        } else {
            Ok(Self { look, panels })
        }
    }

    /// As [`Look::render`].
    ///
    /// # Errors
    /// As there.
    pub fn render(&self, extension: &str) -> Result<Vec<u8>, FormatError> {
        self.look.draw(&self.subjects(), Some(extension))
    }

    /// As [`Look::write`].
    ///
    /// # Errors
    /// As there.
    pub fn write(&self, path: &Path) -> Result<(), FileError> {
        self.look.write_any(&self.subjects(), path)
    }

    pub(crate) fn subjects(&self) -> Vec<&dyn Subject> {
        self.panels.iter().map(|panel| panel as &dyn Subject).collect()
    }
}

impl Content {
    /// `None` for a formula.
    fn figure(&self) -> Result<Option<Figure<'_>>, FormatError> {
        Ok(Some(match self {
            Self::Instance(instance, None) => Figure::of_instance(instance),
            Self::Instance(instance, Some(solution)) => {
                Figure::of_instance(instance).with_solution(solution).map_err(FormatError::new)?
            }
            Self::Gadget(gadget, None) => Figure::of_gadget(gadget),
            Self::Gadget(gadget, Some(bits)) => Figure::of_state(gadget, *bits),
            Self::Formula(_) => return Ok(None),
        }))
    }
}

impl Subject for Panel {
    fn scene(&self, whole: &Look, frame: Frame) -> Result<Scene, FormatError> {
        let own = &self.look;
        let hidden = whole.hidden.iter().filter(|layer| !own.shown.contains(layer));
        let look = Look {
            shown: [&whole.shown[..], &own.shown].concat(),
            hidden: hidden.chain(&own.hidden).copied().collect(),
            chosen: [&whole.chosen[..], &own.chosen].concat(),
            crop: own.crop.clone().or(whole.crop.clone()),
            insets: [&whole.insets[..], &own.insets].concat(),
            ..whole.clone()
        };
        match (self.content.figure()?, &self.content) {
            (Some(mut figure), _) => {
                figure.sets.extend(self.sets.iter().cloned());
                figure.annotations.clone_from(&self.annotations);
                figure.scene(&look, frame)
            }
            (None, Content::Formula(formula)) => formula.scene(&look, frame),
            (None, _) => Ok(Scene::default()),
        }
    }

    fn caption(&self) -> Option<&str> {
        self.caption.as_deref().filter(|caption| !caption.is_empty())
    }
}
