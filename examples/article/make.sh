#!/usr/bin/env bash
# Builds the article in a folder. Further arguments go to `guardlab render`:
#   examples/article/make.sh out --width 8.5cm --style grey
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "$1"
cd "$1"
shift
for figure in office.tex gadgets.pdf states.tex reduction.tex; do
  "${GUARDLAB:-guardlab}" render "$here/${figure%.*}.toml" -o "$figure" "$@"
done
for _ in 1 2; do
  pdflatex -halt-on-error -interaction=nonstopmode "$here/article.tex" >/dev/null
done
