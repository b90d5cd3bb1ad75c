//! The normal form that gadgets realise: a connected planar circuit of small gates.
//!
//! A wire carries a literal from a variable gate, through duplicators, to a clause gate. Every gate
//! has two or three wires. The circuit is satisfiable exactly when the formula is, and building it
//! never looks at what the formula implies:
//!
//! | In the formula | In the circuit |
//! |---|---|
//! | (a ∨ b ∨ c ∨ d ∨ …) | (a ∨ b ∨ y)(¬y ∨ c ∨ d ∨ …), in the order of the embedding |
//! | (a) | (a ∨ y)(a ∨ ¬y) |
//! | an empty clause | (y)(¬y) |
//! | a variable that lacks the sign a | (a ∨ y ∨ z)(¬y ∨ ¬z), which y and z alone can satisfy |
//! | components that hold a and b | (a ∨ y ∨ z)(b ∨ ¬y ∨ ¬z), likewise |
//! | signs that alternate around a variable | a copy for each run, in a ring of implications |
//! | no clauses | (y ∨ z)(¬y ∨ ¬z) |

mod row;

use super::{Assignment, Literal, PlanarFormula, Variable};
use crate::partition::Partition;

/// The piece of a formula for which a gate, and later a gadget, was made.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Origin {
    /// This variable.
    Variable(Variable),
    /// The clause with this index.
    Clause(usize),
    /// None: it joins two components, or stands for a formula without clauses.
    Filler,
}

