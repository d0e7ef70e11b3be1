"""The pins, and the installers' handling of a user's files. .ci/ builds and runs the real program."""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]
PACKAGING = ROOT / "packaging"


def test_the_pins_are_exact_and_meet_every_dependency():
    pins = [Requirement(line) for line in (PACKAGING / "pins.txt").read_text().splitlines()]
    assert all([each.operator for each in pin.specifier] == ["=="] for pin in pins)
    for wanted in map(Requirement, tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]):
        named = [pin for pin in pins if canonicalize_name(pin.name) == canonicalize_name(wanted.name)]
        assert named and all(each.version in wanted.specifier for pin in named for each in pin.specifier), wanted


def test_the_windows_uninstaller_names_each_file_and_empties_folders_from_the_inside(tmp_path):
    (tmp_path / "a" / "b").mkdir(parents=True)
    (tmp_path / "a" / "b" / "$c.dll").touch()
    script = "import pathlib, sys, windows; print(windows.removals(pathlib.Path(sys.argv[1])), end='')"
    printed = subprocess.check_output([sys.executable, "-c", script, tmp_path], cwd=PACKAGING, text=True)
    assert printed.splitlines() == [r'Delete "$INSTDIR\a\b\$$c.dll"', r'RMDir "$INSTDIR\a\b"', r'RMDir "$INSTDIR\a"']


@pytest.mark.skipif(sys.platform != "linux", reason="install.sh is for Linux")
def test_an_upgrade_and_an_uninstall_remove_their_own_files_and_no_others(tmp_path):
    def release(library):
        for name in ("_internal", "licences", "share/applications"):
            (tmp_path / library / name).mkdir(parents=True)
        folder = tmp_path / library
        (folder / "_internal" / library).touch()
        (folder / "bracework").write_text(f"#!/bin/sh\necho {library}\n")
        (folder / "bracework").chmod(0o755)
        shutil.copy(PACKAGING / "files/bracework.desktop", folder / "share/applications")
        return shutil.copy(PACKAGING / "files/install.sh", folder)

    home = tmp_path / "R&D 100% $home"
    program, entry = home / ".local/lib/bracework", home / ".local/share/applications/bracework.desktop"

    def run(*command):
        return subprocess.check_output(command, env={"HOME": str(home), "PATH": os.defpath}, text=True)

    run("sh", release("old.so"))
    (program / "job.brace").touch()
    run("sh", release("new.so"))
    assert [path.name for path in (program / "_internal").iterdir()] == ["new.so"]
    assert run(home / ".local/bin/bracework") == "new.so\n"
    # The Desktop Entry Specification doubles a percent sign, and escapes a dollar sign twice over.
    assert rf'Exec="{tmp_path}/R&D 100%% \\$home/.local/lib/bracework/bracework" %f' in entry.read_text().splitlines()

    run("sh", program / "install.sh", "--uninstall")
    assert list(program.iterdir()) == [program / "job.brace"]
    assert not entry.exists() and not list((home / ".local/bin").iterdir())
