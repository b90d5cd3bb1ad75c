//! What a reader finds in a file: shapes, and the things that it leaves out.

use super::shape::Shape;
use super::{FormatError, Instance, ReadOptions};
use crate::geometry::{Cell, Polygon, Polyomino, PolyominoError};

/// A warning lists so many places, and counts the rest.
const LISTED_PLACES: usize = 5;

/// Things of one kind that were left out.
struct Omission {
    what: String,
    count: usize,
    /// The lines of the first few.
    lines: Vec<usize>,
}

pub(super) struct Found<'a> {
    /// What a message calls the format.
    title: &'static str,
    pub options: &'a ReadOptions,
    /// One instance that is not valid does not spoil the others.
    pub shapes: Vec<Result<Shape, FormatError>>,
    warnings: Vec<String>,
    omissions: Vec<Omission>,
    /// The flags of the options that the reader knows.
    heeded: &'static [&'static str],
}

impl<'a> Found<'a> {
    pub fn new(title: &'static str, options: &'a ReadOptions) -> Self {
        Self {
            title,
            options,
            shapes: Vec::new(),
            warnings: Vec::new(),
            omissions: Vec::new(),
            heeded: &[],
        }
    }

    /// Tells that the reader knows these options, so that the others can be reported as idle.
    pub fn heed(&mut self, flags: &'static [&'static str]) {
        self.heeded = flags;
    }

    pub fn instance(&mut self, instance: Result<Instance, FormatError>) {
        self.shapes.push(instance.map(|instance| Shape::Outline(Box::new(instance))));
    }

    pub fn polygon(&mut self, polygon: Result<Polygon, FormatError>) {
        self.instance(polygon.map(Instance::from));
    }

    /// Names the instances from this index on.
    pub fn name_from(&mut self, first: usize, name: &str) {
        for shape in self.shapes.iter_mut().skip(first) {
            if let Ok(Shape::Outline(instance)) = shape {
                name.clone_into(&mut instance.name);
            }
        }
    }

    pub fn cells(&mut self, cells: Vec<Cell>) {
        let polyomino = if self.options.largest_component {
            Polyomino::largest_part(cells)
        } else {
            Polyomino::new(cells)
        };
        self.shapes.push(polyomino.map(Shape::Cells).map_err(|error| match error {
            PolyominoError::Disconnected(..) => {
                FormatError::new(format!("{error}; --largest-component takes the largest"))
            }
            _ => FormatError::new(error),
        }));
    }

    pub fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    /// Notes that something, such as "an open path", is left out. Finding a line may take a pass over
    /// the file, so it is asked for only a few times.
    pub fn omit(&mut self, what: &str, line: impl FnOnce() -> usize) {
        // The kinds that come from names in the file could be as many as its bytes.
        const MOST_KINDS: usize = 50;
        let position = |what: &str| self.omissions.iter().position(|known| known.what == what);
        let is_full = self.omissions.len() >= MOST_KINDS && position(what).is_none();
        let what = if is_full { "other content" } else { what };
        let index = position(what).unwrap_or_else(|| {
            self.omissions.push(Omission { what: what.to_owned(), count: 0, lines: Vec::new() });
            self.omissions.len() - 1
        });
        let omission = &mut self.omissions[index];
        omission.count += 1;
        if omission.count <= LISTED_PLACES {
            omission.lines.push(line());
        }
    }

    /// Turns the omissions into warnings. A file without any shape is an error, which lists them.
    pub fn finished(mut self) -> Result<Self, FormatError> {
        for Omission { what, count, mut lines } in std::mem::take(&mut self.omissions) {
            lines.sort_unstable();
            lines.dedup();
            let word = if lines.len() == 1 { "line" } else { "lines" };
            let lines: Vec<String> = lines.iter().map(usize::to_string).collect();
            let more = if count > LISTED_PLACES { ", …" } else { "" };
            let times = if count > 1 { format!(" ({count} times)") } else { String::new() };
            self.warn(format!("{word} {}{more}: left out {what}{times}", lines.join(", ")));
        }
        if self.shapes.is_empty() {
            self.warnings.insert(0, "there is no closed path or polygon".to_owned());
            return Err(FormatError::new(self.warnings.join("; ")));
        }
        let given = [
            ("--layer", !self.options.layers.is_empty()),
            ("--page", self.options.page.is_some()),
            ("--invert", self.options.invert),
        ];
        for (flag, is_given) in given {
            if is_given && !self.heeded.contains(&flag) {
                self.warn(format!("{flag} has no effect on {}", self.title));
            }
        }
        Ok(self)
    }

    pub fn is_valid(&self) -> bool {
        self.shapes.iter().all(Result::is_ok)
    }

    pub fn has_shapes_of(&self, other: &Self) -> bool {
        self.shapes == other.shapes
    }

    pub fn into_parts(self) -> (Vec<Result<Shape, FormatError>>, Vec<String>) {
        (self.shapes, self.warnings)
    }
}
