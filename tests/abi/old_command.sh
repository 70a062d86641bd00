#!/usr/bin/env bash
# Builds the command of release 1.0 against that release's headers, and runs that release's tests of
# it on today's shared library. Also checks that what 1.0 stored is untouched.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=examples/tools.sh
source "$root/examples/tools.sh"
release=6485a4c
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

need "${BUILD_TOOLS[@]}" git python3
git -C "$root" cat-file -e "$release^{commit}" || {
    echo "This needs commit $release: try git fetch --unshallow." >&2
    exit 1
}

# Files may be added beside these, so additions are filtered out.
git -C "$root" diff --exit-code --stat --no-renames --diff-filter=a "$release" -- \
    tests/cli/samples tests/abi/libblockmod.abi tests/abi/constants.txt || {
    echo 'The files above stand for release 1.0, and must not change.' >&2
    exit 1
}

configure "$root" "$root/build"
libdir=$root/build/lib
quietly ninja -C "$root/build" "lib/$(readlink "$libdir/libblockmod.so.1")"

git -C "$root" archive "$release" | tar -x -C "$scratch"
cd "$scratch"
cc -std=c11 -D_POSIX_C_SOURCE=200809L -Iinclude examples/cli/*.c -o blockmod \
    "$libdir/libblockmod.so.1" -lm
export LD_LIBRARY_PATH=$libdir BLOCKMOD=$scratch/blockmod
ldd blockmod | grep -F "$libdir/libblockmod.so.1"

# One of the tests wants every JSON key documented, and there are new ones.
cp "$root/docs/output.md" docs
python3 -B -m unittest discover -s tests/cli
