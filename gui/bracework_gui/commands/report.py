"""`bracework report`."""

import argparse
from pathlib import Path

from bracework_gui.commands.printing import print_verdicts

HELP = "write the calculations as a PDF"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path)
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.pdf")
    parser.add_argument(
        "--paper", choices=("letter", "a4"), type=str.lower, help="default: letter for US units, else a4"
    )
    parser.add_argument("--all-methods", action="store_true", help="also print the steps of the compared methods")


def run(options: argparse.Namespace) -> int:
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
    print_verdicts(results)
    return 0
