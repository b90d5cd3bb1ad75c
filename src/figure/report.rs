//! Reports: a table of results as a page with plots and figures, as CSV, or as LaTeX.

use std::collections::BTreeSet;
use std::fmt::Display;
use std::path::Path;
use std::time::Duration;

use serde::Serialize;
use serde_json::{Map, Value};

use super::panels::{self, Subject};
use super::{Look, Plot, Series, Template, output};
use crate::format::{FileError, FormatError, file};
use crate::geometry::Number;

/// A page has the first figures up to this many bytes, and those that stand out up to twice as many.
const FIGURE_BYTES: usize = 3_000_000;
const MAX_FIGURES: usize = 60;

const SECONDS: &str = "seconds";

/// The column whose values tell the series of a plot apart.
const SERIES: &str = "reduction";

pub(crate) struct Report {
    title: String,
    /// The columns of which the first that a row has is its size.
    sizes: &'static [&'static str],
    pub summary: Vec<String>,
    rows: Vec<Map<String, Value>>,
    /// The indices of the rows that met their time limit.
    time_outs: BTreeSet<usize>,
    /// Plots in place of the usual ones.
    pub plots: Vec<Plot>,
    figures: Vec<Picture>,
    bytes: usize,
    /// The figures that could not be drawn, each with its cause.
    pub warnings: Vec<String>,
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Picture {
    caption: String,
    svg: String,
    /// Why a notice stands in the place of the figure.
    #[serde(skip)]
    fault: Option<String>,
}

#[derive(Serialize)]
struct Column<'a> {
    name: &'a str,
    is_numeric: bool,
}

#[derive(Serialize)]
struct Cell {
    text: String,
    number: Option<f64>,
}

#[derive(Serialize)]
struct Values<'a> {
    title: &'a str,
    summary: &'a [String],
    columns: Vec<Column<'a>>,
    rows: Vec<Vec<Cell>>,
    plots: Vec<Picture>,
    figures: &'a [Picture],
}

impl Picture {
    pub fn new(caption: String, panels: &[&dyn Subject]) -> Result<Self, FormatError> {
        Self::with_look(caption, panels, &Look::default())
    }

    pub fn with_look(
        caption: String,
        panels: &[&dyn Subject],
        look: &Look,
    ) -> Result<Self, FormatError> {
        let svg = output::inline_svg(&panels::compose(panels, look)?);
        Ok(Self { caption, svg, fault: None })
    }

    /// Stands for a figure that could not be drawn, so that the rest of its report is not lost.
    pub fn failed(caption: String, cause: &impl Display) -> Self {
        Self {
            caption,
            svg: output::inline_svg(&panels::notice(cause)),
            fault: Some(cause.to_string()),
        }
    }
}

impl Cell {
    fn new(value: Option<&Value>) -> Self {
        match value {
            None | Some(Value::Null) => Self { text: String::new(), number: None },
            Some(Value::String(text)) => {
                let fraction = text.contains('/').then(|| text.parse::<Number>().ok()).flatten();
                Self { text: text.clone(), number: fraction.map(|number| number.to_f64()) }
            }
            Some(Value::Array(items)) => Self {
                text: items
                    .iter()
                    .map(|item| Self::new(Some(item)).text)
                    .collect::<Vec<_>>()
                    .join(", "),
                number: None,
            },
            Some(other) => Self { text: other.to_string(), number: other.as_f64() },
        }
    }

    /// A spreadsheet would take some first characters for the start of a formula.
    fn for_spreadsheet(&self) -> String {
        let is_risky = self.number.is_none()
            && (self.text.trim_start().starts_with(['=', '+', '-', '@'])
                || self.text.starts_with(['\t', '\r']));
        format!("{}{}", if is_risky { "'" } else { "" }, self.text)
    }
}

