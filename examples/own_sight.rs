//! A sight that no rule file can state: a camera sees the cells of its row to the east, and those of its
//! column to the north.
//!
//! `cargo run --example own_sight > cameras.svg`

use std::error::Error;

use guardlab::Deadline;
use guardlab::figure::Figure;
use guardlab::format::grid;
use guardlab::geometry::{Cell, Polyomino};
use guardlab::guarding::{Gallery, Problem, Rule, Sight, SolveOptions};

struct Camera;

impl Sight for Camera {
    fn seen_from(&self, polyomino: &Polyomino, Cell { x, y }: Cell) -> Vec<Cell> {
        let is_inside = |cell: &Cell| polyomino.contains(*cell);
        let east = (x..).map(|x| Cell { x, y }).take_while(is_inside);
        let north = (y..).map(|y| Cell { x, y }).take_while(is_inside);
        east.chain(north).collect()
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let gallery = Gallery::from(grid::parse("#..#..##\n########\n.#..##..\n.####...")?);
    let cameras = Problem::from(Rule::with_sight("cameras", Camera));
    let solution = cameras.solve(&gallery, &SolveOptions::default(), Deadline::NEVER)?;
    eprintln!("{} cameras", solution.guards.len());
    print!("{}", Figure::new(gallery.polygon()).with_solution(&solution)?.to_svg());
    Ok(())
}
