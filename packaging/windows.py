"""Windows: the programs' version information, and the installer.

`python packaging/windows.py FOLDER` compiles the installer for any folder, on any system that has makensis.
"""

import os
import re
import shutil
import sys
from pathlib import Path

from layout import BUILD, COPYRIGHT, FILES, ICONS, PUBLISHER, ROOT, SUMMARY, VERSION, bytes_in, files_in, run

# File names ignore case here, so the console program cannot differ from the windowed one by a capital alone.
CONSOLE = "bracework-cli"
_NUMBERS = (*map(int, re.findall(r"\d+", VERSION)[:3]), 0, 0, 0)[:4]


def version_information(program: str) -> object:
    from PyInstaller.utils.win32 import versioninfo as info

    strings = {
        "CompanyName": PUBLISHER,
        # Explorer's "Open with" and the taskbar show this as the program's name.
        "FileDescription": "Bracework command line" if program == CONSOLE else "Bracework",
        "Comments": SUMMARY,
        "FileVersion": VERSION,
        "InternalName": program,
        "LegalCopyright": COPYRIGHT,
        "OriginalFilename": f"{program}.exe",
        "ProductName": "Bracework",
        "ProductVersion": VERSION,
    }
    table = info.StringTable("040904B0", [info.StringStruct(*pair) for pair in strings.items()])
    english_unicode = info.VarFileInfo([info.VarStruct("Translation", [0x0409, 0x04B0])])
    return info.VSVersionInfo(info.FixedFileInfo(_NUMBERS, _NUMBERS), [info.StringFileInfo([table]), english_unicode])


def removals(folder: Path) -> str:
    """The uninstaller names each file, so that whatever else a user keeps in the folder stays."""

    def installed(path: Path) -> str:
        return "$INSTDIR\\" + "\\".join(path.relative_to(folder).parts).replace("$", "$$")

    deepest_first = sorted((path for path in folder.rglob("*") if path.is_dir()), reverse=True)
    lines = [f'Delete "{installed(path)}"' for path in files_in(folder)]
    return "\n".join([*lines, *(f'RMDir "{installed(path)}"' for path in deepest_first), ""])


def installers(folder: Path) -> list[Path]:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS", "makensis.exe")
    if not (compiler := shutil.which("makensis") or shutil.which(usual)):
        print("NSIS is not installed here, so no installer is made.")
        return []
    (listing := BUILD / "removals.nsh").write_text(removals(folder), "utf-8-sig")
    path = folder.parent / f"bracework-{VERSION}-windows-setup.exe"
    definitions = {
        "VERSION": VERSION,
        "VERSION_NUMBERS": ".".join(map(str, _NUMBERS)),
        "PUBLISHER": PUBLISHER,
        "COPYRIGHT": COPYRIGHT,
        "CONSOLE": f"{CONSOLE}.exe",
        "KILOBYTES": bytes_in(folder) // 1024,
        "PROGRAM_FILES": folder / "*",
        "REMOVALS": listing,
        "ICON": ICONS / "bracework.ico",
        "PANEL": ICONS / "installer.bmp",
        "LICENCE": ROOT / "LICENSE",
        "OUTPUT": path,
    }
    run(compiler, "-V2", "-WX", *(f"-D{name}={value}" for name, value in definitions.items()), FILES / "installer.nsi")
    return [path]


if __name__ == "__main__":
    made = installers(Path(sys.argv[1]).resolve())
    print(*made)
    sys.exit(not made)
