//! Well-known text (OGC Simple Features), with or without Z and M. Each polygon is an instance. The
//! `wkt` crate reads only floats.

use super::FormatError;
use super::error::excerpt;
use super::found::Found;
use super::numbers::{closed_ring, lines, number};
use super::reader::{Format, Input};
use crate::geometry::{Number, Point, Polygon};
use crate::limits::Limit;

pub(super) const FORMAT: Format = Format {
    name: "wkt",
    title: "well-known text",
    extensions: &["wkt"],
    resembles,
    read,
    write: Some(|instance| write(&instance.polygon)),
};

const KEYWORDS: [&str; 12] = [
    "POLYGON",
    "TRIANGLE",
    "MULTIPOLYGON",
    "GEOMETRYCOLLECTION",
    "POINT",
    "MULTIPOINT",
    "LINESTRING",
    "LINEARRING",
    "MULTILINESTRING",
    "CURVEPOLYGON",
    "MULTISURFACE",
    "CIRCULARSTRING",
];

/// The marks that are tokens by themselves.
const MARKS: [char; 5] = ['(', ')', ',', ';', '"'];

struct Tokens<'a> {
    /// The last first, each with its line.
    rest: Vec<(usize, &'a str)>,
    line: usize,
}

/// A geometry may stand in a column of a table, below a header.
fn resembles(input: &Input) -> bool {
    const LINES: usize = 6;
    const CHARACTERS: usize = 200;
    let starts = lines(input.text).take(LINES).map(|(_, line)| line.chars().take(CHARACTERS));
    let start: String = starts.flat_map(|line| line.chain(['\n'])).collect();
    let mut tokens = Tokens::new(&start);
    !input.text.trim_start().starts_with(['{', '[', '<'])
        && std::iter::from_fn(|| tokens.next().ok().map(|word| tokens.keyword(word)))
            .any(|it| it.is_some())
}

fn read(input: &Input, found: &mut Found) -> Result<(), FormatError> {
    let mut tokens = Tokens::new(input.text);
    // A collection only wraps its members, so it is enough to count those that are open.
    let mut collections = 0;
    while let Ok(word) = tokens.next() {
        let line = tokens.line;
        match tokens.keyword(word) {
            Some(_) if tokens.take("EMPTY") => found.omit("an empty geometry", || line),
            Some("GEOMETRYCOLLECTION") => {
                tokens.expect("(")?;
                collections += 1;
                Limit::Nesting.admit("the collection", collections).map_err(FormatError::new)?;
            }
            Some("POLYGON" | "TRIANGLE") => tokens.polygon(found)?,
            Some("MULTIPOLYGON") => drop(tokens.list(|tokens| tokens.polygon(found))?),
            Some(other) => {
                tokens.skip_brackets()?;
                found.omit(&format!("a {other}"), || line);
            }
            None if word == ")" && collections > 0 => collections -= 1,
            None if word == "(" || word == ")" => return Err(tokens.unexpected(word, "`POLYGON`")),
            None if word.starts_with(MARKS) || word.to_uppercase().starts_with("SRID=") => {}
            None => found.omit("a word outside the geometries", || line),
        }
    }
    if collections > 0 { tokens.next().map(drop) } else { Ok(()) }
}

impl<'a> Tokens<'a> {
    fn new(text: &'a str) -> Self {
        let pieces = |word: &'a str| {
            word.split_inclusive(MARKS).flat_map(|piece| {
                <[_; 2]>::from(piece.split_at(piece.trim_end_matches(MARKS).len()))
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

    fn is_next(&self, word: &str) -> bool {
        self.rest.last().is_some_and(|(_, next)| next.eq_ignore_ascii_case(word))
    }

    fn take(&mut self, word: &str) -> bool {
        self.is_next(word) && self.next().is_ok()
    }

    /// The kind of geometry that `word` begins. Takes the `Z`, `M` or `ZM` that may follow it.
    fn keyword(&mut self, word: &str) -> Option<&'static str> {
        let upper = word.to_uppercase();
        let keyword = KEYWORDS.into_iter().find(|&it| it == upper.trim_end_matches(['Z', 'M']))?;
        let _ = self.take("Z") || self.take("M") || self.take("ZM");
        (self.is_next("(") || self.is_next("EMPTY") || self.rest.is_empty()).then_some(keyword)
    }

    fn unexpected(&self, word: &str, wanted: &str) -> FormatError {
        FormatError::on_line(self.line, format!("expected {wanted}, found `{}`", excerpt(word)))
    }

    fn expect(&mut self, mark: &str) -> Result<(), FormatError> {
        let word = self.next()?;
        if word == mark { Ok(()) } else { Err(self.unexpected(word, &format!("`{mark}`"))) }
    }

    fn skip_brackets(&mut self) -> Result<(), FormatError> {
        self.expect("(")?;
        let mut depth = 1_usize;
        while depth > 0 {
            match self.next()? {
                "(" => depth += 1,
                ")" => depth -= 1,
                _ => {}
            }
        }
        Ok(())
    }

    fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, FormatError>,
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

    fn polygon(&mut self, found: &mut Found) -> Result<(), FormatError> {
        // All points have as many coordinates as the first, which shows up a missing comma.
        let mut dimension = None;
        let mut point = |tokens: &mut Self| {
            let point = Point::new(tokens.number()?, tokens.number()?);
            let mut count = 2;
            while count < 4
                && !(tokens.is_next(",") || tokens.is_next(")") || tokens.rest.is_empty())
            {
                tokens.number()?;
                count += 1;
            }
            if *dimension.get_or_insert(count) == count || tokens.rest.is_empty() {
                Ok(point)
            } else {
                Err(FormatError::on_line(
                    tokens.line,
                    "the points differ in their number of coordinates",
                ))
            }
        };
        let line = self.line;
        let mut rings = self.list(|tokens| tokens.list(&mut point))?.into_iter();
        if dimension > Some(2) {
            found.omit("the Z or M coordinates of a polygon", || line);
        }
        let polygon = Polygon::new(rings.next().unwrap_or_default(), rings.collect());
        found.polygon(polygon.map_err(FormatError::new));
        Ok(())
    }

    fn number(&mut self) -> Result<Number, FormatError> {
        self.next().and_then(|word| number(self.line, word))
    }
}

fn write(polygon: &Polygon) -> Result<String, FormatError> {
    let rings = polygon.rings().iter().map(|ring| Ok(closed_ring(ring, "WKT")?.join(", ")));
    Ok(format!("POLYGON (({}))\n", rings.collect::<Result<Vec<_>, _>>()?.join("), (")))
}
