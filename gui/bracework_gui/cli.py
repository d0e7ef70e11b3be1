"""The `bracework` command. Each subcommand imports only what it needs, so that all of them start quickly."""

import argparse
import gc
import io
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bracework import Calculation

BAD_INPUT = 2
_COMMANDS = ("check", "report", "study", "-h", "--help", "--version")
_EXITS = "Exit status: 0 if all pass, 1 if a design fails, 2 for bad input, 3 if a design is incomplete."


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    # The matrices are small, so BLAS threads would only compete with a study's own processes.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    if len(arguments) <= 1 and not any(word in _COMMANDS or word.startswith("-") for word in arguments):
        # Collecting while the libraries load would cost a tenth of the start-up. The window collects on a timer.
        gc.disable()
        from bracework_gui.application import run

        return run(Path(arguments[0]) if arguments else None)

    from bracework import InputError

    options = _parser().parse_args(arguments)
    try:
        return int(options.run(options))
    except InputError as error:
        print(error, file=sys.stderr)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        print(
            f"Cannot write {options.output or 'the output'}: {error.strerror}. Choose another file or folder.",
            file=sys.stderr,
        )
    return BAD_INPUT


def _parser() -> argparse.ArgumentParser:
    from bracework import __version__

    parser = argparse.ArgumentParser(
        "bracework", description="Design of stability bracing. With no command, `bracework [FILE]` opens the window."
    )
    parser.add_argument("--version", action="version", version=f"Bracework {__version__}")
    parser.set_defaults(output=None)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    check = commands.add_parser("check", help="check every design in a project", epilog=_EXITS)
    check.add_argument("file", type=Path)
    check.add_argument("--json", action="store_true", help="print every result, in N, m, Pa, rad and kg")
    check.set_defaults(run=_check)

    report = commands.add_parser("report", help="write the calculations as a PDF")
    report.add_argument("file", type=Path)
    report.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.pdf")
    report.add_argument(
        "--paper", choices=("letter", "a4"), type=str.lower, help="default: letter for US units, else a4"
    )
    report.add_argument("--all-methods", action="store_true", help="also print the steps of the compared methods")
    report.set_defaults(run=_report)

    study = commands.add_parser("study", help="vary one or two inputs of a design, and tabulate its results")
    study.add_argument("file", type=Path)
    study.add_argument("--design", metavar="NAME", help="needed if the project has more than one")
    what = study.add_mutually_exclusive_group(required=True)
    vary = 'KEY=FIRST:LAST:COUNT[:log] or KEY=A,B,C, as in "load=400 kip:800 kip:9"; once or twice'
    what.add_argument("--vary", action="append", metavar="KEY=VALUES", help=vary)
    what.add_argument("--preset", metavar="NAME", help="a published chart, such as thesis-9, kim-7a or komurcu-matrix")
    study.add_argument("--result", action="append", default=[], metavar="KEY", help="a result key; default: all")
    study.add_argument("--workers", type=int, default=os.cpu_count() or 1, metavar="N", help="default: every core")
    study.add_argument("-o", "--output", type=Path, metavar="OUT", help="a .csv or .xlsx file; default: print CSV")
    study.set_defaults(run=_study)
    return parser


def _check(options: argparse.Namespace) -> int:
    from bracework import load
    from bracework.calculation import Scope
    from bracework.kinds import calculate

    results = [calculate(design, Scope(frozenset({"steps"}))) for design in load(options.file).designs]
    if options.json:
        designs = [{"name": r.name, "kind": r.kind, "status": r.status, "values": r.values} for r in results]
        print(json.dumps({"format": 1, "designs": designs}, indent=2, allow_nan=False))
    else:
        _print_verdicts(results)
    statuses = {result.status for result in results}
    return 1 if "fail" in statuses else 3 if "incomplete" in statuses else 0


def _report(options: argparse.Namespace) -> int:
    from bracework import InputError, check, load
    from bracework.saving import write_whole
    from bracework_gui.application import windowless_application
    from bracework_gui.report.document import ReportOptions, report_pdf

    project = load(options.file)
    if options.output.exists() and options.output.samefile(options.file):
        raise InputError("The report would replace the project. Give it another name with -o.")
    results = [check(design) for design in project.designs]
    windowless_application()
    layout = ReportOptions(project.units, project.title, options.paper, options.all_methods)
    write_whole(options.output, report_pdf(results, layout))
    _print_verdicts(results)
    return 0


def _study(options: argparse.Namespace) -> int:
    from bracework import InputError, load, study
    from bracework.studies.study import check_export_name, table_text
    from bracework.studies.sweep import listed

    project = load(options.file)
    matches = [design for design in project.designs if options.design in (None, design.name)]
    if len(matches) != 1:
        names = ", ".join(f'"{design.name}"' for design in project.designs)
        raise InputError(f"Choose one design with --design. The project has {names}.")
    if options.output:
        check_export_name(options.output)
    pairs = [text.partition("=") for text in options.vary or ()]
    vary = {key.strip(): listed(values) for key, _, values in pairs}
    if len(vary) < len(pairs):
        raise InputError("The same input is varied twice. Give all its values in one --vary.")

    def progress(done: int, total: int) -> None:
        if sys.stderr.isatty():
            print(f"\r{done} of {total} points", end="\n" * (done == total), file=sys.stderr, flush=True)

    result = study(matches[0], options.preset or vary, options.result, workers=options.workers, progress=progress)
    if options.output:
        result.write(options.output, project.units)
    else:
        print(table_text(result, project.units).replace("\r\n", "\n"), end="")
    return 0


def _print_verdicts(results: Sequence["Calculation"]) -> None:
    for result in results:
        print(f"{result.status.upper():<10} {result.name}: {result.verdict.replace(' · ', '; ')}")
