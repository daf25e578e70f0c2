#!/usr/bin/env bash
# What the scripts share: where things are, and how to get what is missing. Progress goes to standard error.
# shellcheck disable=SC2034  # The variables are for the scripts that source this file.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# Tools that the scripts install themselves, shared between checkouts.
tools=${EIFFEL_LENS_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/eiffel-lens}
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}

library_packages=(libabsl-dev libcli11-dev libfmt-dev libpugixml-dev libre2-dev libspdlog-dev libtree-sitter-dev
    libutfcpp-dev libxxhash-dev nlohmann-json3-dev)
build_packages=(g++ cmake ninja-build pkg-config doctest-dev "${library_packages[@]}")

step() { printf '==> %s\n' "$*" >&2; }

fail() {
    printf 'error: %s\n' "$*" >&2
    exit 2
}

have() { command -v "$1" >/dev/null; }

# need PACKAGE...: installs the Debian packages that are missing. Elsewhere, the tool that lacks one names it.
need() {
    have apt-get || return 0
    local package missing=() as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)); then
        have sudo || fail "packages are missing. As root, run: apt-get install ${missing[*]}"
        as_root=(sudo)
    fi
    step "Installing ${missing[*]}"
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    { "${apt[@]}" update && "${apt[@]}" install -y --no-install-recommends "${missing[@]}"; } >&2 ||
        fail "could not install ${missing[*]}"
}

# need_command COMMAND PACKAGE...: keeps a COMMAND that is on the PATH, however it got there.
need_command() {
    have "$1" || need "${@:2}"
    have "$1" || fail "$1 is missing. On Debian it comes with: ${*:2}"
}

# Node 20, which the pinned VS Code needs. Debian 12 has 18; npm has a package with the binary and its headers.
need_node() {
    need_command npm nodejs npm
    [[ $(node --version) != v20.* ]] || return 0
    local folder=$tools/node-20.20.2 package
    package=node-$(node -p 'process.platform + "-" + process.arch')
    if [[ ! -x $folder/node_modules/$package/bin/node ]]; then
        step "Installing Node 20 in $folder"
        npm install --prefix "$folder" --ignore-scripts --no-audit --no-fund "$package@20.20.2" >&2
    fi
    PATH=$folder/node_modules/$package/bin:$PATH
}

need_extension_modules() {
    need_node
    local folder=$root/vscode-extension
    if [[ ! $folder/node_modules/.package-lock.json -nt $folder/package-lock.json ]]; then
        step "Installing the extension's modules"
        npm --prefix "$folder" ci --ignore-scripts --no-audit --no-fund --loglevel=error >&2
    fi
}

# The generator's version decides the generated parser's text, so it is pinned.
need_tree_sitter() {
    local version=0.25.10
    PATH=$tools/tree-sitter-$version/bin:$PATH
    [[ $(tree-sitter --version 2>/dev/null) != "tree-sitter $version"* ]] || return 0
    # Debian 12's `cargo` is too old for it; `cargo-web` is the newer one.
    need_command cargo cargo-web ca-certificates
    step "Building tree-sitter-cli $version in $tools"
    # Unoptimised dependencies would make generating slow; full optimisation would make this slow.
    CARGO_PROFILE_RELEASE_OPT_LEVEL=1 \
        cargo install --quiet --locked --root "$tools/tree-sitter-$version" "tree-sitter-cli@$version" >&2
    hash -r
}

# configure FOLDER OPTION...: says nothing unless it fails.
configure() {
    local folder=$root/$1 generator=() output
    have cmake || fail "cmake is missing. docs/building.md lists what the build needs"
    if [[ ! -e $folder/CMakeCache.txt ]] && have ninja; then
        generator=(-G Ninja)
    fi
    output=$(cmake -S "$root" -B "$folder" ${generator[@]+"${generator[@]}"} "${@:2}" 2>&1) || {
        printf '%s\n' "$output" >&2
        fail "CMake could not configure $1. docs/building.md lists what the build needs"
    }
}

# build FOLDER TARGET...
build() {
    cmake --build "$root/$1" --parallel "$jobs" --target "${@:2}" >&2 || fail "the build in $1 failed"
}

# Leaves build/eiffel-lens up to date: the same binary that the packages carry.
build_server() {
    need "${build_packages[@]}"
    configure build -DLENS_STATIC=ON -DLENS_PRECOMPILE=ON
    build build eiffel-lens
}

# run_ctest FOLDER OPTION...
run_ctest() {
    ctest --test-dir "$root/$1" --parallel "$jobs" --output-on-failure --no-tests=error --timeout 1800 "${@:2}"
}

# run_parts PREFIX NAME...: runs each function PREFIX<NAME> up to its first error, then says which failed.
run_parts() {
    local prefix=$1 name start status failed=()
    shift
    for name in "$@"; do
        declare -F "$prefix$name" >/dev/null ||
            fail "no such part: $name. There are: $(compgen -A function "$prefix" | sed "s/^$prefix//" | xargs)"
    done
    for name in "$@"; do
        step "$name"
        start=$SECONDS
        # Inside a condition, the shell would ignore errors.
        set +e
        (
            set -e
            "$prefix$name"
        )
        status=$?
        set -e
        ((status == 0)) || failed+=("$name")
        step "$name: exit $status after $((SECONDS - start)) s"
    done
    ((${#failed[@]} == 0)) || {
        step "FAILED: ${failed[*]}"
        return 1
    }
}
