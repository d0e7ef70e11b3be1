import csv
import json
import os
import subprocess
import sys

import pytest

import bracework
from bracework.files.saving import as_text
from bracework.project.project import Draft
from bracework_gui.cli import main
from designs import BEAM, COLUMN


@pytest.fixture
def project(tmp_path):
    def write(*changes):
        (path := tmp_path / "job.toml").write_text(as_text(Draft(designs=tuple(COLUMN | each for each in changes))))
        return str(path)

    return write


@pytest.mark.parametrize(
    ("designs", "status"), [([{"brace": BEAM}], 0), ([{}, {"load": "9000 kip"}], 1), ([{"brace": BEAM}, {}], 3)]
)
def test_the_exit_status(project, designs, status, capsys):
    assert main(["check", project(*designs)]) == status
    assert len(capsys.readouterr().out.splitlines()) == len(designs)


def test_json_is_in_base_units_with_null_for_what_does_not_exist(project, capsys):
    main(["check", project({"load": "1000 kN"}), "--json"])
    printed = json.loads(capsys.readouterr().out)
    (design,) = printed["designs"]
    assert (printed["format"], design["name"], design["kind"], design["status"]) == (
        1,
        "C1",
        "multi-brace",
        "incomplete",
    )
    assert design["values"]["aisc.force"] == pytest.approx(10e3) and design["values"]["brace.section"] is None


def test_bad_input_is_status_2_on_stderr(project, capsys):
    assert main(["check", project({"length": "-1 ft"}), "--json"]) == 2
    printed = capsys.readouterr()
    assert printed.out == "" and printed.err.startswith('design "C1": length:')


def test_output_in_a_code_page_spells_out_the_symbols_that_it_lacks(project):
    command = [sys.executable, "-m", "bracework_gui", "check", project({"name": "Süd −φ 柱"})]
    done = subprocess.run(command, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, capture_output=True, check=False)
    assert done.stdout.decode("cp1252").startswith("INCOMPLETE Süd -phi \\u67f1: ")


def test_a_report_needs_no_display(project, tmp_path):
    environment = {key: value for key, value in os.environ.items() if key not in ("DISPLAY", "QT_QPA_PLATFORM")}
    command = [sys.executable, "-m", "bracework_gui", "report", project({"brace": BEAM}), "-o", tmp_path / "out.pdf"]
    finished = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    assert (finished.returncode, finished.stderr) == (0, "") and (tmp_path / "out.pdf").read_bytes().startswith(b"%PDF")


def test_a_report_never_replaces_its_project_and_says_where_it_cannot_write(qapp, project, tmp_path, capsys):
    path = project({})
    assert main(["report", path, "-o", path]) == 2 and main(["check", path]) == 3
    assert main(["report", path, "-o", str(tmp_path / "missing" / "out.pdf")]) == 2
    assert "Cannot write" in capsys.readouterr().err


def test_a_study_prints_csv(project, capsys):
    assert main(["study", project({}), "--vary", "load=100 kip:300 kip:3", "--result", "aisc.force"]) == 0
    header, *rows = (line.split(",") for line in capsys.readouterr().out.splitlines())
    assert header == ["load (kip)", "aisc.force (kip)", "Note"]
    assert [row[1] for row in rows] == ["1.0", "2.0", "3.0"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--vary", "load"], "Cannot read the values"),
        (["--preset", "kim-7a", "-o", "a.txt"], ".csv or .xlsx"),
        (["--preset", "kim-7a", "--design", "C9"], '"C1"'),
    ],
)
def test_a_study_that_cannot_run_is_status_2(project, arguments, message, capsys):
    assert main(["study", project({}), *arguments]) == 2 and message in capsys.readouterr().err


def test_slow_libraries_are_not_loaded_before_they_are_needed(project):
    check = f"from bracework_gui.cli import main; main(['check', {project({})!r}])"
    window = "from bracework_gui.app import application as a, main_window as w; a.application(); w.open_window()"
    empty = "import bracework_gui.app.main_window"
    for script, module in ((check, "PySide6"), (check, "scipy"), (window, "scipy"), (empty, "pyqtgraph")):
        probe = f"import os, sys; {script}; os._exit({module!r} in sys.modules)"
        assert subprocess.run([sys.executable, "-c", probe], capture_output=True, check=False).returncode == 0


def test_warnings_follow_their_verdict_wherever_it_is_printed_or_exported(qapp, project, tmp_path, capsys):
    typed = {"name": "Typed", "use_brace_count": True, "bracing": "panel"}
    path, table = project({"name": "Plain"}, typed), tmp_path / "out.csv"
    warning = "The reduction for the number of braces is not applied: it needs point braces and held ends."
    for command in (["check", path, "-o", str(table)], ["report", path, "--brief", "-o", str(tmp_path / "out.pdf")]):
        main(command)
        _, verdict, last = capsys.readouterr().out.splitlines()
        assert "Typed: " in verdict and last == f"           Warning: {warning}"
    assert [row["Warnings"] for row in csv.DictReader(table.read_text("utf-8-sig").splitlines())] == ["", warning]
    main(["check", path, "--json"])
    assert [design["warnings"] for design in json.loads(capsys.readouterr().out)["designs"]] == [[], [warning]]
    main(["study", path, "--design", "Typed", "--vary", "load=100 kip,200 kip", "--result", "ratio"])
    assert [row["Warnings"] for row in csv.DictReader(capsys.readouterr().out.splitlines())] == [warning] * 2
    assert [bracework.check(design).warnings for design in bracework.load(path).designs] == [[], [warning]]


def test_a_warning_is_in_the_projects_units_on_the_command_line_and_in_si_in_the_api(project, capsys):
    path = project({"brace": BEAM, "braces": [{"at": "0.5L", "stiffness": "900 kip/in"}], "nonlinear": False})
    main(["check", path, "--json"])
    (printed,) = json.loads(capsys.readouterr().out)["designs"][0]["warnings"]
    result = bracework.check(bracework.load(path).designs[0])
    assert "kip/in" in printed and result.warnings_in("US") == [printed]
    assert "kN/m" in result.warnings[0] and "kip" not in result.warnings[0]
