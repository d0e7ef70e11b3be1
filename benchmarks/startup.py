"""From launch to the window's first paint, against a bare window with a pyqtgraph plot.

With --frozen, it times dist/bracework/ against that bare window frozen with the same settings.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from common import show

ROOT = Path(__file__).resolve().parents[1]
BARE = """
import pyqtgraph as pg
from PySide6.QtWidgets import QApplication, QMainWindow
app = QApplication([])
window = QMainWindow()
window.setCentralWidget(plot := pg.PlotWidget())
plot.plot([0, 1, 2], [0, 1, 4])
window.resize(1366, 704)
window.show()
app.exec()
"""


def frozen_programs():
    """The bare one is frozen again only when its script or the build's files have changed."""
    suffix = ".exe" * (sys.platform == "win32")
    ours, bare = ROOT / f"dist/bracework/bracework{suffix}", ROOT / f"build/reference/reference{suffix}"
    if not ours.exists():
        sys.exit("Run `python packaging/build.py` first.")
    script = ROOT / "build" / "bare_window.py"
    if not script.exists() or script.read_text() != BARE:
        script.write_text(BARE)
    newest = max(path.stat().st_mtime for path in (script, *ROOT.glob("packaging/*.*")))
    if not bare.exists() or bare.stat().st_mtime < newest:
        subprocess.run([sys.executable, ROOT / "packaging/build.py", "--reference", script], check=True)
    return [ours], [bare]


def launch(command, cache):
    """Seconds to Qt's own log of the first flush to the screen, and to that of the first plot."""
    with tempfile.TemporaryDirectory() as home:
        environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ, "BRACEWORK_HOME": home}
        environment |= {"QT_LOGGING_RULES": "qt.widgets.painting=true", "QT_FORCE_STDERR_LOGGING": "1"}
        # Both start from compiled bytecode, as an installed program does.
        environment |= {"PYTHONPYCACHEPREFIX": cache, "PYTHONDONTWRITEBYTECODE": ""}
        start, shown, plotted = time.perf_counter(), None, False
        with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True) as program:
            for line in program.stderr:
                plotted = plotted or ("Drawing" in line and "Plot" in line)
                if "Flushing" in line:
                    shown = shown or time.perf_counter() - start
                    if plotted:
                        moments = shown, time.perf_counter() - start
                        program.kill()
                        return moments
    sys.exit(f"{command[0]} ended before it drew a plot.")


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--frozen", action="store_true")
from_source = [sys.executable, "-m", "bracework_gui"], [sys.executable, "-c", BARE]
ours, reference = frozen_programs() if parser.parse_args().frozen else from_source
with tempfile.TemporaryDirectory() as cache:
    rounds = [(*launch(ours, cache), launch(reference, cache)[0]) for _ in range(22)][1:]
shown, solved, bare = map(statistics.median, zip(*rounds, strict=True))
print(f"Bracework shows in {shown * 1e3:.0f} ms, and the bare window in {bare * 1e3:.0f} ms")
show("The window appears", shown / bare, most=1.5)
print(f"The solved example is in it at {solved * 1e3:.0f} ms, {solved / bare:.2f} times")
