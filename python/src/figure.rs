//! Figures.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use guardlab::figure::{self, Figure, Sheet, Style};
use guardlab::{format, gadget, guarding};
use pyo3::prelude::*;

use crate::call::{Kind, OrRaise, chosen, parsed, supervised};
use crate::instance::Instance;
use crate::kit::Kit;
use crate::problem::Solution;

#[pyclass(frozen, module = "guardlab._core")]
pub struct Look(pub figure::Look);

#[pymethods]
impl Look {
    #[new]
    fn new(
        style: PathBuf,
        width: Option<&str>,
        show: Vec<String>,
        hide: Vec<String>,
        crop: Option<&str>,
        insets: Vec<String>,
        columns: Option<NonZeroUsize>,
        dpi: Option<u16>,
        own_coordinates: bool,
    ) -> PyResult<Self> {
        let layers =
            |names: Vec<String>| names.iter().map(|name| chosen(name)).collect::<PyResult<_>>();
        let mut look = figure::Look::default();
        look.style = Style::named(&style).or_raise(Kind::File)?;
        look.width = width.map(parsed).transpose()?;
        look.shown = layers(show)?;
        look.hidden = layers(hide)?;
        look.crop = crop.map(parsed).transpose()?;
        look.insets = insets.iter().map(|inset| parsed(inset)).collect::<PyResult<_>>()?;
        look.columns = columns;
        look.dpi = dpi;
        look.has_own_coordinates = own_coordinates;
        Ok(Self(look))
    }
}

#[derive(Clone)]
enum Panel {
    Instance(Arc<format::Instance>, Option<Arc<guarding::Solution>>),
    Gadget { kit: Arc<gadget::Kit>, name: String, has_states: bool },
}

impl Panel {
    fn figures(&self) -> PyResult<Vec<Figure<'_>>> {
        Ok(match self {
            Self::Instance(instance, None) => vec![Figure::of_instance(instance)],
            Self::Instance(instance, Some(solution)) => {
                vec![Figure::of_instance(instance).with_solution(solution).or_raise(Kind::Input)?]
            }
            Self::Gadget { kit, name, has_states } => {
                let gadget = kit.gadget(name).or_raise(Kind::Kit)?;
                if *has_states {
                    Figure::of_states(gadget).collect()
                } else {
                    vec![Figure::of_gadget(gadget)]
                }
            }
        })
    }
}

/// The panels of a figure, as they are added.
#[pyclass(module = "guardlab._core")]
#[derive(Default)]
pub struct Drawing(Vec<Panel>);

/// Where a figure goes: into a file, or into bytes with this extension.
pub type Target = (Option<PathBuf>, String);

/// The bytes of a figure, or none if it went to a file.
pub fn deliver(
    (path, extension): &Target,
    render: impl FnOnce(&str) -> Result<Vec<u8>, format::FormatError>,
    write: impl FnOnce(&Path) -> Result<(), format::FileError>,
) -> PyResult<Vec<u8>> {
    match path {
        Some(path) => write(path).map(|()| Vec::new()).or_raise(Kind::File),
        None => render(extension).or_raise(Kind::Input),
    }
}

#[pymethods]
impl Drawing {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    fn add_instance(&mut self, instance: &Instance, solution: Option<&Solution>) {
        self.0.push(Panel::Instance(Arc::clone(&instance.0), solution.map(|it| Arc::clone(&it.0))));
    }

    fn add_gadget(&mut self, kit: &Kit, name: String, has_states: bool) {
        self.0.push(Panel::Gadget { kit: Arc::clone(&kit.0), name, has_states });
    }

    fn draw(
        &self,
        py: Python,
        look: &Look,
        captions: Vec<String>,
        target: Target,
    ) -> PyResult<Vec<u8>> {
        let panels = self.0.clone();
        let look = look.0.clone();
        supervised(py, None, move |_| {
            let figures: Vec<Vec<Figure>> =
                panels.iter().map(Panel::figures).collect::<PyResult<_>>()?;
            let mut captions = captions.into_iter();
            let captioned = |figure| captions.next().into_iter().fold(figure, Figure::with_caption);
            let figures: Vec<Figure> = figures.into_iter().flatten().map(captioned).collect();
            if captions.next().is_some() {
                return Err(Kind::Input.of("there are more captions than panels"));
            }
            deliver(
                &target,
                |extension| look.render(&figures, extension),
                |path| look.write(&figures, path),
            )
        })
    }

    #[staticmethod]
    fn draw_file(py: Python, file: PathBuf, target: Target) -> PyResult<Vec<u8>> {
        supervised(py, None, move |_| {
            let sheet = Sheet::read(&file).or_raise(Kind::File)?;
            deliver(&target, |extension| sheet.render(extension), |path| sheet.write(path))
        })
    }
}
