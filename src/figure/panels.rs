//! Panels side by side, with their captions and one legend.

use super::page::Frame;
use super::scene::{Anchor, Key, Mark, Paint, Sample, Scene, Text, float, rounded};
use super::{Layer, Look, Style, font};
use crate::format::FormatError;

/// 16 cm by 20 cm.
const USUAL_SIZE: [f64; 2] = [453.0, 567.0];

/// The distance of text from the edge.
const INSET: f64 = 4.0;

/// The height of a line, as a share of its type size.
const LEADING: f64 = 1.4;

/// Something that can be a panel.
pub(crate) trait Subject {
    fn scene(&self, look: &Look, frame: Frame) -> Result<Scene, FormatError>;

    fn caption(&self) -> Option<&str>;
}

pub(super) fn compose(subjects: &[&dyn Subject], look: &Look) -> Result<Scene, FormatError> {
    let count = subjects.len();
    let usual = if count <= 4 {
        count
    } else if count.is_multiple_of(4) {
        4
    } else {
        3
    };
    let columns = look.columns.map_or(usual, usize::from).min(count).max(1);
    let width = look.width.map_or(USUAL_SIZE[0], |width| width.0);
    if width / float(columns) < 20.0 {
        return Err(FormatError::new(format!(
            "{columns} panels do not fit side by side in this width"
        )));
    }
    let height = USUAL_SIZE[1].max(1.25 * width) / float(count.div_ceil(columns).clamp(1, 3));
    let frame = Frame {
        size: [width / float(columns), height],
        is_exact: look.width.is_some(),
        is_tight: false,
        unit: None,
    };
    let size = look.style.text_size.near(0.0);
    let ink = Paint::filled(look.style.ink);
    let mut panels = Vec::new();
    for (at, (subject, scene)) in subjects.iter().zip(scenes(subjects, look, frame)?).enumerate() {
        let words = (count > 1)
            .then(|| format!("({})", letters(at)))
            .into_iter()
            .chain(subject.caption().map(str::to_owned));
        panels.push((
            scene,
            wrapped(&words.collect::<Vec<_>>().join(" "), frame.size[0] - 2.0 * INSET, size),
        ));
    }
    let mut sheet = Scene::default();
    let is_legend_usual = panels.iter().any(|(scene, _)| scene.wants_legend);
    for key in panels
        .iter()
        .flat_map(|(scene, _)| &scene.keys)
        .filter(|_| look.shows(Layer::Legend, is_legend_usual))
    {
        if sheet.keys.iter().all(|known| known.words != key.words) {
            sheet.keys.push(key.clone());
        }
    }
    let lines = panels
        .iter()
        .flat_map(|(_, lines)| lines)
        .map(|line| font::width(&Text::plain(line), size) + 2.0 * INSET);
    let legend = sheet.keys.iter().map(|key| key_width(key, size)).sum::<f64>() + INSET;
    let column = panels
        .iter()
        .map(|(scene, _)| scene.width)
        .chain(lines)
        .fold(legend / float(columns), f64::max)
        .min(frame.size[0]);
    sheet.width = rounded(column * float(columns));
    for (row, panels) in panels.chunks_mut(columns).enumerate() {
        let top = sheet.height;
        let bottom =
            sheet.height + panels.iter().map(|(scene, _)| scene.height).fold(0.0, f64::max);
        for (at, (scene, lines)) in panels.iter_mut().enumerate() {
            let prefix = if count > 1 { letters(row * columns + at) + "-" } else { String::new() };
            let middle = column * (float(at) + 0.5);
            let corner = [middle - scene.width / 2.0, (top + bottom - scene.height) / 2.0];
            sheet.paste(std::mem::take(scene), &prefix, corner);
            let line = |(at, line): (usize, &String)| {
                Mark::label(
                    [middle, bottom + size * (1.0 + LEADING * float(at))],
                    Anchor::Middle,
                    size,
                    Text::plain(line),
                )
            };
            sheet.add(&(prefix + "caption"), ink, lines.iter().enumerate().map(line));
            sheet.height = rounded(sheet.height.max(
                bottom
                    + size * LEADING * float(lines.len())
                    + if lines.is_empty() { 0.0 } else { INSET },
            ));
        }
    }
    add_legend(&mut sheet, &look.style);
    Ok(sheet)
}

