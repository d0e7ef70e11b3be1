"""What goes into the frozen program, and what is left out."""

import ast
import re
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

PACKAGES = ("bracework", "bracework_gui", "bracework_resources")
# Libraries import these only for features that Bracework does not use.
_EXCLUDED = {
    "": "PIL _bz2 _hashlib _lzma _ssl _uuid bz2 curses distutils lzma pkg_resources pydoc_data readline setuptools "
    "sqlite3 ssl tkinter",
    "PySide6.": "QtDBus QtDesigner QtNetwork QtQml QtQuick QtTest QtUiTools",
    "pyqtgraph.": "examples flowchart jupyter opengl",
    "scipy.": "cluster constants datasets differentiate fft fftpack integrate interpolate io ndimage odr optimize "
    "signal spatial special stats",
}
EXCLUDED_MODULES = [prefix + name for prefix, names in _EXCLUDED.items() for name in names.split()]

# The files of each kind of Qt plugin that stay. Any other kind is left out.
_PLUGINS = {
    "iconengines": "svg",
    "imageformats": "gif|ico|jpeg|svg|webp",
    "platforminputcontexts": "compose|ibus",
    "platforms": "cocoa|offscreen|wayland|windows|xcb",
    "platformthemes": "",
    "printsupport": "",
    "wayland-decoration-client": "",
    "wayland-shell-integration": "xdg",
}
_UNUSED_FILES = re.compile(
    r"PySide6/(Qt/)?translations/"
    r"|(^|/)(lib)?Qt6?(EglF[Ss]|Qml|Quick|VirtualKeyboard|WlShell)"
    r"|opengl32sw\.dll"
    r"|pyqtgraph/icons/peegee/"
)


def is_wanted(destination: str) -> bool:
    path = destination.replace("\\", "/")
    if plugin := re.match(r"PySide6/(?:Qt/)?plugins/([^/]+)/(.+)", path):
        return plugin[1] in _PLUGINS and bool(re.search(_PLUGINS[plugin[1]], plugin[2]))
    return not _UNUSED_FILES.search(path)


def own_modules() -> list[str]:
    """All of them, so that none is lost however it is imported."""
    names = [".".join(parts).removesuffix(".__init__") for parts in _sources().values() if parts[-1] != "__main__"]
    return [*names, "_bracework_kernel"]


def own_data() -> list[tuple[str, str]]:
    """Every file that is not code, with its folder in the program: examples, tables, the manual and the fonts."""
    return [
        (str(path), str(path.parent.relative_to(folder.parent)))
        for folder in map(_folder, (*PACKAGES, "font_source_sans_pro"))
        for path in folder.rglob("*")
        if path.is_file() and path.suffix not in (".py", ".pyc")
    ]


def check_imports() -> None:
    """Makes every import in Bracework's source, those inside functions too, with the excluded modules withheld."""
    statements = {
        ast.unparse(node)
        for path in _sources()
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Import | ast.ImportFrom)
    }
    probe = f"""
import sys
sys.modules.update(dict.fromkeys({EXCLUDED_MODULES}))
for statement in {sorted(statements)}:
    try:
        exec(statement, {{}})
    except ModuleNotFoundError as error:
        if sys.modules.get(error.name, True) is None:
            sys.exit(f"`{{statement}}` needs {{error.name}}. Take it out of the exclusions in contents.py.")
        # Parts of the standard library are for another system, and _typeshed is for the type checker.
        if error.name not in (*sys.stdlib_module_names, "_typeshed"):
            sys.exit(f"`{{statement}}` needs {{error.name}}. Add its package to pyproject.toml, and renew pins.txt.")
"""
    if subprocess.run([sys.executable, "-"], input=probe.encode(), check=False).returncode:
        raise SystemExit("The frozen program would fail to import something that it uses.")


def _folder(package: str) -> Path:
    return Path(find_spec(package).origin).parent


def _sources() -> dict[Path, tuple[str, ...]]:
    return {
        path: path.relative_to(folder.parent).with_suffix("").parts
        for folder in map(_folder, PACKAGES)
        for path in sorted(folder.rglob("*.py"))
    }
