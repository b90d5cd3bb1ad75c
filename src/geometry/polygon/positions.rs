//! Points of the outer boundary by their *positions*: i + t lies on edge i, the share t of the way along it.

use crate::geometry::{Number, Point, Polygon};

impl Polygon {
    /// The edge of the outer ring on which a position lies.
    pub(crate) fn edge_at(&self, position: &Number) -> usize {
        position.modulo(&Number::of_count(self.outer().len())).floor().to_count().unwrap_or(0)
    }

    pub(crate) fn point_at(&self, position: &Number) -> Point {
        let ring = self.outer();
        let edge = self.edge_at(position);
        &ring[edge]
            + &(&ring[(edge + 1) % ring.len()] - &ring[edge]).scaled(&(position - position.floor()))
    }

    /// The points at two positions and the vertices in between, once round if the two are the same.
    pub(crate) fn chain(&self, from: &Number, to: &Number) -> Vec<Point> {
        let ring = self.outer();
        let first = self.edge_at(from);
        let period = Number::of_count(ring.len());
        let end = from + &period - (from - to).modulo(&period);
        let vertices = (end.ceil() - from.floor()).to_count().unwrap_or(0);
        let between = (1..vertices).map(|step| ring[(first + step) % ring.len()].clone());
        [self.point_at(from)].into_iter().chain(between).chain([self.point_at(to)]).collect()
    }
}
