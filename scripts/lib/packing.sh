#!/usr/bin/env bash
# Packing the extension, and the notices that go with each package. Source common.sh and cross.sh first.
# shellcheck disable=SC2154  # They set the variables.

notice() { # NAME FILE
    printf '\n======== %s ========\n\n' "$1"
    cat "$2"
}

# The licences of the libraries inside the server, as the packages that it was built from state them.
server_notices() {
    echo "The eiffel-lens program contains these libraries."
    local package
    for package in "${library_packages[@]}"; do
        if [[ -e /usr/share/doc/$package/copyright ]]; then
            notice "$package" "/usr/share/doc/$package/copyright"
        else
            printf '\n======== %s ========\n' "$package"
        fi
    done
    # Debian's notices refer to this text and do not repeat it.
    [[ ! -e /usr/share/common-licenses/Apache-2.0 ]] || notice "Apache License 2.0" /usr/share/common-licenses/Apache-2.0
}

# The same for a server from build_for, which holds the runtimes that come with Zig too.
cross_notices() {
    server_notices
    notice "libc++, libc++abi and libunwind" "$zig_folder/ziglang/lib/libcxx/LICENSE.TXT"
    notice "Zig's compiler runtime" "$zig_folder/ziglang/LICENSE"
    notice "the MinGW-w64 runtime, on Windows" "$zig_folder/ziglang/lib/libc/mingw/COPYING"
}

extension_notices() {
    cat <<'END'

The extension contains Viz.js (MIT, Michael Daines), which holds Graphviz (Eclipse Public License; source at
https://www.graphviz.org) and Expat (MIT; https://libexpat.github.io), and these modules.
END
    local module file
    npm --prefix "$root/vscode-extension" ls --omit=dev --all --parseable | tail -n +2 | while read -r module; do
        for file in "$module"/[Ll][Ii][Cc][Ee][Nn][Ss][Ee]*; do
            [[ ! -e $file ]] || notice "${module##*/node_modules/}" "$file"
        done
    done
}

# VS Code's name for this kind of machine, such as linux-x64.
vscode_platform() { node -p 'process.platform + "-" + process.arch'; }

# The extension's page. With its pictures inside it, it needs no site to serve them.
extension_page() {
    local line
    while IFS= read -r line; do
        if [[ $line =~ ^(!\[.*\])\(\.\./(.*\.png)\)$ ]]; then
            line="${BASH_REMATCH[1]}(data:image/png;base64,$(base64 <"$root/${BASH_REMATCH[2]}" | tr -d '\n'))"
        fi
        printf '%s\n' "$line"
    done <"$root/vscode-extension/README.md"
}

# pack_extension SERVER VSIX PLATFORM NOTICES: the last is the function that gives those of the server.
pack_extension() {
    need_extension_modules
    local source=$root/vscode-extension stage=$root/build/vsix
    step "Packing $2"
    npm --prefix "$source" run --silent build
    rm -rf "$stage"
    mkdir -p "$stage"/{docs,out,server}
    cp -R "$source"/{package.json,icon.png,language-configuration.json,syntaxes,walkthrough} "$root/LICENSE" "$stage"
    extension_page >"$stage/README.md"
    cp -R "$source"/out/{extension.js,webview} "$stage/out"
    # The server links each finding to its explanation here.
    cp "$root"/docs/{*.md,eiffel-lens.schema.json} "$stage/docs"
    cp "$1" "$stage/server/eiffel-lens$([[ $3 != win32-* ]] || echo .exe)"
    { "$4" && extension_notices; } >"$stage/THIRD-PARTY.txt"
    touch "$stage/.vscodeignore"
    (cd "$stage" && "$source/node_modules/.bin/vsce" package --no-dependencies --allow-missing-repository \
        --no-rewrite-relative-links --target "$3" --out "$2" | tail -n 1) >&2
}

# pack_for PLATFORM FOLDER: builds the server, and leaves a .vsix and an archive of it there.
pack_for() {
    build_for "$1" eiffel-lens
    local name stage=$root/build-$1/archive
    name=eiffel-lens-$(project_version)-$1
    pack_extension "$(server_for "$1")" "$2/$name.vsix" "$1" cross_notices
    rm -rf "$stage"
    cmake --install "$root/build-$1" --prefix "$stage/$name" >/dev/null
    cross_notices >"$stage/$name/share/doc/eiffel-lens/THIRD-PARTY.txt"
    if [[ $1 == win32-* ]]; then
        (cd "$stage" && cmake -E tar cf "$2/$name.zip" --format=zip "$name")
    else
        tar -czf "$2/$name.tar.gz" --owner=0 --group=0 -C "$stage" "$name"
    fi
}

project_version() {
    local version extension_version
    version=$(sed -n 's/^project(eiffel-lens VERSION \([0-9.]*\).*/\1/p' "$root/CMakeLists.txt")
    extension_version=$(node -p 'require(process.argv[1]).version' "$root/vscode-extension/package.json")
    [[ $version == "$extension_version" ]] ||
        fail "CMakeLists.txt says version $version, but vscode-extension/package.json says $extension_version"
    echo "$version"
}
