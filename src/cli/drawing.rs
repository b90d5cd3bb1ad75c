//! The options of figures and reports.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::outcome::{self, Failure};
use super::unused;
use crate::figure::{Crop, Layer, Look, Report, Style, Subject, Template, Width};
use crate::format::{FileError, file};

#[derive(Args)]
#[command(next_help_heading = "Drawing")]
pub(super) struct Drawing {
    /// Also draw these layers
    #[arg(long, value_name = "LAYERS", value_delimiter = ',')]
    show: Vec<Layer>,
    /// Leave out these layers, from the same list
    #[arg(long, value_name = "LAYERS", value_delimiter = ',', hide_possible_values = true)]
    hide: Vec<Layer>,
    /// Draw the regions of these guards, counted from 1 in the solution
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    regions: Vec<NonZeroUsize>,
    /// colour, grey, or a style file; see `guardlab template style`
    #[arg(long, value_name = "STYLE", default_value = "colour")]
    style: PathBuf,
    /// The width on paper, such as 8.5cm or 240pt [default: at most 16cm]
    #[arg(long)]
    width: Option<Width>,
    /// Draw only the rectangle X0,Y0,X1,Y1, or the gadget of a variable (x3) or a clause (C2)
    #[arg(long, value_name = "PART", allow_hyphen_values = true)]
    crop: Option<Crop>,
    /// The panels in a row
    #[arg(long, value_name = "N")]
    columns: Option<NonZeroUsize>,
    /// The resolution of a PNG [default: 300]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    dpi: Option<u16>,
    /// Write TikZ as a whole document
    #[arg(long)]
    standalone: bool,
    /// Your own template for TikZ or Ipe; see `guardlab template`
    #[arg(long, value_name = "FILE")]
    template: Option<PathBuf>,
}

impl Drawing {
    pub fn has_columns(&self) -> bool {
        self.columns.is_some()
    }

    /// Writes the figure, and warns of layers that were named in vain.
    pub fn write(&self, panels: &[&dyn Subject], path: &Path) -> Result<(), Failure> {
        let look = self.look()?;
        look.write_any(panels, path)?;
        for layer in look.idle_layers(panels)? {
            let flag = if self.hide.contains(&layer) { "--hide" } else { "--show" };
            let name = layer.to_possible_value().unwrap_or_default();
            unused::no_effect(format_args!("{flag} {}", name.get_name()), "on this figure");
        }
        if let Some(layer) = self.show.iter().find(|layer| self.hide.contains(layer)) {
            let name = layer.to_possible_value().unwrap_or_default();
            unused::no_effect(format_args!("--show {}", name.get_name()), "beside --hide");
        }
        Ok(())
    }

    fn look(&self) -> Result<Look, Failure> {
        Ok(Look {
            style: Style::named(&self.style)?,
            width: self.width,
            shown: self.show.clone(),
            hidden: self.hide.clone(),
            chosen: self.regions.iter().map(|number| number.get() - 1).collect(),
            crop: self.crop.clone(),
            columns: self.columns,
            dpi: self.dpi,
            template: self.template.as_deref().map(file::read).transpose()?,
            is_standalone: self.standalone,
        })
    }
}

#[derive(Args)]
pub(super) struct Reporting {
    /// Also write a page (.html), or its table (.csv, .tex); may be repeated
    #[arg(long = "report", value_name = "FILE", value_parser = report_file)]
    reports: Vec<PathBuf>,
    /// Your own template for the first report; see `guardlab template`
    #[arg(long, value_name = "FILE", requires = "reports", value_parser = report_template)]
    template: Option<String>,
}

fn report_template(name: &str) -> Result<String, FileError> {
    let text = file::read(Path::new(name))?;
    Template::check_syntax(&text).map_err(|fault| fault.in_file(Path::new(name)))?;
    Ok(text)
}

fn report_file(name: &str) -> Result<PathBuf, &'static str> {
    Some(PathBuf::from(name))
        .filter(|path| Report::is_named_by(path))
        .ok_or("a report is written as .html, .csv or .tex")
}

impl Reporting {
    pub fn is_wanted(&self) -> bool {
        !self.reports.is_empty()
    }

    pub fn write(&self, report: &Report) -> Result<(), Failure> {
        report.warnings.iter().for_each(outcome::warn);
        let mut template = self.template.as_deref();
        Ok(self.reports.iter().try_for_each(|path| report.write(path, template.take()))?)
    }
}
