#!/bin/sh
# Installs Bracework for this user alone, with a menu entry and the .brace association. It needs no root.
set -eu

here=$(cd "$(dirname "$0")" && pwd -P)
program=$HOME/.local/lib/bracework
link=$HOME/.local/bin/bracework
share=${XDG_DATA_HOME:-$HOME/.local/share}

# Goes by the list that the installation left, so that anything else in the folder stays.
remove() {
    [ -f "$program/installed.txt" ] || return 0
    (cd "$program/share" && find . -type f) | while IFS= read -r file; do rm -f "$share/$file"; done
    if [ "$(readlink "$link")" = "$program/bracework" ]; then rm "$link"; fi
    while IFS= read -r file; do rm -f "$program/$file"; done <"$program/installed.txt"
    rm "$program/installed.txt"
    find "$program" -depth -type d -empty -delete
}

add() {
    mkdir -p "$program" "$share" "$(dirname "$link")"
    (cd "$here" && find bracework install.sh _internal licences share ! -type d) >"$program/installed.txt"
    (cd "$here" && cp -RP bracework install.sh _internal licences share "$program")
    cp -R "$program/share/." "$share"
    # A menu's PATH may lack ~/.local/bin. The path is escaped for the Exec key, and then for sed.
    quoted=$(printf %s "$program/bracework" | sed 's/[\\"`$]/\\&/g; s/\\/\\\\/g; s/%/%%/g; s/[\\&|]/\\&/g')
    sed "s|^Exec=bracework|Exec=\"$quoted\"|" "$program/share/applications/bracework.desktop" \
        >"$share/applications/bracework.desktop"
    if [ -e "$link" ]; then
        echo "$link is another program's, and is left as it is."
    else
        ln -sf "$program/bracework" "$link"
    fi
}

tell_desktop() {
    update-mime-database "$share/mime" 2>/dev/null || true
    update-desktop-database "$share/applications" 2>/dev/null || true
    touch -c "$share/icons/hicolor"
}

case "${1:-}" in
"")
    if [ "$here" = "$(cd "$program" 2>/dev/null && pwd -P)" ]; then
        echo "This is the installed copy. To remove it, add --uninstall."
        exit 0
    fi
    # Before the old version goes: this fails on a system that is too old for the new one.
    version=$("$here/bracework" --version)
    remove
    add
    tell_desktop
    echo "$version is in the applications menu. To remove it: $program/install.sh --uninstall"
    ;;
--uninstall)
    remove
    tell_desktop
    echo "Bracework is removed. Your projects and preferences are kept."
    ;;
*)
    echo "usage: install.sh [--uninstall]" >&2
    exit 2
    ;;
esac
