#!/usr/bin/env bash
# Makes the figures of the docs again.
set -euo pipefail
cd "$(dirname "$0")"
guardlab() { cargo run --quiet -- "$@" >/dev/null; }
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

guardlab verify -o "$work"
for figure in "$work"/satisfiable.*.svg; do
  cp "$figure" "${figure#"$work"/satisfiable.}"
done
