//! The circuit of a monotone rectilinear formula, for a drawing with its variables in a row.
//!
//! Each variable gate has a positive and a negative port, with a tree of duplicators on each whose
//! leaves are in the order of the legs from left to right. A clause gate's ports are in that order
//! too. What the gates lack is made up by pairs of helpers, y true and z false, next to a variable:
//!
//! | In the formula | In the circuit |
//! |---|---|
//! | (a) | (a ∨ y)(a ∨ z)(¬y ∨ ¬z) |
//! | a variable that lacks the sign a | (a ∨ y ∨ z)(¬y ∨ ¬z) |
//! | neighbours a and b in different components | (a ∨ y ∨ z)(¬y ∨ ¬z ∨ ¬b) |

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::{Circuit, Gate, Origin, Terminal};
use crate::formula::{FormulaClass, Literal, PlanarFormula, Variable};
use crate::partition::Partition;

/// A place in the row: one of the formula's variables, and then it or a helper after it.
type Place = [Variable; 2];

struct Comb {
    sign: bool,
    legs: Vec<Place>,
    origin: Origin,
}

struct Draft {
    circuit: Circuit,
    combs: Vec<Comb>,
    row: BTreeMap<Place, Origin>,
}

impl Circuit {
    /// The circuit, with its variable gates from left to right, if the formula is monotone and
    /// rectilinear in the order of its variables.
    pub fn in_row(formula: &PlanarFormula) -> Option<(Self, Vec<usize>)> {
        (formula.is(FormulaClass::Monotone) && formula.cnf().clauses().len() > 0)
            .then(|| Draft::new(formula).finish())
    }
}

impl Draft {
    fn new(formula: &PlanarFormula) -> Self {
        let cnf = formula.cnf();
        let mut draft =
            Self { circuit: Circuit::empty(formula), combs: Vec::new(), row: BTreeMap::new() };
        let used = formula.used();
        let mut signs = BTreeMap::<Variable, [bool; 2]>::new();
        let mut components = Partition::new(used.as_slice().len());
        for (index, clause) in cnf.clauses().enumerate() {
            let sign = clause[0].is_positive();
            let origin = Origin::Clause(index);
            for variable in clause.iter().map(|literal| literal.variable()) {
                signs.entry(variable).or_default()[usize::from(sign)] = true;
                components.merge(used.rank(clause[0].variable()), used.rank(variable));
            }
            let mut legs: Vec<Place> =
                clause.iter().map(|literal| [literal.variable(); 2]).collect();
            legs.sort_unstable();
            if let [unit] = legs[..] {
                let [y, z] = draft.helpers(unit, origin);
                draft.add(
                    [(sign, vec![unit, y]), (sign, vec![unit, z]), (!sign, vec![y, z])],
                    origin,
                );
            } else {
                draft.add([(sign, legs)], origin);
            }
        }
        let mut previous = None::<Variable>;
        for (variable, signs) in signs {
            let place = [variable; 2];
            let origin = Origin::Variable(variable);
            draft.row.insert(place, origin);
            if let Some(previous) = previous
                .replace(variable)
                .filter(|other| components.merge(used.rank(*other), used.rank(variable)))
            {
                let [y, z] = draft.helpers([previous; 2], Origin::Filler);
                draft.add(
                    [(true, vec![[previous; 2], y, z]), (false, vec![y, z, place])],
                    Origin::Filler,
                );
            }
            if signs[0] != signs[1] {
                let [y, z] = draft.helpers(place, Origin::Filler);
                draft.add([(signs[0], vec![place, y, z]), (signs[1], vec![y, z])], Origin::Filler);
            }
        }
        draft
    }

    /// Two helpers, after a variable and its earlier helpers.
    fn helpers(&mut self, [variable, _]: Place, origin: Origin) -> [Place; 2] {
        let y = self.circuit.helper(&[]);
        let places = [y, self.circuit.helper(&[y.literal(false)])].map(|helper| [variable, helper]);
        self.row.extend(places.map(|place| (place, origin)));
        places
    }

    fn add(&mut self, combs: impl IntoIterator<Item = (bool, Vec<Place>)>, origin: Origin) {
        self.combs.extend(combs.into_iter().map(|(sign, legs)| Comb { sign, legs, origin }));
    }

    fn finish(self) -> (Circuit, Vec<usize>) {
        let Self { mut circuit, mut combs, row } = self;
        // A comb comes before those inside it.
        combs.sort_by_key(|Comb { legs, .. }| (legs[0], Reverse(legs[legs.len() - 1]), legs.len()));
        // At a variable: the last legs from the inside out, a middle leg, the first legs from the outside in.
        let mut inlets = BTreeMap::<Literal, Vec<((usize, usize), Terminal)>>::new();
        for (rank, Comb { sign, legs, origin }) in combs.iter().enumerate() {
            let gate = circuit.add(Gate::Clause, legs.len(), *origin);
            for (port, [_, variable]) in legs.iter().enumerate() {
                let key =
                    if port == 0 { (2, rank) } else { (legs.len() - 1 - port, combs.len() - rank) };
                inlets.entry(variable.literal(*sign)).or_default().push((key, gate(port)));
            }
        }
        let gates = row.into_iter().map(|([_, variable], origin)| {
            let gate = circuit.add(Gate::Variable(variable.literal(true)), 2, origin);
            for (port, literal) in
                [true, false].map(|sign| variable.literal(sign)).into_iter().enumerate()
            {
                let mut legs = inlets.remove(&literal).unwrap_or_default();
                legs.sort_by_key(|(key, _)| *key);
                circuit.fan_out(
                    gate(port),
                    literal,
                    origin,
                    &legs.iter().map(|leg| leg.1).collect::<Vec<_>>(),
                );
            }
            gate(0).node
        });
        let gates = gates.collect();
        (circuit, gates)
    }
}
