"""From launch to the first painted window, against a bare PySide6 window with one pyqtgraph plot."""

import os
import subprocess
import sys
import tempfile

from common import medians, show

BARE = """
import os, pyqtgraph as pg
from PySide6.QtWidgets import QApplication, QMainWindow
app = QApplication([])
window = QMainWindow()
window.setCentralWidget(plot := pg.PlotWidget())
plot.plot([0, 1, 2], [0, 1, 4])
window.resize(1366, 704)
window.show()
app.processEvents()
app.processEvents()
os._exit(0)
"""
BRACEWORK = """
import os
from PySide6.QtWidgets import QApplication
from bracework_gui.cli import main

def first_paint(app):
    app.processEvents()
    app.processEvents()
    window = next(widget for widget in app.topLevelWidgets() if widget.isVisible())
    os._exit(0 if window.calculator.result.calculation.ranking else 1)

QApplication.exec = first_paint
main([])
"""

with tempfile.TemporaryDirectory() as cache:
    # Both start from compiled bytecode, as an installed program does.
    environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ, "PYTHONPYCACHEPREFIX": cache}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)

    def launch(script):
        return lambda: subprocess.run([sys.executable, "-c", script], env=environment, check=True, capture_output=True)

    medians(launch(BRACEWORK), launch(BARE), repeats=1)
    ours, bare = medians(launch(BRACEWORK), launch(BARE), repeats=15)
print(f"Bracework takes {ours * 1e3:.0f} ms, and the bare window {bare * 1e3:.0f} ms")
show("Start-up", ours / bare, most=1.5)
