# PyInstaller's recipe. Its arguments are the script to freeze and the folder's name.
import sys

sys.path.insert(0, SPECPATH)
import contents
import licences
import linux
import macos
import windows
from layout import ICONS, VERSION

script, name = sys.argv[1:]
is_product = name == "bracework"

found = Analysis(
    [script],
    hiddenimports=contents.own_modules() if is_product else [],
    datas=contents.own_data() if is_product else [],
    excludes=contents.EXCLUDED_MODULES,
)
scripts = found.scripts
files = [entry for entry in found.binaries + found.datas if contents.is_wanted(entry[0])]
if sys.platform == "linux":
    files = linux.without_host_libraries(files)
    # This hook loads Qt before Bracework starts. `check` must run, and the launcher must speak, where Qt cannot load.
    scripts = [entry for entry in scripts if entry[0] != "pyi_rth_pyside6"]
if is_product:
    files += licences.gather([source for _, source, kind in (*scripts, *found.pure, *files) if kind != "SYMLINK"])
archive = PYZ(found.pure)


def program(name, **options):
    return EXE(archive, scripts, exclude_binaries=True, name=name, upx=False, **options)


if sys.platform == "win32":
    programs = [
        program(each, console=console, icon=str(ICONS / "bracework.ico"), version=windows.version_information(each))
        for each, console in ((name, False), (windows.CONSOLE, True))
    ]
else:
    programs = [program(name, console=sys.platform != "darwin")]
folder = COLLECT(*programs, files, name=name, upx=False)
if sys.platform == "darwin" and is_product:
    BUNDLE(
        folder,
        name=macos.BUNDLE,
        icon=str(ICONS / "bracework.icns"),
        bundle_identifier=macos.IDENTIFIER,
        version=VERSION,
        info_plist=macos.PROPERTIES,
    )
