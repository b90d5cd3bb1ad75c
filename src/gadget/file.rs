//! The gadget file, in TOML. `docs/gadgets.md` describes it.

use serde::Deserialize;

use super::{Bench, Contract, Gadget, Role, Table, drawing};
use crate::deadline::Deadline;
use crate::geometry::Number;
use crate::versioned::versioned_toml;

/// A table has a row for each subset of the ports.
const MAX_PORTS: usize = 10;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format_version")]
    _version: Option<i64>,
    #[serde(default)]
    source: String,
    #[serde(default)]
    roles: Vec<Role>,
    dispersion: i64,
    contract: String,
    drawing: String,
}

impl Gadget {
    /// Reads a gadget and computes its table.
    pub fn parse(name: &str, text: &str) -> Result<Self, String> {
        let file: File = versioned_toml(text)?;
        let shape = drawing::parse(&file.drawing).map_err(|cause| format!("drawing: {cause}"))?;
        let names: Vec<char> = shape.ports.iter().map(|port| port.name).collect();
        if let Some([name, _]) = names.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(format!("two ports are named {name}"));
        }
        if names.len() > MAX_PORTS {
            return Err(format!("a gadget has at most {MAX_PORTS} ports"));
        }
        let contract = Contract::parse(&file.contract, &names)
            .map_err(|cause| format!("contract: {cause}"))?;
        let dispersion = Number::from(file.dispersion);
        if dispersion <= Number::ZERO {
            return Err("the dispersion must be positive".to_owned());
        }
        let bench = Bench::new(&shape, &dispersion)?;
        let table =
            Table::new(&bench, &dispersion, Deadline::NEVER).map_err(|error| error.to_string())?;
        let File { source, roles, .. } = file;
        Ok(Self { name: name.to_owned(), source, roles, dispersion, contract, shape, bench, table })
    }
}
