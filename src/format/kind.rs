//! The formats of instances: how each is recognised, read and written.

use std::path::Path;

use super::{
    FormatError, Instance, cgshop, file, graphml, grid, ipe, line, movingai, numbers, pol, wkt,
};
use crate::geometry::{Cell, OrthogonalPolygon, Polygon, Polyomino};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Json,
    GraphMl,
    Pol,
    Line,
    Wkt,
    Ipe,
    Grid,
    Map,
}

/// What a text holds. Cells are kept as they are, since their outline may not be needed.
pub(super) enum Content {
    Cells(Vec<Cell>),
    Instance(Instance),
}

impl Format {
    pub fn named_by(path: &Path) -> Option<Self> {
        Some(match file::extension(path)?.as_str() {
            "json" => Self::Json,
            "graphml" => Self::GraphMl,
            "pol" => Self::Pol,
            "line" => Self::Line,
            "wkt" => Self::Wkt,
            "ipe" => Self::Ipe,
            "txt" | "grid" => Self::Grid,
            "map" => Self::Map,
            _ => return None,
        })
    }

    /// The format that the extension names, and JSON if there is none.
    pub fn for_writing(path: &Path) -> Result<Self, FormatError> {
        let format = Self::named_by(path).or(file::extension(path).is_none().then_some(Self::Json));
        format.ok_or_else(|| FormatError::new("an instance is written as .json, .graphml, .pol, .line, .wkt, .ipe, .map, or a grid in .txt"))
    }

    /// `Pol` stands for `Line` too.
    fn shown_by(text: &str) -> Option<Self> {
        let first = numbers::lines(text).next().map_or("", |(_, line)| line);
        let is_header = |word: &str| {
            first.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
        };
        Some(match text.trim_start().chars().next()? {
            '{' => Self::Json,
            '<' if !text.contains("<graphml") && text.contains("<ipe") => Self::Ipe,
            '<' => Self::GraphMl,
            _ if first.starts_with(|mark: char| mark.is_ascii_digit() || mark == '+') => Self::Pol,
            _ if wkt::is_shown_by(first) => Self::Wkt,
            _ if ["type", "height", "width"].into_iter().any(is_header) => Self::Map,
            '#' | '.' => Self::Grid,
            _ => return None,
        })
    }

    /// The content picks the format, so a wrong extension does no harm.
    pub fn read(text: &str, named: Option<Self>) -> Result<Content, FormatError> {
        let bare = |polygon: Polygon| Content::Instance(polygon.into());
        match Self::shown_by(text).or(named) {
            _ if text.trim().is_empty() => Err(FormatError::new("the file is empty")),
            Some(Self::Json) => cgshop::parse(text).map(Content::Instance),
            Some(Self::GraphMl) => graphml::parse(text).map(bare),
            Some(Self::Pol | Self::Line) => counted_rings(text, named).map(bare),
            Some(Self::Wkt) => wkt::parse(text).map(bare),
            Some(Self::Ipe) => ipe::parse(text).map(bare),
            Some(Self::Grid) => grid::cells(text).map(Content::Cells),
            Some(Self::Map) => movingai::cells(text).map(Content::Cells),
            None => Err(FormatError::new(
                "this is not an instance in JSON, GraphML, .pol, .line, WKT or Ipe, a MovingAI map, or a grid of `#` and `.`",
            )),
        }
    }

    pub fn write(self, instance: &Instance) -> Result<String, FormatError> {
        let polygon = &instance.polygon;
        match self {
            Self::Json => cgshop::write(instance),
            Self::GraphMl => graphml::write(polygon),
            Self::Pol => Ok(pol::write(polygon)),
            Self::Line => line::write(polygon),
            Self::Wkt => wkt::write(polygon),
            Self::Ipe => ipe::write(polygon),
            Self::Grid => {
                grid::rows(&cells_of(polygon.clone())?, grid::origin(&polygon.bounds()), *b"#.")
            }
            Self::Map => {
                movingai::write(&cells_of(polygon.clone())?, grid::origin(&polygon.bounds()))
            }
        }
    }
}

/// `.pol` and `.line` both start with a count.
fn counted_rings(text: &str, named: Option<Format>) -> Result<Polygon, FormatError> {
    match named {
        Some(Format::Pol) => pol::parse(text).or_else(|fault| line::parse(text).map_err(|_| fault)),
        Some(Format::Line) => {
            line::parse(text).or_else(|fault| pol::parse(text).map_err(|_| fault))
        }
        // A count of holes is never a line of two numbers, so no text is two different polygons.
        _ => line::parse(text).or_else(|_| pol::parse(text)),
    }
}

pub(super) fn cells_of(polygon: Polygon) -> Result<Polyomino, FormatError> {
    Polyomino::filling(&OrthogonalPolygon::new(polygon).map_err(FormatError::new)?)
        .map_err(FormatError::new)
}
