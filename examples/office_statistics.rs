//! Prints quartiles that describe the offices in some files, to compare one corpus with another.
//!
//! `cargo run --release --example office_statistics -- FILE...`

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::path::Path;

use guardlab::Deadline;
use guardlab::format::Instance;
use guardlab::geometry::{Office, OrthogonalPolygon, Rect};
use guardlab::guarding::dispersive::{self, Dispersion};

fn sides(rect: &Rect) -> [f64; 2] {
    let diagonal = rect.high() - rect.low();
    [diagonal.x.to_f64(), diagonal.y.to_f64()]
}

fn count(items: impl Iterator) -> f64 {
    items.fold(0.0, |count, _| count + 1.0)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut samples = BTreeMap::<&str, Vec<f64>>::new();
    let mut record = |name, value| samples.entry(name).or_default().push(value);
    for file in std::env::args().skip(1) {
        let polygon = OrthogonalPolygon::new(Instance::read(Path::new(&file))?.polygon)?;
        let office = Office::new(&polygon).map_err(|cause| format!("{file}: {cause}"))?;
        let (rooms, corridors) = (office.rooms(), office.corridors());
        let mut degrees = vec![0.0; rooms.len()];
        for corridor in corridors {
            let is_vertical = rooms[corridor.rooms[0]].high().y == corridor.rect.low().y;
            record("corridor length", sides(&corridor.rect)[usize::from(is_vertical)]);
            record("corridor width", sides(&corridor.rect)[usize::from(!is_vertical)]);
            corridor.rooms.iter().for_each(|&room| degrees[room] += 1.0);
        }
        degrees.into_iter().for_each(|degree| record("room degree", degree));
        rooms.iter().flat_map(sides).for_each(|side| record("room side", side));
        let area = |rect: &Rect| sides(rect).iter().product::<f64>();
        let covered = rooms.iter().map(area).sum::<f64>() / area(&polygon.polygon().bounds());
        record("rooms' share of the bounding box, %", 100.0 * covered);
        record(
            "holes for 100 rooms",
            100.0 * count(polygon.polygon().holes().iter()) / count(rooms.iter()),
        );
        let pairs: BTreeSet<_> = corridors.iter().map(|corridor| corridor.rooms).collect();
        record(
            "corridors beside another, %",
            100.0 - 100.0 * count(pairs.iter()) / count(corridors.iter()),
        );
        if let Dispersion::Finite(value) =
            dispersive::maximize(&polygon, Deadline::NEVER)?.upper_bound
        {
            record("optimal dispersion", value.to_f64());
        }
    }
    println!("{:36}{:>7}{:>7}{:>7}{:>7}{:>7}", "", "least", "25 %", "50 %", "75 %", "most");
    for (name, mut values) in samples {
        values.sort_by(f64::total_cmp);
        let quartiles =
            [0, 1, 2, 3, 4].map(|at| format!("{:7.0}", values[at * (values.len() - 1) / 4]));
        println!("{name:36}{}", quartiles.concat());
    }
    Ok(())
}
