//! The command line as it was typed, for the checks that hold across all verbs.

use std::path::Path;

use clap::parser::ValueSource;
use clap::{Arg, ArgMatches, Command};

/// The arguments of the innermost verb. An argument's id is the name of its field.
pub(super) struct Given<'a> {
    /// Such as `gadget check`.
    pub verb: String,
    command: &'a Command,
    matches: &'a ArgMatches,
}

impl<'a> Given<'a> {
    pub fn new(mut command: &'a Command, mut matches: &'a ArgMatches) -> Self {
        let mut words = Vec::new();
        while let Some((word, inner_matches)) = matches.subcommand()
            && let Some(inner_command) = command.find_subcommand(word)
        {
            words.push(word);
            command = inner_command;
            matches = inner_matches;
        }
        Self { verb: words.join(" "), command, matches }
    }

    /// The arguments that were typed, as opposed to those that have their defaults.
    pub fn typed(&self) -> impl Iterator<Item = &'a Arg> {
        self.command.get_arguments().filter(|argument| {
            self.matches.value_source(argument.get_id().as_str()) == Some(ValueSource::CommandLine)
        })
    }

    pub fn has(&self, id: &str) -> bool {
        self.typed().any(|argument| argument.get_id() == id)
    }

    /// An argument's values, or its default. There are none if the verb has no such argument.
    pub fn values(&self, id: &str) -> impl Iterator<Item = &'a Path> + use<'a> {
        self.matches.try_get_raw(id).into_iter().flatten().flatten().map(Path::new)
    }

    pub fn is(&self, id: &str, value: &str) -> bool {
        self.values(id).any(|own| own == Path::new(value))
    }
}
