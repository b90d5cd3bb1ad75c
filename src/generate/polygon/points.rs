//! Random points of a square grid.
//!
//! For general position they lie on a random parabola modulo a prime. A line meets that in at most
//! two points, also over the integers, and yet the points are spread evenly over the square.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashSet;

use super::{Dot, Plot};

/// How many times the expected number of throws is allowed.
const PATIENCE: i64 = 30;

pub(super) struct Grid {
    side: i64,
    /// The coefficients, from the highest power down. The side is the prime.
    parabola: Option<[i64; 3]>,
}

impl Grid {
    pub fn new(side: i64, is_general: bool, rng: &mut ChaCha8Rng) -> Self {
        if !is_general {
            return Self { side, parabola: None };
        }
        let is_prime = |&number: &i64| (2..=number.isqrt()).all(|divisor| number % divisor != 0);
        let side = (2..=side).rev().find(is_prime).unwrap_or(2);
        Self { side, parabola: Some([1, 0, 0].map(|least| rng.random_range(least..side))) }
    }

    pub fn whole(&self) -> Plot {
        Plot { x: [-1, self.side], floor: [-1; 2], ceiling: [self.side; 2] }
    }

    /// Distinct points inside `plot`, unless it seems to hold too few.
    pub fn sample(&self, plot: &Plot, count: u32, rng: &mut ChaCha8Rng) -> Option<Vec<Dot>> {
        let [width, height] = plot.size();
        let rarity = if self.parabola.is_some() { self.side / height.max(1) + 1 } else { 1 };
        if width < 2 || height < 1 || (width / rarity).saturating_mul(height) < count.into() {
            return None;
        }
        let mut taken = FxHashSet::default();
        let throws = (0..PATIENCE * rarity * i64::from(count)).filter_map(|_| {
            let x = rng.random_range(plot.x[0] + 1..plot.x[1]);
            let [low, high] = plot.heights_at(x);
            let y = match self.parabola {
                Some(terms) => terms.iter().fold(0, |sum, term| (sum * x + term) % self.side),
                None => rng.random_range(low..=high.max(low)),
            };
            (low < y && y < high && taken.insert([x, y])).then_some([x, y])
        });
        Some(throws.take(count as usize).collect::<Vec<_>>())
            .filter(|dots| dots.len() == count as usize)
    }
}
