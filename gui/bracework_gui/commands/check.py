"""`bracework check`."""

import argparse
import json
from pathlib import Path

from bracework_gui.commands.printing import print_verdicts

HELP = "check every design in a project"
_EXITS = "Exit status: 0 if all pass, 1 if a design fails, 2 for bad input, 3 if a design is incomplete."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _EXITS
    parser.add_argument("file", type=Path)
    parser.add_argument("--json", action="store_true", help="print every result, in N, m, Pa, rad and kg")


def run(options: argparse.Namespace) -> int:
    from bracework import load
    from bracework.calculation import Scope
    from bracework.kinds import calculate

    results = [calculate(design, Scope(frozenset({"steps"}))) for design in load(options.file).designs]
    if options.json:
        designs = [{"name": r.name, "kind": r.kind, "status": r.status, "values": r.values} for r in results]
        print(json.dumps({"format": 1, "designs": designs}, indent=2, allow_nan=False))
    else:
        print_verdicts(results)
    statuses = {result.status for result in results}
    return 1 if "fail" in statuses else 3 if "incomplete" in statuses else 0