/// The scene of each panel. One that must shrink, to the common scale or to a whole number of points
/// for a unit, is laid out twice.
fn scenes(subjects: &[&dyn Subject], look: &Look, frame: Frame) -> Result<Vec<Scene>, FormatError> {
    let scenes = subjects.iter().map(|subject| subject.scene(look, frame));
    let scenes: Vec<Scene> = scenes.collect::<Result<_, _>>()?;
    let joins = |scene: &Scene| look.same_scale.unwrap_or(scene.wants_same_scale);
    let units = scenes.iter().filter(|scene| joins(scene)).filter_map(|scene| scene.axes);
    let common = units.map(|axes| axes.unit).fold(f64::MAX, f64::min);
    let fitted = |(scene, subject): (Scene, &&dyn Subject)| {
        let Some(own) = scene.axes.map(|axes| axes.unit) else { return Ok(scene) };
        let unit = if joins(&scene) { common } else { own };
        let unit = if look.has_own_coordinates && unit >= 1.0 { unit.floor() } else { unit };
        if unit < own {
            subject.scene(look, Frame { unit: Some(unit), ..frame })
        } else {
            Ok(scene)
        }
    };
    scenes.into_iter().zip(subjects).map(fitted).collect()
}

/// What stands in the place of a figure that could not be drawn.
pub(super) fn notice(cause: &impl std::fmt::Display) -> Scene {
    let style = Style::default();
    let size = style.text_size.near(0.0);
    let words = format!("This figure could not be drawn: {cause}");
    let lines = wrapped(&words, USUAL_SIZE[0] - 2.0 * INSET, size);
    let baseline = |line: usize| size * LEADING * float(line + 1);
    let mut scene =
        Scene { width: USUAL_SIZE[0], height: rounded(baseline(lines.len())), ..Scene::default() };
    let labels = lines.iter().enumerate().map(|(at, line)| {
        Mark::label([INSET, baseline(at)], Anchor::Start, size, Text::plain(line))
    });
    scene.add("notice", Paint::filled(style.ink), labels);
    scene
}

/// a, b, …, z, aa, ab, …
fn letters(index: usize) -> String {
    let digits = std::iter::successors(Some(index), |rest| (rest / 26).checked_sub(1));
    let reversed: Vec<char> = digits.filter_map(|rest| ('a'..='z').nth(rest % 26)).collect();
    reversed.iter().rev().collect()
}

/// Lines of at most this width. A word that is longer is broken.
fn wrapped(words: &str, width: f64, size: f64) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    for letter in words.chars() {
        line.push(letter);
        if letter != ' '
            && line.chars().nth(1).is_some()
            && font::width(&Text::plain(&line), size) > width
        {
            let rest = line.split_off(
                line.rfind(' ').map_or(line.len() - letter.len_utf8(), |space| space + 1),
            );
            lines.push(std::mem::replace(&mut line, rest).trim_end().to_owned());
        }
    }
    lines.extend((!line.is_empty()).then_some(line));
    lines
}

fn key_width(key: &Key, size: f64) -> f64 {
    font::width(&Text::plain(&key.words), size) + 2.3 * size
}

fn add_legend(sheet: &mut Scene, style: &Style) {
    let size = style.text_size.near(0.0);
    let keys = std::mem::take(&mut sheet.keys);
    let mut x = f64::MAX;
    let mut labels = Vec::new();
    for key in keys {
        if x + key_width(&key, size) > sheet.width + size {
            (x, sheet.height) = (INSET, rounded(sheet.height + size * LEADING));
        }
        let half = 0.4 * size;
        let baseline = sheet.height - 0.4 * size;
        let middle = x + half;
        let y = baseline - 0.3 * size;
        let mut paint = key.paint;
        let marks = match key.sample {
            Sample::Square => {
                paint = paint.stroked(style.ink, 0.4);
                vec![Mark::block([x, y - half], [middle + half, y + half])]
            }
            Sample::Dot => vec![Mark::dot([middle, y], 0.7 * half)],
            Sample::Glyph(glyph) => vec![Mark::glyph(glyph, [middle, y], 0.75 * half)],
            Sample::Cross => Mark::cross([middle, y], 0.7 * half).into(),
            Sample::Line => vec![Mark::line([[x, y], [middle + half, y]])],
        };
        // A name from a user may hold anything.
        let name = key.words.replace(|letter: char| !letter.is_ascii_alphanumeric(), "-");
        let is_taken = sheet.layers.iter().any(|layer| layer.name == format!("legend-{name}"));
        let number = if is_taken { format!("-{}", labels.len() + 1) } else { String::new() };
        sheet.add(&format!("legend-{name}{number}"), paint, marks);
        labels.push(Mark::label(
            [x + 1.2 * size, baseline],
            Anchor::Start,
            size,
            Text::plain(&key.words),
        ));
        x += key_width(&key, size);
    }
    sheet.add("legend", Paint::filled(style.ink), labels);
}
