"""Takes the pictures in docs/images."""

import os
import time
from pathlib import Path

os.environ["QT_QPA_PLATFORM"] = "offscreen"

from bracework_gui.application import application
from bracework_gui.files import EXAMPLES
from bracework_gui.window import open_window

FOLDER = Path(__file__).parents[1] / "docs" / "images"
app, window = application(), open_window()
window.resize(1366, 740)


def picture(name, example, tab):
    window.files.open_example(next(path for path in EXAMPLES if example in path.stem))
    page = window.workspace.open_page(tab)
    ready = time.monotonic() + 1
    while time.monotonic() < ready or not window.calculator.result.final or page.veil.message:
        app.processEvents()
        time.sleep(0.01)
    window.grab().save(str(FOLDER / f"{name}.png"))


picture("column", "1-column", "Design")
picture("analysis", "1-column", "Analysis")
picture("multi-brace", "multi-brace", "Design")
picture("story", "6-story", "Design")
picture("beam", "floor-beam", "Design")
window.close()
