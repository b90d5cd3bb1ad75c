//! The table of instance formats, and the one path by which a file's format is found.
//!
//! A new format is a file with a [`Format`] in it, and a line in [`FORMATS`].

use std::path::Path;

use super::found::Found;
use super::reader::{Format, Input, Writer};
use super::{
    FormatError, ReadOptions, document, drawing, file, foreign, graphml, grid, image, line,
    movingai, points, pol, triangle, wkt,
};

/// Where several resemble a text and none can read it, the earliest explains why.
pub(super) const FORMATS: [&Format; 14] = [
    &document::JSON,
    &document::GEOJSON,
    &graphml::FORMAT,
    &drawing::ipe::FORMAT,
    &drawing::svg::FORMAT,
    &wkt::FORMAT,
    &movingai::FORMAT,
    &image::PNG,
    &image::PBM,
    &grid::FORMAT,
    &triangle::FORMAT,
    &points::FORMAT,
    &pol::FORMAT,
    &line::FORMAT,
];

/// The formats that the extension of `path` stands for.
fn named_by(path: &Path) -> Vec<&'static Format> {
    let extension = file::extension(path).unwrap_or_default();
    FORMATS.into_iter().filter(|format| format.extensions.contains(&&*extension)).collect()
}

/// The format that is written under this name, if there is any.
pub(super) fn written_as(path: &Path) -> Option<&'static Format> {
    named_by(path).into_iter().find(|format| format.write.is_some())
}

/// The writer that the extension names, and that of JSON if there is none.
pub(super) fn writer(path: &Path) -> Result<Writer, FormatError> {
    let format = written_as(path).or(file::extension(path).is_none().then_some(&document::JSON));
    format.and_then(|format| format.write).ok_or_else(|| {
        let writable = FORMATS.iter().filter(|format| format.write.is_some());
        let names: Vec<_> = writable.map(|format| format!(".{}", format.extensions[0])).collect();
        FormatError::new(format!("an instance is written as {}", names.join(", ")))
    })
}

/// Finds the format and reads the input. The content comes first, so a wrong extension does no harm.
/// The extension decides only among the formats that the content resembles.
pub(super) fn read<'a>(
    input: &Input,
    path: &Path,
    options: &'a ReadOptions,
) -> Result<Found<'a>, FormatError> {
    if input.text.trim().is_empty() && input.binary.is_empty() {
        return Err(FormatError::new("the file is empty"));
    }
    let attempt = |format: &Format| {
        let mut found = Found::new(format.title, options);
        (format.read)(input, &mut found).and_then(|()| found.finished())
    };
    let candidates = candidates(input, path, options)?;
    let mut attempts: Vec<_> = candidates.iter().map(|format| attempt(format)).collect();

    // Readings that give valid and different shapes leave the choice to the user.
    let valid = |index: usize| attempts[index].as_ref().ok().filter(|found| found.is_valid());
    let mut readings = (0..attempts.len()).filter_map(|index| Some((index, valid(index)?)));
    let Some((chosen, first)) = readings.next() else { return attempts.swap_remove(0) };
    if let Some((other, _)) = readings.find(|(_, other)| !other.has_shapes_of(first)) {
        let [a, b] = [chosen, other].map(|index| candidates[index]);
        return Err(FormatError::new(format!(
            "this could be {} or {}; choose with --input-format {} or --input-format {}",
            a.title, b.title, a.name, b.name
        )));
    }
    attempts.swap_remove(chosen)
}

/// The formats that are worth an attempt: at least one.
fn candidates(
    input: &Input,
    path: &Path,
    options: &ReadOptions,
) -> Result<Vec<&'static Format>, FormatError> {
    if let Some(name) = &options.format {
        let names = FORMATS.map(|format| format.name);
        let format = FORMATS.into_iter().find(|format| format.name.eq_ignore_ascii_case(name));
        return format.map(|format| vec![format]).ok_or_else(|| {
            FormatError::new(format!("there is no format `{name}`; choose {}", names.join(", ")))
        });
    }
    let resembling = |formats: &[&'static Format]| -> Vec<&'static Format> {
        formats.iter().copied().filter(|format| (format.resembles)(input)).collect()
    };
    let named = named_by(path);
    let named_and_alike = resembling(&named);
    // These two start alike and are often misnamed, but no text is a different polygon in each.
    if let [format] = named_and_alike[..]
        && let Some(other) =
            [&pol::FORMAT, &line::FORMAT].into_iter().find(|it| it.name != format.name)
        && ["pol", "line"].contains(&format.name)
    {
        return Ok(vec![format, other]);
    } else if !named_and_alike.is_empty() {
        return Ok(named_and_alike);
    }
    foreign::refuse(input)?;
    let alike = resembling(&FORMATS);
    // Where nothing is alike, the format that was probably meant can best say what is wrong.
    let starts_as_grid = input.text.trim_start().starts_with(['#', '.']);
    let meant = named.first().copied().or(starts_as_grid.then_some(&grid::FORMAT));
    match meant {
        _ if !alike.is_empty() => Ok(alike),
        Some(format) => Ok(vec![format]),
        None => {
            let names = FORMATS.map(|format| format.name).join(", ");
            Err(FormatError::new(format!("this is not an instance in any of the formats {names}")))
        }
    }
}
