"""The `bracework` command. Each subcommand imports only what it needs, so that all of them start quickly."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from bracework_gui.commands import check, report, study

BAD_INPUT = 2
COMMANDS = {"check": check, "report": report, "study": study}


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    # The matrices are small, so BLAS threads would only compete with a study's own processes.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    if len(arguments) <= 1 and not any(word in COMMANDS or word.startswith("-") for word in arguments):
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

    for name, command in COMMANDS.items():
        command.add_arguments(own := commands.add_parser(name, help=command.HELP, description=command.HELP))
        own.set_defaults(run=command.run)
    return parser
