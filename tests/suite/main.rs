//! End-to-end and property tests. They use only the public library and the command, and their
//! oracles share no code with either.

mod algorithms;
mod backends;
mod bounded;
mod browser;
mod checking;
mod claims;
mod cli;
mod cluster;
mod contiguous;
mod corpora;
mod corpus;
mod dispersive;
mod figures;
mod files;
mod formats;
mod frozen;
mod fuzz;
mod gadgets;
mod generators;
mod khop;
mod kits;
mod limits;
mod manual;
mod oracle;
mod outside;
mod polygons;
mod readers;
mod reductions;
mod released;
mod rules;
mod soundness;
mod support;
mod warnings;
mod workbench;
