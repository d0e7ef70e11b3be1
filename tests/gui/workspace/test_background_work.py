import multiprocessing
import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from bracework.analysis import kernel
from bracework_gui.dialogs import prompts
from bracework_gui.workspace import calculator
from designs import KIP, values


def test_rapid_edits_during_an_analysis_end_with_the_last_one_on_screen(user, monkeypatch):
    user.wait()
    inside, release, follow = threading.Event(), threading.Event(), kernel.follow

    def held_up(*arguments):
        inside.set()
        waits.append(release.wait(30))
        return follow(*arguments)

    monkeypatch.setattr(kernel, "follow", held_up)
    shown, waits = [], []
    user.window.calculator.updated.connect(lambda: shown.append((user.window.calculator.result, user.entries)))
    user.type("load", "300")
    user.wait(inside.is_set)
    for load in ("400", "500", "700"):
        user.type("load", load)
        assert user.verdict.status == "working" and "running" in user.verdict.detail
    release.set()
    user.wait()
    assert all(waits), "the window waited for the analysis"
    assert all(result.entries is entries for result, entries in shown)
    assert [result.design.load / KIP for result, _ in shown if result.final and result.design] == [pytest.approx(700)]
    expected = values(user.entries)
    assert user.verdict.headline == f"Brace {expected['brace.section']} passes"
    assert user.values["nonlinear.max_brace_force"] == pytest.approx(expected["nonlinear.max_brace_force"])


def test_closing_during_a_study_and_an_analysis_leaves_no_thread_or_process(user, monkeypatch):
    monkeypatch.setattr("os.cpu_count", lambda: 2)
    user.window.commands["multi-brace"].trigger()
    user.type("braces.count", "60")
    user.window.commands["previous"].trigger()
    page = user.open_tab("Study")
    page.rows[0].count.setText("20000")
    user.click(page.start)
    user.wait(lambda: len(multiprocessing.active_children()) == 2)
    user.window.document.history.setClean()
    assert user.window.close()
    assert not multiprocessing.active_children()
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("bracework")]


def test_a_fault_in_the_engine_is_never_a_pass_and_keeps_the_input(user, monkeypatch):
    user.wait()
    monkeypatch.setattr(calculator, "calculate", lambda design, scope: 1 / 0)
    user.type("load", "500")
    assert user.verdict.status == "incomplete" and user.page.overlay.isVisible() and user.entries["load"] == "500 kip"


def test_the_slider_runs_along_the_path_and_shows_yield_spreading(user):
    page = user.open_tab("Analysis")
    path, peak = page.sketch.point
    assert path.loads[peak] == pytest.approx(user.values["nonlinear.failure_load"], rel=0.003)
    at_failure = page.sketch.grab().toImage()
    QTest.keyClick(page.slider, Qt.Key.Key_Home)
    QTest.keyClick(page.slider, Qt.Key.Key_Right)
    assert page.sketch.point[1] == 1 and page.sketch.grab().toImage() != at_failure
    assert page.plots["path"].annotations.marker.y() == pytest.approx(path.loads[1] / KIP)


def test_a_sweep_of_two_inputs_is_plotted_exported_and_goes_stale(user, tmp_path, monkeypatch):
    page = user.open_tab("Study")
    user.choose(page.rows[0].input, "Brace: height")
    user.choose(page.rows[1].input, "Factored load, Pu")
    page.rows[0].count.setText("5")
    user.choose(page.result, "AISC: stiffness")
    user.click(page.start)
    user.wait(lambda: page.study)
    curves = page.plot.annotations.traces
    assert [trace.series.label.split()[0] for trace in curves] == ["315", "630", "945"]
    assert curves[1].y == pytest.approx([8 * 630 / (432 * span) / 0.75 for span in (0.1, 0.3, 0.5, 0.3, 0.1)])
    monkeypatch.setattr(prompts, "file_to_write", lambda *_: tmp_path / "study.csv")
    user.click(page.export)
    assert len((tmp_path / "study.csv").read_text("utf-8").splitlines()) == 16
    user.type("fy", "65")
    assert page.overlay.isVisible() and not page.export.isEnabled()


def test_a_study_shows_progress_and_can_be_cancelled(user):
    page = user.open_tab("Study")
    page.rows[0].count.setText("20000")
    user.click(page.start)
    user.wait(lambda: page.progress.value() > 0)
    assert page.start.text() == "Cancel"
    user.click(page.start)
    assert not page.running and page.study is None
    user.choose(page.preset, "Kim, Fig. 7c")
    user.wait(lambda: page.study)
    assert len(page.plot.annotations.traces) == 4


def test_a_range_that_cannot_be_read_says_why(user):
    page = user.open_tab("Study")
    page.rows[0].last.selectAll()
    QTest.keyClicks(page.rows[0].last, "3 ft")
    user.click(page.start)
    assert "a force belongs here" in page.problem.text() and not page.running
