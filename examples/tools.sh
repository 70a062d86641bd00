# shellcheck shell=bash
# Finding, installing and using the build tools. The project's other scripts source this file.

# shellcheck disable=SC2034 # used by those scripts
BUILD_TOOLS=(cc meson ninja)

# A name is a command, pkg:NAME for a pkg-config package, or deb:NAME for a Debian package.
is_present() {
    case $1 in
    pkg:*) pkg-config --exists "${1#pkg:}" 2>/dev/null ;;
    deb:*) dpkg-query -W -f '${Status}' "${1#deb:}" 2>/dev/null | grep -q 'ok installed' ;;
    *) type -P "$1" >/dev/null ;;
    esac
}

debian_packages() {
    case $1 in
    cc) echo gcc libc6-dev ;;
    c++) echo g++ ;;
    ninja) echo ninja-build ;;
    abidiff) echo abigail-tools ;;
    xz) echo xz-utils ;;
    mpirun) echo openmpi-bin ;;
    qemu-*) echo qemu-user ;;
    pkg:*) echo "lib${1#pkg:}-dev" ;;
    *) echo "${1#deb:}" ;;
    esac
}

# Installs what is missing where apt is present, and otherwise names it and fails.
need() {
    local name missing=() packages=() as_root=()
    for name in "$@"; do
        is_present "$name" || missing+=("$name")
    done
    ((${#missing[@]} > 0)) || return 0
    ((EUID == 0)) || as_root=(sudo)
    if ! is_present apt-get || { ((EUID != 0)) && ! is_present sudo; }; then
        echo "Please install these, and run this again: ${missing[*]#*:}" >&2
        return 1
    fi
    for name in "${missing[@]}"; do
        read -ra packages <<<"${packages[*]} $(debian_packages "$name")"
    done
    echo "Installing with apt: ${packages[*]}" >&2
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-install-recommends "${packages[@]}" >&2
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || {
        printf '%s\n' "$output" >&2
        return 1
    }
}

# Usage: configure SOURCE BUILD [MESON-OPTION]...
configure() {
    local source=$1 build=$2
    shift 2
    if [[ ! -f $build/build.ninja ]]; then
        quietly meson setup "$build" "$source" "$@"
    elif (($# > 0)); then
        quietly meson setup --reconfigure "$build" "$source" "$@"
    fi
}

# Usage: build_project SOURCE BUILD [MESON-OPTION]...
build_project() {
    configure "$@"
    echo "Building in $2" >&2
    quietly ninja -C "$2"
}
