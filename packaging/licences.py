"""Gathers the licence of everything that is really in the frozen program."""

import re
import shutil
import sys
import sysconfig
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from layout import BUILD, HERE, ROOT, VERSION, files_in, output

_GATHERED = BUILD / "licences"
_TEXTS = HERE / "licence-texts"
_LICENCE_FILE = re.compile(r"(^|/)(licen[cs]e|copying|notice)[^/]*$|\.dist-info/licenses/", re.IGNORECASE)
# A wheel's own list of the libraries compiled into it, with their licences.
_BILL_OF_MATERIALS = re.compile(r"\.dist-info/sboms/(?!.*tools).*(cdx|cyclonedx)\.json$")
_QT = re.compile("pyside6|shiboken6", re.IGNORECASE)


def gather(sources: Iterable[str | None]) -> list[tuple[str, str, str]]:
    """Given the bundled files, returns PyInstaller's entries for a `licences` folder."""
    bundled = {Path(source).resolve() for source in sources if source and source != "-"}
    shutil.rmtree(_GATHERED, ignore_errors=True)
    _copy([ROOT / "LICENSE", ROOT / "THIRD-PARTY-NOTICES.md", _TEXTS / "Apache-2.0.txt"], ".")
    _copy([_TEXTS / name for name in ("LGPL-3.0.txt", "GPL-3.0.txt", "NOTICE.txt")], "Qt")
    _copy([_python_licence()], "Python")
    rows = [f"Python {sys.version.split()[0]}: PSF-2.0", *_distributions(bundled)]
    if sys.platform == "linux":
        rows += _system_libraries(bundled)
    heading = f"Bracework {VERSION} (MIT, in LICENSE) includes the following. Their texts are in the folders here.\n"
    (_GATHERED / "README.txt").write_text("\n".join([heading, *rows, ""]), "utf-8")
    return [(str(path.relative_to(BUILD)), str(path), "DATA") for path in files_in(_GATHERED)]


def _distributions(bundled: set[Path]) -> list[str]:
    rows = []
    for each in sorted(metadata.distributions(), key=lambda each: each.name.lower()):
        paths = {file.as_posix(): Path(file.locate()).resolve() for file in each.files or ()}
        if each.name == "bracework" or bundled.isdisjoint(paths.values()):
            continue
        texts = [name for name in paths if _LICENCE_FILE.search(name) and not name.endswith((".py", ".pyc"))]
        if not texts and not _QT.match(each.name):
            raise SystemExit(f"{each.name} is in the program, but its wheel has no licence text to go with it.")
        for name in (*texts, *filter(_BILL_OF_MATERIALS.search, paths)):
            inner = Path(re.sub(r"^[^/]+/(licenses/|sboms/)?", "", name)).parent
            _copy([paths[name]], Path("Qt") if _QT.match(each.name) else each.name / inner)
        rows.append(f"{each.name} {each.version}: {_licence_name(each)}")
    return rows


def _licence_name(distribution: metadata.Distribution) -> str:
    if _QT.match(distribution.name):
        return "LGPL-3.0-only (in Qt)"
    fields = distribution.metadata
    classified = [line.split(" :: ")[-1] for line in fields.get_all("Classifier", ()) if line.startswith("License")]
    return fields.get("License-Expression") or ", ".join(classified) or fields.get("License", "see its text")[:60]


def _python_licence() -> Path:
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        for path in sorted(Path(folder).glob("LICENSE*")):
            return path
    raise SystemExit(f"The Python in {sys.base_prefix} has no LICENSE.txt to ship. Build with another.")


def _system_libraries(bundled: set[Path]) -> list[str]:
    rows = []
    for path in sorted(bundled):
        in_python = path.is_relative_to(Path(sys.prefix).resolve()) or path.name.startswith("libpython")
        if re.match(r"lib.*\.so", path.name) and not in_python:
            package, texts = _system_package(path)
            if not texts:
                raise SystemExit(f"{path} is in the program, but neither dpkg nor rpm has its licence text.")
            _copy(texts, Path("system") / package)
            rows.append(f"{path.name}: in system/{package}")
    return rows


def _system_package(path: Path) -> tuple[str, list[Path]]:
    package, texts = "", []
    if shutil.which("dpkg-query"):
        # By its last folder and name, since dpkg may know /usr/lib as /lib.
        package = output("dpkg-query", "--search", f"*/{path.parent.name}/{path.name}").partition(":")[0]
        texts = [Path("/usr/share/doc", package, "copyright")]
    if not package and shutil.which("rpm"):
        package = output("rpm", "--query", "--queryformat", "%{NAME}", "--file", path)
        listed = output("rpm", "--query", "--list", "--file", path).splitlines()
        texts = [Path(name) for name in listed if _LICENCE_FILE.search(name)]
    return package, [text for text in texts if text.is_file()]


def _copy(paths: Iterable[Path], folder: str | Path) -> None:
    (destination := _GATHERED / folder).mkdir(parents=True, exist_ok=True)
    for path in paths:
        shutil.copyfile(path, destination / path.name)
