//! From the keys of a panel to its annotations.

use super::keys::{Exact, NoteKeys, PanelKeys, Place};
use crate::figure::annotation::{Annotation, Kind};
use crate::figure::scene::{Glyph, Text};
use crate::geometry::{Number, Point, Quadrant, Rect};
use crate::guarding::{Gallery, Guard, Placement, Rule};

/// What annotations refer to.
pub(super) struct Context<'a> {
    pub keys: &'a PanelKeys,
    pub gallery: &'a Gallery,
    pub rule: &'a Rule,
}

fn point([Exact(x), Exact(y)]: &[Exact; 2]) -> Point {
    Point::new(x.clone(), y.clone())
}

impl Context<'_> {
    fn place(&self, place: &Place) -> Result<Point, String> {
        match place {
            Place::At(coordinates) => Ok(point(coordinates)),
            Place::Named(name) => self
                .keys
                .vertices
                .get(name)
                .map(point)
                .ok_or_else(|| format!("`{name}` is not among its `vertices`")),
        }
    }

    pub fn places(&self, places: &[Place]) -> Result<Vec<Point>, String> {
        places.iter().map(|place| self.place(place)).collect()
    }

    /// Guards at some points. Of the two vertices at a corner contact, the upper one is meant.
    pub fn placement(&self, points: Vec<Point>) -> Result<Placement, String> {
        let guard = |at: Point| {
            let polygon = self.gallery.orthogonal().ok();
            let mut facings = polygon.into_iter().flat_map(|polygon| {
                polygon.vertices_at(&at).into_iter().map(|it| polygon.facing(it))
            });
            let facing = facings.find(|it| matches!(it, Quadrant::NorthEast | Quadrant::NorthWest));
            Guard { facing, ..at.into() }
        };
        let guards: Vec<Guard> = points.into_iter().map(guard).collect();
        Placement::new(self.rule, self.gallery, &guards, &[]).map_err(|error| error.to_string())
    }

    pub fn annotations(&self) -> Result<Vec<Annotation>, String> {
        let keys = self.keys;
        let mut all = Vec::new();
        for (kind, notes) in [
            ("shade", &keys.shade),
            ("view", &keys.view),
            ("geodesic", &keys.geodesic),
            ("arrow", &keys.arrow),
            ("mark", &keys.mark),
            ("label", &keys.label),
        ] {
            for (number, note) in (1..).zip(notes) {
                all.push(
                    self.annotation(kind, note)
                        .map_err(|cause| format!("{kind} {number}: {cause}"))?,
                );
            }
        }
        let polygon = self.gallery.polygon();
        for (name, at) in keys.vertices.iter().map(|(name, at)| (name, point(at))) {
            if !polygon
                .rings()
                .iter()
                .flatten()
                .chain(polygon.flat_vertices())
                .any(|vertex| *vertex == at)
            {
                return Err(format!(
                    "`{name}` is at {at}, which is no vertex; a `mark` can stand anywhere"
                ));
            }
            all.push(Annotation {
                kind: Kind::Mark(at, Glyph::Dot),
                colour: None,
                label: Some(Text::of_name(name)),
                side: None,
            });
        }
        Ok(all)
    }

    fn annotation(&self, kind: &str, note: &NoteKeys) -> Result<Annotation, String> {
        let mut label = match (&note.text, &note.latex) {
            (Some(_), Some(_)) => return Err("it has either `text` or `latex`".to_owned()),
            (Some(words), None) => Some(Text::plain(words)),
            (None, latex) => latex
                .as_deref()
                .map(|it| if it.contains('$') { Text::latex(it) } else { Text::math(it) }),
        };
        let given = note.at.iter().chain(&note.from).chain(&note.points).chain(&note.to);
        let mut points: Vec<Point> =
            given.map(|place| self.place(place)).collect::<Result<_, _>>()?;
        if note.shape.is_some() && kind != "mark" {
            return Err("only a mark has a `shape`".to_owned());
        }
        let kind = match (kind, &points[..]) {
            ("label", [at]) if label.is_some() => Kind::Label(at.clone()),
            ("label", _) => return Err("it needs `at`, and `text` or `latex`".to_owned()),
            ("mark", [at]) => Kind::Mark(at.clone(), note.shape.unwrap_or_default()),
            ("view", [_]) => Kind::View(Box::new(self.placement(points)?)),
            ("mark" | "view", _) => return Err("it needs one point, `at`".to_owned()),
            ("arrow", [_, _, ..]) => Kind::Arrow(points),
            ("shade", [a, b]) => Kind::Shade(vec![Rect::spanning(a, b).corners().into()]),
            ("shade", [_, _, _, ..]) => Kind::Shade(vec![points]),
            ("geodesic", [a, b]) if a != b => {
                points = self.placement(points)?.closest_pair();
                if points.is_empty() {
                    return Err("distances are measured on cells, or between the vertices of an orthogonal polygon".to_owned());
                }
                let length: Number = points.windows(2).map(|pair| pair[0].taxicab(&pair[1])).sum();
                label = label.or(Some(Text::math(&format!("{length:#}"))));
                Kind::Geodesic(points)
            }
            _ => return Err("it needs two different points, `from` and `to`".to_owned()),
        };
        Ok(Annotation {
            kind,
            colour: note.colour.map(|number| number.get() - 1),
            label,
            side: note.side,
        })
    }
}
