#!/usr/bin/env bash
# Fails unless the library only adds to every release, under a symbol version that is still open.
# Release 1.0's baseline is in this folder, and each later one's in a folder of its name.
# Usage: check.sh [--update]    --update records the present version's baseline, which closes it.
set -euo pipefail
export LC_ALL=C

root=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=examples/tools.sh
source "$root/examples/tools.sh"
version=$(sed -nE 's/^#define BLOCKMOD_VERSION "([0-9]+\.[0-9]+).*/\1/p' "$root/include/blockmod/common.h")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# abidiff sees neither macros nor the constants of anonymous enums.
print_constants() {
    {
        echo '#include <blockmod/blockmod.h>'
        echo 'int main(void) {'
        cat "$root"/include/blockmod/*.h | grep -oE '\bBLOCKMOD_\w+ (= |UINT32_)' | cut -d ' ' -f 1 |
            grep -v _MAX_ | sort -u | sed 's/.*/printf("& %lld\\n", (long long)&);/'
        echo '}'
    } | cc -I"$root/include" -x c - -o "$scratch/constants"
    "$scratch/constants"
}

# Usage: describe LIBRARY
describe() {
    abidw --exported-interfaces-only --no-architecture --no-corpus-path --no-comp-dir-path \
        --no-elf-needed --no-show-locs --short-locs "$1"
}

# The baseline comes from empty functions, so that it knows the handles only as callers do: opaque.
record_baseline() {
    local baseline=$root/tests/abi/$version
    mkdir -p "$baseline"
    {
        echo '#include <blockmod/blockmod.h>'
        cat "$root"/include/blockmod/*.h | tr '\n' ' ' | grep -oE 'BLOCKMOD_API [a-z][^;#]*;' |
            sed 's/;$/ { __builtin_trap(); }/'
    } >"$scratch/blockmod.c"
    (cd "$scratch" && gcc -g -shared -fPIC -I"$root/include" blockmod.c -o empty.so \
        -Wl,-soname,libblockmod.so.1 -Wl,--version-script="$root/lib/blockmod.map")
    describe "$scratch/empty.so" >"$baseline/libblockmod.abi"
    print_constants >"$baseline/constants.txt"
}

# Usage: symbols DESCRIPTION...    Prints each name and its symbol version.
symbols() {
    sed -nE "s/.*<elf-symbol name='(\w+)'( version='([^']*)')?.*/\1 \3/p" "$@" | sort -u
}

# Usage: refuse COMPLAINT    Fails if standard input has any lines.
refuse() {
    if grep . >&2; then
        echo "$1" >&2
        return 1
    fi
}

need "${BUILD_TOOLS[@]}" abidiff
if [[ ${1:-} == --update ]]; then
    record_baseline
fi

CC=gcc configure "$root" "$scratch/build" -Dbuildtype=debug -Dtests=disabled -Digraph=disabled
library=lib/$(readlink "$scratch/build/lib/libblockmod.so.1")
quietly ninja -C "$scratch/build" "$library"
describe "$scratch/build/$library" >"$scratch/libblockmod.abi"
print_constants >"$scratch/constants.txt"

mapfile -t baselines < <(find "$root/tests/abi" -name libblockmod.abi)
for baseline in "${baselines[@]}"; do
    abidiff --no-added-syms "$baseline" "$scratch/libblockmod.abi"
    comm -23 "${baseline%/*}/constants.txt" "$scratch/constants.txt" |
        refuse 'The constants above have changed or gone.'
done

comm -13 <(symbols "${baselines[@]}") <(symbols "$scratch/libblockmod.abi") >"$scratch/added"
if symbols "${baselines[@]}" | grep " BLOCKMOD_$version\$" >/dev/null; then
    refuse "Release $version is closed, so the functions above need a new version." <"$scratch/added"
fi
awk -v node="BLOCKMOD_$version" '$2 != node' "$scratch/added" |
    refuse "The new functions above belong under BLOCKMOD_$version."
echo "The ABI keeps every baseline, and adds $(wc -l <"$scratch/added") functions under BLOCKMOD_$version."
