"""What the window's locale says about a comma in a number."""

from PySide6.QtCore import QLocale

from bracework.units.numerals import Comma


def locale_comma() -> Comma:
    """None where the locale has no use for one, as in Switzerland, or where none is set."""
    locale = QLocale()
    if locale.language() == QLocale.Language.C:
        return None
    return "decimal" if locale.decimalPoint() == "," else "thousands" if locale.groupSeparator() == "," else None
