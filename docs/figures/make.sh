#!/usr/bin/env bash
# Makes the figures of the docs again.
set -euo pipefail
cd "$(dirname "$0")"
guardlab() { cargo run --quiet -- "$@" >/dev/null </dev/null; }
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

guardlab verify ../../examples/formulas/{satisfiable,monotone}.cnf -o "$work"
for figure in "$work"/satisfiable.*.svg; do
  cp "$figure" "${figure#"$work"/satisfiable.}"
done
cp "$work/monotone.dispersive-thin-5.svg" row.svg

guardlab generate polyomino --cells 300 --class simple --method markov --steps 3000 -o "$work/shape.txt"
guardlab solve khop "$work/shape.txt" -k 4 -o khop.svg
guardlab generate polygon --vertices 30 --method 2-opt --seed 2 -o "$work/gallery.json"
guardlab solve contiguous "$work/gallery.json" -o contiguous.svg
guardlab solve contiguous ../../examples/polygons/alcoves.pol -o alcoves.svg
guardlab shatter ../../examples/shattered/simple.txt -k 2 -o shattered-simple.svg
guardlab shatter ../../examples/shattered/holes.txt -k 7 -o shattered-holes.svg

while read -r name request; do
  # shellcheck disable=SC2086
  guardlab generate $request -o "generate/$name.svg"
done <<'END'
office             office --vertices 244
office-holes       office --vertices 400 --hole-ratio 95
office-dense       office --vertices 300 --holes 6 --independent --min-room 4 --max-room 12 --density 50
growth             polyomino --cells 200
growth-tree        polyomino --cells 200 --class simple,tree
markov             polyomino --cells 200 --method markov
partition          polygon --vertices 80
2-opt              polygon --vertices 80 --method 2-opt
star               polygon --vertices 50 --method star
monotone           polygon --vertices 40 --method monotone
holes              polygon --vertices 60 --method 2-opt --holes 5
orthogonal         polygon --vertices 120 --orthogonal --holes 4
comb               family comb
histogram          family histogram
thin-3             family thin-3 --blocks 2
office-3           family office-3
packing            family packing
office-ratio       family office-ratio -k 3
double-comb        family double-comb
crescent           family crescent --vertices 6
END
for class in planar monotone three-occurrence; do
  guardlab generate formula --variables 7 --class $class --answer unsat -o "$work/f.cnf"
  guardlab reduce "$work/f.cnf" --to dispersive-thin-4 -o "generate/formula-$class.svg"
done
