//! The `.poly` files of Shewchuk's Triangle: numbered vertices, segments between them, and a point
//! inside each hole. A loop of segments without such a point bounds a region, and is no hole.

use rustc_hash::FxHashMap;

use super::found::Found;
use super::reader::{Format, Input};
use super::rings::{self, Walk};
use super::{FormatError, numbers};
use crate::geometry::{Point, Polygon};

pub(super) const FORMAT: Format = Format {
    name: "poly",
    title: "Triangle's .poly",
    extensions: &["poly"],
    resembles: |input| {
        let first = numbers::lines(input.text).next().map_or("", |(_, line)| line);
        let counts: Vec<Option<usize>> = words(first).take(5).map(numbers::whole).collect();
        matches!(counts[..], [Some(_), Some(2), Some(_), Some(0 | 1)])
    },
    read,
    write: None,
};

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty())
}

/// A line's number and its words.
type Row<'a> = (usize, Vec<&'a str>);

/// A count, and that many rows of at least three words. A section that is absent is empty.
fn section<'a>(rows: &mut impl Iterator<Item = Row<'a>>) -> Result<Vec<Row<'a>>, FormatError> {
    let Some((start, head)) = rows.next() else { return Ok(Vec::new()) };
    let row = |_| match rows.next() {
        Some((line, words)) if words.len() < 3 => {
            Err(FormatError::on_line(line, "expected a number and two values"))
        }
        row => row.ok_or_else(|| {
            FormatError::on_line(
                start,
                "the file is cut off: this count promises more than follows",
            )
        }),
    };
    (0..numbers::count(start, head[0])?).map(row).collect()
}

fn point((line, words): &Row) -> Result<Point, FormatError> {
    Ok(Point::new(numbers::number(*line, words[1])?, numbers::number(*line, words[2])?))
}

fn read(input: &Input, found: &mut Found) -> Result<(), FormatError> {
    let rows = numbers::lines(input.text).map(|(line, text)| (line, words(text).collect()));
    let mut rows = rows.filter(|(_, words): &Row| !words.is_empty());
    let vertex_rows = section(&mut rows)?;
    if vertex_rows.is_empty() {
        return Err(FormatError::new(
            "the vertices are in a .node file; put its lines in place of this file's first line",
        ));
    }
    let mut vertices = FxHashMap::default();
    for row in &vertex_rows {
        if vertices.insert(numbers::count(row.0, row.1[0])?, point(row)?).is_some() {
            return Err(FormatError::on_line(row.0, "an earlier vertex has this number"));
        }
    }

    // Segments of one boundary marker are joined first, since unmarked ones often lie inside.
    let mut unused: FxHashMap<usize, usize> = vertex_rows
        .iter()
        .filter_map(|(line, words)| Some((numbers::whole(words[0])?, *line)))
        .collect();
    let mut segments = Vec::new();
    for (line, words) in section(&mut rows)? {
        let mut end = |word: &str| {
            let number = numbers::count(line, word)?;
            unused.remove(&number);
            let point = vertices.get(&number).cloned();
            point.ok_or_else(|| FormatError::on_line(line, format!("there is no vertex {number}")))
        };
        let style = words.get(3).filter(|&&marker| marker != "0").map_or("", |_| "marked");
        segments.push(Walk {
            points: vec![end(words[1])?, end(words[2])?],
            place: line,
            style: style.into(),
        });
    }
    let seeds: Vec<Point> = section(&mut rows)?.iter().map(point).collect::<Result<_, _>>()?;
    for (line, _) in section(&mut rows)? {
        found.omit("a region's attributes", || line);
    }
    if let Some((line, _)) = rows.next() {
        return Err(FormatError::on_line(line, "this follows the last section"));
    }
    let mut unused: Vec<usize> = unused.into_values().collect();
    unused.sort_unstable();
    unused.into_iter().for_each(|line| found.omit("a vertex on no segment", || line));

    let joined = rings::join(&segments);
    if let Some((line, fork)) = joined.fork {
        let cause = format!("the segments fork at {fork}; give those of the boundary a marker");
        return Err(FormatError::on_line(line, cause));
    }
    joined.loose.iter().for_each(|&line| found.omit("a segment on no ring", || line));
    add_polygons(&joined.rings, &seeds, found)
}

/// Each outermost ring, with the rings inside it that are the nearest round a seed as holes.
fn add_polygons(loops: &[Walk], seeds: &[Point], found: &mut Found) -> Result<(), FormatError> {
    let outlines: Vec<Vec<Point>> = loops.iter().map(|ring| ring.points.clone()).collect();
    let nesting = rings::Nesting::new(&outlines)?;
    let mut is_hole = vec![false; loops.len()];
    seeds
        .iter()
        .filter_map(|seed| nesting.innermost_around(seed))
        .for_each(|ring| is_hole[ring] = true);
    for (outer, inner) in nesting.families() {
        let (holes, regions): (Vec<usize>, Vec<usize>) =
            inner.iter().partition(|&&ring| is_hole[ring]);
        for ring in regions {
            found.omit("a ring with no hole point inside", || loops[ring].place);
        }
        if is_hole[outer] {
            return Err(FormatError::on_line(
                loops[outer].place,
                "a hole point lies in no inner ring",
            ));
        }
        let holes = holes.into_iter().map(|ring| outlines[ring].clone()).collect();
        found.polygon(Polygon::new(outlines[outer].clone(), holes).map_err(FormatError::new));
    }
    Ok(())
}
