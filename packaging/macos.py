"""macOS: what the app bundle tells the system, and its archive."""

import platform
from pathlib import Path

from layout import COPYRIGHT, DIST, VERSION, run

BUNDLE = "Bracework.app"
IDENTIFIER = "org.bracework.Bracework"
_PROJECT = "org.bracework.project"
PROPERTIES = {
    "CFBundleName": "Bracework",
    "CFBundleDisplayName": "Bracework",
    "CFBundleVersion": VERSION,
    "LSApplicationCategoryType": "public.app-category.productivity",
    "NSHighResolutionCapable": True,
    "NSHumanReadableCopyright": COPYRIGHT,
    "NSPrincipalClass": "NSApplication",
    "CFBundleDocumentTypes": [
        {
            "CFBundleTypeName": "Bracework project",
            "CFBundleTypeIconFile": "bracework.icns",
            "CFBundleTypeRole": "Editor",
            "LSHandlerRank": "Owner",
            "LSItemContentTypes": [_PROJECT],
        }
    ],
    "UTExportedTypeDeclarations": [
        {
            "UTTypeIdentifier": _PROJECT,
            "UTTypeDescription": "Bracework project",
            "UTTypeConformsTo": ["public.plain-text"],
            "UTTypeTagSpecification": {"public.filename-extension": ["brace"]},
        }
    ],
}


def installers(folder: Path) -> list[Path]:
    """ditto keeps the bundle's links and its ad hoc signature."""
    path = DIST / f"bracework-{VERSION}-macos-{platform.machine()}.zip"
    run("ditto", "-c", "-k", "--keepParent", folder.parent / BUNDLE, path)
    return [path]
