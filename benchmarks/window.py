"""The window with a large project: its longest pause while saving, and its list on every core against one."""

import os
import tempfile
import time
from pathlib import Path

from common import seconds, show

DESIGNS, COLUMNS, GIRDERS = 500, 5000, 20000


def longest_pause(application, action, done):
    longest = seconds(action)
    while not done():
        longest = max(longest, seconds(lambda: (application.processEvents(), time.sleep(0.002))))
    return longest


def saving(application, window, folder):
    from bracework.project.project import Draft

    place = [{"name": f"C{n}", "x": f"{n % 100 * 30} ft", "y": f"{n // 100 * 30} ft"} for n in range(COLUMNS)]
    columns = [each | {"section": "W14X90", "height": "14 ft", "load": "100 kip"} for each in place]
    ends = [(n % (COLUMNS - 100), 100 if n % 2 else 1) for n in range(GIRDERS)]
    girders = [{"from": f"C{n}", "to": f"C{n + step}", "section": "W21X44"} for n, step in ends]
    story = {"kind": "story", "name": "S1", "fy": "50 ksi", "columns": columns, "girders": girders}
    document = window.document
    document.start(Draft(designs=(story,)), folder / "story.brace")
    document.path.touch()
    for title in ("The first save", "A save after an edit"):
        document.set("typing", "columns[7].load", f"{len(title)} kip")
        longest_pause(application, lambda: None, lambda: window.calculator.result.final)
        application.processEvents()
        began = time.perf_counter()
        pause = longest_pause(application, window.files.save, lambda: not document.saving)
        show(f"{title} took {time.perf_counter() - began:.1f} s. The longest pause", pause, most=0.2, unit="s")


def listing(application, window, workers):
    from bracework.project.project import Draft

    start = window.document.starts["column"]["US"]
    designs = tuple(start | {"name": f"C{n}", "load": f"{300 + n + workers / 100} kip"} for n in range(DESIGNS))
    window.calculator.workers = workers
    window.document.start(Draft(designs=designs))
    return seconds(lambda: longest_pause(application, lambda: None, lambda: window.calculator.checked == DESIGNS))


def main(folder):
    from bracework.studies.workers import cores
    from bracework_gui.app.application import application
    from bracework_gui.app.main_window import open_window

    app, window = application(), open_window()
    one, every = (listing(app, window, workers) for workers in (1, cores()))
    show(f"{DESIGNS} columns in the list, one core over {cores()}", one / every, least=0.7 * cores())
    saving(app, window, folder)
    window.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(QT_QPA_PLATFORM="offscreen", BRACEWORK_HOME=home)
        main(Path(home))
