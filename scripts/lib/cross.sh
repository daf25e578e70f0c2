#!/usr/bin/env bash
# Building the server for other machines, with Zig's C++ compiler. Source common.sh first.
# shellcheck disable=SC2154,SC2034  # common.sh sets some variables, and the scripts read others.

# By VS Code's name: the target as Zig names it, and the system as CMake does.
declare -A zig_targets=([win32-x64]=x86_64-windows-gnu [darwin-arm64]=aarch64-macos.11.0 [darwin-x64]=x86_64-macos.11.0
    [linux-arm64]=aarch64-linux-gnu.2.28 [linux-x64]=x86_64-linux-gnu.2.28)
declare -A cmake_systems=([win32]=Windows [darwin]=Darwin [linux]=Linux)

zig_version=0.13.0
zig_folder=$tools/zig-$zig_version
# Debian 12's source packages, with their upstream versions. The other libraries are all in their headers.
library_sources=(abseil=20220623.1 pugixml=1.13 re2=20220601 tree-sitter=0.20.7)
library_headers=(CLI doctest fmt nlohmann spdlog utf8cpp xxhash.h)
sources_folder=$tools/library-sources

need_zig() {
    [[ ! -e $zig_folder/ziglang/zig ]] || return 0
    step "Installing Zig $zig_version in $zig_folder"
    python3 -m pip --version >/dev/null 2>&1 || need python3-pip
    python3 -m pip install --quiet --disable-pip-version-check --root-user-action ignore --target "$zig_folder" \
        "ziglang==$zig_version" >&2
    chmod +x "$zig_folder/ziglang/zig"
}

# From the mirror that the system uses, through lists of their own, so that its set-up stays as it is.
need_library_sources() {
    [[ $(cat "$sources_folder/versions" 2>/dev/null) != "${library_sources[*]}" ]] || return 0
    have apt-get || fail "building for other machines takes Debian 12, for the sources of the libraries"
    need dpkg-dev make python3-six unicode-data xz-utils doctest-dev "${library_packages[@]}"
    step "Fetching the sources of the libraries into $sources_folder"
    local work=$sources_folder/apt mirror pinned name unpacked
    rm -rf "$sources_folder"
    mkdir -p "$work"/{lists/partial,parts}
    # shellcheck disable=SC2016  # apt-get fills it in.
    mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' 'Release: bookworm' 'Component: main' | sed -n 1p)
    echo "deb-src $mirror bookworm main" >"$work/sources.list"
    local apt=(apt-get -qq -o "Dir::Etc::SourceList=$work/sources.list" -o "Dir::Etc::SourceParts=$work/parts"
        -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work" -o "APT::Sandbox::User=$(id -un)")
    "${apt[@]}" update >&2
    (cd "$work" && "${apt[@]}" source --only-source "${library_sources[@]%=*}" >/dev/null)
    for pinned in "${library_sources[@]}"; do
        name=${pinned%=*}
        unpacked=$(compgen -G "$work/$name-${pinned#*=}*/") || fail "the mirror has another version of $name than ${pinned#*=}"
        mv "$unpacked" "$sources_folder/$name"
    done
    rm -rf "$work"
    # Debian leaves out the generated tables, and their scripts need its own Python.
    PATH=/usr/bin:$PATH make -s -C "$sources_folder/re2" REBUILD_TABLES=1 re2/{perl_groups,unicode_casefold,unicode_groups}.cc
    mkdir "$sources_folder/headers"
    cp -RL "${library_headers[@]/#//usr/include/}" "$sources_folder/headers"
    echo "${library_sources[*]}" >"$sources_folder/versions"
}

# build_for PLATFORM CMAKE_TARGET...: in build-PLATFORM.
build_for() {
    local platform=$1 triple=${zig_targets[$1]:-} tool wrappers=$root/build-$1/zig
    [[ -n $triple ]] || fail "no such platform: $platform. There are: ${!zig_targets[*]}"
    need cmake ninja-build
    need_zig
    need_library_sources
    mkdir -p "$wrappers"
    for tool in "cc -target $triple -g0" "c++ -target $triple -g0" ar ranlib; do
        printf '#!/bin/sh\nexec %q %s "$@"\n' "$zig_folder/ziglang/zig" "$tool" >"$wrappers/${tool%% *}"
        chmod +x "$wrappers/${tool%% *}"
    done
    step "Building for $platform"
    # Unless CMake's trials are optimised too, Zig builds its runtimes once more for them.
    configure "build-$platform" -DCMAKE_TRY_COMPILE_CONFIGURATION=Release -DCMAKE_SYSTEM_NAME="${cmake_systems[${platform%-*}]}" \
        -DCMAKE_SYSTEM_PROCESSOR="${triple%%-*}" -DCMAKE_C_COMPILER="$wrappers/cc" -DCMAKE_CXX_COMPILER="$wrappers/c++" \
        -DCMAKE_AR="$wrappers/ar" -DCMAKE_RANLIB="$wrappers/ranlib" -DCMAKE_EXE_LINKER_FLAGS=-s \
        -DCMAKE_CROSSCOMPILING_EMULATOR="$root/scripts/emulate" -DLENS_LIBRARY_SOURCES="$sources_folder"
    build "build-$platform" "${@:2}"
}

# server_for PLATFORM: where build_for leaves it.
server_for() {
    if [[ $1 == win32-* ]]; then
        echo "$root/build-$1/eiffel-lens.exe"
    else
        echo "$root/build-$1/eiffel-lens"
    fi
}

# For scripts/emulate. One server of Wine serves all that follows, and ends a minute after it.
need_wine() {
    need wine wine64
    export WINEPREFIX=$tools/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml="
    mkdir -p "$WINEPREFIX"
    # One that is left from an earlier run may be shutting down, and then refuses programs without a word.
    wineserver -k 2>/dev/null || true
    wineserver -w
    wineserver -p60 </dev/null >/dev/null 2>&1 || true
    wineboot </dev/null >/dev/null 2>&1
}

need_qemu() { need qemu-user libc6-arm64-cross; }
