"""What happens to an exception that nothing caught."""

import sys
import traceback
from typing import TYPE_CHECKING

from bracework_gui import dialogs

if TYPE_CHECKING:
    from bracework_gui.window import MainWindow


def log(error: BaseException) -> None:
    traceback.print_exception(error)


def install(window: "MainWindow") -> None:
    sys.excepthook = lambda kind, error, trace: dialogs.tell(window, "Something went wrong in Bracework.", repr(error))
