//! A kit as the layout sees it. Where the kit has a wire, the layout works in squares that each hold one
//! copy of it, and a gadget is the squares that it covers.

use crate::gadget::{Gadget, Joint, Kit, Shape};
use crate::geometry::{Motion, Number, Point, Symmetry};

/// A corridor holds the collars of its two gadgets, and one copy of the wire between them.
const LEAST_COPIES: i64 = 3;

#[derive(Debug, Clone)]
pub(in crate::reduction) struct Units {
    /// For each gadget that can be placed: its shape in these units, and the point of the real gadget
    /// that is their origin.
    footprints: Vec<Option<(Shape, Point)>>,
    /// The real length of a unit.
    pitch: Number,
    /// The ways in which a gadget may be turned and mirrored.
    pub symmetries: Vec<Symmetry>,
    /// The least distance between things that are not joined.
    pub gap: Number,
    /// The least length of a corridor between two tiles, from port to port.
    pub least_length: Number,
    /// Its least length outside the bounds of both tiles.
    pub least_free: Number,
    /// Within a tile, the length of a corridor must be a multiple of this.
    period: Option<Number>,
}

impl Units {
    pub fn of(kit: &Kit) -> Self {
        let setting = &kit.setting;
        let footprint = |gadget: &Gadget| match setting.wire() {
            _ if gadget.promises.is_wire => None,
            Some(wire) => wire.footprint(&gadget.shape, gadget.promises.inputs),
            None => Some((gadget.shape.clone(), Point::default())),
        };
        let may_mirror = setting.wire().is_none_or(crate::gadget::Wire::is_symmetric);
        let plain = Self {
            footprints: kit.gadgets().map(footprint).collect(),
            pitch: Number::ONE,
            symmetries: Symmetry::all()
                .filter(|symmetry| may_mirror || !symmetry.is_mirrored())
                .collect(),
            gap: i64::from(setting.rule.longest_step()).into(),
            least_length: Number::ZERO,
            least_free: Number::ZERO,
            period: None,
        };
        match &setting.joint {
            Joint::Lane => {
                let least_length = setting.dispersion.clone().filter(|_| !setting.is_on_cells());
                Self {
                    least_length: least_length
                        .unwrap_or(Number::of_count(2 * setting.collar() + 1)),
                    ..plain
                }
            }
            // Room for 2k detours of four cells each, and one cell to begin.
            Joint::Reach(k) => Self {
                least_free: (8 * i64::from(*k) + 1).into(),
                period: Some((2 * i64::from(*k) + 1).into()),
                ..plain
            },
            Joint::Wire(wire) => Self {
                pitch: i64::from(wire.pattern.length()).into(),
                gap: wire.gap().into(),
                least_length: LEAST_COPIES.into(),
                ..plain
            },
        }
    }

    pub fn footprint(&self, gadget: usize) -> Option<&Shape> {
        self.footprints[gadget].as_ref().map(|(shape, _)| shape)
    }

    /// The length of the shortest straight corridor within a tile, from `least` upwards.
    pub fn fitted(&self, least: Number) -> Number {
        match &self.period {
            Some(period) => least.checked_div(period).unwrap_or_default().ceil() * period,
            None => least.max(self.least_length.clone()),
        }
    }

    /// For k hops, the number of which the length of each corridor is a multiple.
    pub fn period(&self) -> Option<i64> {
        self.period.as_ref()?.to_i64()
    }

    /// The fewest detours that make a length a multiple of a period.
    pub fn fewest_detours(length: i64, period: i64) -> i64 {
        // A detour adds two cells, and the period is odd.
        let missing = (-length).rem_euclid(period);
        let added = missing + missing % 2 * period;
        added / 2
    }

    /// The detours that make a corridor's length fit a period, if its `free` stretch has room for them.
    pub fn detours(length: i64, free: i64, period: i64) -> Option<i64> {
        let detours = Self::fewest_detours(length, period);
        (length > 0 && free > 4 * detours).then_some(detours)
    }

    /// The free space that each tile and each corridor keeps around it.
    pub fn halo(&self) -> Number {
        self.gap.half().ceil()
    }

    /// What takes the real gadget to where its footprint is placed.
    pub fn motion(&self, gadget: usize, symmetry: Symmetry, offset: &Point) -> Motion {
        let origin =
            self.footprints[gadget].as_ref().map(|(_, origin)| origin.clone()).unwrap_or_default();
        // The middle of a square must be the middle of a cell.
        let shift = (&self.pitch - Number::ONE).half().modulo(&Number::ONE);
        let moved = &offset.scaled(&self.pitch) - &symmetry.point(&origin);
        Motion { symmetry, offset: &moved + &Point::new(shift.clone(), shift) }
    }
}
