//! The classes to which a polygon belongs. The tests look at the polygon alone, so they also serve
//! as the check on the generators.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::fmt;

use rustc_hash::FxHashSet;

use super::{NotOffice, Office, OrthogonalPolygon, Point, Polygon, Turn};

/// A class of polygons.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Class {
    /// It has no holes. A cell that is shut in by a corner contact is a hole.
    Simple,
    /// It is simple, and no vertex is reflex.
    Convex,
    /// Some point sees all of it along straight lines.
    StarShaped,
    /// Every vertical line meets it in at most one segment.
    XMonotone,
    /// Every edge is horizontal or vertical.
    Orthogonal,
    /// It is orthogonal, with integer coordinates.
    Polyomino,
    /// It is a polyomino without a 2 × 2 block.
    Thin,
    /// It is a polyomino without a 3 × 3 block.
    TwoThin,
    /// It is a polyomino whose dual graph is a tree.
    Tree,
    /// It is an [`Office`].
    Office,
    /// It is an office in which no vertex of a corridor sees another corridor.
    Independent,
}

/// A polygon that has been prepared for questions about its classes.
pub(crate) struct Classifier<'a> {
    polygon: &'a Polygon,
    orthogonal: OnceCell<Option<Cow<'a, OrthogonalPolygon>>>,
    office: OnceCell<Option<Result<Office, NotOffice>>>,
}

impl Class {
    const NAMES: [(Self, &str); 11] = [
        (Self::Simple, "simple"),
        (Self::Convex, "convex"),
        (Self::StarShaped, "star-shaped"),
        (Self::XMonotone, "x-monotone"),
        (Self::Orthogonal, "orthogonal"),
        (Self::Polyomino, "polyomino"),
        (Self::Thin, "thin"),
        (Self::TwoThin, "2-thin"),
        (Self::Tree, "tree"),
        (Self::Office, "office"),
        (Self::Independent, "independent"),
    ];
}

impl Polygon {
    /// Every class to which it belongs.
    ///
    /// ```
    /// use guardlab::format::grid;
    /// use guardlab::geometry::Class;
    ///
    /// let classes = grid::parse("##.\n#.#\n###")?.to_polygon().classes();
    /// assert!(classes.contains(&Class::Tree) && !classes.contains(&Class::Simple));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn classes(&self) -> Vec<Class> {
        Classifier::new(self).all()
    }

    /// Whether three vertices lie on a line. This takes O(n² log n) time.
    pub(crate) fn has_collinear_vertices(&self) -> bool {
        let mut points: Vec<&Point> = self.rings().iter().flatten().collect();
        points.sort_unstable();
        (0..points.len()).any(|first| {
            let mut later = points[first + 1..].to_vec();
            later.sort_unstable_by(|a, b| points[first].compare_rays(a, b));
            later.windows(2).any(|pair| points[first].compare_rays(pair[0], pair[1]).is_eq())
        })
    }

    /// Whether two edges of an orthogonal polygon lie on a line.
    pub(crate) fn has_aligned_edges(&self) -> bool {
        let mut lines = FxHashSet::default();
        !self.edges().all(|(a, b)| lines.insert(if a.x == b.x { (0, &a.x) } else { (1, &a.y) }))
    }
}

impl<'a> Classifier<'a> {
    pub fn new(polygon: &'a Polygon) -> Self {
        Self { polygon, orthogonal: OnceCell::new(), office: OnceCell::new() }
    }

    pub fn of_orthogonal(polygon: &'a OrthogonalPolygon) -> Self {
        Self { orthogonal: Some(Cow::Borrowed(polygon)).into(), ..Self::new(polygon.polygon()) }
    }

    pub fn all(&self) -> Vec<Class> {
        Class::NAMES.iter().map(|entry| entry.0).filter(|&class| self.is(class)).collect()
    }

    pub fn is(&self, class: Class) -> bool {
        let polygon = self.polygon;
        let outer = self.polygon.outer();
        let lacks_block = |side: i64| {
            self.is(Class::Polyomino)
                && self.orthogonal().is_some_and(|it| !it.holds_square(&side.into()))
        };
        match class {
            Class::Simple => polygon.holes().is_empty(),
            Class::Convex => {
                let at = |index: usize| &outer[index % outer.len()];
                self.is(Class::Simple)
                    && (0..outer.len()).all(|i| Turn::of(at(i), at(i + 1), at(i + 2)) == Turn::Left)
            }
            Class::StarShaped => self.is(Class::Simple) && polygon.kernel_point().is_some(),
            Class::XMonotone => {
                let steps = polygon.edges().map(|(a, b)| a.x.cmp(&b.x));
                steps.filter(|step| step.is_ne()).is_sorted()
            }
            Class::Orthogonal => polygon.edges().all(|(a, b)| a.x == b.x || a.y == b.y),
            Class::Polyomino => {
                self.is(Class::Orthogonal)
                    && polygon.edges().all(|(a, _)| a.x.is_integer() && a.y.is_integer())
            }
            Class::Thin => lacks_block(2),
            Class::TwoThin => lacks_block(3),
            // Without a block, each cycle of the dual graph runs round a hole that no contact closes.
            Class::Tree => {
                lacks_block(2)
                    && self
                        .orthogonal()
                        .is_some_and(|it| it.contacts().count() == polygon.holes().len())
            }
            Class::Office => matches!(self.office(), Some(Ok(_))),
            Class::Independent => {
                matches!(self.office(), Some(Ok(office)) if office.is_independent())
            }
        }
    }

    pub fn orthogonal(&self) -> Option<&OrthogonalPolygon> {
        let prepare = || OrthogonalPolygon::new(self.polygon.clone()).ok().map(Cow::Owned);
        self.orthogonal
            .get_or_init(|| self.is(Class::Orthogonal).then(prepare).flatten())
            .as_deref()
    }

    /// `None` unless the polygon is orthogonal.
    pub fn office(&self) -> Option<&Result<Office, NotOffice>> {
        self.office.get_or_init(|| self.orthogonal().map(Office::new)).as_ref()
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(Self::NAMES[*self as usize].1)
    }
}
