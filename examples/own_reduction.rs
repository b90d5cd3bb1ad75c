//! Makes a reduction from four gadgets, and verifies it on formulas with both answers.
//!
//! `cargo run --example own_reduction`

use std::error::Error;

use guardlab::gadget::Kit;
use guardlab::generate::{Answer, FormulaSpec};
use guardlab::reduction::Reduction;
use guardlab::{Deadline, lab};

/// Names, contracts and drawings. A contract says which ports must be seen from outside.
const GADGETS: [(&str, &str, &str); 4] = [
    ("bend", "a or b", "..#a\n###.\nb..."),
    ("straight", "a or b", "..#b\n.##.\na#.."),
    ("clause", "a or b or c", "c#.a\n.###\n..b."),
    ("split", "a or (b and c)", "c#.#a\n.###.\n.b..."),
];

fn main() -> Result<(), Box<dyn Error>> {
    let files = GADGETS.map(|(name, contract, drawing)| {
        (name, format!("dispersion = 4\ncontract = '{contract}'\ndrawing = '''\n{drawing}'''"))
    });
    let kit = Kit::parse("mine", files.iter().map(|(name, text)| (*name, text.as_str())))?;
    if let Some(gadget) = kit.broken_gadgets().first() {
        return Err(format!("{gadget} breaks its contract").into());
    }
    let (reduction, mut spec) = (Reduction::new(kit)?, FormulaSpec::new(12));
    for answer in [Answer::Sat, Answer::Unsat] {
        spec.answer = Some(answer);
        let case = lab::verify(&spec.generate(1)?, &reduction, Deadline::NEVER)?;
        if case.agrees() != Some(true) {
            return Err(case.faults.join("; ").into());
        }
        println!(
            "{answer:?}: the polygon of {} vertices agrees",
            case.construction.polygon().vertices().len()
        );
    }
    Ok(())
}
