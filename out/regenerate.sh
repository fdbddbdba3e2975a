#!/bin/sh
# Regenerates the files in this folder. `cargo test --test inspect` runs the same lines and compares.
set -eu
cd "$(dirname "$0")/.."
grofan() { cargo run --release --quiet -- "$@"; }

grofan count examples/ideals/paper.ideal -o out/paper.count
grofan bases examples/ideals/paper.ideal --sorted -o out/paper.bases
grofan fan examples/ideals/paper.ideal -o out/paper.fan.json
grofan draw examples/ideals/paper.ideal --from grevlex --to lex -o out/paper.svg

grofan count examples/ideals/twisted-cubic.m2 -o out/twisted-cubic.count
grofan bases examples/ideals/twisted-cubic.m2 --sorted -o out/twisted-cubic.bases
grofan fan examples/ideals/twisted-cubic.m2 -o out/twisted-cubic.fan.json
grofan fan examples/ideals/twisted-cubic.m2 --format gfan -o out/twisted-cubic.fan.txt
grofan graph examples/ideals/twisted-cubic.m2 -o out/twisted-cubic.dot

grofan count examples/ideals/minors-3x3.ideal -o out/minors-3x3.count
grofan bases examples/ideals/minors-3x3.ideal --sorted -o out/minors-3x3.bases
grofan fan examples/ideals/minors-3x3.ideal -o out/minors-3x3.fan.json

grofan count examples/ideals/sturmfels.sing -o out/sturmfels.count
grofan stats examples/ideals/sturmfels.sing -o out/sturmfels.stats
grofan draw examples/ideals/sturmfels.sing -o out/sturmfels.svg

grofan count examples/ideals/curve-247.ideal -o out/curve-247.count
grofan stats examples/ideals/curve-247.ideal -o out/curve-247.stats
grofan draw examples/ideals/curve-247.ideal -o out/curve-247.svg
