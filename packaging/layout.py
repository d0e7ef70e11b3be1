"""Where the build reads and writes, and what the product is called."""

import os
import runpy
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
FILES = HERE / "files"
BUILD = ROOT / "build"
DIST = ROOT / "dist"
ICONS = BUILD / "icons"
FOLDER = DIST / "bracework"

VERSION = runpy.run_path(str(ROOT / "engine" / "bracework" / "version.py"))["__version__"]
SUMMARY = "Design of stability bracing for steel structures"
PUBLISHER = "The Bracework authors"
COPYRIGHT = next(line for line in (ROOT / "LICENSE").read_text("utf-8").splitlines() if line.startswith("Copyright"))


def run(*command: object, **options) -> None:
    """Ends the build if the command fails. It will have said why."""
    words = [str(word) for word in command]
    if status := subprocess.run(words, check=False, **options).returncode:
        raise SystemExit(f"The build stopped, because this ended with status {status}: {' '.join(words)[:300]}")


def output(*command: object) -> str:
    """What a command prints, in English, or nothing if it fails."""
    environment = os.environ | {"LC_ALL": "C"}
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, check=False, env=environment)
    return "" if done.returncode else done.stdout


def files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file() and not path.is_symlink())


def bytes_in(folder: Path) -> int:
    return sum(path.stat().st_size for path in files_in(folder))