impl Report {
    pub fn new(title: impl Into<String>, sizes: &'static [&'static str]) -> Self {
        Self {
            title: title.into(),
            sizes,
            summary: Vec::new(),
            rows: Vec::new(),
            time_outs: BTreeSet::new(),
            plots: Vec::new(),
            figures: Vec::new(),
            bytes: 0,
            warnings: Vec::new(),
        }
    }

    pub fn is_named_by(path: &Path) -> bool {
        matches!(file::extension(path).as_deref(), None | Some("html" | "htm" | "csv" | "tex"))
    }

    /// Adds the keys of a JSON object as a row.
    pub fn push(&mut self, object: &impl Serialize, time: Option<Duration>) {
        let mut row = serde_json::to_value(object)
            .and_then(serde_json::from_value::<Map<String, Value>>)
            .unwrap_or_else(|error| {
                Map::from_iter([("error".to_owned(), error.to_string().into())])
            });
        row.insert(
            SECONDS.to_owned(),
            time.map(|time| (time.as_secs_f64() * 1e5).round() / 1e5).into(),
        );
        self.rows.push(row);
    }

    /// Says that the last row met its time limit.
    pub fn mark_time_out(&mut self) {
        self.time_outs.extend(self.rows.len().checked_sub(1));
    }

    /// The rows in which a column has a value.
    pub fn count(&self, column: &str, value: impl Into<Value>) -> usize {
        let value = value.into();
        self.rows.iter().filter(|row| row.get(column) == Some(&value)).count()
    }

    pub fn has_room(&self) -> bool {
        self.figures.len() < MAX_FIGURES && self.bytes < FIGURE_BYTES
    }

    pub fn show(&mut self, picture: Picture, stands_out: bool) {
        if let Some(fault) = &picture.fault {
            self.warnings.push(format!("{}: no figure: {fault}", picture.caption));
        }
        if (stands_out || self.has_room()) && self.bytes + picture.svg.len() <= 2 * FIGURE_BYTES {
            self.bytes += picture.svg.len();
            self.figures.push(picture);
        }
    }

    /// Writes the format that the extension names. `template` replaces that of a page, or else of LaTeX.
    pub fn write(&self, path: &Path, template: Option<&str>) -> Result<(), FileError> {
        let mut names: Vec<&str> = Vec::new();
        for name in self.rows.iter().flat_map(Map::keys) {
            if !names.contains(&name.as_str()) {
                names.push(name);
            }
        }
        let rows: Vec<Vec<Cell>> = self
            .rows
            .iter()
            .map(|row| names.iter().map(|&name| Cell::new(row.get(name))).collect())
            .collect();
        let column = |(at, &name): (usize, _)| Column {
            name,
            is_numeric: rows.iter().any(|row| row[at].number.is_some()),
        };
        let columns = names.iter().enumerate().map(column).collect();
        let values = Values {
            title: &self.title,
            summary: &self.summary,
            columns,
            rows,
            plots: self.drawn_plots(),
            figures: &self.figures,
        };
        let bytes = match file::extension(path).as_deref() {
            Some("csv") => csv(&names, &values.rows).map_err(FormatError::new),
            Some("tex") => Template::Table.fill(template, &values).map(Into::into),
            _ => Template::Html.fill(template, &values).map(Into::into),
        };
        file::write(path, &bytes.map_err(|fault| fault.in_file(path))?)
    }

    fn drawn_plots(&self) -> Vec<Picture> {
        let usual = if self.plots.is_empty() { self.usual_plots() } else { Vec::new() };
        let picture = |plot: &Plot| {
            Picture::new(plot.caption.clone(), &[plot])
                .unwrap_or_else(|fault| Picture::failed(plot.caption.clone(), &fault))
        };
        self.plots.iter().chain(&usual).filter(|plot| !plot.is_empty()).map(picture).collect()
    }

    /// The sizes in order, and the times against them, with a series for each reduction.
    fn usual_plots(&self) -> Vec<Plot> {
        let is_present =
            |name: &&str| self.rows.iter().any(|row| row.get(*name).is_some_and(Value::is_number));
        let unit = self.sizes.iter().copied().filter(is_present).collect::<Vec<_>>().join(" or ");
        let size =
            |row: &Map<String, Value>| self.sizes.iter().find_map(|&name| row.get(name)?.as_f64());
        let name = |row: &Map<String, Value>| {
            row.get(SERIES).and_then(Value::as_str).unwrap_or_default().to_owned()
        };
        let mut by_size = Vec::new();
        let mut by_time = Vec::new();
        for own in self.rows.iter().map(name).collect::<BTreeSet<String>>() {
            let rows = || self.rows.iter().enumerate().filter(|(_, row)| name(row) == own);
            let mut sizes: Vec<f64> = rows().filter_map(|(_, row)| size(row)).collect();
            sizes.sort_by(f64::total_cmp);
            let points = (1..).map(f64::from).zip(sizes).map(Into::into).collect();
            by_size.push(Series { name: own.clone(), points, time_outs: Vec::new() });
            let [points, time_outs] = [false, true].map(|is_late| {
                let rows = rows().filter(|(at, _)| self.time_outs.contains(at) == is_late);
                rows.filter_map(|(_, row)| Some([size(row)?, row.get(SECONDS)?.as_f64()?]))
                    .collect()
            });
            by_time.push(Series { name: own.clone(), points, time_outs });
        }
        let plot = |caption: &str, axes: [(&str, bool); 2], series| Plot {
            caption: caption.to_owned(),
            axes: axes.map(|(name, is_logarithmic)| (name.to_owned(), is_logarithmic)),
            series,
            has_steps: false,
        };
        vec![
            plot("The rows by size", [("rank", false), (&unit, true)], by_size),
            plot("Time against size", [(&unit, true), (SECONDS, true)], by_time),
        ]
    }
}

fn csv(names: &[&str], rows: &[Vec<Cell>]) -> Result<Vec<u8>, Box<dyn std::error::Error>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(names)?;
    rows.iter().try_for_each(|row| writer.write_record(row.iter().map(Cell::for_spreadsheet)))?;
    Ok(writer.into_inner()?)
}
