//! The small languages inside SVG attributes: lists of numbers, transforms and path data. The crates
//! for these read only floats.

use super::Outline;
use super::matrix::Matrix;
use crate::format::error::excerpt;
use crate::geometry::{Number, Point};
use crate::limits::Limit;

/// What is left of an attribute.
struct Scanner<'a>(&'a str);

impl Scanner<'_> {
    fn skip_separators(&mut self) {
        self.0 = self.0.trim_start_matches(|mark: char| mark == ',' || mark.is_whitespace());
    }

    /// The next number. Numbers need nothing between them, as in `1-2.5.5`.
    fn number(&mut self) -> Result<Number, String> {
        self.skip_separators();
        let bytes = self.0.as_bytes();
        let past = |at: usize, marks: &[u8]| {
            at + usize::from(bytes.get(at).is_some_and(|it| marks.contains(it)))
        };
        let past_digits =
            |at: usize| at + bytes[at..].iter().take_while(|it| it.is_ascii_digit()).count();
        let mut end = past_digits(past(past_digits(past(0, b"+-")), b"."));
        if past(end, b"eE") > end {
            end = past_digits(past(end + 1, b"+-"));
        }
        if end == 0 {
            return Err(format!("expected a number, found `{}`", excerpt(self.0)));
        }
        let (word, rest) = self.0.split_at(end);
        self.0 = rest;
        word.parse().map_err(|error| format!("{error}"))
    }

    fn point(&mut self) -> Result<Point, String> {
        Ok(Point::new(self.number()?, self.number()?))
    }

    fn is_done(&mut self) -> bool {
        self.skip_separators();
        self.0.is_empty()
    }

    /// Takes the next character if it is one of `marks`, which are ASCII.
    fn one_of(&mut self, marks: &str) -> Option<char> {
        self.skip_separators();
        let mark = self.0.chars().next().filter(|&mark| marks.contains(mark))?;
        self.0 = &self.0[1..];
        Some(mark)
    }
}

pub(super) fn numbers(text: &str) -> Result<Vec<Number>, String> {
    let mut scanner = Scanner(text);
    std::iter::from_fn(|| (!scanner.is_done()).then(|| scanner.number())).collect()
}

/// The map inside an element that has this `transform`.
pub(super) fn transformed(outer: &Matrix, text: &str) -> Result<Matrix, String> {
    let mut matrix = outer.clone();
    let is_blank = |step: &str| step.trim().is_empty() || step.trim() == "none";
    for step in text.split(')').filter(|step| !is_blank(step)) {
        let not_exact =
            || format!("the transform `{})` cannot be applied exactly", excerpt(step.trim()));
        let (name, values) = step.split_once('(').ok_or_else(not_exact)?;
        let name = name.trim_matches(|mark: char| mark == ',' || mark.is_whitespace());
        let values = numbers(&values.replace("px", "").replace("deg", ""))?;
        let linear =
            |[a, b, c, d]: [Number; 4]| Matrix::new([a, b, c, d, Number::ZERO, Number::ZERO]);
        let whole = |entries: [i64; 4]| linear(entries.map(Number::from));

        // Only multiples of a right angle have a rational sine and cosine, and of 45° a rational tangent.
        let degrees = |period: i64| values.first()?.modulo(&period.into()).to_i64();
        let rotation = match degrees(360) {
            Some(0) => Some(whole([1, 0, 0, 1])),
            Some(90) => Some(whole([0, 1, -1, 0])),
            Some(180) => Some(whole([-1, 0, 0, -1])),
            Some(270) => Some(whole([0, -1, 1, 0])),
            _ => None,
        };
        let tangent =
            [(0, 0), (45, 1), (135, -1)].into_iter().find(|it| degrees(180) == Some(it.0));
        let own = match (name, &values[..]) {
            ("matrix", six) => <&[Number; 6]>::try_from(six).ok().cloned().map(Matrix::new),
            ("translate", [x]) => Some(Matrix::translation(x.clone(), Number::ZERO)),
            ("translate", [x, y]) => Some(Matrix::translation(x.clone(), y.clone())),
            ("scale", [x @ y] | [x, y]) => {
                Some(linear([x.clone(), Number::ZERO, Number::ZERO, y.clone()]))
            }
            ("rotate", [_]) => rotation,
            ("rotate", [_, x, y]) => {
                let turned = Matrix::translation(x.clone(), y.clone())
                    .after(&rotation.ok_or_else(not_exact)?)?;
                Some(turned.after(&Matrix::translation(-x, -y))?)
            }
            ("skewX", [_]) => tangent.map(|(_, slope)| whole([1, 0, slope, 1])),
            ("skewY", [_]) => tangent.map(|(_, slope)| whole([1, slope, 0, 1])),
            _ => None,
        };
        matrix = matrix.after(&own.ok_or_else(not_exact)?)?;
    }
    Ok(matrix)
}

/// The subpaths of the path data `d`.
pub(super) fn subpaths(data: &str, matrix: &Matrix) -> Result<Vec<Outline>, String> {
    let mut scanner = Scanner(data);
    let mut outlines = Vec::new();
    let mut finish = |points: &mut Vec<Point>, is_closed, is_straight: &mut bool| {
        let points = points.drain(..).map(|point| matrix.apply(&point)).collect();
        outlines.extend(Outline::of_subpath(
            points,
            is_closed,
            std::mem::replace(is_straight, true),
        ));
    };
    let mut points: Vec<Point> = Vec::new();
    let mut is_straight = true;
    let mut repeated = None;
    while !scanner.is_done() {
        let command = scanner.one_of("MmLlHhVvZzCcSsQqTtAa").or(repeated);
        let command =
            command.ok_or_else(|| format!("expected a command, found `{}`", excerpt(scanner.0)))?;
        let current = points.last().cloned().unwrap_or_default();
        let origin = if command.is_ascii_lowercase() { current.clone() } else { Point::default() };
        repeated = Some(command);
        let next = match command.to_ascii_uppercase() {
            'Z' => {
                // A path that goes on does so from the start of the closed part.
                let start = points.first().cloned().unwrap_or_default();
                finish(&mut points, true, &mut is_straight);
                repeated = None;
                start
            }
            'M' => {
                finish(&mut points, false, &mut is_straight);
                repeated = Some(if command == 'm' { 'l' } else { 'L' });
                &origin + &scanner.point()?
            }
            'L' => &origin + &scanner.point()?,
            'H' => Point::new(origin.x + scanner.number()?, current.y),
            'V' => Point::new(current.x, origin.y + scanner.number()?),
            curve => {
                is_straight = false;
                let controls = match curve {
                    'C' => 4,
                    'A' => 3,
                    'T' => 0,
                    _ => 2,
                };
                (0..controls).try_for_each(|_| scanner.number().map(drop))?;
                if curve == 'A' {
                    scanner
                        .one_of("01")
                        .and(scanner.one_of("01"))
                        .ok_or("an arc lacks its flags")?;
                }
                &origin + &scanner.point()?
            }
        };
        Limit::Digits
            .admit("a coordinate", next.x.digits().max(next.y.digits()))
            .map_err(|error| error.to_string())?;
        points.push(next);
    }
    finish(&mut points, false, &mut is_straight);
    Ok(outlines)
}
