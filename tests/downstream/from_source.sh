#!/usr/bin/env bash
# Builds the latest commit as others receive it: as a meson subproject, and from the release tarball.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=examples/tools.sh
source "$root/examples/tools.sh"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
need "${BUILD_TOOLS[@]}" git xz
karate=$root/examples/data/karate.tsv

mkdir -p "$scratch/consumer/subprojects"
cp "$root/tests/downstream/subproject/meson.build" "$root/examples/first.c" "$scratch/consumer"
cat >"$scratch/consumer/subprojects/blockmod.wrap" <<WRAP
[wrap-git]
url = file://$root
revision = head

[provide]
dependency_names = blockmod
WRAP
build_project "$scratch/consumer" "$scratch/consumer/build" --wrap-mode=forcefallback
"$scratch/consumer/build/first" "$karate" | grep -F 'Q = 0.742932'

git clone -q "$root" "$scratch/clone"
configure "$scratch/clone" "$scratch/dist" -Dtests=disabled
quietly meson dist -C "$scratch/dist" --no-tests
mkdir "$scratch/unpacked"
tar -xf "$scratch"/dist/meson-dist/libblockmod-*.tar.xz -C "$scratch/unpacked" --strip-components 1
build_project "$scratch/unpacked" "$scratch/build" -Dtests=disabled -Dbuildtype=plain --prefix "$scratch/prefix"
quietly meson install -C "$scratch/build"
"$scratch/prefix/bin/blockmod" fit "$karate" --blocks 2 | grep -F 'Q = 0.743590'
