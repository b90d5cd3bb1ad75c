//! The gadget lemmas and the reductions, which are read from the bundled kits.

use std::collections::BTreeMap;

use super::paper::{HOPS, HOPS_SHORT, OFFICES, POLYOMINOES, Paper};
use super::supply::{SupplyError, built, formulas, listed};
use super::{Claim, ClaimStatus, Effort, Miss, Source, Verdict, ensure};
use crate::deadline::Deadline;
use crate::formula::PlanarFormula;
use crate::gadget::{Gadget, Kit};
use crate::geometry::Number;
use crate::lab;
use crate::reduction::Reduction;

/// Each kit with its theorem, and with the values of its parameter.
const KITS: [(&str, Source, &str, &[&str]); 7] = [
    ("dispersive-thin-5-described", (POLYOMINOES, "Theorem 8"), "", &[]),
    ("dispersive-thin-5", (POLYOMINOES, "Theorem 8"), "", &[]),
    ("dispersive-office-4", (OFFICES, "Theorem 5"), "", &[]),
    ("dispersive-thin-4", (OFFICES, "Corollary 6"), "", &[]),
    ("dispersive-office-eps", (OFFICES, "Corollary 7"), "epsilon", &["1/2", "9/10", "1/100"]),
    ("khop-loop", (HOPS_SHORT, "Theorems 1 and 2"), "k", &["1", "2"]),
    ("khop-thin", (HOPS, "Theorem 4.1"), "k", &["2", "3", "4"]),
];

const OWN_SHAPES: &str = "The gadgets are guardlab's own shapes, with the properties that the paper states. \
    This tries those shapes, and not the paper's figures.";

/// A bundled kit at each of the values, or as it is if there are none.
fn kits_at(name: &str, parameter: &str, values: &[&str]) -> Result<Vec<Kit>, SupplyError> {
    let kit = built(name, Kit::bundled(name))?;
    if values.is_empty() {
        return Ok(vec![kit]);
    }
    if !kit.has_parameter(parameter) {
        return Err(SupplyError::NoParameter { kit: name.into(), parameter: parameter.into() });
    }
    let at = |value: &&str| {
        let what = format!("{name} with {parameter} = {value}");
        built(&what, kit.clone().with_parameter(parameter, &built(&what, value.parse::<Number>())?))
    };
    values.iter().map(at).collect()
}

pub(super) fn claims() -> Result<Vec<Claim>, SupplyError> {
    let mut claims = Vec::new();
    for (name, theorem, parameter, values) in KITS {
        let kits = kits_at(name, parameter, values)?;
        let setting = if values.is_empty() {
            String::new()
        } else {
            format!(", for {parameter} = {}", values.join(", "))
        };
        let mut lemmas = BTreeMap::<&str, Vec<Gadget>>::new();
        kits.iter().flat_map(|kit| &kit.gadgets).for_each(|gadget| {
            lemmas.entry(&gadget.source).or_default().push(Gadget::clone(gadget));
        });
        for (source, gadgets) in lemmas {
            claims.push(lemma(name, cited(theorem.0, source)?, gadgets, &setting));
        }
        let statement = format!(
            "the polygon of a planar formula is feasible exactly when the formula is satisfiable{setting}"
        );
        let reductions: Vec<_> = kits.into_iter().map(Reduction::new).collect();
        claims.push(
            Claim::new(name, theorem, &statement, "every formula", formulas, move |formula| {
                reductions.iter().try_for_each(|reduction| {
                    agrees(formula, reduction.as_ref().map_err(Miss::untested)?)
                })
            })
            .with_note(OWN_SHAPES),
        );
    }
    claims.push(gap()?);
    Ok(claims)
}

/// The theorem of `docs/gap.md`. Verifying a kit with a gap solves both sides of it.
fn gap() -> Result<Claim, SupplyError> {
    let kits = kits_at("dispersive-gap", "gap", &["4", "10", "1000"])?;
    let reductions: Vec<_> = kits.into_iter().map(Reduction::new).collect();
    let claim = Claim::new(
        "dispersive-gap",
        (POLYOMINOES, "the question of a constant-factor approximation in the Conclusion"),
        "the thin polyomino of a planar formula has dispersion at least D if the formula is satisfiable, and \
         at most 3 if not, for D = 4, 10, 1000",
        "every formula",
        formulas,
        move |formula| {
            reductions.iter().try_for_each(|reduction| {
                agrees(formula, reduction.as_ref().map_err(Miss::untested)?)
            })
        },
    );
    Ok(claim.known_as(ClaimStatus::Own).with_note(
        "This is guardlab's own theorem, with its own shapes, and not the paper's. docs/gap.md proves it for every D, \
         so there is no such approximation unless P = NP.",
    ))
}

/// The place in the paper that a gadget's `source` names.
fn cited(paper: Paper, source: &str) -> Result<Source<'_>, SupplyError> {
    let place = source.strip_prefix(paper.citation).and_then(|rest| rest.strip_prefix(", "));
    Ok((paper, built(&format!("the claim for `{source}`"), place.ok_or("it cites another paper"))?))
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
    let statement = contracts.into_values().collect::<Vec<_>>().join("; ");
    let what = format!("every state of each gadget's ports{setting}");
    let keeps_promises = |gadget: &Gadget| {
        gadget
            .failures()
            .first()
            .map_or(Ok(()), |cause| Err(Miss::of(format!("{}: {cause}", gadget.name))))
    };
    Claim::new(
        &name,
        (paper, place),
        &statement,
        "every gadget",
        move |_: &Effort| vec![listed(&what, gadgets.clone())],
        keeps_promises,
    )
    .with_note(OWN_SHAPES)
}

fn agrees(formula: &PlanarFormula, reduction: &Reduction) -> Verdict {
    let case = lab::verify(formula, reduction, Deadline::NEVER).map_err(Miss::untested)?;
    ensure(case.agrees() == Some(true), || case.faults.join("; "))
}

#[cfg(test)]
mod tests {
    use super::kits_at;

    #[test]
    fn no_listed_value_is_dropped() {
        assert_eq!(kits_at("khop-loop", "k", &["1", "2"]).unwrap().len(), 2);
        for (parameter, value) in [("k", "3"), ("k", "two"), ("epsilon", "1")] {
            assert!(kits_at("khop-loop", parameter, &["1", value]).is_err());
        }
    }
}
