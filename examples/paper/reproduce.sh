#!/usr/bin/env bash
# Draws the comparisons of the paper's Fig. 1 and Fig. 5, and prints Table III.
# Takes about half an hour on 2 cores, and goes on where it stopped if run again.
#
# usage: examples/paper/reproduce.sh FOLDER
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
out=${1:?give a folder for the results}
sim=${POLAR_SIM:-$here/../../build/bin/polar-sim}
mkdir -p "$out"

simulate() {
  local code=$1 name=$2
  shift 2
  "$sim" "$here/../$code.yaml" --resume -o "$out/$name.csv" "$@"
}
three=(--decoder=scl=8 --decoder=arikan-bp --decoder=sparse-bp)

simulate p256 p256 "${three[@]}" --ebn0=1:0.5:5 --frame-errors=300 --max-frames=3e6
simulate p256 dense --decoder=dense-bp --decoder=sc --ebn0=1:0.5:5 --frame-errors=300
simulate p2048 p2048 "${three[@]}" --ebn0=1:0.25:3 --frame-errors=150 --max-frames=1e5
simulate p2048 dense2048 --decoder=dense-bp --ebn0=1:1:5 --frame-errors=100 --max-frames=1024
simulate p32768 p32768 "${three[@]:1}" --ebn0=1.25:0.25:2 --frame-errors=50 --max-frames=1536
simulate p32768 scl32768 --decoder=compiled:rescue=8:max_iterations=0 --ebn0=1:0.125:1.5 \
  --frame-errors=50 --max-frames=1.5e5

"$sim" --replot "$out"/{p256,dense,p2048,dense2048}.csv --plot="$out/figure1.svg"
"$sim" --replot "$out"/{p256,p2048,p32768,scl32768}.csv --plot="$out/figure5.svg"
python3 "$here/table3.py" "$out"/p{256,2048}.csv
