"""From launch to the window's first paint, and to its solved example, against a bare window with a pyqtgraph plot."""

import os
import statistics
import subprocess
import sys
import tempfile
import time

from common import show

BARE = """
import os, time, pyqtgraph as pg
from PySide6.QtWidgets import QApplication, QMainWindow
app = QApplication([])
window = QMainWindow()
window.setCentralWidget(plot := pg.PlotWidget())
plot.plot([0, 1, 2], [0, 1, 4])
window.resize(1366, 704)
window.show()
app.processEvents()
app.processEvents()
print(time.time(), flush=True)
os._exit(0)
"""
BRACEWORK = """
import os, time
from PySide6.QtWidgets import QApplication, QMainWindow
from bracework_gui.cli import main

def first_paint(window, repaint=QMainWindow.repaint):
    assert window.windowHandle().isExposed()
    repaint(window)
    print(time.time())

def solved(app):
    app.processEvents()
    app.processEvents()
    print(time.time(), flush=True)
    window = next(widget for widget in app.topLevelWidgets() if widget.isVisible())
    os._exit(0 if window.calculator.result.calculation.ranking else 1)

QMainWindow.repaint, QApplication.exec = first_paint, solved
main([])
"""

with tempfile.TemporaryDirectory() as cache:
    # Both start from compiled bytecode, as an installed program does.
    environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ, "PYTHONPYCACHEPREFIX": cache}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)

    def launch(script):
        start = time.time()
        run = subprocess.run([sys.executable, "-c", script], env=environment, check=True, capture_output=True)
        return [float(moment) - start for moment in run.stdout.split()]

    rounds = [launch(BRACEWORK) + launch(BARE) for _ in range(22)][1:]
shown, solved, bare = map(statistics.median, zip(*rounds, strict=True))
print(f"Bracework shows in {shown * 1e3:.0f} ms, and the bare window in {bare * 1e3:.0f} ms")
show("The window appears", shown / bare, most=1.5)
print(f"The solved example is in it at {solved * 1e3:.0f} ms, {solved / bare:.2f} times")
