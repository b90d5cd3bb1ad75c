//! A gadget and its table in words.

use std::fmt;

use super::{Gadget, PortSet, drawing};

impl Gadget {
    /// The names of some ports, such as `a c`, or `none`.
    pub fn names(&self, ports: PortSet) -> String {
        let named = self.shape.ports.iter().enumerate().filter(|(index, _)| ports.contains(*index));
        let names: Vec<String> = named.map(|(_, port)| port.name.to_string()).collect();
        if names.is_empty() { "none".to_owned() } else { names.join(" ") }
    }

    /// The guards of a state, or that there are none.
    pub fn row(&self, supplied: PortSet) -> String {
        match self.table.guards(supplied) {
            None => "infeasible".to_owned(),
            Some([]) => "needs no guard".to_owned(),
            Some(guards) => {
                let points: Vec<_> = guards
                    .iter()
                    .map(|&guard| self.bench.polygon.point(guard).to_string())
                    .collect();
                format!("guards at {}", points.join(" "))
            }
        }
    }
}

impl fmt::Display for Gadget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{}: dispersion {:#}, feasible exactly when {}",
            self.name, self.dispersion, self.contract
        )?;
        if !self.source.is_empty() {
            writeln!(f, "{}", self.source)?;
        }
        writeln!(f)?;
        if let Some(drawing) = drawing::write(&self.shape) {
            writeln!(f, "{drawing}")?;
        } else {
            for rect in &self.shape.body {
                writeln!(f, "{} to {}", rect.low(), rect.high())?;
            }
            for port in &self.shape.ports {
                writeln!(f, "port {}: {} from {}", port.name, port.direction, port.mouth.low())?;
            }
            writeln!(f)?;
        }
        write!(f, "supplied  contract    table")?;
        for state in PortSet::all(self.shape.ports.len()) {
            let holds = self.contract.holds(state);
            let mark = if holds == self.table.guards(state).is_some() {
                ""
            } else {
                "  <- breaks the contract"
            };
            let wanted = if holds { "feasible" } else { "infeasible" };
            write!(f, "\n{:9} {wanted:11} {}{mark}", self.names(state), self.row(state))?;
        }
        Ok(())
    }
}
