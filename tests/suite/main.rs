//! End-to-end and property tests. They use only the public library and the command, and their
//! oracles share no code with either.

mod algorithms;
mod backends;
mod cli;
mod contiguous;
mod corpora;
mod corpus;
mod dispersive;
mod formats;
mod gadgets;
mod generators;
mod khop;
mod oracle;
mod outside;
mod polygons;
mod reductions;
mod support;
mod workbench;
