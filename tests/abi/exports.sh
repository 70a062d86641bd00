#!/usr/bin/env bash
# Usage: exports.sh SOURCE SHARED-LIBRARY STATIC-LIBRARY [LIBRARY-THAT-THE-PROCESSOR-NEEDS]
# Passes if the headers, the version script and both libraries name the same functions, each
# function has a doc comment, and the shared library needs only the C library.
set -euo pipefail
export LC_ALL=C
source=$1 shared=$2 static=$3 extra=${4:-libc}

declared() {
    cat "$source"/include/blockmod/*.h | tr '\n' ' ' | grep -oE "$1BLOCKMOD_API [a-z][^;(#]*\(" |
        grep -oE 'blockmod_\w+\($' | tr -d '(' | sort
}
defined() {
    nm --defined-only "$@" | awk '$2 ~ /^[TDBR]$/ && $3 !~ /^_/ { sub(/@.*/, "", $3); print $3 }' | sort
}

[[ $(declared '' | wc -l) -gt 0 ]]
diff <(declared '') <(declared '\*/ ')
diff <(declared '') <(grep -oE 'blockmod_\w+' "$source/lib/blockmod.map" | sort)
diff <(declared '') <(defined -D "$shared")
diff <(declared '') <(defined "$static")
readelf -d "$shared" | grep -qF 'soname: [libblockmod.so.1]'
if readelf -d "$shared" | grep NEEDED | grep -vE "\[(libc|libm|libpthread|ld|$extra)[-.]"; then
    exit 1
fi
