"""Builds dist/bracework/ and this system's installers. It needs only Python 3.11 or later."""

import argparse
import os
import sys
import venv
from pathlib import Path

from layout import BUILD, HERE, ROOT, run

ENVIRONMENT = BUILD / "environment"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")


def parser() -> argparse.ArgumentParser:
    made = argparse.ArgumentParser("python packaging/build.py", description=__doc__)
    made.add_argument("--no-installers", action="store_true", help="stop when dist/bracework/ is built")
    made.add_argument(
        "--reference",
        type=Path,
        metavar="SCRIPT",
        help="instead, freeze a benchmark's script with the same settings, into build/reference/",
    )
    return made


def prepare_environment() -> None:
    """The pinned versions, kept from one build to the next, and Bracework as the checkout has it now."""
    pins, stamp = HERE / "pins.txt", ENVIRONMENT / "made-from.txt"
    wanted = f"{ENVIRONMENT}\n{sys.version}\n{pins.read_text('utf-8')}"
    install = (PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps", "--no-compile")
    if not (PYTHON.exists() and stamp.exists() and stamp.read_text("utf-8") == wanted):
        print(f"Installing the pinned versions in {ENVIRONMENT}", flush=True)
        venv.create(ENVIRONMENT, clear=True, with_pip=True, symlinks=sys.platform != "win32")
        run(*install, "--only-binary", ":all:", "--requirement", pins)
        stamp.write_text(wanted, "utf-8")
    run(*install, "--no-build-isolation", "--force-reinstall", ROOT)
    # Fails if pyproject.toml asks for something that the pins do not give.
    run(PYTHON, "-m", "pip", "check", "--disable-pip-version-check")


def main() -> None:
    parser().parse_args()
    if sys.version_info < (3, 11):  # noqa: UP036
        raise SystemExit("The build needs Python 3.11 or later.")
    for name in ("PYTHONPATH", "PYTHONHOME"):
        os.environ.pop(name, None)
    os.umask(0o022)
    prepare_environment()
    run(PYTHON, HERE / "assemble.py", *sys.argv[1:])


if __name__ == "__main__":
    main()
