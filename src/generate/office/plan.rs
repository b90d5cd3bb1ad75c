//! The floor plan of a random office, in whole ticks.

use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use super::site::{Block, Site, Span, block, grown};
use crate::geometry::{Direction, Number, Point, Rect};

/// The throws that are allowed for each room or corridor, and in addition.
const THROWS: u64 = 60;
const SPARE_THROWS: u64 = 2000;

/// A large site is filled district by district, each with about this many rooms, and no corridor
/// is longer than a district. So a large office looks like a small one everywhere.
const DISTRICT_ROOMS: u32 = 200;

/// A room's size is kept for this many throws, or else small rooms would crowd out large ones.
const THROWS_OF_A_SIZE: u64 = 16;

/// How often the site grows by a tenth when the throws run out.
const EXTENSIONS: usize = 12;

#[derive(Clone, Copy)]
pub(super) struct Rules {
    pub rooms: u32,
    pub holes: u32,
    /// The ticks in a length of 1, which is the least gap between any two things.
    pub unit: i64,
    pub room: Span,
    pub width: Span,
    pub density: i64,
    pub is_independent: bool,
}

pub(super) struct Plan {
    rules: Rules,
    side: i64,
    /// The number of districts in a row.
    districts: i64,
    site: Site,
    /// The indices of the blocks that are rooms, ascending.
    rooms: Vec<usize>,
}

impl Plan {
    /// `None` if the throws run out.
    pub fn draw(rules: Rules, rng: &mut ChaCha8Rng) -> Option<Self> {
        let [least, most] = rules.room;
        let per_side = (i64::from(rules.rooms) * 1_000_000 / rules.density).isqrt();
        let side = (least.midpoint(most).checked_mul(per_side)? / 100).max(2 * most + rules.unit);
        let site = Site::new(side, 2 * rules.rooms.isqrt());
        let districts = (rules.rooms / DISTRICT_ROOMS).isqrt().max(1).into();
        let mut plan = Self { rules, side, districts, site, rooms: Vec::new() };
        // The first room is large enough for doors in all its walls.
        let shortest = least.midpoint(most).max(rules.width[0] + 2 * rules.unit).min(most);
        let mut size = [(); 2].map(|()| rng.random_range(shortest..=most));
        plan.add_room(plan.throw_room(size, 0, rng));
        for _ in 0..EXTENSIONS {
            let mut misses = 0;
            for _ in 0..SPARE_THROWS + THROWS * u64::from(rules.rooms) {
                if plan.rooms.len() == rules.rooms as usize {
                    return plan.add_holes(rng).then_some(plan);
                }
                if misses % THROWS_OF_A_SIZE == 0 {
                    size = size.map(|_| rng.random_range(least..=most));
                }
                let room = plan.throw_room(size, misses, rng);
                misses += 1;
                if plan.site.meeting(room.map(|span| grown(span, rules.unit))).next().is_none()
                    && let Some(corridor) = plan.shortest_corridor_from(room, rng)
                {
                    plan.site.add(corridor);
                    plan.add_room(room);
                    misses = 0;
                }
            }
            plan.side += plan.side / 10 + 1;
        }
        None
    }

    pub fn rectangles(&self) -> impl Iterator<Item = Rect> {
        let tick = Number::ONE.checked_div(&self.rules.unit.into()).unwrap_or_default();
        self.site.blocks.iter().map(move |[x, y]| {
            let [low, high] = [0, 1].map(|end| Point::new(x[end], y[end]).scaled(&tick));
            Rect::spanning(&low, &high)
        })
    }

