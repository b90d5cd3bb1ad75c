//! The gadget lemmas and the reductions, which are read from the bundled kits.

use std::collections::BTreeMap;

use super::supply::{formulas, listed};
use super::{Claim, Effort, HOPS, HOPS_SHORT, Miss, OFFICES, POLYOMINOES, Source, Verdict, ensure};
use crate::deadline::Deadline;
use crate::formula::PlanarFormula;
use crate::gadget::{Gadget, Kit};
use crate::lab;
use crate::reduction::Reduction;

/// Each kit with its theorem, and with the values of its parameter.
const KITS: [(&str, Source, &str, &[&str]); 6] = [
    ("dispersive-thin-5", (POLYOMINOES, "Theorem 8"), "", &[]),
    ("dispersive-office-4", (OFFICES, "Theorem 5"), "", &[]),
    ("dispersive-thin-4", (OFFICES, "Corollary 6"), "", &[]),
    ("dispersive-office-eps", (OFFICES, "Corollary 7"), "epsilon", &["1/2", "9/10", "1/100"]),
    ("khop-loop", (HOPS_SHORT, "Theorems 1 and 2"), "k", &["1", "2"]),
    ("khop-thin", (HOPS, "Theorem 4.1"), "k", &["2", "3", "4"]),
];

pub(super) fn claims() -> Vec<Claim> {
    let mut claims = Vec::new();
    for (name, theorem, parameter, values) in KITS {
        let Ok(kit) = Kit::bundled(name) else { continue };
        let varied = values
            .iter()
            .filter_map(|value| kit.clone().with_parameter(parameter, &value.parse().ok()?).ok());
        let kits: Vec<Kit> = varied.chain(values.is_empty().then(|| kit.clone())).collect();
        let setting = if values.is_empty() {
            String::new()
        } else {
            format!(", for {parameter} = {}", values.join(", "))
        };
        let mut lemmas = BTreeMap::<&str, Vec<Gadget>>::new();
        kits.iter()
            .flat_map(|kit| &kit.gadgets)
            .for_each(|gadget| lemmas.entry(&gadget.source).or_default().push(gadget.clone()));
        claims.extend(lemmas.into_iter().filter_map(|(source, gadgets)| {
            Some(lemma(name, source.rsplit_once(", ")?, gadgets, &setting))
        }));
        let statement = format!(
            "the polygon of a planar formula is feasible exactly when the formula is satisfiable{setting}"
        );
        let reductions: Vec<_> = kits.into_iter().map(Reduction::new).collect();
        claims.push(Claim::new(name, theorem, &statement, formulas, move |formula| {
            reductions
                .iter()
                .try_for_each(|reduction| agrees(formula, reduction.as_ref().map_err(Miss::of)?))
        }));
    }
    claims
}

fn lemma(kit: &str, (paper, place): Source, gadgets: Vec<Gadget>, setting: &str) -> Claim {
    let contracts: BTreeMap<_, _> = gadgets
        .iter()
        .map(|gadget| {
            (
                &gadget.name,
                format!("{} is feasible when `{}`", gadget.name, gadget.promises.contract),
            )
        })
        .collect();
    let name =
        format!("{kit}-{}", place.to_lowercase().replace(" and", "").replace([' ', '.'], "-"));
    let (statement, what) = (
        contracts.into_values().collect::<Vec<_>>().join("; "),
        format!("every state of each gadget's ports{setting}"),
    );
    let keeps_promises = |gadget: &Gadget| {
        gadget.breaches.first().map_or(Ok(()), |breach| {
            Err(Miss::of(format!("{}: {}", gadget.name, gadget.describe(breach))))
        })
    };
    Claim::new(
        &name,
        (paper, place),
        &statement,
        move |_: &Effort| vec![listed(&what, gadgets.clone())],
        keeps_promises,
    )
}

fn agrees(formula: &PlanarFormula, reduction: &Reduction) -> Verdict {
    let case = lab::verify(formula, reduction, Deadline::NEVER).map_err(Miss::of)?;
    ensure(case.agrees() == Some(true), || case.faults.join("; "))
}
