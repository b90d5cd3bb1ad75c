//! A generator with its parameters, as the command line and the recipes name it.

use std::fmt;

use clap::error::{ContextKind, ErrorKind};
use clap::{ColorChoice, CommandFactory, Parser, Subcommand};
use serde::Serialize;
use serde_json::{Map, Value};

use super::{
    Family, FormulaSpec, GenerateError, KochSpec, MapSpec, OfficeSpec, OgonSpec, PlantedSpec,
    PolygonSpec, PolyominoSpec, SalzburgSpec, SpikeSpec, StubbornSpec,
};
use crate::formula::PlanarFormula;
use crate::geometry::Polygon;

#[derive(Debug, Clone, Subcommand, Serialize)]
#[serde(tag = "generator", rename_all = "lowercase")]
pub(crate) enum Request {
    Office(OfficeSpec),
    Polyomino(PolyominoSpec),
    Polygon(PolygonSpec),
    Formula(FormulaSpec),
    #[command(subcommand)]
    Family(Family),
    Planted(PlantedSpec),
    Stubborn(StubbornSpec),
    Ogon(OgonSpec),
    Koch(KochSpec),
    Spike(SpikeSpec),
    Salzburg(SalzburgSpec),
    Map(MapSpec),
}

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true, disable_help_subcommand = true, color = ColorChoice::Never)]
struct Words {
    #[command(subcommand)]
    request: Request,
}

pub(crate) enum Generated {
    Polygon(Polygon),
    Formula(PlanarFormula),
}

fn explain(error: &clap::Error) -> String {
    match (error.kind(), error.get(ContextKind::InvalidArg)) {
        (ErrorKind::UnknownArgument, Some(flag)) => format!(
            "`{}` is not a parameter of its generator",
            flag.to_string().trim_start_matches('-')
        ),
        (
            ErrorKind::InvalidSubcommand
            | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
            | ErrorKind::MissingSubcommand,
            _,
        ) => {
            let command = Words::command();
            let plain = command.get_subcommands().filter(|generator| !generator.has_subcommands());
            let names: Vec<&str> = plain.map(clap::Command::get_name).collect();
            format!("the generator must be {} or `family NAME`", names.join(", "))
        }
        _ => {
            let message = error.to_string();
            let lines =
                message.trim_start_matches("error: ").lines().take_while(|line| !line.is_empty());
            lines.map(str::trim).collect::<Vec<_>>().join(" ")
        }
    }
}

impl Request {
    /// From the arguments of `guardlab generate`, without the seed. The error is a sentence.
    pub fn parse(words: &[String]) -> Result<Self, String> {
        Words::try_parse_from(words).map(|words| words.request).map_err(|error| explain(&error))
    }

    /// Whether the arguments hold a flag that their generator lacks.
    pub fn has_unknown_flag(words: &[String]) -> bool {
        Words::try_parse_from(words).is_err_and(|error| error.kind() == ErrorKind::UnknownArgument)
    }

    pub fn planted(&self) -> Option<&PlantedSpec> {
        if let Self::Planted(spec) = self { Some(spec) } else { None }
    }

    pub fn generate(&self, seed: u64) -> Result<Generated, GenerateError> {
        Ok(Generated::Polygon(match self {
            Self::Office(spec) => spec.generate(seed)?,
            Self::Polyomino(spec) => spec.with_outline(seed)?.1,
            Self::Polygon(spec) => spec.generate(seed)?,
            Self::Family(family) => family.build()?,
            Self::Planted(spec) => spec.generate(seed)?.0,
            Self::Stubborn(spec) => spec.generate(seed)?.0,
            Self::Ogon(spec) => spec.generate(seed)?,
            Self::Koch(spec) => spec.generate(seed)?,
            Self::Spike(spec) => spec.generate(seed)?,
            Self::Salzburg(spec) => spec.generate(seed)?,
            Self::Map(spec) => spec.generate(seed)?.to_polygon(),
            Self::Formula(spec) => return spec.generate(seed).map(Generated::Formula),
        }))
    }

    /// The generator's name and each parameter that is set, under the name of its flag.
    pub fn parameters(&self) -> Map<String, Value> {
        let Ok(Value::Object(mut parameters)) = serde_json::to_value(self) else {
            return Map::new();
        };
        parameters.retain(|_, value| !matches!(value, Value::Null | Value::Bool(false)));
        parameters
    }

    /// The command that makes the instance of this seed.
    pub fn command(&self, seed: u64) -> String {
        match self {
            Self::Family(_) => format!("guardlab generate {self}"),
            _ => format!("guardlab generate {self} --seed {seed}"),
        }
    }
}

/// Writes the arguments of `guardlab generate`. A corpus derives its seeds from this text, so it
/// must never change: a new parameter is left out when it has its default.
impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parameters().iter().try_for_each(|(flag, value)| {
            let word = value.to_string().replace(['"', '[', ']'], "");
            match (flag.as_str(), value) {
                ("generator", _) => write!(f, "{word}"),
                ("name", _) => write!(f, " {word}"),
                (_, Value::Bool(_)) => write!(f, " --{flag}"),
                _ => write!(f, " --{flag} {word}"),
            }
        })
    }
}
