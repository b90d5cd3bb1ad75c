//! Well-known text: a `POLYGON`, or a `MULTIPOLYGON` of one. The `wkt` crate reads only floats.

use super::FormatError;
use super::error::excerpt;
use super::numbers::{closed_ring, lines, number};
use crate::geometry::{Point, Polygon};

struct Tokens<'a> {
    /// The last first, each with its line.
    rest: Vec<(usize, &'a str)>,
    line: usize,
}

pub(super) fn is_shown_by(text: &str) -> bool {
    let start: String = text.chars().take(12).flat_map(char::to_uppercase).collect();
    ["POLYGON", "MULTIPOLYGON", "SRID=", "LINESTRING", "POINT"]
        .iter()
        .any(|word| start.starts_with(word))
}

pub(super) fn parse(text: &str) -> Result<Polygon, FormatError> {
    let mut tokens = Tokens::new(text);
    let mut kind = tokens.next()?.to_uppercase();
    if kind.starts_with("SRID=") {
        tokens.expect(";")?;
        kind = tokens.next()?.to_uppercase();
    }
    let mut polygons = match kind.as_str() {
        "POLYGON" => vec![tokens.rings()?],
        "MULTIPOLYGON" => tokens.list(Tokens::rings)?,
        _ => return Err(tokens.unexpected(&kind, "`POLYGON`")),
    };
    if let Some((line, word)) = tokens.rest.into_iter().rfind(|token| token.1 != ";") {
        return Err(FormatError::on_line(line, format!("`{}` follows the polygon", excerpt(word))));
    } else if polygons.len() > 1 {
        return Err(FormatError::new(format!(
            "there are {} polygons, and an instance is one",
            polygons.len()
        )));
    }
    let mut rings = polygons.pop().into_iter().flatten();
    Polygon::new(rings.next().unwrap_or_default(), rings.collect()).map_err(FormatError::new)
}

impl<'a> Tokens<'a> {
    fn new(text: &'a str) -> Self {
        let marks = ['(', ')', ',', ';'];
        let pieces = |word: &'a str| {
            word.split_inclusive(marks).flat_map(move |piece| {
                <[_; 2]>::from(piece.split_at(piece.trim_end_matches(marks).len()))
            })
        };
        let words = lines(text).flat_map(|(line, text)| {
            text.split_whitespace().flat_map(pieces).map(move |word| (line, word))
        });
        let mut rest: Vec<_> = words.filter(|token| !token.1.is_empty()).collect();
        rest.reverse();
        Self { rest, line: 1 }
    }

    fn next(&mut self) -> Result<&'a str, FormatError> {
        let (line, word) = self
            .rest
            .pop()
            .ok_or_else(|| FormatError::on_line(self.line, "the file is cut off"))?;
        self.line = line;
        Ok(word)
    }

    fn unexpected(&self, word: &str, wanted: &str) -> FormatError {
        FormatError::on_line(self.line, format!("expected {wanted}, found `{}`", excerpt(word)))
    }

    fn expect(&mut self, mark: &str) -> Result<(), FormatError> {
        let word = self.next()?;
        if word == mark { Ok(()) } else { Err(self.unexpected(word, &format!("`{mark}`"))) }
    }

    fn list<T>(
        &mut self,
        item: impl Fn(&mut Self) -> Result<T, FormatError>,
    ) -> Result<Vec<T>, FormatError> {
        self.expect("(")?;
        let mut items = Vec::new();
        loop {
            items.push(item(self)?);
            match self.next()? {
                "," => {}
                ")" => return Ok(items),
                word => return Err(self.unexpected(word, "`,` or `)`")),
            }
        }
    }

    fn rings(&mut self) -> Result<Vec<Vec<Point>>, FormatError> {
        let coordinate =
            |tokens: &mut Self| tokens.next().and_then(|word| number(tokens.line, word));
        self.list(|tokens| {
            tokens.list(|tokens| Ok(Point::new(coordinate(tokens)?, coordinate(tokens)?)))
        })
    }
}

pub(super) fn write(polygon: &Polygon) -> Result<String, FormatError> {
    let rings = polygon.rings().iter().map(|ring| Ok(closed_ring(ring, "WKT")?.join(", ")));
    Ok(format!("POLYGON (({}))\n", rings.collect::<Result<Vec<_>, _>>()?.join("), (")))
}
