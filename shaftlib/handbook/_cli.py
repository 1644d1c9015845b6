"""The command line: its arguments, and how an error becomes a message and an exit status."""

import argparse
import gc
import io
import os
import signal
import sys
import threading
import warnings
from collections.abc import Sequence
from pathlib import Path

from shaftlib import __version__

_STUDY = "a study's name, or the path of your own notebook"
_STATUS = """exit status: 0 when the study ran, whatever its verdict; 2 for bad input;
3 with --strict when a part fails a check, and with --final also when its result is provisional;
1 for anything else"""
_GRADE_STATUS = """exit status: 0 when the class is marked, even if some hand-ins are missing or
broken; 2 for a fault in the class's table or in the command"""


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("shaftlib", description="The drive-shaft design handbook.")
    parser.add_argument("--version", action="version", version=f"shaftlib {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)

    def command(name: str, action: str, summary: str, epilog: str = "") -> argparse.ArgumentParser:
        each = commands.add_parser(
            name, help=summary, description=summary, epilog=epilog, allow_abbrev=False
        )
        each.set_defaults(action=action)
        return each

    listing = command("list", "list_studies", "list the studies, or one study's parameters")
    listing.add_argument("study", nargs="?", metavar="STUDY", help=_STUDY)

    run = command("run", "run", "check a part, and write results.json and report.html", _STATUS)
    run.add_argument("study", metavar="STUDY", help=_STUDY)
    run.add_argument(
        "-f", "--parameters_file", dest="files", type=Path, action="append", default=[],
        metavar="PART.yaml", help="a part file",
    )  # fmt: skip
    run.add_argument(
        "-p", "--parameters", nargs=2, action="append", default=[], metavar=("NAME", "VALUE"),
        help="one parameter; it overrides the part file",
    )  # fmt: skip
    run.add_argument(
        "--parts", type=Path, metavar="TABLE", help="a CSV or xlsx table, a part a row"
    )
    run.add_argument("--jobs", type=int, metavar="N", help="parts at a time (default: all cores)")
    run.add_argument("--strict", action="store_true", help="exit with 3 if a part fails a check")
    run.add_argument(
        "--final", action="store_true", help="exit with 3 if a part fails or is only provisional"
    )
    run.add_argument(
        "--results-only",
        action="store_true",
        help="write results.json and summary.csv alone, which is far quicker",
    )
    run.add_argument("--out", type=Path, required=True, metavar="DIR", help="the output folder")

    new = command("new", "new", "copy a study as a paired notebook, for a new part")
    new.add_argument("study", metavar="STUDY", help=_STUDY)
    new.add_argument("name", metavar="NAME", help="writes NAME.py, NAME.ipynb and example inputs")

    schema = command("schema", "schema", "print the JSON Schema of a study's part file")
    schema.add_argument("study", metavar="STUDY", help=_STUDY)

    lessons = command("lessons", "lessons", "write the course's notebooks without their solutions")
    lessons.add_argument("--out", type=Path, required=True, metavar="DIR", help="the output folder")

    slides = command("slides", "slides", "run the lessons, and write a file of slides for each")
    slides.add_argument("--jobs", type=int, metavar="N", help="lessons at a time")
    slides.add_argument("--out", type=Path, required=True, metavar="DIR", help="the output folder")

    group = command("class-set", "class_set", "write a shaft for each student, the key and blanks")
    size = group.add_mutually_exclusive_group()
    size.add_argument("--students", type=int, default=30, metavar="N", help="how many (default 30)")
    size.add_argument("--names", type=Path, metavar="FILE", help="a text file, a student a line")
    group.add_argument("--seed", type=int, default=1, metavar="N", help="another gives new shafts")
    group.add_argument("--out", type=Path, required=True, metavar="DIR", help="the output folder")

    grade = command("grade", "grade", "mark the design project, and write feedback", _GRADE_STATUS)
    grade.add_argument("submissions", type=Path, metavar="SUBMISSIONS", help="a folder of hand-ins")
    grade.add_argument(
        "--parts", type=Path, required=True, metavar="CLASS.csv", help="the class's table of shafts"
    )
    grade.add_argument("--out", type=Path, required=True, metavar="DIR", help="the output folder")

    build = command("build", "build", "rerun every notebook and build the book, in a checkout")
    build.add_argument("--pdf", action="store_true", help="build the PDF (needs XeLaTeX)")
    build.add_argument(
        "--only",
        nargs="+",
        default=[],
        metavar="NAME",
        help="a preview that runs only these notebooks",
    )
    build.add_argument("--jobs", type=int, metavar="N", help="notebooks at a time")
    build.add_argument(
        "--repository",
        default=os.environ.get("SHAFTLIB_REPOSITORY", ""),
        metavar="URL",
        help="the book's address on GitHub, which adds Binder and Colab buttons",
    )
    build.add_argument("--out", type=Path, metavar="DIR", help="write to DIR/_build")
    return parser


def _parse(arguments: list[str]) -> argparse.Namespace:
    """Take -p out first: argparse would read a value such as -3e3 or -45/45 as an option."""
    pairs = []
    rest: list[str] = []
    while arguments:
        if (
            arguments[0] in ("-p", "--parameters")
            and len(arguments) > 2
            and rest[:1] == ["run"]
            and arguments[2] not in ("--out", "-p")
        ):
            pairs.append(arguments[1:3])
            arguments = arguments[3:]
        else:
            rest.append(arguments[0])
            arguments = arguments[1:]
    options = _parser().parse_args(rest)
    options.parameters = [*pairs, *getattr(options, "parameters", [])]
    return options


def start_quickly() -> None:
    """Settings for a process that is the handbook's own, to be made before Jupyter is imported."""
    # JupyterLab brings this optional checker of URLs. Notebooks need none, and it would cost
    # every command over a second to import.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    gc.set_threshold(100_000)  # collecting after every 700 objects takes a tenth of the time


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the `shaftlib` command with these arguments, and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe cannot write every symbol
            stream.reconfigure(errors="replace")
    options = _parse(list(sys.argv[1:] if arguments is None else arguments))

    from shaftlib.checks import InputError
    from shaftlib.handbook import _commands
    from shaftlib.handbook._errors import HandbookError

    if arguments is None and threading.current_thread() is threading.main_thread():
        start_quickly()
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        warnings.formatwarning = lambda message, *_, **__: f"warning: {message}\n"
    try:
        status: int = getattr(_commands, options.action)(options)
        return status
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        return _commands.BAD_INPUT
    except HandbookError as error:
        print(f"{error.detail}\nerror: {error}".lstrip(), file=sys.stderr)
    except BrokenPipeError:
        pass  # whatever read the output has seen enough
    except OSError as error:
        print(f"error: {error}", file=sys.stderr)
    except KeyboardInterrupt:
        print("Interrupted. Finished parts are kept: run it again to go on.", file=sys.stderr)
    return _commands.FAILED
