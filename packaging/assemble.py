"""The steps of a build. build.py runs this in the pinned environment."""

import shutil
import sys
from pathlib import Path

import contents
import icons
import linux
import macos
import windows
from build import parser
from layout import BUILD, DIST, FOLDER, HERE, bytes_in, run

MOST_MEGABYTES_ON_LINUX = 330


def freeze(script: Path, destination: Path, name: str) -> None:
    folders = ("--distpath", destination, "--workpath", BUILD / "work" / name)
    options = ("--noconfirm", "--clean", "--log-level", "WARN", *folders)
    run(sys.executable, "-m", "PyInstaller", *options, HERE / "bracework.spec", "--", script, name)
    if sys.platform == "linux":
        linux.strip(destination / name)


def main() -> None:
    options = parser().parse_args()
    if sys.platform == "linux":
        linux.check_machine()
    icons.draw()
    if options.reference:
        freeze(options.reference.resolve(), BUILD, "reference")
        return
    contents.check_imports()
    print("Freezing Bracework", flush=True)
    freeze(HERE / "entry.py", DIST, "bracework")
    shutil.move(FOLDER / "_internal" / "licences", FOLDER)
    if sys.platform == "linux":
        linux.add_desktop_files(FOLDER)
    megabytes = bytes_in(FOLDER) / 1e6
    print(f"{FOLDER}: {megabytes:.0f} MB", flush=True)
    if sys.platform == "linux" and megabytes > MOST_MEGABYTES_ON_LINUX:
        raise SystemExit(f"That is over the limit of {MOST_MEGABYTES_ON_LINUX} MB. Leave more out in contents.py.")
    run(FOLDER / (f"{windows.CONSOLE}.exe" if sys.platform == "win32" else "bracework"), "--version")
    if not options.no_installers:
        for path in {"linux": linux, "win32": windows, "darwin": macos}[sys.platform].installers(FOLDER):
            print(f"{path}: {path.stat().st_size / 1e6:.0f} MB", flush=True)


if __name__ == "__main__":
    main()
