//! Draws independent offices from seeds, and prints each one's largest dispersion.
//!
//! `cargo run --example generator`

use std::error::Error;

use guardlab::Deadline;
use guardlab::generate::OfficeSpec;
use guardlab::geometry::OrthogonalPolygon;
use guardlab::guarding::dispersive::Method;

fn main() -> Result<(), Box<dyn Error>> {
    let mut spec = OfficeSpec::new(204);
    spec.independent = true;
    for seed in 0..5 {
        let office = OrthogonalPolygon::new(spec.generate(seed)?)?;
        let best = Method::OfficeDp.maximize(&office, Deadline::NEVER)?.best;
        println!(
            "seed {seed}: dispersion {} with {} guards",
            best.dispersion(),
            best.guards().len()
        );
    }
    Ok(())
}
