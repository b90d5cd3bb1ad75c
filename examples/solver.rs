//! Solves the three guarding problems on one polyomino, and draws the answers as panels.
//!
//! `cargo run --example solver > panels.svg`

use std::error::Error;
use std::io::Write;

use guardlab::Deadline;
use guardlab::figure::{Figure, Look};
use guardlab::format::grid;
use guardlab::geometry::{OrthogonalPolygon, SimplePolygon};
use guardlab::guarding::{contiguous, dispersive, khop};

fn main() -> Result<(), Box<dyn Error>> {
    let shape = grid::parse("#..#..##\n########\n.#..##..\n.#...#..")?;
    let outline = shape.to_polygon();

    let polygon = OrthogonalPolygon::new(outline.clone())?;
    let spread = dispersive::maximize(&polygon, Deadline::NEVER)?.best;
    let hops = khop::minimize(&shape, 2, Deadline::NEVER)?;
    let chains = contiguous::minimize(&SimplePolygon::new(outline.clone())?, Deadline::NEVER)?;

    let bare = Figure::new(&outline);
    let panels = [
        bare.clone()
            .with_guards(&polygon, spread.guards())
            .with_caption(format!("dispersion {}", spread.dispersion())),
        bare.clone()
            .with_hops(&shape, 2, hops.guards(), hops.witnesses())
            .with_caption(format!("{} guards for 2 hops", hops.guards().len())),
        bare.with_chains(chains.guards())
            .with_caption(format!("{} contiguous guards", chains.guards().len())),
    ];
    Ok(std::io::stdout().write_all(&Look::default().render(&panels, "svg")?)?)
}
