"""The `bracework` command. Each subcommand imports only what it needs, so that all of them start quickly."""

import argparse
import atexit
import codecs
import gc
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from bracework_gui.cli import calculix, check, importing, report, self_test, study
from bracework_gui.system import display_check

BAD_INPUT = 2
COMMANDS = {
    "check": check,
    "report": report,
    "study": study,
    "calculix": calculix,
    "import": importing,
    "self-test": self_test,
}
_PLAIN = {"−": "-", "≤": "<=", "≥": ">=", "∞": "inf", "⁴": "^4", "⁶": "^6", "Δ": "Delta", "Ω": "Omega"}
_PLAIN |= {"α": "alpha", "β": "beta", "π": "pi", "τ": "tau", "φ": "phi", "ψ": "psi"}


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    # The matrices are small, so BLAS threads would only compete with a study's own processes.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    _prepare_streams()
    is_command = bool(arguments) and (arguments[0] in COMMANDS or arguments[0].startswith("-"))
    try:
        return _run_command(arguments) if is_command else _open_window(arguments)
    except KeyboardInterrupt:
        print("\nStopped.", file=sys.stderr)
        return display_check.INTERRUPTED
    except ImportError as error:
        if advice := display_check.import_advice(error, for_window=not is_command):
            return _refuse(advice)
        raise


def _prepare_streams() -> None:
    codecs.register_error("bracework", _spelled_out)
    for name in ("stdout", "stderr"):
        if (stream := getattr(sys, name)) is None:
            # A windowed program on Windows has neither.
            setattr(sys, name, stream := Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="bracework")


def _spelled_out(error: UnicodeError) -> tuple[str, int]:
    """On Windows, redirected output is in a code page, which lacks the minus sign and the Greek letters."""
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    return _PLAIN.get(character) or character.encode("ascii", "backslashreplace").decode(), error.start + 1


def _refuse(message: object) -> int:
    print(message, file=sys.stderr)
    return BAD_INPUT


def _open_window(arguments: list[str]) -> int:
    if arguments and (mistake := _mistake(*arguments)):
        return _refuse(mistake)
    if display_check.lacks_display():
        return _refuse(f"There is no display for the window. {display_check.NO_WINDOW}")
    # Collecting while the libraries load would cost a tenth of the start-up. The window collects on a timer.
    gc.disable()
    from bracework_gui.app.application import run

    return run(Path(arguments[0]) if arguments else None)


def _mistake(first: str, *rest: str) -> str | None:
    """Why these words are not one file for the window. A missing file is for the window to report."""
    commands = ", ".join(COMMANDS)
    if os.path.lexists(first) or any(mark in first for mark in "./\\"):
        return f"The window opens one file, and a command ({commands}) comes before its file." if rest else None
    from difflib import get_close_matches

    nearest = get_close_matches(first.lower(), [*COMMANDS, "--help", "--version"], 1)
    advice = f"Did you mean `bracework {nearest[0]}`?" if nearest else f"The commands are {commands}; see --help."
    return f'"{first}" is neither a command nor a file. {advice}'


def _run_command(arguments: list[str]) -> int:
    # At Python's own threshold, a tenth of a command's time goes in looking for garbage among what it imports,
    # and as much again at its exit.
    gc.set_threshold(20_000)
    atexit.register(gc.freeze)
    from bracework import InputError

    options = _parser().parse_args(arguments)
    try:
        return int(options.run(options))
    except InputError as error:
        return _refuse(error)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BAD_INPUT
    except OSError as error:
        if options.output and error.filename == os.path.realpath(options.output):
            return _refuse(f"Cannot write {options.output}: {error.strerror}. Choose another file or folder.")
        place = f" ({error.filename})" if error.filename else ""
        return _refuse(f"The system stopped the command: {error.strerror or error}{place}.")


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
