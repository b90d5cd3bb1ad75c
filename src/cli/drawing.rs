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
    /// colour, grey, or a style file; see `guardlab template style` [default: colour]
    #[arg(long, value_name = "STYLE")]
    style: Option<PathBuf>,
    /// The width on paper, such as 8.5cm or 240pt [default: at most 16cm]
    #[arg(long)]
    width: Option<Width>,
    /// Draw only the rectangle X0,Y0,X1,Y1, or the gadget of a variable (x3) or a clause (C2)
    #[arg(long, value_name = "PART", allow_hyphen_values = true)]
    crop: Option<Crop>,
    /// Also show this part enlarged, written as for --crop; may be repeated
    #[arg(long, value_name = "PART", allow_hyphen_values = true)]
    inset: Vec<Crop>,
    /// Write TikZ or Ipe in the instance's coordinates
    #[arg(long)]
    own_coordinates: bool,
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
    /// The look of a verb that has only these two options.
    pub fn plain(style: Option<&Path>, width: Option<Width>) -> Result<Look, Failure> {
        Ok(Look {
            style: style.map(Style::named).transpose()?.unwrap_or_default(),
            width,
            ..Look::default()
        })
    }

    pub fn has_columns(&self) -> bool {
        self.columns.is_some()
    }

    pub fn write(&self, panels: &[&dyn Subject], path: &Path) -> Result<(), Failure> {
        self.write_over(Look::default(), panels, path)
    }

    /// Writes the figure with these options in place of those of `base`, and warns of layers that were
    /// named in vain.
    pub fn write_over(
        &self,
        base: Look,
        panels: &[&dyn Subject],
        path: &Path,
    ) -> Result<(), Failure> {
        let look = self.look(base)?;
        look.write_any(panels, path)?;
        let is_typed = |layer: &Layer| {
            self.show.contains(layer) || self.hide.contains(layer) || !self.regions.is_empty()
        };
        for layer in look.idle_layers(panels, is_typed)? {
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

    fn look(&self, mut base: Look) -> Result<Look, Failure> {
        base.hidden.retain(|layer| !self.show.contains(layer));
        Ok(Look {
            style: self.style.as_deref().map(Style::named).transpose()?.unwrap_or(base.style),
            width: self.width.or(base.width),
            shown: [base.shown, self.show.clone()].concat(),
            hidden: [base.hidden, self.hide.clone()].concat(),
            chosen: self.regions.iter().map(|number| number.get() - 1).collect(),
            crop: self.crop.clone(),
            insets: self.inset.clone(),
            columns: self.columns.or(base.columns),
            same_scale: base.same_scale,
            has_own_coordinates: self.own_coordinates || base.has_own_coordinates,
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
