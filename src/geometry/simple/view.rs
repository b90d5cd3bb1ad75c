//! Visibility by triangular expansion, through convex rooms instead of triangles. The way to each room is
//! unique, so a point sees one wedge of it: the rays that meet every door on that way. All tests are
//! closed, so a wedge may be a single ray.
//!
//! # Runtime
//! O(n) for a view.
//!
//! # References
//! Bungiu, Hemmer, Hershberger, Huang, Kröller: Efficient Computation of Visibility Polygons (2014).

use std::cmp::Ordering::{Greater, Less};
use std::collections::BTreeMap;
use std::rc::Rc;

use super::{Line, Region, SimplePolygon, Site};
use crate::geometry::{Number, Place};

/// A corner of a convex piece, with the line of the side that leaves it. A new corner is the crossing
/// of two such lines, so the numbers do not grow with each cut.
#[derive(Clone)]
pub(super) struct Corner {
    place: Rc<Place>,
    onward: Rc<Line>,
}

type Piece = Vec<Corner>;

/// The half-planes on the left of both lines; or, in a room that holds the eye, everything.
type Wedge = Option<[Rc<Line>; 2]>;

/// A connected region: its convex piece in each room that it touches.
#[derive(Clone, Default)]
pub(crate) struct Pieces(pub(super) BTreeMap<usize, Piece>);

/// The part of a piece on or to the left of a line.
fn cut(piece: Piece, line: &Rc<Line>) -> Piece {
    let side_of = Place::sides_of(line);
    let sides: Vec<_> = piece.iter().map(|corner| side_of(&corner.place)).collect();
    if !sides.contains(&Less) {
        return piece;
    }
    let mut kept = Vec::new();
    for (at, corner) in piece.into_iter().enumerate() {
        let crossing = |onward: &Rc<Line>| Corner {
            place: Rc::new(line.meet(&corner.onward).into()),
            onward: Rc::clone(onward),
        };
        match (sides[at], sides[(at + 1) % sides.len()]) {
            (Less, Greater) => kept.push(crossing(&corner.onward)),
            (Less, _) => {}
            (Greater, Less) => kept.extend([corner.clone(), crossing(line)]),
            (_, Less) => kept.push(Corner { onward: Rc::clone(line), ..corner }),
            _ => kept.push(corner),
        }
    }
    kept
}

impl Pieces {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The corners of all pieces, each with its room.
    pub fn corners(&self) -> impl Iterator<Item = (usize, &Site)> {
        let pieces = self.0.iter();
        pieces.flat_map(|(&room, piece)| piece.iter().map(move |it| (room, it.place.site())))
    }

    /// The part that lies on a line.
    pub fn on(&self, line: &Line) -> Self {
        let halves = [line.clone(), line.reversed()].map(Rc::new);
        let pieces =
            self.0.iter().map(|(&room, piece)| (room, halves.iter().fold(piece.clone(), cut)));
        Self(pieces.filter(|(_, piece)| !piece.is_empty()).collect())
    }

    pub(super) fn to_region(&self) -> Region {
        let points = |piece: &Piece| {
            let mut points: Vec<_> = piece.iter().map(|corner| corner.place.to_point()).collect();
            points.dedup();
            points.truncate(
                points.len() - usize::from(points.len() > 1 && points.first() == points.last()),
            );
            points
        };
        Region(self.0.values().map(points).collect())
    }
}

impl SimplePolygon {
    pub(crate) fn site(&self, vertex: usize) -> &Site {
        &self.sites[vertex % self.len()]
    }

    fn side_line(&self, [a, b]: [usize; 2]) -> Line {
        Line::through(&self.sites[a], &self.sites[b])
    }

    pub(crate) fn view_from_boundary(&self, position: &Number) -> Pieces {
        self.view(&Site::from(&self.point_at(position)), Some(self.home(position)))
    }

    /// What `eye` sees. `home` is a room that holds it, if one is known.
    pub(crate) fn view(&self, eye: &Site, home: Option<usize>) -> Pieces {
        let sides = |room: usize| {
            let corners = &self.rooms.corners[room];
            corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
        };
        let holds = |&room: &usize| sides(room).all(|side| self.side_line(side).side(eye) != Less);
        let corner = |side: [usize; 2]| Corner {
            place: Rc::new(self.sites[side[0]].clone().into()),
            onward: Rc::new(self.side_line(side)),
        };
        home.or_else(|| (0..self.rooms.corners.len()).find(holds))
            .map(|home| self.seen(eye, home, |room| Some(sides(room).map(corner).collect())))
            .unwrap_or_default()
    }

    /// The part of a region that `eye` sees.
    pub(super) fn narrowed(&self, region: &Pieces, eye: &Site, home: usize) -> Pieces {
        self.seen(eye, home, |at| region.0.get(&at).cloned())
    }

    fn seen(&self, eye: &Site, home: usize, piece_in: impl Fn(usize) -> Option<Piece>) -> Pieces {
        let mut seen = Pieces::default();
        let mut pending: Vec<(usize, usize, Wedge, bool)> = vec![(home, home, None, false)];
        while let Some((at, before, wedge, was_inside)) = pending.pop() {
            let piece = piece_in(at);
            let is_inside = piece.is_some();
            // The region is connected, so a way that has left it does not come back.
            if was_inside && !is_inside {
                continue;
            }
            let piece = piece.map(|piece| wedge.iter().flatten().fold(piece, cut));
            seen.0.extend(piece.filter(|piece| !piece.is_empty()).map(|piece| (at, piece)));
            for door in self.rooms.doors[at].iter().filter(|door| door.beyond != before) {
                let onward = self.through(eye, wedge.as_ref(), door.ends);
                pending.extend(onward.map(|wedge| (door.beyond, at, wedge, is_inside)));
            }
        }
        seen
    }

    /// The rays of a wedge that meet a door, if any do.
    fn through(
        &self,
        eye: &Site,
        wedge: Option<&[Rc<Line>; 2]>,
        [a, b]: [usize; 2],
    ) -> Option<Wedge> {
        let (a, b) = (&self.sites[a], &self.sites[b]);
        let turn = Line::through(eye, a).side(b);
        let [right, left] = if turn == Less { [b, a] } else { [a, b] };
        let bounds = [
            |eye, end| Rc::new(Line::through(eye, end)),
            |eye, end| Rc::new(Line::through(end, eye)),
        ];
        let Some([old_right, old_left]) = wedge else {
            return Some((turn == Greater).then(|| [bounds[0](eye, right), bounds[1](eye, left)]));
        };
        if old_right.side(left) == Less || old_left.side(right) == Less {
            return None;
        }
        let tighter = |old: &Rc<Line>, bound: usize, end| {
            if old.side(end) == Greater { bounds[bound](eye, end) } else { Rc::clone(old) }
        };
        Some(Some([tighter(old_right, 0, right), tighter(old_left, 1, left)]))
    }
}