    /// A room somewhere in the district whose turn it is. The districts take turns in a snake.
    fn throw_room(&self, size: [i64; 2], misses: u64, rng: &mut ChaCha8Rng) -> Block {
        let placed = i64::try_from(self.rooms.len()).unwrap_or(0);
        let per_row = self.districts;
        let turn = placed * per_row * per_row / i64::from(self.rules.rooms);
        // Corridors can wall a district off, and then the earlier ones take its rooms.
        let turn = if misses > SPARE_THROWS / 4 { rng.random_range(0..=turn) } else { turn };
        let row = turn / per_row;
        let step = turn % per_row;
        let district = [if row % 2 == 0 { step } else { per_row - 1 - step }, row];
        [0, 1].map(|axis| {
            let pitch = (self.side - size[axis]) / per_row;
            let start = district[axis] * pitch + rng.random_range(0..=pitch);
            [start, start + size[axis]]
        })
    }

    fn add_room(&mut self, room: Block) {
        self.rooms.push(self.site.add(room));
    }

    fn add_holes(&mut self, rng: &mut ChaCha8Rng) -> bool {
        let holes = self.rules.holes;
        let added = (0..SPARE_THROWS + THROWS * u64::from(holes)).filter(|_| {
            let room = self.rooms.choose(rng).map(|&room| self.site.blocks[room]);
            let way = Direction::ALL[rng.random_range(0..4)];
            room.and_then(|room| self.corridor_from(room, way, rng))
                .map(|corridor| self.site.add(corridor))
                .is_some()
        });
        added.take(holes as usize).count() == holes as usize
    }

    fn shortest_corridor_from(&self, room: Block, rng: &mut ChaCha8Rng) -> Option<Block> {
        let corridors =
            Direction::ALL.into_iter().filter_map(|way| self.corridor_from(room, way, rng));
        corridors.min_by_key(|[x, y]| x[1] - x[0] + y[1] - y[0])
    }

    /// Looks out of a random place in a wall of `room`. If another room is in sight, this is a
    /// corridor to it, of a random width, somewhere in the free channel around that line of sight.
    fn corridor_from(&self, room: Block, way: Direction, rng: &mut ChaCha8Rng) -> Option<Block> {
        let Rules { unit, width: [narrowest, widest], .. } = self.rules;
        let axis = way.axis() as usize;
        let is_forward = way.is_forward();
        let wall =
            Some(grown(room[1 - axis], -unit)).filter(|wall| wall[1] - wall[0] >= narrowest)?;
        let sight = place(wall, narrowest, rng);
        let from = room[axis][usize::from(is_forward)];
        let (target, other) = self.site.first_in_lane(
            axis,
            from,
            is_forward,
            grown(sight, unit),
            self.side / self.districts,
        )?;
        self.rooms.binary_search(&target).ok()?;
        let to = other[axis][usize::from(!is_forward)];
        let far_wall = grown(other[1 - axis], -unit);
        let along = [from.min(to), from.max(to)];
        let shared = [wall[0].max(far_wall[0]), wall[1].min(far_wall[1])];
        let holds_sight = |channel: &Span| channel[0] <= sight[0] && sight[1] <= channel[1];
        let mut channel = Some(shared).filter(holds_sight)?;
        let mut avoid = |along: Span, margin: i64| {
            for (_, obstacle) in self.site.meeting(block(axis, along, grown(shared, margin))) {
                let [low, high] = grown(obstacle[1 - axis], margin);
                channel = if low < sight[0] {
                    [channel[0].max(high), channel[1]]
                } else {
                    [channel[0], channel[1].min(low)]
                };
            }
        };
        avoid(along, unit);
        if self.rules.is_independent {
            // Whatever touches the two rooms from behind is a corridor, and must not be in line.
            let [back, front] =
                [room[axis][0].min(other[axis][0]), room[axis][1].max(other[axis][1])];
            avoid([back - 1, back], 1);
            avoid([front, front + 1], 1);
        }
        holds_sight(&channel).then(|| {
            let width = rng.random_range(narrowest..=widest.min(channel[1] - channel[0]));
            block(axis, along, place(channel, width, rng))
        })
    }
}

/// A random span of this length within another.
fn place([low, high]: Span, length: i64, rng: &mut ChaCha8Rng) -> Span {
    let start = rng.random_range(low..=high - length);
    [start, start + length]
}