/// What a gate does with its ports.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Gate {
    /// Sends this literal from port 0, and its negation from the other one or two.
    Variable(Literal),
    /// Sends what arrives at port 0 from ports 1 and 2.
    Duplicator,
    /// Needs a true literal at one of its two or three ports.
    Clause,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Node {
    pub gate: Gate,
    pub ports: usize,
    pub origin: Origin,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Terminal {
    pub node: usize,
    pub port: usize,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Wire {
    pub from: Terminal,
    pub to: Terminal,
    pub literal: Literal,
}

#[derive(Debug, Clone)]
pub(crate) struct Circuit {
    pub nodes: Vec<Node>,
    pub wires: Vec<Wire>,
    /// The number of the formula's own variables. The helper variables come after them.
    own_variables: usize,
    /// Each helper is made true exactly when all of its literals are.
    helpers: Vec<Vec<Literal>>,
    /// The most ports of a variable gate.
    variable_ports: usize,
}

/// A port that waits for a literal of some variable, with the sign of that literal.
type Inlet = (Terminal, bool);

impl Circuit {
    fn empty(formula: &PlanarFormula) -> Self {
        let own_variables = formula.cnf().variable_count();
        Self {
            nodes: Vec::new(),
            wires: Vec::new(),
            own_variables,
            helpers: Vec::new(),
            variable_ports: 2,
        }
    }

    /// The circuit whose variable gates have at most this many ports, 2 or 3.
    pub fn new(formula: &PlanarFormula, variable_ports: usize) -> Self {
        let mut circuit = Self { variable_ports, ..Self::empty(formula) };
        let occurrences = formula.occurrences();
        let mut terminals = vec![Terminal::default(); occurrences.len()];
        // Each entry: a variable, its origin, and its inlets in their order around it.
        let mut variables: Vec<(Variable, Origin, Vec<Inlet>)> = Vec::new();
        for (clause, written) in formula.cnf().clauses().enumerate() {
            let origin = Origin::Clause(clause);
            let around = formula.around_clause(clause).collect::<Vec<_>>();
            let literals: Vec<_> = around.iter().map(|&at| occurrences[at].literal).collect();
            if written.is_empty() {
                let y = circuit.helper(&[]);
                variables.push((
                    y,
                    origin,
                    [true, false].map(|sign| (circuit.unit_clause(origin), sign)).to_vec(),
                ));
            }
            for (at, terminal) in around.into_iter().zip(circuit.clause(&literals, origin)) {
                terminals[at] = terminal;
            }
        }
        for &variable in formula.used().as_slice() {
            let inlet = |at: usize| (terminals[at], occurrences[at].literal.is_positive());
            let inlets: Vec<_> = formula.around_variable(variable).map(inlet).collect();
            if !inlets.is_empty() {
                variables.push((variable, Origin::Variable(variable), inlets));
            }
        }
        circuit.join_components(&mut variables);
        for (variable, origin, inlets) in variables {
            circuit.variable(variable, origin, inlets);
        }
        if circuit.nodes.is_empty() {
            circuit.satisfied_pair([2, 2], Origin::Filler);
        }
        circuit
    }

    /// Gives the helpers values, such that the circuit is satisfied if the formula is.
    pub fn extend(&self, assignment: &Assignment) -> Assignment {
        let mut extended = assignment.clone();
        for (index, literals) in self.helpers.iter().enumerate() {
            let value = literals.iter().all(|&literal| extended.satisfies(literal));
            extended.set(Variable::from_index(self.own_variables + index), value);
        }
        extended
    }

    /// The number of the formula's own variables.
    pub fn own_variables(&self) -> usize {
        self.own_variables
    }

    fn add(
        &mut self,
        gate: Gate,
        ports: usize,
        origin: Origin,
    ) -> impl Fn(usize) -> Terminal + use<> {
        let node = self.nodes.len();
        self.nodes.push(Node { gate, ports, origin });
        move |port| Terminal { node, port }
    }

    fn helper(&mut self, conjunction: &[Literal]) -> Variable {
        self.helpers.push(conjunction.to_vec());
        Variable::from_index(self.own_variables + self.helpers.len() - 1)
    }

    /// Gates for a clause, and the port that waits for each literal.
    fn clause(&mut self, literals: &[Literal], origin: Origin) -> Vec<Terminal> {
        let [first, ref rest @ ..] = *literals else { return Vec::new() };
        if rest.is_empty() {
            return vec![self.unit_clause(origin)];
        }
        let mut gate = self.add(Gate::Clause, literals.len().min(3), origin);
        let mut terminals = vec![gate(0), gate(1)];
        let mut so_far = first;
        for pair in rest.windows(2).take(rest.len().saturating_sub(2)) {
            let y = self.helper(&[!so_far, !pair[0]]);
            let next = self.add(Gate::Clause, 3, origin);
            self.source(y.literal(true), origin, &[gate(2)], &[next(0)]);
            terminals.push(next(1));
            (gate, so_far) = (next, y.literal(false));
        }
        terminals.extend((literals.len() > 2).then(|| gate(2)));
        terminals
    }

    /// A port that needs a true literal. Its wires carry a stand-in that is always true.
    fn unit_clause(&mut self, origin: Origin) -> Terminal {
        let y = self.helper(&[]).literal(true);
        let fork = self.add(Gate::Duplicator, 3, origin);
        let [a, b] = [1, 2].map(|port| {
            let gate = self.add(Gate::Clause, 2, origin);
            self.wires.push(Wire { from: fork(port), to: gate(0), literal: y });
            gate(1)
        });
        self.source(y, origin, &[a], &[b]);
        fork(0)
    }

    /// Two clauses that their own helpers satisfy, and their third ports.
    fn satisfied_pair(&mut self, ports: [usize; 2], origin: Origin) -> [Terminal; 2] {
        let [a, b] = ports.map(|ports| self.add(Gate::Clause, ports, origin));
        let [y, z] = [(); 2].map(|()| self.helper(&[]).literal(true));
        self.source(y, origin, &[a(0)], &[b(0)]);
        self.source(z, origin, &[b(1)], &[a(1)]);
        [a(2), b(2)]
    }

    /// Chains the components together, through one variable of each.
    fn join_components(&mut self, variables: &mut [(Variable, Origin, Vec<Inlet>)]) {
        let mut components = Partition::new(self.nodes.len());
        let shared = variables
            .iter()
            .flat_map(|(.., inlets)| inlets.iter().map(|inlet| [inlets[0].0, inlet.0]));
        for [a, b] in self.wires.iter().map(|wire| [wire.from, wire.to]).chain(shared) {
            components.merge(a.node, b.node);
        }
        let mut previous = 0;
        for next in 1..variables.len() {
            if components.merge(variables[0].2[0].0.node, variables[next].2[0].0.node) {
                for (at, terminal) in
                    [previous, next].into_iter().zip(self.satisfied_pair([3, 3], Origin::Filler))
                {
                    let inlets = &mut variables[at].2;
                    let last = inlets[inlets.len() - 1].1;
                    inlets.push((terminal, last != inlets.iter().all(|inlet| inlet.1 == last)));
                }
                previous = next;
            }
        }
    }

    /// Gates that feed a variable to its inlets, which are in their order around it.
    fn variable(&mut self, variable: Variable, origin: Origin, mut inlets: Vec<Inlet>) {
        if let Some(change) = inlets.iter().position(|inlet| inlet.1 != inlets[0].1) {
            inlets.rotate_left(change);
        } else {
            inlets.push((self.satisfied_pair([3, 2], origin)[0], !inlets[0].1));
        }
        let runs = inlets.chunk_by(|a, b| a.1 == b.1);
        let runs: Vec<(Literal, Vec<Terminal>)> = runs
            .map(|run| (variable.literal(run[0].1), run.iter().map(|inlet| inlet.0).collect()))
            .collect();
        if let [(literal, same), (_, opposite)] = &runs[..] {
            return self.source(*literal, origin, same, opposite);
        }
        // Link i says that copy i implies copy i + 1.
        let links: Vec<_> = runs.iter().map(|_| self.add(Gate::Clause, 2, origin)).collect();
        for (copy, (literal, mut run)) in runs.into_iter().enumerate() {
            let (implied, implying) =
                (links[(copy + links.len() - 1) % links.len()](1), links[copy](0));
            if literal.is_positive() {
                run.insert(0, implied);
                self.source(literal, origin, &run, &[implying]);
            } else {
                run.push(implying);
                self.source(literal, origin, &run, &[implied]);
            }
        }
    }

    /// A variable gate that sends `literal` to `same` and its negation to `opposite`.
    fn source(
        &mut self,
        literal: Literal,
        origin: Origin,
        same: &[Terminal],
        opposite: &[Terminal],
    ) {
        if same.len() > opposite.len() {
            return self.source(!literal, origin, opposite, same);
        }
        let outputs = opposite.len().min(self.variable_ports - 1);
        let gate = self.add(Gate::Variable(literal), 1 + outputs, origin);
        self.fan_out(gate(0), literal, origin, same);
        for (port, half) in (1..).zip(opposite.chunks(opposite.len().div_ceil(outputs))) {
            self.fan_out(gate(port), !literal, origin, half);
        }
    }

    /// A balanced tree of duplicators.
    fn fan_out(&mut self, from: Terminal, literal: Literal, origin: Origin, targets: &[Terminal]) {
        let mut pending = vec![(from, targets)];
        while let Some((from, targets)) = pending.pop() {
            let to = if let [target] = *targets {
                target
            } else {
                let fork = self.add(Gate::Duplicator, 3, origin);
                let (left, right) = targets.split_at(targets.len() / 2);
                pending.extend([(fork(1), left), (fork(2), right)]);
                fork(0)
            };
            self.wires.push(Wire { from, to, literal });
        }
    }
}
