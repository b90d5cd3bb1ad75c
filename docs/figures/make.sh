#!/usr/bin/env bash
# Makes every figure of the docs again, and the gallery page.
set -euo pipefail
cd "$(dirname "$0")"
guardlab() { ${GUARDLAB:-cargo run --quiet --} "$@" </dev/null; }
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
examples=../../examples
exec 3>../gallery.md >/dev/null

heading() { printf '\n## %s\n' "$1" >&3; }
show() { printf '\n%s\n\n![](figures/%s.svg)\n' "$2" "$1" >&3; }
printf '# Gallery\n\n`docs/figures/make.sh` makes this page and its pictures, and holds the command of each.\n' >&3
printf '\n%s\n' "The gadgets and families are guardlab's own shapes, with the properties that the papers state." >&3

heading Problems
guardlab generate office --vertices 120 --holes 3 --seed 3 -o "$work/office.json"
guardlab solve dispersive "$work/office.json" -o "$work/guards.json"
guardlab render "$work/office.json" --solution "$work/guards.json" --show rooms,legend,witnesses --regions 1,4 \
  --width 12cm -o dispersive.svg
show dispersive 'Dispersive guarding, with the shadow witnesses and the regions of two guards'
guardlab generate polyomino --cells 300 --class simple --method markov --steps 3000 -o "$work/shape.txt"
guardlab solve khop "$work/shape.txt" -k 4 -o "$work/guards.json"
guardlab render "$work/shape.txt" --solution "$work/guards.json" --show grid,legend --width 10cm -o khop.svg
show khop 'k-hop guarding, for k = 4'
guardlab generate polygon --vertices 30 --method 2-opt --seed 2 -o "$work/gallery.json"
guardlab solve contiguous "$work/gallery.json" -o "$work/guards.json"
guardlab render "$work/gallery.json" --solution "$work/guards.json" --show legend --width 10cm -o contiguous.svg
show contiguous 'Contiguous guarding'
guardlab solve contiguous $examples/polygons/alcoves.pol -o alcoves.svg
guardlab shatter $examples/shattered/simple.txt -k 2 -o shattered-simple.svg
guardlab shatter $examples/shattered/holes.txt -k 7 -o shattered-holes.svg

guardlab render $examples/article/office.toml -o annotated.svg
show annotated 'An office with annotations, from a figure file'

# The README's small pictures.
printf '%s\n' '###.###' '#.###.#' '###..##' '.#####.' '##.#.##' >"$work/small.txt"
guardlab generate office --vertices 28 --seed 5 --min-room 4 --max-room 7 --density 60 -o "$work/dispersive.json"
guardlab generate polygon --vertices 16 --method 2-opt --seed 4 -o "$work/polygon.json"
while read -r name file options; do
  # shellcheck disable=SC2086
  guardlab solve "$name" "$work/$file" $options -o "$work/guards.json"
  guardlab render "$work/$file" --solution "$work/guards.json" --hide witnesses --width 3cm -o "small/$name.svg" 2>/dev/null
done <<'END'
dispersive    dispersive.json
khop          small.txt -k 2
rooks         small.txt
vertex-guards polygon.json
contiguous    polygon.json
END

heading Reductions
guardlab render $examples/formulas/{satisfiable,monotone}.cnf --width 14cm -o formulas.svg
show formulas 'Two formulas. The first is that of the polygons below, which have the compact layout.'
guardlab verify $examples/formulas/monotone.cnf --to dispersive-thin-5 -o "$work"
guardlab verify $examples/formulas/satisfiable.cnf --layout compact -o "$work"
cp "$work/monotone.dispersive-thin-5.svg" row.svg
kits=$(ls ../../gadgets)
for kit in $kits; do
  guardlab render "$work/satisfiable.$kit.json" --solution "$work/satisfiable.$kit.solution.json" --show formula \
    --width 12cm -o "$kit.svg"
  show "$kit" "\`$kit\`"
done
guardlab render "$work/satisfiable.dispersive-office-eps.json" --solution "$work/satisfiable.dispersive-office-eps.solution.json" \
  --crop C2 --style grey --width 8.5cm -o crop.svg
show crop 'A clause of `dispersive-office-eps`, cropped and in grey'
guardlab render "$work/satisfiable.most-queens.json" --solution "$work/satisfiable.most-queens.solution.json" \
  --show schematic --width 12cm -o schematic.svg
show schematic '`most-queens` as a schematic, with insets'

heading Gadgets
for kit in $kits; do
  guardlab gadget show "$kit" -o "gadgets/$kit.svg"
  show "gadgets/$kit" "\`$kit\`"
done
guardlab gadget show dispersive-thin-4/split --states --show legend -o gadgets/states.svg
show gadgets/states '`dispersive-thin-4/split` in each state of its ports'

heading Generators
printf '\n| `guardlab generate` | |\n|---|---|\n' >&3
while read -r name request; do
  # shellcheck disable=SC2086
  guardlab generate $request -o "$work/instance"
  guardlab render "$work/instance" --width 7cm -o "generate/$name.svg"
  printf '| `%s` | ![](figures/generate/%s.svg) |\n' "$request" "$name" >&3
done <<'END'
office                   office --vertices 244
office-holes             office --vertices 400 --hole-ratio 95
office-dense             office --vertices 300 --holes 6 --independent --min-room 4 --max-room 12 --density 50
growth                   polyomino --cells 200
growth-tree              polyomino --cells 200 --class simple,tree
markov                   polyomino --cells 200 --method markov
partition                polygon --vertices 80
2-opt                    polygon --vertices 80 --method 2-opt
star                     polygon --vertices 50 --method star
monotone                 polygon --vertices 40 --method monotone
holes                    polygon --vertices 60 --method 2-opt --holes 5
orthogonal               polygon --vertices 120 --orthogonal --holes 4
formula-planar           formula --variables 5 --class planar --answer unsat
formula-monotone         formula --variables 4 --class monotone --answer unsat
formula-three-occurrence formula --variables 5 --class three-occurrence --answer unsat
formula-parity           formula --variables 30 --class parity
formula-mutilated        formula --variables 32 --class mutilated
planted                  planted --rule khop --guards 30
stubborn                 stubborn --vertices 100 --steps 500
inflate-cut              ogon --vertices 100 --method inflate-cut
inflate-paste            ogon --vertices 100 --method inflate-paste
koch                     koch --vertices 200
spike                    spike --vertices 72
octagonal                salzburg --vertices 200 --kind octagonal
perturbed                salzburg --vertices 140 --kind perturbed
percolation              polyomino --cells 600 --percolation 60
maze                     map --kind maze --chambers 10 --width 2
rooms                    map --kind rooms --chambers 8
min-area                 family min-area
comb                     family comb
histogram                family histogram
thin-3                   family thin-3 --blocks 2
office-3                 family office-3
packing                  family packing
office-ratio             family office-ratio -k 3
double-comb              family double-comb
crescent                 family crescent --vertices 6
END
